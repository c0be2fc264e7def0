//! What a column is called, and what a sample of its cells looks like.

use std::collections::HashSet;

use super::weights;
use crate::formats::Role;
use crate::formats::spelling::loosely;
use crate::formats::table::numbers::{is_blank, is_number, rough_number, unit_in};
use crate::formats::table::units::{CURRENCIES, is_of_distance, is_of_time, minutes_in};
use crate::formats::table::vocabulary::{IN_PART, fit, is_about_time, is_duration, is_the_whole, role_of};
use crate::formats::table::{Row, Table};
use crate::graph::median;
use crate::network::MAX_TOWNS;

/// Further columns get a role only if it is asked for.
const MAX_WEIGHED: usize = 200;

const EARLY_MINUTES: f64 = 300.0;

pub struct Column<'a> {
    pub index: usize,
    /// If there is none, a word for the unit in its cells, or else empty.
    pub header: &'a str,
    /// Of the same rows in each column. A blank is empty.
    pub cells: Vec<&'a str>,
    pub numbers: Vec<Option<f64>>,
    /// The different cells, as names are compared.
    pub names: HashSet<String>,
    pub filled: usize,
    /// Of the whole table.
    pub row_count: usize,
    pub is_numeric: bool,
    pub has_fractions: bool,
    /// Clock times, dates, fractions and shapes name no place.
    pub can_name: bool,
}

/// All rows of any list of towns, and as many of a longer table, evenly spread.
fn sample_of(table: &Table) -> Vec<&Row> {
    table.rows.iter().step_by(table.rows.len().div_ceil(MAX_TOWNS).max(1)).collect()
}

pub fn columns_of(table: &Table) -> Vec<Column<'_>> {
    let rows = sample_of(table);
    (0..table.width().min(MAX_WEIGHED)).map(|index| Column::new(table, &rows, index)).collect()
}

pub fn is_time_or_date(cell: &str) -> bool {
    let is_parted = |mark: char, least: usize| cell.split(mark).count() >= least;
    let is_digits = cell.starts_with(|c: char| c.is_ascii_digit())
        && cell
            .trim_end_matches(['A', 'P', 'M', 'a', 'p', 'm', 'Z'])
            .chars()
            .all(|c| c.is_ascii_digit() || ":-/.T +".contains(c));
    let is_clock = cell.split_once(':').is_some_and(|(hours, rest)| {
        hours.rsplit(|c: char| !c.is_ascii_digit()).next().is_some_and(|hours| hours.len() <= 2)
            && rest.bytes().take_while(u8::is_ascii_digit).count() == 2
    });
    let has_year = cell.split(['-', '/', '.', ' ']).any(|part| part.len() == 4 && part.starts_with(['1', '2']));
    is_digits && (is_clock || (has_year && ['-', '/', '.'].into_iter().any(|mark| is_parted(mark, 3))))
}

/// A bare "m" may as well be millions.
fn header_by_unit(cells: &[&str]) -> &'static str {
    let Some(first) = cells.iter().find(|cell| !cell.is_empty()).filter(|cell| is_number(cell)) else { return "" };
    match unit_in(first) {
        _ if first.contains(CURRENCIES) => "cost",
        Some(unit) if unit != "m" && is_of_distance(&unit) => "distance",
        Some(unit) if unit != "m" && is_of_time(&unit) => "duration",
        _ => "",
    }
}

impl<'a> Column<'a> {
    fn new(table: &'a Table, rows: &[&'a Row], index: usize) -> Self {
        let cells: Vec<&str> = rows
            .iter()
            .map(|row| row.text(index))
            .map(|cell| if is_blank(cell) && !table.is_ours() { "" } else { cell })
            .collect();
        // Under a mere "time", or none after two ends, are times of day, unless most are early.
        let are_short = || median(cells.iter().filter_map(|cell| minutes_in(cell)).collect()) < Some(EARLY_MINUTES);
        let has_durations = match table.header.get(index) {
            Some(name) => is_duration(name) && (!name.eq_ignore_ascii_case("time") || are_short()),
            None => {
                table.header.is_empty() && index == 2 && !rows.iter().any(|row| is_number(row.cell(3))) && are_short()
            }
        };
        let duration = |cell: &str| has_durations.then(|| minutes_in(cell))?;
        let numbers: Vec<Option<f64>> =
            cells.iter().map(|cell| rough_number(cell).or_else(|| duration(cell))).collect();
        let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
        let most = |is_so: &dyn Fn(&str) -> bool| cells.iter().filter(|cell| is_so(cell)).count() * 2 > filled;
        let formulas = cells.iter().filter(|cell| cell.starts_with('=') && !table.is_ours()).count();
        let is_numeric = (numbers.iter().flatten().count() + formulas) * 2 > filled;
        let has_fractions = is_numeric && numbers.iter().flatten().any(|number| number.fract() != 0.0);
        let is_shape = |cell: &str| {
            cell.len() > 200 || (cell.ends_with(')') && crate::formats::table::positions::is_well_known_text(cell))
        };
        Self {
            index,
            header: table.header.get(index).map_or_else(
                || header_by_unit(&cells),
                |name| if table.is_ours() && role_of(name).is_none() { "data" } else { name },
            ),
            names: cells
                .iter()
                .filter(|cell| !cell.is_empty() && cell.len() <= 200)
                .map(|cell| loosely(cell))
                .collect(),
            can_name: filled > 0 && !has_fractions && !most(&is_time_or_date) && !most(&is_shape),
            cells,
            numbers,
            filled,
            row_count: table.rows.len(),
            is_numeric,
            has_fractions,
        }
    }

    /// The header's evidence for a role. Of two that are alike, the surer word is a little ahead.
    pub fn named(&self, role: Role) -> Option<f64> {
        let fit = fit(self.header, role)?;
        let is_end = matches!(role, Role::Source | Role::Target);
        let points = match fit {
            IN_PART.. if is_end && is_about_time(self.header) => return None,
            IN_PART.. if is_the_whole(self.header) => {
                return Some(weights::PARTLY_NAMED - (fit % IN_PART) as f64 * weights::WORD_RANK * weights::WORD_RANK);
            }
            IN_PART.. => weights::PARTLY_NAMED - weights::WORD_RANK,
            _ if is_end && self.header.chars().count() == 1 && self.header.is_ascii() => weights::LETTER,
            _ => weights::NAMED,
        };
        Some(points - (fit % IN_PART) as f64 * weights::WORD_RANK)
    }

    /// The same for a role that needs numbers. The role's own name is taken at its word, so that a bad cell is reported.
    pub fn named_number(&self, role: Role) -> Option<f64> {
        self.named(role).filter(|&points| self.is_numeric || (self.filled > 0 && points > weights::OWN_NAME))
    }

    pub fn is_full(&self) -> bool {
        self.filled as f64 >= weights::FULL * self.cells.len() as f64
    }

    pub fn is_unique(&self) -> bool {
        let distinct = || self.cells.iter().filter(|cell| !cell.is_empty()).collect::<HashSet<_>>().len();
        self.is_full()
            && (self.names.len() == self.filled || (self.named(Role::Id).is_some() && distinct() == self.filled))
    }

    pub fn holds_only_numbers(&self) -> bool {
        self.is_numeric && self.numbers.iter().flatten().count() == self.filled
    }

    /// Whether it counts the rows, from 0 or 1.
    pub fn is_serial(&self) -> bool {
        let counts_from =
            |first: f64| self.numbers.iter().zip(0..).all(|(number, at)| *number == Some(first + f64::from(at)));
        counts_from(0.0) || counts_from(1.0)
    }

    /// Finely written, and within `most` of zero.
    pub fn looks_like_degrees(&self, most: f64) -> bool {
        let is_fine = |cell: &&&str| cell.rsplit_once(['.', ',', '．']).is_some_and(|(_, places)| places.len() >= 3);
        self.cells.iter().filter(is_fine).count() * 2 > self.cells.len()
            && self.numbers.iter().all(|number| number.is_none_or(|number| number.abs() <= most))
            && self.is_numeric
    }
}

/// The column with the most points, and those. Of equals the first wins.
pub fn best<'c, 'a: 'c>(
    columns: impl IntoIterator<Item = &'c Column<'a>>,
    points: impl Fn(&Column) -> Option<f64>,
) -> Option<(usize, f64)> {
    let scored = columns.into_iter().filter_map(|column| Some((column.index, points(column)?)));
    scored.min_by(|a, b| b.1.total_cmp(&a.1))
}
