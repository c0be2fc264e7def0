//! The order for a large network, where each stage takes a whole routing to score.
//!
//! It is found from the end: the items whose traffic saves least for the money are built last. They are taken
//! away, as many at a time as the time limit demands, and the trips are routed anew.

use super::by_traffic;
use super::items::Items;
use super::stages::{BuildOrder, Stage};
use crate::graph::LinkSet;
use crate::problem::Problem;
use crate::work::{Meter, without_pausing};

pub fn order(problem: &Problem, given: &LinkSet, items: Items, time_limit: f64) -> BuildOrder {
    let (meter, existing) = (Meter::started(), problem.existing());
    let clock = &meter.clock;
    let today = problem.objective(&existing);
    let (mut open, mut stages, began) = (given | &existing, Vec::new(), clock.seconds());
    let Items { each: mut left, mut last, is_all_scored } = items;
    let optimal = left.len() <= 1 && last.is_empty();
    while !left.is_empty() || !last.is_empty() {
        let (objective, flows) = without_pausing(problem.routed_traffic(&open, &meter));
        by_traffic::sort(problem, &mut left, &flows);
        let seconds_each = (clock.seconds() - began) / (stages.len() + 1) as f64;
        let stages_to_come = ((time_limit - clock.seconds()) / seconds_each).floor().max(0.0) + 1.0;
        let cost = problem.cost(&open);
        let mut links = std::mem::take(&mut last);
        if links.is_empty() {
            let count = if is_all_scored { 1 } else { last_stage_size(problem, &left, stages_to_come) };
            links = left.split_off(left.len() - count).concat();
        }
        links.sort_unstable();
        links.iter().for_each(|&link| open.remove(link));
        stages.push(Stage { links, cost, objective });
    }
    stages.push(Stage { links: Vec::new(), cost: 0.0, objective: today });
    stages.reverse();
    BuildOrder { stages, optimal }
}

/// One item if there is time for that, and else an equal share of the cost.
fn last_stage_size(problem: &Problem, order: &[Vec<usize>], stages: f64) -> usize {
    if stages >= order.len() as f64 {
        return 1;
    }
    let mut kept = order.iter().map(|item| by_traffic::cost_of(problem, item)).sum::<f64>() * (1.0 - 1.0 / stages);
    let is_kept = |item: &&Vec<usize>| {
        kept -= by_traffic::cost_of(problem, item);
        kept > 0.0
    };
    order.len() - order[..order.len() - 1].iter().take_while(is_kept).count()
}
