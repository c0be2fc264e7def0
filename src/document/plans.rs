//! Saved plans. Each link names those that build it, so a plan follows its links through any edit.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::spelling::{Field, with_whole_numbers};
use crate::network::{Extra, as_text};

/// A choice of links that was kept under a name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", expecting = "an object with a name")]
pub struct SavedPlan {
    /// By which links name it.
    pub name: String,
    /// The one that it was found for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub budget: Option<f64>,
    /// How many of its links have been erased since.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub erased_links: Option<u32>,
    /// All other fields.
    #[serde(flatten)]
    #[cfg_attr(feature = "wasm", tsify(type = "Extra"))]
    pub extra: Extra,
}

impl Field for Vec<SavedPlan> {
    fn read(value: &Value) -> Option<Self> {
        Self::deserialize(value).ok()
    }

    fn write(&self) -> Value {
        self.iter().map(with_whole_numbers).collect()
    }
}

/// One name may stand without its list, as in a cell of a table.
impl Field for Vec<String> {
    fn read(value: &Value) -> Option<Self> {
        value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().cloned().map(as_text).collect()
    }

    fn write(&self) -> Value {
        self.as_slice().into()
    }
}
