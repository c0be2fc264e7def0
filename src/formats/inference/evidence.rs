//! What the other files say, as evidence for reading one table.

use std::collections::HashMap;

use super::column::Column;
use crate::formats::columns::Columns;
use crate::formats::request::Host;
use crate::formats::spelling::loosely;
use crate::formats::table::matrix::DistanceMatrix;
use crate::formats::table::vocabulary::{is_duration, is_geographic};
use crate::formats::{ColumnRole, Role, TableKind};
use crate::network::geometry::Point;
use crate::network::{Coordinates, Network, Node};

/// The one table that says a thing. `None` if several do, or something that is no table.
type SourceTable = Option<usize>;

#[derive(Clone, Default)]
pub struct Evidence {
    places: HashMap<String, (SourceTable, Option<Point>)>,
    ends: HashMap<String, SourceTable>,
    with_places: Vec<SourceTable>,
    with_positions: Vec<SourceTable>,
    with_links: Vec<SourceTable>,
    /// Those whose links have a length under that name, and those of them for which it is no time.
    with_lengths: Vec<SourceTable>,
    with_distances: Vec<SourceTable>,
    /// Of some links, by the looser forms of their ends in order.
    lengths: HashMap<[String; 2], f64>,
    is_on_globe: bool,
    /// Whether a network in our own format has links, and any a length.
    pub has_network_links: bool,
    pub has_network_lengths: bool,
    /// Of the network that the files are to join, unless its costs are its lengths.
    cost_unit: Option<String>,
}

impl Evidence {
    pub fn add_network(&mut self, network: &Network) {
        self.add_nodes(&network.nodes);
        self.is_on_globe |= network.coordinates == Some(Coordinates::Lonlat);
        self.has_network_lengths |= network.links.iter().any(|link| link.length.is_some());
        if !network.links.is_empty() {
            self.has_network_links = true;
            note(&mut self.with_links, None);
        }
    }

    pub fn add_streets(&mut self) {
        (self.has_network_links, self.has_network_lengths) = (true, true);
        for sources in [&mut self.with_links, &mut self.with_lengths, &mut self.with_distances] {
            note(sources, None);
        }
    }

    pub fn add_host(&mut self, host: &Host) {
        self.add_nodes(&host.nodes);
        self.is_on_globe |= host.coordinates == Coordinates::Lonlat;
        self.cost_unit = host.cost_unit.clone().filter(|_| host.cost_unit != host.length_unit);
    }

    pub fn add_matrix(&mut self, table: usize, matrix: &DistanceMatrix) {
        note(&mut self.with_links, None);
        self.add_end_names(table, matrix.labels().iter().map(|label| loosely(label)));
    }

    /// `is_given` if the user gave its `roles`.
    pub fn add_list(&mut self, table: usize, kind: TableKind, roles: &Columns, is_given: bool, columns: &[Column]) {
        let column = |role: ColumnRole| columns.get(roles.get(role)?);
        if kind == TableKind::Nodes {
            let names: Vec<&Column> =
                [ColumnRole::Id, ColumnRole::Label, ColumnRole::Zone].into_iter().filter_map(column).collect();
            let axes = column(ColumnRole::X).zip(column(ColumnRole::Y)).map(<[_; 2]>::from);
            self.is_on_globe |= axes.is_some_and(|[_, y]| is_geographic(y.header));
            return self.add_places(table, &names, axes);
        }
        let ends: Vec<&Column> = [ColumnRole::Source, ColumnRole::Target].into_iter().filter_map(column).collect();
        self.add_ends(table, &ends);
        if kind == TableKind::Links {
            note(&mut self.with_links, Some(table));
        }
        if let Some(length) =
            column(ColumnRole::Length).filter(|length| is_given || length.named(Role::Length).is_some())
        {
            note(&mut self.with_lengths, Some(table));
            (!is_duration(length.header)).then(|| note(&mut self.with_distances, Some(table)));
            let link = |(row, length): (usize, &Option<f64>)| {
                Some((ends.first()?.cells[row], ends.get(1)?.cells[row], (*length)?))
            };
            self.add_lengths(length.numbers.iter().enumerate().filter_map(link));
        }
    }

    pub fn add_lengths<'a>(&mut self, links: impl Iterator<Item = (&'a str, &'a str, f64)>) {
        self.lengths.extend(links.map(|(from, to, length)| (pair(from, to), length)));
    }

    fn add_nodes(&mut self, nodes: &[Node]) {
        for node in nodes {
            self.places.extend([&node.id, node.name()].map(|name| (loosely(name), (None, node.position()))));
            note(&mut self.with_places, None);
            node.position().inspect(|_| note(&mut self.with_positions, None));
        }
    }

    /// `axes` are the columns of x and y, if the table has them.
    fn add_places(&mut self, table: usize, names: &[&Column], axes: Option<[&Column; 2]>) {
        let position = |row: usize| Some([axes?[0].numbers[row]?, axes?[1].numbers[row]?]);
        for (row, name) in
            names.iter().flat_map(|names| names.cells.iter().enumerate()).filter(|(_, name)| !name.is_empty())
        {
            let known = self.places.entry(loosely(name)).or_insert_with(|| (Some(table), position(row)));
            known.0 = known.0.filter(|&first| first == table);
            note(&mut self.with_places, Some(table));
        }
        axes.inspect(|_| note(&mut self.with_positions, Some(table)));
    }

    pub fn add_ends(&mut self, table: usize, ends: &[&Column]) {
        self.add_end_names(table, ends.iter().flat_map(|end| &end.names).cloned());
    }

    fn add_end_names(&mut self, table: usize, names: impl Iterator<Item = String>) {
        for name in names {
            let known = self.ends.entry(name).or_insert(Some(table));
            *known = known.filter(|&first| first == table);
        }
    }

    /// All but what `table` says itself.
    pub fn around(&self, table: usize) -> OtherTables<'_> {
        let end_count = self.ends.values().filter(|&&source| source != Some(table)).count();
        OtherTables { gathered: self, own: Some(table), end_count }
    }
}

fn pair(from: &str, to: &str) -> [String; 2] {
    let mut pair = [from, to].map(loosely);
    pair.sort_unstable();
    pair
}

fn note(sources: &mut Vec<SourceTable>, source: SourceTable) {
    if !sources.contains(&source) {
        sources.push(source);
    }
}

#[derive(Clone, Copy)]
pub struct OtherTables<'a> {
    gathered: &'a Evidence,
    own: SourceTable,
    end_count: usize,
}

impl OtherTables<'_> {
    fn is_said(&self, sources: &[SourceTable]) -> bool {
        sources.iter().any(|&source| source != self.own)
    }

    pub fn has_links(&self) -> bool {
        self.is_said(&self.gathered.with_links)
    }

    pub fn has_lengths(&self) -> bool {
        self.is_said(&self.gathered.with_lengths)
    }

    pub fn has_distances(&self) -> bool {
        self.is_said(&self.gathered.with_distances)
    }

    pub fn has_own_costs(&self) -> bool {
        self.gathered.cost_unit.is_some()
    }

    pub fn has_positions(&self) -> bool {
        self.is_said(&self.gathered.with_positions)
    }

    pub fn is_on_globe(&self) -> bool {
        self.gathered.is_on_globe && self.has_positions()
    }

    pub fn is_listed(&self, name: &str) -> bool {
        self.gathered.places.get(&loosely(name)).is_some_and(|known| known.0 != self.own)
    }

    /// Of the towns, and of the ends of links and trips, in their looser forms.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let towns = self.gathered.places.iter().map(|(name, known)| (name, &known.0));
        towns.chain(&self.gathered.ends).filter(|(_, source)| **source != self.own).map(|(name, _)| name.as_str())
    }

    pub fn position_of(&self, name: &str) -> Option<Point> {
        self.gathered.places.get(&loosely(name)).filter(|known| known.0 != self.own)?.1
    }

    /// In a straight line, where both are known to be on the globe.
    pub fn kilometres_between(&self, from: &str, to: &str) -> Option<f64> {
        let (from, to) = self.position_of(from).zip(self.position_of(to)).filter(|_| self.gathered.is_on_globe)?;
        Some(Coordinates::Lonlat.distance(from, to))
    }

    pub fn length_between(&self, from: &str, to: &str) -> Option<f64> {
        self.gathered.lengths.get(&pair(from, to)).copied()
    }

    /// The least and the greatest of the ends, if all are whole numbers.
    pub fn range_of_ends(&self) -> Option<(u32, u32)> {
        let ends = self.gathered.ends.iter().filter(|(_, source)| **source != self.own);
        let numbers: Vec<u32> = ends.map(|(name, _)| name.parse().ok()).collect::<Option<_>>()?;
        Some((*numbers.iter().min()?, *numbers.iter().max()?))
    }

    pub fn positions(&self) -> impl Iterator<Item = Point> {
        self.gathered.places.values().filter(|known| known.0 != self.own).filter_map(|known| known.1)
    }

    /// The share of a column's names that are listed as nodes. `None` if no nodes are.
    pub fn share_listed(&self, column: &Column) -> Option<f64> {
        let is_listed = |name: &&String| self.gathered.places.get(*name).is_some_and(|known| known.0 != self.own);
        let share = || column.names.iter().filter(is_listed).count() as f64 / column.names.len().max(1) as f64;
        self.is_said(&self.gathered.with_places).then(share)
    }

    /// The share of all ends of links and trips that a column names.
    pub fn share_of_ends(&self, column: &Column) -> f64 {
        let is_end = |name: &&String| self.gathered.ends.get(*name).is_some_and(|&source| source != self.own);
        column.names.iter().filter(is_end).count() as f64 / self.end_count.max(1) as f64
    }
}
