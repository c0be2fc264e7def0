//! Junctions: the nodes that are such already, and the places where a new one would help.

use crate::document::{Document, Key, Node, NodeId, Role, Transaction};
use crate::network::Coordinates;
use crate::network::geometry::Point;

/// A Y is only proposed where it is shorter than the two shorter sides of its triangle by this share.
const MIN_SAVING: f64 = 0.02;

/// The nodes that have no trips in the demand table, or, where there is none, a weight of exactly 0 and no attraction.
pub fn implied_junctions(document: &Document) -> Vec<NodeId> {
    let trips = trips_by_node(document);
    let has_no_trips = |id: NodeId| {
        let Node { weight, attraction, .. } = document.nodes()[id];
        if document.rows().is_empty() {
            weight == Some(0.0) && attraction.unwrap_or_default() == 0.0
        } else {
            trips[id.slot()] == 0.0
        }
    };
    document.nodes().ids().filter(|&id| has_no_trips(id)).collect()
}

/// By slot, the trips of the demand table that start or end at each node.
pub fn trips_by_node(document: &Document) -> Vec<f64> {
    let mut trips = vec![0.0; document.nodes().slot_count()];
    for row in document.rows().values() {
        row.ends.iter().for_each(|end| trips[end.slot()] += row.trips);
    }
    trips
}

pub fn make_junctions(document: &mut Transaction, nodes: &[NodeId]) {
    for &node in nodes {
        if document.nodes()[node].is_town() {
            document.update_node(node, |node| node.role = Role::Junction);
        }
    }
}

/// The point whose distances to three others add up least, if a Y through it is worth proposing.
pub fn fermat_point(corners: [Point; 3]) -> Option<Point> {
    let apart = |a: Point, b: Point| Coordinates::Plane.distance(a, b);
    let sides = [0, 1, 2].map(|at| apart(corners[(at + 1) % 3], corners[(at + 2) % 3]));
    // Each corner counts as its opposite side over the sine of its angle plus 60°, which ends at 120°.
    let shares = [0, 1, 2].map(|at| {
        let [opposite, one, other] = [0, 1, 2].map(|turn| sides[(at + turn) % 3]);
        let angle = libm::acos((one / other + other / one - (opposite / one) * (opposite / other)) / 2.0);
        opposite / libm::sin(angle + std::f64::consts::FRAC_PI_3)
    });
    let total: f64 = shares.iter().sum();
    let point = [0, 1].map(|axis| (0..3).map(|at| shares[at] / total * corners[at][axis]).sum());
    let without = sides.iter().sum::<f64>() - sides.iter().copied().fold(0.0, f64::max);
    let with: f64 = corners.iter().map(|&corner| apart(corner, point)).sum();
    (with < without * (1.0 - MIN_SAVING)).then_some(point)
}
