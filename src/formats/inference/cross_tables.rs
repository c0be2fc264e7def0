//! Whether a cross table is a matrix: it is, if both its sides are towns that the other files name.

use std::collections::HashSet;

use super::evidence::Evidence;
use super::weights;
use crate::formats::spelling::{letters_of, loosely};
use crate::formats::table::Table;
use crate::formats::table::matrix::Pattern;
use crate::formats::table::numbers::is_number;
use crate::formats::table::vocabulary::year_in;

/// `at` is the table's index in the `evidence`.
pub fn has_known_sides(table: &Table, at: usize, evidence: &Evidence) -> bool {
    let Some(grid) = &table.matrix else { return false };
    let Pattern::CrossTable { columns, .. } = grid.pattern else { return false };
    let (top, side) = grid.labels.split_at(columns);
    // Numbers above a side of names are figures or years, though some may equal ids.
    let are_numbers = |labels: &[String]| labels.iter().all(|label| is_number(label));
    if (are_numbers(top) && !are_numbers(side)) || top.iter().all(|label| year_in(label).is_some()) {
        return false;
    }
    let known: HashSet<String> = evidence.around(at).names().map(key_of).collect();
    let is_known = |label: &str| known.contains(&key_of(label));
    let is_mostly_known = |labels: &[String]| {
        let count = labels.iter().filter(|label| is_known(label)).count();
        labels.is_empty() || count as f64 > weights::KNOWN_SIDE * labels.len() as f64
    };
    // A town in the corner makes that row data, in a list with no header.
    let starts_with_data = table.header.is_empty() && table.rows.first().is_some_and(|first| is_known(first.text(0)));
    !starts_with_data && is_mostly_known(top) && is_mostly_known(side)
}

fn key_of(name: &str) -> String {
    letters_of(name).unwrap_or_else(|| loosely(name))
}
