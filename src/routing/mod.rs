//! Routes all trips at once, with no table of distances: for networks too large for one.
//!
//! This is a customisable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016). Its shortcuts are listed
//! once. Each set of lengths is then worked into them, and swept from several towns at a time.

mod hierarchy;
mod incidence;
mod lanes;
mod metric;
mod ordering;
mod pair_weights;
mod router;
mod selection;
mod sweeps;
#[cfg(test)]
mod tests;
mod trees;

use incidence::Incidence;
pub use lanes::Real;
pub use router::{Router, Routes};
