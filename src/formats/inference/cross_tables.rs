//! Whether a cross table is a matrix: it is, if both its sides are towns that the other files name.

use std::collections::HashSet;

use super::column::sample_of;
use super::weights;
use crate::formats::piece::Parsed;
use crate::formats::request::Host;
use crate::formats::spelling::{letters_of, loosely};
use crate::formats::table::matrix::Pattern;
use crate::formats::table::vocabulary::year_in;

/// Towns are named in the first columns of a list.
const MAX_COLUMNS: usize = 8;

pub fn has_known_sides(parsed: &Parsed, table: usize, host: Option<&Host>) -> bool {
    let Some(grid) = &parsed.tables[table].matrix else { return false };
    let Pattern::CrossTable { columns, .. } = grid.pattern else { return false };
    let known = names_outside(parsed, table, host);
    // A town in the corner makes that row data: a list with no header, whose numbers other files may have by chance.
    let own = &parsed.tables[table];
    if own.header.is_empty() && own.rows.first().is_some_and(|first| known.contains(&key_of(first.text(0)))) {
        return false;
    }
    let is_known = |label: &&String| known.contains(&key_of(label));
    let is_mostly_known =
        |labels: &[String]| labels.iter().filter(is_known).count() as f64 >= weights::KNOWN_SIDE * labels.len() as f64;
    let (top, side) = grid.labels.split_at(columns);
    is_mostly_known(top) && is_mostly_known(side) && !top.iter().all(|label| year_in(label).is_some())
}

fn names_outside(parsed: &Parsed, table: usize, host: Option<&Host>) -> HashSet<String> {
    let others = parsed.tables.iter().enumerate().filter(|&(at, _)| at != table);
    let cells =
        others.flat_map(|(_, other)| sample_of(other)).flat_map(|row| (0..MAX_COLUMNS).map(|column| row.text(column)));
    let networks = parsed.natives.iter().map(|(_, network)| &network.nodes).chain(host.map(|host| &host.nodes));
    cells.chain(networks.flatten().flat_map(|node| [&node.id, node.name()])).map(key_of).collect()
}

fn key_of(name: &str) -> String {
    letters_of(name).unwrap_or_else(|| loosely(name))
}
