use std::collections::HashMap;

use optnet::{Algorithm, LinkState, Params, Phase, Step, solve, steps};

use crate::awkward::for_cases;
use crate::enumeration::bits;
use crate::{PAPER_EXACT, close, every_algorithm, network_at};

#[test]
fn draining_steps_gives_the_result_and_counts_of_solve() {
    for_cases(250, |case| {
        for algorithm in case.admitted(every_algorithm()) {
            let solved = solve(&case.network, case.budgets[1], algorithm, &case.params).unwrap();
            let all: Vec<Step> = steps(&case.network, case.budgets[1], algorithm, &case.params).unwrap().collect();
            let Some(Step::Done { solution }) = all.last() else { panic!("the last step is not `done`") };
            assert_eq!(
                (&solution.links, solution.objective, solution.status),
                (&solved.links, solved.objective, solved.status)
            );
            assert_eq!(
                (solution.stats.nodes, solution.stats.evaluations),
                (solved.stats.nodes, solved.stats.evaluations)
            );
            let count = |is: fn(&&Step) -> bool| all.iter().filter(is).count() as u64;
            assert_eq!(count(|step| matches!(step, Step::Evaluate { .. })), solved.stats.evaluations, "{algorithm:?}");
            assert_eq!(count(|step| matches!(step, Step::Done { .. })), 1);
            let last_incumbent = all.iter().rev().find_map(|step| match step {
                Step::Incumbent { links, objective, .. } => Some((links.clone(), *objective)),
                _ => None,
            });
            assert_eq!(last_incumbent, solved.objective.map(|objective| (solved.links, objective)), "{algorithm:?}");
        }
    });
}

#[test]
fn no_bound_exceeds_the_optimum_of_its_subtree() {
    for_cases(400, |case| {
        for algorithm in case.admitted(PAPER_EXACT.into_iter().chain([Algorithm::BranchAndCut])) {
            let budget = case.budgets[1];
            // For each tree node, the links that are in and those that are out.
            let mut decided: HashMap<u64, (u32, u32)> = HashMap::new();
            for step in steps(&case.network, budget, algorithm, &case.params).unwrap() {
                let (node, link, state) = match step {
                    Step::Branch { node, link, state } | Step::Backtrack { node, link, state } => (node, link, state),
                    Step::Connect { node, link } => (node, link, LinkState::In),
                    Step::Fix { node, built, out } => {
                        let entry = decided.entry(node.id).or_default();
                        *entry = (entry.0 | bits(&built), entry.1 | bits(&out));
                        continue;
                    }
                    Step::Bound { node, value, .. } | Step::Relax { node, value, .. } => {
                        let (built, out) = decided.get(&node.id).copied().unwrap_or_default();
                        let best = case.oracle.best_where(budget, |set| set & built == built && set & out == 0);
                        assert!(
                            best.is_none_or(|best| value <= best * (1.0 + 1e-10)),
                            "{algorithm:?}: {value} > {best:?}"
                        );
                        continue;
                    }
                    _ => continue,
                };
                let (built, out) = decided.get(&node.parent.unwrap()).copied().unwrap_or_default();
                decided.insert(
                    node.id,
                    if state == LinkState::In { (built | 1 << link, out) } else { (built, out | 1 << link) },
                );
            }
        }
    });
}

#[test]
fn algorithms_4_and_5_never_evaluate_a_disconnected_network() {
    for_cases(600, |case| {
        for algorithm in case.admitted([Algorithm::ConnectedDrop, Algorithm::ConnectedAdd]) {
            for step in steps(&case.network, case.budgets[1], algorithm, &case.params).unwrap() {
                if let Step::Evaluate { links, objective, .. } = step {
                    assert!(close(objective.unwrap(), case.oracle.objective(bits(&links)).unwrap()));
                }
            }
        }
    });
}

/// The tree search's steps up to its first evaluation or backtrack, on example 1.
fn first_descent(algorithm: Algorithm) -> Vec<Step> {
    let params = Params { warm_start: false, refresh: f64::INFINITY, ..Params::default() };
    let all = steps(&network_at("examples/networks/example-1.json"), 1000.0, algorithm, &params).unwrap();
    let tree = all.skip_while(|step| !matches!(step, Step::Phase { phase: Phase::Tree, .. })).skip(1);
    tree.take_while(|step| !matches!(step, Step::Evaluate { .. } | Step::Backtrack { .. })).collect()
}

fn branches(steps: &[Step], wanted: LinkState) -> Vec<usize> {
    let links = steps.iter().map_while(|step| match step {
        Step::Branch { link, state, .. } if *state == wanted => Some(*link),
        _ => None,
    });
    links.collect()
}

#[test]
fn each_exact_algorithm_goes_down_its_own_way() {
    let Step::Bound { items, split, value, base, lost, shed, .. } = first_descent(Algorithm::Hoang)[0].clone() else {
        panic!()
    };
    assert!(close(value, base + lost + shed) && base == 3659.0);
    let links_where =
        |is: fn(f64) -> bool| items.iter().filter(|item| is(item.shed)).map(|item| item.link).collect::<Vec<_>>();

    assert_eq!(branches(&first_descent(Algorithm::Hoang)[1..], LinkState::Out), [split.unwrap()]);
    assert_eq!(branches(&first_descent(Algorithm::DropFirst)[1..], LinkState::Out), links_where(|shed| shed > 0.0));
    let kept: Vec<usize> = links_where(|shed| shed == 0.0).into_iter().rev().collect();
    assert!(branches(&first_descent(Algorithm::AddFirst)[1..], LinkState::In).starts_with(&kept));
    for (algorithm, state) in [(Algorithm::ConnectedDrop, LinkState::Out), (Algorithm::ConnectedAdd, LinkState::In)] {
        let descent = first_descent(algorithm);
        let tree =
            descent.iter().filter_map(|step| if let Step::Connect { link, .. } = step { Some(*link) } else { None });
        assert_eq!(bits(&tree.collect::<Vec<_>>()), bits(&[0, 1, 9, 11, 15, 18, 19]));
        assert!(!branches(&descent[9..], state).is_empty());
    }
}

#[test]
fn steps_are_lazy() {
    let network = network_at("bench/networks/planar-40.json");
    for algorithm in every_algorithm() {
        let mut search = steps(&network, 5249.0, algorithm, &Params::default()).unwrap();
        assert_eq!(search.by_ref().take(10).count(), 10);
        assert!(search.solution().stats.evaluations <= 10);
    }
}
