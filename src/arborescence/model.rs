//! The problem, laid out for vector instructions and scaled so that its numbers are near 1.

use crate::graph::{Adjacency, Edge, LinkSet, ascending};
use crate::problem::Problem;

/// Towns are handled four at a time.
pub const LANES: usize = 4;
pub type Lanes = [f32; LANES];

/// Single precision has room for this, squared and added up. Only the search for multipliers is cut off here.
const LARGEST: f64 = 1e8;

/// A link once built, or a slow link as it is before. Its arcs are 2k, from `a` to `b`, and 2k + 1.
#[derive(Clone, Copy)]
pub struct Way {
    pub edge: Edge,
    pub link: usize,
    pub is_slow: bool,
    /// In typical prices. A slow way is free.
    pub price: f32,
}

/// The trips from one town to a quad of others, which take much the same routes.
pub struct Trips {
    pub source: usize,
    pub quad: usize,
    /// 0 for a pair that has no trips, or that another set of trips has.
    pub weights: [f64; LANES],
}

pub struct Model {
    pub node_count: usize,
    pub town_count: usize,
    pub ways: Vec<Way>,
    /// Neighbouring towns. The last may not be full.
    pub quads: Vec<Vec<usize>>,
    /// Each town's quad and lane.
    pub places: Vec<(usize, usize)>,
    pub trips: Vec<Trips>,
    pub unit_length: f64,
    pub unit_weight: f64,
    pub unit_price: f64,
}

/// Whether the relaxation is small enough to be of use.
pub fn is_in_reach(problem: &Problem) -> bool {
    let (nodes, towns) = (problem.graph.node_count as u64, problem.graph.town_count as u64);
    let ways = (problem.allowed.count_ones(..) + problem.graph.slow_links().count_ones(..)) as u64;
    towns >= 2 && towns * towns * nodes <= 250_u64.pow(3) && towns * ways <= 1_000_000
}

impl Model {
    pub fn new(problem: &Problem, prices: &[f64]) -> Self {
        let graph = &problem.graph;
        // In a dense network only the shortest few links at each node are typical of any that is built.
        let typical = |values: &mut dyn Iterator<Item = f64>| {
            let mut values: Vec<f64> = values.filter(|&value| value > 0.0).collect();
            values.sort_by_cached_key(|&value| ascending(value));
            values.get(values.len().min(3 * graph.node_count) / 2).copied().unwrap_or(1.0)
        };
        let unit_length = typical(&mut problem.allowed.ones().map(|link| graph.edges[link].length));
        let unit_price = typical(&mut problem.candidates().map(|link| prices[link]));
        let built = problem.allowed.ones().map(|link| Way {
            edge: graph.edges[link],
            link,
            is_slow: false,
            price: scaled(prices[link], unit_price),
        });
        let slow = graph.slow_links().difference(&problem.fixed).map(|link| Way {
            edge: Edge { length: graph.unbuilt_length(link), ..graph.edges[link] },
            link,
            is_slow: true,
            price: 0.0,
        });
        let mut ways: Vec<Way> = built.chain(slow).collect();
        ways.sort_by_cached_key(|way| ascending(way.edge.length));

        let quads = quads(problem);
        let mut places = vec![(0, 0); graph.town_count];
        for (quad, towns) in quads.iter().enumerate() {
            towns.iter().enumerate().for_each(|(lane, &town)| places[town] = (quad, lane));
        }
        let trips_of = |(source, quad): (usize, usize)| {
            let target = |lane: usize| quads[quad].get(lane).filter(|_| places[source] < (quad, lane));
            let weights = std::array::from_fn(|lane| target(lane).map_or(0.0, |&town| problem.weights()[source][town]));
            weights.iter().any(|&weight| weight > 0.0).then_some(Trips { source, quad, weights })
        };
        let trips: Vec<Trips> = (0..quads.len())
            .flat_map(|quad| quads.concat().into_iter().map(move |source| (source, quad)))
            .filter_map(trips_of)
            .collect();
        let weights = || trips.iter().flat_map(|trips| trips.weights).filter(|&weight| weight > 0.0);
        let unit_weight = if trips.is_empty() { 1.0 } else { weights().sum::<f64>() / weights().count() as f64 };
        let (node_count, town_count) = (graph.node_count, graph.town_count);
        Self { node_count, town_count, ways, quads, places, trips, unit_length, unit_weight, unit_price }
    }

    /// A multiplier of 1, in the objective's units.
    pub fn unit(&self) -> f64 {
        self.unit_length * self.unit_weight
    }

    /// The arcs that leave each node, the shortest first, of the ways that are still of use.
    pub fn arcs(&self, choices: &Choices) -> Adjacency {
        let mut arcs = Adjacency::empty(self.node_count);
        for (index, way) in self.ways.iter().enumerate().filter(|(_, way)| choices.keeps(way)) {
            arcs.insert(index, way.edge);
        }
        arcs
    }

    /// For each tree of a quad. None enters its own root, and a lane with no town has no tree.
    pub fn may_enter(&self, quad: usize, node: usize) -> [bool; LANES] {
        std::array::from_fn(|lane| self.quads[quad].get(lane).is_some_and(|&town| town != node))
    }

    /// The number of the arc of `way` that leads to `head`.
    pub fn arc_to(&self, way: usize, head: usize) -> usize {
        2 * way + usize::from(self.ways[way].edge.a == head)
    }
}

/// The links that are in, and those that are not out.
#[derive(Clone)]
pub struct Choices {
    pub built: LinkSet,
    pub open: LinkSet,
}

impl Choices {
    pub fn keeps(&self, way: &Way) -> bool {
        if way.is_slow { !self.built[way.link] } else { self.open[way.link] }
    }

    /// Whether its y is 1, given that it is kept.
    pub fn is_certain(&self, way: &Way) -> bool {
        way.is_slow || self.built[way.link]
    }

    pub fn decide(&mut self, link: usize, built: bool) {
        self.built.set(link, built);
        self.open.set(link, built);
    }

    pub fn free(&self) -> impl Iterator<Item = usize> {
        self.open.difference(&self.built)
    }
}

pub fn scaled(value: f64, unit: f64) -> f32 {
    (value / unit).min(LARGEST) as f32
}

/// The most outlying town that is left takes its nearest neighbours, again and again.
fn quads(problem: &Problem) -> Vec<Vec<usize>> {
    let distances = problem.full_distances();
    let mut left: Vec<usize> = (0..problem.graph.town_count).collect();
    let mut quads = Vec::new();
    let remoteness = |town: usize, others: &[usize]| others.iter().map(|&other| distances[town][other]).sum::<f64>();
    while let Some((_, first)) =
        left.iter().map(|&town| (remoteness(town, &left), town)).max_by(|a, b| a.0.total_cmp(&b.0))
    {
        left.sort_by_cached_key(|&town| ascending(distances[first][town]));
        quads.push(left.drain(..LANES.min(left.len())).collect());
    }
    quads
}
