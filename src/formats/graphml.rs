//! `GraphML`, with the graphics of yEd.

use std::collections::{HashMap, HashSet};

use super::attributes::demand_table;
use super::fields::{read_network_fields, value_in};
use super::table::{Origin, Table, is_blank};
use super::xml::{self, Element};
use super::{Piece, TableKind, counted, line_of};
use crate::error::{Error, Result};
use crate::network::{Coordinates, Network, Units};

const MAX_KEYS: usize = 1_000;

pub fn read(file: &str, text: &str, keeps_edge_ids: bool) -> Result<Vec<Piece>> {
    let mut graph = Graph::read(file, text, Keys::default())?;
    if graph.has_late_keys {
        graph = Graph::read(file, text, graph.keys)?;
    }
    graph.restore_own_ids();
    if keeps_edge_ids {
        graph.add_edge_ids();
    }
    let Graph { root, keys, mut nodes, mut links, groups, hyperedges, .. } = graph;
    let graph: HashMap<&str, String> = root.children_named("graph").flat_map(|graph| keys.data_of(graph)).collect();
    if graph.contains_key("optnet.coordinates") {
        (nodes.origin, links.origin) = (Origin::Ours, Origin::Ours);
    }
    let mut pieces = vec![Piece::about(file, about(&graph)), Piece::Table(nodes), Piece::Table(links)];
    let field = |name: &str| {
        graph.get(format!("optnet.{name}").as_str()).filter(|text| !is_blank(text)).map(|text| value_in(text))
    };
    pieces.extend(read_network_fields(file, field)?);
    if let Some(demand) = graph.get("optnet.demand") {
        pieces.push(Piece::Table(demand_table(file, demand)?));
    }
    let left_out = [(groups, "group box", "round other nodes"), (hyperedges, "hyperedge", "of more than two ends")];
    let left_out = left_out.into_iter().filter(|entry| entry.0 > 0);
    pieces.extend(left_out.map(|(count, noun, rest)| {
        Piece::Warning(format!("{file}: left out {} {rest}", counted(count, noun).replace("boxs", "boxes")))
    }));
    Ok(pieces)
}

struct Graph {
    /// Without the nodes and edges.
    root: Element,
    keys: Keys,
    /// Whether any came after the data that they name.
    has_late_keys: bool,
    nodes: Table,
    links: Table,
    /// For each node that has an `id` among its data too.
    own_ids: HashMap<String, String>,
    edge_ids: Vec<String>,
    groups: usize,
    hyperedges: usize,
}

impl Graph {
    fn read(file: &str, text: &str, keys: Keys) -> Result<Self> {
        let [nodes, links] = [TableKind::Nodes, TableKind::Links].map(|kind| Table::new(file, Some(kind), &[]));
        let (root, has_late_keys, own_ids, edge_ids, groups, hyperedges) = Default::default();
        let mut graph = Self { root, keys, has_late_keys, nodes, links, own_ids, edge_ids, groups, hyperedges };
        graph.root = xml::parse(file, text, |element, ancestors| graph.take(element, ancestors))?;
        Ok(graph)
    }

    fn take(&mut self, element: &Element, ancestors: &[Element]) -> Result<bool> {
        let place = || line_of(&self.nodes.file, element.line);
        let named = |name: &'static str| {
            let missing = || Error::new(place(), format!("<{}> has no {name}", element.name));
            element.attribute(name).map(|id| (name, id.to_owned())).ok_or_else(missing)
        };
        let is_in_graph = ancestors.last().is_some_and(|parent| parent.name == "graph");
        match element.name.as_str() {
            "key" => {
                self.has_late_keys |= !self.nodes.rows.is_empty() || !self.links.rows.is_empty();
                self.keys.add(element);
            }
            _ if !is_in_graph => return Ok(false),
            "node" if element.child("graph").is_some() => self.groups += 1,
            "node" => {
                let (id, data) = (named("id")?, self.keys.data_of(element));
                self.own_ids
                    .extend(data.iter().find(|(name, _)| *name == "id").map(|own| (id.1.clone(), own.1.clone())));
                self.nodes.push_named(element.line, [id].into_iter().chain(data).chain(graphics_of(element)))?;
            }
            "edge" => {
                self.edge_ids.extend(element.attribute("id").map(str::to_owned));
                let ends = [named("source")?, named("target")?];
                self.links.push_named(element.line, ends.into_iter().chain(self.keys.data_of(element)))?;
            }
            "hyperedge" => self.hyperedges += 1,
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Unless they tell no edges apart: `NetworkX` numbers only those between the same two nodes.
    fn add_edge_ids(&mut self) {
        let Self { links, edge_ids, .. } = self;
        let has_own = links.header.iter().any(|name| name.eq_ignore_ascii_case("id"));
        if has_own || edge_ids.iter().collect::<HashSet<_>>().len() != links.rows.len() {
            return;
        }
        let width = links.header.len();
        links.header.push("data.id".into());
        for (row, id) in links.rows.iter_mut().zip(edge_ids) {
            row.cells = (0..width).map(|column| row.text(column)).chain([id.as_str()]).collect();
        }
    }

    /// igraph numbers the nodes anew, and keeps the ids that it read as data.
    fn restore_own_ids(&mut self) {
        let ids = &self.own_ids;
        let is_key = self.keys.0.values().any(|key| key.name == "id" && key.domain == "node");
        if !is_key || ids.values().collect::<HashSet<_>>().len() != self.nodes.rows.len() {
            return;
        }
        for (table, id_columns) in [(&mut self.nodes, 1), (&mut self.links, 2)] {
            for row in &mut table.rows {
                let own = |(column, cell)| ids.get(cell).filter(|_| column < id_columns).map_or(cell, String::as_str);
                row.cells = row.cells.iter().enumerate().map(own).collect();
            }
        }
    }
}

struct Key {
    name: String,
    domain: String,
    default: Option<String>,
}

/// By their ids.
#[derive(Default)]
struct Keys(HashMap<String, Key>);

impl Keys {
    fn add(&mut self, key: &Element) {
        let Some(id) = key.attribute("id").filter(|_| self.0.len() < MAX_KEYS) else { return };
        let name = key.attribute("attr.name").unwrap_or(id).to_owned();
        let default = key.child("default").map(|default| default.text.clone()).filter(|text| !text.is_empty());
        self.0.insert(id.to_owned(), Key { name, domain: key.attribute("for").unwrap_or("all").to_owned(), default });
    }

    /// An element's own values, then the defaults for its kind.
    fn data_of<'a>(&'a self, element: &'a Element) -> Vec<(&'a str, String)> {
        let value = |data: &'a Element| {
            let id = data.attribute("key").filter(|_| !data.text.is_empty() && data.children.is_empty())?;
            Some((self.0.get(id).map_or(id, |key| key.name.as_str()), data.text.clone()))
        };
        let applies = |key: &&Key| key.default.is_some() && (key.domain == "all" || key.domain == element.name);
        let default = |key: &'a Key| Some((key.name.as_str(), key.default.clone()?));
        let mut defaults: Vec<_> = self.0.values().filter(applies).filter_map(default).collect();
        defaults.sort();
        element.children_named("data").filter_map(value).chain(defaults).collect()
    }
}

/// yEd keeps the name and the position inside its drawing, with y growing downward.
fn graphics_of(node: &Element) -> Vec<(&str, String)> {
    let find = |name: &'static str| node.descendants_named(name).next();
    let geometry = find("Geometry");
    let middle = |start: &str, extent: &str| {
        let number = |name: &str| geometry?.attribute(name)?.parse::<f64>().ok();
        Some(number(start)? + number(extent).unwrap_or(0.0) / 2.0)
    };
    let values = [
        ("label", find("NodeLabel").map(|label| label.text.trim().to_owned())),
        ("x", middle("x", "width").map(|x| x.to_string())),
        ("y", middle("y", "height").map(|y| (-y).to_string())),
    ];
    values.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}

fn about(graph: &HashMap<&str, String>) -> Network {
    let is_osmnx = graph.get("created_with").is_some_and(|maker| maker.contains("OSMnx"));
    let in_degrees = graph.get("crs").is_some_and(|crs| crs.contains("4326") || crs.contains("longlat"));
    let ours = graph.get("optnet.coordinates").and_then(|name| serde_json::from_value(name.as_str().into()).ok());
    let units = graph.get("optnet.units").and_then(|units| serde_json::from_str(units).ok());
    Network {
        name: ["name", "label"].iter().find_map(|name| graph.get(name)).cloned(),
        coordinates: ours.or(in_degrees.then_some(Coordinates::Lonlat)),
        units: units.or(is_osmnx.then(|| Units { length: Some("m".into()), ..Units::default() })),
        ..Network::default()
    }
}
