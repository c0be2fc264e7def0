//! Names and numbers for a terminal.

/// A name must not steer the terminal, or break a row.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// To six digits, but a whole number in full.
pub fn figure(value: f64) -> String {
    let decimals = if value == 0.0 { 0.0 } else { (5.0 - value.abs().log10().floor()).max(0.0) };
    let text = format!("{value:.*}", decimals as usize);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}
