//! Iterated descent for networks that are nearly trees, by the best replacement of a bridge.
//!
//! Without a bridge the nodes fall into two sides. With W the weight of the trips that cross, a link from i
//! to j then serves them at g(i) + W x length + g(j), where g is their distance to a node within its own side.
//! So the best replacement is found exactly, and no other trip changes.

use std::ops::{Range, RangeInclusive};

use rand::RngExt;
use rand_pcg::Pcg32;

use super::design::{CandidateMove, Design};
use crate::graph::kernels::{add_scaled, dot};
use crate::graph::{Adjacency, Arc, Bridges, LinkSet};
use crate::problem::Problem;
use crate::search::{Context, Phase, Plan, Step};

/// A swap must gain this share of the objective, which is far above rounding.
const MIN_GAIN: f64 = 1e-10;
/// How many random swaps make a kick, and after how many kicks in vain a new run begins.
const KICKS: RangeInclusive<u32> = 2..=16;
const PATIENCE: usize = 12;

/// Lists those that a search may take out, and whose ends then fall apart.
pub fn find_movable_bridges(problem: &Problem, links: &LinkSet, bridges: &mut Bridges) {
    bridges.find(&problem.graph, links);
    bridges.list.retain(|&(link, _)| !problem.fixed[link] && !problem.graph.slow_links()[link]);
}

pub struct Exchanger<'a> {
    context: &'a Context,
    random: Pcg32,
    /// Of the candidates.
    candidates: Adjacency,
    /// Of all of each town's trips.
    total_weights: Vec<f64>,
    design: Design,
    bridges: Bridges,
    /// How many bridges in a row have been found the best, and where the next one is.
    settled: usize,
    cursor: usize,
    /// The best network since the last fresh start, and the kicks since that was found.
    home: Option<Plan>,
    failures: usize,
}

impl<'a> Exchanger<'a> {
    pub fn new(context: &'a Context, random: Pcg32, design: Design) -> Self {
        let (problem, graph) = (&*context.problem, &context.problem.graph);
        let mut candidates = Adjacency::empty(graph.node_count);
        problem.candidates().for_each(|link| candidates.insert(link, graph.edges[link]));
        let total_weights = (0..graph.town_count).map(|town| problem.weights()[town].iter().sum()).collect();
        let mut exchanger = Self {
            context,
            random,
            candidates,
            total_weights,
            design,
            bridges: Bridges::default(),
            settled: 0,
            cursor: 0,
            home: None,
            failures: 0,
        };
        exchanger.find_bridges();
        exchanger
    }

    /// Goes on until the context's work reaches `until`.
    pub async fn advance(&mut self, until: u64) {
        let context = self.context;
        context.begin(Phase::Exchange, &self.design.plan.links, &self.design.plan.links, None).await;
        while context.work() < until && !context.is_proven() {
            if self.settled < self.bridges.list.len() {
                self.try_next_bridge().await;
            } else {
                self.start_again().await;
            }
        }
        context.offer(&self.design.plan).await;
    }

    fn find_bridges(&mut self) {
        find_movable_bridges(&self.context.problem, &self.design.plan.links, &mut self.bridges);
        self.settled = 0;
    }

    async fn try_next_bridge(&mut self) {
        let context = self.context;
        self.cursor = (self.cursor + 1) % self.bridges.list.len();
        let (dropped, beyond) = self.bridges.list[self.cursor].clone();
        let (best, work) = self.best_replacement(dropped, &beyond);
        context.spend(work).await;
        self.settled += 1;
        let Some(added) = best else { return };
        self.swap(dropped, added);
        self.design.rescore(context).await;
        let Plan { objective, price: cost, .. } = self.design.plan;
        context.emit(|| Step::Swap { dropped, added, objective, cost }).await;
    }

    fn swap(&mut self, dropped: usize, added: usize) {
        let (plan, prices) = (&mut self.design.plan, self.context.prices());
        plan.links.remove(dropped);
        plan.links.insert(added);
        plan.price += prices[added] - prices[dropped];
        self.find_bridges();
    }

    /// The nodes of the smaller side.
    fn near_side(&self, beyond: &Range<usize>) -> impl Iterator<Item = usize> + Clone {
        let order = &self.bridges.order;
        let parts = if 2 * beyond.len() <= order.len() {
            [&order[beyond.clone()], &[]]
        } else {
            [&order[..beyond.start], &order[beyond.end..]]
        };
        parts.into_iter().flatten().copied()
    }

    /// The affordable links from `node` to the other side.
    fn crossings(&self, node: usize, dropped: usize, beyond: &Range<usize>) -> impl Iterator<Item = &Arc> {
        let side = |node: usize| self.bridges.places[node].map(|place| beyond.contains(&place));
        let (other, prices) = (side(node).map(|own| !own), self.context.prices());
        let room = self.context.budget.limit() * (1.0 - 1e-12) - self.design.plan.price + prices[dropped];
        self.candidates[node].iter().filter(move |arc| side(arc.to) == other && prices[arc.link] <= room)
    }

    /// If any gains. Also returns the work done.
    fn best_replacement(&self, dropped: usize, beyond: &Range<usize>) -> (Option<usize>, usize) {
        let (problem, distances) = (&*self.context.problem, &self.design.distances);
        let (graph, near) = (&problem.graph, self.near_side(beyond));
        // Each town's trips that cross, for the towns of either side.
        let (mut near_weights, mut far_weights) = (vec![0.0; graph.town_count], vec![0.0; graph.town_count]);
        let near_towns = near.clone().filter(|&node| graph.is_town(node));
        near_towns.clone().for_each(|town| add_scaled(&mut far_weights, &problem.weights()[town], 1.0));
        near_towns
            .for_each(|town| near_weights[town] = self.total_weights[town] - std::mem::take(&mut far_weights[town]));
        let crossing: f64 = far_weights.iter().sum();

        let edge = graph.edges[dropped];
        let (a, b) = if near.clone().any(|node| node == edge.a) { (edge.a, edge.b) } else { (edge.b, edge.a) };
        let now = dot(&near_weights, &distances[a]) + crossing * edge.length + dot(&far_weights, &distances[b]);
        let (mut best, mut least) = (None, now - self.design.plan.objective * MIN_GAIN);
        let (mut far_costs, mut rows, mut arcs) = (vec![f64::NAN; graph.node_count], 6, 0);
        for node in near {
            let mut near_cost = None;
            arcs += self.candidates[node].len();
            rows += 1;
            for arc in self.crossings(node, dropped, beyond) {
                let here =
                    *near_cost.get_or_insert_with(|| dot(&near_weights, &distances[node])) + crossing * arc.length;
                if here < least && far_costs[arc.to].is_nan() {
                    far_costs[arc.to] = dot(&far_weights, &distances[arc.to]);
                    rows += 1;
                }
                if here + far_costs[arc.to] < least {
                    (best, least) = (Some(arc.link), here + far_costs[arc.to]);
                }
            }
        }
        (best, rows * graph.town_count / 2 + arcs * 3 + 200)
    }

    fn below(&mut self, count: usize) -> usize {
        self.random.random_range(0..count as u32) as usize
    }

    /// At the end of a descent: kicks the best network of this run, or begins a new run.
    async fn start_again(&mut self) {
        let context = self.context;
        let problem = &*context.problem;
        let count = self.design.plan.links.count_ones(..);
        self.design.fill(context, problem.candidates().map(|link| CandidateMove { link, favour: 1.0 }), 0.0).await;
        context.spend(problem.graph.edges.len() * 2 + 200).await;
        if self.design.plan.links.count_ones(..) > count {
            return self.find_bridges();
        }
        let plan = &self.design.plan;
        context.evaluated(|| plan.links.clone(), plan.objective, None).await;
        context.offer(plan).await;
        self.failures += 1;
        if self.home.as_ref().is_none_or(|home| plan.beats(home)) {
            (self.home, self.failures) = (Some(plan.clone()), 0);
        }
        if self.failures > PATIENCE {
            self.home = None;
            let fresh = self.shortest_path_tree().filter(|links| context.budget.fits(context.price(links)));
            self.design.plan.links =
                fresh.or_else(|| Some(context.best()?.links)).unwrap_or_else(|| context.cheapest());
            self.find_bridges();
        } else if let Some(home) = &self.home {
            self.design.plan.clone_from(home);
            self.find_bridges();
            for _ in 0..self.random.random_range(KICKS) {
                self.kick();
                context.spend(problem.graph.node_count * 30).await;
            }
        }
        self.design.rescore(context).await;
        context.begin(Phase::Exchange, &self.design.plan.links, &self.design.plan.links, None).await;
    }

    /// Replaces a bridge by the shorter of two random links that fit.
    fn kick(&mut self) {
        if self.bridges.list.is_empty() {
            return;
        }
        let at = self.below(self.bridges.list.len());
        let (dropped, beyond) = self.bridges.list[at].clone();
        let choices: Vec<usize> = self
            .near_side(&beyond)
            .flat_map(|node| self.crossings(node, dropped, &beyond))
            .map(|arc| arc.link)
            .collect();
        if !choices.is_empty() {
            let [one, other] = [(); 2].map(|()| choices[self.below(choices.len())]);
            let edges = &self.context.problem.graph.edges;
            let added = if edges[other].length < edges[one].length { other } else { one };
            self.swap(dropped, added);
        }
    }

    /// From a random town. Among all pairs on a plane, that is a star.
    fn shortest_path_tree(&mut self) -> Option<LinkSet> {
        let (problem, graph) = (&*self.context.problem, &self.context.problem.graph);
        let (root, distances) = (self.below(graph.town_count), problem.full_distances());
        let detour = |link: usize| {
            let edge = graph.edges[link];
            ((edge.length - (distances[edge.a][root] - distances[edge.b][root]).abs()).max(0.0), link)
        };
        let tree =
            problem.join(graph.parts(&problem.fixed), &mut problem.candidates().map(detour).collect::<Vec<_>>())?;
        Some(graph.link_set(problem.fixed.ones().chain(tree)))
    }
}
