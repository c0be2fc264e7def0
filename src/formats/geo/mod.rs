//! Geographic formats. Each hands its points, lines and areas to `Features`, which makes tables of them.

mod crs;
mod dbase;
mod features;
pub mod geojson;
pub mod kml;
mod layers;
pub mod lines;
pub mod shape;
pub mod shapefile;
mod transform;

pub use crs::Crs;
pub use features::Features;
