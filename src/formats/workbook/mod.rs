//! Workbooks, which `calamine` reads: each sheet that shows becomes a table of its cells.

mod ods;
mod sheet;

use std::io::Cursor;

use calamine::{Data, DataRef, Dimensions, Ods, Range, Reader, SheetType, SheetVisible, Xls, XlsOptions, Xlsx};

use self::sheet::Sheet;
use super::File;
use super::file::ending_of;
use super::table::{Origin, Table};
use super::zip::{Archive, Room, stored};
use crate::error::{Error, Result};
use crate::network::check_count;

const MAX_SHEETS: usize = 100;
/// `.xls` and `.ods` are held as whole rectangles, empty cells too.
const MAX_HELD_CELLS: usize = 5_000_000;

/// The part that says where an `.xlsx` has its workbook, which some scripts leave out.
const PACKAGE: (&str, &str) = (
    "_rels/.rels",
    "<Relationships><Relationship Type='/relationships/officeDocument' Target='xl/workbook.xml'/></Relationships>",
);

type Source<'a> = Cursor<&'a [u8]>;

/// Also a locked workbook of any age, and other documents of Office.
pub fn is_xls(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

pub fn is_zipped_workbook(archive: &Archive) -> bool {
    archive.find("xl/workbook.xml").or(archive.find(ods::CONTENT)).is_some()
}

/// The tables have every cell among their rows, and no header yet.
pub fn read_xls(file: &File, room: &mut Room) -> Result<Vec<Table>> {
    room.take(&file.name, file.bytes.len())?;
    let mut options = XlsOptions::default();
    options.max_cells = MAX_HELD_CELLS;
    let mut book = Xls::new_with_options(Cursor::new(&file.bytes[..]), options).map_err(damaged(file))?;
    each_sheet(file, &mut book, |book, name, sheet| {
        add_range(sheet, &book.worksheet_range(name).map_err(damaged(file))?)?;
        book.merge_cells_by_sheet_name(name).map_err(damaged(file))
    })
}

/// Like [`read_xls`], for `.xlsx` and `.ods`.
pub fn read_zipped(file: &File, archive: &Archive, room: &mut Room) -> Result<Vec<Table>> {
    // The library unpacks without a limit, so it gets an archive of parts that were unpacked within ours.
    let is_text = |path: &str| path == "mimetype" || ["xml", "rels"].contains(&ending_of(path).as_str());
    let entries = archive.entries.iter().filter(|entry| is_text(&entry.path));
    let mut parts: Vec<File> = entries
        .map(|entry| Ok(File { name: entry.path.clone(), bytes: archive.unpack(entry, room)? }))
        .collect::<Result<_>>()?;
    parts.extend(archive.find(PACKAGE.0).is_none().then(|| File { name: PACKAGE.0.into(), bytes: PACKAGE.1.into() }));
    let content = parts.iter().find(|part| part.name == ods::CONTENT).map(|part| String::from_utf8_lossy(&part.bytes));
    let ods_merges = content.map(|content| ods::merged_cells(&file.name, &content, MAX_HELD_CELLS)).transpose()?;
    let unpacked = stored(&std::mem::take(&mut parts))?;
    let source = Cursor::new(&unpacked[..]);
    let Some(mut merges) = ods_merges else {
        return each_sheet(file, &mut Xlsx::new(source).map_err(damaged(file))?, |book, name, sheet| {
            add_xlsx_cells(file, book, name, sheet)?;
            book.merge_cells_by_sheet_name(name).map_err(damaged(file))
        });
    };
    each_sheet(file, &mut Ods::new(source).map_err(damaged(file))?, |book, name, sheet| {
        add_range(sheet, &book.worksheet_range(name).map_err(damaged(file))?)?;
        Ok(merges.remove(name).unwrap_or_default())
    })
}

fn damaged<E: std::fmt::Display>(file: &File) -> impl Fn(E) -> Error {
    move |fault| {
        let cause = format!("the workbook is damaged or locked ({:.100})", fault.to_string());
        Error::new(&file.name, format!("{cause}; save it again, or copy its cells and paste them here"))
    }
}

/// `fill` adds the cells of the sheet of a name, and returns those that are merged.
fn each_sheet<'a, Book: Reader<Source<'a>>>(
    file: &File,
    book: &mut Book,
    mut fill: impl FnMut(&mut Book, &str, &mut Sheet) -> Result<Vec<Dimensions>>,
) -> Result<Vec<Table>> {
    let is_shown =
        |sheet: &&calamine::Sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet;
    let names: Vec<String> = book.sheets_metadata().iter().filter(is_shown).map(|sheet| sheet.name.clone()).collect();
    check_count("sheets", names.len(), MAX_SHEETS).map_err(|error| Error::new(&file.name, error.cause))?;
    let (mut tables, mut room) = (Vec::new(), sheet::room_for(file.bytes.len()));
    for name in &names {
        let title = if names.len() > 1 { format!("{} › {name}", file.name) } else { file.name.clone() };
        let mut sheet = Sheet::new(&title, &mut room);
        let merged = fill(book, name, &mut sheet)?;
        tables.push(sheet.into_table(&merged)?);
    }
    tables.retain(|table| !table.rows.is_empty());
    if tables.len() > 1 {
        tables.iter_mut().for_each(|table| table.origin = Origin::CameAlong);
    }
    Ok(tables)
}

fn add_range(sheet: &mut Sheet, range: &Range<Data>) -> Result<()> {
    let (top, left) = range.start().unwrap_or_default();
    range.used_cells().try_for_each(|(row, column, value)| sheet.add((top + row as u32, left + column as u32), value))
}

/// One at a time, as the rectangle round them may be vast.
fn add_xlsx_cells(file: &File, book: &mut Xlsx<Source>, name: &str, sheet: &mut Sheet) -> Result<()> {
    let mut cells = book.worksheet_cells_reader(name).map_err(damaged(file))?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged(file))? {
        if cell.formula.is_some() {
            let is_blank = matches!(cell.value, DataRef::Empty | DataRef::Float(0.0) | DataRef::Int(0));
            sheet.note_formula(cell.pos, is_blank);
        }
        sheet.add(cell.pos, &cell.value.into())?;
    }
    Ok(())
}
