use optnet::{Algorithm, BudgetKind, Candidates, Frontier, Params, Planner, Status, frontier, random_network, solve};
use rand::SeedableRng;
use rand::seq::SliceRandom;

use crate::awkward::{Case, for_cases};
use crate::{close, network_at};

#[test]
fn a_warm_planner_equals_a_cold_solve_in_any_order_of_budgets() {
    for seed in 0..6 {
        let network = random_network(12, Candidates::Nearby, Some(seed)).unwrap();
        let planner = Planner::new(&network).unwrap();
        let least = planner.budget_range(BudgetKind::Cost).min.unwrap();
        let mut budgets: Vec<_> =
            (0..24).map(|step| (least * (1.0 + 0.06 * f64::from(step)), BudgetKind::Cost)).collect();
        budgets.extend((11..18).map(|count| (f64::from(count), BudgetKind::Links)));
        budgets.shuffle(&mut rand_pcg::Pcg32::seed_from_u64(seed));
        for (budget, budget_kind) in budgets {
            let params = Params { budget_kind, ..Params::default() };
            // A search that is abandoned half way leaves its findings too.
            planner.search(budget * 1.02, Algorithm::BranchAndCut, &params).unwrap().nth(800);
            let warm = planner.solve(budget, Algorithm::Auto, &params).unwrap();
            let cold = solve(&network, budget, Algorithm::Auto, &params).unwrap();
            assert_eq!(warm.status, Status::Optimal);
            assert!(close(warm.objective.unwrap(), cold.objective.unwrap()), "seed {seed} at {budget}");
        }
    }
}

#[test]
fn a_warm_planner_equals_enumeration_whatever_is_suggested() {
    for_cases(1_000, |case| {
        let planner = Planner::new(&case.network).unwrap();
        planner.suggest(&(0..case.network.links.len()).step_by(2).collect::<Vec<_>>()).unwrap();
        for &budget in case.budgets.iter().chain(&case.budgets) {
            let solution = planner.solve(budget, Algorithm::Auto, &case.params).unwrap();
            assert_ne!(solution.status, Status::Feasible);
            case.oracle.check(&solution, budget);
        }
    });
}

fn assert_holds_every_optimum(found: &Frontier, case: &Case) {
    assert!(found.points.windows(2).all(|pair| pair[0].objective > pair[1].objective));
    let sets: Vec<u32> = found.points.iter().map(|point| crate::enumeration::bits(&point.links)).collect();
    for (&set, point) in sets.iter().zip(&found.points) {
        let objective = case.oracle.best_where(f64::INFINITY, |other| other == set).expect("connected and valid");
        assert!(close(objective, point.objective.unwrap()));
    }
    for &(_, budget, _) in case.oracle.all.iter().step_by(7) {
        let on_frontier = case.oracle.best_where(budget * (1.0 + 2e-9), |set| sets.contains(&set)).unwrap();
        assert!(on_frontier <= case.oracle.best(budget).unwrap() * (1.0 + 1e-9));
    }
}

#[test]
fn the_frontier_holds_the_optimum_of_every_budget() {
    for_cases(1_500, |case| {
        let found = frontier(&case.network, Algorithm::Auto, &case.params).unwrap();
        assert!(found.complete);
        assert_holds_every_optimum(&found, case);
    });
}

#[test]
fn a_frontier_in_slices_is_complete_at_its_end_and_never_too_early() {
    for_cases(300, |case| {
        let planner = Planner::new(&case.network).unwrap();
        let mut search = planner.frontier_search(Algorithm::Auto, &case.params).unwrap();
        let mut budgets = case.budgets.iter();
        while !search.frontier().complete {
            assert!(!search.run_for(0.0) || search.frontier().complete);
            // Other searches may come between the slices.
            if let Some(&budget) = budgets.next() {
                planner.solve(budget, Algorithm::Auto, &case.params).unwrap();
            }
        }
        assert_holds_every_optimum(&search.frontier(), case);
    });
}

#[test]
fn the_baseline_is_the_best_that_any_budget_buys() {
    for_cases(300, |case| match (Planner::new(&case.network).unwrap().baseline(), case.oracle.best(f64::INFINITY)) {
        (Some(baseline), Some(best)) => assert!(close(baseline, best)),
        (baseline, best) => assert_eq!(baseline, best),
    });
}

#[test]
fn a_frontier_without_time_for_proofs_says_so_and_spans_the_range() {
    let network = network_at("bench/networks/planar-100.json");
    for time_limit in [0.0, 1.0] {
        let found = frontier(&network, Algorithm::Auto, &Params { time_limit, ..Params::default() }).unwrap();
        assert!(!found.complete);
        assert_eq!(found.points[0].cost, optnet::budget_range(&network, BudgetKind::Cost).unwrap().min);
        assert_eq!(
            found.points.last().unwrap().objective,
            solve(&network, 1e9, Algorithm::Auto, &Params::default()).unwrap().objective
        );
    }
}
