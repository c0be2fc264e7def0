//! The one format of the API, saved files, autosave and shared links.

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

use crate::error::{Error, Result, parse_json};

pub const FORMAT_VERSION: u32 = 1;
pub const MAX_NODES: usize = 2_000;
pub const MAX_LINKS: usize = 100_000;
/// The largest file, and the most that a shared link may unpack to.
pub const MAX_BYTES: usize = 50 * 1024 * 1024;

/// Fields that the solver ignores and files keep, such as `data` and `settings`.
pub type Extra = serde_json::Map<String, Value>;

/// Places, the links that could join them, and who travels.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(expecting = "an object with nodes and links")]
pub struct Network {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub version: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coordinates: Option<Coordinates>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub units: Option<Units>,
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    /// If not empty, this replaces the nodes' weights.
    #[serde(default, skip_serializing_if = "Vec::is_empty", deserialize_with = "null_as_empty")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub demand: Vec<Demand>,
    #[serde(flatten)]
    #[cfg_attr(feature = "wasm", tsify(type = "NetworkExtra"))]
    pub extra: Extra,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Coordinates {
    /// y grows upward.
    #[default]
    Plane,
    /// x is the longitude, and lengths default to great-circle kilometres.
    Lonlat,
}

/// Labels only: nothing is converted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(expecting = "an object with length and cost")]
pub struct Units {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost: Option<String>,
    #[serde(flatten)]
    #[cfg_attr(feature = "wasm", tsify(type = "Extra"))]
    pub extra: Extra,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(expecting = "an object with an id")]
pub struct Node {
    #[serde(deserialize_with = "id")]
    #[cfg_attr(feature = "wasm", tsify(type = "Id"))]
    pub id: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub x: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub y: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "label")]
    pub label: Option<String>,
    /// A pair weighs the product of its nodes' weights. The default is 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    #[serde(flatten)]
    #[cfg_attr(feature = "wasm", tsify(type = "Extra"))]
    pub extra: Extra,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(expecting = "an object with a source and a target")]
pub struct Link {
    #[serde(deserialize_with = "id")]
    #[cfg_attr(feature = "wasm", tsify(type = "Id"))]
    pub source: String,
    #[serde(deserialize_with = "id")]
    #[cfg_attr(feature = "wasm", tsify(type = "Id"))]
    pub target: String,
    /// The default is the distance between the ends.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length: Option<f64>,
    /// The default is the length.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub status: Option<LinkStatus>,
    /// Proposed by the planner, which may withdraw it again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub auto: Option<bool>,
    #[serde(flatten)]
    #[cfg_attr(feature = "wasm", tsify(type = "LinkExtra"))]
    pub extra: Extra,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum LinkStatus {
    #[default]
    Candidate,
    /// In every solution, and paid for.
    Required,
    /// In every solution, and free.
    Existing,
    /// In no solution.
    Excluded,
}

/// Trips between two nodes. Both directions add up.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(expecting = "an object with a source, a target and trips")]
pub struct Demand {
    #[serde(deserialize_with = "id")]
    #[cfg_attr(feature = "wasm", tsify(type = "Id"))]
    pub source: String,
    #[serde(deserialize_with = "id")]
    #[cfg_attr(feature = "wasm", tsify(type = "Id"))]
    pub target: String,
    pub trips: f64,
    #[serde(flatten)]
    #[cfg_attr(feature = "wasm", tsify(type = "Extra"))]
    pub extra: Extra,
}

impl Network {
    /// Reads the format strictly. [`read`](crate::read) also takes untidy files and other formats.
    pub fn from_json(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            version: Option<u32>,
        }
        parse_json::<Self>(text, "network").map_or_else(
            // A later version may differ in any way, and then its version is the thing to report.
            |error| check_version(serde_json::from_str::<Versioned>(text).ok().and_then(|v| v.version)).and(Err(error)),
            |network| check_version(network.version).and(Ok(network)),
        )
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub(crate) fn named(name: impl Into<String>) -> Self {
        Self { version: Some(FORMAT_VERSION), name: Some(name.into()), ..Self::default() }
    }
}

impl Node {
    pub fn at(id: impl Into<String>, x: f64, y: f64) -> Self {
        Self { id: id.into(), x: Some(x), y: Some(y), ..Self::default() }
    }

    pub fn position(&self) -> Option<[f64; 2]> {
        Some([self.x?, self.y?])
    }

    /// The label, or else the id.
    pub fn name(&self) -> &str {
        self.label.as_deref().filter(|label| !label.is_empty()).unwrap_or(&self.id)
    }
}

impl Link {
    pub fn between(source: impl Into<String>, target: impl Into<String>) -> Self {
        Self { source: source.into(), target: target.into(), ..Self::default() }
    }
}

pub(crate) fn check_version(version: Option<u32>) -> Result<()> {
    match version {
        Some(version) if version > FORMAT_VERSION => Err(Error::new(
            "version",
            format!("this is format version {version}, from a newer optnet; this one reads version {FORMAT_VERSION}"),
        )),
        _ => Ok(()),
    }
}

pub(crate) fn check_count(what: &str, count: usize, limit: usize) -> Result<()> {
    if count > limit {
        return Err(Error::new(what, format!("too many {what}: the limit is {limit}, and there are at least {count}")));
    }
    Ok(())
}

fn as_text<E: serde::de::Error>(value: Value) -> Result<String, E> {
    match value {
        Value::String(text) => Ok(text),
        Value::Number(number) if number.is_f64() => Ok(number.as_f64().unwrap_or_default().to_string()),
        Value::Number(number) => Ok(number.to_string()),
        _ => Err(E::custom("expected text or a number")),
    }
}

fn id<'de, D: Deserializer<'de>>(input: D) -> Result<String, D::Error> {
    as_text(Value::deserialize(input)?)
}

fn label<'de, D: Deserializer<'de>>(input: D) -> Result<Option<String>, D::Error> {
    Option::<Value>::deserialize(input)?.map(as_text).transpose()
}

fn null_as_empty<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Demand>, D::Error> {
    Ok(Option::deserialize(input)?.unwrap_or_default())
}
