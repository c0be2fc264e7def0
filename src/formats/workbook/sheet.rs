//! The cells of one sheet, on their way to being the text of a table.

use std::collections::BTreeMap;

use calamine::{Data, Dimensions, ExcelDateTime};
use csv::StringRecord;

use crate::error::{Error, Result};
use crate::formats::line_of;
use crate::formats::table::{MAX_COLUMNS, Table, UNCALCULATED, role_of};
use crate::network::check_count;
use crate::network::geometry::significant;

/// A smaller number is a time. As a date it would be in the first weeks of 1900.
const MAX_DAYS_OF_A_TIME: f64 = 60.0;

/// Row and column, from 0.
type Position = (u32, u32);

/// A short cell may stand for a long text, or lie far to the right. So a workbook gets this many bytes for all cells.
pub fn room_for(file_size: usize) -> usize {
    file_size.saturating_mul(200).saturating_add(1_000_000).min(200 << 20)
}

pub struct Sheet<'a> {
    name: &'a str,
    room: &'a mut usize,
    cells: BTreeMap<Position, String>,
    /// The formulas that have 0 or nothing for a value, and whether any other has more.
    blank_formulas: Vec<Position>,
    is_calculated: bool,
}

impl<'a> Sheet<'a> {
    pub fn new(name: &'a str, room: &'a mut usize) -> Self {
        Self { name, room, cells: BTreeMap::new(), blank_formulas: Vec::new(), is_calculated: false }
    }

    pub fn add(&mut self, at: Position, value: &Data) -> Result<()> {
        self.set(at, text_of(value))
    }

    pub fn note_formula(&mut self, at: Position, is_blank: bool) {
        self.is_calculated |= !is_blank;
        self.blank_formulas.extend(is_blank.then_some(at));
    }

    pub fn into_table(mut self, merged: &[Dimensions]) -> Result<Table> {
        // Scripts write formulas and leave the values to a spreadsheet. A single one may really come to 0.
        if !self.is_calculated && self.blank_formulas.len() > 1 {
            std::mem::take(&mut self.blank_formulas)
                .into_iter()
                .try_for_each(|at| self.set(at, UNCALCULATED.into()))?;
        }
        merged.iter().try_for_each(|area| self.fill_down(area))?;
        let mut table = Table::new(self.name, None, &[]);
        let mut cells = std::mem::take(&mut self.cells).into_iter().peekable();
        while let Some(&((row, _), _)) = cells.peek() {
            let mut record = StringRecord::new();
            while let Some(((_, column), text)) = cells.next_if(|(at, _)| at.0 == row) {
                self.take_room(row, column as usize - record.len())?;
                (record.len()..column as usize).for_each(|_| record.push_field(""));
                record.push_field(&text);
            }
            table.push(row as usize + 1, record)?;
        }
        Ok(table)
    }

    /// A merged cell holds for every row that it spans, unless it is part of a header.
    fn fill_down(&mut self, &Dimensions { start, end }: &Dimensions) -> Result<()> {
        let is_header = || self.row(start.0).filter(|text| text.len() > 1 && role_of(text).is_some()).count() > 1;
        let Some(text) = self.cells.get(&start).filter(|_| end.0 > start.0 && !is_header()).cloned() else {
            return Ok(());
        };
        let mut rows: Vec<u32> = self.cells.range((start.0 + 1, 0)..=(end.0, u32::MAX)).map(|(at, _)| at.0).collect();
        self.take_room(start.0, rows.len())?;
        rows.dedup();
        rows.into_iter().try_for_each(|row| self.set((row, start.1), text.clone()))
    }

    fn row(&self, row: u32) -> impl Iterator<Item = &String> {
        self.cells.range((row, 0)..=(row, u32::MAX)).take(50).map(|(_, text)| text)
    }

    fn set(&mut self, (row, column): Position, text: String) -> Result<()> {
        if !text.trim().is_empty() {
            check_count("columns", (column as usize).saturating_add(1), MAX_COLUMNS)
                .map_err(|error| self.fault(row, &error.cause))?;
            self.take_room(row, text.len())?;
            self.cells.insert((row.min(1 << 30), column), text);
        }
        Ok(())
    }

    fn take_room(&mut self, row: u32, bytes: usize) -> Result<()> {
        let left = self.room.checked_sub(bytes);
        *self.room = left.ok_or_else(|| self.fault(row, "its cells are too large or too far apart"))?;
        Ok(())
    }

    fn fault(&self, row: u32, cause: &str) -> Error {
        Error::new(line_of(self.name, (row as usize).saturating_add(1)), cause)
    }
}

fn text_of(value: &Data) -> String {
    match value {
        // Excel shows 15 digits, and stores the dust beyond them.
        Data::Float(number) => significant(*number, 15).to_string(),
        Data::String(text) => text.replace('\r', "").replace('\u{a0}', " "),
        Data::DateTime(moment) => date_or_time(moment),
        Data::DurationIso(text) => iso_seconds(text).map_or_else(|| text.clone(), as_clock),
        other => other.to_string(),
    }
}

fn date_or_time(moment: &ExcelDateTime) -> String {
    let days = moment.as_f64();
    if moment.is_duration() || !(MAX_DAYS_OF_A_TIME..3e6).contains(&days) {
        return as_clock(days * 86_400.0);
    }
    let (year, month, day, hour, minute, ..) = moment.to_ymd_hms_milli();
    let time = if days.fract() == 0.0 { String::new() } else { format!(" {hour:02}:{minute:02}") };
    format!("{year}-{month:02}-{day:02}{time}")
}

/// Of such as `PT01H10M00S`.
fn iso_seconds(text: &str) -> Option<f64> {
    let (hours, rest) = text.strip_prefix("PT")?.split_once('H')?;
    let (minutes, seconds) = rest.strip_suffix('S')?.split_once('M')?;
    Some(3600.0 * hours.parse::<f64>().ok()? + 60.0 * minutes.parse::<f64>().ok()? + seconds.parse::<f64>().ok()?)
}

fn as_clock(seconds: f64) -> String {
    let (sign, seconds) = (if seconds < 0.0 { "-" } else { "" }, seconds.abs().round() as u32);
    format!("{sign}{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}
