//! Networks past 2,000 nodes, which are solved by routing and graduation alone.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use optnet::{
    Algorithm, BudgetKind, Link, LinkStatus, Method, Network, Node, Params, Phase, Planner, Status, Step, random_city,
};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::awkward::for_cases;
use crate::enumeration::{bits, is_town};
use crate::{close, every_algorithm};

fn unlimited() -> Params {
    Params { time_limit: f64::INFINITY, ..Params::default() }
}

/// With so many junctions that no link joins, it is large, and has the same answers.
pub fn padded(network: &Network) -> Network {
    let mut network = network.clone();
    let first = network.nodes.len();
    network.nodes.extend((first..2_001).map(|at| Node::at(format!("pad {at}"), 0.0, 0.0)));
    (first..2_001).for_each(|node| network.set_junction(node, true).unwrap());
    network
}

/// By Dijkstra's algorithm, for a network with a decay of 1.
fn objective_of(network: &Network, links: &[usize]) -> f64 {
    let planner = Planner::new(network).unwrap();
    let (built, unbuilt) = (planner.times().unwrap(), planner.unbuilt_lengths());
    let index: HashMap<&str, usize> = network.nodes.iter().enumerate().map(|(at, node)| (&*node.id, at)).collect();
    let mut arcs = vec![Vec::new(); network.nodes.len()];
    for (at, link) in network.links.iter().enumerate() {
        let time = if links.binary_search(&at).is_ok() { Some(built[at]) } else { unbuilt[at] };
        let (a, b) = (index[&*link.source], index[&*link.target]);
        arcs[a].extend(time.map(|time| (b, time)));
        arcs[b].extend(time.map(|time| (a, time)));
    }
    let towns: Vec<usize> = (0..network.nodes.len()).filter(|&node| is_town(&network.nodes[node])).collect();
    let mut total = 0.0;
    for (count, &source) in towns.iter().enumerate() {
        let mut times = vec![f64::INFINITY; arcs.len()];
        let mut queue = BinaryHeap::from([Reverse((0_u64, source))]);
        while let Some(Reverse((bits, node))) = queue.pop() {
            if times[node].is_infinite() {
                times[node] = f64::from_bits(bits);
                queue.extend(arcs[node].iter().map(|&(to, time)| Reverse(((times[node] + time).to_bits(), to))));
            }
        }
        for &target in &towns[..count] {
            let (a, b) = (&network.nodes[source], &network.nodes[target]);
            let line = (a.x.unwrap() - b.x.unwrap()).hypot(a.y.unwrap() - b.y.unwrap());
            total += a.weight.unwrap() * b.weight.unwrap() / line * times[target];
        }
    }
    total
}

/// With required and excluded streets, and new links beside them: some parallel, some across the city.
fn varied_city(seed: u64) -> Network {
    let (mut city, mut random) = (random_city(2_200, 40, seed).unwrap(), Pcg32::seed_from_u64(seed));
    city.extra["kinds"]["bridge"] = serde_json::json!({ "speed": 25 });
    for at in 0..30 {
        let street = random.random_range(0..city.links.len());
        city.links[street].status = Some([LinkStatus::Required, LinkStatus::Excluded][at % 2]);
        let (source, target) = (city.links[street].source.clone(), city.links[street].target.clone());
        let target = if at % 3 == 0 { target } else { city.nodes[(at * 7) % 40].id.clone() };
        let extra = serde_json::Map::from_iter([("kind".into(), "bridge".into())]);
        city.links.extend((source != target).then(|| Link { extra, ..Link::between(source, target) }));
    }
    city
}

#[test]
fn graduation_alone_keeps_every_promise_and_mostly_finds_the_optimum() {
    let (applied, optimal) = (Cell::new(0), Cell::new(0));
    for_cases(2_500, |case| {
        let planner = || Planner::new(&case.network).unwrap();
        for &budget in &case.budgets {
            let params = Params { iterations: Some(8.0), ..case.params.clone() };
            let steps: Vec<Step> = planner().search_by(budget, Method::Graduation, &params).unwrap().collect();
            let Some(Step::Done { solution }) = steps.last() else { panic!("the last step is not `done`") };
            case.oracle.check(solution, budget);
            if steps.iter().any(|step| matches!(step, Step::Graduate { .. })) {
                applied.set(applied.get() + 1);
                let is_optimal = close(solution.objective.unwrap(), case.oracle.best(budget).unwrap());
                optimal.set(optimal.get() + usize::from(is_optimal));
            }
        }
    });
    let (applied, optimal) = (applied.get(), optimal.get());
    assert!(applied > 300 && optimal * 100 >= applied * 85, "{optimal} of {applied}");
}

#[test]
fn a_large_network_agrees_with_enumeration() {
    let solved = Cell::new(0);
    for_cases(500, |case| {
        let is_joined = Planner::new(&case.network).unwrap().status_quo().is_some();
        if case.network.version < Some(2) {
            return;
        }
        let planner = match Planner::new(&padded(&case.network)) {
            Ok(planner) => planner,
            Err(error) => return assert!(!is_joined && error.cause.contains("must be joined"), "{error}"),
        };
        assert!(is_joined);
        let params = Params { time_limit: f64::INFINITY, ..case.params.clone() };
        for &budget in &case.budgets {
            let solution = planner.solve(budget, Algorithm::Auto, &params).unwrap();
            case.oracle.check_figures(&solution, budget);
            let Some(objective) = solution.objective else { continue };
            assert!(close(planner.evaluate(&solution.links).unwrap().objective.unwrap(), objective));
            let mut open = case.oracle.with_status(LinkStatus::Existing);
            for stage in planner.build_order(&solution.links, &params).unwrap().stages {
                open |= bits(&stage.links);
                assert!(close(stage.objective, case.oracle.objective(open).unwrap()));
            }
            assert_eq!(open, bits(&solution.links));
            solved.set(solved.get() + 1);
        }
        for point in planner.frontier(Algorithm::Auto, &params).unwrap().points {
            case.oracle.check_figures(&point, case.oracle.price(bits(&point.links)));
        }
    });
    assert!(solved.get() > 200, "only {} were solved", solved.get());
}

#[test]
fn graduation_alone_is_within_one_percent_of_the_proven_gain_on_small_cities() {
    let mut shares = Vec::new();
    for seed in 0..8 {
        let city = random_city(45, 8, seed).unwrap();
        let planner = || Planner::new(&city).unwrap();
        let (today, all) = (planner().status_quo().unwrap(), planner().budget_range(BudgetKind::Cost).max);
        for budget in [0.03, 0.1, 0.2].map(|share| share * all) {
            let best = planner().solve(budget, Algorithm::Auto, &Params::default()).unwrap();
            assert_eq!(best.status, Status::Optimal);
            let found = planner().search_by(budget, Method::Graduation, &unlimited()).unwrap().finish();
            shares.push((today - found.objective.unwrap()) / (today - best.objective.unwrap()));
        }
    }
    assert!(shares.iter().sum::<f64>() >= 0.99 * shares.len() as f64, "{shares:?}");
}

#[test]
fn a_citys_plan_keeps_the_statuses_and_the_budget_and_has_dijkstras_objective() {
    for (seed, budget_kind) in [(1, BudgetKind::Cost), (2, BudgetKind::Links)] {
        let city = varied_city(seed);
        let planner = Planner::new(&city).unwrap();
        let range = planner.budget_range(budget_kind);
        let budget = range.min.unwrap() + 0.03 * range.max;
        let solution = planner.solve(budget, Algorithm::Auto, &Params { budget_kind, ..unlimited() }).unwrap();
        let (links, objective) = (&solution.links, solution.objective.unwrap());
        assert!(close(objective, objective_of(&city, links)));
        assert_eq!((solution.status, solution.lower_bound), (Status::Feasible, planner.baseline()));
        let costs = planner.survey().costs;
        let paid = links.iter().filter(|&&link| costs[link] > 0.0).count() as f64;
        let price = if budget_kind == BudgetKind::Cost { solution.cost.unwrap() } else { paid };
        assert!(price <= budget * (1.0 + 1e-9) && price > budget * 0.98, "{price} of {budget}");
        for (at, link) in city.links.iter().enumerate() {
            assert!(link.status != Some(LinkStatus::Required) || links.contains(&at));
            assert!(link.status != Some(LinkStatus::Excluded) || !links.contains(&at));
        }
        assert!(links.iter().any(|&link| city.links[link].extra["kind"] == "bridge"), "no new link is built");
    }
}

#[test]
fn steps_slices_and_solve_give_a_city_the_same_plan() {
    let city = random_city(2_100, 20, 3).unwrap();
    let search = || Planner::new(&city).unwrap().search(6.0, Algorithm::Auto, &unlimited()).unwrap();
    let (solved, steps, mut sliced) = (search().finish(), search().collect::<Vec<_>>(), search());
    while !sliced.run_for(0.0) {}
    let Some(Step::Done { solution }) = steps.last() else { panic!("the last step is not `done`") };
    assert_eq!((&solution.links, &sliced.solution().links), (&solved.links, &solved.links));
    assert!(steps.iter().any(|step| matches!(step, Step::Phase { phase: Phase::Graduation, .. })));
    assert!(steps.iter().any(|step| matches!(step, Step::Recombine { accepted: true, .. })));
}

#[test]
fn a_search_that_is_cut_short_anywhere_has_a_true_answer() {
    let city = random_city(2_100, 20, 4).unwrap();
    let mut search = Planner::new(&city).unwrap().search(6.0, Algorithm::Auto, &unlimited()).unwrap();
    let mut objectives = vec![];
    for _ in 0..150 {
        let solution = search.solution();
        if objectives.last() != solution.objective.as_ref() {
            assert!(close(solution.objective.unwrap(), objective_of(&city, &solution.links)));
            objectives.extend(solution.objective);
        }
        search.run_for(0.0);
    }
    assert!(objectives.len() > 2 && objectives.is_sorted_by(|a, b| a > b), "{objectives:?}");
}

#[test]
fn with_no_time_a_budget_for_everything_builds_everything_and_too_low_a_one_says_why() {
    let planner = Planner::new(&varied_city(1)).unwrap();
    let (range, params) = (planner.budget_range(BudgetKind::Cost), Params { time_limit: 0.0, ..Params::default() });
    assert_eq!(planner.solve(range.max, Algorithm::Auto, &params).unwrap().objective, planner.baseline());
    let reason = planner.solve(0.0, Algorithm::Auto, &params).unwrap().reason.unwrap();
    assert!(reason.starts_with("a budget of 0 cannot pay for the required links"), "{reason}");
}

#[test]
fn a_citys_curve_has_thirty_true_points_and_both_its_ends_are_proven() {
    let city = random_city(2_100, 25, 5).unwrap();
    let planner = Planner::new(&city).unwrap();
    let points = planner.frontier(Algorithm::Auto, &unlimited()).unwrap().points;
    assert!(points.len() >= 30, "{}", points.len());
    assert!(points.iter().all(|point| close(point.objective.unwrap(), objective_of(&city, &point.links))));
    for (end, objective) in [(&points[0], planner.status_quo()), (points.last().unwrap(), planner.baseline())] {
        assert!(end.status == Status::Optimal && close(end.objective.unwrap(), objective.unwrap()));
    }
    let no_time = Params { time_limit: 0.0, ..Params::default() };
    assert_eq!(Planner::new(&city).unwrap().frontier(Algorithm::Auto, &no_time).unwrap().points.len(), 2);
}

/// From everything built, drops the idle links and the worst hundredth of the cost at a time. Budgets descend.
fn pruned_objectives(planner: &Planner, budgets: impl Iterator<Item = f64>) -> Vec<f64> {
    let (costs, built, unbuilt) = (planner.survey().costs, planner.times().unwrap(), planner.unbuilt_lengths());
    let mut links: Vec<usize> = (0..costs.len()).collect();
    let mut plan = planner.evaluate(&links).unwrap();
    let mut objectives = Vec::new();
    for budget in budgets {
        while plan.cost > budget * (1.0 + 1e-9) {
            let rate = |link: usize| plan.flows[link] * (unbuilt[link].unwrap_or(0.0) - built[link]) / costs[link];
            links.retain(|&link| plan.flows[link] > 0.0 && costs[link] > 0.0);
            links.sort_by(|&a, &b| rate(b).total_cmp(&rate(a)));
            let mut cost: f64 = links.iter().map(|&link| costs[link]).sum();
            let target = budget.max(0.99 * cost);
            while cost > target && !links.is_empty() {
                cost -= costs[links.pop().unwrap()];
            }
            plan = planner.evaluate(&[planner.existing_links(), links.clone()].concat()).unwrap();
        }
        objectives.push(plan.objective.unwrap());
    }
    objectives
}

#[test]
fn a_citys_curve_is_nowhere_behind_pruning() {
    let planner = Planner::new(&random_city(2_100, 80, 9).unwrap()).unwrap();
    let points = planner.frontier(Algorithm::Auto, &unlimited()).unwrap().points;
    let pruned = pruned_objectives(&planner, points.iter().rev().map(|point| point.cost.unwrap()));
    for (point, pruned) in points.iter().rev().zip(pruned) {
        assert!(point.objective.unwrap() <= pruned * (1.0 + 1e-9), "{:?}: {:?}, {pruned}", point.cost, point.objective);
    }
}

#[test]
fn with_no_time_a_citys_order_has_one_stage_for_all() {
    let planner = Planner::new(&random_city(2_100, 20, 6).unwrap()).unwrap();
    let plan = planner.solve(4.0, Algorithm::Auto, &unlimited()).unwrap();
    let order = |time_limit| planner.build_order(&plan.links, &Params { time_limit, ..unlimited() }).unwrap().stages;
    let (hasty, whole) = (order(0.0), order(f64::INFINITY));
    assert_eq!((hasty.len(), hasty[1].links.len() + 1), (2, whole.len()));
    for last in [&hasty[1], whole.last().unwrap()] {
        assert!(close(last.objective, plan.objective.unwrap()) && close(last.cost, plan.cost.unwrap()));
    }
}

#[test]
fn a_network_too_dense_to_contract_is_improved_too() {
    let (mut city, mut random) = (random_city(2_100, 12, 7).unwrap(), Pcg32::seed_from_u64(7));
    let extra = serde_json::Map::from_iter([("kind".into(), "primary".into())]);
    for source in (1..=2_000).flat_map(|node| [node; 3]) {
        let target = random.random_range(source + 1..=2_100);
        city.links.push(Link { extra: extra.clone(), ..Link::between(source.to_string(), target.to_string()) });
    }
    let planner = Planner::new(&city).unwrap();
    let params = Params { iterations: Some(2.0), ..unlimited() };
    let solution = planner.search_by(8.0, Method::Graduation, &params).unwrap().finish();
    let (today, objective) = (planner.status_quo().unwrap(), solution.objective.unwrap());
    assert!(close(objective, objective_of(&city, &solution.links)));
    assert!(today - objective > 0.3 * (today - planner.baseline().unwrap()));
}

#[test]
fn what_cannot_work_past_2000_nodes_says_why() {
    let mut city = random_city(2_001, 10, 8).unwrap();
    let planner = Planner::new(&city).unwrap();
    for algorithm in every_algorithm().filter(|&algorithm| algorithm != Algorithm::Auto) {
        let cause = planner.solve(1.0, algorithm, &Params::default()).unwrap_err().cause;
        assert!(cause.ends_with("up to 2000 nodes, but the network has 2001; use auto"), "{cause}");
    }
    city.links.retain(|link| link.source != "3" && link.target != "3");
    let error = Planner::new(&city).err().unwrap();
    assert!(error.cause.contains(r#"no existing or slow links lead from "1" to "3""#), "{error}");
    assert_eq!(
        optnet::read(&optnet::write(&city, optnet::Format::Csv, None).unwrap(), &optnet::ReadOptions::default())
            .unwrap()
            .network
            .links
            .len(),
        city.links.len()
    );
    let joined = optnet::join_parts(&city).unwrap();
    assert!((1..=3).contains(&(joined.links.len() - city.links.len())));
}

#[test]
fn a_city_without_positions_is_laid_out_in_proportion() {
    let city = random_city(2_500, 10, 9).unwrap();
    let (lengths, mut bare) = (Planner::new(&city).unwrap().survey().lengths, city.clone());
    bare.links.iter_mut().zip(lengths).for_each(|(link, length)| link.length = Some(length));
    bare.nodes.iter_mut().for_each(|node| (node.x, node.y) = (None, None));
    let placed = optnet::layout(&bare).unwrap();
    let apart = |network: &Network, at: usize| {
        let (a, b) = (&network.nodes[at], &network.nodes[at + 1]);
        (a.x.unwrap() - b.x.unwrap()).hypot(a.y.unwrap() - b.y.unwrap())
    };
    let fair = (0..2_499).filter(|&at| (0.6..2.2).contains(&(apart(&placed, at) / apart(&city, at)))).count();
    assert!(fair > 2_200, "{fair}");
}
