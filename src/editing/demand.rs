//! Edits of the demand table.

use crate::document::{NodeId, Role, Row, Transaction};
use crate::error::Result;
use crate::network::{MAX_DEMAND_ROWS, check_count};

/// If `change` removes the last row, one of no trips takes its place, since without any the weights would apply.
pub fn keeping_table(document: &mut Transaction, change: impl FnOnce(&mut Transaction)) {
    let had_table = !document.rows().is_empty();
    change(document);
    if had_table && document.rows().is_empty() {
        let lasting = || document.nodes().ids().filter(|&id| document.nodes()[id].role != Role::ProposedJunction);
        let ends = lasting().next().zip(lasting().next_back());
        if let Some(ends) = ends {
            document.add_row(Row::new(ends.into(), 0.0));
        }
    }
}

/// A row for each two towns, with the trips that their weights give them.
pub fn start_table(document: &mut Transaction) -> Result<()> {
    let towns: Vec<NodeId> = document.nodes().iter().filter(|(_, node)| node.is_town()).map(|(id, _)| id).collect();
    check_count("demand", towns.len().saturating_mul(towns.len().saturating_sub(1)) / 2, MAX_DEMAND_ROWS)?;
    let mut rows: Vec<Row> =
        document.gravity().pairs().map(|(pair, trips)| Row::new(pair.map(|town| towns[town]), trips)).collect();
    rows.sort_unstable_by_key(|row| row.ends);
    document.retain_rows(|_| false);
    rows.into_iter().for_each(|row| document.add_row(row));
    Ok(())
}

/// The weights apply again. A junction that has a population, as an import leaves one that had no trips, is
/// a town again. Returns whether there was any.
pub fn drop_table(document: &mut Transaction) -> bool {
    document.retain_rows(|_| false);
    let peopled = document.nodes().iter().filter(|(_, node)| !node.is_town() && node.weight > Some(0.0));
    let peopled: Vec<NodeId> = peopled.map(|(id, _)| id).collect();
    peopled.iter().for_each(|&node| document.update_node(node, |node| node.role = Role::Town));
    !peopled.is_empty()
}
