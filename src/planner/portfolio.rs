//! How `local-search`, `branch-and-cut` and `auto` divide their effort.

use std::cell::RefCell;

use crate::branch_and_cut::{BranchAndCut, CutPool, is_in_reach};
use crate::local_search::{Annealer, Length};
use crate::search::{Archive, Context};

/// Local search's effort, relative to the tree's, while a proof is likely.
const LEAST_EFFORT: f64 = 0.07;
/// The same where none is.
const MOST_EFFORT: f64 = 3.0;
/// At this many towns, local search's effort is a quarter of the gap. It grows with the size's fourth power.
const PIVOT_SIZE: f64 = 20.0;
/// Up to this many towns, or fewer among junctions, the tree's root is quick and need not wait for local search.
const QUICK_ROOT_SIZE: u64 = 45;
/// The heat of a descent that only polishes, of a first turn, and of one that may forget the incumbent.
const COLD: f64 = 0.1;
const WARM: f64 = 0.5;
const HOT: f64 = 1.0;
/// `local-search` takes this many rounds a town by default, while rounds x nodes x towns stays under the cap.
const ROUNDS_PER_TOWN: u64 = 500;
const MOST_DEFAULT_WORK: u64 = 3_000_000_000;

pub async fn local_search(context: &Context, archive: &RefCell<Archive>) {
    let Some(mut annealer) = open(context, archive).await else { return };
    let length = match context.params.iterations {
        Some(f64::INFINITY) => Length::UntilTimeLimit,
        Some(rounds) => Length::Rounds(rounds as u64),
        None => default_length(context),
    };
    annealer.anneal(length, HOT).await;
}

pub async fn branch_and_cut(context: &Context, archive: &RefCell<Archive>, cuts: &CutPool) {
    if !is_in_reach(&context.problem) {
        local_search(context, archive).await;
    } else if !context.params.warm_start {
        BranchAndCut::new(context, cuts, None).advance(Some(&mut Annealer::new(context)), u64::MAX).await;
    } else if let Some(annealer) = open(context, archive).await {
        alternate(context, cuts, annealer, |_| LEAST_EFFORT).await;
    }
}

pub async fn auto(context: &Context, archive: &RefCell<Archive>, cuts: &CutPool) {
    let Some(mut annealer) = open(context, archive).await else { return };
    let size = context.problem.graph.town_count;
    if is_in_reach(&context.problem) {
        // The larger the network and its gap, the less likely a proof, and the more local search can still find.
        let effort = |gap: f64| (gap * (size as f64 / PIVOT_SIZE).powi(4) / 4.0).clamp(LEAST_EFFORT, MOST_EFFORT);
        return alternate(context, cuts, annealer, effort).await;
    }
    annealer.anneal(Length::Rounds(size as u64), COLD).await;
    let is_endless = context.params.time_limit.is_infinite();
    annealer.anneal(if is_endless { default_length(context) } else { Length::UntilTimeLimit }, HOT).await;
}

/// A few tenths of a second's worth for small networks, and some seconds' for large ones.
fn default_length(context: &Context) -> Length {
    let graph = &context.problem.graph;
    let (nodes, towns) = (graph.node_count as u64, graph.town_count as u64);
    Length::Rounds((ROUNDS_PER_TOWN * towns).min(MOST_DEFAULT_WORK / (nodes * towns + 1)))
}

/// Gives the search its first incumbent. `None` if that is already proven.
async fn open<'a>(context: &'a Context, archive: &RefCell<Archive>) -> Option<Annealer<'a>> {
    let problem = &*context.problem;
    let (known, bound) = (archive.borrow().best(context.budget).cloned(), archive.borrow().bound(context.budget));
    if let Some(known) = &known {
        context.offer(known).await;
    }
    context.raise_bound(bound);
    // Links that lose to a detour are never needed, and all the others together are as good as it gets.
    let is_needed = |&link: &usize| {
        let edge = problem.graph.edges[link];
        let is_quicker = edge.length < problem.graph.unbuilt_length(link);
        problem.fixed[link] || (is_quicker && problem.full_distances().serves_towns(edge))
    };
    let needed = problem.graph.link_set(problem.allowed.ones().filter(is_needed));
    if !context.is_proven() && context.budget.fits(context.price(&needed)) {
        context.offer(&context.evaluate(&needed, None).await).await;
    }
    if context.is_proven() {
        return None;
    }
    let mut annealer = Annealer::new(context);
    annealer.start_from(&known.map_or_else(|| context.cheapest(), |known| known.links)).await;
    Some(annealer)
}

/// Takes turns of growing length, in which local search gets `effort(gap)` of the tree's effort.
async fn alternate(context: &Context, cuts: &CutPool, mut annealer: Annealer<'_>, effort: impl Fn(f64) -> f64) {
    let size = context.problem.graph.town_count as u64;
    let mut rounds = size * size / 4 + 1;
    let mut heat = WARM;
    let mut tree = None;
    // Below the price of the cheapest network known, only the tree can find one to start from.
    while context.best_objective().is_infinite() && !context.is_proven() {
        let tree = tree.get_or_insert_with(|| BranchAndCut::new(context, cuts, None));
        tree.advance(Some(&mut annealer), context.work() + 1).await;
    }
    loop {
        let began = context.work();
        annealer.anneal(Length::Rounds(rounds), heat).await;
        if context.is_proven() {
            return;
        }
        let turn = (context.work() - began + 1_000) as f64 / effort(1.0 - context.bound() / context.best_objective());
        // The root cannot be left half way, and on a large network it takes seconds. The network comes first.
        if size * size * context.problem.graph.node_count as u64 <= QUICK_ROOT_SIZE.pow(3) || rounds >= size.pow(3) / 60
        {
            let tree = tree.get_or_insert_with(|| BranchAndCut::new(context, cuts, None));
            tree.advance(Some(&mut annealer), context.work().saturating_add(turn as u64)).await;
        }
        rounds += rounds / 2 + 1;
        heat = HOT;
    }
}
