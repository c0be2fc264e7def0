//! A shapefile: shapes in `.shp`, their attributes in `.dbf`, and what those mean in `.prj` and `.cpg`.

use super::crs::Crs;
use super::dbase;
use super::features::{Features, Geometry};
use crate::error::{Error, Result};
use crate::formats::table::Origin;
use crate::formats::{File, Piece};
use crate::network::geometry::Point;

const HEADER: usize = 100;
/// The endings of the files that go with a `.shp`.
const COMPANIONS: [&str; 12] = ["dbf", "prj", "cpg", "shx", "sbn", "sbx", "qix", "qpj", "qmd", "fix", "shp.xml", "cst"];

pub fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(&9994_u32.to_be_bytes())
}

fn ending_after<'a>(shapes: &File, other: &'a File) -> Option<&'a str> {
    let stem = shapes.name.rsplit_once('.').map_or(shapes.name.as_str(), |(stem, _)| stem);
    other.name.strip_prefix(stem)?.strip_prefix('.')
}

pub fn is_companion(file: &File, all: &[&File]) -> bool {
    let is_beside = |shapes: &&File| {
        ending_after(shapes, file).is_some_and(|ending| COMPANIONS.contains(&ending.to_lowercase().as_str()))
    };
    all.iter().filter(|other| other.ending() == "shp").any(is_beside)
}

pub fn read(shapes: &File, all: &[&File], encoding: Option<&str>, features: &mut Features) -> Result<Vec<Piece>> {
    let name = &shapes.name;
    if shapes.ending() == "shx" {
        return Err(Error::new(name, "this is a shapefile's index. Open its .shp, .dbf and .prj together"));
    }
    let companion = |ending: &str| {
        all.iter().find(|other| ending_after(shapes, other).is_some_and(|own| own.eq_ignore_ascii_case(ending)))
    };
    let text_in = |ending: &str| {
        companion(ending)
            .map(|file| String::from_utf8_lossy(&file.bytes).trim_matches([' ', '\r', '\n', '\u{feff}']).to_owned())
    };
    features.begin(name, text_in("prj").and_then(|system| Crs::named(&system)), Origin::Chosen);
    let code_page = text_in("cpg");
    let table =
        companion("dbf").map(|table| dbase::Records::new(table, encoding.or(code_page.as_deref()))).transpose()?;

    let (mut rest, mut index) = (shapes.bytes.get(HEADER..).unwrap_or_default(), 0);
    // Some programs pad the file.
    while rest.iter().take(8).any(|&byte| byte != 0) {
        let damaged = || Error::new(format!("{name}, shape {}", index + 1), "it is damaged or cut short");
        let words =
            rest.get(4..8).and_then(|length| Some(u32::from_be_bytes(length.try_into().ok()?))).ok_or_else(damaged)?;
        let (record, after) = rest[8..].split_at_checked((words as usize).saturating_mul(2)).ok_or_else(damaged)?;
        let geometry = geometry_of(record).ok_or_else(damaged)?;
        let properties = table.as_ref().map_or(Some(Vec::new()), |table| table.properties(index));
        properties.map(|properties| features.add(geometry, &properties)).transpose()?;
        (rest, index) = (after, index + 1);
    }
    let lone =
        table.is_none().then(|| format!("{name}: there is no .dbf beside it, so its shapes have no names or numbers"));
    Ok(lone.into_iter().chain(table.and_then(|table| table.warning)).map(Piece::Warning).collect())
}

fn count_at(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?) as usize)
}

fn points_at(bytes: &[u8], at: usize, count: usize) -> Option<Vec<Point>> {
    let numbers = bytes.get(at..)?.as_chunks().0.as_chunks().0.get(..count)?;
    let point =
        |two: &[[u8; 8]; 2]| Some(two.map(f64::from_le_bytes)).filter(|at| at.iter().all(|axis| axis.abs() < 1e59));
    numbers.iter().map(point).collect()
}

/// The kinds with a height or a measure are 10 and 20 higher, and have those last.
fn geometry_of(record: &[u8]) -> Option<Geometry> {
    const AFTER_BOX: usize = 36;
    let parts = || {
        let (count, total) = (count_at(record, AFTER_BOX)?, count_at(record, AFTER_BOX + 4)?);
        let points = points_at(record, count.checked_mul(4)?.checked_add(AFTER_BOX + 8)?, total)?;
        let start = |part: usize| if part < count { count_at(record, AFTER_BOX + 8 + 4 * part) } else { Some(total) };
        (0..count).map(|part| Some(points.get(start(part)?..start(part + 1)?)?.to_vec())).collect::<Option<_>>()
    };
    Some(match count_at(record, 0)? {
        1 | 11 | 21 => Geometry::Points(points_at(record, 4, 1)?),
        8 | 18 | 28 => Geometry::Points(points_at(record, AFTER_BOX + 4, count_at(record, AFTER_BOX)?)?),
        3 | 13 | 23 => Geometry::Lines(parts()?),
        5 | 15 | 25 => Geometry::Areas(parts()?),
        _ => Geometry::Points(Vec::new()),
    })
}
