//! Local search: simulated annealing over rounds of ruin and recreate, and the exchange of bridges.

mod annealing;
mod corridors;
mod design;
mod exchange;
mod growing;
mod rebuild;

pub use annealing::{Annealer, Length};
pub use growing::grow;
