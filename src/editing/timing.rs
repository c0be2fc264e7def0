//! Keeps a timed network whole as it grows.

use crate::document::{DEFAULT_KIND, LinkId, Origin, Transaction};
use crate::graph::median;
use crate::network::LengthUnit;
use crate::network::geometry::significant;

/// In a timed network, those of these links that have no speed get the usual one of the others.
pub fn time_new_links(document: &mut Transaction, links: &[LinkId]) {
    let untimed: Vec<LinkId> = links.iter().copied().filter(|&link| document.time(link).is_none()).collect();
    if untimed.is_empty() || !document.is_timed() {
        return;
    }
    let pace = |link: LinkId| Some(document.time(link)? / document.length(link)).filter(|pace| pace.is_normal());
    let pace = median(document.links().ids().filter_map(pace).collect()).unwrap_or(1.0);
    let of_default_kind = document.links().ids().filter(|&link| document.kind_name(link) == DEFAULT_KIND);
    let has_default_to_itself = of_default_kind.count() <= untimed.len();
    if let Some(unit) = LengthUnit::of(document.about().units.as_ref()) {
        document.update_about(|about| {
            let rate = median(about.kinds.values().filter_map(|kind| kind.cost_rate).collect());
            let kind = about.kinds.entry(DEFAULT_KIND.to_owned()).or_default();
            kind.speed.get_or_insert(significant(unit.convert(60.0 / pace, LengthUnit::Km), 3));
            kind.cost_rate = kind.cost_rate.or(rate.filter(|_| has_default_to_itself));
        });
    }
    for &link in &untimed {
        if document.time(link).is_none() {
            let time = significant(pace * document.length(link), 4);
            document.update_link(link, |link| (link.time, link.origin) = (Some(time), Origin::User));
        }
    }
}
