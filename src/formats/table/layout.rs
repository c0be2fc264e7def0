//! Decides what a table lists, and which column holds what.

use std::collections::{BTreeMap, HashSet};

use super::fields::{Asked, field_columns};
use super::vocabulary::{
    IN_PART, are_two_ends, field_of, fit, is_no_length, names_outright, status_of, suggests_demand,
};
use super::{Row, Table};
use crate::error::{Error, Result, quoted};
use crate::formats::{ColumnNames, Field, ReadOptions, Role, TableKind, TableSummary};

pub struct Layout {
    pub kind: TableKind,
    pub columns: BTreeMap<Role, usize>,
    pub fields: BTreeMap<Field, usize>,
    /// Whether any role was taken from the cells, for lack of a known header.
    pub by_content: bool,
}

fn roles_of(kind: TableKind) -> &'static [Role] {
    match kind {
        TableKind::Nodes => &[Role::X, Role::Y, Role::Weight, Role::Id, Role::Label],
        TableKind::Links => &[Role::Source, Role::Target, Role::Cost, Role::Length, Role::Status, Role::Auto],
        TableKind::Demand => &[Role::Source, Role::Target, Role::Trips],
    }
}

/// Whether a row without numbers names enough roles to be a header.
pub fn is_header(row: &Row, options: &ReadOptions) -> bool {
    let cells: Vec<&str> = row.filled().take(200).collect();
    let names = |role| cells.iter().any(|cell| cell.chars().count() > 1 && fit(cell, role).is_some());
    let says = |role| cells.iter().any(|cell| names_outright(cell, role));
    let asked = options
        .tables
        .values()
        .map(|table| &table.columns)
        .chain([&options.columns])
        .flat_map(|names| names.0.values());
    let is_pair = |two: &[&str]| {
        let is_about_nodes = cells.len() > 2 || fit(two[0], Role::Id).or(fit(two[0], Role::Label)).is_some();
        (2..12).contains(&two[0].len()) && are_two_ends(two[0], two[1]) && is_about_nodes
    };
    let has_ends = (names(Role::Source) && names(Role::Target)) || cells.windows(2).any(is_pair);
    let has_position = (names(Role::X) && names(Role::Y)) || (says(Role::X) && says(Role::Y) && cells.len() > 2);
    let says_junction = cells.iter().any(|cell| field_of(cell) == Some(Field::Junction));
    let is_node_list = (says(Role::Id) || says(Role::Label))
        && (says(Role::Weight) || says_junction || (says(Role::Id) && says(Role::Label)));
    let is_asked = asked.into_iter().any(|name| cells.iter().any(|cell| cell.eq_ignore_ascii_case(name)));
    cells.len() > 1 && (has_ends || has_position || is_node_list || is_asked)
}

impl Layout {
    pub fn of(table: &Table, options: &ReadOptions, asked_fields: Asked) -> Result<Self> {
        let own = options.tables.get(&table.name());
        let mut asked: BTreeMap<Role, Option<usize>> = BTreeMap::new();
        for (&role, name) in &options.columns.0 {
            asked.extend(
                table.find_column(name).map(|column| (role, Some(column))).or(name.is_empty().then_some((role, None))),
            );
        }
        for (&role, name) in own.iter().flat_map(|own| &own.columns.0) {
            let column = table.find_column(name);
            if column.is_none() && !name.is_empty() {
                return Err(Error::new(table.name(), format!("there is no column {}", quoted(name))));
            }
            asked.insert(role, column);
        }
        let kind =
            own.and_then(|own| own.kind).or(table.kind).unwrap_or_else(|| guess_kind(table, &asked, asked_fields));
        let mut layout = Self::by_header(table, kind, &asked, asked_fields);
        if table.kind.is_none() {
            let named = layout.columns.len();
            layout.fill_from_content(table, &asked);
            layout.by_content = layout.columns.len() > named;
        }
        if kind == TableKind::Links && !asked.contains_key(&Role::Length) {
            layout.find_stand_in_for_length(table);
        }
        let needed: &[Role] = if kind == TableKind::Nodes { &[] } else { &[Role::Source, Role::Target] };
        if layout.columns.is_empty() || !needed.iter().all(|role| layout.columns.contains_key(role)) {
            let cause = "expected links with the columns from, to and length, or nodes with the columns name, x and y";
            return Err(Error::new(table.place(table.rows.first().map_or(1, |row| row.at)), cause));
        }
        Ok(layout)
    }

    pub fn summary(&self, table: &Table) -> TableSummary {
        TableSummary {
            name: table.name(),
            kind: self.kind,
            rows: table.rows.len(),
            columns: (0..table.width()).map(|column| table.column_name(column)).collect(),
            roles: ColumnNames(self.columns.iter().map(|(&role, &column)| (role, table.column_name(column))).collect()),
        }
    }

    fn by_header(table: &Table, kind: TableKind, asked: &BTreeMap<Role, Option<usize>>, asked_fields: Asked) -> Self {
        let wanted = roles_of(kind);
        let columns: BTreeMap<_, _> = wanted.iter().filter_map(|role| Some((*role, (*asked.get(role)?)?))).collect();
        let mut fields = field_columns(table, kind, asked_fields);
        fields.retain(|field, column| {
            asked_fields.columns.contains_key(field) || !columns.values().any(|used| used == column)
        });
        let mut layout = Self { kind, columns, fields, by_content: false };
        let header = &table.header;
        let pair = (1..header.len()).find(|&at| are_two_ends(&header[at - 1], &header[at]));
        for &role in wanted.iter().filter(|role| !asked.contains_key(role)) {
            let holds_it = |column: usize| match role {
                Role::Status => table.values(column).filter_map(status_of).count() * 2 >= table.values(column).count(),
                // A column that is named outright is taken at its word, so that a bad cell is reported.
                Role::Length | Role::Cost | Role::Trips | Role::X | Role::Y | Role::Weight => {
                    let is_named =
                        table.values(column).next().is_some() && fit(&header[column], role).is_some_and(|fit| fit < 2);
                    is_named || table.is_numeric(column)
                }
                _ => true,
            };
            let fitting = layout.unused(table).filter_map(|column| Some((fit(header.get(column)?, role)?, column)));
            let named = fitting.filter(|&(_, column)| holds_it(column)).min();
            let paired = pair.filter(|_| named.is_none_or(|(fit, _)| fit >= IN_PART)).and_then(|at| match role {
                Role::Source => Some(at - 1),
                Role::Target => Some(at),
                _ => None,
            });
            layout.columns.extend(paired.or(named.map(|named| named.1)).map(|column| (role, column)));
        }
        layout
    }

    fn unused<'a>(&'a self, table: &Table) -> impl Iterator<Item = usize> + use<'a> {
        (0..table.width())
            .filter(|column| !self.columns.values().chain(self.fields.values()).any(|used| used == column))
    }

    /// Gives the roles that are still open to the first columns that could hold them.
    fn fill_from_content(&mut self, table: &Table, asked: &BTreeMap<Role, Option<usize>>) {
        let header = |column: usize| table.header.get(column).map_or("", String::as_str);
        let is_row_number = |column: usize| !table.header.is_empty() && header(column).is_empty();
        let take = |layout: &mut Self, role: Role, suits: &dyn Fn(usize) -> bool| {
            if !layout.columns.contains_key(&role) && !asked.contains_key(&role) {
                let column = layout
                    .unused(table)
                    .find(|&column| !is_row_number(column) && table.values(column).next().is_some() && suits(column));
                layout.columns.extend(column.map(|column| (role, column)));
            }
        };
        let is_numeric = |column: usize| table.is_numeric(column);
        if self.kind == TableKind::Nodes {
            let is_bare_position = table.width() == 2 && is_numeric(0) && is_numeric(1);
            if !is_bare_position && !self.columns.contains_key(&Role::Label) {
                take(self, Role::Id, &|column| column == 0 || !is_numeric(column));
            }
            if table.header.is_empty() {
                take(self, Role::Label, &|column| column == 1 && !is_numeric(column));
            }
            if !self.columns.contains_key(&Role::X)
                && self.unused(table).filter(|&column| is_numeric(column)).count() >= 2
            {
                let first = self.unused(table).find(|&column| is_numeric(column)).unwrap_or_default();
                let order = if looks_like_latitude(table, first) { [Role::Y, Role::X] } else { [Role::X, Role::Y] };
                order.into_iter().for_each(|role| take(self, role, &is_numeric));
            }
            if table.header.is_empty() {
                take(self, Role::Weight, &is_numeric);
            }
            return;
        }
        let has_text_ends = self.unused(table).filter(|&column| !is_numeric(column)).count() >= 2 && is_numeric(0);
        for role in [Role::Source, Role::Target] {
            take(self, role, &|column| !(is_no_length(header(column)) || (has_text_ends && is_numeric(column))));
        }
        if self.kind == TableKind::Demand {
            take(self, Role::Trips, &is_numeric);
        } else if !self.columns.contains_key(&Role::Cost) {
            let is_other = |column: usize| {
                is_no_length(header(column))
                    || fit(header(column), Role::Trips).is_some()
                    || header(column).eq_ignore_ascii_case("weight")
            };
            take(self, Role::Length, &|column| is_numeric(column) && !is_other(column));
        }
    }

    /// Where no length is named, a cost is one, or else a graph's `weight` unless it is the same for all.
    fn find_stand_in_for_length(&mut self, table: &Table) {
        let varies =
            |column: usize| table.delimiter.is_some() || table.values(column).any(|cell| cell.parse() != Ok(1.0));
        let is_weight =
            |&column: &usize| table.header.get(column).is_some_and(|name| name.eq_ignore_ascii_case("weight"));
        let weight = self.unused(table).filter(is_weight).find(|&column| table.is_numeric(column) && varies(column));
        if !self.columns.contains_key(&Role::Length) {
            let column = weight.or_else(|| self.columns.remove(&Role::Cost));
            self.columns.extend(column.map(|column| (Role::Length, column)));
        }
    }
}

fn guess_kind(table: &Table, asked: &BTreeMap<Role, Option<usize>>, asked_fields: Asked) -> TableKind {
    let [nodes, links, demand] = [TableKind::Nodes, TableKind::Links, TableKind::Demand]
        .map(|kind| Layout::by_header(table, kind, asked, asked_fields));
    let (node_fields, link_fields) = (nodes.fields.len(), links.fields.len());
    let [nodes, links, demand] = [nodes, links, demand].map(|layout| layout.columns);
    let has_ends = links.contains_key(&Role::Source) && links.contains_key(&Role::Target);
    let has_position = nodes.contains_key(&Role::X) && nodes.contains_key(&Role::Y);
    let has_measure = links.contains_key(&Role::Length) || links.contains_key(&Role::Cost) || link_fields > 0;
    if !has_ends
        && (has_position
            || (nodes.contains_key(&Role::Weight) && nodes.len() > 1 && table.width() == nodes.len())
            || (node_fields > 0 && !nodes.is_empty())
            || (!has_measure && lists_nodes(table, nodes.len())))
    {
        TableKind::Nodes
    } else if !has_measure && (demand.contains_key(&Role::Trips) || suggests_demand(&table.file)) {
        TableKind::Demand
    } else {
        TableKind::Links
    }
}

/// Without a header to say so: each row has a name of its own, and the second column names no nodes.
fn lists_nodes(table: &Table, named_roles: usize) -> bool {
    let firsts: HashSet<&str> = table.values(0).collect();
    let reused = table.values(1).filter(|cell| firsts.contains(cell)).count();
    let is_measured = |column: usize| {
        table.is_numeric(column) && table.values(column).any(|cell| cell.contains(['.', ',']) && !cell.ends_with(".0"))
    };
    let has_own_names = firsts.len() == table.rows.len() && reused * 4 < table.rows.len();
    let kinds_differ = table.is_numeric(0) != table.is_numeric(1);
    let has_two_numbers = table.is_numeric(1) && table.is_numeric(2) && table.rows.len() > 2;
    let has_numbered_links = table.is_numeric(0) && !table.is_numeric(1) && !table.is_numeric(2) && table.width() > 2;
    is_measured(1) || (has_own_names && !has_numbered_links && (kinds_differ || has_two_numbers || named_roles > 1))
}

/// Unlabelled degrees are written latitude first, and to several places.
pub fn looks_like_latitude(table: &Table, column: usize) -> bool {
    let are_degrees = |column: usize, most: f64| {
        let precise = table
            .values(column)
            .filter(|cell| cell.rsplit_once(['.', ',']).is_some_and(|(_, places)| places.len() >= 3))
            .count();
        precise * 2 > table.rows.len()
            && table
                .values(column)
                .all(|cell| cell.replace(',', ".").parse::<f64>().is_ok_and(|value| value.abs() <= most))
    };
    are_degrees(column, 90.0) && are_degrees(column + 1, 180.0)
}
