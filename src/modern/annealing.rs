//! Ruin and recreate under simulated annealing.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::design::{Design, Prospect};
use super::tune;
use crate::graph::LinkSet;
use crate::search::{Context, Phase, Step, TreeNode};

/// In a dense network, rounds consider only about this many links a node.
const SHORTLIST_DEGREE: usize = 20;

/// How long to anneal.
#[derive(Clone, Copy)]
pub enum Length {
    Rounds(u64),
    UntilTimeLimit,
}

pub struct Annealer<'a> {
    context: &'a Context,
    random: Pcg32,
    current: Design,
    trial: Design,
    /// The candidates that rounds consider.
    shortlist: Vec<usize>,
    full_objective: f64,
    rounds: u64,
    /// What a unit of unspent budget is worth. It lets money saved here be spent elsewhere in a later round.
    interest: f64,
    /// Links with a score, the lowest wanted most.
    ranking: Vec<(f64, usize)>,
}

impl<'a> Annealer<'a> {
    pub fn new(context: &'a Context) -> Self {
        let current = Design::new(context, context.cheapest());
        Self {
            context,
            random: Pcg32::seed_from_u64(context.params.seed),
            shortlist: shortlist(context, &current.plan.links),
            trial: current.clone(),
            current,
            full_objective: context.problem.full_objective(),
            rounds: 0,
            interest: 0.0,
            ranking: Vec::new(),
        }
    }

    /// Spends what `links` leaves of the budget greedily, offers the result, and goes on from it.
    pub async fn start_from(&mut self, links: &LinkSet) {
        self.context.begin(Phase::LocalSearch, links, links, None).await;
        self.complete(links, None).await;
    }

    /// The same, as part of a tree search at `node`.
    pub async fn complete(&mut self, links: &LinkSet, node: Option<TreeNode>) {
        let context = self.context;
        self.current.plan.links.clone_from(links);
        self.current.rescore(context).await;
        self.current.fill(context, self.shortlist.iter().map(|&link| Prospect { link, favour: 1.0 }), 0.0).await;
        context.evaluated(|| self.current.plan.links.clone(), self.current.plan.objective, node).await;
        context.offer(&self.current.plan).await;
    }

    /// Anneals from the incumbent. A `heat` of 1 is enough to forget much of it.
    pub async fn anneal(&mut self, length: Length, heat: f64) {
        let context = self.context;
        let Some(best) = context.best().filter(|_| !context.is_proven()) else { return };
        self.start_from(&best.links).await;
        let size = context.problem.graph.node_count as f64;
        let began = context.clock.seconds();
        let mut progress = 0.0;
        let link_price = best.price / size;
        let mut interest = tune("L0", 1.0) * (context.best_objective() - self.full_objective) / best.price.max(1e-100);
        for round in 1_u64.. {
            if progress >= 1.0 || matches!(length, Length::Rounds(0)) || context.is_proven() {
                break;
            }
            let excess = (context.best_objective() - self.full_objective).max(0.0);
            let hottest = tune("HEAT", 2.0) * heat * excess / size * libm::pow((20.0 / size).min(1.0), tune("HEATP", 0.5));
            let wanted = link_price * tune("SLACK", 2.0) * size / 100.0 * (1.0 - progress / tune("END", 0.9));
            let slack = context.budget.0 - self.current.plan.price;
            interest *= if slack > wanted { 1.0 - tune("LR", 0.002) } else { 1.0 + tune("LR", 0.002) };
            interest = interest.min(1e100);
            self.interest = interest;
            self.round(hottest * libm::pow(tune("COOL", 0.03), progress)).await;
            progress = match length {
                Length::Rounds(rounds) => round as f64 / rounds as f64,
                // Stops a little early, to leave time for tidying.
                Length::UntilTimeLimit => (context.clock.seconds() - began) / (context.params.time_limit * 0.99 - began).max(0.0),
            };
        }
        let last = self.current.plan.links.clone();
        self.complete(&last, None).await;
    }

    /// Drops the links that are missed least for their price, from all down to the budget.
    pub async fn thin_out(&mut self) {
        let (context, problem) = (self.context, &*self.context.problem);
        let links = problem.graph.link_set(problem.fixed.ones().chain(self.shortlist.iter().copied()));
        let mut price = context.price(&links);
        let mut network = crate::graph::Thinning::new(&problem.graph, links.clone(), problem.distances(&links));
        let mut queue: std::collections::BinaryHeap<_> = self.shortlist.iter().map(|&link| std::cmp::Reverse((0_u64, link))).collect();
        while !context.budget.fits(price) {
            let Some(std::cmp::Reverse((_, link))) = queue.pop() else { return };
            let next = queue.peek().map_or(f64::MAX, |next| f64::from_bits(next.0.0));
            let cost = libm::pow(context.prices()[link], tune("PEXP", 1.0));
            let rate = network.loss(link, &problem.weights, next * cost * 2.0 + 1e-9) / cost;
            context.spend(problem.graph.node_count * 100).await;
            if rate <= next * 1.05 {
                network.remove(link);
                price -= context.prices()[link];
            } else if rate.is_finite() {
                queue.push(std::cmp::Reverse((rate.to_bits(), link)));
            }
        }
        self.start_from(&network.links().clone()).await;
    }

    async fn round(&mut self, temperature: f64) {
        let context = self.context;
        self.rounds += 1;
        context.spend(self.shortlist.len() * 10 + 100).await;
        let centre = self.random.random_range(0..context.problem.graph.node_count as u32) as usize;
        let ruined = self.ruin(centre).await;
        let mut accepted = false;
        if self.reconnect(centre, &ruined).await {
            self.trial.rescore(context).await;
            self.recreate(centre, &ruined).await;
            let plan = &self.trial.plan;
            context.evaluated(|| plan.links.clone(), plan.objective, None).await;
            let tolerated = -temperature * libm::log(1.0 - self.random.random::<f64>());
            accepted = plan.objective + self.interest * (plan.price - self.current.plan.price) <= self.current.plan.objective + tolerated && context.budget.fits(plan.price);
        }
        if accepted {
            std::mem::swap(&mut self.current, &mut self.trial);
            context.offer(&self.current.plan).await;
        }
        let (number, plan) = (self.rounds, &self.current.plan);
        let links = || plan.links.ones().collect();
        context.emit(|| Step::Round { number, accepted, temperature, links: links(), objective: plan.objective, cost: plan.price }).await;
    }

    /// How far a link is from `centre`.
    fn remoteness(&self, centre: usize, link: usize) -> f64 {
        let (edge, distances) = (self.context.problem.graph.edges[link], &self.context.problem.full_distances()[centre]);
        distances[edge.a] + distances[edge.b]
    }

    fn noise(&mut self, strength: f64) -> f64 {
        1.0 + strength * f64::from(self.random.random::<f32>())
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

    /// Removes a few links near `centre` and, half the time, one anywhere, so that money can move.
    async fn ruin(&mut self, centre: usize) -> Vec<usize> {
        let context = self.context;
        let built: Vec<usize> = self.current.plan.links.difference(&context.problem.fixed).collect();
        self.ranking.clear();
        for &link in &built {
            let score = self.remoteness(centre, link) * self.noise(tune("RN", 2.0));
            self.ranking.push((score, link));
        }
        let count = self.random.random_range(1..=tune("RK", 5.0) as u32);
        self.keep_lowest(count as usize);
        let mut ruined: Vec<usize> = self.ranking.iter().map(|entry| entry.1).collect();
        if !built.is_empty() && self.random.random_bool(tune("FAR", 0.1)) {
            let anywhere = built[self.random.random_range(0..built.len() as u32) as usize];
            ruined.extend(Some(anywhere).filter(|link| !ruined.contains(link)));
        }
        self.trial.plan.clone_from(&self.current.plan);
        for &link in &ruined {
            self.trial.plan.links.remove(link);
            self.trial.plan.price -= context.prices()[link];
            context.emit(|| Step::Drop { link, objective: None, cost: self.trial.plan.price }).await;
        }
        ruined
    }

    /// Joins the parts by a cheapest tree over noisy costs. Returns whether the round is worth scoring.
    async fn reconnect(&mut self, centre: usize, ruined: &[usize]) -> bool {
        let context = self.context;
        let (graph, prices) = (&context.problem.graph, context.prices());
        let mut parts = graph.parts(&self.trial.plan.links);
        if parts.is_whole() {
            return true;
        }
        let strength = tune("CN", 3.0) * self.noise(1.0) - tune("CN", 3.0);
        let pull = tune("PULL", 3.0) * (self.noise(1.0) - 1.0);
        self.ranking.clear();
        for at in 0..self.shortlist.len() + ruined.len() {
            let link = self.shortlist.get(at).copied().unwrap_or_else(|| ruined[at - self.shortlist.len()]);
            let edge = graph.edges[link];
            if parts.find(edge.a) != parts.find(edge.b) && (at >= self.shortlist.len() || !ruined.contains(&link)) {
                // Prices that are all alike, as when links are counted, leave the choice to the lengths.
                let reach = 1.0 + pull * self.remoteness(centre, link) / self.remoteness(centre, ruined[0]).max(1e-100);
                let taboo = if link == ruined[0] { tune("TABOO", 3.0) } else { 1.0 };
                let score = (prices[link] + 1e-100) * reach * taboo * self.noise(strength);
                self.ranking.push((score, link));
            }
        }
        self.keep_lowest(usize::MAX);
        for &(_, link) in &self.ranking {
            if parts.join(graph.edges[link].a, graph.edges[link].b) {
                self.trial.plan.links.insert(link);
                self.trial.plan.price += prices[link];
                context.emit(|| Step::Add { link, objective: None, cost: self.trial.plan.price }).await;
            }
        }
        context.budget.fits(self.trial.plan.price) && self.trial.plan.links != self.current.plan.links
    }

    /// Spends what is left on the links near the ruins, and a few from anywhere.
    async fn recreate(&mut self, centre: usize, ruined: &[usize]) {
        let context = self.context;
        let far = ruined.last().map_or(centre, |&link| context.problem.graph.edges[link].a);
        self.ranking.clear();
        for at in 0..self.shortlist.len() {
            let link = self.shortlist[at];
            if !self.trial.plan.links[link] && context.budget.fits(self.trial.plan.price + context.prices()[link]) {
                let nearness = self.remoteness(centre, link).min(self.remoteness(far, link) * tune("FARW", 1.5));
                let score = if self.random.random_ratio(tune("ANY", 8.0) as u32, self.shortlist.len().max(40) as u32) { 0.0 } else { nearness };
                self.ranking.push((score, link));
            }
        }
        self.keep_lowest(tune("PROS", 24.0) as usize);
        let random = &mut self.random;
        let prospects = self.ranking.iter().map(|&(_, link)| {
            let taboo = if ruined.first() == Some(&link) { 1.0 / tune("TABOO2", 2.0) } else { 1.0 };
            Prospect { link, favour: taboo * (1.0 + tune("GN", 0.5) * random.random::<f64>()) }
        });
        self.trial.fill(context, prospects, self.interest * (1.0 + tune("GN", 0.5) / 2.0)).await;
    }
}

/// All candidates, or in a dense network the cheapest tree and each node's cheapest and shortest links.
fn shortlist(context: &Context, tree: &LinkSet) -> Vec<usize> {
    let (problem, graph) = (&*context.problem, &context.problem.graph);
    let mut order = problem.candidates_cheapest_first();
    if order.len() <= SHORTLIST_DEGREE * graph.node_count {
        return order;
    }
    let mut chosen = graph.link_set(tree.difference(&problem.fixed));
    for _ in 0..2 {
        let mut degree = vec![0; graph.node_count];
        for &link in &order {
            for end in [graph.edges[link].a, graph.edges[link].b] {
                degree[end] += 1;
                chosen.set(link, chosen[link] || degree[end] <= SHORTLIST_DEGREE);
            }
        }
        order.sort_by(|&a, &b| graph.edges[a].length.total_cmp(&graph.edges[b].length));
    }
    chosen.ones().collect()
}
