//! A network, checked and turned into numbers.

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::definition::{Definition, DemandTable};
use super::naming::Naming;
use super::numbering::Numbering;
use super::trips::Trips;
use crate::document::{AppraisalInputs, Document};
use crate::error::{Error, Result, quoted};
use crate::graph::{Distances, Edge, Graph, LinkSet, Matrix, ascending};
use crate::network::{LinkStatus, MAX_TABLE_NODES, Network};
use crate::routing::Routes;
use crate::work::{Meter, without_pausing};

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
    pub(super) trips: Arc<Trips>,
    pub(super) routes: Arc<OnceLock<Routes<f64>>>,
    /// Required and existing links.
    pub fixed: LinkSet,
    /// All but the excluded links.
    pub allowed: LinkSet,
    /// For messages, in the network's order. The page's problems have none, so that a rename leaves them be.
    names: Vec<String>,
    /// Likewise.
    pub naming: Arc<Naming>,
    /// Likewise.
    pub appraisal: AppraisalInputs,
    /// As given, even where a link is shorter before it is built.
    pub lengths: Vec<f64>,
    /// Likewise, in a timed network. Then these, and not the lengths, are what `graph` calls lengths.
    pub times: Option<Vec<f64>>,
    costs: Vec<f64>,
    counts: Vec<f64>,
    full: OnceLock<Distances>,
    pub(super) full_objective: OnceLock<f64>,
    pub(super) fixed_objective: OnceLock<f64>,
    pub(super) optional_junction: OnceLock<Option<usize>>,
    /// One that no existing or slow links join to the first.
    pub(super) town_apart: OnceLock<Option<usize>>,
    /// For each kind of budget.
    pub(super) cheapest: [OnceLock<Option<Cheapest>>; 2],
}

impl Problem {
    pub fn new(network: &Network) -> Result<Self> {
        Ok(Self::of(&Document::new(network)?))
    }

    /// The same, for one that is to be solved, and not only read or written.
    pub fn solvable(network: &Network) -> Result<Self> {
        let problem = Self::new(network)?;
        problem.check_joined()?;
        Ok(problem)
    }

    pub fn of(document: &Document) -> Self {
        let names = document.nodes().values().map(|node| node.name().to_owned()).collect();
        let naming = Arc::new(Naming::of(document, |_| true));
        let compiled = Self::compile(&Definition::of(document), DemandTable::of(document).map(Arc::new));
        Self { names, naming, appraisal: document.about().appraisal.clone(), ..compiled }
    }

    /// O(nodes + links): all that is larger waits until it is needed.
    pub fn compile(definition: &Definition, demand: Option<Arc<DemandTable>>) -> Self {
        let Definition { nodes, links, .. } = definition;
        let numbering = Numbering::new(nodes);
        let edges = links.iter().map(|link| {
            let [a, b] = link.ends.map(|end| numbering.inner(end));
            Edge { a, b, length: link.travel }
        });
        let mut graph = Graph::new(nodes.len(), numbering.towns().len(), edges.collect());
        let (mut fixed, mut allowed) = (graph.link_set([]), graph.link_set([]));
        for (index, link) in links.iter().enumerate() {
            fixed.set(index, matches!(link.status, LinkStatus::Required | LinkStatus::Existing));
            allowed.set(index, link.status != LinkStatus::Excluded);
            if let Some(length) = link.unbuilt_travel {
                graph.set_unbuilt_length(index, length);
            }
        }
        let counts: Vec<f64> = links.iter().map(|link| f64::from(link.status != LinkStatus::Existing)).collect();
        Self {
            graph,
            numbering,
            trips: Arc::new(Trips::new(definition, demand)),
            routes: Arc::default(),
            fixed,
            allowed,
            names: Vec::new(),
            naming: Arc::default(),
            appraisal: AppraisalInputs::default(),
            lengths: links.iter().map(|link| link.length).collect(),
            times: definition.is_timed.then(|| links.iter().map(|link| link.travel).collect()),
            costs: links.iter().zip(&counts).map(|(link, count)| link.cost * count).collect(),
            counts,
            full: OnceLock::new(),
            full_objective: OnceLock::new(),
            fixed_objective: OnceLock::new(),
            optional_junction: OnceLock::new(),
            town_apart: OnceLock::new(),
            cheapest: Default::default(),
        }
    }

    /// Of each pair of towns; 0 on the diagonal.
    pub fn weights(&self) -> &Matrix {
        self.trips.weights()
    }

    pub fn total_weight(&self) -> f64 {
        self.trips.total()
    }

    /// The node with this index in the network, for a message.
    pub fn quoted_name(&self, node: usize) -> String {
        self.names.get(node).map_or_else(|| format!("nodes[{node}]"), |name| quoted(name))
    }

    /// The same network, with a choice only between these two sets of links.
    pub fn between(&self, fixed: LinkSet, allowed: LinkSet) -> Self {
        let (full, full_objective, fixed_objective, optional_junction, town_apart, cheapest) = Default::default();
        Self {
            fixed,
            allowed,
            full,
            full_objective,
            fixed_objective,
            optional_junction,
            town_apart,
            cheapest,
            ..self.clone()
        }
    }

    /// The same network, with each link's cost and each town's trips multiplied by its factor.
    pub fn scaled(&self, cost_factors: &[f64], trip_factors: &[f64]) -> Self {
        let (trips, meter) = (Arc::new(self.trips.scaled(trip_factors)), Meter::started());
        // A city takes long to contract, and that does not depend on its trips.
        let reweighted = async { self.routes(&meter).await.converted(trips.weights(), 1.0, &meter).await };
        let routes = if self.is_large() { without_pausing(reweighted).into() } else { OnceLock::new() };
        let (full_objective, fixed_objective, cheapest) = Default::default();
        Self {
            trips: Arc::clone(&trips),
            routes: Arc::new(routes),
            costs: self.costs.iter().zip(cost_factors).map(|(cost, factor)| cost * factor).collect(),
            full_objective,
            fixed_objective,
            cheapest,
            ..self.clone()
        }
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

    /// Whether it has too many nodes for a table of [`Distances`]. It is then scored by routing.
    pub fn is_large(&self) -> bool {
        self.graph.node_count > MAX_TABLE_NODES
    }

    /// The distances with every allowed link built.
    pub fn full_distances(&self) -> &Distances {
        self.full.get_or_init(|| Distances::new(&self.graph, &self.allowed))
    }

    /// Whether [`Self::full_objective`] is known, or takes no more than some tenths of a second.
    pub fn has_quick_full_objective(&self) -> bool {
        const MAX_TOWNS_TIMES_LINKS: usize = 50_000_000;
        if self.is_large() {
            return self.full_objective.get().is_some();
        }
        self.full.get().is_some() || self.graph.town_count * self.graph.edges.len() <= MAX_TOWNS_TIMES_LINKS
    }

    pub fn set_full_distances(&self, distances: Distances) {
        self.full.get_or_init(|| distances);
    }

    pub fn distances(&self, links: &LinkSet) -> Distances {
        if *links == self.allowed { self.full_distances().clone() } else { Distances::new(&self.graph, links) }
    }

    /// Z0: no network does better than building everything.
    pub fn full_objective(&self) -> f64 {
        let by_table = || self.full_distances().total(self.weights());
        if self.is_large() { self.objective(&self.allowed) } else { *self.full_objective.get_or_init(by_table) }
    }

    /// Infinite if the links do not join the towns.
    pub fn objective(&self, links: &LinkSet) -> f64 {
        if !self.is_large() {
            self.distances(links).total(self.weights())
        } else if self.is_feasible(links) {
            without_pausing(self.routed_objective(links, &Meter::started()))
        } else {
            f64::INFINITY
        }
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
