//! The trips between towns where there is no demand table: each one's weight times the other's
//! attraction, averaged both ways, over their straight-line distance to the power of `decay`.

use serde::{Deserialize, Serialize};

use super::store::Document;
use crate::graph::Matrix;
use crate::network::Coordinates;
use crate::network::checks::LARGEST;
use crate::network::geometry::{MIN_SEPARATION_KM, Point};
use crate::work::{Meter, without_pausing};

const LARGEST_WEIGHT: f64 = LARGEST * LARGEST;

/// Towns are counted in the document's order, without the junctions.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Gravity {
    weights: Vec<f64>,
    attractions: Vec<f64>,
    decay: f64,
    /// Only with decay.
    positions: Vec<Point>,
    coordinates: Coordinates,
}

impl Document {
    pub fn gravity(&self) -> Gravity {
        let towns = self.nodes().values().filter(|node| node.is_town());
        let decay = self.about().decay;
        Gravity {
            weights: towns.clone().map(|town| town.weight.unwrap_or(1.0).abs()).collect(),
            attractions: towns.clone().map(|town| town.attraction.or(town.weight).unwrap_or(1.0).abs()).collect(),
            decay,
            positions: towns.filter(|_| decay > 0.0).map(|town| town.position().unwrap_or_default()).collect(),
            coordinates: self.coordinates(),
        }
    }
}

impl Gravity {
    /// Each two towns, the lower first, and their weight.
    pub fn pairs(&self) -> impl Iterator<Item = ([usize; 2], f64)> + use<> {
        let weights = without_pausing(self.pair_weights(&Meter::started()));
        (0..self.weights.len()).flat_map(|b| (0..b).map(move |a| [a, b])).map(move |[a, b]| ([a, b], weights[b][a]))
    }

    /// O(n²).
    pub async fn pair_weights(&self, meter: &Meter) -> Matrix {
        let mut weights = Matrix::zeros(self.weights.len(), self.weights.len());
        // Towns at one spot count as far apart as the nearest two that are not.
        let mut nearest = f64::INFINITY;
        for b in 0..self.positions.len() {
            for a in 0..b {
                let line = self.coordinates.separation(self.positions[a], self.positions[b]);
                weights[b][a] = line;
                nearest = if line > 0.0 { nearest.min(line) } else { nearest };
            }
            meter.spend(50 * b).await;
        }
        let nearest = if nearest.is_finite() { nearest } else { 1.0 };
        for b in 0..self.weights.len() {
            for a in 0..b {
                weights.set_both(a, b, self.decayed(self.undecayed(a, b), weights[b][a].max(nearest)));
            }
            meter.spend(20 * b).await;
        }
        weights
    }

    fn undecayed(&self, a: usize, b: usize) -> f64 {
        f64::midpoint(self.weights[a] * self.attractions[b], self.weights[b] * self.attractions[a])
    }

    fn decayed(&self, weight: f64, distance: f64) -> f64 {
        let divisor = match self.decay {
            0.0 => 1.0,
            1.0 => distance,
            decay => libm::pow(distance, decay),
        };
        weight / divisor.max(f64::MIN_POSITIVE)
    }

    /// The weight of all pairs together, where that takes no more than O(n).
    pub fn quick_total(&self) -> Option<f64> {
        let (mut total, mut weights, mut attractions) = (0.0, 0.0, 0.0);
        for (weight, attraction) in self.weights.iter().zip(&self.attractions) {
            total += f64::midpoint(weight * attractions, attraction * weights);
            weights += weight;
            attractions += attraction;
        }
        (self.decay == 0.0).then_some(total)
    }

    /// Two towns so near that sums of their weight could overflow. O(n log n), unless the numbers are
    /// extreme enough for there to be any.
    pub(super) fn overflowing_pair(&self) -> Option<[usize; 2]> {
        let heaviest = self.weights.iter().chain(&self.attractions).copied().fold(0.0, f64::max);
        if self.decay == 0.0 || self.decayed(heaviest * heaviest, self.min_distance_bound()) <= LARGEST_WEIGHT {
            return None;
        }
        self.pairs().find(|&(_, weight)| weight > LARGEST_WEIGHT).map(|(pair, _)| pair)
    }

    /// No two towns are nearer than this, unless they are at one spot.
    fn min_distance_bound(&self) -> f64 {
        let smallest_gap = |axis: usize| {
            let mut values: Vec<f64> = self.positions.iter().map(|at| at[axis]).collect();
            values.sort_unstable_by(f64::total_cmp);
            values.windows(2).map(|two| two[1] - two[0]).filter(|&gap| gap > 0.0).fold(1.0, f64::min)
        };
        match self.coordinates {
            Coordinates::Plane => smallest_gap(0).min(smallest_gap(1)),
            Coordinates::Lonlat => MIN_SEPARATION_KM,
        }
    }
}
