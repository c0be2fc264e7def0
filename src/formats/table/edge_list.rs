//! `NetworkX`'s edge lists, in which two nodes are followed by a Python dictionary.

use super::Table;
use crate::error::Result;
use crate::formats::TableKind;

/// Its ends, and what is between the braces.
fn parts_of(line: &str) -> Option<([&str; 2], &str)> {
    let (ends, attributes) = line.trim().strip_suffix('}')?.split_once('{')?;
    let ends = ends.trim_end_matches([' ', '\t', ',', ';']);
    let ends = ['\t', ',', ';', ' '].into_iter().find_map(|mark| ends.split_once(mark))?;
    (attributes.is_empty() || attributes.starts_with('\'')).then_some(([ends.0.trim(), ends.1.trim()], attributes))
}

/// `None` if the text is no such list.
pub fn read(file: &str, text: &str) -> Result<Option<Table>> {
    let lines = || text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty() && !line.starts_with('#'));
    if lines().next().is_none() || !lines().all(|(line, _)| parts_of(line).is_some()) {
        return Ok(None);
    }
    let mut table = Table::new(file, Some(TableKind::Links), &[]);
    for (([source, target], attributes), number) in lines().filter_map(|(line, number)| Some((parts_of(line)?, number)))
    {
        let entries = attributes.split(", '").filter_map(|entry| entry.trim_start_matches('\'').split_once("': "));
        // NumPy 2 writes its numbers as `np.float64(2.5)`.
        let plain = |value: &str| {
            let number = value.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
            number.map_or(value, |call| call.1).trim_matches(['\'', '"']).to_owned()
        };
        let ends = [("source", source.to_owned()), ("target", target.to_owned())];
        table.push_named(number, ends.into_iter().chain(entries.map(|(name, value)| (name, plain(value)))))?;
    }
    Ok(Some(table))
}
