//! The one error type: bad input, with its place and its cause.

use std::fmt::Display;

use serde::Deserialize;
use serde::de::DeserializeOwned;

/// Bad input. It reads like `links[3]: no node has the id "x"`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {cause}")]
pub struct Error {
    /// A field, an argument, or a file and line.
    pub place: String,
    /// What is wrong there.
    pub cause: String,
}

/// The result of anything that takes input.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn new(place: impl Display, cause: impl Display) -> Self {
        Self { place: place.to_string(), cause: cause.to_string() }
    }

    /// The same error, seen from the file or argument that holds its place.
    pub(crate) fn within(self, outer: impl Display) -> Self {
        Self::new(format!("{outer}, {}", self.place), self.cause)
    }
}

/// Each value of JSON takes far more memory than its text.
const MAX_VALUES: usize = 12_000_000;

pub(crate) fn check_value_count(count: usize, whole: &str) -> Result<()> {
    if count > MAX_VALUES {
        return Err(Error::new(whole, format!("it is too large: the limit is {MAX_VALUES} values")));
    }
    Ok(())
}

/// Parses JSON, with errors that name the field. `whole` is the name of the value itself.
pub(crate) fn parse_json<T: DeserializeOwned>(text: &str, whole: &str) -> Result<T> {
    if text.len() > MAX_VALUES {
        check_value_count(text.bytes().filter(|byte| b",[{".contains(byte)).count(), whole)?;
    }
    parse_counted_json(text, whole)
}

/// The same, for text whose size has been checked.
pub(crate) fn parse_counted_json<'a, T: Deserialize<'a>>(text: &'a str, whole: &str) -> Result<T> {
    // Tracking the path is slow, so only a failed parse is run again with it.
    serde_json::from_str(text).map_err(|plain| {
        let tracked = serde_path_to_error::deserialize::<_, T>(&mut serde_json::Deserializer::from_str(text));
        match tracked {
            Err(error) if plain.is_data() => {
                let path = error.path().to_string();
                let is_inner = path == "." || path.starts_with('[');
                let place = if is_inner { format!("{whole}{}", path.trim_start_matches('.')) } else { path };
                Error::new(place, in_plain_words(&plain))
            }
            _ => Error::new(format!("line {}", plain.line()), format!("not valid JSON: {}", in_plain_words(&plain))),
        }
    })
}

/// Parses an object of options. Its fields are named after it, as in `params.seed`.
pub(crate) fn parse_options<T: DeserializeOwned>(text: &str, name: &str) -> Result<T> {
    parse_json(text, name).map_err(|error| {
        let place = if error.place == name { error.place } else { format!("{name}.{}", error.place) };
        Error::new(place, error.cause.replace("unknown field", "unknown parameter"))
    })
}

fn in_plain_words(error: &serde_json::Error) -> String {
    const WORDS: [(&str, &str); 10] = [
        ("invalid type:", "found"),
        ("invalid value:", "found"),
        ("expected f64", "expected a finite number"),
        ("expected u64", "expected a whole number, zero or more"),
        ("expected u32", "expected a whole number, zero or more"),
        ("expected usize", "expected a whole number, zero or more"),
        ("expected a sequence", "expected a list"),
        ("unknown variant", "unknown value"),
        ("EOF while parsing", "the text ends in the middle of"),
        ("recursion limit exceeded", "it is nested too deeply"),
    ];
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
    WORDS.iter().fold(excerpt_of(message, 300), |text, (serde, plain)| text.replace(serde, plain))
}

/// Users' text for a message: quoted, and cut if long.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt_of(text, 60))
}

fn excerpt_of(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
