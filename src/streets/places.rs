//! Adds the user's places and trips to streets, whether they come with them or later.

use std::collections::{BTreeMap, HashMap, HashSet};

use serde_json::Value;

use super::attaching::{Foot, LinkIndex, MAX_METRES_AWAY, connect, cut_at, unused_id};
use super::clusters::clusters;
use super::cycling::usable_streets;
use super::estimating::remove_estimates;
use super::ground::Ground;
use super::tags::first_text;
use crate::document::{Document, Key, Node, NodeId, Role, Row, Transaction};
use crate::error::{Error, Result, quoted};
use crate::graph::median;
use crate::network::geometry::{Point, significant};
use crate::network::version::ATTRACTION;
use crate::network::{Coordinates, MAX_TOWNS, Network};

/// A foot this near a corner is on it, and a place this near one of its name is the same.
const SAME_METRES: f64 = 0.5;
/// Places past the limit are merged down to this many, which a city can still be solved for in seconds.
const MERGED_COUNT: usize = 1_500;
const MIN_CLUSTERS: usize = 4;
const NAMES_LISTED: usize = 20;
/// The network's note of the places and trips that it lacks, for its reports.
pub const LEFT_OUT: &str = "leftOut";

/// What some files say, with no limit on the number of places.
pub struct Places {
    nodes: Vec<Node>,
    /// Between indices of those.
    trips: Vec<([usize; 2], f64)>,
    coordinates: Coordinates,
}

impl Places {
    pub fn of(network: Network) -> Self {
        let indices: HashMap<&String, usize> = network.nodes.iter().map(|node| &node.id).zip(0..).collect();
        let ends = |row: &crate::network::Demand| Some([*indices.get(&row.source)?, *indices.get(&row.target)?]);
        let trips = network.demand.iter().filter_map(|row| Some((ends(row)?, row.trips))).collect();
        let has_attractions = network.has_version(3);
        let place = |crate::network::Node { id, x, y, label, weight, mut extra }| {
            let attraction = extra.get(ATTRACTION).and_then(Value::as_f64).filter(|_| has_attractions);
            extra.retain(|name, _| name == "data");
            Node { id, label, x, y, weight, attraction, extra, ..Node::default() }
        };
        let coordinates = network.coordinates.unwrap_or_default();
        Self { nodes: network.nodes.into_iter().map(place).collect(), trips, coordinates }
    }

    fn has_positions(&self) -> bool {
        self.nodes.iter().any(|place| place.position().is_some())
    }

    /// Jobs or schools alone do not say where trips start.
    fn has_origins(&self) -> bool {
        self.has_positions() && self.nodes.iter().any(|place| place.weight != Some(0.0) || place.attraction.is_none())
    }
}

/// Returns what there is to say. A pair's new trips replace its old ones.
pub fn add_places(document: &mut Transaction, mut given: Places) -> Result<Vec<String>> {
    if given.has_positions() && given.coordinates != document.coordinates() {
        let cause =
            "they and the streets are not in the same coordinates. Open them together, each with its projection";
        return Err(Error::new("places", cause));
    } else if given.has_origins() {
        remove_estimates(document);
    }
    make_junctions_of_corners(document);
    separate_homes_from_jobs(document, &mut given.nodes);
    let (mut nodes, mut notes) = (known_nodes(document, &given.nodes), Vec::new());
    for (place, &node) in given.nodes.iter().zip(&nodes).filter_map(|(place, node)| Some((place, node.as_ref()?))) {
        document.update_node(node, |node| {
            (node.weight, node.attraction) = (place.weight.or(node.weight), place.attraction.or(node.attraction));
            node.role = Role::Town;
        });
    }
    notes.extend(attach_new(document, &given, &mut nodes));
    let mut losses = Vec::new();
    for (is_placed, why) in [(true, "over 500 m from any street"), (false, "with no position")] {
        let left_out = given.nodes.iter().zip(&nodes).filter(|(_, node)| node.is_none()).map(|(place, _)| place);
        let names: Vec<&str> =
            left_out.filter(|place| place.position().is_some() == is_placed).map(Node::name).collect();
        if !names.is_empty() {
            notes.push(left_out_note(&names, why, NAMES_LISTED));
            losses.push(left_out_note(&names, why, 2));
        }
    }
    if !nodes.is_empty() && nodes.iter().all(Option::is_none) {
        return Err(Error::new("places", format!("none of them is on these streets. {}", notes.join(". "))));
    }
    let (kept, lost) = add_trips(document, &given.trips, &nodes);
    if lost > 0.0 {
        let all: f64 = given.trips.iter().map(|trips| trips.1).sum();
        let note = format!("Left out their trips too, {} of {}", significant(lost, 10), significant(all, 10));
        notes.push(note.clone());
        losses.push(note);
    }
    let has_both = kept > 0.0 && !given.trips.is_empty();
    notes.extend(has_both.then(|| format!("Kept {} earlier trips beside the new ones", significant(kept, 10))));
    remember(document, &losses);
    Ok(notes)
}

fn remember(document: &mut Transaction, losses: &[String]) {
    for loss in losses {
        let known = document.about().extra.get(LEFT_OUT).and_then(Value::as_str).unwrap_or_default();
        if !known.contains(loss.as_str()) {
            let all = format!("{known} {loss}.").trim_start().to_owned();
            document.update_about(|about| _ = about.extra.insert(LEFT_OUT.to_owned(), all.into()));
        }
    }
}

/// At the nearest point of a street, with the usual population and jobs.
pub fn add_place_at(document: &mut Transaction, id: String, position: Point) -> Result<()> {
    let ground = Ground::of(document);
    let index = LinkIndex::new(document, usable_streets(document));
    let foot = index.nearest(document, position, ground.distance_of(MAX_METRES_AWAY));
    let foot = foot.ok_or_else(|| Error::new("place", "there is no street within 500 m of it"))?;
    if document.find_node(&id).is_some() {
        return Err(Error::new("id", format!("{} is taken", quoted(&id))));
    }
    make_junctions_of_corners(document);
    let usual = |value: fn(&Node) -> Option<f64>| {
        let towns = document.nodes().values().filter(|node| node.is_town());
        median(towns.filter_map(value).filter(|&value| value > 0.0).collect()).map(|value| significant(value, 3))
    };
    let (weight, attraction) = (usual(|town| town.weight), usual(|town| town.attraction));
    let street = cut_at(document, &[foot], ground.distance_of(SAME_METRES))[0];
    let [x, y] = foot.spot.map(Some);
    let place = document.add_node(Node { id, x, y, weight, attraction, ..Node::default() });
    connect(document, place, street);
    Ok(())
}

/// Streets that came alone have towns at all their corners.
fn make_junctions_of_corners(document: &mut Transaction) {
    if document.town_count() == document.nodes().len() {
        let is_corner = |&id: &NodeId| document.nodes()[id].weight.unwrap_or(0.0) == 0.0 && !document.is_in_demand(id);
        for corner in document.nodes().ids().filter(is_corner).collect::<Vec<_>>() {
            document.update_node(corner, |corner| corner.role = Role::Junction);
        }
    }
}

/// Once any place has jobs, one that names none has none, and one that has only jobs has no people.
fn separate_homes_from_jobs(document: &mut Transaction, places: &mut [Node]) {
    let had_jobs = document.nodes().values().any(|node| node.attraction.is_some());
    if !had_jobs && places.iter().all(|place| place.attraction.is_none()) {
        return;
    }
    for place in places.iter_mut().filter(|place| place.position().is_some()) {
        place.weight = place.weight.or(place.attraction.map(|_| 0.0));
        place.attraction.get_or_insert(0.0);
    }
    let homes = document.nodes().iter().filter(|(_, node)| !had_jobs && node.is_town());
    for home in homes.map(|(id, _)| id).collect::<Vec<_>>() {
        document.update_node(home, |home| home.attraction = Some(0.0));
    }
}

fn key_of(name: &str) -> String {
    name.parse::<f64>().map_or_else(|_| name.to_lowercase(), |number| number.to_string())
}

/// A place with no position goes by a town's id, name or any code in its data, or else by a corner's id.
fn known_nodes(document: &Document, places: &[Node]) -> Vec<Option<NodeId>> {
    let towns = || document.nodes().iter().filter(|(_, node)| node.is_town());
    let data = |node: &Node| node.extra.get("data").and_then(Value::as_object).cloned().unwrap_or_default();
    let codes = towns().flat_map(|(id, town)| {
        data(town)
            .into_values()
            .filter(Value::is_string)
            .filter_map(move |code| Some((key_of(&first_text(&code)?), id)))
    });
    let names = towns().map(|(id, town)| (key_of(town.name()), id));
    let ids = towns().map(|(id, town)| (key_of(&town.id), id));
    let by_key: HashMap<String, NodeId> = codes.chain(names).chain(ids).collect();
    let (coordinates, near) = (document.coordinates(), Ground::of(document).distance_of(SAME_METRES));
    let known = |place: &Node| {
        let town = by_key.get(&key_of(&place.id)).copied();
        let Some(position) = place.position() else { return town.or_else(|| document.find_node(&place.id)) };
        town.filter(|&town| {
            let known = &document.nodes()[town];
            let is_same_sort = (known.weight == Some(0.0)) == (place.weight == Some(0.0));
            is_same_sort && known.position().is_some_and(|own| coordinates.distance(own, position) <= near)
        })
    };
    places.iter().map(known).collect()
}

/// Fills in the `nodes` of the places that have a street nearby.
fn attach_new(document: &mut Transaction, given: &Places, nodes: &mut [Option<NodeId>]) -> Option<String> {
    let new = || given.nodes.iter().enumerate().filter(|(index, _)| nodes[*index].is_none());
    new().find_map(|(_, place)| place.position())?;
    let (ground, index) = (Ground::of(document), LinkIndex::new(document, usable_streets(document)));
    let reach = ground.distance_of(MAX_METRES_AWAY);
    let near: Vec<(usize, Foot)> =
        new().filter_map(|(at, place)| Some((at, index.nearest(document, place.position()?, reach)?))).collect();
    let room = MAX_TOWNS.saturating_sub(document.town_count());
    let groups = if near.len() <= room {
        (0..near.len()).map(|at| (at, vec![at])).collect()
    } else {
        neighbourhoods(given, near.iter().map(|&(place, _)| place), ground, room.clamp(MIN_CLUSTERS, MERGED_COUNT))
    };
    let feet: Vec<Foot> = groups.iter().map(|&(centre, _)| near[centre].1).collect();
    for ((centre, members), street) in groups.iter().zip(cut_at(document, &feet, ground.distance_of(SAME_METRES))) {
        let members = || members.iter().map(|&member| near[member].0);
        let mut place = given.nodes[near[*centre].0].clone();
        if groups.len() < near.len() {
            let all = || members().map(|member| &given.nodes[member]);
            place.weight = Some(all().map(|member| member.weight.unwrap_or(1.0)).sum());
            place.attraction = all().map(|member| member.attraction).sum();
        }
        let id = unused_id(document, &place.id);
        let place = document.add_node(Node { id, ..place });
        connect(document, place, street);
        members().for_each(|member| nodes[member] = Some(place));
    }
    (groups.len() < near.len())
        .then(|| format!("Merged {} places with their neighbours into {}", near.len(), groups.len()))
}

/// Each with its centre and its members, as indices among `places`.
fn neighbourhoods(
    given: &Places,
    places: impl Iterator<Item = usize>,
    ground: Ground,
    limit: usize,
) -> Vec<(usize, Vec<usize>)> {
    let size = |place: &Node| place.weight.unwrap_or(1.0) + place.attraction.unwrap_or_default();
    let point = |place: &Node| (ground.flat(place.position().unwrap_or_default()), size(place));
    let points: Vec<(Point, f64)> = places.map(|place| point(&given.nodes[place])).collect();
    clusters(&points, 10.0, limit).into_iter().map(|cluster| (cluster.centre, cluster.members)).collect()
}

fn left_out_note(names: &[&str], why: &str, limit: usize) -> String {
    let listed: Vec<String> = names.iter().take(limit).map(|name| quoted(name)).collect();
    let rest = if names.len() > listed.len() { ", and others" } else { "" };
    let places = if names.len() == 1 { "place" } else { "places" };
    format!("Left out {} {places} {why}: {}{rest}", names.len(), listed.join(", "))
}

/// Returns how many earlier trips stay, and how many of the new ones have an end that was left out.
fn add_trips(document: &mut Transaction, trips: &[([usize; 2], f64)], nodes: &[Option<NodeId>]) -> (f64, f64) {
    let (mut rows, mut lost) = (BTreeMap::<[NodeId; 2], f64>::new(), 0.0);
    for &([from, to], count) in trips {
        match nodes[from].zip(nodes[to]) {
            Some(ends) => *rows.entry(ends.into()).or_default() += count,
            None => lost += count,
        }
    }
    let pair = |[a, b]: [NodeId; 2]| (a.slot().min(b.slot()), a.slot().max(b.slot()));
    let pairs: HashSet<_> = rows.keys().copied().map(pair).collect();
    document.retain_rows(|row| !pairs.contains(&pair(row.ends)));
    let kept = document.rows().values().map(|row| row.trips).sum();
    rows.into_iter().for_each(|(ends, count)| document.add_row(Row::new(ends, count)));
    (kept, lost)
}
