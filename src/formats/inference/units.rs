//! The unit of each column that has a role, from its header or its cells.

use super::column::Column;
use super::layout::Layout;
use crate::formats::mapping::{DEGREES, PLANE};
use crate::formats::roles::ColumnRole;
use crate::formats::table::Table;
use crate::formats::table::header_units::unit_of;
use crate::formats::table::numbers::unit_in;
use crate::formats::table::units::count_multiple;
use crate::formats::table::vocabulary::{is_geographic, rate_unit_of};

pub fn find_units(layout: &mut Layout, table: &Table, columns: &[Column]) {
    let name_of = |role: ColumnRole| layout.columns.get(role).map(|column| table.column_name(column));
    let is_in_degrees = layout.bare_degrees.is_some()
        || name_of(ColumnRole::Y).or(name_of(ColumnRole::SourceY)).is_some_and(|name| is_geographic(&name));
    for (role, column) in layout.columns.iter().collect::<Vec<_>>() {
        let name = table.column_name(column);
        let in_cells = || columns.get(column)?.cells.iter().find_map(|cell| unit_in(cell));
        let unit = match role {
            ColumnRole::Length | ColumnRole::Cost | ColumnRole::Time | ColumnRole::UnbuiltTime => {
                unit_of(&name).or_else(in_cells)
            }
            _ if role.is_count() => unit_of(&name).filter(|unit| count_multiple(unit).is_some()),
            ColumnRole::CostRate => rate_unit_of(&name),
            _ if !role.is_axis() => None,
            _ if is_in_degrees => Some(DEGREES.to_owned()),
            _ => unit_of(&name).filter(|unit| unit == PLANE),
        };
        unit.into_iter().for_each(|unit| layout.columns.set_unit(role, unit));
    }
}
