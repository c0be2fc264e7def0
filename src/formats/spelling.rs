//! The forms in which two spellings of one name are equal.

/// Unicode's NFKC. A browser has the tables already, which would weigh on the page.
#[cfg(all(target_arch = "wasm32", any(feature = "wasm", feature = "readers")))]
fn nfkc(text: &str) -> String {
    js_sys::JsString::from(text).normalize("NFKC").into()
}

#[cfg(not(all(target_arch = "wasm32", any(feature = "wasm", feature = "readers"))))]
fn nfkc(text: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfkc(text).collect()
}

/// Apart from how accents and wide letters are encoded, from spacing, and from full stops after words.
pub fn normalized(name: &str) -> String {
    let composed = (!name.is_ascii()).then(|| nfkc(name));
    let mut normalized = String::with_capacity(name.len());
    for word in composed.as_deref().unwrap_or(name).split_whitespace() {
        normalized.extend((!normalized.is_empty()).then_some(' '));
        normalized += word.strip_suffix('.').filter(|stem| !stem.is_empty()).unwrap_or(word);
    }
    normalized
}

/// Spreadsheets also change case, drop leading zeros and add ".0".
pub fn loosely(name: &str) -> String {
    let name = normalized(name);
    let number = name.parse::<f64>().ok().filter(|number| number.abs() < 1e15);
    number.map_or_else(|| name.to_lowercase(), |number| number.to_string())
}
