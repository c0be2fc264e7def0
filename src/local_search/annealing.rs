//! Simulated annealing over rounds of ruin and recreate.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::design::{Design, Prospect};
use super::rebuild::Rebuilder;
use crate::graph::LinkSet;
use crate::search::{Context, Phase, Step, TreeNode};

/// The last temperature, relative to the first.
const COOLING: f64 = 0.03;
/// The share of the budget to keep unspent at first. It shrinks to nothing before the end.
const SLACK: f64 = 0.02;
/// By how much a round adjusts the interest.
const INTEREST_STEP: f64 = 0.002;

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
    current: Design,
    trial: Design,
    full_objective: f64,
    rounds: u64,
}

impl<'a> Annealer<'a> {
    pub fn new(context: &'a Context) -> Self {
        let current = Design::new(context, context.cheapest());
        let mut random = Pcg32::seed_from_u64(context.params.seed);
        let rebuilder = Rebuilder::new(context, &current.plan.links, Pcg32::from_rng(&mut random));
        Self {
            context,
            random,
            rebuilder,
            trial: current.clone(),
            current,
            full_objective: context.problem.full_objective(),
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

    /// The same, within a phase that has begun.
    pub async fn complete(&mut self, links: &LinkSet, node: Option<TreeNode>) {
        let context = self.context;
        self.current.plan.links.clone_from(links);
        self.current.rescore(context).await;
        self.current
            .fill(context, self.rebuilder.shortlist.iter().map(|&link| Prospect { link, favour: 1.0 }), 0.0)
            .await;
        self.offer_current(node).await;
    }

    async fn offer_current(&self, node: Option<TreeNode>) {
        let plan = &self.current.plan;
        self.context.evaluated(|| plan.links.clone(), plan.objective, node).await;
        self.context.offer(plan).await;
    }

    /// Anneals from the incumbent. A `heat` of 1 is enough to forget much of it.
    ///
    /// Unspent budget earns *interest*, so a round that only saves money can be accepted, and a later
    /// one can spend it elsewhere. The rate follows supply: it falls while too much lies unspent.
    pub async fn anneal(&mut self, length: Length, heat: f64) {
        let context = self.context;
        let Some(best) = context.best().filter(|_| !context.is_proven()) else { return };
        self.start_from(&best.links).await;
        let (size, began) = (context.problem.graph.town_count as f64, context.clock.seconds());
        let full_objective = self.full_objective;
        let excess = || (context.best_objective() - full_objective).max(0.0);
        let mut interest = excess() / if best.price > 0.0 { best.price } else { context.budget.0 }.max(1e-100);
        for round in 0_u64.. {
            let progress = match length {
                Length::Rounds(rounds) if round < rounds => round as f64 / rounds as f64,
                Length::Rounds(_) => 1.0,
                // Stops a little early, to leave time for tidying.
                Length::UntilTimeLimit => {
                    (context.clock.seconds() - began) / (context.params.time_limit * 0.99 - began).max(1e-9)
                }
            };
            if progress >= 1.0 || context.is_proven() {
                break;
            }
            let has_too_much = context.budget.0 - self.current.plan.price > best.price * SLACK * (1.0 - progress / 0.9);
            interest =
                (interest * if has_too_much { 1.0 - INTEREST_STEP } else { 1.0 + INTEREST_STEP }).clamp(1e-150, 1e150);
            // In a large network a round changes less of the whole.
            let hottest = heat * excess() / size * (20.0 / size).min(1.0).sqrt();
            self.round(hottest * libm::pow(COOLING, progress), interest).await;
        }
        let last = self.current.plan.links.clone();
        self.complete(&last, None).await;
    }

    async fn round(&mut self, temperature: f64, interest: f64) {
        let context = self.context;
        self.rounds += 1;
        let mut accepted = self.rebuilder.rebuild(&self.current, &mut self.trial, interest).await;
        if accepted {
            let (old, new) = (&self.current.plan, &self.trial.plan);
            context.evaluated(|| new.links.clone(), new.objective, None).await;
            context.offer(new).await;
            let tolerated = -temperature * libm::log(1.0 - self.random.random::<f64>());
            accepted = new.objective - old.objective + interest * (new.price - old.price) <= tolerated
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
