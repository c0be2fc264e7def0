//! A network compiled into numbers for the solver, and what can be said of it without a search.

mod compiled;
mod evaluate;
mod feasibility;
mod numbering;
mod trips;

pub use compiled::BudgetKind;
pub(crate) use compiled::Problem;
pub use evaluate::{BudgetRange, Evaluation, Route, Survey};
use numbering::Numbering;
