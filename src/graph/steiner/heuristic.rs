//! Good Steiner trees, without proof.

use super::Steiner;
use super::ascent::Ascent;
use crate::graph::{Paths, TIE, ascending};

/// All the trees that a search grows have about this many edges to look at: some tens of milliseconds.
const MAX_WORK: usize = 400_000;

impl Steiner {
    /// Takahashi and Matsuyama's rule: join the nearest town to the tree by a shortest path, again and again.
    pub(super) fn grow_from(&self, root: usize) -> Option<Vec<usize>> {
        self.grow_within(root, |_| true)
    }

    fn grow_within(&self, root: usize, may_use: impl Fn(usize) -> bool) -> Option<Vec<usize>> {
        let mut edges = Vec::new();
        if self.graph.town_count <= 1 {
            return Some(edges);
        }
        let mut paths = Paths::default();
        paths.reset(self.graph.node_count);
        paths.seed(root, 0.0);
        let mut is_joined = vec![false; self.graph.node_count];
        is_joined[root] = true;
        let mut waiting = self.graph.town_count - 1;
        while waiting > 0 {
            let mut node =
                paths.settle(&self.adjacency, |arc| if may_use(arc.link) { arc.length } else { f64::INFINITY })?;
            if !self.graph.is_town(node) {
                continue;
            }
            for (edge, before) in paths.back_from(node).collect::<Vec<_>>() {
                waiting -= usize::from(self.graph.is_town(node) && !is_joined[node]);
                is_joined[node] = true;
                paths.seed(node, 0.0);
                edges.push(edge);
                node = before;
            }
        }
        Some(edges)
    }

    /// Grows trees from many towns, by turns within the edges that the ascent has paid for, and improves
    /// them, the best first, while the work lasts.
    pub(super) fn search(&self, first: Vec<usize>, ascent: &Ascent) -> Vec<usize> {
        let tries = MAX_WORK / (self.links.len() + self.graph.node_count);
        let towns = self.graph.town_count;
        let roots = (0..towns).step_by(towns.div_ceil(tries / 8 + 1));
        let grown = roots.flat_map(|root| [self.grow_within(root, |edge| ascent.has_paid(edge)), self.grow_from(root)]);
        let mut trees: Vec<_> = grown.flatten().chain([first]).map(|edges| self.tree_on_nodes_of(&edges)).collect();
        trees.sort_by_cached_key(|tree| ascending(self.price(tree)));
        trees.dedup();
        let mut tries = tries / 2;
        let improved = trees.into_iter().map(|tree| self.improve(tree, &mut tries));
        improved.min_by(|a, b| self.price(a).total_cmp(&self.price(b))).unwrap_or_default()
    }

    fn nodes_of(&self, edges: &[usize]) -> Vec<bool> {
        let all = &self.graph.edges;
        let mut is_used = vec![false; self.graph.node_count];
        for &edge in edges {
            (is_used[all[edge].a], is_used[all[edge].b]) = (true, true);
        }
        is_used
    }

    fn tree_on_nodes_of(&self, edges: &[usize]) -> Vec<usize> {
        let (all, is_used) = (&self.graph.edges, self.nodes_of(edges));
        self.tree_among((0..all.len()).filter(|&edge| is_used[all[edge].a] && is_used[all[edge].b]).collect())
    }

    /// Tries each node in turn, in the tree or out of it, for as long as that saves.
    fn improve(&self, mut tree: Vec<usize>, tries: &mut usize) -> Vec<usize> {
        let mut unimproved = 0;
        for node in (0..self.graph.node_count).cycle() {
            if unimproved == self.graph.node_count || *tries == 0 {
                break;
            }
            unimproved += 1;
            let Some(other) = self.rejoined_round(&tree, node).or_else(|| self.with_fork_at(&tree, node)) else {
                continue;
            };
            *tries -= 1;
            if self.price(&other) < self.price(&tree) * (1.0 - TIE) {
                (tree, unimproved) = (other, 0);
            }
        }
        tree
    }

    /// Takes out the paths that meet at a node of the tree, and joins the towns anew.
    fn rejoined_round(&self, tree: &[usize], node: usize) -> Option<Vec<usize>> {
        let all = &self.graph.edges;
        let kept: Vec<usize> =
            tree.iter().copied().filter(|&edge| all[edge].a != node && all[edge].b != node).collect();
        if kept.len() == tree.len() {
            return None;
        }
        let mut kept = self.without_dead_ends(kept);
        let parts = self.graph.parts(&self.graph.link_set(kept.iter().copied()));
        kept.extend(Self::new(&self.graph, parts, all.iter().map(|edge| edge.length).zip(0..)).quick_tree()?);
        Some(self.tree_on_nodes_of(&kept))
    }

    /// Lets the tree use a junction that is next to three or more of its nodes.
    fn with_fork_at(&self, tree: &[usize], node: usize) -> Option<Vec<usize>> {
        let is_used = self.nodes_of(tree);
        let spokes: Vec<usize> =
            self.adjacency[node].iter().filter(|arc| is_used[arc.to]).map(|arc| arc.link).collect();
        (spokes.len() >= 3).then(|| self.tree_among([tree, &spokes].concat()))
    }
}
