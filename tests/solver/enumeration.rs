//! The oracle: Floyd and Warshall's distances over every subset of links. It shares no code with the solver.

use optnet::{BudgetKind, LinkStatus, Network, Solution};

pub struct Oracle {
    network: Network,
    kind: BudgetKind,
    /// Each connected network that keeps the rules: its links as bits, its price and its objective.
    pub all: Vec<(u32, f64, f64)>,
}

pub fn bits(links: &[usize]) -> u32 {
    links.iter().map(|link| 1 << link).sum()
}

impl Oracle {
    pub fn new(network: &Network, kind: BudgetKind) -> Self {
        let mut oracle = Self { network: network.clone(), kind, all: Vec::new() };
        let fixed = oracle.with_status(LinkStatus::Required) | oracle.with_status(LinkStatus::Existing);
        let excluded = oracle.with_status(LinkStatus::Excluded);
        let lawful = (0..1_u32 << network.links.len()).filter(|set| set & fixed == fixed && set & excluded == 0);
        oracle.all = lawful.filter_map(|set| Some((set, oracle.price(set), oracle.objective(set)?))).collect();
        oracle
    }

    fn with_status(&self, status: LinkStatus) -> u32 {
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

    fn price(&self, set: u32) -> f64 {
        let paid = self.links(set).filter(|link| link.status != Some(LinkStatus::Existing));
        paid.map(|link| if self.kind == BudgetKind::Links { 1.0 } else { link.cost.or(link.length).unwrap() }).sum()
    }

    pub fn objective(&self, set: u32) -> Option<f64> {
        let (nodes, demand) = (&self.network.nodes, &self.network.demand);
        let index = |id: &str| id.parse::<usize>().unwrap();
        let size = nodes.len();
        let mut distance = [[f64::INFINITY; 10]; 10];
        (0..size).for_each(|node| distance[node][node] = 0.0);
        for link in self.links(set) {
            let (a, b) = (index(&link.source), index(&link.target));
            (distance[a][b], distance[b][a]) = (link.length.unwrap(), link.length.unwrap());
        }
        for via in 0..size {
            for (a, b) in (0..size).flat_map(|a| (0..size).map(move |b| (a, b))) {
                distance[a][b] = distance[a][b].min(distance[a][via] + distance[via][b]);
            }
        }
        let weight = |node: usize| nodes[node].weight.unwrap_or(1.0);
        distance[0][..size].iter().all(|d| d.is_finite()).then(|| {
            if demand.is_empty() {
                (0..size)
                    .flat_map(|b| (0..b).map(move |a| (a, b)))
                    .map(|(a, b)| weight(a) * weight(b) * distance[a][b])
                    .sum()
            } else {
                demand.iter().map(|trip| trip.trips * distance[index(&trip.source)][index(&trip.target)]).sum()
            }
        })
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
        let Some(best) = self.best(budget) else {
            assert_eq!((solution.status, solution.objective), (optnet::Status::Infeasible, None));
            return assert!(solution.reason.is_some());
        };
        let set = bits(&solution.links);
        let objective = self.best_where(budget, |other| other == set).expect("connected, lawful and within the budget");
        assert!(crate::close(objective, solution.objective.unwrap()), "{objective} for {solution:?}");
        assert!(solution.lower_bound.unwrap() <= best * (1.0 + 1e-9), "{best} for {solution:?}");
        assert!(solution.status != optnet::Status::Optimal || crate::close(objective, best), "{best} for {solution:?}");
        for &link in &solution.links {
            let without = self.best_where(budget, |other| other == set ^ (1 << link));
            assert!(without.is_none_or(|without| without > objective), "link {link} is useless in {solution:?}");
        }
    }
}
