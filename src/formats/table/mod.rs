//! Tables: lists of nodes, links or demand, from delimited text or from another format's attributes.
//!
//! Each way to read a table gets points of evidence, from its header, its cells and the other tables.
//! `as_nodes` and `as_pairs` count them, and `weighing` chooses.

mod as_nodes;
mod as_pairs;
mod cells;
mod column;
mod dialect;
mod edge_list;
mod evidence;
mod fields;
mod grid;
mod grid_layouts;
mod header;
mod layout;
mod measures;
mod numbers;
mod positions;
mod records;
mod rows;
mod sheet;
mod tidying;
mod trimmings;
pub mod units;
mod vocabulary;
mod weighing;

pub use fields::Asked;
pub use layout::Layout;
pub use numbers::{UNCALCULATED, is_blank, no_value_mark};
pub use rows::{MAX_ATTRIBUTES, MAX_CELLS, MAX_COLUMNS, Origin, Row, Table};
pub use sheet::{cells_in, read, read_cells};
#[cfg(any(test, feature = "wasm"))]
pub use vocabulary::is_duration;
pub use vocabulary::{Content, content_by_name, is_geographic, may_have_a_role, needs_guard, role_of};
pub use weighing::{Known, weigh};
