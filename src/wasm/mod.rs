//! The JavaScript boundary: it converts and forwards, and decides nothing.
//!
//! Networks and options cross as JSON text, which is quicker than walking objects and gets the same
//! checks as a file. `www/pkg` hides that from callers.

#![allow(clippy::needless_pass_by_value, reason = "wasm-bindgen passes these by value")]

mod atlas;
mod document;
#[cfg(target_arch = "wasm32")]
mod heap;
mod outlines;
mod problem;

use js_sys::{Array, Object, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::error::{parse_json, parse_options};
use crate::frontier::Lane;
use crate::frontier::replica;
use crate::network::projection;
use crate::{Error, File, FullReading, Network, Params};

type Outcome<T> = Result<T, JsError>;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r"
/** A number is read as its text. */
export type Id = string | number;
/** Fields that the solver ignores. `data` is reserved for your own. */
export interface Extra { data?: unknown }
/** `derived` repeats each value that the planner derived. One that differs from it is your own. */
export interface DerivedExtra extends Extra { derived?: unknown }
// The fields of a later version may hold anything in an earlier one, where they are your own.
export interface NodeExtra extends DerivedExtra {
  /**
   * True where no trip starts or ends, so that the node need not be connected.
   * Ignored unless the network has `version: 2` or higher: see `raiseVersion`.
   */
  junction?: unknown
  /**
   * A number, such as its jobs. The default is its weight.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  attraction?: unknown
}
export interface LinkExtra extends DerivedExtra {
  /**
   * A number: the link can be travelled before it is built, at this length.
   * Ignored unless the network has `version: 2` or higher: see `raiseVersion`.
   */
  unbuiltLength?: unknown
  /**
   * A list of [x, y]: the points that the link passes, from source to target.
   * Ignored unless the network has `version: 2` or higher: see `raiseVersion`.
   */
  via?: unknown
  /**
   * The name of one of the network's `kinds`. The default is `default`, if there is one.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  kind?: unknown
  /**
   * A number: its minutes once it is built.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  time?: unknown
  /**
   * A number: its minutes before it is built.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  unbuiltTime?: unknown
  /**
   * Text: the name of its street or line.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  label?: unknown
  plans?: unknown
}
export interface NetworkExtra extends Extra {
  settings?: unknown
  /**
   * A number from 1: each link that is not excluded has this times its length as its `unbuiltLength`.
   * Ignored unless the network has `version: 2` or higher: see `raiseVersion`.
   */
  unbuiltFactor?: unknown
  /**
   * A number from 0 to 4: a pair's weight is divided by its straight-line distance to this power.
   * Ignored unless the network has `version: 2` or higher: see `raiseVersion`.
   */
  decay?: unknown
  /**
   * An object with a `Kind` for each name.
   * Ignored unless the network has `version: 3`: see `raiseVersion`.
   */
  kinds?: unknown
  plans?: unknown
  appraisal?: unknown
}
";

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

fn to_js(value: &impl Serialize) -> Outcome<JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

fn indices(links: &str) -> Outcome<Vec<usize>> {
    Ok(parse_json(links, "links")?)
}

#[wasm_bindgen]
pub struct Planner(crate::Planner);

#[wasm_bindgen]
impl Planner {
    #[wasm_bindgen(constructor)]
    pub fn new(network: &str) -> Outcome<Self> {
        Ok(Self(crate::Planner::new(&Network::from_json_within_limits(network)?)?))
    }

    pub fn search(&self, budget: f64, algorithm: &str, params: &str) -> Outcome<Search> {
        Ok(Search(self.0.search(budget, algorithm.parse()?, &Params::from_json(params)?)?))
    }

    #[wasm_bindgen(unchecked_return_type = "Frontier")]
    pub fn frontier(&self, algorithm: &str, params: &str) -> Outcome<JsValue> {
        to_js(&self.0.frontier(algorithm.parse()?, &Params::from_json(params)?)?)
    }

    /// `lanes` searches can share one frontier, if their replicas keep them in step.
    #[wasm_bindgen(js_name = frontierSearch)]
    pub fn frontier_search(&self, algorithm: &str, params: &str, lane: u32, lanes: u32) -> Outcome<FrontierSearch> {
        let lane = Lane { index: lane, count: lanes };
        Ok(FrontierSearch(self.0.frontier_search_in(lane, algorithm.parse()?, &Params::from_json(params)?)?))
    }

    pub fn replica(&self, kind: &str) -> Outcome<Replica> {
        Ok(Replica(replica::Replica::of(&self.0, parse_json(kind, "budgetKind")?)))
    }

    pub fn baseline(&self) -> Option<f64> {
        self.0.baseline()
    }

    #[wasm_bindgen(js_name = statusQuo)]
    pub fn status_quo(&self) -> Option<f64> {
        self.0.status_quo()
    }

    #[wasm_bindgen(js_name = buildOrder, unchecked_return_type = "BuildOrder")]
    pub fn build_order(&self, links: &str, params: &str) -> Outcome<JsValue> {
        to_js(&self.0.build_order(&indices(links)?, &Params::from_json(params)?)?)
    }

    #[wasm_bindgen(js_name = roughOrder, unchecked_return_type = "number[][]")]
    pub fn rough_order(&self, links: &str, flows: &[f64]) -> Outcome<JsValue> {
        to_js(&self.0.rough_order(&indices(links)?, flows)?)
    }

    pub fn refusal(&self, algorithm: &str) -> Outcome<Option<String>> {
        Ok(self.0.admit(algorithm.parse()?).err().map(|error| error.cause))
    }

    #[wasm_bindgen(js_name = isLeastBudgetProven)]
    pub fn is_least_budget_proven(&self, params: &str) -> Outcome<bool> {
        Ok(self.0.is_least_budget_proven(Params::from_json(params)?.budget_kind))
    }

    #[wasm_bindgen(js_name = unbuiltLengths, unchecked_return_type = "(number | null)[]")]
    pub fn unbuilt_lengths(&self) -> Outcome<JsValue> {
        to_js(&self.0.unbuilt_lengths())
    }

    pub fn suggest(&self, links: &str) -> Outcome<()> {
        Ok(self.0.suggest(&indices(links)?)?)
    }

    #[wasm_bindgen(unchecked_return_type = "Evaluation")]
    pub fn evaluate(&self, links: &str) -> Outcome<JsValue> {
        to_js(&self.0.evaluate(&indices(links)?)?)
    }

    #[wasm_bindgen(js_name = budgetRange, unchecked_return_type = "BudgetRange")]
    pub fn budget_range(&self, params: &str) -> Outcome<JsValue> {
        to_js(&self.0.budget_range(Params::from_json(params)?.budget_kind))
    }

    #[wasm_bindgen(unchecked_return_type = "Route | null")]
    pub fn route(&self, links: &str, from: &str, to: &str) -> Outcome<JsValue> {
        to_js(&self.0.route(&indices(links)?, parse_json(from, "from")?, parse_json(to, "to")?)?)
    }

    #[wasm_bindgen(unchecked_return_type = "number[] | null")]
    pub fn times(&self) -> Outcome<JsValue> {
        to_js(&self.0.times())
    }

    #[wasm_bindgen(unchecked_return_type = "Survey")]
    pub fn survey(&self) -> Outcome<JsValue> {
        to_js(&self.0.survey())
    }
}

#[wasm_bindgen]
pub struct Search(crate::Search);

#[wasm_bindgen]
impl Search {
    #[wasm_bindgen(js_name = runFor)]
    pub fn run_for(&mut self, seconds: f64) -> bool {
        self.0.run_for(seconds)
    }

    #[wasm_bindgen(unchecked_return_type = "Solution")]
    pub fn solution(&self) -> Outcome<JsValue> {
        to_js(&self.0.solution())
    }

    pub fn record(&self) {
        self.0.record();
    }

    #[wasm_bindgen(js_name = nextStep, unchecked_return_type = "Step | null")]
    pub fn next_step(&mut self) -> Outcome<JsValue> {
        to_js(&self.0.next())
    }
}

#[wasm_bindgen]
pub struct FrontierSearch(crate::FrontierSearch);

#[wasm_bindgen]
impl FrontierSearch {
    #[wasm_bindgen(js_name = runFor)]
    pub fn run_for(&mut self, seconds: f64) -> bool {
        self.0.run_for(seconds)
    }

    #[wasm_bindgen(unchecked_return_type = "Frontier")]
    pub fn frontier(&self) -> Outcome<JsValue> {
        to_js(&self.0.frontier())
    }
}

#[wasm_bindgen]
pub struct Replica(replica::Replica);

#[wasm_bindgen]
impl Replica {
    #[wasm_bindgen(constructor)]
    pub fn new(kind: &str, link_count: usize) -> Outcome<Self> {
        Ok(Self(replica::Replica::new(parse_json(kind, "budgetKind")?, link_count)))
    }

    pub fn merge(&mut self, findings: &str) -> Outcome<()> {
        self.0.merge(&parse_json(findings, "findings")?);
        Ok(())
    }

    #[wasm_bindgen(js_name = takeNews)]
    pub fn take_news(&mut self) -> Outcome<String> {
        Ok(serde_json::to_string(&self.0.take_news())?)
    }

    pub fn findings(&self) -> Outcome<String> {
        Ok(serde_json::to_string(&self.0.findings())?)
    }

    pub fn steps(&self, most: f64) -> Outcome<String> {
        Ok(serde_json::to_string(&self.0.steps(most))?)
    }

    pub fn gap(&self, objective: f64, budget: f64) -> f64 {
        self.0.gap(objective, budget)
    }
}

#[wasm_bindgen(unchecked_return_type = "AlgorithmInfo[]")]
pub fn algorithms() -> Outcome<JsValue> {
    to_js(&crate::algorithms())
}

#[wasm_bindgen]
pub fn grid(cells: &str) -> Outcome<String> {
    Ok(crate::grid(parse_json(cells, "cells")?)?.to_json())
}

#[wasm_bindgen(js_name = randomNetwork)]
pub fn random_network(nodes: &str, candidates: &str, seed: &str) -> Outcome<String> {
    let candidates = parse_json(candidates, "candidates")?;
    Ok(crate::random_network(parse_json(nodes, "nodes")?, candidates, parse_json(seed, "seed")?)?.to_json())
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

#[wasm_bindgen(js_name = checkFileSize)]
pub fn check_file_size(name: &str, bytes: f64) -> Outcome<()> {
    Ok(crate::formats::check_size(name, bytes as usize)?)
}

fn files(names: Vec<String>, contents: Vec<Uint8Array>) -> Outcome<Vec<File>> {
    let file = |(name, bytes): (String, Uint8Array)| {
        // Checked before the bytes are copied in.
        crate::formats::check_size(&name, bytes.length() as usize)?;
        Ok(File { name, bytes: bytes.to_vec() })
    };
    names.into_iter().zip(contents).map(file).collect()
}

fn files_to_js(files: Vec<File>) -> JsValue {
    let object = |File { name, bytes }| {
        let entries =
            [Array::of2(&"name".into(), &name.into()), Array::of2(&"bytes".into(), &Uint8Array::from(&bytes[..]))];
        JsValue::from(Object::from_entries(&Array::from_iter(entries)).unwrap_or_default())
    };
    files.into_iter().map(object).collect::<Array>().into()
}

#[wasm_bindgen]
pub fn read(
    names: Vec<String>,
    contents: Vec<Uint8Array>,
    options: &str,
    fields: &str,
    assumptions: &str,
) -> Outcome<String> {
    let reading = reading_of(files(names, contents)?, options, fields)?;
    Ok(serde_json::to_string(&reading.assuming(parse_options(assumptions, "options")?)?)?)
}

fn reading_of(files: Vec<File>, options: &str, fields: &str) -> Outcome<FullReading> {
    // The assumptions have been taken out of the options, but to the caller they are among them.
    let options = parse_options(options, "options").map_err(|error| Error {
        cause: error.cause.replace("`encoding`", "`encoding`, `junctions`, `links`"),
        ..error
    })?;
    Ok(crate::read_in_full(&files, &options, &parse_options(fields, "options.columns")?)?)
}

#[wasm_bindgen]
pub fn zip(names: Vec<String>, contents: Vec<Uint8Array>) -> Outcome<Vec<u8>> {
    Ok(crate::zip(&files(names, contents)?)?)
}

#[wasm_bindgen(unchecked_return_type = "{ name: string, bytes: Uint8Array }[]")]
pub fn write(network: &str, format: &str, links: &str) -> Outcome<JsValue> {
    let links: Option<Vec<usize>> = parse_json(links, "solution.links")?;
    Ok(files_to_js(crate::write(&Network::from_json(network)?, parse_json(format, "format")?, links.as_deref())?))
}

#[wasm_bindgen(js_name = writeTable)]
pub fn write_table(rows: &str) -> Outcome<String> {
    Ok(crate::write_table(&parse_json::<Vec<_>>(rows, "rows")?))
}

#[wasm_bindgen]
pub fn pack(network: &str) -> Outcome<String> {
    Ok(crate::pack(&Network::from_json(network)?))
}

#[wasm_bindgen]
pub fn unpack(text: &str) -> Outcome<String> {
    Ok(crate::unpack(text)?.to_json())
}
