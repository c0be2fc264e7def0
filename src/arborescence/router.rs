//! Shortest paths for four pairs at once, by correcting labels.

use std::collections::VecDeque;

use wide::{CmpLt, f64x4};

use super::bundle::Bundle;
use super::model::{LANES, Model, Trips};
use crate::graph::Adjacency;

pub struct Router {
    /// For each arc, its price beyond weight x length.
    pub tolls: Vec<f64x4>,
    labels: Vec<f64x4>,
    is_stale: Vec<bool>,
    /// Counts the arcs looked at.
    pub work: usize,
}

impl Router {
    pub fn new(model: &Model) -> Self {
        let (labels, is_stale) = (vec![f64x4::ZERO; model.node_count], vec![false; model.node_count]);
        Self { tolls: vec![f64x4::ZERO; 2 * model.ways.len()], labels, is_stale, work: 0 }
    }

    /// The prices of the pairs' shortest paths together. Each node's `arcs` must be in order of length.
    pub fn route(&mut self, model: &Model, trips: &Trips, bundle: &Bundle, arcs: &Adjacency) -> f64 {
        let Self { tolls, labels, is_stale, work } = self;
        let weights = f64x4::from(trips.weights);
        labels.fill(f64x4::splat(f64::INFINITY));
        labels[trips.source] = f64x4::ZERO;
        // The flows are in nearly the right order, so that two sweeps leave little to correct.
        for flow in bundle.flows.iter().chain(&bundle.flows) {
            let (arc, head) = (flow.arc as usize, usize::from(flow.head));
            let there = labels[usize::from(flow.tail)] + (weights * model.ways[arc / 2].edge.length + tolls[arc]);
            labels[head] = labels[head].fast_min(there);
        }
        let targets = &model.quads[trips.quad];
        let reached = |labels: &[f64x4]| {
            f64x4::from(std::array::from_fn::<_, LANES, _>(|lane| {
                if trips.weights[lane] > 0.0 { labels[targets[lane]].as_array_ref()[lane] } else { 0.0 }
            }))
        };
        let to_beat = reached(labels);
        let mut queue: VecDeque<usize> = (0..model.node_count).collect();
        is_stale.fill(true);
        while let Some(node) = queue.pop_front() {
            is_stale[node] = false;
            for arc in &arcs[node] {
                *work += 1;
                let untolled = labels[node] + weights * arc.length;
                if !untolled.cmp_lt(to_beat).any() {
                    break;
                }
                let there = untolled + tolls[model.arc_to(arc.link, arc.to)];
                if there.cmp_lt(labels[arc.to].fast_min(to_beat)).any() {
                    labels[arc.to] = labels[arc.to].fast_min(there);
                    queue.extend((!std::mem::replace(&mut is_stale[arc.to], true)).then_some(arc.to));
                }
            }
        }
        total(reached(labels))
    }
}

pub fn total(lanes: f64x4) -> f64 {
    let [a, b, c, d] = lanes.to_array();
    (a + c) + (b + d)
}
