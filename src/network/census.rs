//! Counts what JSON text holds without parsing it, so that too much is refused before the memory is taken.

use std::ops::Range;

use super::limits::{MAX_DEMAND_ROWS, MAX_LINKS, MAX_NODES, check_count};
use crate::error::{Result, check_value_count};

/// A row of demand has three fields, and is an item itself.
const VALUES_IN_ROW: usize = 4;
/// A file may list some nodes more than once, and each link in both directions.
const MAX_LISTED_NODES: usize = MAX_NODES * 3 / 2;
const MAX_LISTED_LINKS: usize = MAX_LINKS * 5 / 2;

/// The counts are exact for valid JSON, but for one too many in each empty list or object.
#[derive(Debug, Default, PartialEq)]
pub struct Census {
    values: usize,
    /// Of the outermost list or object.
    pub items: usize,
    nodes: usize,
    /// Of `GeoJSON`.
    points: usize,
    links: usize,
    demand_rows: usize,
    /// The list under `optnet.demand`, where our `GeoJSON` has it.
    pub nested_demand: Option<Range<usize>>,
    /// The list of `GeoJSON`'s features.
    pub features: Option<Range<usize>>,
}

impl Census {
    pub fn of(text: &str) -> Self {
        let (bytes, mut census) = (text.as_bytes(), Self::default());
        // The last text that was passed, which at an opening bracket is its key.
        let mut key: &[u8] = b"";
        // Of the outermost three that are open: the key, where it starts, and how many items it has.
        let mut open: [(&[u8], usize, usize); 4] = [(b"", 0, 0); 4];
        let (mut at, mut depth) = (0, 0_usize);
        while let Some(&byte) = bytes.get(at) {
            match byte {
                b'"' => {
                    let start = at + 1;
                    at = end_of_text(bytes, start);
                    census.points += usize::from(key == b"type" && &bytes[start..at] == b"Point");
                    key = &bytes[start..at];
                }
                b'{' | b'[' => {
                    (census.values, depth) = (census.values + 1, depth + 1);
                    open.get_mut(depth).into_iter().for_each(|level| *level = (key, at, 1));
                }
                b',' => {
                    census.values += 1;
                    open.get_mut(depth).into_iter().for_each(|level| level.2 += 1);
                }
                b'}' | b']' => {
                    match (byte, depth, open.get(depth)) {
                        (b']', 2, Some(&(b"nodes", _, count))) => census.nodes = count,
                        (b']', 2, Some(&(b"links" | b"edges", _, count))) => census.links = count,
                        (b']', 2, Some(&(b"demand", _, count))) => census.demand_rows = count,
                        (b']', 2, Some(&(b"features", start, _))) => census.features = Some(start..at + 1),
                        (b']', 3, Some(&(b"demand", start, _))) if open[2].0 == b"optnet" => {
                            census.nested_demand = Some(start..at + 1);
                        }
                        _ => {}
                    }
                    depth = depth.saturating_sub(1);
                }
                _ => {}
            }
            at += 1;
        }
        Self { items: open[1].2, ..census }
    }

    /// Whether it can be parsed as a network, which holds its rows of demand more compactly than other values.
    pub fn check_size(&self) -> Result<()> {
        check_count("demand", self.demand_rows, MAX_DEMAND_ROWS)?;
        check_value_count(self.values.saturating_sub(VALUES_IN_ROW * self.demand_rows), "network")
    }

    pub fn fits_only_as_network(&self) -> bool {
        self.check_size().is_ok() && check_value_count(self.values, "").is_err()
    }

    pub fn check_lists(&self) -> Result<()> {
        check_count("demand", self.demand_rows, MAX_DEMAND_ROWS)?;
        check_listed(if self.nodes > 0 { self.nodes } else { self.points }, self.links)
    }
}

/// For the counts of what a file lists, before any repeats are merged.
pub fn check_listed(nodes: usize, links: usize) -> Result<()> {
    if nodes > MAX_LISTED_NODES {
        check_count("nodes", nodes, MAX_NODES)?;
    }
    if links > MAX_LISTED_LINKS { check_count("links", links, MAX_LINKS) } else { Ok(()) }
}

/// The index of the closing quotation mark, or else the length.
fn end_of_text(bytes: &[u8], mut at: usize) -> usize {
    while let Some(&byte) = bytes.get(at).filter(|&&byte| byte != b'"') {
        at += if byte == b'\\' { 2 } else { 1 };
    }
    at.min(bytes.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_lists_at_their_own_depth_count_and_text_hides_nothing() {
        let text = r#"{"name": "a \"[,\\", "data": {"nodes": [1, 2, 3, 4]}, "nodes": [{"id": "]"}, {"id": 2}],
            "demand": [[1], [2], [3]], "optnet": {"demand": [{}]}, "edges": [0]}"#;
        let census = Census::of(text);
        assert_eq!((census.nodes, census.links, census.demand_rows), (2, 1, 3));
        assert_eq!(&text[census.nested_demand.unwrap()], "[{}]");
        (0..text.len()).for_each(|end| assert!(Census::of(&text[..end]).values <= census.values));
    }
}
