//! Names as people type them.

use crate::formats::spelling::folded;

/// A folded name without what people often leave out or write otherwise: "New York" for "New York City",
/// and "Duesseldorf" for "Düsseldorf".
pub fn loosened(folded: &str) -> String {
    let bare = folded.trim_start_matches("city of ").trim_start_matches("the ").trim_end_matches(" city");
    [("ae", "a"), ("oe", "o"), ("ue", "u"), ("aa", "a"), (" ", "")]
        .iter()
        .fold(bare.to_owned(), |name, (long, short)| name.replace(long, short))
}

/// A country or a state, in the form in which they are compared.
pub fn area_of(typed: &str) -> String {
    loosened(&folded(typed))
}

/// Such as a city and its country. There is at least one.
pub fn parts_of(line: &str) -> Vec<&str> {
    line.split([',', ';', '\t']).map(str::trim).collect()
}
