//! One round of local search: ruin a few links near a node, reconnect, and spend what is left.

use rand::RngExt;
use rand_pcg::Pcg32;

use super::corridors::Corridors;
use super::design::{CandidateMove, Design};
use crate::graph::{Adjacency, Dijkstra, Edge, LinkSet, ascending};
use crate::problem::Problem;
use crate::search::{Context, Step};

/// In a dense network, rounds consider only about this many links a node.
const SHORTLIST_DEGREE: usize = 20;
const MAX_RUINED: u32 = 5;
/// How many links a round weighs up for building, and how many of those may lie anywhere.
const CANDIDATE_MOVES: usize = 28;
const FAR_CANDIDATE_MOVES: u32 = 6;
/// How often a round looks for a whole path from its centre, and how often from its last ruin.
const CORRIDOR_CHANCE: f64 = 0.5;

/// A node, with its distance to every other when all is built.
#[derive(Clone)]
struct Spot {
    node: usize,
    distances: Vec<f64>,
}

impl Spot {
    fn move_to(&mut self, node: usize, problem: &Problem, adjacency: Option<&Adjacency>) {
        self.node = node;
        match adjacency.filter(|_| !problem.graph.is_town(node)) {
            Some(adjacency) => Dijkstra::default().run(adjacency, node, &mut self.distances, |_| {}),
            None => problem.full_distances().copy_from_town(node, &mut self.distances),
        }
    }

    fn remoteness(&self, edge: Edge) -> f64 {
        self.distances[edge.a] + self.distances[edge.b]
    }
}

pub struct Rebuilder<'a> {
    context: &'a Context,
    random: Pcg32,
    /// The candidates that rounds consider.
    pub shortlist: Vec<usize>,
    corridors: Option<Corridors<'a>>,
    centre: Spot,
    /// Where the last ruined link lay.
    far: Spot,
    /// Of all allowed links, where there are junctions.
    adjacency: Option<Adjacency>,
    /// The nearest to the centre comes first.
    ruined: Vec<usize>,
    /// Links with a score, the lowest wanted most.
    ranking: Vec<(f64, usize)>,
}

impl<'a> Rebuilder<'a> {
    pub fn new(context: &'a Context, cheapest: &LinkSet, random: Pcg32) -> Self {
        let (problem, graph) = (&*context.problem, &context.problem.graph);
        let shortlist = shortlist(context, cheapest);
        let spot = Spot { node: 0, distances: vec![0.0; graph.node_count] };
        Self {
            context,
            random,
            corridors: Corridors::new(context, &graph.link_set(problem.fixed.ones().chain(shortlist.iter().copied()))),
            shortlist,
            centre: spot.clone(),
            far: spot,
            adjacency: graph.has_junctions().then(|| Adjacency::new(graph, &problem.allowed)),
            ruined: Vec::new(),
            ranking: Vec::new(),
        }
    }

    /// Makes `trial` a variation of `current`, in which each new link gains more than `multiplier` per
    /// price. Returns false if the round came to nothing.
    pub async fn rebuild(&mut self, current: &Design, trial: &mut Design, multiplier: f64) -> bool {
        let context = self.context;
        context.spend(self.shortlist.len() * 10 + 100).await;
        trial.plan.clone_from(&current.plan);
        self.ruin(trial).await;
        if !self.reconnect(trial).await || !context.budget.fits(trial.plan.price) {
            return false;
        }
        if trial.plan.links == current.plan.links && (self.corridors.is_none() || !self.ruined.is_empty()) {
            return false;
        }
        trial.rescore(context).await;
        self.try_corridors(trial, multiplier).await;
        self.recreate(trial, multiplier).await;
        true
    }

    /// Spends the budget on paths from the towns, for as long as any gains.
    pub async fn fill_with_corridors(&mut self, design: &mut Design) {
        let Some(corridors) = &mut self.corridors else { return };
        for town in 0..self.context.problem.graph.town_count {
            while corridors.build_from(town, design, 0.0, &mut self.random).await {}
        }
    }

    async fn try_corridors(&mut self, trial: &mut Design, multiplier: f64) {
        let Some(corridors) = &mut self.corridors else { return };
        for start in [self.centre.node, self.far.node] {
            if self.random.random_bool(CORRIDOR_CHANCE) {
                corridors.build_from(start, trial, multiplier, &mut self.random).await;
            }
        }
    }

    fn below(&mut self, count: usize) -> usize {
        // A fixed width gives the same draws on every machine.
        self.random.random_range(0..count as u32) as usize
    }

    /// From 1 to 1 + `strength`.
    fn noise(&mut self, strength: f64) -> f64 {
        1.0 + strength * f64::from(self.random.random::<f32>())
    }

    fn remoteness(&self, link: usize) -> f64 {
        self.centre.remoteness(self.context.problem.graph.edges[link])
    }

    /// A town, or among junctions as often an end of a built link.
    fn choose_centre(&mut self, built: &LinkSet) -> usize {
        let graph = &self.context.problem.graph;
        let town = self.below(graph.town_count);
        if !graph.has_junctions() || built.is_clear() || self.random.random_bool(0.5) {
            return town;
        }
        built.ones().nth(self.below(built.count_ones(..))).map_or(town, |link| graph.edges[link].b)
    }

    /// Keeps the `count` lowest of `ranking`, in order.
    fn keep_lowest(&mut self, count: usize) {
        let order = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
        if count < self.ranking.len() {
            self.ranking.select_nth_unstable_by(count, order);
            self.ranking.truncate(count);
        }
        self.ranking.sort_unstable_by(order);
    }

    /// Removes a few links near a random node, and now and then one anywhere.
    async fn ruin(&mut self, trial: &mut Design) {
        let context = self.context;
        let centre = self.choose_centre(&trial.plan.links);
        self.centre.move_to(centre, &context.problem, self.adjacency.as_ref());
        self.ranking.clear();
        for link in trial.plan.links.difference(&context.problem.fixed) {
            let score = self.remoteness(link) * self.noise(4.0);
            self.ranking.push((score, link));
        }
        let far = (!self.ranking.is_empty() && self.random.random_bool(0.3)).then(|| self.below(self.ranking.len()));
        let far = far.map(|at| self.ranking.swap_remove(at).1);
        let count = self.random.random_range(1..=MAX_RUINED);
        self.keep_lowest(count as usize);
        self.ruined.clear();
        self.ruined.extend(self.ranking.iter().map(|entry| entry.1).chain(far));
        self.ruined.iter().for_each(|&link| trial.plan.links.remove(link));
        let far = self.ruined.last().map_or(centre, |&link| context.problem.graph.edges[link].a);
        self.far.move_to(far, &context.problem, self.adjacency.as_ref());
        self.ruin_loose_ends(&mut trial.plan.links);
        for &link in &self.ruined {
            trial.plan.price -= context.prices()[link];
            context.emit(|| Step::Drop { link, objective: None, cost: trial.plan.price }).await;
        }
    }

    /// Follows each ruined link through junctions to the next fork or town. Where slow links go on from a
    /// loose end, it may be of use, and so is left in some rounds.
    fn ruin_loose_ends(&mut self, built: &mut LinkSet) {
        let graph = &self.context.problem.graph;
        let Some(corridors) = self.corridors.as_ref().filter(|_| graph.has_junctions()) else { return };
        if !graph.slow_links().is_clear() && self.random.random_bool(0.5) {
            return;
        }
        for mut node in self.ruined.clone().into_iter().flat_map(|link| [graph.edges[link].a, graph.edges[link].b]) {
            while let Some(arc) = corridors.loose_end(built, node) {
                built.remove(arc.link);
                self.ruined.push(arc.link);
                node = arc.to;
            }
        }
    }

    /// Joins the towns by a cheap tree over noisy prices, which favour links near the ruins. Returns
    /// whether it could.
    async fn reconnect(&mut self, trial: &mut Design) -> bool {
        let context = self.context;
        let (graph, prices) = (&context.problem.graph, context.prices());
        let mut parts = graph.parts(&trial.plan.links);
        if parts.is_whole() {
            return true;
        }
        let (strength, pull) = (self.noise(3.0) - 1.0, self.noise(6.0) - 1.0);
        let pull = pull / self.remoteness(self.ruined[0]).max(1e-100);
        self.ranking.clear();
        // A ruined link need not be on the shortlist, and with those the parts can always be joined.
        for at in 0..self.shortlist.len() + self.ruined.len() {
            let link = self.shortlist.get(at).copied().unwrap_or_else(|| self.ruined[at - self.shortlist.len()]);
            let is_repeat = at < self.shortlist.len() && self.ruined.contains(&link);
            if parts.find(graph.edges[link].a) != parts.find(graph.edges[link].b) && !is_repeat {
                let score = (prices[link] + 1e-100) * (1.0 + pull * self.remoteness(link)) * self.noise(strength);
                self.ranking.push((score, link));
            }
        }
        let Some(added) = context.problem.join(parts, &mut self.ranking) else { return false };
        for link in added {
            trial.plan.links.insert(link);
            trial.plan.price += prices[link];
            context.emit(|| Step::Add { link, objective: None, cost: trial.plan.price }).await;
        }
        true
    }

    /// Weighs up the links near the ruins, and a few from anywhere.
    async fn recreate(&mut self, trial: &mut Design, multiplier: f64) {
        let context = self.context;
        self.ranking.clear();
        for at in 0..self.shortlist.len() {
            let link = self.shortlist[at];
            if !trial.plan.links[link] && context.budget.fits(trial.plan.price + context.prices()[link]) {
                let is_wild = self.random.random_ratio(FAR_CANDIDATE_MOVES, self.shortlist.len().max(40) as u32);
                let nearness = self.remoteness(link).min(1.5 * self.far.remoteness(context.problem.graph.edges[link]));
                self.ranking.push((if is_wild { 0.0 } else { nearness }, link));
            }
        }
        self.keep_lowest(CANDIDATE_MOVES);
        let Self { random, ranking, ruined, .. } = self;
        // Without a handicap on the first ruined link, most rounds would rebuild just what they tore down.
        let moves = ranking.iter().map(|&(_, link)| CandidateMove {
            link,
            favour: if ruined.first() == Some(&link) { 0.5 } else { 1.0 } * random.random_range(0.8..1.2),
        });
        trial.fill(context, moves, multiplier).await;
    }
}

/// All candidates, or in a dense network the cheapest tree and each node's cheapest and shortest links.
fn shortlist(context: &Context, tree: &LinkSet) -> Vec<usize> {
    let (problem, graph) = (&*context.problem, &context.problem.graph);
    let mut order = problem.candidates_cheapest_first();
    // A budget that could build much of the shortlist needs a longer one.
    let affordable = order.iter().scan(0.0, |sum, &link| {
        *sum += context.prices()[link];
        context.budget.fits(*sum).then_some(())
    });
    let most = SHORTLIST_DEGREE.max(4 * affordable.count() / graph.node_count.max(1));
    if order.len() <= most * graph.node_count {
        return order;
    }
    let mut chosen = graph.link_set(tree.difference(&problem.fixed));
    for _ in 0..2 {
        let mut degree = vec![0; graph.node_count];
        for &link in &order {
            for end in [graph.edges[link].a, graph.edges[link].b] {
                degree[end] += 1;
                chosen.set(link, chosen[link] || degree[end] <= most);
            }
        }
        order.sort_by_cached_key(|&link| ascending(graph.edges[link].length));
    }
    chosen.ones().collect()
}
