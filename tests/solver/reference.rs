//! The benchmark's proven optima.

use optnet::{Algorithm, Params, Status, solve, steps};
use serde::Deserialize;

use crate::{network_at, text_of};

#[derive(Deserialize)]
struct Reference {
    network: String,
    budget: f64,
    objective: f64,
    basis: String,
    links: Vec<usize>,
}

fn references() -> impl Iterator<Item = (optnet::Network, Reference)> {
    let references: Vec<Reference> = serde_json::from_str(&text_of("bench/reference.json")).unwrap();
    references.into_iter().map(|reference| (network_at(&format!("bench/networks/{}", reference.network)), reference))
}

#[test]
fn evaluate_agrees_with_every_reference_network() {
    for (network, reference) in references() {
        assert_eq!(optnet::evaluate(&network, &reference.links).unwrap().objective, Some(reference.objective));
    }
}

#[test]
fn branch_and_cut_proves_the_reference_optima() {
    let params = Params { time_limit: f64::INFINITY, ..Params::default() };
    for (network, reference) in references().filter(|(network, r)| r.basis != "best-known" && network.nodes.len() <= 30)
    {
        let found = solve(&network, reference.budget, Algorithm::BranchAndCut, &params).unwrap();
        assert_eq!(
            (found.status, found.objective),
            (Status::Optimal, Some(reference.objective)),
            "{}",
            reference.network
        );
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
                solution.lower_bound.unwrap() <= reference.objective
                    && solution.objective.unwrap() >= reference.objective
            );
        }
    }
}
