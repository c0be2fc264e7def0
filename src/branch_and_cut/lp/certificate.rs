//! Bounds that do not trust the tableau.
//!
//! Any multipliers of zero or more on the original cuts give a valid bound, so the tableau only
//! suggests them. Rounding error in it can weaken a bound, but never make it false. The method is
//! that of Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear programming" (2004).

use super::{Cut, Lp};

/// A generous allowance for the rounding of the sums below, relative to the size of their terms.
const ROUNDING: f64 = 2e-13;

/// For all y within its bounds: objective ≥ `bound` + Σ |slope| x distance from the better bound.
pub struct Certificate {
    pub bound: f64,
    /// For each link. Where it is negative, the better bound is 1.
    pub slopes: Vec<f64>,
    /// By how much the bound rises for each unit less of the limit.
    pub limit_slope: f64,
}

impl Lp {
    pub fn certificate(&self) -> Certificate {
        let tight = self.columns.iter().zip(&self.reduced_costs);
        let tight: Vec<(&Cut, f64)> =
            tight.filter_map(|(column, cost)| Some((&**column.variable.cut()?, cost.max(0.0)))).collect();
        // A group's multipliers may add up to its weight and no more. The key gets what is left.
        let mut used = vec![0.0; self.keys.len()];
        for (group, multiplier) in tight.iter().filter_map(|(cut, multiplier)| Some((cut.group?, multiplier))) {
            used[group] += multiplier;
        }
        let capped = |(cut, multiplier): (&Cut, f64)| {
            multiplier * cut.group.map_or(1.0, |g| (self.weights[g] / used[g]).min(1.0))
        };
        let keys = self.keys.iter().enumerate().map(|(group, key)| (&**key, self.weights[group] - used[group]));
        self.combine(tight.iter().map(|&entry| (entry.0, capped(entry))).chain(keys))
    }

    /// Whether a row that could not be repaired really shows that no y meets the cuts.
    pub fn proves_infeasible(&self, row: usize) -> bool {
        let tight = self
            .columns
            .iter()
            .zip(self.row_cells(row))
            .map(|(column, cell)| (&column.variable, -self.need(row) * cell));
        let multipliers = tight.chain([(&self.rows[row].variable, 1.0)]);
        let cuts = multipliers.filter_map(|(variable, multiplier)| Some((&**variable.cut()?, multiplier)));
        self.combine(cuts.filter(|(cut, _)| cut.group.is_none())).bound > 0.0
    }

    /// The least that Σ multiplier x demand can be, over all y within its bounds.
    fn combine<'a>(&self, cuts: impl Iterator<Item = (&'a Cut, f64)>) -> Certificate {
        let mut slopes = vec![0.0; self.open.len()];
        let (mut bound, mut magnitude, mut limit_slope) = (0.0, 0.0, 0.0);
        for (cut, multiplier) in cuts.filter(|&(_, multiplier)| multiplier > 0.0) {
            if std::ptr::eq(cut, &raw const *self.budget) {
                limit_slope = multiplier / self.price_unit;
            }
            bound += multiplier * cut.least;
            magnitude += multiplier * cut.least.abs();
            for &(link, coefficient) in &cut.terms {
                slopes[link] -= multiplier * coefficient;
                magnitude += multiplier * coefficient.abs();
            }
        }
        for link in self.open.ones() {
            bound += if self.built[link] { slopes[link] } else { slopes[link].min(0.0) };
        }
        bound -= magnitude * ROUNDING;
        if !bound.is_finite() {
            slopes.fill(0.0);
            (bound, limit_slope) = (0.0, 0.0);
        }
        Certificate { bound, slopes, limit_slope }
    }
}
