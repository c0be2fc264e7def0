//! One way to read a table: what it lists, which column holds what, and how much speaks for that.

use std::collections::BTreeMap;

use super::column::Column;
use super::evidence::OtherTables;
use super::fields::{Asked, field_columns};
use super::weights;
use crate::formats::table::Table;
use crate::formats::{ColumnNames, Field, Role, TableKind, TableSummary};

/// The roles that the user has given a column, or none.
pub type AskedRoles = BTreeMap<Role, Option<usize>>;

/// All that a reading is judged by.
#[derive(Clone, Copy)]
pub struct TableContext<'a> {
    pub table: &'a Table,
    pub columns: &'a [Column<'a>],
    pub roles: &'a AskedRoles,
    pub fields: Asked<'a>,
    pub others: OtherTables<'a>,
    /// Whether its kind is given, by its format or by the user.
    pub is_certain: bool,
}

impl TableContext<'_> {
    /// Where a format names its attributes, one of an unknown name is the user's own.
    pub fn may_guess(&self) -> bool {
        self.table.kind.is_none() && !self.table.is_ours()
    }
}

pub struct Layout {
    pub kind: TableKind,
    /// x and y have one column where a cell holds both.
    pub columns: BTreeMap<Role, usize>,
    pub fields: BTreeMap<Field, usize>,
    /// The x and y of each end, where a row has its own.
    pub end_positions: Option<[[usize; 2]; 2]>,
    /// The length in the other direction, for rows that close their own.
    pub reverse: Option<usize>,
    /// The zone of each node.
    pub zone: Option<usize>,
    pub evidence: f64,
    /// Whether any role was taken from the cells, for lack of a known header.
    pub by_content: bool,
    /// Whether the first row turns out to be a header, of words that are not known.
    pub has_unknown_header: bool,
    /// What was ruled out, and why.
    pub notes: Vec<String>,
    /// Why it may be no such list at all.
    pub doubt: Option<&'static str>,
    /// Why the length may be none.
    pub doubt_of_length: Option<String>,
    pub bare_degrees: Option<BareDegrees>,
}

/// x and y are degrees by their cells, with no header to say so.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BareDegrees {
    InKnownOrder,
    InEitherOrder,
}

fn roles_of(kind: TableKind) -> &'static [Role] {
    match kind {
        TableKind::Nodes => &[Role::X, Role::Y, Role::Weight, Role::Id, Role::Label],
        TableKind::Links => &[Role::Source, Role::Target, Role::Cost, Role::Length, Role::Status, Role::Auto],
        TableKind::Demand => &[Role::Source, Role::Target, Role::Trips],
    }
}

impl Layout {
    /// With just the columns that are asked for, or have the name of a field.
    pub fn begun(kind: TableKind, context: TableContext) -> Self {
        let asked = roles_of(kind).iter().filter_map(|role| Some((*role, (*context.roles.get(role)?)?)));
        let columns: BTreeMap<Role, usize> = asked.collect();
        let mut fields = field_columns(context.table, kind, context.fields);
        fields.retain(|field, column| {
            context.fields.columns.contains_key(field) || !columns.values().any(|used| used == column)
        });
        Self {
            kind,
            evidence: weights::ASKED * columns.len() as f64 + weights::FIELD * fields.len() as f64,
            columns,
            fields,
            end_positions: None,
            reverse: None,
            zone: None,
            by_content: false,
            has_unknown_header: false,
            notes: Vec::new(),
            doubt: None,
            doubt_of_length: None,
            bare_degrees: None,
        }
    }

    pub fn uses(&self, column: usize) -> bool {
        let positions = self.end_positions.iter().flatten().flatten();
        self.columns.values().chain(self.fields.values()).chain(positions).any(|&used| used == column)
    }

    /// Whether a role is still to be given.
    pub fn wants(&self, role: Role, context: TableContext) -> bool {
        !self.columns.contains_key(&role) && !context.roles.contains_key(&role)
    }

    pub fn unused<'a>(&self, context: TableContext<'a>) -> Vec<&'a Column<'a>> {
        context.columns.iter().filter(|column| !self.uses(column.index)).collect()
    }

    /// Gives a role that is wanted to the unused column with the most points, and counts `worth` times those.
    pub fn give(
        &mut self,
        role: Role,
        context: TableContext,
        worth: f64,
        points: impl Fn(&Column) -> Option<f64>,
    ) -> bool {
        let found = super::column::best(self.unused(context), points).filter(|_| self.wants(role, context));
        found.inspect(|&(column, points)| self.take(role, column, worth * points)).is_some()
    }

    /// The same from the cells alone: to the first column that `suits`.
    pub fn guess(&mut self, role: Role, context: TableContext, points: f64, suits: impl Fn(&Column) -> bool) {
        let is_row_number = |column: &Column| column.header.is_empty() && !context.table.header.is_empty();
        let points = |column: &Column| (column.filled > 0 && !is_row_number(column) && suits(column)).then_some(points);
        self.by_content |= context.may_guess() && self.give(role, context, 1.0, points);
    }

    pub fn take(&mut self, role: Role, column: usize, points: f64) {
        self.columns.insert(role, column);
        self.evidence += points;
    }

    pub fn summary(&self, table: &Table) -> TableSummary {
        TableSummary {
            name: table.name(),
            kind: self.kind,
            rows: table.rows.len(),
            columns: (0..table.width()).map(|column| table.column_name(column)).collect(),
            roles: ColumnNames(self.columns.iter().map(|(&role, &column)| (role, table.column_name(column))).collect()),
        }
    }
}
