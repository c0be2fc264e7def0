//! Partition cuts: however the nodes are split, with towns in k parts, at least k - 1 links run between
//! parts. Slow links never do, as their ends stay together.
//!
//! Flows alone are content with a ring of half-built links, which costs half of what a tree does.
//! These cuts are not, and that matters most at tight budgets.

use std::rc::Rc;

use crate::branch_and_cut::lp::Cut;
use crate::graph::{Graph, LinkSet, Partition, descending};

const MAX_CUTS: usize = 5;

/// Merges the two parts with the most y between them again and again, and returns the cuts of
/// the partitions on the way that `y` breaks most. It never misses whole links that do not connect.
pub fn connectivity_cuts(graph: &Graph, open: &LinkSet, y: &[f64]) -> Vec<Rc<Cut>> {
    let mut parts = graph.parts(&graph.link_set([]));
    let mut between: Vec<(usize, usize, f64)> = open
        .ones()
        .filter(|&link| y[link] > 1e-9)
        .map(|link| (graph.edges[link].a, graph.edges[link].b, y[link]))
        .collect();
    let mut broken: Vec<(f64, Partition)> = Vec::new();
    while !parts.is_whole() {
        gather(&mut between, &mut parts);
        // Merging across a whole link never makes a cut less broken.
        if between.iter().filter(|&&(a, b, y)| y >= 1.0 - 1e-9 && parts.join(a, b)).count() > 0 {
            continue;
        }
        let lack = (parts.count() - 1) as f64 - between.iter().map(|entry| entry.2).sum::<f64>();
        if lack > 1e-3 {
            broken.push((lack / (parts.count() as f64).sqrt(), parts.clone()));
        }
        let Some(&(a, b, _)) = between.iter().max_by(|a, b| a.2.total_cmp(&b.2)) else { break };
        parts.join(a, b);
    }
    broken.sort_by_cached_key(|entry| descending(entry.0));
    let mut by_falling_y: Vec<usize> = if graph.has_junctions() { open.ones().collect() } else { Vec::new() };
    by_falling_y.sort_by_cached_key(|&link| descending(y[link]));
    let cut = |(_, mut parts): (f64, Partition)| {
        // A part without a town only weakens the cut, so it goes to a neighbour.
        for edge in by_falling_y.iter().map(|&link| graph.edges[link]) {
            if !parts.reaches_town(edge.a) || !parts.reaches_town(edge.b) {
                parts.join(edge.a, edge.b);
            }
        }
        let crossing = open.ones().filter(|&link| parts.find(graph.edges[link].a) != parts.find(graph.edges[link].b));
        Rc::new(Cut {
            group: None,
            terms: crossing.map(|link| (link, 1.0)).collect(),
            least: (parts.count() - 1) as f64,
        })
    };
    broken.into_iter().take(MAX_CUTS).map(cut).collect()
}

/// Leaves one entry for each two parts, with the sum of y between them.
fn gather(between: &mut Vec<(usize, usize, f64)>, parts: &mut Partition) {
    between.retain_mut(|(a, b, _)| {
        let (first, second) = (parts.find(*a), parts.find(*b));
        (*a, *b) = (first.min(second), first.max(second));
        first != second
    });
    between.sort_by_key(|entry| (entry.0, entry.1));
    between.dedup_by(|later, first| {
        let same = (later.0, later.1) == (first.0, first.1);
        first.2 += if same { later.2 } else { 0.0 };
        same
    });
}
