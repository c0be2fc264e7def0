//! The weight of each pair of nodes.

use super::Network;
use super::checks::{Ids, amount};
use crate::error::Result;
use crate::graph::Matrix;

pub fn pair_weights(network: &Network, ids: &Ids) -> Result<Matrix> {
    let nodes = network.nodes.iter().enumerate();
    let node_weights: Vec<f64> = nodes
        .map(|(index, node)| amount(node.weight.unwrap_or(1.0), || format!("nodes[{index}].weight")))
        .collect::<Result<_>>()?;
    let mut weights = Matrix::zeros(node_weights.len(), node_weights.len());
    if network.demand.is_empty() {
        for (a, weight) in node_weights.iter().enumerate() {
            weights[a].iter_mut().zip(&node_weights).for_each(|(pair, other)| *pair = weight * other);
            weights[a][a] = 0.0;
        }
    }
    for (index, demand) in network.demand.iter().enumerate() {
        let (a, b) = ids.ends(&demand.source, &demand.target, || format!("demand[{index}]"))?;
        let trips = amount(demand.trips, || format!("demand[{index}].trips"))?;
        if a != b {
            weights.set_both(a, b, weights[a][b] + trips);
        }
    }
    Ok(weights)
}
