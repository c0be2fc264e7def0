//! Counts work, and pauses the computation once its slice of time is over.

use std::cell::Cell;

use super::{Clock, pause};

/// Work is counted in rough inner-loop turns. This many take some tens of microseconds.
const WORK_BETWEEN_CLOCK_READINGS: u64 = 30_000;

#[derive(Debug)]
pub struct Meter {
    pub clock: Clock,
    /// The clock reading at which to pause.
    pub pause_at: Cell<f64>,
    work: Cell<u64>,
    next_reading: Cell<u64>,
}

impl Meter {
    /// Its clock is running, and it never pauses until it is told when to.
    pub fn started() -> Self {
        let pause_at = Cell::new(f64::INFINITY);
        Self { clock: Clock::started(), pause_at, work: Cell::new(0), next_reading: Cell::new(0) }
    }

    /// Records work done, and pauses if the slice of time is over.
    #[inline]
    pub async fn spend(&self, work: usize) {
        self.work.set(self.work.get() + work as u64);
        if self.work.get() >= self.next_reading.get() {
            self.next_reading.set(self.work.get() + WORK_BETWEEN_CLOCK_READINGS);
            self.pause_if_due().await;
        }
    }

    pub async fn pause_if_due(&self) {
        if self.clock.seconds() >= self.pause_at.get() {
            pause().await;
        }
    }

    /// All work so far. Sharing out effort by this, not by time, gives every machine the same result.
    pub fn work(&self) -> u64 {
        self.work.get()
    }
}
