//! Takes over what files have added to a copy of the document.

use std::collections::HashSet;

use super::candidates::follow_geometry;
use super::edit::change;
use super::imported::{LinkMeaning, make_slow};
use super::sea::Sea;
use crate::document::{About, Candidates, Document, Key, Link, LinkId, Measure, NodeId, Patch, Row, Transaction};
use crate::error::Result;
use crate::network::LinkStatus;

/// `extended` has those of the document's links that stay, in their order, and then the new ones. `meaning`
/// is for its links with the `undecided` indices.
pub fn merge(
    document: &mut Document,
    extended: &Document,
    undecided: &[usize],
    meaning: LinkMeaning,
    sea: Option<&dyn Sea>,
) -> Result<Patch> {
    change(document, sea, |document| {
        let existing = document.links().iter().filter(|(_, link)| exists(link));
        let lengths_today: Vec<(LinkId, f64)> = existing.map(|(id, _)| (id, document.length(id))).collect();
        let links = take_over(document, extended);
        let undecided: Vec<LinkId> = undecided.iter().map(|&index| links[index]).collect();
        if document.about().kinds.is_empty() {
            let (kept, asked): (HashSet<_>, HashSet<_>) = (links.iter().collect(), undecided.iter().collect());
            for (id, today) in lengths_today.into_iter().filter(|(id, _)| kept.contains(id)) {
                let is_proposed =
                    if asked.contains(&id) { meaning != LinkMeaning::Existing } else { !exists(&document.links()[id]) };
                if is_proposed && document.length(id) < today {
                    make_upgrade(document, id, today);
                }
            }
        }
        for link in undecided {
            match meaning {
                LinkMeaning::Candidate => {}
                LinkMeaning::Existing => document.update_link(link, |link| link.status = Some(LinkStatus::Existing)),
                LinkMeaning::Slow => make_slow(document, link),
            }
        }
        follow_geometry(document)
    })
}

fn exists(link: &Link) -> bool {
    link.status == Some(LinkStatus::Existing)
}

/// A shorter proposal leaves the link as it is `today`, until it is built.
fn make_upgrade(document: &mut Transaction, link: LinkId, today: f64) {
    document.update_link(link, |link| {
        link.status = link.status.filter(|&status| status != LinkStatus::Existing);
        link.unbuilt_length = Some(today);
    });
}

/// Links that come with no cost are most likely there already, where the planner proposes the candidates or they
/// only repeat existing ones.
pub fn likely_meaning(document: &Document, extended: &Document, undecided: &[usize]) -> LinkMeaning {
    let links: Vec<&Link> = extended.links().values().collect();
    let has_costs = undecided.iter().any(|&index| matches!(links[index].cost, Some(Measure::Given(_))));
    let all_exist = !undecided.is_empty() && undecided.iter().all(|&index| exists(links[index]));
    if has_costs || (document.about().rules.candidates == Candidates::Manual && !all_exist) {
        LinkMeaning::Candidate
    } else {
        LinkMeaning::Existing
    }
}

/// Returns the id that each of `extended`'s links has in the document.
fn take_over(document: &mut Transaction, extended: &Document) -> Vec<LinkId> {
    document.update_about(|about| *about = About { rules: about.rules, ..extended.about().clone() });
    let mut nodes: Vec<NodeId> = Vec::with_capacity(extended.nodes().len());
    for node in extended.nodes().values() {
        let id = document.find_node(&node.id).unwrap_or_else(|| document.add_node(node.clone()));
        document.update_node(id, |own| own.clone_from(node));
        nodes.push(id);
    }
    let indices = extended.nodes().indices();
    let own_ends = |ends: [NodeId; 2]| ends.map(|end| nodes[indices[end.slot()]]);
    let mut links = Vec::with_capacity(extended.links().len());
    let mut known = document.links().ids().collect::<Vec<_>>().into_iter();
    let mut gone = Vec::new();
    for link in extended.links().values() {
        let link = Link { ends: own_ends(link.ends), ..link.clone() };
        let stays = |id: &LinkId| {
            let has_same_ends = document.links()[*id].ends.iter().all(|end| link.ends.contains(end));
            gone.extend((!has_same_ends).then_some(*id));
            has_same_ends
        };
        let id = known.find(stays).unwrap_or_else(|| document.add_link(link.clone()));
        document.update_link(id, |own| *own = link);
        links.push(id);
    }
    gone.into_iter().chain(known).for_each(|link| document.remove_link(link));
    let rows = extended.rows().values().map(|row| Row { ends: own_ends(row.ends), ..row.clone() });
    if !rows.clone().eq(document.rows().values().cloned()) {
        document.retain_rows(|_| false);
        rows.for_each(|row| document.add_row(row));
    }
    let is_replaced = |&node: &NodeId| extended.find_node(&document.nodes()[node].id).is_none();
    let replaced: Vec<NodeId> = document.nodes().ids().filter(is_replaced).collect();
    document.remove_nodes(&replaced);
    links
}
