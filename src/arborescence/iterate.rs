//! All variables and multipliers of the relaxation, and one round of the method.

use wide::f32x4;

use super::bundle::{Bundle, RELAXATION, Scratch, Support, sum};
use super::certificate::Multipliers;
use super::model::{Choices, Lanes, Model, scaled};
use super::step_sizes::StepSizes;
use crate::graph::Adjacency;
use crate::search::Context;

/// Past this no more flows are taken up. That weakens the bound, and leaves it true.
const MAX_BYTES: usize = 120 << 20;
/// The balance ω is how much further the multipliers move than the variables. It starts higher in a
/// large network, where they have far to go, and falls to this.
const MIN_BALANCE: f32 = 0.25;
const FIRST_BALANCE_PER_NODE: f32 = 0.01;
/// By what share it falls at each renewal, times the number of nodes.
const BALANCE_DECAY: f32 = 3.0;

/// One way in the trees of a quad of towns.
#[derive(Clone, Copy, Default)]
struct Branch {
    /// x, in each direction.
    shares: [Lanes; 2],
    nu: Lanes,
}

#[derive(Clone)]
pub struct Iterate {
    pub bundles: Vec<Bundle>,
    /// By quad, and then by arc, way and node.
    supports: Vec<Support>,
    branches: Vec<Branch>,
    pub mu: Vec<Lanes>,
    /// For each way.
    pub y: Vec<f32>,
    /// The ways that any flow or tree has use for. The others rest at 0.
    awake: Vec<usize>,
    rho: f32,
    limit: f32,
    balance: f32,
    steps: StepSizes,
}

impl Iterate {
    pub async fn new(context: &Context, model: &Model, limit: f64) -> Self {
        let mut bundles = Vec::with_capacity(model.trips.len());
        for trips in &model.trips {
            bundles.push(Bundle::new(model, trips, context.problem.full_distances()));
            context.spend(model.node_count * 50).await;
        }
        let ways = model.quads.len() * model.ways.len();
        Self {
            bundles,
            supports: vec![Support::default(); 2 * ways],
            branches: vec![Branch::default(); ways],
            mu: vec![Lanes::default(); model.quads.len() * model.node_count],
            y: vec![0.0; model.ways.len()],
            awake: Vec::new(),
            rho: 0.0,
            limit: scaled(limit, model.unit_price),
            balance: (FIRST_BALANCE_PER_NODE * model.node_count as f32).min(1.0),
            steps: StepSizes::default(),
        }
    }

    pub fn multipliers(&self) -> Multipliers<'_> {
        Multipliers { bundles: &self.bundles, mu: &self.mu }
    }

    /// For each link, the weight of the trips on it once built, in mean weights.
    pub fn traffic(&self, model: &Model, link_count: usize) -> Vec<f64> {
        let mut traffic = vec![0.0; link_count];
        for bundle in &self.bundles {
            for flow in &bundle.flows {
                let way = &model.ways[flow.arc as usize / 2];
                let weight = sum((f32x4::from(flow.amount) * f32x4::from(bundle.scales)).into());
                traffic[way.link] += if way.is_slow { 0.0 } else { f64::from(weight) };
            }
        }
        traffic
    }

    pub fn bytes(&self) -> usize {
        let trees = size_of_val(self.supports.as_slice()) + size_of_val(self.branches.as_slice()) * 2;
        trees + self.bundles.iter().map(Bundle::bytes).sum::<usize>()
    }

    pub async fn round(&mut self, context: &Context, model: &Model) {
        let mut surplus = vec![Lanes::default(); model.node_count];
        let y_ahead = self.step_links(model);
        for quad in 0..model.quads.len() {
            self.step_trees(model, quad, &y_ahead, &mut surplus);
            context.spend(self.awake.len() * 10).await;
        }
        for (bundle, trips) in self.bundles.iter_mut().zip(&model.trips) {
            bundle.step(model, trips, &mut self.supports, &mut surplus, self.balance);
            context.spend(bundle.flows.len() * 5 + 20).await;
        }
    }

    /// Steps y and ρ, and returns y extrapolated.
    fn step_links(&mut self, model: &Model) -> Vec<f32> {
        let (mut ahead, mut spent) = (vec![0.0; self.y.len()], 0.0);
        for &way in &self.awake {
            let (y, price) = (self.y[way], model.ways[way].price);
            let nus = self.branches[way..].iter().step_by(model.ways.len());
            let rent = sum(nus.fold(f32x4::ZERO, |rent, branch| rent + f32x4::from(branch.nu)).into());
            let next = (y + self.steps.y[way] * (rent - self.rho * price)).clamp(0.0, 1.0);
            ahead[way] = 2.0 * next - y;
            self.y[way] = (y + RELAXATION * (next - y)).clamp(0.0, 1.0);
            spent += price * ahead[way];
        }
        self.rho = (self.rho + RELAXATION * self.steps.rho * (spent - self.limit)).max(0.0);
        ahead
    }

    /// Steps x, ν and μ for a quad of towns, and clears the loads for the flows to add up again.
    fn step_trees(&mut self, model: &Model, quad: usize, y_ahead: &[f32], inflow: &mut [Lanes]) {
        let relaxation = f32x4::splat(RELAXATION);
        let nodes = quad * model.node_count..(quad + 1) * model.node_count;
        let mus = &mut self.mu[nodes.clone()];
        let steps = &self.steps.ways[quad * model.ways.len()..][..model.ways.len()];
        let branches = &mut self.branches[quad * model.ways.len()..][..model.ways.len()];
        let supports = &mut self.supports.as_chunks_mut::<2>().0[quad * model.ways.len()..][..model.ways.len()];
        for &way in &self.awake {
            let (branch, edge) = (&mut branches[way], model.ways[way].edge);
            let (nu, mut used) = (f32x4::from(branch.nu), f32x4::splat(-y_ahead[way]));
            for (side, head) in [edge.b, edge.a].into_iter().enumerate() {
                let (share, support) = (f32x4::from(branch.shares[side]), &mut supports[way][side]);
                let pull = f32x4::from(support.load) - nu - f32x4::from(mus[head]);
                let next = (share + f32x4::from(steps[way].shares[side]) * pull).fast_max(f32x4::ZERO);
                let ahead = next + next - share;
                branch.shares[side] = (share + relaxation * (next - share)).fast_max(f32x4::ZERO).into();
                *support = Support { share: ahead.into(), load: Lanes::default() };
                inflow[head] = (f32x4::from(inflow[head]) + ahead).into();
                used += ahead;
            }
            branch.nu = (nu + relaxation * f32x4::from(steps[way].nu) * used).fast_max(f32x4::ZERO).into();
        }
        for (node, (mu, step)) in mus.iter_mut().zip(&self.steps.mu[nodes]).enumerate() {
            let excess = f32x4::from(std::mem::take(&mut inflow[node])) - f32x4::ONE;
            let next = f32x4::from(*mu) + relaxation * f32x4::from(*step) * excess;
            *mu = if node < model.town_count { next } else { next.fast_max(f32x4::ZERO) }.into();
        }
    }

    /// Fits the flows to the potentials and to `choices`, and the steps to the flows.
    pub async fn renew(&mut self, context: &Context, model: &Model, choices: &Choices, arcs: &Adjacency) {
        let (mut scratch, may_grow) = (Scratch::new(model), self.bytes() < MAX_BYTES);
        let arc_count = 2 * model.ways.len();
        // For each x, the scales of the flows that lean on it.
        let mut leaning = vec![Lanes::default(); self.supports.len()];
        let mut is_wanted = vec![false; model.ways.len()];
        self.supports.iter_mut().for_each(|support| support.load = Lanes::default());
        for (bundle, trips) in self.bundles.iter_mut().zip(&model.trips) {
            let work = bundle.renew(model, trips, arcs, &mut scratch, may_grow);
            let (quad, lane) = model.places[trips.source];
            for flow in &bundle.flows {
                let arc = flow.arc as usize;
                let (outward, inward) = (quad * arc_count + arc, trips.quad * arc_count + (arc ^ 1));
                is_wanted[arc / 2] = true;
                leaning[outward][lane] += sum(bundle.scales);
                leaning[inward] = (f32x4::from(leaning[inward]) + f32x4::from(bundle.scales)).into();
                self.supports[outward].load[lane] += sum(flow.alpha);
                self.supports[inward].load = (f32x4::from(self.supports[inward].load) + f32x4::from(flow.beta)).into();
            }
            context.spend(work * 4 + bundle.flows.len() * 10 + model.node_count * 15).await;
        }
        self.wake(model, choices, &is_wanted);
        self.balance = (self.balance * (1.0 - BALANCE_DECAY / model.node_count as f32)).max(MIN_BALANCE);
        self.steps = StepSizes::new(model, choices, &self.bundles, &self.awake, &leaning, self.balance);
        context.spend(self.supports.len() * 10).await;
    }

    /// A tree that must enter a town somehow may want a way that no flow does.
    fn wake(&mut self, model: &Model, choices: &Choices, is_wanted: &[bool]) {
        let is_hungry = |node: usize| self.mu[node..].iter().step_by(model.node_count).flatten().any(|&mu| mu < 0.0);
        let hungry: Vec<bool> = (0..model.node_count).map(is_hungry).collect();
        self.awake.clear();
        for (index, way) in model.ways.iter().enumerate() {
            let is_awake = is_wanted[index]
                || self.y[index] > 0.0
                || choices.is_certain(way)
                || hungry[way.edge.a]
                || hungry[way.edge.b];
            if choices.keeps(way) && is_awake {
                self.awake.push(index);
                self.y[index] = self.y[index].max(f32::from(choices.is_certain(way)));
            } else {
                self.y[index] = 0.0;
            }
        }
    }
}
