//! A file's bytes as a stream, unpacked on the way if they are gzipped.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use flate2::bufread::MultiGzDecoder;

use super::faults::CUT_SHORT;
use crate::error::{Error, Result};
use crate::formats::zip::Room;

const MAX_UNPACKED_BYTES: u64 = 4 << 30;
/// The parsers hold one element at a time, and so none may be longer.
const MAX_ELEMENT_BYTES: usize = 16 << 20;
const BUFFER_BYTES: usize = 1 << 16;

pub fn is_gzipped(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x1f\x8b")
}

pub fn unpacked(bytes: &[u8]) -> Box<dyn Read + '_> {
    if is_gzipped(bytes) { Box::new(Limited(MultiGzDecoder::new(bytes), 0)) } else { Box::new(bytes) }
}

/// For a file that is not read as a stream. It is counted first, so that one past the limit takes no memory.
pub fn gunzip(name: &str, bytes: &[u8], room: &mut Room) -> Result<Vec<u8>> {
    let fault = |error: io::Error| Error::new(name, cause_of(&error));
    let size = io::copy(&mut unpacked(bytes).take(room.left() as u64 + 1), &mut io::sink()).map_err(fault)? as usize;
    room.take(name, size)?;
    let mut content = Vec::with_capacity(size);
    unpacked(bytes).read_to_end(&mut content).map_err(fault)?;
    Ok(content)
}

pub fn cause_of(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::UnexpectedEof => CUT_SHORT.to_owned(),
        ErrorKind::FileTooLarge => error.to_string(),
        _ => format!("it is damaged: {error}"),
    }
}

struct Limited<R>(R, u64);

impl<R: Read> Read for Limited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1 += count as u64;
        if self.1 > MAX_UNPACKED_BYTES {
            return Err(io::Error::new(ErrorKind::FileTooLarge, "it unpacks to more than the limit of 4 GB"));
        }
        Ok(count)
    }
}

/// Text without its byte order mark. The parser sets `pending` to 0 after each element.
pub fn elements<'a>(bytes: &'a [u8], pending: &'a Cell<usize>) -> io::Result<BufReader<impl Read + 'a>> {
    let mut reader = BufReader::with_capacity(BUFFER_BYTES, Elements { inner: unpacked(bytes), pending });
    if reader.fill_buf()?.starts_with("\u{feff}".as_bytes()) {
        reader.consume("\u{feff}".len());
    }
    Ok(reader)
}

struct Elements<'a, R> {
    inner: R,
    pending: &'a Cell<usize>,
}

impl<R: Read> Read for Elements<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.pending.set(self.pending.get() + count);
        if self.pending.get() > MAX_ELEMENT_BYTES {
            return Err(io::Error::new(ErrorKind::FileTooLarge, "one of its elements is too large"));
        }
        Ok(count)
    }
}
