//! Takes over what files have added to a copy of the document.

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
        let links = take_over(document, extended);
        for link in undecided.iter().map(|&index| links[index]) {
            match meaning {
                LinkMeaning::Candidate => {}
                LinkMeaning::Existing => document.update_link(link, |link| link.status = Some(LinkStatus::Existing)),
                LinkMeaning::Slow => make_slow(document, link),
            }
        }
        follow_geometry(document)
    })
}

/// Where the planner proposes the candidates, links that come with no cost are most likely there already.
pub fn likely_meaning(document: &Document, extended: &Document, undecided: &[usize]) -> LinkMeaning {
    let links: Vec<&Link> = extended.links().values().collect();
    let has_costs = undecided.iter().any(|&index| matches!(links[index].cost, Some(Measure::Given(_))));
    if has_costs || document.about().rules.candidates == Candidates::Manual {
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
