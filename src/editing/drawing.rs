//! New nodes and links.

use std::collections::HashSet;

use super::candidates::follow_geometry;
use super::erasing::forget_erased;
use super::lengths::follow_map;
use crate::document::{Document, Link, LinkId, Node, NodeId, Origin, Role, Transaction};
use crate::error::{Error, Result, quoted};
use crate::graph::median;
use crate::network::LinkStatus;
use crate::network::geometry::Point;

/// For a new town: A to Z, then AA and on; or the next number, where the nodes are numbered.
pub fn fresh_id(document: &Document) -> String {
    fn letters(n: usize) -> String {
        let last = char::from(b'A' + (n % 26) as u8);
        if n < 26 { last.to_string() } else { format!("{}{last}", letters(n / 26 - 1)) }
    }
    let own = || document.nodes().values().filter(|node| node.role != Role::ProposedJunction);
    let labels: HashSet<&String> = own().filter_map(|node| node.label.as_ref()).collect();
    let is_number = |node: &Node| !node.id.is_empty() && node.id.bytes().all(|byte| byte.is_ascii_digit());
    let is_numbered = own().next().is_some() && own().all(is_number);
    let mut ids = (0..=2 * document.nodes().len()).map(|n| if is_numbered { (n + 1).to_string() } else { letters(n) });
    ids.find(|id| document.find_node(id).is_none() && !labels.contains(id)).unwrap_or_default()
}

/// Among towns of 50,000 a newcomer of weight 1 would not count, so it gets the median.
pub fn add_town(document: &mut Transaction, id: String, [x, y]: Point) -> Result<()> {
    let towns = || document.nodes().values().filter(|node| node.is_town());
    let weights: Vec<f64> = towns().filter_map(|town| town.weight).filter(|&weight| weight > 0.0).collect();
    let weight = if weights.len() * 2 > towns().count() { median(weights) } else { None };
    add_nodes(document, vec![Node { id, x: Some(x), y: Some(y), weight, ..Node::default() }])
}

pub fn add_nodes(document: &mut Transaction, nodes: Vec<Node>) -> Result<()> {
    for node in nodes {
        if document.find_node(&node.id).is_some() {
            return Err(Error::new("id", format!("{} is taken", quoted(&node.id))));
        }
        document.add_node(node);
    }
    follow_geometry(document)
}

/// Drawing over a proposed or an excluded link makes it the user's candidate. A link that was nothing
/// more than that gets the `status`.
pub fn draw_link(document: &mut Transaction, ends: [NodeId; 2], status: Option<LinkStatus>) -> Result<()> {
    if ends[0] == ends[1] {
        let name = quoted(document.nodes()[ends[0]].name());
        return Err(Error::new("link", format!("a loop: it joins {name} to itself")));
    }
    if let Some(known) = document.find_link(ends) {
        document.update_link(known, |link| {
            if link.status.unwrap_or_default() == LinkStatus::Candidate || link.is_erased() {
                link.status = status;
            } else if link.status == Some(LinkStatus::Excluded) {
                link.status = None;
            }
            link.origin = Origin::User;
        });
        return Ok(());
    }
    forget_erased(document, ends);
    let link = document.add_link(Link { status, ..Link::new(ends, Origin::User) });
    follow_map(document, &[link]);
    follow_geometry(document)
}

/// The new link starts as a candidate with the first one's length and kind. The first is the user's from then on.
pub fn add_parallel(document: &mut Transaction, first: LinkId) {
    document.update_link(first, |link| link.origin = Origin::User);
    let Link { ends, length, time, kind, .. } = document.links()[first].clone();
    document.add_link(Link { length, time, kind, ..Link::new(ends, Origin::User) });
}
