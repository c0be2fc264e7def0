//! JSON that gives each node's neighbours, as a list of links.

use std::collections::HashSet;

use serde_json::Value;

use super::attributes::text_of;
use crate::error::{Error, Result};
use crate::network::{Extra, MAX_LINKS, check_count};

/// Of ids, in all links together.
const MAX_COPIED_BYTES: usize = 100 << 20;

/// `NetworkX` may give a list of neighbours for each node. It names each link at both ends.
pub fn links_by_adjacency(root: &Value) -> Result<Vec<Value>> {
    let lists = root["adjacency"].as_array().into_iter().flatten().zip(root["nodes"].as_array().into_iter().flatten());
    let pairs = lists.flat_map(|(list, node)| list.as_array().into_iter().flatten().map(move |other| (node, other)));
    let count = pairs.clone().count();
    check_count("links", count / 2, MAX_LINKS)?;
    check_ids_can_repeat(root["nodes"].as_array().map_or(&[], Vec::as_slice), count)?;
    let link = |(node, other): (&Value, &Value)| {
        let mut about = other.as_object().cloned().unwrap_or_default();
        let target = about.shift_remove("id").unwrap_or_else(|| other.clone());
        with_ends(about, node["id"].clone(), target)
    };
    Ok(pairs.map(link).collect())
}

/// A map from each node to its neighbours: a list of them, or a map to each link's length or attributes.
/// Most neighbours must be keys too, which tells it from other nested JSON.
pub fn links_by_neighbours(root: &Value) -> Result<Vec<Value>> {
    let Some(nodes) = root.as_object() else { return Ok(Vec::new()) };
    let mut links = Vec::new();
    for (source, neighbours) in nodes {
        match neighbours {
            Value::Object(map)
                if map.values().all(|about| about.is_object() || about.is_number() || about.is_null()) =>
            {
                // Pandas writes a matrix so, with 0 or null for no link.
                let linked = map.iter().filter(|(_, about)| about.is_object() || about.as_f64() > Some(0.0));
                links.extend(linked.map(|(target, about)| (source, target.clone(), about)));
            }
            Value::Array(list) if list.iter().all(|id| id.is_string() || id.is_u64()) => {
                links.extend(list.iter().map(|target| (source, text_of(target), &Value::Null)));
            }
            _ => return Ok(Vec::new()),
        }
        check_count("links", links.len() / 2, MAX_LINKS)?;
    }
    let targets: HashSet<&String> = links.iter().map(|link| &link.1).collect();
    let is_graph = targets.iter().filter(|&&target| nodes.contains_key(target)).count() * 2 >= targets.len().max(2);
    if !is_graph || links.iter().map(|link| link.0.len()).sum::<usize>() > MAX_COPIED_BYTES {
        return Ok(Vec::new());
    }
    let link = |(source, target, about): (&String, String, &Value)| {
        let mut link = about.as_object().cloned().unwrap_or_default();
        link.extend(about.is_number().then(|| ("length".to_owned(), about.clone())));
        with_ends(link, source.as_str().into(), target.into())
    };
    Ok(links.into_iter().map(link).collect())
}

fn with_ends(mut link: Extra, source: Value, target: Value) -> Value {
    link.extend([("source".to_owned(), source), ("target".to_owned(), target)]);
    Value::Object(link)
}

/// Where links point at their nodes, each gets a copy of the id, so a small file could fill the memory.
pub fn check_ids_can_repeat(nodes: &[Value], copies: usize) -> Result<()> {
    let sizes = nodes.iter().map(|node| node.get("id").unwrap_or(&node["data"]["id"]).to_string().len());
    match sizes.enumerate().find(|&(_, size)| size.saturating_mul(copies) > MAX_COPIED_BYTES) {
        Some((at, size)) => Err(Error::new(format!("nodes[{at}].id"), format!("is too long, at {size} bytes"))),
        None => Ok(()),
    }
}
