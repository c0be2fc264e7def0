//! The JSON of Overpass and of OpenStreetMap's own API.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt;

use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::Extract;
use super::faults::{CUT_SHORT, check_remark};
use super::stream::{cause_of, elements};
use crate::network::geometry::Point;

#[derive(Deserialize)]
struct Element {
    #[serde(rename = "type")]
    sort: String,
    id: i64,
    lon: Option<f64>,
    lat: Option<f64>,
    #[serde(default)]
    tags: BTreeMap<String, serde_json::Value>,
    #[serde(default)]
    nodes: Vec<i64>,
    #[serde(default)]
    geometry: Vec<Option<Position>>,
    center: Option<Position>,
}

#[derive(Clone, Copy, Deserialize)]
struct Position {
    lon: f64,
    lat: f64,
}

impl Element {
    fn add_to(self, extract: &mut Extract) -> Result<(), String> {
        let tag = |key: &str| self.tags.get(key)?.as_str();
        let point = |position: Option<Position>| -> Option<Point> { position.map(|at| [at.lon, at.lat]) };
        match (self.sort.as_str(), self.lon.zip(self.lat)) {
            ("node", Some(position)) => extract.add_node(self.id, position.into(), &tag),
            ("way", _) => {
                let positions: Vec<_> = self.geometry.iter().copied().map(point).collect();
                extract.add_way(self.id, &self.nodes, &positions, point(self.center), &tag)
            }
            _ => Ok(()),
        }
    }
}

/// Visits the whole answer, and then its list of elements.
struct Answer<'a> {
    extract: &'a mut Extract,
    pending: &'a Cell<usize>,
    /// One of our own, which needs no line and column.
    refusal: Option<String>,
}

impl Answer<'_> {
    fn check<E: de::Error>(&mut self, outcome: Result<(), String>) -> Result<(), E> {
        self.refusal = outcome.err();
        self.refusal.as_ref().map_or(Ok(()), |cause| Err(E::custom(cause)))
    }
}

impl<'de> Visitor<'de> for &mut Answer<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list of elements")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        while let Some(key) = fields.next_key::<String>()? {
            match key.as_str() {
                "elements" => fields.next_value_seed(&mut *self)?,
                "remark" => self.check(check_remark(&fields.next_value::<String>()?))?,
                _ => _ = fields.next_value::<IgnoredAny>()?,
            }
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        while let Some(element) = list.next_element::<Element>()? {
            let outcome = element.add_to(self.extract);
            self.check(outcome)?;
            self.pending.set(0);
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Answer<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_seq(self)
    }
}

/// The error is the cause.
pub fn read(bytes: &[u8], extract: &mut Extract) -> Result<(), String> {
    let pending = Cell::new(0);
    let input = elements(bytes, &pending).map_err(|error| cause_of(&error))?;
    let mut answer = Answer { extract, pending: &pending, refusal: None };
    let outcome = serde_json::Deserializer::from_reader(input).deserialize_map(&mut answer);
    outcome.map_err(|error| match answer.refusal {
        Some(refusal) => refusal,
        None if error.is_eof() => CUT_SHORT.to_owned(),
        None if error.is_io() => cause_of(&error.into()),
        None => format!("not valid JSON: {:.200}", error.to_string()),
    })
}
