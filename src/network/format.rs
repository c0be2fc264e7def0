//! The one format of the API, saved files, autosave and shared links.

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

use super::census::Census;
use crate::error::{Error, Result, parse_counted_json};

/// The latest version of the native format. A document of a later one is refused.
pub const FORMAT_VERSION: u32 = 3;

/// What the page keeps in a network.
pub(crate) const SETTINGS: &str = "settings";
/// Among the settings: the pairs of nodes between which no link is proposed.
pub(crate) const ERASED: &str = "erased";

/// Further fields, which files keep: the user's own, `settings`, and those of versions 2 and 3.
pub type Extra = serde_json::Map<String, Value>;

/// Places, the links that could join them, and who travels.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(expecting = "an object with nodes and links")]
pub struct Network {
    /// Of the format; 1 if absent. Set it to 2 for `junction`, `unbuiltLength`, `unbuiltFactor`, `decay` and
    /// `via`, and to 3 for `kinds`, times and `attraction`. In a lower version those are the user's own
    /// fields, and are ignored without a word.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub version: Option<u32>,
    /// For titles and file names.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The plane if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coordinates: Option<Coordinates>,
    /// Of lengths and costs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub units: Option<Units>,
    /// Results refer to them by index.
    pub nodes: Vec<Node>,
    /// Results refer to them by index. Before version 3, at most one joins any two nodes.
    pub links: Vec<Link>,
    /// If not empty, this replaces the nodes' weights.
    #[serde(default, skip_serializing_if = "Vec::is_empty", deserialize_with = "null_as_empty")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub demand: Vec<Demand>,
    /// All other fields.
    #[serde(flatten)]
    #[cfg_attr(feature = "wasm", tsify(type = "NetworkExtra"))]
    pub extra: Extra,
}

/// What the nodes' x and y mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Coordinates {
    /// y grows upward.
    #[default]
    Plane,
    /// x is the longitude, and lengths default to great-circle kilometres, or from version 3 to their unit.
    Lonlat,
}

/// Labels. From version 3, a `length` of km, m, mi or ft also says what a length is in km.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(expecting = "an object with length and cost")]
pub struct Units {
    /// Such as "km" or "min".
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length: Option<String>,
    /// Such as "M€".
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost: Option<String>,
    /// All other fields.
    #[serde(flatten)]
    #[cfg_attr(feature = "wasm", tsify(type = "Extra"))]
    pub extra: Extra,
}

/// A place.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(expecting = "an object with an id")]
pub struct Node {
    /// Unique in the network.
    #[serde(deserialize_with = "id")]
    #[cfg_attr(feature = "wasm", tsify(type = "Id"))]
    pub id: String,
    /// Or the longitude. Only needed for links that have no length.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub x: Option<f64>,
    /// Or the latitude.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub y: Option<f64>,
    /// Its name for people.
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "label")]
    pub label: Option<String>,
    /// A pair weighs the product of its nodes' weights. The default is 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    /// All other fields.
    #[serde(flatten)]
    #[cfg_attr(feature = "wasm", tsify(type = "NodeExtra"))]
    pub extra: Extra,
}

/// A connection that may be built. It serves both directions.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(expecting = "an object with a source and a target")]
pub struct Link {
    /// A node's id.
    #[serde(deserialize_with = "id")]
    #[cfg_attr(feature = "wasm", tsify(type = "Id"))]
    pub source: String,
    /// Another node's id.
    #[serde(deserialize_with = "id")]
    #[cfg_attr(feature = "wasm", tsify(type = "Id"))]
    pub target: String,
    /// The default is the distance between the ends, along any polyline.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length: Option<f64>,
    /// The default is the length.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// A candidate if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub status: Option<LinkStatus>,
    /// Proposed by the planner, which may withdraw it again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub auto: Option<bool>,
    /// All other fields.
    #[serde(flatten)]
    #[cfg_attr(feature = "wasm", tsify(type = "LinkExtra"))]
    pub extra: Extra,
}

/// Whether a search may decide on a link.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum LinkStatus {
    /// Built if that is best.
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
    /// A node's id.
    #[serde(deserialize_with = "id")]
    #[cfg_attr(feature = "wasm", tsify(type = "Id"))]
    pub source: String,
    /// A node's id.
    #[serde(deserialize_with = "id")]
    #[cfg_attr(feature = "wasm", tsify(type = "Id"))]
    pub target: String,
    /// The pair's weight in the objective.
    pub trips: f64,
    /// All other fields.
    #[serde(flatten)]
    #[cfg_attr(feature = "wasm", tsify(type = "Extra"))]
    pub extra: Extra,
}

impl Network {
    /// Reads the format strictly. [`read`](crate::read) also takes untidy files and other formats.
    ///
    /// ```
    /// # use optnet::Network;
    /// let error = Network::from_json(r#"{"nodes": [{"id": "a", "x": "left"}], "links": []}"#).unwrap_err();
    /// assert_eq!(error.place, "nodes[0].x");
    /// # Ok::<(), optnet::Error>(())
    /// ```
    pub fn from_json(text: &str) -> Result<Self> {
        Self::from_counted_json(text, &Census::of(text))
    }

    /// For a network that is to be checked: one with far too many nodes or links is refused unparsed.
    pub(crate) fn from_json_within_limits(text: &str) -> Result<Self> {
        let census = Census::of(text);
        census.check_lists()?;
        Self::from_counted_json(text, &census)
    }

    pub(crate) fn from_counted_json(text: &str, census: &Census) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            version: Option<u32>,
        }
        census.check_size().and_then(|()| parse_counted_json::<Self>(text, "network")).map_or_else(
            // A later version may differ in any way, and then its version is the thing to report.
            |error| check_version(serde_json::from_str::<Versioned>(text).ok().and_then(|v| v.version)).and(Err(error)),
            |network| check_version(network.version).and(Ok(network)),
        )
    }

    /// The native format, on one line.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// A copy that costs nothing for the rows of demand, which may be millions.
    pub(crate) fn without_demand(&self) -> Self {
        let Self { version, name, coordinates, units, nodes, links, extra, demand: _ } = self;
        let (name, units, nodes, links) = (name.clone(), units.clone(), nodes.clone(), links.clone());
        Self {
            version: *version,
            name,
            coordinates: *coordinates,
            units,
            nodes,
            links,
            extra: extra.clone(),
            demand: Vec::new(),
        }
    }

    pub(crate) fn length_unit(&self) -> Option<&str> {
        self.units.as_ref()?.length.as_deref()
    }

    pub(crate) fn named(name: impl Into<String>) -> Self {
        Self { version: Some(1), name: Some(name.into()), ..Self::default() }
    }
}

impl Node {
    /// A node at a position, with all else by default.
    pub fn at(id: impl Into<String>, x: f64, y: f64) -> Self {
        Self { id: id.into(), x: Some(x), y: Some(y), ..Self::default() }
    }

    /// Its x and y, if it has both.
    pub fn position(&self) -> Option<[f64; 2]> {
        Some([self.x?, self.y?])
    }

    /// The label, or else the id.
    pub fn name(&self) -> &str {
        self.label.as_deref().filter(|label| !label.is_empty()).unwrap_or(&self.id)
    }
}

impl Link {
    /// A candidate between the nodes with these ids, with all else by default.
    pub fn between(source: impl Into<String>, target: impl Into<String>) -> Self {
        Self { source: source.into(), target: target.into(), ..Self::default() }
    }
}

pub(crate) fn check_version(version: Option<u32>) -> Result<()> {
    match version {
        Some(version) if version > FORMAT_VERSION => Err(Error::new(
            "version",
            format!(
                "this is format version {version}, from a newer optnet; this one reads up to version {FORMAT_VERSION}"
            ),
        )),
        _ => Ok(()),
    }
}

/// An id or a label may be given as a number.
pub(crate) fn as_text(value: Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text),
        Value::Number(number) if number.is_f64() => Some(number.as_f64()?.to_string()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

fn text_or_error<E: serde::de::Error>(value: Value) -> Result<String, E> {
    as_text(value).ok_or_else(|| E::custom("expected text or a number"))
}

fn id<'de, D: Deserializer<'de>>(input: D) -> Result<String, D::Error> {
    text_or_error(Value::deserialize(input)?)
}

fn label<'de, D: Deserializer<'de>>(input: D) -> Result<Option<String>, D::Error> {
    Option::<Value>::deserialize(input)?.map(text_or_error).transpose()
}

fn null_as_empty<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Demand>, D::Error> {
    Ok(Option::deserialize(input)?.unwrap_or_default())
}
