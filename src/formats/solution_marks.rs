//! Takes a solution's `built` and `flow` off a document, where they would go stale and pass for the user's.

use crate::network::derived::{BUILT, FLOW};
use crate::network::{Link, Network};
use crate::problem::Problem;

pub fn without_solution(mut network: Network) -> Network {
    clear_solution(&mut network, None);
    network
}

/// `problem` is the network's, if that is at hand.
pub fn clear_solution(network: &mut Network, problem: Option<&Problem>) {
    let marked = network.links.iter_mut().map(Link::clear_solution).filter(|&told| told).count();
    if marked == 0 && has_unmarked_solution(network, problem) {
        for link in network.links.iter_mut().filter(|link| outcome(link).is_some()) {
            link.extra.shift_remove(BUILT[0]);
            link.extra.shift_remove(FLOW[0]);
        }
    }
}

fn outcome(link: &Link) -> Option<(bool, f64)> {
    link.extra.get(BUILT[0])?.as_bool().zip(link.extra.get(FLOW[0])?.as_f64())
}

/// Optnet 0.1 wrote no marks. Its exports are known by their flows, which are exactly the solver's;
/// or, once edited, by having them on most links, proposed ones included.
fn has_unmarked_solution(network: &Network, problem: Option<&Problem>) -> bool {
    let outcomes: Vec<(bool, f64)> = network.links.iter().filter_map(outcome).collect();
    if outcomes.len() * 2 <= network.links.len() || outcomes.iter().any(|&(built, flow)| !built && flow != 0.0) {
        return false;
    }
    let is_on_a_proposal = network.links.iter().any(|link| link.auto == Some(true) && outcome(link).is_some());
    is_on_a_proposal || (outcomes.len() == network.links.len() && are_the_solvers(network, problem, &outcomes))
}

fn are_the_solvers(network: &Network, problem: Option<&Problem>, outcomes: &[(bool, f64)]) -> bool {
    let built: Vec<usize> = (0..outcomes.len()).filter(|&link| outcomes[link].0).collect();
    let scored = problem.map_or_else(|| Problem::new(network)?.evaluate(&built), |problem| problem.evaluate(&built));
    scored.is_ok_and(|scored| {
        scored.connected && scored.flows.iter().zip(outcomes).all(|(flow, given)| (flow - given.1).abs() <= flow * 1e-9)
    })
}
