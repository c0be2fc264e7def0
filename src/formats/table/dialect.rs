//! Splits delimited text into cells, finding the delimiter and leaving out comments.

use csv::StringRecord;

use super::numbers::is_number;
use super::rows::{MAX_COLUMNS, MAX_ROWS};
use super::trimmings::note_of_skipped;
use super::{Row, Table, header, typed_links};
use crate::error::{Error, Result};
use crate::formats::{ReadOptions, line_of};
use crate::network::{MAX_TOWNS, check_count};

/// Also returns the number of comment lines.
pub fn split(file: &str, text: &str) -> Result<(Table, usize)> {
    let is_too_wide =
        |line: &str| line.len() > MAX_COLUMNS && line.matches([',', ';', '\t', '|']).count() > 20 * MAX_COLUMNS;
    if let Some(line) = text.lines().position(is_too_wide) {
        return Err(Error::new(line_of(file, line + 1), format!("too many columns: the limit is {MAX_COLUMNS}")));
    }
    check_extent(text).map_err(|error| Error::new(file, error.cause))?;
    let (declared, text, comments) = without_comments(&text.replace('\u{a0}', " "));
    let sample = sample_of(&text);
    let mut table = Table::new(file, None, &[]);
    table.delimiter = declared.or_else(|| delimiter(&sample));
    if declared.is_none() && typed_links::are_typed_links(&sample, table.delimiter) {
        table.delimiter = None;
        let skipped = typed_links::fill(&mut table, &text)?;
        table.notes.extend(note_of_skipped(file, &skipped));
    } else if let Some(delimiter) = table.delimiter {
        split_delimited(&mut table, &text, delimiter)?;
    } else {
        // Columns that are lined up with several spaces may hold single ones.
        let counts = |gap| sample.iter().map(move |line| split_spaced(line, gap).len());
        let is_even = |gap| counts(gap).min() == counts(gap).max() && counts(gap).min() > Some(1);
        let gap = if is_even(2) && !is_even(1) { 2 } else { 1 };
        for (index, line) in text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
            table.push(index + 1, split_spaced(line, gap))?;
        }
    }
    table.rows.retain(|row| row.filled().any(|cell| cell.len() < 3 || !cell.chars().all(|c| "-=:+".contains(c))));
    if table.delimiter == Some(b'\t') {
        close_up_padding(&mut table.rows);
    }
    Ok((table, comments))
}

/// Before any cell is split off: for too many rows, and for a matrix of too many towns.
fn check_extent(text: &str) -> Result<()> {
    /// Titles, labels and totals.
    const MARGIN: usize = 50;
    let is_wide = |line: &&str| {
        let delimiter = [';', '\t', '|'].into_iter().find(|&delimiter| line.contains(delimiter)).unwrap_or(',');
        line.split('"').step_by(2).map(|part| part.matches(delimiter).count()).sum::<usize>() > MAX_TOWNS + MARGIN
    };
    let rows = || text.lines().filter(|line| !line.is_empty());
    check_count("rows", rows().count(), MAX_ROWS)?;
    check_count(
        "towns",
        rows().filter(|line| line.len() > MAX_TOWNS).filter(is_wide).count().saturating_sub(MARGIN),
        MAX_TOWNS,
    )
}

/// Blanks comments, so that line numbers stay true, and reads Excel's `sep=` line.
fn without_comments(text: &str) -> (Option<u8>, String, usize) {
    let lines = || text.lines().filter(|line| !line.trim().is_empty());
    // Where every line starts so, as with ids like #12, they are data.
    let hash_is_data = lines().skip(1).all(|line| line.starts_with('#'));
    let (mut declared, mut kept, mut comments, mut in_quotes) = (None, String::with_capacity(text.len()), 0, false);
    let mut before_data = true;
    for line in text.lines() {
        let start = line.trim_start();
        let marked =
            ["//", "%", "#"].into_iter().find(|mark| start.starts_with(mark) && !(hash_is_data && *mark == "#"));
        if let Some(&[delimiter]) = start.trim_matches('"').strip_prefix("sep=").map(str::as_bytes) {
            declared = Some(delimiter);
        } else if let Some(mark) = marked.filter(|_| !in_quotes) {
            let rest = &start[mark.len()..];
            let words = Row {
                at: 0,
                cells: rest.split([',', ';', '\t', ' ']).filter(|word| !word.is_empty()).take(50).collect(),
            };
            if before_data
                && words.cells.len() <= 8
                && header::is_header(&words, &ReadOptions::default())
                && super::role_of(words.cell(0)).is_some()
            {
                kept.push_str(rest.trim_start_matches(' '));
            } else {
                comments += 1;
            }
        } else {
            in_quotes ^= line.matches('"').count() % 2 == 1
                && (in_quotes || line.contains(",\"") || line.contains(";\"") || line.starts_with('"'));
            before_data &= start.is_empty();
            kept.push_str(line);
        }
        kept.push('\n');
    }
    (declared, kept, comments)
}

/// The first rows, with whatever is quoted left out.
fn sample_of(text: &str) -> Vec<String> {
    let first: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(200).collect();
    let bare = first.join("\n").split('"').step_by(2).collect::<Vec<_>>().join("_");
    bare.lines().map(str::to_owned).collect()
}

/// The delimiter that the longest run of lines has. `None` stands for spaces.
fn delimiter(sample: &[String]) -> Option<u8> {
    let run = |delimiter: u8| {
        sample.split(|line| !line.contains(char::from(delimiter))).map(<[String]>::len).max().unwrap_or(0)
    };
    // Of equals the last wins, and a comma is the likeliest to be something else.
    let best = [b',', b'|', b';', b'\t'].into_iter().max_by_key(|&delimiter| run(delimiter))?;
    let has_commas_only_in_numbers = |line: &String| {
        let mut words = line.split_whitespace();
        line.split_whitespace().count() >= 3
            && words.all(|word| !word.contains(',') || (is_number(word) && !word.ends_with(',')))
    };
    let is_spaced = run(best) * 2 < sample.len().min(run(b' ')) || run(best) == 0;
    let has_decimal_commas =
        best == b',' && sample.iter().filter(|line| line.contains(',')).all(has_commas_only_in_numbers);
    (!is_spaced && !has_decimal_commas).then_some(best)
}

fn split_delimited(table: &mut Table, text: &str, delimiter: u8) -> Result<()> {
    let text = without_space_before_quotes(text, char::from(delimiter));
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let mut record = StringRecord::new();
    while reader.read_record(&mut record).map_err(|error| Error::new(&table.file, error))? {
        // A record's position is before any empty lines that precede it.
        let (start, line) = record.position().map_or((0, 1), |at| (at.byte() as usize, at.line() as usize));
        let raw = &text.as_bytes()[start..reader.position().byte() as usize];
        let line = line + raw.iter().take_while(|&&byte| byte == b'\n').count();
        if record.iter().any(|cell| cell.contains('\n')) && raw.split(|&byte| byte == b'"').count() % 2 == 0 {
            return Err(Error::new(line_of(&table.file, line), "a quotation mark is opened and never closed"));
        }
        if record.iter().any(|cell| !cell.trim().is_empty()) {
            table.push(line, record.iter().collect())?;
        }
    }
    Ok(())
}

/// The parser only takes a quote as one right after the delimiter. What is quoted stays as it is.
fn without_space_before_quotes(text: &str, delimiter: char) -> String {
    let (mut kept, mut is_quoted, mut has_just_closed) = (String::with_capacity(text.len()), false, false);
    for piece in text.split_inclusive('"') {
        let Some(before) = piece.strip_suffix('"') else { return kept + piece };
        let bare = before.trim_end_matches(' ');
        let starts_cell = !is_quoted && (bare.ends_with([delimiter, '\n']) || (bare.is_empty() && kept.is_empty()));
        kept.extend([if starts_cell { bare } else { before }, "\""]);
        // A doubled quote closes and opens again.
        (is_quoted, has_just_closed) = (starts_cell || (has_just_closed && before.is_empty()), is_quoted);
    }
    kept
}

/// Splits at each run of at least `gap` spaces outside quotes.
fn split_spaced(line: &str, gap: usize) -> StringRecord {
    let (mut cells, mut rest) = (StringRecord::new(), line.trim());
    while !rest.is_empty() && cells.len() <= MAX_COLUMNS {
        let quoted = rest.strip_prefix('"').and_then(|inner| inner.split_once('"'));
        let plain = || {
            if gap == 1 { rest.split_once([' ', '\t', '\u{3000}']) } else { rest.split_once("  ") }
                .unwrap_or((rest, ""))
        };
        let (cell, after) = quoted.unwrap_or_else(plain);
        cells.push_field(cell);
        rest = after.trim_start();
    }
    cells
}

/// Where tabs only line the columns up, the rows have as many full cells as each other, in other places.
fn close_up_padding(rows: &mut [Row]) {
    let Some((first, rest)) = rows.split_first() else { return };
    let is_even = rest.iter().all(|row| row.filled().count() == first.filled().count());
    if is_even && !first.cell(0).is_empty() && rest.iter().any(|row| row.width() > first.width()) {
        rows.iter_mut().for_each(|row| row.cells = row.filled().collect());
    }
}

/// Removes the empty columns to the left of a table.
pub fn drop_margin(rows: &mut [Row]) {
    let indent = |row: &Row| row.cells.iter().take_while(|cell| cell.trim().is_empty()).count();
    let margin = rows.iter().filter(|row| row.filled().count() > 1).map(indent).min().unwrap_or(0);
    for row in rows.iter_mut().filter(|row| margin > 0 && indent(row) >= margin) {
        row.cells = row.cells.iter().skip(margin).collect();
    }
}
