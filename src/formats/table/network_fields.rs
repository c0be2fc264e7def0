//! The small table of a network's own fields, in our CSV.

use super::{Table, is_blank};
use crate::error::Result;
use crate::formats::Piece;
use crate::formats::fields::{KIND_UNITS, NOTES, UNITS, VERSION, read_network_fields, value_in};
use crate::network::version::Holder;
use crate::network::{FORMAT_VERSION, Network};

/// The pieces of a table that has a name and a value a row, if all its names are a network's fields.
pub fn as_network_fields(table: &Table) -> Result<Option<Vec<Piece>>> {
    let rows = table.rows.iter().skip_while(|row| row.cell(0).eq_ignore_ascii_case("optnet"));
    let names = [&[VERSION, UNITS, KIND_UNITS][..], &NOTES, &Holder::Network.fields(FORMAT_VERSION)].concat();
    let is_known = |name: &str| names.iter().any(|field| name.eq_ignore_ascii_case(field));
    if table.rows.is_empty() || !rows.clone().all(|row| is_known(row.cell(0)) && row.width() <= 2) {
        return Ok(None);
    }
    let find = |name: &str| {
        let row = rows.clone().find(|row| row.cell(0).eq_ignore_ascii_case(name) && !is_blank(row.cell(1)))?;
        Some(value_in(row.cell(1)))
    };
    let units = find(UNITS).and_then(|units| serde_json::from_value(units).ok());
    let about = units.map(|units| Piece::about(&table.file, Network { units, ..Network::default() }));
    Ok(Some(read_network_fields(&table.file, find)?.into_iter().chain(about).collect()))
}
