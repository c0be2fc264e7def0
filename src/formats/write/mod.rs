//! Writes a network, with the chosen links and their traffic, in forms that `read` takes back.

mod csv;
mod geojson;
mod graphml;
mod records;

use serde::Deserialize;

pub use self::csv::write_table;
use self::records::{link_records, node_records};
use super::File;
use super::solution_marks::without_solution;
use crate::error::Result;
use crate::network::Network;
use crate::problem::Problem;

/// What [`write()`] can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Format {
    /// The native format, and the only one that keeps every field.
    Json,
    /// A file each for nodes, links, any demand, and in version 2 the network's own fields.
    Csv,
    /// A point for each node, and a line for each link.
    Geojson,
    /// For graph libraries and editors.
    Graphml,
}

/// The network as files, of the lowest version that can express it. With `chosen`, each link is marked
/// `built` or not, and has its `flow`.
///
/// ```
/// # use optnet::{Format, grid, write};
/// let files = write(&grid(1)?, Format::Csv, Some(&[0, 1, 3]))?;
/// assert_eq!(files[1].name, "Grid-of-1-1-cells-links.csv");
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn write(network: &Network, format: Format, chosen: Option<&[usize]>) -> Result<Vec<File>> {
    let problem = Problem::new(network)?;
    let network = &mut network.clone();
    network.lower_version();
    let marks = |chosen: &[usize]| -> Result<Vec<(bool, f64)>> {
        let built = problem.link_set(chosen)?;
        Ok(problem.evaluate(chosen)?.flows.into_iter().enumerate().map(|(link, flow)| (built[link], flow)).collect())
    };
    let marks = chosen.map(marks).transpose()?;
    let (nodes, links) = (node_records(network), link_records(network, &problem, marks.as_deref()));
    let texts = match format {
        Format::Json => vec![(".json", native(network, marks.as_deref()))],
        Format::Csv => self::csv::files(network, &nodes, &links),
        Format::Geojson => vec![(".geojson", geojson::text(network, &nodes, &links))],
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
    let mut network = network.clone();
    if marks.is_some() {
        network = without_solution(network);
    }
    for (link, &(built, flow)) in network.links.iter_mut().zip(marks.unwrap_or_default()) {
        link.set_solution(built, flow);
    }
    serde_json::to_string_pretty(&network).unwrap_or_default() + "\n"
}
