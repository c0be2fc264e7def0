//! Writes a network, with the chosen links and their traffic, in forms that `read` takes back.

mod csv;
mod geojson;
mod graphml;

use serde::Deserialize;
use serde_json::{Value, json};

pub(super) use self::csv::needs_guard;
pub use self::csv::write_table;
use super::File;
use crate::error::Result;
use crate::network::{Coordinates, FORMAT_VERSION, Network, Problem};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Json,
    /// A file each for nodes, links and any demand.
    Csv,
    Geojson,
    Graphml,
}

/// Named columns, and a row of values for each node or link.
struct Records {
    columns: Vec<&'static str>,
    rows: Vec<Vec<Value>>,
}

impl Records {
    /// Leaves out the columns after the first `always` that no row fills.
    fn new(columns: &[&'static str], always: usize, rows: &[Vec<Value>]) -> Self {
        let used: Vec<usize> =
            (0..columns.len()).filter(|&at| at < always || rows.iter().any(|row| !row[at].is_null())).collect();
        let rows = rows.iter().map(|row| used.iter().map(|&at| row[at].clone()).collect()).collect();
        Self { columns: used.iter().map(|&at| columns[at]).collect(), rows }
    }

    fn fields<'a>(&'a self, row: &'a [Value]) -> impl Iterator<Item = (&'static str, &'a Value)> {
        self.columns.iter().copied().zip(row).filter(|(_, value)| !value.is_null())
    }
}

/// With `chosen`, each link is marked `built` or not, and has its `flow`.
pub fn write(network: &Network, format: Format, chosen: Option<&[usize]>) -> Result<Vec<File>> {
    let problem = Problem::new(network)?;
    let marks = |chosen: &[usize]| -> Result<Vec<(bool, f64)>> {
        let built = problem.link_set(chosen)?;
        Ok(problem.evaluate(chosen)?.flows.into_iter().enumerate().map(|(link, flow)| (built[link], flow)).collect())
    };
    let marks = chosen.map(marks).transpose()?;
    let (nodes, links) = (node_records(network), link_records(network, &problem, marks.as_deref()));
    let texts = match format {
        Format::Json => vec![(".json", native(network, marks.as_deref()))],
        Format::Csv => self::csv::files(network, &nodes, &links),
        Format::Geojson => vec![(".geojson", geojson::text(network, &problem, &nodes, &links))],
        Format::Graphml => vec![(".graphml", graphml::text(network, &nodes, &links))],
    };
    Ok(texts
        .into_iter()
        .map(|(ending, text)| File { name: file_stem(network) + ending, bytes: text.into_bytes() })
        .collect())
}

fn file_stem(network: &Network) -> String {
    let name: String = network
        .name
        .iter()
        .flat_map(|name| name.chars())
        .take(60)
        .map(|c| if c.is_alphanumeric() { c } else { ' ' })
        .collect();
    Some(name.split_whitespace().collect::<Vec<_>>().join("-"))
        .filter(|stem| !stem.is_empty())
        .unwrap_or("network".into())
}

fn native(network: &Network, marks: Option<&[(bool, f64)]>) -> String {
    let mut network = Network { version: Some(FORMAT_VERSION), ..network.clone() };
    for (link, (built, flow)) in network.links.iter_mut().zip(marks.unwrap_or_default()) {
        link.extra.extend([("built".to_owned(), json!(built)), ("flow".to_owned(), json!(flow))]);
    }
    serde_json::to_string_pretty(&network).unwrap_or_default() + "\n"
}

fn node_records(network: &Network) -> Records {
    let [x, y] = if network.coordinates == Some(Coordinates::Lonlat) { ["longitude", "latitude"] } else { ["x", "y"] };
    let row = |node: &crate::Node| {
        vec![json!(node.id), json!(node.weight.unwrap_or(1.0)), json!(node.label), json!(node.x), json!(node.y)]
    };
    Records::new(&["id", "weight", "label", x, y], 2, &network.nodes.iter().map(row).collect::<Vec<_>>())
}

fn link_records(network: &Network, problem: &Problem, marks: Option<&[(bool, f64)]>) -> Records {
    let row = |(index, link): (usize, &crate::Link)| {
        let (length, mark) = (problem.graph.edges[index].length, marks.map(|marks| marks[index]));
        let values = [
            json!(length),
            json!(link.cost),
            json!(link.status),
            json!(link.auto),
            json!(mark.map(|m| m.0)),
            json!(mark.map(|m| m.1)),
        ];
        [json!(link.source), json!(link.target)].into_iter().chain(values).collect()
    };
    let rows: Vec<Vec<Value>> = network.links.iter().enumerate().map(row).collect();
    Records::new(&["source", "target", "length", "cost", "status", "auto", "built", "flow"], 3, &rows)
}

/// A value as text, with no ".0" after a whole number.
fn plain(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string().trim_end_matches(".0").to_owned(),
    }
}
