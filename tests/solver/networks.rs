//! Scoring, proposing, laying out and generating networks.

use optnet::{Algorithm, Candidates, Coordinates, Link, LinkStatus, Network, Node, Params, Planner, evaluate, propose};

use crate::awkward::for_cases;
use crate::enumeration::bits;
use crate::{close, network_at};

fn places(points: &[(f64, f64)]) -> Network {
    Network {
        nodes: points.iter().enumerate().map(|(id, &(x, y))| Node::at(id.to_string(), x, y)).collect(),
        ..Network::default()
    }
}

fn part_count(network: &Network) -> usize {
    Planner::new(network).unwrap().survey().parts.len()
}

#[test]
fn flows_times_lengths_add_up_to_the_objective() {
    for_cases(500, |case| {
        let links: Vec<usize> = (0..case.network.links.len()).filter(|link| link % 5 != 1).collect();
        let scored = evaluate(&case.network, &links).unwrap();
        let expected = case.oracle.objective(bits(&links));
        assert_eq!((scored.connected, scored.objective.is_some()), (expected.is_some(), expected.is_some()));
        let length = |link: usize| case.oracle.lengths[link][usize::from(links.contains(&link))];
        let carried: f64 = (0..scored.flows.len())
            .filter(|&link| scored.flows[link] > 0.0)
            .map(|link| scored.flows[link] * length(link))
            .sum();
        assert!(expected.is_none_or(|expected| close(expected, scored.objective.unwrap()) && close(expected, carried)));
    });
}

#[test]
fn a_route_is_a_shortest_one_over_built_and_slow_links() {
    for_cases(500, |case| {
        let links: Vec<usize> = (0..case.network.links.len()).filter(|link| link % 3 != 1).collect();
        let (from, to) = (case.params.seed as usize % case.network.nodes.len(), 0);
        let expected = case.oracle.distances(bits(&links))[from][to];
        let Some(route) = Planner::new(&case.network).unwrap().route(&links, from, to).unwrap() else {
            return assert!(expected.is_infinite());
        };
        let travelled = route.links.iter().map(|&link| case.oracle.lengths[link][usize::from(links.contains(&link))]);
        assert!(close(route.length, expected) && close(travelled.sum(), expected));
    });
}

#[test]
fn the_least_budget_is_the_price_of_the_cheapest_network_of_all() {
    for_cases(4_000, |case| {
        let least = optnet::budget_range(&case.network, case.params.budget_kind).unwrap().min;
        let expected = case.oracle.all.iter().map(|entry| entry.1).reduce(f64::min);
        assert!(least.zip(expected).map_or(least == expected, |(least, expected)| close(least, expected)));
    });
}

#[test]
fn tied_routes_share_their_traffic_evenly() {
    let mut square = places(&[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]);
    square.links =
        [("0", "1"), ("1", "2"), ("2", "3"), ("3", "0"), ("0", "2")].map(|(a, b)| Link::between(a, b)).into();
    assert_eq!(evaluate(&square, &[0, 1, 2, 3]).unwrap().flows, [2.0, 2.0, 2.0, 2.0, 0.0]);
    let planner = Planner::new(&square).unwrap();
    assert_eq!(
        planner.route(&[0, 1, 2], 3, 0).unwrap().map(|route| (route.links, route.length)),
        Some((vec![2, 1, 0], 3.0))
    );
    assert_eq!(planner.route(&[0], 3, 0).unwrap(), None);
}

#[test]
fn lengths_on_the_globe_are_great_circle_kilometres() {
    let mut quarter = Network { coordinates: Some(Coordinates::Lonlat), ..places(&[(170.0, 0.0), (-100.0, 0.0)]) };
    quarter.links.push(Link::between("0", "1"));
    assert_eq!(evaluate(&quarter, &[0]).unwrap().cost.round(), 10_008.0);
}

#[test]
fn nearby_connects_collinear_and_coincident_nodes() {
    let line: Vec<_> = [3.0, 0.0, 2.0, 1.0, 4.0].map(|at| (at * 0.1, at * 0.3)).into();
    assert_eq!(propose(&places(&[(0.0, 2.0), (0.0, 0.0), (0.0, 1.0)]), Candidates::Nearby).unwrap().links.len(), 2);
    for points in [
        &line[..],
        &[(1.0, 1.0); 4],
        &[(0.0, 0.0), (5.0, 0.0), (0.0, 5.0), (5.0, 0.0), (0.0, 0.0)],
        &[(0.0, 0.0), (1e-30, 0.0)],
    ] {
        assert_eq!(part_count(&propose(&places(points), Candidates::Nearby).unwrap()), 1, "{points:?}");
    }
}

#[test]
fn proposing_keeps_the_users_links_and_their_erasures() {
    let mut network = propose(&places(&[(0.0, 0.0), (4.0, 0.0), (0.0, 3.0), (5.0, 5.0)]), Candidates::All).unwrap();
    assert_eq!(network.links.len(), 6);
    network.links[0].status = Some(LinkStatus::Excluded);
    network.links[1].auto = None;
    network.links[2].cost = Some(1.0);
    assert_eq!(propose(&network, Candidates::Manual).unwrap().links, network.links[..3]);
    assert_eq!(propose(&network, Candidates::All).unwrap(), network);
}

#[test]
fn a_layout_fits_the_lengths() {
    let mut network = network_at("bench/networks/complete-12.json");
    network.nodes.iter_mut().for_each(|node| (node.x, node.y) = (None, None));
    let mut drawn = optnet::layout(&network).unwrap();
    drawn.links.iter_mut().for_each(|link| link.length = None);
    for (link, drawn) in network.links.iter().zip(Planner::new(&drawn).unwrap().survey().lengths) {
        assert!((drawn - link.length.unwrap()).abs() < 3.0);
    }
}

#[test]
fn a_layout_places_every_node_and_moves_none() {
    for_cases(300, |case| {
        let mut network = case.network.clone();
        network
            .nodes
            .iter_mut()
            .take(case.params.seed as usize % 3)
            .for_each(|node| (node.x, node.y) = (Some(1.0), Some(2.0)));
        for (before, after) in network.nodes.iter().zip(optnet::layout(&network).unwrap().nodes) {
            assert!(after.position().unwrap().iter().all(|coordinate| coordinate.is_finite()));
            assert!(before.position().is_none_or(|given| Some(given) == after.position()));
        }
    });
}

#[test]
fn parts_can_be_joined_or_dropped() {
    let mut network = places(&[(0.0, 0.0), (1.0, 0.0), (2.0, 0.0), (5.0, 0.0), (6.0, 0.0)]);
    network.links =
        [("0", "1"), ("1", "2"), ("3", "4")].map(|(a, b)| Link { length: Some(10.0), ..Link::between(a, b) }).into();
    assert_eq!(optnet::largest_part(&network).unwrap().links, network.links[..2]);
    let added = &optnet::join_parts(&network).unwrap().links[3..];
    assert_eq!(
        added.iter().map(|link| (&*link.source, &*link.target, link.length)).collect::<Vec<_>>(),
        [("2", "3", Some(30.0))]
    );
}

#[test]
fn dropping_all_of_the_demand_does_not_bring_back_the_weights() {
    let mut network = places(&[(0.0, 0.0), (1.0, 0.0), (5.0, 0.0)]);
    network.links.push(Link::between("0", "1"));
    network.demand.push(optnet::Demand { source: "0".into(), target: "2".into(), trips: 9.0, ..Default::default() });
    assert_eq!(evaluate(&optnet::largest_part(&network).unwrap(), &[0]).unwrap().objective, Some(0.0));
}

#[test]
fn the_grid_is_the_benchmarks() {
    let score = |network: &Network| {
        optnet::solve(network, 1e9, Algorithm::Auto, &Params::default()).map(|s| (s.objective, s.cost))
    };
    assert_eq!(score(&optnet::grid(4).unwrap()), score(&network_at("bench/networks/grid-25.json")));
    assert!(optnet::grid(usize::MAX).is_err());
}

#[test]
fn a_seed_decides_a_random_network() {
    let nodes = |seed| optnet::random_network(20, Candidates::Nearby, Some(seed)).unwrap().nodes;
    assert_eq!(nodes(1), nodes(1));
    assert_ne!(nodes(1), nodes(2));
}

#[test]
fn a_network_for_pencil_work_is_joined_sparse_and_of_small_whole_lengths() {
    for (nodes, seed) in (2..=30).flat_map(|nodes| (0..20).map(move |seed| (nodes, seed))) {
        let network = optnet::random_network_with_whole_lengths(nodes, optnet::Candidates::Nearby, Some(seed)).unwrap();
        let lengths = || network.links.iter().map(|link| link.length.unwrap());
        assert!(optnet::budget_range(&network, optnet::BudgetKind::Cost).unwrap().min.is_some());
        assert!(
            network.links.len() <= 4 * nodes
                && lengths().all(|length| length.fract() == 0.0 && (1.0..100.0).contains(&length))
        );
    }
}
