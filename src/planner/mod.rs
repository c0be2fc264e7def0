//! Starts searches on one network, and keeps what they learn from one budget to the next.

mod algorithm;
mod frontier;

use std::cell::RefCell;
use std::rc::Rc;

pub use algorithm::{Algorithm, AlgorithmInfo, AlgorithmKind, algorithms};
pub use frontier::Frontier;

use crate::error::{Error, Result};
use crate::modern::CutLibrary;
use crate::network::{BudgetKind, BudgetRange, Evaluation, Network, Problem, Route, Survey};
use crate::search::{Budget, Context, Ledger, Params, Plan, Search, Solution};
use crate::{classic, modern};

/// A checked network, with the networks, bounds and cuts that its searches have found.
///
/// `auto`, `branch-and-cut` and `local-search` start from what is known. The paper's algorithms add
/// to it, but always start afresh, as the paper has them.
pub struct Planner {
    problem: Rc<Problem>,
    /// One for each kind of budget.
    ledgers: [Rc<RefCell<Ledger>>; 2],
    cuts: Rc<CutLibrary>,
}

impl Planner {
    pub fn new(network: &Network) -> Result<Self> {
        Ok(Self { problem: Rc::new(Problem::new(network)?), ledgers: Default::default(), cuts: Rc::default() })
    }

    pub fn solve(&self, budget: f64, algorithm: Algorithm, params: &Params) -> Result<Solution> {
        Ok(self.search(budget, algorithm, params)?.finish())
    }

    /// A search to run in slices or to step through.
    pub fn search(&self, budget: f64, algorithm: Algorithm, params: &Params) -> Result<Search> {
        params.check()?;
        if budget.is_nan() {
            return Err(Error::new("budget", "must be a number"));
        }
        let context = Context::new(Rc::clone(&self.problem), Budget(budget), params.clone());
        let (ledger, cuts) = (Rc::clone(self.ledger(params.budget_kind)), Rc::clone(&self.cuts));
        Ok(Search::new(context, Rc::clone(&ledger), async move |context| run(context, algorithm, &ledger, &cuts).await))
    }

    /// Tells the planner of a network to start from. One that is not connected, lacks a fixed link or
    /// holds an excluded one is first mended.
    pub fn suggest(&self, links: &[usize]) -> Result<()> {
        let problem = &*self.problem;
        let mut links = &(&problem.link_set(links)? | &problem.fixed) & &problem.allowed;
        if let Some(missing) = problem.graph.connect(&links, problem.candidates_cheapest_first()) {
            links.extend(missing);
            let objective = problem.objective(&links);
            for kind in [BudgetKind::Cost, BudgetKind::Links] {
                let plan = Plan { links: links.clone(), objective, price: problem.price(&links, kind) };
                self.ledger(kind).borrow_mut().record_plan(plan);
            }
        }
        Ok(())
    }

    /// Scores exactly the links given. O(n m log n).
    pub fn evaluate(&self, links: &[usize]) -> Result<Evaluation> {
        self.problem.evaluate(links)
    }

    pub fn budget_range(&self, kind: BudgetKind) -> BudgetRange {
        self.problem.budget_range(kind)
    }

    /// A shortest route over `links` between the nodes with these indices, if there is one.
    pub fn route(&self, links: &[usize], from: usize, to: usize) -> Result<Option<Route>> {
        self.problem.route(links, from, to)
    }

    pub fn survey(&self) -> Survey {
        self.problem.survey()
    }

    fn ledger(&self, kind: BudgetKind) -> &Rc<RefCell<Ledger>> {
        &self.ledgers[kind as usize]
    }
}

async fn run(context: &Context, algorithm: Algorithm, ledger: &RefCell<Ledger>, cuts: &CutLibrary) {
    classic::raise_simple_bound(context).await;
    match algorithm {
        Algorithm::Auto => modern::auto(context, ledger, cuts).await,
        Algorithm::Hoang => classic::exact(context, classic::HOANG).await,
        Algorithm::DropFirst => classic::exact(context, classic::DROP_FIRST).await,
        Algorithm::AddFirst => classic::exact(context, classic::ADD_FIRST).await,
        Algorithm::ConnectedDrop => classic::exact(context, classic::CONNECTED_DROP).await,
        Algorithm::ConnectedAdd => classic::exact(context, classic::CONNECTED_ADD).await,
        Algorithm::Staged => classic::staged(context).await,
        Algorithm::Window => classic::window(context).await,
        Algorithm::Backward => classic::backward(context).await,
        Algorithm::Forward => classic::forward(context).await,
        Algorithm::LocalSearch => modern::local_search(context, ledger).await,
        Algorithm::BranchAndCut => modern::branch_and_cut(context, ledger, cuts).await,
    }
}
