//! `GraphML`. What it has no place for goes into attributes of the graph, as JSON.

use serde_json::{Value, json};

use super::records::{Records, plain};
use crate::formats::table::may_have_a_role;
use crate::network::Network;

fn escaped(value: &Value) -> String {
    let escape = |c: char| match c {
        '&' | '<' | '>' | '"' | '\'' | '\t' | '\n' | '\r' => format!("&#{};", u32::from(c)),
        // XML cannot hold these at all.
        '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER.into(),
        _ => c.into(),
    };
    plain(value).chars().map(escape).collect()
}

pub(super) fn text(network: &Network, nodes: &Records, links: &Records) -> String {
    let units = network.units.as_ref().map(|units| json!(units).to_string());
    let demand = (!network.demand.is_empty()).then(|| json!(network.demand).to_string());
    let about = [
        ("name", json!(network.name)),
        ("optnet.version", json!(network.version.filter(|_| network.is_version_2()))),
        ("optnet.coordinates", json!(network.coordinates.unwrap_or_default())),
        ("optnet.units", json!(units)),
        ("optnet.demand", json!(demand)),
        ("optnet.unbuiltFactor", json!(network.unbuilt_factor())),
        ("optnet.decay", json!(Some(network.decay()).filter(|&decay| decay > 0.0))),
    ];
    let (names, values): (Vec<_>, Vec<_>) = about.into_iter().unzip();
    let graph = Records::new(&names, 0, &[values]);
    let is_attribute = |name: &str| ["id", "source", "target"].contains(&name);
    // The user's own names may be anything, and an id must be a plain word that no other key has.
    let key_of = |records: &Records, name: &str| {
        let is_ours = may_have_a_role(name) && !name.starts_with("data.")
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
            .map(|(name, value)| format!(r#"<data key="{}">{}</data>"#, key_of(records, name), escaped(value)))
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
    lines.push(format!(r#"  <graph edgedefault="undirected">{}"#, data(&graph, &graph.rows[0])));
    lines.extend(
        nodes.rows.iter().map(|row| format!(r#"    <node id="{}">{}</node>"#, escaped(&row[0]), data(nodes, row))),
    );
    let edge = |row: &Vec<Value>| {
        format!(r#"    <edge source="{}" target="{}">{}</edge>"#, escaped(&row[0]), escaped(&row[1]), data(links, row))
    };
    lines.extend(links.rows.iter().map(edge));
    lines.join("\n") + "\n  </graph>\n</graphml>\n"
}
