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

pub(super) fn bytes(network: &Network, (nodes, links): &(Records, Records), demand: &[Demand]) -> Vec<u8> {
    let units = network.units.as_ref().map(|units| json!(units).to_string());
    let has_demand = !demand.is_empty();
    let about = [
        ("name", json!(network.name)),
        ("optnet.coordinates", json!(network.coordinates.unwrap_or_default())),
        ("optnet.units", json!(units)),
    ];
    let fields = network_fields(network).into_iter().map(|(name, value)| (format!("optnet.{name}"), as_cell(&value)));
    let about = about.into_iter().map(|(name, value)| (name.to_owned(), value));
    let (names, values): (Vec<_>, Vec<_>) = about.chain(fields).unzip();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let graph = Records::new(&names, 0, &[values]);
    let is_attribute = |name: &str| ["id", "source", "target"].contains(&name);
    // The user's own names may be anything, and an id must be a plain word that no other key has.
    let key_of = |records: &Records, name: &str| {
        // Nodes and links may both have a `label`.
        let is_ours = may_have_a_role(name) && !name.contains('.') && !(name == LABEL && std::ptr::eq(records, links))
            || name.starts_with("optnet.") && std::ptr::eq(records, &raw const graph);
        let at = records.columns.iter().position(|column| column == name).unwrap_or_default();
        if is_ours {
            name.to_owned()
        } else {
            format!("{}{at}", if std::ptr::eq(records, nodes) { "node." } else { "edge." })
        }
    };
    let data = |records: &Records, row: &[Value]| {
        let fields = records.fields(row).filter(|(name, _)| !is_attribute(name));
        fields
            .map(|(name, value)| {
                format!(r#"<data key="{}">{}</data>"#, key_of(records, name), with_entities(&plain(value), &[]))
            })
            .collect::<Vec<_>>()
            .concat()
    };

    let mut lines = vec![
        r#"<?xml version="1.0" encoding="UTF-8"?>"#.to_owned(),
        r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#.to_owned(),
    ];
    for (domain, records) in [("graph", &graph), ("node", nodes), ("edge", links)] {
        for (at, name) in records.columns.iter().enumerate().filter(|(_, name)| !is_attribute(name)) {
            let are_all =
                |is_so: fn(&Value) -> bool| records.rows.iter().all(|row| row[at].is_null() || is_so(&row[at]));
            let kind = if are_all(Value::is_number) {
                "double"
            } else if are_all(Value::is_boolean) {
                "boolean"
            } else {
                "string"
            };
            let (id, name) = (key_of(records, name), escaped(&json!(name)));
            lines.push(format!(r#"  <key id="{id}" for="{domain}" attr.name="{name}" attr.type="{kind}"/>"#));
        }
    }
    if has_demand {
        lines
            .push(r#"  <key id="optnet.demand" for="graph" attr.name="optnet.demand" attr.type="string"/>"#.to_owned());
    }
    lines.push(format!(r#"  <graph edgedefault="undirected">{}"#, data(&graph, &graph.rows[0])));
    if has_demand {
        let rows = with_entities(&serde_json::to_string(demand).unwrap_or_default(), &[]);
        lines.push([r#"    <data key="optnet.demand">"#, &rows, "</data>"].concat());
    }
    lines.extend(
        nodes.rows.iter().map(|row| format!(r#"    <node id="{}">{}</node>"#, escaped(&row[0]), data(nodes, row))),
    );
    let edge = |row: &Vec<Value>| {
        format!(r#"    <edge source="{}" target="{}">{}</edge>"#, escaped(&row[0]), escaped(&row[1]), data(links, row))
    };
    lines.extend(links.rows.iter().map(edge));
    lines.push("  </graph>\n</graphml>\n".to_owned());
    lines.join("\n").into_bytes()
}
