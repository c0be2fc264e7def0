//! A connected network that loses links, repairing only the distances that each loss touches.

use std::ops::ControlFlow;

use super::kernels::lesser;
use super::{Adjacency, Dijkstra, Distances, Edge, Graph, LinkSet, Matrix, TIE};

pub struct Thinning<'a> {
    graph: &'a Graph,
    links: LinkSet,
    adjacency: Adjacency,
    distances: Distances,
    dijkstra: Dijkstra,
    /// One source's distances without the link in question.
    row: Vec<f64>,
    /// The nodes whose entries in `row` were worked out anew.
    touched: Vec<usize>,
    /// Sources already repaired. Only a link of length 0 has a node on both of its sides.
    done: Vec<bool>,
}

impl<'a> Thinning<'a> {
    pub fn new(graph: &'a Graph, links: LinkSet, distances: Distances) -> Self {
        Self {
            graph,
            adjacency: Adjacency::new(graph, &links),
            links,
            distances,
            dijkstra: Dijkstra::default(),
            row: vec![0.0; graph.node_count],
            touched: Vec::new(),
            done: vec![false; graph.node_count],
        }
    }

    pub fn links(&self) -> &LinkSet {
        &self.links
    }

    pub fn distances(&self) -> &Distances {
        &self.distances
    }

    /// By how much the distance between the link's own ends would grow: infinite for a bridge.
    pub fn detour(&mut self, link: usize) -> f64 {
        let Edge { a, b, .. } = self.graph.edges[link];
        if !self.leads_through(a, a, b, link) {
            return 0.0;
        }
        self.repair(a, b, a, link);
        (self.row[b] - self.distances[a][b]).max(0.0)
    }

    /// By how much the weighted total would grow: infinite for a bridge. Counting stops past `cap`.
    pub fn loss(&mut self, link: usize, weights: &Matrix, cap: f64) -> f64 {
        let mut loss = 0.0;
        self.each_repair(link, |source, target, before, after| {
            loss += if after.is_finite() { weights[source][target] * (after - before).max(0.0) } else { after };
            if loss > cap || loss.is_infinite() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        loss
    }

    /// Removes a link that is no bridge.
    pub fn remove(&mut self, link: usize) {
        let mut changes = Vec::new();
        self.each_repair(link, |source, target, _, after| {
            changes.push((source, target, after));
            ControlFlow::Continue(())
        });
        for (source, target, distance) in changes {
            self.distances.matrix.set_both(source, target, distance);
        }
        self.adjacency.remove(self.graph, link);
        self.links.remove(link);
    }

    /// Whether a shortest path from `source` to `far` may end with the link from `near`.
    fn leads_through(&self, source: usize, near: usize, far: usize, link: usize) -> bool {
        self.distances[near][source] + self.graph.edges[link].length <= self.distances[far][source] * (1.0 + TIE)
    }

    /// Visits once each pair that may use the link, with its distance before and after.
    fn each_repair(&mut self, link: usize, mut visit: impl FnMut(usize, usize, f64, f64) -> ControlFlow<()>) {
        let Edge { a, b, .. } = self.graph.edges[link];
        if !self.leads_through(a, a, b, link) {
            return;
        }
        self.done.fill(false);
        // The link's own end comes first: it reveals a bridge, and its pairs lose most.
        for source in (a..self.graph.node_count).chain(0..a) {
            if !self.leads_through(source, a, b, link) {
                continue;
            }
            self.repair(a, b, source, link);
            self.done[source] = true;
            // Of those touched, the other end comes first, as it is cut off if anything is.
            let others = self.touched.iter().copied().filter(|&target| target != b);
            for target in std::iter::once(b).chain(others).filter(|&target| !self.done[target]) {
                if visit(source, target, self.distances[source][target], self.row[target]).is_break() {
                    return;
                }
            }
        }
    }

    /// Fills `row` and `touched` for a source whose paths cross the link from `near` to `far`.
    fn repair(&mut self, near: usize, far: usize, source: usize, link: usize) {
        let Self { adjacency, distances, dijkstra, row, touched, graph, .. } = self;
        let to_far = distances[source][near] + graph.edges[link].length;
        row.copy_from_slice(&distances[source]);
        touched.clear();
        for (target, (distance, beyond)) in row.iter_mut().zip(&distances[far]).enumerate() {
            if to_far + beyond <= *distance * (1.0 + TIE) && target != source {
                *distance = f64::INFINITY;
                touched.push(target);
            }
        }
        for &target in touched.iter() {
            let arcs = adjacency[target].iter().filter(|arc| arc.link != link);
            row[target] = arcs.fold(f64::INFINITY, |best, arc| lesser(best, row[arc.to] + arc.length));
            if row[target].is_finite() {
                dijkstra.seed(target, row[target]);
            }
        }
        dijkstra.spread(adjacency, Some(link), row, |_| {});
    }
}
