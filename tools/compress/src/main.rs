//! Compresses a file with LZMA, which packs wasm a quarter tighter than the gzip that browsers unpack themselves.

use std::io::Write;

use lzma_rust2::{LzmaOptions, LzmaWriter};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: optnet-compress FILE")?;
    let bytes = std::fs::read(&path)?;
    let mut options = LzmaOptions::with_preset(6);
    // Wasm's instructions are not aligned, and the window need be no larger than the file.
    (options.lc, options.pb, options.nice_len, options.dict_size) = (4, 0, 273, u32::try_from(bytes.len())?);
    let mut writer = LzmaWriter::new_use_header(Vec::new(), &options, Some(bytes.len() as u64))?;
    writer.write_all(&bytes)?;
    Ok(std::fs::write(format!("{path}.lzma"), writer.finish()?)?)
}
