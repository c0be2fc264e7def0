//! Makes tagged streets ready for a plan of cycle lanes.

use serde_json::Value;

use super::tags::{class_of, is_from_osm, name_of};
use super::{StreetClass, is_connector};
use crate::document::{Document, Key, Link, LinkId, NodeId, Origin, Transaction};
use crate::graph::Partition;
use crate::network::{LengthUnit, LinkStatus};

/// The network's field that says whose data it is.
pub const CREDIT: &str = "credit";
pub const OSM_CREDIT: &str = "© OpenStreetMap contributors (ODbL)";
/// With fewer links, mostly between junctions, it may as well be a railway.
const MIN_UNTAGGED_STREETS: usize = 500;
const SAMPLED_LINKS: usize = 100;

pub fn data_of(link: &Link) -> &Value {
    link.extra.get("data").unwrap_or(&Value::Null)
}

fn has_tagged_streets(document: &Document) -> bool {
    let sample = || document.links().values().take(SAMPLED_LINKS);
    sample().filter(|link| class_of(data_of(link)).is_some()).count() * 2 > sample().count()
}

/// Whether it is a town's streets, with places on them or still to come.
pub fn has_streets(document: &Document) -> bool {
    let are_the_users = || document.links().values().all(|link| link.origin == Origin::User);
    let is_of_corners = || document.town_count() * 3 < document.nodes().len() * 2;
    has_tagged_streets(document)
        || (document.links().len() >= MIN_UNTAGGED_STREETS && is_of_corners() && are_the_users())
}

/// The links that a place may hang on: the largest part of those that can be cycled, and if any can, today.
pub fn usable_streets(document: &Document) -> Vec<LinkId> {
    let is_open_today =
        |&link: &LinkId| document.status(link) == LinkStatus::Existing || document.unbuilt(link).is_some();
    let may_be_cycled = |&link: &LinkId| {
        let is_closed =
            document.kind(link).is_none() && class_of(data_of(&document.links()[link])) == Some(StreetClass::Closed);
        !is_closed
            && !is_connector(document, link)
            && (is_open_today(&link) || document.status(link) != LinkStatus::Excluded)
    };
    let mut links: Vec<LinkId> = document.links().ids().filter(may_be_cycled).collect();
    if links.iter().filter(|link| is_open_today(link)).count() * 2 > links.len() {
        links.retain(is_open_today);
    }
    let slots = document.nodes().slot_count();
    let mut parts = Partition::new(slots, slots);
    let ends = |link: LinkId| document.links()[link].ends.map(Key::slot);
    links.iter().for_each(|&link| _ = parts.join(ends(link)[0], ends(link)[1]));
    let mut lengths = vec![0.0; slots];
    links.iter().for_each(|&link| lengths[parts.find(ends(link)[0])] += document.length(link));
    let largest = (0..slots).max_by(|&a, &b| lengths[a].total_cmp(&lengths[b]));
    links.retain(|&link| Some(parts.find(ends(link)[0])) == largest);
    links
}

/// Gives each link that has no kind the one of its tags, and its name, and keeps the largest part that can be cycled.
/// Lengths must be in a known unit. Returns what there is to say.
pub fn plan_for_cycling(document: &mut Transaction) -> Vec<String> {
    let unit = LengthUnit::of(document.about().units.as_ref()).unwrap_or_default();
    let km = |document: &Document| {
        unit.convert(document.links().ids().map(|link| document.length(link)).sum(), LengthUnit::Km)
    };
    if document.links().values().any(|link| is_from_osm(data_of(link))) {
        document.update_about(|about| _ = about.extra.entry(CREDIT).or_insert(OSM_CREDIT.into()));
    }
    let whole = km(document);
    let unclassified = document.links().iter().filter(|(_, link)| link.kind.is_none()).map(|(id, _)| id);
    for id in unclassified.collect::<Vec<_>>() {
        match class_of(data_of(&document.links()[id])).unwrap_or(StreetClass::Quiet) {
            _ if is_connector(document, id) => document.update_link(id, |link| link.time = Some(0.0)),
            StreetClass::Closed => document.remove_link(id),
            class => document.update_link(id, |link| {
                link.kind = Some(class.name().to_owned());
                link.label = link.label.take().or_else(|| name_of(data_of(link)));
            }),
        }
    }
    let open = km(document);
    document.update_about(|about| {
        for class in StreetClass::OPEN {
            about.kinds.entry(class.name().to_owned()).or_insert(class.kind());
        }
    });
    keep_only(document, &usable_streets(document));
    let mut kinds = document.about().kinds.clone();
    kinds.retain(|name, _| document.links().values().any(|link| link.kind.as_ref() == Some(name)));
    document.update_about(|about| about.kinds = kinds);
    let left_out = [(whole - open, "ways that cannot be cycled"), (open - km(document), "streets that join no others")];
    let notes = left_out.into_iter().filter(|&(km, _)| km >= 0.005);
    let notes = notes.map(|(km, what)| format!("Left out {km:.*} km of {what}", if km < 10.0 { 2 } else { 0 }));
    notes.chain(["One-way streets count in both directions".to_owned()]).collect()
}

fn keep_only(document: &mut Transaction, links: &[LinkId]) {
    let mut is_kept = vec![false; document.nodes().slot_count()];
    links.iter().flat_map(|&link| document.links()[link].ends).for_each(|end| is_kept[end.slot()] = true);
    let hangs_on_them = |node: NodeId| {
        let is_held = |link: LinkId| document.links()[link].ends.iter().any(|end| is_kept[end.slot()]);
        document.links_at(node).any(|link| is_connector(document, link) && is_held(link))
    };
    let others = document.nodes().ids().filter(|&node| !is_kept[node.slot()] && !hangs_on_them(node));
    let others: Vec<NodeId> = others.collect();
    document.remove_nodes(&others);
}
