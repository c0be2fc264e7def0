//! A network, checked and turned into numbers.

use std::cell::OnceCell;

use serde::{Deserialize, Serialize};

use super::checks::{amount, graph_of};
use super::trips::pair_weights;
use super::{LinkStatus, Network};
use crate::error::{Error, Result};
use crate::graph::{Distances, Graph, LinkSet, Matrix};

/// What a budget counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum BudgetKind {
    /// The sum of the links' costs.
    #[default]
    Cost,
    /// The paper's problem 4.
    Links,
}

#[derive(Debug)]
pub(crate) struct Problem {
    pub graph: Graph,
    /// Of each pair; 0 on the diagonal.
    pub weights: Matrix,
    /// Required and existing links.
    pub fixed: LinkSet,
    /// All but the excluded links.
    pub allowed: LinkSet,
    pub names: Vec<String>,
    costs: Vec<f64>,
    counts: Vec<f64>,
    full: OnceCell<Distances>,
}

impl Problem {
    pub fn new(network: &Network) -> Result<Self> {
        let (graph, ids) = graph_of(network)?;
        let (mut fixed, mut allowed) = (graph.link_set([]), graph.link_set([]));
        let (mut costs, mut counts) = (Vec::new(), Vec::new());
        for (index, link) in network.links.iter().enumerate() {
            let status = link.status.unwrap_or_default();
            fixed.set(index, matches!(status, LinkStatus::Required | LinkStatus::Existing));
            allowed.set(index, status != LinkStatus::Excluded);
            let cost = amount(link.cost.unwrap_or(graph.edges[index].length), || format!("links[{index}].cost"))?;
            let count = if status == LinkStatus::Existing { 0.0 } else { 1.0 };
            costs.push(cost * count);
            counts.push(count);
        }
        let weights = pair_weights(network, &ids)?;
        let names = network.nodes.iter().map(|node| node.name().to_owned()).collect();
        Ok(Self { graph, weights, fixed, allowed, names, costs, counts, full: OnceCell::new() })
    }

    /// What each link takes from a budget of this kind.
    pub fn prices(&self, kind: BudgetKind) -> &[f64] {
        match kind {
            BudgetKind::Cost => &self.costs,
            BudgetKind::Links => &self.counts,
        }
    }

    pub fn price(&self, links: &LinkSet, kind: BudgetKind) -> f64 {
        let prices = self.prices(kind);
        links.ones().fold(0.0, |sum, link| sum + prices[link])
    }

    pub fn cost(&self, links: &LinkSet) -> f64 {
        self.price(links, BudgetKind::Cost)
    }

    /// The links that a search decides on.
    pub fn candidates(&self) -> impl Iterator<Item = usize> {
        self.allowed.difference(&self.fixed)
    }

    /// Ties go to the lower index. Cheapest in cost is also cheapest in links, where all count alike.
    pub fn candidates_cheapest_first(&self) -> Vec<usize> {
        let mut order: Vec<usize> = self.candidates().collect();
        order.sort_by(|&a, &b| self.costs[a].total_cmp(&self.costs[b]));
        order
    }

    /// The cheapest connected network, if the links connect the nodes at all.
    pub fn cheapest(&self) -> Option<LinkSet> {
        let added = self.graph.connect(self.graph.parts(&self.fixed), self.candidates_cheapest_first())?;
        Some(self.graph.link_set(self.fixed.ones().chain(added)))
    }

    /// The distances with every allowed link built.
    pub fn full_distances(&self) -> &Distances {
        self.full.get_or_init(|| Distances::new(&self.graph, &self.allowed))
    }

    pub fn distances(&self, links: &LinkSet) -> Distances {
        if *links == self.allowed { self.full_distances().clone() } else { Distances::new(&self.graph, links) }
    }

    /// Z0: no network does better than building everything.
    pub fn full_objective(&self) -> f64 {
        self.full_distances().total(&self.weights)
    }

    /// Infinite if the links do not connect the nodes.
    pub fn objective(&self, links: &LinkSet) -> f64 {
        self.distances(links).total(&self.weights)
    }

    /// Checks link indices that come from a caller.
    pub fn link_set(&self, links: &[usize]) -> Result<LinkSet> {
        let count = self.graph.edges.len();
        match links.iter().position(|&link| link >= count) {
            Some(at) => Err(Error::new(
                format!("links[{at}]"),
                format!("there is no link {}: the network has {count}, counted from 0", links[at]),
            )),
            None => Ok(self.graph.link_set(links.iter().copied())),
        }
    }
}
