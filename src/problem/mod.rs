//! A document compiled into numbers for the solver, and what can be said of it without a search.

mod compiled;
mod definition;
mod evaluate;
mod feasibility;
mod flow_model;
mod naming;
mod numbering;
mod routed;
mod shared;
mod trips;

pub use compiled::BudgetKind;
pub(crate) use compiled::Problem;
pub(crate) use definition::Definition;
#[cfg(any(test, feature = "wasm"))]
pub(crate) use definition::DemandTable;
pub use evaluate::{BudgetRange, Evaluation, Route, Survey};
pub(crate) use naming::Naming;
pub use shared::SharedProblem;
