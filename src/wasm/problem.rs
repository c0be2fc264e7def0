//! A document's problem: as lists for the page, and as bytes for its workers.

use std::sync::Arc;

use wasm_bindgen::prelude::*;

use super::planner::Planner;
use super::{Outcome, to_js};
use crate::document::Document;
use crate::error::parse_json;
use crate::problem::{self, BudgetKind, BudgetRange, Definition, DemandTable};

/// With more, the search for the cheapest network would hold up a frame.
const MAX_LINKS_TO_SEARCH: usize = 500;

#[wasm_bindgen]
pub struct Problem {
    definition: Definition,
    compiled: Arc<problem::Problem>,
}

impl Problem {
    pub(super) fn of(document: &Document, demand: Option<Arc<DemandTable>>) -> Self {
        let definition = Definition::of(document);
        Self { compiled: Arc::new(problem::Problem::compile(&definition, demand)), definition }
    }
}

#[wasm_bindgen]
impl Problem {
    pub fn planner(&self) -> Planner {
        Planner(crate::Planner::of(Arc::clone(&self.compiled)))
    }

    pub fn encode(&self) -> Outcome<Vec<u8>> {
        Ok(postcard::to_allocvec(&self.definition)?)
    }

    /// With another status for some links. Even excluded, a slow link can still be travelled.
    #[wasm_bindgen(js_name = encodeWith)]
    pub fn encode_with(&self, links: &[usize], status: &str) -> Outcome<Vec<u8>> {
        let (mut definition, status) = (self.definition.clone(), parse_json(status, "status")?);
        for &link in links {
            definition.links.get_mut(link).ok_or_else(|| JsError::new("no such link"))?.status = status;
        }
        Ok(postcard::to_allocvec(&definition)?)
    }

    /// Each link's source and target in turn.
    pub fn ends(&self) -> Vec<usize> {
        self.definition.links.iter().flat_map(|link| link.ends).collect()
    }

    /// In the order of `LinkStatus`.
    pub fn statuses(&self) -> Vec<u8> {
        self.definition.links.iter().map(|link| link.status as u8).collect()
    }

    pub fn lengths(&self) -> Vec<f64> {
        self.compiled.lengths.clone()
    }

    /// Minutes, or in an untimed network the lengths.
    pub fn travel(&self) -> Vec<f64> {
        self.definition.links.iter().map(|link| link.travel).collect()
    }

    pub fn costs(&self) -> Vec<f64> {
        self.compiled.prices(BudgetKind::Cost).to_vec()
    }

    /// The same before each is built, and NaN if it is closed then.
    #[wasm_bindgen(js_name = unbuiltTravel)]
    pub fn unbuilt_travel(&self) -> Vec<f64> {
        self.planner().0.unbuilt_lengths().into_iter().map(|length| length.unwrap_or(f64::NAN)).collect()
    }

    #[wasm_bindgen(js_name = totalWeight)]
    pub fn total_weight(&self) -> f64 {
        self.compiled.total_weight()
    }

    /// Among many junctions the least budget takes a search, and this gives a higher one instead.
    #[wasm_bindgen(js_name = quickRange, unchecked_return_type = "BudgetRange | null")]
    pub fn quick_range(&self, kind: &str) -> Outcome<JsValue> {
        let (problem, kind) = (&self.compiled, parse_json(kind, "budgetKind")?);
        let takes_search = self.definition.links.len() > MAX_LINKS_TO_SEARCH && problem.optional_junction().is_some();
        let range = || BudgetRange { min: problem.quick_least_price(kind), max: problem.price(&problem.allowed, kind) };
        to_js(&takes_search.then(range))
    }

    /// Whether it is too large to be solved until its links can be travelled unbuilt.
    #[wasm_bindgen(js_name = needsSlowLinks)]
    pub fn needs_slow_links(&self) -> bool {
        self.compiled.check_joined().is_err()
    }

    #[wasm_bindgen(js_name = isJoinedToday)]
    pub fn is_joined_today(&self) -> bool {
        self.compiled.is_feasible(&self.compiled.existing())
    }

    #[wasm_bindgen(js_name = isLarge)]
    pub fn is_large(&self) -> bool {
        self.compiled.is_large()
    }

    /// None where all towns are in one.
    #[wasm_bindgen(js_name = separateParts, unchecked_return_type = "number[][] | null")]
    pub fn separate_parts(&self) -> Outcome<JsValue> {
        to_js(&(!self.compiled.is_feasible(&self.compiled.allowed)).then(|| self.compiled.parts()))
    }
}

/// A worker keeps it from one problem to the next.
#[wasm_bindgen]
pub struct Trips(Option<Arc<DemandTable>>);

#[wasm_bindgen]
impl Trips {
    #[wasm_bindgen(constructor)]
    pub fn new(encoded: &[u8]) -> Outcome<Self> {
        Ok(Self(postcard::from_bytes::<Option<DemandTable>>(encoded)?.map(Arc::new)))
    }

    pub fn planner(&self, problem: &[u8]) -> Outcome<Planner> {
        Ok(Planner(crate::Planner::of(problem::Problem::compile(&postcard::from_bytes(problem)?, self.0.clone()))))
    }
}
