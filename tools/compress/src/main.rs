//! Compresses the two wasm modules for the page.

use std::io::Write;
use std::num::NonZero;

use lzma_rust2::{LzmaOptions, LzmaWriter};

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// Browsers unpack gzip themselves, and Zopfli writes it a twentieth tighter than zlib.
fn gzip(bytes: &[u8]) -> Outcome<Vec<u8>> {
    let options = zopfli::Options { iteration_count: NonZero::new(3).ok_or("no rounds")?, ..Default::default() };
    let mut packed = Vec::new();
    zopfli::compress(options, zopfli::Format::Gzip, bytes, &mut packed)?;
    Ok(packed)
}

/// A quarter tighter than gzip. The other module is the dictionary, as they share much code. The output starts with
/// LZMA's byte of properties, and the size in four bytes.
fn lzma(bytes: &[u8], dictionary: Vec<u8>) -> Outcome<Vec<u8>> {
    let mut options = LzmaOptions::with_preset(6);
    // Wasm's instructions are not aligned.
    (options.lc, options.pb, options.nice_len) = (4, 0, 273);
    options.dict_size = u32::try_from(bytes.len() + dictionary.len())?;
    options.preset_dict = Some(dictionary);
    let header = [&[options.get_props()][..], &u32::try_from(bytes.len())?.to_le_bytes()].concat();
    let mut writer = LzmaWriter::new_no_header(header, &options, false)?;
    writer.write_all(bytes)?;
    Ok(writer.finish()?)
}

fn main() -> Outcome<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (path, packed) = match arguments.as_slice() {
        [path] => (format!("{path}.gz"), gzip(&std::fs::read(path)?)?),
        [path, dictionary] => (format!("{path}.lzma"), lzma(&std::fs::read(path)?, std::fs::read(dictionary)?)?),
        _ => return Err("usage: optnet-compress FILE [DICTIONARY]".into()),
    };
    Ok(std::fs::write(path, packed)?)
}
