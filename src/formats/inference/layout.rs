//! One way to read a table: what it lists, which column holds what, and how much speaks for that.

use std::collections::BTreeMap;

use super::column::Column;
use super::evidence::OtherTables;
use super::fields::{Asked, field_columns};
use super::weights;
use crate::formats::columns::Columns;
use crate::formats::table::Table;
use crate::formats::{ColumnRole, Field, Role, TableKind};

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

#[derive(Clone)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent findings")]
pub struct Layout {
    pub kind: TableKind,
    pub columns: Columns,
    pub evidence: f64,
    /// Whether the user gave all of it.
    pub is_given: bool,
    /// The roles that the user has said no column has, and the columns that were found to be of no use.
    pub declined: Vec<Role>,
    pub ruled_out: Vec<usize>,
    /// Whether x and y are whole numbers under a header that says something else.
    pub has_doubtful_position: bool,
    /// Whether the ends that number its rows would fit from 0 too.
    pub may_count_from_0: bool,
    /// Whether the first row turns out to be a header, of words that are not known.
    pub has_unknown_header: bool,
    /// Whether its ends are given, have the headers of a pair, or have some name in common.
    pub has_matching_ends: bool,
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

impl Layout {
    pub fn given(kind: TableKind, columns: Columns) -> Self {
        Self {
            kind,
            columns,
            evidence: f64::INFINITY,
            is_given: true,
            declined: Vec::new(),
            ruled_out: Vec::new(),
            has_doubtful_position: false,
            may_count_from_0: false,
            has_unknown_header: false,
            has_matching_ends: true,
            notes: Vec::new(),
            doubt: None,
            doubt_of_length: None,
            bare_degrees: None,
        }
    }

    /// With just the columns that are asked for, or have the name of a field.
    pub fn begun(kind: TableKind, context: TableContext) -> Self {
        let declined = context.roles.iter().filter(|(_, column)| column.is_none()).map(|(&role, _)| role).collect();
        let mut layout = Self {
            evidence: 0.0,
            is_given: false,
            has_matching_ends: false,
            declined,
            ..Self::given(kind, Columns::default())
        };
        for (&role, column) in context.roles.iter().filter(|(role, _)| ColumnRole::of(kind).contains(&(**role).into()))
        {
            column.inspect(|&column| layout.take(role, column, weights::ASKED));
        }
        for (field, column) in field_columns(context.table, kind, context.fields) {
            if context.fields.columns.contains_key(&field) || !layout.columns.uses(column) {
                layout.take(field, column, weights::FIELD);
            }
        }
        layout
    }

    /// Of its own, or by the lines that it draws.
    pub fn has_lengths(&self) -> bool {
        self.columns.has(Role::Length) || self.columns.has(Field::Via)
    }

    /// Whether a role is still to be given.
    pub fn wants(&self, role: Role, context: TableContext) -> bool {
        !self.columns.has(role) && !context.roles.contains_key(&role)
    }

    pub fn unused<'a>(&self, context: TableContext<'a>) -> Vec<&'a Column<'a>> {
        context.columns.iter().filter(|column| !self.columns.uses(column.index)).collect()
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
        if context.may_guess() {
            self.give(role, context, 1.0, points);
        }
    }

    pub fn take(&mut self, role: impl Into<ColumnRole>, column: usize, points: f64) {
        self.columns.set(role, Some(column));
        self.evidence += points;
    }
}
