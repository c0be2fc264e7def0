//! Compresses one wasm module with LZMA, which is a quarter tighter than the gzip that browsers unpack themselves.
//! The other module is its dictionary, as they share much code. The output starts with LZMA's byte of properties, and
//! the size in four bytes.

use std::io::Write;

use lzma_rust2::{LzmaOptions, LzmaWriter};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [path, dictionary] = arguments.as_slice() else { return Err("usage: optnet-compress FILE DICTIONARY".into()) };
    let (bytes, dictionary) = (std::fs::read(path)?, std::fs::read(dictionary)?);
    let mut options = LzmaOptions::with_preset(6);
    // Wasm's instructions are not aligned.
    (options.lc, options.pb, options.nice_len) = (4, 0, 273);
    options.dict_size = u32::try_from(bytes.len() + dictionary.len())?;
    options.preset_dict = Some(dictionary);
    let header = [&[options.get_props()][..], &u32::try_from(bytes.len())?.to_le_bytes()].concat();
    let mut writer = LzmaWriter::new_no_header(header, &options, false)?;
    writer.write_all(&bytes)?;
    Ok(std::fs::write(format!("{path}.lzma"), writer.finish()?)?)
}
