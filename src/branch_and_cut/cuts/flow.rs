//! One unit of min-cost flow through partly built links, by successive shortest paths.

use std::hint::select_unpredictable;

use crate::graph::kernels::{lesser, positive_part};
use crate::graph::{Edge, Graph};

/// Less capacity or flow than this is none.
const TRICKLE: f64 = 1e-9;
/// The capacity of a slow link, beside its built self.
const NEVER_FULL: f64 = 2.0;

/// An arc of the residual network, with no more than a search reads.
#[derive(Clone, Copy, Default)]
struct Arc {
    to: u32,
    /// The other direction of its link.
    twin: u32,
    /// Of a little more flow: its length, less than nothing where that undoes flow, and infinite where it is full.
    cost: f64,
}

#[derive(Clone, Copy, Default)]
struct Pipe {
    length: f64,
    capacity: f64,
    /// Negative where it runs the other way.
    flow: f64,
}

impl Pipe {
    fn cost(self) -> f64 {
        let onward = if self.capacity - self.flow > TRICKLE { self.length } else { f64::INFINITY };
        if self.flow < -TRICKLE { -self.length } else { onward }
    }

    /// How much more it takes at that cost.
    fn room(self) -> f64 {
        if self.flow < -TRICKLE { -self.flow } else { self.capacity - self.flow }
    }
}

/// The bits of a distance, which order as it does. Wasm engines choose between integers without a branch.
type Bits = u64;
const UNREACHED: Bits = f64::INFINITY.to_bits();

#[derive(Clone, Copy, Default)]
struct Label {
    distance: Bits,
    height: f64,
    /// The arc back toward the source.
    back: u32,
    /// Its own arcs.
    first: u32,
    end: u32,
}

#[derive(Default)]
pub struct UnitFlow {
    /// By the node that they leave.
    arcs: Vec<Arc>,
    pipes: Vec<Pipe>,
    /// The arcs that have carried flow.
    used: Vec<u32>,
    labels: Vec<Label>,
    /// The nodes that a search has reached, the settled ones first.
    reached: Vec<u32>,
    /// Counts the nodes settled.
    pub work: usize,
}

impl UnitFlow {
    pub fn set_capacities(&mut self, graph: &Graph, y: &[f64]) {
        let built = graph.edges.iter().copied().zip(y.iter().copied()).filter(|&(_, y)| y > TRICKLE);
        let slow = |link: usize| (Edge { length: graph.unbuilt_length(link), ..graph.edges[link] }, NEVER_FULL);
        let edges: Vec<(Edge, f64)> = built.chain(graph.slow_links().ones().map(slow)).collect();
        self.labels.clear();
        self.labels.resize(graph.node_count, Label { distance: UNREACHED, ..Label::default() });
        edges.iter().flat_map(|(edge, _)| [edge.a, edge.b]).for_each(|node| self.labels[node].end += 1);
        let mut count = 0;
        for label in &mut self.labels {
            (label.first, label.end, count) = (count, count, count + label.end);
        }
        self.arcs.resize(count as usize, Arc::default());
        self.pipes.resize(count as usize, Pipe::default());
        self.reached.resize(graph.node_count + 1, 0);
        for (Edge { a, b, length }, capacity) in edges {
            let [out, back] = [a, b].map(|node| self.labels[node].end);
            for (from, to, arc, twin) in [(a, b, out, back), (b, a, back, out)] {
                self.arcs[arc as usize] = Arc { to: to as u32, twin, cost: length };
                self.pipes[arc as usize] = Pipe { length, capacity, flow: 0.0 };
                self.labels[from].end += 1;
            }
        }
    }

    /// Sends as much of the unit as gets through.
    ///
    /// `heights` starts as a lower bound on each node's distance to the target, which makes each
    /// search an A*. It ends as the flow's dual: raised behind the links that are full.
    pub fn send(&mut self, source: usize, target: usize, heights: &mut [f64]) {
        self.labels.iter_mut().zip(&*heights).for_each(|(label, &height)| label.height = height);
        let mut left = 1.0;
        // Stopping early only weakens the cut.
        for _ in 0..64 {
            if left <= TRICKLE || !self.search(source, target) {
                break;
            }
            left -= self.augment(source, target, left);
        }
        self.labels.iter().zip(heights).for_each(|(label, height)| *height = label.height);
        for arc in self.used.drain(..) {
            for arc in [arc, self.arcs[arc as usize].twin] {
                let pipe = &mut self.pipes[arc as usize];
                pipe.flow = 0.0;
                self.arcs[arc as usize].cost = pipe.length;
            }
        }
    }

    /// Finds a shortest path, if there is one, and raises the nodes that are nearer than its end.
    #[allow(clippy::needless_bitwise_bool, reason = "the point is to have no branch")]
    fn search(&mut self, source: usize, target: usize) -> bool {
        let (arcs, labels, reached) = (&self.arcs[..], &mut self.labels[..], &mut self.reached[..]);
        labels[source].distance = 0;
        reached[0] = source as u32;
        let (mut settled, mut count) = (0, 1);
        let rise = loop {
            let Label { distance: here, height, first, end, .. } = labels[reached[settled] as usize];
            settled += 1;
            // Whether an arc helps cannot be predicted, so there is no branch on it.
            for arc in &arcs[first as usize..end as usize] {
                let label = &mut labels[arc.to as usize];
                let distance = (f64::from_bits(here) + positive_part(arc.cost + label.height - height)).to_bits();
                let helps = distance < label.distance;
                reached[count] = arc.to;
                count += usize::from(helps & (label.distance == UNREACHED));
                label.back = select_unpredictable(helps, arc.twin, label.back);
                label.distance = select_unpredictable(helps, distance, label.distance);
            }
            // The frontier is a handful of nodes. A tie goes to the latest, which heads for the target.
            let (mut nearest, mut least) = (0, UNREACHED);
            for (at, &node) in reached[..count].iter().enumerate().skip(settled) {
                let distance = labels[node as usize].distance;
                (nearest, least) = select_unpredictable(distance <= least, (at, distance), (nearest, least));
            }
            if labels[target].distance <= least {
                break f64::from_bits(labels[target].distance);
            }
            reached.swap(settled, nearest);
        };
        let arrives = rise.is_finite();
        for &node in &reached[..count] {
            let label = &mut labels[node as usize];
            label.height += if arrives { positive_part(rise - f64::from_bits(label.distance)) } else { 0.0 };
            label.distance = UNREACHED;
        }
        self.work += settled;
        arrives
    }

    fn augment(&mut self, source: usize, target: usize, most: f64) -> f64 {
        let Self { arcs, pipes, used, labels, .. } = self;
        let (start, mut node, mut amount) = (used.len(), target, most);
        while node != source {
            let back = arcs[labels[node].back as usize];
            used.push(back.twin);
            amount = lesser(amount, pipes[back.twin as usize].room());
            node = back.to as usize;
        }
        if amount < most - TRICKLE {
            for &arc in &used[start..] {
                for (arc, amount) in [(arc, amount), (arcs[arc as usize].twin, -amount)] {
                    let pipe = &mut pipes[arc as usize];
                    pipe.flow += amount;
                    arcs[arc as usize].cost = pipe.cost();
                }
            }
        } else {
            // Nothing will look at the last path's flow.
            used.truncate(start);
        }
        amount
    }
}
