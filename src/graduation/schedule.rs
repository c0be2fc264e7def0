//! How one graduation goes from many links built a little to a few built wholly.

use std::ops::Range;

use rand::RngExt;
use rand_pcg::Pcg32;

const LAST_SHARPNESS: f64 = 3.0;

/// Its figures are those of the first step.
#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    pub steps: usize,
    sharpness: f64,
    /// In budgets.
    spending: f64,
    noise: f64,
}

pub struct Stage {
    /// How steeply a link's degree rises with its rate.
    pub sharpness: f64,
    pub spending: f64,
    /// The most by which chance moves a degree.
    pub noise: f32,
}

impl Schedule {
    /// For the first plan, from the traffic with everything built.
    pub const FIRST: Self = Self { steps: 10, sharpness: 1.0, spending: 3.0, noise: 0.2 };

    /// For another plan from there. Many short ones that differ widely do better than a few long ones.
    pub fn fresh(random: &mut Pcg32) -> Self {
        Self {
            steps: random.random_range(5..=12),
            sharpness: geometric(random, 0.35..3.0),
            spending: geometric(random, 0.4..14.0),
            noise: geometric(random, 0.07..1.3),
        }
    }

    /// For a plan near the best one, from its traffic.
    pub fn reheated(random: &mut Pcg32) -> Self {
        Self {
            steps: 6,
            sharpness: geometric(random, 0.9..2.5),
            spending: geometric(random, 0.8..2.3),
            noise: geometric(random, 0.25..1.0),
        }
    }

    pub fn shortened_to(self, steps: usize) -> Self {
        Self { steps: self.steps.min(steps), ..self }
    }

    pub fn stages(self) -> impl Iterator<Item = Stage> {
        (0..self.steps).map(move |step| {
            let progress = step as f64 / (self.steps - 1).max(1) as f64;
            Stage {
                sharpness: between(self.sharpness, LAST_SHARPNESS, progress),
                spending: between(self.spending, 1.0, progress),
                noise: (self.noise * (1.0 - progress)) as f32,
            }
        })
    }
}

fn between(from: f64, to: f64, progress: f64) -> f64 {
    from * libm::pow(to / from, progress)
}

/// As likely in each doubling of the range.
pub fn geometric(random: &mut Pcg32, range: Range<f64>) -> f64 {
    between(range.start, range.end, random.random())
}
