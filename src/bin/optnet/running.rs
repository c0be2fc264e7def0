//! Runs searches in slices, so that they can show their progress and stop at Ctrl-C.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};

/// As a shell reports a program that Ctrl-C has ended.
pub const EXIT_CODE: u8 = 130;
const SLICE_SECONDS: f64 = 0.1;
/// Describing a city's plan takes time from the search.
const BETWEEN_MESSAGES: Duration = Duration::from_secs(1);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// From here on, Ctrl-C ends the searches with what they have. A second one ends the program.
pub fn stop_on_interrupt() -> Result<()> {
    Ok(ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(EXIT_CODE.into());
        }
        eprintln!("\nnote: stopping with the best so far");
    })?)
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// `slice` searches for so many seconds, and returns whether the search is over.
pub fn run(mut slice: impl FnMut(f64) -> bool) {
    while !slice(SLICE_SECONDS) && !is_interrupted() {}
}

/// It is drawn only if stderr is a terminal.
pub fn progress_bar(length: u64, template: &str) -> ProgressBar {
    ProgressBar::new(length).with_style(ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_bar()))
}

/// Shows how much of a time limit is used.
pub struct TimeBar {
    bar: ProgressBar,
    last_message: Cell<Instant>,
}

impl TimeBar {
    pub fn tick(&self, message: impl FnOnce() -> String) {
        self.bar.set_position(self.bar.elapsed().as_millis() as u64);
        if !self.bar.is_hidden() && self.last_message.get().elapsed() >= BETWEEN_MESSAGES {
            self.bar.set_message(message());
            self.last_message.set(Instant::now());
        }
    }
}

pub fn with_progress(time_limit: f64, search: impl FnOnce(&TimeBar)) {
    let bar = progress_bar((time_limit * 1000.0) as u64, "{bar:24} {elapsed} {msg}");
    search(&TimeBar { bar: bar.clone(), last_message: Cell::new(Instant::now()) });
    bar.finish_and_clear();
}
