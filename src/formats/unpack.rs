//! Turns the files that were given into those to read: archives unpacked, and what is of no use left out.

use std::borrow::Cow;
use std::collections::HashSet;

use super::file::ending_of;
use super::table::{Origin, Table};
use super::zip::{Archive, Room};
use super::{File, check_size, counted, foreign, gmns, gtfs, osm, tntp, workbook};
use crate::error::{Error, Result};
use crate::network::{MAX_BYTES, check_count};

/// In an archive, files with any other ending are pictures, documents or programs.
const READABLE: &str = "csv tsv tab txt dat json geojson graphml xml kml kmz xlsx xlsm xls ods shp dbf prj cpg tntp tsp vrp edgelist edges zip osm pbf gz";
/// A workbook's cells take many times the size of its text.
const MAX_WORKBOOK_BYTES: usize = 50 << 20;
const MAX_FILES: usize = 200;
/// A workbook in an archive in an archive.
const MAX_DEPTH: usize = 3;

pub struct Unpacked<'a> {
    pub files: Vec<(Cow<'a, File>, Origin)>,
    pub sheets: Vec<Table>,
    left_out: Vec<String>,
    room: Room,
    workbook_room: Room,
}

fn is_of_no_use(name: &str, all: &[&str]) -> bool {
    gtfs::is_beside_feed(name, all) || gmns::is_beside_network(name, all) || tntp::is_result(name, all)
}

impl<'a> Unpacked<'a> {
    pub fn new(files: &'a [File]) -> Result<Self> {
        let (room, workbook_room) = (Room::new(MAX_BYTES), Room::new(MAX_WORKBOOK_BYTES));
        let mut unpacked = Self { files: Vec::new(), sheets: Vec::new(), left_out: Vec::new(), room, workbook_room };
        let names: Vec<&str> = files.iter().map(|file| file.name.as_str()).collect();
        for file in files {
            if is_of_no_use(&file.name, &names) {
                unpacked.left_out.push(file.name.clone());
            } else {
                unpacked.add(Cow::Borrowed(file), Origin::Chosen, 0)?;
            }
        }
        unpacked.files.sort_by(|a, b| a.0.name.cmp(&b.0.name));
        Ok(unpacked)
    }

    pub fn warning(&self) -> Option<String> {
        let first = self.left_out.iter().min()?;
        Some(format!(
            "Left out {} that the network does not need, such as {first}",
            counted(self.left_out.len(), "file")
        ))
    }

    fn add(&mut self, file: Cow<'a, File>, origin: Origin, depth: usize) -> Result<()> {
        let name = &file.name;
        check_size(name, file.bytes.len())?;
        check_count("files", self.files.len() + self.sheets.len() + 1, MAX_FILES)
            .map_err(|error| Error::new(name, error.cause))?;
        if workbook::is_xls(&file.bytes) {
            self.sheets.extend(workbook::read_xls(&file, &mut self.workbook_room)?);
            return Ok(());
        } else if osm::is_gzipped(&file.bytes) && !osm::recognises(&file.bytes) && depth < MAX_DEPTH {
            let bytes = osm::gunzip(name, &file.bytes, &mut self.room)?;
            let name = name.strip_suffix(".gz").unwrap_or(name).to_owned();
            return self.add(Cow::Owned(File { name, bytes }), origin, depth + 1);
        } else if !Archive::recognises(&file.bytes) {
            self.files.push((file, origin));
            return Ok(());
        } else if depth == MAX_DEPTH {
            return Err(Error::new(name, "it is nested too deeply; unpack it first"));
        }
        let archive = Archive::open(&file)?;
        foreign::refuse_document(name, |path| archive.find(path).is_some())?;
        let before = self.files.len() + self.sheets.len();
        if workbook::is_zipped_workbook(&archive) {
            self.sheets.extend(workbook::read_zipped(&file, &archive, &mut self.workbook_room)?);
        } else {
            self.add_entries(name, &archive, depth)?;
        }
        if self.files.len() + self.sheets.len() == before {
            return Err(Error::new(name, "it holds no table, map or graph that can be read"));
        }
        Ok(())
    }

    fn add_entries(&mut self, archive_name: &str, archive: &Archive, depth: usize) -> Result<()> {
        // Not folders, nor what macOS and Office add for their own use.
        let entries = archive.entries.iter().map(|entry| (entry.path.rsplit('/').next().unwrap_or_default(), entry));
        let mut entries: Vec<_> =
            entries.filter(|(name, _)| !name.is_empty() && !name.starts_with(['.', '~'])).collect();
        let is_prose = |name: &str| {
            ["readme", "licen", "copying", "metadata", "citation"]
                .iter()
                .any(|start| name.to_lowercase().starts_with(start))
        };
        let is_readable = |name: &str| READABLE.split(' ').any(|ending| ending == ending_of(name)) && !is_prose(name);
        // A lone file gets its own refusal, which says more.
        if entries.len() > 1 {
            entries.retain(|(name, _)| is_readable(name));
        }
        let names: Vec<&str> = entries.iter().take(MAX_FILES).map(|(name, _)| *name).collect();
        let origin = if entries.len() > 1 { Origin::CameAlong } else { Origin::Chosen };
        archive.check_claims(
            entries.iter().filter(|(name, _)| !is_of_no_use(name, &names)).map(|pair| pair.1),
            &self.room,
        )?;
        // Each KMZ holds a doc.kml, and folders may hold layers of one name.
        let has_namesakes = |name: &str| {
            let stem = |name: &'_ str| name.split('.').next().map(str::to_owned);
            let layer = || names.iter().filter(|other| stem(other) == stem(name));
            layer().collect::<HashSet<_>>().len() < layer().count()
        };
        for (name, entry) in entries {
            if is_of_no_use(name, &names) {
                self.left_out.push(name.to_owned());
            } else {
                let own_name = if name == "doc.kml" {
                    archive_name
                } else if has_namesakes(name) {
                    &entry.path
                } else {
                    name
                };
                let file = File { name: own_name.to_owned(), bytes: archive.unpack(entry, &mut self.room)? };
                self.add(Cow::Owned(file), origin, depth + 1)?;
            }
        }
        Ok(())
    }
}
