//! A network as text for a link: its JSON, compressed with zlib, in URL-safe base64.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::DataFormat;
use miniz_oxide::deflate::compress_to_vec_zlib;

use super::inflate::{Fault, inflated};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::network::{MAX_BYTES, Network};

/// The network as short text that is safe in a URL.
///
/// ```
/// # use optnet::{grid, pack};
/// println!("index.html#network={}", pack(&grid(1)?));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn pack(network: &Network) -> String {
    let mut network = network.clone();
    network.lower_version();
    URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(network.to_json().as_bytes(), 9))
}

/// The reverse of [`pack`]. zlib's checksum tells a damaged link from a whole one.
///
/// ```
/// # use optnet::{grid, pack, unpack};
/// assert_eq!(unpack(&pack(&grid(1)?))?, grid(1)?);
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn unpack(text: &str) -> Result<Network> {
    let network = Network::from_json_within_limits(&json_of(text)?)?;
    Document::new(&network)?;
    Ok(network)
}

/// The JSON in a shared link, if the text is one: alone, in a sentence, in an embed's code or in a shortcut file.
pub(super) fn json_in_link(text: &str) -> Option<Result<String>> {
    let (before, packed) = text.split_once("#network=")?;
    let is_on_first_line = !before.trim().trim_start_matches("[InternetShortcut]").trim().contains('\n');
    let is_packed = |c: char| c.is_ascii_alphanumeric() || "-_".contains(c);
    let up_to = |ends: &dyn Fn(char) -> bool| json_of(packed.split(ends).next().unwrap_or_default());
    let read = || up_to(&|c| !is_packed(c)).or_else(|_| up_to(&|c| !is_packed(c) && !c.is_whitespace()));
    let is_other_markup = before.starts_with('<') && before.contains('>');
    (is_on_first_line && !is_other_markup).then(read)
}

/// The JSON in a page that was saved with its network, if the text is one.
pub(super) fn json_in_page(text: &str) -> Option<&str> {
    let (_, rest) = text.strip_prefix("<!")?.split_once(r#"<script type="application/json" id="document">"#)?;
    rest.split('<').next().filter(|json| !json.is_empty())
}

fn json_of(text: &str) -> Result<String> {
    let damaged = || Error::new("link", "it is cut short or damaged; ask for the whole link again, or for a file");
    // Mail wraps long links, and a sentence may end right after one.
    let text: String = text.trim_end_matches(['.', ',', ')', '>', '=']).split_whitespace().collect();
    let packed = URL_SAFE_NO_PAD.decode(text).map_err(|_| damaged())?;
    let json = inflated(&packed, DataFormat::Zlib, MAX_BYTES).map_err(|fault| match fault {
        Fault::TooLarge => Error::new("link", format!("it unpacks to more than the limit of {} MB", MAX_BYTES >> 20)),
        Fault::Damaged => damaged(),
    })?;
    String::from_utf8(json).map_err(|_| damaged())
}
