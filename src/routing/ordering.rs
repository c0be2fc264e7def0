//! The order in which nodes are contracted: the fewest neighbours first, but evenly over the network.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::Graph;
use crate::work::Meter;

/// One more neighbour delays a node as much as this many more levels of contracted nodes below it.
const LEVELS_PER_NEIGHBOUR: u32 = 32;
/// Shortcuts take memory in every router.
const MAX_ARCS: u64 = 12_000_000;

/// Past either of these, a hierarchy is not worth having.
#[derive(Clone, Copy)]
pub struct Allowance {
    /// To contract the graph, once.
    pub work: u64,
    /// To relax, in every routing.
    pub triangles: u64,
}

/// A node that is contracted leaves shortcuts between all its neighbours.
pub struct Contraction {
    pub order: Vec<u32>,
    /// Of each node when it went.
    pub neighbours: Vec<Vec<u32>>,
    levels: Vec<u32>,
    is_gone: Vec<bool>,
    /// Which list each node was last seen in.
    marks: Vec<u64>,
    mark: u64,
}

impl Contraction {
    /// `None` if that takes more than the allowance, or too many shortcuts.
    pub async fn of(graph: &Graph, allowance: Allowance, meter: &Meter) -> Option<Self> {
        let mut contraction = Self::new(graph, meter).await;
        let mut queue: BinaryHeap<_> = (0..graph.node_count as u32).map(|node| contraction.key(node)).collect();
        let (until, mut arcs, mut triangles) = (meter.work().saturating_add(allowance.work), 0, 0);
        while let Some(key) = queue.pop() {
            let node = key.0 as u32;
            if contraction.is_gone[node as usize] || key != contraction.key(node) {
                continue;
            }
            let count = contraction.order.len();
            let left = contraction.contract(node, meter).await;
            for degree in contraction.order[count..].iter().map(|&gone| contraction.degree(gone) as u64) {
                (arcs, triangles) = (arcs + degree, triangles + degree * degree / 2);
            }
            // The neighbours that are left are all joined to each other now.
            let to_come = (left.len() as u64).pow(3) / 6;
            queue.extend(left.into_iter().map(|neighbour| contraction.key(neighbour)));
            if meter.work() > until || arcs > MAX_ARCS || triangles + to_come > allowance.triangles {
                return None;
            }
        }
        Some(contraction)
    }

    async fn new(graph: &Graph, meter: &Meter) -> Self {
        let count = graph.node_count;
        let mut neighbours = vec![Vec::new(); count];
        for edge in graph.edges.iter().filter(|edge| edge.a != edge.b) {
            neighbours[edge.a].push(edge.b as u32);
            neighbours[edge.b].push(edge.a as u32);
            meter.spend(40).await;
        }
        for list in &mut neighbours {
            list.sort_unstable();
            list.dedup();
            meter.spend(list.len() * 5).await;
        }
        let (levels, is_gone, marks) = (vec![0; count], vec![false; count], vec![0; count]);
        Self { order: Vec::with_capacity(count), neighbours, levels, is_gone, marks, mark: 0 }
    }

    fn degree(&self, node: u32) -> usize {
        self.neighbours[node as usize].len()
    }

    fn key(&self, node: u32) -> Reverse<u64> {
        let priority = LEVELS_PER_NEIGHBOUR * self.degree(node) as u32 + self.levels[node as usize];
        Reverse(u64::from(priority) << 32 | u64::from(node))
    }

    /// Neighbours that then have no others go with it, as they need no more shortcuts. Returns those that are left.
    async fn contract(&mut self, node: u32, meter: &Meter) -> Vec<u32> {
        let around = self.neighbours[node as usize].clone();
        self.is_gone[node as usize] = true;
        self.order.push(node);
        for &neighbour in &around {
            self.add_shortcuts(neighbour, &around);
            meter.spend(50 + around.len() + 2 * self.degree(neighbour)).await;
        }
        let (enclosed, left): (Vec<u32>, Vec<u32>) = around.iter().partition(|&&next| self.degree(next) < around.len());
        for &next in &enclosed {
            self.is_gone[next as usize] = true;
            self.order.push(next);
            self.forget_gone(next);
        }
        let level = self.levels[node as usize] + 1 + enclosed.len() as u32;
        for &next in &left {
            if !enclosed.is_empty() {
                self.forget_gone(next);
            }
            self.levels[next as usize] = self.levels[next as usize].max(level);
        }
        left
    }

    fn add_shortcuts(&mut self, from: u32, around: &[u32]) {
        self.forget_gone(from);
        self.mark += 1;
        let list = &mut self.neighbours[from as usize];
        list.iter().chain([&from]).for_each(|&known| self.marks[known as usize] = self.mark);
        list.extend(around.iter().filter(|&&to| self.marks[to as usize] != self.mark));
    }

    fn forget_gone(&mut self, node: u32) {
        self.neighbours[node as usize].retain(|&other| !self.is_gone[other as usize]);
    }
}
