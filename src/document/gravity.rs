//! The trips between towns where there is no demand table: each one's weight times the other's
//! attraction, averaged both ways, over their straight-line distance to the power of `decay`.

use serde::{Deserialize, Serialize};

use super::store::Document;
use crate::network::Coordinates;
use crate::network::checks::LARGEST;
use crate::network::geometry::{MIN_SEPARATION_KM, Point};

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
    /// Calls `visit` with each two towns, the lower first, and their weight. O(n²).
    pub fn each_pair(&self, mut visit: impl FnMut(usize, usize, f64)) {
        let pairs = || (0..self.weights.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        if self.decay == 0.0 {
            return pairs().for_each(|(a, b)| visit(a, b, self.undecayed(a, b)));
        }
        let lines: Vec<f64> =
            pairs().map(|(a, b)| self.coordinates.separation(self.positions[a], self.positions[b])).collect();
        // Towns at one spot count as far apart as the nearest two that are not.
        let nearest = lines.iter().copied().filter(|&line| line > 0.0).reduce(f64::min).unwrap_or(1.0);
        for ((a, b), line) in pairs().zip(lines) {
            visit(a, b, self.decayed(self.undecayed(a, b), line.max(nearest)));
        }
    }

    fn undecayed(&self, a: usize, b: usize) -> f64 {
        f64::midpoint(self.weights[a] * self.attractions[b], self.weights[b] * self.attractions[a])
    }

    fn decayed(&self, weight: f64, distance: f64) -> f64 {
        weight / libm::pow(distance, self.decay).max(f64::MIN_POSITIVE)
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
        let mut first = None;
        self.each_pair(|a, b, weight| first = first.or((weight > LARGEST_WEIGHT).then_some([a, b])));
        first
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
