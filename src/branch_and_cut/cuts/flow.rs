//! One unit of min-cost flow through partly built links, by successive shortest paths.

use crate::graph::{Edge, Graph};

/// Less capacity or flow than this is none.
const TRICKLE: f64 = 1e-9;
/// The capacity of a slow link, beside its built self.
const NEVER_FULL: f64 = 2.0;

#[derive(Clone, Copy)]
struct Arc {
    to: usize,
    /// The arcs 2k and 2k + 1 are the two directions of one link.
    id: usize,
    length: f64,
}

#[derive(Clone, Copy, Default)]
struct Label {
    distance: f64,
    from: usize,
    arc: usize,
}

#[derive(Default)]
pub struct UnitFlow {
    arcs: Vec<Vec<Arc>>,
    capacities: Vec<f64>,
    /// Along each arc. At most one direction of a link carries any.
    flows: Vec<f64>,
    labels: Vec<Label>,
    frontier: Vec<usize>,
    settled: Vec<usize>,
    /// Counts the nodes settled.
    pub work: usize,
}

impl UnitFlow {
    pub fn set_capacities(&mut self, graph: &Graph, y: &[f64]) {
        self.arcs.resize_with(graph.node_count, Vec::new);
        self.arcs.iter_mut().for_each(Vec::clear);
        self.capacities.clear();
        let built = graph.edges.iter().copied().zip(y.iter().copied()).filter(|&(_, y)| y > TRICKLE);
        let slow = |link: usize| (Edge { length: graph.unbuilt_length(link), ..graph.edges[link] }, NEVER_FULL);
        for (Edge { a, b, length }, capacity) in built.chain(graph.slow_links().ones().map(slow)) {
            let id = self.capacities.len();
            self.arcs[a].push(Arc { to: b, id, length });
            self.arcs[b].push(Arc { to: a, id: id + 1, length });
            self.capacities.extend([capacity; 2]);
        }
        self.flows.resize(self.capacities.len(), 0.0);
        self.labels.resize(graph.node_count, Label { distance: f64::INFINITY, from: 0, arc: 0 });
    }

    /// Sends as much of the unit as gets through, and returns its length.
    ///
    /// `heights` starts as a lower bound on each node's distance to the target, which makes each
    /// search an A*. It ends as the flow's dual: raised behind the links that are full.
    pub fn send(&mut self, source: usize, target: usize, heights: &mut [f64]) -> f64 {
        self.flows.fill(0.0);
        let (mut left, mut length) = (1.0, 0.0);
        // Stopping early only weakens the cut.
        for _ in 0..64 {
            let reached = self.search(source, target, heights);
            let rise = self.labels[target].distance;
            for &node in &self.settled {
                heights[node] += if reached { rise - self.labels[node].distance } else { 0.0 };
            }
            for &node in self.settled.iter().chain(&self.frontier) {
                self.labels[node].distance = f64::INFINITY;
            }
            if !reached {
                break;
            }
            let amount = self.augment(source, target, left);
            length += amount * heights[source];
            left -= amount;
            if left <= TRICKLE {
                break;
            }
        }
        length + left * heights[source]
    }

    fn search(&mut self, source: usize, target: usize, heights: &[f64]) -> bool {
        let Self { arcs, capacities, flows, labels, frontier, settled, work } = self;
        frontier.clear();
        settled.clear();
        labels[source].distance = 0.0;
        let mut node = source;
        loop {
            settled.push(node);
            *work += 1;
            let here = labels[node].distance;
            for arc in &arcs[node] {
                let undoes = flows[arc.id ^ 1] > TRICKLE;
                if undoes || capacities[arc.id] - flows[arc.id] > TRICKLE {
                    let reduced = if undoes { -arc.length } else { arc.length } + heights[arc.to] - heights[node];
                    let distance = if reduced > 0.0 { here + reduced } else { here };
                    let label = &mut labels[arc.to];
                    if distance < label.distance {
                        if label.distance == f64::INFINITY {
                            frontier.push(arc.to);
                        }
                        *label = Label { distance, from: node, arc: arc.id };
                    }
                }
            }
            // The frontier is a handful of nodes. A tie goes to the latest, which heads for the target.
            let (mut nearest, mut least) = (0, f64::INFINITY);
            for (at, &other) in frontier.iter().enumerate() {
                if labels[other].distance <= least {
                    (nearest, least) = (at, labels[other].distance);
                }
            }
            if labels[target].distance <= least {
                return !frontier.is_empty();
            }
            node = frontier.swap_remove(nearest);
        }
    }

    fn augment(&mut self, source: usize, target: usize, most: f64) -> f64 {
        let Self { capacities, flows, labels, .. } = self;
        let path =
            || std::iter::successors(Some(labels[target]), |label| (label.from != source).then(|| labels[label.from]));
        let room = |arc: usize| if flows[arc ^ 1] > TRICKLE { flows[arc ^ 1] } else { capacities[arc] - flows[arc] };
        let amount = path().map(|label| room(label.arc)).fold(most, crate::graph::kernels::lesser);
        for Label { arc, .. } in path() {
            if flows[arc ^ 1] > TRICKLE {
                flows[arc ^ 1] -= amount;
            } else {
                flows[arc] += amount;
            }
        }
        amount
    }
}
