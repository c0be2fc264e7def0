//! Writes a network, with the chosen links and their traffic, in forms that `read` takes back.

mod csv;
mod geojson;
mod graphml;
mod native;
mod records;

use serde::Deserialize;

pub use self::csv::write_table;
#[cfg(feature = "wasm")]
pub use self::native::bytes as write_native;
use self::records::{link_records, node_records};
use super::solution_marks::clear_solution;
use super::{File, check_size};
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
    /// A file each for nodes, links, any demand, and from version 2 the network's own fields.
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
    let (demand, mut network) = (network.demand.as_slice(), network.without_demand());
    if format == Format::Json && chosen.is_some() {
        clear_solution(&mut network, Some(&problem));
    }
    let network = &mut network;
    network.lower_version();
    let marks = |chosen: &[usize]| -> Result<Vec<(bool, f64)>> {
        let built = problem.link_set(chosen)?;
        Ok(problem.evaluate(chosen)?.flows.into_iter().enumerate().map(|(link, flow)| (built[link], flow)).collect())
    };
    let marks = chosen.map(marks).transpose()?;
    let records = || (node_records(network), link_records(network, demand, &problem, marks.as_deref()));
    let contents = match format {
        Format::Json => vec![(".json", native::bytes(&marked(network, marks.as_deref()), demand.iter()))],
        Format::Csv => self::csv::files(network, &records(), demand),
        Format::Geojson => vec![(".geojson", geojson::bytes(network, &records(), demand))],
        Format::Graphml => vec![(".graphml", graphml::bytes(network, &records(), demand))],
    };
    let file = |(ending, bytes): (&str, Vec<u8>)| {
        let name = file_stem(network) + ending;
        // It could not be opened again.
        check_size(&name, bytes.len()).map(|()| File { name, bytes })
    };
    contents.into_iter().map(file).collect()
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

fn marked(network: &Network, marks: Option<&[(bool, f64)]>) -> Network {
    let mut network = network.clone();
    for (link, &(built, flow)) in network.links.iter_mut().zip(marks.unwrap_or_default()) {
        link.set_solution(built, flow);
    }
    network
}
