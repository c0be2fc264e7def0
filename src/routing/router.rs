//! Routing by whichever means a network allows.

use std::sync::Arc;

use super::hierarchy::{Hierarchy, NONE};
use super::metric::Metric;
use super::ordering::Allowance;
use super::pair_weights::PairWeights;
use super::selection::Selection;
use super::sweeps::Sweeps;
use super::trees::Tree;
use super::{Incidence, Real};
use crate::graph::{Graph, Matrix};
use crate::work::Meter;

/// Contraction may take as long as a routing without it, and with few towns as long as with these, since its work
/// pays off over many routings.
const MIN_TOWNS_TO_ALLOW_FOR: u64 = 100;
/// Most triangles are skipped or relaxed in vectors, so this many are one unit of work.
const TRIANGLES_PER_WORK: u64 = 2;
/// Without a hierarchy, an estimate routes one in this many towns, but no fewer than that many.
const SAMPLING_STRIDE: usize = 32;
const MIN_SAMPLE: usize = 8;

#[derive(Debug)]
struct Topology {
    incidence: Incidence,
    /// `None` if the network is too dense to contract.
    hierarchy: Option<Hierarchy>,
}

/// All that routing knows of a network before it has any lengths. Clones share it.
#[derive(Clone, Debug)]
pub struct Routes<R: Real> {
    topology: Arc<Topology>,
    weights: Arc<PairWeights<R>>,
    town_count: usize,
}

impl<R: Real> Routes<R> {
    pub async fn new(graph: &Graph, weights: &Matrix, meter: &Meter) -> Self {
        let (towns, tree_work) =
            (graph.town_count as u64, 6 * graph.edges.len() as u64 + 100 * graph.node_count as u64);
        let (work, triangles) = (towns.max(MIN_TOWNS_TO_ALLOW_FOR) * tree_work, TRIANGLES_PER_WORK * towns * tree_work);
        Self::contracting_within(Allowance { work, triangles }, graph, weights, meter).await
    }

    pub(super) async fn contracting_within(
        allowance: Allowance,
        graph: &Graph,
        weights: &Matrix,
        meter: &Meter,
    ) -> Self {
        let hierarchy = Hierarchy::new(graph, allowance, meter).await;
        let topology = Topology { incidence: Incidence::new(graph, meter).await, hierarchy };
        Self::over(Arc::new(topology), weights, 1.0, meter).await
    }

    /// The same in another precision, with every weight in this `unit`.
    pub async fn converted<S: Real>(&self, weights: &Matrix, unit: f64, meter: &Meter) -> Routes<S> {
        Routes::over(Arc::clone(&self.topology), weights, unit, meter).await
    }

    async fn over(topology: Arc<Topology>, weights: &Matrix, unit: f64, meter: &Meter) -> Self {
        let order = match &topology.hierarchy {
            Some(hierarchy) => hierarchy.towns.clone(),
            None => (0..weights.height()).collect(),
        };
        let weights = Arc::new(PairWeights::new(weights, &order, unit, meter).await);
        Self { topology, weights, town_count: order.len() }
    }

    #[cfg(test)]
    pub(super) fn is_contracted(&self) -> bool {
        self.topology.hierarchy.is_some()
    }

    pub fn incidence(&self) -> &Incidence {
        &self.topology.incidence
    }

    pub fn router(&self) -> Router<R> {
        let (metric, selection, sweeps, arc_flows, tree) = Default::default();
        Router { routes: self.clone(), metric, selection, sweeps, arc_flows, tree, samples: 0 }
    }
}

/// Routes every pair of towns by one shortest route. A link that cannot be travelled has an infinite length.
///
/// A route may go there and back over links of length zero, so their flows are only right if they get a tiny one.
#[derive(Debug)]
pub struct Router<R: Real> {
    routes: Routes<R>,
    metric: Metric<R>,
    selection: Selection<R>,
    sweeps: Sweeps<R>,
    arc_flows: Vec<R>,
    tree: Tree,
    samples: usize,
}

impl<R: Real> Router<R> {
    /// The weighted sum of the distances, over the pairs that a route joins. Fills in each link's flow, if asked.
    pub async fn route(&mut self, lengths: &[R], mut flows: Option<&mut [R]>, meter: &Meter) -> f64 {
        flows.iter_mut().for_each(|flows| flows.fill(R::ZERO));
        match &Arc::clone(&self.routes.topology).hierarchy {
            Some(hierarchy) => self.sweep(hierarchy, lengths, flows, meter).await,
            None => self.grow_trees(lengths, flows, 0, 1, meter).await,
        }
    }

    /// For each town, the same sum over the pairs that it is one of.
    pub async fn totals_by_town(&mut self, lengths: &[R], meter: &Meter) -> Vec<f64> {
        let Self { routes, metric, selection, sweeps, tree, .. } = self;
        let mut totals = vec![0.0; routes.town_count];
        let Some(hierarchy) = &routes.topology.hierarchy else {
            for (source, total) in totals.iter_mut().enumerate() {
                tree.grow(routes.incidence(), lengths, source, meter).await;
                let joined = tree.distances[..routes.town_count].iter().enumerate().filter(|(_, to)| to.is_finite());
                *total = joined.map(|(town, distance)| routes.weights.between(source, town).to_f64() * distance).sum();
            }
            return totals;
        };
        metric.customise(hierarchy, lengths, meter).await;
        selection.select(hierarchy, metric, meter).await;
        sweeps.reset(selection);
        let mut in_sweep_order = totals.clone();
        for batch in 0..selection.prefixes.len() {
            let weights = routes.weights.of_batch(batch);
            sweeps.measure(selection, batch, weights, meter).await;
            sweeps.add_by_town(selection, batch, weights, &mut in_sweep_order);
        }
        hierarchy.towns.iter().zip(in_sweep_order).for_each(|(&town, total)| totals[town] = total);
        totals
    }

    /// Like [`Self::route`], but where that is slow, from another sample of the towns each time.
    pub async fn estimate_flows(&mut self, lengths: &[R], flows: &mut [R], meter: &Meter) {
        flows.fill(R::ZERO);
        if let Some(hierarchy) = &Arc::clone(&self.routes.topology).hierarchy {
            self.sweep(hierarchy, lengths, Some(flows), meter).await;
        } else {
            let stride = (self.routes.town_count / MIN_SAMPLE).clamp(1, SAMPLING_STRIDE);
            self.samples += 1;
            self.grow_trees(lengths, Some(flows), self.samples % stride, stride, meter).await;
        }
    }

    /// For each link, the distance between its ends. Without a hierarchy, only its own length is known.
    pub async fn spans(&mut self, lengths: &[R], meter: &Meter) -> Vec<R> {
        let Some(hierarchy) = &self.routes.topology.hierarchy else { return lengths.to_vec() };
        self.metric.customise(hierarchy, lengths, meter).await;
        let mut distances = vec![R::ZERO; hierarchy.heads.len()];
        for node in (0..hierarchy.node_count()).rev() {
            let shortest = self.metric.perfect(hierarchy, node, |_| {});
            distances[hierarchy.arcs(node)].copy_from_slice(shortest);
            meter.spend(30 + shortest.len() * (6 + shortest.len() / 3)).await;
        }
        hierarchy.link_arcs.iter().map(|&arc| if arc == NONE { R::ZERO } else { distances[arc as usize] }).collect()
    }

    async fn sweep(&mut self, hierarchy: &Hierarchy, lengths: &[R], flows: Option<&mut [R]>, meter: &Meter) -> f64 {
        let Self { routes, metric, selection, sweeps, arc_flows, .. } = self;
        metric.customise(hierarchy, lengths, meter).await;
        selection.select(hierarchy, metric, meter).await;
        sweeps.reset(selection);
        let mut total = 0.0;
        for batch in 0..selection.prefixes.len() {
            let weights = routes.weights.of_batch(batch);
            total += sweeps.measure(selection, batch, weights, meter).await;
            if flows.is_some() {
                sweeps.load(selection, batch, weights, meter).await;
            }
        }
        if let Some(flows) = flows {
            arc_flows.clear();
            arc_flows.resize(hierarchy.heads.len(), R::ZERO);
            selection.originals.iter().zip(&sweeps.flows).for_each(|(&arc, &flow)| arc_flows[arc as usize] = flow);
            metric.unpack(hierarchy, arc_flows, flows, meter).await;
        }
        total
    }

    /// Each source stands for `stride` towns, and takes half of each of its pairs.
    async fn grow_trees(
        &mut self,
        lengths: &[R],
        mut flows: Option<&mut [R]>,
        first: usize,
        stride: usize,
        meter: &Meter,
    ) -> f64 {
        let (towns, share, mut total) = (0..self.routes.town_count, stride as f64 / 2.0, 0.0);
        for source in towns.clone().skip(first).step_by(stride) {
            self.tree.grow(self.routes.incidence(), lengths, source, meter).await;
            let weight = |town: usize| share * self.routes.weights.between(source, town).to_f64();
            let weights: Vec<f64> = towns.clone().map(weight).collect();
            let joined = weights.iter().zip(&self.tree.distances).filter(|(_, distance)| distance.is_finite());
            total += joined.map(|(weight, distance)| weight * distance).sum::<f64>();
            flows.iter_mut().for_each(|flows| self.tree.load(&weights, flows));
        }
        total
    }
}
