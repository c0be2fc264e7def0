//! Hands each file to the reader that recognises it.

use super::draft::Draft;
use super::geo::{Features, kml, shapefile};
use super::table::Origin;
use super::unpack::Unpacked;
use super::{FieldColumns, File, FullReading, Piece, ReadOptions, Reading};
use super::{foreign, gmns, graphml, gtfs, json, pack, table, text, tntp, tsplib, xml};
use crate::error::{Error, Result};
use crate::network::census::check_listed;
use crate::network::{Coordinates, MAX_LINKS, Node, check_count};

/// Enough for a full matrix of the most nodes, at one number a line.
const MAX_LINES: usize = 5_000_000;

/// Enough to pass the limit on links.
const TRIAL_LINES: usize = MAX_LINKS * 11 / 10;

/// One network from any number of files, in any order. Formats are recognised by their content.
///
/// ```
/// # use optnet::{File, ReadOptions, read};
/// let roads = File { name: "roads.csv".into(), bytes: b"von;nach;km\nA;B;3,5\nB;C;4".to_vec() };
/// assert_eq!(read(&[roads], &ReadOptions::default())?.network.links[0].length, Some(3.5));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn read(files: &[File], options: &ReadOptions) -> Result<Reading> {
    Ok(read_in_full(files, options, &FieldColumns::new())?.reading)
}

/// [`read`], with the columns named that hold the fields of version 2. Those that are not named are
/// known by the field's own name. It also gives those columns, and its doubts.
///
/// ```
/// # use optnet::{Field, File, ReadOptions, read_in_full};
/// let roads = File { name: "roads.csv".into(), bytes: b"from,to,today,minutes\nA,B,50,20".to_vec() };
/// let fields = [(Field::UnbuiltLength, "today".to_owned())].into();
/// assert_eq!(read_in_full(&[roads], &ReadOptions::default(), &fields)?.reading.network.unbuilt_length(0), Some(50.0));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn read_in_full(files: &[File], options: &ReadOptions, fields: &FieldColumns) -> Result<FullReading> {
    draft_of(files, options, fields, &[])?.finish()
}

/// Just what the files say, with nothing proposed or estimated, and not checked. They may refer to `known` nodes.
#[cfg(any(test, feature = "wasm"))]
pub(crate) fn read_as_given(files: &[File], known: &[Node]) -> Result<Reading> {
    Ok(draft_of(files, &ReadOptions::default(), &FieldColumns::new(), known)?.into_given())
}

fn draft_of(files: &[File], options: &ReadOptions, fields: &FieldColumns, known: &[Node]) -> Result<Draft> {
    if files.is_empty() {
        return Err(Error::new("files", "there is nothing to read"));
    }
    let mut unpacked = Unpacked::new(files)?;
    try_beginnings(&unpacked, options, fields, known)?;
    let mut pieces: Vec<Piece> = unpacked.warning().map(Piece::Warning).into_iter().collect();
    let all: Vec<&File> = unpacked.files.iter().map(|(file, _)| file.as_ref()).collect();
    let (mut features, mut texts) = (Features::default(), Vec::new());
    for (file, origin) in unpacked.files.iter().filter(|(file, _)| !shapefile::is_companion(file, &all)) {
        let name = file.name.as_str();
        if shapefile::recognises(&file.bytes) {
            pieces.extend(shapefile::read(file, &all, options.encoding.as_deref(), &mut features)?);
            continue;
        }
        foreign::refuse_binary(name, &file.bytes)?;
        let (text, warning) = text::decode(name, &file.bytes, options.encoding.as_deref())?;
        check_count("lines", text.lines().count(), MAX_LINES).map_err(|error| Error::new(name, error.cause))?;
        pieces.extend(warning.map(Piece::Warning));
        texts.push((name, text, *origin));
    }

    let calls: Vec<_> = texts.extract_if(.., |(_, text, _)| gtfs::lists_calls(text)).collect();
    let mut feed = gtfs::Feed::default();
    for (name, text, origin) in texts {
        let is_of_feed = gtfs::lists_stops(&text, !calls.is_empty());
        pieces.extend(if is_of_feed {
            feed.read_stops(name, &text)?
        } else {
            read_text(name, &text, origin, options, &mut features)?
        });
    }
    for (name, text, _) in calls {
        pieces.extend(feed.read_calls(name, &text)?);
    }
    for sheet in std::mem::take(&mut unpacked.sheets) {
        pieces.extend(table::read_cells(sheet, options)?);
    }
    let has_degrees = |piece: &Piece| matches!(piece, Piece::Table(table) if table.header.iter().filter(|name| table::is_geographic(name)).count() > 1);
    let wants_globe =
        options.coordinates.map_or_else(|| pieces.iter().any(has_degrees), |asked| asked == Coordinates::Lonlat);
    if let Some(name) = features.link_without_data() {
        return Err(Error::new(name, "it only links to a map on the web. Export it again, with the data inside"));
    }
    pieces.extend(features.into_pieces(wants_globe)?);

    // A lone archive names the network better than its files do, unless it is one of ours.
    let are_ours = all.iter().any(|file| file.name.ends_with("-links.csv"));
    let mut names: Vec<&str> =
        if files.len() == 1 && !are_ours || all.is_empty() { files.iter().collect() } else { all }
            .into_iter()
            .map(|file| file.name.as_str())
            .collect();
    names.sort_unstable();
    Draft::assemble(pieces, &names, known, options, fields)
}

/// Only demand can fill a very long table. If its first lines give too many nodes or links, the rest is not read.
fn try_beginnings(unpacked: &Unpacked, options: &ReadOptions, fields: &FieldColumns, known: &[Node]) -> Result<()> {
    let beginning = |File { name, bytes }: &File| {
        let is_table = !bytes.trim_ascii_start().first().is_some_and(|first| b"{[<".contains(first));
        let mut ends = bytes.iter().enumerate().filter(|(_, byte)| **byte == b'\n').map(|(at, _)| at);
        let end = is_table.then(|| ends.nth(TRIAL_LINES).filter(|_| ends.nth(TRIAL_LINES).is_some()))??;
        Some(File { name: name.clone(), bytes: bytes[..=end].to_vec() })
    };
    let beginnings: Vec<_> = unpacked.files.iter().map(|(file, _)| beginning(file)).collect();
    if !unpacked.sheets.is_empty() || beginnings.iter().all(Option::is_none) {
        return Ok(());
    }
    let files = beginnings.into_iter().zip(&unpacked.files);
    let files: Vec<File> = files.map(|(cut, (file, _))| cut.unwrap_or_else(|| file.as_ref().clone())).collect();
    match draft_of(&files, options, fields, known) {
        Err(error) if ["nodes", "links"].iter().any(|what| error.cause.starts_with(&format!("too many {what}"))) => {
            Err(error)
        }
        _ => Ok(()),
    }
}

fn read_text(
    name: &str,
    text: &str,
    origin: Origin,
    options: &ReadOptions,
    features: &mut Features,
) -> Result<Vec<Piece>> {
    let start = text.trim_start();
    if start.is_empty() {
        if origin == Origin::CameAlong { Ok(Vec::new()) } else { Err(Error::new(name, "the file is empty")) }
    } else if let Some(text) = json::after_comments(text) {
        json::read(name, &text, features)
    } else if let Some(json) = pack::json_in_link(start) {
        json::read(name, &json.map_err(|error| error.within(name))?, features)
    } else if tntp::recognises(start) {
        tntp::read(name, text)
    } else if xml::recognises(start) {
        read_xml(name, text, features)
    } else if tsplib::recognises(start) {
        tsplib::read(name, text)
    } else if gmns::is_config(start) {
        gmns::read_config(name, text)
    } else {
        foreign::refuse_text(name, start)?;
        table::read(name, text, origin, options)
    }
}

fn read_xml(name: &str, text: &str, features: &mut Features) -> Result<Vec<Piece>> {
    let check_counts = |node: &str, link: &str| {
        check_listed(text.matches(node).count(), text.matches(link).count())
            .map_err(|error| Error::new(name, error.cause))
    };
    // Known before the parse, which a web page or a large extract would fail.
    let tags = text.split('<').skip(1).filter(|tag| tag.starts_with(char::is_alphabetic));
    let mut roots =
        tags.filter_map(|tag| tag.split(|c: char| c.is_whitespace() || "/>".contains(c)).next()?.rsplit(':').next());
    match roots.clone().take(10).find(|root| ["graphml", "kml"].contains(root)).or_else(|| roots.next()) {
        Some("kml") => check_counts("<Point", "<LineString").and_then(|()| kml::read(name, text, features)),
        Some("graphml") | None => check_counts("<node ", "<edge ").and_then(|()| graphml::read(name, text)),
        Some(root) => Err(foreign::xml_refusal(name, root, text)),
    }
}
