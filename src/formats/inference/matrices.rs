//! Whether a table is a matrix, and what each matrix holds.

use super::cross_tables::KnownLabels;
use super::evidence::Evidence;
use super::layout::Layout;
use super::weighing::readings_alone;
use super::{Inferred, weights};
use crate::error::{Error, Result};
use crate::formats::agreement::Agreement;
use crate::formats::mapping::Listing;
use crate::formats::request::Request;
use crate::formats::table::header_units::unit_of_measure;
use crate::formats::table::matrix::{DistanceMatrix, Grid, Pattern};
use crate::formats::table::{Content, Table, content_by_name};
use crate::formats::{Doubt, TableKind};

/// A matrix of more nodes than this is no list by chance.
const MAX_DOUBTFUL_NODES: usize = 12;

pub fn choose_shape(table: &Table, known: KnownLabels, inferred: &mut Inferred, request: Request) -> Result<()> {
    let (name, mapping, options) = (table.name(), &mut inferred.mapping, request.options);
    let asked = options.tables.get(&name);
    let lists = request.listing_of(mapping);
    let is_said = mapping.is_matrix.or((lists == Some(Listing::Costs)).then_some(true));
    let Some(grid) = &table.matrix else {
        mapping.is_matrix = None;
        return if is_said == Some(true) {
            Err(Error::new(name, "it has no row and column for each town"))
        } else {
            Ok(())
        };
    };
    let is_list = lists == Some(Listing::Nodes)
        || mapping.columns.is_some()
        || asked.is_some_and(|asked| !asked.columns.0.is_empty());
    let as_list = if grid.labels.len() > MAX_DOUBTFUL_NODES { Vec::new() } else { readings_alone(table, options) };
    let is_said_to_be_pairs =
        grid.has_pairs_only_as_matrix() && matches!(lists, Some(Listing::Links | Listing::Demand));
    let known = if is_said_to_be_pairs { KnownLabels::BothSides } else { known };
    let lead = evidence_of(grid, known) - as_list.first().map_or(0.0, |best| best.evidence);
    let is_matrix = table.rows.is_empty() || is_said.unwrap_or(!is_list && lead > 0.0);
    if is_matrix && lists == Some(Listing::Nodes) {
        return Err(Error::new(name, "a matrix holds distances, costs or trips, and no towns"));
    }
    let could_be_towns = as_list.iter().any(|layout| layout.kind == TableKind::Nodes);
    let objection = match known {
        KnownLabels::RowsOnly => Some("no other table names the towns along its top"),
        _ => (lead < weights::CLOSE).then_some("could be towns"),
    };
    if let Some(why) = objection.filter(|_| is_matrix && is_said.is_none() && lists.is_none()) {
        let doubt = Doubt::new(&name, format!("{name} was read as a matrix, but {why}"));
        inferred.doubts.push(doubt.or_as(if could_be_towns { Listing::Nodes } else { Listing::Nothing }));
    }
    (mapping.is_matrix, mapping.lists) = (Some(is_matrix), if is_matrix { lists } else { mapping.lists });
    if is_matrix && lists != Some(Listing::Nothing) {
        inferred.refusal = grid.cells.as_ref().err().cloned();
    }
    inferred.choices = match grid.pattern {
        Pattern::CrossTable { is_evident: false, .. } if !is_matrix => {
            Vec::from_iter(grid.has_pairs_only_as_matrix().then_some(Listing::Demand))
        }
        _ => vec![Listing::Links, Listing::Costs, Listing::Demand],
    };
    inferred.choices.extend(could_be_towns.then_some(Listing::Nodes));
    Ok(())
}

fn evidence_of(grid: &Grid, known: KnownLabels) -> f64 {
    let points = |is_so: bool, points: f64| if is_so { points } else { 0.0 };
    match grid.pattern {
        _ if matches!(known, KnownLabels::Corner | KnownLabels::RowsUnderYears) => f64::NEG_INFINITY,
        Pattern::CrossTable { is_evident: false, .. } if known != KnownLabels::BothSides => f64::NEG_INFINITY,
        Pattern::CrossTable { .. } | Pattern::Labelled => weights::LABELLED_MATRIX,
        Pattern::Shaped => {
            weights::SHAPED_MATRIX
                + points(grid.is_symmetric, weights::SYMMETRIC_MATRIX)
                + points(grid.labels.len() > 3, weights::LARGE_MATRIX)
        }
    }
}

/// By the name of its file, its corner or its totals.
fn stated_content(matrix: &DistanceMatrix) -> Option<Content> {
    let is_measure = |content: &Content| !matches!(content, Content::Existing | Content::Proposed);
    let by_name = [&matrix.file, &matrix.corner].into_iter().find_map(|name| content_by_name(name).filter(is_measure));
    let is_pivot = matrix.has_totals && (matrix.uneven_pairs() > 0 || matrix.unlike_distances().is_some());
    matrix.is_exact.then_some(Content::Lengths).or(by_name).or(is_pivot.then_some(Content::Trips))
}

/// Of those whose names say nothing, the most even holds the distances.
pub fn choose_contents(tables: &[Table], mut evidence: Evidence, all: &mut [Inferred]) {
    let has_list = |kind: TableKind| all.iter().any(|inferred| inferred.layout_of(kind).is_some());
    let (mut has_links, mut has_trips) =
        (has_list(TableKind::Links) || evidence.has_network_links, has_list(TableKind::Demand));
    let mut has_lengths = evidence.has_network_lengths
        || all.iter().filter_map(|own| own.layout_of(TableKind::Links)).any(Layout::has_lengths);
    let mut matrices: Vec<(&DistanceMatrix, &mut Inferred)> = tables
        .iter()
        .zip(all)
        .filter_map(|(table, inferred)| {
            Some((table.read_matrix().ok().filter(|_| inferred.mapping.is_matrix == Some(true))?, inferred))
        })
        .collect();
    let turns = [Some(Content::Lengths), Some(Content::Times), Some(Content::Trips), None, Some(Content::Costs)];
    matrices.sort_by_cached_key(|(matrix, inferred)| {
        let turn = turns.iter().position(|turn| *turn == stated_content(matrix));
        (inferred.mapping.lists.is_none(), turn.unwrap_or(turns.len()), matrix.uneven_pairs())
    });
    for (matrix, inferred) in matrices {
        let mut left_out = |why: &str| {
            inferred.notes.push(format!("{}: left out, as {why}", matrix.file));
            Listing::Nothing
        };
        let lists = match (inferred.mapping.lists, stated_content(matrix)) {
            (Some(said), _) => said,
            (_, Some(Content::Times)) if has_lengths => left_out("it holds times and there are lengths already"),
            (_, Some(Content::Fares)) if has_links => left_out("it holds fares or tolls"),
            (_, Some(Content::Costs)) if has_links => Listing::Costs,
            (_, Some(Content::Trips)) => Listing::Demand,
            (_, Some(_)) => Listing::Links,
            (_, None) => {
                let (lists, doubt) = guess(matrix, &evidence, has_links, has_trips);
                inferred.doubts.extend(doubt);
                lists
            }
        };
        if lists == Listing::Links {
            (has_links, has_lengths) = (true, true);
            evidence.add_lengths(matrix.sample());
        }
        has_trips |= lists == Listing::Demand && stated_content(matrix).is_some();
        if inferred.mapping.lists.replace(lists).is_none() && matches!(lists, Listing::Links | Listing::Costs) {
            inferred.mapping.unit = unit_of_measure(&matrix.corner);
        }
    }
}

fn guess(matrix: &DistanceMatrix, evidence: &Evidence, has_links: bool, has_trips: bool) -> (Listing, Option<Doubt>) {
    let others = evidence.around(usize::MAX);
    let beside = |known: &dyn Fn(&str, &str) -> Option<f64>| {
        Agreement::of(matrix.sample().filter_map(|(from, to, value)| Some((known(from, to)?, value))))
    };
    let on_map = beside(&|from, to| others.kilometres_between(from, to));
    let unlike = (matrix.unlike_distances().filter(|_| !(matrix.is_cross_table && on_map.is_like_roads())))
        .or(on_map.is_scattered().then_some("it does not go with the distances on the map"))
        .or((matrix.has_totals && others.has_positions() && !on_map.is_like_roads()).then_some("it has totals"));
    let (lists, said, other) = match unlike {
        _ if has_links && beside(&|from, to| others.length_between(from, to)).is_proportional() => {
            (Listing::Nothing, "left out, as it only repeats the lengths".into(), Listing::Demand)
        }
        _ if has_links && has_trips => {
            (Listing::Nothing, "left out, as there are links and trips already".into(), Listing::Costs)
        }
        _ if has_links => {
            (Listing::Demand, "read as trips, only because there are links already".into(), Listing::Links)
        }
        Some(why) if others.has_positions() => {
            (Listing::Demand, format!("read as trips, because {why}"), Listing::Links)
        }
        Some(why) => (Listing::Links, format!("read as distances, though {why}"), Listing::Demand),
        None => return (Listing::Links, None),
    };
    (lists, Some(Doubt::new(&matrix.file, format!("{} was {said}", matrix.file)).or_as(other)))
}
