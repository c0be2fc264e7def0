//! OpenStreetMap's tags in a link's `data`, as GIS programs and `OSMnx` leave them.

use serde_json::Value;

use super::StreetClass;
use crate::network::Link;
use crate::network::as_text;

pub const HIGHWAY: &str = "highway";
/// Geofabrik's shapefiles have the same values under the second.
pub const HIGHWAY_KEYS: [&str; 2] = [HIGHWAY, "fclass"];
pub const SOURCE_ID: &str = "osm_id";
pub const ROW: &str = "row";
const ID_KEYS: [&str; 11] =
    [SOURCE_ID, "osmid", "@id", "id", "link_id", "link id", "linkid", "edge_id", "fid", "objectid", ROW];

/// `OSMnx` gives a link that is made of several ways a list, or Python's text of one.
fn texts(value: &Value) -> Vec<String> {
    let text = match value {
        Value::Array(values) => return values.iter().flat_map(texts).collect(),
        Value::Bool(truth) => truth.to_string(),
        other => as_text(other.clone()).unwrap_or_default(),
    };
    let list = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let items = list.map_or_else(|| vec![&*text], |list| list.split(", ").collect());
    let bare = |item: &str| if list.is_some() { item.trim_matches(['\'', '"']) } else { item }.to_owned();
    items.into_iter().map(bare).filter(|item| !item.trim().is_empty()).collect()
}

pub fn first_text(value: &Value) -> Option<String> {
    texts(value).into_iter().next()
}

fn value_of<'a>(data: &'a Value, key: &str) -> Option<&'a Value> {
    data.as_object()?.iter().find(|(own, _)| own.eq_ignore_ascii_case(key)).map(|(_, value)| value)
}

/// GDAL puts the tags that have no column into `other_tags`, as `"key"=>"value"`.
pub fn tag<'a>(data: &'a Value, key: &str) -> Option<&'a str> {
    let among_others = || data["other_tags"].as_str()?.split_once(&format!("\"{key}\"=>\""))?.1.split('"').next();
    value_of(data, key).and_then(Value::as_str).or_else(among_others)
}

/// Of several, the first that can be cycled.
pub fn highway_of(data: &Value) -> Option<String> {
    let all = texts(HIGHWAY_KEYS.into_iter().find_map(|key| value_of(data, key))?);
    all.iter().find(|highway| StreetClass::of_highway(highway) != StreetClass::Closed).or(all.first()).cloned()
}

pub fn class_of(data: &Value) -> Option<StreetClass> {
    Some(StreetClass::of_way(&highway_of(data)?, |key| tag(data, key)))
}

pub fn name_of(data: &Value) -> Option<String> {
    ["name", "ref"].into_iter().find_map(|key| first_text(value_of(data, key)?))
}

/// By which the file that a link came from knows it.
pub fn source_id_of(data: &Value) -> Option<String> {
    ID_KEYS.into_iter().find_map(|key| Some(texts(value_of(data, key)?).join(" ")).filter(|id| !id.is_empty()))
}

impl Link {
    /// By which the file that it came from knows it: its own `id`, or one among its `data`, or else `data.row`.
    ///
    /// ```
    /// # use optnet::{File, ReadOptions, read};
    /// let roads = File { name: "roads.csv".into(), bytes: b"id,from,to,km\nB27,A,B,20".to_vec() };
    /// assert_eq!(read(&[roads], &ReadOptions::default())?.network.links[0].source_id().as_deref(), Some("B27"));
    /// # Ok::<(), optnet::Error>(())
    /// ```
    pub fn source_id(&self) -> Option<String> {
        self.extra.get("id").and_then(first_text).or_else(|| source_id_of(self.extra.get("data")?))
    }
}

pub fn is_from_osm(data: &Value) -> bool {
    ID_KEYS[..3].iter().any(|key| value_of(data, key).is_some())
}
