//! Decompresses within a limit, and takes much memory only for what is known to be within it.

use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZFlush, MZStatus};

/// Up to this size, output is kept before its end is known.
const UNCOUNTED: usize = 32 << 20;

pub enum Fault {
    TooLarge,
    Damaged,
}

pub fn inflated(packed: &[u8], format: DataFormat, limit: usize) -> Result<Vec<u8>, Fault> {
    let (mut bytes, mut size) = (Vec::new(), 0);
    each_chunk(packed, format, |chunk| {
        size += chunk.len();
        bytes.extend_from_slice(if size <= UNCOUNTED { chunk } else { &[] });
        size <= limit
    })?;
    if size > UNCOUNTED {
        bytes = Vec::with_capacity(size);
        each_chunk(packed, format, |chunk| {
            bytes.extend_from_slice(chunk);
            true
        })?;
    }
    Ok(bytes)
}

/// `take` returns whether there is room for more.
fn each_chunk(mut packed: &[u8], format: DataFormat, mut take: impl FnMut(&[u8]) -> bool) -> Result<(), Fault> {
    let (mut state, mut buffer) = (InflateState::new_boxed(format), vec![0; 1 << 16]);
    loop {
        let step = inflate(&mut state, packed, &mut buffer, MZFlush::None);
        packed = &packed[step.bytes_consumed..];
        if !take(&buffer[..step.bytes_written]) {
            return Err(Fault::TooLarge);
        }
        match step.status {
            Ok(MZStatus::StreamEnd) => return Ok(()),
            Ok(MZStatus::Ok) if step.bytes_consumed + step.bytes_written > 0 => {}
            _ => return Err(Fault::Damaged),
        }
    }
}
