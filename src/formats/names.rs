//! A list of names alone, which only the atlas can make towns of.

use super::text::{decode, without_bullet};
use crate::network::MAX_TOWNS;

const HEADINGS: [&str; 8] = ["city", "cities", "town", "towns", "name", "names", "place", "places"];
const LONGEST_LINE: usize = 100;

/// The lines of a file that could be a list of names and nothing else, without bullets and heading.
pub fn names_in(bytes: &[u8]) -> Option<Vec<String>> {
    if bytes.len() > MAX_TOWNS * LONGEST_LINE {
        return None;
    }
    let (text, _) = decode("", bytes, None).ok()?;
    let bare = |line| without_bullet(line).replace('"', "").trim_matches([' ', '\t', '\u{a0}', ',', ';']).to_owned();
    let mut names: Vec<String> = text.lines().map(bare).filter(|name| !name.is_empty()).collect();
    let is_heading = |line: &String| {
        line.split([',', ';', '\t'])
            .next()
            .is_some_and(|first| HEADINGS.contains(&first.trim_matches([' ', ':']).to_lowercase().as_str()))
    };
    if names.len() > 1 && is_heading(&names[0]) {
        names.remove(0);
    }
    let is_name = |name: &String| {
        (name.len() <= LONGEST_LINE || names.len() == 1)
            && !name.contains(|c: char| c.is_ascii_digit() || "<{[".contains(c))
    };
    (!names.is_empty() && names.iter().all(is_name)).then_some(names)
}
