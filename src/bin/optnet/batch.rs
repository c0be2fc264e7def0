//! `solve --each`: many networks, one to a file.

use std::num::NonZero;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use anyhow::Result;
use indicatif::ProgressBar;
use optnet::{Params, Planner};
use serde_json::{Value, json};

use crate::arguments::Solve;
use crate::input::{Input, name_of};
use crate::output::{self, Output};
use crate::text::printable;
use crate::{report, running};

const COLUMNS: [&str; 12] = [
    "file",
    "status",
    "budget",
    "objective",
    "cost",
    "lower_bound",
    "gap",
    "seconds",
    "nodes",
    "links",
    "built",
    "message",
];
const STATUS: usize = 1;

type Row = Vec<Value>;

/// Rows come in the order of the files, each as soon as those before it have.
pub fn solve_each(arguments: &Solve) -> Result<ExitCode> {
    let paths = &arguments.files.paths;
    let output = arguments.out.as_deref().map(|path| Output::for_table(path, &arguments.files)).transpose()?;
    let params = arguments.search.params()?;
    let bar = running::progress_bar(paths.len() as u64, "{bar:24} {pos} of {len} files, {elapsed}");
    let show = |row: &Row| {
        if output.is_some() { Ok(()) } else { bar.suspend(|| output::print(&output::csv(std::slice::from_ref(row))?)) }
    };
    let mut rows = vec![COLUMNS.map(Value::from).to_vec()];
    running::stop_on_interrupt()?;
    show(&rows[0])?;

    let (next, (sender, finished)) = (AtomicUsize::new(0), mpsc::channel());
    std::thread::scope(|scope| -> Result<()> {
        for _ in 0..std::thread::available_parallelism().map_or(1, NonZero::get).min(paths.len()) {
            let (sender, next, params, bar) = (sender.clone(), &next, &params, &bar);
            let indices =
                std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&at| at < paths.len());
            scope.spawn(move || {
                indices.map(|at| (at, row_for(&paths[at], arguments, params, bar))).try_for_each(|row| sender.send(row))
            });
        }
        drop(sender);
        let mut waiting: Vec<Option<Row>> = vec![None; paths.len()];
        for (at, row) in finished {
            bar.inc(1);
            waiting[at] = Some(row);
            while let Some(row) = waiting.get_mut(rows.len() - 1).and_then(Option::take) {
                show(&row)?;
                rows.push(row);
            }
        }
        Ok(())
    })?;
    bar.finish_and_clear();
    output.map_or(Ok(()), |output| output.write_table(&rows))?;
    Ok(if rows.iter().any(|row| row[STATUS] == "error") { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

fn row_for(path: &PathBuf, arguments: &Solve, params: &Params, bar: &ProgressBar) -> Row {
    let unsolved = |status: &str, message: Value| {
        let mut row = vec![Value::Null; COLUMNS.len()];
        (row[0], row[STATUS], row[COLUMNS.len() - 1]) = (name_of(path).into(), status.into(), message);
        row
    };
    if running::is_interrupted() {
        return unsolved("skipped", Value::Null);
    }
    solved_row(path, arguments, params, bar).unwrap_or_else(|error| {
        let message = format!("{error:#}");
        bar.suspend(|| eprintln!("error: {}", printable(&message)));
        unsolved("error", message.into())
    })
}

fn solved_row(
    path: &PathBuf,
    Solve { files, question, search, .. }: &Solve,
    params: &Params,
    bar: &ProgressBar,
) -> Result<Row> {
    let input = Input::read(std::slice::from_ref(path), files)?;
    // The columns of each of hundreds of files would bury what was doubted or made up.
    let warnings: Vec<&str> =
        input.warnings.iter().map(String::as_str).filter(|said| !said.contains(": read as ")).collect();
    for warning in warnings.iter().filter(|_| !files.quiet) {
        bar.suspend(|| eprintln!("warning: {}: {}", input.name, printable(warning)));
    }
    let planner = input.naming_files(Planner::new(&input.network))?;
    let (budget, params) = question.resolve(&input, &planner, params.clone())?;
    let mut solving = input.naming_files(planner.search(budget, search.algorithm, &params))?;
    running::run(|seconds| solving.run_for(seconds));
    let solution = solving.solution();
    Ok(vec![
        json!(input.name),
        json!(solution.status),
        json!(budget),
        json!(solution.objective),
        json!(solution.cost),
        json!(solution.lower_bound),
        json!(solution.gap),
        json!((solution.stats.seconds * 1e4).round() / 1e4),
        json!(input.network.nodes.len()),
        json!(input.network.links.len()),
        json!(report::link_keys(&input, &report::new_links(&planner, &solution)).join(";")),
        json!(solution.reason.as_deref().into_iter().chain(warnings).collect::<Vec<_>>().join("; ")),
    ])
}
