//! How `local-search`, `branch-and-cut` and `auto` share out their effort.

use std::cell::RefCell;

use super::annealing::{Annealer, Length};
use super::branch_and_cut::BranchAndCut;
use super::cuts::CutLibrary;
use super::tune;
use crate::search::{Context, Ledger};

pub async fn local_search(context: &Context, ledger: &RefCell<Ledger>) {
    let Some(mut annealer) = open(context, ledger).await else { return };
    let length = match context.params.iterations {
        Some(f64::INFINITY) => Length::UntilTimeLimit,
        Some(rounds) => Length::Rounds(rounds as u64),
        None => Length::Rounds(default_rounds(context)),
    };
    annealer.anneal(length, 1.0).await;
}

pub async fn branch_and_cut(context: &Context, ledger: &RefCell<Ledger>, cuts: &CutLibrary) {
    if !BranchAndCut::is_in_reach(context) {
        return local_search(context, ledger).await;
    }
    if !context.params.warm_start {
        return BranchAndCut::new(context, cuts).advance(&mut Annealer::new(context), u64::MAX).await;
    }
    if let Some(annealer) = open(context, ledger).await {
        alternate(context, cuts, annealer, |_| tune("SHARE", 0.1)).await;
    }
}

pub async fn auto(context: &Context, ledger: &RefCell<Ledger>, cuts: &CutLibrary) {
    let Some(mut annealer) = open(context, ledger).await else { return };
    let size = context.problem.graph.node_count;
    if BranchAndCut::is_in_reach(context) {
        // The larger the network and its gap, the less likely a proof, and the more local search can still find.
        let share = |gap: f64| if size <= 24 { tune("SHARE", 0.1) } else { (gap * (size * size) as f64 / 100.0).clamp(0.1, 3.0) };
        return alternate(context, cuts, annealer, share).await;
    }
    annealer.anneal(Length::Rounds(size as u64), 0.1).await;
    let endless = context.params.time_limit.is_infinite();
    annealer.anneal(if endless { Length::Rounds(default_rounds(context)) } else { Length::UntilTimeLimit }, 1.0).await;
}

/// A few tenths of a second's worth for small networks, and some seconds' for large ones.
fn default_rounds(context: &Context) -> u64 {
    let size = context.problem.graph.node_count as u64;
    (500 * size).min(5_000_000_000 / (size * size + 1))
}

/// Gives the search its first incumbent. `None` if that is already proven.
async fn open<'a>(context: &'a Context, ledger: &RefCell<Ledger>) -> Option<Annealer<'a>> {
    let problem = &*context.problem;
    let (known, bound) = (ledger.borrow().best(context.budget).cloned(), ledger.borrow().bound(context.budget));
    if let Some(known) = &known {
        context.offer(known).await;
    }
    context.raise_bound(bound);
    // Links that lose to a detour are never needed, and all the others together are as good as it gets.
    let is_needed = |&link: &usize| {
        let edge = problem.graph.edges[link];
        problem.fixed[link] || edge.length <= problem.full_distances()[edge.a][edge.b] * (1.0 + crate::graph::TIE)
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
    if tune("THIN", 0.0) > 0.0 { annealer.thin_out().await; }
    Some(annealer)
}

/// Takes turns of growing length, in which local search gets `share(gap)` of the tree's effort.
async fn alternate(context: &Context, cuts: &CutLibrary, mut annealer: Annealer<'_>, share: impl Fn(f64) -> f64) {
    let size = context.problem.graph.node_count as u64;
    let (began, mut rounds) = (context.work(), size * size * if cuts.is_warm() { tune("WARM", 1.0) } else { tune("FIRST", 6.0) } as u64 / 20 + 1);
    annealer.anneal(Length::Rounds(rounds), tune("FHEAT", 0.5)).await;
    let mut effort = context.work() - began;
    let mut tree = BranchAndCut::new(context, cuts);
    while !context.is_proven() {
        let gap = 1.0 - context.bound() / context.best_objective();
        tree.advance(&mut annealer, context.work().saturating_add((effort as f64 / share(gap)) as u64)).await;
        let began = context.work();
        rounds += rounds / 2 + 1;
        annealer.anneal(Length::Rounds(rounds), 1.0).await;
        effort = context.work() - began;
    }
}
