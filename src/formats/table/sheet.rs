//! Finds the lists or the matrix among the cells of delimited text.

use super::header::{is_header, join_header_rows, take_header};
use super::trimmings::{Trimmings, drop_trimmings, note_of_skipped};
use super::{Origin, Row, Table, dialect, edge_list, grid, grid_layouts, network_fields, numbers, tidying, vocabulary};
use crate::error::{Result, quoted};
use crate::formats::{Piece, ReadOptions, counted};

const MAX_SECTIONS: usize = 4;

pub fn read(file: &str, text: &str, origin: Origin, options: &ReadOptions) -> Result<Vec<Piece>> {
    if let Some(table) = edge_list::read(file, text)? {
        return Ok(vec![Piece::Table(table)]);
    }
    let (mut table, comments) = dialect::split(file, text)?;
    table.origin = origin;
    let warning =
        (comments > 0).then(|| Piece::Warning(format!("{file}: skipped {}", counted(comments, "comment line"))));
    Ok(warning.into_iter().chain(read_cells(table, options)?).collect())
}

/// For a format whose tables have their header in the first row.
pub fn cells_in(file: &str, text: &str) -> Result<Table> {
    let mut table = dialect::split(file, text)?.0;
    let header = (!table.rows.is_empty()).then(|| table.rows.remove(0));
    table.header = header.iter().flat_map(|header| &header.cells).map(|name| name.trim().to_lowercase()).collect();
    Ok(table)
}

/// `table` has every cell among its rows, and no header yet.
pub fn read_cells(mut table: Table, options: &ReadOptions) -> Result<Vec<Piece>> {
    dialect::drop_margin(&mut table.rows);
    if let Some(fields) = network_fields::as_network_fields(&table)? {
        return Ok(fields);
    }
    join_header_rows(&mut table, options);
    grid_layouts::bring_names_off_diagonal(&mut table.rows);
    grid_layouts::match_labels_of_r(&mut table.rows);
    grid_layouts::drop_column_numbers(&mut table.rows);
    grid_layouts::drop_words_before_destinations(&mut table.rows);
    grid_layouts::join_corner_of_pandas(&mut table.rows);
    let mut unused = None;
    let tables = match grid_layouts::split_off_matrix(&mut table.rows) {
        Some(towns) if is_header(&towns[0], options) => vec![table.next_section(towns), table],
        Some(towns) => {
            let others = towns[0].filled().filter(|&name| name != table.rows[0].cell(0));
            let names = others.map(quoted).collect::<Vec<_>>().join(", ");
            unused = Some(Piece::Warning(format!("{}: did not use {names}, before the matrix", table.file)));
            vec![table]
        }
        None => sections(table, options),
    };
    Ok(tables.into_iter().map(|section| Piece::Table(read_section(section, options))).chain(unused).collect())
}

/// People put their towns and their links on one sheet, beside or beneath each other, each with its header.
fn sections(mut table: Table, options: &ReadOptions) -> Vec<Table> {
    let heads = |row: &Row| {
        !row.filled().any(numbers::is_number)
            && row.filled().any(|cell| vocabulary::role_of(cell).is_some())
            && is_header(row, options)
    };
    let Some(top) = table.rows.iter().take(20).position(heads) else { return vec![table] };
    let part =
        |row: &Row, from: usize, to: usize| Row { at: row.at, cells: row.cells.iter().take(to).skip(from).collect() };
    let header = &table.rows[top];
    let is_gutter = |&column: &usize| {
        header.cell(column).is_empty()
            && !header.cell(column + 1).is_empty()
            && heads(&part(header, 0, column))
            && heads(&part(header, column + 1, usize::MAX))
            && table.rows.iter().all(|row| row.cell(column).is_empty())
    };
    let rest: Vec<Row> = if let Some(gutter) = (1..header.width().min(40)).find(is_gutter) {
        let right =
            table.rows.iter().map(|row| part(row, gutter + 1, usize::MAX)).filter(|row| row.width() > 0).collect();
        table.rows.iter_mut().for_each(|row| row.cells.truncate(gutter));
        table.rows.retain(|row| row.width() > 0);
        right
    } else {
        // Only after a gap or a title, or a town called "To" could start a table.
        let is_set_off =
            |at: usize| table.rows[at].at > table.rows[at - 1].at + 1 || table.rows[at - 1].filled().count() == 1;
        let starts_anew =
            |&at: &usize| is_set_off(at) && table.rows[at].cells != header.cells && heads(&table.rows[at]);
        let Some(next) = (top + 2..table.rows.len()).find(starts_anew) else { return vec![table] };
        let rest = table.rows.split_off(next);
        table.rows.pop_if(|title| title.filled().count() == 1);
        rest
    };
    let next = table.next_section(rest);
    let later = if next.section + 1 < MAX_SECTIONS { sections(next, options) } else { vec![next] };
    std::iter::once(table).chain(later).collect()
}

/// Finds both the list and any matrix that its cells could be. Which it is, is for the inference.
fn read_section(mut table: Table, options: &ReadOptions) -> Table {
    let Trimmings { mut skipped, has_totals } = drop_trimmings(&mut table, options);
    let file = table.file.clone();
    table.matrix = grid::as_matrix(&table, has_totals, options).map(Box::new);
    table.matrix.iter_mut().for_each(|grid| grid.notes.extend(note_of_skipped(&file, &skipped)));
    skipped.extend(take_header(&mut table, options));
    let note = tidying::tidy(&mut table);
    table.notes.extend(note.into_iter().chain(note_of_skipped(&file, &skipped)));
    table
}
