//! Takes the good parts of one plan into another.
//!
//! Two plans of a city differ in many places, and each is the better in some of them. The places hardly affect
//! each other, so each is tried on its own.

use rand::RngExt;

use super::drafter::{Draft, Drafter};
use super::schedule::geometric;
use crate::graph::{LinkSet, descending};
use crate::search::Step;

/// How many of the costliest connected parts of the difference are tried, and then how many regions of it.
const PARTS: usize = 4;
const REGIONS: usize = 4;
/// The share of the difference in a region.
const REGION_SHARE: std::ops::Range<f64> = 0.05..0.55;

/// A breadth-first search from a link of the difference.
#[derive(Clone, Copy)]
enum Reach {
    /// Along the difference only.
    Connected,
    /// Along any link, until it has met this many of the difference.
    Nearest(usize),
}

impl Drafter<'_> {
    /// Returns a draft that is no worse than either.
    pub async fn recombine(&mut self, one: Draft, other: Draft) -> Draft {
        let (mut best, donor) = if other.objective < one.objective { (other, one.built) } else { (one, other.built) };
        for part in self.costliest_parts(&(&best.built ^ &donor)).await {
            self.try_to_take(&part, &donor, &mut best).await;
        }
        for _ in 0..REGIONS {
            let difference = &best.built ^ &donor;
            let count = difference.count_ones(..);
            let Some(centre) = difference.ones().nth(self.random.random_range(0..count.max(1))) else { break };
            let size = (count as f64 * geometric(&mut self.random, REGION_SHARE)) as usize + 1;
            let mut is_seen = vec![false; self.context.problem.graph.node_count];
            let region = self.gather(centre, Reach::Nearest(size), &mut difference.clone(), &mut is_seen).await;
            self.try_to_take(&region, &donor, &mut best).await;
        }
        best
    }

    async fn try_to_take(&mut self, links: &[usize], donor: &LinkSet, best: &mut Draft) {
        let mut built = best.built.clone();
        links.iter().for_each(|&link| built.set(link, donor[link]));
        if built == best.built || built == *donor {
            return;
        }
        let (added, dropped) = built.symmetric_difference(&best.built).partition(|&link| built[link]);
        let better = self.descend(built, Some(best)).await.filter(|draft| draft.objective < best.objective);
        self.context.emit(|| Step::Recombine { added, dropped, accepted: better.is_some() }).await;
        if let Some(better) = better {
            *best = better;
        }
    }

    async fn costliest_parts(&self, difference: &LinkSet) -> Vec<Vec<usize>> {
        let (mut left, mut parts) = (difference.clone(), Vec::new());
        let mut is_seen = vec![false; self.context.problem.graph.node_count];
        for link in difference.ones() {
            if left[link] {
                parts.push(self.gather(link, Reach::Connected, &mut left, &mut is_seen).await);
            }
        }
        parts.sort_by_cached_key(|part| descending(part.iter().map(|&link| self.context.prices()[link]).sum()));
        parts.truncate(PARTS);
        parts
    }

    /// Takes the links that it meets out of `left`.
    async fn gather(&self, start: usize, reach: Reach, left: &mut LinkSet, is_seen: &mut [bool]) -> Vec<usize> {
        let first = self.context.problem.graph.edges[start].a;
        let (mut queue, mut gathered) = (std::collections::VecDeque::from([first]), Vec::new());
        is_seen[first] = true;
        while let Some(node) = queue.pop_front() {
            for (to, link) in self.model.routes.incidence().at(node) {
                let differs = left[link];
                if differs {
                    left.remove(link);
                    gathered.push(link);
                }
                if matches!(reach, Reach::Nearest(size) if gathered.len() >= size) {
                    return gathered;
                }
                if (differs || matches!(reach, Reach::Nearest(_))) && !std::mem::replace(&mut is_seen[to], true) {
                    queue.push_back(to);
                }
            }
            self.context.spend(30).await;
        }
        gathered
    }
}
