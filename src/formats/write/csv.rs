//! CSV that spreadsheets open without running anything.

use serde_json::{Value, json};

use super::records::{Records, demand_rows, plain};
use crate::formats::fields::{UNITS, as_cell, network_fields};
use crate::formats::table::needs_guard;
use crate::network::geometry::look_like_degrees;
use crate::network::version::{TIME, UNBUILT_LENGTH, UNBUILT_TIME};
use crate::network::{Demand, Network, Node};

/// The rows as CSV, with the byte-order mark by which Excel knows UTF-8.
///
/// ```
/// # use optnet::write_table;
/// assert_eq!(write_table(&[vec!["=A1".into(), 2.into()]]), "\u{feff}'=A1,2\r\n");
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn write_table(rows: &[Vec<Value>]) -> String {
    table_of(rows.iter())
}

fn table_of(rows: impl Iterator<Item = impl AsRef<[Value]>>) -> String {
    let cell = |value: &Value| {
        let text = plain(value);
        let text = if value.is_string() && needs_guard(&text) { format!("'{text}") } else { text };
        // Other delimiters are quoted too, for programs that guess which one a file has.
        if text.contains([',', ';', '\t', '|', '"', '\n', '\r']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        }
    };
    let lines = rows.map(|row| row.as_ref().iter().map(cell).collect::<Vec<_>>().join(",") + "\r\n");
    std::iter::once("\u{feff}".to_owned()).chain(lines).collect()
}

pub(super) fn files(
    network: &Network,
    (nodes, links): &(Records, Records),
    demand: &[Demand],
) -> Vec<(&'static str, Vec<u8>)> {
    let units = network.units.clone().unwrap_or_default();
    let could_mislead = look_like_degrees(&network.nodes.iter().filter_map(Node::position).collect::<Vec<_>>());
    let heading = |column: &String| match (column.as_str(), &units.length, &units.cost) {
        ("length" | UNBUILT_LENGTH, Some(unit), _) | ("cost", _, Some(unit)) => json!(format!("{column} ({unit})")),
        (TIME | UNBUILT_TIME, _, _) if network.has_version(3) => json!(format!("{column} (min)")),
        ("x" | "y", _, _) if could_mislead => json!(format!("{column} (plane)")),
        _ => json!(column),
    };
    let table = |records: &Records| {
        let header: Vec<Value> = records.columns.iter().map(heading).collect();
        table_of(std::iter::once(&header).chain(&records.rows))
    };
    let mut files = vec![("-nodes.csv", table(nodes)), ("-links.csv", table(links))];
    if !demand.is_empty() {
        files.push(("-demand.csv", table_of(demand_rows(demand))));
    }
    // Where all costs come from rates, no heading has their unit.
    let units = network.units.as_ref().filter(|_| network.has_version(3)).map(|units| (UNITS, json!(units)));
    let fields =
        network_fields(network).into_iter().chain(units).map(|(name, value)| vec![json!(name), as_cell(&value)]);
    let rows: Vec<_> = [vec![json!("optnet"), json!("value")]].into_iter().chain(fields).collect();
    files.extend(network.has_version(2).then(|| ("-network.csv", write_table(&rows))));
    files.into_iter().map(|(ending, text)| (ending, text.into_bytes())).collect()
}
