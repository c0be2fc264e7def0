//! The planner, its searches, and replicas of its archive.

use wasm_bindgen::prelude::*;

use super::{Outcome, indices, to_js};
use crate::error::parse_json;
use crate::frontier::{Lane, replica};
use crate::{Network, Params, SensitivityParams};

#[wasm_bindgen]
pub struct Planner(pub(super) crate::Planner);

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

    #[wasm_bindgen(unchecked_return_type = "Corridors")]
    pub fn corridors(&self, links: &str, params: &str) -> Outcome<JsValue> {
        to_js(&self.0.corridors(&indices(links)?, &Params::from_json(params)?)?)
    }

    #[wasm_bindgen(js_name = tableOrder, unchecked_return_type = "BuildOrder")]
    pub fn table_order(&self, naming: &str, links: &str, params: &str) -> Outcome<JsValue> {
        to_js(&self.0.table_order(&parse_json(naming, "naming")?, &indices(links)?, &Params::from_json(params)?)?)
    }

    #[wasm_bindgen(js_name = roughOrder, unchecked_return_type = "[stages: number[][], pieces: number[][]]")]
    pub fn rough_order(&self, naming: &str, links: &str, flows: &[f64]) -> Outcome<JsValue> {
        to_js(&self.0.rough_order(&parse_json(naming, "naming")?, &indices(links)?, flows)?)
    }

    #[wasm_bindgen(unchecked_return_type = "Appraisal")]
    pub fn appraise(&self, links: &str) -> Outcome<JsValue> {
        to_js(&self.0.appraise(&indices(links)?)?)
    }

    /// Without a `naming`, by the network's own labels.
    #[wasm_bindgen(js_name = sensitivitySearch)]
    pub fn sensitivity_search(&self, budget: f64, params: &str, naming: Option<String>) -> Outcome<SensitivitySearch> {
        let params = SensitivityParams::from_json(params)?;
        Ok(SensitivitySearch(match naming {
            Some(naming) => self.0.sensitivity_search_with(&parse_json(&naming, "naming")?, budget, &params)?,
            None => self.0.sensitivity_search(budget, &params)?,
        }))
    }

    #[wasm_bindgen(js_name = toLp)]
    pub fn to_lp(&self, budget: f64, params: &str) -> Outcome<String> {
        Ok(self.0.to_lp(budget, &Params::from_json(params)?)?)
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
pub struct SensitivitySearch(crate::SensitivitySearch);

#[wasm_bindgen]
impl SensitivitySearch {
    #[wasm_bindgen(js_name = runFor)]
    pub fn run_for(&mut self, seconds: f64) -> bool {
        self.0.run_for(seconds)
    }

    pub fn runs(&self) -> u32 {
        self.0.runs()
    }

    #[wasm_bindgen(unchecked_return_type = "Sensitivity")]
    pub fn sensitivity(&self) -> Outcome<JsValue> {
        to_js(&self.0.sensitivity())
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
