//! TNTP's network and trips files. Its node file is an ordinary table.

use super::table::{Table, role_of};
use super::{Piece, Role, TableKind, counted, line_of};
use crate::error::{Error, Result, quoted};

const STANDARD_COLUMNS: [&str; 10] =
    ["init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"];

pub fn recognises(start: &str) -> bool {
    let mut lines = start.lines().map(|line| line.trim().to_uppercase()).take(30);
    lines.any(|line| line.starts_with("<NUMBER OF") || line.starts_with("<END OF METADATA"))
}

/// The flows of an assignment, which come with many networks and would pass for trips.
pub fn is_result(name: &str, all: &[&str]) -> bool {
    name.to_lowercase().ends_with("flow.tntp") && all.len() > 1
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || c == ';').filter(|word| !word.is_empty())
}

pub fn read(file: &str, text: &str) -> Result<Vec<Piece>> {
    let lines = || text.lines().map(str::trim).zip(1..);
    let data = || lines().filter(|(line, _)| words(line).next().is_some() && !line.starts_with(['<', '~', '#']));
    let declared = |name: &str| {
        lines()
            .take(30)
            .find_map(|(line, _)| words(line.to_uppercase().strip_prefix(name)?).next()?.parse::<usize>().ok())
    };
    if data().next().is_some_and(|(line, _)| line.to_lowercase().starts_with("origin")) {
        return Ok(vec![Piece::Table(trips(file, data())?)]);
    }
    let names = lines()
        .filter_map(|(line, _)| line.strip_prefix('~'))
        .map(|line| line.split('\t').map(str::trim).filter(|name| !["", ";"].contains(name)).collect::<Vec<_>>());
    let width = data().next().map_or(0, |(line, _)| words(line).count());
    let header = names
        .into_iter()
        .find(|names| names.len() == width && names.iter().any(|name| role_of(name) == Some(Role::Length)));
    let mut table = Table::new(file, Some(TableKind::Links), header.as_deref().unwrap_or(&STANDARD_COLUMNS));
    for (line, number) in data() {
        table.push(number, words(line).take(table.header.len()).collect())?;
    }
    let miscount = declared("<NUMBER OF LINKS>").filter(|&count| count != table.rows.len());
    let miscount = miscount.map(|count| {
        format!("{file}: it declares {} and has {}; is it cut short?", counted(count, "link"), table.rows.len())
    });
    let zones = declared("<FIRST THRU NODE>").filter(|&first| first > 1).map(Piece::FirstThroughNode);
    Ok(miscount.map(Piece::Warning).into_iter().chain(zones).chain([Piece::Table(table)]).collect())
}

fn trips<'a>(file: &str, lines: impl Iterator<Item = (&'a str, usize)>) -> Result<Table> {
    let mut table = Table::new(file, Some(TableKind::Demand), &["origin", "destination", "trips"]);
    let mut origin = "";
    for (line, number) in lines {
        if line.to_lowercase().starts_with("origin") {
            origin = words(line).nth(1).unwrap_or_default();
            continue;
        }
        for entry in line.split(';').map(str::trim).filter(|entry| !entry.is_empty()) {
            let malformed = || {
                Error::new(line_of(file, number), format!("expected destination : trips, but found {}", quoted(entry)))
            };
            let (destination, trips) = entry.split_once(':').ok_or_else(malformed)?;
            if trips.trim().parse() != Ok(0.0) {
                table.push(number, [origin, destination.trim(), trips.trim()].into_iter().collect())?;
            }
        }
    }
    Ok(table)
}
