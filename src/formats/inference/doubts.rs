//! What may be wrong with the columns that were chosen for a list.

use std::collections::HashMap;

use super::column::Column;
use super::layout::{BareDegrees, Layout};
use crate::error::quoted;
use crate::formats::mapping::{Listing, TableMapping};
use crate::formats::roles::ColumnRole;
use crate::formats::table::Table;
use crate::formats::table::vocabulary::{end_of, fit, is_duration, is_no_measure, is_region, is_status, role_of};
use crate::formats::table::words::words_of;
use crate::formats::{Doubt, Role, TableKind};

pub fn about(layout: &Layout, table: &Table, columns: &[Column], mapping: &TableMapping) -> Vec<Doubt> {
    let name = table.name();
    let doubt = |why: &str| Doubt::new(&name, format!("in {name}, {why}"));
    let [x, y] = [Role::X, Role::Y]
        .map(|axis| layout.columns.get(axis).map(|column| table.column_name(column)).unwrap_or_default());
    let of_length = layout
        .doubt_of_length
        .as_ref()
        .map(|why| doubt(why).or_with("Do not use it as the length", mapping, &[(Role::Length, None)]));
    let of_order = (layout.bare_degrees == Some(BareDegrees::InEitherOrder)).then(|| {
        let swapped = [(Role::X, Some(y.as_str())), (Role::Y, Some(x.as_str()))];
        doubt(&format!("{} was taken as the latitude, but could be the longitude", quoted(&y))).or_with(
            "Swap longitude and latitude",
            mapping,
            &swapped,
        )
    });
    let of_position = layout.has_doubtful_position.then(|| {
        let why = format!("{} and {} were taken as x and y, only because they hold numbers", quoted(&x), quoted(&y));
        doubt(&why).or_with("They are no position", mapping, &[(Role::X, None), (Role::Y, None)])
    });
    let of_numbers = layout.may_count_from_0.then(|| {
        doubt("the rows were counted from 1, but could be from 0")
            .or("Count from 0", TableMapping { first_number: Some(0), ..mapping.clone() })
    });
    let of_unused = unused_numbers(layout, table, columns).map(|(column, role)| {
        let (column, word) = (table.column_name(column), ColumnRole::from(role).word());
        let doubt = doubt(&format!("the numbers in {} were not used", quoted(&column)));
        if role == Role::Trips && layout.kind == TableKind::Links {
            doubt.or_as(Listing::Demand)
        } else {
            doubt.or_with(format!("Use them as the {word}"), mapping, &[(role, Some(&column))])
        }
    });
    let may_be_status = |column: &&Column| {
        let has_statuses = || column.cells.iter().filter(|cell| is_status(cell)).count() * 2 > column.filled;
        (words_of(column.header) == ["status"] && column.names.len() > 1)
            || (table.header.is_empty() && !layout.columns.uses(column.index) && has_statuses())
    };
    let lacks_status = layout.kind == TableKind::Links && !layout.columns.has(Role::Status) && !layout.is_given;
    let of_status = columns.iter().filter(|_| lacks_status).find(may_be_status).map(|column| {
        let known = "existing, proposed, required or excluded";
        doubt(&format!("{} was not used, as it does not say {known}", quoted(&table.column_name(column.index))))
    });
    let all = [of_length, of_order, of_position, of_numbers, of_unused, of_status, namesakes(table)];
    all.into_iter().flatten().collect()
}

/// A column of numbers that has no role, with one that it could take. Other formats have many attributes that nobody
/// means to be used.
fn unused_numbers(layout: &Layout, table: &Table, columns: &[Column]) -> Option<(usize, Role)> {
    let has = |role: Role| layout.columns.has(role);
    let is_unused = |column: &&Column| {
        let is_row_number = column.is_serial() || (column.header.is_empty() && !table.header.is_empty());
        column.holds_only_numbers()
            && column.names.len() > 1
            && !is_row_number
            && !layout.columns.iter().any(|(_, used)| used == column.index)
            && !layout.ruled_out.contains(&column.index)
            && !is_no_measure(column.header)
    };
    let is_rival = |column: &Column, role: Role| {
        column.named(role).is_some() || (role == Role::Length && is_duration(column.header))
    };
    let header_of = |role: Role| columns.get(layout.columns.get(role)?).map(|column| column.header);
    // Under headers that name no measure, several numbers are more often trips than a length and a cost.
    let is_length_guessed = (layout.has_unknown_header || !table.header.is_empty())
        && header_of(Role::Length)
            .is_some_and(|header| role_of(header).is_none() && fit(header, Role::Length).is_none());
    let role_for = |column: &Column| match layout.kind {
        TableKind::Nodes => {
            (!has(Role::Weight) && !is_rival(column, Role::X) && !is_rival(column, Role::Y)).then_some(Role::Weight)
        }
        TableKind::Demand => (!is_rival(column, Role::Length) && !is_rival(column, Role::Cost)).then_some(Role::Trips),
        TableKind::Links if (is_length_guessed || !layout.has_lengths()) && !has(Role::Cost) => Some(Role::Trips),
        TableKind::Links if is_rival(column, Role::Length) || is_rival(column, Role::Trips) => None,
        TableKind::Links => (!has(Role::Cost) && !layout.columns.has(ColumnRole::CostRate)).then_some(Role::Cost),
    };
    let unused = columns.iter().filter(|_| table.kind.is_none() && !table.is_ours()).filter(is_unused);
    unused
        .filter_map(|column| Some((column.index, role_for(column)?)))
        .find(|(_, role)| !layout.declined.contains(role))
}

/// Ends go by their names alone, whatever state or country stands beside them.
fn namesakes(table: &Table) -> Option<Doubt> {
    let columns_of = |(end, role): (usize, Role)| {
        let is_of_end = |name: &String| words_of(name).iter().any(|word| end_of(word) == Some(end));
        let region = table.header.iter().position(|name| is_region(name) && is_of_end(name))?;
        Some((table.header.iter().position(|name| !is_region(name) && fit(name, role).is_some())?, region))
    };
    let mut regions = HashMap::new();
    let ends = [Role::Source, Role::Target].into_iter().enumerate().filter_map(columns_of);
    let (name, _) = ends
        .flat_map(|(name, region)| table.rows.iter().map(move |row| (row.cell(name), row.cell(region))))
        .find(|&(name, region)| !region.is_empty() && *regions.entry(name).or_insert(region) != region)?;
    let message = format!(
        "{} has {} in more than one region, and it was taken as one town. Give each a name of its own",
        table.name(),
        quoted(name)
    );
    Some(Doubt::new(&table.name(), message))
}
