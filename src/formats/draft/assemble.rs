//! Adds the pieces of all files to one draft, each after those that it refers to.

use super::Draft;
use crate::error::{Error, Result, quoted};
use crate::formats::table::Layout;
use crate::formats::{Piece, ReadOptions, Reading, TableKind};

impl Draft {
    pub fn assemble(pieces: Vec<Piece>, files: &[&str], options: &ReadOptions) -> Result<Reading> {
        let mut draft = Self::default();
        let (mut tables, mut matrices, mut summaries) = (Vec::new(), Vec::new(), Vec::new());
        for piece in pieces {
            match piece {
                Piece::Warning(warning) => draft.warn(warning),
                Piece::Native { file, network } => draft.add_native(*network).map_err(|error| error.within(file))?,
                Piece::Table(table) if table.rows.is_empty() && table.kind.is_some() => {}
                Piece::Table(table) => tables.push((Layout::of(&table, options)?, table)),
                Piece::Matrix(matrix) => matrices.push(matrix),
            }
        }
        let named = |name: &String| {
            tables.iter().any(|(layout, table)| {
                layout.summary(table).roles.0.values().any(|used| used.eq_ignore_ascii_case(name.trim()))
            })
        };
        if let Some(name) =
            options.columns.0.values().find(|name| !name.is_empty() && !name.starts_with("column ") && !named(name))
        {
            return Err(Error::new("options.columns", format!("no table has a column {} to use so", quoted(name))));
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
        draft.finish(files, options).map_err(|error| error.within(files.join(", ")))?;
        Ok(Reading { network: draft.network, warnings: draft.warnings, tables: summaries })
    }
}
