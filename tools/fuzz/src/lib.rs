//! What the fuzz targets share. A find is a panic, a slow or greedy read, or a network that is accepted
//! and then cannot be laid out, solved and written.

use optnet::{Algorithm, File, Format, Network, Params, ReadOptions};

/// Larger networks would spend the time in the solver.
const MAX_NODES_TO_USE: usize = 30;

pub fn use_fully(network: &Network) {
    if network.nodes.len() > MAX_NODES_TO_USE {
        return;
    }
    let placed = optnet::layout(network).expect("a network that was read has a layout");
    let params = Params { time_limit: 0.0, ..Params::default() };
    let budget = optnet::budget_range(&placed, params.budget_kind).expect("and a range").max * 0.7;
    let solution = optnet::solve(&placed, budget, Algorithm::Auto, &params).expect("and a solution");
    for format in [Format::Json, Format::Csv, Format::Geojson, Format::Graphml] {
        optnet::write(network, format, Some(&solution.links)).expect("and can be written");
    }
}

pub fn read(files: &[File]) {
    if let Ok(reading) = optnet::read(files, &ReadOptions::default()) {
        use_fully(&reading.network);
    }
}
