//! Chooses the link to branch on, by reliability branching (Achterberg, Koch and Martin, 2005).

use super::lp::{Lp, Outcome};
use super::relaxation::is_fractional;
use crate::graph::descending;
use crate::search::Context;

/// A link is probed until its pseudo-cost has this many entries each way.
const RELIABLE: f64 = 1.0;
const PROBE_PIVOTS: usize = 30;
/// The choice is made after this many links in a row fail to beat the best.
const LOOKAHEAD: usize = 4;

/// The mean rise of the bound per unit of y, when a link goes out and when it goes in.
#[derive(Clone, Copy, Default)]
struct PseudoCost {
    sums: [f64; 2],
    counts: [f64; 2],
}

pub struct Brancher {
    pseudo_costs: Vec<PseudoCost>,
    overall: PseudoCost,
}

impl Brancher {
    pub fn new(link_count: usize) -> Self {
        Self {
            pseudo_costs: vec![PseudoCost::default(); link_count],
            overall: PseudoCost { sums: [1.0; 2], counts: [1.0; 2] },
        }
    }

    /// Notes that deciding a link which had `y` raised the LP's objective by `rise`.
    pub fn learn(&mut self, link: usize, y: f64, built: bool, rise: f64) {
        if is_fractional(y) && rise.is_finite() {
            for pseudo_cost in [&mut self.pseudo_costs[link], &mut self.overall] {
                pseudo_cost.sums[usize::from(built)] += rise.max(0.0) / if built { 1.0 - y } else { y }.max(0.1);
                pseudo_cost.counts[usize::from(built)] += 1.0;
            }
        }
    }

    fn expected_rises(&self, link: usize, y: f64) -> [f64; 2] {
        [(0, y), (1, 1.0 - y)].map(|(side, change)| {
            let pseudo_cost =
                if self.pseudo_costs[link].counts[side] > 0.0 { self.pseudo_costs[link] } else { self.overall };
            change * pseudo_cost.sums[side] / pseudo_cost.counts[side]
        })
    }

    /// The undecided link whose two children promise the highest bounds, if any is undecided.
    pub async fn choose(&mut self, context: &Context, lp: &Lp, y: &[f64], cutoff: f64) -> Option<usize> {
        let room = (cutoff - lp.objective()).min(1e6 * (1.0 + lp.objective()));
        let score = |rises: [f64; 2]| rises.iter().map(|rise| rise.min(room).max(room * 1e-5)).product::<f64>();
        let mut ranking: Vec<(f64, usize)> = lp
            .open
            .difference(&lp.built)
            .filter(|&link| is_fractional(y[link]))
            .map(|link| (score(self.expected_rises(link, y[link])), link))
            .collect();
        ranking.sort_by_cached_key(|entry| descending(entry.0));
        let (mut best, mut since_best) = (None::<(f64, usize)>, 0);
        for (mut promise, link) in ranking {
            if self.pseudo_costs[link].counts.iter().any(|&count| count < RELIABLE) {
                let mut rises = [0.0; 2];
                for built in [false, true] {
                    let mut probe = lp.clone();
                    probe.fix(link, built);
                    let is_dead = matches!(probe.solve(cutoff, PROBE_PIVOTS), Outcome::Infeasible(_));
                    let rise = if is_dead { room } else { (probe.objective() - lp.objective()).min(room) };
                    context.spend((probe.pivots() - lp.pivots() + 4) * lp.pivot_work()).await;
                    self.learn(link, y[link], built, rise);
                    rises[usize::from(built)] = rise;
                }
                promise = score(rises);
            }
            since_best += 1;
            if best.is_none_or(|best| promise > best.0) {
                (best, since_best) = (Some((promise, link)), 0);
            }
            if since_best >= LOOKAHEAD {
                break;
            }
        }
        // With every y whole the LP is in numerical trouble, and a built link is what tells the children apart.
        let any_free = || lp.open.difference(&lp.built).max_by(|&a, &b| y[a].total_cmp(&y[b]));
        best.map(|best| best.1).or_else(any_free)
    }
}
