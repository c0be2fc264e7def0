//! A network being put together from the pieces of several files.

mod assemble;
mod cells;
mod checks;
mod connectors;
mod drawn;
mod finish;
mod junctions;
mod matrices;
mod measured;
mod name_index;
mod parallel_links;
mod records;
pub mod size;
mod streets;

use std::collections::{BTreeMap, HashMap};
use std::mem::take;

use super::geo::lines::key;
use super::osm::Extract;
use super::request::Host;
use super::spelling::loosely;
use super::table::units::{exchange, factor};
use super::{Doubt, FieldColumns, Mapping, TableSummary};
use crate::error::{Error, Result, quoted};
use crate::network::geometry::Point;
use crate::network::version::{ATTRACTION, JUNCTION};
use crate::network::{Coordinates, Demand, Link, MAX_NODES, Network, Node, Units, check_count};
use crate::streets::StreetClass;
use measured::Measured;
use name_index::NameIndex;
#[cfg(any(test, feature = "readers"))]
pub use streets::TOO_MANY_STREETS;

/// What speaks for the positions being degrees, from the least to the most.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Degrees {
    #[default]
    Unsaid,
    /// They come in well-known text, and a GIS writes a plane with large numbers.
    Likely,
    /// By a header, a format, or the way that they are written.
    Said,
}

#[derive(Default)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent facts")]
pub struct Draft {
    network: Network,
    warnings: Vec<String>,
    doubts: Vec<Doubt>,
    files: Vec<String>,
    summaries: Vec<TableSummary>,
    mapping: Mapping,
    measured: Vec<Measured>,
    stated_candidates: Vec<usize>,
    /// Where the network that it is to join has its nodes, by looser forms of their ids and labels.
    host_positions: HashMap<String, Point>,
    host_coordinates: Option<Coordinates>,
    host_towns: Vec<Node>,
    /// The state or country of each node that has one, by its id.
    regions: BTreeMap<String, String>,
    /// The column that was taken for each.
    fields: FieldColumns,
    coordinates_asked: Option<Coordinates>,
    degrees: Degrees,
    /// Whether the nodes are a whole document in our own format, whose blanks are meant as they are.
    is_native: bool,
    is_export: bool,
    numbers_rows: bool,
    /// The one that the files say they are of, or 0. From 2 their polylines are simple already, and from 3
    /// their parallel links are meant.
    stated_version: u32,
    ids: HashMap<String, usize>,
    /// For each series of made-up ids, the number that it has come to.
    series: HashMap<String, usize>,
    names: NameIndex,
    /// Streets of different classes do not stand in for each other.
    link_between: HashMap<(usize, usize, Option<StreetClass>), usize>,
    /// For a link that does not exist, the one beside it that does.
    existing_parallels: BTreeMap<usize, Link>,
    /// For a link, the longer but cheaper ones beside it.
    cheaper_parallels: BTreeMap<usize, Vec<Link>>,
    /// The id of the first node in each zone.
    zones: HashMap<String, String>,
    /// Nodes by their positions, once a link has named an end so.
    spots: HashMap<[u64; 2], usize>,
    drawn: Vec<Drawn>,
    first_through_node: usize,
    units_per_metre: Option<f64>,
    units_asked: Units,
    tally: Tally,
    streets: Option<Box<Streets>>,
    /// Whether its nodes are to be attached to streets. Each layer of them may then have the same ids.
    are_places: bool,
}

/// With the places and trips that are to be attached to them.
struct Streets {
    /// Without one, the streets are the draft's own links.
    extract: Option<Extract>,
    /// Whether they get the kinds of a plan for cycling.
    are_for_cycling: bool,
    places: Draft,
}

/// A line that names no ends.
struct Drawn {
    /// What its row says of the whole.
    link: Link,
    parts: Vec<Vec<Point>>,
    is_measured: bool,
}

/// What the warnings will count.
#[derive(Default)]
struct Tally {
    listed: usize,
    repeated: usize,
    renamed: usize,
    loosely_matched: usize,
    merged: usize,
    loops: usize,
    astray: usize,
    trips_in_place: usize,
    /// Nodes that share their zone with an earlier one.
    in_shared_zones: usize,
    by_zone: usize,
}

impl Draft {
    pub fn warn(&mut self, warning: String) {
        self.warnings.push(warning);
    }

    fn add_native(&mut self, mut native: Network) -> Result<()> {
        self.is_native |= native.version.is_some();
        native.raise_to(self.network.version.unwrap_or(1));
        let network = &mut self.network;
        network.name = network.name.take().or(native.name);
        network.coordinates = network.coordinates.or(native.coordinates);
        network.units = network.units.take().or(native.units);
        network.extra.extend(native.extra);
        network.demand =
            if network.demand.is_empty() { native.demand } else { [take(&mut network.demand), native.demand].concat() };
        for (index, node) in native.nodes.into_iter().enumerate() {
            self.declare(node, true, None).map_err(|cause| Error::new(format!("nodes[{index}]"), cause))?;
        }
        for (index, link) in native.links.into_iter().enumerate() {
            self.add_link(link).map_err(|cause| Error::new(format!("links[{index}]"), cause))?;
        }
        Ok(())
    }

    /// Adds a listed node. Two places may share a name, but not an id. The error is the cause.
    pub fn declare(&mut self, mut node: Node, has_own_id: bool, region: Option<&str>) -> Result<(), String> {
        let has_own_id = has_own_id && !self.are_places;
        // A list of populations may go by the names of towns that another has placed.
        let is_placed = |&known: &usize| self.network.nodes[known].position().is_some();
        let listed = &self.network.nodes[..self.tally.listed];
        let may_be_known = node.position().is_none() && !self.is_native;
        let by_name = || self.names.find(&node.id, listed).filter(is_placed);
        if let Some(known) = self.ids.get(&node.id).copied().or_else(|| may_be_known.then(by_name)?) {
            let known = &mut self.network.nodes[known];
            let agrees = |a: Option<f64>, b: Option<f64>| a.is_none() || b.is_none() || a == b;
            let is_in_same_region = self.regions.get(&known.id).zip(region).is_none_or(|(own, other)| own == other);
            let is_placed_alike = known.position().is_some() && known.position() == node.position();
            if agrees(known.x, node.x)
                && agrees(known.y, node.y)
                && agrees(known.weight, node.weight)
                && (is_in_same_region || is_placed_alike || has_own_id)
            {
                (known.x, known.y, known.weight) =
                    (known.x.or(node.x), known.y.or(node.y), known.weight.or(node.weight));
                known.label = known.label.take().or(node.label);
                if let Some(junction) = node.extra.get(JUNCTION).filter(|_| self.network.version >= Some(2)) {
                    known.extra.insert(JUNCTION.to_owned(), junction.clone());
                }
                known
                    .extra
                    .extend(node.extra.shift_remove_entry(ATTRACTION).filter(|_| self.network.version >= Some(3)));
                known.extra.extend(node.extra.shift_remove_entry("data").filter(|_| !known.extra.contains_key("data")));
                self.tally.repeated += 1;
                return Ok(());
            } else if has_own_id {
                return Err(format!("the id {} is already that of another town", quoted(&node.id)));
            }
            let name = take(&mut node.id);
            node.id = self.unused_id(&name, 2, |number| format!("{name} ({number})"));
            self.tally.renamed += 1;
        }
        self.names.add_listed(&node, self.network.nodes.len());
        self.regions.extend(region.map(|region| (node.id.clone(), region.to_owned())));
        self.tally.listed += 1;
        self.add_node(node)
    }

    /// The first of a `series` from this number on. It goes on where it last stopped, as a series may be long.
    fn unused_id(&mut self, series: &str, least: usize, id_of: impl Fn(usize) -> String) -> String {
        let number = self.series.entry(series.to_owned()).or_default();
        *number = least.max(*number);
        while self.ids.contains_key(&id_of(*number)) {
            *number += 1;
        }
        id_of(*number)
    }

    fn add_node(&mut self, node: Node) -> Result<(), String> {
        check_count("nodes", self.ids.len() + 1, MAX_NODES).map_err(|error| error.cause)?;
        self.ids.insert(node.id.clone(), self.network.nodes.len());
        self.network.nodes.push(node);
        Ok(())
    }

    /// The id of the node that `name` refers to. One that is not listed is added, if `may_add`.
    pub fn resolve(&mut self, name: &str, may_add: bool) -> Result<String, String> {
        if !self.ids.contains_key(name) {
            if let Some(node) = self.names.find(name, &self.network.nodes[..self.tally.listed]) {
                self.tally.loosely_matched += 1;
                return Ok(self.network.nodes[node].id.clone());
            } else if !may_add && self.tally.listed > 0 {
                return Err(format!("no node has the id {}", quoted(name)));
            }
            self.add_node(Node { id: name.to_owned(), ..Node::default() })?;
        }
        Ok(name.to_owned())
    }

    /// For a node that a row has just added.
    pub fn allow_other_spellings(&mut self, id: &str) {
        if let Some(&node) = self.ids.get(id).filter(|&&node| node + 1 == self.network.nodes.len()) {
            self.names.add_unlisted(id, node);
        }
    }

    fn note_host(&mut self, host: &Host) {
        let names = |node: &'_ Node| [loosely(&node.id), loosely(node.name())];
        let placed = host.nodes.iter().filter_map(|node| Some((names(node), node.position()?)));
        self.host_positions = placed.flat_map(|(names, position)| names.map(|name| (name, position))).collect();
        (self.host_coordinates, self.are_places) = (Some(host.coordinates), host.has_streets);
        let towns = host.nodes.iter().filter(|node| node.extra.get(JUNCTION) != Some(&true.into()));
        self.host_towns = towns.map(|town| Node { extra: crate::network::Extra::new(), ..town.clone() }).collect();
    }

    fn position_of(&self, id: &str) -> Option<Point> {
        let in_host = || self.host_positions.get(&loosely(id)).copied();
        self.network.nodes[*self.ids.get(id)?].position().or_else(|| (!self.host_positions.is_empty()).then(in_host)?)
    }

    fn straight_line(&self, link: &Link) -> Option<Vec<Vec<Point>>> {
        Some(vec![vec![self.position_of(&link.source)?, self.position_of(&link.target)?]])
    }

    /// Gives a node a position, if it has none.
    pub fn place(&mut self, id: &str, [x, y]: Point) {
        if let Some(node) =
            self.ids.get(id).map(|&node| &mut self.network.nodes[node]).filter(|node| node.position().is_none())
        {
            (node.x, node.y) = (Some(x), Some(y));
        }
    }

    /// The id of the node at just this position. If there is none, one is added.
    pub fn node_at(&mut self, [x, y]: Point) -> Result<String, String> {
        if self.spots.is_empty() {
            self.spots.extend(
                self.network.nodes.iter().enumerate().filter_map(|(at, node)| Some((key(node.position()?), at))),
            );
        }
        let next = self.network.nodes.len();
        let at = *self.spots.entry(key([x, y])).or_insert(next);
        if at == next {
            let id = self.unused_id("", next + 1, |number| number.to_string());
            self.add_node(Node::at(id, x, y))?;
        }
        Ok(self.network.nodes[at].id.clone())
    }

    pub fn note_zone(&mut self, zone: &str, id: &str) {
        let first = self.zones.entry(loosely(zone)).or_insert_with(|| id.to_owned());
        self.tally.in_shared_zones += usize::from(first != id);
    }

    pub fn node_of_zone(&mut self, zone: &str) -> Option<String> {
        self.zones.get(&loosely(zone)).cloned().inspect(|_| self.tally.by_zone += 1)
    }

    /// Sets the cost of the link between two nodes, and returns whether there is one.
    pub fn set_cost(&mut self, a: &str, b: &str, cost: f64) -> bool {
        let [a, b] = [a, b].map(|id| self.ids[id]);
        self.link_between
            .get(&(a.min(b), a.max(b), None))
            .map(|&link| self.network.links[link].cost = Some(cost))
            .is_some()
    }

    pub fn add_demand(&mut self, demand: Demand) {
        self.tally.trips_in_place += usize::from(demand.source == demand.target && demand.trips > 0.0);
        // One row stays even if it is empty, or the nodes' weights would apply instead.
        if demand.trips > 0.0 || self.network.demand.is_empty() {
            self.network.demand.pop_if(|last| last.trips == 0.0);
            self.network.demand.push(demand);
        }
    }

    pub fn note_degrees(&mut self, degrees: Degrees) {
        self.degrees = self.degrees.max(degrees);
    }

    /// What turns a table's lengths into the unit of the earlier ones. Failing any, the one asked for or its own
    /// is the network's.
    fn length_factor(&mut self, table: &str, unit: Option<&str>) -> f64 {
        self.unit_factor(table, "lengths", unit, |units| &mut units.length)
    }

    fn cost_factor(&mut self, table: &str, unit: Option<&str>) -> f64 {
        self.unit_factor(table, "costs", unit, |units| &mut units.cost)
    }

    fn unit_factor(
        &mut self,
        table: &str,
        what: &str,
        unit: Option<&str>,
        own: fn(&mut Units) -> &mut Option<String>,
    ) -> f64 {
        let Some(unit) = unit.filter(|unit| !unit.is_empty()) else { return 1.0 };
        let asked = own(&mut self.units_asked).clone().filter(|asked| factor(unit, asked).is_some());
        let first = asked.unwrap_or_else(|| unit.to_owned());
        let known = own(self.network.units.get_or_insert_default()).get_or_insert(first).clone();
        let (factor, doubt) = exchange(table, unit, &known);
        self.doubts.extend(doubt);
        self.warnings.extend((factor != 1.0).then(|| format!("{table}: turned its {what} from {unit} into {known}")));
        factor
    }

    /// As lengths on the globe are, unless a table has named another unit.
    fn note_kilometres(&mut self) {
        self.network.units.get_or_insert_default().length.get_or_insert_with(|| "km".into());
    }
}
