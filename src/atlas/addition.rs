//! Adds what some files hold to a network that is open already. Their towns are known by name or by place.

use std::collections::{BTreeMap, HashMap, HashSet};

use serde::Serialize;

use serde_json::Value;

use super::Gazetteer;
use super::lookup::{FoundPlaces, SAME_PLACE};
use super::names::loosened;
use super::stops::{attach_stops, is_drawn_by_lines, is_unnamed, make_junctions_of_corners};
use crate::document::{Document, LinkId};
use crate::editing::lengths::follow_map;
use crate::editing::place_nodes;
use crate::error::Result;
use crate::formats::report::PlaceNames;
use crate::formats::spelling::folded;
use crate::graph::median;
use crate::network::derived::Measure;
use crate::network::geometry::{Point, bounds};
use crate::network::version::{JUNCTION, KINDS, VIA};
use crate::network::{BoxIndex, Coordinates, Demand, Extra, Link, Network, Node};

#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Addition {
    /// With all that was added.
    #[serde(skip)]
    pub document: Document,
    /// Whether the files look meant for it.
    pub fits: bool,
    /// Whether they were taken as a list of names, and not as tables.
    pub is_of_names: bool,
    /// Whether they could as well have come with its own files: they give none of its towns another position or
    /// population, and need no atlas.
    pub can_be_read_together: bool,
    /// How many of its own links, and of its pairs with trips, they give anew.
    pub repeated_links: usize,
    pub repeated_pairs: usize,
    /// How many of the files' towns it had already, and how many it had not.
    pub known_towns: usize,
    pub new_towns: usize,
    /// The files' links, as indices.
    pub links: Vec<usize>,
    /// Those of them for which the files gave no status.
    pub undecided: Vec<usize>,
    pub demand_rows: usize,
    /// What the atlas made of names without a position.
    pub places: FoundPlaces,
}

impl Gazetteer {
    /// What the files give replaces what the network had. A town with no position is left out with its links, unless
    /// the network is a mere drawing, where links can place it.
    pub fn addition(&self, open: &Network, given: Option<Network>, names: &PlaceNames) -> Result<Addition> {
        let tables = given.map_or_else(|| Ok(Addition::default()), |given| self.add(open, given, &names.regions));
        let is_known = tables.as_ref().is_ok_and(|tables| tables.known_towns > tables.new_towns);
        let list = names.list.as_ref().filter(|_| !is_known && open.coordinates == Some(Coordinates::Lonlat));
        let Some(mut places) = list.map(|list| self.find(list, &open.nodes)).filter(|found| found.nodes.len() > 1)
        else {
            return tables;
        };
        let cities =
            Network { coordinates: open.coordinates, nodes: std::mem::take(&mut places.nodes), ..Network::default() };
        Ok(Addition {
            places,
            is_of_names: true,
            can_be_read_together: false,
            ..self.add(open, cities, &BTreeMap::new())?
        })
    }

    fn add(&self, open: &Network, mut given: Network, regions: &BTreeMap<String, String>) -> Result<Addition> {
        let mut network = open.clone();
        let version = given.version.max(network.version).unwrap_or(1);
        given.raise_to(version);
        network.raise_to(version);
        add_kinds(&mut network, &given);
        if let Some(unit) = given.units.as_ref().and_then(|units| units.cost.clone()) {
            network.units.get_or_insert_default().cost.get_or_insert(unit);
        }
        let is_on_globe = open.coordinates == Some(Coordinates::Lonlat);
        let has_positions = given.nodes.iter().any(|node| node.position().is_some());
        let is_same_ground = !has_positions || is_on_globe == (given.coordinates == Some(Coordinates::Lonlat));

        let mut matches = matches_by_name(&given.nodes, open);
        let named = matches.clone();
        let agrees_on_towns = agrees_on_towns(open, &given.nodes, &named);
        let strangers = given.nodes.iter_mut().zip(&matches).filter(|(_, known)| known.is_none()).map(|pair| pair.0);
        let places =
            if is_on_globe { self.locate(strangers.collect(), regions, &open.nodes) } else { FoundPlaces::default() };
        let are_stops = given.links.is_empty() && has_positions && is_same_ground && is_drawn_by_lines(open);
        if are_stops {
            make_junctions_of_corners(&mut network);
        } else {
            match_by_place(&given.nodes, open, &mut matches);
        }
        let known_towns = matches.iter().flatten().collect::<HashSet<_>>().len();
        let is_familiar =
            matches.iter().flatten().count() * 2 >= given.nodes.len() || are_in_the_area(&given.nodes, &open.nodes);

        let ids = add_nodes(&mut network, &given, &matches, has_positions);
        let (links, undecided) = add_links(&mut network, &given.links, &ids);
        let is_own = |link: &&usize| open.links.get(**link).is_some_and(|link| link.auto.is_none());
        let repeated_links = links.iter().filter(is_own).collect::<HashSet<_>>().len();
        let (demand_rows, repeated_pairs) = add_demand(&mut network, &given.demand, &ids);
        let new_towns = network.nodes.len() - open.nodes.len();
        let mut document = placed_and_measured(network, open.links.len())?;
        if are_stops {
            attach_stops(&mut document, open)?;
        }
        Ok(Addition {
            fits: is_same_ground && is_familiar && !open.nodes.is_empty(),
            is_of_names: false,
            can_be_read_together: agrees_on_towns && matches == named,
            repeated_links,
            repeated_pairs,
            new_towns,
            document,
            known_towns,
            links,
            undecided,
            demand_rows,
            places,
        })
    }
}

/// `matches` has the node of `open` that each of the `nodes` names.
fn agrees_on_towns(open: &Network, nodes: &[Node], matches: &[Option<usize>]) -> bool {
    nodes.iter().zip(matches).all(|(node, known)| match known.map(|known| &open.nodes[known]) {
        None => open.coordinates != Some(Coordinates::Lonlat) || node.position().is_some(),
        Some(known) => node.position().is_none() && node.weight.and(known.weight).is_none(),
    })
}

/// The network's own stay as they are.
fn add_kinds(network: &mut Network, given: &Network) {
    let Some(Value::Object(added)) = given.field_3(&given.extra, KINDS) else { return };
    if let Value::Object(kinds) = network.extra.entry(KINDS).or_insert_with(|| Extra::new().into()) {
        added.iter().for_each(|(name, kind)| _ = kinds.entry(name).or_insert_with(|| kind.clone()));
    }
}

fn key_of(name: &str) -> String {
    name.parse::<f64>().map_or_else(|_| loosened(&folded(name)), |number| number.to_string())
}

/// A mere number names a node only if it does not put it somewhere else.
fn matches_by_name(nodes: &[Node], open: &Network) -> Vec<Option<usize>> {
    let names = || open.nodes.iter().enumerate().rev();
    let ids_then_labels =
        || names().map(|(at, node)| (node.id.as_str(), at)).chain(names().map(|(at, node)| (node.name(), at)));
    let exact: HashMap<&str, usize> = ids_then_labels().collect();
    let loose: HashMap<String, usize> = ids_then_labels().map(|(name, at)| (key_of(name), at)).collect();
    let match_of = |node: &Node| {
        let known = *exact.get(node.name()).or_else(|| loose.get(&key_of(node.name())))?;
        (!is_unnamed(node) || node.position().is_none() || are_at_one_place(node, &open.nodes[known], open))
            .then_some(known)
    };
    nodes.iter().map(match_of).collect()
}

/// For those that have no match yet.
fn match_by_place(nodes: &[Node], open: &Network, matches: &mut [Option<usize>]) {
    const MIN_KM_PER_DEGREE: f64 = 110.0;
    // By the second coordinate alone, since the first goes round the globe.
    let band = |node: &Node, reach: f64| [-reach, reach].map(|side| [0.0, node.y.unwrap_or(f64::NAN) + side]);
    let index = BoxIndex::new(open.nodes.iter().map(|node| band(node, 0.0)));
    let reach = if open.coordinates == Some(Coordinates::Lonlat) { SAME_PLACE / MIN_KM_PER_DEGREE } else { 0.0 };
    for (node, known) in nodes.iter().zip(matches).filter(|(node, known)| known.is_none() && node.y.is_some()) {
        let mut near = index.meeting(band(node, reach)).into_iter().map(|other| other as usize);
        *known = near.find(|&other| are_at_one_place(node, &open.nodes[other], open));
    }
}

fn are_at_one_place(node: &Node, other: &Node, open: &Network) -> bool {
    let coordinates = open.coordinates.unwrap_or_default();
    // On the globe two lists seldom agree on a city's centre, but a town's own stops may be close together.
    let is_large = || [node, other].iter().any(|node| node.weight.is_some_and(|weight| weight >= 2e4));
    let reach = if coordinates == Coordinates::Lonlat { if is_large() { SAME_PLACE } else { 0.02 } } else { 0.0 };
    node.position().zip(other.position()).is_some_and(|(a, b)| coordinates.distance(a, b) <= reach)
}

/// Whether most lie within the network's own size of it.
fn are_in_the_area(nodes: &[Node], open: &[Node]) -> bool {
    let [low, high] = bounds(&open.iter().filter_map(Node::position).collect::<Vec<Point>>());
    let margin = (high[0] - low[0]).max(high[1] - low[1]) / 2.0;
    let is_near = |at: &Point| (0..2).all(|axis| (low[axis] - margin..=high[axis] + margin).contains(&at[axis]));
    nodes.iter().filter_map(Node::position).filter(is_near).count() * 2 > nodes.len()
}

/// Returns each given id with the one that it has in the network.
fn add_nodes<'a>(
    network: &mut Network,
    given: &'a Network,
    matches: &[Option<usize>],
    may_move: bool,
) -> HashMap<&'a str, String> {
    let usual_weight = median(network.nodes.iter().filter_map(|node| node.weight).filter(|&it| it > 0.0).collect());
    let is_drawing = network.coordinates != Some(Coordinates::Lonlat);
    let linked: HashSet<&String> = given.links.iter().flat_map(|link| [&link.source, &link.target]).collect();
    let mut taken: HashSet<String> = network.nodes.iter().map(|node| node.id.clone()).collect();
    let has_trips: HashSet<&String> = given.demand.iter().flat_map(|row| [&row.source, &row.target]).collect();
    let (mut ids, has_junctions) = (HashMap::new(), network.has_version(2));
    for (node, &known) in given.nodes.iter().zip(matches) {
        if let Some(known) = known.map(|known| &mut network.nodes[known]) {
            if is_unnamed(known) && !is_unnamed(node) {
                known.label = Some(node.name().to_owned());
            }
            known.weight = node.weight.filter(|&weight| weight > 0.0).or(known.weight);
            if has_junctions && node.extra.get(JUNCTION) == Some(&true.into()) {
                known.extra.insert(JUNCTION.to_owned(), true.into());
            } else if has_junctions && (node.weight > Some(0.0) || has_trips.contains(&node.id)) {
                known.extra.shift_remove(JUNCTION);
            }
            if may_move && node.position().is_some() && key_of(known.name()) == key_of(node.name()) {
                (known.x, known.y) = (node.x, node.y);
            }
            ids.insert(node.id.as_str(), known.id.clone());
        } else if node.position().is_some() || (is_drawing && linked.contains(&node.id)) {
            let mut free = std::iter::once(node.id.clone())
                .chain((2..=network.nodes.len() + 2).map(|n| format!("{} ({n})", node.id)));
            let id = free.find(|id| taken.insert(id.clone())).unwrap_or_default();
            ids.insert(node.id.as_str(), id.clone());
            let mut added = Node { id, weight: node.weight.or(usual_weight), ..node.clone() };
            if node.id.starts_with("junction ") {
                network.raise_version();
                added.extra.insert(JUNCTION.to_owned(), true.into());
            }
            network.nodes.push(added);
        }
    }
    ids
}

fn pair<'a>(a: &'a str, b: &'a str) -> (String, String) {
    (a.min(b).to_owned(), a.max(b).to_owned())
}

/// Returns their indices, and those of the ones that came without a status.
fn add_links(network: &mut Network, given: &[Link], ids: &HashMap<&str, String>) -> (Vec<usize>, Vec<usize>) {
    let mut indices: HashMap<_, _> =
        network.links.iter().enumerate().map(|(at, link)| (pair(&link.source, &link.target), at)).collect();
    let (mut links, mut undecided) = (Vec::new(), Vec::new());
    for link in given.iter().filter(|link| link.auto.is_none()) {
        let ends = ids.get(link.source.as_str()).zip(ids.get(link.target.as_str()));
        let Some((source, target)) = ends.filter(|(source, target)| source != target) else { continue };
        // In version 3, a second link between two towns is one more.
        let known = if network.has_version(3) {
            indices.remove(&pair(source, target))
        } else {
            indices.get(&pair(source, target)).copied()
        };
        let at = known.unwrap_or_else(|| {
            network.links.push(Link::between(source, target));
            network.links.len() - 1
        });
        if !network.has_version(3) {
            indices.insert(pair(source, target), at);
        }
        let own = &mut network.links[at];
        if link.extra.contains_key(VIA) {
            (own.source, own.target) = (source.clone(), target.clone());
        }
        for measure in Measure::ALL.into_iter().filter(|&measure| link.measure(measure).is_some()) {
            own.clear_derived(measure);
        }
        let status = link.status.or(own.status.filter(|_| own.auto.is_none()));
        (own.length, own.cost, own.status, own.auto) =
            (link.length.or(own.length), link.cost.or(own.cost), status, None);
        own.extra.extend(link.extra.clone());
        links.push(at);
        undecided.extend(link.status.is_none().then_some(at));
    }
    (links, undecided)
}

/// A pair's new rows replace its old ones. Returns how many rows are added, and how many pairs had some.
fn add_demand(network: &mut Network, given: &[Demand], ids: &HashMap<&str, String>) -> (usize, usize) {
    let renamed = |row: &Demand| {
        let (source, target) = (ids.get(row.source.as_str())?.clone(), ids.get(row.target.as_str())?.clone());
        Some(Demand { source, target, ..row.clone() })
    };
    let rows: Vec<Demand> = given.iter().filter_map(renamed).collect();
    let pairs: HashSet<_> = rows.iter().map(|row| pair(&row.source, &row.target)).collect();
    let old = network.demand.extract_if(.., |row| pairs.contains(&pair(&row.source, &row.target)));
    let repeated: HashSet<_> = old.map(|row| pair(&row.source, &row.target)).collect();
    network.demand.extend_from_slice(&rows);
    (rows.len(), repeated.len())
}

/// The links from `first_new` on that have no length get the usual estimate.
fn placed_and_measured(mut network: Network, first_new: usize) -> Result<Document> {
    let blank: Vec<bool> =
        network.links.iter().enumerate().map(|(at, link)| at >= first_new && link.length.is_none()).collect();
    // A layout needs a length where an end has no position yet.
    network.links.iter_mut().zip(&blank).filter(|(_, blank)| **blank).for_each(|(link, _)| link.length = Some(1.0));
    let mut document = Document::unchecked(&network)?;
    let unmeasured: Vec<LinkId> =
        document.links().ids().zip(blank).filter_map(|(id, blank)| blank.then_some(id)).collect();
    document.change_unchecked(|document| {
        place_nodes(document);
        follow_map(document, &unmeasured);
        Ok(())
    })?;
    Ok(document)
}

#[cfg(test)]
mod tests;
