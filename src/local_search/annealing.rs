//! Simulated annealing over rounds of ruin and recreate.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::design::{CandidateMove, Design};
use super::exchange::{Exchanger, find_movable_bridges};
use super::rebuild::Rebuilder;
use crate::graph::{Bridges, LinkSet, ascending};
use crate::search::{Budget, Context, Phase, Step, TreeNode};

/// The last temperature, relative to the first.
const COOLING: f64 = 0.03;
/// The share of the budget to keep unspent at first. It shrinks to nothing before the end.
const SLACK: f64 = 0.02;
/// By how much a round adjusts the Lagrange multiplier.
const MULTIPLIER_STEP: f64 = 0.002;

/// Where exchange takes part, its turn comes after this many rounds.
const ROUNDS_BETWEEN_EXCHANGES: u64 = 32;

/// How long to anneal.
#[derive(Clone, Copy)]
pub enum Length {
    Rounds(u64),
    UntilTimeLimit,
}

pub struct Annealer<'a> {
    context: &'a Context,
    random: Pcg32,
    rebuilder: Rebuilder<'a>,
    exchanger: Option<Exchanger<'a>>,
    current: Design,
    trial: Design,
    full_objective: f64,
    are_prices_equal: bool,
    rounds: u64,
}

impl<'a> Annealer<'a> {
    pub fn new(context: &'a Context) -> Self {
        let current = Design::unscored(context, context.cheapest());
        let mut random = Pcg32::seed_from_u64(context.params.seed);
        let rebuilder = Rebuilder::new(context, &current.plan.links, Pcg32::from_rng(&mut random));
        let prices = || context.problem.candidates().map(|link| context.prices()[link]);
        Self {
            context,
            random,
            rebuilder,
            exchanger: None,
            trial: current.clone(),
            current,
            full_objective: context.problem.full_objective(),
            are_prices_equal: prices().zip(prices().skip(1)).all(|(one, next)| one == next),
            rounds: 0,
        }
    }

    /// Spends what `links` leaves of the budget greedily, offers the result, and goes on from it.
    pub async fn start_from(&mut self, links: &LinkSet) {
        self.context.begin(Phase::LocalSearch, links, links, None).await;
        self.complete(links, None).await;
        let price = self.current.plan.price;
        self.rebuilder.fill_with_corridors(&mut self.current).await;
        if self.current.plan.price > price {
            self.offer_current(None).await;
        }
    }

    /// Completes the network that a relaxation's `y` suggests between `built` and `open`: a tree of the
    /// most built links, then more while they fit.
    pub async fn round_off(&mut self, built: &LinkSet, open: &LinkSet, y: &[f64], budget: Budget, node: TreeNode) {
        let (context, graph, prices) = (self.context, &self.context.problem.graph, self.context.prices());
        let lack = |link: usize| (1.0 - y[link]).max(0.0) + 1e-9 * prices[link] / budget.0.max(1e-100);
        let mut offers: Vec<_> = open.difference(built).map(|link| (lack(link), link)).collect();
        let Some(tree) = context.problem.join(graph.parts(built), &mut offers) else { return };
        let mut links = graph.link_set(built.ones().chain(tree));
        let mut price = context.price(&links);
        offers.retain(|&(_, link)| y[link] > 0.5 && !links[link]);
        offers.sort_by_cached_key(|offer| ascending(offer.0));
        for (_, link) in offers {
            if budget.fits(price + prices[link]) {
                links.insert(link);
                price += prices[link];
            }
        }
        if budget.fits(price) {
            context.emit(|| Step::Rounded { node, links: links.ones().collect() }).await;
            self.complete(&links, Some(node)).await;
        }
    }

    /// Like [`Self::start_from`], within a phase that has begun.
    async fn complete(&mut self, links: &LinkSet, node: Option<TreeNode>) {
        let context = self.context;
        self.current.plan.links.clone_from(links);
        self.current.rescore(context).await;
        self.current
            .fill(context, self.rebuilder.shortlist.iter().map(|&link| CandidateMove { link, favour: 1.0 }), 0.0)
            .await;
        self.offer_current(node).await;
    }

    async fn offer_current(&self, node: Option<TreeNode>) {
        let plan = &self.current.plan;
        self.context.evaluated(|| plan.links.clone(), plan.objective, node).await;
        self.context.offer(plan).await;
    }

    /// Anneals from the incumbent. A `relative_temperature` of 1 is enough to forget much of it.
    ///
    /// A Lagrange multiplier values unspent budget, so a round that only saves money can be accepted, and a
    /// later one can spend it elsewhere. The multiplier falls while too much lies unspent.
    pub async fn anneal(&mut self, length: Length, relative_temperature: f64) {
        let context = self.context;
        let Some(best) = context.best().filter(|_| !context.is_proven()) else { return };
        self.start_from(&best.links).await;
        let (size, began) = (context.problem.graph.town_count as f64, context.seconds());
        let full_objective = self.full_objective;
        let excess = || (context.best_objective() - full_objective).max(0.0);
        let mut multiplier = excess() / if best.price > 0.0 { best.price } else { context.budget.0 }.max(1e-100);
        let (pace, mut exchanged_at) = (self.exchange_pace(&best.links), context.work());
        for round in 0_u64.. {
            let progress = match length {
                Length::Rounds(rounds) if round < rounds => round as f64 / rounds as f64,
                Length::Rounds(_) => 1.0,
                // Stops a little early, to leave time for tidying.
                Length::UntilTimeLimit => {
                    (context.seconds() - began) / (context.params.time_limit * 0.99 - began).max(1e-9)
                }
            };
            if progress >= 1.0 || context.is_proven() {
                break;
            }
            let has_too_much = context.budget.0 - self.current.plan.price > best.price * SLACK * (1.0 - progress / 0.9);
            multiplier = (multiplier * if has_too_much { 1.0 - MULTIPLIER_STEP } else { 1.0 + MULTIPLIER_STEP })
                .clamp(1e-150, 1e150);
            // In a large network a round changes less of the whole.
            let initial_temperature = relative_temperature * excess() / size * (20.0 / size).min(1.0).sqrt();
            self.round(initial_temperature * libm::pow(COOLING, progress), multiplier).await;
            if pace > 0.0 && self.rounds.is_multiple_of(ROUNDS_BETWEEN_EXCHANGES) {
                self.exchange((pace * (context.work() - exchanged_at) as f64) as u64).await;
                exchanged_at = context.work();
            }
        }
        let last = self.current.plan.links.clone();
        self.complete(&last, None).await;
    }

    /// The work that exchange gets for each unit of annealing's. It only moves bridges, and is needed most
    /// where all prices are equal, as those tell reconnecting nothing.
    fn exchange_pace(&self, links: &LinkSet) -> f64 {
        let (problem, mut bridges) = (&*self.context.problem, Bridges::default());
        find_movable_bridges(problem, links, &mut bridges);
        let share = bridges.list.len() as f64 / links.difference_count(&problem.fixed).max(1) as f64;
        match (self.are_prices_equal, share) {
            (true, 0.95..) => 4.0,
            (true, 0.5..) | (false, 0.95..) => 0.3,
            _ => 0.0,
        }
    }

    pub fn relies_on_exchange(&self) -> bool {
        self.exchange_pace(&self.current.plan.links) > 1.0
    }

    /// Gives exchange this much work. It keeps a network of its own, and the two meet in the incumbent.
    pub async fn exchange(&mut self, work: u64) {
        let (context, until) = (self.context, self.context.work().saturating_add(work));
        let start = || Exchanger::new(context, Pcg32::from_rng(&mut self.random), self.current.clone());
        self.exchanger.get_or_insert_with(start).advance(until).await;
        let links = &self.current.plan.links;
        context.begin(Phase::LocalSearch, links, links, None).await;
    }

    async fn round(&mut self, temperature: f64, multiplier: f64) {
        let context = self.context;
        self.rounds += 1;
        let mut accepted = self.rebuilder.rebuild(&self.current, &mut self.trial, multiplier).await;
        if accepted {
            let (old, new) = (&self.current.plan, &self.trial.plan);
            context.evaluated(|| new.links.clone(), new.objective, None).await;
            context.offer(new).await;
            let tolerated = -temperature * libm::log(1.0 - self.random.random::<f64>());
            accepted = new.objective - old.objective + multiplier * (new.price - old.price) <= tolerated
                && context.budget.fits(new.price);
        }
        if accepted {
            std::mem::swap(&mut self.current, &mut self.trial);
        }
        let (number, plan) = (self.rounds, &self.current.plan);
        let links = || plan.links.ones().collect();
        context
            .emit(|| Step::Round {
                number,
                accepted,
                temperature,
                links: links(),
                objective: plan.objective,
                cost: plan.price,
            })
            .await;
    }
}
