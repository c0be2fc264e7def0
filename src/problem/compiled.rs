//! A network, checked and turned into numbers.

use std::cell::OnceCell;

use serde::{Deserialize, Serialize};

use super::Numbering;
use super::trips::pair_weights;
use crate::error::{Error, Result};
use crate::graph::{Distances, Edge, Graph, LinkSet, Matrix, ascending};
use crate::network::checks::{LARGEST, amount, graph_of, number_field};
use crate::network::version::{UNBUILT_FACTOR, UNBUILT_LENGTH};
use crate::network::{LinkStatus, Network};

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

/// A feasible network at the least price, or the least that could be found.
#[derive(Clone, Debug)]
pub(crate) struct Cheapest {
    pub links: LinkSet,
    pub price: f64,
    /// No feasible network is cheaper than this.
    pub bound: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    /// Its nodes are in the order of `numbering`, and its links in the network's.
    pub graph: Graph,
    pub numbering: Numbering,
    /// Of each pair of towns; 0 on the diagonal.
    pub weights: Matrix,
    /// Required and existing links.
    pub fixed: LinkSet,
    /// All but the excluded links.
    pub allowed: LinkSet,
    /// In the network's order.
    pub names: Vec<String>,
    /// As given, even where a link is shorter before it is built.
    pub lengths: Vec<f64>,
    costs: Vec<f64>,
    counts: Vec<f64>,
    full: OnceCell<Distances>,
    pub(super) optional_junction: OnceCell<Option<usize>>,
    /// For each kind of budget.
    pub(super) cheapest: [OnceCell<Option<Cheapest>>; 2],
}

impl Problem {
    pub fn new(network: &Network) -> Result<Self> {
        let (given, ids) = graph_of(network)?;
        let numbering = Numbering::new(network)?;
        let renumbered = |edge: &Edge| Edge { a: numbering.inner(edge.a), b: numbering.inner(edge.b), ..*edge };
        let mut graph =
            Graph::new(given.node_count, numbering.towns().len(), given.edges.iter().map(renumbered).collect());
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
        open_slow_links(network, &allowed, &mut graph)?;
        Ok(Self {
            weights: pair_weights(network, &ids, &numbering)?,
            graph,
            numbering,
            fixed,
            allowed,
            names: network.nodes.iter().map(|node| node.name().to_owned()).collect(),
            lengths: given.edges.iter().map(|edge| edge.length).collect(),
            costs,
            counts,
            full: OnceCell::new(),
            optional_junction: OnceCell::new(),
            cheapest: Default::default(),
        })
    }

    /// The same network, with a choice only between these two sets of links.
    pub fn between(&self, fixed: LinkSet, allowed: LinkSet) -> Self {
        let (full, optional_junction, cheapest) = Default::default();
        Self { fixed, allowed, full, optional_junction, cheapest, ..self.clone() }
    }

    pub fn existing(&self) -> LinkSet {
        self.graph.link_set(self.fixed.ones().filter(|&link| self.counts[link] == 0.0))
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
        order.sort_by_cached_key(|&link| ascending(self.costs[link]));
        order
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

    /// Infinite if the links do not join the towns.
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

/// Opens the links that can be travelled before they are built.
fn open_slow_links(network: &Network, allowed: &LinkSet, graph: &mut Graph) -> Result<()> {
    let factor = number_field(network, &network.extra, UNBUILT_FACTOR, || UNBUILT_FACTOR.to_owned())?;
    if let Some(factor) = factor.filter(|factor| !(1.0..=LARGEST).contains(factor)) {
        let rule = if factor < 1.0 { "1 or more".to_owned() } else { format!("{LARGEST:e} or less") };
        return Err(Error::new(UNBUILT_FACTOR, format!("must be {rule}, but is {factor:?}")));
    }
    for (index, link) in network.links.iter().enumerate() {
        let place = || format!("links[{index}].{UNBUILT_LENGTH}");
        let by_factor = factor.filter(|_| allowed[index]).map(|factor| factor * graph.edges[index].length);
        if let Some(length) = number_field(network, &link.extra, UNBUILT_LENGTH, place)?.or(by_factor) {
            graph.set_unbuilt_length(index, amount(length, place)?);
        }
    }
    Ok(())
}
