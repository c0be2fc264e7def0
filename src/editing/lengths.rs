//! The one rule for the length of a link that has been given none.
//!
//! It is that of its line on the map. But where most lengths are the user's own, as minutes on a map in
//! kilometres, it is that times the median of their ratios to their lines.

use super::timing::time_new_links;
use crate::document::{LinkId, Measure, Transaction};
use crate::graph::median;

/// A scale this close to 1 comes from rounded lengths, and a blank says as much as an estimate.
const ROUNDING: f64 = 0.01;

/// Estimates the lengths of the `unmeasured` links, and brings earlier estimates up to date. In a timed
/// network it sees that they have a speed.
pub fn follow_map(document: &mut Transaction, unmeasured: &[LinkId]) {
    estimate(document, unmeasured);
    time_new_links(document, unmeasured);
}

fn estimate(document: &mut Transaction, unmeasured: &[LinkId]) {
    let mut unmeasured = unmeasured.to_vec();
    unmeasured.sort_unstable();
    let is_due = |link: LinkId| {
        matches!(document.links()[link].length, Some(Measure::Estimated(_))) || unmeasured.binary_search(&link).is_ok()
    };
    let (due, others): (Vec<LinkId>, Vec<LinkId>) = document.links().ids().partition(|&link| is_due(link));
    if due.is_empty() {
        return;
    }
    let sample = |link: LinkId| (document.links()[link].length.map(Measure::value), document.map_length(link));
    let scale = scale_of_lengths(others.into_iter().map(sample)).unwrap_or(1.0);
    for link in due {
        let Some(line) = document.map_length(link) else { continue };
        let old = document.links()[link].length;
        let needs_estimate = matches!(old, Some(Measure::Estimated(_))) || (scale - 1.0).abs() > ROUNDING;
        let length = needs_estimate.then_some(Measure::Estimated(line * scale));
        if length != old {
            document.update_link(link, |link| link.length = length);
        }
    }
}

/// After a blank length has been typed. Once most are, the other blanks would be in another unit.
pub fn estimate_blanks(document: &mut Transaction) {
    let links = document.links();
    let blanks: Vec<LinkId> = links.ids().filter(|&link| links[link].length.is_none()).collect();
    let given = links.values().filter(|link| matches!(link.length, Some(Measure::Given(_)))).count();
    follow_map(document, if given > blanks.len() { &blanks } else { &[] });
}

/// The given lengths per length on the map, if they outnumber the blank ones. Each sample is a link's
/// given length and that of its line.
pub fn scale_of_lengths(samples: impl Iterator<Item = (Option<f64>, Option<f64>)>) -> Option<f64> {
    let mut ratios = Vec::new();
    let mut blanks = 0;
    for sample in samples {
        match sample {
            (Some(length), Some(line)) if line > 0.0 => ratios.push(length / line),
            (None, _) => blanks += 1,
            _ => {}
        }
    }
    if ratios.len() > blanks { median(ratios) } else { None }
}
