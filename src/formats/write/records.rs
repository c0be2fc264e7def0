//! Nodes and links as rows of named values, which CSV, `GeoJSON` and `GraphML` all write.

use serde_json::{Value, json};

use crate::network::derived::Measure;
use crate::network::version::{JUNCTION, UNBUILT_LENGTH, VIA};
use crate::network::{Coordinates, Link, Network, Node, Problem};

/// Named columns, and a row of values for each node or link.
pub struct Records {
    pub columns: Vec<&'static str>,
    pub rows: Vec<Vec<Value>>,
}

impl Records {
    /// Leaves out the columns after the first `always` that no row fills.
    pub fn new(columns: &[&'static str], always: usize, rows: &[Vec<Value>]) -> Self {
        let used: Vec<usize> =
            (0..columns.len()).filter(|&at| at < always || rows.iter().any(|row| !row[at].is_null())).collect();
        let rows = rows.iter().map(|row| used.iter().map(|&at| row[at].clone()).collect()).collect();
        Self { columns: used.iter().map(|&at| columns[at]).collect(), rows }
    }

    pub fn fields<'a>(&'a self, row: &'a [Value]) -> impl Iterator<Item = (&'static str, &'a Value)> {
        self.columns.iter().copied().zip(row).filter(|(_, value)| !value.is_null())
    }
}

pub fn node_records(network: &Network) -> Records {
    let [x, y] = if network.coordinates == Some(Coordinates::Lonlat) { ["longitude", "latitude"] } else { ["x", "y"] };
    let has_junctions = (0..network.nodes.len()).any(|node| network.is_junction(node));
    let row = |(index, node): (usize, &Node)| {
        let junction = json!(has_junctions.then(|| network.is_junction(index)));
        vec![
            json!(node.id),
            json!(node.weight.unwrap_or(1.0)),
            json!(node.label),
            json!(node.x),
            json!(node.y),
            junction,
        ]
    };
    Records::new(
        &["id", "weight", "label", x, y, JUNCTION],
        2,
        &network.nodes.iter().enumerate().map(row).collect::<Vec<_>>(),
    )
}

pub fn link_records(network: &Network, problem: &Problem, marks: Option<&[(bool, f64)]>) -> Records {
    let row = |(index, link): (usize, &Link)| {
        let (length, mark) = (problem.lengths[index], marks.map(|marks| marks[index]));
        let derived: Vec<_> =
            Measure::ALL.into_iter().filter(|&measure| link.is_derived(measure)).map(Measure::name).collect();
        let values = [
            json!(length),
            json!(network.unbuilt_length(index)),
            json!(link.cost),
            json!(link.status),
            json!(link.auto),
            json!(mark.map(|m| m.0)),
            json!(mark.map(|m| m.1)),
            json!((!derived.is_empty()).then(|| derived.join(" "))),
            json!(Some(network.via(index)).filter(|via| !via.is_empty()).map(|via| json!(via).to_string())),
        ];
        [json!(link.source), json!(link.target)].into_iter().chain(values).collect()
    };
    let rows: Vec<Vec<Value>> = network.links.iter().enumerate().map(row).collect();
    Records::new(
        &["source", "target", "length", UNBUILT_LENGTH, "cost", "status", "auto", "built", "flow", "derived", VIA],
        3,
        &rows,
    )
}

/// A value as text, with no ".0" after a whole number.
pub fn plain(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string().trim_end_matches(".0").to_owned(),
    }
}
