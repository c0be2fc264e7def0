//! Chooses the link to branch on, by reliability branching (Achterberg, Koch and Martin, 2005).

use super::lp::{Lp, Outcome};
use super::relaxation::is_fractional;
use crate::search::Context;

/// A link is probed until its record has this many entries each way.
const RELIABLE: f64 = 2.0;
const PROBE_PIVOTS: usize = 30;
/// The choice is made after this many links in a row fail to beat the best.
const LOOKAHEAD: usize = 4;

/// The mean rise of the bound per unit of share, when a link goes out and when it goes in.
#[derive(Clone, Copy, Default)]
struct Record {
    sums: [f64; 2],
    counts: [f64; 2],
}

pub struct Brancher {
    records: Vec<Record>,
    overall: Record,
}

impl Brancher {
    pub fn new(link_count: usize) -> Self {
        Self { records: vec![Record::default(); link_count], overall: Record { sums: [1.0; 2], counts: [1.0; 2] } }
    }

    /// Notes that deciding a link which had `share` raised the LP's objective by `rise`.
    pub fn learn(&mut self, link: usize, share: f64, built: bool, rise: f64) {
        if is_fractional(share) && rise.is_finite() {
            for record in [&mut self.records[link], &mut self.overall] {
                record.sums[usize::from(built)] += rise.max(0.0) / if built { 1.0 - share } else { share }.max(0.1);
                record.counts[usize::from(built)] += 1.0;
            }
        }
    }

    fn expected_rises(&self, link: usize, share: f64) -> [f64; 2] {
        [(0, share), (1, 1.0 - share)].map(|(side, change)| {
            let record = if self.records[link].counts[side] > 0.0 { self.records[link] } else { self.overall };
            change * record.sums[side] / record.counts[side]
        })
    }

    /// The undecided link whose two children promise the highest bounds, if any is undecided.
    pub async fn choose(&mut self, context: &Context, lp: &Lp, shares: &[f64], cutoff: f64) -> Option<usize> {
        let room = (cutoff - lp.objective()).min(1e6 * (1.0 + lp.objective()));
        let score = |rises: [f64; 2]| rises.iter().map(|rise| rise.min(room).max(room * 1e-5)).product::<f64>();
        let mut ranking: Vec<(f64, usize)> = lp
            .open
            .difference(&lp.built)
            .filter(|&link| is_fractional(shares[link]))
            .map(|link| (score(self.expected_rises(link, shares[link])), link))
            .collect();
        ranking.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut best, mut since_best) = (None::<(f64, usize)>, 0);
        for (mut promise, link) in ranking {
            if self.records[link].counts.iter().any(|&count| count < RELIABLE) {
                let mut rises = [0.0; 2];
                for built in [false, true] {
                    let mut probe = lp.clone();
                    probe.fix(link, built);
                    let is_dead = matches!(probe.solve(cutoff, PROBE_PIVOTS), Outcome::Infeasible(_));
                    let rise = if is_dead { room } else { (probe.objective() - lp.objective()).min(room) };
                    context.spend((probe.pivots() - lp.pivots() + 4) * lp.pivot_work()).await;
                    self.learn(link, shares[link], built, rise);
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
        // With whole shares the LP is in numerical trouble, and a built link is what tells the children apart.
        let any_free = || lp.open.difference(&lp.built).max_by(|&a, &b| shares[a].total_cmp(&shares[b]));
        best.map(|best| best.1).or_else(any_free)
    }
}
