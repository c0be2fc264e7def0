//! A stopwatch that only runs while a search does.

use std::cell::Cell;

/// Seconds since some fixed moment.
#[cfg(all(target_arch = "wasm32", any(feature = "wasm", feature = "readers")))]
fn now() -> f64 {
    use wasm_bindgen::JsCast;
    thread_local! {
        // Pages, workers and Node all have this global, but share no type that holds it.
        static PERFORMANCE: web_sys::Performance =
            js_sys::Reflect::get(&js_sys::global(), &"performance".into()).unwrap_or_default().unchecked_into();
    }
    PERFORMANCE.with(web_sys::Performance::now) / 1000.0
}

#[cfg(not(all(target_arch = "wasm32", any(feature = "wasm", feature = "readers"))))]
fn now() -> f64 {
    static START: std::sync::LazyLock<std::time::Instant> = std::sync::LazyLock::new(std::time::Instant::now);
    START.elapsed().as_secs_f64()
}

/// Paused at first, by default.
#[derive(Debug, Default)]
pub struct Clock {
    banked: Cell<f64>,
    running_since: Cell<Option<f64>>,
}

impl Clock {
    pub fn started() -> Self {
        Self { banked: Cell::new(0.0), running_since: Cell::new(Some(now())) }
    }

    pub fn seconds(&self) -> f64 {
        self.banked.get() + self.running_since.get().map_or(0.0, |since| now() - since)
    }

    pub fn pause(&self) {
        self.banked.set(self.seconds());
        self.running_since.set(None);
    }

    pub fn resume(&self) {
        self.running_since.set(Some(now()));
    }
}
