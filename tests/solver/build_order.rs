//! The order of building, against all subsets for its start and all permutations for the rest.

use optnet::{Algorithm, BuildOrder, Candidates, LinkStatus, Network, Params, Planner, build_order, random_network};

use crate::awkward::for_cases;
use crate::close;
use crate::enumeration::{Oracle, bits};

fn cost(network: &Network, links: impl IntoIterator<Item = usize>) -> f64 {
    links.into_iter().map(|link| network.links[link].cost.or(network.links[link].length).unwrap()).sum()
}

fn members(set: u32) -> impl Iterator<Item = usize> + Clone {
    (0..32).filter(move |link| set >> link & 1 == 1)
}

fn least_wait(network: &Network, oracle: &Oracle, open: u32, left: u32) -> f64 {
    let objective = oracle.objective(open).unwrap();
    let wait_with = |link: usize| {
        cost(network, [link]) * objective + least_wait(network, oracle, open | 1 << link, left ^ 1 << link)
    };
    members(left).map(wait_with).reduce(f64::min).unwrap_or(0.0)
}

fn wait_of(planner: &Planner, order: &BuildOrder) -> f64 {
    let costs = planner.survey().costs;
    order.stages.windows(2).map(|two| costs[two[1].links[0]] * two[0].objective).sum()
}

#[test]
fn no_other_start_is_cheaper_and_no_permutation_waits_less() {
    for_cases(1_500, |case| {
        let (network, oracle) = (&case.flat, &case.oracle);
        let all = 0..network.links.len();
        let existing = bits(
            &all.clone().filter(|&link| network.links[link].status == Some(LinkStatus::Existing)).collect::<Vec<_>>(),
        );
        let given: Vec<usize> = all.skip(case.params.seed as usize % 4).take(9).collect();
        let paid = bits(&given) & !existing;
        let joins = (0..=paid).filter(|set| set & !paid == 0);
        let joins: Vec<(f64, f64)> =
            joins.filter_map(|set| Some((cost(network, members(set)), oracle.objective(set | existing)?))).collect();
        let Ok(order) = build_order(&case.network, &given, &Params::default()) else {
            return assert!(joins.is_empty());
        };

        let start = &order.stages[0];
        if oracle.objective(existing).is_some() {
            assert!(start.links.is_empty());
        } else {
            let least = joins.iter().map(|join| join.0).fold(f64::INFINITY, f64::min);
            let best =
                joins.iter().filter(|join| close(join.0, least)).map(|join| join.1).fold(f64::INFINITY, f64::min);
            assert!(close(start.cost, least) && close(start.objective, best));
        }
        let mut open = existing;
        for (at, stage) in order.stages.iter().enumerate() {
            assert!((at == 0 || stage.links.len() == 1) && open & bits(&stage.links) == 0);
            open |= bits(&stage.links);
            assert!(close(stage.cost, cost(network, members(open & !existing))));
            assert!(close(stage.objective, oracle.objective(open).unwrap()));
        }
        assert_eq!(open, paid | existing);

        let (first, planner) = (existing | bits(&start.links), Planner::new(&case.network).unwrap());
        assert!(order.optimal);
        assert_eq!(planner.status_quo().is_some(), oracle.objective(existing).is_some());
        assert!(planner.status_quo().is_none_or(|today| close(today, start.objective)));
        if order.stages.len() <= 8 {
            assert!(close(wait_of(&planner, &order), least_wait(network, oracle, first, paid & !first)));
        }
    });
}

/// With slow links, so that each link of the plan is a stage.
fn upgrades(seed: u64, count: u32) -> (Planner, Vec<usize>) {
    let mut network = random_network(14, Candidates::Nearby, Some(seed)).unwrap();
    network.set_unbuilt_factor(Some(2.5));
    let planner = Planner::new(&network).unwrap();
    let params = Params { budget_kind: optnet::BudgetKind::Links, ..Params::default() };
    let links = planner.solve(f64::from(count), Algorithm::Forward, &params).unwrap().links;
    (planner, links)
}

#[test]
fn past_twelve_stages_no_move_of_one_link_waits_less() {
    for seed in 0..6 {
        assert!(upgrades(seed, 12).0.build_order(&upgrades(seed, 12).1, &Params::default()).unwrap().optimal);
        let (planner, links) = upgrades(seed, 15);
        let order = planner.build_order(&links, &Params::default()).unwrap();
        assert_eq!((order.optimal, order.stages.len()), (false, 16));

        let (costs, found) = (planner.survey().costs, wait_of(&planner, &order));
        let sequence: Vec<usize> = order.stages.iter().flat_map(|stage| stage.links.clone()).collect();
        for (from, to) in (0..15).flat_map(|from| (0..15).map(move |to| (from, to))) {
            let mut other = sequence.clone();
            let link = other.remove(from);
            other.insert(to, link);
            let before = |at: usize| planner.evaluate(&other[..at]).unwrap().objective.unwrap();
            assert!((0..15).map(|at| costs[other[at]] * before(at)).sum::<f64>() >= found * (1.0 - 1e-9));
        }
    }
}

#[test]
fn with_no_time_every_link_still_has_its_stage() {
    let (planner, links) = upgrades(1, 20);
    let order = planner.build_order(&links, &Params { time_limit: 0.0, ..Params::default() }).unwrap();
    assert_eq!(order.stages.len(), links.len() + 1);
    assert!(close(order.stages[links.len()].objective, planner.evaluate(&links).unwrap().objective.unwrap()));
}

#[test]
fn links_that_cannot_join_the_towns_are_named_as_the_fault() {
    let error = |links: &[usize]| build_order(&optnet::grid(1).unwrap(), links, &Params::default()).unwrap_err();
    assert_eq!(error(&[0]).to_string(), "links: they do not join the towns, but leave 3 parts");
    assert_eq!(error(&[0, 6]).place, "links[1]");
}

#[test]
fn in_a_large_network_every_stage_has_the_objective_of_its_links() {
    for (seed, factor, junctions) in [(1, Some(2.5), 0), (2, None, 0), (3, Some(1e9), 90), (4, Some(1.0), 40)] {
        let mut network = random_network(300, Candidates::Nearby, Some(seed)).unwrap();
        network.set_unbuilt_factor(factor);
        (0..junctions).for_each(|node| network.set_junction(3 * node, true).unwrap());
        // Whole lengths make ties, and some are 0.
        let lengths = Planner::new(&network).unwrap().survey().lengths;
        for (link, length) in network.links.iter_mut().zip(lengths) {
            (link.length, link.cost) = (Some((length / 25.0).floor()), Some(length));
        }
        let planner = Planner::new(&network).unwrap();
        let all: Vec<usize> = (0..network.links.len()).collect();
        let order = planner.build_order(&all, &Params { time_limit: 0.0, ..Params::default() }).unwrap();
        let mut open = Vec::new();
        for (at, stage) in order.stages.iter().enumerate() {
            open.extend(&stage.links);
            if at % 150 == 1 || at + 1 == order.stages.len() {
                assert!(close(stage.objective, planner.evaluate(&open).unwrap().objective.unwrap()), "{seed}, {at}");
            }
        }
        open.sort_unstable();
        assert_eq!(open, all);
    }
}
