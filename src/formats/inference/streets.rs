//! Which links are tagged streets, and which of the places beside those are where trips end.

use super::Inferred;
use super::column::Column;
use crate::formats::table::Table;
use crate::formats::table::vocabulary::{destination_rank, is_no_measure, names_destinations};
use crate::formats::{Field, Listing, Role, TableKind};

pub fn mark(tables: &[Table], columns: &[Vec<Column>], all: &mut [Inferred], has_other_streets: bool) {
    for (table, inferred) in tables.iter().zip(all.iter_mut()) {
        let is_tagged = inferred.layout_of(TableKind::Links).is_some() && table.has_highways();
        inferred.mapping.are_streets = is_tagged.then(|| inferred.mapping.are_streets.unwrap_or(false));
    }
    let has_streets = has_other_streets || all.iter().any(|inferred| inferred.mapping.are_streets.is_some());
    for ((table, columns), Inferred { mapping, layout, .. }) in tables.iter().zip(columns).zip(all) {
        let lists_places = has_streets && mapping.lists.is_none_or(|lists| lists == Listing::Nodes);
        let Some(layout) = layout.as_mut().filter(|layout| lists_places && layout.kind == TableKind::Nodes) else {
            mapping.are_destinations = None;
            continue;
        };
        let are_destinations = *mapping.are_destinations.get_or_insert_with(|| names_destinations(&table.file));
        if layout.is_given || layout.columns.has(Field::Attraction) {
            continue;
        }
        let numbers = || columns.iter().filter(|column| column.is_numeric);
        let jobs = numbers().filter_map(|column| Some((destination_rank(column.header)?, column.index))).min();
        let any = numbers().find(|column| !layout.columns.uses(column.index) && !is_no_measure(column.header));
        if let Some((_, jobs)) = jobs {
            if layout.columns.get(Role::Weight) == Some(jobs) {
                layout.columns.set(Role::Weight, None);
            }
            layout.columns.set(Field::Attraction, Some(jobs));
            mapping.are_destinations = Some(are_destinations && !layout.columns.has(Role::Weight));
        } else if are_destinations && !layout.columns.has(Role::Weight) {
            layout.columns.set(Field::Attraction, any.map(|column| column.index));
        }
    }
}
