//! The apostrophe that keeps a cell of CSV text.

use super::vocabulary::is_total;

/// Whether text must follow an apostrophe to stay what it is: a formula for a spreadsheet, or a
/// comment, a total or mere padding for a reader.
pub fn needs_guard(text: &str) -> bool {
    let rest = text.trim_start_matches('\'');
    rest.starts_with(['=', '+', '-', '@', '#', '%', '/'])
        || rest.starts_with("sep=")
        || rest.trim() != rest
        || is_total(rest)
}
