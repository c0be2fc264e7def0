//! What a plan brings and to whom, and how far its links depend on the figures being right.

mod benefits;
mod sensitivity;

pub use benefits::{Appraisal, Averages, TownAverages};
pub use sensitivity::{Sensitivity, SensitivityParams, SensitivitySearch};
