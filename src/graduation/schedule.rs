//! How one graduation goes from many links built a little to a few built wholly.

use std::ops::Range;

use rand::RngExt;
use rand_pcg::Pcg32;

/// In budgets. Links that are built in part draw traffic too, so this is less than the plan will spend.
const LAST_SPENDING: f64 = 0.85;
/// A schedule gets no longer past this ratio of one cost to another.
const MAX_RATIO: f64 = 200.0;
/// Where the links of use cost fewer budgets than this, most of the best routes stay, and noise only blurs them.
const FULL_NOISE_BUDGETS: f64 = 13.0;

/// Spending and noise are those of the first step.
#[derive(Clone, Debug)]
pub struct Schedule {
    steps: usize,
    /// From the first step's to the last's.
    sharpness: Range<f64>,
    spending: f64,
    noise: f64,
}

pub struct Stage {
    /// How steeply a link's degree rises with its rate.
    pub sharpness: f64,
    /// In budgets.
    pub spending: f64,
    /// The most by which chance moves a degree.
    pub noise: f32,
}

impl Schedule {
    /// For the first plan, from the traffic with everything built, when all links of use cost so many budgets.
    /// The tighter the budget, the further that traffic has to gather, and it only gathers a little in a step.
    pub fn first(needed_budgets: f64) -> Self {
        let noise = 0.2 * ((needed_budgets - 1.0) / (FULL_NOISE_BUDGETS - 1.0)).clamp(0.0, 1.0);
        let needed_budgets = needed_budgets.clamp(2.0, MAX_RATIO);
        Self {
            steps: 3 + (2.0 * libm::log2(needed_budgets)) as usize,
            sharpness: 1.3..2.2,
            spending: 0.8 * libm::pow(needed_budgets, 0.8),
            noise,
        }
    }

    /// For another plan from there: as often like the first as not. Many short ones that differ widely do better than
    /// a few long ones.
    pub fn fresh(needed_budgets: f64, random: &mut Pcg32) -> Self {
        if random.random() {
            let sharpness = geometric(random, 0.7..2.5)..geometric(random, 1.8..3.5);
            return Self { sharpness, noise: geometric(random, 0.1..0.6), ..Self::first(needed_budgets) };
        }
        Self {
            steps: random.random_range(5..=12),
            sharpness: geometric(random, 0.35..3.0)..3.0,
            spending: geometric(random, 0.4..14.0),
            noise: geometric(random, 0.07..1.3),
        }
    }

    /// For a plan near the best one, from its traffic.
    pub fn reheated(random: &mut Pcg32) -> Self {
        Self {
            steps: 6,
            sharpness: geometric(random, 0.9..2.5)..3.0,
            spending: geometric(random, 0.8..2.3),
            noise: geometric(random, 0.25..1.0),
        }
    }

    /// For going on from where a graduation ended whose budget was `ratio` times as high.
    pub fn continued(ratio: f64) -> Self {
        let ratio = ratio.clamp(1.0, MAX_RATIO);
        let steps = 2 + (6.0 * libm::log2(ratio)).round() as usize;
        let spending = LAST_SPENDING * libm::pow(ratio, 1.0 - 1.0 / steps as f64);
        Self { steps, sharpness: 2.5..2.5, spending, noise: 0.0 }
    }

    pub fn stages(&self) -> impl Iterator<Item = Stage> {
        (0..self.steps).map(|step| {
            let progress = step as f64 / (self.steps - 1) as f64;
            Stage {
                sharpness: between(&self.sharpness, progress),
                spending: between(&(self.spending..LAST_SPENDING), progress),
                noise: (self.noise * (1.0 - progress)) as f32,
            }
        })
    }
}

fn between(range: &Range<f64>, progress: f64) -> f64 {
    range.start * libm::pow(range.end / range.start, progress)
}

/// As likely in each doubling of the range.
pub fn geometric(random: &mut Pcg32, range: Range<f64>) -> f64 {
    between(&range, random.random())
}
