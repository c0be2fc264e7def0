//! Benders cuts: what a group's trips must cost, as a linear function of the links' y.
//!
//! Give each node any height, with the target at 0 and none above the source. A trip must descend
//! the source's height, and a link saves on that only what it descends beyond its own length. So
//!
//! ```text
//! distance ≥ height(source) - Σ y(link) x min(|difference in height| - length, excess)⁺
//! ```
//!
//! where `excess` is the source's height above the least that the distance can be. The heights of a
//! min-cost flow make this tight at given y. A slow link is always there in full, so that flow leaves
//! no descent on it beyond its unbuilt length.

use std::rc::Rc;

use super::Groups;
use super::flow::UnitFlow;
use super::groups::Pair;
use crate::branch_and_cut::lp::Cut;
use crate::graph::kernels::{dot, lesser, positive_part};
use crate::graph::{Adjacency, Distances, LinkSet};
use crate::search::Context;

/// Smaller coefficients only trouble the LP, and are counted as if their link were built.
const NEGLIGIBLE: f64 = 1e-11;

pub struct Separator<'a> {
    context: &'a Context,
    groups: &'a Groups,
    /// The links that the cuts allow for, and the distances with all of them built.
    open: LinkSet,
    adjacency: Adjacency,
    shortest: Distances,
    flow: UnitFlow,
    /// From the target of the pair at hand.
    lowest: Vec<f64>,
    heights: Vec<f64>,
    coefficients: Vec<f64>,
}

impl<'a> Separator<'a> {
    pub fn new(context: &'a Context, groups: &'a Groups) -> Self {
        let problem = &*context.problem;
        Self {
            context,
            groups,
            open: problem.allowed.clone(),
            adjacency: Adjacency::new(&problem.graph, &problem.allowed),
            shortest: problem.full_distances().clone(),
            flow: UnitFlow::default(),
            lowest: vec![0.0; problem.graph.node_count],
            heights: vec![0.0; problem.graph.node_count],
            coefficients: vec![0.0; problem.graph.edges.len()],
        }
    }

    /// Makes later cuts sharper, but valid only for networks within `open`, which must be connected.
    pub fn restrict(&mut self, open: &LinkSet) {
        if *open != self.open {
            let graph = &self.context.problem.graph;
            self.open.clone_from(open);
            self.adjacency.reset(graph, open);
            self.shortest.recompute(graph, open);
        }
    }

    /// Cuts that are tight at `point`, of which only those that `y` and `thetas` break are kept.
    pub async fn separate(&mut self, point: &[f64], y: &[f64], thetas: &[f64], tolerance: f64) -> Vec<Rc<Cut>> {
        self.flow.set_capacities(&self.context.problem.graph, point);
        let mut cuts = Vec::new();
        for (group, pairs) in self.groups.pairs.iter().enumerate() {
            let mut least: f64 = pairs.iter().map(|pair| self.add_pair(pair)).sum();
            let demand = least - dot(&self.coefficients, y);
            if demand > thetas[group] + tolerance {
                let mut terms = Vec::with_capacity(self.coefficients.iter().filter(|&&any| any > 0.0).count());
                for (link, &coefficient) in self.coefficients.iter().enumerate() {
                    if coefficient < NEGLIGIBLE {
                        least -= coefficient;
                    } else {
                        terms.push((link, coefficient));
                    }
                }
                cuts.push(Rc::new(Cut { group: Some(group), terms, least }));
            }
            self.coefficients.fill(0.0);
            self.context.spend(std::mem::take(&mut self.flow.work) * 30).await;
        }
        cuts
    }

    /// Adds the pair's coefficients to its group's, and returns its part of the right-hand side.
    fn add_pair(&mut self, &Pair { source, target, weight }: &Pair) -> f64 {
        let Self { lowest: shortest, heights, coefficients, .. } = self;
        self.shortest.copy_from_town(target, shortest);
        heights.copy_from_slice(shortest);
        self.flow.send(source, target, heights);
        let top = heights[source];
        let excess = top - shortest[source];
        // Only a link at a node that was raised can descend more than its length.
        for node in (0..heights.len()).filter(|&node| excess > 0.0 && heights[node] > shortest[node]) {
            let height = lesser(heights[node], top);
            for arc in &self.adjacency[node] {
                coefficients[arc.link] += weight * positive_part(lesser(height - heights[arc.to] - arc.length, excess));
            }
        }
        // The factor allows for rounding in the heights, which matters where they dwarf the trip.
        weight * (top * (1.0 - 1e-13) - self.context.problem.full_distances()[target][source])
    }
}
