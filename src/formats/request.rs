//! All that is said about files besides their content.

use serde::{Deserialize, Serialize};

use super::mapping::{Listing, Mapping, TableMapping};
use super::table::Table;
use super::{ColumnRole, FieldColumns, ReadOptions};
use crate::error::{Error, Result, quoted};
use crate::network::{Coordinates, Node};

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub options: &'a ReadOptions,
    pub fields: &'a FieldColumns,
    pub mapping: &'a Mapping,
    pub host: Option<&'a Host>,
}

/// The network that the files are to join. They may refer to its nodes.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Host {
    pub nodes: Vec<Node>,
    pub coordinates: Coordinates,
    pub length_unit: Option<String>,
    pub cost_unit: Option<String>,
    /// Then `nodes` are only its places.
    pub has_streets: bool,
}

#[cfg(any(test, feature = "wasm"))]
impl Host {
    pub fn of(network: crate::network::Network) -> Self {
        let coordinates = network.coordinates.unwrap_or_default();
        let is_measured = coordinates == Coordinates::Lonlat && network.links.iter().all(|link| link.length.is_none());
        let length_unit = network.length_unit().or(is_measured.then_some("km")).map(str::to_owned);
        let cost_unit = network.units.and_then(|units| units.cost);
        Self { nodes: network.nodes, coordinates, length_unit, cost_unit, has_streets: false }
    }
}

impl Request<'_> {
    /// What a table is said to list, by its mapping or else by the options.
    pub fn listing_of(&self, mapping: &TableMapping) -> Option<Listing> {
        mapping.lists.or_else(|| Some(self.options.tables.get(&mapping.name)?.kind?.into()))
    }

    /// What the mapping says of each table. Every part of it must be for one.
    pub fn mappings_of(&self, tables: &[Table]) -> Result<Vec<TableMapping>> {
        let mut found: Vec<Option<&TableMapping>> = vec![None; tables.len()];
        let mut given: Vec<(usize, &TableMapping)> = self.mapping.tables.iter().enumerate().collect();
        let fits: [fn(&Table, &TableMapping) -> bool; 2] =
            [|table, mapping| table.name() == mapping.name, has_columns_of];
        for fits in fits {
            given.retain(|&(_, mapping)| {
                let table = (0..tables.len()).find(|&at| found[at].is_none() && fits(&tables[at], mapping));
                table.inspect(|&at| found[at] = Some(mapping)).is_none()
            });
        }
        if let Some((index, mapping)) = given.first() {
            let cause = format!("no table is named {}, or has its columns", quoted(&mapping.name));
            return Err(Error::new(format!("mapping.tables[{index}]"), cause));
        }
        let named = |(table, mapping): (&Table, Option<&TableMapping>)| TableMapping {
            name: table.name(),
            ..mapping.cloned().unwrap_or_default()
        };
        Ok(tables.iter().zip(found).map(named).collect())
    }
}

fn has_columns_of(table: &Table, mapping: &TableMapping) -> bool {
    if mapping.is_matrix == Some(true) {
        return table.matrix.is_some();
    }
    let is_joined = |role: ColumnRole| {
        mapping.has_joined_ends == Some(true) && matches!(role, ColumnRole::Source | ColumnRole::Target)
    };
    let mut used =
        mapping.columns().iter().filter(|column| column.role.is_some_and(|role| !is_joined(role))).peekable();
    used.peek().is_some() && used.all(|column| table.find_column(&column.name).is_some())
}
