//! Ways to overrule single guesses of `read`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{ColumnNames, TableKind};
use crate::network::Coordinates;

/// Ways to overrule the guesses about one table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields, expecting = "an object")]
pub struct TableOptions {
    /// Guessed if absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kind: Option<TableKind>,
    /// Roles that are not named are guessed.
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
    /// Guessed from the headers and the numbers if absent.
    pub coordinates: Option<Coordinates>,
    /// The decimal mark.
    #[cfg_attr(feature = "wasm", tsify(type = "\".\" | \",\""))]
    pub decimal: Option<char>,
    /// A label such as `windows-1252` or `shift_jis`.
    pub encoding: Option<String>,
}
