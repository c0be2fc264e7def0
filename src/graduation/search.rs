//! The search: round after round, a new plan is graduated and recombined with the best.

use rand::RngExt;

use super::drafter::{Draft, Drafter};
use super::model::Model;
use super::schedule::Schedule;
use crate::graph::LinkSet;
use crate::search::{Context, Phase, Plan};

/// The share of the rounds that start from the best plan's traffic, and not afresh.
const REHEATED_SHARE: f64 = 0.3;
/// Where one routing is more work than this, time may well run out during the first graduation.
const SLOW_ROUTING: u64 = 100_000_000;

pub struct Graduation<'a> {
    drafter: Drafter<'a>,
    best: Option<Draft>,
    /// The last incumbent that was found here or taken in.
    known_objective: f64,
    rounds: u64,
}

/// Where a graduation ended, for one at a lower budget to go on from.
pub struct WarmStart {
    flows: Vec<f32>,
    needed_budgets: f64,
}

impl<'a> Graduation<'a> {
    pub fn new(context: &'a Context, model: &'a Model) -> Self {
        Self { drafter: Drafter::new(context, model), best: None, known_objective: f64::INFINITY, rounds: 0 }
    }

    /// There is a proof where the budget pays for all that is of use, or for none of it.
    pub async fn try_to_prove(&self) {
        let Drafter { context, model, .. } = self.drafter;
        context.raise_bound_to_full().await;
        if !context.is_proven() && context.budget.fits(context.price(&model.needed)) {
            self.offer(model.needed.clone()).await;
        }
        let (problem, least) = (&*context.problem, context.price(&context.problem.fixed));
        if !context.is_proven() && !problem.candidates().any(|link| context.budget.fits(least + context.prices()[link]))
        {
            self.offer(problem.fixed.clone()).await;
            context.declare_optimal();
        }
    }

    /// Gives a search that has no good plan yet one that takes no routing, in case its time runs out.
    pub async fn keep_rough_plan(&mut self) {
        self.keep_unrouted(&self.drafter.model.full_flows).await;
    }

    async fn keep_unrouted(&mut self, flows: &[f32]) {
        let context = self.drafter.context;
        if !context.best().is_some_and(|best| is_near_budget(context, best.price)) {
            context.keep_unscored(&self.drafter.fill(flows).await | &context.problem.fixed);
        }
    }

    /// Takes in the incumbent, if another method or search found it. Then makes one more plan.
    pub async fn round(&mut self) {
        self.take_in_incumbent().await;
        let full_flows = &self.drafter.model.full_flows;
        let (start, schedule) = match &self.best {
            None => return self.start_afresh().await,
            Some(best) if self.drafter.random.random_bool(REHEATED_SHARE) => {
                (best.flows.clone(), Schedule::reheated(&mut self.drafter.random))
            }
            Some(_) => (full_flows.clone(), Schedule::fresh(self.drafter.needed_budgets(), &mut self.drafter.random)),
        };
        self.graduate(start, schedule).await;
    }

    /// Makes a plan that owes nothing to any other.
    pub async fn start_afresh(&mut self) {
        self.graduate(self.drafter.model.full_flows.clone(), Schedule::first(self.drafter.needed_budgets())).await;
    }

    /// Makes a plan from the traffic at a higher budget, or else with everything built.
    pub async fn continue_from(&mut self, above: Option<WarmStart>) -> WarmStart {
        let all_built = || WarmStart { flows: self.drafter.model.full_flows.clone(), needed_budgets: 1.0 };
        let (above, needed_budgets) = (above.unwrap_or_else(all_built), self.drafter.needed_budgets());
        let flows = self.graduate(above.flows, Schedule::continued(needed_budgets / above.needed_budgets)).await;
        WarmStart { flows, needed_budgets }
    }

    pub async fn take_in_incumbent(&mut self) {
        let context = self.drafter.context;
        let is_news = |best: &Plan| best.objective < self.known_objective && is_near_budget(context, best.price);
        if let Some(incumbent) = context.best().filter(is_news) {
            self.take_in(&incumbent.links).await;
        }
    }

    /// Returns the flows of its last step.
    async fn graduate(&mut self, mut flows: Vec<f32>, schedule: Schedule) -> Vec<f32> {
        let context = self.drafter.context;
        context.begin(Phase::Graduation, &context.problem.fixed, &context.problem.allowed, None).await;
        for stage in schedule.stages() {
            self.drafter.graduate(&mut flows, stage).await;
            if self.drafter.model.routing_work > SLOW_ROUTING {
                self.keep_unrouted(&flows).await;
            }
        }
        let built = self.drafter.fill(&flows).await;
        if self.best.is_none() {
            context.keep_unscored(&built | &context.problem.fixed);
        }
        self.take_in(&built).await;
        self.rounds += 1;
        flows
    }

    pub fn rounds(&self) -> u64 {
        self.rounds
    }

    /// Makes a plan of `links`, which need not fit, and keeps what is good in it.
    pub async fn take_in(&mut self, links: &LinkSet) {
        let context = self.drafter.context;
        let Some(draft) = self.drafter.descend(links.clone(), None).await else { return };
        let before = self.best.as_ref().map_or(f64::INFINITY, |best| best.objective);
        let best = match self.best.take() {
            Some(best) => self.drafter.recombine(best, draft).await,
            None => draft,
        };
        let links = &best.built | &context.problem.fixed;
        if best.objective < before && context.best().is_none_or(|incumbent| incumbent.links != links) {
            self.offer(links).await;
        }
        (self.best, self.known_objective) = (Some(best), context.best_objective());
    }

    /// Every objective that is reported is worked out anew in `f64`.
    async fn offer(&self, links: LinkSet) {
        let context = self.drafter.context;
        let objective = context.problem.routed_objective(&links, &context.meter).await;
        context.evaluated(|| links.clone(), objective, None).await;
        let plan = context.plan(links, objective);
        context.offer(&plan).await;
        if context.budget.fits(plan.price) {
            context.forget_unscored();
        }
    }
}

/// A plan for a much lower budget is no start for this one.
fn is_near_budget(context: &Context, price: f64) -> bool {
    let fixed = context.price(&context.problem.fixed);
    price - fixed > (context.budget.0 - fixed) / 2.0
}
