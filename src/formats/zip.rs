//! Several tables as one zip archive, since some browsers save only one download at a time.

use std::io::Write;

use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use rawzip::time::UtcDateTime;
use rawzip::{CompressionMethod, DataDescriptorOutput, ZipArchive, ZipArchiveWriter, crc32};

use super::File;
use crate::error::{Error, Result};
use crate::network::MAX_BYTES;

/// 1 January 1980. Without a date, a file gets a day 0 of month 0.
const FIRST_ZIP_DAY: i64 = 315_532_800;
const MOST_TABLES: usize = 100;

/// The files as one zip archive. [`read`](super::read) opens one that holds CSV files.
///
/// ```
/// # use optnet::{File, Format, ReadOptions, grid, read, write, zip};
/// let archive = File { name: "grid.zip".into(), bytes: zip(&write(&grid(1)?, Format::Csv, None)?)? };
/// assert_eq!(read(&[archive], &ReadOptions::default())?.network.links.len(), 6);
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn zip(files: &[File]) -> Result<Vec<u8>> {
    let write = || -> Result<Vec<u8>, rawzip::Error> {
        let mut archive = ZipArchiveWriter::new(Vec::new());
        for File { name, bytes } in files {
            let file = archive.new_file(name.as_str()).last_modified(UtcDateTime::from_unix(FIRST_ZIP_DAY));
            let (mut entry, _) = file.compression_method(CompressionMethod::DEFLATE).start()?;
            entry.write_all(&compress_to_vec(bytes, 6))?;
            entry.finish(DataDescriptorOutput::new(crc32(bytes), bytes.len() as u64))?;
        }
        archive.finish()
    };
    write().map_err(|error| Error::new("files", error))
}

/// The files in `file`, if it is an archive of CSV files alone.
pub fn tables_in(file: &File) -> Result<Option<Vec<File>>> {
    let archive = Some(&file.bytes).filter(|bytes| bytes.starts_with(b"PK")).map(ZipArchive::from_slice);
    let Some(Ok(archive)) = archive else { return Ok(None) };
    let damaged = || Error::new(&file.name, "the archive is damaged or locked; unpack it, and open its files");
    let too_large = || Error::new(&file.name, format!("it unpacks to more than the limit of {} MB", MAX_BYTES >> 20));
    let mut tables = Vec::new();
    let mut room = MAX_BYTES;
    let mut entries = archive.entries();
    while let Some(entry) = entries.next_entry().map_err(|_| damaged())? {
        let path = String::from_utf8_lossy(entry.file_path().as_ref()).into_owned();
        let name = path.rsplit(['/', '\\']).next().unwrap_or_default();
        // Folders, and what macOS adds for its own use.
        if name.is_empty() || name.starts_with('.') {
            continue;
        }
        let is_table = name.rsplit_once('.').is_some_and(|(_, ending)| ending.eq_ignore_ascii_case("csv"));
        if !is_table || tables.len() == MOST_TABLES {
            return Ok(None);
        }
        let packed = archive.get_entry(entry.wayfinder()).map_err(|_| damaged())?.data();
        let bytes = if entry.compression_method() == CompressionMethod::STORE {
            packed.to_vec()
        } else {
            decompress_to_vec_with_limit(packed, room)
                .map_err(|error| if error.status == TINFLStatus::HasMoreOutput { too_large() } else { damaged() })?
        };
        room = room.checked_sub(bytes.len()).ok_or_else(too_large)?;
        if crc32(&bytes) != entry.crc32() {
            return Err(damaged());
        }
        tables.push(File { name: name.to_owned(), bytes });
    }
    Ok(Some(tables).filter(|tables| !tables.is_empty()))
}
