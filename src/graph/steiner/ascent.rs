//! A bound on the price of a Steiner tree, by Wong's dual ascent (1984).
//!
//! Seen from the first town, a tree enters every set of nodes that holds another town but not that one.
//! So whatever is taken off the prices of all arcs into such a set is a price that every tree pays.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Steiner;
use crate::graph::{Arc, Dijkstra};

/// The ascent may stop anywhere, and does after looking at this many arcs.
const MAX_WORK: usize = 3_000_000;

pub struct Ascent {
    pub bound: f64,
    /// What is left of each edge's price: toward its end `a`, and toward `b`.
    reduced: Vec<[f64; 2]>,
}

impl Ascent {
    pub fn has_paid(&self, edge: usize) -> bool {
        self.reduced[edge].contains(&0.0)
    }
}

impl Steiner {
    /// The bound is infinite if the towns cannot be joined.
    pub(super) fn ascend(&self) -> Ascent {
        let mut reduced: Vec<[f64; 2]> = self.graph.edges.iter().map(|edge| [edge.length; 2]).collect();
        // The town whose set has the fewest arcs into it goes first, as it uses up the least.
        let mut queue: BinaryHeap<_> = (1..self.graph.town_count).map(|town| Reverse((0, town))).collect();
        let mut is_source = vec![false; self.graph.node_count];
        is_source[..self.graph.town_count].fill(true);
        let (mut inside, mut entries, mut seen) = (Vec::new(), Vec::new(), vec![0; self.graph.node_count]);
        let (mut bound, mut work, mut turn) = (0.0, 0, 0);
        'towns: while let Some(Reverse((_, town))) = queue.pop().filter(|_| work < MAX_WORK) {
            turn += 1;
            seen[town] = turn;
            inside.clear();
            inside.push(town);
            entries.clear();
            while let Some(node) = inside.pop() {
                work += self.adjacency[node].len();
                for arc in &self.adjacency[node] {
                    let side = self.side(arc.link, node);
                    if reduced[arc.link][side] > 0.0 {
                        entries.push((arc.to, arc.link, side));
                    } else if is_source[arc.to] && arc.to != town {
                        // Whatever reaches that town reaches this one for free.
                        is_source[town] = false;
                        continue 'towns;
                    } else if std::mem::replace(&mut seen[arc.to], turn) != turn {
                        inside.push(arc.to);
                    }
                }
            }
            entries.retain(|&(from, ..)| seen[from] != turn);
            let rise = entries.iter().map(|&(_, edge, side)| reduced[edge][side]).fold(f64::INFINITY, f64::min);
            entries.iter().for_each(|&(_, edge, side)| reduced[edge][side] -= rise);
            bound += rise;
            queue.extend(rise.is_finite().then_some(Reverse((entries.len(), town))));
        }
        Ascent { bound: bound * (1.0 - 1e-12), reduced }
    }

    fn side(&self, edge: usize, toward: usize) -> usize {
        usize::from(self.graph.edges[edge].b == toward)
    }

    /// A price that no tree is below, and for each link on offer between two parts, by how much more any
    /// network that holds it costs more. `None` if the towns cannot be joined.
    pub fn price_bound(&self) -> Option<(f64, Vec<(usize, f64)>)> {
        let Ascent { bound, reduced } = self.ascend();
        if bound.is_infinite() {
            return None;
        }
        let reach = |towns: std::ops::Range<usize>, is_outward: bool| {
            let (mut dijkstra, mut distance) = (Dijkstra::default(), vec![f64::INFINITY; self.graph.node_count]);
            for town in towns {
                distance[town] = 0.0;
                dijkstra.seed(town, 0.0);
            }
            let length = |arc: &Arc| reduced[arc.link][self.side(arc.link, arc.to) ^ usize::from(!is_outward)];
            dijkstra.spread(&self.adjacency, length, &mut distance, |_| {});
            distance
        };
        let towns = self.graph.town_count;
        let (from_first, to_others) = (reach(0..towns.min(1), true), reach(1..towns, false));
        // A link is either beside the tree, or on its path from the first town to another.
        let surcharges = self.graph.edges.iter().zip(&reduced).map(|(edge, [to_a, to_b])| {
            let forth = from_first[edge.a] + to_b + to_others[edge.b];
            edge.length.min(forth).min(from_first[edge.b] + to_a + to_others[edge.a])
        });
        Some((bound, self.links.iter().copied().zip(surcharges).collect()))
    }
}
