//! The few nodes and arcs of a hierarchy that routes between towns need, laid out for the sweeps.
//!
//! Towns are routed in batches, each to the towns before it. The nodes come in the order of the first batch that
//! needs them, so that each sweeps a prefix. An arc always leads to an earlier node.

use std::ops::Range;

use super::Real;
use super::hierarchy::{Hierarchy, NONE};
use super::lanes::Lanes;
use super::metric::Metric;
use crate::work::Meter;

#[derive(Clone, Copy, Debug)]
pub struct Arc<R> {
    pub head: u32,
    pub length: R,
}

#[derive(Debug, Default)]
pub struct Selection<R> {
    pub first_arcs: Vec<u32>,
    pub arcs: Vec<Arc<R>>,
    /// Each arc's index in the hierarchy.
    pub originals: Vec<u32>,
    /// Each town's node, in the hierarchy's order of them.
    pub towns: Vec<u32>,
    /// How many nodes each batch needs.
    pub prefixes: Vec<usize>,
    /// The hierarchy's needed arcs, and for each node of its core, where its own are among them.
    needed: Vec<u32>,
    needed_by_node: Vec<Range<u32>>,
    /// For each node of the hierarchy: first its batch, and then its place here.
    places: Vec<u32>,
}

impl<R: Real> Selection<R> {
    pub async fn select(&mut self, hierarchy: &Hierarchy, metric: &mut Metric<R>, meter: &Meter) {
        self.needed.clear();
        self.needed_by_node.clear();
        self.needed_by_node.resize(hierarchy.core.len(), 0..0);
        for (index, &node) in hierarchy.core.iter().enumerate().rev() {
            let first = self.needed.len();
            let degree = metric.perfect(hierarchy, node as usize, |arc| self.needed.push(arc as u32)).len();
            self.needed_by_node[index] = first as u32..self.needed.len() as u32;
            meter.spend(30 + degree * (6 + self.needed.len() - first)).await;
        }
        let order = self.order_nodes(hierarchy);
        meter.spend(hierarchy.core.len() * 10).await;
        self.gather_arcs(&order);
        meter.spend(self.originals.len() * 3).await;
        self.lay_out(hierarchy, metric);
        meter.spend(self.arcs.len() * 7).await;
    }

    fn needed_at(&self, index: usize) -> Range<usize> {
        self.needed_by_node[index].start as usize..self.needed_by_node[index].end as usize
    }

    /// As indices into the core.
    fn order_nodes(&mut self, hierarchy: &Hierarchy) -> Vec<usize> {
        self.places.resize(hierarchy.node_count(), NONE);
        hierarchy.core.iter().for_each(|&node| self.places[node as usize] = NONE);
        for (town, &node) in hierarchy.town_nodes.iter().enumerate() {
            self.places[node as usize] = (town / Lanes::<R>::COUNT) as u32;
        }
        self.prefixes.clear();
        self.prefixes.resize(hierarchy.towns.len().div_ceil(Lanes::<R>::COUNT), 0);
        for (index, &node) in hierarchy.core.iter().enumerate() {
            let batch = self.places[node as usize];
            if batch != NONE {
                self.prefixes[batch as usize] += 1;
                for &arc in &self.needed[self.needed_at(index)] {
                    let known = &mut self.places[hierarchy.heads[arc as usize] as usize];
                    *known = batch.min(*known);
                }
            }
        }
        // A counting sort, from the top down.
        let mut count = 0;
        for prefix in &mut self.prefixes {
            count += std::mem::replace(prefix, count);
        }
        let mut order = vec![0; count];
        for (index, &node) in hierarchy.core.iter().enumerate().rev() {
            if let Some(next) = self.prefixes.get_mut(self.places[node as usize] as usize) {
                order[*next] = index;
                self.places[node as usize] = *next as u32;
                *next += 1;
            }
        }
        order
    }

    fn gather_arcs(&mut self, order: &[usize]) {
        self.first_arcs.clear();
        self.first_arcs.push(0);
        self.originals.clear();
        for &index in order {
            self.originals.extend_from_slice(&self.needed[self.needed_at(index)]);
            self.first_arcs.push(self.originals.len() as u32);
        }
    }

    fn lay_out(&mut self, hierarchy: &Hierarchy, metric: &Metric<R>) {
        self.arcs.clear();
        self.arcs.extend(self.originals.iter().map(|&arc| Arc {
            head: self.places[hierarchy.heads[arc as usize] as usize],
            length: metric.lengths[arc as usize],
        }));
        self.towns.clear();
        self.towns.extend(hierarchy.town_nodes.iter().map(|&node| self.places[node as usize]));
    }

    /// Of one pass of a batch over its nodes, up or down.
    pub fn pass_work(&self, batch: usize) -> usize {
        2 * (self.prefixes[batch] + self.first_arcs[self.prefixes[batch]] as usize)
    }

    pub fn node_count(&self) -> usize {
        self.first_arcs.len() - 1
    }

    #[inline]
    pub fn arcs_of(&self, node: usize) -> Range<usize> {
        self.first_arcs[node] as usize..self.first_arcs[node + 1] as usize
    }
}
