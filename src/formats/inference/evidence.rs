//! What the other files say, as evidence for reading one table.

use std::collections::HashMap;

use super::column::Column;
use crate::formats::text::loosely;
use crate::network::Node;
use crate::network::geometry::Point;

/// The one table that says a thing. `None` if several do, or something that is no table.
type SourceTable = Option<usize>;

#[derive(Default)]
pub struct Evidence {
    places: HashMap<String, (SourceTable, Option<Point>)>,
    ends: HashMap<String, SourceTable>,
    with_places: Vec<SourceTable>,
    with_positions: Vec<SourceTable>,
    with_links: Vec<SourceTable>,
    /// Those whose links have a length under that name, and those of them for which it is no time.
    with_lengths: Vec<SourceTable>,
    with_distances: Vec<SourceTable>,
}

impl Evidence {
    pub fn add_nodes<'a>(&mut self, nodes: impl IntoIterator<Item = &'a Node>) {
        for node in nodes {
            self.places.extend([&node.id, node.name()].map(|name| (loosely(name), (None, node.position()))));
            note(&mut self.with_places, None);
            node.position().inspect(|_| note(&mut self.with_positions, None));
        }
    }

    pub fn add_links(&mut self, table: Option<usize>) {
        note(&mut self.with_links, table);
    }

    pub fn add_lengths(&mut self, table: usize, are_times: bool) {
        note(&mut self.with_lengths, Some(table));
        (!are_times).then(|| note(&mut self.with_distances, Some(table)));
    }

    /// `axes` are the columns of x and y, if the table has them.
    pub fn add_places(&mut self, table: usize, names: &[&Column], axes: Option<[&Column; 2]>) {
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
        for name in ends.iter().flat_map(|end| &end.names) {
            let known = self.ends.entry(name.clone()).or_insert(Some(table));
            *known = known.filter(|&first| first == table);
        }
    }

    /// All but what `table` says itself.
    pub fn around(&self, table: usize) -> OtherTables<'_> {
        let end_count = self.ends.values().filter(|&&source| source != Some(table)).count();
        OtherTables { gathered: self, own: Some(table), end_count }
    }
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

    pub fn has_positions(&self) -> bool {
        self.is_said(&self.gathered.with_positions)
    }

    pub fn is_listed(&self, name: &str) -> bool {
        self.gathered.places.get(&loosely(name)).is_some_and(|known| known.0 != self.own)
    }

    pub fn position_of(&self, name: &str) -> Option<Point> {
        self.gathered.places.get(&loosely(name)).filter(|known| known.0 != self.own)?.1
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
