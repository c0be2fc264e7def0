//! Adds the pieces of all files to one draft, each after those that it refers to.

use super::Draft;
use crate::error::{Error, Result, quoted};
use crate::formats::table::{Asked, Layout, Table};
use crate::formats::{FieldColumns, Piece, ReadOptions, TableKind};

impl Draft {
    pub fn assemble(pieces: Vec<Piece>, files: &[&str], options: &ReadOptions, fields: &FieldColumns) -> Result<Self> {
        let files = files.iter().map(|&file| file.to_owned()).collect();
        let mut draft = Self { files, coordinates_asked: options.coordinates, ..Self::default() };
        let (mut natives, mut tables, mut matrices, mut summaries) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let asked =
            Asked { columns: fields, is_version_2: pieces.iter().any(|piece| matches!(piece, Piece::Version2(_))) };
        draft.states_version_2 = asked.is_version_2;
        for piece in pieces {
            match piece {
                Piece::Warning(warning) => draft.warn(warning),
                Piece::Native { file, network } => natives.push((file, *network)),
                Piece::Version2(fields) => draft.network.extra.extend(fields),
                Piece::Table(table) if table.rows.is_empty() && table.kind.is_some() => {}
                Piece::Table(table) => tables.push((Layout::of(&table, options, asked)?, table)),
                Piece::Matrix(matrix) => matrices.push(matrix),
            }
        }
        let taken = field_columns(&tables, fields)?;
        let is_version_2 =
            asked.is_version_2 || !taken.is_empty() || natives.iter().any(|native| native.1.is_version_2());
        draft.network.version = Some(1 + u32::from(is_version_2));
        for (file, native) in natives {
            draft.add_native(native).map_err(|error| error.within(file))?;
        }
        let named = |name: &String| {
            tables.iter().any(|(layout, table)| {
                layout.summary(table).roles.0.values().any(|used| used.eq_ignore_ascii_case(name.trim()))
            })
        };
        if let Some(name) =
            options.columns.0.values().find(|name| !name.is_empty() && !name.starts_with("column ") && !named(name))
        {
            return Err(no_column(name));
        }
        // Nodes come first, so that links and demand can refer to them.
        tables.sort_by_key(|(layout, _)| layout.kind);
        let (before, after) = tables.split_at(tables.partition_point(|(layout, _)| layout.kind != TableKind::Demand));
        for (layout, table) in before {
            table.add_to(&mut draft, layout, options.decimal)?;
        }
        matrices.sort_by_key(|matrix| matrix.kind == Some(TableKind::Demand));
        for matrix in &matrices {
            let guess = if draft.network.links.is_empty() { TableKind::Links } else { TableKind::Demand };
            summaries.push(matrix.add_to(&mut draft, matrix.kind.unwrap_or(guess))?);
        }
        for (layout, table) in after {
            table.add_to(&mut draft, layout, options.decimal)?;
        }
        summaries.splice(0..0, tables.iter().map(|(layout, table)| layout.summary(table)));
        Ok(Self { summaries, fields: taken, ..draft })
    }
}

/// The column that was taken for each field. One that was asked for must be there.
fn field_columns(tables: &[(Layout, Table)], asked: &FieldColumns) -> Result<FieldColumns> {
    let taken: FieldColumns = tables
        .iter()
        .flat_map(|(layout, table)| layout.fields.iter().map(|(&field, &column)| (field, table.column_name(column))))
        .collect();
    let missing = asked.iter().find(|(field, name)| !name.is_empty() && !taken.contains_key(field));
    missing.map_or(Ok(taken), |(_, name)| Err(no_column(name)))
}

fn no_column(name: &str) -> Error {
    Error::new("options.columns", format!("no table has a column {} to use so", quoted(name)))
}
