//! What a search returns.

use serde::Serialize;

use super::{Plan, gap, is_proven};
use crate::network::geometry::significant;
use crate::problem::{BudgetKind, Problem};

/// How far a search got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// Proven, to a relative 1e-9.
    Optimal,
    /// Connected and within the budget, but not proven best.
    Feasible,
    /// No network fits the budget, or among many junctions none was found. [`Solution::reason`] says which.
    Infeasible,
}

/// The effort that a search took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Stats {
    /// Without the time that it stood paused.
    pub seconds: f64,
    /// Nodes of the search tree.
    pub nodes: u64,
    /// Whole networks scored.
    pub evaluations: u64,
}

/// A network, and how good it is known to be.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct Solution {
    /// Whether there is one, and whether it is proven.
    pub status: Status,
    /// The built links, as ascending indices into the network's. Existing ones are included.
    pub links: Vec<usize>,
    /// Null when infeasible, like `cost`, `lowerBound` and `gap`.
    pub objective: Option<f64>,
    /// The real cost, also when the budget counts links.
    pub cost: Option<f64>,
    /// Never above the true optimum.
    pub lower_bound: Option<f64>,
    /// (objective - lowerBound) / objective, or 0 when both are 0.
    pub gap: Option<f64>,
    /// Why no network is possible.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub reason: Option<String>,
    /// The effort so far.
    pub stats: Stats,
}

impl Solution {
    pub(crate) fn of(problem: &Problem, plan: &Plan, bound: f64, stats: Stats) -> Self {
        let proven = is_proven(plan.objective, bound);
        Self {
            status: if proven { Status::Optimal } else { Status::Feasible },
            links: plan.links.ones().collect(),
            objective: Some(plan.objective),
            cost: Some(problem.cost(&plan.links)),
            lower_bound: Some(if proven { plan.objective } else { bound }),
            gap: Some(gap(plan.objective, bound)),
            reason: None,
            stats,
        }
    }

    pub(crate) fn infeasible(problem: &Problem, budget: f64, kind: BudgetKind, is_proven: bool, stats: Stats) -> Self {
        let unit = if kind == BudgetKind::Links { " links" } else { "" };
        let all = if problem.graph.has_junctions() { "all towns" } else { "all nodes" };
        let reason = match problem.cheapest(kind).map(|cheapest| (cheapest.price, cheapest.bound)) {
            None => describe_parts(problem),
            Some((least, _)) if least > 0.0 && problem.is_feasible(&problem.fixed) => {
                let least = significant(least, 12);
                format!("a budget of {budget}{unit} cannot pay for the required links, which take {least}{unit}")
            }
            Some((least, _)) if !is_proven => format!(
                "no network within a budget of {budget}{unit} was found, but one may still exist: the least budget known to connect {all} is {least}{unit}"
            ),
            Some((least, bound)) => {
                let that = if bound < least { "known to" } else { "that can" };
                format!("a budget of {budget}{unit} cannot connect {all}: the least {that} is {least}{unit}")
            }
        };
        Self {
            status: Status::Infeasible,
            links: Vec::new(),
            objective: None,
            cost: None,
            lower_bound: None,
            gap: None,
            reason: Some(reason),
            stats,
        }
    }
}

fn describe_parts(problem: &Problem) -> String {
    fn some_of<T>(items: &[T], separator: &str, describe: impl Fn(&T) -> String) -> String {
        const SHOWN: usize = 4;
        let shown = items.iter().take(SHOWN).map(describe).collect::<Vec<_>>().join(separator);
        if items.len() > SHOWN { format!("{shown} and {} more", items.len() - SHOWN) } else { shown }
    }
    let parts = problem.parts();
    let list = some_of(&parts, "; ", |part| format!("[{}]", some_of(part, ", ", |&node| problem.quoted_name(node))));
    format!("the nodes fall into {} parts that no link joins: {list}", parts.len())
}
