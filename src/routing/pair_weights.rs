//! The weight of each pair of towns, once, in the order in which the sweeps read them.

use super::Real;
use super::lanes::Lanes;
use crate::graph::Matrix;
use crate::work::Meter;

/// For each batch of sources, a row with their weights to each town up to the last of them. A pair counts only
/// with its later town as the source.
#[derive(Debug)]
pub struct PairWeights<R: Real>(Vec<Vec<Lanes<R>>>);

impl<R: Real> PairWeights<R> {
    /// With the towns in this `order`, and every weight in this `unit`.
    pub async fn new(weights: &Matrix, order: &[usize], unit: f64, meter: &Meter) -> Self {
        let mut batches = Vec::new();
        for first in (0..order.len()).step_by(Lanes::<R>::COUNT) {
            let end = order.len().min(first + Lanes::<R>::COUNT);
            let weight = |source: usize, target: usize| {
                if target < source && source < end { weights[order[source]][order[target]] / unit } else { 0.0 }
            };
            batches.push((0..end).map(|target| Lanes::of(|lane| R::from_f64(weight(first + lane, target)))).collect());
            meter.spend(end * Lanes::<R>::COUNT * 4).await;
        }
        Self(batches)
    }

    pub fn of_batch(&self, batch: usize) -> &[Lanes<R>] {
        &self.0[batch]
    }

    pub fn between(&self, a: usize, b: usize) -> R {
        self.0[a.max(b) / Lanes::<R>::COUNT][a.min(b)].get(a.max(b) % Lanes::<R>::COUNT)
    }
}
