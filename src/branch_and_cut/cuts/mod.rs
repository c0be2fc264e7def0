//! The cuts of the master LP. None depends on the budget.

mod connectivity;
mod distance;
mod flow;
mod groups;

use std::cell::{OnceCell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

pub use connectivity::connectivity_cuts;
pub use distance::Separator;
pub use groups::Groups;

use super::lp::Cut;
use crate::problem::Problem;

/// About 16 MB.
const MAX_TERMS: usize = 1_000_000;
const MAX_SETS: usize = 4;

/// The cuts that were tight at the roots of the last few searches, to start the next with.
#[derive(Default)]
pub struct CutPool {
    groups: OnceCell<Groups>,
    sets: RefCell<VecDeque<Vec<Rc<Cut>>>>,
}

impl CutPool {
    pub fn groups(&self, problem: &Problem) -> &Groups {
        self.groups.get_or_init(|| Groups::new(problem))
    }

    pub fn keep(&self, cuts: Vec<Rc<Cut>>) {
        let mut sets = self.sets.borrow_mut();
        sets.push_front(cuts);
        while sets.len() > MAX_SETS || sets.iter().flatten().map(|cut| cut.terms.len()).sum::<usize>() > MAX_TERMS {
            sets.pop_back();
        }
    }

    /// For each group the kept cut that `y` and `thetas` break most, and any broken connectivity cut.
    pub fn broken(&self, y: &[f64], thetas: &[f64]) -> Vec<Rc<Cut>> {
        let sets = self.sets.borrow();
        let mut worst: Vec<(f64, Option<&Rc<Cut>>)> = thetas.iter().map(|theta| (theta + 1e-6, None)).collect();
        let mut broken: Vec<Rc<Cut>> = Vec::new();
        for cut in sets.iter().flatten() {
            let demand = cut.demand(y);
            match cut.group {
                Some(group) if demand > worst[group].0 => worst[group] = (demand, Some(cut)),
                None if demand > 1e-6 && !broken.iter().any(|other| other.terms == cut.terms) => {
                    broken.push(Rc::clone(cut));
                }
                _ => {}
            }
        }
        broken.extend(worst.into_iter().filter_map(|(_, cut)| cut.cloned()));
        broken
    }
}
