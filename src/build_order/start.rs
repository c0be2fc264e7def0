//! The first stage: the cheapest links that join the towns, and of those the ones with the least objective.

use crate::error::{Error, Result};
use crate::graph::LinkSet;
use crate::planner::{Algorithm, Planner};
use crate::problem::{BudgetKind, Problem};
use crate::search::{BUDGET_TOLERANCE, Params, Status};

pub struct Start {
    /// With the existing links.
    pub open: LinkSet,
    pub is_proven: bool,
}

pub fn cheapest_join(problem: &Problem, existing: &LinkSet, given: &LinkSet, params: &Params) -> Result<Start> {
    if problem.is_feasible(existing) {
        return Ok(Start { open: existing.clone(), is_proven: true });
    }
    let choice = problem.between(existing.clone(), existing | given);
    let Some(cheapest) = choice.cheapest(BudgetKind::Cost) else {
        let parts = choice.parts().len();
        return Err(Error::new("links", format!("they do not join the towns, but leave {parts} parts")));
    };
    let (price, is_least) = (cheapest.price, cheapest.bound >= cheapest.price);
    if !may_tie(&choice, price) {
        return Ok(Start { open: cheapest.links.clone(), is_proven: true });
    }
    // Breaking the tie is the optimal network problem itself, at the least budget.
    let params = Params { time_limit: params.time_limit / 2.0, seed: params.seed, ..Params::default() };
    let best = Planner::of(choice).solve(price, Algorithm::Auto, &params)?;
    Ok(Start { open: problem.link_set(&best.links)?, is_proven: is_least && best.status == Status::Optimal })
}

/// A cheapest spanning tree is the only one if all costs differ, and none is zero.
fn may_tie(choice: &Problem, price: f64) -> bool {
    let costs = choice.candidates_cheapest_first().into_iter().map(|link| choice.prices(BudgetKind::Cost)[link]);
    let ascending: Vec<f64> = std::iter::once(0.0).chain(costs).collect();
    choice.optional_junction().is_some()
        || ascending.windows(2).any(|pair| pair[1] - pair[0] <= price * BUDGET_TOLERANCE)
}
