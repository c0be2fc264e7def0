//! Gathers a plan's links into corridors: the stretches that people know by one name.

use std::collections::{BTreeMap, HashMap};

use crate::graph::Partition;
use crate::problem::{Naming, Problem};

/// An unnamed street shorter than this is a part of the one that it continues.
const MAX_JOINING_KM: f64 = 0.1;

/// Each in ascending order, and all by their first links.
pub fn corridors(problem: &Problem, naming: &Naming, links: &[usize]) -> Vec<Vec<usize>> {
    let ends = |at: usize| [problem.graph.edges[links[at]].a, problem.graph.edges[links[at]].b];
    let label = |at: usize| naming.labels.get(&links[at]);
    let is_junction = |node: usize| node >= problem.graph.town_count;
    let mut runs = Partition::new(links.len(), links.len());
    let mut first_at: HashMap<(usize, Option<&String>), usize> = HashMap::new();
    let mut named_at: HashMap<usize, Vec<usize>> = HashMap::new();
    for at in 0..links.len() {
        for node in ends(at).into_iter().filter(|&node| label(at).is_some() || is_junction(node)) {
            runs.join(at, *first_at.entry((node, label(at))).or_insert(at));
            named_at.entry(node).or_default().extend(label(at).map(|_| at));
        }
    }
    let length = |run: &[usize]| run.iter().map(|&at| problem.lengths[links[at]]).sum::<f64>();
    let first_runs = members(&mut runs, links.len());
    let lengths: HashMap<usize, f64> = first_runs
        .iter()
        .flat_map(|run| std::iter::repeat(length(run)).zip(run))
        .map(|(length, &at)| (at, length))
        .collect();
    for run in first_runs.iter().filter(|run| label(run[0]).is_none()) {
        let nodes = || run.iter().flat_map(|&at| ends(at));
        if naming.km.is_none_or(|km| km * length(run) >= MAX_JOINING_KM) || !nodes().any(is_junction) {
            continue;
        }
        let touched: Vec<(usize, usize)> =
            nodes().flat_map(|node| named_at.get(&node).into_iter().flatten().map(move |&at| (node, at))).collect();
        // One that goes on at its other end comes first, and then the longest.
        let goes_on =
            |&(node, at): &(usize, usize)| touched.iter().any(|&(other, own)| other != node && label(own) == label(at));
        let best =
            touched.iter().max_by(|a, b| goes_on(a).cmp(&goes_on(b)).then(lengths[&a.1].total_cmp(&lengths[&b.1])));
        for &(_, at) in touched.iter().filter(|&&(_, at)| best.is_some_and(|best| label(best.1) == label(at))) {
            runs.join(run[0], at);
        }
    }
    let in_order = |run: Vec<usize>| run.into_iter().map(|at| links[at]).collect();
    members(&mut runs, links.len()).into_iter().map(in_order).collect()
}

fn members(runs: &mut Partition, count: usize) -> Vec<Vec<usize>> {
    let mut by_root: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    (0..count).for_each(|at| by_root.entry(runs.find(at)).or_default().push(at));
    let mut all: Vec<Vec<usize>> = by_root.into_values().collect();
    all.sort_unstable();
    all
}
