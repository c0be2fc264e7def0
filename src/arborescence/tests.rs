//! The bound, against `microlp` on the same LP and against enumeration with any multipliers.

use std::sync::Arc;

use microlp::{ComparisonOp, OptimizationDirection, Variable};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::iterate::Iterate;
use super::model::{Choices, Model};
use crate::document::Candidates;
use crate::editing::random_network;
use crate::network::LinkStatus;
use crate::problem::{BudgetKind, Problem};
use crate::search::{Budget, Context, Params};

fn finish<T>(work: impl Future<Output = T>) -> T {
    let (mut work, mut waker) = (std::pin::pin!(work), std::task::Context::from_waker(std::task::Waker::noop()));
    loop {
        if let std::task::Poll::Ready(result) = work.as_mut().poll(&mut waker) {
            return result;
        }
    }
}

/// Six nodes with ten links or so, and at random, costs, weights, statuses and the fields of version 2.
fn context(random: &mut Pcg32, scales: &[f64]) -> Context {
    let mut network = random_network(6, Candidates::Nearby, Some(random.random())).unwrap();
    network.links.truncate(11);
    let number = |random: &mut Pcg32| scales.choose(random).unwrap() * f64::from(random.random_range(1..10));
    for link in 0..network.links.len() {
        (network.links[link].length, network.links[link].cost) = (Some(number(random)), Some(number(random)));
        network.links[link].status = random.random_bool(0.1).then_some(LinkStatus::Existing);
        network.set_unbuilt_length(link, random.random_bool(0.15).then(|| 3.0 * number(random))).unwrap();
    }
    for node in 0..6 {
        network.nodes[node].weight = Some(number(random));
        network.set_junction(node, node > 1 && random.random_bool(0.2)).unwrap();
    }
    let problem = Problem::new(&network).unwrap();
    let range = problem.budget_range(BudgetKind::Cost);
    let least = range.min.unwrap_or(range.max);
    let budget = Budget(least + (range.max - least) * random.random_range(0.0..0.3));
    Context::new(Arc::new(problem), budget, Params::default())
}

async fn advance(iterate: &mut Iterate, context: &Context, model: &Model, choices: &Choices, renewals: usize) {
    let arcs = model.arcs(choices);
    for _ in 0..renewals {
        iterate.renew(context, model, choices, &arcs).await;
        for _ in 0..20 {
            iterate.round(context, model).await;
        }
    }
}

/// The relaxation as the module's head states it.
fn relaxation(context: &Context) -> f64 {
    let (problem, graph) = (&*context.problem, &context.problem.graph);
    let mut lp = microlp::Problem::new(OptimizationDirection::Minimize);
    let y: Vec<Variable> =
        (0..graph.edges.len()).map(|link| lp.add_var(0.0, (f64::from(u8::from(problem.fixed[link])), 1.0))).collect();
    lp.add_constraint(y.iter().copied().zip(context.prices().iter().copied()), ComparisonOp::Le, context.budget.0);
    let always = lp.add_var(0.0, (1.0, 1.0));
    let built = graph.edges.iter().zip(y).map(|(edge, y)| (edge.a, edge.b, edge.length, y));
    let slow = graph
        .slow_links()
        .ones()
        .map(|link| (graph.edges[link].a, graph.edges[link].b, graph.unbuilt_length(link), always));
    let arcs: Vec<_> = built.chain(slow).flat_map(|(a, b, length, y)| [(a, b, length, y), (b, a, length, y)]).collect();
    let mut trees: Vec<Vec<Variable>> = Vec::new();
    for root in 0..graph.town_count {
        let x: Vec<_> = arcs.iter().map(|arc| lp.add_var(0.0, (0.0, f64::from(u8::from(arc.1 != root))))).collect();
        for arc in (0..arcs.len()).step_by(2) {
            lp.add_constraint([(x[arc], 1.0), (x[arc + 1], 1.0), (arcs[arc].3, -1.0)], ComparisonOp::Le, 0.0);
        }
        for node in (0..graph.node_count).filter(|&node| node != root) {
            let entering = arcs.iter().zip(&x).filter(|(arc, _)| arc.1 == node).map(|(_, &x)| (x, 1.0));
            lp.add_constraint(entering, if graph.is_town(node) { ComparisonOp::Eq } else { ComparisonOp::Le }, 1.0);
        }
        trees.push(x);
    }
    for (source, target) in (0..graph.town_count).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let flows: Vec<_> =
            arcs.iter().map(|arc| lp.add_var(problem.weights()[source][target] * arc.2, (0.0, 1.0))).collect();
        for (arc, &flow) in flows.iter().enumerate() {
            for x in [trees[source][arc], trees[target][arc ^ 1]] {
                lp.add_constraint([(flow, 1.0), (x, -1.0)], ComparisonOp::Le, 0.0);
            }
        }
        for node in (0..graph.node_count).filter(|&node| node != target) {
            let at_node = arcs.iter().zip(&flows).filter(|(arc, _)| arc.0 == node || arc.1 == node);
            let outflow = at_node.map(|(arc, &flow)| (flow, if arc.0 == node { 1.0 } else { -1.0 }));
            lp.add_constraint(outflow, ComparisonOp::Eq, f64::from(u8::from(node == source)));
        }
    }
    lp.solve().unwrap().into_solution().unwrap().objective()
}

#[test]
fn the_bound_rises_to_the_optimum_of_the_lp_and_no_further() {
    let mut fractional = 0;
    for seed in 0..60 {
        let context = context(&mut Pcg32::seed_from_u64(seed), &[1.0]);
        let (problem, model) = (&*context.problem, Model::new(&context.problem, context.prices()));
        let choices = Choices { built: problem.fixed.clone(), open: problem.allowed.clone() };
        let (optimum, arcs) = (relaxation(&context), model.arcs(&choices));
        let mut iterate = finish(Iterate::new(&context, &model, context.budget.0));
        let reaches_it = (0..1_000).any(|_| {
            finish(advance(&mut iterate, &context, &model, &choices, 10));
            let bound =
                finish(iterate.multipliers().certify(&context, &model, &choices, &arcs, context.budget.0)).bound;
            assert!(bound <= optimum * (1.0 + 1e-9), "seed {seed}: {bound} for {optimum}");
            bound >= optimum * (1.0 - 1e-4)
        });
        assert!(reaches_it, "seed {seed}");
        fractional += usize::from(optimum > problem.full_objective() * 1.01);
    }
    assert!(fractional > 30, "only {fractional} of the budgets mattered");
}

#[test]
fn no_multipliers_put_the_bound_or_a_slope_above_enumeration() {
    let (mut tight, spoilers) = (0, [0.0, -1.0, 1e-40, 1e20, 3e38, f32::INFINITY, f32::NAN]);
    for seed in 0..1_500 {
        let random = &mut Pcg32::seed_from_u64(seed);
        let scales: &[f64] = [&[1.0][..], &[0.0, 1.0], &[1e-9, 1.0, 1e9], &[1e-40], &[1e50, 1e45]][seed as usize % 5];
        let context = context(random, scales);
        let (problem, model) = (&*context.problem, Model::new(&context.problem, context.prices()));
        let mut choices = Choices { built: problem.fixed.clone(), open: problem.allowed.clone() };
        problem.candidates().filter(|_| random.random_bool(0.1)).for_each(|link| choices.decide(link, link % 2 == 0));
        let mut iterate = finish(Iterate::new(&context, &model, context.budget.0));
        finish(advance(&mut iterate, &context, &model, &choices, *[1, 5, 30].choose(random).unwrap()));
        let (noise, chance) = (*[0.0, 1e-3, 1.0].choose(random).unwrap(), *[0.0, 0.02].choose(random).unwrap());
        let flows = iterate.bundles.iter_mut().flat_map(|bundle| &mut bundle.flows);
        for value in flows.flat_map(|flow| [&mut flow.alpha, &mut flow.beta]).chain(&mut iterate.mu).flatten() {
            *value = if random.random_bool(chance) {
                *spoilers.choose(random).unwrap()
            } else {
                *value + noise * random.random_range(-1.0..1.0)
            };
        }
        let certificate =
            finish(iterate.multipliers().certify(&context, &model, &choices, &model.arcs(&choices), context.budget.0));
        let free: Vec<usize> = choices.free().collect();
        for set in 0..1_u32 << free.len() {
            let chosen = free.iter().enumerate().filter(|(at, _)| set >> at & 1 == 1).map(|(_, &link)| link);
            let links = problem.graph.link_set(choices.built.ones().chain(chosen));
            if context.price(&links) <= context.budget.0 {
                let against = free.iter().map(|&link| if links[link] { 1.0 } else { -1.0 } * certificate.slopes[link]);
                let (bound, objective) = (certificate.bound + against.fold(0.0, f64::max), problem.objective(&links));
                assert!(bound <= objective * (1.0 + 1e-12), "seed {seed}: {bound} for {objective}");
                tight += usize::from(bound > 0.0 && bound > objective * 0.99);
            }
        }
    }
    assert!(tight > 300, "only {tight} of the bounds were near a network");
}
