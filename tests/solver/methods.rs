//! The methods that `auto` only reaches on larger networks, each forced on.

use std::cell::Cell;

use optnet::{
    Algorithm, BudgetKind, Candidates, Method, Params, Phase, Planner, Status, Step, random_network, solve, steps,
};

use crate::awkward::for_cases;
use crate::enumeration::bits;
use crate::{close, network_at};

#[test]
fn the_arborescence_equals_enumeration() {
    let branched = Cell::new(0);
    for_cases(4_000, |case| {
        for &budget in &case.budgets {
            let solution = Planner::new(&case.network)
                .unwrap()
                .search_by(budget, Method::TreeBound, &case.params)
                .unwrap()
                .finish();
            assert_ne!(solution.status, Status::Feasible);
            case.oracle.check(&solution, budget);
            branched.set(branched.get() + usize::from(solution.stats.nodes > 1));
        }
    });
    assert!(branched.get() > 1_000, "only {} of the searches branched", branched.get());
}

#[test]
fn the_arborescence_equals_branch_and_cut_on_larger_networks() {
    for seed in 0..30 {
        let mut network = random_network(14, Candidates::Nearby, Some(seed)).unwrap();
        (0..seed as usize % 3 * 3).for_each(|node| network.set_junction(node, true).unwrap());
        let budget =
            optnet::budget_range(&network, BudgetKind::Cost).unwrap().min.unwrap() * (1.03 + 0.01 * seed as f64);
        network.set_unbuilt_factor((seed % 5 == 0).then_some(3.0));
        let ours =
            Planner::new(&network).unwrap().search_by(budget, Method::TreeBound, &Params::default()).unwrap().finish();
        let peer = solve(&network, budget, Algorithm::BranchAndCut, &Params::default()).unwrap();
        assert_eq!((ours.status, peer.status), (Status::Optimal, Status::Optimal));
        assert!(close(ours.objective.unwrap(), peer.objective.unwrap()), "seed {seed}");
    }
}

#[test]
fn exchange_makes_only_the_best_swap_of_each_bridge() {
    let swaps = Cell::new(0);
    for_cases(1_500, |case| {
        let (budget, mut links) = (case.budgets[2], 0);
        for step in Planner::new(&case.network).unwrap().search_by(budget, Method::Exchange, &case.params).unwrap() {
            match step {
                Step::Phase { built, .. } => links = bits(&built),
                Step::Add { link, .. } => links |= 1 << link,
                Step::Swap { dropped, added, objective, .. } => {
                    let (before, rest) = (case.oracle.objective(links).unwrap(), links ^ 1 << dropped);
                    let best = case
                        .oracle
                        .best_where(budget * (1.0 - 1e-11), |set| set & rest == rest && (set ^ rest).is_power_of_two());
                    links = rest | 1 << added;
                    assert!(close(objective, case.oracle.objective(links).unwrap()));
                    assert!(best.is_none_or(|best| objective <= best + before * 1e-6));
                    swaps.set(swaps.get() + 1);
                }
                Step::Done { solution } => case.oracle.check(&solution, budget),
                _ => {}
            }
        }
    });
    assert!(swaps.get() > 2_000, "only {} swaps were made", swaps.get());
}

#[test]
fn auto_takes_turns_between_both_bounds_and_proves_the_best_known_network() {
    let network = network_at("bench/networks/planar-30.json");
    let mut phases = Vec::new();
    for step in steps(&network, 3884.0, Algorithm::Auto, &Params::default()).unwrap() {
        match step {
            Step::Phase { phase, .. } => phases.push(phase),
            Step::Done { solution } => {
                assert_eq!((solution.status, solution.objective), (Status::Optimal, Some(306_683.0)));
            }
            _ => {}
        }
    }
    assert!([Phase::LocalSearch, Phase::BranchAndCut, Phase::TreeBound].iter().all(|phase| phases.contains(phase)));
}
