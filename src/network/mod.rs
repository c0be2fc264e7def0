//! The network format: the types of the API and of saved files.

mod box_index;
pub(crate) mod census;
pub(crate) mod checks;
pub(crate) mod derived;
mod format;
pub(crate) mod geometry;
mod length_unit;
pub(crate) mod lengths;
mod limits;
pub(crate) mod polyline;
pub(crate) mod projection;
mod raising;
#[cfg(any(test, feature = "wasm"))]
mod slices;
pub(crate) mod version;

pub(crate) use box_index::BoxIndex;
pub(crate) use checks::point_of;
pub use format::{Coordinates, Demand, Extra, FORMAT_VERSION, Link, LinkStatus, Network, Node, Units};
pub(crate) use format::{ERASED, SETTINGS, as_text, check_version};
pub(crate) use length_unit::{LengthUnit, seconds_in};
pub use limits::{MAX_BYTES, MAX_DEMAND_ROWS, MAX_LINKS, MAX_NODES, MAX_TOWNS};
pub(crate) use limits::{MAX_TABLE_NODES, check_count, check_town_count};
pub(crate) use raising::move_under_data;
