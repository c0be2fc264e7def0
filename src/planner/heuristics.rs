//! Shares the search for good plans between annealing and graduation, by what each has gained for its work.

use crate::graduation::Graduation;
use crate::local_search::{Annealer, Length};
use crate::search::Context;

/// Graduation gets between 1 / this and this times annealing's work, and at first the most.
const MAX_RATIO: f64 = 9.0;
/// By how much a turn shifts that towards the one that gained faster.
const RATIO_STEP: f64 = 3.0;

pub struct Heuristics<'a> {
    context: &'a Context,
    pub annealer: Annealer<'a>,
    pub graduation: Option<Graduation<'a>>,
    ratio: f64,
}

impl<'a> Heuristics<'a> {
    pub fn new(context: &'a Context, annealer: Annealer<'a>, graduation: Option<Graduation<'a>>) -> Self {
        Self { context, annealer, graduation, ratio: MAX_RATIO }
    }

    /// Anneals for so many rounds, and then gives graduation its share.
    pub async fn take_turn(&mut self, rounds: u64, temperature: f64) {
        let context = self.context;
        let state = || (context.work() as f64, context.best_objective());
        let first = state();
        self.annealer.anneal(Length::Rounds(rounds), temperature).await;
        let Some(graduation) = &mut self.graduation else { return };
        let second = state();
        while !context.is_proven() && state().0 <= second.0 + self.ratio * (second.0 - first.0) {
            graduation.round().await;
        }
        let pace = |from: (f64, f64), to: (f64, f64)| (from.1 - to.1) / (to.0 - from.0 + 1.0);
        let (annealed, graduated) = (pace(first, second), pace(second, state()));
        if annealed != graduated {
            let step = if graduated > annealed { RATIO_STEP } else { 1.0 / RATIO_STEP };
            self.ratio = (self.ratio * step).clamp(1.0 / MAX_RATIO, MAX_RATIO);
        }
    }
}
