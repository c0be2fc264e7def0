//! A GTFS feed: its stations are the towns, and those that follow each other on a trip are linked.

use std::collections::{HashMap, HashSet};

use super::table::{Row, Table, cells_in, is_blank};
use super::{Piece, TableKind, counted, line_of};
use crate::error::{Error, Result, quoted};

/// The files of a feed that say nothing of its network. Others start with `fare_`.
const OTHERS: &str = "agency routes trips calendar calendar_dates shapes frequencies transfers pathways levels feed_info translations \
                      attributions areas stop_areas networks route_networks timeframes directions booking_rules rider_categories";

fn stem_of(name: &str) -> String {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem).to_lowercase()
}

/// Whether a file is of no use, given the names of all.
pub fn is_beside_feed(name: &str, all: &[&str]) -> bool {
    let has = |stem: &str| all.iter().any(|other| stem_of(other) == stem);
    let (stem, is_text) = (stem_of(name), super::file::ending_of(name) == "txt");
    let is_other = OTHERS.split(' ').any(|other| other == stem) || stem.starts_with("fare_");
    let is_whole_feed = has("stops") && has("stop_times");
    (is_whole_feed && (is_other || (is_text && has("agency") && !["stops", "stop_times"].contains(&stem.as_str()))))
        || (has("stops") && has("agency") && is_other)
}

fn header_has(text: &str, names: &[&str]) -> bool {
    text.lines()
        .find(|line| !line.trim().is_empty())
        .is_some_and(|header| names.iter().all(|name| header.to_lowercase().contains(name)))
}

pub fn lists_calls(text: &str) -> bool {
    header_has(text, &["trip_id", "stop_id", "stop_sequence"])
}

/// A plain list of stops is a table like any other.
pub fn lists_stops(text: &str, has_calls: bool) -> bool {
    header_has(text, &["stop_id", "stop_lat"]) && (has_calls || header_has(text, &["parent_station"]))
}

#[derive(Default)]
pub struct Feed {
    /// For each stop, its station's index among the ids.
    station_of: HashMap<String, usize>,
    ids: Vec<String>,
}

impl Feed {
    /// Platforms, entrances and the like are folded into their stations.
    pub fn read_stops(&mut self, file: &str, text: &str) -> Result<Vec<Piece>> {
        let mut stops = cells_in(file, text)?;
        let column = |name: &str| stops.find_column(name).unwrap_or(usize::MAX);
        let (id, parent, kind) = (column("stop_id"), column("parent_station"), column("location_type"));
        let parents: HashMap<&str, &str> = stops.rows.iter().map(|row| (row.text(id), row.text(parent))).collect();
        // A boarding area belongs to a platform, and that to a station.
        let top_of = |stop: &str| {
            let chain =
                std::iter::successors(parents.get_key_value(stop), |(_, parent)| parents.get_key_value(*parent));
            chain.take(3).last().map_or(stop, |(top, _)| *top).to_owned()
        };
        // An extract may lack the stations' own rows. The first platform of each then stands for it.
        let mut stand_ins = HashMap::new();
        let station_of = |row: &Row| {
            let top = top_of(row.text(id));
            let absent = parents.get(top.as_str()).filter(|parent| !is_blank(parent) && !parents.contains_key(*parent));
            absent.map_or(top.clone(), |&parent| stand_ins.entry(parent).or_insert(top).clone())
        };
        let tops: Vec<String> = stops.rows.iter().map(station_of).collect();
        let mut indices = HashMap::new();
        for (row, top) in stops.rows.iter().zip(&tops) {
            let index = *indices.entry(top).or_insert_with(|| {
                self.ids.push(top.clone());
                self.ids.len() - 1
            });
            self.station_of.insert(row.text(id).to_owned(), index);
        }
        let (count, mut tops) = (stops.rows.len(), tops.iter());
        stops.rows.retain(|row| {
            tops.next().is_some_and(|top| top == row.text(id)) && !["2", "3", "4"].contains(&row.cell(kind))
        });
        stops.kind = Some(TableKind::Nodes);
        let folded = count - stops.rows.len();
        let warning = (folded > 0)
            .then(|| Piece::Warning(format!("{file}: folded {} into their stations", counted(folded, "platform"))));
        Ok(warning.into_iter().chain([Piece::Table(stops)]).collect())
    }

    /// This is by far a feed's largest table, so only three numbers of each row are kept.
    pub fn read_calls(&self, file: &str, text: &str) -> Result<Vec<Piece>> {
        if self.ids.is_empty() {
            return Err(Error::new(file, "this is a GTFS timetable. Open it together with its stops.txt"));
        }
        let first = text.trim_start().lines().next().unwrap_or_default();
        let delimiter = b",;\t".iter().copied().find(|&mark| first.contains(char::from(mark))).unwrap_or(b',');
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .flexible(true)
            .trim(csv::Trim::All)
            .from_reader(text.as_bytes());
        let header = reader.headers().map_err(|error| Error::new(file, error))?.clone();
        let [trip, stop, sequence] = ["trip_id", "stop_id", "stop_sequence"]
            .map(|name| header.iter().position(|own| own.eq_ignore_ascii_case(name)).unwrap_or(usize::MAX));
        let (mut trips, mut calls, mut record) =
            (HashMap::<String, usize>::new(), Vec::new(), csv::StringRecord::new());
        while reader.read_record(&mut record).map_err(|error| Error::new(file, error))? {
            let fault =
                |cause: String| Error::new(line_of(file, record.position().map_or(1, |at| at.line() as usize)), cause);
            let [trip, stop, sequence] = [trip, stop, sequence].map(|column| record.get(column).unwrap_or_default());
            // A service on demand calls at an area, and at no stop.
            if stop.is_empty() {
                continue;
            }
            let station =
                self.station_of.get(stop).ok_or_else(|| fault(format!("no stop has the id {}", quoted(stop))))?;
            let sequence: u64 = sequence
                .parse()
                .map_err(|_| fault(format!("{} is not a whole number, in stop_sequence", quoted(sequence))))?;
            let next = trips.len();
            calls.push((
                trips.get(trip).copied().unwrap_or_else(|| *trips.entry(trip.to_owned()).or_insert(next)),
                sequence,
                *station,
            ));
        }
        calls.sort_unstable();
        let (mut links, mut seen) = (Table::new(file, Some(TableKind::Links), &["source", "target"]), HashSet::new());
        links.list = Some("links");
        for two in calls.windows(2).filter(|two| two[0].0 == two[1].0 && two[0].2 != two[1].2) {
            let (from, to) = (two[0].2, two[1].2);
            if seen.insert((from.min(to), from.max(to))) {
                links.push(links.rows.len(), [&self.ids[from], &self.ids[to]].into_iter().collect())?;
            }
        }
        let warning =
            format!("{file}: linked the stops that follow each other on any of {}", counted(trips.len(), "trip"));
        Ok(vec![Piece::Warning(warning), Piece::Table(links)])
    }
}
