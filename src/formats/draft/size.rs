//! Refuses a network that is too large to open, or to open again once it has been saved.

use std::collections::HashSet;

use serde_json::Value;

use super::assemble::List;
use super::cells::Cells;
use crate::error::{Error, Result, check_value_count};
use crate::formats::table::Row;
use crate::formats::{Role, TableKind};
use crate::network::{Extra, MAX_BYTES, MAX_LINKS, MAX_NODES, Network, check_count};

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

/// Counts the different nodes or links of a very long list, which is far quicker than making them until one is too many.
pub fn check_row_count<'a>(list: &List, cells: &Cells, rows: impl Iterator<Item = &'a Row>) -> Result<()> {
    let (what, limit, roles) = match list.kind {
        TableKind::Nodes => ("nodes", MAX_NODES, [Role::Id; 2]),
        TableKind::Links => ("links", MAX_LINKS, [Role::Source, Role::Target]),
        TableKind::Demand => return Ok(()),
    };
    if list.table.rows.len() <= limit {
        return Ok(());
    }
    let mut seen = HashSet::with_capacity(limit + 1);
    for row in rows.filter(|row| !cells.is_closed(row)) {
        let [Some(a), Some(b)] = roles.map(|role| cells.text(row, role)) else { continue };
        if a != b || list.kind == TableKind::Nodes {
            seen.insert((a.min(b), a.max(b)));
            check_count(what, seen.len(), limit).map_err(|error| Error::new(list.table.place(row.at), error.cause))?;
        }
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
