//! What one search of a network leaves to the next.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use crate::branch_and_cut::CutPool;
use crate::graduation::{Graduation, ModelCache};
use crate::problem::BudgetKind;
use crate::search::{Archive, Context};

pub struct Cache {
    /// One for each kind of budget.
    pub archives: [Rc<RefCell<Archive>>; 2],
    pub cuts: CutPool,
    model: ModelCache,
    /// Each town's total with nothing built.
    pub totals_today: OnceCell<Vec<f64>>,
}

impl Cache {
    pub fn new() -> Self {
        let archives = [BudgetKind::Cost, BudgetKind::Links].map(|kind| Rc::new(RefCell::new(Archive::new(kind))));
        Self { archives, cuts: CutPool::default(), model: ModelCache::default(), totals_today: OnceCell::new() }
    }

    pub fn archive(&self, kind: BudgetKind) -> &Rc<RefCell<Archive>> {
        &self.archives[kind as usize]
    }

    /// Gives a search the best network and bound that are known for its budget.
    pub async fn recall(&self, context: &Context) {
        let archive = self.archive(context.params.budget_kind);
        let (known, bound) = (archive.borrow().best(context.budget).cloned(), archive.borrow().bound(context.budget));
        if let Some(known) = &known {
            context.offer(known).await;
        }
        context.raise_bound(bound);
    }

    /// `None` if the search is proven without it.
    pub async fn open_graduation<'a>(&'a self, context: &'a Context) -> Option<Graduation<'a>> {
        self.recall(context).await;
        if context.is_proven() {
            return None;
        }
        let graduation = Graduation::new(context, self.model.get(&context.problem, &context.meter).await);
        graduation.try_to_prove().await;
        (!context.is_proven()).then_some(graduation)
    }
}
