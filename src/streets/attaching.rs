//! Puts places onto the links that pass them.

use std::collections::BTreeMap;

use crate::document::{Document, Link, LinkId, Measure, Node, NodeId, Origin, Role, Transaction};
use crate::network::geometry::{Point, bounds};
use crate::network::{BoxIndex, Coordinates, LinkStatus};

/// A place that is further from any street is left out.
pub const MAX_METRES_AWAY: f64 = 500.0;
const KM_PER_DEGREE: f64 = 111.0;
/// A stop this near the end of a link, as a share of the reach, is on that end.
const AT_END: f64 = 0.02;
/// The nearest link is looked for within these shares of the reach in turn, as most are close by.
const SEARCH_STEPS: [f64; 3] = [0.06, 0.25, 1.0];

/// Where on a link a place is nearest.
#[derive(Clone, Copy)]
pub struct Foot {
    link: LinkId,
    pub spot: Point,
    /// From the link's source, and from the place.
    along: f64,
    away: f64,
    /// How many points of the polyline come before it.
    passed: usize,
}

impl Foot {
    pub fn at_nearer_end(self, document: &Document) -> NodeId {
        let is_past_middle = 2.0 * self.along > document.map_length(self.link).unwrap_or_default();
        document.links()[self.link].ends[usize::from(is_past_middle)]
    }
}

/// Distances are as the document's coordinates measure them.
pub struct LinkIndex {
    links: Vec<LinkId>,
    boxes: BoxIndex,
}

impl LinkIndex {
    pub fn new(document: &Document, links: Vec<LinkId>) -> Self {
        let boxes = BoxIndex::new(links.iter().map(|&link| bounds(&document.polyline(link).unwrap_or_default())));
        Self { links, boxes }
    }

    pub fn nearest(&self, document: &Document, position: Point, reach: f64) -> Option<Foot> {
        SEARCH_STEPS.into_iter().find_map(|share| {
            let near = self.boxes.meeting(box_round(position, share * reach, document.coordinates())).into_iter();
            let feet = near.filter_map(|at| foot_on(document, self.links[at as usize], position));
            feet.filter(|foot| foot.away <= share * reach).min_by(|a, b| a.away.total_cmp(&b.away))
        })
    }
}

/// Returns the node at each foot: the end of its link if that is within `tolerance`, and else a new junction.
pub fn cut_at(document: &mut Transaction, feet: &[Foot], tolerance: f64) -> Vec<NodeId> {
    let mut on_links: BTreeMap<LinkId, Vec<usize>> = BTreeMap::new();
    feet.iter().enumerate().for_each(|(index, foot)| on_links.entry(foot.link).or_default().push(index));
    let mut nodes = BTreeMap::new();
    for (mut link, mut own) in on_links {
        // From the target on, so that what is left of the link keeps its beginning.
        own.sort_by(|&a, &b| feet[b].along.total_cmp(&feet[a].along));
        let mut length = document.map_length(link).unwrap_or_default();
        for index in own {
            let foot = Foot { link, ..feet[index] };
            let end = [foot.along, length - foot.along].iter().position(|&gap| gap <= tolerance);
            let node = if let Some(end) = end {
                document.links()[link].ends[end]
            } else {
                let junction = add_junction(document, foot.spot);
                (link, length) = (split(document, foot, junction, length), foot.along);
                junction
            };
            nodes.insert(index, node);
        }
    }
    nodes.into_values().collect()
}

/// The first that is free of `name`, and that name with a number.
pub fn unused_id(document: &Document, name: &str) -> String {
    let numbered = (2..=document.nodes().len() + 2).map(|number| format!("{name} ({number})"));
    std::iter::once(name.to_owned()).chain(numbered).find(|id| document.find_node(id).is_none()).unwrap_or_default()
}

fn add_junction(document: &mut Transaction, [x, y]: Point) -> NodeId {
    let id = unused_id(document, &format!("junction {}", document.nodes().slot_count() + 1));
    document.add_node(Node { id, x: Some(x), y: Some(y), role: Role::Junction, ..Node::default() })
}

pub fn connect(document: &mut Transaction, place: NodeId, street: NodeId) {
    let (length, time) = (Some(Measure::Given(0.0)), document.is_timed().then_some(0.0));
    let status = Some(LinkStatus::Existing);
    document.add_link(Link { length, time, status, ..Link::new([place, street], Origin::User) });
}

pub fn is_connector(document: &Document, link: LinkId) -> bool {
    let Link { length, status, ends, .. } = document.links()[link];
    (length, status) == (Some(Measure::Given(0.0)), Some(LinkStatus::Existing))
        && ends.iter().any(|&end| document.links_at(end).nth(1).is_none())
}

/// Each of a line's `stops` that has a link within `reach` becomes a part of it.
pub fn attach_stops(document: &mut Transaction, stops: &[NodeId], reach: f64) {
    let index = LinkIndex::new(document, document.links().ids().collect());
    let foot_of = |&stop: &NodeId| Some((stop, index.nearest(document, document.nodes()[stop].position()?, reach)?));
    let (stops, feet): (Vec<NodeId>, Vec<Foot>) = stops.iter().filter_map(foot_of).unzip();
    let mut replaced = BTreeMap::new();
    for (stop, node) in stops.into_iter().zip(cut_at(document, &feet, AT_END * reach)) {
        if let Some(&first) = replaced.get(&node) {
            connect(document, stop, first);
        } else if document.nodes()[node].is_town() || document.is_in_demand(node) {
            connect(document, stop, node);
        } else {
            take_over(document, node, stop);
            replaced.insert(node, stop);
        }
    }
}

fn box_round([x, y]: Point, reach: f64, coordinates: Coordinates) -> [Point; 2] {
    let (up, squeeze) =
        if coordinates == Coordinates::Lonlat { (reach / KM_PER_DEGREE, squeeze_at(y)) } else { (reach, 1.0) };
    [-1.0, 1.0].map(|side| [x + side * up / squeeze, y + side * up])
}

fn squeeze_at(latitude: f64) -> f64 {
    libm::cos(latitude.to_radians()).max(0.01)
}

fn foot_on(document: &Document, link: LinkId, place: Point) -> Option<Foot> {
    let (coordinates, line) = (document.coordinates(), document.polyline(link)?);
    let squeeze = if coordinates == Coordinates::Lonlat { squeeze_at(place[1]) } else { 1.0 };
    let mut before = 0.0;
    let foot = |(passed, two): (usize, &[Point])| {
        let (run, to_place) = (coordinates.offset(two[0], two[1]), coordinates.offset(two[0], place));
        let dot = |a: Point, b: Point| a[0] * b[0] * squeeze * squeeze + a[1] * b[1];
        let share = (dot(run, to_place) / dot(run, run).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        let (spot, length) =
            ([0, 1].map(|axis| two[0][axis] + share * run[axis]), coordinates.distance(two[0], two[1]));
        before += length;
        Foot { link, spot, along: before - (1.0 - share) * length, away: coordinates.distance(spot, place), passed }
    };
    line.windows(2).enumerate().map(foot).min_by(|a, b| a.away.total_cmp(&b.away))
}

fn take_over(document: &mut Transaction, junction: NodeId, stop: NodeId) {
    for link in document.links_at(junction).collect::<Vec<_>>() {
        let link = document.links()[link].clone();
        document.add_link(Link { ends: link.ends.map(|end| if end == junction { stop } else { end }), ..link });
    }
    document.remove_nodes(&[junction]);
}

/// The two parts share out the link's own values. `length` is that of its line. Returns the first part.
fn split(document: &mut Transaction, foot: Foot, middle: NodeId, length: f64) -> LinkId {
    let whole = document.links()[foot.link].clone();
    let share = (foot.along / length.max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    let (before, after) = whole.via.split_at(foot.passed.min(whole.via.len()));
    let part = |ends: [NodeId; 2], via: &[Point], share: f64| {
        let of = |value: Option<f64>| value.map(|value| value * share);
        let measure = |measure: Option<Measure>| match measure? {
            Measure::Given(value) => Some(Measure::Given(value * share)),
            Measure::Estimated(value) => Some(Measure::Estimated(value * share)),
        };
        Link {
            ends,
            via: via.to_vec(),
            length: measure(whole.length),
            cost: measure(whole.cost),
            unbuilt_length: of(whole.unbuilt_length),
            time: of(whole.time),
            unbuilt_time: of(whole.unbuilt_time),
            ..whole.clone()
        }
    };
    document.remove_link(foot.link);
    let first = document.add_link(part([whole.ends[0], middle], before, share));
    document.add_link(part([middle, whole.ends[1]], after, 1.0 - share));
    first
}
