//! The phrases that errors and warnings share.

/// Starts a warning that no longer holds once those towns are junctions.
pub const UNWEIGHTED: &str = "Gave a population of 1 to";

pub fn line_of(file: &str, line: usize) -> String {
    format!("{file}, line {line}")
}

/// "1 link", "2 links".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
