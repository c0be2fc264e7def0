//! Small seeded networks with ties, zeros, fractions, extreme scales, demand, costs and fixed links,
//! in every other one slow links, junctions and decay, and in every third kinds, times, attraction and parallel links.

use optnet::{Algorithm, BudgetKind, Demand, Link, LinkStatus, Network, Node, Params, Planner};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::json;

use crate::enumeration::{Oracle, is_town};
use crate::rates::flattened;

pub struct Case {
    pub network: Network,
    /// The same with every link's minutes, cost and status spelled out.
    pub flat: Network,
    pub oracle: Oracle,
    pub budgets: Vec<f64>,
    pub params: Params,
}

/// A gap on the very edge of a proof; junctions out of all towns' reach; and a useless link beside one that is nearly so.
const RARE_SEEDS: [u64; 3] = [71_098, 121_977, 1_478_919];

const PALETTES: [&[f64]; 6] = [
    &[1.0, 2.0, 3.0],
    &[0.0, 0.0, 1.0, 2.0, 5.0],
    &[0.1, 0.2, 0.3, 0.7, 1.1],
    &[1e-4, 3e-4, 1.0, 7.0, 1e7, 2e7],
    &[1.0, 10.0, 1e3, 1e6],
    &[13.0, 29.0, 31.0, 47.0, 58.0, 71.0, 86.0, 99.0],
];

fn numbers(random: &mut Pcg32) -> impl FnMut() -> f64 + use<> {
    let (palette, jitter) = (*PALETTES.choose(random).unwrap(), *[0.0, 0.0, 0.5].choose(random).unwrap());
    let mut random = Pcg32::seed_from_u64(random.random());
    move || palette.choose(&mut random).unwrap() * (1.0 + jitter * random.random::<f64>())
}

fn network(random: &mut Pcg32) -> Network {
    let size = *[1, 2, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 8].choose(random).unwrap();
    let (mut length, mut cost, mut weight) = (numbers(random), numbers(random), numbers(random));
    let [has_weights, has_costs, has_demand, has_statuses] =
        [0.5, 0.4, 0.25, 0.4].map(|chance| random.random_bool(chance));
    let mut pairs: Vec<(usize, usize)> = (0..size).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
    pairs.shuffle(random);
    let statuses = [LinkStatus::Required, LinkStatus::Existing, LinkStatus::Excluded];
    let mut network = Network::default();
    network.nodes.extend((0..size).map(|id| Node {
        id: id.to_string(),
        weight: has_weights.then(&mut weight),
        ..Node::default()
    }));
    network.links.extend(pairs.iter().take(random.random_range(8..=12)).map(|(a, b)| Link {
        length: Some(length()),
        cost: has_costs.then(&mut cost),
        status: (has_statuses && random.random_bool(0.25)).then(|| *statuses.choose(random).unwrap()),
        ..Link::between(a.to_string(), b.to_string())
    }));
    for _ in 0..if has_demand { random.random_range(1..12) } else { 0 } {
        let [source, target] = [(); 2].map(|()| random.random_range(0..size).to_string());
        network.demand.push(Demand { source, target, trips: weight(), ..Demand::default() });
    }
    network
}

fn add_version_2(network: &mut Network, random: &mut Pcg32) {
    let [has_factor, has_unbuilt, has_junctions, has_decay] =
        [0.25, 0.35, 0.7, 0.3].map(|chance| random.random_bool(chance));
    network.set_unbuilt_factor(has_factor.then(|| *[1.0, 1.5, 2.0, 2.5, 1e3].choose(random).unwrap()));
    let mut length = numbers(random);
    for link in 0..network.links.len() {
        let own = network.links[link].length.unwrap();
        let unbuilt = *[length(), own, own * 2.0, own * 3.0 + 0.5].choose(random).unwrap();
        network.set_unbuilt_length(link, (has_unbuilt && random.random_bool(0.4)).then_some(unbuilt)).unwrap();
    }
    for node in 0..network.nodes.len() {
        network.set_junction(node, has_junctions && random.random_bool(0.4)).unwrap();
        let [x, y] = [(); 2].map(|()| Some(f64::from(random.random_range(0..4)) * 0.7));
        (network.nodes[node].x, network.nodes[node].y) = (x, y);
    }
    network.set_decay(if has_decay { *[0.5, 1.0, 2.0, 4.0].choose(random).unwrap() } else { 0.0 });
    for trip in &mut network.demand {
        if [&trip.source, &trip.target].iter().any(|id| !is_town(&network.nodes[id.parse::<usize>().unwrap()])) {
            trip.trips = 0.0;
        }
    }
}

fn add_version_3(network: &mut Network, random: &mut Pcg32) {
    network.raise_version_to(3).unwrap();
    let [is_timed, has_attraction, has_parallels] = [0.7, 0.5, 0.7].map(|chance| random.random_bool(chance));
    let unit = *["km", "m", "mi", "ft"].choose(random).unwrap();
    network.units = serde_json::from_value(json!({"length": unit})).unwrap();
    let mut number = numbers(random);
    let mut kinds = json!({});
    for name in ["default", "a", "b"] {
        let speed = is_timed.then(|| *[30.0, 60.0, 200.0].choose(random).unwrap());
        let (today, factor) = match random.random_range(0..4) {
            0 => (speed.map(|_| *[20.0, 60.0].choose(random).unwrap()), None),
            1 => (None, Some(*[1.0, 2.4].choose(random).unwrap())),
            _ => (None, None),
        };
        let status = *[None, None, None, Some("excluded"), Some("existing"), Some("required")].choose(random).unwrap();
        kinds[name] = json!({
            "speed": speed, "unbuiltSpeed": today, "unbuiltFactor": factor,
            "costRate": random.random_bool(0.5).then(&mut number), "status": status.filter(|_| name != "default"),
        });
    }
    network.extra.insert("kinds".into(), kinds);
    if has_parallels && !network.links.is_empty() {
        network.links.truncate(9);
        for _ in 0..random.random_range(1..=3) {
            let twin = network.links.choose(random).unwrap().clone();
            let length = if random.random_bool(0.4) { twin.length } else { Some(number()) };
            let cost = if random.random_bool(0.4) { twin.cost } else { Some(number()) };
            network.links.push(Link { length, cost, ..Link::between(twin.target, twin.source) });
        }
        network.links.shuffle(random);
    }
    for link in &mut network.links {
        link.status = link.status.or(random.random_bool(0.1).then_some(LinkStatus::Candidate));
        link.extra.insert("kind".into(), json!([None, None, Some("a"), Some("b")].choose(random)));
        for name in ["time", "unbuiltTime"] {
            link.extra.insert(name.into(), json!((is_timed && random.random_bool(0.2)).then(&mut number)));
        }
    }
    for node in &mut network.nodes {
        node.extra.insert("attraction".into(), json!((has_attraction && random.random_bool(0.6)).then(&mut number)));
    }
}

impl Case {
    /// Those of `algorithms` that do not refuse the network.
    pub fn admitted(&self, algorithms: impl IntoIterator<Item = Algorithm>) -> Vec<Algorithm> {
        let planner = Planner::new(&self.network).unwrap();
        algorithms.into_iter().filter(|&algorithm| planner.admit(algorithm).is_ok()).collect()
    }
}

fn case(seed: u64) -> Case {
    let mut random = Pcg32::seed_from_u64(seed);
    let mut network = network(&mut random);
    if seed % 2 == 1 {
        add_version_2(&mut network, &mut random);
    }
    if seed.is_multiple_of(3) && !RARE_SEEDS.contains(&seed) {
        add_version_3(&mut network, &mut random);
    }
    let flat = flattened(&network);
    let budget_kind = if random.random_bool(0.2) { BudgetKind::Links } else { BudgetKind::Cost };
    let oracle = Oracle::new(&flat, budget_kind);
    let least = oracle.all.iter().map(|entry| entry.1).min_by(f64::total_cmp).unwrap_or(1.0);
    // The exact price of some network is the hardest budget to get right.
    let some = oracle.all.choose(&mut random).map_or(5.0, |entry| entry.1);
    let budgets =
        vec![some, f64::midpoint(least, some), least * *[1.0, 0.99, 1.15, 100.0].choose(&mut random).unwrap()];
    let refresh = *[1.0, 1.0, 3.0, f64::INFINITY].choose(&mut random).unwrap();
    let params = Params {
        budget_kind,
        seed,
        refresh,
        warm_start: random.random_bool(0.5),
        iterations: Some(40.0),
        ..Params::default()
    };
    Case { network, flat, oracle, budgets, params }
}

/// Runs `check` on `count` cases, or on `OPTNET_CASES` for a longer hunt, and names the seed that fails.
pub fn for_cases(count: u64, check: impl Fn(&Case)) {
    let count = std::env::var("OPTNET_CASES").map_or(count, |count| count.parse().unwrap());
    for seed in (0..count).chain(RARE_SEEDS) {
        let case = case(seed);
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(&case)));
        assert!(outcome.is_ok(), "seed {seed}: {:?} {:?} {}", case.budgets, case.params, case.network.to_json());
    }
}
