//! The two moves of the method: graduation, which finds where a plan should run, and descent, which settles it.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::knapsack::Knapsack;
use super::model::Model;
use super::schedule::Stage;
use crate::graph::LinkSet;
use crate::routing::Router;
use crate::search::{Context, Step};

/// In each step, the share of the flows that is kept from the steps before.
const MEMORY: f32 = 0.15;
/// Descent stops when it expects to gain less than this share of the objective.
const MIN_GAIN: f64 = 1e-5;
/// When links change, trips find better routes. That is hoped to gain this share of what those links save.
const REROUTING_GAIN: f64 = 0.02;
/// Those built to a lower degree are not reported.
const MIN_REPORTED_DEGREE: f32 = 0.05;

/// A plan, scored in `f32`.
#[derive(Clone, Debug)]
pub struct Draft {
    /// Only choices, and only those that carry traffic.
    pub built: LinkSet,
    pub flows: Vec<f32>,
    pub objective: f64,
}

pub struct Drafter<'a> {
    pub context: &'a Context,
    pub model: &'a Model,
    pub random: Pcg32,
    knapsack: Knapsack<'a>,
    router: Router<f32>,
    lengths: Vec<f32>,
    degrees: Vec<f32>,
    latest_flows: Vec<f32>,
}

impl<'a> Drafter<'a> {
    pub fn new(context: &'a Context, model: &'a Model) -> Self {
        // Well inside the budget's tolerance, so that no order of adding up exceeds it.
        let budget = context.budget.0 * (1.0 + 1e-10) - context.price(&context.problem.fixed);
        Self {
            context,
            model,
            random: Pcg32::seed_from_u64(context.params.seed),
            knapsack: Knapsack::new(&model.savings, context.prices(), budget.max(0.0)),
            router: model.routes.router(),
            lengths: model.lengths.clone(),
            degrees: Vec::new(),
            latest_flows: vec![0.0; model.lengths.len()],
        }
    }

    /// Builds each link to a degree by its rate at these flows, routes anew, and averages the result into them.
    pub async fn graduate(&mut self, flows: &mut [f32], stage: Stage) {
        let (context, model) = (self.context, self.model);
        self.knapsack.degrees(flows, stage.spending, stage.sharpness, &mut self.degrees);
        context.spend(flows.len() * 8).await;
        context.emit(|| step_of(&self.degrees, context.prices())).await;
        for (link, &saving) in model.savings.iter().enumerate().filter(|(_, saving)| **saving > 0.0) {
            let degree = self.degrees[link] + stage.noise * (2.0 * self.random.random::<f32>() - 1.0);
            self.lengths[link] = model.built_lengths[link] + saving * (1.0 - degree.min(1.0));
        }
        context.spend(flows.len() * 8).await;
        self.router.estimate_flows(&self.lengths, &mut self.latest_flows, &context.meter).await;
        for (flow, latest) in flows.iter_mut().zip(&self.latest_flows) {
            *flow = MEMORY * *flow + (1.0 - MEMORY) * latest;
        }
    }

    /// What all links of use cost, in what the budget leaves for choices.
    pub fn needed_budgets(&self) -> f64 {
        let fixed = self.context.price(&self.context.problem.fixed);
        (self.context.price(&self.model.needed) - fixed) / (self.context.budget.0 - fixed).max(f64::MIN_POSITIVE)
    }

    /// The choices with the highest rates at these flows, as far as the budget goes.
    pub async fn fill(&mut self, flows: &[f32]) -> LinkSet {
        let built = self.knapsack.fill(flows);
        self.context.spend(flows.len() * 10 + built.count_ones(..) * 50).await;
        built
    }

    async fn route(&mut self, mut built: LinkSet) -> Draft {
        self.lengths.copy_from_slice(&self.model.lengths);
        built.ones().for_each(|link| self.lengths[link] = self.model.built_lengths[link]);
        let mut flows = vec![0.0; self.lengths.len()];
        let objective = self.router.route(&self.lengths, Some(&mut flows), &self.context.meter).await;
        let is_idle = |&link: &usize| flows[link] == 0.0 || self.model.savings[link] == 0.0;
        built.clone().ones().filter(is_idle).for_each(|link| built.remove(link));
        Draft { built, flows, objective }
    }

    /// Routes over `built`, which need not fit, then fills the budget by rate and routes anew while that gains.
    /// It gives up once it has no hope of beating `rival`, and may then have no draft that fits.
    pub async fn descend(&mut self, built: LinkSet, rival: Option<&Draft>) -> Option<Draft> {
        let mut draft = self.route(built).await;
        loop {
            let next = self.fill(&draft.flows).await;
            let saved = |link: usize| f64::from(draft.flows[link]) * f64::from(self.model.savings[link]);
            let won: f64 = next.difference(&draft.built).map(saved).sum();
            let lost: f64 = draft.built.difference(&next).map(saved).sum();
            let hope = draft.objective - won + lost - REROUTING_GAIN * (won + lost);
            let is_hopeless = rival.is_some_and(|rival| next == rival.built || hope >= rival.objective);
            let fits = self.knapsack.fits(&draft.built);
            if is_hopeless || (fits && won - lost <= MIN_GAIN * draft.objective) {
                return fits.then_some(draft);
            }
            let next = self.route(next).await;
            if fits && next.objective >= draft.objective {
                return Some(draft);
            }
            draft = next;
        }
    }
}

fn step_of(degrees: &[f32], prices: &[f64]) -> Step {
    let built = degrees.iter().enumerate().filter(|(_, degree)| **degree >= MIN_REPORTED_DEGREE);
    Step::Graduate {
        shares: built.map(|(link, &degree)| (link, f64::from(degree))).collect(),
        cost: degrees.iter().zip(prices).map(|(&degree, price)| f64::from(degree) * price).sum(),
    }
}
