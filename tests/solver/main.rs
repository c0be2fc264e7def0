//! The solver, checked against the paper's tables, reference values and plain enumeration.

mod appraisal;
mod awkward;
mod bad_input;
mod build_order;
mod cities;
mod corridors;
mod enumeration;
mod exactness;
mod heuristics;
mod junctions;
mod methods;
mod networks;
mod paper;
mod planner;
mod rates;
mod reference;
mod sensitivity;
mod steps;
mod version_2;
mod version_3;

use optnet::{Algorithm, Network};

const PAPER_EXACT: [Algorithm; 5] =
    [Algorithm::Hoang, Algorithm::DropFirst, Algorithm::AddFirst, Algorithm::ConnectedDrop, Algorithm::ConnectedAdd];

fn every_algorithm() -> impl Iterator<Item = Algorithm> {
    optnet::algorithms().into_iter().map(|info| info.name)
}

fn text_of(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn network_at(path: &str) -> Network {
    Network::from_json(&text_of(path)).unwrap()
}

fn close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * a.abs().max(b.abs())
}
