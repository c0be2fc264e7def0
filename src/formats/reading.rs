//! What `read` gives.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{ColumnNames, Doubt, FieldColumns, Mapping, TableKind};
use crate::network::Network;

/// How a table or matrix was understood.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct TableSummary {
    /// Its key in [`ReadOptions::tables`](super::ReadOptions::tables).
    pub name: String,
    /// What it was read as.
    pub kind: TableKind,
    /// Without the header.
    pub rows: usize,
    /// Empty for a matrix.
    pub columns: Vec<String>,
    /// The column that was taken for each role.
    pub roles: ColumnNames,
}

/// What [`read`](crate::read) made of the files.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Reading {
    /// Checked, and ready to solve.
    pub network: Network,
    /// Everything that was guessed, merged, dropped or estimated.
    pub warnings: Vec<String>,
    /// For correcting a guess through [`ReadOptions`](super::ReadOptions).
    pub tables: Vec<TableSummary>,
}

/// A [`Reading`], with what that has no room for.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FullReading {
    /// What [`read`](crate::read) gives.
    #[serde(flatten)]
    pub reading: Reading,
    /// The column that was taken for each [`Field`].
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub fields: FieldColumns,
    /// The guesses that may well be wrong.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub doubts: Vec<Doubt>,
    /// Whether the files are exports of [`write`](crate::write), and so leave nothing unsaid.
    #[serde(rename = "isExport", skip_serializing_if = "std::ops::Not::not")]
    pub is_export: bool,
    /// How each table was read, for [`read_with_mapping`](crate::read_with_mapping).
    #[serde(skip_serializing_if = "Mapping::is_empty")]
    pub mapping: Mapping,
    /// The links that a table calls candidates, and that so are no open question.
    #[serde(skip)]
    pub(crate) stated_candidates: Vec<usize>,
    /// The state or country of each town that has one, by its id.
    #[serde(skip)]
    pub(crate) regions: BTreeMap<String, String>,
}
