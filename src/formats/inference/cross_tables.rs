//! What the other files say of a table that could be a matrix: whether its labels are towns.

use std::collections::HashSet;

use super::evidence::Evidence;
use super::weights;
use crate::formats::spelling::{letters_of, loosely};
use crate::formats::table::Table;
use crate::formats::table::matrix::Pattern;
use crate::formats::table::numbers::is_number;
use crate::formats::table::vocabulary::year_in;

/// Which of a table's labels are known as towns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KnownLabels {
    Inconclusive,
    BothSides,
    /// And none along the top, as where towns have figures by category.
    RowsOnly,
    /// The same under years, which are then the header of a list.
    RowsUnderYears,
    /// The corner too, so that the first row is data, in a list with no header.
    Corner,
}

/// `at` is the table's index in the `evidence`.
pub fn known_labels(table: &Table, at: usize, evidence: &Evidence) -> KnownLabels {
    let Some(grid) = table.matrix.as_ref().filter(|grid| grid.pattern != Pattern::Shaped) else {
        return KnownLabels::Inconclusive;
    };
    let known: HashSet<String> = evidence.around(at).names().map(key_of).collect();
    let is_known = |label: &str| known.contains(&key_of(label));
    let corner = table.rows.first().filter(|_| table.header.is_empty()).map(|first| first.text(0));
    if corner.is_some_and(|corner| is_known(corner) && !grid.labels.iter().any(|label| label == corner)) {
        return KnownLabels::Corner;
    }
    let Pattern::CrossTable { columns, .. } = grid.pattern else { return KnownLabels::Inconclusive };
    let (top, side) = grid.labels.split_at(columns);
    let is_mostly_known = |labels: &[String]| mostly(labels, is_known);
    // Numbers above a side of names are figures, though some may equal ids.
    let are_numbers = |labels: &[String]| labels.iter().all(|label| is_number(label));
    let are_figures = are_numbers(top) && !are_numbers(side);
    if top.iter().all(|label| year_in(label).is_some()) {
        if is_mostly_known(side) && !is_mostly_known(top) {
            KnownLabels::RowsUnderYears
        } else {
            KnownLabels::Inconclusive
        }
    } else if is_mostly_known(top) && !are_figures && (side.is_empty() || is_mostly_known(side)) {
        KnownLabels::BothSides
    } else if is_mostly_known(side) && !top.iter().any(|label| is_known(label)) {
        KnownLabels::RowsOnly
    } else {
        KnownLabels::Inconclusive
    }
}

pub fn mostly(names: &[impl AsRef<str>], is_so: impl Fn(&str) -> bool) -> bool {
    names.iter().filter(|name| is_so(name.as_ref())).count() as f64 > weights::MAJORITY * names.len() as f64
}

pub fn key_of(name: &str) -> String {
    letters_of(name).unwrap_or_else(|| loosely(name))
}
