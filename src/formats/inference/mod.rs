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
mod joined_ends;
mod layout;
mod matrices;
mod measures;
mod references;
mod streets;
mod units;
mod weighing;
mod weights;

use self::column::{Column, columns_of};
use self::cross_tables::{KnownLabels, known_labels};
use self::evidence::Evidence;
pub use self::inferred::Inferred;
use self::joined_ends::{Candidate, Unsplit};
use self::weighing::Weighing;
use super::Doubt;
use super::mapping::{Listing, TableMapping};
use super::piece::Parsed;
use super::request::Request;
use super::table::Table;
use crate::error::{Error, Result};

/// For each table. A first row may turn out to be a header, or to be none.
pub fn infer(parsed: &mut Parsed, request: Request) -> Result<Vec<Inferred>> {
    let mut mappings = request.mappings_of(&parsed.tables)?;
    for (table, mapping) in parsed.tables.iter_mut().zip(&mappings) {
        mapping.has_header.inspect(|&has_header| table.set_header(has_header));
    }
    let doubts = split_joined_ends(parsed, &mut mappings, request)?;
    // Whether a table is a matrix also depends on the names in the others, which only a first reading tells.
    let mut known = vec![KnownLabels::Inconclusive; mappings.len()];
    let mut weighed = weigh(parsed, &mappings, &known, request)?;
    for (at, table) in parsed.tables.iter().enumerate().filter(|&(at, _)| mappings[at].is_matrix.is_none()) {
        known[at] = known_labels(table, at, &weighed.evidence);
    }
    if known.iter().any(|&labels| labels != KnownLabels::Inconclusive) {
        drop(weighed);
        for (at, table) in parsed.tables.iter_mut().enumerate() {
            if known[at] == KnownLabels::RowsUnderYears && mappings[at].has_header.is_none() {
                table.set_header(true);
            }
        }
        weighed = weigh(parsed, &mappings, &known, request)?;
    }
    let Weighed { mut all, columns, evidence } = weighed;
    for (inferred, doubt) in all.iter_mut().zip(doubts) {
        joined_ends::report(inferred, doubt);
    }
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

/// Notes in the mappings which tables could have both ends in a column, and splits those that do. Returns a doubt
/// for each table at which it had to guess.
fn split_joined_ends(
    parsed: &mut Parsed,
    mappings: &mut [TableMapping],
    request: Request,
) -> Result<Vec<Option<Doubt>>> {
    let candidates: Vec<Option<Candidate>> = parsed.tables.iter().map(joined_ends::candidate_in).collect();
    let unsplit = candidates.iter().any(Option::is_some).then(|| weigh_unsplit(parsed, mappings, request));
    let unsplit = unsplit.flatten().unwrap_or_default();
    let mut doubts = vec![None; mappings.len()];
    for (at, (table, mapping)) in parsed.tables.iter_mut().zip(mappings).enumerate() {
        let Some(candidate) = candidates[at] else {
            if mapping.has_joined_ends.take() == Some(true) {
                return Err(Error::new(table.name(), "no column of it holds both ends of its pairs"));
            }
            continue;
        };
        let joined = unsplit.weigh(table, at, candidate, request.listing_of(mapping));
        let is_said = mapping.has_joined_ends.is_some();
        if *mapping.has_joined_ends.get_or_insert(joined.is_likely) {
            table.split_column(candidate.column, &joined.ends);
            doubts[at] = joined.doubt_of_column.filter(|_| !is_said).or(joined.doubt_of_cell);
        }
    }
    Ok(doubts)
}

/// This fails where the options name a column that only the split makes.
fn weigh_unsplit(parsed: &Parsed, mappings: &[TableMapping], request: Request) -> Option<Unsplit> {
    let before_split = |mapping: &TableMapping| match mapping.has_joined_ends {
        Some(true) => TableMapping::new(&mapping.name),
        _ => mapping.clone(),
    };
    let mappings: Vec<TableMapping> = mappings.iter().map(before_split).collect();
    let weighed = weigh(parsed, &mappings, &vec![KnownLabels::Inconclusive; mappings.len()], request).ok()?;
    Some(Unsplit::new(weighed.all, &weighed.columns, weighed.evidence))
}

/// The shape of each table, and the best reading of each list.
struct Weighed<'a> {
    all: Vec<Inferred>,
    /// None for a matrix.
    columns: Vec<Vec<Column<'a>>>,
    evidence: Evidence,
}

fn weigh<'a>(
    parsed: &'a Parsed,
    mappings: &[TableMapping],
    known: &[KnownLabels],
    request: Request,
) -> Result<Weighed<'a>> {
    let mut all: Vec<Inferred> = mappings.iter().cloned().map(Inferred::new).collect();
    for ((table, &known), inferred) in parsed.tables.iter().zip(known).zip(&mut all) {
        matrices::choose_shape(table, known, inferred, request)?;
    }
    let sample = |(table, inferred)| if is_list(inferred) { columns_of(table) } else { Vec::new() };
    let columns: Vec<Vec<Column>> = parsed.tables.iter().zip(&all).map(sample).collect();
    let evidence = Weighing::new(parsed, &columns, &all, request)?.choose(&mut all);
    Ok(Weighed { all, columns, evidence })
}

fn is_list(inferred: &Inferred) -> bool {
    inferred.mapping.is_matrix != Some(true)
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
