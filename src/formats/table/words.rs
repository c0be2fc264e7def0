//! Takes a header or a cell apart into words.

use crate::formats::spelling::without_accent;

/// `words` are parted by spaces.
pub fn has(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// The header's words before any bracket: `fromNodeID` and `from_node_id` give the same.
pub fn words_of(header: &str) -> Vec<String> {
    let name = header.split(['(', '[', '（']).find(|part| !part.trim().is_empty()).unwrap_or_default();
    let (mut spaced, mut last) = (String::new(), ' ');
    for c in name.chars().take(80).filter(|c| !('\u{300}'..='\u{36f}').contains(c)) {
        if (last.is_lowercase() && c.is_uppercase()) || (last.is_alphabetic() && c.is_ascii_digit()) {
            spaced.push(' ');
        }
        spaced.push(without_accent(c.to_lowercase().next().unwrap_or(c)));
        last = c;
    }
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

pub fn mentions(header: &str, known: &str) -> bool {
    words_of(header).iter().any(|word| has(known, word))
}
