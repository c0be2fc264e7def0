//! Whether one column of a list holds both ends of its pairs, and where each of its cells is to be parted.

use std::collections::HashSet;

use super::Inferred;
use super::column::{Column, is_time_or_date};
use super::cross_tables::{key_of, mostly};
use super::evidence::Evidence;
use super::layout::Layout;
use crate::error::quoted;
use crate::formats::geo::shape::Shape;
use crate::formats::mapping::{Listing, TableMapping};
use crate::formats::spelling::loosely;
use crate::formats::table::joined_ends::{HYPHENS, ends_in, splits_of};
use crate::formats::table::numbers::{is_number, unit_in};
use crate::formats::table::units::is_convertible;
use crate::formats::table::vocabulary::{names_both_ends, names_outright};
use crate::formats::table::{Row, Table};
use crate::formats::{Doubt, Field, Role};

/// It is looked for among so many of the first columns and rows.
const MAX_COLUMNS_TRIED: usize = 6;
const MAX_ROWS_TRIED: usize = 100;

/// A column most of whose cells could be parted in two.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub column: usize,
    /// What parts those that have no dash.
    hyphen: &'static str,
}

pub struct JoinedEnds {
    /// Of each row.
    pub ends: Vec<[String; 2]>,
    /// Where the column could as well be one end, and the next the other.
    pub doubt_of_column: Option<Doubt>,
    /// About the first cell that could be parted in several ways.
    pub doubt_of_cell: Option<Doubt>,
    pub is_likely: bool,
}

/// Stops are named after two streets too, but those have positions.
pub fn candidate_in(table: &Table) -> Option<Candidate> {
    let says = |role: Role, letters: usize| {
        table.header.iter().any(|name| name.len() >= letters && names_outright(name, role))
    };
    let is_degrees = |cell: &&str| cell.rsplit_once('.').is_some_and(|(_, places)| places.len() > 3);
    let has_positions = || {
        says(Role::Y, 2)
            || (says(Role::X, 1) && says(Role::Y, 1))
            || table.rows.iter().all(|row| row.cells.iter().filter(is_degrees).count() > 1)
    };
    if table.kind.is_some() || table.is_ours() || table.rows.is_empty() || says(Role::Target, 2) || has_positions() {
        return None;
    }
    (0..MAX_COLUMNS_TRIED).find_map(|column| {
        let cells: Vec<&str> = table.rows.iter().take(MAX_ROWS_TRIED).map(|row| row.cell(column)).collect();
        let misses = |hyphen: &&str| cells.iter().filter(|cell| !can_split(cell, hyphen)).count();
        let hyphen = HYPHENS.into_iter().min_by_key(misses)?;
        let are_codes = cells.iter().all(|cell| !can_split(cell, hyphen) || is_code(cell, hyphen));
        (mostly(&cells, |cell| can_split(cell, hyphen)) && (!are_codes || names_both_ends(&table.column_name(column))))
            .then_some(Candidate { column, hyphen })
    })
}

fn can_split(cell: &str, hyphen: &str) -> bool {
    !splits_of(cell, hyphen).is_empty() && !is_time_or_date(cell) && Shape::parse(cell).is_none()
}

/// Such as `A-7` or `zone_12`.
fn is_code(cell: &str, hyphen: &str) -> bool {
    ends_in(cell).is_none() && cell.rsplit_once(hyphen).is_some_and(|(stem, end)| !is_number(stem) && is_number(end))
}

/// How the tables read before any is split.
#[derive(Default)]
pub struct Unsplit {
    all: Vec<Inferred>,
    evidence: Evidence,
    /// The names in columns that are surely ends.
    ends: HashSet<String>,
}

impl Unsplit {
    pub fn new(mut all: Vec<Inferred>, columns: &[Vec<Column>], evidence: Evidence) -> Self {
        let mut ends = HashSet::new();
        for (layout, columns) in all.iter_mut().zip(columns).filter_map(|(own, all)| Some((own.layout.as_mut()?, all)))
        {
            let own = ends_of(layout).and_then(|[from, to]| Some([columns.get(from)?, columns.get(to)?]));
            layout.has_matching_ends |= own.is_some_and(is_star_of_dashed_names);
            let sure = own.filter(|_| layout.has_matching_ends);
            ends.extend(sure.into_iter().flatten().flat_map(|end| end.names.iter().cloned()));
        }
        Self { all, evidence, ends }
    }

    /// `at` is the table's index, and `said` what the user says it lists.
    pub fn weigh(&self, table: &Table, at: usize, candidate: Candidate, said: Option<Listing>) -> JoinedEnds {
        let (Candidate { column, hyphen }, others) = (candidate, self.evidence.around(at));
        let cells: Vec<&str> = table.rows.iter().map(|row| row.cell(column)).collect();
        let elsewhere: HashSet<String> = others.names().map(key_of).collect();
        let (ends, unsure) = split_all(&cells, hyphen, &elsewhere);

        let is_town = |cell: &str| self.ends.contains(&loosely(cell)) || others.position_of(cell).is_some();
        let describes_towns = column > 0 && table.header.iter().any(|name| names_outright(name, Role::Weight));
        let is_matrix = self.all.get(at).is_some_and(|own| own.mapping.is_matrix == Some(true));
        let are_towns = said == Some(Listing::Nodes)
            || describes_towns
            || mostly(&cells, is_town)
            || (is_matrix && ends.iter().any(|[_, to]| to.is_empty()));
        let own_ends = self.all.get(at).and_then(|own| own_ends(table, own.layout.as_ref()?, column));
        let has_dashes = (0..column).all(|before| holds_numbers(table, before))
            && !are_ranges(&ends)
            && mostly(&cells, |cell| ends_in(cell).is_some_and(|[from, to]| !is_number(from) || is_number(to)))
            && ends.iter().all(|[_, to]| !to.is_empty());
        let look_like_ends = (matches!(said, Some(Listing::Links | Listing::Demand)) && !is_matrix)
            || mostly(ends.as_flattened(), |end| elsewhere.contains(&key_of(end)))
            || (!are_ranges(&ends) && (do_recur(&ends) || is_measured(table, column)));
        // After a split, the same numbers in the next two columns would pass for figures.
        let is_label = |(row, ends): (&Row, &[&str; 2])| [1, 2].map(|next| row.cell(column + next)) == *ends;
        let labels_numbered_ends = holds_numbers(table, column + 1) && table.rows.iter().zip(&ends).all(is_label);
        let is_likely = !are_towns
            && !labels_numbered_ends
            && (names_both_ends(&table.column_name(column))
                || (has_dashes && own_ends != Some(OwnEnds::Names))
                || (look_like_ends && own_ends.is_none()));

        let doubt_of = |row: usize| {
            let ([from, to], cell, name) = (ends[row].map(quoted), quoted(cells[row]), table.name());
            Doubt::new(&name, format!("in {name}, {cell} was taken as from {from} to {to}"))
        };
        let whole = TableMapping { has_joined_ends: Some(false), ..TableMapping::new(table.name()) };
        let could_be_one_end =
            table.values(column + 1).next().is_some() && table.values(column + 1).all(is_dashed_name);
        JoinedEnds {
            ends: ends.iter().map(|ends| ends.map(str::to_owned)).collect(),
            doubt_of_column: could_be_one_end.then(|| doubt_of(0).or("It is one name", whole)),
            doubt_of_cell: unsure.map(doubt_of),
            is_likely,
        }
    }
}

/// Such as "High St - Mill Rd", but no range of numbers or times.
fn is_dashed_name(cell: &str) -> bool {
    ends_in(cell).is_some_and(|ends| ends.iter().all(|end| end.starts_with(char::is_alphabetic)))
}

/// Routes differ more than what is said of them, so fewer starts than ends are the hubs of a star.
fn is_star_of_dashed_names([from, to]: [&Column; 2]) -> bool {
    from.names.len() < to.names.len() && [from, to].iter().all(|end| mostly(&end.cells, is_dashed_name))
}

/// The ends that a table has as it stands.
#[derive(PartialEq, Eq)]
enum OwnEnds {
    Names,
    /// Or positions. A column of dashes may still name them.
    Numbers,
}

/// Where `column` was taken for one of them by its place alone, there are none.
fn own_ends(table: &Table, layout: &Layout, column: usize) -> Option<OwnEnds> {
    let Some([start, _]) = ends_of(layout).filter(|ends| layout.has_matching_ends || !ends.contains(&column)) else {
        return (layout.columns.has(Field::Via) || layout.columns.end_positions().is_some())
            .then_some(OwnEnds::Numbers);
    };
    if !holds_numbers(table, start) {
        return Some(OwnEnds::Names);
    }
    // With no header, the figures after a route may look like ends by chance.
    (start < column || !table.header.is_empty()).then_some(OwnEnds::Numbers)
}

fn ends_of(layout: &Layout) -> Option<[usize; 2]> {
    Some([layout.columns.get(Role::Source)?, layout.columns.get(Role::Target)?])
}

fn holds_numbers(table: &Table, column: usize) -> bool {
    table.values(column).all(is_number)
}

/// Whether the table has what only pairs have, and the next column cannot be their other end.
fn is_measured(table: &Table, column: usize) -> bool {
    let says = |name: &str, roles: &[Role]| name.len() > 1 && roles.iter().any(|&role| names_outright(name, role));
    let has_length_unit = |cell: &str| unit_in(cell).is_some_and(|unit| is_convertible(&unit));
    (table.header.iter().any(|name| says(name, &[Role::Length, Role::Trips]))
        || table.values(column + 1).any(has_length_unit))
        && !says(&table.column_name(column), &[Role::Id, Role::Label, Role::Source])
        && holds_numbers(table, column + 1)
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
fn split_all<'a>(cells: &[&'a str], hyphen: &str, elsewhere: &HashSet<String>) -> (Vec<[&'a str; 2]>, Option<usize>) {
    let splits: Vec<Vec<[&str; 2]>> = cells.iter().map(|cell| splits_of(cell, hyphen)).collect();
    let plain: HashSet<&str> = splits.iter().filter(|ways| ways.len() == 1).flat_map(|ways| ways[0]).collect();
    let is_known = |name: &str| plain.contains(name) || elsewhere.contains(&key_of(name));
    let mut unsure = None;
    let mut ends = Vec::new();
    for (row, ways) in splits.iter().enumerate() {
        let Some((&[start, _], &[_, end])) = ways.first().zip(ways.last()) else {
            // Its row is then refused, for the end that it lacks.
            ends.push([cells[row], ""]);
            continue;
        };
        // A name may well hold a hyphen, but a second dash is more often a stop on the way.
        let needed = if ends_in(cells[row]).is_some() { 2 } else { 1 };
        let sure = (needed..=2).rev().find_map(|count| {
            let mut best =
                ways.iter().filter(|way| ways.len() == 1 || way.iter().filter(|end| is_known(end)).count() == count);
            best.next().filter(|_| best.next().is_none())
        });
        unsure = unsure.or(sure.is_none().then_some(row));
        ends.push(sure.copied().unwrap_or([start, end]));
    }
    (ends, unsure)
}

/// Such as ages or years, which ascend. So does a chain of nodes that are numbered from 1.
fn are_ranges(ends: &[[&str; 2]]) -> bool {
    let numbers: Option<Vec<u64>> = ends.iter().flatten().map(|end| end.parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.is_sorted() && numbers.last() > Some(&(ends.len() as u64 + 1)))
}

/// The two parts of a code or a name have little in common, but where one link ends, others start.
fn do_recur(ends: &[[&str; 2]]) -> bool {
    let [from, to] = [0, 1].map(|end| ends.iter().map(|pair| pair[end]).collect::<HashSet<_>>());
    ends.iter().all(|[a, b]| a != b) && from.intersection(&to).count() * 2 >= from.len().min(to.len())
}
