//! Networks to experiment on.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::api::propose;
use crate::document::Candidates;
use crate::error::Result;
use crate::network::{Link, MAX_TOWNS, Network, Node, check_count};

/// A grid after the paper's example 4: `cells` a side, sides of 100, and both diagonals of 141.
///
/// ```
/// # use optnet::grid;
/// let network = grid(2)?;
/// assert_eq!((network.nodes.len(), network.links.len()), (9, 20));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn grid(cells: usize) -> Result<Network> {
    let side = cells.saturating_add(1);
    check_count("towns", side.saturating_mul(side), MAX_TOWNS)?;
    let id = |column: usize, row: usize| (row * side + column + 1).to_string();
    let mut network = Network::named(format!("Grid of {cells} × {cells} cells"));
    for (row, column) in (0..side).flat_map(|row| (0..side).map(move |column| (row, column))) {
        network.nodes.push(Node::at(id(column, row), 100.0 * column as f64, 100.0 * row as f64));
        for (across, up, length) in [(1, 0, 100.0), (-1, 1, 141.0), (0, 1, 100.0), (1, 1, 141.0)] {
            if let Some(to) = column.checked_add_signed(across).filter(|&to| to < side && row + up < side) {
                network.links.push(Link { length: Some(length), ..Link::between(id(column, row), id(to, row + up)) });
            }
        }
    }
    Ok(network)
}

/// Short enough to be typed again.
pub(super) fn any_seed() -> u64 {
    u64::from(getrandom::u32().unwrap_or_default() % 1_000_000)
}

/// Nodes scattered over a square of side 1,000, with proposed links. A seed always gives the same
/// network; without one, the system draws it. The name records the seed.
///
/// ```
/// # use optnet::{Candidates, random_network};
/// assert_eq!(random_network(5, Candidates::All, Some(7))?.links.len(), 10);
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn random_network(nodes: usize, candidates: Candidates, seed: Option<u64>) -> Result<Network> {
    check_count("towns", nodes, MAX_TOWNS)?;
    let seed = seed.unwrap_or_else(any_seed);
    let mut random = Pcg32::seed_from_u64(seed);
    let mut network = Network::named(format!("Random network {seed}"));
    // Nodes keep a little apart, so that each can be seen and picked.
    let least_apart = 300.0 / (nodes as f64).sqrt();
    while network.nodes.len() < nodes {
        let [x, y] = [(); 2].map(|()| f64::from(random.random_range(0..=1000_u32)));
        if network.nodes.iter().filter_map(Node::position).all(|at| libm::hypot(at[0] - x, at[1] - y) >= least_apart) {
            network.nodes.push(Node::at((network.nodes.len() + 1).to_string(), x, y));
        }
    }
    propose(&network, candidates)
}
