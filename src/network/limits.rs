//! How large a network may be.

use crate::error::{Error, Result};

/// The most nodes in a network.
pub const MAX_NODES: usize = 250_000;
/// The most nodes that are not junctions.
pub const MAX_TOWNS: usize = 4_000;
/// The most nodes for which a table of their distances to the towns is kept. Most algorithms need one.
pub(crate) const MAX_TABLE_NODES: usize = 2_000;
/// The most links in a network, whatever their status.
pub const MAX_LINKS: usize = 500_000;
/// The most rows in a demand table: both directions of every pair of 2,000 towns.
pub const MAX_DEMAND_ROWS: usize = 4_000_000;
/// The largest file, and the most that a shared link may unpack to. JavaScript has no longer strings.
pub const MAX_BYTES: usize = 500 * 1024 * 1024;

pub(crate) fn check_count(what: &str, count: usize, limit: usize) -> Result<()> {
    if count > limit {
        let items = if what == "demand" { "rows" } else { what };
        return Err(Error::new(
            what,
            format!("too many {items}: the limit is {limit}, and there are at least {count}"),
        ));
    }
    Ok(())
}

pub(crate) fn check_town_count(count: usize) -> Result<()> {
    let hint = "mark the nodes where no trips start or end as junctions";
    check_count("towns", count, MAX_TOWNS).map_err(|error| Error::new("nodes", format!("{}; {hint}", error.cause)))
}
