//! A bound from any multipliers at all, worked out in double precision from the problem's own numbers.
//!
//! For α and β of zero or more, and any μ that is not negative at a junction, no network beats
//!
//! ```text
//! Σ each pair's shortest path at the prices weight x length + α + β   −   Σ μ   −   the best knapsack of gains
//! ```
//!
//! where a link gains, in each town's tree, the most by which the load on one of its arcs exceeds μ at
//! that arc's head. So poor multipliers, or rounding in their search, can weaken a bound but not falsify it.

use wide::{CmpLt, f32x4, f64x4};

use super::bundle::Bundle;
use super::model::{Choices, LANES, Lanes, Model};
use super::router::{Router, total};
use crate::graph::Adjacency;
use crate::search::Context;

/// A generous allowance for the rounding of the sums below, relative to the size of their terms.
const ROUNDING: f64 = 1e-11;

pub struct Certificate {
    pub bound: f64,
    /// For each free link: by how much the bound rises if it is built, or if negative, if it is not.
    pub slopes: Vec<f64>,
    /// For each free link, what the trees would pay for it.
    pub gains: Vec<f64>,
}

/// α and β are in the `bundles`, and `mu` is by quad and node.
#[derive(Clone, Copy)]
pub struct Multipliers<'a> {
    pub bundles: &'a [Bundle],
    pub mu: &'a [Lanes],
}

/// In the objective's units. One that is not above `least`, or is no sane number, counts as 0.
fn sound(multipliers: Lanes, least: f32, model: &Model) -> f64x4 {
    let lanes = f32x4::from(multipliers);
    let kept = f32x4::splat(least).cmp_lt(lanes) & lanes.abs().cmp_lt(f32x4::splat(1e30)) & lanes;
    f64x4::from(kept.to_array().map(f64::from)) * model.unit()
}

impl Multipliers<'_> {
    /// For the networks within `choices` and `limit`. `arcs` are those of `choices`.
    pub async fn certify(
        self,
        context: &Context,
        model: &Model,
        choices: &Choices,
        arcs: &Adjacency,
        limit: f64,
    ) -> Certificate {
        let (routes, loads) = self.route_all(context, model, arcs).await;
        let (mut bound, mut magnitude) = (routes, routes);
        let mut gains = vec![0.0; model.ways.len()];
        for (quad, loads) in loads.chunks(2 * model.ways.len().max(1)).enumerate() {
            let mu_at = |node: usize| {
                let least = if node < model.town_count { f32::MIN } else { 0.0 };
                let mu = sound(self.mu[quad * model.node_count + node], least, model).to_array();
                std::array::from_fn(|lane| if model.may_enter(quad, node)[lane] { mu[lane] } else { f64::INFINITY })
            };
            let mus: Vec<[f64; LANES]> = (0..model.node_count).map(mu_at).collect();
            for mu in mus.iter().flatten().filter(|mu| mu.is_finite()) {
                bound -= mu;
                magnitude += mu.abs();
            }
            for (index, way) in model.ways.iter().enumerate().filter(|(_, way)| choices.keeps(way)) {
                let surplus = |side: usize, head: usize| f64x4::from(loads[2 * index + side]) - f64x4::from(mus[head]);
                gains[index] += total(surplus(0, way.edge.b).fast_max(surplus(1, way.edge.a)).fast_max(f64x4::ZERO));
            }
            context.spend(model.ways.len() * 5 + model.node_count * 10).await;
        }
        knapsack(model, choices, context.prices(), limit, &gains, bound, magnitude)
    }

    /// The prices of all shortest paths together, and by quad and arc, the load on each x.
    async fn route_all(self, context: &Context, model: &Model, arcs: &Adjacency) -> (f64, Vec<[f64; LANES]>) {
        let arc_count = 2 * model.ways.len();
        let mut loads = vec![[0.0; LANES]; model.quads.len() * arc_count];
        let (mut router, mut routes) = (Router::new(model), 0.0);
        for (bundle, trips) in self.bundles.iter().zip(&model.trips) {
            let (quad, lane) = model.places[trips.source];
            for flow in &bundle.flows {
                let (arc, alpha, beta) =
                    (flow.arc as usize, sound(flow.alpha, 0.0, model), sound(flow.beta, 0.0, model));
                router.tolls[arc] = alpha + beta;
                loads[quad * arc_count + arc][lane] += total(alpha);
                let inward = &mut loads[trips.quad * arc_count + (arc ^ 1)];
                *inward = (f64x4::from(*inward) + beta).to_array();
            }
            routes += router.route(model, trips, bundle, arcs);
            bundle.flows.iter().for_each(|flow| router.tolls[flow.arc as usize] = f64x4::ZERO);
            context.spend(std::mem::take(&mut router.work) * 4 + bundle.flows.len() * 8).await;
        }
        (routes, loads)
    }
}

/// Takes off `bound` the most that links within the limit can gain, at the rate of the first that does not fit.
fn knapsack(
    model: &Model,
    choices: &Choices,
    prices: &[f64],
    limit: f64,
    way_gains: &[f64],
    mut bound: f64,
    mut magnitude: f64,
) -> Certificate {
    let mut gains = vec![0.0; prices.len()];
    for (way, &gain) in model.ways.iter().zip(way_gains).filter(|(way, _)| choices.keeps(way)) {
        magnitude += gain;
        if choices.is_certain(way) {
            bound -= gain;
        } else {
            gains[way.link] = gain;
        }
    }
    let room = limit - choices.built.ones().map(|link| prices[link]).sum::<f64>();
    let mut rates: Vec<(f64, f64)> = choices
        .free()
        .filter(|&link| prices[link] > 0.0)
        .map(|link| (gains[link] / prices[link], prices[link]))
        .collect();
    rates.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
    let mut left = room;
    let first_too_dear = rates.iter().find(|&&(_, price)| {
        left -= price;
        left < 0.0
    });
    let rate = first_too_dear.map_or(0.0, |entry| entry.0);
    let mut slopes = vec![0.0; prices.len()];
    bound -= rate * room;
    for link in choices.free() {
        slopes[link] = rate * prices[link] - gains[link];
        bound += slopes[link].min(0.0);
    }
    bound -= (magnitude + rate * limit) * ROUNDING;
    if !bound.is_finite() {
        slopes.fill(0.0);
        bound = 0.0;
    }
    Certificate { bound, slopes, gains }
}
