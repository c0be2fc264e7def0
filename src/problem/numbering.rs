//! The solver's own order of the nodes, in which the towns come first.

use crate::error::Result;
use crate::network::Network;
use crate::network::checks::unexpected;
use crate::network::version::JUNCTION;

#[derive(Clone, Debug)]
pub struct Numbering {
    /// The network's index of each of the solver's nodes, and the reverse.
    outer: Vec<usize>,
    inner: Vec<usize>,
    town_count: usize,
}

impl Numbering {
    pub fn new(network: &Network) -> Result<Self> {
        for (index, node) in network.nodes.iter().enumerate() {
            if let Some(value) = network.field(&node.extra, JUNCTION).filter(|value| !value.is_boolean()) {
                return Err(unexpected(value, "true or false", format!("nodes[{index}].{JUNCTION}")));
            }
        }
        let (junctions, mut outer): (Vec<usize>, Vec<usize>) =
            (0..network.nodes.len()).partition(|&node| network.is_junction(node));
        let town_count = outer.len();
        outer.extend(junctions);
        let mut inner = vec![0; outer.len()];
        outer.iter().enumerate().for_each(|(place, &node)| inner[node] = place);
        Ok(Self { outer, inner, town_count })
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
