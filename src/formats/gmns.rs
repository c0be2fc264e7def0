//! What a GMNS data set has besides its nodes, links and demand, which are ordinary tables.

use super::Piece;
use super::geo::Crs;
use super::table::{cells_in, is_blank};
use crate::error::Result;
use crate::network::{Coordinates, Network, Units};

/// The starts of the names of the tables that describe lanes, signals and the like.
const OTHERS: [&str; 12] = [
    "geometry", "lane", "link_tod", "location", "movement", "segment", "signal_", "time_set", "use_", "zone.",
    "curb_seg", "poi.",
];

/// Whether a file is of no use, given the names of all.
pub fn is_beside_network(name: &str, all: &[&str]) -> bool {
    let has = |own: &str| all.iter().any(|other| other.eq_ignore_ascii_case(own));
    has("node.csv") && has("link.csv") && OTHERS.iter().any(|start| name.to_lowercase().starts_with(start))
}

pub fn is_config(text: &str) -> bool {
    let header = text.trim_start().lines().next().unwrap_or_default().to_lowercase();
    ["dataset_name", "long_length", "short_length", "geometry_field_format"]
        .iter()
        .filter(|name| header.contains(*name))
        .count()
        > 1
}

pub fn read_config(file: &str, text: &str) -> Result<Vec<Piece>> {
    let config = cells_in(file, text)?;
    let value =
        |name: &str| Some(config.rows.first()?.text(config.find_column(name)?)).filter(|value| !is_blank(value));
    let coordinates = value("crs")
        .and_then(Crs::named)
        .map(|system| if system == Crs::Degrees { Coordinates::Lonlat } else { Coordinates::Plane });
    let units = value("long_length").map(|unit| Units { length: Some(unit.to_owned()), ..Units::default() });
    let about = Network { name: value("dataset_name").map(str::to_owned), coordinates, units, ..Network::default() };
    Ok(vec![
        Piece::Warning(format!("{file}: read as the data set's name, unit and coordinates")),
        Piece::about(file, about),
    ])
}
