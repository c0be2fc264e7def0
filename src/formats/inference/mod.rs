//! Infers how each table is to be read.
//!
//! Each way to read a table gets points of evidence, from its header, its cells and the other tables.
//! `as_nodes` and `as_pairs` count them, with the `weights`, and `weighing` chooses.

mod as_nodes;
mod as_pairs;
mod column;
mod evidence;
mod fields;
mod layout;
mod measures;
mod weighing;
pub mod weights;

pub use fields::Asked;
pub use layout::Layout;
pub use weighing::{Known, evidence_as_list, weigh};
