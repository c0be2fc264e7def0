//! Disjoint sets of nodes, of which only those that hold a town count.

use super::descending;

#[derive(Clone, Debug)]
pub struct Partition {
    parent: Vec<usize>,
    town_count: usize,
    count: usize,
}

impl Partition {
    /// The first `town_count` of the nodes are towns.
    pub fn new(size: usize, town_count: usize) -> Self {
        Self { parent: (0..size).collect(), town_count, count: town_count }
    }

    /// The lowest node of the part that holds `node`, and so a town if it has any.
    pub fn find(&mut self, mut node: usize) -> usize {
        while self.parent[node] != node {
            self.parent[node] = self.parent[self.parent[node]];
            node = self.parent[node];
        }
        node
    }

    /// Returns whether the two were apart.
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        if a != b {
            self.parent[a.max(b)] = a.min(b);
            self.count -= usize::from(a.max(b) < self.town_count);
        }
        a != b
    }

    /// Whether `node` is in one part with a town.
    pub fn reaches_town(&mut self, node: usize) -> bool {
        self.find(node) < self.town_count
    }

    /// Of the parts that hold a town.
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn is_whole(&self) -> bool {
        self.count <= 1
    }

    /// The nodes of each part that holds a town, the one with the most towns first.
    pub fn into_groups(mut self) -> Vec<Vec<usize>> {
        let mut groups = vec![Vec::new(); self.town_count];
        for node in 0..self.parent.len() {
            if let Some(group) = groups.get_mut(self.find(node)) {
                group.push(node);
            }
        }
        groups.retain(|group| !group.is_empty());
        groups.sort_by_cached_key(|group| descending(group.partition_point(|&node| node < self.town_count) as f64));
        groups
    }
}
