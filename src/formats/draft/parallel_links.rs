//! What becomes of several links between the same two nodes.

use serde_json::Value;

use super::Draft;
use crate::error::quoted;
use crate::formats::counted;
use crate::graph::ascending;
use crate::network::lengths::lengths_on_map;
use crate::network::version::UNBUILT_LENGTH;
use crate::network::{Link, LinkStatus, MAX_LINKS, check_count};
use crate::streets::class_of;

fn exists(link: &Link) -> bool {
    link.status == Some(LinkStatus::Existing)
}

fn price(link: &Link) -> f64 {
    link.cost.or(link.length).unwrap_or_default()
}

/// Whether both may be built, and the shorter costs more.
fn is_a_trade_off(one: &Link, other: &Link) -> bool {
    let is_priced = |link: &Link| link.length.is_some() && !exists(link) && link.status != Some(LinkStatus::Excluded);
    let is_shorter_and_dearer = |a: &Link, b: &Link| a.length < b.length && price(a) > price(b);
    is_priced(one) && is_priced(other) && (is_shorter_and_dearer(one, other) || is_shorter_and_dearer(other, one))
}

impl Draft {
    /// Of two links between the same nodes the shorter stays, but never an excluded one in place of another.
    /// One that exists, or is cheaper, is set aside until [`Self::settle_upgrades`]. Files of version 3 keep all.
    pub fn add_link(&mut self, mut link: Link) -> Result<(), String> {
        let index = |id: &String| self.ids.get(id).copied().ok_or_else(|| format!("no node has the id {}", quoted(id)));
        let (a, b) = (index(&link.source)?, index(&link.target)?);
        if a == b {
            self.tally.loops += 1;
            return Ok(());
        }
        let next = self.network.links.len();
        let class = self.streets.as_ref().and_then(|_| class_of(link.extra.get("data")?));
        let at = *self.link_between.entry((a.min(b), a.max(b), class)).or_insert(next);
        let is_version_2 = self.network.has_version(2);
        let Some(known) = self.network.links.get_mut(at).filter(|_| self.stated_version < 3) else {
            check_count("links", next + 1, MAX_LINKS).map_err(|error| error.cause)?;
            self.network.links.push(link);
            return Ok(());
        };
        self.tally.merged += 1;
        if exists(known) == exists(&link) {
            if is_a_trade_off(known, &link) {
                if link.length < known.length {
                    std::mem::swap(known, &mut link);
                }
                self.cheaper_parallels.entry(at).or_default().push(link);
            } else {
                merge(known, link, is_version_2);
            }
            return Ok(());
        } else if exists(known) {
            std::mem::swap(known, &mut link);
        }
        match self.existing_parallels.get_mut(&at) {
            Some(existing) => merge(existing, link, is_version_2),
            None => _ = self.existing_parallels.insert(at, link),
        }
        Ok(())
    }

    /// Those for which no other is as short and as cheap.
    fn keep_cheaper_parallels(&mut self) {
        let mut count = 0;
        for (at, mut others) in std::mem::take(&mut self.cheaper_parallels) {
            let today = self.existing_parallels.get(&at).and_then(|existing| existing.length);
            others.retain(|link| today.is_none_or(|today| link.length < Some(today)));
            others.sort_by_cached_key(|link| ascending(price(link)));
            others.sort_by_cached_key(|link| ascending(link.length.unwrap_or_default()));
            let mut cheapest = at;
            for link in others {
                if price(&link) < price(&self.network.links[cheapest]) {
                    cheapest = self.network.links.len();
                    self.network.links.push(link);
                    count += 1;
                } else {
                    let is_version_2 = self.network.has_version(2);
                    merge(&mut self.network.links[cheapest], link, is_version_2);
                }
            }
        }
        self.tally.merged -= count;
        if count > 0 {
            self.warn(format!(
                "Kept {} beside a shorter one between the same two towns, as it is cheaper",
                counted(count, "link")
            ));
        }
    }

    /// Once every link has its length, as the version changes what a blank one means.
    pub(super) fn allow_parallel_links(&mut self) {
        let may_have_any =
            self.link_between.len() < self.network.links.len() || self.link_between.keys().any(|key| key.2.is_some());
        if may_have_any && self.network.has_parallel_links() {
            self.network.raise_to(3);
        }
    }

    /// A link that would be shorter than the existing one beside it is an upgrade of that. Any other adds nothing.
    pub(super) fn settle_upgrades(&mut self) {
        self.keep_cheaper_parallels();
        let parallels = std::mem::take(&mut self.existing_parallels);
        let on_map = if parallels.is_empty() { Vec::new() } else { lengths_on_map(&self.network) };
        let mut upgrades = Vec::new();
        for (at, existing) in parallels {
            let link = &mut self.network.links[at];
            match (link.length.or(on_map[at]), existing.length.or(on_map[at])) {
                (Some(length), Some(today)) if length < today && link.status != Some(LinkStatus::Excluded) => {
                    upgrades.push((at, today));
                }
                _ => *link = existing,
            }
        }
        if !upgrades.is_empty() {
            self.tally.merged -= upgrades.len();
            self.warn(format!(
                "Read {} beside a longer one that exists as an upgrade of it",
                counted(upgrades.len(), "link")
            ));
            self.network.raise_version();
        }
        for (at, today) in upgrades {
            self.network.links[at].extra.insert(UNBUILT_LENGTH.to_owned(), today.into());
        }
    }
}

fn merge(known: &mut Link, mut link: Link, is_version_2: bool) {
    let is_required = [known.status, link.status].contains(&Some(LinkStatus::Required));
    let unbuilt = [&*known, &link].map(|link| link.extra.get(UNBUILT_LENGTH).and_then(Value::as_f64));
    let unbuilt = unbuilt.into_iter().flatten().reduce(f64::min).filter(|_| is_version_2);
    let rank = |link: &Link| {
        (
            link.status == Some(LinkStatus::Excluded),
            link.length.unwrap_or(f64::INFINITY),
            link.cost.unwrap_or(f64::INFINITY),
        )
    };
    if rank(&link) < rank(known) {
        std::mem::swap(known, &mut link);
    }
    // A row with no length is no rival, and only says more of the same link.
    if link.length.is_none() {
        known.cost = known.cost.or(link.cost);
        known.extra.extend(link.extra.shift_remove_entry("data").filter(|_| !known.extra.contains_key("data")));
    }
    known.status = is_required.then_some(LinkStatus::Required).or(known.status);
    known.extra.extend(unbuilt.map(|length| (UNBUILT_LENGTH.to_owned(), length.into())));
}
