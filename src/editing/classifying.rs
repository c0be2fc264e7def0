//! Kinds from a column of the user's own.

use serde_json::Value;

use super::units::set_length_unit;
use crate::document::{DEFAULT_KIND, Document, Kind, LinkId, Measure, Transaction};
use crate::error::{Error, Result, quoted};
use crate::graph::median;
use crate::network::{Coordinates, LengthUnit, Network};
use crate::streets::{
    HIGHWAY, HIGHWAY_KEYS, Places, StreetClass, add_places, class_of, data_of, estimate_places, first_text, highway_of,
    is_connector, name_of, plan_for_cycling, tag,
};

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
    let mut document = if key == HIGHWAY {
        streets_in_known_unit(network)?
    } else {
        let mut raised = network.clone();
        raised.raise_to(3);
        Document::new(&raised)?
    };
    document.change_unchecked(|document| classify(document, key))?;
    document.check()?;
    Ok(document.to_network())
}

/// In version 3, with the unit that their lengths seem to be in.
pub fn streets_in_known_unit(network: &Network) -> Result<Document> {
    let mut raised = network.clone();
    // Its lengths are to be measured afresh, in the unit that is found.
    let stated = raised.units.as_mut().filter(|_| !network.has_version(3)).and_then(|units| units.length.take());
    raised.raise_to(3);
    let mut document = Document::new(&raised)?;
    document.change_unchecked(|document| {
        name_unit(document, stated.as_deref().or(raised.length_unit()));
        Ok(())
    })?;
    Ok(document)
}

fn name_unit(document: &mut Transaction, stated: Option<&str>) {
    let unit = likely_unit(document, stated);
    document.update_about(|about| about.set_length_unit(Some(unit.name().to_owned())));
}

pub fn measured_in_km(document: &mut Transaction) {
    set_length_unit(document, Some(LengthUnit::Km.name().to_owned()));
}

/// The same for an open document. Its streets are then ready for a plan, and get places if they have none.
pub fn take_kinds_from(document: &mut Transaction, key: &str) -> Result<()> {
    if !HIGHWAY_KEYS.contains(&key.to_lowercase().as_str()) {
        return classify(document, key);
    }
    let stated = document.about().units.as_ref().and_then(|units| units.length.clone());
    name_unit(document, stated.as_deref());
    measured_in_km(document);
    document.update_about(|about| about.unbuilt_factor = None);
    for link in document.links().ids().collect::<Vec<_>>() {
        if class_of(data_of(&document.links()[link])).is_some() {
            document.update_link(link, |link| (link.kind, link.unbuilt_length) = (None, None));
        }
    }
    plan_for_cycling(document);
    add_places(document, Places::of(Network::default()))?;
    if estimate_places(document, &[]).is_some() {
        document.update_about(|about| about.decay = 1.0);
    }
    Ok(())
}

fn classify(document: &mut Transaction, key: &str) -> Result<()> {
    let links: Vec<LinkId> = document.links().ids().collect();
    let mut kinds = document.about().kinds.clone();
    let mut is_found = false;
    for link in links {
        let data = data_of(&document.links()[link]);
        let value = if key == HIGHWAY { highway_of(data) } else { data.get(key).and_then(first_text) };
        let street_name = name_of(data).filter(|_| key == HIGHWAY);
        is_found |= value.is_some();
        let (name, kind) = match value {
            Some(value) if key == HIGHWAY => street_kind(&value, data),
            Some(value) => (value, document.kind(link).cloned().unwrap_or_default()),
            None if key == HIGHWAY && is_connector(document, link) => {
                document.update_link(link, |link| link.time = Some(0.0));
                continue;
            }
            None if key == HIGHWAY && document.kind(link).is_none() => {
                kinds.entry(DEFAULT_KIND.to_owned()).or_insert(StreetClass::Quiet.kind());
                continue;
            }
            None => continue,
        };
        kinds.entry(name.clone()).or_insert(kind);
        document.update_link(link, |link| {
            (link.kind, link.estimated.kind) = (Some(name), false);
            link.label = link.label.take().or(street_name);
        });
    }
    if !is_found {
        return Err(Error::new("key", format!("no link has {} in its data", quoted(key))));
    }
    document.update_about(|about| about.kinds = kinds);
    Ok(())
}

/// A way whose other tags put it in another class than its `highway` does goes by that class's name.
fn street_kind(highway: &str, data: &Value) -> (String, Kind) {
    let class = StreetClass::of_way(highway, |key| tag(data, key));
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
