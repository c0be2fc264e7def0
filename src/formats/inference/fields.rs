//! Finds the columns that hold fields of versions 2 and 3.

use std::collections::BTreeMap;

use crate::formats::geo::shape::Shape;
use crate::formats::table::Table;
use crate::formats::table::vocabulary::{field_of, truth_of};
use crate::formats::{Field, FieldColumns, TableKind};
use crate::network::version::VIA;

#[derive(Clone, Copy)]
pub struct Asked<'a> {
    pub columns: &'a FieldColumns,
    /// The one that the files say they are of, or else 1. In a field of that version a bad cell is an error,
    /// and no sign that its column is another program's.
    pub version: u32,
}

pub fn field_columns(table: &Table, kind: TableKind, asked: Asked) -> BTreeMap<Field, usize> {
    let fields: &[Field] = match kind {
        TableKind::Nodes => &[Field::Junction, Field::Attraction],
        TableKind::Links => &[
            Field::UnbuiltLength,
            Field::Via,
            Field::Kind,
            Field::Time,
            Field::UnbuiltTime,
            Field::LinkLabel,
            Field::Plans,
        ],
        TableKind::Demand => &[],
    };
    let column_of = |field: Field| match asked.columns.get(&field) {
        Some(name) => table.find_column(name),
        None if field.since() == 3 => {
            let is_named = |name: &String| name.split(" (").next() == Some(field.name());
            table.header.iter().position(is_named).filter(|_| asked.version >= 3)
        }
        None => (0..table.header.len()).find(|&column| holds(table, column, field, asked)).or_else(|| {
            let holds_lines = |&column: &usize| {
                table.values(column).next().is_some_and(|cell| cell.starts_with(['L', 'M']))
                    && has_shapes(table, column)
            };
            (0..table.width()).filter(|_| field == Field::Via && table.kind.is_none()).find(holds_lines)
        }),
    };
    fields.iter().filter_map(|&field| Some((field, column_of(field)?))).collect()
}

/// The first few cells tell, and a later one that is none is a fault to report.
fn has_shapes(table: &Table, column: usize) -> bool {
    table.values(column).next().is_some() && table.values(column).take(50).all(|cell| Shape::parse(cell).is_some())
}

/// Whether the column has the field's name, and is not another program's of that name.
fn holds(table: &Table, column: usize, field: Field, asked: Asked) -> bool {
    // Formats that have true and false use them. OpenStreetMap's `junction=yes` is a kind of crossing.
    let is_answer = |cell: &str| match table.kind {
        None => truth_of(cell).is_some(),
        Some(_) => cell.eq_ignore_ascii_case("true") || cell.eq_ignore_ascii_case("false"),
    };
    let is_ours = || match field {
        Field::Junction => asked.version >= 2 || table.values(column).all(is_answer),
        Field::Via if asked.version >= 2 && table.header[column] == VIA => true,
        Field::Via => has_shapes(table, column),
        _ => true,
    };
    table.has_fields_by_name && field_of(&table.header[column]) == Some(field) && is_ours()
}
