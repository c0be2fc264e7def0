//! The typed document behind [`Network`](crate::Network): stable ids, stated origins, and no versions.
//!
//! It is read from and written as a network once. In between, a [`Transaction`] changes it, at the cost
//! of what it changes, and returns the [`Patch`] that undoes that.

#![cfg_attr(not(feature = "wasm"), allow(dead_code, unused_imports, reason = "only the page makes edits"))]

mod appraisal;
mod arena;
mod checks;
mod from_network;
mod gravity;
mod items;
mod kinds;
mod places;
mod plans;
mod rates;
mod spelling;
mod store;
mod to_network;
mod transaction;

pub use appraisal::AppraisalInputs;
pub use arena::{Arena, Key, LinkId, NodeId, RowId};
pub use gravity::Gravity;
pub use items::{About, Candidates, ErasedPair, Link, Measure, Node, Origin, Role, Row, Rules};
pub use kinds::{DEFAULT_KIND, Kind, shown_kind_name};
pub use plans::SavedPlan;
pub use store::{Document, Patch};
pub use transaction::Transaction;
