//! Places for streets that come with none: where the buildings are, or else the residential streets.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::attaching::{Foot, LinkIndex, MAX_METRES_AWAY, connect, unused_id};
use super::clusters::{cell_of, clusters};
use super::cycling::{data_of, usable_streets};
use super::ground::Ground;
use super::tags::highway_of;
use crate::document::{Document, LinkId, Node, NodeId, Transaction};
use crate::network::geometry::Point;

/// The network's field that says what its places were estimated from.
pub const ESTIMATED_TRIPS: &str = "estimatedTrips";
const ID_PREFIX: &str = "estimate ";
const MAX_PLACES: usize = 400;
const MIN_METRES_APART: f64 = 80.0;
/// Buildings are mapped widely if there is one in the same square as this share of the residential streets.
const MIN_COVER: f64 = 0.7;
const COVER_SQUARE_METRES: f64 = 250.0;

/// Does nothing where any trips start already. Returns what there is to say.
pub fn estimate_places(document: &mut Transaction, buildings: &[Point]) -> Option<String> {
    let towns = || document.nodes().values().filter(|node| node.is_town());
    if !document.rows().is_empty() || towns().any(|town| town.weight != Some(0.0)) {
        return None;
    }
    let attraction = towns().any(|town| town.attraction.is_some()).then_some(0.0);
    let (ground, streets) = (Ground::of(document), usable_streets(document));
    let along_streets = homes_along(document, &streets, ground);
    let (homes, basis) = if covers(buildings, &along_streets, ground) {
        (buildings.iter().map(|&building| (building, 1.0)).collect(), "buildings")
    } else {
        (along_streets, "residential streets")
    };
    let flat: Vec<(Point, f64)> = homes.iter().map(|&(home, weight)| (ground.flat(home), weight)).collect();
    let (index, reach) = (LinkIndex::new(document, streets), ground.distance_of(MAX_METRES_AWAY));
    let (feet, weights): (Vec<Foot>, Vec<f64>) = clusters(&flat, MIN_METRES_APART, MAX_PLACES)
        .into_iter()
        .filter_map(|cluster| {
            let weight = cluster.members.iter().map(|&home| homes[home].1).sum::<f64>().ceil();
            Some((index.nearest(document, homes[cluster.centre].0, reach)?, weight))
        })
        .unzip();
    // At the nearer corner, which leaves the streets whole for the user's own places.
    let mut corners: BTreeMap<NodeId, f64> = BTreeMap::new();
    for (foot, weight) in feet.into_iter().zip(weights) {
        *corners.entry(foot.at_nearer_end(document)).or_default() += weight;
    }
    let mut namesakes = HashMap::new();
    for (number, (&corner, &weight)) in (1..).zip(&corners) {
        let label = street_near(document, corner).map(|street| {
            let count = *namesakes.entry(street.clone()).and_modify(|count| *count += 1).or_insert(1);
            if count == 1 { street } else { format!("{street} ({count})") }
        });
        let (id, Node { x, y, .. }) = (format!("{ID_PREFIX}{number}"), &document.nodes()[corner]);
        let id = unused_id(document, &id);
        let place = Node { id, label, x: *x, y: *y, weight: Some(weight), attraction, ..Node::default() };
        let place = document.add_node(place);
        connect(document, place, corner);
    }
    document.update_about(|about| _ = about.extra.insert(ESTIMATED_TRIPS.to_owned(), basis.into()));
    Some(format!("The trips are an estimate: {} places stand for the {basis} round them", corners.len()))
}

/// The name of one that is the fewest corners away.
fn street_near(document: &Document, corner: NodeId) -> Option<String> {
    const MAX_CORNERS: usize = 200;
    let mut corners = indexmap::IndexSet::from([corner]);
    (0..MAX_CORNERS).find_map(|at| {
        let links: Vec<_> = document.links_at(*corners.get_index(at)?).map(|link| &document.links()[link]).collect();
        corners.extend(links.iter().flat_map(|link| link.ends));
        links.iter().find_map(|link| link.label.clone())
    })
}

pub fn remove_estimates(document: &mut Transaction) {
    if document.about().extra.contains_key(ESTIMATED_TRIPS) {
        let estimates = document.nodes().iter().filter(|(_, node)| node.id.starts_with(ID_PREFIX));
        document.remove_nodes(&estimates.map(|(id, _)| id).collect::<Vec<NodeId>>());
        document.update_about(|about| _ = about.extra.shift_remove(ESTIMATED_TRIPS));
    }
}

/// Both ends of each residential street, or with none of every street, with half of its metres each.
fn homes_along(document: &Document, streets: &[LinkId], ground: Ground) -> Vec<(Point, f64)> {
    let is_residential = |&&link: &&LinkId| {
        matches!(highway_of(data_of(&document.links()[link])).as_deref(), Some("residential" | "living_street"))
    };
    let are_all = !streets.iter().any(|link| is_residential(&link));
    let homes = |&link: &LinkId| {
        let metres = document.map_length(link).unwrap_or_default() / ground.distance_of(1.0);
        let ends = document.links()[link].ends.into_iter();
        ends.filter_map(move |end| Some((document.nodes()[end].position()?, metres / 2.0)))
    };
    streets.iter().filter(|link| are_all || is_residential(link)).flat_map(homes).collect()
}

fn covers(buildings: &[Point], homes: &[(Point, f64)], ground: Ground) -> bool {
    let square_of = |position: Point| cell_of(ground.flat(position), COVER_SQUARE_METRES);
    let built_up: HashSet<[i64; 2]> = buildings.iter().copied().map(square_of).collect();
    let covered: f64 = homes.iter().filter(|home| built_up.contains(&square_of(home.0))).map(|home| home.1).sum();
    covered > MIN_COVER * homes.iter().map(|home| home.1).sum::<f64>()
}
