//! Keeps a city's street corners from counting as towns.

use std::collections::HashSet;

use super::Draft;
use crate::editing::imported::{Place, without_trips};
use crate::error::Result;
use crate::formats::counted;
use crate::network::version::ATTRACTION;
use crate::network::{MAX_TOWNS, Node};

impl Draft {
    /// With more towns than the limit, the files can only be read if those with no trips are junctions.
    pub(super) fn imply_junctions_past_limit(&mut self) -> Result<()> {
        let network = &self.network;
        let towns: Vec<usize> = (0..network.nodes.len()).filter(|&node| !network.is_junction(node)).collect();
        if towns.len() <= MAX_TOWNS {
            return Ok(());
        }
        let rows = network.demand.iter().filter(|row| row.trips > 0.0);
        let in_demand: HashSet<&String> = rows.flat_map(|row| [&row.source, &row.target]).collect();
        let place = |node: &Node| Place {
            weight: node.weight,
            attraction: node.extra.get(ATTRACTION).and_then(serde_json::Value::as_f64),
            trips: (!in_demand.is_empty()).then(|| f64::from(in_demand.contains(&node.id))),
        };
        let idle = without_trips(&towns.iter().map(|&town| (town, place(&network.nodes[town]))).collect::<Vec<_>>());
        if idle.len() + 2 <= towns.len() {
            idle.iter().try_for_each(|&node| self.network.set_junction(node, true))?;
            let count = counted(idle.len(), "place");
            self.warn(format!("There can be {MAX_TOWNS} towns at most, so {count} with no trips became junctions"));
        }
        Ok(())
    }
}
