//! The first stage: hands each file to the reader that recognises it, and gathers their tables.

use super::geo::{Features, kml, shapefile};
use super::piece::{Parsed, Piece};
use super::request::Request;
use super::table::Origin;
use super::unpack::Unpacked;
use super::{File, foreign, gmns, graphml, gtfs, json, osm, pack, table, text, tntp, tsplib, xml};
use crate::error::{Error, Result};
use crate::network::census::check_listed;
use crate::network::{Coordinates, check_count};

/// Enough for a full matrix of the most nodes, at one number a line.
const MAX_LINES: usize = 5_000_000;

/// `files` are those that were given, before any was unpacked.
pub fn parse(files: &[File], mut unpacked: Unpacked, request: Request) -> Result<Parsed> {
    let Request { options, host, mapping, .. } = request;
    let mut pieces: Vec<Piece> = unpacked.warning().map(Piece::Warning).into_iter().collect();
    let all: Vec<&File> = unpacked.files.iter().map(|(file, _)| file.as_ref()).collect();
    let (mut features, mut texts) = (Features::default(), Vec::new());
    let mut extract = osm::Extract::new(mapping.around);
    for (file, origin) in unpacked.files.iter().filter(|(file, _)| !shapefile::is_companion(file, &all)) {
        let name = file.name.as_str();
        if shapefile::recognises(&file.bytes) {
            pieces.extend(shapefile::read(file, &all, options.encoding.as_deref(), &mut features)?);
            continue;
        } else if osm::recognises(&file.bytes) {
            osm::read(name, &file.bytes, &mut extract)?;
            continue;
        }
        foreign::refuse_binary(name, &file.bytes)?;
        let (text, warning) = text::decode(name, &file.bytes, options.encoding.as_deref())?;
        if osm::recognises(text.as_bytes()) {
            osm::read(name, text.as_bytes(), &mut extract)?;
            continue;
        }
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
            read_text(name, &text, origin, request, &mut features)?
        });
    }
    for (name, text, _) in calls {
        pieces.extend(feed.read_calls(name, &text)?);
    }
    for sheet in std::mem::take(&mut unpacked.sheets) {
        pieces.extend(table::read_cells(sheet, options)?);
    }
    let has_degrees = |piece: &Piece| matches!(piece, Piece::Table(table) if table.header.iter().filter(|name| table::is_geographic(name)).count() > 1);
    extract.sort();
    let extract = Some(extract).filter(|extract| !extract.files.is_empty());
    let asked =
        extract.as_ref().map(|_| Coordinates::Lonlat).or(options.coordinates).or(host.map(|host| host.coordinates));
    let has_highways = |piece: &Piece| matches!(piece, Piece::Table(table) if table.has_highways());
    let has_streets = extract.is_some() || host.is_some_and(|host| host.has_streets) || pieces.iter().any(has_highways);
    let wants_globe = asked.map_or_else(|| pieces.iter().any(has_degrees), |asked| asked == Coordinates::Lonlat);
    if let Some(name) = features.link_without_data() {
        return Err(Error::new(name, "it only links to a map on the web. Export it again, with the data inside"));
    }
    pieces.extend(features.into_pieces(wants_globe, has_streets)?);

    // A lone archive names the network better than its files do, unless it is one of ours.
    let are_ours = all.iter().any(|file| file.name.ends_with("-links.csv"));
    let mut names: Vec<&str> =
        if files.len() == 1 && !are_ours || all.is_empty() { files.iter().collect() } else { all }
            .into_iter()
            .map(|file| file.name.trim_end_matches(".gz"))
            .collect();
    names.sort_unstable();
    Ok(Parsed { extract, ..Parsed::new(names.into_iter().map(str::to_owned).collect(), pieces) })
}

fn read_text(name: &str, text: &str, origin: Origin, request: Request, features: &mut Features) -> Result<Vec<Piece>> {
    let start = text.trim_start();
    if start.is_empty() {
        if origin == Origin::CameAlong { Ok(Vec::new()) } else { Err(Error::new(name, "the file is empty")) }
    } else if let Some(text) = json::after_comments(text) {
        json::read(name, &text, features)
    } else if let Some(json) = pack::json_in_page(start) {
        json::read(name, json, features)
    } else if let Some(json) = pack::json_in_link(start) {
        json::read(
            name,
            &json.map_err(|error| Error::new(name, format!("this link {}", error.cause.trim_start_matches("it "))))?,
            features,
        )
    } else if tntp::recognises(start) {
        tntp::read(name, text)
    } else if xml::recognises(start) {
        read_xml(name, text, request, features)
    } else if tsplib::recognises(start) {
        tsplib::read(name, text)
    } else if gmns::is_config(start) {
        gmns::read_config(name, text)
    } else {
        foreign::refuse_text(name, start)?;
        table::read(name, text, origin, request.options)
    }
}

fn read_xml(name: &str, text: &str, request: Request, features: &mut Features) -> Result<Vec<Piece>> {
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
        Some("graphml") | None => {
            check_counts("<node ", "<edge ").and_then(|()| graphml::read(name, text, request.mapping.identify_links))
        }
        Some(root) => Err(foreign::xml_refusal(name, root, text)),
    }
}
