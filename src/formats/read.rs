//! Hands each file to the reader that recognises it.

use std::slice;

use super::draft::Draft;
use super::geo::Features;
use super::{
    FieldColumns, File, FullReading, Piece, ReadOptions, Reading, check_size, graphml, json, table, text, tntp, tsplib,
    zip,
};
use crate::error::{Error, Result};
use crate::network::{Node, check_count};

/// Enough for a full matrix of the most nodes, at one number a line.
const MOST_LINES: usize = 5_000_000;

/// One network from any number of files, in any order. Formats are recognised by their content.
///
/// ```
/// # use optnet::{File, ReadOptions, read};
/// let roads = File { name: "roads.csv".into(), bytes: b"von;nach;km\nA;B;3,5\nB;C;4".to_vec() };
/// assert_eq!(read(&[roads], &ReadOptions::default())?.network.links[0].length, Some(3.5));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn read(files: &[File], options: &ReadOptions) -> Result<Reading> {
    Ok(read_in_full(files, options, &FieldColumns::new())?.reading)
}

/// [`read`], with the columns named that hold the fields of version 2. Those that are not named are
/// known by the field's own name. It also gives those columns, and its doubts.
///
/// ```
/// # use optnet::{Field, File, ReadOptions, read_in_full};
/// let roads = File { name: "roads.csv".into(), bytes: b"from,to,today,minutes\nA,B,50,20".to_vec() };
/// let fields = [(Field::UnbuiltLength, "today".to_owned())].into();
/// assert_eq!(read_in_full(&[roads], &ReadOptions::default(), &fields)?.reading.network.unbuilt_length(0), Some(50.0));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn read_in_full(files: &[File], options: &ReadOptions, fields: &FieldColumns) -> Result<FullReading> {
    draft_of(files, options, fields, &[])?.finish()
}

/// Just what the files say, with nothing proposed or estimated, and not checked. They may refer to `known` nodes.
#[cfg(any(test, feature = "wasm"))]
pub(crate) fn read_as_given(files: &[File], known: &[Node]) -> Result<Reading> {
    Ok(draft_of(files, &ReadOptions::default(), &FieldColumns::new(), known)?.into_given())
}

fn draft_of(files: &[File], options: &ReadOptions, fields: &FieldColumns, known: &[Node]) -> Result<Draft> {
    if files.is_empty() {
        return Err(Error::new("files", "there is nothing to read"));
    }
    let archives: Vec<Option<Vec<File>>> = files.iter().map(zip::tables_in).collect::<Result<_>>()?;
    let unpacked = files.iter().zip(&archives).map(|(file, inside)| inside.as_deref().unwrap_or(slice::from_ref(file)));
    let mut files: Vec<&File> = unpacked.flatten().collect();
    files.sort_by_key(|file| &file.name);
    let (mut pieces, mut features) = (Vec::new(), Features::default());
    for File { name, bytes } in &files {
        check_size(name, bytes.len())?;
        let (text, warning) = text::decode(name, bytes, options.encoding.as_deref())?;
        pieces.extend(warning.map(Piece::Warning));
        check_count("lines", text.lines().count(), MOST_LINES).map_err(|error| Error::new(name, error.cause))?;
        let start = text.trim_start();
        pieces.extend(if start.is_empty() {
            return Err(Error::new(name, "the file is empty"));
        } else if json::recognises(start) {
            json::read(name, &text, &mut features)?
        } else if tntp::recognises(start) {
            tntp::read(name, &text)?
        } else if graphml::recognises(start) {
            graphml::read(name, &text)?
        } else if tsplib::recognises(start) {
            tsplib::read(name, &text)?
        } else {
            table::read(name, &text, options)?
        });
    }
    pieces.extend(features.into_pieces()?);
    let names: Vec<&str> = files.iter().map(|file| file.name.as_str()).collect();
    Draft::assemble(pieces, &names, known, options, fields)
}
