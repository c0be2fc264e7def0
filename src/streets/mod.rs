//! A town's streets: their classes for cycling, and the places that trips run between.
//!
//! A place keeps its own position, and hangs on the nearest street by a *connector*, which exists and has no length.
//! So it adds no time or cost, is no short cut, and can be erased without cutting the street.

#![cfg_attr(not(feature = "wasm"), allow(dead_code, unused_imports, reason = "only the page edits places"))]

mod attaching;
mod class;
mod clusters;
mod cycling;
mod estimating;
mod ground;
mod places;
mod query;
mod tags;

pub use attaching::{attach_stops, is_connector};
pub use class::{ROADS, StreetClass};
pub use cycling::{CREDIT, OSM_CREDIT, data_of, has_streets, plan_for_cycling};
pub use estimating::{ESTIMATED_TRIPS, estimate_places};
pub use places::{LEFT_OUT, Places, add_place_at, add_places};
pub use query::overpass_query;
pub use tags::{HIGHWAY, HIGHWAY_KEYS, ROW, SOURCE_ID, class_of, first_text, highway_of, name_of, source_id_of, tag};
