//! Tables: lists of nodes, links or demand, from delimited text or from another format's attributes.

mod delimited;
mod dialect;
mod fields;
mod grid;
mod layout;
mod numbers;
mod records;
mod rows;
mod vocabulary;

pub use delimited::read;
pub use fields::Asked;
pub use layout::Layout;
pub use numbers::is_blank;
pub use rows::{Row, Table};
pub use vocabulary::{field_of, is_geographic, needs_guard, role_of};
