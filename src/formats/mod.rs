//! Reading the files that people have, and writing the ones they want.
//!
//! Each reader turns its file into [`Piece`]s, mostly tables. The tables' columns are then given
//! roles in one place, and a [`Draft`] merges everything into a network and notes each guess.

mod draft;
mod geojson;
mod graphml;
mod json;
mod lines;
mod matrix;
mod options;
mod pack;
mod table;
mod text;
mod tntp;
mod tsplib;
mod write;

pub use options::{ColumnNames, ReadOptions, Reading, Role, TableKind, TableOptions, TableSummary};
pub use pack::{pack, unpack};
pub use write::{Format, write, write_table};

use self::draft::Draft;
use self::matrix::DistanceMatrix;
use self::table::Table;
use crate::error::{Error, Result};
use crate::network::{MAX_BYTES, Network, check_count};

/// Enough for a full matrix of the most nodes, at one number a line.
const MOST_LINES: usize = 5_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

enum Piece {
    /// A network in our own format, or just the fields that describe one.
    Native {
        file: String,
        network: Box<Network>,
    },
    Table(Table),
    Matrix(DistanceMatrix),
    Warning(String),
}

/// One network from any number of files, in any order. Formats are recognised by their content.
pub fn read(files: &[File], options: &ReadOptions) -> Result<Reading> {
    if files.is_empty() {
        return Err(Error::new("files", "there is nothing to read"));
    }
    let mut files: Vec<&File> = files.iter().collect();
    files.sort_by_key(|file| &file.name);
    let (mut pieces, mut shapes) = (Vec::new(), geojson::Shapes::default());
    for File { name, bytes } in &files {
        check_size(name, bytes.len())?;
        let (text, warning) = text::decode(name, bytes, options.encoding.as_deref())?;
        pieces.extend(warning.map(Piece::Warning));
        check_count("lines", text.lines().count(), MOST_LINES).map_err(|error| Error::new(name, error.cause))?;
        let start = text.trim_start();
        pieces.extend(if start.is_empty() {
            return Err(Error::new(name, "the file is empty"));
        } else if json::recognises(start) {
            json::read(name, &text, &mut shapes)?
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
    pieces.extend(shapes.into_pieces()?);
    let names: Vec<&str> = files.iter().map(|file| file.name.as_str()).collect();
    Draft::assemble(pieces, &names, options)
}

pub(crate) fn check_size(name: &str, bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES {
        return Err(Error::new(name, format!("it is too large: the limit is {} MB", MAX_BYTES >> 20)));
    }
    Ok(())
}

fn line_of(file: &str, line: usize) -> String {
    format!("{file}, line {line}")
}

/// "1 link", "2 links".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Piece {
    fn about(file: &str, network: Network) -> Self {
        Self::Native { file: file.to_owned(), network: Box::new(network) }
    }
}
