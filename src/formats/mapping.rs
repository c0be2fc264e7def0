//! How tables are read, as plain data. `read` infers it, and takes it back changed or for other files.

use serde::{Deserialize, Serialize};

use super::{ColumnRole, TableKind};
use crate::network::{LinkStatus, Units};

/// How each table is read.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(deny_unknown_fields, expecting = "an object")]
#[non_exhaustive]
pub struct Mapping {
    /// A table that none of these is for is inferred.
    pub tables: Vec<TableMapping>,
    /// Lengths and costs are turned into these where they can be, and else into those of the first table.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub units: Option<Units>,
    /// Of an OpenStreetMap file, only this part is read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub around: Option<Circle>,
    /// Whether each link is to be known again by [`Link::source_id`](crate::Link::source_id): a row with no id then
    /// keeps its number from 1 as `data.row`, and a `GraphML` edge its id.
    #[serde(default, rename = "identifyLinks", skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub identify_links: bool,
}

/// A part of the globe.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(deny_unknown_fields, expecting = "an object with longitude, latitude and radius")]
#[non_exhaustive]
pub struct Circle {
    /// Of its centre.
    pub longitude: f64,
    /// Likewise.
    pub latitude: f64,
    /// In km.
    pub radius: f64,
}

impl Circle {
    /// With a radius in km.
    pub fn new(longitude: f64, latitude: f64, radius: f64) -> Self {
        Self { longitude, latitude, radius }
    }
}

impl Mapping {
    pub(crate) fn is_empty(&self) -> bool {
        self.tables.is_empty() && self.around.is_none()
    }
}

/// How one table is read. With both `lists` and `columns`, nothing about it is guessed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "an object")]
#[non_exhaustive]
pub struct TableMapping {
    /// Where no table has this name, it is for one that has these columns.
    pub name: String,
    /// What the table holds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lists: Option<Listing>,
    /// Whether it has a row and a column for each town.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub is_matrix: Option<bool>,
    /// Whether the first row of a list names its columns.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub has_header: Option<bool>,
    /// Whether one column holds both ends, as in `Leeds – York`. It then counts as two, `from` and `to`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub has_joined_ends: Option<bool>,
    /// Those of a list. One that is left out has no role, and one that comes twice has two.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub columns: Option<Vec<ColumnMapping>>,
    /// Of a matrix's cells.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    /// Of the links that have none of their own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub status: Option<LinkStatus>,
    /// Whether links with a `highway` become streets for cycling, as those of OpenStreetMap do.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub are_streets: Option<bool>,
    /// Whether places beside streets only draw trips, as jobs and schools do.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub are_destinations: Option<bool>,
    /// The other tables refer to these towns by their rows, counted from this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub first_number: Option<u32>,
    /// Names that are no towns, such as that of a total. Whatever has one is left out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub leave_out: Vec<String>,
}

impl TableMapping {
    /// One that leaves everything to be inferred.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub(crate) fn columns(&self) -> &[ColumnMapping] {
        self.columns.as_deref().unwrap_or_default()
    }

    pub(crate) fn with_length_unit(mut self, unit: &str) -> Self {
        let length = self.columns.iter_mut().flatten().find(|column| column.role == Some(ColumnRole::Length));
        *length.map_or(&mut self.unit, |length| &mut length.unit) = Some(unit.to_owned());
        self
    }

    /// The role goes to that column alone, or to none.
    pub(crate) fn with_role(mut self, role: impl Into<ColumnRole>, name: Option<&str>) -> Self {
        let role = Some(role.into());
        for column in self.columns.iter_mut().flatten() {
            if Some(column.name.as_str()) == name {
                column.role = role;
            } else if column.role == role {
                (column.role, column.unit) = (None, None);
            }
        }
        self
    }
}

/// What a table holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Listing {
    /// A place a row.
    Nodes,
    /// A link a row, or a matrix of distances.
    Links,
    /// A matrix of the costs of building the other tables' links.
    Costs,
    /// Trips between two places a row, or a matrix of them.
    Demand,
    /// It is left out.
    Nothing,
}

impl Listing {
    pub(crate) fn kind(self) -> Option<TableKind> {
        match self {
            Self::Nodes => Some(TableKind::Nodes),
            Self::Links | Self::Costs => Some(TableKind::Links),
            Self::Demand => Some(TableKind::Demand),
            Self::Nothing => None,
        }
    }
}

impl From<TableKind> for Listing {
    fn from(kind: TableKind) -> Self {
        match kind {
            TableKind::Nodes => Self::Nodes,
            TableKind::Links => Self::Links,
            TableKind::Demand => Self::Demand,
        }
    }
}

/// What one column holds.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(deny_unknown_fields, expecting = "an object")]
#[non_exhaustive]
pub struct ColumnMapping {
    /// Its header, or `column 3` for the third.
    pub name: String,
    /// Without one, its cells are kept under `data`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub role: Option<ColumnRole>,
    /// Such as `km`, `min` or `M€`; `M€/km` for a cost rate; `degrees` or `plane` for a position.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
}

impl ColumnMapping {
    /// One with no unit.
    pub fn new(name: impl Into<String>, role: ColumnRole) -> Self {
        Self { name: name.into(), role: Some(role), unit: None }
    }
}

/// The unit of positions on the globe, and of any others.
pub const DEGREES: &str = "degrees";
pub const PLANE: &str = "plane";
