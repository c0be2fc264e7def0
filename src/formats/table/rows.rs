//! A table's header and rows, within the limits on their size.

use csv::StringRecord;

use super::guard::needs_guard;
use super::matrix::{DistanceMatrix, Grid, Pattern};
use super::numbers::is_blank;
use crate::error::{Error, Result};
use crate::formats::{TableKind, line_of};
use crate::network::{MAX_DEMAND_ROWS, check_count};
use crate::streets::{HIGHWAY_KEYS, ROADS};

/// All of the demand, with room for titles and totals.
pub const MAX_ROWS: usize = MAX_DEMAND_ROWS + 100_000;
pub const MAX_COLUMNS: usize = 5_000;
/// Of a format that names each value.
pub const MAX_ATTRIBUTES: usize = 100;
pub const MAX_CELLS: usize = 20_000_000;

pub struct Row {
    /// A line of the file, or an index if the table has a `list`.
    pub at: usize,
    pub cells: StringRecord,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Origin {
    #[default]
    Chosen,
    /// One of several in an archive or a workbook.
    CameAlong,
    /// One of our own exports, in which every number means what it says.
    Ours,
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
    /// Whether a column with the name of a field of version 2 holds that field.
    pub has_fields_by_name: bool,
    /// Whether its format says that its positions are degrees.
    pub says_degrees: bool,
    pub origin: Origin,
    /// What its cells come to as a matrix, if they could be one.
    pub matrix: Option<Box<Grid>>,
    /// What was skipped or filled in, to make a list of them.
    pub notes: Vec<String>,
    /// The line that the header was on.
    pub(super) header_line: usize,
    /// Which of the tables on its sheet it is, from 0.
    pub(super) section: usize,
    cells: usize,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default().trim()
    }

    /// The cell without the apostrophe that keeps a spreadsheet from running it.
    pub fn text(&self, column: usize) -> &str {
        let guarded = self.cells.get(column).and_then(|cell| cell.strip_prefix('\''));
        guarded.filter(|rest| needs_guard(rest)).unwrap_or_else(|| self.cell(column))
    }

    /// Up to the last cell that holds anything.
    pub fn width(&self) -> usize {
        (0..self.cells.len()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }

    /// Puts `cells` in place of so many columns, from the first on.
    pub fn replace(&mut self, first: usize, count: usize, cells: &[String]) {
        let before = (0..first).map(|column| self.cells.get(column).unwrap_or_default());
        let after = self.cells.iter().skip(first + count);
        self.cells = before.chain(cells.iter().map(String::as_str)).chain(after).collect();
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(str::trim).filter(|cell| !cell.is_empty())
    }
}

impl Table {
    pub fn new(file: &str, kind: Option<TableKind>, header: &[&str]) -> Self {
        let header = header.iter().map(|&name| name.to_owned()).collect();
        Self {
            file: file.to_owned(),
            list: None,
            kind,
            header,
            rows: Vec::new(),
            delimiter: None,
            has_fields_by_name: true,
            says_degrees: false,
            origin: Origin::Chosen,
            matrix: None,
            notes: Vec::new(),
            header_line: 0,
            section: 0,
            cells: 0,
        }
    }

    pub(super) fn next_section(&self, rows: Vec<Row>) -> Self {
        Self {
            file: self.file.clone(),
            header: Vec::new(),
            rows,
            matrix: None,
            notes: Vec::new(),
            section: self.section + 1,
            ..*self
        }
    }

    /// For a format that has nothing but a matrix.
    pub fn of_matrix(matrix: DistanceMatrix) -> Self {
        let table = Self::new(&matrix.file, None, &[]);
        let labels = matrix.labels().to_vec();
        Self {
            matrix: Some(Box::new(Grid {
                labels,
                pattern: Pattern::Labelled,
                is_symmetric: true,
                cells: Ok(matrix),
                notes: Vec::new(),
            })),
            ..table
        }
    }

    /// For a table whose cells could be a matrix.
    pub fn read_matrix(&self) -> Result<&DistanceMatrix, Error> {
        let grid =
            self.matrix.as_ref().ok_or_else(|| Error::new(self.name(), "it has no row and column for each town"))?;
        grid.cells.as_ref().map_err(Clone::clone)
    }

    /// Makes the first row the header, or the header the first row. A format that names its values always has one.
    pub fn set_header(&mut self, has_header: bool) {
        match (self.kind, has_header, self.header.is_empty()) {
            (None, true, true) if !self.rows.is_empty() => {
                let Row { at, cells } = self.rows.remove(0);
                (self.header_line, self.header) = (at, cells.iter().map(|cell| cell.trim().to_owned()).collect());
            }
            (None, false, false) => {
                self.rows.insert(0, Row { at: self.header_line, cells: std::mem::take(&mut self.header).into() });
            }
            _ => {}
        }
    }

    /// Its name in warnings, which say what it lists.
    pub fn title(&self) -> String {
        if self.kind.is_some() { self.file.clone() } else { self.name() }
    }

    /// Whether it has OpenStreetMap's classes of street, and is no export of ours.
    pub fn has_highways(&self) -> bool {
        let is_road = |cell: &str| ROADS.iter().any(|(road, _)| cell.contains(road));
        let mut columns = HIGHWAY_KEYS.into_iter().filter_map(|key| self.find_column(key));
        !self.is_ours() && self.kind != Some(TableKind::Nodes) && columns.any(|column| self.values(column).any(is_road))
    }

    pub fn is_ours(&self) -> bool {
        self.origin == Origin::Ours
    }

    pub fn push(&mut self, at: usize, cells: StringRecord) -> Result<()> {
        self.cells += cells.len();
        let limits = [
            ("rows", self.rows.len() + 1, MAX_ROWS),
            ("columns", cells.len(), MAX_COLUMNS),
            ("cells", self.cells, MAX_CELLS),
        ];
        for (what, count, limit) in limits {
            check_count(what, count, limit).map_err(|error| Error::new(self.place(at), error.cause))?;
        }
        self.rows.push(Row { at, cells });
        Ok(())
    }

    /// Adds a row of named values, and a column for each new name. The first value of a name counts.
    pub fn push_named<'a>(&mut self, at: usize, values: impl IntoIterator<Item = (&'a str, String)>) -> Result<()> {
        let mut cells = vec![String::new(); self.header.len()];
        for (name, value) in values {
            match self.header.iter().position(|known| known == name) {
                Some(column) if cells[column].is_empty() => cells[column] = value,
                None if cells.len() < MAX_ATTRIBUTES => {
                    self.header.push(name.to_owned());
                    cells.push(value);
                }
                _ => {}
            }
        }
        self.push(at, cells.into())
    }

    /// Its name in summaries and options.
    pub fn name(&self) -> String {
        match self.kind {
            None if self.section > 0 => format!("{} (table {})", self.file, self.section + 1),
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

    /// By its header, or as `column 3`.
    pub fn find_column(&self, name: &str) -> Option<usize> {
        let is_named = |&column: &usize| {
            self.column_name(column).eq_ignore_ascii_case(name.trim()) || name == format!("column {}", column + 1)
        };
        (0..self.width()).find(is_named)
    }

    /// The cells of a column that hold something.
    pub fn values(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !is_blank(cell))
    }
}

impl TableKind {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Nodes => "nodes",
            Self::Links => "links",
            Self::Demand => "demand",
        }
    }

    pub(crate) fn in_plain_words(self) -> &'static str {
        if self == Self::Nodes { "towns" } else { self.word() }
    }
}
