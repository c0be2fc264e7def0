//! JSON: our own format, and the node-link form of `NetworkX`, D3 and their like.

use std::borrow::Cow;
use std::ops::Range;

use serde_json::Value;

use super::attributes::{items_of, table_of};
use super::fields::unmeant_fields;
use super::geo::{Features, geojson};
use super::neighbours::{check_ids_can_repeat, links_by_adjacency, links_by_neighbours};
use super::solution_marks::without_solution;
use super::table::{is_geographic, role_of};
use super::{Piece, Role, TableKind};
use crate::document::Document;
use crate::error::{Error, Result, parse_json};
use crate::network::census::Census;
use crate::network::{Extra, Network};

/// The text, if it is JSON. Lines of comment above it are blanked, so that line numbers stay true.
pub fn after_comments(text: &str) -> Option<Cow<'_, str>> {
    let mut start = text.trim_start();
    while start.starts_with("//") || start.starts_with('#') {
        start = start.split_once('\n')?.1.trim_start();
    }
    let is_list = start.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['{', '[', ']']));
    let above = &text[..text.len() - start.len()];
    (start.starts_with('{') || is_list).then(|| match above.matches('\n').count() {
        0 => start.into(),
        lines => ("\n".repeat(lines) + start).into(),
    })
}

pub fn read(file: &str, text: &str, features: &mut Features) -> Result<Vec<Piece>> {
    let census = Census::of(text);
    census.check_lists().map_err(|error| error.within(file))?;
    if let Some(list) = census.features.clone() {
        // These lists may be too long to hold as values, and are read an item at a time.
        let rest = without_lists(text, [list.clone()].into_iter().chain(census.nested_demand.clone()).collect());
        if let Some(root) = value_of(file, &rest).ok().filter(is_geojson) {
            let demand = census.nested_demand.map_or("[]", |demand| &text[demand]);
            let lines_above = "\n".repeat(text[..list.start].matches('\n').count());
            let list = lines_above + &without_nan(&text[list]);
            return geojson::read(file, &root, items_of(file, "features", &list)?, demand, features);
        }
    }
    let fault = match Network::from_counted_json(text, &census).map(without_solution) {
        Ok(network) if network.version.is_some() || is_plainly_ours(&network) => return Ok(native(file, network)),
        // With so much demand it cannot be read in any other way.
        Err(error) if census.fits_only_as_network() => return Err(error.within(file)),
        other => other.err(),
    };
    let root = value_of(file, text)?;
    if is_geojson(&root) {
        return geojson::read(file, &root, [Ok(root.clone())], "[]", features);
    }
    match fault {
        Some(error) if root["version"].is_u64() => Err(error.within(file)),
        _ => node_link(file, &root),
    }
}

/// The same without the other readers, for the module that lacks them. `None` if it may be another program's.
#[cfg(feature = "wasm")]
pub fn read_native(file: &str, text: &str) -> Result<Option<Network>> {
    let network = without_solution(Network::from_json_within_limits(text).map_err(|error| error.within(file))?);
    let is_ours = network.version.is_some() || is_plainly_ours(&network);
    is_ours.then(|| Ok(super::draft::Draft::of_native(file, network)?.finish()?.reading.network)).transpose()
}

fn native(file: &str, network: Network) -> Vec<Piece> {
    let (nodes, links) = (network.nodes.iter().map(|node| &node.extra), network.links.iter().map(|link| &link.extra));
    let warning = unmeant_fields(file, network.version, &network.extra, &nodes, &links);
    let whole = Piece::about(file, Network { version: network.version.max(Some(1)), ..network });
    [whole].into_iter().chain(warning).collect()
}

fn value_of(file: &str, text: &str) -> Result<Value> {
    parse_json(&without_nan(text), "JSON").map_err(|error| error.within(file))
}

/// With those lists empty.
fn without_lists(text: &str, mut lists: Vec<Range<usize>>) -> String {
    lists.sort_by_key(|list| list.start);
    let (mut rest, mut start) = (String::new(), 0);
    for list in lists {
        rest += &text[start..=list.start];
        start = list.end - 1;
    }
    rest + &text[start..]
}

fn is_geojson(root: &Value) -> bool {
    root["type"].is_string() && root.get("nodes").is_none()
}

/// Python writes a missing number as `NaN`, which JSON does not have.
fn without_nan(text: &str) -> Cow<'_, str> {
    if !text.contains("NaN") {
        return text.into();
    }
    let mut in_string = false;
    let mut repaired = String::with_capacity(text.len());
    for part in text.split_inclusive('"') {
        repaired.push_str(&if in_string { part.into() } else { part.replace("NaN", "null") });
        let escaped =
            in_string && part.trim_end_matches('"').bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
        in_string ^= !escaped;
    }
    repaired.into()
}

/// Valid as it stands, with no sign that lengths or positions are under other names.
fn is_plainly_ours(network: &Network) -> bool {
    let hides_length = |extra: &Extra| extra.keys().any(|key| key == "weight" || role_of(key) == Some(Role::Length));
    !network.links.is_empty()
        && !network.extra.contains_key("directed")
        && !network.links.iter().any(|link| link.length.is_none() && hides_length(&link.extra))
        && !network.nodes.iter().any(|node| node.extra.keys().any(|key| is_geographic(key) || key == "pos"))
        && Document::new(network).is_ok()
}

fn objects(items: &[Value]) -> impl Iterator<Item = &Extra> + Clone {
    items.iter().filter_map(Value::as_object)
}

fn node_link(file: &str, root: &Value) -> Result<Vec<Piece>> {
    let holders = [root, &root["elements"], &root["graph"], &root["data"]];
    let list = |names: &[&'static str]| {
        names
            .iter()
            .find_map(|&name| holders.iter().find_map(|holder| Some((name, holder[name].as_array()?.as_slice()))))
    };
    let adjacent = links_by_adjacency(root).map_err(|error| error.within(file))?;
    let nodes = list(&["nodes", "vertices", "stations"]);
    let links = list(&["links", "edges"]).or((!adjacent.is_empty()).then_some(("adjacency", &adjacent)));
    if nodes.is_none() && links.is_none() {
        let links = links_by_neighbours(root).map_err(|error| error.within(file))?;
        if !links.is_empty() {
            return Ok(vec![Piece::Table(table_of(file, Some(TableKind::Links), ("links", &links), None)?)]);
        }
        let records = root.as_array().filter(|items| items.iter().all(Value::is_object));
        let records =
            records.ok_or_else(|| Error::new(file, "expected an object with \"nodes\" and \"links\", or GeoJSON"))?;
        return Ok(vec![Piece::Table(table_of(file, None, ("rows", records), None)?)]);
    }
    let nodes = nodes.unwrap_or(("nodes", &[]));
    let ends = links.iter().flat_map(|links| links.1).flat_map(|link| [link, &link["data"]]);
    let by_number = ends.filter(|link| link["source"].is_u64() || link["target"].is_u64()).count();
    check_ids_can_repeat(nodes.1, by_number).map_err(|error| error.within(file))?;
    let mut node_table = table_of(file, Some(TableKind::Nodes), nodes, None)?;
    // D3's older form has no ids, and its links count the nodes from 0.
    let ids: Vec<String> = match node_table.header.iter().position(|name| name == "id") {
        Some(column) => {
            node_table.rows.iter().map(|row| row.cells.get(column).unwrap_or_default().to_owned()).collect()
        }
        None if links.is_some_and(|(_, links)| links.iter().all(|link| link["source"].is_u64())) => {
            let numbered = |(index, node): (usize, &Value)| {
                let mut node = node.as_object().cloned().unwrap_or_default();
                node.insert("id".into(), index.into());
                Value::Object(node)
            };
            node_table = table_of(
                file,
                node_table.kind,
                (nodes.0, &nodes.1.iter().enumerate().map(numbered).collect::<Vec<_>>()),
                None,
            )?;
            Vec::new()
        }
        None => Vec::new(),
    };
    let by_index =
        Some(ids.as_slice()).filter(|ids| !ids.is_empty() && ids.iter().all(|id| id.parse::<u64>().is_err()));
    let name =
        [&root["name"], &root["graph"]["name"]].into_iter().find_map(Value::as_str).filter(|name| !name.is_empty());
    let about = Network {
        name: name.map(str::to_owned),
        coordinates: serde_json::from_value(root["coordinates"].clone()).ok(),
        units: serde_json::from_value(root["units"].clone()).ok(),
        ..Network::default()
    };
    let mut pieces = vec![Piece::about(file, about), Piece::Table(node_table)];
    for (kind, items) in [(TableKind::Links, links), (TableKind::Demand, list(&["demand"]))] {
        pieces.extend(items.map(|items| table_of(file, Some(kind), items, by_index).map(Piece::Table)).transpose()?);
    }
    // Such JSON is a document without a version, in which the names of version 2 are the user's own.
    for piece in &mut pieces {
        if let Piece::Table(table) = piece {
            table.has_fields_by_name = false;
        }
    }
    let links = objects(links.map_or(&[], |links| links.1));
    pieces.extend(root.as_object().and_then(|root| unmeant_fields(file, None, root, &objects(nodes.1), &links)));
    Ok(pieces)
}
