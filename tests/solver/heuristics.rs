use std::cell::Cell;

use optnet::{Algorithm, Params, Status, solve};

use crate::awkward::for_cases;
use crate::enumeration::bits;
use crate::{close, every_algorithm, network_at};

#[test]
fn every_heuristic_is_feasible_whenever_anything_is() {
    use Algorithm::{Backward, Forward, LocalSearch, Staged, Window};
    for_cases(1_500, |case| {
        let params =
            Params { exchange: case.params.seed % 2 == 0, window: case.params.seed as u32 % 4, ..case.params.clone() };
        for algorithm in case.admitted([Staged, Window, Backward, Forward, LocalSearch]) {
            for &budget in &case.budgets {
                case.oracle.check(&solve(&case.network, budget, algorithm, &params).unwrap(), budget);
            }
        }
    });
}

#[test]
fn every_algorithm_answers_when_it_has_no_time() {
    for_cases(200, |case| {
        let budget = case.budgets[0];
        for algorithm in case.admitted(every_algorithm()) {
            let solution =
                solve(&case.network, budget, algorithm, &Params { time_limit: 0.0, ..case.params.clone() }).unwrap();
            let found = case.oracle.best_where(budget, |set| set == bits(&solution.links));
            assert_eq!(found.is_some(), case.oracle.best(budget).is_some());
            assert!(solution.lower_bound <= case.oracle.best(budget).map(|best| best * (1.0 + 1e-9)));
        }
    });
}

#[test]
fn a_window_of_zero_is_backward_wherever_the_backward_tree_fits() {
    let compared = Cell::new(0);
    for_cases(1_300, |case| {
        let params = Params { window: 0, ..case.params.clone() };
        for &budget in case.budgets.iter().filter(|_| !case.admitted([Algorithm::Window]).is_empty()) {
            let mut steps = optnet::steps(&case.network, budget, Algorithm::Window, &params).unwrap();
            if steps.any(|step| matches!(step, optnet::Step::Window { .. })) {
                let [window, backward] =
                    [Algorithm::Window, Algorithm::Backward].map(|a| solve(&case.network, budget, a, &params).unwrap());
                assert_eq!(window.links, backward.links);
                compared.set(compared.get() + 1);
            }
        }
    });
    assert!(compared.get() > 1_500, "only {} of the budgets had a window", compared.get());
}

#[test]
fn forward_stops_only_when_no_affordable_link_or_swap_helps() {
    let compared = Cell::new(0);
    for_cases(700, |case| {
        let budget = case.budgets[0];
        for exchange in case.admitted([Algorithm::Forward]).iter().flat_map(|_| [false, true]) {
            let steps =
                optnet::steps(&case.network, budget, Algorithm::Forward, &Params { exchange, ..case.params.clone() })
                    .unwrap();
            let before_tidying =
                steps.take_while(|step| !matches!(step, optnet::Step::Phase { phase: optnet::Phase::Tidy, .. }));
            let incumbents = before_tidying.filter_map(|step| match step {
                optnet::Step::Incumbent { links, objective, .. } => Some((bits(&links), objective)),
                _ => None,
            });
            let Some((set, objective)) = incumbents.last() else {
                assert_eq!(case.oracle.best(budget), None);
                continue;
            };
            compared.set(compared.get() + 1);
            let is_one_move =
                |other: u32| (other & !set).count_ones() <= 1 && (set & !other).count_ones() <= u32::from(exchange);
            assert!(close(case.oracle.best_where(budget, is_one_move).unwrap(), objective));
        }
    });
    assert!(compared.get() > 800, "only {} of the searches had a network", compared.get());
}

#[test]
fn a_seed_decides_local_search() {
    let network = network_at("bench/networks/planar-60.json");
    let run = |seed| {
        solve(&network, 7000.0, Algorithm::LocalSearch, &Params { seed, iterations: Some(300.0), ..Params::default() })
            .unwrap()
    };
    assert_eq!(run(1).links, run(1).links);
    assert_ne!(run(1).links, run(2).links);
    assert_eq!(run(1).status, Status::Feasible);
}

#[test]
fn a_large_network_of_slow_links_has_a_plan_however_soon_time_runs_out() {
    let mut network = optnet::random_network(1100, optnet::Candidates::Nearby, Some(1)).unwrap();
    network.set_unbuilt_factor(Some(2.5));
    let planner = optnet::Planner::new(&network).unwrap();
    let budget = planner.budget_range(optnet::BudgetKind::Cost).max / 5.0;
    let plan = planner.solve(budget, Algorithm::Auto, &Params { time_limit: 1e-9, ..Params::default() }).unwrap();
    assert_eq!(plan.objective, planner.evaluate(&plan.links).unwrap().objective);
    assert!(plan.cost <= Some(budget) && plan.objective < planner.status_quo().map(|today| 0.6 * today));
}
