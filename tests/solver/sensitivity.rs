//! `sensitivity`, against chances that can be worked out, and against enumeration with draws of its own.

use optnet::{BudgetKind, LinkStatus, Network, Planner, SensitivityParams, random_city, sensitivity};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};

use crate::cities::padded;
use crate::enumeration::Oracle;

fn params(runs: u32) -> SensitivityParams {
    let mut params = SensitivityParams::default();
    (params.runs, params.time_limit) = (runs, f64::INFINITY);
    params
}

fn network(json: &Value) -> Network {
    Network::from_json(&json.to_string()).unwrap()
}

/// Four standard deviations, at the worst.
fn is_near(share: f64, chance: f64, runs: u32) -> bool {
    (share - chance).abs() <= 2.0 / f64::from(runs).sqrt()
}

fn chain(labels: [&str; 2]) -> Network {
    let link = |at: usize| json!({"source": at, "target": at + 1, "length": 100, "label": labels[at]});
    network(
        &json!({"version": 3, "unbuiltFactor": 2, "nodes": [{"id": 0}, {"id": 1}, {"id": 2}], "links": [link(0), link(1)]}),
    )
}

#[test]
fn links_that_share_a_label_share_their_factor() {
    // Both fit into 170 if their factors average 0.85 or less. One factor does so 1 time in 4, and two 1 time in 8.
    for (labels, chance) in [(["A", "A"], 0.25), (["A", "B"], 0.125), (["", ""], 0.125)] {
        let found = sensitivity(&chain(labels), 170.0, &params(4_000)).unwrap();
        assert!(is_near(found.shares.iter().sum::<f64>() - 1.0, chance, found.runs), "{labels:?}: {found:?}");
    }
}

fn five_towns() -> Network {
    let weights = [9, 7, 4, 4, 2];
    let nodes: Vec<Value> = (0..5).map(|id| json!({"id": id, "weight": weights[id]})).collect();
    let links = [(0, 1, 50), (1, 2, 42), (2, 3, 31), (3, 0, 47), (0, 2, 61), (3, 4, 23), (4, 1, 66), (4, 0, 58)]
        .map(|(source, target, length)| json!({"source": source, "target": target, "length": length}));
    network(&json!({"version": 2, "nodes": nodes, "links": links}))
}

fn chances_by_enumeration(given: &Network, budget: f64, kind: BudgetKind, runs: u32) -> Vec<f64> {
    let (mut random, mut chances) = (Pcg32::seed_from_u64(99), vec![0.0; given.links.len()]);
    for _ in 0..runs {
        let mut network = given.clone();
        network.nodes.iter_mut().for_each(|node| *node.weight.as_mut().unwrap() *= random.random_range(0.7..1.3));
        network
            .links
            .iter_mut()
            .for_each(|link| link.cost = Some(link.length.unwrap() * random.random_range(0.7..1.3)));
        let all = Oracle::new(&network, kind).all;
        let budget = all.iter().map(|entry| entry.1).fold(f64::INFINITY, f64::min).max(budget);
        let best = all.iter().filter(|entry| entry.1 <= budget).min_by(|a, b| a.2.total_cmp(&b.2)).unwrap().0;
        chances
            .iter_mut()
            .enumerate()
            .for_each(|(link, chance)| *chance += f64::from(best >> link & 1) / f64::from(runs));
    }
    chances
}

#[test]
fn the_shares_are_those_of_enumeration() {
    let (plain, mut slow) = (five_towns(), five_towns());
    slow.set_unbuilt_factor(Some(2.0));
    (slow.links[5].status, slow.links[4].status) = (Some(LinkStatus::Required), Some(LinkStatus::Excluded));
    let (cost, links) = (BudgetKind::Cost, BudgetKind::Links);
    for (network, budget, kind) in
        [(&plain, 200.0, cost), (&plain, 0.0, cost), (&plain, 4.0, links), (&slow, 110.0, cost)]
    {
        let mut params = params(2_000);
        params.budget_kind = kind;
        let found = sensitivity(network, budget, &params).unwrap();
        let expected = chances_by_enumeration(network, budget, kind, 2_000);
        assert!(expected.iter().any(|chance| (0.1..0.9).contains(chance)), "{expected:?}");
        let agrees = |(&share, &chance): (&f64, &f64)| is_near(share, chance, 1_000);
        assert!(found.runs == 2_000 && found.shares.iter().zip(&expected).all(agrees), "{found:?}, not {expected:?}");
    }
}

#[test]
fn a_large_network_weighs_its_trips_anew_in_each_run() {
    let star = chain(["A", "B"]);
    let mut params = params(40);
    params.budget_kind = BudgetKind::Links;
    let [small, large] = [&star, &padded(&star)].map(|network| sensitivity(network, 1.0, &params).unwrap());
    assert_eq!(small, large);
    assert!(small.shares.iter().all(|share| (0.2..0.8).contains(share)), "{small:?}");
}

#[test]
fn a_seed_decides_the_runs_in_slices_or_not_and_no_spread_gives_the_optimum() {
    let planner = Planner::new(&five_towns()).unwrap();
    let mut params = params(30);
    let mut sliced = planner.sensitivity_search(200.0, &params).unwrap();
    while !sliced.run_for(1e-5) {}
    assert_eq!(sliced.sensitivity(), planner.sensitivity(200.0, &params).unwrap());
    params.seed = 1;
    assert_ne!(sliced.sensitivity(), planner.sensitivity(200.0, &params).unwrap());
    params.spread = 0.0;
    let best = planner.solve(200.0, optnet::Algorithm::Auto, &optnet::Params::default()).unwrap().links;
    let built: Vec<f64> = (0..8).map(|link| f64::from(best.contains(&link))).collect();
    assert_eq!(planner.sensitivity(200.0, &params).unwrap().shares, built);
}

#[test]
fn with_no_time_it_owns_up_to_one_run() {
    let mut params = params(50);
    params.time_limit = 0.0;
    assert_eq!(sensitivity(&random_city(2_200, 40, 1).unwrap(), 10.0, &params).unwrap().runs, 1);
}

#[test]
fn bad_parameters_and_separate_parts_are_named() {
    let refusal = |network: &Network, json: &str| {
        SensitivityParams::from_json(json).and_then(|params| sensitivity(network, 1.0, &params)).unwrap_err().place
    };
    let mut network = chain(["", ""]);
    for (name, value) in [("spread", "30"), ("spread", "-0.1"), ("runs", "0"), ("runs", "1.5"), ("timeLimit", "-1")] {
        assert_eq!(refusal(&network, &format!("{{\"{name}\": {value}}}")), format!("params.{name}"));
    }
    network.links.pop();
    assert_eq!(refusal(&network, "{}"), "links");
}
