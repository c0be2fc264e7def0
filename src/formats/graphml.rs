//! `GraphML`, with the graphics of yEd.

use std::collections::HashMap;

use roxmltree::{Document, Node as Element, ParsingOptions};

use super::fields::{number_or_text, read_network_fields};
use super::table::{Origin, Table};
use super::{Piece, TableKind, counted, line_of};
use crate::error::{Error, Result};
use crate::network::{Coordinates, Network, Units};

/// The parser recurses, and the stack is small in wasm.
const MOST_DEPTH: usize = 100;
/// The parser sets memory aside for each, before it reads any.
const MOST_MARKUP: usize = 3_000_000;

pub fn recognises(start: &str) -> bool {
    ["<?xml", "<graphml", "<!", "<gexf", "<kml", "<html"].iter().any(|mark| start.starts_with(mark))
}

struct Key<'a> {
    name: &'a str,
    domain: &'a str,
    default: Option<&'a str>,
}

fn children<'a>(parent: Element<'a, 'a>, name: &'static str) -> impl Iterator<Item = Element<'a, 'a>> {
    parent.children().filter(move |child| child.tag_name().name() == name)
}

pub fn read(file: &str, text: &str) -> Result<Vec<Piece>> {
    let line_starts: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
    let offset = text.len() - text.trim_start().len();
    let line_at = |byte: usize| line_starts.partition_point(|&start| start < byte + offset) + 1;
    let document =
        parse(text.trim_start()).map_err(|(line, cause)| Error::new(line_of(file, line + line_at(0) - 1), cause))?;
    let root = document.root_element();
    if root.tag_name().name() != "graphml" {
        return Err(Error::new(
            file,
            format!("this is <{}>, and the only XML that can be read is GraphML", root.tag_name().name()),
        ));
    }
    let keys = keys_of(root);
    let [mut nodes, mut links] = [TableKind::Nodes, TableKind::Links].map(|kind| Table::new(file, Some(kind), &[]));
    let (mut groups, mut hyperedges) = (0, 0);
    let is_in_graph = |element: &Element| element.parent().is_some_and(|parent| parent.tag_name().name() == "graph");
    for element in root.descendants().filter(is_in_graph) {
        let line = line_at(element.range().start);
        let named = |name: &'static str| {
            let missing = || Error::new(line_of(file, line), format!("<{}> has no {name}", element.tag_name().name()));
            element.attribute(name).map(|value| (name, value.to_owned())).ok_or_else(missing)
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
    let field = |name: &str| graph.get(format!("optnet.{name}").as_str()).map(|text| number_or_text(text));
    pieces.extend(read_network_fields(file, field)?);
    if let Some(demand) = graph.get("optnet.demand") {
        let demand: Vec<serde_json::Value> =
            crate::error::parse_json(demand, "demand").map_err(|error| error.within(file))?;
        pieces.push(Piece::Table(super::attributes::table_of(
            file,
            Some(TableKind::Demand),
            ("demand", &demand),
            None,
        )?));
    }
    let left_out = [(groups, "group box", "round other nodes"), (hyperedges, "hyperedge", "of more than two ends")];
    let left_out = left_out.into_iter().filter(|entry| entry.0 > 0);
    pieces.extend(left_out.map(|(count, noun, rest)| {
        Piece::Warning(format!("{file}: left out {} {rest}", counted(count, noun).replace("boxs", "boxes")))
    }));
    Ok(pieces)
}

fn is_too_deep(mut text: &str) -> bool {
    let mut depth = 0_usize;
    while let Some((_, tag)) = text.split_once('<').filter(|_| depth <= MOST_DEPTH) {
        let opaque =
            [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")].into_iter().find(|(start, _)| tag.starts_with(start));
        if let Some((_, end)) = opaque {
            text = tag.split_once(end).map_or("", |(_, rest)| rest);
            continue;
        }
        let mut quote = None;
        let closes = |c: char| {
            quote = if quote == Some(c) { None } else { quote.or(Some(c).filter(|c| ['"', '\''].contains(c))) };
            quote.is_none() && c == '>'
        };
        let (inside, rest) = tag.split_once(closes).unwrap_or((tag, ""));
        let opens = !inside.ends_with('/') && !inside.starts_with('!');
        depth = if inside.starts_with('/') { depth.saturating_sub(1) } else { depth + usize::from(opens) };
        text = rest;
    }
    depth > MOST_DEPTH
}

/// The error has the line and the cause.
fn parse(text: &str) -> Result<Document<'_>, (usize, String)> {
    if text.contains("<!ENTITY") {
        return Err((1, "entity declarations are not supported".into()));
    } else if is_too_deep(text) {
        return Err((1, "it is nested too deeply".into()));
    } else if text.matches(['<', '=']).count() > MOST_MARKUP {
        return Err((1, format!("it is too large: the limit is {MOST_MARKUP} tags and attributes")));
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        let at_end = matches!(error, roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode);
        (if at_end { text.lines().count() } else { error.pos().row as usize }, format!("not valid XML: {error}"))
    })
}

fn keys_of<'a>(root: Element<'a, 'a>) -> HashMap<&'a str, Key<'a>> {
    let key = |key: Element<'a, 'a>| {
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
fn data_of<'a>(element: Element<'a, 'a>, keys: &HashMap<&'a str, Key<'a>>) -> Vec<(&'a str, String)> {
    let value = |data: Element<'a, 'a>| {
        let id = data.attribute("key")?;
        Some((
            keys.get(id).map_or(id, |key| key.name),
            data.text().filter(|_| data.first_element_child().is_none())?.to_owned(),
        ))
    };
    let applies = |key: &&Key| key.domain == "all" || key.domain == element.tag_name().name();
    let mut defaults: Vec<_> =
        keys.values().filter(applies).filter_map(|key| Some((key.name, key.default?.to_owned()))).collect();
    defaults.sort();
    children(element, "data").filter_map(value).chain(defaults).collect()
}

/// yEd keeps the name and the position inside its drawing, with y growing downward.
fn graphics_of<'a>(node: Element<'a, 'a>) -> Vec<(&'a str, String)> {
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
