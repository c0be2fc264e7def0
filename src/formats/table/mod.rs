//! Tables: lists of nodes, links or demand, from delimited text or from another format's attributes.

mod dialect;
mod grid;
mod numbers;
mod records;
mod roles;
mod vocabulary;

use csv::StringRecord;
pub use numbers::is_blank;
pub use roles::Layout;
pub use vocabulary::{is_geographic, is_total, role_of};

use super::{Piece, ReadOptions, TableKind, counted, line_of};
use crate::error::{Error, Result};
use crate::network::check_count;

/// More than the limits on links and nodes could need, and few enough to hold in memory.
const MOST_ROWS: usize = 1_000_000;
const MOST_COLUMNS: usize = 5_000;
const MOST_CELLS: usize = 12_000_000;

pub struct Row {
    /// A line of the file, or an index if the table has a `list`.
    pub at: usize,
    pub cells: StringRecord,
}

pub struct Table {
    pub file: String,
    /// The list that the rows come from, in a format that has no lines to speak of.
    pub list: Option<&'static str>,
    /// Known if the format says so. Only delimited text has its columns guessed from their content.
    pub kind: Option<TableKind>,
    /// Empty if there is none.
    pub header: Vec<String>,
    pub rows: Vec<Row>,
    pub delimiter: Option<u8>,
    cells: usize,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default().trim()
    }

    /// The cell without the apostrophe that keeps a spreadsheet from running it.
    pub fn text(&self, column: usize) -> &str {
        let guarded = self.cells.get(column).and_then(|cell| cell.strip_prefix('\''));
        guarded.filter(|rest| super::write::needs_guard(rest)).unwrap_or_else(|| self.cell(column))
    }

    /// Up to the last cell that holds anything.
    pub fn width(&self) -> usize {
        (0..self.cells.len()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }

    fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(str::trim).filter(|cell| !cell.is_empty())
    }
}

impl Table {
    pub fn new(file: &str, kind: Option<TableKind>, header: &[&str]) -> Self {
        let header = header.iter().map(|&name| name.to_owned()).collect();
        Self { file: file.to_owned(), list: None, kind, header, rows: Vec::new(), delimiter: None, cells: 0 }
    }

    pub fn push(&mut self, at: usize, cells: StringRecord) -> Result<()> {
        self.cells += cells.len();
        let limits = [
            ("rows", self.rows.len() + 1, MOST_ROWS),
            ("columns", cells.len(), MOST_COLUMNS),
            ("cells", self.cells, MOST_CELLS),
        ];
        for (what, count, limit) in limits {
            check_count(what, count, limit).map_err(|error| Error::new(self.place(at), error.cause))?;
        }
        self.rows.push(Row { at, cells });
        Ok(())
    }

    /// Adds a row of named values, and a column for each new name. The first value of a name counts.
    pub fn push_named<'a>(&mut self, at: usize, values: impl IntoIterator<Item = (&'a str, String)>) -> Result<()> {
        const MOST_ATTRIBUTES: usize = 100;
        let mut cells = vec![String::new(); self.header.len()];
        for (name, value) in values {
            match self.header.iter().position(|known| known == name) {
                Some(column) if cells[column].is_empty() => cells[column] = value,
                None if cells.len() < MOST_ATTRIBUTES => {
                    self.header.push(name.to_owned());
                    cells.push(value);
                }
                _ => {}
            }
        }
        self.push(at, cells.into())
    }

    /// Adds a column that has `value` in every row so far.
    pub fn add_column(&mut self, name: &str, value: &str) {
        for row in &mut self.rows {
            (row.cells.len()..self.header.len()).for_each(|_| row.cells.push_field(""));
            row.cells.push_field(value);
        }
        self.header.push(name.to_owned());
    }

    /// Its name in summaries and options.
    pub fn name(&self) -> String {
        match self.kind {
            None => self.file.clone(),
            Some(kind) => format!("{} ({})", self.file, kind.word()),
        }
    }

    pub fn place(&self, at: usize) -> String {
        self.list.map_or_else(|| line_of(&self.file, at), |list| format!("{}, {list}[{at}]", self.file))
    }

    pub fn width(&self) -> usize {
        if self.header.is_empty() { self.rows.iter().map(Row::width).max().unwrap_or(0) } else { self.header.len() }
    }

    pub fn column_name(&self, column: usize) -> String {
        let named = self.header.get(column).filter(|name| !name.is_empty() && !self.header[..column].contains(name));
        named.cloned().unwrap_or_else(|| format!("column {}", column + 1))
    }

    /// The cells of a column that hold something.
    fn values(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !is_blank(cell))
    }

    fn is_numeric(&self, column: usize) -> bool {
        let numbers = self.values(column).filter(|cell| numbers::is_number(cell)).count();
        numbers * 2 > self.values(column).count()
    }
}

impl TableKind {
    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Nodes => "nodes",
            Self::Links => "links",
            Self::Demand => "demand",
        }
    }
}

/// Reads delimited text as a matrix or a list.
pub fn read(file: &str, text: &str, options: &ReadOptions) -> Result<Vec<Piece>> {
    let (mut table, comments) = dialect::split(file, text)?;
    let mut pieces = Vec::new();
    if comments > 0 {
        pieces.push(Piece::Warning(format!("{file}: skipped {}", counted(comments, "comment line"))));
    }
    let mut skipped = drop_trimmings(&mut table);
    let matrix = grid::as_matrix(&table, options)?;
    if matrix.is_none() {
        skipped.extend(take_header(&mut table, options));
    }
    if let Some(first) = skipped.iter().min() {
        let lines = counted(skipped.len(), "line");
        pieces.push(Piece::Warning(format!("{file}: skipped {lines} of titles, notes or totals, from line {first}")));
    }
    pieces.extend(matrix.unwrap_or_else(|| vec![Piece::Table(table)]));
    Ok(pieces)
}

/// Removes a row of counts or units at the top, and totals and notes at the foot. Returns their lines.
fn drop_trimmings(table: &mut Table) -> Vec<usize> {
    let mut skipped = Vec::new();
    if let [header, units, ..] = table.rows.as_slice()
        && units.cell(0).is_empty()
        && units.filled().count() <= header.filled().count()
        && !units.filled().any(numbers::is_number)
    {
        skipped.push(table.rows.remove(1).at);
    }
    // Programming exercises start with the numbers of nodes and links.
    if let [first, second, ..] = table.rows.as_slice()
        && (first.width(), second.width()) == (2, 3)
        && first.cell(1).parse() == Ok(table.rows.len() - 1)
        && first.cell(0).parse::<usize>().is_ok_and(|nodes| nodes > 0)
    {
        skipped.push(table.rows.remove(0).at);
    }
    let is_wide = table.rows.iter().any(|row| row.filled().count() > 1);
    let is_note = |row: &Row| is_wide && row.filled().count() == 1 && row.cell(0).split(' ').count() > 2;
    while let Some(row) = table.rows.pop_if(|row| is_note(row) || vocabulary::is_total(row.cell(0))) {
        skipped.push(row.at);
    }
    // A matrix of trips has its totals in a column too.
    if let Some(last) = table
        .rows
        .first()
        .map(|row| row.width().saturating_sub(1))
        .filter(|&last| last > 3 && vocabulary::is_total(table.rows[0].cell(last)))
    {
        table.rows.iter_mut().for_each(|row| row.cells.truncate(last));
    }
    skipped
}

/// Finds the header, and removes it and the rows round the data. Returns the lines of those.
fn take_header(table: &mut Table, options: &ReadOptions) -> Vec<usize> {
    let has_no_number = |row: &Row| !row.filled().any(numbers::is_number);
    // "Stop A, Stop B" is a header, unless those stops turn up again.
    let recurs = |row: &Row| {
        table
            .rows
            .iter()
            .take(100)
            .any(|other| other.cells != row.cells && other.filled().any(|cell| row.filled().any(|own| own == cell)))
    };
    let is_data = |row: &Row| row.filled().all(|cell| role_of(cell).is_none()) && recurs(row);
    let is_known = |row: &Row| has_no_number(row) && roles::is_header(row, options) && !is_data(row);
    let usual =
        table.rows.iter().rev().take(50).map(|row| row.filled().count()).filter(|&count| count > 1).min().unwrap_or(1);
    let known = table.rows.iter().take(20).position(is_known);
    let is_title = |row: &Row| row.filled().count() < usual.max(2) || row.cell(0).ends_with(':');
    let start = known.or_else(|| table.rows.iter().position(|row| !is_title(row))).unwrap_or(0);
    let mut skipped: Vec<usize> = table.rows.drain(..start).map(|row| row.at).collect();

    let heads_numbers = |row: &Row| {
        let is_text = |column: usize| !is_blank(row.cell(column));
        has_no_number(row)
            && (0..row.width()).any(|column| {
                is_text(column) && table.rows[1..].iter().take(9).any(|below| numbers::is_number(below.cell(column)))
            })
    };
    if known.is_some() || table.rows.first().is_some_and(heads_numbers) {
        let header = table.rows.remove(0);
        table.header = header.cells.iter().map(|cell| cell.trim().to_owned()).collect();
        // Pasted pages repeat the header.
        skipped.extend(table.rows.extract_if(.., |row| row.cells == header.cells).map(|row| row.at));
    }
    skipped
}
