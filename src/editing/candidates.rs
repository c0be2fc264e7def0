//! Proposes candidate links and junctions from the positions of the nodes.

use std::collections::HashSet;

use fixedbitset::FixedBitSet;

use super::junctions::fermat_point;
use super::lengths::follow_map;
use super::nearby::{nearby, ordered, triangles};
use crate::document::{Candidates, Document, Key, Link, LinkId, Node, NodeId, Origin, Role, Transaction};
use crate::error::Result;
use crate::network::geometry::Point;
use crate::network::projection::{project, unproject};
use crate::network::{Coordinates, MAX_LINKS, MAX_TABLE_NODES, check_count};

/// A junction to propose, with the towns that it would join.
struct Fork {
    /// Its id, which is made of theirs.
    name: String,
    position: Point,
    towns: Vec<NodeId>,
}

/// Follows a change of the geometry with fresh proposals and estimates. While the user draws every link,
/// the proposals that came with a file stay as they are.
pub fn follow_geometry(document: &mut Transaction) -> Result<()> {
    let rules = document.about().rules;
    if rules.candidates == Candidates::Manual && !rules.proposes_junctions {
        follow_map(document, &[]);
        return Ok(());
    }
    renew_proposals(document)
}

/// Adds the proposals that the document's rules now call for, and withdraws the others that no saved plan builds.
pub fn renew_proposals(document: &mut Transaction) -> Result<()> {
    let rules = document.about().rules;
    let loose = loose_junctions(document);
    let (nodes, points) = on_flat_map(document, &loose);
    let erased = erased_between_nodes(document);
    let mut wanted: Vec<[NodeId; 2]> = pairs_of(&points, rules.candidates)?
        .into_iter()
        .map(|(a, b)| [nodes[a], nodes[b]])
        .filter(|&[a, b]| !erased.contains(&ordered(a, b)))
        .collect();
    let forks = if rules.proposes_junctions { forks(document, &nodes, &points, &loose) } else { Vec::new() };
    wanted.extend(replace_junctions(document, &loose, forks));

    let mut is_wanted = FixedBitSet::with_capacity(document.links().slot_count());
    wanted.retain(|&ends| document.find_link(ends).inspect(|link| is_wanted.insert(link.slot())).is_none());
    let is_withdrawn = |(id, link): &(LinkId, &Link)| {
        !is_wanted[id.slot()]
            && link.plans.is_empty()
            && (link.origin == Origin::Proposed || link.ends.iter().any(|end| loose.contains(end.slot())))
    };
    let withdrawn: Vec<LinkId> = document.links().iter().filter(is_withdrawn).map(|(id, _)| id).collect();
    check_count("links", document.links().len() - withdrawn.len() + wanted.len(), MAX_LINKS)?;
    withdrawn.into_iter().for_each(|link| document.remove_link(link));
    let added: Vec<LinkId> =
        wanted.into_iter().map(|ends| document.add_link(Link::new(ends, Origin::Proposed))).collect();
    follow_map(document, &added);
    Ok(())
}

/// The nodes that have a position and are not `left_out`, and their places on the flat map.
fn on_flat_map(document: &Document, left_out: &FixedBitSet) -> (Vec<NodeId>, Vec<Point>) {
    let kept = document.nodes().iter().filter(|(id, _)| !left_out.contains(id.slot()));
    let (nodes, positions): (Vec<_>, Vec<_>) = kept.filter_map(|(id, node)| Some((id, node.position()?))).unzip();
    (nodes, if document.coordinates() == Coordinates::Lonlat { project(&positions) } else { positions })
}

fn erased_between_nodes(document: &Document) -> HashSet<(NodeId, NodeId)> {
    document
        .erased()
        .iter()
        .filter_map(|[a, b]| Some(ordered(document.find_node(a)?, document.find_node(b)?)))
        .collect()
}

fn pairs_of(points: &[Point], candidates: Candidates) -> Result<Vec<(usize, usize)>> {
    let count = points.len();
    Ok(match candidates {
        Candidates::Nearby => nearby(points),
        Candidates::All => {
            check_count("links", count.saturating_mul(count.saturating_sub(1)) / 2, MAX_LINKS)?;
            (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b))).collect()
        }
        Candidates::Manual => Vec::new(),
    })
}

/// By slot, the proposed junctions that nothing of the user's refers to.
fn loose_junctions(document: &Document) -> FixedBitSet {
    let is_planners = |link: LinkId| {
        matches!(document.links()[link].origin, Origin::Proposed | Origin::Erased { has_own_values: false })
    };
    let proposed = document.nodes().iter().filter(|(_, node)| node.role == Role::ProposedJunction).map(|(id, _)| id);
    proposed.filter(|&id| !document.is_in_demand(id) && document.links_at(id).all(is_planners)).map(Key::slot).collect()
}

/// One for each triangle of towns that gains by it, unless the user has erased all of its links.
fn forks(document: &Document, nodes: &[NodeId], points: &[Point], loose: &FixedBitSet) -> Vec<Fork> {
    let placed = nodes.iter().copied().zip(points.iter().copied());
    let (towns, points): (Vec<NodeId>, Vec<Point>) = placed.filter(|&(id, _)| document.nodes()[id].is_town()).unzip();
    let erased: HashSet<(&str, &str)> =
        document.erased().iter().map(|[a, b]| ordered(a.as_str(), b.as_str())).collect();
    let name_of = |node: NodeId| document.nodes()[node].id.as_str();
    let mut names = HashSet::new();
    let fork = |mut corners: [usize; 3]| {
        corners.sort_unstable();
        let point = fermat_point(corners.map(|corner| points[corner]))?;
        let position = if document.coordinates() == Coordinates::Lonlat { unproject(point) } else { point };
        let name = corners.map(|corner| name_of(towns[corner])).join("+");
        let mut towns = corners.map(|corner| towns[corner]).to_vec();
        towns.retain(|&town| !erased.contains(&ordered(name_of(town), name.as_str())));
        let is_free = document.find_node(&name).is_none_or(|other| loose.contains(other.slot()));
        (!towns.is_empty() && is_free && names.insert(name.clone())).then_some(Fork { name, position, towns })
    };
    // With more, the network could no longer be solved from scratch.
    let room = MAX_TABLE_NODES.saturating_sub(document.nodes().len() - loose.count_ones(..));
    triangles(&points).into_iter().filter_map(fork).take(room).collect()
}

/// Puts the `forks` in place of the `loose` junctions, and returns the ends of their links.
fn replace_junctions(document: &mut Transaction, loose: &FixedBitSet, forks: Vec<Fork>) -> Vec<[NodeId; 2]> {
    let mut unwanted = loose.clone();
    let mut spokes = Vec::new();
    for Fork { name, position: [x, y], towns } in forks {
        let junction = if let Some(known) = document.find_node(&name) {
            unwanted.remove(known.slot());
            if document.nodes()[known].position() != Some([x, y]) {
                document.update_node(known, |node| node.set_position([x, y]));
            }
            known
        } else {
            document.add_node(Node {
                id: name,
                x: Some(x),
                y: Some(y),
                role: Role::ProposedJunction,
                ..Node::default()
            })
        };
        spokes.extend(towns.into_iter().map(|town| [town, junction]));
    }
    let is_in_no_plan = |&node: &NodeId| document.links_at(node).all(|link| document.links()[link].plans.is_empty());
    let withdrawn: Vec<NodeId> = unwanted.ones().map(NodeId::of_slot).filter(is_in_no_plan).collect();
    document.remove_nodes(&withdrawn);
    spokes
}
