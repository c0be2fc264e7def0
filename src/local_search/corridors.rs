//! Builds whole paths at once. A link into a junction gains nothing alone, and one quick link between
//! slow ones draws no trips off their old routes.

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_pcg::Pcg32;

use super::design::Design;
use crate::graph::{Adjacency, Arc, LinkSet, Paths};
use crate::search::Context;

/// How many of the paths from one node are weighed up.
const ENDS: usize = 6;
/// A path is chosen by its length plus its price, of which a typical link's counts as up to this many lengths.
const MAX_TOLL: f64 = 3.0;
/// By how much chance lengthens a link, so that paths differ from round to round.
const NOISE: f64 = 0.3;

pub struct Corridors<'a> {
    context: &'a Context,
    adjacency: Adjacency,
    length_per_price: f64,
    paths: Paths,
}

impl<'a> Corridors<'a> {
    /// Over the links of `usable`. `None` for a network with neither junctions nor slow links, where
    /// single links do as well.
    pub fn new(context: &'a Context, usable: &LinkSet) -> Option<Self> {
        let graph = &context.problem.graph;
        if !graph.has_junctions() && graph.slow_links().is_clear() {
            return None;
        }
        let mut adjacency = Adjacency::new(graph, usable);
        graph.slow_links().difference(usable).for_each(|link| adjacency.remove(graph, link));
        let length: f64 = usable.difference(&context.problem.fixed).map(|link| graph.edges[link].length).sum();
        let length_per_price = length / context.price(usable).max(1e-100);
        Some(Self { context, adjacency, length_per_price, paths: Paths::default() })
    }

    /// The only built link at a junction, where that has just one and a search may take it out.
    pub fn loose_end(&self, built: &LinkSet, node: usize) -> Option<Arc> {
        let problem = &*self.context.problem;
        let mut arcs = self.adjacency[node].iter().filter(|arc| built[arc.link]);
        let only = arcs.next().filter(|_| arcs.next().is_none())?;
        (!problem.graph.is_town(node) && !problem.fixed[only.link]).then_some(*only)
    }

    /// Of a few affordable paths from `start`, builds the one that gains most per price, if that is above
    /// `least_rate`. Returns whether it did.
    pub async fn build_from(&mut self, start: usize, design: &mut Design, least_rate: f64, random: &mut Pcg32) -> bool {
        let (context, problem) = (self.context, &*self.context.problem);
        let mut ends = self.affordable_ends(start, design, random);
        context.spend(problem.graph.edges.len() * 30).await;
        let mut best = (least_rate, None);
        for &(end, price) in &*ends.partial_shuffle(random, ENDS).0 {
            let steps = self.paths.back_from(end).map(|(link, node)| (node, problem.graph.edges[link].length));
            let path: Vec<_> = [(end, 0.0)].into_iter().chain(steps).collect();
            let rate = design.distances.gain_along(&path, problem.weights()) / price.max(1e-100);
            context.spend(problem.graph.town_count * (problem.graph.town_count / 4 + 4) * path.len()).await;
            if rate > best.0 {
                best = (rate, Some(end));
            }
        }
        let Some(end) = best.1 else { return false };
        for (link, _) in self.paths.back_from(end) {
            if !design.plan.links[link] {
                design.add(context, link).await;
            }
        }
        design.add_up(context);
        true
    }

    /// The towns and other nodes of the network that paths from `start` reach by a new link, each with its
    /// path's price.
    fn affordable_ends(&mut self, start: usize, design: &Design, random: &mut Pcg32) -> Vec<(usize, f64)> {
        let (context, graph, built) = (self.context, &self.context.problem.graph, &design.plan.links);
        let price = |link: usize| if built[link] { 0.0 } else { context.prices()[link] };
        let toll = self.length_per_price * MAX_TOLL * random.random::<f64>().powi(2);
        let mut length =
            |arc: &Arc| (arc.length + toll * price(arc.link)) * (1.0 + NOISE * f64::from(random.random::<f32>()));
        let (mut prices, mut ends) = (vec![0.0; graph.node_count], Vec::new());
        self.paths.reset(graph.node_count);
        self.paths.seed(start, 0.0);
        while let Some(node) = self.paths.settle(&self.adjacency, &mut length) {
            let Some((link, before)) = self.paths.back_from(node).next() else { continue };
            prices[node] = prices[before] + price(link);
            let is_on_network = graph.is_town(node) || self.adjacency[node].iter().any(|arc| built[arc.link]);
            if is_on_network && !built[link] && context.budget.fits(design.plan.price + prices[node]) {
                ends.push((node, prices[node]));
            }
        }
        ends
    }
}
