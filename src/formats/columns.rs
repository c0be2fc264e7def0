//! Which column of one list holds what: a mapping, with indices in place of names.

use std::collections::BTreeMap;

use super::table::Table;
use super::{ColumnMapping, ColumnNames, ColumnRole, FieldColumns, TableKind, TableSummary};
use crate::error::{Error, Result, quoted};

/// A cell that holds a whole position is the column of both axes.
#[derive(Clone, Debug, Default)]
pub struct Columns {
    roles: BTreeMap<ColumnRole, usize>,
    units: BTreeMap<ColumnRole, String>,
}

impl Columns {
    /// Every column must be there, and every role suit a list of this kind.
    pub fn resolve(table: &Table, kind: TableKind, mapped: &[ColumnMapping]) -> Result<Self> {
        let (mut columns, fault) = (Self::default(), |cause: String| Error::new(table.name(), cause));
        for (ColumnMapping { name, unit, .. }, role) in mapped.iter().filter_map(|column| Some((column, column.role?)))
        {
            let index = table.find_column(name).ok_or_else(|| fault(format!("there is no column {}", quoted(name))))?;
            if !ColumnRole::of(kind).contains(&role) {
                return Err(fault(format!(
                    "{} cannot be the {} in a list of {}",
                    quoted(name),
                    role.word(),
                    kind.in_plain_words()
                )));
            }
            let axes = ColumnRole::POSITIONS.iter().find(|position| position.0 == role).map(|position| position.1);
            for role in axes.map_or(vec![role], Vec::from) {
                if let Some(other) = columns.roles.insert(role, index) {
                    let other = quoted(&table.column_name(other));
                    return Err(fault(format!("{other} and {} cannot both be the {}", quoted(name), role.word())));
                }
                columns.units.extend(unit.clone().filter(|unit| !unit.is_empty()).map(|unit| (role, unit)));
            }
        }
        Ok(columns)
    }

    /// Whether a list of this kind can be read with these roles.
    pub fn check(&self, table: &Table, kind: TableKind) -> Result<()> {
        let halves = ColumnRole::POSITIONS
            .map(|position| position.1)
            .into_iter()
            .chain([[ColumnRole::Source, ColumnRole::Target], [ColumnRole::SourceX, ColumnRole::TargetX]]);
        let lone = halves
            .flat_map(|[a, b]| [[a, b], [b, a]])
            .find(|&[a, b]| self.has(a) && !self.has(b) && a != ColumnRole::X && a != ColumnRole::Y);
        let has_ends =
            [ColumnRole::Source, ColumnRole::SourceX, ColumnRole::Via].into_iter().any(|role| self.has(role));
        let cause = match lone {
            Some([own, other]) => format!("a column is the {}, so another must be the {}", own.word(), other.word()),
            None if kind != TableKind::Nodes && !has_ends => "choose the columns that say from where to where".into(),
            None if self.roles.is_empty() => {
                "choose the column of the towns' names, or those of their positions".into()
            }
            None => return Ok(()),
        };
        Err(Error::new(table.name(), cause))
    }

    /// The reverse of [`Self::resolve`], with the columns that have no role too.
    pub fn mapping(&self, table: &Table) -> Vec<ColumnMapping> {
        let mut roles = self.roles.clone();
        let mut units = self.units.clone();
        for (whole, [x, y]) in ColumnRole::POSITIONS {
            if self.has(x) && self.get(x) == self.get(y) {
                roles.remove(&y);
                roles.extend(self.get(x).map(|index| (whole, index)));
                roles.remove(&x);
                units.extend(self.unit(x).map(|unit| (whole, unit.to_owned())));
            }
        }
        let of_column = |index: usize| {
            let mut own: Vec<_> = roles.iter().filter(|entry| *entry.1 == index).map(|(&role, _)| Some(role)).collect();
            own.extend(own.is_empty().then_some(None));
            let unit = |role: Option<ColumnRole>| units.get(&role?).cloned();
            own.into_iter()
                .map(|role| ColumnMapping { name: table.column_name(index), role, unit: unit(role) })
                .collect::<Vec<_>>()
        };
        (0..table.width()).flat_map(of_column).collect()
    }

    pub fn get(&self, role: impl Into<ColumnRole>) -> Option<usize> {
        self.roles.get(&role.into()).copied()
    }

    pub fn has(&self, role: impl Into<ColumnRole>) -> bool {
        self.get(role).is_some()
    }

    pub fn set(&mut self, role: impl Into<ColumnRole>, column: Option<usize>) {
        match column {
            Some(column) => self.roles.insert(role.into(), column),
            None => self.roles.remove(&role.into()),
        };
    }

    pub fn unit(&self, role: impl Into<ColumnRole>) -> Option<&str> {
        self.units.get(&role.into()).map(String::as_str)
    }

    pub fn set_unit(&mut self, role: ColumnRole, unit: String) {
        self.units.insert(role, unit);
    }

    pub fn iter(&self) -> impl Iterator<Item = (ColumnRole, usize)> {
        self.roles.iter().map(|(&role, &column)| (role, column))
    }

    /// Whether its cells are used up. Those that only help to find a town or a length are kept as data too.
    pub fn uses(&self, column: usize) -> bool {
        let helps = |role: ColumnRole| matches!(role, ColumnRole::Reverse | ColumnRole::Zone | ColumnRole::Region);
        self.iter().any(|(role, own)| own == column && !helps(role))
    }

    /// The x and y of each end, where a row has its own.
    pub fn end_positions(&self) -> Option<[[usize; 2]; 2]> {
        let [_, (_, source), (_, target)] = ColumnRole::POSITIONS;
        Some([[self.get(source[0])?, self.get(source[1])?], [self.get(target[0])?, self.get(target[1])?]])
    }

    pub fn fields(&self, table: &Table) -> FieldColumns {
        let named = |(field, role)| Some((field, table.column_name(self.get(role)?)));
        ColumnRole::FIELDS.into_iter().filter_map(named).collect()
    }

    pub fn summary(&self, table: &Table, kind: TableKind) -> TableSummary {
        let named = |(released, role)| Some((released, table.column_name(self.get(role)?)));
        TableSummary {
            name: table.name(),
            kind,
            rows: table.rows.len(),
            columns: (0..table.width()).map(|column| table.column_name(column)).collect(),
            roles: ColumnNames(ColumnRole::ROLES.into_iter().filter_map(named).collect()),
        }
    }
}
