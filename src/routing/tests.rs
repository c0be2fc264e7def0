//! Routing against Dijkstra's algorithm.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::ordering::Allowance;
use super::{Real, Routes};
use crate::graph::{Adjacency, Dijkstra, Edge, Graph, Matrix};
use crate::work::{Meter, without_pausing};

const ANY: Allowance = Allowance { work: u64::MAX, triangles: u64::MAX };
const NONE: Allowance = Allowance { work: 0, triangles: 0 };

struct Case {
    graph: Graph,
    weights: Matrix,
}

impl Case {
    /// With few links it falls into parts. Some are parallel, and some are loops.
    fn random(random: &mut Pcg32, nodes: usize, links: usize) -> Self {
        let towns = random.random_range(1..=nodes.min(50));
        let edge = |_| Edge { a: random.random_range(0..nodes), b: random.random_range(0..nodes), length: 0.0 };
        let graph = Graph::new(nodes, towns, (0..links).map(edge).collect());
        let mut weights = Matrix::zeros(towns, towns);
        (0..towns).for_each(|b| (0..b).for_each(|a| weights.set_both(a, b, f64::from(random.random_range(0..4)))));
        Self { graph, weights }
    }

    fn routes(&self, allowance: Allowance) -> Routes<f64> {
        without_pausing(Routes::contracting_within(allowance, &self.graph, &self.weights, &Meter::started()))
    }

    fn distances_from(&self, source: usize, lengths: &[f64]) -> Vec<f64> {
        let mut adjacency = Adjacency::empty(self.graph.node_count);
        for (link, (&edge, &length)) in self.graph.edges.iter().zip(lengths).enumerate() {
            adjacency.insert(link, Edge { length, ..edge });
        }
        let mut distances = vec![0.0; self.graph.node_count];
        Dijkstra::default().run(&adjacency, source, &mut distances, |_| {});
        distances
    }

    fn objective(&self, lengths: &[f64]) -> f64 {
        let from = |b: usize| -> f64 {
            let joined = self.distances_from(b, lengths).into_iter().take(b).enumerate().filter(|to| to.1.is_finite());
            joined.map(|(a, distance)| self.weights[a][b] * distance).sum()
        };
        (0..self.graph.town_count).map(from).sum()
    }

    /// Whole numbers, so that routes tie, and add up exactly in either precision.
    fn whole_lengths(&self, random: &mut Pcg32, least: u32) -> Vec<f64> {
        let length = |_| if random.random_bool(0.1) { f64::INFINITY } else { f64::from(random.random_range(least..5)) };
        self.graph.edges.iter().map(length).collect()
    }
}

/// Some are dense enough for the loops over runs.
fn cases() -> impl Iterator<Item = (Case, Pcg32)> {
    (0..200).map(|seed| {
        let mut random = Pcg32::seed_from_u64(seed);
        let nodes = random.random_range(1..if seed % 10 == 0 { 200 } else { 60 });
        let links = random.random_range(0..nodes * if seed % 5 == 0 { 12 } else { 3 });
        (Case::random(&mut random, nodes, links), random)
    })
}

fn route<R: Real>(router: &mut super::Router<R>, lengths: &[f64]) -> (f64, Vec<f64>) {
    let lengths: Vec<R> = lengths.iter().map(|&length| R::from_f64(length)).collect();
    let mut flows = vec![R::ZERO; lengths.len()];
    let objective = without_pausing(router.route(&lengths, Some(&mut flows), &Meter::started()));
    (objective, flows.into_iter().map(R::to_f64).collect())
}

#[test]
fn the_objective_is_dijkstras_with_ties_zero_lengths_parallel_links_and_separate_parts() {
    for (case, mut random) in cases() {
        for allowance in [ANY, NONE] {
            let routes = case.routes(allowance);
            let narrow: Routes<f32> = without_pausing(routes.converted(&case.weights, 1.0, &Meter::started()));
            let (mut wide, mut narrow) = (routes.router(), narrow.router());
            for _ in 0..3 {
                let lengths = case.whole_lengths(&mut random, 0);
                let expected = case.objective(&lengths);
                assert_eq!((route(&mut wide, &lengths).0, route(&mut narrow, &lengths).0), (expected, expected));
                let spent: f64 = route(&mut wide, &lengths)
                    .1
                    .iter()
                    .zip(&lengths)
                    .filter(|link| *link.0 > 0.0)
                    .map(|(flow, length)| flow * length)
                    .sum();
                assert_eq!(spent, expected);
            }
        }
    }
}

/// Where no routes tie, a link's flow is the rate at which the objective grows with its length.
#[test]
fn each_flow_is_the_derivative_of_dijkstras_objective() {
    const STEP: f64 = 1e-7;
    for (case, mut random) in cases().filter(|(case, _)| case.graph.edges.len() < 100).take(60) {
        let lengths: Vec<f64> = case.graph.edges.iter().map(|_| random.random_range(0.1..1.0)).collect();
        let objective = case.objective(&lengths);
        let [contracted, dense] = [ANY, NONE].map(|allowance| route(&mut case.routes(allowance).router(), &lengths).1);
        for link in 0..lengths.len() {
            let mut longer = lengths.clone();
            longer[link] += STEP;
            let expected = ((case.objective(&longer) - objective) / STEP).round();
            assert_eq!((contracted[link], dense[link]), (expected, expected), "link {link}");
        }
    }
}

#[test]
fn each_towns_total_is_dijkstras() {
    for (case, mut random) in cases().take(80) {
        let lengths = case.whole_lengths(&mut random, 0);
        let total = |town: usize| -> f64 {
            let trips = case.weights[town].iter().zip(case.distances_from(town, &lengths));
            trips.filter(|(_, distance)| distance.is_finite()).map(|(weight, distance)| weight * distance).sum()
        };
        let expected: Vec<f64> = (0..case.graph.town_count).map(total).collect();
        for allowance in [ANY, NONE] {
            let found = without_pausing(case.routes(allowance).router().totals_by_town(&lengths, &Meter::started()));
            assert_eq!(found, expected);
        }
    }
}

#[test]
fn a_span_is_the_distance_between_a_links_ends() {
    for (case, mut random) in cases().take(60) {
        let lengths = case.whole_lengths(&mut random, 0);
        let spans = without_pausing(case.routes(ANY).router().spans(&lengths, &Meter::started()));
        for (edge, span) in case.graph.edges.iter().zip(spans).take(100) {
            assert_eq!(span, case.distances_from(edge.a, &lengths)[edge.b]);
        }
    }
}

#[test]
fn a_tangle_is_not_contracted_and_a_chain_is() {
    let is_contracted = |case: &Case| {
        without_pausing(Routes::<f64>::new(&case.graph, &case.weights, &Meter::started())).is_contracted()
    };
    let mut case = Case::random(&mut Pcg32::seed_from_u64(1), 3_000, 15_000);
    assert!(!is_contracted(&case));
    case.graph.edges = (1..3_000).map(|b| Edge { a: b - 1, b, length: 1.0 }).collect();
    assert!(is_contracted(&case));
}
