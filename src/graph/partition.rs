//! Disjoint sets of nodes.

#[derive(Clone, Debug)]
pub struct Partition {
    parent: Vec<usize>,
    count: usize,
}

impl Partition {
    pub fn new(size: usize) -> Self {
        Self { parent: (0..size).collect(), count: size }
    }

    /// The lowest node of the part that holds `node`.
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
            self.count -= 1;
        }
        a != b
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn is_whole(&self) -> bool {
        self.count <= 1
    }

    /// The nodes of each part, the largest part first.
    pub fn into_groups(mut self) -> Vec<Vec<usize>> {
        let mut groups = vec![Vec::new(); self.parent.len()];
        for node in 0..self.parent.len() {
            groups[self.find(node)].push(node);
        }
        groups.retain(|group| !group.is_empty());
        groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
        groups
    }
}
