//! The fields of format versions 2 and 3 in files that are not native, or not of that version.

use serde_json::{Value, json};

use super::Piece;
use crate::error::{Error, Result};
use crate::network::version::{
    ATTRACTION, DECAY, Holder, JUNCTION, KINDS, UNBUILT_FACTOR, UNBUILT_LENGTH, UNBUILT_TIME, VIA,
};
use crate::network::{Extra, FORMAT_VERSION, Network, check_version};
use crate::streets::{CREDIT, ESTIMATED_TRIPS, LEFT_OUT};

pub const VERSION: &str = "version";
pub const UNITS: &str = "units";
/// Says what the numbers of the kinds measure, for those who read an export without the docs.
pub const KIND_UNITS: &str = "kindUnits";

/// They mean nothing to the solver, but must go wherever the network does.
pub const NOTES: [&str; 3] = [CREDIT, ESTIMATED_TRIPS, LEFT_OUT];

/// What our own exports say of the network as a whole. Nothing, in version 1.
pub fn network_fields(network: &Network) -> Vec<(&'static str, Value)> {
    let names = Holder::Network.fields(network.version.unwrap_or(1)).into_iter();
    let set = names.filter_map(|name| Some((name, network.field(&network.extra, name)?.clone())));
    let version = network.has_version(2).then(|| (VERSION, json!(network.version)));
    let kind_units = network.field_3(&network.extra, KINDS).map(|_| {
        let cost = network.units.as_ref().and_then(|units| units.cost.as_deref()).unwrap_or("cost");
        (KIND_UNITS, json!({"speed": "km/h", "unbuiltSpeed": "km/h", "costRate": format!("{cost}/km")}))
    });
    let notes = NOTES.into_iter().filter(|_| network.has_version(2));
    let notes = notes.filter_map(|name| Some((name, network.extra.get(name).filter(|note| note.is_string())?.clone())));
    version.into_iter().chain(set).chain(kind_units).chain(notes).collect()
}

/// The reverse of [`network_fields`], from a way to look each one up. They are checked with the network.
pub fn read_network_fields(file: &str, find: impl Fn(&str) -> Option<Value>) -> Result<Option<Piece>> {
    let version = find(VERSION).map(|version| {
        let number = version.as_f64().filter(|number| number.fract() == 0.0 && *number >= 1.0);
        let unexpected = || Error::new(VERSION, format!("found {version}, expected 1 to {FORMAT_VERSION}"));
        number.map(|number| number as u32).ok_or_else(unexpected)
    });
    let version = version.transpose().and_then(|version| check_version(version).map(|()| version));
    let version = version.map_err(|error| error.within(file))?;
    let names =
        Holder::Network.fields(version.unwrap_or(2)).into_iter().chain(NOTES.into_iter().filter(|_| version > Some(1)));
    let fields: Extra = names.filter_map(|name| Some((name.to_owned(), find(name)?))).collect();
    let version = version.unwrap_or(if fields.is_empty() { 1 } else { 2 });
    Ok((version > 1).then_some(Piece::Version(version, fields)))
}

/// A cell or an attribute holds a list or an object as JSON.
pub fn as_cell(value: &Value) -> Value {
    if value.is_object() || value.is_array() { json!(value.to_string()) } else { value.clone() }
}

/// The reverse of [`as_cell`].
pub fn value_in(text: &str) -> Value {
    let nested = text.trim_start().starts_with(['{', '[']).then(|| serde_json::from_str(text).ok());
    nested.flatten().unwrap_or_else(|| number_or_text(text))
}

/// A number where the text is one, with either decimal mark.
fn number_or_text(text: &str) -> Value {
    let number = text.trim().replace(',', ".").parse::<f64>().ok().filter(|number| number.is_finite());
    number.map_or_else(|| json!(text), |number| json!(number))
}

/// A warning for JSON whose fields look like those of a later version than its own.
pub fn unmeant_fields<'a>(
    file: &str,
    version: Option<u32>,
    network: &Extra,
    nodes: &(impl Iterator<Item = &'a Extra> + Clone),
    links: &(impl Iterator<Item = &'a Extra> + Clone),
) -> Option<Piece> {
    let has_number = |holder: &Extra, name: &str| holder.get(name).is_some_and(Value::is_number);
    let has_rates = |kind: &Value| kind["speed"].is_number() || kind["costRate"].is_number();
    let seen = [
        (2, UNBUILT_FACTOR, has_number(network, UNBUILT_FACTOR)),
        (2, DECAY, has_number(network, DECAY)),
        (2, JUNCTION, nodes.clone().any(|node| node.get(JUNCTION) == Some(&Value::Bool(true)))),
        (2, UNBUILT_LENGTH, links.clone().any(|link| has_number(link, UNBUILT_LENGTH))),
        (2, VIA, links.clone().any(|link| link.get(VIA).is_some_and(|via| via[0][0].is_number()))),
        (3, KINDS, network.get(KINDS).and_then(Value::as_object).is_some_and(|kinds| kinds.values().any(has_rates))),
        (3, ATTRACTION, nodes.clone().any(|node| has_number(node, ATTRACTION))),
        (3, UNBUILT_TIME, links.clone().any(|link| has_number(link, UNBUILT_TIME))),
    ];
    let unmeant: Vec<_> = seen.into_iter().filter(|&(since, _, is_seen)| is_seen && Some(since) > version).collect();
    let (needed, ..) = unmeant.last()?;
    let names: Vec<&str> = unmeant.iter().map(|field| field.1).collect();
    Some(Piece::Warning(format!("{file}: {} had no effect, for lack of \"version\": {needed}", names.join(", "))))
}
