//! `GraphML`. What it has no place for goes into attributes of the graph, as JSON.

use std::fmt::Write;

use serde_json::{Value, json};

use super::records::{Records, plain};
use crate::formats::fields::{as_cell, network_fields};
use crate::formats::table::may_have_a_role;
use crate::network::version::LABEL;
use crate::network::{Demand, Network};

/// For the value of an attribute.
fn escaped(value: &Value) -> String {
    with_entities(&plain(value), &['"', '\''])
}

fn with_entities(text: &str, quotes: &[char]) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            _ if matches!(c, '&' | '<' | '>' | '\t' | '\n' | '\r') || quotes.contains(&c) => {
                _ = write!(escaped, "&#{};", u32::from(c));
            }
            // XML cannot hold these at all.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// The records of the graph, its nodes or its edges, with the key of each column that is written as data.
struct Domain<'a> {
    name: &'static str,
    records: &'a Records,
    keys: Vec<Option<String>>,
}

impl<'a> Domain<'a> {
    fn new(name: &'static str, records: &'a Records) -> Self {
        // The user's own names may be anything, and an id must be a plain word that no other key has.
        let is_ours = |column: &str| match name {
            "graph" => true,
            // Nodes and links may both have a `label`.
            "edge" if column == LABEL => false,
            _ => may_have_a_role(column) && !column.contains('.'),
        };
        let key = |(at, column): (usize, &String)| {
            let is_attribute = ["id", "source", "target"].contains(&column.as_str());
            (!is_attribute).then(|| if is_ours(column) { column.clone() } else { format!("{name}.{at}") })
        };
        Self { name, records, keys: records.columns.iter().enumerate().map(key).collect() }
    }

    fn write_keys(&self, xml: &mut String) {
        for (at, id) in self.keys.iter().enumerate().filter_map(|(at, key)| Some((at, key.as_ref()?))) {
            let are_all =
                |is_so: fn(&Value) -> bool| self.records.rows.iter().all(|row| row[at].is_null() || is_so(&row[at]));
            let kind = if are_all(Value::is_number) {
                "double"
            } else if are_all(Value::is_boolean) {
                "boolean"
            } else {
                "string"
            };
            let (domain, name) = (self.name, escaped(&json!(self.records.columns[at])));
            _ = writeln!(xml, r#"  <key id="{id}" for="{domain}" attr.name="{name}" attr.type="{kind}"/>"#);
        }
    }

    fn data(&self, row: &[Value]) -> String {
        let cells = self.keys.iter().zip(row).filter(|(_, value)| !value.is_null());
        cells.filter_map(|(key, value)| Some(data(key.as_ref()?, &plain(value)))).collect()
    }
}

fn data(key: &str, text: &str) -> String {
    [r#"<data key=""#, key, r#"">"#, &with_entities(text, &[]), "</data>"].concat()
}

fn graph_record(network: &Network) -> Records {
    let units = network.units.as_ref().map(|units| json!(units).to_string());
    let about = [
        ("name", json!(network.name)),
        ("optnet.coordinates", json!(network.coordinates.unwrap_or_default())),
        ("optnet.units", json!(units)),
    ];
    let fields = network_fields(network).into_iter().map(|(name, value)| (format!("optnet.{name}"), as_cell(&value)));
    let about = about.into_iter().map(|(name, value)| (name.to_owned(), value));
    let (names, values): (Vec<_>, Vec<_>) = about.chain(fields).unzip();
    Records::new(&names.iter().map(String::as_str).collect::<Vec<_>>(), 0, vec![values])
}

pub(super) fn bytes(network: &Network, (nodes, links): &(Records, Records), demand: &[Demand]) -> Vec<u8> {
    let about = graph_record(network);
    let (graph, nodes, edges) = (Domain::new("graph", &about), Domain::new("node", nodes), Domain::new("edge", links));
    let mut xml = String::new();
    _ = writeln!(xml, r#"<?xml version="1.0" encoding="UTF-8"?>"#);
    _ = writeln!(xml, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#);
    [&graph, &nodes, &edges].into_iter().for_each(|domain| domain.write_keys(&mut xml));
    if !demand.is_empty() {
        _ = writeln!(xml, r#"  <key id="optnet.demand" for="graph" attr.name="optnet.demand" attr.type="string"/>"#);
    }
    _ = writeln!(xml, r#"  <graph edgedefault="undirected">{}"#, graph.data(&about.rows[0]));
    if !demand.is_empty() {
        _ = writeln!(xml, "    {}", data("optnet.demand", &serde_json::to_string(demand).unwrap_or_default()));
    }
    for row in &nodes.records.rows {
        _ = writeln!(xml, r#"    <node id="{}">{}</node>"#, escaped(&row[0]), nodes.data(row));
    }
    for row in &edges.records.rows {
        let (source, target) = (escaped(&row[0]), escaped(&row[1]));
        _ = writeln!(xml, r#"    <edge source="{source}" target="{target}">{}</edge>"#, edges.data(row));
    }
    (xml + "  </graph>\n</graphml>\n").into_bytes()
}
