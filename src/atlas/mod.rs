//! Real places for the page: the outlines of countries, and a gazetteer of cities.
//!
//! The data is no part of the crate. `tools/atlas` packs it into the page, which hands it over.

mod addition;
mod crossings;
mod gazetteer;
mod lookup;
mod names;
mod outlines;
mod packed;
mod raster;
mod scenery;
mod sea;
mod stops;
#[cfg(test)]
mod tests;
mod towns;
mod ways;

pub use addition::Addition;
pub use gazetteer::Gazetteer;
pub use outlines::Outlines;
