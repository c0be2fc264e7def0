//! A connected network that loses links, repairing only the distances that each loss touches.

use super::kernels::lesser;
use super::{Adjacency, Arc, Dijkstra, Distances, Edge, Graph, LinkSet, Matrix, Paths, TIE};

pub struct Thinning<'a> {
    graph: &'a Graph,
    links: LinkSet,
    adjacency: Adjacency,
    distances: Distances,
    dijkstra: Dijkstra,
    paths: Paths,
    /// One town's distances without the link in question.
    row: Vec<f64>,
    /// The nodes whose entries in `row` were worked out anew, the link's far end first.
    touched: Vec<usize>,
    /// Towns already repaired. Only a link of length 0 has a town on both of its sides.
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
            paths: Paths::default(),
            row: vec![0.0; graph.node_count],
            touched: Vec::new(),
            done: vec![false; graph.town_count],
        }
    }

    pub fn links(&self) -> &LinkSet {
        &self.links
    }

    pub fn total(&self, weights: &Matrix) -> f64 {
        self.distances.total(weights)
    }

    /// By how much the distance between the link's own ends, two towns, would grow: infinite for a bridge.
    pub fn detour(&mut self, link: usize) -> f64 {
        let Edge { a, b, .. } = self.graph.edges[link];
        if !self.leads_through(a, a, b, link) {
            return 0.0;
        }
        let unbuilt = self.graph.unbuilt_length(link);
        self.paths.reset(self.graph.node_count);
        self.paths.seed(a, 0.0);
        let length = |arc: &Arc| if arc.link == link { unbuilt } else { arc.length };
        while self.paths.settle(&self.adjacency, length).is_some_and(|node| node != b) {}
        (self.paths.distances()[b] - self.distances[a][b]).max(0.0)
    }

    /// By how much the weighted total would grow: infinite if towns fall apart. Counting stops past `cap`.
    pub fn loss(&mut self, link: usize, weights: &Matrix, cap: f64) -> f64 {
        let Edge { a, b, .. } = self.graph.edges[link];
        let mut loss = 0.0;
        self.done.fill(false);
        for source in self.sources(a, b, link) {
            if !self.leads_through(source, a, b, link) {
                continue;
            }
            self.repair(source, b, link);
            self.done[source] = true;
            for &target in self.touched.iter().filter(|&&target| self.done.get(target) == Some(&false)) {
                let (before, after) = (self.distances[source][target], self.row[target]);
                loss += if after.is_finite() { weights[source][target] * (after - before).max(0.0) } else { after };
                if loss > cap || loss.is_infinite() {
                    return loss;
                }
            }
        }
        loss
    }

    /// Unbuilds a link that the towns can do without.
    pub fn remove(&mut self, link: usize) {
        let (graph, edge) = (self.graph, self.graph.edges[link]);
        // The towns on one side tell of all pairs, but not of the junctions on that side.
        let sides = [(edge.a, edge.b), (edge.b, edge.a)].into_iter().take(1 + usize::from(graph.has_junctions()));
        let mut changes = Vec::new();
        for (near, far) in sides {
            for source in self.sources(near, far, link) {
                if self.leads_through(source, near, far, link) {
                    self.repair(source, far, link);
                    changes.extend(self.touched.iter().map(|&target| (source, target, self.row[target])));
                }
            }
        }
        for (source, target, distance) in changes {
            self.distances.matrix[target][source] = distance;
            if graph.is_town(target) {
                self.distances.matrix[source][target] = distance;
            }
        }
        self.adjacency.remove(graph, link);
        if graph.slow_links()[link] {
            self.adjacency.insert(link, Edge { length: graph.unbuilt_length(link), ..edge });
        }
        self.links.remove(link);
    }

    /// The towns whose routes may cross the link from `near`. That one comes first, if it is a town: it
    /// reveals a bridge, and its pairs lose most.
    fn sources(&self, near: usize, far: usize, link: usize) -> impl Iterator<Item = usize> + use<> {
        let is_unused = self.graph.is_town(near) && !self.leads_through(near, near, far, link);
        let count = if is_unused { 0 } else { self.graph.town_count };
        (near.min(count)..count).chain(0..near.min(count))
    }

    /// Whether a shortest path from `source` to `far` may end with the link from `near`.
    fn leads_through(&self, source: usize, near: usize, far: usize, link: usize) -> bool {
        let through = self.distances[near][source] + self.graph.edges[link].length;
        through <= self.distances[far][source] * (1.0 + TIE) && through.is_finite() && far != source
    }

    /// Fills `row` and `touched` for a town whose paths cross the link toward `far`.
    fn repair(&mut self, source: usize, far: usize, link: usize) {
        let Self { adjacency, distances, dijkstra, row, touched, graph, .. } = self;
        distances.copy_from_town(source, row);
        touched.clear();
        touched.push(far);
        row[far] = f64::INFINITY;
        let mut next = 0;
        while let Some(&node) = touched.get(next) {
            next += 1;
            let here = distances[node][source];
            for arc in adjacency[node].iter().filter(|arc| arc.to != source) {
                if row[arc.to].is_finite() && here + arc.length <= row[arc.to] * (1.0 + TIE) {
                    row[arc.to] = f64::INFINITY;
                    touched.push(arc.to);
                }
            }
        }
        let unbuilt = graph.unbuilt_length(link);
        let length = |arc: &Arc| if arc.link == link { unbuilt } else { arc.length };
        for &target in touched.iter() {
            row[target] =
                adjacency[target].iter().fold(f64::INFINITY, |best, arc| lesser(best, row[arc.to] + length(arc)));
            if row[target].is_finite() {
                dijkstra.seed(target, row[target]);
            }
        }
        dijkstra.spread(adjacency, length, row, |_| {});
    }
}
