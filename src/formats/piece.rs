//! What a reader makes of a file, and all files together.

use super::Doubt;
use super::osm::Extract;
use super::table::{Origin, Table};
use crate::network::{Extra, Network};

pub enum Piece {
    /// A network in our own format, or just the fields that describe one.
    Native {
        file: String,
        network: Box<Network>,
    },
    /// The files are of this format version, above 1, and the network has these fields.
    Version(u32, Extra),
    Table(Table),
    Warning(String),
    Doubt(Doubt),
    /// No route may pass through a node whose id is a lower number.
    FirstThroughNode(usize),
    /// So many of the positions' unit make a metre.
    UnitsPerMetre(f64),
}

impl Piece {
    pub fn about(file: &str, network: Network) -> Self {
        Self::Native { file: file.to_owned(), network: Box::new(network) }
    }
}

/// The pieces of all files, sorted.
#[derive(Default)]
pub struct Parsed {
    /// The names that the network's own may come from.
    pub files: Vec<String>,
    pub natives: Vec<(String, Network)>,
    pub tables: Vec<Table>,
    pub extract: Option<Extract>,
    /// The one that the files say they are of, or 0.
    pub version: u32,
    pub fields: Extra,
    pub warnings: Vec<String>,
    pub doubts: Vec<Doubt>,
    pub first_through_node: usize,
    pub units_per_metre: Option<f64>,
}

impl Parsed {
    pub fn new(files: Vec<String>, pieces: Vec<Piece>) -> Self {
        let mut parsed = Self { files, ..Self::default() };
        for piece in pieces {
            match piece {
                Piece::Warning(warning) => parsed.warnings.push(warning),
                Piece::Doubt(doubt) => parsed.doubts.push(doubt),
                Piece::FirstThroughNode(first) => parsed.first_through_node = first,
                Piece::UnitsPerMetre(units) => parsed.units_per_metre = Some(units),
                Piece::Native { file, network } => parsed.natives.push((file, *network)),
                Piece::Version(version, fields) => {
                    parsed.version = parsed.version.max(version);
                    parsed.fields.extend(fields);
                }
                Piece::Table(table) => {
                    let is_empty = table.rows.is_empty() && table.matrix.is_none();
                    let may_be_empty = table.kind.is_some() || table.origin == Origin::CameAlong;
                    parsed.tables.extend((!is_empty || !may_be_empty).then_some(table));
                }
            }
        }
        mark_our_csv(&mut parsed.tables);
        parsed
    }
}

/// Our CSV says so only by the first columns of its nodes and its links.
fn mark_our_csv(tables: &mut [Table]) {
    let starts = |table: &Table, names: &[&str]| {
        table.header.len() >= names.len()
            && table.header.iter().zip(names).all(|(own, name)| own.split(" (").next() == Some(name))
    };
    let has = |names: &[&str]| tables.iter().any(|table| table.kind.is_none() && starts(table, names));
    if has(&["id", "weight"]) && has(&["source", "target", "length"]) {
        tables.iter_mut().for_each(|table| table.origin = Origin::Ours);
    }
}
