//! The weight of each pair of towns: from a demand table, or from weights and distance.

use super::Numbering;
use crate::error::{Error, Result, quoted};
use crate::graph::Matrix;
use crate::network::Network;
use crate::network::checks::{Ids, LARGEST, amount, number_field};
use crate::network::version::DECAY;

const MAX_DECAY: f64 = 4.0;

pub fn pair_weights(network: &Network, ids: &Ids, numbering: &Numbering) -> Result<Matrix> {
    let nodes = network.nodes.iter().enumerate();
    let node_weights: Vec<f64> = nodes
        .map(|(index, node)| amount(node.weight.unwrap_or(1.0), || format!("nodes[{index}].weight")))
        .collect::<Result<_>>()?;
    let decay = number_field(network, &network.extra, DECAY, || DECAY.to_owned())?.unwrap_or_default();
    if !(0.0..=MAX_DECAY).contains(&decay) {
        return Err(Error::new(DECAY, format!("must be from 0 to {MAX_DECAY}, but is {decay:?}")));
    }
    if !network.demand.is_empty() {
        return from_demand(network, ids, numbering);
    }
    let towns = numbering.towns();
    let mut weights = Matrix::zeros(towns.len(), towns.len());
    for (a, &town) in towns.iter().enumerate() {
        weights[a].iter_mut().zip(towns).for_each(|(pair, &other)| *pair = node_weights[town] * node_weights[other]);
        weights[a][a] = 0.0;
    }
    if decay > 0.0 {
        apply_decay(network, towns, decay, &mut weights)?;
    }
    Ok(weights)
}

fn from_demand(network: &Network, ids: &Ids, numbering: &Numbering) -> Result<Matrix> {
    let count = numbering.towns().len();
    let mut weights = Matrix::zeros(count, count);
    for (index, demand) in network.demand.iter().enumerate() {
        let place = || format!("demand[{index}]");
        let (a, b) = ids.ends(&demand.source, &demand.target, place)?;
        let trips = amount(demand.trips, || format!("demand[{index}].trips"))?;
        match [a, b].into_iter().find(|&end| network.is_junction(end)) {
            Some(junction) if trips > 0.0 => {
                let name = quoted(network.nodes[junction].name());
                return Err(Error::new(place(), format!("{name} is a junction, where no trip starts or ends")));
            }
            None if a != b => {
                let (a, b) = (numbering.inner(a), numbering.inner(b));
                weights.set_both(a, b, weights[a][b] + trips);
            }
            _ => {}
        }
    }
    Ok(weights)
}

/// The gravity model. Towns at one spot count as far apart as the nearest two that are not.
fn apply_decay(network: &Network, towns: &[usize], decay: f64, weights: &mut Matrix) -> Result<()> {
    let position = |&town: &usize| {
        let cause = "it has no position, and decay needs the distance between every two towns";
        network.nodes[town].position().ok_or_else(|| Error::new(format!("nodes[{town}]"), cause))
    };
    let positions: Vec<_> = towns.iter().map(position).collect::<Result<_>>()?;
    let coordinates = network.coordinates.unwrap_or_default();
    let pairs = || (0..towns.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    let lines: Vec<f64> = pairs().map(|(a, b)| coordinates.distance(positions[a], positions[b])).collect();
    let nearest = lines.iter().copied().filter(|&line| line > 0.0).reduce(f64::min).unwrap_or(1.0);
    for ((a, b), line) in pairs().zip(lines) {
        let weight = weights[a][b] / libm::pow(line.max(nearest), decay).max(f64::MIN_POSITIVE);
        if weight > LARGEST * LARGEST {
            let [a, b] = [a, b].map(|town| quoted(network.nodes[towns[town]].name()));
            return Err(Error::new(DECAY, format!("{a} and {b} are so near that their weight is too large")));
        }
        weights.set_both(a, b, weight);
    }
    Ok(())
}
