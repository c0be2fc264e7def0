//! Kinds from a column of the user's own.

use serde_json::Value;

use crate::document::{DEFAULT_KIND, Document, Kind, LinkId, Measure, Transaction};
use crate::error::{Error, Result, quoted};
use crate::graph::median;
use crate::network::{Coordinates, LengthUnit, Network, as_text};
use crate::streets::class::StreetClass;

const HIGHWAY: &str = "highway";

/// The network with each link's `data[key]` as its kind, and an empty row for each value that has none.
///
/// For `highway`, the rows are those of a plan for cycling, and the ways that cannot be cycled are closed.
/// `units.length` is then told from how the lengths compare with the map.
///
/// ```
/// # use optnet::{Network, Planner, with_kinds};
/// let json = r#"{"nodes": [{"id": 1}, {"id": 2}], "units": {"length": "km"},
///   "links": [{"source": 1, "target": 2, "length": 4, "data": {"highway": "primary"}}]}"#;
/// let streets = with_kinds(&Network::from_json(json)?, "highway")?;
/// assert_eq!(Planner::new(&streets)?.status_quo(), Some(7.0 * 15.0));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn with_kinds(network: &Network, key: &str) -> Result<Network> {
    let mut raised = network.clone();
    // Its lengths are to be measured afresh, in the unit that is found.
    let stated = raised
        .units
        .as_mut()
        .filter(|_| key == HIGHWAY && !network.has_version(3))
        .and_then(|units| units.length.take());
    raised.raise_to(3);
    let mut document = Document::new(&raised)?;
    document.change_unchecked(|document| {
        if key == HIGHWAY {
            let unit = likely_unit(document, stated.as_deref().or(raised.length_unit()));
            document.update_about(|about| about.set_length_unit(Some(unit.name().to_owned())));
        }
        classify(document, key)
    })?;
    document.check()?;
    Ok(document.to_network())
}

fn classify(document: &mut Transaction, key: &str) -> Result<()> {
    let links: Vec<LinkId> = document.links().ids().collect();
    let mut kinds = document.about().kinds.clone();
    let mut is_found = false;
    for link in links {
        let data = document.links()[link].extra.get("data").unwrap_or(&Value::Null);
        let value = data.get(key).and_then(text_of);
        is_found |= value.is_some();
        let (name, kind) = match value {
            Some(value) if key == HIGHWAY => street_kind(&value, data),
            Some(value) => (value, Kind::default()),
            None if key == HIGHWAY && document.kind(link).is_none() => {
                kinds.entry(DEFAULT_KIND.to_owned()).or_insert(StreetClass::Quiet.kind());
                continue;
            }
            None => continue,
        };
        kinds.entry(name.clone()).or_insert(kind);
        document.update_link(link, |link| (link.kind, link.estimated.kind) = (Some(name), false));
    }
    if !is_found {
        return Err(Error::new("key", format!("no link has {} in its data", quoted(key))));
    }
    document.update_about(|about| about.kinds = kinds);
    Ok(())
}

/// `OSMnx` gives a link that is made of several ways a list, or Python's text of one. Its first counts.
fn text_of(value: &Value) -> Option<String> {
    let text = match value {
        Value::Array(values) => return text_of(values.first()?),
        Value::Bool(truth) => truth.to_string(),
        other => as_text(other.clone())?,
    };
    let first = text.strip_prefix("['").and_then(|rest| rest.split('\'').next()).unwrap_or(&text);
    Some(first.to_owned()).filter(|text| !text.trim().is_empty())
}

/// A way whose other tags put it in another class than its `highway` does goes by that class's name.
fn street_kind(highway: &str, tags: &Value) -> (String, Kind) {
    let class = StreetClass::of_way(highway, |key| tags[key].as_str());
    let name = if class == StreetClass::of_highway(highway) { highway } else { class.name() };
    (name.to_owned(), class.kind())
}

/// A plane of streets is most likely in metres, unless its unit is `stated`.
fn likely_unit(document: &Document, stated: Option<&str>) -> LengthUnit {
    let stated = LengthUnit::ALL.into_iter().find(|unit| Some(unit.name()) == stated);
    let is_on_globe = document.coordinates() == Coordinates::Lonlat;
    let ratios = document.links().iter().filter_map(|(id, link)| {
        let (length, line) = (link.length.and_then(Measure::given)?, document.map_length(id)?);
        (length > 0.0 && line > 0.0).then(|| length / line)
    });
    let of_map = if is_on_globe { document.about().globe_unit } else { LengthUnit::M };
    let measured = median(ratios.collect()).and_then(|ratio| {
        let mismatch = |unit: &LengthUnit| libm::log(ratio / of_map.convert(1.0, *unit)).abs();
        LengthUnit::ALL.into_iter().min_by(|a, b| mismatch(a).total_cmp(&mismatch(b)))
    });
    if is_on_globe { measured.or(stated) } else { stated.or(measured) }.unwrap_or(of_map)
}
