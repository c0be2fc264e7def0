//! Every figure of tests/paper/results.json.

use optnet::{Algorithm, BudgetKind, Network, Params, Status, Step, budget_range, evaluate, frontier, solve, steps};
use serde::Deserialize;

use crate::{PAPER_EXACT, network_at, text_of};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Example {
    network: String,
    cases: Vec<Case>,
    backward_order: Vec<Dropped>,
    by_link_count: Vec<Optimum>,
    frontier: Vec<(f64, f64)>,
}

#[derive(Deserialize)]
struct Case {
    budget: f64,
    objective: f64,
    cost: f64,
    links: Vec<usize>,
    staged: f64,
    window: f64,
    backward: Option<f64>,
}

#[derive(Debug, PartialEq, Deserialize)]
struct Dropped {
    link: usize,
    cost: f64,
    objective: f64,
}

#[derive(Deserialize)]
struct Optimum {
    budget: f64,
    objective: f64,
}

fn examples() -> Vec<(Network, Example)> {
    let examples: Vec<Example> = serde_json::from_str(&text_of("tests/paper/results.json")).unwrap();
    assert_eq!(examples.iter().map(|example| example.cases.len()).sum::<usize>(), 30);
    examples
        .into_iter()
        .map(|example| (network_at(&format!("examples/networks/{}", example.network)), example))
        .collect()
}

fn exact_algorithms() -> impl Iterator<Item = Algorithm> {
    PAPER_EXACT.into_iter().chain([Algorithm::BranchAndCut, Algorithm::Auto])
}

#[test]
fn the_exact_algorithms_find_all_thirty_optima_link_for_link() {
    for (network, example) in examples() {
        for (algorithm, case) in exact_algorithms().flat_map(|a| example.cases.iter().map(move |case| (a, case))) {
            let found = solve(&network, case.budget, algorithm, &Params::default()).unwrap();
            assert_eq!(
                (found.status, &found.links, found.objective, found.cost),
                (Status::Optimal, &case.links, Some(case.objective), Some(case.cost)),
                "{algorithm:?} on {} at {}",
                example.network,
                case.budget
            );
        }
    }
}

#[test]
fn the_heuristics_reach_the_papers_values() {
    for (network, example) in examples() {
        for case in &example.cases {
            let run = |algorithm| solve(&network, case.budget, algorithm, &Params::default()).unwrap();
            assert_eq!(run(Algorithm::Staged).objective, Some(case.staged), "{} at {}", example.network, case.budget);
            assert_eq!(run(Algorithm::Window).objective, Some(case.window), "{} at {}", example.network, case.budget);
            let backward = run(Algorithm::Backward);
            assert!(backward.cost.unwrap() <= case.budget);
            if let Some(objective) = case.backward {
                assert_eq!(backward.objective, Some(objective));
            } else {
                // The paper's method has no answer where its tree costs too much, and ours repairs that tree.
                assert!(example.backward_order.last().unwrap().cost > case.budget);
                assert_eq!(backward.links.len(), network.nodes.len() - 1);
                assert_eq!(evaluate(&network, &backward.links).unwrap().objective, backward.objective);
                assert!(backward.objective >= Some(case.objective));
            }
        }
    }
}

#[test]
fn backward_drops_links_in_the_papers_order() {
    for (network, example) in examples() {
        let least = budget_range(&network, BudgetKind::Cost).unwrap().min.unwrap();
        let drops =
            steps(&network, least, Algorithm::Backward, &Params::default()).unwrap().filter_map(|step| match step {
                Step::Drop { link, objective, cost } => Some(Dropped { link, cost, objective: objective? }),
                _ => None,
            });
        assert_eq!(drops.collect::<Vec<_>>(), example.backward_order);
    }
}

#[test]
fn budgets_that_count_links_have_their_optima() {
    let params = Params { budget_kind: BudgetKind::Links, ..Params::default() };
    for (network, example) in examples() {
        let range = budget_range(&network, BudgetKind::Links).unwrap();
        assert_eq!((range.min, range.max), (Some(network.nodes.len() as f64 - 1.0), 20.0));
        for (algorithm, optimum) in exact_algorithms().flat_map(|a| example.by_link_count.iter().map(move |o| (a, o))) {
            assert_eq!(solve(&network, optimum.budget, algorithm, &params).unwrap().objective, Some(optimum.objective));
        }
    }
}

#[test]
fn the_frontiers_are_complete() {
    for (network, example) in examples() {
        for algorithm in [Algorithm::Auto, Algorithm::ConnectedDrop] {
            let found = frontier(&network, algorithm, &Params::default()).unwrap();
            let points: Vec<_> =
                found.points.iter().map(|point| (point.cost.unwrap(), point.objective.unwrap())).collect();
            assert_eq!(points, example.frontier);
            assert!(found.complete && found.points.iter().all(|point| point.status == Status::Optimal));
        }
    }
}
