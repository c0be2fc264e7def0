//! A checked network that threads can share.

use std::sync::Arc;

use super::Problem;
use crate::error::Result;
use crate::network::Network;

/// A checked network. Clones are cheap and can go to other threads, where each [`Planner`](crate::Planner)
/// made of one shares its graph, its trips and its distances.
///
/// ```
/// # use optnet::{Algorithm, Params, Planner, SharedProblem, grid};
/// let problem = SharedProblem::new(&grid(1)?)?;
/// let solve = |budget| Planner::from_shared(&problem).solve(budget, Algorithm::Auto, &Params::default());
/// let (ring, tree) = std::thread::scope(|scope| (scope.spawn(|| solve(400.0)).join().unwrap(), solve(300.0)));
/// assert_eq!((ring?.objective, tree?.objective), (Some(800.0), Some(1000.0)));
/// # Ok::<(), optnet::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SharedProblem(pub(crate) Arc<Problem>);

impl SharedProblem {
    /// Checks the network. The error names the first field that is wrong.
    pub fn new(network: &Network) -> Result<Self> {
        Ok(Self(Arc::new(Problem::solvable(network)?)))
    }
}
