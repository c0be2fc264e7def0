//! Everything an algorithm can report.

use serde::Serialize;

use super::Solution;

/// A place in a search tree. Ids count up from 0 over the whole search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct TreeNode {
    /// Unique within the search.
    pub id: u64,
    /// Null at a root.
    pub parent: Option<u64>,
    /// 0 at a root.
    pub depth: u32,
}

/// What a search has decided of a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum LinkState {
    /// Built.
    In,
    /// Not built.
    Out,
}

impl LinkState {
    pub(crate) fn of(built: bool) -> Self {
        if built { Self::In } else { Self::Out }
    }

    pub(crate) fn flipped(self) -> Self {
        if self == Self::In { Self::Out } else { Self::In }
    }
}

/// A part of an algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Phase {
    /// Dropping links from the full network.
    Backward,
    /// Swapping links of a tree until it fits the budget.
    Repair,
    /// Adding links to the cheapest tree.
    Forward,
    /// A branch and bound over the free links.
    Tree,
    /// A branch and bound over spanning trees only.
    SpanningTree,
    /// Ruin and recreate.
    LocalSearch,
    /// A tree that is bounded by the flow LP.
    BranchAndCut,
    /// Removing links that shorten no trip.
    Tidy,
    /// A tree that is bounded by the relaxation with a tree of routes for each town.
    TreeBound,
    /// Replacing bridges by the best links between their two sides.
    Exchange,
    /// Building links by degrees, as their traffic earns it, and then wholly.
    Graduation,
}

/// Why a tree node is not searched further.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum PruneReason {
    /// `value` is the bound, and `limit` the objective of the best network so far.
    Bound,
    /// `value` is the least that a network here costs, and `limit` the budget.
    Budget,
    /// The links that are not out cannot connect the nodes.
    Disconnected,
    /// The network to evaluate leaves a node without any link.
    Isolated,
    /// Not even partly built links can connect the nodes within the budget, which is `limit`.
    Relaxation,
}

/// A free link in the bound's knapsack.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct KnapsackItem {
    /// Its index.
    pub link: usize,
    /// The least that losing it adds to the objective. Null for a bridge.
    pub loss: Option<f64>,
    /// What it takes from the budget.
    pub cost: f64,
    /// The share of it that is shed, from 0 to 1.
    pub shed: f64,
}

/// One thing that an algorithm did. Later releases may add kinds and fields.
///
/// Links are indices into the network's links, and `node` is the place in the search tree. A `cost` is in the
/// budget's own terms, except in `Incumbent`, where it is the real cost as in a [`Solution`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(tag = "kind", rename_all = "lowercase")]
#[allow(missing_docs, reason = "each kind's text explains its fields")]
pub enum Step {
    /// A part of the algorithm begins, with `built` in, `free` undecided and all other links out.
    /// A tree search names its root.
    Phase { phase: Phase, built: Vec<usize>, free: Vec<usize>, node: Option<TreeNode> },
    /// The knapsack bound: `value` = `base` + `lost` + `shed`.
    Bound {
        node: TreeNode,
        value: f64,
        /// Z0: the objective with every link built that was not out at the last refresh.
        base: f64,
        /// The losses of the links that have gone out since.
        lost: f64,
        /// The losses of what the knapsack sheds.
        shed: f64,
        /// The cost that must be shed to fit the budget.
        excess: f64,
        /// Whether `base` was recomputed for this step.
        refreshed: bool,
        /// By ascending loss per cost.
        items: Vec<KnapsackItem>,
        /// The link that is shed in part.
        split: Option<usize>,
    },
    /// A new tree node decides one more link.
    Branch { node: TreeNode, link: usize, state: LinkState },
    /// A new tree node puts in a link of the cheapest tree that connects the nodes.
    Connect { node: TreeNode, link: usize },
    /// The search goes back to the parent of `node`, and gives `link` its other value.
    Backtrack { node: TreeNode, link: usize, state: LinkState },
    /// Nothing below this tree node can be better.
    Prune { node: TreeNode, reason: PruneReason, value: Option<f64>, limit: Option<f64> },
    /// A whole network is scored. The objective is null if it is not connected.
    Evaluate { node: Option<TreeNode>, links: Vec<usize>, objective: Option<f64>, cost: f64 },
    /// The best network so far.
    Incumbent { links: Vec<usize>, objective: f64, cost: f64 },
    /// A link is removed. The figures are the network's afterwards; local search scores only whole rounds.
    Drop { link: usize, objective: Option<f64>, cost: f64 },
    /// A link is built. The objective is null while local search is reconnecting the nodes.
    Add { link: usize, objective: Option<f64>, cost: f64 },
    /// One link is built in place of another.
    Swap { dropped: usize, added: usize, objective: f64, cost: f64 },
    /// `staged` solves for a lower budget, over the links of its last answer.
    Stage { number: u32, budget: f64, links: Vec<usize> },
    /// `window` splits the backward order, of which the first `drops` reach the budget.
    Window { drops: usize, out: Vec<usize>, free: Vec<usize>, built: Vec<usize> },
    /// A round of local search ends, and the search goes on from `links`.
    Round { number: u64, accepted: bool, temperature: f64, links: Vec<usize>, objective: f64, cost: f64 },
    /// The linear relaxation is solved: `value` bounds this tree node, and `shares` has each link
    /// that it builds at all, with how much.
    Relax { node: TreeNode, value: f64, shares: Vec<(usize, f64)> },
    /// The relaxation learns where it was too hopeful: about the length of trips, and about connecting the nodes.
    Cut { node: TreeNode, distance: usize, connectivity: usize },
    /// Links are decided without branching, as their other value cannot give a better network.
    Fix { node: TreeNode, built: Vec<usize>, out: Vec<usize> },
    /// The relaxation's shares are rounded to this whole network, to which links may then be added.
    Rounded { node: TreeNode, links: Vec<usize> },
    /// Trips are routed over links that are built in part. `shares` has each that is at least a twentieth built.
    Graduate { shares: Vec<(usize, f64)>, cost: f64 },
    /// The best network tries what another has in one place, and is then fitted to the budget again.
    Recombine { added: Vec<usize>, dropped: Vec<usize>, accepted: bool },
    /// The last step.
    Done { solution: Solution },
}
