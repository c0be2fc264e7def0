//! Parses a workbook's XML whole, within limits.

use roxmltree::{Document, ParsingOptions};

use super::line_of;
use crate::error::{Error, Result};

/// The parser recurses, and the stack is small in wasm.
const MAX_DEPTH: usize = 100;
/// The parser sets memory aside for each, before it reads any.
const MAX_MARKUP: usize = 10_000_000;

pub type Element<'a> = roxmltree::Node<'a, 'a>;

/// By its name in any namespace.
pub fn is_named(element: &Element, name: &str) -> bool {
    element.tag_name().name() == name
}

pub fn children<'a>(parent: Element<'a>, name: &'static str) -> impl Iterator<Item = Element<'a>> {
    parent.children().filter(move |child| is_named(child, name))
}

pub fn descendants<'a>(parent: Element<'a>, name: &'static str) -> impl Iterator<Item = Element<'a>> {
    parent.descendants().filter(move |child| is_named(child, name))
}

/// Its own text, also where a comment parts that.
pub fn text_of(element: Element) -> String {
    element.children().filter(Element::is_text).filter_map(|text| text.text()).collect()
}

/// `text` must start with its first tag, which is on line `first_line` of the file.
pub fn parse<'a>(file: &str, text: &'a str, first_line: usize) -> Result<Document<'a>> {
    within_limits(text).map_err(|(line, cause)| Error::new(line_of(file, first_line + line - 1), cause))
}

fn is_too_deep(mut text: &str) -> bool {
    let mut depth = 0_usize;
    while let Some((_, tag)) = text.split_once('<').filter(|_| depth <= MAX_DEPTH) {
        let opaque =
            [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")].into_iter().find(|(start, _)| tag.starts_with(start));
        if let Some((_, end)) = opaque {
            text = tag.split_once(end).map_or("", |(_, rest)| rest);
            continue;
        }
        let mut quote = None;
        let closes = |c: char| {
            quote = if quote == Some(c) { None } else { quote.or(Some(c).filter(|c| ['"', '\''].contains(c))) };
            quote.is_none() && c == '>'
        };
        let (inside, rest) = tag.split_once(closes).unwrap_or((tag, ""));
        let opens = !inside.ends_with('/') && !inside.starts_with('!');
        depth = if inside.starts_with('/') { depth.saturating_sub(1) } else { depth + usize::from(opens) };
        text = rest;
    }
    depth > MAX_DEPTH
}

/// The error has the line and the cause.
fn within_limits(text: &str) -> Result<Document<'_>, (usize, String)> {
    if text.contains("<!ENTITY") {
        return Err((1, "entity declarations are not supported".into()));
    } else if is_too_deep(text) {
        return Err((1, "it is nested too deeply".into()));
    } else if text.matches(['<', '=']).count() > MAX_MARKUP {
        return Err((1, format!("it is too large: the limit is {MAX_MARKUP} tags and attributes")));
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        let at_end = matches!(error, roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode);
        (if at_end { text.lines().count() } else { error.pos().row as usize }, format!("not valid XML: {error}"))
    })
}
