//! A file, as it comes in or goes out.

use crate::error::{Error, Result};
use crate::network::MAX_BYTES;

/// A file's name and content.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    /// Errors quote it, and a name like `od.csv` marks a table as demand.
    pub name: String,
    /// In any common text encoding.
    pub bytes: Vec<u8>,
}

impl File {
    /// In lower case, without its dot.
    pub(crate) fn ending(&self) -> String {
        ending_of(&self.name)
    }
}

pub(super) fn ending_of(name: &str) -> String {
    name.rsplit_once('.').map(|(_, ending)| ending.to_lowercase()).unwrap_or_default()
}

pub(crate) fn check_size(name: &str, bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES {
        return Err(Error::new(name, format!("it is too large: the limit is {} MB", MAX_BYTES >> 20)));
    }
    Ok(())
}
