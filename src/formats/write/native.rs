//! The native format, with a line for each node, link and row of demand.

use serde::Serialize;
use serde_json::Value;

use crate::network::{Network, Units};

/// The network's own `demand` is not used, so that the rows need not all be in memory.
pub fn bytes<Row: Serialize>(network: &Network, demand: impl Iterator<Item = Row>) -> Vec<u8> {
    #[derive(Serialize)]
    struct Head<'a> {
        version: Option<u32>,
        name: &'a Option<String>,
        coordinates: Option<crate::network::Coordinates>,
        units: &'a Option<Units>,
    }
    let Network { version, name, coordinates, units, nodes, links, extra, .. } = network;
    let head = serde_json::to_value(Head { version: *version, name, coordinates: *coordinates, units });
    let mut object = Object(Vec::new());
    for (name, value) in head.iter().filter_map(Value::as_object).flatten().filter(|(_, value)| !value.is_null()) {
        object.field(name, value);
    }
    object.list("nodes", nodes.iter());
    object.list("links", links.iter());
    let mut demand = demand.peekable();
    if demand.peek().is_some() {
        object.list("demand", demand);
    }
    extra.iter().for_each(|(name, value)| object.field(name, value));
    object.0.extend(b"\n}\n");
    object.0
}

struct Object(Vec<u8>);

impl Object {
    fn value(&mut self, value: &impl Serialize) {
        // Writing to memory cannot fail.
        _ = serde_json::to_writer(&mut self.0, value);
    }

    fn name(&mut self, name: &str) {
        self.0.extend(if self.0.is_empty() { b"{\n  " } else { b",\n  " });
        self.value(&name);
        self.0.extend(b": ");
    }

    fn field(&mut self, name: &str, value: &Value) {
        self.name(name);
        self.value(value);
    }

    fn list(&mut self, name: &str, items: impl Iterator<Item = impl Serialize>) {
        self.name(name);
        self.0.push(b'[');
        for (index, item) in items.enumerate() {
            self.0.extend(if index == 0 { &b"\n    "[..] } else { b",\n    " });
            self.value(&item);
        }
        self.0.extend(b"\n  ]");
    }
}
