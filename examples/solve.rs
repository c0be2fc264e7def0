//! Prints the best network for a budget: `cargo run --example solve -- BUDGET FILE...`

use optnet::{Algorithm, File, Params, ReadOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let budget: f64 = arguments.next().ok_or("usage: solve BUDGET FILE...")?.parse()?;
    let files =
        arguments.map(|name| Ok(File { bytes: std::fs::read(&name)?, name })).collect::<std::io::Result<Vec<_>>>()?;
    let reading = optnet::read(&files, &ReadOptions::default())?;
    for warning in &reading.warnings {
        eprintln!("{warning}");
    }

    let solution = optnet::solve(&reading.network, budget, Algorithm::Auto, &Params::default())?;
    let objective = solution.objective.ok_or(solution.reason.unwrap_or_default())?;
    println!("{:?}: total distance {objective}", solution.status);
    for link in solution.links.iter().map(|&link| &reading.network.links[link]) {
        println!("{} - {}", link.source, link.target);
    }
    Ok(())
}
