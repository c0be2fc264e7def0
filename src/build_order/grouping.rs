//! Gathers a plan's links into corridors: the stretches that people know by one name.

use std::collections::HashMap;

use crate::graph::Partition;
use crate::problem::{Naming, Problem};

/// An unnamed street shorter than this is a part of the one that it continues.
const MAX_JOINING_KM: f64 = 0.1;

/// Each in ascending order, and all by their first links.
pub fn corridors(problem: &Problem, naming: &Naming, links: &[usize]) -> Vec<Vec<usize>> {
    let ends = |at: usize| [problem.graph.edges[links[at]].a, problem.graph.edges[links[at]].b];
    let mut numbers: HashMap<&str, usize> = HashMap::new();
    let number_of = |link: &usize| {
        let next = numbers.len();
        Some(*numbers.entry(naming.labels.get(link)?).or_insert(next))
    };
    let labels: Vec<Option<usize>> = links.iter().map(number_of).collect();
    let label = |at: usize| labels[at];
    let is_junction = |node: usize| node >= problem.graph.town_count;

    // Each is a node, and a link that may go on there.
    let mut joints: Vec<(usize, usize)> = (0..links.len()).flat_map(|at| ends(at).map(|node| (node, at))).collect();
    joints.retain(|&(node, at)| label(at).is_some() || is_junction(node));
    joints.sort_unstable();
    let mut runs = Partition::new(links.len(), links.len());
    for meeting in joints.chunk_by(|a, b| a.0 == b.0) {
        for &(_, at) in meeting {
            runs.join(at, meeting.iter().map(|joint| joint.1).find(|&other| label(other) == label(at)).unwrap_or(at));
        }
    }
    joints.retain(|&(_, at)| label(at).is_some());
    let named_at =
        |node: usize| joints[joints.partition_point(|joint| joint.0 < node)..].iter().take_while(move |j| j.0 == node);

    let length = |run: &[usize]| run.iter().map(|&at| problem.lengths[links[at]]).sum::<f64>();
    let first_runs = members(&mut runs, links.len());
    let mut lengths = vec![0.0; links.len()];
    for run in &first_runs {
        let whole = length(run);
        run.iter().for_each(|&at| lengths[at] = whole);
    }
    for run in first_runs.iter().filter(|run| label(run[0]).is_none()) {
        let nodes = || run.iter().flat_map(|&at| ends(at));
        if naming.km.is_none_or(|km| km * length(run) >= MAX_JOINING_KM) || !nodes().any(is_junction) {
            continue;
        }
        let touched: Vec<(usize, usize)> = nodes().flat_map(named_at).copied().collect();
        // One that goes on at its other end comes first, and then the longest.
        let goes_on =
            |&(node, at): &(usize, usize)| touched.iter().any(|&(other, own)| other != node && label(own) == label(at));
        let best =
            touched.iter().max_by(|a, b| goes_on(a).cmp(&goes_on(b)).then(lengths[a.1].total_cmp(&lengths[b.1])));
        for &(_, at) in touched.iter().filter(|&&(_, at)| best.is_some_and(|best| label(best.1) == label(at))) {
            runs.join(run[0], at);
        }
    }
    let in_order = |run: Vec<usize>| run.into_iter().map(|at| links[at]).collect();
    members(&mut runs, links.len()).into_iter().map(in_order).collect()
}

fn members(runs: &mut Partition, count: usize) -> Vec<Vec<usize>> {
    let (mut all, mut index_of_root) = (Vec::<Vec<usize>>::new(), vec![None; count]);
    for at in 0..count {
        let index = *index_of_root[runs.find(at)].get_or_insert(all.len());
        all.resize_with(all.len().max(index + 1), Vec::new);
        all[index].push(at);
    }
    all
}
