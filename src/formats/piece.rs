//! What a reader makes of a file.

use super::Doubt;
use super::table::Table;
use super::table::matrix::DistanceMatrix;
use crate::network::{Extra, Network};

pub enum Piece {
    /// A network in our own format, or just the fields that describe one.
    Native {
        file: String,
        network: Box<Network>,
    },
    /// The files are of this format version, above 1, and the network has these fields.
    Version(u32, Extra),
    Table(Table),
    Matrix(DistanceMatrix),
    Warning(String),
    Doubt(Doubt),
    /// No route may pass through a node whose id is a lower number.
    FirstThroughNode(usize),
    /// So many of the positions' unit make a metre.
    UnitsPerMetre(f64),
}

impl Piece {
    pub fn about(file: &str, network: Network) -> Self {
        Self::Native { file: file.to_owned(), network: Box::new(network) }
    }
}
