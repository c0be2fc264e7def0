//! Cells that hold both ends of a pair, such as "Leeds – York".

use super::Table;
use super::numbers::is_number;
use crate::formats::text::without_bullet;

/// What stands between two ends and seldom within a name, the surest first.
pub const DASHES: [&str; 9] = ["<->", "->", "↔", "→", " -- ", " - ", "–", "—", " to "];
/// What may as well be part of a name or a code, the commonest in names last.
pub const HYPHENS: [&str; 3] = ["/", "_", "-"];
/// A longer cell is no pair of names.
const MAX_CELL_BYTES: usize = 200;

/// At the first of its surest dashes.
pub fn ends_in(cell: &str) -> Option<[&str; 2]> {
    DASHES.into_iter().find_map(|dash| splits_at(dash, cell).next())
}

/// Between all of its surest dashes.
pub fn stops_in(route: &str) -> Vec<&str> {
    surest_dash(route).map_or_else(|| vec![route], |dash| route.split(dash).map(str::trim).collect())
}

/// Every way to part a cell in two: at its surest dashes, or else at `hyphen`.
pub fn splits_of<'a>(cell: &'a str, hyphen: &str) -> Vec<[&'a str; 2]> {
    if cell.len() > MAX_CELL_BYTES || is_number(cell) {
        return Vec::new();
    }
    let cell = without_bullet(cell);
    let route = [" (via ", " via "].into_iter().find_map(|via| cell.split_once(via)).map_or(cell, |parts| parts.0);
    splits_at(surest_dash(route).unwrap_or(hyphen), route).collect()
}

fn surest_dash(route: &str) -> Option<&'static str> {
    DASHES.into_iter().find(|dash| splits_at(dash, route).next().is_some())
}

fn splits_at<'a>(mark: &str, cell: &'a str) -> impl Iterator<Item = [&'a str; 2]> {
    let split = move |(at, _)| [cell[..at].trim(), cell[at + mark.len()..].trim()];
    cell.match_indices(mark).map(split).filter(|ends| !ends.contains(&""))
}

impl Table {
    /// Makes a column into two, `from` and `to`, with the `ends` of each row.
    pub fn split_column(&mut self, column: usize, ends: &[[String; 2]]) {
        for (row, ends) in self.rows.iter_mut().zip(ends) {
            row.replace(column, 1, ends);
        }
        // In a matrix of stops that are named after two streets, such names stand along the top as well.
        if self.header.iter().skip(column + 1).any(|name| ends_in(name).is_none()) {
            self.matrix.iter_mut().for_each(|grid| grid.mark_as_possible_list());
        }
        if column < self.header.len() {
            self.header.splice(column..=column, ["from", "to"].map(str::to_owned));
        }
    }
}
