//! Geographic formats. Each hands its points, lines and areas to `Features`, which makes tables of them.

mod dbase;
mod features;
pub mod geojson;
pub mod kml;
pub mod lines;
pub mod shape;
pub mod shapefile;

pub use features::{Features, System};
