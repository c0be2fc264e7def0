//! The list of algorithms, by name and by the paper's numbers.

use std::str::FromStr;

use serde::Serialize;

use crate::error::{Error, quoted};

/// A way to search. docs/algorithms.md explains each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Algorithm {
    /// The heuristics and bounds that suit the network, in turn: the one to use outside a class.
    #[default]
    Auto,
    /// The paper's 1: branches on the link that the knapsack splits.
    Hoang,
    /// The paper's 2: drops what the knapsack sheds.
    DropFirst,
    /// The paper's 3: builds what the knapsack keeps.
    AddFirst,
    /// The paper's 4: connects the nodes, then as 2.
    ConnectedDrop,
    /// The paper's 5: connects the nodes, then as 3.
    ConnectedAdd,
    /// The paper's 6: lowers the budget in stages.
    Staged,
    /// The paper's 7: searches the links near where 8 stops.
    Window,
    /// The paper's 8: drops the link that is missed least.
    Backward,
    /// Adds the link that helps most.
    Forward,
    /// Simulated annealing over rounds of ruin and recreate.
    LocalSearch,
    /// Proves with the bound of the flow LP.
    BranchAndCut,
}

/// One of the methods that [`Algorithm::Auto`] takes turns between, for a search by it alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Proves with the bound that gives each town a tree of routes. Where that is out of reach, it is `Auto`.
    TreeBound,
    /// Replaces bridges by the best links between their sides, for as long as `iterations` says.
    Exchange,
    /// Builds links by degrees, as `auto` does on a city, for as many rounds as `iterations` says. Where building is
    /// needed to join the towns, it is `Auto`.
    Graduation,
}

/// Whether an algorithm sets out to prove its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum AlgorithmKind {
    /// Proves its answer, given the time.
    Exact,
    /// Stops at a good network.
    Heuristic,
}

/// An entry of [`algorithms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct AlgorithmInfo {
    /// The one that this describes.
    pub name: Algorithm,
    /// Its number in the paper.
    pub number: Option<u8>,
    /// Exact or heuristic.
    pub kind: AlgorithmKind,
    /// One sentence, in English.
    pub summary: &'static str,
    /// The parameters it reads, besides `timeLimit` and `budgetKind`.
    #[cfg_attr(feature = "wasm", tsify(type = "(keyof Params)[]"))]
    pub parameters: &'static [&'static str],
}

/// Every algorithm, with what a menu needs to know of it.
///
/// ```
/// # use optnet::algorithms;
/// assert_eq!(algorithms().iter().filter(|info| info.number.is_some()).count(), 8);
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn algorithms() -> Vec<AlgorithmInfo> {
    use Algorithm as A;
    use AlgorithmKind::{Exact, Heuristic};
    const TREE: &[&str] = &["warmStart", "refresh"];
    let info = |name, number, kind, parameters, summary| AlgorithmInfo { name, number, kind, summary, parameters };
    vec![
        info(A::Auto, None, Exact, &["seed"], "A good network at once, then a proof where one is in reach."),
        info(
            A::Hoang,
            Some(1),
            Exact,
            TREE,
            "Branches on the link that the knapsack splits. A reconstruction: the paper only cites it.",
        ),
        info(A::DropFirst, Some(2), Exact, TREE, "Drops every link that the knapsack sheds, then backtracks."),
        info(A::AddFirst, Some(3), Exact, TREE, "Builds every link that the knapsack keeps, then backtracks."),
        info(A::ConnectedDrop, Some(4), Exact, TREE, "Connects the nodes first, then drops what the knapsack sheds."),
        info(A::ConnectedAdd, Some(5), Exact, TREE, "Connects the nodes first, then builds what the knapsack keeps."),
        info(
            A::Staged,
            Some(6),
            Heuristic,
            &["step", "refresh"],
            "Lowers the budget in stages, each solved over the last one's links.",
        ),
        info(
            A::Window,
            Some(7),
            Heuristic,
            &["window", "refresh"],
            "Searches only the links near where backward stops.",
        ),
        info(
            A::Backward,
            Some(8),
            Heuristic,
            &["exchange"],
            "Drops the link that is missed least, until the budget fits.",
        ),
        info(
            A::Forward,
            None,
            Heuristic,
            &["exchange"],
            "Adds the link that helps most to the cheapest tree, while any fits.",
        ),
        info(
            A::LocalSearch,
            None,
            Heuristic,
            &["iterations", "seed"],
            "Tears down a few links and rebuilds, over and over.",
        ),
        info(
            A::BranchAndCut,
            None,
            Exact,
            &["warmStart", "seed"],
            "Bounds with partly built links, and branches until they are whole.",
        ),
    ]
}

impl Algorithm {
    /// The name by which `parse` knows it, such as `drop-first`.
    pub fn name(self) -> String {
        serde_json::to_value(self).ok().and_then(|name| name.as_str().map(str::to_owned)).unwrap_or_default()
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    /// Takes a name, or the paper's number from 1 to 8.
    fn from_str(text: &str) -> Result<Self, Error> {
        let all = algorithms();
        let is_named =
            |info: &&AlgorithmInfo| info.name.name() == text || info.number.is_some_and(|n| text.parse() == Ok(n));
        all.iter().find(is_named).map(|info| info.name).ok_or_else(|| {
            let names: Vec<String> = all.iter().map(|info| info.name.name()).collect();
            Error::new(
                "algorithm",
                format!("{} is unknown; use {} or a number from 1 to 8", quoted(text), names.join(", ")),
            )
        })
    }
}
