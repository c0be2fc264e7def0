//! What the command takes. The comments here are its help.

use std::path::PathBuf;

use clap::{Args, Parser};
use optnet::{Algorithm, Params};

use crate::budget::Question;
use crate::input::Files;

/// Which links, within a budget, make all trips shortest?
#[derive(Parser)]
#[command(
    name = "optnet",
    version,
    after_help = "Example: optnet solve towns.csv roads.csv --budget 500 --out plan.geojson"
)]
pub enum Command {
    /// Find the best plan for a budget, and print what to build
    Solve(Solve),
    /// Find the best plan for every budget, and print a CSV row for each
    Curve(Curve),
    /// Write a network in another format
    Convert(Convert),
    /// Print how the tables are read, as JSON to correct and give to --mapping
    Mapping(Files),
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub question: Question,
    /// Print the solution as JSON
    #[arg(long)]
    pub json: bool,
    /// Write the network with its plan: .json, .csv, .zip, .geojson or .graphml; or its model: .lp
    #[arg(short, long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Solve each file on its own, on all cores, and print a CSV row for each
    #[arg(long, conflicts_with = "json")]
    pub each: bool,
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub search: Search,
}

#[derive(Args)]
pub struct Curve {
    /// Let budgets count links, and not their cost
    #[arg(long)]
    pub count_links: bool,
    /// Print the frontier as JSON
    #[arg(long)]
    pub json: bool,
    /// Write the rows to a .csv file
    #[arg(short, long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub search: Search,
}

#[derive(Args)]
pub struct Convert {
    /// The file to write: .json, .csv, .zip, .geojson, .graphml, or .lp, which needs a budget
    #[arg(short, long, value_name = "FILE")]
    pub out: PathBuf,
    #[command(flatten)]
    pub question: Question,
    #[command(flatten)]
    pub files: Files,
}

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct Search {
    /// Its name, or the paper's number from 1 to 8
    #[arg(short, long, default_value = "auto", value_name = "NAME")]
    pub algorithm: Algorithm,
    /// How long a search may take [default: 60]
    #[arg(short, long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<f64>,
    /// For its random choices [default: 0]
    #[arg(long)]
    seed: Option<u64>,
    /// Any other parameters, such as '{"window": 3}'
    #[arg(long, value_name = "JSON")]
    params: Option<String>,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&seconds| seconds >= 0.0).ok_or("it must be a number of seconds, zero or more")
}

impl Search {
    pub fn params(&self) -> optnet::Result<Params> {
        let given = Params::from_json(self.params.as_deref().unwrap_or("{}"))?;
        Ok(Params {
            time_limit: self.time_limit.unwrap_or(given.time_limit),
            seed: self.seed.unwrap_or(given.seed),
            ..given
        })
    }
}
