//! OpenStreetMap's files, in PBF, XML or Overpass's JSON, and gzipped too. Each is read as a stream, and only
//! positions, streets and buildings are kept.

mod extract;
mod faults;
mod json;
mod pbf;
mod splitting;
mod stream;
mod xml;

use std::io::Read;

pub use extract::Extract;
pub use stream::{gunzip, is_gzipped};

use self::faults::{message_in_page, overpass_error};
use crate::error::{Error, Result};

/// Enough for comments and a long header.
const SNIFFED_BYTES: u64 = 4_096;

#[derive(Clone, Copy)]
enum Format {
    Pbf,
    Xml,
    Json,
    /// A web page from Overpass, in place of data.
    ErrorPage,
}

fn start_of(bytes: &[u8]) -> Vec<u8> {
    let mut start = Vec::new();
    // What was read before any damage tells the format.
    _ = stream::unpacked(bytes).take(SNIFFED_BYTES).read_to_end(&mut start);
    start
}

fn format_of(start: &[u8]) -> Option<Format> {
    if start.get(6..15) == Some(b"OSMHeader") {
        return Some(Format::Pbf);
    }
    let text = String::from_utf8_lossy(start);
    let text = text.trim_start_matches('\u{feff}').trim_start();
    if text.starts_with('<') {
        let root = text.split('<').find(|tag| tag.starts_with(char::is_alphabetic))?;
        let is_osm = root.strip_prefix("osm").is_some_and(|rest| rest.starts_with([' ', '\n', '\r', '\t', '>', '/']));
        return is_osm.then_some(Format::Xml).or(text.contains("OSM3S Response").then_some(Format::ErrorPage));
    }
    let bare: String = text.split_whitespace().collect();
    let (head, elements) = bare.strip_prefix('{')?.split_once("\"elements\":[")?;
    let is_osm = head.contains("\"osm3s\"")
        || elements.starts_with(']')
        || ["node", "way"].iter().any(|of| elements.contains(&format!("\"type\":\"{of}\"")));
    (is_osm && !head.contains('[')).then_some(Format::Json)
}

pub fn recognises(bytes: &[u8]) -> bool {
    format_of(&start_of(bytes)).is_some()
}

pub fn read(file: &str, bytes: &[u8], extract: &mut Extract) -> Result<()> {
    extract.files.push(file.to_owned());
    let start = start_of(bytes);
    let outcome = match format_of(&start) {
        Some(Format::Pbf) => pbf::read(stream::unpacked(bytes), extract),
        Some(Format::Xml) => xml::read(bytes, extract),
        Some(Format::Json) => json::read(bytes, extract),
        Some(Format::ErrorPage) | None => Err(overpass_error(&message_in_page(&String::from_utf8_lossy(&start)))),
    };
    outcome.map_err(|cause| Error::new(file, cause))
}
