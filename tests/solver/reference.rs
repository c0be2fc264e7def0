//! The benchmark's proven optima.

use optnet::{Algorithm, Params, Status, solve, steps};
use serde::Deserialize;

use crate::{close, network_at, text_of};

#[derive(Deserialize)]
struct Reference {
    network: String,
    budget: f64,
    #[serde(default)]
    least: Option<f64>,
    /// The largest networks of version 2 have none of these.
    #[serde(default)]
    objective: f64,
    #[serde(default)]
    basis: String,
    #[serde(default)]
    links: Vec<usize>,
}

fn references() -> impl Iterator<Item = (optnet::Network, Reference)> {
    let lists = [("bench/reference.json", "bench/networks"), ("bench/model/reference.json", "bench/model")];
    lists.into_iter().flat_map(|(list, folder)| {
        let references: Vec<Reference> = serde_json::from_str(&text_of(list)).unwrap();
        let solved = references.into_iter().filter(|reference| !reference.basis.is_empty());
        solved.map(move |reference| (network_at(&format!("{folder}/{}", reference.network)), reference))
    })
}

#[test]
fn evaluate_and_the_least_budget_agree_with_every_reference() {
    for (network, reference) in references() {
        assert!(close(optnet::evaluate(&network, &reference.links).unwrap().objective.unwrap(), reference.objective));
        let least = optnet::budget_range(&network, optnet::BudgetKind::Cost).unwrap().min;
        assert!(reference.least.is_none() || least == reference.least, "{}", reference.network);
    }
}

#[test]
fn branch_and_cut_proves_the_reference_optima() {
    let params = Params { time_limit: f64::INFINITY, ..Params::default() };
    let is_quick = |network: &optnet::Network| network.nodes.len() <= 30 || network.version == Some(2);
    for (network, reference) in references().filter(|(network, r)| r.basis != "best-known" && is_quick(network)) {
        let found = solve(&network, reference.budget, Algorithm::BranchAndCut, &params).unwrap();
        assert_eq!(found.status, Status::Optimal);
        assert!(close(found.objective.unwrap(), reference.objective), "{}", reference.network);
    }
}

#[test]
fn the_bound_is_valid_wherever_branch_and_cut_is_stopped() {
    let params = Params { warm_start: false, ..Params::default() };
    for (network, reference) in references().filter(|(_, reference)| reference.basis == "highs") {
        let mut search = steps(&network, reference.budget, Algorithm::BranchAndCut, &params).unwrap();
        while search.next().is_some() {
            let solution = search.solution();
            assert!(
                solution.lower_bound.unwrap() <= reference.objective * (1.0 + 1e-12)
                    && solution.objective.unwrap() >= reference.objective * (1.0 - 1e-12)
            );
        }
    }
}
