//! Reading and writing files. The samples are our own, each made to have the quirks of a real kind.

mod archives;
mod checks;
mod columns;
mod cross_tables;
mod derived;
mod evidence;
mod graphs;
mod inputs;
mod joined_ends;
mod layouts;
mod limits;
mod mappings;
mod matrices;
mod overlaps;
mod polylines;
mod projections;
mod round_trip;
mod streets;
mod tables;
mod typed_links;
mod units;
mod version_2;
mod version_3;

use optnet::{File, Network, Planner, ReadOptions, Reading};
use serde_json::{Value, json};

fn file(name: &str, bytes: impl Into<Vec<u8>>) -> File {
    File { name: name.to_owned(), bytes: bytes.into() }
}

fn sample(name: &str) -> File {
    file(name, std::fs::read(format!("{}/tests/samples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap())
}

/// From each feature's properties, kind of geometry and coordinates.
fn collection(features: &[(Value, &str, Value)]) -> String {
    let feature = |(properties, kind, at): &(_, _, _)| json!({"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": at}});
    json!({"type": "FeatureCollection", "features": features.iter().map(feature).collect::<Vec<_>>()}).to_string()
}

fn read(files: &[File]) -> Reading {
    optnet::read(files, &ReadOptions::default()).unwrap_or_else(|error| panic!("{error}"))
}

fn read_text(text: &str) -> Reading {
    optnet::read(&[file("data.txt", text)], &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

fn refusal(name: &str, bytes: impl Into<Vec<u8>>) -> String {
    optnet::read(&[file(name, bytes)], &ReadOptions::default())
        .map(|reading| reading.network.to_json())
        .unwrap_err()
        .to_string()
}

/// Such as "a-b 5, b-c 7", with lengths to three places.
fn links_of(network: &Network) -> String {
    let lengths = Planner::new(network).unwrap().survey().lengths;
    let links = network
        .links
        .iter()
        .zip(lengths)
        .map(|(link, length)| format!("{}-{} {}", link.source, link.target, (length * 1e3).round() / 1e3));
    links.collect::<Vec<_>>().join(", ")
}

#[track_caller]
fn assert_warns(reading: &Reading, words: &str) {
    assert!(
        reading.warnings.iter().any(|warning| warning.contains(words)),
        "{words:?} is not in {:#?}",
        reading.warnings
    );
}
