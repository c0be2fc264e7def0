//! `GraphML`, with the graphics of yEd.

use std::collections::{HashMap, HashSet};

use super::attributes::demand_table;
use super::fields::{read_network_fields, value_in};
use super::table::{Origin, Table, is_blank};
use super::xml::{Element, children, descendants, text_of};
use super::{Piece, TableKind, counted, line_of};
use crate::error::{Error, Result};
use crate::network::{Coordinates, Network, Units};

struct Key<'a> {
    name: &'a str,
    domain: &'a str,
    default: Option<&'a str>,
}

/// Its document starts on line `first_line` of the file.
pub fn read(file: &str, root: Element, first_line: usize) -> Result<Vec<Piece>> {
    let line_starts: Vec<usize> = root.document().input_text().match_indices('\n').map(|(at, _)| at).collect();
    let line_at = |byte: usize| line_starts.partition_point(|&start| start < byte) + first_line;
    let keys = keys_of(root);
    let own_ids = own_ids(root, &keys);
    let [mut nodes, mut links] = [TableKind::Nodes, TableKind::Links].map(|kind| Table::new(file, Some(kind), &[]));
    let (mut groups, mut hyperedges) = (0, 0);
    let is_in_graph = |element: &Element| element.parent().is_some_and(|parent| parent.tag_name().name() == "graph");
    for element in root.descendants().filter(is_in_graph) {
        let line = line_at(element.range().start);
        let named = |name: &'static str| {
            let missing = || Error::new(line_of(file, line), format!("<{}> has no {name}", element.tag_name().name()));
            element
                .attribute(name)
                .map(|id| (name, own_ids.get(id).map_or(id, String::as_str).to_owned()))
                .ok_or_else(missing)
        };
        match element.tag_name().name() {
            "node" if children(element, "graph").next().is_some() => groups += 1,
            "node" => nodes.push_named(
                line,
                [named("id")?].into_iter().chain(data_of(element, &keys)).chain(graphics_of(element)),
            )?,
            "edge" => links
                .push_named(line, [named("source")?, named("target")?].into_iter().chain(data_of(element, &keys)))?,
            "hyperedge" => hyperedges += 1,
            _ => {}
        }
    }
    let graph: HashMap<&str, String> = children(root, "graph").flat_map(|graph| data_of(graph, &keys)).collect();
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

/// igraph numbers the nodes anew, and keeps the ids that it read as data.
fn own_ids<'a>(root: Element<'a>, keys: &HashMap<&'a str, Key<'a>>) -> HashMap<&'a str, String> {
    if !keys.values().any(|key| key.name == "id" && key.domain == "node") {
        return HashMap::new();
    }
    let own = |node: Element<'a>| {
        Some((node.attribute("id")?, data_of(node, keys).into_iter().find(|data| data.0 == "id")?.1))
    };
    let ids: HashMap<&str, String> = descendants(root, "node").map(own).collect::<Option<_>>().unwrap_or_default();
    let are_unique = ids.values().collect::<HashSet<_>>().len() == ids.len();
    if are_unique { ids } else { HashMap::new() }
}

fn keys_of<'a>(root: Element<'a>) -> HashMap<&'a str, Key<'a>> {
    let key = |key: Element<'a>| {
        let (id, default) = (key.attribute("id")?, children(key, "default").next().and_then(|default| default.text()));
        Some((
            id,
            Key {
                name: key.attribute("attr.name").unwrap_or(id),
                domain: key.attribute("for").unwrap_or("all"),
                default,
            },
        ))
    };
    children(root, "key").filter_map(key).take(1_000).collect()
}

/// An element's own values, then the defaults for its kind.
fn data_of<'a>(element: Element<'a>, keys: &HashMap<&'a str, Key<'a>>) -> Vec<(&'a str, String)> {
    let value = |data: Element<'a>| {
        let id = data.attribute("key")?;
        Some((
            keys.get(id).map_or(id, |key| key.name),
            Some(text_of(data)).filter(|text| !text.is_empty() && data.first_element_child().is_none())?,
        ))
    };
    let applies = |key: &&Key| key.domain == "all" || key.domain == element.tag_name().name();
    let mut defaults: Vec<_> =
        keys.values().filter(applies).filter_map(|key| Some((key.name, key.default?.to_owned()))).collect();
    defaults.sort();
    children(element, "data").filter_map(value).chain(defaults).collect()
}

/// yEd keeps the name and the position inside its drawing, with y growing downward.
fn graphics_of(node: Element<'_>) -> Vec<(&str, String)> {
    let find = |name: &str| node.descendants().find(|element| element.tag_name().name() == name);
    let middle = |start: &str, extent: &str| {
        let number = |name: &str| find("Geometry")?.attribute(name)?.parse::<f64>().ok();
        Some(number(start)? + number(extent).unwrap_or(0.0) / 2.0)
    };
    let label = find("NodeLabel").and_then(|label| label.text()).map(|label| label.trim().to_owned());
    let values = [
        ("label", label),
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
