//! Branch and bound on a relaxation that knows that all routes from one town form a tree.
//!
//! The flow LP lets each pair pick its own mix of half-built links. In a real network, with ties broken
//! alike everywhere, the routes from a town s form a tree x(s), and a route lies in the trees of both ends:
//!
//! ```text
//! f(s, t) is a unit of flow from s to t                          dual π
//! f(s, t, a→b) ≤ x(s, a→b)    and    f(s, t, a→b) ≤ x(t, b→a)    duals α, β
//! x(s, a→b) + x(s, b→a) ≤ y(link)                                dual ν
//! Σ x(s, ·→v) = 1 for a town v ≠ s, and ≤ 1 for a junction       dual μ
//! Σ price x y ≤ budget                                           dual ρ
//! ```
//!
//! That is far too large for a simplex, so the primal-dual hybrid gradient method (Chambolle and Pock,
//! 2011) works toward it in single precision. Only a [`certificate`] is ever trusted.

mod bundle;
mod certificate;
mod iterate;
mod model;
mod router;
mod search;
mod step_sizes;
#[cfg(test)]
mod tests;

pub use model::is_in_reach;
pub use search::ArborescenceSearch;
