//! Geographic formats, and the shapes that they hold.

pub mod geojson;
pub mod lines;
pub mod shape;
