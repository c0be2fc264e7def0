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
use crate::graph::kernels::lesser;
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
    used: Vec<usize>,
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
            used: Vec::new(),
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
            let demand = self.used.iter().fold(least, |rest, &link| rest - self.coefficients[link] * y[link]);
            if demand > thetas[group] + tolerance {
                let mut terms = Vec::with_capacity(self.used.len());
                for &link in &self.used {
                    match self.coefficients[link] {
                        tiny if tiny < NEGLIGIBLE => least -= tiny,
                        coefficient => terms.push((link, coefficient)),
                    }
                }
                cuts.push(Rc::new(Cut { group: Some(group), terms, least }));
            }
            self.used.drain(..).for_each(|link| self.coefficients[link] = 0.0);
            self.context.spend(std::mem::take(&mut self.flow.work) * 30).await;
        }
        cuts
    }

    /// Adds the pair's coefficients to its group's, and returns its part of the right-hand side.
    fn add_pair(&mut self, &Pair { source, target, weight }: &Pair) -> f64 {
        let Self { lowest: shortest, heights, coefficients, used, .. } = self;
        self.shortest.copy_from_town(target, shortest);
        heights.copy_from_slice(shortest);
        self.flow.send(source, target, heights);
        let top = heights[source];
        let excess = top - shortest[source];
        // Only a link at a node that was raised can descend more than its length.
        for node in (0..heights.len()).filter(|&node| heights[node] > shortest[node]) {
            let height = lesser(heights[node], top);
            for arc in &self.adjacency[node] {
                let coefficient = weight * lesser(height - heights[arc.to] - arc.length, excess);
                if coefficient > 0.0 {
                    if coefficients[arc.link] == 0.0 {
                        used.push(arc.link);
                    }
                    coefficients[arc.link] += coefficient;
                }
            }
        }
        // The factor allows for rounding in the heights, which matters where they dwarf the trip.
        weight * (top * (1.0 - 1e-13) - self.context.problem.full_distances()[target][source])
    }
}
