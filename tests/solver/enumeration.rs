//! The oracle: Floyd and Warshall's distances over every subset of links. It shares no code with the solver.

use optnet::{BudgetKind, LinkStatus, Network, Node, Solution};

pub struct Oracle {
    network: Network,
    kind: BudgetKind,
    towns: Vec<usize>,
    /// Of each link, unbuilt and built.
    pub lengths: Vec<[f64; 2]>,
    /// Each pair of nodes that has trips, with their number.
    pub trips: Vec<(usize, usize, f64)>,
    /// Each connected network that keeps the rules: its links as bits, its price and its objective.
    pub all: Vec<(u32, f64, f64)>,
}

pub fn bits(links: &[usize]) -> u32 {
    links.iter().map(|link| 1 << link).sum()
}

fn index(id: &str) -> usize {
    id.parse().unwrap()
}

pub fn is_town(node: &Node) -> bool {
    node.extra.get("junction") != Some(&true.into())
}

fn trips(network: &Network) -> Vec<(usize, usize, f64)> {
    if !network.demand.is_empty() {
        let rows = network.demand.iter().filter(|trip| trip.trips > 0.0);
        return rows.map(|trip| (index(&trip.source), index(&trip.target), trip.trips)).collect();
    }
    let towns: Vec<&Node> = network.nodes.iter().filter(|node| is_town(node)).collect();
    let pairs = || (0..towns.len()).flat_map(|b| (0..b).map(move |a| (a, b))).map(|(a, b)| (towns[a], towns[b]));
    let apart =
        |a: &Node, b: &Node| (a.x.unwrap_or(0.0) - b.x.unwrap_or(0.0)).hypot(a.y.unwrap_or(0.0) - b.y.unwrap_or(0.0));
    let nearest = pairs().map(|(a, b)| apart(a, b)).filter(|&line| line > 0.0).reduce(f64::min).unwrap_or(1.0);
    let decay = network.extra.get("decay").map_or(0.0, |decay| decay.as_f64().unwrap());
    let toward = |a: &Node, b: &Node| {
        let attraction = b.extra.get("attraction").and_then(serde_json::Value::as_f64);
        a.weight.unwrap_or(1.0) * attraction.or(b.weight).unwrap_or(1.0)
    };
    let weight = |a: &Node, b: &Node| f64::midpoint(toward(a, b), toward(b, a)) / apart(a, b).max(nearest).powf(decay);
    pairs().map(|(a, b)| (index(&a.id), index(&b.id), weight(a, b))).collect()
}

/// Infinite if it cannot be travelled.
fn travelled_length(network: &Network, link: usize, is_built: bool) -> f64 {
    let link = &network.links[link];
    let factor = network.extra.get("unbuiltFactor").filter(|_| link.status != Some(LinkStatus::Excluded));
    let by_factor = factor.map_or(f64::INFINITY, |factor| factor.as_f64().unwrap() * link.length.unwrap());
    let unbuilt = link.extra.get("unbuiltLength").map_or(by_factor, |length| length.as_f64().unwrap());
    if is_built { unbuilt.min(link.length.unwrap()) } else { unbuilt }
}

impl Oracle {
    pub fn new(network: &Network, kind: BudgetKind) -> Self {
        let towns = (0..network.nodes.len()).filter(|&node| is_town(&network.nodes[node])).collect();
        let lengths = (0..network.links.len())
            .map(|link| [false, true].map(|built| travelled_length(network, link, built)))
            .collect();
        let mut oracle =
            Self { network: network.clone(), kind, trips: trips(network), towns, lengths, all: Vec::new() };
        let fixed = oracle.with_status(LinkStatus::Required) | oracle.with_status(LinkStatus::Existing);
        let excluded = oracle.with_status(LinkStatus::Excluded);
        let valid = (0..1_u32 << network.links.len()).filter(|set| set & fixed == fixed && set & excluded == 0);
        oracle.all = valid.filter_map(|set| Some((set, oracle.price(set), oracle.objective(set)?))).collect();
        oracle
    }

    pub fn with_status(&self, status: LinkStatus) -> u32 {
        self.network
            .links
            .iter()
            .enumerate()
            .filter(|(_, link)| link.status == Some(status))
            .map(|(at, _)| 1 << at)
            .sum()
    }

    fn links(&self, set: u32) -> impl Iterator<Item = &optnet::Link> {
        self.network.links.iter().enumerate().filter(move |(at, _)| set >> at & 1 == 1).map(|(_, link)| link)
    }

    pub fn price(&self, set: u32) -> f64 {
        let paid = self.links(set).filter(|link| link.status != Some(LinkStatus::Existing));
        paid.map(|link| if self.kind == BudgetKind::Links { 1.0 } else { link.cost.or(link.length).unwrap() }).sum()
    }

    pub fn distances(&self, set: u32) -> [[f64; 10]; 10] {
        let size = self.network.nodes.len();
        let mut distance = [[f64::INFINITY; 10]; 10];
        (0..size).for_each(|node| distance[node][node] = 0.0);
        for (at, link) in self.network.links.iter().enumerate() {
            let (a, b) = (index(&link.source), index(&link.target));
            let length = self.lengths[at][(set >> at & 1) as usize].min(distance[a][b]);
            (distance[a][b], distance[b][a]) = (length, length);
        }
        for via in 0..size {
            for a in 0..size {
                for b in 0..size {
                    distance[a][b] = distance[a][b].min(distance[a][via] + distance[via][b]);
                }
            }
        }
        distance
    }

    pub fn objective(&self, set: u32) -> Option<f64> {
        let distance = self.distances(set);
        let is_joined = self.towns.iter().all(|&town| distance[self.towns[0]][town].is_finite());
        is_joined.then(|| self.trips.iter().map(|&(a, b, trips)| trips * distance[a][b]).sum())
    }

    /// The least objective among the networks within `budget` that `keep` accepts.
    pub fn best_where(&self, budget: f64, keep: impl Fn(u32) -> bool) -> Option<f64> {
        let fitting = self.all.iter().filter(|entry| entry.1 <= budget * (1.0 + 1e-9) && keep(entry.0));
        fitting.map(|entry| entry.2).min_by(f64::total_cmp)
    }

    pub fn best(&self, budget: f64) -> Option<f64> {
        self.best_where(budget, |_| true)
    }

    /// Checks all that any algorithm promises of its answer.
    pub fn check(&self, solution: &Solution, budget: f64) {
        self.check_figures(solution, budget);
        let set = bits(&solution.links);
        let objective_of = |set: u32| self.best_where(budget, |other| other == set);
        for &link in &solution.links {
            let is_of_use = objective_of(set ^ (1 << link)).is_none_or(|without| Some(without) > objective_of(set));
            assert!(is_of_use, "link {link} is useless in {solution:?}");
        }
    }

    /// All of that but that every link is of use.
    pub fn check_figures(&self, solution: &Solution, budget: f64) {
        let Some(best) = self.best(budget) else {
            assert_eq!((solution.status, solution.objective), (optnet::Status::Infeasible, None));
            return assert!(solution.reason.is_some());
        };
        let set = bits(&solution.links);
        let objective = self.best_where(budget, |other| other == set).expect("connected, valid and within the budget");
        assert!(crate::close(objective, solution.objective.unwrap()), "{objective} for {solution:?}");
        assert!(solution.lower_bound.unwrap() <= best * (1.0 + 1e-9), "{best} for {solution:?}");
        assert!(solution.status != optnet::Status::Optimal || crate::close(objective, best), "{best} for {solution:?}");
    }
}
