//! The document's lists and indices, and the commands that change them.

use std::collections::HashMap;
use std::mem::replace;

use super::arena::{Arena, Key, LinkId, NodeId, RowId};
use super::items::{About, ErasedPair, Link, Measure, Node, Role, Row};
use crate::network::Coordinates;
use crate::network::geometry::{Point, polyline};

/// Each is the value of `any` at the last change of its kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Revisions {
    pub any: u32,
    /// Names, units, and what else only changes how things are shown.
    pub labels: u32,
    /// Where nodes and links are drawn.
    pub geometry: u32,
    /// All that the solver is given.
    pub problem: u32,
    /// The demand table alone.
    pub demand: u32,
}

/// Puts a value in place of another. `None` is no item.
#[derive(Debug)]
pub(super) enum Command {
    About(Box<About>),
    Node(NodeId, Option<Box<Node>>),
    Link(LinkId, Option<Box<Link>>),
    Row(RowId, Option<Row>),
    Erased(Vec<ErasedPair>),
}

/// Commands, to be run from the last to the first. It fits only the state in which it was made.
#[derive(Debug, Default)]
pub struct Patch(pub(super) Vec<Command>);

impl Patch {
    /// How many items it holds.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Makes this undo the change that followed its own as well.
    pub fn absorb(&mut self, later: Self) {
        self.0.extend(later.0);
    }
}

#[derive(Clone, Debug, Default)]
pub struct Document {
    about: About,
    nodes: Arena<NodeId, Node>,
    links: Arena<LinkId, Link>,
    rows: Arena<RowId, Row>,
    erased: Vec<ErasedPair>,
    pub(super) revisions: Revisions,
    /// Also of nodes that were removed.
    node_by_name: HashMap<String, NodeId>,
    /// The link that last joined two nodes, lower id first, if it was removed.
    former_links: HashMap<[NodeId; 2], LinkId>,
    /// By node: each neighbour, with the link to it.
    neighbours: Vec<Vec<(NodeId, LinkId)>>,
    /// By node: how often the demand table names it.
    mentions: Vec<u32>,
    /// By link.
    map_lengths: Vec<Option<f64>>,
    links_with_times: usize,
    /// Those beyond the first between two nodes.
    parallel_links: usize,
}

impl Document {
    pub fn about(&self) -> &About {
        &self.about
    }

    pub fn nodes(&self) -> &Arena<NodeId, Node> {
        &self.nodes
    }

    pub fn links(&self) -> &Arena<LinkId, Link> {
        &self.links
    }

    pub fn rows(&self) -> &Arena<RowId, Row> {
        &self.rows
    }

    pub fn erased(&self) -> &[ErasedPair] {
        &self.erased
    }

    pub fn revisions(&self) -> Revisions {
        self.revisions
    }

    pub fn coordinates(&self) -> Coordinates {
        self.about.coordinates.unwrap_or_default()
    }

    /// The node with this id in files.
    pub fn find_node(&self, name: &str) -> Option<NodeId> {
        self.node_by_name.get(name).copied().filter(|&node| self.nodes.get(node).is_some())
    }

    /// One of them, if several join the two.
    pub fn find_link(&self, [a, b]: [NodeId; 2]) -> Option<LinkId> {
        let [from, to] = if self.neighbours(a).len() <= self.neighbours(b).len() { [a, b] } else { [b, a] };
        self.neighbours(from).iter().find(|(neighbour, _)| *neighbour == to).map(|&(_, link)| link)
    }

    /// In no particular order.
    pub fn links_at(&self, node: NodeId) -> impl Iterator<Item = LinkId> {
        self.neighbours(node).iter().map(|&(_, link)| link)
    }

    fn neighbours(&self, node: NodeId) -> &[(NodeId, LinkId)] {
        &self.neighbours[node.slot()]
    }

    pub fn is_in_demand(&self, node: NodeId) -> bool {
        self.mentions[node.slot()] > 0
    }

    /// From end to end, if both have a position.
    pub fn polyline(&self, link: LinkId) -> Option<Vec<Point>> {
        let Link { ends: [a, b], via, .. } = &self.links[link];
        Some(polyline(self.nodes[*a].position()?, via, self.nodes[*b].position()?))
    }

    pub fn map_length(&self, link: LinkId) -> Option<f64> {
        self.map_lengths[link.slot()]
    }

    pub(super) fn has_links_with_times(&self) -> bool {
        self.links_with_times > 0
    }

    pub fn has_parallel_links(&self) -> bool {
        self.parallel_links > 0
    }

    /// The id that a node of this name had, or else a new one.
    pub(super) fn former_or_next_node(&self, name: &str) -> NodeId {
        self.node_by_name.get(name).copied().unwrap_or(self.nodes.next_id())
    }

    pub(super) fn former_or_next_link(&self, ends: [NodeId; 2]) -> LinkId {
        self.former_links.get(&sorted(ends)).copied().unwrap_or(self.links.next_id())
    }

    pub(super) fn reserve_rows(&mut self, count: usize) {
        self.rows.reserve(count);
    }

    /// Undoes or redoes a change, and returns the patch that leads back.
    pub fn apply(&mut self, patch: Patch) -> Patch {
        self.revisions.any += 1;
        Patch(patch.0.into_iter().rev().map(|command| self.run(command)).collect())
    }

    /// Returns its inverse.
    pub(super) fn run(&mut self, command: Command) -> Command {
        match command {
            Command::About(about) => Command::About(Box::new(self.set_about(*about))),
            Command::Node(id, node) => Command::Node(id, self.set_node(id, node.map(|node| *node)).map(Box::new)),
            Command::Link(id, link) => Command::Link(id, self.set_link(id, link.map(|link| *link)).map(Box::new)),
            Command::Row(id, row) => Command::Row(id, self.set_row(id, row)),
            Command::Erased(pairs) => Command::Erased(replace(&mut self.erased, pairs)),
        }
    }

    pub(super) fn set_about(&mut self, about: About) -> About {
        let old = replace(&mut self.about, about);
        let is_other_ground = old.coordinates != self.about.coordinates;
        if is_other_ground || old.globe_unit != self.about.globe_unit {
            self.links.ids().collect::<Vec<_>>().into_iter().for_each(|link| self.measure(link));
        }
        let problem = old.decay != self.about.decay || !old.prices_links_as(&self.about);
        self.revise(Changed { labels: true, geometry: is_other_ground, problem });
        old
    }

    /// A node is removed only once its links and rows are.
    pub(super) fn set_node(&mut self, id: NodeId, node: Option<Node>) -> Option<Node> {
        let old = self.nodes.replace(id, node, self.revisions.any);
        self.neighbours.resize_with(self.nodes.slot_count(), Vec::new);
        self.mentions.resize(self.nodes.slot_count(), 0);
        let changed = match (&old, self.nodes.get(id)) {
            (Some(old), Some(new)) => {
                let has_moved = old.position() != new.position();
                let is_on_map = |link: LinkId| self.links[link].length.is_none();
                let move_counts = has_moved && (self.about.decay > 0.0 || self.links_at(id).any(is_on_map));
                Changed {
                    labels: (&old.label, old.role) != (&new.label, new.role),
                    geometry: has_moved,
                    problem: move_counts
                        || (old.weight, old.attraction, old.is_town()) != (new.weight, new.attraction, new.is_town()),
                }
            }
            (None, Some(new)) => {
                self.node_by_name.insert(new.id.clone(), id);
                Changed::ALL
            }
            _ => Changed::ALL,
        };
        if changed.geometry {
            self.links_at(id).collect::<Vec<_>>().into_iter().for_each(|link| self.measure(link));
        }
        self.revise(changed);
        old
    }

    /// A link keeps its two ends, though they may swap.
    pub(super) fn set_link(&mut self, id: LinkId, link: Option<Link>) -> Option<Link> {
        let old = self.links.replace(id, link, self.revisions.any);
        self.map_lengths.resize(self.links.slot_count(), None);
        self.links_with_times += usize::from(self.links.get(id).is_some_and(Link::has_time));
        self.links_with_times -= usize::from(old.as_ref().is_some_and(Link::has_time));
        let changed = match (&old, self.links.get(id)) {
            (Some(old), Some(new)) => {
                let values = |link: &Link| {
                    let [length, cost] = [link.length, link.cost].map(|measure| measure.map(Measure::value));
                    ([length, cost, link.unbuilt_length, link.time, link.unbuilt_time], link.status)
                };
                let is_redrawn = (old.ends, &old.via) != (new.ends, &new.via);
                let problem =
                    values(old) != values(new) || old.kind != new.kind || (is_redrawn && new.length.is_none());
                Changed { labels: true, geometry: is_redrawn, problem }
            }
            (None, Some(&Link { ends: [a, b], .. })) => {
                self.parallel_links += usize::from(self.find_link([a, b]).is_some());
                self.neighbours[a.slot()].push((b, id));
                self.neighbours[b.slot()].push((a, id));
                Changed::ALL
            }
            (Some(old), None) => {
                old.ends.iter().for_each(|end| self.neighbours[end.slot()].retain(|&(_, link)| link != id));
                self.parallel_links -= usize::from(self.find_link(old.ends).is_some());
                self.former_links.insert(sorted(old.ends), id);
                Changed::ALL
            }
            (None, None) => Changed::ALL,
        };
        if changed.geometry && self.links.get(id).is_some() {
            self.measure(id);
        }
        self.revise(changed);
        old
    }

    pub(super) fn set_row(&mut self, id: RowId, row: Option<Row>) -> Option<Row> {
        row.iter().flat_map(|row| row.ends).for_each(|end| self.mentions[end.slot()] += 1);
        let old = self.rows.replace(id, row, self.revisions.any);
        old.iter().flat_map(|row| row.ends).for_each(|end| self.mentions[end.slot()] -= 1);
        (self.revisions.demand, self.revisions.problem) = (self.revisions.any, self.revisions.any);
        old
    }

    fn measure(&mut self, link: LinkId) {
        let (coordinates, unit) = (self.coordinates(), self.about.globe_unit);
        self.map_lengths[link.slot()] =
            self.polyline(link).map(|line| unit.on_map(coordinates.length(&line), coordinates));
    }

    fn revise(&mut self, changed: Changed) {
        let Revisions { any, labels, geometry, problem, .. } = &mut self.revisions;
        for (revision, is_changed) in
            [(labels, changed.labels), (geometry, changed.geometry), (problem, changed.problem)]
        {
            if is_changed {
                *revision = *any;
            }
        }
    }

    pub fn has_proposed_junctions(&self) -> bool {
        self.nodes.values().any(|node| node.role == Role::ProposedJunction)
    }
}

#[derive(Clone, Copy)]
struct Changed {
    labels: bool,
    geometry: bool,
    problem: bool,
}

impl Changed {
    const ALL: Self = Self { labels: true, geometry: true, problem: true };
}

fn sorted([a, b]: [NodeId; 2]) -> [NodeId; 2] {
    [a.min(b), a.max(b)]
}
