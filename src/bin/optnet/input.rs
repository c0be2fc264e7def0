//! Reads files as the page does.

use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use clap::{Args, ValueEnum};
use optnet::{Assumptions, File, Link, LinkMeaning, MAX_BYTES, Mapping, Network, ReadOptions};
use serde_json::Value;

use crate::text::printable;

/// A shapefile is named by its `.shp` alone.
const SHAPEFILE_PARTS: [&str; 3] = ["dbf", "prj", "cpg"];

#[derive(Args)]
pub struct Files {
    /// The files of one network, in any format that the page reads, or a share link; - is stdin
    #[arg(required = true, value_name = "FILE")]
    pub paths: Vec<PathBuf>,
    /// What links with no status are
    #[arg(long, value_enum, default_value_t = Links::Candidate, help_heading = "Reading")]
    pub links: Links,
    /// Keep nodes with no trips as towns, which must be joined
    #[arg(long, help_heading = "Reading")]
    pub no_junctions: bool,
    /// Read tables as this file says; see `optnet mapping`
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    pub mapping: Option<PathBuf>,
    /// Print no warnings
    #[arg(short, long, help_heading = "Reading")]
    pub quiet: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Links {
    /// They may be built
    Candidate,
    /// They are there already, and new ones are proposed
    Existing,
    /// They are roads, 2.5 times as long until they are built
    Slow,
}

pub struct Input {
    /// Of all its files, for messages.
    pub name: String,
    pub network: Network,
    /// The doubts come first.
    pub warnings: Vec<String>,
    doubt_count: usize,
    is_native: bool,
    has_ids: bool,
}

impl Input {
    pub fn read(paths: &[PathBuf], how: &Files) -> Result<Self> {
        let name = paths.iter().map(|path| name_of(path)).collect::<Vec<_>>().join(", ");
        let mut mapping = given_mapping(how)?;
        mapping.identify_links = true;
        let mut assumptions = Assumptions::default();
        assumptions.junctions = !how.no_junctions;
        assumptions.links = match how.links {
            Links::Candidate => LinkMeaning::Candidate,
            Links::Existing => LinkMeaning::Existing,
            Links::Slow => LinkMeaning::Slow,
        };
        let read = optnet::read_with_mapping(&files_at(paths)?, &ReadOptions::default(), &mapping);
        let full = read.and_then(|full| full.assuming(assumptions)).map_err(|error| naming(error, paths, &name))?;
        let (is_native, doubt_count) = (full.reading.tables.is_empty(), full.doubts.len());
        let has_ids = full.reading.network.links.iter().any(has_id);
        Ok(Self {
            has_ids,
            name,
            network: full.reading.network,
            warnings: full.reading.warnings,
            doubt_count,
            is_native,
        })
    }

    /// Also prints the warnings.
    pub fn read_aloud(files: &Files) -> Result<Self> {
        let input = Self::read(&files.paths, files)?;
        for (at, warning) in input.warnings.iter().enumerate().filter(|_| !files.quiet) {
            eprintln!("{}: {}", if at < input.doubt_count { "warning" } else { "note" }, printable(warning));
        }
        Ok(input)
    }

    /// For the errors of what knows the network, but not its files.
    pub fn naming_files<T>(&self, outcome: optnet::Result<T>) -> Result<T> {
        outcome.with_context(|| self.name.clone())
    }

    /// Its id, or else its row number, after a # if others have ids. One that was proposed, or came from a matrix, has neither.
    pub fn link_id(&self, link: usize) -> Option<String> {
        let own = &self.network.links[link];
        let id = own.source_id().or_else(|| self.is_native.then(|| (link + 1).to_string()))?;
        Some(if self.has_ids && !has_id(own) { format!("#{id}") } else { id })
    }
}

fn has_id(link: &Link) -> bool {
    let row = link.extra.get("data").and_then(|data| data.get("row")).map(Value::to_string);
    link.source_id().is_some_and(|id| Some(id) != row)
}

/// How the tables would be read.
pub fn mapping(files: &Files) -> Result<Mapping> {
    let (contents, options) = (files_at(&files.paths)?, ReadOptions::default());
    Ok(if files.mapping.is_some() {
        optnet::read_with_mapping(&contents, &options, &given_mapping(files)?)?.mapping
    } else {
        optnet::infer_mapping(&contents, &options)?
    })
}

fn given_mapping(files: &Files) -> Result<Mapping> {
    let Some(path) = &files.mapping else { return Ok(Mapping::default()) };
    let bytes = bytes_at(path)?;
    serde_json::from_slice(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes)).with_context(|| name_of(path))
}

/// The readers know a file without its folders.
fn naming(mut error: optnet::Error, paths: &[PathBuf], name: &str) -> anyhow::Error {
    let Some(path) = paths.iter().find(|path| error.place.contains(&file_name(path))) else {
        return anyhow!("{name}: {error}");
    };
    if let Some(rest) = error.place.strip_prefix(&file_name(path)) {
        error.place = name_of(path) + rest;
    }
    error.into()
}

fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

fn share_link(path: &Path) -> Option<&str> {
    path.to_str().filter(|text| text.contains("#network="))
}

pub fn name_of(path: &Path) -> String {
    let other = if is_stdin(path) { Some("stdin") } else { share_link(path).map(|_| "link") };
    other.map_or_else(|| path.display().to_string(), str::to_owned)
}

/// Without its folders, as in the page: a name says what a table lists, and a folder's must not.
fn file_name(path: &Path) -> String {
    name_of(path.file_name().map_or(path, Path::new))
}

fn files_at(paths: &[PathBuf]) -> Result<Vec<File>> {
    let shapes = paths.iter().filter(|path| path.extension().is_some_and(|ending| ending == "shp"));
    let parts = shapes.flat_map(|path| SHAPEFILE_PARTS.map(|ending| path.with_extension(ending)));
    let all = paths.iter().cloned().chain(parts.filter(|part| part.is_file() && !paths.contains(part)));
    all.map(|path| Ok(File { name: file_name(&path), bytes: bytes_at(&path)? })).collect()
}

fn bytes_at(path: &Path) -> Result<Vec<u8>> {
    if let Some(link) = share_link(path) {
        return Ok(link.into());
    }
    let mut bytes = Vec::new();
    let mut read = |source: &mut dyn Read| source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
    let outcome = if is_stdin(path) {
        read(&mut std::io::stdin())
    } else {
        std::fs::File::open(path).and_then(|mut file| read(&mut file))
    };
    outcome.with_context(|| name_of(path))?;
    ensure!(bytes.len() <= MAX_BYTES, "{}: it is larger than the limit of {} MB", name_of(path), MAX_BYTES >> 20);
    Ok(bytes)
}
