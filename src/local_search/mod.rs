//! Local search: simulated annealing over rounds of ruin and recreate.

mod annealing;
mod corridors;
mod design;
mod rebuild;

pub use annealing::{Annealer, Length};
