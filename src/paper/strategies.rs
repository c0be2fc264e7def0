//! The ways down the tree, in which alone the paper's exact algorithms differ.

use super::knapsack::Shedding;
use super::tree::{Descent, Strategy, TreeSearch};
use crate::search::{LinkState, Phase};

pub const HOANG: Strategy = Strategy { phase: Phase::Tree, connect_first: false, descend: branch_on_split };
pub const DROP_FIRST: Strategy = Strategy { descend: drop_what_is_shed, ..HOANG };
pub const ADD_FIRST: Strategy = Strategy { descend: add_what_is_kept, ..HOANG };
pub const CONNECTED_DROP: Strategy = Strategy { connect_first: true, ..DROP_FIRST };
pub const CONNECTED_ADD: Strategy = Strategy { connect_first: true, ..ADD_FIRST };
/// For algorithms 6 and 7 at small budgets: the connecting step alone.
pub const SPANNING_TREES: Strategy = Strategy { phase: Phase::SpanningTree, connect_first: true, descend: add_nothing };

/// A reconstruction of Hoang's rule, which the paper only cites.
fn branch_on_split(search: &TreeSearch, shedding: &Shedding) -> Descent {
    match shedding.split_link() {
        Some(link) => Descent { links: vec![link], state: LinkState::Out, evaluate: false },
        None => drop_what_is_shed(search, shedding),
    }
}

fn drop_what_is_shed(search: &TreeSearch, shedding: &Shedding) -> Descent {
    let mut links = shedding.links.clone();
    // The knapsack errs on the low side, so by rounding one more link may have to go.
    let mut kept = search.open.clone();
    links.iter().for_each(|&link| kept.remove(link));
    let fits = search.budget.fits(search.context.price(&kept));
    if !fits {
        links.extend(search.knapsack.order.iter().find(|&&link| kept[link] && search.is_free(link)));
    }
    Descent { links, state: LinkState::Out, evaluate: fits }
}

/// By descending loss per cost, what the knapsack keeps whole comes first, and all of it fits.
fn add_what_is_kept(search: &TreeSearch, _: &Shedding) -> Descent {
    let mut price = search.context.price(&search.built);
    let mut links = Vec::new();
    for &link in search.knapsack.order.iter().rev() {
        if search.is_free(link) && search.budget.fits(price + search.context.prices()[link]) {
            price += search.context.prices()[link];
            links.push(link);
        }
    }
    Descent { links, state: LinkState::In, evaluate: true }
}

fn add_nothing(_: &TreeSearch, _: &Shedding) -> Descent {
    Descent { links: Vec::new(), state: LinkState::In, evaluate: true }
}
