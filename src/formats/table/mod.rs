//! Tables: lists of nodes, links or demand, from delimited text or from another format's attributes.

mod delimited;
mod dialect;
mod fields;
mod grid;
mod numbers;
mod records;
mod roles;
mod rows;
mod vocabulary;

pub use delimited::read;
pub use fields::Asked;
pub use numbers::is_blank;
pub use roles::Layout;
pub use rows::{Row, Table};
pub use vocabulary::{field_of, is_geographic, needs_guard, role_of};
