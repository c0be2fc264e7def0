//! A file, as it comes in or goes out.

use crate::error::{Error, Result};
use crate::network::MAX_BYTES;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

pub(crate) fn check_size(name: &str, bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES {
        return Err(Error::new(name, format!("it is too large: the limit is {} MB", MAX_BYTES >> 20)));
    }
    Ok(())
}
