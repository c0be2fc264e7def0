//! Finds the boxes that meet another, among very many.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::geometry::Point;

/// A box is its lowest and its highest corner.
pub struct BoxIndex(RTree<GeomWithData<Rectangle<Point>, u32>>);

impl BoxIndex {
    /// Boxes that are not finite are never found.
    pub fn new(boxes: impl Iterator<Item = [Point; 2]>) -> Self {
        let is_finite = |(corners, _): &([Point; 2], u32)| corners.as_flattened().iter().all(|value| value.is_finite());
        let entry =
            |([low, high], index): ([Point; 2], u32)| GeomWithData::new(Rectangle::from_corners(low, high), index);
        Self(RTree::bulk_load(boxes.zip(0..).filter(is_finite).map(entry).collect()))
    }

    /// Their indices, ascending.
    pub fn meeting(&self, [low, high]: [Point; 2]) -> Vec<u32> {
        let entries = self.0.locate_in_envelope_intersecting(AABB::from_corners(low, high));
        let mut found: Vec<u32> = entries.map(|entry| entry.data).collect();
        found.sort_unstable();
        found
    }
}
