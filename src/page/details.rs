//! One node, link or row of demand, as the page's forms show it.

use serde::Serialize;

use crate::document::{Document, Key, LinkId, Measure, NodeId, Role, RowId};
use crate::streets::{data_of, source_id_of};

/// The id of a proposed junction is made of its towns' ids, which may not be their names.
pub fn node_name(document: &Document, id: NodeId) -> String {
    let node = &document.nodes()[id];
    if node.role != Role::ProposedJunction {
        return node.name().to_owned();
    }
    let name_of = |part| document.find_node(part).map_or(part, |town| document.nodes()[town].name());
    node.id.split('+').map(name_of).collect::<Vec<_>>().join("+")
}

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct NodeDetails {
    pub x: f64,
    pub y: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub attraction: Option<f64>,
}

impl NodeDetails {
    pub fn of(document: &Document, id: NodeId) -> Self {
        let node = &document.nodes()[id];
        let [x, y] = node.position().unwrap_or_default();
        Self { x, y, weight: node.weight, attraction: node.attraction }
    }
}

/// The values that the user gave it, and those that it has without them.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct LinkDetails {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unbuilt_length: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    pub default_cost: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub default_time: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unbuilt_time: Option<f64>,
    /// A time, or in an untimed network a length.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub default_unbuilt: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    pub kind: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source_id: Option<String>,
}

impl LinkDetails {
    pub fn of(document: &Document, id: LinkId) -> Self {
        let link = &document.links()[id];
        Self {
            length: link.length.and_then(Measure::given),
            unbuilt_length: link.unbuilt_length.filter(|_| !link.estimated.unbuilt_length),
            time: link.time,
            default_time: document.default_time(id),
            unbuilt_time: link.unbuilt_time,
            default_unbuilt: document.default_unbuilt(id).map(|unbuilt| unbuilt.travel),
            label: link.label.clone(),
            source_id: source_id_of(data_of(link)),
            kind: document.kind_name(id).to_owned(),
            cost: link.cost.and_then(Measure::given),
            default_cost: link.cost.and_then(Measure::estimated).unwrap_or_else(|| document.default_cost(id)),
        }
    }
}

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct RowDetails {
    pub key: usize,
    /// Of its source and its target.
    pub names: [String; 2],
    pub trips: f64,
}

impl RowDetails {
    pub fn of(document: &Document, key: usize) -> Option<Self> {
        let row = document.rows().get(RowId::of_slot(key))?;
        Some(Self { key, names: row.ends.map(|end| node_name(document, end)), trips: row.trips })
    }

    /// O(`first` + `count`).
    pub fn page(document: &Document, first: usize, count: usize) -> Vec<Self> {
        document.rows().ids().skip(first).take(count).filter_map(|id| Self::of(document, id.slot())).collect()
    }
}
