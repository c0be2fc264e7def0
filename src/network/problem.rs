//! A network, checked and turned into numbers.

use std::cell::OnceCell;
use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::geometry::is_on_globe;
use super::{Coordinates, LinkStatus, MAX_LINKS, MAX_NODES, Network, Node, check_count, check_version};
use crate::error::{Error, Result, quoted};
use crate::graph::{Distances, Edge, Graph, LinkSet, Matrix};

/// Products and sums of numbers up to this size cannot overflow.
const LARGEST: f64 = 1e60;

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
        let added = self.graph.connect(&self.fixed, self.candidates_cheapest_first())?;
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

/// The index of each node's id.
pub(crate) struct Ids<'a>(HashMap<&'a str, usize>);

impl Ids<'_> {
    fn ends(&self, source: &str, target: &str, place: impl Fn() -> String) -> Result<(usize, usize)> {
        let find = |id: &str| {
            self.0.get(id).copied().ok_or_else(|| Error::new(place(), format!("no node has the id {}", quoted(id))))
        };
        Ok((find(source)?, find(target)?))
    }
}

/// Checks nodes and links, and gives each link its ends and its length.
pub(crate) fn graph_of(network: &Network) -> Result<(Graph, Ids<'_>)> {
    check_version(network.version)?;
    check_count("nodes", network.nodes.len(), MAX_NODES)?;
    check_count("links", network.links.len(), MAX_LINKS)?;
    let coordinates = network.coordinates.unwrap_or_default();
    let mut ids = Ids(HashMap::with_capacity(network.nodes.len()));
    for (index, node) in network.nodes.iter().enumerate() {
        check_position(node, index, coordinates)?;
        if let Some(first) = ids.0.insert(&node.id, index) {
            let cause = format!("the id {} is already that of nodes[{first}]", quoted(&node.id));
            return Err(Error::new(format!("nodes[{index}]"), cause));
        }
    }
    let mut seen = HashMap::with_capacity(network.links.len());
    let mut edges = Vec::with_capacity(network.links.len());
    for (index, link) in network.links.iter().enumerate() {
        let place = || format!("links[{index}]");
        let (a, b) = ids.ends(&link.source, &link.target, place)?;
        if a == b {
            return Err(Error::new(place(), format!("a loop: it joins {} to itself", quoted(&link.source))));
        }
        if let Some(first) = seen.insert((a.min(b), a.max(b)), index) {
            let (source, target) = (quoted(&link.source), quoted(&link.target));
            return Err(Error::new(place(), format!("links[{first}] already joins {source} and {target}")));
        }
        let straight = || Some(coordinates.distance(network.nodes[a].position()?, network.nodes[b].position()?));
        let Some(length) = link.length.or_else(straight) else {
            return Err(Error::new(place(), "it has no length, and its ends have no positions to take one from"));
        };
        edges.push(Edge { a, b, length: amount(length, || format!("links[{index}].length"))? });
    }
    Ok((Graph { node_count: network.nodes.len(), edges }, ids))
}

fn check_position(node: &Node, index: usize, coordinates: Coordinates) -> Result<()> {
    for (axis, value) in [("x", node.x), ("y", node.y)] {
        if let Some(value) = value.filter(|value| !(-LARGEST / 4.0..=LARGEST / 4.0).contains(value)) {
            return Err(Error::new(format!("nodes[{index}].{axis}"), format!("{value:e} is too large for a position")));
        }
    }
    match node.position() {
        Some([x, y]) if coordinates == Coordinates::Lonlat && !is_on_globe([x, y]) => {
            Err(Error::new(format!("nodes[{index}]"), format!("longitude {x} and latitude {y} are not on the globe")))
        }
        _ => Ok(()),
    }
}

fn amount(value: f64, place: impl Fn() -> String) -> Result<f64> {
    if (0.0..=LARGEST).contains(&value) {
        // Turns -0 into 0.
        Ok(value.abs())
    } else if value.is_finite() && value > 0.0 {
        Err(Error::new(place(), format!("{value:e} is too large: the limit is {LARGEST:e}")))
    } else {
        Err(Error::new(place(), format!("must be a finite number, zero or more, but is {value}")))
    }
}

fn pair_weights(network: &Network, ids: &Ids) -> Result<Matrix> {
    let nodes = network.nodes.iter().enumerate();
    let node_weights: Vec<f64> = nodes
        .map(|(index, node)| amount(node.weight.unwrap_or(1.0), || format!("nodes[{index}].weight")))
        .collect::<Result<_>>()?;
    let mut weights = Matrix::filled(node_weights.len(), 0.0);
    if network.demand.is_empty() {
        for (a, weight) in node_weights.iter().enumerate() {
            weights[a].iter_mut().zip(&node_weights).for_each(|(pair, other)| *pair = weight * other);
            weights[a][a] = 0.0;
        }
    }
    for (index, demand) in network.demand.iter().enumerate() {
        let (a, b) = ids.ends(&demand.source, &demand.target, || format!("demand[{index}]"))?;
        let trips = amount(demand.trips, || format!("demand[{index}].trips"))?;
        if a != b {
            weights.set_both(a, b, weights[a][b] + trips);
        }
    }
    Ok(weights)
}
