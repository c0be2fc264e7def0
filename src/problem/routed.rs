//! Scoring by routing, which needs no table of distances.

use std::sync::OnceLock;

use super::Problem;
use crate::graph::{LinkSet, median};
use crate::routing::Routes;
use crate::work::Meter;

/// Where flows are wanted, a link of no length gets this share of a typical one's.
const TINY_LENGTH: f64 = 1e-10;
/// While those lengths add no more than this to the total, the routes are as good as the shortest.
const MAX_ADDED_SHARE: f64 = 1e-10;

impl Problem {
    pub async fn routes(&self, meter: &Meter) -> &Routes<f64> {
        if let Some(routes) = self.routes.get() {
            return routes;
        }
        let routes = Routes::new(&self.graph, self.trips.weights_on(meter).await, meter).await;
        self.routes.get_or_init(|| routes)
    }

    /// Of each link while just `built` is built: infinite if it cannot be travelled.
    pub fn lengths_with(&self, built: &LinkSet) -> Vec<f64> {
        let mut lengths = vec![f64::INFINITY; self.graph.edges.len()];
        self.graph.each_travelled(built, |link, edge| lengths[link] = edge.length);
        lengths
    }

    /// Among the links that have any.
    pub fn typical_length(&self) -> f64 {
        median(self.graph.edges.iter().map(|edge| edge.length).filter(|&length| length > 0.0).collect()).unwrap_or(1.0)
    }

    /// For links that join the towns.
    pub async fn routed_objective(&self, built: &LinkSet, meter: &Meter) -> f64 {
        if let Some(&known) = self.memo_for(built).and_then(OnceLock::get) {
            return known;
        }
        let objective = self.routes(meter).await.router().route(&self.lengths_with(built), None, meter).await;
        self.remember(built, objective)
    }

    /// The same, with each link's flow. Each pair takes just one of its shortest routes.
    pub async fn routed_traffic(&self, built: &LinkSet, meter: &Meter) -> (f64, Vec<f64>) {
        let mut lengths = self.lengths_with(built);
        let zeros: Vec<usize> = (0..lengths.len()).filter(|&link| lengths[link] == 0.0).collect();
        let tiny = if zeros.is_empty() { 0.0 } else { TINY_LENGTH * self.typical_length() };
        zeros.iter().for_each(|&link| lengths[link] = tiny);
        let mut flows = vec![0.0; lengths.len()];
        let total = self.routes(meter).await.router().route(&lengths, Some(&mut flows), meter).await;
        let added = tiny * zeros.iter().map(|&link| flows[link]).sum::<f64>();
        let objective = if zeros.is_empty() {
            self.remember(built, total)
        } else if added < MAX_ADDED_SHARE * total {
            total - added
        } else {
            self.routed_objective(built, meter).await
        };
        (objective, flows)
    }

    /// Both ends of the curve are asked for again and again. Smaller networks get them from their tables.
    fn memo_for(&self, built: &LinkSet) -> Option<&OnceLock<f64>> {
        let memos = [(&self.allowed, &self.full_objective), (&self.fixed, &self.fixed_objective)];
        memos.into_iter().find(|&(links, _)| self.is_large() && links == built).map(|(_, memo)| memo)
    }

    fn remember(&self, built: &LinkSet, objective: f64) -> f64 {
        self.memo_for(built).map_or(objective, |memo| *memo.get_or_init(|| objective))
    }
}
