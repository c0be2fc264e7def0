//! Refuses a network that could be opened, but not opened again once it has been saved.

use serde_json::Value;

use crate::error::{Error, Result, check_value_count};
use crate::network::{Extra, MAX_BYTES, Network};

/// The most that a row of demand takes in a file, besides its ids and its data.
const ROW_BYTES: usize = 64;
/// The most that a node or a link has, besides those in its `extra`.
const VALUES_IN_ITEM: usize = 8;
/// For nodes and links, which other formats write at greater length.
const RESERVE: usize = MAX_BYTES / 10;

/// A matrix names each zone once, and a table's cell can hold a whole polyline. Our own formats spell both out.
pub fn check_saved_size(network: &Network) -> Result<()> {
    let Network { nodes, links, demand, .. } = network;
    let extras = nodes.iter().map(|node| &node.extra).chain(links.iter().map(|link| &link.extra));
    let values: usize = extras.chain(demand.iter().map(|row| &row.extra)).map(values_in).sum();
    check_value_count(values + VALUES_IN_ITEM * (nodes.len() + links.len()), "network")?;
    check_demand_size(demand.iter().map(|row| [&row.source, &row.target]))
}

/// For rows with these ids, which need not have been made yet.
pub fn check_demand_size<'a>(rows: impl Iterator<Item = [&'a String; 2]>) -> Result<()> {
    let bytes = rows.fold(0_usize, |sum, [source, target]| sum.saturating_add(ROW_BYTES + source.len() + target.len()));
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
