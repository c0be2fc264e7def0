//! Small files of one quirk each, with the values that `tests/inputs/expected.json` gives for them.

use optnet::{Algorithm, LinkStatus, Network, Params, Planner, ReadOptions};
use serde_json::{Value, json};

use crate::file;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/inputs");

fn facts(network: &Network, budget: Option<f64>) -> Value {
    let planner = Planner::new(network).unwrap();
    let (survey, nodes) = (planner.survey(), &network.nodes);
    json!({
        "nodes": nodes.len(),
        "links": network.links.len(),
        "existing": network.links.iter().filter(|link| link.status == Some(LinkStatus::Existing)).count(),
        "parts": survey.parts.len(),
        "totalLength": survey.lengths.iter().sum::<f64>(),
        "totalCost": survey.costs.iter().sum::<f64>(),
        "totalWeight": nodes.iter().map(|node| node.weight.unwrap_or(1.0)).sum::<f64>(),
        "trips": network.demand.iter().map(|row| row.trips).sum::<f64>(),
        "positions": nodes.iter().filter_map(optnet::Node::position).count(),
        "firstPosition": nodes[0].position(),
        "labels": nodes.iter().map(optnet::Node::name).collect::<Vec<_>>(),
        "optimum": budget.and_then(|budget| planner.solve(budget, Algorithm::Auto, &Params::default()).unwrap().objective),
    })
}

#[test]
fn each_quirk_is_read_rightly_and_without_a_needless_doubt_or_refused_by_name() {
    let cases: Vec<Value> = serde_json::from_slice(&std::fs::read(format!("{FOLDER}/expected.json")).unwrap()).unwrap();
    assert!(cases.len() > 40);
    let faults: Vec<String> = cases.into_iter().filter_map(|case| check(case).err()).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn check(mut case: Value) -> Result<(), String> {
    let name = case["case"].as_str().unwrap().to_owned();
    let paths = case["files"].as_array().unwrap().iter().filter_map(Value::as_str);
    let files: Vec<_> =
        paths.map(|path| file(path, std::fs::read(format!("{FOLDER}/{name}/{path}")).unwrap())).collect();
    let reading = match (optnet::read(&files, &ReadOptions::default()), case["orRefusalNaming"].as_str()) {
        (Err(error), Some(format)) if error.cause.contains(format) => return Ok(()),
        (reading, _) => reading.map_err(|error| format!("{name}: {error}"))?,
    };
    let found = facts(&reading.network, case["optimum"]["budget"].as_f64());
    case["optimum"] = case["optimum"]["objective"].clone();
    let tolerance = case["lengthTolerance"].as_f64().unwrap_or(1e-4);
    for (fact, value) in found.as_object().unwrap().iter().filter(|(fact, _)| !case[fact].is_null()) {
        let is_near = |(got, wanted): (f64, f64)| (got - wanted).abs() <= tolerance * wanted.max(1.0);
        let is_right = value.as_f64().zip(case[fact].as_f64()).map_or(*value == case[fact], is_near);
        if !is_right {
            return Err(format!("{name}: {fact} is {value}. {}", case["why"]));
        }
    }
    let doubt = reading.warnings.iter().find(|warning| warning.starts_with("Unsure"));
    match (doubt, case["doubt"].as_str()) {
        (None, None) => Ok(()),
        (Some(doubt), Some(wanted)) if doubt.contains(wanted) => Ok(()),
        (doubt, wanted) => Err(format!("{name}: the doubt is {doubt:?}, and not {wanted:?}")),
    }
}
