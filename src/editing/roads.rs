//! "Never" keeps today's road. The network's `unbuiltFactor` skips excluded links, so they get a length of their own.

use crate::document::{LinkId, Transaction};
use crate::network::LinkStatus;

/// For a link that has just been given its status.
pub fn keep_road(document: &mut Transaction, link: LinkId) {
    if !document.links()[link].is_erased() && document.unbuilt(link).is_none() {
        document.update_link(link, |link| link.estimated.unbuilt_length = true);
    }
}

/// Brings the roads that are kept up to date, and drops those that are no longer needed.
pub fn follow_roads(document: &mut Transaction, links: &[LinkId]) {
    for &link in links {
        if document.links()[link].estimated.unbuilt_length {
            let has_road_by_kind =
                document.kind(link).is_some_and(|kind| kind.unbuilt_speed.or(kind.unbuilt_factor).is_some());
            let is_needed = document.status(link) == LinkStatus::Excluded && !has_road_by_kind;
            let length =
                document.about().unbuilt_factor.filter(|_| is_needed).map(|factor| factor * document.length(link));
            document.update_link(link, |link| {
                (link.unbuilt_length, link.estimated.unbuilt_length) = (length, length.is_some());
            });
        }
    }
}
