//! Tables: lists of nodes, links or demand, from delimited text or from another format's attributes.

mod dialect;
mod edge_list;
mod grid;
mod grid_layouts;
mod guard;
mod header;
pub mod header_units;
pub mod joined_ends;
pub mod matrix;
mod network_fields;
pub mod numbers;
pub mod positions;
mod rows;
mod sheet;
mod tidying;
mod trimmings;
mod typed_line;
mod typed_links;
pub mod units;
pub mod vocabulary;
pub mod words;

pub use guard::needs_guard;
pub use numbers::{UNCALCULATED, is_blank, no_value_mark};
pub use rows::{MAX_ATTRIBUTES, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Origin, Row, Table};
pub use sheet::{cells_in, read, read_cells};
pub use vocabulary::{Content, content_by_name, is_geographic, may_have_a_role, role_of};
