//! Steiner trees too large to enumerate by links, and junctions that the planner proposes.

use optnet::{
    Algorithm, BudgetKind, Candidates, Coordinates, Network, Node, Params, Planner, Status, budget_range, propose,
    propose_with_junctions, random_network, solve,
};

use crate::close;

/// With costs that have little to do with the map, as those make the least budget hard to prove.
fn with_junctions_at_end(towns: usize, junctions: usize, seed: u64) -> Network {
    let mut network = random_network(towns + junctions, Candidates::Nearby, Some(seed)).unwrap();
    (towns..towns + junctions).for_each(|node| network.set_junction(node, true).unwrap());
    let is_town = |id: &String| id.parse::<usize>().unwrap() <= towns;
    for (at, link) in network.links.iter_mut().enumerate() {
        let among_towns = is_town(&link.source) && is_town(&link.target);
        link.cost = Some(if among_towns { 190.0 } else { 100.0 } + ((at as u64 * 7919 + seed) % 11) as f64);
    }
    network
}

/// Prim's tree over the towns and each set of junctions.
fn cheapest_by_enumeration(network: &Network, towns: usize) -> f64 {
    let size = network.nodes.len();
    let mut cost = vec![vec![f64::INFINITY; size]; size];
    for link in &network.links {
        let [a, b] = [&link.source, &link.target].map(|id| id.parse::<usize>().unwrap() - 1);
        (cost[a][b], cost[b][a]) = (link.cost.unwrap(), link.cost.unwrap());
    }
    let tree = |chosen: u32| {
        let nodes = (1..size).filter(|&node| node < towns || chosen >> (node - towns) & 1 == 1);
        let mut waiting: Vec<(f64, usize)> = nodes.map(|node| (cost[0][node], node)).collect();
        let mut sum = 0.0;
        while let Some(next) = (0..waiting.len()).min_by(|&a, &b| waiting[a].0.total_cmp(&waiting[b].0)) {
            let (price, node) = waiting.swap_remove(next);
            sum += price;
            waiting.iter_mut().for_each(|other| other.0 = other.0.min(cost[node][other.1]));
        }
        sum
    };
    (0..1 << (size - towns)).map(tree).fold(f64::INFINITY, f64::min)
}

#[test]
fn the_least_budget_is_exact_with_ten_towns_or_twelve_junctions() {
    for (seed, (towns, junctions)) in (0..40).zip([(10, 14), (25, 12), (4, 13), (11, 9)].into_iter().cycle()) {
        let network = with_junctions_at_end(towns, junctions, seed);
        let planner = Planner::new(&network).unwrap();
        assert_eq!(planner.budget_range(BudgetKind::Cost).min, Some(cheapest_by_enumeration(&network, towns)));
        assert!(planner.is_least_budget_proven(BudgetKind::Cost));
    }
    for (towns, junctions) in [(10, 190), (188, 12)] {
        let mut network = random_network(200, Candidates::All, Some(1)).unwrap();
        (towns..towns + junctions).for_each(|node| network.set_junction(node, true).unwrap());
        assert!(Planner::new(&network).unwrap().is_least_budget_proven(BudgetKind::Cost));
    }
}

#[test]
fn past_that_an_exact_search_settles_the_budgets_below_it() {
    let (mut unproven, mut beaten) = (0, 0);
    for seed in 0..60 {
        let network = with_junctions_at_end(12, 14, seed);
        let (planner, least) = (Planner::new(&network).unwrap(), cheapest_by_enumeration(&network, 12));
        let found = planner.budget_range(BudgetKind::Cost).min.unwrap();
        assert!((least..least * 1.15).contains(&found), "seed {seed}: {found} for {least}");
        if planner.is_least_budget_proven(BudgetKind::Cost) {
            assert_eq!(found, least);
            continue;
        }
        unproven += 1;
        beaten += usize::from(found > least);
        let reason = |budget, time_limit| {
            solve(&network, budget, Algorithm::Auto, &Params { time_limit, ..Params::default() })
                .unwrap()
                .reason
                .unwrap()
        };
        assert!(reason(found - 0.25, 0.0).contains("may still exist"));
        assert!(reason(least - 0.25, f64::INFINITY).contains("cannot connect all towns"));
        for (algorithm, warm_start) in [(Algorithm::Auto, true), (Algorithm::BranchAndCut, false)] {
            let solution = solve(&network, least, algorithm, &Params { warm_start, ..Params::default() }).unwrap();
            assert_eq!((solution.status, solution.cost), (Status::Optimal, Some(least)));
        }
    }
    assert!(unproven >= 20 && beaten >= 3, "{unproven} of the least budgets were open, and {beaten} too high");
}

fn three_towns() -> Network {
    let nodes = vec![Node::at("a", 0.0, 0.0), Node::at("b", 100.0, 0.0), Node::at("c", 50.0, 50.0 * 3.0_f64.sqrt())];
    propose_with_junctions(&Network { nodes, ..Network::default() }, Candidates::Nearby).unwrap()
}

#[test]
fn three_towns_get_a_y_at_the_least_budget() {
    let network = three_towns();
    let least = budget_range(&network, BudgetKind::Cost).unwrap().min.unwrap();
    assert!((least - 100.0 * 3.0_f64.sqrt()).abs() < 1e-6);
    let built = solve(&network, least, Algorithm::Auto, &Params::default()).unwrap().links;
    assert_eq!(built.iter().filter(|&&link| network.links[link].target == network.nodes[3].id).count(), 3);
}

#[test]
fn a_proposed_junction_follows_its_towns_until_the_user_makes_it_theirs() {
    let again = |network: &Network| propose_with_junctions(network, Candidates::Nearby).unwrap();
    let mut network = three_towns();
    assert_eq!(again(&network), network);
    network.nodes[2].y = Some(200.0);
    assert!(close(again(&network).nodes[3].y.unwrap(), 50.0 / 3.0_f64.sqrt()));
    network.nodes[2].y = Some(10.0);
    assert_eq!((again(&network).nodes.len(), again(&network).links.len()), (3, 3));
    assert_eq!(propose(&three_towns(), Candidates::Nearby).unwrap().nodes.len(), 3);

    let [mut moved, mut named, mut priced] = [(); 3].map(|()| three_towns());
    moved.nodes[3].x = Some(40.0);
    named.nodes[3].label = Some("Fork".into());
    priced.links.last_mut().unwrap().cost = Some(1.0);
    for network in [moved, named, priced] {
        assert_eq!(propose(&network, Candidates::Manual).unwrap().nodes, network.nodes);
        assert_eq!(again(&network).nodes[3], network.nodes[3]);
    }
}

#[test]
fn proposing_junctions_takes_no_candidate_away_and_lowers_the_least_budget() {
    for seed in 0..10 {
        let mut plain = random_network(10, Candidates::Nearby, Some(seed)).unwrap();
        if seed % 2 == 1 {
            plain.coordinates = Some(Coordinates::Lonlat);
            for node in &mut plain.nodes {
                (node.x, node.y) =
                    (node.x.map(|x| (x / 100.0 + 355.0) % 360.0 - 180.0), node.y.map(|y| 55.0 + y / 200.0));
            }
            plain = propose(&plain, Candidates::Nearby).unwrap();
        }
        let forked = propose_with_junctions(&plain, Candidates::Nearby).unwrap();
        assert_eq!(forked.links[..plain.links.len()], plain.links);
        let [before, after] =
            [&plain, &forked].map(|network| budget_range(network, BudgetKind::Cost).unwrap().min.unwrap());
        assert!(after <= before && after > before * 0.86 && forked.nodes.len() > 10, "seed {seed}");
    }
}
