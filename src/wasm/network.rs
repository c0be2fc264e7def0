//! The functions that make a network, or change one.

use wasm_bindgen::prelude::*;

use super::{Outcome, indices};
use crate::Network;
use crate::error::parse_json;
use crate::network::projection;

#[wasm_bindgen]
pub fn grid(cells: &str) -> Outcome<String> {
    Ok(crate::grid(parse_json(cells, "cells")?)?.to_json())
}

#[wasm_bindgen(js_name = randomNetwork)]
pub fn random_network(nodes: &str, candidates: &str, seed: &str, is_whole: bool) -> Outcome<String> {
    let candidates = parse_json(candidates, "candidates")?;
    let generate = if is_whole { crate::random_network_with_whole_lengths } else { crate::random_network };
    Ok(generate(parse_json(nodes, "nodes")?, candidates, parse_json(seed, "seed")?)?.to_json())
}

#[wasm_bindgen(js_name = randomCity)]
pub fn random_city(nodes: &str, towns: &str, seed: &str) -> Outcome<String> {
    Ok(crate::random_city(parse_json(nodes, "nodes")?, parse_json(towns, "towns")?, parse_json(seed, "seed")?)?
        .to_json())
}

#[wasm_bindgen]
pub fn propose(network: &str, candidates: &str, junctions: bool) -> Outcome<String> {
    let propose = if junctions { crate::propose_with_junctions } else { crate::propose };
    Ok(propose(&Network::from_json(network)?, parse_json(candidates, "candidates")?)?.to_json())
}

#[wasm_bindgen(js_name = withJunctions)]
pub fn with_junctions(network: &str) -> Outcome<String> {
    Ok(crate::with_junctions(&Network::from_json(network)?)?.to_json())
}

#[wasm_bindgen(js_name = withKinds)]
pub fn with_kinds(network: &str, key: &str) -> Outcome<String> {
    Ok(crate::with_kinds(&Network::from_json(network)?, &parse_json::<String>(key, "key")?)?.to_json())
}

#[wasm_bindgen(js_name = raiseVersion)]
pub fn raise_version(network: &str, version: &str) -> Outcome<String> {
    let mut network = Network::from_json(network)?;
    network.raise_version_to(parse_json(version, "version")?)?;
    Ok(network.to_json())
}

#[wasm_bindgen(js_name = lowerVersion)]
pub fn lower_version(network: &str) -> Outcome<String> {
    let mut network = Network::from_json(network)?;
    network.lower_version();
    Ok(network.to_json())
}

#[wasm_bindgen(js_name = estimateLengths)]
pub fn estimate_lengths(network: &str, links: &str) -> Outcome<String> {
    Ok(crate::estimate_lengths(&Network::from_json(network)?, &indices(links)?)?.to_json())
}

#[wasm_bindgen]
pub fn layout(network: &str) -> Outcome<String> {
    Ok(crate::layout(&Network::from_json(network)?)?.to_json())
}

#[wasm_bindgen]
pub fn unproject(x: f64, y: f64) -> Vec<f64> {
    projection::unproject([x, y]).into()
}

#[wasm_bindgen(js_name = largestPart)]
pub fn largest_part(network: &str) -> Outcome<String> {
    Ok(crate::largest_part(&Network::from_json(network)?)?.to_json())
}

#[wasm_bindgen(js_name = joinParts)]
pub fn join_parts(network: &str) -> Outcome<String> {
    Ok(crate::join_parts(&Network::from_json(network)?)?.to_json())
}
