//! The best order, by dynamic programming over the subsets of links that may be open.

use super::instance::Instance;
use crate::graph::Distances;

const MAX_LINKS: usize = 12;
/// Up to so many distances, all subsets take too little time for the limit to matter.
const SMALL_MATRIX: usize = 10_000;

/// `None` if there are too many links, or too little time.
pub fn best_order(instance: &Instance) -> Option<Vec<usize>> {
    let count = instance.later.len();
    if count > MAX_LINKS {
        return None;
    }
    let mut objectives = vec![0.0; 1 << count];
    score_subsets(instance, instance.start.clone(), 0, 0, &mut objectives)?;

    // For each subset, the least wait that is left, and the link to open next for that.
    let mut rest = vec![(0.0, 0); 1 << count];
    for open in (0..rest.len() - 1).rev() {
        let wait_with = |next: usize| instance.cost(instance.later[next]) * objectives[open] + rest[open | 1 << next].0;
        let choices = (0..count).filter(|next| open & 1 << next == 0).map(|next| (wait_with(next), next));
        rest[open] = choices.min_by(|a, b| a.0.total_cmp(&b.0))?;
    }
    let order = (0..count).scan(0, |open, _| {
        let next = rest[*open].1;
        *open |= 1 << next;
        Some(instance.later[next])
    });
    Some(order.collect())
}

/// Scores `open`, and all subsets that add links from `first` on to it.
fn score_subsets(
    instance: &Instance,
    mut distances: Distances,
    mut open: usize,
    first: usize,
    objectives: &mut [f64],
) -> Option<()> {
    if distances.width() * distances.height() > SMALL_MATRIX && instance.has_used(0.75) {
        return None;
    }
    objectives[open] = instance.objective(&distances);
    for next in first..instance.later.len() {
        // The largest branch needs no copy, which halves the matrices that are held at once.
        for other in next + 1..instance.later.len() {
            let mut with_other = distances.clone();
            instance.open(&mut with_other, instance.later[other]);
            score_subsets(instance, with_other, open | 1 << other, other + 1, objectives)?;
        }
        instance.open(&mut distances, instance.later[next]);
        open |= 1 << next;
        objectives[open] = instance.objective(&distances);
    }
    Some(())
}
