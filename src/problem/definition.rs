//! All that the solver needs of a document, as plain numbers that can be sent to another thread.

use serde::{Deserialize, Serialize};

use crate::document::{Document, Gravity, Key};
use crate::network::LinkStatus;

/// Nodes and links are in the network's order. The demand table goes apart, as it seldom changes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Definition {
    pub nodes: Vec<NodeDefinition>,
    pub links: Vec<LinkDefinition>,
    pub gravity: Gravity,
    pub is_timed: bool,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct NodeDefinition {
    /// By which the demand table knows it.
    pub slot: usize,
    pub is_town: bool,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct LinkDefinition {
    pub ends: [usize; 2],
    pub length: f64,
    /// What trips add up once it is built, and before: minutes, or in an untimed network lengths.
    pub travel: f64,
    pub unbuilt_travel: Option<f64>,
    pub cost: f64,
    pub status: LinkStatus,
}

impl Definition {
    pub fn of(document: &Document) -> Self {
        let indices = document.nodes().indices();
        let nodes =
            document.nodes().iter().map(|(id, node)| NodeDefinition { slot: id.slot(), is_town: node.is_town() });
        // `abs` turns -0 into 0.
        let links = document.links().iter().map(|(id, link)| LinkDefinition {
            ends: link.ends.map(|end| indices[end.slot()]),
            length: document.length(id).abs(),
            travel: document.travel(id).abs(),
            unbuilt_travel: document.unbuilt(id).map(|unbuilt| unbuilt.travel.abs()),
            cost: document.cost(id).abs(),
            status: document.status(id),
        });
        Self {
            nodes: nodes.collect(),
            links: links.collect(),
            gravity: document.gravity(),
            is_timed: document.is_timed(),
        }
    }
}

/// The rows that weigh anything, with their ends as [`NodeDefinition::slot`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DemandTable {
    pub rows: Vec<([u32; 2], f64)>,
    pub total: f64,
}

impl DemandTable {
    /// `None` if the document has no table, so that its towns' weights apply.
    pub fn of(document: &Document) -> Option<Self> {
        let counted = document.rows().values().filter(|row| row.trips > 0.0 && row.ends[0] != row.ends[1]);
        let mut rows = Vec::with_capacity(document.rows().len());
        rows.extend(counted.map(|row| (row.ends.map(|end| end.slot() as u32), row.trips)));
        let total = rows.iter().fold(0.0, |total, (_, trips)| total + trips);
        (!document.rows().is_empty()).then_some(Self { rows, total })
    }
}
