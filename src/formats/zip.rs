//! Zip archives: written, since some browsers save only one download at a time, and unpacked within a limit.

use std::borrow::Cow;
use std::io::Write;

use miniz_oxide::DataFormat;
use miniz_oxide::deflate::compress_to_vec;
use rawzip::time::UtcDateTime;
use rawzip::{
    CompressionMethod, DataDescriptorOutput, ZipArchive, ZipArchiveEntryWayfinder, ZipArchiveWriter, ZipSliceArchive,
    crc32,
};

use super::File;
use super::inflate::{Fault, inflated};
use crate::error::{Error, Result};
use crate::network::check_count;

/// 1 January 1980. Without a date, a file gets a day 0 of month 0.
const FIRST_ZIP_DAY: i64 = 315_532_800;
const MAX_ENTRIES: usize = 10_000;

/// The files as one zip archive. [`read`](super::read) opens one too.
///
/// ```
/// # use optnet::{File, Format, ReadOptions, grid, read, write, zip};
/// let archive = File { name: "grid.zip".into(), bytes: zip(&write(&grid(1)?, Format::Csv, None)?)? };
/// assert_eq!(read(&[archive], &ReadOptions::default())?.network.links.len(), 6);
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn zip(files: &[File]) -> Result<Vec<u8>> {
    archive_of(files, CompressionMethod::DEFLATE, |bytes| compress_to_vec(bytes, 6).into())
}

/// The same, not compressed.
pub fn stored(files: &[File]) -> Result<Vec<u8>> {
    archive_of(files, CompressionMethod::STORE, |bytes| bytes.into())
}

fn archive_of(files: &[File], method: CompressionMethod, compress: fn(&[u8]) -> Cow<[u8]>) -> Result<Vec<u8>> {
    let write = || -> Result<Vec<u8>, rawzip::Error> {
        let mut archive = ZipArchiveWriter::new(Vec::new());
        for File { name, bytes } in files {
            let file = archive.new_file(name.as_str()).last_modified(UtcDateTime::from_unix(FIRST_ZIP_DAY));
            let (mut entry, _) = file.compression_method(method).start()?;
            entry.write_all(&compress(bytes))?;
            entry.finish(DataDescriptorOutput::new(crc32(bytes), bytes.len() as u64))?;
        }
        archive.finish()
    };
    write().map_err(|error| Error::new("files", error))
}

pub struct Archive<'a> {
    name: &'a str,
    zip: ZipSliceArchive<&'a [u8]>,
    pub entries: Vec<Entry>,
}

pub struct Entry {
    /// With forward slashes.
    pub path: String,
    wayfinder: ZipArchiveEntryWayfinder,
    is_stored: bool,
    checksum: u32,
}

/// How many bytes may be unpacked, from several archives together.
pub struct Room {
    limit: usize,
    left: usize,
}

impl Room {
    pub fn new(limit: usize) -> Self {
        Self { limit, left: limit }
    }

    pub fn left(&self) -> usize {
        self.left
    }

    pub fn take(&mut self, name: &str, bytes: usize) -> Result<()> {
        self.left = self.left.checked_sub(bytes).ok_or_else(|| self.refusal(name))?;
        Ok(())
    }

    fn refusal(&self, name: &str) -> Error {
        Error::new(name, format!("it unpacks to more than the limit of {} MB", self.limit >> 20))
    }
}

fn damaged(name: &str) -> Error {
    Error::new(name, "the archive is damaged or locked; unpack it, and open its files")
}

impl<'a> Archive<'a> {
    pub fn recognises(bytes: &[u8]) -> bool {
        bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
    }

    pub fn open(File { name, bytes }: &'a File) -> Result<Self> {
        let zip = ZipArchive::from_slice(bytes.as_slice()).map_err(|_| damaged(name))?;
        let (mut entries, mut listed) = (Vec::new(), zip.entries());
        while let Some(entry) = listed.next_entry().map_err(|_| damaged(name))? {
            check_count("files", entries.len() + 1, MAX_ENTRIES).map_err(|error| Error::new(name, error.cause))?;
            entries.push(Entry {
                path: String::from_utf8_lossy(entry.file_path().as_ref()).replace('\\', "/"),
                wayfinder: entry.wayfinder(),
                is_stored: entry.compression_method() == CompressionMethod::STORE,
                checksum: entry.crc32(),
            });
        }
        Ok(Self { name, zip, entries })
    }

    pub fn find(&self, path: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.path.eq_ignore_ascii_case(path))
    }

    /// A size that an entry claims is believed only when it is too large.
    pub fn check_claims<'e>(&self, entries: impl Iterator<Item = &'e Entry>, room: &Room) -> Result<()> {
        let claimed = entries.fold(0_u64, |sum, entry| sum.saturating_add(entry.wayfinder.uncompressed_size_hint()));
        if claimed > room.left as u64 { Err(room.refusal(self.name)) } else { Ok(()) }
    }

    pub fn unpack(&self, entry: &Entry, room: &mut Room) -> Result<Vec<u8>> {
        self.check_claims([entry].into_iter(), room)?;
        let packed = self.zip.get_entry(entry.wayfinder).map_err(|_| damaged(self.name))?.data();
        let bytes = if entry.is_stored {
            packed.to_vec()
        } else {
            inflated(packed, DataFormat::Raw, room.left).map_err(|fault| match fault {
                Fault::TooLarge => room.refusal(self.name),
                Fault::Damaged => damaged(self.name),
            })?
        };
        room.take(self.name, bytes.len())?;
        if crc32(&bytes) == entry.checksum { Ok(bytes) } else { Err(damaged(self.name)) }
    }
}
