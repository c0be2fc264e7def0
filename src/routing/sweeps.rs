//! The routes of one batch of towns: up the hierarchy from them, and down it to the towns before them.
//!
//! The sweeps note no predecessors. Trips find their way back by the arcs whose lengths add up exactly.

use super::Real;
use super::lanes::Lanes;
use super::selection::Selection;
use crate::work::Meter;

#[derive(Debug, Default)]
pub struct Sweeps<R: Real> {
    distances: Vec<Lanes<R>>,
    /// The nodes that the sources can climb to, in the order of climbing, and how far that is.
    climbed: Vec<(usize, Lanes<R>)>,
    is_climbed: Vec<bool>,
    /// The trips that are at each node, on their way back to their sources.
    trips: Vec<Lanes<R>>,
    has_trips: Vec<bool>,
    /// For each arc of the selection.
    pub flows: Vec<R>,
}

impl<R: Real> Sweeps<R> {
    pub fn reset(&mut self, selection: &Selection<R>) {
        let count = selection.node_count();
        self.distances.resize(count, Lanes::filled(R::INFINITY));
        self.is_climbed.resize(count, false);
        self.trips.resize(count, Lanes::filled(R::ZERO));
        self.has_trips.resize(count, false);
        self.flows.clear();
        self.flows.resize(selection.arcs.len(), R::ZERO);
    }

    /// Returns the weighted sum of the distances. Towns that no route joins are left out.
    pub async fn measure(
        &mut self,
        selection: &Selection<R>,
        batch: usize,
        weights: &[Lanes<R>],
        meter: &Meter,
    ) -> f64 {
        self.climb(selection, batch);
        meter.spend(selection.pass_work(batch)).await;
        self.descend(selection, batch);
        meter.spend(selection.pass_work(batch)).await;
        self.weighted_sum(selection, weights)
    }

    fn weighted_sum(&self, selection: &Selection<R>, weights: &[Lanes<R>]) -> f64 {
        let mut sums = Lanes::filled(R::ZERO);
        for (&target, &weight) in selection.towns.iter().zip(weights) {
            let distance = self.distances[target as usize];
            sums = sums + (weight * distance).where_finite(distance);
        }
        (0..Lanes::<R>::COUNT).map(|lane| sums.get(lane).to_f64()).sum()
    }

    /// Adds each weighted distance of the batch that was last measured to the totals of both its towns.
    pub fn add_by_town(&self, selection: &Selection<R>, batch: usize, weights: &[Lanes<R>], totals: &mut [f64]) {
        let mut of_sources = Lanes::filled(R::ZERO);
        for ((&target, &weight), total) in selection.towns.iter().zip(weights).zip(&mut *totals) {
            let distance = self.distances[target as usize];
            let weighted = (weight * distance).where_finite(distance);
            of_sources = of_sources + weighted;
            *total += weighted.sum().to_f64();
        }
        for (lane, total) in totals[batch * Lanes::<R>::COUNT..].iter_mut().take(Lanes::<R>::COUNT).enumerate() {
            *total += of_sources.get(lane).to_f64();
        }
    }

    fn climb(&mut self, selection: &Selection<R>, batch: usize) {
        let (distances, is_climbed) = (&mut self.distances[..], &mut self.is_climbed[..]);
        let sources = selection.towns[batch * Lanes::<R>::COUNT..].iter().take(Lanes::<R>::COUNT);
        for (own, &source) in sources.enumerate() {
            distances[source as usize] = Lanes::of(|lane| if lane == own { R::ZERO } else { R::INFINITY });
            is_climbed[source as usize] = true;
        }
        self.climbed.clear();
        let mut end = selection.prefixes[batch];
        while let Some(node) = is_climbed[..end].iter().rposition(|&is_climbed| is_climbed) {
            let here = distances[node];
            self.climbed.push((node, here));
            for arc in &selection.arcs[selection.arcs_of(node)] {
                let (head, there) = (arc.head as usize, here + Lanes::filled(arc.length));
                distances[head] = if is_climbed[head] { distances[head].lesser(there) } else { there };
                is_climbed[head] = true;
            }
            end = node;
        }
    }

    fn descend(&mut self, selection: &Selection<R>, batch: usize) {
        let end = selection.prefixes[batch];
        let (distances, is_climbed) = (&mut self.distances[..end], &mut self.is_climbed[..end]);
        for node in 0..end {
            let mut here = if is_climbed[node] { distances[node] } else { Lanes::filled(R::INFINITY) };
            is_climbed[node] = false;
            for arc in &selection.arcs[selection.arcs_of(node)] {
                here = here.lesser(distances[arc.head as usize] + Lanes::filled(arc.length));
            }
            distances[node] = here;
        }
    }

    /// Adds the trips of the batch that was last measured to the flows.
    pub async fn load(&mut self, selection: &Selection<R>, batch: usize, weights: &[Lanes<R>], meter: &Meter) {
        self.start_trips(selection, weights);
        self.retrace_descent(selection, batch);
        meter.spend(selection.pass_work(batch)).await;
        self.retrace_climb(selection);
        meter.spend(selection.pass_work(batch)).await;
    }

    fn start_trips(&mut self, selection: &Selection<R>, weights: &[Lanes<R>]) {
        for (&target, &weight) in selection.towns.iter().zip(weights) {
            self.trips[target as usize] = weight.where_finite(self.distances[target as usize]);
            self.has_trips[target as usize] = true;
        }
    }

    /// Trips stay at the top of their routes, where no arc from above accounts for the distance.
    fn retrace_descent(&mut self, selection: &Selection<R>, batch: usize) {
        let end = selection.prefixes[batch];
        let (distances, trips, has_trips) =
            (&self.distances[..end], &mut self.trips[..end], &mut self.has_trips[..end]);
        for node in (0..end).rev() {
            if !std::mem::take(&mut has_trips[node]) {
                continue;
            }
            let (here, mut left, arcs) = (distances[node], trips[node], selection.arcs_of(node));
            for (arc, flow) in selection.arcs[arcs.clone()].iter().zip(&mut self.flows[arcs]) {
                let head = arc.head as usize;
                let taken = left.where_equal(distances[head] + Lanes::filled(arc.length), here);
                if !taken.is_zero() {
                    trips[head] = trips[head] + taken;
                    has_trips[head] = true;
                    *flow += taken.sum();
                    left = left.without(taken);
                    if left.is_zero() {
                        break;
                    }
                }
            }
            trips[node] = left;
        }
    }

    fn retrace_climb(&mut self, selection: &Selection<R>) {
        let (distances, trips, has_trips) = (&mut self.distances[..], &mut self.trips[..], &mut self.has_trips[..]);
        for &(node, here) in self.climbed.iter().rev() {
            distances[node] = here;
            let (mut gathered, arcs) = (trips[node], selection.arcs_of(node));
            for (arc, flow) in selection.arcs[arcs.clone()].iter().zip(&mut self.flows[arcs]) {
                let head = arc.head as usize;
                if has_trips[head] {
                    let taken = trips[head].where_equal(here + Lanes::filled(arc.length), distances[head]);
                    trips[head] = trips[head].without(taken);
                    gathered = gathered + taken;
                    *flow += taken.sum();
                }
            }
            trips[node] = gathered;
            has_trips[node] = !gathered.is_zero();
        }
        for &(node, _) in &self.climbed {
            trips[node] = Lanes::filled(R::ZERO);
            has_trips[node] = false;
        }
    }
}
