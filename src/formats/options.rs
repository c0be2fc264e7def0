//! What `read` takes and gives besides files and a network.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::network::{Coordinates, Network, version};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// One end of a link or a trip.
    Source,
    /// The other end.
    Target,
    /// Of a link.
    Length,
    /// Of building a link.
    Cost,
    /// A [`LinkStatus`](crate::LinkStatus), under any of its usual names.
    Status,
    /// Whether the planner proposed the link.
    Auto,
    /// Between two nodes.
    Trips,
    /// What links call a node.
    Id,
    /// A node's name for people.
    Label,
    /// Or the longitude.
    X,
    /// Or the latitude.
    Y,
    /// Of a node, such as its population.
    Weight,
}

/// What else a column can hold, since format version 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Field {
    /// Of a link, before it is built.
    UnbuiltLength,
    /// Whether a node is one.
    Junction,
    /// A link's polyline: a list of points in JSON, or its whole line in well-known text.
    Via,
    /// Of a link. This and the rest are of version 3, and only our own exports have them unasked.
    Kind,
    /// A link's minutes once it is built.
    Time,
    /// A link's minutes before it is built.
    UnbuiltTime,
    /// The name of a link's street or line.
    LinkLabel,
    /// The saved plans that build a link, as a list in JSON.
    Plans,
    /// Of a node, such as its jobs.
    Attraction,
}

impl Field {
    /// Its name in the native format, and in our exports.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::UnbuiltLength => version::UNBUILT_LENGTH,
            Self::Junction => version::JUNCTION,
            Self::Via => version::VIA,
            Self::Kind => version::KIND,
            Self::Time => version::TIME,
            Self::UnbuiltTime => version::UNBUILT_TIME,
            Self::LinkLabel => version::LABEL,
            Self::Plans => version::PLANS,
            Self::Attraction => version::ATTRACTION,
        }
    }

    /// The format version that added it.
    pub(crate) fn since(self) -> u32 {
        if self <= Self::Via { 2 } else { 3 }
    }
}

/// As [`ColumnNames`], for each [`Field`].
pub type FieldColumns = BTreeMap<Field, String>;

/// For each role a column's header, or `column 3` for the third, or an empty text for none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(type = "Partial<Record<Role, string>>"))]
pub struct ColumnNames(pub BTreeMap<Role, String>);

/// What a table lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum TableKind {
    /// A place a row.
    Nodes,
    /// Two ends a row, and perhaps a length, cost and status.
    Links,
    /// Two ends and their trips a row.
    Demand,
}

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

/// How a table or matrix was understood.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct TableSummary {
    /// Its key in [`ReadOptions::tables`].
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
    /// For correcting a guess through [`ReadOptions`].
    pub tables: Vec<TableSummary>,
}

/// A guess that may well be wrong.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Doubt {
    /// The table that it is about, by its key in [`ReadOptions::tables`].
    pub table: String,
    /// The warnings start with this too.
    pub message: String,
    /// The options that give the next best reading, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub other: Option<TableOptions>,
}

impl Doubt {
    pub(crate) fn new(table: &str, message: impl std::fmt::Display) -> Self {
        Self { table: table.to_owned(), message: format!("Unsure: {message}"), other: None }
    }

    pub(crate) fn or_as(self, kind: TableKind) -> Self {
        Self { other: Some(TableOptions { kind: Some(kind), ..TableOptions::default() }), ..self }
    }

    pub(crate) fn or_without(self, role: Role) -> Self {
        self.or_with([(role, String::new())])
    }

    pub(crate) fn or_with(self, columns: impl IntoIterator<Item = (Role, String)>) -> Self {
        Self { other: Some(TableOptions { kind: None, columns: ColumnNames(columns.into_iter().collect()) }), ..self }
    }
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
}
