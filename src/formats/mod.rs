//! Reading the files that people have, and writing the ones they want.
//!
//! Each reader turns its file into pieces, mostly tables. The ways to read those are weighed
//! in one place, and a draft merges everything into a network and notes each guess.

mod assumptions;
mod attributes;
#[cfg(any(test, feature = "wasm"))]
mod conversion;
mod draft;
mod fields;
mod file;
mod foreign;
mod geo;
mod gmns;
mod graphml;
mod gtfs;
mod inference;
mod inflate;
mod json;
mod messages;
mod neighbours;
mod options;
mod pack;
mod piece;
mod read;
mod solution_marks;
mod table;
mod text;
mod tntp;
mod tsplib;
mod unpack;
mod workbook;
mod write;
mod xml;
mod zip;

pub use assumptions::Assumptions;
pub use file::File;
pub(crate) use file::check_size;
use messages::{counted, line_of};
pub use options::{
    ColumnNames, Doubt, Field, FieldColumns, FullReading, ReadOptions, Reading, Role, TableKind, TableOptions,
    TableSummary,
};
pub use pack::{pack, unpack};
use piece::Piece;
pub use read::{read, read_in_full};
#[cfg(feature = "wasm")]
pub(crate) use write::write_native;
pub use write::{Format, write, write_table};
pub use zip::zip;
#[cfg(any(test, feature = "wasm"))]
pub(crate) use {read::read_as_given, table::units::to_digits, text::decode};
