//! The nodes of the branch-and-cut tree that wait their turn, within a fixed amount of memory.

use super::lp::Lp;
use super::relaxation::Subproblem;
use super::targets::DualBound;
use crate::graph::LinkSet;
use crate::search::TreeNode;

/// Past this the search goes depth first, which opens few further nodes.
const BYTES_FOR_BEST_FIRST: usize = 48 << 20;
/// Past this a node waits without its LP, and will start from the root's.
const BYTES_FOR_LPS: usize = 80 << 20;

/// A branch that has not been taken yet.
pub struct Waiting {
    pub parent: TreeNode,
    pub dual_bound: DualBound,
    /// At the budget that the parent worked on.
    bound: f64,
    pub decision: Decision,
    pub start: Start,
}

#[derive(Clone, Copy)]
pub struct Decision {
    pub link: usize,
    pub built: bool,
    /// The link's y, and the LP's objective and cutoff, before the decision.
    pub y: f64,
    pub objective: f64,
    pub cutoff: f64,
}

pub enum Start {
    Parent(Box<Lp>),
    Root { built: LinkSet, open: LinkSet },
}

#[derive(Default)]
pub struct OpenNodes {
    /// In the order of arrival, each with its size.
    nodes: Vec<(Waiting, usize)>,
    bytes: usize,
}

impl OpenNodes {
    pub fn push(&mut self, Subproblem { node, lp, dual_bound }: &Subproblem, decision: Decision) {
        let (start, bytes) = if self.bytes < BYTES_FOR_LPS {
            (Start::Parent(Box::new(lp.clone())), lp.bytes())
        } else {
            (Start::Root { built: lp.built.clone(), open: lp.open.clone() }, 200)
        };
        self.bytes += bytes;
        self.nodes.push((
            Waiting {
                parent: *node,
                dual_bound: dual_bound.clone(),
                bound: dual_bound.at(lp.limit()),
                decision,
                start,
            },
            bytes,
        ));
    }

    /// The node with the lowest bound, or the latest when memory is short.
    pub fn pop(&mut self) -> Option<Waiting> {
        let lowest =
            || (0..self.nodes.len()).rev().min_by(|&a, &b| self.nodes[a].0.bound.total_cmp(&self.nodes[b].0.bound));
        let at = if self.bytes < BYTES_FOR_BEST_FIRST { lowest()? } else { self.nodes.len() - 1 };
        let (node, bytes) = self.nodes.remove(at);
        self.bytes -= bytes;
        Some(node)
    }

    pub fn lowest_bound(&self) -> f64 {
        self.nodes.iter().map(|(node, _)| node.bound).fold(f64::INFINITY, f64::min)
    }
}
