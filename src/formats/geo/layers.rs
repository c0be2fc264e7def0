//! Decides where the layers of a map meet: on the globe, or on the plane that they share.

use super::crs::{Crs, Unprojection};
use crate::network::geometry::Point;

/// About a decimetre.
const SAME_DEGREES: f64 = 1e-6;

/// Where one file's shapes lie.
pub struct Layer {
    pub file: String,
    pub stated: Option<Crs>,
    /// Any one of its points.
    pub sample: Option<Point>,
    pub is_off_globe: bool,
}

pub enum Ground {
    /// With each layer's way there.
    Globe(Vec<Unprojection>),
    /// With so many units to a metre, where that is known.
    Plane { is_stated: bool, units_per_metre: Option<f64> },
    /// The layers differ, and the projection of the one with this index is not known.
    Unknown(usize),
}

impl Layer {
    /// One that says nothing, or says degrees and has none, goes by its numbers.
    fn crs(&self) -> Option<&Crs> {
        let fits = |crs: &&Crs| **crs != Crs::Degrees || !self.is_off_globe;
        self.stated.as_ref().or(Some(&Crs::Degrees)).filter(fits)
    }
}

/// Layers of one projection stay on its plane, with lengths in its unit, unless the globe is wanted.
pub fn ground_of(layers: &[Layer], wants_globe: bool) -> Ground {
    let placed = || layers.iter().filter(|layer| layer.sample.is_some());
    if layers.iter().any(|layer| layer.stated == Some(Crs::Plane)) {
        return Ground::Plane { is_stated: true, units_per_metre: None };
    }
    let projected = placed().find_map(|layer| match layer.crs() {
        Some(crs @ Crs::Projected { units_per_metre, .. }) => Some((crs, *units_per_metre)),
        _ => None,
    });
    let shared = projected.map(|(crs, _)| crs);
    // A layer that lacks its `.prj` is most likely in the projection of the others.
    let way_of = |layer: &Layer| match layer.sample {
        Some(_) => layer.crs().or(shared)?.unprojection(),
        None => Some(Unprojection::None),
    };
    let is_on_plane =
        |layer: &Layer| layer.crs().is_none_or(|own| shared.is_some_and(|shared| agree(own, shared, layer)));
    let ways: Option<Vec<Unprojection>> = layers.iter().map(way_of).collect();
    let are_on_plane = placed().next().is_some() && placed().all(is_on_plane);
    match ways {
        Some(ways) if wants_globe || !are_on_plane => Ground::Globe(ways),
        _ if are_on_plane => Ground::Plane { is_stated: false, units_per_metre: projected.map(|(_, units)| units) },
        _ => Ground::Unknown(layers.iter().position(|layer| way_of(layer).is_none()).unwrap_or_default()),
    }
}

/// Programs write one projection in many ways.
fn agree(one: &Crs, other: &Crs, layer: &Layer) -> bool {
    let degrees = |crs: &Crs| crs.unprojection()?.degrees_of(layer.sample?);
    let is_near = |(a, b): (Point, Point)| (a[0] - b[0]).abs().max((a[1] - b[1]).abs()) < SAME_DEGREES;
    one == other || degrees(one).zip(degrees(other)).is_some_and(is_near)
}
