//! From a projection to degrees, by `proj4rs`. That exports its own functions from any wasm module that links it, so
//! the one that reads no files is built without it.

use crate::network::geometry::Point;

#[cfg(feature = "projections")]
pub struct Transform(Box<[proj4rs::Proj; 2]>);

#[cfg(feature = "projections")]
impl Transform {
    /// From a definition for PROJ.
    pub fn new(definition: &str) -> Option<Self> {
        let [from, to] =
            [definition, "+proj=longlat +datum=WGS84"].map(|text| proj4rs::Proj::from_proj_string(text).ok());
        Some(Self(Box::new([from?, to?])))
    }

    /// The definition that well-known text gives.
    pub fn definition_in(text: &str) -> Option<String> {
        proj4wkt::wkt_to_projstring(text).ok()
    }

    pub fn metres_per_unit(&self) -> f64 {
        self.0[0].to_meter()
    }

    pub fn degrees_of(&self, [x, y]: Point) -> Option<Point> {
        Some(Point::from(proj4rs::adaptors::transform_xy(&self.0[0], &self.0[1], x, y).ok()?).map(f64::to_degrees))
    }
}

/// No projection is known.
#[cfg(not(feature = "projections"))]
pub enum Transform {}

#[cfg(not(feature = "projections"))]
impl Transform {
    pub fn new(_: &str) -> Option<Self> {
        None
    }

    pub fn definition_in(_: &str) -> Option<String> {
        None
    }

    pub fn metres_per_unit(&self) -> f64 {
        match *self {}
    }

    pub fn degrees_of(&self, _: Point) -> Option<Point> {
        match *self {}
    }
}
