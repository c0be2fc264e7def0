//! The phrases that errors and warnings share.

pub fn line_of(file: &str, line: usize) -> String {
    format!("{file}, line {line}")
}

/// "1 link", "2 links".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
