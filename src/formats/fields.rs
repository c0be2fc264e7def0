//! The fields of format version 2 in files that are not native, or not of that version.

use serde_json::{Value, json};

use super::Piece;
use crate::error::{Error, Result};
use crate::network::version::{DECAY, JUNCTION, NETWORK_FIELDS, UNBUILT_FACTOR, UNBUILT_LENGTH, VIA};
use crate::network::{Extra, Network, check_version};

pub const VERSION: &str = "version";

/// What our own exports say of the network as a whole. Nothing, in version 1.
pub fn network_fields(network: &Network) -> Vec<(&'static str, Value)> {
    let set = NETWORK_FIELDS.into_iter().filter_map(|name| Some((name, network.field(&network.extra, name)?.clone())));
    network.is_version_2().then(|| (VERSION, json!(network.version))).into_iter().chain(set).collect()
}

/// The reverse of [`network_fields`], from a way to look each one up. They are checked with the network.
pub fn read_network_fields(file: &str, find: impl Fn(&str) -> Option<Value>) -> Result<Option<Piece>> {
    let version = find(VERSION).map(|version| {
        let number = version.as_f64().filter(|number| number.fract() == 0.0 && *number >= 1.0);
        number
            .map(|number| number as u32)
            .ok_or_else(|| Error::new(VERSION, format!("found {version}, expected 1 or 2")))
    });
    let version = version.transpose().and_then(|version| check_version(version).map(|()| version));
    let version = version.map_err(|error| error.within(file))?;
    let fields: Extra = NETWORK_FIELDS.into_iter().filter_map(|name| Some((name.to_owned(), find(name)?))).collect();
    Ok((version == Some(2) || (version.is_none() && !fields.is_empty())).then_some(Piece::Version2(fields)))
}

/// A number where the text is one, with either decimal mark.
pub fn number_or_text(text: &str) -> Value {
    let number = text.trim().replace(',', ".").parse::<f64>().ok().filter(|number| number.is_finite());
    number.map_or_else(|| json!(text), |number| json!(number))
}

/// A warning for JSON of version 1, or of none, whose fields look like those of version 2.
pub fn unmeant_fields<'a>(
    file: &str,
    network: &Extra,
    mut nodes: impl Iterator<Item = &'a Extra>,
    mut links: impl Iterator<Item = &'a Extra> + Clone,
) -> Option<Piece> {
    let has_number = |holder: &Extra, name: &str| holder.get(name).is_some_and(Value::is_number);
    let seen = [
        (UNBUILT_FACTOR, has_number(network, UNBUILT_FACTOR)),
        (DECAY, has_number(network, DECAY)),
        (JUNCTION, nodes.any(|node| node.get(JUNCTION) == Some(&Value::Bool(true)))),
        (UNBUILT_LENGTH, links.clone().any(|link| has_number(link, UNBUILT_LENGTH))),
        (VIA, links.any(|link| link.get(VIA).is_some_and(|via| via[0][0].is_number()))),
    ];
    let names: Vec<&str> = seen.into_iter().filter(|field| field.1).map(|field| field.0).collect();
    let warning = format!("{file}: {} had no effect, for lack of \"version\": 2", names.join(", "));
    (!names.is_empty()).then_some(Piece::Warning(warning))
}
