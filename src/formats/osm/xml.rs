//! OpenStreetMap's XML, as its website, Overpass and JOSM write it.

use std::cell::Cell;

use quick_xml::errors::SyntaxError;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::Extract;
use super::faults::{CUT_SHORT, check_remark};
use super::stream::{cause_of, elements};
use crate::network::geometry::Point;

/// A node or a way that has begun, with what its children have said so far.
#[derive(Default)]
struct Element {
    own: Attributes,
    tags: Vec<(String, String)>,
    nodes: Vec<i64>,
    positions: Vec<Option<Point>>,
    centre: Option<Point>,
}

#[derive(Default)]
struct Attributes {
    id: Option<i64>,
    longitude: Option<f64>,
    latitude: Option<f64>,
    key: String,
    value: String,
    is_deleted: bool,
}

impl Attributes {
    fn of(tag: &BytesStart) -> quick_xml::Result<Self> {
        let mut found = Self::default();
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute?;
            let text = || attribute.normalized_value(XmlVersion::Implicit1_0);
            match attribute.key.as_ref() {
                "id" | "ref" => found.id = attribute.value.parse().ok(),
                "lon" => found.longitude = attribute.value.parse().ok(),
                "lat" => found.latitude = attribute.value.parse().ok(),
                "k" => found.key = text()?.into_owned(),
                "v" => found.value = text()?.into_owned(),
                "action" | "visible" => found.is_deleted |= ["delete", "false"].contains(&&*attribute.value),
                _ => {}
            }
        }
        Ok(found)
    }

    fn position(&self) -> Option<Point> {
        Some([self.longitude?, self.latitude?])
    }
}

impl Element {
    fn add_child(&mut self, name: &str, child: Attributes) {
        match name {
            "tag" => self.tags.push((child.key, child.value)),
            "nd" => {
                self.nodes.extend(child.id);
                self.positions.push(child.position());
            }
            "center" => self.centre = child.position(),
            _ => {}
        }
    }

    fn finish(self, name: &str, extract: &mut Extract) -> Result<(), String> {
        let tag = |key: &str| self.tags.iter().find(|(own, _)| own == key).map(|(_, value)| value.as_str());
        match (name, self.own.id.filter(|_| !self.own.is_deleted), self.own.position()) {
            ("node", Some(id), Some(position)) => extract.add_node(id, position, &tag),
            ("way", Some(id), _) => extract.add_way(id, &self.nodes, &self.positions, self.centre, &tag),
            _ => Ok(()),
        }
    }
}

/// The error is the cause.
pub fn read(bytes: &[u8], extract: &mut Extract) -> Result<(), String> {
    let pending = Cell::new(0);
    let mut reader = Reader::from_reader(elements(bytes, &pending).map_err(|error| cause_of(&error))?);
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut depth, mut element, mut remark) = (Vec::new(), 0, Element::default(), None::<String>);
    loop {
        buffer.clear();
        let invalid = |error| describe(&error);
        match reader.read_event_into(&mut buffer).map_err(invalid)? {
            Event::Start(tag) => {
                depth += 1;
                if depth == 2 {
                    element = Element { own: Attributes::of(&tag).map_err(invalid)?, ..Element::default() };
                    remark = (tag.name().as_ref() == "remark").then(String::new);
                } else if depth == 3 {
                    element.add_child(tag.name().as_ref(), Attributes::of(&tag).map_err(invalid)?);
                }
            }
            Event::End(_) if depth == 1 => return Ok(()),
            Event::End(tag) => {
                depth -= 1;
                if depth == 1 {
                    std::mem::take(&mut element).finish(tag.name().as_ref(), extract)?;
                    remark.take().map_or(Ok(()), |remark| check_remark(&remark))?;
                    pending.set(0);
                }
            }
            Event::Text(text) => remark.iter_mut().for_each(|remark| remark.push_str(&text.xml10_content())),
            Event::Eof => return Err(CUT_SHORT.to_owned()),
            _ => {}
        }
    }
}

fn describe(error: &quick_xml::Error) -> String {
    match error {
        quick_xml::Error::Io(error) => cause_of(error),
        // All others are of something that the file ends in the middle of.
        quick_xml::Error::Syntax(error) if *error != SyntaxError::InvalidBangMarkup => CUT_SHORT.to_owned(),
        _ => format!("not valid XML: {:.200}", error.to_string()),
    }
}
