//! Geographic formats. Each hands its points, lines and areas to `Features`, which makes tables of them.

mod features;
pub mod geojson;
pub mod lines;
pub mod shape;

pub use features::Features;
