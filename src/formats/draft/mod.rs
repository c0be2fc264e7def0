//! A network being put together from the pieces of several files.

mod assemble;
mod finish;

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use serde_json::{Value, json};

use super::geo::shape::{Shape, between, simplified};
use super::{FieldColumns, TableSummary};
use crate::error::{Error, Result, quoted};
use crate::network::version::{JUNCTION, UNBUILT_LENGTH, VIA};
use crate::network::{Coordinates, Demand, Link, LinkStatus, MAX_LINKS, MAX_NODES, Network, Node, Units, check_count};

#[derive(Default)]
pub struct Draft {
    network: Network,
    warnings: Vec<String>,
    files: Vec<String>,
    summaries: Vec<TableSummary>,
    /// The column that was taken for each.
    fields: FieldColumns,
    coordinates_asked: Option<Coordinates>,
    /// Whether a header or a format says that the positions are degrees.
    pub says_degrees: bool,
    /// Whether the nodes are a whole document in our own format, whose blanks are meant as they are.
    is_native: bool,
    /// Whether the files say that they are of version 2, and so have courses that are simple already.
    states_version_2: bool,
    ids: HashMap<String, usize>,
    /// Listed nodes by looser forms of their ids and labels.
    aliases: HashMap<String, usize>,
    link_between: HashMap<(usize, usize), usize>,
    tally: Tally,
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
}

/// Spreadsheets change case, drop leading zeros and add ".0".
fn loosely(name: &str) -> String {
    name.trim()
        .parse::<f64>()
        .ok()
        .filter(|number| number.abs() < 1e15)
        .map_or_else(|| name.trim().to_lowercase(), |number| number.to_string())
}

impl Draft {
    pub fn warn(&mut self, warning: String) {
        self.warnings.push(warning);
    }

    fn add_native(&mut self, mut native: Network) -> Result<()> {
        self.is_native |= native.version.is_some();
        if self.network.is_version_2() {
            native.raise_version();
        }
        let network = &mut self.network;
        network.name = network.name.take().or(native.name);
        network.coordinates = network.coordinates.or(native.coordinates);
        network.units = network.units.take().or(native.units);
        network.extra.extend(native.extra);
        network.demand.extend(native.demand);
        for (index, node) in native.nodes.into_iter().enumerate() {
            self.declare(node, true).map_err(|cause| Error::new(format!("nodes[{index}]"), cause))?;
        }
        for (index, link) in native.links.into_iter().enumerate() {
            self.add_link(link).map_err(|cause| Error::new(format!("links[{index}]"), cause))?;
        }
        Ok(())
    }

    /// Adds a listed node. Two places may share a name, but not an id. The error is the cause.
    pub fn declare(&mut self, mut node: Node, has_own_id: bool) -> Result<(), String> {
        if let Some(&known) = self.ids.get(&node.id) {
            let known = &mut self.network.nodes[known];
            let agrees = |a: Option<f64>, b: Option<f64>| a.is_none() || b.is_none() || a == b;
            if agrees(known.x, node.x) && agrees(known.y, node.y) && agrees(known.weight, node.weight) {
                (known.x, known.y, known.weight) =
                    (known.x.or(node.x), known.y.or(node.y), known.weight.or(node.weight));
                known.label = known.label.take().or(node.label);
                if let Some(junction) = node.extra.get(JUNCTION).filter(|_| self.network.version >= Some(2)) {
                    known.extra.insert(JUNCTION.to_owned(), junction.clone());
                }
                self.tally.repeated += 1;
                return Ok(());
            } else if has_own_id {
                return Err(format!("the id {} is already that of another node", quoted(&node.id)));
            }
            let name = std::mem::take(&mut node.id);
            node.id = (2..MAX_NODES + 3)
                .map(|number| format!("{name} ({number})"))
                .find(|id| !self.ids.contains_key(id))
                .unwrap_or_default();
            self.tally.renamed += 1;
        }
        self.aliases.insert(loosely(&node.id), self.network.nodes.len());
        self.aliases.entry(loosely(node.name())).or_insert(self.network.nodes.len());
        self.tally.listed += 1;
        self.add_node(node)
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
            if let Some(&node) = self.aliases.get(&loosely(name)) {
                self.tally.loosely_matched += 1;
                return Ok(self.network.nodes[node].id.clone());
            } else if !may_add && self.tally.listed > 0 {
                return Err(format!("no node has the id {}", quoted(name)));
            }
            self.add_node(Node { id: name.to_owned(), ..Node::default() })?;
        }
        Ok(name.to_owned())
    }

    /// A whole line is measured before it is simplified.
    pub fn give_shape(&mut self, link: &mut Link, shape: Shape) {
        let coordinates = self.network.coordinates.or(self.says_degrees.then_some(Coordinates::Lonlat));
        let position = |id: &String| self.network.nodes[*self.ids.get(id)?].position();
        let via = match (shape, position(&link.source).zip(position(&link.target))) {
            (Shape::Via(via), _) => via,
            (Shape::Line(_), None) => Vec::new(),
            (Shape::Line(line), Some(ends)) => {
                let Some(line) = between(line, ends.into(), coordinates.unwrap_or_default()) else {
                    self.tally.astray += 1;
                    return;
                };
                link.length = link.length.or(coordinates.map(|coordinates| coordinates.length(&line)));
                if self.states_version_2 {
                    line[1..line.len() - 1].to_vec()
                } else {
                    simplified(&line, coordinates.unwrap_or_default())
                }
            }
        };
        link.extra.extend((!via.is_empty()).then(|| (VIA.to_owned(), json!(via))));
    }

    /// Of two links between the same nodes the shorter stays, built and unbuilt, and either may make it
    /// existing or required.
    pub fn add_link(&mut self, link: Link) -> Result<(), String> {
        let index = |id: &String| self.ids.get(id).copied().ok_or_else(|| format!("no node has the id {}", quoted(id)));
        let (a, b) = (index(&link.source)?, index(&link.target)?);
        if a == b {
            self.tally.loops += 1;
            return Ok(());
        }
        match self.link_between.entry((a.min(b), a.max(b))) {
            Entry::Occupied(entry) => {
                let known = &mut self.network.links[*entry.get()];
                let fixed = [LinkStatus::Existing, LinkStatus::Required]
                    .into_iter()
                    .find(|&status| [known.status, link.status].contains(&Some(status)));
                let unbuilt = [&*known, &link].map(|link| link.extra.get(UNBUILT_LENGTH).and_then(Value::as_f64));
                let unbuilt =
                    unbuilt.into_iter().flatten().reduce(f64::min).filter(|_| self.network.version >= Some(2));
                if link.length.unwrap_or(f64::INFINITY) < known.length.unwrap_or(f64::INFINITY) {
                    *known = link;
                }
                known.status = fixed.or(known.status);
                known.extra.extend(unbuilt.map(|length| (UNBUILT_LENGTH.to_owned(), length.into())));
                self.tally.merged += 1;
            }
            Entry::Vacant(entry) => {
                check_count("links", self.network.links.len() + 1, MAX_LINKS).map_err(|error| error.cause)?;
                entry.insert(self.network.links.len());
                self.network.links.push(link);
            }
        }
        Ok(())
    }

    pub fn add_demand(&mut self, demand: Demand) {
        self.tally.trips_in_place += usize::from(demand.source == demand.target && demand.trips > 0.0);
        // One row stays even if it is empty, or the nodes' weights would apply instead.
        if demand.trips > 0.0 || self.network.demand.is_empty() {
            self.network.demand.pop_if(|last| last.trips == 0.0);
            self.network.demand.push(demand);
        }
    }

    pub fn note_plane(&mut self) {
        self.network.coordinates = Some(Coordinates::Plane);
    }

    pub fn note_units(&mut self, length: Option<String>, cost: Option<String>) {
        if length.is_some() || cost.is_some() {
            let units = self.network.units.get_or_insert_with(Units::default);
            units.length = units.length.take().or(length);
            units.cost = units.cost.take().or(cost);
        }
    }
}
