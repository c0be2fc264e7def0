//! Checks of single values, with errors that name the field.

use serde_json::Value;

use super::geometry::{Point, is_on_globe};
use super::version::VIA;
use super::{Coordinates, Network};
use crate::error::{Error, Result, quoted};

/// Products and sums of numbers up to this size cannot overflow.
pub const LARGEST: f64 = 1e60;

pub fn via_of(network: &Network, link: usize) -> Result<Vec<Point>> {
    let Some(via) = network.links.get(link).and_then(|link| network.field(&link.extra, VIA)) else {
        return Ok(Vec::new());
    };
    let points = via.as_array().ok_or_else(|| unexpected(via, "a list of [x, y]", format!("links[{link}].via")))?;
    let checked = |(index, value): (usize, &Value)| {
        let place = || format!("links[{link}].via[{index}]");
        let point = point_of(value).ok_or_else(|| Error::new(place(), "expected [x, y], with two finite numbers"))?;
        check_via_point(point, network.coordinates.unwrap_or_default(), place).map(|()| point)
    };
    points.iter().enumerate().map(checked).collect()
}

pub fn check_via_point([x, y]: Point, coordinates: Coordinates, place: impl Fn() -> String) -> Result<()> {
    if coordinates == Coordinates::Lonlat && !is_on_globe([x, y]) {
        Err(Error::new(place(), format!("longitude {x} and latitude {y} are not on the globe")))
    } else if x.abs().max(y.abs()) > LARGEST / 4.0 {
        Err(Error::new(place(), "too large for a position"))
    } else {
        Ok(())
    }
}

/// A third number, the height, is allowed as in `GeoJSON`.
pub fn point_of(value: &Value) -> Option<Point> {
    match value.as_array()?.as_slice() {
        [x, y] | [x, y, Value::Number(_)] => Some([x.as_f64()?, y.as_f64()?]),
        _ => None,
    }
}

pub fn check_amount(value: f64, place: impl Fn() -> String) -> Result<()> {
    if (0.0..=LARGEST).contains(&value) {
        Ok(())
    } else if value.is_finite() && value > 0.0 {
        Err(Error::new(place(), format!("{value:e} is too large: the limit is {LARGEST:e}")))
    } else {
        Err(Error::new(place(), format!("must be a finite number, zero or more, but is {value}")))
    }
}

pub fn unexpected(value: &Value, expected: &str, place: String) -> Error {
    let found = match value {
        Value::String(text) => format!("the text {}", quoted(text)),
        Value::Array(_) => "a list".to_owned(),
        Value::Object(_) => "an object".to_owned(),
        plain => plain.to_string(),
    };
    Error::new(place, format!("found {found}, expected {expected}"))
}
