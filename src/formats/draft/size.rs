//! Refuses a network that could be opened, but not opened again once it has been saved.

use serde_json::Value;

use crate::error::{Error, Result, check_value_count};
use crate::network::{Extra, MAX_BYTES, Network};

/// The most that a row of demand takes in a file, besides its ids and its data.
const ROW_BYTES: usize = 64;
/// For nodes and links, which other formats write at greater length.
const RESERVE: usize = MAX_BYTES / 10;

/// A matrix names each zone once, and a table's cell can hold a whole polyline. Our own formats spell both out.
pub fn check_saved_size(network: &Network) -> Result<()> {
    let Network { nodes, links, demand, .. } = network;
    let extras = nodes.iter().map(|node| &node.extra).chain(links.iter().map(|link| &link.extra));
    let values: usize = extras.chain(demand.iter().map(|row| &row.extra)).map(values_in).sum();
    check_value_count(values, "network")?;
    let bytes =
        demand.iter().fold(0_usize, |sum, row| sum.saturating_add(ROW_BYTES + row.source.len() + row.target.len()));
    if bytes > MAX_BYTES - RESERVE {
        let cause =
            format!("as rows it would pass the limit of {} MB for a file; give its towns shorter ids", MAX_BYTES >> 20);
        return Err(Error::new("demand", cause));
    }
    Ok(())
}

fn values_in(fields: &Extra) -> usize {
    fn count(value: &Value) -> usize {
        1 + match value {
            Value::Array(items) => items.iter().map(count).sum(),
            Value::Object(fields) => values_in(fields),
            _ => 0,
        }
    }
    fields.values().map(count).sum()
}
