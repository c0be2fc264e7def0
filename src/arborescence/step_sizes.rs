//! Pock and Chambolle's diagonal steps (2011), with each constraint weighted by the likely size of its multiplier.

use wide::f32x4;

use super::bundle::{Bundle, MIN_SCALE, sum};
use super::model::{Choices, Lanes, Model};

/// The weights of the constraints of ν and μ, relative to the flows that lean on their x.
const NU_WEIGHT: f32 = 0.6;
const MU_WEIGHT: f32 = 0.4;
/// Where no flow does, they count as if this share of their town's flows did.
const IDLE_SHARE: f32 = 0.05;

#[derive(Clone, Copy, Default)]
pub struct WaySteps {
    pub shares: [Lanes; 2],
    pub nu: Lanes,
}

/// A variable whose step is 0 stays as it is: so does x on an arc into its tree's root, and y where it is certain.
#[derive(Clone, Default)]
pub struct StepSizes {
    /// By quad, and then by way and by node.
    pub ways: Vec<WaySteps>,
    pub mu: Vec<Lanes>,
    pub y: Vec<f32>,
    pub rho: f32,
}

impl StepSizes {
    /// `leaning` has, for each x, the scales of the flows that it limits.
    pub fn new(
        model: &Model,
        choices: &Choices,
        bundles: &[Bundle],
        awake: &[usize],
        leaning: &[Lanes],
        balance: f32,
    ) -> Self {
        let (way_count, node_count) = (model.ways.len(), model.node_count);
        let mut steps = Self {
            ways: vec![WaySteps::default(); model.quads.len() * way_count],
            y: vec![0.0; way_count],
            ..Self::default()
        };
        let heads = |way: usize| [model.ways[way].edge.b, model.ways[way].edge.a];
        let mut degrees = vec![0.0_f32; node_count];
        awake.iter().flat_map(|&way| heads(way)).for_each(|node| degrees[node] += 1.0);
        // For each way, the weights of its constraints of ν together.
        let mut rents = vec![0.0; way_count];
        for (quad, idle) in
            town_scales(model, bundles).into_iter().map(|scales| f32x4::from(scales) * IDLE_SHARE).enumerate()
        {
            let leaning = |way: usize| [0, 1].map(|side| f32x4::from(leaning[2 * (quad * way_count + way) + side]));
            let may_enter = |node: usize| f32x4::from(model.may_enter(quad, node).map(f32::from));
            let mut mu_weights = vec![idle * MU_WEIGHT; node_count];
            for (head, flows) in awake.iter().flat_map(|&way| heads(way).into_iter().zip(leaning(way))) {
                mu_weights[head] = mu_weights[head].fast_max((flows + idle) * MU_WEIGHT);
            }
            for &way in awake {
                let flows = leaning(way);
                let nu_weight = (flows[0].fast_max(flows[1]) + idle) * NU_WEIGHT;
                let share = |side: usize| {
                    may_enter(heads(way)[side]) / ((flows[side] + nu_weight + mu_weights[heads(way)[side]]) * balance)
                };
                let terms = if choices.is_certain(&model.ways[way]) { 2.0 } else { 3.0 };
                steps.ways[quad * way_count + way] =
                    WaySteps { shares: [share(0).into(), share(1).into()], nu: (nu_weight * (balance / terms)).into() };
                rents[way] += sum(nu_weight.into());
            }
            let mu = |node: usize| Lanes::from(may_enter(node) * mu_weights[node] * (balance / degrees[node].max(1.0)));
            steps.mu.extend((0..node_count).map(mu));
        }
        let free = || awake.iter().copied().filter(|&way| !choices.is_certain(&model.ways[way]));
        let budget_weight = free().map(|way| rents[way]).sum::<f32>() / free().count().max(1) as f32;
        steps.rho = balance * budget_weight / free().map(|way| model.ways[way].price).sum::<f32>().max(1e-6);
        for way in free() {
            steps.y[way] = 1.0 / (balance * (rents[way] + budget_weight * model.ways[way].price));
        }
        steps
    }
}

/// By quad, the scales of all of each town's flows.
fn town_scales(model: &Model, bundles: &[Bundle]) -> Vec<Lanes> {
    let mut scales = vec![Lanes::default().map(|_| MIN_SCALE); model.quads.len()];
    for (bundle, trips) in bundles.iter().zip(&model.trips) {
        let (quad, lane) = model.places[trips.source];
        scales[quad][lane] += sum(bundle.scales);
        scales[trips.quad] = (f32x4::from(scales[trips.quad]) + f32x4::from(bundle.scales)).into();
    }
    scales
}
