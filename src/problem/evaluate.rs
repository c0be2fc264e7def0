//! Facts about a network, and about one choice of its links.

use serde::Serialize;

use super::{BudgetKind, Problem};
use crate::error::{Error, Result};
use crate::graph::{Adjacency, Dijkstra, LinkSet, flows};
use crate::work::{Meter, without_pausing};

/// The score of exactly the links given.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Evaluation {
    /// Null if the towns are not all joined.
    pub objective: Option<f64>,
    /// Existing links cost nothing.
    pub cost: f64,
    /// Whether a route joins every two towns, over built and slow links.
    pub connected: bool,
    /// For each link of the network, built or slow, the pair weight routed over it. Tied routes share evenly,
    /// up to 2,000 nodes.
    pub flows: Vec<f64>,
}

/// The budgets between which there is a choice.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct BudgetRange {
    /// The price of the cheapest network that joins the towns, or null if there is none. Among many
    /// junctions it is the cheapest that could be found.
    pub min: Option<f64>,
    /// The price of building all that is allowed.
    pub max: f64,
}

/// A shortest route between two nodes.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Route {
    /// In the order travelled.
    pub links: Vec<usize>,
    /// Of all its links together; in a timed network, in minutes.
    pub length: f64,
}

/// A network with its defaults filled in.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Survey {
    /// For each link.
    pub lengths: Vec<f64>,
    /// Existing links cost nothing.
    pub costs: Vec<f64>,
    /// The weight of all pairs together. An objective divided by it is the average trip.
    pub total_weight: f64,
    /// The nodes that allowed and slow links hold together, the part with the most towns first. Parts
    /// without a town are left out.
    pub parts: Vec<Vec<usize>>,
}

impl Problem {
    pub fn evaluate(&self, links: &[usize]) -> Result<Evaluation> {
        let links = self.link_set(links)?;
        let connected = self.is_feasible(&links);
        let (objective, flows) = if self.is_large() {
            let (objective, flows) = without_pausing(self.routed_traffic(&links, &Meter::started()));
            (connected.then_some(objective), flows)
        } else {
            (connected.then(|| self.objective(&links)), flows(&self.graph, &links, self.weights()))
        };
        Ok(Evaluation { objective, cost: self.cost(&links), connected, flows })
    }

    /// For each town, the weighted sum of its trips. Infinite if one of them has no route.
    pub fn totals_by_town(&self, links: &LinkSet) -> Vec<f64> {
        let (towns, meter) = (0..self.graph.town_count, Meter::started());
        if !self.is_large() {
            let distances = self.distances(links);
            let total = |town: usize| {
                let trips = self.weights()[town].iter().zip(&distances[town]).filter(|&(&weight, _)| weight > 0.0);
                trips.map(|(weight, distance)| weight * distance).sum()
            };
            towns.map(total).collect()
        } else if self.is_feasible(links) {
            without_pausing(async {
                self.routes(&meter).await.router().totals_by_town(&self.lengths_with(links), &meter).await
            })
        } else {
            vec![f64::INFINITY; towns.len()]
        }
    }

    pub fn budget_range(&self, kind: BudgetKind) -> BudgetRange {
        BudgetRange { min: self.cheapest(kind).map(|cheapest| cheapest.price), max: self.price(&self.allowed, kind) }
    }

    pub fn route(&self, links: &[usize], from: usize, to: usize) -> Result<Option<Route>> {
        let size = self.graph.node_count;
        if let Some((name, node)) = [("from", from), ("to", to)].into_iter().find(|&(_, node)| node >= size) {
            return Err(Error::new(name, format!("there is no node {node}: the network has {size}, counted from 0")));
        }
        let (from, to) = (self.numbering.inner(from), self.numbering.inner(to));
        let adjacency = Adjacency::new(&self.graph, &self.link_set(links)?);
        let (mut distance, mut rank, mut ranks) = (vec![0.0; size], vec![usize::MAX; size], 0..);
        Dijkstra::default().run(&adjacency, to, &mut distance, |node| rank[node] = ranks.next().unwrap_or_default());
        let (mut route, mut node) = (Vec::new(), from);
        while let Some(arc) = adjacency[node]
            .iter()
            .find(|arc| rank[arc.to] < rank[node] && distance[arc.to] + arc.length == distance[node])
        {
            route.push(arc.link);
            node = arc.to;
        }
        Ok((node == to).then(|| Route { links: route, length: distance[from] }))
    }

    pub fn survey(&self) -> Survey {
        Survey {
            lengths: self.lengths.clone(),
            costs: self.prices(BudgetKind::Cost).to_vec(),
            total_weight: self.total_weight(),
            parts: self.parts(),
        }
    }
}
