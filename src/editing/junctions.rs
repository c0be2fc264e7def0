//! Junctions: the nodes that are such already, and the places where a new one would help.

use std::collections::HashSet;

use serde_json::json;

use crate::error::Result;
use crate::network::geometry::Point;
use crate::network::{Coordinates, Network, Node};
use crate::problem::Problem;

/// A Y is only proposed where it is shorter than the two shorter sides of its triangle by this share.
const MIN_SAVING: f64 = 0.02;
const MARK: &str = "derived";

/// The network with a junction for each node that has no trips in the demand table, or, where there is
/// none, a weight of exactly 0.
///
/// ```
/// # use optnet::{grid, with_junctions};
/// let mut network = grid(2)?;
/// network.nodes[4].weight = Some(0.0);
/// assert!(with_junctions(&network)?.is_junction(4));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn with_junctions(network: &Network) -> Result<Network> {
    Problem::new(network)?;
    let trips = network.demand.iter().filter(|row| row.trips > 0.0);
    let visited: HashSet<&String> = trips.flat_map(|row| [&row.source, &row.target]).collect();
    let mut result = network.clone();
    for (index, node) in network.nodes.iter().enumerate() {
        if if network.demand.is_empty() { node.weight == Some(0.0) } else { !visited.contains(&node.id) } {
            result.set_junction(index, true)?;
        }
    }
    Ok(result)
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

impl Node {
    /// Its `derived` repeats its position, so that it is the user's once it is moved.
    pub(super) fn proposed_junction(id: String, [x, y]: Point) -> Self {
        let extra = [("junction".to_owned(), json!(true)), (MARK.to_owned(), json!({"x": x, "y": y}))];
        Self { extra: extra.into_iter().collect(), ..Self::at(id, x, y) }
    }
}

impl Network {
    /// Whether the node is a junction just as it was proposed.
    pub(crate) fn is_proposed_junction(&self, node: usize) -> bool {
        let Node { x, y, label, extra, .. } = &self.nodes[node];
        let is_in_place =
            extra.get(MARK).is_some_and(|mark| x.is_some() && (mark["x"].as_f64(), mark["y"].as_f64()) == (*x, *y));
        self.is_junction(node) && is_in_place && label.is_none() && extra.len() == 2
    }
}
