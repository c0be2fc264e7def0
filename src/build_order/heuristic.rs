//! A good order of many links: the most gain for the money first, and then runs of links moved to where they fit best.

use super::instance::Instance;
use crate::graph::{Distances, TIE, descending};

/// The links of a corridor gain only together, so they must move together.
const LONGEST_RUN: usize = 3;
/// Until this share of the time is used, every gain is worked out again after each link.
const THOROUGH_TIME: f64 = 0.6;
/// In a large network, a gain is estimated from this many of the towns that share in it.
const SAMPLED_ROWS: usize = 30;

pub fn good_order(instance: &Instance) -> Vec<usize> {
    if instance.has_used(1.0) {
        return instance.later.clone();
    }
    let mut order = greedy(instance);
    while improve(instance, &mut order) == Some(true) {}
    order
}

fn gain_per_cost(instance: &Instance, distances: &Distances, item: usize) -> f64 {
    let rows = if instance.is_large() { SAMPLED_ROWS } else { usize::MAX };
    let gain = if let [link] = instance.items[item][..] {
        distances.estimated_gain(instance.problem.graph.edges[link], instance.problem.weights(), rows)
    } else {
        let mut opened = distances.clone();
        instance.open(&mut opened, item);
        instance.objective(distances) - instance.objective(&opened)
    };
    if instance.cost(item) > 0.0 { gain / instance.cost(item) } else { f64::INFINITY }
}

/// The links that there is no time for keep their first order.
fn greedy(instance: &Instance) -> Vec<usize> {
    let edges = &instance.problem.graph.edges;
    let ends = |item: usize| instance.items[item].iter().flat_map(|&link| [edges[link].a, edges[link].b]);
    let mut distances = instance.start.clone();
    let mut left: Vec<(Option<f64>, usize)> = instance.later.iter().map(|&item| (None, item)).collect();
    let mut order = Vec::new();
    while !left.is_empty() {
        for (rate, item) in left.iter_mut().filter(|(rate, _)| rate.is_none()) {
            if instance.has_used(1.0) {
                break;
            }
            *rate = Some(gain_per_cost(instance, &distances, *item));
        }
        if instance.has_used(1.0) {
            break;
        }
        let best = (0..left.len()).min_by_key(|&at| (descending(left[at].0.unwrap_or_default()), left[at].1));
        let (_, item) = left.remove(best.unwrap_or_default());
        order.push(item);
        instance.open(&mut distances, item);
        let is_thorough = !instance.has_used(THOROUGH_TIME);
        for (rate, other) in &mut left {
            if is_thorough || ends(*other).any(|end| ends(item).any(|own| own == end)) {
                *rate = None;
            }
        }
    }
    order.extend(left.into_iter().map(|(_, item)| item));
    order
}

/// Tries each run once. Returns whether any moved, or `None` once time is up.
fn improve(instance: &Instance, order: &mut Vec<usize>) -> Option<bool> {
    let mut has_moved = false;
    for length in 1..=LONGEST_RUN.min(order.len()) {
        for from in 0..=order.len() - length {
            let mut rest = order.clone();
            let run: Vec<usize> = rest.drain(from..from + length).collect();
            let waits = waits_by_place(instance, &run, &rest)?;
            let to = (0..waits.len()).min_by(|&a, &b| waits[a].total_cmp(&waits[b]))?;
            if waits[to] < waits[from] * (1.0 - TIE) {
                rest.splice(to..to, run);
                (*order, has_moved) = (rest, true);
            }
        }
    }
    Some(has_moved)
}

/// The wait of the whole order, for each place among `rest` that `run` could take.
fn waits_by_place(instance: &Instance, run: &[usize], rest: &[usize]) -> Option<Vec<f64>> {
    let in_time = |objective: f64| (!instance.has_used(1.0)).then_some(objective);
    let along_rest = |open: usize| instance.objectives(&run[..open], rest).map(in_time).collect::<Option<Vec<f64>>>();
    let objectives: Vec<Vec<f64>> = (0..=run.len()).map(along_rest).collect::<Option<_>>()?;
    let (without, with) = (&objectives[0], &objectives[run.len()]);

    let mut of_rest: f64 = rest.iter().zip(with).map(|(&item, objective)| instance.cost(item) * objective).sum();
    let wait_at = |place: usize| {
        if place > 0 {
            of_rest += instance.cost(rest[place - 1]) * (without[place - 1] - with[place - 1]);
        }
        of_rest + run.iter().zip(&objectives).map(|(&item, before)| instance.cost(item) * before[place]).sum::<f64>()
    };
    Some((0..=rest.len()).map(wait_at).collect())
}
