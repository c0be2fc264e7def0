//! Nodes and links as rows of named values, which CSV, `GeoJSON` and `GraphML` all write.

use std::collections::HashSet;

use serde_json::{Value, json};

use crate::formats::table::{MAX_ATTRIBUTES, may_have_a_role};
use crate::network::derived::Measure;
use crate::network::version::{JUNCTION, UNBUILT_LENGTH, VIA};
use crate::network::{Coordinates, Extra, Link, Network, Node};
use crate::problem::Problem;

/// Named columns, and a row of values for each node, link or pair.
pub struct Records {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Value>>,
}

impl Records {
    /// Leaves out the columns after the first `always` that no row fills.
    pub fn new(columns: &[&str], always: usize, rows: &[Vec<Value>]) -> Self {
        let used: Vec<usize> =
            (0..columns.len()).filter(|&at| at < always || rows.iter().any(|row| !row[at].is_null())).collect();
        let rows = rows.iter().map(|row| used.iter().map(|&at| row[at].clone()).collect()).collect();
        Self { columns: used.iter().map(|&at| columns[at].to_owned()).collect(), rows }
    }

    /// Adds a column for each key of the rows' `data`. One that could be taken for a role starts with "data.".
    fn with_data<'a>(mut self, holders: impl Iterator<Item = &'a Extra> + Clone) -> Self {
        let objects = holders.map(|holder| holder.get("data").and_then(Value::as_object));
        let mut seen = HashSet::new();
        let keys =
            objects.clone().flatten().flat_map(Extra::keys).filter(|key| !key.trim().is_empty() && seen.insert(*key));
        let keys: Vec<&String> = keys.take(MAX_ATTRIBUTES - self.columns.len() - 3).collect();
        for (row, data) in self.rows.iter_mut().zip(objects) {
            let flat = |value: &Value| {
                if value.is_object() || value.is_array() { json!(value.to_string()) } else { value.clone() }
            };
            row.extend(keys.iter().map(|&key| data.and_then(|data| data.get(key)).map_or(Value::Null, flat)));
        }
        self.columns
            .extend(keys.into_iter().map(|key| if may_have_a_role(key) { format!("data.{key}") } else { key.clone() }));
        self
    }

    pub fn fields<'a>(&'a self, row: &'a [Value]) -> impl Iterator<Item = (&'a str, &'a Value)> {
        self.columns.iter().map(String::as_str).zip(row).filter(|(_, value)| !value.is_null())
    }
}

pub fn demand_records(network: &Network) -> Records {
    let rows: Vec<_> =
        network.demand.iter().map(|row| vec![json!(row.source), json!(row.target), json!(row.trips)]).collect();
    Records::new(&["source", "target", "trips"], 3, &rows).with_data(network.demand.iter().map(|row| &row.extra))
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
    .with_data(network.nodes.iter().map(|node| &node.extra))
}

pub fn link_records(network: &Network, problem: &Problem, marks: Option<&[(bool, f64)]>) -> Records {
    // A flow that is a product of populations says little, so its share of all is given too.
    let has_populations =
        network.demand.is_empty() && network.nodes.iter().any(|node| node.weight.is_some_and(|weight| weight != 1.0));
    let all_trips = has_populations.then(|| problem.survey().total_weight).filter(|&all| all > 0.0);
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
            json!(mark.zip(all_trips).map(|(m, all)| (m.1 / all * 1e6).round() / 1e6)),
            json!((!derived.is_empty()).then(|| derived.join(" "))),
            json!(Some(network.via(index)).filter(|via| !via.is_empty()).map(|via| json!(via).to_string())),
        ];
        [json!(link.source), json!(link.target)].into_iter().chain(values).collect()
    };
    let rows: Vec<Vec<Value>> = network.links.iter().enumerate().map(row).collect();
    Records::new(
        &[
            "source",
            "target",
            "length",
            UNBUILT_LENGTH,
            "cost",
            "status",
            "auto",
            "built",
            "flow",
            "share",
            "derived",
            VIA,
        ],
        3,
        &rows,
    )
    .with_data(network.links.iter().map(|link| &link.extra))
}

/// A value as text, with no ".0" after a whole number.
pub fn plain(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string().trim_end_matches(".0").to_owned(),
    }
}
