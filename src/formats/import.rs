//! Reading for the page, which shows the tables whatever comes of them.

use std::collections::HashSet;
use std::iter::once;

use super::draft::{Draft, TOO_MANY_STREETS};
use super::inference::Inferred;
use super::mapping::DEGREES;
use super::names::names_in;
use super::osm::Extract;
use super::read::{draft_of, tables_of};
use super::report::{ExtractCentre, ImportCounts, ImportReport, TableView};
use super::request::Request;
use super::table::Table;
use super::table::header_units::unit_of_measure;
use super::table::matrix::DistanceMatrix;
use super::table::vocabulary::{is_geographic, rate_unit_of};
use super::{Assumptions, ColumnRole, Doubt, File, FullReading, Listing, Mapping, Remedy};
use crate::error::Result;
use crate::network::{Coordinates, Link, LinkStatus, Network};
use crate::streets::ESTIMATED_TRIPS;

const ROWS_SHOWN: usize = 5;
const COLUMNS_SHOWN: usize = 100;
const TOWNS_SHOWN: usize = 8;
const CENTRES_SHOWN: usize = 200;
const CHARACTERS_SHOWN: usize = 60;
/// In larger files, a remedy is offered untried.
const MAX_BYTES_TO_TRY: usize = 1 << 20;

/// With a host in the request, the network is just what the files say, with nothing proposed or estimated.
pub fn import(files: &[File], request: Request, assumptions: Assumptions) -> (ImportReport, Option<Network>) {
    let mut report = ImportReport::default();
    if let [file] = files {
        report.names.list = names_in(&file.bytes);
    }
    let network = read_into(&mut report, files, request, assumptions);
    report.error = network.as_ref().err().map(ToString::to_string);
    (report, network.ok())
}

fn read_into(report: &mut ImportReport, files: &[File], request: Request, assumptions: Assumptions) -> Result<Network> {
    let (parsed, inferred) = tables_of(files, request)?;
    report.tables = parsed.tables.iter().zip(&inferred).map(|(table, inferred)| view_of(table, inferred)).collect();
    let centres = parsed.extract.as_ref().map(centres_of).unwrap_or_default();
    let draft = Draft::assemble(parsed, inferred, request)?;
    report.has_streets = draft.has_streets() || request.host.is_some_and(|host| host.has_streets);
    report.is_unplaced = draft.is_unplaced();
    let mut full = finished(draft, request).inspect_err(|error| {
        if error.cause.starts_with(TOO_MANY_STREETS) || request.mapping.around.is_some() {
            report.centres = centres;
        }
    })?;
    let own_links = full.reading.network.links.iter().any(|link| link.auto.is_none());
    report.is_whole = own_links && full.reading.network.nodes.iter().all(|node| node.position().is_some());
    if request.host.is_none() && !report.is_unplaced {
        report.questions = full.assume(assumptions)?;
    }
    let FullReading { reading, doubts, regions, mapping, .. } = full;
    report.warnings = reading.warnings.into_iter().skip(doubts.len()).collect();
    let works = |remedy: &Remedy| {
        let is_small = files.iter().map(|file| file.bytes.len()).sum::<usize>() <= MAX_BYTES_TO_TRY;
        let request = Request { mapping: &with_remedy(&mapping, remedy), ..request };
        !is_small || draft_of(files, request).and_then(|draft| finished(draft, request)).is_ok()
    };
    report.doubts = doubts.into_iter().map(|doubt| Doubt { remedy: doubt.remedy.filter(works), ..doubt }).collect();
    (report.names.regions, report.counts) = (regions, counts_of(&reading.network));
    report.is_on_globe = reading.network.coordinates == Some(Coordinates::Lonlat);
    Ok(reading.network)
}

fn centres_of(extract: &Extract) -> Vec<ExtractCentre> {
    let named = extract.places().iter().take(CENTRES_SHOWN).map(|place| (Some(place.name.clone()), place.position));
    let all = named.chain(extract.middle().map(|middle| (None, middle)));
    all.map(|(name, [longitude, latitude])| ExtractCentre { name, longitude, latitude }).collect()
}

fn finished(draft: Draft, request: Request) -> Result<FullReading> {
    if draft.has_streets() || (request.host.is_none() && !draft.is_unplaced()) {
        return draft.finish();
    }
    let mut full = draft.into_given();
    request.host.and_then(|host| host.length_unit.as_deref()).inspect(|unit| full.reading.convert_lengths(unit));
    let cost_unit = request.host.and_then(|host| host.cost_unit.as_deref());
    full.doubts.extend(cost_unit.and_then(|unit| full.reading.convert_costs(unit)));
    Ok(full)
}

fn with_remedy(mapping: &Mapping, remedy: &Remedy) -> Mapping {
    let tables =
        mapping.tables.iter().map(|table| if table.name == remedy.mapping.name { &remedy.mapping } else { table });
    Mapping { tables: tables.cloned().collect(), ..mapping.clone() }
}

fn view_of(table: &Table, Inferred { mapping, choices, .. }: &Inferred) -> TableView {
    let mut choices: Vec<Listing> = choices.iter().copied().chain(mapping.lists).chain([Listing::Nothing]).collect();
    choices.sort_unstable();
    choices.dedup();
    let is_matrix = mapping.is_matrix == Some(true);
    let kind = mapping.lists.and_then(Listing::kind).filter(|_| !is_matrix);
    let columns = 0..table.width().min(if is_matrix { TOWNS_SHOWN } else { COLUMNS_SHOWN });
    let mut view = TableView {
        mapping: mapping.clone(),
        row_count: table.rows.len(),
        header: columns.clone().map(|column| table.column_name(column)).collect(),
        rows: table
            .rows
            .iter()
            .take(ROWS_SHOWN)
            .map(|row| columns.clone().map(|column| shown(row.text(column))).collect())
            .collect(),
        units: columns.clone().map(|column| unit_of(&table.column_name(column)).unwrap_or_default()).collect(),
        choices,
        roles: kind.map(ColumnRole::of).unwrap_or_default().to_vec(),
        has_both_shapes: table.matrix.is_some() && !table.rows.is_empty(),
    };
    if let Some(matrix) = table.read_matrix().ok().filter(|_| is_matrix) {
        show_matrix(matrix, &mut view);
    }
    view
}

/// Trips from some towns to others are shown without the rows and columns that make them square.
fn show_matrix(matrix: &DistanceMatrix, view: &mut TableView) {
    let all = || 0..matrix.labels().len();
    let has_value = |from: usize, to: usize| matrix.row(from)[to].is_finite();
    let origins: Vec<usize> = all().filter(|&from| all().any(|to| has_value(from, to))).collect();
    // A triangle has one empty row.
    let is_square = origins.len() + 1 >= all().len();
    let rows: Vec<usize> = if is_square { all().collect() } else { origins };
    let is_destination = |&to: &usize| is_square || rows.iter().any(|&from| has_value(from, to));
    let columns: Vec<usize> = all().filter(is_destination).take(TOWNS_SHOWN).collect();
    let label = |node: usize| shown(&matrix.labels()[node]);
    let cell =
        |from: usize, to: usize| if has_value(from, to) { matrix.row(from)[to].to_string() } else { String::new() };
    let row = |&from: &usize| once(label(from)).chain(columns.iter().map(|&to| cell(from, to))).collect();
    view.header = once(shown(&matrix.corner)).chain(columns.iter().map(|&to| label(to))).collect();
    view.rows = rows.iter().take(ROWS_SHOWN).map(row).collect();
    view.row_count = rows.len();
}

fn shown(cell: &str) -> String {
    cell.chars().take(CHARACTERS_SHOWN).collect()
}

fn unit_of(header: &str) -> Option<String> {
    is_geographic(header)
        .then(|| DEGREES.to_owned())
        .or_else(|| rate_unit_of(header))
        .or_else(|| unit_of_measure(header))
}

fn counts_of(network: &Network) -> ImportCounts {
    let towns = || (0..network.nodes.len()).filter(|&node| !network.is_junction(node)).map(|node| &network.nodes[node]);
    let is_connector = |link: &Link| (link.length, link.status) == (Some(0.0), Some(LinkStatus::Existing));
    let links = || network.links.iter().filter(|link| link.auto.is_none() && !is_connector(link));
    let rows = || network.demand.iter().filter(|row| row.trips > 0.0 && row.source != row.target);
    let pairs: HashSet<_> =
        rows().map(|row| ((&row.source).min(&row.target), (&row.source).max(&row.target))).collect();
    ImportCounts {
        towns: towns().count(),
        junctions: network.nodes.len() - towns().count(),
        population: towns()
            .filter(|_| !network.extra.contains_key(ESTIMATED_TRIPS))
            .filter_map(|town| town.weight)
            .sum(),
        links: links().count(),
        existing: links().filter(|link| link.status == Some(LinkStatus::Existing)).count(),
        length: links().map(|link| link.length).sum(),
        length_unit: network.length_unit().map(str::to_owned),
        cost: links().filter_map(|link| link.cost).reduce(|sum, cost| sum + cost),
        cost_unit: network.units.as_ref().and_then(|units| units.cost.clone()),
        pairs: pairs.len(),
        trips: rows().map(|row| row.trips).sum(),
    }
}
