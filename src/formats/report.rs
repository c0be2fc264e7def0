//! What passes between the page's two wasm modules when files are brought in.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::assumptions::Questions;
use super::{ColumnRole, Doubt, Listing, TableMapping};

/// All that the page shows of how files were read. It has the tables even if they give no network.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[allow(clippy::struct_excessive_bools, reason = "they are independent facts")]
pub struct ImportReport {
    /// None for a document in our own format.
    pub tables: Vec<TableView>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    pub doubts: Vec<Doubt>,
    /// Without the doubts.
    pub warnings: Vec<String>,
    pub questions: Questions,
    pub counts: ImportCounts,
    pub is_on_globe: bool,
    /// Whether it has neither links nor positions, so that only the atlas could place its towns.
    pub is_unplaced: bool,
    /// Whether the files give links and every position themselves.
    pub is_whole: bool,
    pub names: PlaceNames,
    /// Whether its towns are places on streets.
    pub has_streets: bool,
    /// Of an extract that is too large, the places round which a part could be read.
    pub centres: Vec<ExtractCentre>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ExtractCentre {
    /// None for the middle of the extract.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub longitude: f64,
    pub latitude: f64,
}

/// What the atlas needs to know of the files.
#[derive(Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct PlaceNames {
    /// The lines of a lone file that could be a list of names and nothing else.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub list: Option<Vec<String>>,
    /// The state or country of each town that has one, by its id.
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, string>"))]
    pub regions: BTreeMap<String, String>,
}

/// Of what the files themselves say, without what is proposed.
#[derive(Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct ImportCounts {
    pub towns: usize,
    pub junctions: usize,
    /// Of the towns that have one.
    pub population: f64,
    pub links: usize,
    pub existing: usize,
    /// Of all links, if each has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length_unit: Option<String>,
    /// Of the links that have one, if any has.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost_unit: Option<String>,
    /// With trips between them, in either direction.
    pub pairs: usize,
    pub trips: f64,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct TableView {
    pub mapping: TableMapping,
    pub row_count: usize,
    /// The first columns' names, and the first rows' cells in them.
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// What each header says of its unit, should it be given a role.
    pub units: Vec<String>,
    /// What it could be said to list, and the roles that its columns can then have.
    pub choices: Vec<Listing>,
    pub roles: Vec<ColumnRole>,
    /// Whether it could be a list as well as a matrix.
    pub has_both_shapes: bool,
}
