//! Where a document's nodes and links are drawn, and what is near a place.

use std::cell::OnceCell;
use std::collections::HashMap;

use crate::document::{Document, Key};
use crate::network::geometry::{Point, bounds};
use crate::network::projection::{height_of, project};
use crate::network::{BoxIndex, Coordinates};

/// Nodes and links are counted in the document's order. y grows upward.
pub struct FlatMap {
    pub points: Vec<Point>,
    /// The links' polylines from end to end, one after another.
    pub vertices: Vec<Point>,
    /// Where each link's vertices start, and then their count.
    pub starts: Vec<u32>,
    /// Made when they are first asked, which during a drag they are not.
    node_index: OnceCell<BoxIndex>,
    link_index: OnceCell<BoxIndex>,
}

impl FlatMap {
    pub fn of(document: &Document) -> Self {
        let is_on_globe = document.coordinates() == Coordinates::Lonlat;
        let positions: Vec<Point> = document.nodes().values().map(|node| node.position().unwrap_or_default()).collect();
        let points = if is_on_globe { project(&positions) } else { positions };
        let indices = document.nodes().indices();
        let (mut vertices, mut starts) = (Vec::with_capacity(2 * document.links().len()), vec![0]);
        let mut straight_links = HashMap::new();
        for link in document.links().values() {
            let [source, target] = link.ends.map(|end| points[indices[end.slot()]]);
            let mut last = source;
            vertices.push(source);
            for &point in &link.via {
                last = if is_on_globe { projected_near(point, last) } else { point };
                vertices.push(last);
            }
            if document.has_parallel_links() && link.via.is_empty() {
                let rank =
                    straight_links.entry([link.ends[0].min(link.ends[1]), link.ends[0].max(link.ends[1])]).or_insert(0);
                let side = if link.ends[0] < link.ends[1] { 1.0 } else { -1.0 };
                vertices.extend(bow(source, target, *rank, side));
                *rank += 1;
            }
            vertices.push(target);
            starts.push(vertices.len() as u32);
        }
        Self { points, vertices, starts, node_index: OnceCell::new(), link_index: OnceCell::new() }
    }

    /// Of all links together. It is asked for in every frame of a drag, and `hypot` is slow in wasm.
    pub fn length(&self) -> f64 {
        let segments = self.polylines().flat_map(|line| line.windows(2));
        segments.map(|ends| ((ends[0][0] - ends[1][0]).powi(2) + (ends[0][1] - ends[1][1]).powi(2)).sqrt()).sum()
    }

    fn polylines(&self) -> impl Iterator<Item = &[Point]> {
        self.starts.windows(2).map(|range| &self.vertices[range[0] as usize..range[1] as usize])
    }

    /// Those within a box, given by its lowest and its highest corner, in ascending order.
    pub fn nodes_in(&self, corners: [Point; 2]) -> Vec<u32> {
        self.node_index.get_or_init(|| BoxIndex::new(self.points.iter().map(|&point| [point; 2]))).meeting(corners)
    }

    /// Those whose own box meets it.
    pub fn links_in(&self, corners: [Point; 2]) -> Vec<u32> {
        self.link_index.get_or_init(|| BoxIndex::new(self.polylines().map(bounds))).meeting(corners)
    }
}

/// The inner points of a curve that keeps a straight link clear of so many others between its ends.
fn bow(from: Point, to: Point, rank: u32, side: f64) -> impl Iterator<Item = Point> {
    const STEPS: u32 = 8;
    /// Of the first curve to each side, as a share of its length.
    const DEPTH: f64 = 0.1;
    let depth = side * DEPTH * f64::from(rank.div_ceil(2)) * if rank.is_multiple_of(2) { -1.0 } else { 1.0 };
    let [east, north] = [to[0] - from[0], to[1] - from[1]];
    (1..if rank > 0 { STEPS } else { 1 }).map(move |step| {
        let along = f64::from(step) / f64::from(STEPS);
        let aside = 4.0 * depth * along * (1.0 - along);
        [from[0] + along * east - aside * north, from[1] + along * north + aside * east]
    })
}

/// In the copy of the globe that its `neighbour` is in.
fn projected_near([longitude, latitude]: Point, neighbour: Point) -> Point {
    [longitude + 360.0 * ((neighbour[0] - longitude) / 360.0).round(), height_of(latitude)]
}
