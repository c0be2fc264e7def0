//! Streets, and the places and trips that come with them. Those are drafted apart, and then attached as they would
//! be later.

use std::collections::HashSet;

use super::assemble::List;
use super::{Draft, Streets};
use crate::document::Document;
use crate::editing::{measured_in_km, streets_in_known_unit};
use crate::error::{Error, Result};
use crate::formats::osm::Extract;
use crate::formats::spelling::loosely;
use crate::formats::{Doubt, Role, TableKind, counted};
use crate::graph::median;
use crate::network::lengths::lengths_on_map;
use crate::network::version::JUNCTION;
use crate::network::{Coordinates, MAX_NODES, Network, Node};
use crate::streets::{self, CREDIT, OSM_CREDIT, Places};

/// The cause of the error begins so.
pub const TOO_MANY_STREETS: &str = "there are too many";
/// So many lines without tags, mostly shorter than this, are streets too.
const MIN_UNTAGGED_LINKS: usize = 500;
const MAX_TYPICAL_KM: f64 = 0.5;
/// What Overpass and OpenStreetMap's website call every download.
const STOCK_NAMES: [&str; 3] = ["interpreter", "map", "export"];

/// Whether a list of nodes is that of the corners which these streets name.
fn lists_corners(nodes: &List, streets: &[&List]) -> bool {
    let names = |list: &List, role: Role| -> Vec<String> {
        list.columns.get(role).into_iter().flat_map(|column| list.table.values(column)).map(loosely).collect()
    };
    let ends: HashSet<String> =
        streets.iter().flat_map(|list| [Role::Source, Role::Target].map(|end| names(list, end))).flatten().collect();
    let named = [Role::Id, Role::Label].map(|role| names(nodes, role).iter().filter(|id| ends.contains(*id)).count());
    named.into_iter().any(|count| count * 2 > ends.len())
}

impl Draft {
    /// Takes out the lists of places and trips, if they are to be attached to streets.
    pub(super) fn set_streets_apart<'a>(
        &mut self,
        lists: &mut Vec<List<'a>>,
        extract: Option<Extract>,
    ) -> Vec<List<'a>> {
        let tagged: Vec<&List> = lists.iter().filter(|list| list.mapping.are_streets.is_some()).collect();
        let are_for_cycling = extract.is_some() || tagged.iter().any(|list| list.mapping.are_streets == Some(true));
        if tagged.is_empty() && extract.is_none() {
            return Vec::new();
        }
        let is_beside = |list: &List| match list.kind {
            _ if extract.is_some() => true,
            TableKind::Nodes => !lists_corners(list, &tagged),
            kind => kind == TableKind::Demand,
        };
        let are_beside: Vec<bool> = lists.iter().map(is_beside).collect();
        let has_positions = |list: &List| list.columns.has(Role::X) || list.columns.end_positions().is_some();
        if !are_for_cycling && !lists.iter().zip(&are_beside).any(|(list, &is_beside)| is_beside && has_positions(list))
        {
            return Vec::new();
        }
        let mut places = Self { are_places: true, coordinates_asked: self.coordinates_asked, ..Self::default() };
        (places.network.version, places.network.coordinates) = (self.network.version, self.network.coordinates);
        if extract.is_some() {
            places.network.coordinates = Some(Coordinates::Lonlat);
        }
        self.streets = Some(Box::new(Streets { extract, are_for_cycling, places }));
        let mut are_beside = are_beside.into_iter();
        lists.extract_if(.., |_| are_beside.next() == Some(true)).collect()
    }

    /// The places that many short lines have passed by.
    pub(super) fn set_strays_apart(&mut self) {
        let network = &mut self.network;
        let per_km = if network.coordinates == Some(Coordinates::Lonlat) { 1.0 } else { 1e3 };
        if self.streets.is_some() || self.is_export || network.links.len() < MIN_UNTAGGED_LINKS {
            return;
        }
        let linked: HashSet<String> =
            network.links.iter().flat_map(|link| [link.source.clone(), link.target.clone()]).collect();
        let is_stray = |node: &Node| node.position().is_some() && !linked.contains(&node.id);
        let typical = || median(lengths_on_map(network).into_iter().flatten().collect());
        if !network.nodes.iter().any(is_stray) || typical() > Some(MAX_TYPICAL_KM * per_km) {
            return;
        }
        let demand = std::mem::take(&mut network.demand);
        let mut nodes: Vec<Node> = network.nodes.extract_if(.., |node| is_stray(node)).collect();
        let ends = demand.iter().flat_map(|row| [&row.source, &row.target]).filter(|end| linked.contains(*end));
        let ends: std::collections::BTreeSet<&String> = ends.collect();
        nodes.extend(ends.into_iter().map(|id| Node { id: id.clone(), ..Node::default() }));
        let given =
            Network { version: network.version, coordinates: network.coordinates, nodes, demand, ..Network::default() };
        self.tally.listed = 0;
        let places = Self { network: given, ..Self::default() };
        self.streets = Some(Box::new(Streets { extract: None, are_for_cycling: false, places }));
    }

    pub(super) fn finish_streets(&mut self, Streets { extract, are_for_cycling, mut places }: Streets) -> Result<()> {
        let mut document = match &extract {
            Some(extract) => Self::streets_of(extract)?,
            None => self.own_streets(are_for_cycling)?,
        };
        let incomplete = extract.as_ref().map(Extract::incomplete_ways).filter(|&count| count > 0);
        self.warnings.extend(
            incomplete.map(|count| {
                format!("Left out parts of {}, whose nodes are not in the file", counted(count, "street"))
            }),
        );
        places.settle_places(document.coordinates());
        self.doubts.append(&mut places.doubts);
        self.warnings.append(&mut places.warnings);
        let given = Places::of(places.network);
        document.change_unchecked(|document| {
            if are_for_cycling {
                measured_in_km(document);
                self.warnings.extend(streets::plan_for_cycling(document));
                document.update_about(|about| about.decay = 1.0);
            }
            self.warnings.extend(streets::add_places(document, given)?);
            if are_for_cycling {
                let buildings = extract.as_ref().map(Extract::buildings).unwrap_or_default();
                self.warnings.extend(streets::estimate_places(document, &buildings));
            }
            Ok(())
        })?;
        document.check()?;
        self.network = document.to_network();
        self.stated_candidates.clear();
        Ok(())
    }

    fn streets_of(extract: &Extract) -> Result<Document> {
        let too_many = || {
            let cause = format!("{TOO_MANY_STREETS}: the limit is {MAX_NODES} corners. Take the part round one place");
            Error::new("streets", cause)
        };
        let mut document = extract.streets()?.ok_or_else(too_many)?;
        let stem = extract.files.first().and_then(|file| file.split('.').next()).unwrap_or_default();
        let is_stock = STOCK_NAMES.iter().any(|stock| stem.split([' ', '(', '-']).next() == Some(stock));
        let place =
            extract.places().first().filter(|_| is_stock || extract.is_clipped()).map(|place| place.name.clone());
        document.change_unchecked(|document| {
            document.update_about(|about| {
                about.name = place.or(Some(stem.replace('_', " ")));
                about.extra.insert(CREDIT.to_owned(), OSM_CREDIT.into());
            });
            Ok(())
        })?;
        Ok(document)
    }

    /// Its corners are junctions, unless they have people.
    fn own_streets(&mut self, are_for_cycling: bool) -> Result<Document> {
        self.network.raise_version();
        for corner in self.network.nodes.iter_mut().filter(|node| node.weight.unwrap_or(0.0) == 0.0) {
            corner.extra.insert(JUNCTION.to_owned(), true.into());
        }
        self.fill_in()?;
        self.warnings.retain(|warning| !warning.starts_with("The network is in"));
        if are_for_cycling { streets_in_known_unit(&self.network) } else { Document::new(&self.network) }
    }

    /// Positions that say nothing of themselves are in the coordinates of the `streets`.
    fn settle_places(&mut self, streets: Coordinates) {
        if self.degrees == super::Degrees::Said {
            self.network.coordinates = Some(Coordinates::Lonlat);
        }
        self.network.coordinates.get_or_insert(streets);
        self.check();
        let links = self.mapping.tables.iter().find(|_| !self.network.links.is_empty());
        let message = "links cannot be added to OpenStreetMap's streets, and were left out. Draw them on the map";
        self.doubts.extend(links.map(|table| Doubt::new(&table.name, message)));
    }
}
