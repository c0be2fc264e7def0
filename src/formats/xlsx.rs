//! An Excel workbook: each sheet that shows becomes a table of its cells.

use std::collections::HashSet;

use csv::StringRecord;

use super::dom::{Element, children, descendants, is_named, parse, text_of};
use super::table::units::to_digits;
use super::table::{MAX_COLUMNS, Origin, Table};
use super::zip::{Archive, Room};
use crate::error::{Error, Result};
use crate::network::check_count;

const WORKBOOK: &str = "xl/workbook.xml";
const MAX_SHEETS: usize = 100;

/// What the cells of all sheets refer to by index.
struct Shared {
    strings: Vec<String>,
    /// For each style.
    shows_time: Vec<bool>,
}

pub fn recognises(archive: &Archive) -> bool {
    archive.find(WORKBOOK).is_some()
}

/// The tables have every cell among their rows, and no header yet.
pub fn sheets(file: &str, archive: &Archive, room: &mut Room) -> Result<Vec<Table>> {
    let mut part = |path: &str| -> Result<Option<String>> {
        let bytes = archive.find(path).map(|entry| archive.unpack(entry, room)).transpose()?;
        Ok(bytes.map(|bytes| String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').to_owned()))
    };
    let damaged = || Error::new(file, "the workbook is damaged; save it again, or copy its cells and paste them here");
    let (workbook, relations) = part(WORKBOOK)?.zip(part("xl/_rels/workbook.xml.rels")?).ok_or_else(damaged)?;
    let (workbook, relations) = (parse(file, &workbook, 1)?, parse(file, &relations, 1)?);
    let strings = part("xl/sharedStrings.xml")?;
    let strings =
        strings.map(|text| Ok(children(parse(file, &text, 1)?.root_element(), "si").map(string_in).collect()));
    let strings: Vec<String> = strings.transpose()?.unwrap_or_default();
    let styles = part("xl/styles.xml")?;
    let shows_time = styles.map(|text| Ok(time_styles(parse(file, &text, 1)?.root()))).transpose()?.unwrap_or_default();
    let shared = Shared { strings, shows_time };

    let shown: Vec<Element> = descendants(workbook.root(), "sheet")
        .filter(|sheet| sheet.attribute("state").is_none_or(|state| state == "visible"))
        .collect();
    check_count("sheets", shown.len(), MAX_SHEETS).map_err(|error| Error::new(file, error.cause))?;
    let mut tables = Vec::new();
    for sheet in &shown {
        let id = sheet.attributes().find(|attribute| attribute.name() == "id").map(|id| id.value());
        let relation = descendants(relations.root(), "Relationship").find(|relation| relation.attribute("Id") == id);
        let target = relation.and_then(|relation| relation.attribute("Target")).ok_or_else(damaged)?;
        let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);
        let name = if shown.len() > 1 {
            format!("{file} › {}", sheet.attribute("name").unwrap_or_default())
        } else {
            file.to_owned()
        };
        let text = part(&path)?.ok_or_else(damaged)?;
        tables.push(cells_of(&name, parse(&name, &text, 1)?.root(), &shared, room_for_copies(&text))?);
    }
    tables.retain(|table| !table.rows.is_empty());
    if tables.len() > 1 {
        tables.iter_mut().for_each(|table| table.origin = Origin::CameAlong);
    }
    Ok(tables)
}

/// A short cell may stand for a long string, or far to the right. So a sheet gets this many bytes for all of its cells.
fn room_for_copies(sheet: &str) -> usize {
    4 * sheet.len() + 1_000_000
}

/// Without the readings that Japanese text carries.
fn string_in(holder: Element) -> String {
    descendants(holder, "t")
        .filter(|text| !text.parent().is_some_and(|parent| is_named(&parent, "rPh")))
        .map(text_of)
        .collect()
}

/// A time is stored as a fraction of a day, and only its format tells.
fn time_styles(styles: Element) -> Vec<bool> {
    let is_time = |code: &str| code.contains("h:mm") || code.contains("h]:mm") || code.contains("mm:ss");
    let own = descendants(styles, "numFmt").filter(|format| {
        format.attribute("formatCode").map(str::to_lowercase).is_some_and(|code| is_time(&code) && !code.contains("yy"))
    });
    let built_in = ["18", "19", "20", "21", "45", "46"];
    let times: HashSet<&str> = own.filter_map(|format| format.attribute("numFmtId")).chain(built_in).collect();
    let formats = descendants(styles, "cellXfs").take(1).flat_map(|list| children(list, "xf"));
    formats.map(|style| style.attribute("numFmtId").is_some_and(|id| times.contains(id))).collect()
}

fn as_clock(days: f64) -> String {
    let seconds = (days * 86_400.0).round() as u32;
    format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// From 0, for a reference such as "AB12".
fn column_of(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |column, letter| column * 26 + usize::from(letter - b'A') + 1).checked_sub(1)
}

fn value_of(cell: Element, Shared { strings, shows_time }: &Shared) -> String {
    let is_time = cell.attribute("s").and_then(|style| shows_time.get(style.parse::<usize>().ok()?)) == Some(&true);
    let stored = children(cell, "v").next().map(text_of).unwrap_or_default();
    match cell.attribute("t") {
        Some("s") => {
            stored.trim().parse().ok().and_then(|index: usize| strings.get(index)).cloned().unwrap_or_default()
        }
        Some("inlineStr") => string_in(cell),
        Some("b") => (stored == "1").to_string(),
        // Excel shows 15 digits, and stores the dust beyond them.
        None | Some("n") => stored
            .parse::<f64>()
            .map(|number| to_digits(number, 15))
            .map_or(stored, |number| if is_time { as_clock(number) } else { number.to_string() }),
        _ => stored,
    }
}

fn cells_of(name: &str, sheet: Element, shared: &Shared, mut room: usize) -> Result<Table> {
    let mut table = Table::new(name, None, &[]);
    let mut number = 0_usize;
    for row in descendants(sheet, "sheetData").take(1).flat_map(|data| children(data, "row")) {
        number = row
            .attribute("r")
            .and_then(|number| number.parse::<u32>().ok())
            .map_or(number + 1, |number| number.min(1 << 30) as usize);
        let fault = |cause: String| Error::new(table.place(number), cause);
        let (mut cells, mut next) = (StringRecord::new(), 0);
        for cell in children(row, "c") {
            let (column, value) = (cell.attribute("r").and_then(column_of).unwrap_or(next), value_of(cell, shared));
            next = column + 1;
            if !value.trim().is_empty() {
                check_count("columns", next, MAX_COLUMNS).map_err(|error| fault(error.cause))?;
                room = room
                    .checked_sub(value.len() + column.saturating_sub(cells.len()))
                    .ok_or_else(|| fault("its cells are too large or too far apart".into()))?;
                (cells.len()..column).for_each(|_| cells.push_field(""));
                cells.push_field(&value.replace('\u{a0}', " "));
            }
        }
        if !cells.is_empty() {
            table.push(number, cells)?;
        }
    }
    Ok(table)
}
