//! How well some numbers go with distances that are known.

use crate::graph::median;

/// With fewer pairs, any numbers may happen to go with the distances, or not to.
const MIN_TO_CORRELATE: usize = 5;
const MIN_TO_SPREAD: usize = 3;
/// The variance of the logarithms below which numbers are all about the same.
const MIN_VARIANCE: f64 = 0.04;
/// Of the correlation: below the first numbers do not go with the distances, and above the second they do.
const UNRELATED: f64 = 0.1;
const RELATED: f64 = 0.35;
/// Of the logarithm of number over distance. Roads and timetables stay well under it.
const MAX_DEVIATION_OF_LENGTHS: f64 = 0.7;
/// The same, where one is mostly the other in another unit.
const MAX_DEVIATION_OF_COPIES: f64 = 0.2;
const ROAD_RATIO: std::ops::Range<f64> = 0.6..2.0;

/// The logarithms of each distance and its number.
pub struct Agreement(Vec<[f64; 2]>);

impl Agreement {
    pub fn of(pairs: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let logs = pairs.into_iter().map(|(distance, number)| [distance, number].map(libm::log));
        Self(logs.filter(|logs| logs.iter().all(|log| log.is_finite())).collect())
    }

    /// `None` with too few pairs, or where either does not vary.
    pub fn is_related(&self) -> Option<bool> {
        self.correlation().map(|correlation| correlation > RELATED)
    }

    pub fn is_unrelated(&self) -> bool {
        self.correlation().is_some_and(|correlation| correlation < UNRELATED)
    }

    /// Also from a few pairs, but only for distances on the globe: a drawing need not be to scale.
    pub fn is_scattered(&self) -> bool {
        self.deviation().is_some_and(|deviation| deviation > MAX_DEVIATION_OF_LENGTHS)
    }

    pub fn is_proportional(&self) -> bool {
        self.is_related() == Some(true) && self.has_steady_ratio()
    }

    /// Whether they could be the miles or km of roads, where the distances are km. Also from a few pairs.
    pub fn is_like_roads(&self) -> bool {
        self.has_steady_ratio() && self.ratio().is_some_and(|ratio| ROAD_RATIO.contains(&ratio))
    }

    /// The median of number over distance.
    pub fn ratio(&self) -> Option<f64> {
        median(self.0.iter().map(|[distance, number]| number - distance).collect()).map(libm::exp)
    }

    fn has_steady_ratio(&self) -> bool {
        self.deviation().is_some_and(|deviation| deviation < MAX_DEVIATION_OF_COPIES)
    }

    fn covariance(&self, a: usize, b: usize) -> f64 {
        let mean = |of: &dyn Fn(&[f64; 2]) -> f64| self.0.iter().map(of).sum::<f64>() / self.0.len() as f64;
        let centre = [0, 1].map(|at| mean(&|logs| logs[at]));
        mean(&|logs| (logs[a] - centre[a]) * (logs[b] - centre[b]))
    }

    fn correlation(&self) -> Option<f64> {
        let variances = [0, 1].map(|at| self.covariance(at, at));
        let is_telling = self.0.len() >= MIN_TO_CORRELATE && variances.iter().all(|&variance| variance > MIN_VARIANCE);
        is_telling.then(|| self.covariance(0, 1) / (variances[0] * variances[1]).sqrt())
    }

    fn deviation(&self) -> Option<f64> {
        let variance = self.covariance(0, 0) + self.covariance(1, 1) - 2.0 * self.covariance(0, 1);
        (self.0.len() >= MIN_TO_SPREAD).then(|| variance.max(0.0).sqrt())
    }
}
