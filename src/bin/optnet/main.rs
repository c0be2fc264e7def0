//! The `optnet` command. Results go to stdout, and all else to stderr.

mod arguments;
mod batch;
mod budget;
mod input;
mod output;
mod report;
mod running;
mod text;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use optnet::{Planner, Status};

use arguments::{Command, Convert, Curve, Solve};
use input::{Files, Input};
use output::Output;

/// After 1 for an error, and 2 for wrong arguments.
const NO_PLAN_FITS: u8 = 3;

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Solve(arguments) if arguments.each => batch::solve_each(&arguments),
        Command::Solve(arguments) => solve(&arguments),
        Command::Curve(arguments) => curve(&arguments),
        Command::Convert(arguments) => convert(&arguments),
        Command::Mapping(files) => mapping(&files),
    };
    match outcome {
        Ok(_) if running::is_interrupted() => running::EXIT_CODE.into(),
        Ok(code) => code,
        Err(error) => {
            eprintln!("error: {}", text::printable(&format!("{error:#}")));
            ExitCode::FAILURE
        }
    }
}

fn solve(Solve { files, question, search, json, out, .. }: &Solve) -> Result<ExitCode> {
    let output = out.as_deref().map(|path| Output::new(path, files)).transpose()?;
    let mut input = Input::read_aloud(files)?;
    let planner = input.naming_files(Planner::new(&input.network))?;
    let (budget, params) = question.resolve(&input, &planner, search.params()?)?;
    let mut solving = input.naming_files(planner.search(budget, search.algorithm, &params))?;
    running::stop_on_interrupt()?;
    running::with_progress(params.time_limit, |bar| {
        running::run(|seconds| {
            let is_over = solving.run_for(seconds);
            bar.tick(|| report::verdict(&solving.solution()));
            is_over
        });
    });
    let solution = solving.solution();
    let is_found = solution.status != Status::Infeasible;
    if *json {
        output::print_json(&report::with_link_ids(&solution, &input)?)?;
    } else if is_found {
        output::print(&report::plan(&input, &planner, &solution, &params)?)?;
    }
    if !is_found {
        eprintln!("{}: {}", input.name, text::printable(&solution.reason.unwrap_or_default()));
        return Ok(NO_PLAN_FITS.into());
    }
    if let Some(output) = output {
        budget::store(&mut input.network, budget, &params, &solution.links);
        output.write(&input, Some(&solution.links), || Ok((budget, params)))?;
    }
    Ok(ExitCode::SUCCESS)
}

fn curve(Curve { files, count_links, search, json, out }: &Curve) -> Result<ExitCode> {
    let output = out.as_deref().map(|path| Output::for_table(path, files)).transpose()?;
    let input = Input::read_aloud(files)?;
    let planner = input.naming_files(Planner::new(&input.network))?;
    let params = budget::counting(search.params()?, *count_links);
    let mut sweep = input.naming_files(planner.frontier_search(search.algorithm, &params))?;
    running::stop_on_interrupt()?;
    running::with_progress(params.time_limit, |bar| {
        running::run(|seconds| {
            bar.tick(String::new);
            sweep.run_for(seconds)
        });
    });
    let frontier = sweep.frontier();
    if frontier.points.is_empty() {
        let reason =
            planner.solve(f64::INFINITY, search.algorithm, &optnet::Params { time_limit: 0.0, ..params })?.reason;
        eprintln!("{}: {}", input.name, text::printable(reason.as_deref().unwrap_or("no plan was found in the time")));
        return Ok(NO_PLAN_FITS.into());
    }
    if !frontier.complete && !files.quiet {
        eprintln!("warning: the curve is not complete: there may be better plans, and more of them");
    }
    let rows = report::curve(&input, &planner, &frontier);
    if *json {
        output::print_json(&frontier)?;
    } else if output.is_none() {
        output::print(&output::csv(&rows)?)?;
    }
    output.map_or(Ok(()), |output| output.write_table(&rows))?;
    Ok(ExitCode::SUCCESS)
}

fn convert(Convert { files, question, out }: &Convert) -> Result<ExitCode> {
    let output = Output::new(out, files)?;
    let input = Input::read_aloud(files)?;
    let question = || {
        let planner = input.naming_files(Planner::new(&input.network))?;
        question.resolve(&input, &planner, optnet::Params::default())
    };
    output.write(&input, None, question)?;
    Ok(ExitCode::SUCCESS)
}

fn mapping(files: &Files) -> Result<ExitCode> {
    output::print(&(serde_json::to_string_pretty(&input::mapping(files)?)? + "\n"))?;
    Ok(ExitCode::SUCCESS)
}
