//! The flows of four pairs, with their multipliers. They are kept only on the arcs where any is nonzero.

use wide::{CmpGt, CmpLt, f32x4};

use super::model::{LANES, Lanes, Model, Trips, scaled};
use crate::graph::{Adjacency, Distances};

/// Each step goes this many times as far as the plain method's. Anything below 2 converges.
pub const RELAXATION: f32 = 1.7;
/// Added to a pair's weight, in mean weights, so that light pairs keep up.
pub const MIN_SCALE: f32 = 0.05;
/// The weight of a flow's conservation in the step sizes, against that of its two limits.
const CONSERVATION_WEIGHT: f32 = 1.6;
/// An arc is taken up a little early: once the potentials fall along it by this share of its price.
const TEMPTING: f32 = 0.85;

#[derive(Clone, Copy)]
pub struct Flow {
    pub amount: Lanes,
    /// Against the tree of the source, and of each target.
    pub alpha: Lanes,
    pub beta: Lanes,
    pub arc: u32,
    pub tail: u16,
    pub head: u16,
    length: f32,
}

/// One arc in the trees of a quad of towns, as the flows see it.
#[derive(Clone, Copy, Default)]
pub struct Support {
    /// x, extrapolated.
    pub share: Lanes,
    /// The sum of the α and β that lean on it.
    pub load: Lanes,
}

#[derive(Clone)]
pub struct Bundle {
    /// In the order of the arcs' tails, from the source on.
    pub flows: Vec<Flow>,
    /// π at each node, descending from the source to the targets.
    pub potentials: Vec<Lanes>,
    /// Each node that has flows, with twice the inverse of their number.
    nodes: Vec<(u16, f32)>,
    weights: Lanes,
    /// The size of each pair's multipliers, roughly. 0 for a lane without a pair.
    pub scales: Lanes,
}

impl Bundle {
    pub fn new(model: &Model, trips: &Trips, distances: &Distances) -> Self {
        let weights = trips.weights.map(|weight| scaled(weight, model.unit_weight));
        let potential = |node: usize, lane: usize| {
            let target = model.quads[trips.quad].get(lane).unwrap_or(&trips.source);
            let [ahead, behind] = [*target, trips.source].map(|town| scaled(distances[node][town], model.unit_length));
            weights[lane] * (ahead - behind) / 2.0
        };
        Self {
            flows: Vec::new(),
            potentials: (0..model.node_count).map(|node| std::array::from_fn(|lane| potential(node, lane))).collect(),
            nodes: Vec::new(),
            weights,
            scales: std::array::from_fn(|lane| if trips.weights[lane] > 0.0 { weights[lane] + MIN_SCALE } else { 0.0 }),
        }
    }

    /// One step of the flows and of their multipliers, which are added to the loads of the `supports`.
    /// `surplus` has an entry for each node, and is all 0 before and after.
    pub fn step(
        &mut self,
        model: &Model,
        trips: &Trips,
        supports: &mut [Support],
        surplus: &mut [Lanes],
        balance: f32,
    ) {
        let (source_quad, source_lane) = model.places[trips.source];
        let arc_count = 2 * model.ways.len();
        let (of_source, of_targets) = (source_quad * arc_count, trips.quad * arc_count);
        let (weights, scales) = (f32x4::from(self.weights), f32x4::from(self.scales));
        let primal =
            f32x4::from(self.scales.map(|scale| {
                if scale > 0.0 { 1.0 / ((2.0 + 2.0 * CONSERVATION_WEIGHT) * balance * scale) } else { 0.0 }
            }));
        let (dual, relaxation) = (scales * (balance / 2.0), f32x4::splat(RELAXATION));
        // Cutting off at 0 also keeps out denormal numbers, which are slow.
        let relaxed = |old: f32x4, new: f32x4| (old + relaxation * (new - old)).fast_max(f32x4::ZERO);
        let potentials = &mut self.potentials[..surplus.len()];
        for flow in &mut self.flows {
            let (tail, head, arc) = (usize::from(flow.tail), usize::from(flow.head), flow.arc as usize);
            let (amount, alpha, beta) = (f32x4::from(flow.amount), f32x4::from(flow.alpha), f32x4::from(flow.beta));
            let fall = f32x4::from(potentials[tail]) - f32x4::from(potentials[head]);
            let next = (amount - primal * (weights * flow.length + alpha + beta - fall)).fast_max(f32x4::ZERO);
            let ahead = next + next - amount;
            flow.amount = relaxed(amount, next).into();
            surplus[tail] = (f32x4::from(surplus[tail]) - ahead).into();
            surplus[head] = (f32x4::from(surplus[head]) + ahead).into();

            let outward = &mut supports[of_source + arc];
            let share = f32x4::splat(outward.share[source_lane % LANES]);
            flow.alpha = (alpha + relaxation * dual * (ahead - share)).fast_max(f32x4::ZERO).into();
            outward.load[source_lane % LANES] += sum(flow.alpha);
            let inward = &mut supports[of_targets + (arc ^ 1)];
            flow.beta = (beta + relaxation * dual * (ahead - f32x4::from(inward.share))).fast_max(f32x4::ZERO).into();
            inward.load = (f32x4::from(inward.load) + f32x4::from(flow.beta)).into();
        }
        surplus[trips.source] = (f32x4::from(surplus[trips.source]) + f32x4::ONE).into();
        model.quads[trips.quad].iter().enumerate().for_each(|(lane, &target)| surplus[target][lane] -= 1.0);
        let pace = relaxation * dual * CONSERVATION_WEIGHT;
        for &(node, inverse_degree) in &self.nodes {
            let (surplus, potential) =
                (std::mem::take(&mut surplus[usize::from(node)]), &mut potentials[usize::from(node)]);
            *potential = (f32x4::from(*potential) + pace * inverse_degree * f32x4::from(surplus)).into();
        }
    }

    /// Takes up the arcs that the potentials make worth a flow, and lets go of those that have come to
    /// rest. No arc is taken up unless `may_grow`. Returns the number of arcs looked at.
    pub fn renew(
        &mut self,
        model: &Model,
        trips: &Trips,
        arcs: &Adjacency,
        scratch: &mut Scratch,
        may_grow: bool,
    ) -> usize {
        let Scratch { places, degrees, order, flows } = scratch;
        for (at, flow) in self.flows.iter().enumerate() {
            places[flow.arc as usize] = at as u32 + 1;
        }
        let (weights, potentials) = (f32x4::from(self.weights) * TEMPTING, &self.potentials);
        order.clear();
        order.extend((0..model.node_count).map(|node| (-sum(potentials[node]), node)));
        order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let mut work = 0;
        flows.clear();
        for &(_, tail) in &*order {
            work += arcs[tail].len();
            for arc in arcs[tail].iter().filter(|arc| arc.to != trips.source) {
                let number = model.arc_to(arc.link, arc.to);
                let length = scaled(arc.length, model.unit_length);
                let fall = f32x4::from(potentials[tail]) - f32x4::from(potentials[arc.to]);
                let is_tempting = (weights * length).cmp_lt(fall).any();
                match places[number].checked_sub(1).map(|at| self.flows[at as usize]) {
                    Some(flow) if is_tempting || f32x4::from(flow.amount).cmp_gt(f32x4::ZERO).any() => flows.push(flow),
                    None if may_grow && is_tempting => flows.push(Flow {
                        amount: Lanes::default(),
                        alpha: Lanes::default(),
                        beta: Lanes::default(),
                        arc: number as u32,
                        tail: tail as u16,
                        head: arc.to as u16,
                        length,
                    }),
                    _ => {}
                }
            }
        }
        self.flows.iter().for_each(|flow| places[flow.arc as usize] = 0);
        self.flows.clear();
        self.flows.shrink_to(flows.len() * 5 / 4);
        self.flows.reserve_exact(flows.len());
        self.flows.extend_from_slice(flows);
        degrees.fill(0);
        for node in self.flows.iter().flat_map(|flow| [flow.tail, flow.head]) {
            degrees[usize::from(node)] += 1;
        }
        for &end in model.quads[trips.quad].iter().chain([&trips.source]) {
            degrees[end] = degrees[end].max(2);
        }
        self.nodes.clear();
        let used = (0..).zip(&*degrees).filter(|(_, degree)| **degree > 0);
        self.nodes.extend(used.map(|(node, &degree)| (node, 2.0 / f32::from(degree))));
        work
    }

    pub fn bytes(&self) -> usize {
        self.flows.capacity() * size_of::<Flow>() + 24 * self.potentials.len()
    }
}

/// What [`Bundle::renew`] works in.
pub struct Scratch {
    /// For each arc, one more than its flow's index, or 0.
    places: Vec<u32>,
    degrees: Vec<u16>,
    order: Vec<(f32, usize)>,
    flows: Vec<Flow>,
}

impl Scratch {
    pub fn new(model: &Model) -> Self {
        let (places, degrees) = (vec![0; 2 * model.ways.len()], vec![0; model.node_count]);
        Self { places, degrees, order: Vec::new(), flows: Vec::new() }
    }
}

/// In a fixed order, so that every machine rounds it alike.
pub fn sum([a, b, c, d]: Lanes) -> f32 {
    (a + c) + (b + d)
}
