//! Reading, in three stages: files are parsed into tables, a mapping is inferred, and that is applied strictly.

use super::draft::Draft;
use super::inference::{Inferred, infer};
use super::parse::parse;
use super::piece::Parsed;
use super::request::Request;
use super::table::MAX_ROWS;
use super::unpack::Unpacked;
use super::{FieldColumns, File, FullReading, Mapping, ReadOptions, Reading};
use crate::error::{Error, Result};
use crate::network::MAX_LINKS;

/// Enough to pass the limit on links.
const TRIAL_LINES: usize = MAX_LINKS * 11 / 10;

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
    read_as_asked(files, Request { options, fields, mapping: &Mapping::default(), host: None })
}

/// How [`read`] would read each table. One that it would refuse lists [`Nothing`](super::Listing::Nothing).
pub fn infer_mapping(files: &[File], options: &ReadOptions) -> Result<Mapping> {
    mapping_of(files, Request { options, fields: &FieldColumns::new(), mapping: &Mapping::default(), host: None })
}

/// [`read_in_full`], by a mapping. Only what that leaves open is guessed.
///
/// ```
/// # use optnet::{ColumnRole, File, ReadOptions, infer_mapping, read_with_mapping};
/// let roads = [File { name: "roads.csv".into(), bytes: b"from,to,km,bid\nA,B,20,7".to_vec() }];
/// let mut mapping = infer_mapping(&roads, &ReadOptions::default())?;
/// mapping.tables[0].columns.as_mut().unwrap()[3].role = Some(ColumnRole::Cost);
/// assert_eq!(read_with_mapping(&roads, &ReadOptions::default(), &mapping)?.reading.network.links[0].cost, Some(7.0));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn read_with_mapping(files: &[File], options: &ReadOptions, mapping: &Mapping) -> Result<FullReading> {
    read_as_asked(files, Request { options, fields: &FieldColumns::new(), mapping, host: None })
}

pub fn read_as_asked(files: &[File], request: Request) -> Result<FullReading> {
    draft_of(files, request)?.finish()
}

pub fn mapping_of(files: &[File], request: Request) -> Result<Mapping> {
    let tables = tables_of(files, request)?.1.into_iter().map(|inferred| inferred.mapping).collect();
    Ok(Mapping { tables, ..request.mapping.clone() })
}

/// The first two stages.
pub fn tables_of(files: &[File], request: Request) -> Result<(Parsed, Vec<Inferred>)> {
    if files.is_empty() {
        return Err(Error::new("files", "there is nothing to read"));
    }
    let unpacked = Unpacked::new(files)?;
    try_beginnings(&unpacked, request)?;
    let mut parsed = parse(files, unpacked, request)?;
    let inferred = infer(&mut parsed, request)?;
    Ok((parsed, inferred))
}

pub fn draft_of(files: &[File], request: Request) -> Result<Draft> {
    let (parsed, inferred) = tables_of(files, request)?;
    Draft::assemble(parsed, inferred, request)
}

/// Only demand can fill a very long table. If its first lines give too many nodes or links, the rest is not read.
fn try_beginnings(unpacked: &Unpacked, request: Request) -> Result<()> {
    let beginning = |File { name, bytes }: &File| {
        let is_table = !bytes.trim_ascii_start().first().is_some_and(|first| b"{[<\0\x1f".contains(first));
        let mut ends = bytes.iter().enumerate().filter(|(_, byte)| **byte == b'\n').map(|(at, _)| at);
        let end = is_table.then(|| ends.nth(TRIAL_LINES))??;
        // With too many lines, their count refuses it sooner.
        let is_worth_trying = (TRIAL_LINES + 1..MAX_ROWS - TRIAL_LINES).contains(&ends.count());
        is_worth_trying.then(|| File { name: name.clone(), bytes: bytes[..=end].to_vec() })
    };
    let beginnings: Vec<_> = unpacked.files.iter().map(|(file, _)| beginning(file)).collect();
    if !unpacked.sheets.is_empty() || beginnings.iter().all(Option::is_none) {
        return Ok(());
    }
    let files = beginnings.into_iter().zip(&unpacked.files);
    let files: Vec<File> = files.map(|(cut, (file, _))| cut.unwrap_or_else(|| file.as_ref().clone())).collect();
    match draft_of(&files, request) {
        Err(error) if ["nodes", "links"].iter().any(|what| error.cause.starts_with(&format!("too many {what}"))) => {
            Err(error)
        }
        _ => Ok(()),
    }
}
