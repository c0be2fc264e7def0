//! Writes to stdout, and to files by their extension.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use optnet::{File, Format, Params};
use serde::Serialize;
use serde_json::Value;

use crate::input::{Files, Input};

/// A reader that has seen enough, as `head` does, is no error.
pub fn print(text: &str) -> Result<()> {
    let outcome = std::io::stdout().write_all(text.as_bytes());
    outcome.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) }).context("stdout")
}

pub fn print_json(value: &impl Serialize) -> Result<()> {
    print(&(serde_json::to_string(value)? + "\n"))
}

/// For other programs, and so with no byte-order mark. Only what a spreadsheet would run gets an apostrophe.
pub fn csv(rows: &[Vec<Value>]) -> Result<String> {
    let cell = |value: &Value| match value {
        Value::Null => String::new(),
        Value::String(text) if text.trim_start().starts_with(['=', '+', '-', '@']) => format!("'{text}"),
        Value::String(text) => text.clone(),
        number => number.to_string().trim_end_matches(".0").to_owned(),
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.iter().try_for_each(|row| writer.write_record(row.iter().map(cell)))?;
    Ok(String::from_utf8(writer.into_inner()?)?)
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Network(Format),
    ZippedCsv,
    Model,
}

/// A file to write. It is checked before the search, so that none is wasted.
pub struct Output {
    path: PathBuf,
    kind: Kind,
    inputs: Vec<PathBuf>,
    is_quiet: bool,
}

impl Output {
    pub fn new(path: &Path, files: &Files) -> Result<Self> {
        let kind = match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "json" => Kind::Network(Format::Json),
            "csv" => Kind::Network(Format::Csv),
            "geojson" => Kind::Network(Format::Geojson),
            "graphml" => Kind::Network(Format::Graphml),
            "zip" => Kind::ZippedCsv,
            "lp" => Kind::Model,
            _ => bail!("{}: its name must end in .json, .csv, .zip, .geojson, .graphml or .lp", path.display()),
        };
        let folder = path.parent().filter(|folder| *folder != Path::new(""));
        ensure!(folder.is_none_or(Path::is_dir), "{}: there is no such folder", path.display());
        let inputs = files.paths.iter().flat_map(|input| input.canonicalize()).collect();
        let output = Self { path: path.into(), kind, inputs, is_quiet: files.quiet };
        output.check_is_no_input(path)?;
        Ok(output)
    }

    pub fn for_table(path: &Path, files: &Files) -> Result<Self> {
        let is_csv = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("csv"));
        ensure!(is_csv, "{}: this is a table, so its name must end in .csv", path.display());
        Self::new(path, files)
    }

    pub fn write_table(&self, rows: &[Vec<Value>]) -> Result<()> {
        self.save(&[(self.path.clone(), csv(rows)?.into())])
    }

    /// Only a model needs the `question`: a budget, and its kind.
    pub fn write(
        &self,
        input: &Input,
        chosen: Option<&[usize]>,
        question: impl FnOnce() -> Result<(f64, Params)>,
    ) -> Result<()> {
        let files = |format: Format| input.naming_files(optnet::write(&input.network, format, chosen));
        let contents = match self.kind {
            Kind::Network(format) => files(format)?.into_iter().map(|file| self.placed(file)).collect(),
            Kind::ZippedCsv => vec![(self.path.clone(), optnet::zip(&files(Format::Csv)?)?)],
            Kind::Model => {
                let (budget, params) = question()?;
                vec![(self.path.clone(), input.naming_files(optnet::to_lp(&input.network, budget, &params))?.into())]
            }
        };
        self.save(&contents)
    }

    /// Of CSV's several tables, the links get the name that was asked for, and the others go beside them.
    fn placed(&self, File { name, bytes }: File) -> (PathBuf, Vec<u8>) {
        let table =
            name.rsplit('-').next().filter(|table| self.kind == Kind::Network(Format::Csv) && *table != "links.csv");
        let stem = self.path.file_stem().unwrap_or_default().to_string_lossy();
        (table.map_or_else(|| self.path.clone(), |table| self.path.with_file_name(format!("{stem}-{table}"))), bytes)
    }

    fn save(&self, contents: &[(PathBuf, Vec<u8>)]) -> Result<()> {
        contents.iter().try_for_each(|(path, _)| self.check_is_no_input(path))?;
        for (path, bytes) in contents {
            std::fs::write(path, bytes).with_context(|| path.display().to_string())?;
            if *path != self.path && !self.is_quiet {
                eprintln!("note: also wrote {}", path.display());
            }
        }
        Ok(())
    }

    fn check_is_no_input(&self, path: &Path) -> Result<()> {
        let is_input = path.canonicalize().is_ok_and(|path| self.inputs.contains(&path));
        ensure!(
            !is_input,
            "{}: it is one of the files to read, and would be lost; choose another name",
            path.display()
        );
        Ok(())
    }
}
