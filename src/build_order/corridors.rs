//! The order of building by corridor.

use super::grouping::corridors;
use super::items::Items;
use super::stages::{Corridor, Corridors, Stage};
use crate::error::Result;
use crate::graph::descending;
use crate::planner::Planner;
use crate::problem::Naming;
use crate::search::Params;

/// Of a city's corridors, a table lists those that are no short pieces, and so many at most.
const MAX_LISTED: usize = 40;
const MIN_LISTED: usize = 8;
/// Of the length of the whole plan, and in km.
const SHORT_SHARE: f64 = 0.02;
const SHORT_KM: f64 = 0.25;

impl Planner {
    /// Like [`corridors`](crate::corridors).
    pub fn corridors(&self, links: &[usize], params: &Params) -> Result<Corridors> {
        let naming = &*self.problem.naming;
        let group = |links: &[usize]| Items {
            each: corridors(&self.problem, naming, links),
            last: Vec::new(),
            is_all_scored: true,
        };
        let order = self.order_of(links, params, group)?;
        let corridor = |(number, Stage { links, cost, objective }): (usize, Stage)| Corridor {
            label: links.iter().find_map(|link| naming.labels.get(link)).filter(|_| number > 0).cloned(),
            length: links.iter().fold(0.0, |sum, &link| sum + self.problem.lengths[link]),
            links,
            cost,
            objective,
        };
        Ok(Corridors { stages: order.stages.into_iter().enumerate().map(corridor).collect(), optimal: order.optimal })
    }

    /// The corridors that a table lists, and the short pieces.
    #[cfg_attr(not(feature = "wasm"), allow(dead_code, reason = "only the page sums pieces up"))]
    pub(crate) fn listed_corridors(&self, naming: &Naming, links: &[usize]) -> [Vec<Vec<usize>>; 2] {
        let length = |links: &[usize]| links.iter().map(|&link| self.problem.lengths[link]).sum::<f64>();
        let mut all = corridors(&self.problem, naming, links);
        let has_streets =
            self.problem.graph.node_count > 3 * self.problem.graph.town_count / 2 || self.problem.is_large();
        if !has_streets {
            return [all, Vec::new()];
        }
        all.sort_by_cached_key(|corridor| descending(length(corridor)));
        let short = naming.km.map_or(f64::INFINITY, |km| SHORT_KM / km).min(SHORT_SHARE * length(links));
        let listed = all.partition_point(|corridor| length(corridor) >= short).clamp(MIN_LISTED, MAX_LISTED);
        let pieces = if listed + 1 < all.len() { all.split_off(listed) } else { Vec::new() };
        [all, pieces]
    }

    /// For a table: the short pieces are one last stage.
    #[cfg(feature = "wasm")]
    pub(crate) fn table_order(&self, naming: &Naming, links: &[usize], params: &Params) -> Result<super::BuildOrder> {
        self.order_of(links, params, |links| {
            let [each, pieces] = self.listed_corridors(naming, links);
            Items { is_all_scored: each.len() <= MAX_LISTED + 1, each, last: pieces.concat() }
        })
    }

    /// The links of each of its stages, with no routing at all, and the pieces of the last if it has any. `flows` are
    /// the plan's, for each link of the network.
    #[cfg(feature = "wasm")]
    pub(crate) fn rough_order(&self, naming: &Naming, links: &[usize], flows: &[f64]) -> Result<[Vec<Vec<usize>>; 2]> {
        let problem = &*self.problem;
        let (existing, given) = (problem.existing(), problem.link_set(links)?);
        let costs = problem.prices(crate::BudgetKind::Cost);
        let mut offers: Vec<_> = given.difference(&existing).map(|link| (costs[link], link)).collect();
        let joining =
            problem.graph.link_set(problem.join(problem.graph.parts(&existing), &mut offers).unwrap_or_default());
        let later: Vec<usize> = given.difference(&(&existing | &joining)).collect();
        let [mut each, pieces] = self.listed_corridors(naming, &later);
        super::by_traffic::sort(problem, &mut each, flows);
        let last = (!pieces.is_empty()).then(|| pieces.concat());
        Ok([std::iter::once(joining.ones().collect()).chain(each).chain(last).collect(), pieces])
    }
}
