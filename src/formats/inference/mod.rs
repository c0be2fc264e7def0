//! Infers the mapping: how each table is to be read.
//!
//! Each way to read a list gets points of evidence, from its header, its cells and the other tables.
//! `as_nodes` and `as_pairs` count them with the `weights`, and `weighing` chooses.

mod as_nodes;
mod as_pairs;
mod column;
mod cross_tables;
mod doubts;
mod evidence;
mod fields;
mod inferred;
mod layout;
mod matrices;
mod measures;
mod references;
mod streets;
mod units;
mod weighing;
mod weights;

use self::column::{Column, columns_of};
pub use self::inferred::Inferred;
use self::weighing::Weighing;
use super::mapping::Listing;
use super::piece::Parsed;
use super::request::Request;
use super::table::Table;
use crate::error::Result;

/// For each table. A first row may turn out to be a header, or to be none.
pub fn infer(parsed: &mut Parsed, request: Request) -> Result<Vec<Inferred>> {
    let mut all: Vec<Inferred> = request.mappings_of(&parsed.tables)?.into_iter().map(Inferred::new).collect();
    for (at, inferred) in all.iter_mut().enumerate() {
        inferred.mapping.has_header.inspect(|&has_header| parsed.tables[at].set_header(has_header));
        let has_known_sides = cross_tables::has_known_sides(parsed, at, request.host);
        matrices::choose_shape(&parsed.tables[at], has_known_sides, inferred, request.options)?;
    }
    let is_list = |inferred: &Inferred| inferred.mapping.is_matrix != Some(true);
    let sample = |(table, inferred)| if is_list(inferred) { columns_of(table) } else { Vec::new() };
    let columns: Vec<Vec<Column>> = parsed.tables.iter().zip(&all).map(sample).collect();
    let weighing = Weighing::new(parsed, &columns, &all, request)?;
    let evidence = weighing.choose(&mut all);
    references::number_rows(&columns, &evidence, &mut all);
    references::mark_existing(&parsed.tables, &mut all);
    let has_streets = parsed.extract.is_some() || request.host.is_some_and(|host| host.has_streets);
    streets::mark(&parsed.tables, &columns, &mut all, has_streets);
    matrices::choose_contents(&parsed.tables, evidence, &mut all);
    for ((table, columns), inferred) in parsed.tables.iter().zip(&columns).zip(&mut all) {
        write_down(table, columns, inferred);
    }
    drop(columns);
    for (table, inferred) in parsed.tables.iter_mut().zip(&mut all).filter(|(_, inferred)| is_list(inferred)) {
        if let Some(layout) = inferred.layout.as_ref().filter(|layout| layout.has_unknown_header) {
            table.set_header(true);
            inferred.mapping.columns = Some(layout.columns.mapping(table));
        }
        inferred.mapping.has_header = table.kind.is_none().then_some(!table.header.is_empty());
    }
    Ok(all)
}

/// Puts a list's layout into its mapping, unless that was given whole.
fn write_down(table: &Table, columns: &[Column], inferred: &mut Inferred) {
    let Inferred { mapping, layout, .. } = inferred;
    if mapping.is_matrix == Some(true) || layout.as_ref().is_some_and(|layout| layout.is_given) {
        return;
    }
    mapping.lists = Some(layout.as_ref().map_or(Listing::Nothing, |layout| layout.kind.into()));
    let Some(layout) = layout else {
        mapping.columns = Some(super::columns::Columns::default().mapping(table));
        return;
    };
    units::find_units(layout, table, columns);
    mapping.columns = Some(layout.columns.mapping(table));
    inferred.notes.extend(layout.notes.iter().map(|note| format!("{}: {note}", table.title())));
    inferred.doubts.extend(doubts::about(layout, table, columns, mapping));
}
