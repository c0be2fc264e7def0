//! A guess that may well be wrong, and the way to the other reading.

use std::fmt::Display;

use serde::Serialize;

use super::mapping::{Listing, TableMapping};
use super::{ColumnNames, Role, TableOptions};

/// A guess that may well be wrong.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Doubt {
    /// The table that it is about, by its key in [`ReadOptions::tables`](super::ReadOptions::tables).
    pub table: String,
    /// The warnings start with this too.
    pub message: String,
    /// The options that give the next best reading, where options can.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub other: Option<TableOptions>,
    /// The next best reading, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub remedy: Option<Remedy>,
}

/// Another way to read a table.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Remedy {
    /// What it does, as for a button.
    pub label: String,
    /// To put in place of the table's own.
    pub mapping: TableMapping,
}

impl Doubt {
    pub(crate) fn new(table: &str, message: impl Display) -> Self {
        Self { table: table.to_owned(), message: format!("Unsure: {message}"), other: None, remedy: None }
    }

    pub(crate) fn or(self, label: impl Display, mapping: TableMapping) -> Self {
        Self { remedy: Some(Remedy { label: label.to_string(), mapping }), ..self }
    }

    pub(crate) fn or_as(self, listing: Listing) -> Self {
        let label = match listing {
            Listing::Nodes => "Read it as towns",
            Listing::Links => "Read it as links",
            Listing::Costs => "Read it as costs",
            Listing::Demand => "Read it as trips",
            Listing::Nothing => "Leave it out",
        };
        let other = listing.kind().map(|kind| TableOptions { kind: Some(kind), ..TableOptions::default() });
        let mapping = TableMapping { lists: Some(listing), ..TableMapping::new(&self.table) };
        Self { other, ..self.or(label, mapping) }
    }

    /// With each of these roles in that column, or in none.
    pub(crate) fn or_with(self, label: impl Display, mapping: &TableMapping, roles: &[(Role, Option<&str>)]) -> Self {
        let named = roles.iter().map(|&(role, column)| (role, column.unwrap_or_default().to_owned()));
        let other = Some(TableOptions { kind: None, columns: ColumnNames(named.collect()) });
        let mapping = roles.iter().fold(mapping.clone(), |mapping, &(role, column)| mapping.with_role(role, column));
        Self { other, ..self.or(label, mapping) }
    }
}
