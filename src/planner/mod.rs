//! Starts searches on one network, and keeps what they learn from one budget to the next.

mod algorithm;
mod cache;
mod heuristics;
mod portfolio;
mod provers;

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

pub use algorithm::{Algorithm, AlgorithmInfo, AlgorithmKind, Method, algorithms};

use cache::Cache;

use crate::error::{Error, Result};
use crate::graduation;
use crate::graph::LinkSet;
use crate::network::{MAX_TABLE_NODES, Network};
use crate::paper;
use crate::problem::{BudgetKind, BudgetRange, Evaluation, Problem, Route, SharedProblem, Survey};
use crate::search::{Archive, Budget, Context, Params, Plan, Search, Solution, tidy};

/// A checked network, with the networks, bounds and cuts that its searches have found.
///
/// `auto`, `branch-and-cut` and `local-search` start from what is known. The paper's algorithms add
/// to it, but always start afresh, as the paper has them.
///
/// ```
/// # use optnet::{Algorithm, Params, Planner, grid};
/// let planner = Planner::new(&grid(2)?)?;
/// let first = planner.solve(1200.0, Algorithm::Auto, &Params::default())?;
/// let again = planner.solve(1200.0, Algorithm::Auto, &Params::default())?;
/// assert_eq!((again.objective, again.stats.nodes), (first.objective, 0));
/// # Ok::<(), optnet::Error>(())
/// ```
pub struct Planner {
    pub(crate) problem: Arc<Problem>,
    pub(crate) cache: Rc<Cache>,
}

impl Planner {
    /// Checks the network. The error names the first field that is wrong.
    pub fn new(network: &Network) -> Result<Self> {
        Ok(Self::of(Problem::solvable(network)?))
    }

    /// A planner with findings of its own, on a network that other threads may be planning too.
    pub fn from_shared(problem: &SharedProblem) -> Self {
        Self::of(Arc::clone(&problem.0))
    }

    pub(crate) fn of(problem: impl Into<Arc<Problem>>) -> Self {
        Self { problem: problem.into(), cache: Rc::new(Cache::new()) }
    }

    /// Like [`solve`](crate::solve), but starting from what earlier searches found.
    pub fn solve(&self, budget: f64, algorithm: Algorithm, params: &Params) -> Result<Solution> {
        Ok(self.search(budget, algorithm, params)?.finish())
    }

    /// A search to run in slices or to step through.
    ///
    /// ```
    /// # use optnet::{Algorithm, Params, Planner, Status, grid};
    /// let mut search = Planner::new(&grid(2)?)?.search(1200.0, Algorithm::Auto, &Params::default())?;
    /// while !search.run_for(0.01) {
    ///     println!("{:?} so far", search.solution().objective);
    /// }
    /// assert_eq!(search.solution().status, Status::Optimal);
    /// # Ok::<(), optnet::Error>(())
    /// ```
    pub fn search(&self, budget: f64, algorithm: Algorithm, params: &Params) -> Result<Search> {
        let budget = checked(budget, params)?;
        self.admit(algorithm)?;
        Ok(self.start(budget, algorithm, params.clone()))
    }

    /// A search by one of `auto`'s methods alone, to study or to test it.
    ///
    /// ```
    /// # use optnet::{Method, Params, Planner, Status, grid};
    /// let search = Planner::new(&grid(2)?)?.search_by(900.0, Method::TreeBound, &Params::default())?;
    /// assert_eq!(search.finish().status, Status::Optimal);
    /// # Ok::<(), optnet::Error>(())
    /// ```
    pub fn search_by(&self, budget: f64, method: Method, params: &Params) -> Result<Search> {
        let (budget, cache) = (checked(budget, params)?, Rc::clone(&self.cache));
        if method != Method::Graduation {
            self.check_table_size("method", "it")?;
        }
        Ok(self.start_with(budget, params.clone(), async move |context| {
            match method {
                Method::TreeBound => portfolio::arborescence(context, &cache).await,
                Method::Exchange => portfolio::exchange(context, &cache).await,
                Method::Graduation if graduation::applies(&context.problem) => {
                    portfolio::graduation(context, &cache, context.params.iterations).await;
                }
                Method::Graduation => portfolio::auto(context, &cache).await,
            }
            tidy(context).await;
        }))
    }

    /// Whether `algorithm` can work on this network, and if not, why. The paper's algorithms and `forward`
    /// connect every node, so they cannot where a junction may be left out. Past 2,000 nodes, only `auto` can.
    pub fn admit(&self, algorithm: Algorithm) -> Result<()> {
        self.problem.check_joined()?;
        if algorithm != Algorithm::Auto {
            self.check_table_size("algorithm", &algorithm.name())?;
        }
        let is_free_to_choose = matches!(algorithm, Algorithm::Auto | Algorithm::BranchAndCut | Algorithm::LocalSearch);
        self.problem.optional_junction().filter(|_| !is_free_to_choose).map_or(Ok(()), |junction| {
            let (name, junction) = (algorithm.name(), self.problem.quoted_name(junction));
            let cause = format!(
                "{name} connects every node, so it cannot leave out a junction such as {junction}, which no unbuilt link joins; use auto, branch-and-cut or local-search"
            );
            Err(Error::new("algorithm", cause))
        })
    }

    fn check_table_size(&self, place: &str, name: &str) -> Result<()> {
        if !self.problem.is_large() {
            return Ok(());
        }
        let nodes = self.problem.graph.node_count;
        let cause = format!(
            "{name} keeps a table of all distances, and so takes up to {MAX_TABLE_NODES} nodes, but the network has {nodes}; use auto"
        );
        Err(Error::new(place, cause))
    }

    /// [`Self::search`], for arguments that have been checked.
    pub(crate) fn start(&self, budget: Budget, algorithm: Algorithm, params: Params) -> Search {
        let cache = Rc::clone(&self.cache);
        self.start_with(budget, params, async move |context| {
            run(context, algorithm, &cache).await;
            tidy(context).await;
        })
    }

    /// A search that stops at the first plan worth having.
    pub(crate) fn start_briefly(&self, budget: Budget, params: Params) -> Search {
        let cache = Rc::clone(&self.cache);
        self.start_with(budget, params, async move |context| {
            portfolio::first_good_plan(context, &cache).await;
            tidy(context).await;
        })
    }

    pub(crate) fn start_with(
        &self,
        budget: Budget,
        params: Params,
        run: impl AsyncFnOnce(&Context) + 'static,
    ) -> Search {
        let archive = Rc::clone(self.archive(params.budget_kind));
        Search::new(Context::new(Arc::clone(&self.problem), budget, params), archive, run)
    }

    /// Another handle on the same network and findings.
    pub(crate) fn share(&self) -> Self {
        Self { problem: Arc::clone(&self.problem), cache: Rc::clone(&self.cache) }
    }

    /// Tells the planner of a network to start from. One that is not connected, lacks a fixed link or
    /// holds an excluded one is first repaired.
    pub fn suggest(&self, links: &[usize]) -> Result<()> {
        if let Some(links) = self.problem.repair(&self.problem.link_set(links)?) {
            self.record(&links);
        }
        Ok(())
    }

    /// Puts a valid, connected network into the archives.
    pub(crate) fn record(&self, links: &LinkSet) {
        let scored = |archive: &Rc<RefCell<Archive>>| {
            archive.borrow().plans().iter().find(|plan| plan.links == *links).map(|plan| plan.objective)
        };
        let known = self.cache.archives.iter().find_map(scored).filter(|_| self.problem.is_large());
        let objective = known.unwrap_or_else(|| self.problem.objective(links));
        for kind in [BudgetKind::Cost, BudgetKind::Links] {
            let plan = Plan { links: links.clone(), objective, price: self.problem.price(links, kind) };
            self.archive(kind).borrow_mut().record_plan(plan);
        }
    }

    /// Scores exactly the links given. O(n m log n).
    pub fn evaluate(&self, links: &[usize]) -> Result<Evaluation> {
        self.problem.evaluate(links)
    }

    /// Like [`to_lp`](crate::to_lp).
    pub fn to_lp(&self, budget: f64, params: &Params) -> Result<String> {
        self.problem.flow_model(checked(budget, params)?.0, params.budget_kind)
    }

    /// The least budget that joins the towns, and the price of building everything.
    pub fn budget_range(&self, kind: BudgetKind) -> BudgetRange {
        self.problem.budget_range(kind)
    }

    /// Whether no network is cheaper than the `min` of [`Self::budget_range`]. That is open only among
    /// many junctions and many towns.
    pub fn is_least_budget_proven(&self, kind: BudgetKind) -> bool {
        self.problem.cheapest(kind).is_none_or(|cheapest| cheapest.bound >= cheapest.price)
    }

    /// The links that are there already, by their own status or their kind's, as ascending indices.
    pub fn existing_links(&self) -> Vec<usize> {
        self.problem.existing().ones().collect()
    }

    /// Each link's minutes once it is built. `None` if the network is untimed.
    ///
    /// ```
    /// # use optnet::{Network, Planner};
    /// let json = r#"{"version": 3, "kinds": {"default": {"speed": 120}},
    ///   "nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2, "length": 50}]}"#;
    /// assert_eq!(Planner::new(&Network::from_json(json)?)?.times(), Some(vec![25.0]));
    /// # Ok::<(), optnet::Error>(())
    /// ```
    pub fn times(&self) -> Option<Vec<f64>> {
        self.problem.times.clone()
    }

    /// For each link, its length before it is built, if it can be travelled then. In a timed network, its minutes.
    pub fn unbuilt_lengths(&self) -> Vec<Option<f64>> {
        let graph = &self.problem.graph;
        (0..graph.edges.len()).map(|link| graph.slow_links()[link].then(|| graph.unbuilt_length(link))).collect()
    }

    /// The objective with every allowed link built, which no budget can beat. `None` if even that
    /// leaves towns apart.
    pub fn baseline(&self) -> Option<f64> {
        Some(self.problem.full_objective()).filter(|objective| objective.is_finite())
    }

    /// Today's objective: with the existing and slow links, and nothing built. `None` if those leave towns apart.
    pub fn status_quo(&self) -> Option<f64> {
        let existing = self.problem.existing();
        self.problem.is_feasible(&existing).then(|| self.problem.objective(&existing))
    }

    /// Each town's part in that, by the solver's numbering.
    pub(crate) fn totals_today(&self) -> &[f64] {
        self.cache.totals_today.get_or_init(|| self.problem.totals_by_town(&self.problem.existing()))
    }

    /// A shortest route, with `links` built, between the nodes with these indices, if there is one.
    pub fn route(&self, links: &[usize], from: usize, to: usize) -> Result<Option<Route>> {
        self.problem.route(links, from, to)
    }

    /// The lengths, costs and weights, with all defaults filled in. See also [`Self::times`].
    pub fn survey(&self) -> Survey {
        self.problem.survey()
    }

    pub(crate) fn archive(&self, kind: BudgetKind) -> &Rc<RefCell<Archive>> {
        self.cache.archive(kind)
    }
}

pub(crate) fn checked(budget: f64, params: &Params) -> Result<Budget> {
    params.check()?;
    if budget.is_nan() { Err(Error::new("budget", "must be a number")) } else { Ok(Budget(budget)) }
}

async fn run(context: &Context, algorithm: Algorithm, cache: &Cache) {
    if algorithm != Algorithm::Auto {
        portfolio::prepare(context, cache).await;
    }
    match algorithm {
        Algorithm::Auto => portfolio::auto(context, cache).await,
        Algorithm::Hoang => paper::exact(context, paper::HOANG).await,
        Algorithm::DropFirst => paper::exact(context, paper::DROP_FIRST).await,
        Algorithm::AddFirst => paper::exact(context, paper::ADD_FIRST).await,
        Algorithm::ConnectedDrop => paper::exact(context, paper::CONNECTED_DROP).await,
        Algorithm::ConnectedAdd => paper::exact(context, paper::CONNECTED_ADD).await,
        Algorithm::Staged => paper::staged(context).await,
        Algorithm::Window => paper::window(context).await,
        Algorithm::Backward => paper::backward(context).await,
        Algorithm::Forward => paper::forward(context).await,
        Algorithm::LocalSearch => portfolio::local_search(context, cache).await,
        Algorithm::BranchAndCut => portfolio::branch_and_cut(context, cache).await,
    }
}
