//! Erasing. What the planner would only propose again is noted in the document's erased pairs.

use super::candidates::{follow_geometry, renew_proposals};
use super::demand::keeping_table;
use crate::document::{Document, ErasedPair, LinkId, NodeId, Origin, Transaction};
use crate::error::Result;

fn names_of(document: &Document, ends: [NodeId; 2]) -> ErasedPair {
    ends.map(|end| document.nodes()[end].id.clone())
}

pub fn erase_link(document: &mut Transaction, link: LinkId) -> Result<()> {
    let names = names_of(document, document.links()[link].ends);
    document.remove_link(link);
    follow_geometry(document)?;
    let [a, b] = names.each_ref().map(|name| document.find_node(name));
    let returned = a.zip(b).and_then(|ends| document.find_link(ends.into()));
    suppress(document, returned.filter(|&link| document.links()[link].origin == Origin::Proposed).into_iter().collect())
}

pub fn erase_nodes(document: &mut Transaction, nodes: &[NodeId]) -> Result<()> {
    let names: Vec<String> = nodes.iter().map(|&node| document.nodes()[node].id.clone()).collect();
    // A new town may get the same id, and should not inherit its gaps.
    let towns: Vec<&String> =
        names.iter().zip(nodes).filter(|(_, id)| document.nodes()[**id].is_town()).map(|pair| pair.0).collect();
    let is_of_town =
        |name: &String| towns.iter().any(|town| name == *town || name.split('+').any(|part| part == *town));
    document.update_erased(|pairs| pairs.retain(|pair| !pair.iter().any(is_of_town)));
    keeping_table(document, |document| document.remove_nodes(nodes));
    follow_geometry(document)?;
    let returned = names.iter().filter_map(|name| document.find_node(name)).flat_map(|node| document.links_at(node));
    suppress(document, returned.collect())
}

/// Keeps these proposals from being made.
fn suppress(document: &mut Transaction, mut proposals: Vec<LinkId>) -> Result<()> {
    if proposals.is_empty() {
        return Ok(());
    }
    proposals.sort_unstable();
    let pairs: Vec<ErasedPair> =
        proposals.iter().map(|&link| names_of(document, document.links()[link].ends)).collect();
    document.update_erased(|erased| erased.extend(pairs));
    renew_proposals(document)
}

/// For a link that is drawn where one was erased.
pub fn forget_erased(document: &mut Transaction, ends: [NodeId; 2]) {
    let [a, b] = names_of(document, ends);
    document.update_erased(|pairs| pairs.retain(|pair| !(pair.contains(&a) && pair.contains(&b))));
}

/// So that junctions which are proposed afresh are all there.
pub fn forget_erased_junctions(document: &mut Transaction) {
    let is_between_nodes = |pair: &&ErasedPair| pair.iter().all(|name| document.find_node(name).is_some());
    let kept: Vec<ErasedPair> = document.erased().iter().filter(is_between_nodes).cloned().collect();
    document.update_erased(|pairs| *pairs = kept);
}
