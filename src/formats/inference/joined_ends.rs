//! Whether one column of a list holds both ends of its pairs, and where each of its cells is to be parted.

use std::collections::HashSet;

use super::column::is_time_or_date;
use super::cross_tables::key_of;
use super::evidence::OtherTables;
use super::{Inferred, weights};
use crate::error::quoted;
use crate::formats::mapping::Listing;
use crate::formats::table::Table;
use crate::formats::table::joined_ends::{ends_in, splits_of};
use crate::formats::table::numbers::is_number;
use crate::formats::table::vocabulary::{names_both_ends, names_outright};
use crate::formats::{Doubt, Role};

/// Only a key may come before it.
const MAX_COLUMNS_TRIED: usize = 2;

/// A column whose cells could all be parted in two.
pub struct JoinedEnds {
    /// Of each row.
    pub ends: Vec<[String; 2]>,
    /// About the first cell that could be parted in several ways.
    pub doubt: Option<Doubt>,
    pub is_likely: bool,
}

/// Stops are named after two streets too, but those have positions.
pub fn column_in(table: &Table) -> Option<usize> {
    let says = |role: Role, letters: usize| {
        table.header.iter().any(|name| name.len() >= letters && names_outright(name, role))
    };
    let is_degrees = |cell: &&str| cell.rsplit_once('.').is_some_and(|(_, places)| places.len() > 3);
    let has_positions = || {
        says(Role::Y, 2)
            || (says(Role::X, 1) && says(Role::Y, 1))
            || table.rows.iter().all(|row| row.cells.iter().filter(is_degrees).count() > 1)
    };
    let can_split = |cell: &str| !is_time_or_date(cell) && !splits_of(cell).is_empty();
    if table.kind.is_some() || table.is_ours() || table.rows.is_empty() || says(Role::Target, 2) || has_positions() {
        return None;
    }
    (0..MAX_COLUMNS_TRIED).find(|&column| table.rows.iter().all(|row| can_split(row.cell(column))))
}

/// `unsplit` is how the table reads as it stands, and `said` what the user says it lists.
pub fn weigh(
    table: &Table,
    column: usize,
    others: OtherTables,
    unsplit: Option<&Inferred>,
    said: Option<Listing>,
) -> JoinedEnds {
    let cells: Vec<&str> = table.rows.iter().map(|row| row.cell(column)).collect();
    let elsewhere: HashSet<String> = others.names().map(key_of).collect();
    let (ends, unsure) = split_all(&cells, &elsewhere);

    let header = table.header.get(column).map_or("", String::as_str);
    let are_ranges = are_ranges(&ends);
    let is_first_text = table.rows.iter().all(|row| column == 0 || is_number(row.cell(0)));
    let has_dashes = is_first_text && cells.iter().all(|cell| ends_in(cell).is_some_and(|[from, _]| !is_number(from)));
    let known = ends.iter().flatten().filter(|end| elsewhere.contains(&key_of(end))).count();
    let are_known = known as f64 > weights::KNOWN_SIDE * 2.0 * ends.len() as f64;
    let is_measured = [Role::Length, Role::Trips]
        .into_iter()
        .any(|role| table.header.iter().any(|name| name.len() > 1 && names_outright(name, role)))
        && ![Role::Id, Role::Label, Role::Source].into_iter().any(|role| names_outright(header, role));
    let must_list_pairs = matches!(said, Some(Listing::Links | Listing::Demand)) || (is_measured && !are_ranges);
    let has_other_ends = unsplit.and_then(|unsplit| unsplit.layout.as_ref()).is_some_and(|layout| {
        [Role::Source, Role::Target].into_iter().all(|end| layout.columns.get(end).is_some_and(|own| own != column))
    });
    let are_towns = said == Some(Listing::Nodes) || cells.iter().all(|cell| others.position_of(cell).is_some());
    let is_likely = !are_towns
        && (names_both_ends(header)
            || has_dashes
            || (!are_ranges && do_recur(&ends))
            || (!has_other_ends && (are_known || must_list_pairs)));

    let doubt = unsure.map(|row| {
        let ([from, to], cell, name) = (ends[row].map(quoted), quoted(cells[row]), table.name());
        Doubt::new(&name, format!("in {name}, {cell} was taken as from {from} to {to}"))
    });
    JoinedEnds { ends: ends.iter().map(|ends| ends.map(str::to_owned)).collect(), doubt, is_likely }
}

/// A list gets its doubt, or if it was not split, the choice of pairs. A matrix has no such column.
pub fn report(inferred: &mut Inferred, doubt: Option<Doubt>) {
    if inferred.mapping.is_matrix == Some(true) {
        inferred.mapping.has_joined_ends = None;
    }
    match inferred.mapping.has_joined_ends {
        Some(true) => inferred.doubts.extend(doubt),
        Some(false) => inferred.choices.extend([Listing::Links, Listing::Demand]),
        None => {}
    }
}

/// Also returns the first row whose ends are a guess.
fn split_all<'a>(cells: &[&'a str], elsewhere: &HashSet<String>) -> (Vec<[&'a str; 2]>, Option<usize>) {
    let splits: Vec<Vec<[&str; 2]>> = cells.iter().map(|cell| splits_of(cell)).collect();
    let plain: HashSet<&str> = splits.iter().filter(|ways| ways.len() == 1).flat_map(|ways| ways[0]).collect();
    let is_known = |name: &str| plain.contains(name) || elsewhere.contains(&key_of(name));
    let mut unsure = None;
    let mut ends = Vec::new();
    for (row, ways) in splits.iter().enumerate() {
        // A name may well hold a hyphen, but a second dash is more often a stop on the way.
        let needed = if ends_in(cells[row]).is_some() { 2 } else { 1 };
        let sure = (needed..=2).rev().find_map(|count| {
            let mut best =
                ways.iter().filter(|way| ways.len() == 1 || way.iter().filter(|end| is_known(end)).count() == count);
            best.next().filter(|_| best.next().is_none())
        });
        unsure = unsure.or(sure.is_none().then_some(row));
        ends.push(sure.copied().unwrap_or([ways[0][0], ways[ways.len() - 1][1]]));
    }
    (ends, unsure)
}

/// Such as ages or years, which ascend.
fn are_ranges(ends: &[[&str; 2]]) -> bool {
    let numbers: Option<Vec<u64>> = ends.iter().flatten().map(|end| end.parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.is_sorted())
}

/// The two parts of a code or a name have little in common, but where one link ends, others start.
fn do_recur(ends: &[[&str; 2]]) -> bool {
    let [from, to] = [0, 1].map(|end| ends.iter().map(|pair| pair[end]).collect::<HashSet<_>>());
    ends.iter().all(|[a, b]| a != b) && from.intersection(&to).count() * 2 >= from.len().min(to.len())
}
