//! Reads XML one element at a time, so that a file is never held as a whole tree.

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::line_of;
use crate::error::{Error, Result};

const MAX_DEPTH: usize = 100;
/// Of the elements and attributes that are held at one time.
const MAX_HELD: usize = 1_000_000;

/// Its own name is without any prefix.
#[derive(Default)]
pub struct Element {
    pub name: String,
    pub line: usize,
    /// Its own, also where a comment or a child parts that.
    pub text: String,
    pub children: Vec<Element>,
    attributes: Vec<(String, String)>,
}

impl Element {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub fn attribute_names(&self) -> impl Iterator<Item = &str> {
        self.attributes.iter().map(|(name, _)| name.as_str())
    }

    pub fn children_named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub fn child<'a>(&'a self, name: &'a str) -> Option<&'a Self> {
        self.children_named(name).next()
    }

    /// Itself and all within it, in the order of the text.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut stack = vec![self];
        std::iter::from_fn(move || stack.pop().inspect(|element| stack.extend(element.children.iter().rev())))
    }

    pub fn descendants_named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.descendants().filter(move |element| element.name == name)
    }

    fn size(&self) -> usize {
        1 + self.attributes.len() + self.children.iter().map(Self::size).sum::<usize>()
    }
}

pub fn recognises(start: &str) -> bool {
    start
        .strip_prefix('<')
        .is_some_and(|rest| rest.starts_with(['?', '!']) || rest.starts_with(|c: char| c.is_ascii_alphabetic()))
        && start.lines().take(5).any(|line| line.contains('>'))
}

/// Returns the outermost element. Each other is offered to `take` as it ends, with its ancestors from the
/// outermost on. One that is taken is not kept in its parent.
pub fn parse(file: &str, text: &str, mut take: impl FnMut(&Element, &[Element]) -> Result<bool>) -> Result<Element> {
    let mut parser = Parser { file, text, reader: Reader::from_str(text), line: 1, counted: 0 };
    parser.reader.config_mut().expand_empty_elements = true;
    let (mut open, mut held) = (Vec::<Element>::new(), 0);
    loop {
        match parser.next_event()? {
            Event::Start(_) if open.len() == MAX_DEPTH => return Err(parser.fault("it is nested too deeply")),
            Event::Start(tag) => {
                let element = parser.element(&tag)?;
                held += element.size();
                if held > MAX_HELD {
                    return Err(parser.fault(format!("it is too large: the limit is {MAX_HELD} tags and attributes")));
                }
                open.push(element);
            }
            Event::End(_) => {
                let element = open.pop().unwrap_or_default();
                let Some(parent) = open.len().checked_sub(1) else { return Ok(element) };
                if take(&element, &open)? {
                    held -= element.size();
                } else {
                    open[parent].children.push(element);
                }
            }
            Event::Text(text) => append(&mut open, &text.xml10_content()),
            Event::CData(text) => append(&mut open, &text.xml10_content()),
            Event::GeneralRef(reference) => append(&mut open, &parser.resolve(&reference)?),
            Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                return Err(parser.fault("entity declarations are not supported"));
            }
            Event::Eof => return Err(parser.invalid("it ends before its last tag, so it may be cut short")),
            _ => {}
        }
    }
}

fn append(open: &mut [Element], text: &str) {
    if let Some(element) = open.last_mut() {
        element.text.push_str(text);
    }
}

struct Parser<'a> {
    file: &'a str,
    text: &'a str,
    reader: Reader<&'a [u8]>,
    /// Of the last event, and the byte up to which lines are counted.
    line: usize,
    counted: usize,
}

impl<'a> Parser<'a> {
    fn next_event(&mut self) -> Result<Event<'a>> {
        let start = (self.reader.buffer_position() as usize).clamp(self.counted, self.text.len());
        self.line +=
            self.text.bytes().skip(self.counted).take(start - self.counted).filter(|&byte| byte == b'\n').count();
        self.counted = start;
        self.reader.read_event().map_err(|error| self.invalid(error))
    }

    fn element(&self, tag: &BytesStart) -> Result<Element> {
        let mut element = Element { name: tag.local_name().as_ref().to_owned(), line: self.line, ..Element::default() };
        for attribute in tag.attributes().take(MAX_HELD) {
            let attribute = attribute.map_err(|error| self.invalid(error))?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| self.invalid(error))?;
            element.attributes.push((attribute.key.as_ref().to_owned(), value.into_owned()));
        }
        Ok(element)
    }

    fn resolve(&self, reference: &BytesRef) -> Result<String> {
        let character = reference.resolve_char_ref().map_err(|error| self.invalid(error))?;
        let text = character.map(String::from).or_else(|| resolve_xml_entity(reference).map(str::to_owned));
        text.ok_or_else(|| self.invalid(format!("unknown entity &{:.40};", &**reference)))
    }

    fn invalid(&self, cause: impl std::fmt::Display) -> Error {
        self.fault(format!("not valid XML: {:.200}", cause.to_string()))
    }

    fn fault(&self, cause: impl std::fmt::Display) -> Error {
        Error::new(line_of(self.file, self.line), cause)
    }
}
