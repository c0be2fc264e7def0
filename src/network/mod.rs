//! The network format: the types of the API and of saved files.

pub(crate) mod checks;
pub(crate) mod derived;
mod format;
pub(crate) mod geometry;
pub(crate) mod lengths;
pub(crate) mod polyline;
pub(crate) mod projection;
pub(crate) mod version;

pub(crate) use checks::point_of;
pub use format::{
    Coordinates, Demand, Extra, FORMAT_VERSION, Link, LinkStatus, MAX_BYTES, MAX_DEMAND_ROWS, MAX_LINKS, MAX_NODES,
    Network, Node, Units,
};
pub(crate) use format::{ERASED, SETTINGS, as_text, check_count, check_version};
