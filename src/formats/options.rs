//! What `read` takes and gives besides files and a network.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::network::{Coordinates, Network};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Source,
    Target,
    Length,
    Cost,
    Status,
    Auto,
    Trips,
    Id,
    Label,
    X,
    Y,
    Weight,
}

/// For each role a column's header, or `column 3` for the third, or an empty text for none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(type = "Partial<Record<Role, string>>"))]
pub struct ColumnNames(pub BTreeMap<Role, String>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum TableKind {
    Nodes,
    Links,
    Demand,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields, expecting = "an object")]
pub struct TableOptions {
    pub kind: Option<TableKind>,
    pub columns: ColumnNames,
}

/// Ways to overrule what `read` would guess.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields, expecting = "an object")]
pub struct ReadOptions {
    /// For every table that has such a column.
    pub columns: ColumnNames,
    /// For one table, by the name in its summary.
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, TableOptions>"))]
    pub tables: BTreeMap<String, TableOptions>,
    pub coordinates: Option<Coordinates>,
    /// The decimal mark.
    #[cfg_attr(feature = "wasm", tsify(type = "\".\" | \",\""))]
    pub decimal: Option<char>,
    /// A label such as `windows-1252` or `shift_jis`.
    pub encoding: Option<String>,
}

/// How a table or matrix was understood.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct TableSummary {
    pub name: String,
    pub kind: TableKind,
    pub rows: usize,
    /// Empty for a matrix.
    pub columns: Vec<String>,
    pub roles: ColumnNames,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Reading {
    pub network: Network,
    /// Everything that was guessed, merged, dropped or estimated.
    pub warnings: Vec<String>,
    pub tables: Vec<TableSummary>,
}
