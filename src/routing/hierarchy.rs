//! The links and shortcuts of a contracted network, which hold for any lengths.
//!
//! A node's parent is the first of its neighbours to be contracted after it, and all its arcs lead to its
//! ancestors. Nodes are numbered in post-order of that tree, so that each follows all its descendants.

use std::ops::Range;

use super::ordering::{Allowance, Contraction};
use crate::graph::Graph;
use crate::work::Meter;

/// A router keeps a table with a cell for every two levels.
const MAX_HEIGHT: usize = 3_000;
pub const NONE: u32 = u32::MAX;

#[derive(Debug)]
pub struct Hierarchy {
    first_arcs: Vec<u32>,
    /// Where each arc leads. Those of one node ascend.
    pub heads: Vec<u32>,
    /// A node is one level below its parent. So a level too names an arc's head, and in a small range.
    pub head_levels: Vec<u16>,
    pub levels: Vec<u16>,
    pub height: usize,
    /// The arc between each link's ends, or [`NONE`] if those are one node.
    pub link_arcs: Vec<u32>,
    /// The graph's towns, in the order of their nodes here, and those nodes.
    pub towns: Vec<usize>,
    pub town_nodes: Vec<u32>,
    /// The towns and their ancestors, ascending. No sweep needs any other node.
    pub core: Vec<u32>,
}

impl Hierarchy {
    /// `None` if the graph is too dense for the allowance.
    pub async fn new(graph: &Graph, allowance: Allowance, meter: &Meter) -> Option<Self> {
        let mut contraction = Contraction::of(graph, allowance, meter).await?;
        let ranks = post_order(&contraction, meter).await;
        let mut nodes = vec![0; graph.node_count];
        ranks.iter().enumerate().for_each(|(node, &rank)| nodes[rank as usize] = node);

        let mut heads = Vec::with_capacity(contraction.neighbours.iter().map(Vec::len).sum());
        let mut first_arcs = vec![0];
        for &node in &nodes {
            let first = heads.len();
            heads.extend(std::mem::take(&mut contraction.neighbours[node]).iter().map(|&to| ranks[to as usize]));
            heads[first..].sort_unstable();
            first_arcs.push(heads.len() as u32);
            meter.spend(30 + 20 * (heads.len() - first)).await;
        }
        let towns: Vec<usize> = nodes.into_iter().filter(|&node| graph.is_town(node)).collect();
        let town_nodes = towns.iter().map(|&town| ranks[town]).collect();
        let (head_levels, levels, link_arcs, core) = Default::default();
        let mut hierarchy =
            Self { first_arcs, heads, head_levels, levels, height: 0, link_arcs, towns, town_nodes, core };
        hierarchy.find_levels(meter).await?;
        hierarchy.find_core();
        for edge in &graph.edges {
            hierarchy.link_arcs.push(hierarchy.arc_between(ranks[edge.a], ranks[edge.b]));
            meter.spend(30).await;
        }
        Some(hierarchy)
    }

    pub fn node_count(&self) -> usize {
        self.first_arcs.len() - 1
    }

    #[inline]
    pub fn arcs(&self, node: usize) -> Range<usize> {
        self.first_arcs[node] as usize..self.first_arcs[node + 1] as usize
    }

    fn parent(&self, node: usize) -> Option<usize> {
        self.arcs(node).next().map(|arc| self.heads[arc] as usize)
    }

    fn arc_between(&self, a: u32, b: u32) -> u32 {
        let arcs = self.arcs(a.min(b) as usize);
        self.heads[arcs.clone()].binary_search(&a.max(b)).map_or(NONE, |at| (arcs.start + at) as u32)
    }

    async fn find_levels(&mut self, meter: &Meter) -> Option<()> {
        let mut depths = vec![0; self.node_count()];
        for node in (0..self.node_count()).rev() {
            depths[node] = self.parent(node).map_or(0, |parent| depths[parent] + 1);
        }
        self.height = Some(depths.iter().max().map_or(0, |depth| depth + 1)).filter(|&height| height <= MAX_HEIGHT)?;
        self.levels = depths.iter().map(|depth| (self.height - 1 - depth) as u16).collect();
        self.head_levels.reserve_exact(self.heads.len());
        for heads in self.heads.chunks(10_000) {
            self.head_levels.extend(heads.iter().map(|&head| self.levels[head as usize]));
            meter.spend(2 * heads.len()).await;
        }
        Some(())
    }

    fn find_core(&mut self) {
        let mut is_core = vec![false; self.node_count()];
        self.town_nodes.iter().for_each(|&node| is_core[node as usize] = true);
        for node in 0..self.node_count() {
            if is_core[node] {
                self.core.push(node as u32);
                self.parent(node).into_iter().for_each(|parent| is_core[parent] = true);
            }
        }
    }
}

/// Each node's number.
async fn post_order(contraction: &Contraction, meter: &Meter) -> Vec<u32> {
    let count = contraction.order.len();
    let mut turns = vec![0; count];
    contraction.order.iter().enumerate().for_each(|(turn, &node)| turns[node as usize] = turn);
    // All roots are children of one more node.
    let (mut parents, mut sizes) = (vec![count; count], vec![1; count + 1]);
    for &node in &contraction.order {
        let (node, neighbours) = (node as usize, &contraction.neighbours[node as usize]);
        parents[node] = neighbours.iter().map(|&to| to as usize).min_by_key(|&to| turns[to]).unwrap_or(count);
        sizes[parents[node]] += sizes[node];
        meter.spend(20 + 2 * neighbours.len()).await;
    }
    // Each subtree takes the highest numbers that its parent's has left.
    let (mut ranks, mut left_below) = (vec![0; count], vec![count as u32; count + 1]);
    for node in contraction.order.iter().rev().map(|&node| node as usize) {
        ranks[node] = left_below[parents[node]] - 1;
        left_below[node] = ranks[node];
        left_below[parents[node]] -= sizes[node];
    }
    ranks
}
