//! The methods that go past the paper's sizes: local search, and branch-and-cut.

mod annealing;
mod branch_and_cut;
mod branching;
mod cuts;
mod design;
mod lp;
mod open_nodes;
mod portfolio;
mod relaxation;

pub use cuts::CutLibrary;
pub use portfolio::{auto, branch_and_cut, local_search};

pub fn tune(name: &'static str, default: f64) -> f64 {
    thread_local!(static M: std::cell::RefCell<Vec<(&'static str, f64)>> = Default::default());
    M.with_borrow_mut(|m| {
        if let Some(x) = m.iter().find(|x| x.0.as_ptr() == name.as_ptr()) { return x.1; }
        let v = std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default);
        m.push((name, v));
        v
    })
}
