//! Finds the lists or the matrix among the cells of delimited text.

use super::header::{is_header, join_header_rows, take_header};
use super::weighing::evidence_as_list;
use super::{Origin, Row, Table, dialect, edge_list, fields, grid, grid_layouts, numbers, tidying, vocabulary};
use crate::error::{Result, quoted};
use crate::formats::{Doubt, Piece, ReadOptions, TableKind, counted};

/// A matrix of more nodes than this is no list by chance.
const MOST_DOUBTFUL_NODES: usize = 12;
const MOST_SECTIONS: usize = 4;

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
    if let Some(fields) = fields::as_network_fields(&table)? {
        return Ok(fields);
    }
    join_header_rows(&mut table, options);
    grid_layouts::bring_names_off_diagonal(&mut table.rows);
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
    let pieces: Vec<Vec<Piece>> =
        tables.into_iter().map(|section| read_section(section, options)).collect::<Result<_>>()?;
    Ok(pieces.into_iter().flatten().chain(unused).collect())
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
    let later = if next.section + 1 < MOST_SECTIONS { sections(next, options) } else { vec![next] };
    std::iter::once(table).chain(later).collect()
}

fn read_section(mut table: Table, options: &ReadOptions) -> Result<Vec<Piece>> {
    let mut skipped = drop_trimmings(&mut table);
    let (file, name) = (table.file.clone(), table.name());
    let asked = options.tables.get(&name);
    let may_be_matrix = asked.is_none_or(|asked| asked.kind != Some(TableKind::Nodes) && asked.columns.0.is_empty());
    let matrix = grid::as_matrix(&table, options).filter(|_| may_be_matrix);
    let mut pieces = match matrix {
        Some(matrix) if matrix.size > MOST_DOUBTFUL_NODES => matrix.pieces?,
        _ => {
            let above = take_header(&mut table, options);
            let lead = matrix.as_ref().map(|matrix| matrix.evidence - evidence_as_list(&table, options));
            if let Some((matrix, lead)) = matrix.zip(lead).filter(|(_, lead)| *lead > 0.0) {
                let doubt = Doubt::new(&name, format!("{name} was read as a matrix, but could be towns"))
                    .or_as(TableKind::Nodes);
                matrix
                    .pieces?
                    .into_iter()
                    .chain((lead < 1.0 && asked.is_none()).then_some(Piece::Doubt(doubt)))
                    .collect()
            } else {
                skipped.extend(above);
                let remarks = tidying::tidy(&mut table);
                [Piece::Table(table)].into_iter().chain(remarks).collect()
            }
        }
    };
    if let Some(first) = skipped.iter().min() {
        let lines = counted(skipped.len(), "line");
        pieces.push(Piece::Warning(format!("{file}: skipped {lines} of titles, notes or totals, from line {first}")));
    }
    Ok(pieces)
}

/// Programming exercises and OR-Library start with the numbers of nodes and links, and perhaps a parameter.
fn is_line_of_counts(first: &Row, rest: &[Row]) -> bool {
    let counts: Option<Vec<usize>> = first.filled().map(|cell| cell.parse().ok()).collect();
    let width = rest.first().map_or(0, Row::width);
    let has_so_many_nodes = |nodes: usize| {
        let ends = rest.iter().flat_map(|row| [row.cell(0), row.cell(1)]);
        ends.collect::<std::collections::HashSet<_>>().len() == nodes
    };
    match counts.as_deref() {
        Some(&[rows]) => rows == rest.len() && width > 2,
        Some(&[nodes, links]) if width > 2 => nodes > 0 && links == rest.len(),
        Some(&[nodes, links, ..]) => {
            links == rest.len()
                && links > 3
                && first.width() <= 4
                && has_so_many_nodes(nodes)
                && (nodes != links || width != first.width())
        }
        _ => false,
    }
}

/// Removes a row of counts or units at the top, and totals and notes at the foot. Returns their lines.
fn drop_trimmings(table: &mut Table) -> Vec<usize> {
    let mut skipped = Vec::new();
    if let [header, units, ..] = table.rows.as_slice()
        && units.cell(0).is_empty()
        && units.filled().count() <= header.filled().count()
        && !units.filled().any(numbers::is_number)
    {
        skipped.push(table.rows.remove(1).at);
    }
    if table.rows.split_first().is_some_and(|(first, rest)| is_line_of_counts(first, rest)) {
        skipped.push(table.rows.remove(0).at);
    }
    let is_wide = table.rows.iter().any(|row| row.filled().count() > 1);
    let is_note = |row: &Row| is_wide && row.filled().count() == 1 && row.cell(0).split(' ').count() > 2;
    while let Some(row) = table.rows.pop_if(|row| is_note(row) || vocabulary::is_total(row.cell(0))) {
        skipped.push(row.at);
    }
    // A matrix of trips has its totals in a column too.
    if let Some(last) = table
        .rows
        .first()
        .map(|row| row.width().saturating_sub(1))
        .filter(|&last| last > 3 && vocabulary::is_total(table.rows[0].cell(last)))
    {
        table.rows.iter_mut().for_each(|row| row.cells.truncate(last));
    }
    skipped
}
