//! Reading the files that people have, and writing the ones they want.
//!
//! Reading has three stages. `parse` turns files into tables, `inference` gives each a mapping, and `draft` applies
//! those as they stand, and checks the result.

#![cfg_attr(not(feature = "readers"), allow(dead_code, reason = "only the page's readers show the tables"))]

mod agreement;
mod assumptions;
mod attributes;
mod columns;
#[cfg(any(test, feature = "readers"))]
mod conversion;
mod doubt;
mod draft;
mod fields;
mod file;
mod foreign;
mod geo;
mod gmns;
mod graphml;
mod gtfs;
#[cfg(any(test, feature = "readers"))]
pub(crate) mod import;
mod inference;
mod inflate;
mod json;
mod mapping;
mod messages;
#[cfg(any(test, feature = "readers"))]
pub(crate) mod names;
mod neighbours;
mod options;
mod osm;
mod pack;
mod parse;
mod piece;
mod read;
mod reading;
#[cfg(any(test, feature = "readers", feature = "wasm"))]
pub(crate) mod report;
mod request;
mod roles;
mod solution_marks;
pub mod spelling;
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
pub use doubt::{Doubt, Remedy};
pub use file::File;
pub(crate) use file::check_size;
#[cfg(any(test, feature = "wasm"))]
pub(crate) use geo::lines::stop_reach;
pub use mapping::{Circle, ColumnMapping, Listing, Mapping, TableMapping};
use messages::{counted, line_of};
pub use options::{ReadOptions, TableOptions};
pub use pack::{pack, unpack};
use piece::Piece;
pub use read::{infer_mapping, read, read_in_full, read_with_mapping};
#[cfg(feature = "readers")]
pub(crate) use read::{mapping_of, read_as_asked};
pub use reading::{FullReading, Reading, TableSummary};
#[cfg(any(test, feature = "readers", feature = "wasm"))]
pub(crate) use request::Host;
#[cfg(any(test, feature = "readers"))]
pub(crate) use request::Request;
pub use roles::{ColumnNames, ColumnRole, Field, FieldColumns, Role, TableKind};
pub use write::{Format, write, write_table};
pub use zip::zip;
#[cfg(feature = "wasm")]
pub(crate) use {json::read_native, write::write_native};
