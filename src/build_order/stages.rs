//! What an order of building consists of.

use serde::Serialize;

/// The stages of work, from [`build_order`](crate::build_order).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BuildOrder {
    /// The first joins the towns, and has no links if they are joined already. Each later one opens one link.
    /// Only if time runs out on a plan of thousands does the last open all that are left. Past 2,000 nodes, each
    /// opens as many as the time limit demands.
    pub stages: Vec<Stage>,
    /// Whether both the start and the order are proven best.
    pub optimal: bool,
}

/// One step of a [`BuildOrder`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Stage {
    /// Those that it opens, as ascending indices.
    pub links: Vec<usize>,
    /// Of this stage and all before it.
    pub cost: f64,
    /// Once it is open.
    pub objective: f64,
}

/// The stages of work by corridor, from [`corridors`](crate::corridors).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Corridors {
    /// The first is that of a [`BuildOrder`]. Each later one opens one corridor.
    pub stages: Vec<Corridor>,
    /// Whether both the start and the order are proven best.
    pub optimal: bool,
}

/// A [`Stage`] that has a name and a length.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Corridor {
    /// Those that it opens, as ascending indices.
    pub links: Vec<usize>,
    /// Of this stage and all before it.
    pub cost: f64,
    /// Once it is open.
    pub objective: f64,
    /// The one that its named links share.
    pub label: Option<String>,
    /// Of its own links.
    pub length: f64,
}
