//! The solver's own order of the nodes, in which the towns come first.

use super::definition::NodeDefinition;

#[derive(Clone, Debug)]
pub struct Numbering {
    /// The network's index of each of the solver's nodes, and the reverse.
    outer: Vec<usize>,
    inner: Vec<usize>,
    town_count: usize,
}

impl Numbering {
    pub fn new(nodes: &[NodeDefinition]) -> Self {
        let (mut outer, junctions): (Vec<usize>, Vec<usize>) = (0..nodes.len()).partition(|&node| nodes[node].is_town);
        let town_count = outer.len();
        outer.extend(junctions);
        let mut inner = vec![0; outer.len()];
        outer.iter().enumerate().for_each(|(place, &node)| inner[node] = place);
        Self { outer, inner, town_count }
    }

    /// As the network's indices.
    pub fn towns(&self) -> &[usize] {
        &self.outer[..self.town_count]
    }

    pub fn inner(&self, node: usize) -> usize {
        self.inner[node]
    }

    pub fn outer(&self, node: usize) -> usize {
        self.outer[node]
    }
}
