//! A problem as graduation sees it, whatever the budget: in `f32`, with what each link can save a trip.

use std::cell::OnceCell;

use crate::graph::LinkSet;
use crate::problem::Problem;
use crate::routing::{Router, Routes};
use crate::work::Meter;

/// Lengths are in typical links, and kept where `f32` can add them up and tell them from zero.
const MIN_LENGTH: f64 = 1e-3;
const MAX_LENGTH: f64 = 1e12;
/// A capped link stays this much longer than the way round it, so that no trip takes it unbuilt.
const CAP_MARGIN: f32 = 1.001;
/// A link whose ends have no known way round is lengthened by this factor, until no trip takes it.
const ISOLATED_GROWTH: f32 = 2.0;
const MAX_ISOLATED_ROUNDS: usize = 16;

/// Its lists have an entry for each link.
#[derive(Debug)]
pub struct Model {
    pub routes: Routes<f32>,
    /// With only the required links built.
    pub lengths: Vec<f32>,
    pub built_lengths: Vec<f32>,
    /// By how much building shortens the way between a link's ends. It is a *choice* where that is above 0.
    pub savings: Vec<f32>,
    /// With everything built.
    pub full_flows: Vec<f32>,
    /// The fixed links and all that gain a trip then. Together they are as good as everything.
    pub needed: LinkSet,
    /// About what one routing takes.
    pub routing_work: u64,
}

/// Keeps the model from one search to the next.
#[derive(Debug, Default)]
pub struct ModelCache(OnceCell<Model>);

impl ModelCache {
    pub async fn get(&self, problem: &Problem, meter: &Meter) -> &Model {
        if let Some(model) = self.0.get() {
            return model;
        }
        let model = Model::new(problem, meter).await;
        self.0.get_or_init(|| model)
    }
}

impl Model {
    async fn new(problem: &Problem, meter: &Meter) -> Self {
        let graph = &problem.graph;
        let (exact_routes, began) = (problem.routes(meter).await, meter.work());
        let (_, flows) = problem.routed_traffic(&problem.allowed, meter).await;
        let routing_work = (meter.work() - began) / 2;
        let gains = |&link: &usize| flows[link] > 0.0 && graph.edges[link].length < graph.unbuilt_length(link);
        let needed = graph.link_set(problem.candidates().filter(gains).chain(problem.fixed.ones()));
        let (length_unit, weight_unit) = (problem.typical_length(), problem.total_weight().max(f64::MIN_POSITIVE));
        let full_flows = flows.into_iter().map(|flow| (flow / weight_unit) as f32).collect();
        meter.spend(graph.edges.len() * 30).await;

        let scaled = |built: &LinkSet| -> Vec<f32> {
            let scale = |length: f64| (length / length_unit).clamp(MIN_LENGTH, MAX_LENGTH) as f32;
            let lengths = problem.lengths_with(built).into_iter();
            lengths.map(|length| if length.is_finite() { scale(length) } else { f32::INFINITY }).collect()
        };
        let (lengths, built_lengths) = (scaled(&problem.fixed), scaled(&problem.allowed));
        meter.spend(graph.edges.len() * 30).await;
        let routes = exact_routes.converted(problem.weights(), weight_unit, meter).await;
        let caps = caps(&mut routes.router(), &lengths, &built_lengths, meter).await;
        let savings = caps.iter().zip(&built_lengths).map(|(cap, built)| (cap - built).max(0.0)).collect();
        Self { routes, lengths, built_lengths, savings, full_flows, needed, routing_work }
    }
}

/// For each link that can be built, an unbuilt length that changes no route, and is about the least that does not.
/// A link's true one, infinite for a new link, says little of what building it saves.
async fn caps(router: &mut Router<f32>, lengths: &[f32], built_lengths: &[f32], meter: &Meter) -> Vec<f32> {
    let mut caps = router.spans(lengths, meter).await;
    caps.iter_mut().zip(lengths).for_each(|(cap, &length)| *cap = length.min(*cap * CAP_MARGIN));
    let isolated: Vec<usize> =
        (0..caps.len()).filter(|&link| caps[link].is_infinite() && built_lengths[link].is_finite()).collect();
    if isolated.is_empty() {
        return caps;
    }
    let (mut trial, mut flows) = (lengths.to_vec(), vec![0.0; lengths.len()]);
    isolated.iter().for_each(|&link| trial[link] = built_lengths[link] * ISOLATED_GROWTH);
    for _ in 0..MAX_ISOLATED_ROUNDS {
        router.estimate_flows(&trial, &mut flows, meter).await;
        let taken = isolated.iter().filter(|&&link| flows[link] > 0.0);
        if taken.map(|&link| trial[link] *= ISOLATED_GROWTH).count() == 0 {
            break;
        }
    }
    isolated.iter().for_each(|&link| caps[link] = trial[link]);
    caps
}
