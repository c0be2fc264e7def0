//! One round of local search: ruin a few links near a node, reconnect, and spend what is left.

use rand::RngExt;
use rand_pcg::Pcg32;

use super::design::{Design, Prospect};
use crate::graph::LinkSet;
use crate::search::{Context, Step};

/// In a dense network, rounds consider only about this many links a node.
const SHORTLIST_DEGREE: usize = 20;
const MOST_RUINED: u32 = 5;
/// How many links a round weighs up for building, and how many of those may lie anywhere.
const PROSPECTS: usize = 28;
const FAR_PROSPECTS: u32 = 6;

pub struct Rebuilder<'a> {
    context: &'a Context,
    random: Pcg32,
    /// The candidates that rounds consider.
    pub shortlist: Vec<usize>,
    centre: usize,
    /// The nearest to the centre comes first.
    ruined: Vec<usize>,
    /// Links with a score, the lowest wanted most.
    ranking: Vec<(f64, usize)>,
}

impl<'a> Rebuilder<'a> {
    pub fn new(context: &'a Context, cheapest: &LinkSet, random: Pcg32) -> Self {
        Self {
            context,
            random,
            shortlist: shortlist(context, cheapest),
            centre: 0,
            ruined: Vec::new(),
            ranking: Vec::new(),
        }
    }

    /// Makes `trial` a variation of `current`, in which each new link gains more than `interest` per
    /// price. Returns false if the round came to nothing.
    pub async fn rebuild(&mut self, current: &Design, trial: &mut Design, interest: f64) -> bool {
        let context = self.context;
        context.spend(self.shortlist.len() * 10 + 100).await;
        trial.plan.clone_from(&current.plan);
        self.ruin(trial).await;
        self.reconnect(trial).await;
        if !context.budget.fits(trial.plan.price) || trial.plan.links == current.plan.links {
            return false;
        }
        trial.rescore(context).await;
        self.recreate(trial, interest).await;
        true
    }

    fn below(&mut self, count: usize) -> usize {
        // A fixed width gives the same draws on every machine.
        self.random.random_range(0..count as u32) as usize
    }

    /// From 1 to 1 + `strength`.
    fn noise(&mut self, strength: f64) -> f64 {
        1.0 + strength * f64::from(self.random.random::<f32>())
    }

    fn remoteness(&self, node: usize, link: usize) -> f64 {
        let (edge, distances) = (self.context.problem.graph.edges[link], &self.context.problem.full_distances()[node]);
        distances[edge.a] + distances[edge.b]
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
        self.centre = self.below(context.problem.graph.node_count);
        self.ranking.clear();
        for link in trial.plan.links.difference(&context.problem.fixed) {
            let score = self.remoteness(self.centre, link) * self.noise(4.0);
            self.ranking.push((score, link));
        }
        let far = (!self.ranking.is_empty() && self.random.random_bool(0.3)).then(|| self.below(self.ranking.len()));
        let far = far.map(|at| self.ranking.swap_remove(at).1);
        let count = self.random.random_range(1..=MOST_RUINED);
        self.keep_lowest(count as usize);
        self.ruined.clear();
        self.ruined.extend(self.ranking.iter().map(|entry| entry.1).chain(far));
        for &link in &self.ruined {
            trial.plan.links.remove(link);
            trial.plan.price -= context.prices()[link];
            context.emit(|| Step::Drop { link, objective: None, cost: trial.plan.price }).await;
        }
    }

    /// Joins the parts by a cheapest tree over noisy prices, which favour links near the ruins.
    async fn reconnect(&mut self, trial: &mut Design) {
        let context = self.context;
        let (graph, prices) = (&context.problem.graph, context.prices());
        let mut parts = graph.parts(&trial.plan.links);
        if parts.is_whole() {
            return;
        }
        let (strength, pull) = (self.noise(3.0) - 1.0, self.noise(6.0) - 1.0);
        let pull = pull / self.remoteness(self.centre, self.ruined[0]).max(1e-100);
        self.ranking.clear();
        // A ruined link need not be on the shortlist, and with those the parts can always be joined.
        for at in 0..self.shortlist.len() + self.ruined.len() {
            let link = self.shortlist.get(at).copied().unwrap_or_else(|| self.ruined[at - self.shortlist.len()]);
            let is_repeat = at < self.shortlist.len() && self.ruined.contains(&link);
            if parts.find(graph.edges[link].a) != parts.find(graph.edges[link].b) && !is_repeat {
                let score =
                    (prices[link] + 1e-100) * (1.0 + pull * self.remoteness(self.centre, link)) * self.noise(strength);
                self.ranking.push((score, link));
            }
        }
        self.keep_lowest(usize::MAX);
        for &(_, link) in &self.ranking {
            if parts.join(graph.edges[link].a, graph.edges[link].b) {
                trial.plan.links.insert(link);
                trial.plan.price += prices[link];
                context.emit(|| Step::Add { link, objective: None, cost: trial.plan.price }).await;
            }
        }
    }

    /// Weighs up the links near the ruins, and a few from anywhere.
    async fn recreate(&mut self, trial: &mut Design, interest: f64) {
        let context = self.context;
        let far = self.ruined.last().map_or(self.centre, |&link| context.problem.graph.edges[link].a);
        self.ranking.clear();
        for at in 0..self.shortlist.len() {
            let link = self.shortlist[at];
            if !trial.plan.links[link] && context.budget.fits(trial.plan.price + context.prices()[link]) {
                let is_wild = self.random.random_ratio(FAR_PROSPECTS, self.shortlist.len().max(40) as u32);
                let nearness = self.remoteness(self.centre, link).min(1.5 * self.remoteness(far, link));
                self.ranking.push((if is_wild { 0.0 } else { nearness }, link));
            }
        }
        self.keep_lowest(PROSPECTS);
        let Self { random, ranking, ruined, .. } = self;
        // Without a handicap on the first ruined link, most rounds would rebuild just what they tore down.
        let prospects = ranking.iter().map(|&(_, link)| Prospect {
            link,
            favour: if ruined.first() == Some(&link) { 0.5 } else { 1.0 } * random.random_range(0.8..1.2),
        });
        trial.fill(context, prospects, interest).await;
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
        order.sort_by(|&a, &b| graph.edges[a].length.total_cmp(&graph.edges[b].length));
    }
    chosen.ones().collect()
}
