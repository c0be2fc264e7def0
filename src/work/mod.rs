//! Long computations that can be paused: an `async fn` counts its work on a [`Meter`], and a [`Task`] polls it.

mod clock;
mod meter;
mod task;

pub use clock::Clock;
pub use meter::Meter;
pub use task::{Task, pause, without_pausing};
