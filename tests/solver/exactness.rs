use optnet::{Algorithm, Candidates, Params, Status, budget_range, random_network, solve};

use crate::awkward::for_cases;
use crate::{PAPER_EXACT, close};

fn equal_enumeration(cases: u64, algorithms: &[Algorithm]) {
    for_cases(cases, |case| {
        let algorithms = case.admitted(algorithms.iter().copied());
        for (&algorithm, &budget) in algorithms.iter().flat_map(|a| case.budgets.iter().map(move |b| (a, b))) {
            let solution = solve(&case.network, budget, algorithm, &case.params).unwrap();
            assert_ne!(solution.status, Status::Feasible, "{algorithm:?} at {budget}");
            case.oracle.check(&solution, budget);
        }
    });
}

#[test]
fn the_papers_exact_algorithms_equal_enumeration() {
    equal_enumeration(2_500, &PAPER_EXACT);
}

#[test]
fn branch_and_cut_and_auto_equal_enumeration() {
    equal_enumeration(10_000, &[Algorithm::BranchAndCut, Algorithm::Auto]);
}

#[test]
fn branch_and_cut_equals_algorithm_4_on_larger_networks() {
    for seed in 0..40 {
        let mut network = random_network(9 + seed as usize % 2, Candidates::Nearby, Some(seed)).unwrap();
        for (at, node) in network.nodes.iter_mut().enumerate().filter(|_| seed % 2 == 0) {
            node.weight = Some([1.0, 1e6, 30.0, 0.0, 1e3][(at + seed as usize) % 5]);
        }
        let budget =
            budget_range(&network, optnet::BudgetKind::Cost).unwrap().min.unwrap() * (1.05 + 0.04 * seed as f64);
        let params = Params { warm_start: seed % 3 == 0, ..Params::default() };
        let [ours, papers] =
            [Algorithm::BranchAndCut, Algorithm::ConnectedDrop].map(|a| solve(&network, budget, a, &params).unwrap());
        assert_eq!((ours.status, papers.status), (Status::Optimal, Status::Optimal));
        assert!(close(ours.objective.unwrap(), papers.objective.unwrap()), "seed {seed}");
    }
}
