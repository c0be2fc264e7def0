//! How `local-search`, `branch-and-cut` and `auto` divide their effort.

use super::cache::Cache;
use super::heuristics::Heuristics;
use super::provers::Provers;
use crate::arborescence::{self, ArborescenceSearch};
use crate::branch_and_cut::{BranchAndCut, CutPool, is_in_reach};
use crate::graduation::{self, Graduation};
use crate::local_search::{self, Annealer, Length};
use crate::paper;
use crate::problem::Problem;
use crate::search::Context;

/// Local search's effort, relative to the tree's, while a proof is likely.
const MIN_EFFORT: f64 = 0.07;
/// The same where none is.
const MAX_EFFORT: f64 = 3.0;
/// At this many towns, local search's effort is a quarter of the gap. It grows with the size's fourth power.
const PIVOT_SIZE: f64 = 20.0;
/// Among spanning trees, rounding a relaxation finds little, so local search gets at least this many times the gap.
const TREE_EFFORT_PER_GAP: f64 = 12.0;
/// The relative temperature of a descent that only polishes, of a first turn, and of one that may forget the incumbent.
const COLD: f64 = 0.1;
const WARM: f64 = 0.5;
const HOT: f64 = 1.0;
/// `local-search` takes this many rounds a town by default, while rounds x nodes x towns stays under the cap.
const ROUNDS_PER_TOWN: u64 = 500;
const MAX_DEFAULT_WORK: u64 = 3_000_000_000;
/// Graduation's rounds before any other method starts: where it only gives them a first plan, and where it leads.
const HELPING_ROUNDS: f64 = 1.0;
const LEADING_ROUNDS: f64 = 12.0;
/// Its rounds where neither time nor `iterations` ends them.
const DEFAULT_GRADUATIONS: u64 = 40;
const MAX_DISTANCES_TO_ANNEAL: usize = 100_000;

/// The first plan and bounds of every search that works with a table of distances.
pub async fn prepare(context: &Context, cache: &Cache) {
    keep_quick_plan(context, cache);
    raise_first_bounds(context).await;
}

fn keep_quick_plan(context: &Context, cache: &Cache) {
    let archive = cache.archive(context.params.budget_kind);
    let has_start = archive.borrow().best(context.budget).is_some_and(|known| known.price > context.budget.0 / 2.0);
    if !has_start && !context.problem.is_large() {
        local_search::grow(context);
    }
}

async fn raise_first_bounds(context: &Context) {
    context.raise_bound_to_full().await;
    paper::raise_simple_bound(context).await;
}

pub async fn local_search(context: &Context, cache: &Cache) {
    let Some(mut annealer) = open(context, cache).await else { return };
    annealer.anneal(length(context), HOT).await;
}

pub async fn branch_and_cut(context: &Context, cache: &Cache) {
    let cuts = &cache.cuts;
    if !is_in_reach(&context.problem) {
        local_search(context, cache).await;
    } else if !context.params.warm_start {
        BranchAndCut::new(context, cuts, None).advance(Some(&mut Annealer::new(context)), u64::MAX).await;
    } else if let Some(annealer) = open(context, cache).await {
        let heuristics = Heuristics::new(context, annealer, None);
        alternate(context, Provers::new(context, cuts, false), heuristics, |_| MIN_EFFORT).await;
    }
}

pub async fn auto(context: &Context, cache: &Cache) {
    let problem = &*context.problem;
    keep_quick_plan(context, cache);
    if is_for_graduation_alone(problem) {
        graduation(context, cache, context.params.time_limit.is_finite().then_some(f64::INFINITY)).await;
        return;
    }
    let mut leader = None;
    if graduation::helps(problem) {
        let leads = graduation::leads(problem);
        let rounds = if leads { LEADING_ROUNDS } else { HELPING_ROUNDS };
        leader = graduation(context, cache, Some(rounds)).await.filter(|_| leads);
    }
    if context.is_proven() {
        return;
    }
    raise_first_bounds(context).await;
    if let Some(annealer) = open(context, cache).await {
        Box::pin(share_effort(context, &cache.cuts, Heuristics::new(context, annealer, leader))).await;
    }
}

/// The least effort that gives a plan worth having. It ends by itself.
pub async fn first_good_plan(context: &Context, cache: &Cache) {
    keep_quick_plan(context, cache);
    if graduation::leads(&context.problem) || graduation::helps(&context.problem) {
        graduation(context, cache, Some(HELPING_ROUNDS)).await;
        return;
    }
    raise_first_bounds(context).await;
    if let Some(mut annealer) = open(context, cache).await {
        annealer.anneal(Length::Rounds(context.problem.graph.town_count as u64), COLD).await;
    }
}

/// Where no bound is in reach, and a round of local search would take as long as dozens of routings.
fn is_for_graduation_alone(problem: &Problem) -> bool {
    let has_prover = is_in_reach(problem) || arborescence::is_in_reach(problem);
    let is_slow_to_anneal = problem.graph.node_count * problem.graph.town_count > MAX_DISTANCES_TO_ANNEAL;
    problem.is_large() || (graduation::leads(problem) && is_slow_to_anneal && !has_prover)
}

/// Returns it to go on with, unless the search is proven.
pub async fn graduation<'a>(context: &'a Context, cache: &'a Cache, rounds: Option<f64>) -> Option<Graduation<'a>> {
    let mut graduation = cache.open_graduation(context).await?;
    graduation.keep_rough_plan().await;
    while !context.is_proven() && (graduation.rounds() as f64) < rounds.unwrap_or(DEFAULT_GRADUATIONS as f64) {
        graduation.round().await;
    }
    Some(graduation)
}

async fn share_effort(context: &Context, cuts: &CutPool, mut heuristics: Heuristics<'_>) {
    let size = context.problem.graph.town_count;
    // With no time limit, a search that is far from any proof must still end.
    let is_endless = context.params.time_limit.is_infinite();
    let may_use_arborescence =
        arborescence::is_in_reach(&context.problem) && !is_endless && context.best_objective().is_finite();
    if is_in_reach(&context.problem) || may_use_arborescence {
        // The larger the network and its gap, the less likely a proof, and the more local search can still find.
        let per_gap = ((size as f64 / PIVOT_SIZE).powi(4) / 4.0).max(if heuristics.annealer.relies_on_exchange() {
            TREE_EFFORT_PER_GAP
        } else {
            0.0
        });
        let effort = |gap: f64| (gap * per_gap).clamp(MIN_EFFORT, MAX_EFFORT);
        return alternate(context, Provers::new(context, cuts, true), heuristics, effort).await;
    }
    let mut rounds = size as u64 / 8 + 1;
    while let Some(graduation) = &heuristics.graduation {
        if context.is_proven() || (is_endless && graduation.rounds() >= DEFAULT_GRADUATIONS) {
            return;
        }
        heuristics.take_turn(rounds, WARM).await;
        rounds += rounds / 2 + 1;
    }
    let annealer = &mut heuristics.annealer;
    annealer.anneal(Length::Rounds(size as u64), COLD).await;
    annealer.anneal(if is_endless { default_length(context) } else { Length::UntilTimeLimit }, HOT).await;
}

pub async fn arborescence(context: &Context, cache: &Cache) {
    context.raise_bound_to_full().await;
    let Some(mut annealer) = open(context, cache).await else { return };
    if arborescence::is_in_reach(&context.problem) && context.best_objective().is_finite() {
        ArborescenceSearch::new(context).await.advance(&mut annealer, u64::MAX).await;
    } else {
        Box::pin(share_effort(context, &cache.cuts, Heuristics::new(context, annealer, None))).await;
    }
}

pub async fn exchange(context: &Context, cache: &Cache) {
    context.raise_bound_to_full().await;
    let Some(mut annealer) = open(context, cache).await else { return };
    let graph = &context.problem.graph;
    let work_per_round = (graph.node_count * (graph.town_count + 50) * 10) as u64;
    let rounds = if let Length::Rounds(rounds) = length(context) { rounds } else { u64::MAX };
    annealer.exchange(rounds.saturating_mul(work_per_round)).await;
}

fn length(context: &Context) -> Length {
    match context.params.iterations {
        Some(f64::INFINITY) => Length::UntilTimeLimit,
        Some(rounds) => Length::Rounds(rounds as u64),
        None => default_length(context),
    }
}

/// A few tenths of a second's worth for small networks, and some seconds' for large ones.
fn default_length(context: &Context) -> Length {
    let graph = &context.problem.graph;
    let (nodes, towns) = (graph.node_count as u64, graph.town_count as u64);
    Length::Rounds((ROUNDS_PER_TOWN * towns).min(MAX_DEFAULT_WORK / (nodes * towns + 1)))
}

/// Gives the search its first incumbent. `None` if that is already proven.
async fn open<'a>(context: &'a Context, cache: &Cache) -> Option<Annealer<'a>> {
    let problem = &*context.problem;
    cache.recall(context).await;
    let known = context.best();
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

/// Takes turns of growing length, in which local search gets `effort(gap)` of the provers' effort.
async fn alternate(
    context: &Context,
    mut provers: Provers<'_>,
    mut heuristics: Heuristics<'_>,
    effort: impl Fn(f64) -> f64,
) {
    // Below the price of the cheapest network known, only branch-and-cut can find one to start from.
    while context.best_objective().is_infinite() && !context.is_proven() {
        provers.advance(&mut heuristics.annealer, context.work() + 1).await;
    }
    let size = context.problem.graph.town_count as u64;
    let mut rounds = size * size / 4 + 1;
    let mut temperature = WARM;
    while !context.is_proven() {
        let began = context.work();
        heuristics.take_turn(rounds, temperature).await;
        let turn = (context.work() - began + 1_000) as f64 / effort(1.0 - context.bound() / context.best_objective());
        provers.advance(&mut heuristics.annealer, context.work().saturating_add(turn as u64)).await;
        rounds += rounds / 2 + 1;
        temperature = HOT;
    }
}
