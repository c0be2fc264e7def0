//! Classes of link, whose rates turn lengths into minutes and money.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::spelling::{Field, with_whole_numbers};
use crate::network::{Extra, LinkStatus};

/// The kind of a link that names none.
pub const DEFAULT_KIND: &str = "default";

/// As the page has it.
pub fn shown_kind_name(name: &str) -> &str {
    if name == DEFAULT_KIND { "standard" } else { name }
}

pub type Kinds = IndexMap<String, Kind>;

/// A class of links. Kinds inherit nothing from each other.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", expecting = "an object with speeds and rates")]
pub struct Kind {
    /// In km/h, once built.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub speed: Option<f64>,
    /// In km/h, today. It needs `speed`, and excludes `unbuiltFactor`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unbuilt_speed: Option<f64>,
    /// How many times as long a trip feels today.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unbuilt_factor: Option<f64>,
    /// The cost of a km.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost_rate: Option<f64>,
    /// For its links that have none of their own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub status: Option<LinkStatus>,
    /// All other fields.
    #[serde(flatten)]
    #[cfg_attr(feature = "wasm", tsify(type = "Extra"))]
    pub extra: Extra,
}

impl Field for Kinds {
    fn read(value: &Value) -> Option<Self> {
        Self::deserialize(value).ok()
    }

    fn write(&self) -> Value {
        self.iter().map(|(name, kind)| (name.clone(), with_whole_numbers(kind))).collect()
    }
}
