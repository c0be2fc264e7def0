//! Puts places onto the links that pass them.

use std::collections::BTreeMap;

use crate::document::{Document, Link, LinkId, Measure, NodeId, Transaction};
use crate::network::geometry::{Point, bounds};
use crate::network::{BoxIndex, Coordinates};

const KM_PER_DEGREE: f64 = 111.0;
/// A place this near the end of a link, as a share of the reach, is on that end.
const AT_END: f64 = 0.02;

/// Where on a link a place is nearest.
#[derive(Clone, Copy)]
struct Foot {
    link: LinkId,
    /// From the link's source, and from the place.
    along: f64,
    away: f64,
    /// How many points of the polyline come before it.
    passed: usize,
}

/// Each of `places` that has a link within `reach` splits it there, or takes over from a junction at its end. The reach
/// is in km on the globe.
pub fn attach(document: &mut Transaction, places: &[NodeId], reach: f64) {
    let links: Vec<LinkId> = document.links().ids().collect();
    let index = BoxIndex::new(links.iter().map(|&link| bounds(&document.polyline(link).unwrap_or_default())));
    let mut on_links: BTreeMap<LinkId, Vec<(Foot, NodeId)>> = BTreeMap::new();
    for &place in places {
        let Some(position) = document.nodes()[place].position() else { continue };
        let near = index.meeting(box_round(position, reach, document.coordinates())).into_iter();
        let feet = near.filter_map(|at| foot_on(document, links[at as usize], position));
        let nearest = feet.filter(|foot| foot.away <= reach).min_by(|a, b| a.away.total_cmp(&b.away));
        nearest.inspect(|&foot| on_links.entry(foot.link).or_default().push((foot, place)));
    }
    let mut replaced: BTreeMap<NodeId, NodeId> = BTreeMap::new();
    for (mut link, mut feet) in on_links {
        // From the target on, so that what is left of the link keeps its beginning.
        feet.sort_by(|a, b| b.0.along.total_cmp(&a.0.along));
        let mut length = document.map_length(link).unwrap_or_default();
        for (foot, place) in feet {
            let end = [foot.along, length - foot.along].iter().position(|&gap| gap <= AT_END * reach);
            let is_free = |end: &NodeId| {
                !document.nodes()[*end].is_town() && !document.is_in_demand(*end) && !replaced.contains_key(end)
            };
            if let Some(junction) = end.map(|end| document.links()[link].ends[end]).filter(is_free) {
                replaced.insert(junction, place);
            } else {
                (link, length) = (split(document, Foot { link, ..foot }, place, length), foot.along);
            }
        }
    }
    replaced.into_iter().for_each(|(junction, place)| take_over(document, junction, place));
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
    let foot = |(segment, two): (usize, &[Point])| {
        let (run, to_place) = (coordinates.offset(two[0], two[1]), coordinates.offset(two[0], place));
        let dot = |a: Point, b: Point| a[0] * b[0] * squeeze * squeeze + a[1] * b[1];
        let share = (dot(run, to_place) / dot(run, run).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        let (spot, length) =
            ([0, 1].map(|axis| two[0][axis] + share * run[axis]), coordinates.distance(two[0], two[1]));
        before += length;
        Foot { link, along: before - (1.0 - share) * length, away: coordinates.distance(spot, place), passed: segment }
    };
    line.windows(2).enumerate().map(foot).min_by(|a, b| a.away.total_cmp(&b.away))
}

fn take_over(document: &mut Transaction, junction: NodeId, place: NodeId) {
    for link in document.links_at(junction).collect::<Vec<_>>() {
        let link = document.links()[link].clone();
        if !link.ends.contains(&place) {
            document.add_link(Link { ends: link.ends.map(|end| if end == junction { place } else { end }), ..link });
        }
    }
    document.remove_nodes(&[junction]);
}

/// The two parts share out the link's own values. `length` is that of its line. Returns the first part.
fn split(document: &mut Transaction, foot: Foot, place: NodeId, length: f64) -> LinkId {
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
    let first = document.add_link(part([whole.ends[0], place], before, share));
    document.add_link(part([place, whole.ends[1]], after, 1.0 - share));
    first
}
