//! Results in words and rows.

use std::collections::HashMap;

use anyhow::Result;
use console::{Alignment, measure_text_width, pad_str};
use indexmap::IndexSet;
use optnet::{Coordinates, Frontier, Network, Node, Params, Planner, Solution, Status, Survey};
use serde_json::{Value, json};

use crate::input::Input;
use crate::text::{figure, printable};

/// For the order of building, which is proven only for small plans.
const ORDER_SECONDS: f64 = 1.0;
/// Of a corridor's ids. `--json` and `--out` have all.
const MAX_IDS_SHOWN: usize = 4;

pub fn verdict(solution: &Solution) -> String {
    match (solution.status, solution.objective.zip(solution.gap)) {
        (Status::Optimal, _) => "Proven optimal".into(),
        (_, Some((_, gap))) => format!("Best found, with a gap of {:.2}%", (gap * 1e4).ceil() / 100.0),
        _ => "No plan yet".into(),
    }
}

/// Those of a solution that do not exist already.
pub fn new_links(planner: &Planner, solution: &Solution) -> Vec<usize> {
    let existing = planner.existing_links();
    solution.links.iter().copied().filter(|link| existing.binary_search(link).is_err()).collect()
}

/// Each one's id or row number, or else its ends; and each only once, as a street is cut into many links.
pub fn link_keys(input: &Input, links: &[usize]) -> Vec<String> {
    let ends = |link: usize| format!("{}–{}", input.network.links[link].source, input.network.links[link].target);
    let keys: IndexSet<String> = links.iter().map(|&link| input.link_id(link).unwrap_or_else(|| ends(link))).collect();
    keys.into_iter().collect()
}

/// The solution, with the id or row number of each of its links as `linkIds`.
pub fn with_link_ids(solution: &Solution, input: &Input) -> Result<Value> {
    let mut value = serde_json::to_value(solution)?;
    value["linkIds"] = solution.links.iter().map(|&link| input.link_id(link)).collect();
    Ok(value)
}

pub fn curve(input: &Input, planner: &Planner, frontier: &Frontier) -> Vec<Vec<Value>> {
    let (header, weight) =
        (["cost", "objective", "average", "status", "gap", "link_count", "built"], planner.survey().total_weight);
    let row = |point: &Solution| {
        let links = new_links(planner, point);
        vec![
            json!(point.cost),
            json!(point.objective),
            json!(point.objective.map(|objective| objective / weight)),
            json!(point.status),
            json!(point.gap),
            json!(links.len()),
            json!(link_keys(input, &links).join(";")),
        ]
    };
    std::iter::once(header.map(Value::from).to_vec()).chain(frontier.points.iter().map(row)).collect()
}

/// Each with its leading space, or empty.
struct Units {
    length: String,
    cost: String,
    trip: String,
}

impl Units {
    fn of(network: &Network, planner: &Planner, survey: &Survey) -> Self {
        let spaced = |unit: Option<&str>| unit.map_or_else(String::new, |unit| format!(" {}", printable(unit)));
        let units = network.units.clone().unwrap_or_default();
        let is_measured =
            network.coordinates == Some(Coordinates::Lonlat) && network.links.iter().all(|link| link.length.is_none());
        let length = units.length.as_deref().or(is_measured.then_some("km"));
        let are_costs_lengths =
            survey.costs.iter().zip(&survey.lengths).all(|(&cost, &length)| cost == 0.0 || cost == length);
        // A kind's factor stands for discomfort.
        let kinds = network.extra.get("kinds").and_then(Value::as_object);
        let is_felt = kinds.is_some_and(|kinds| kinds.values().any(|kind| kind["unbuiltFactor"].is_number()));
        let minutes = if is_felt { "felt min" } else { "min" };
        Self {
            length: spaced(length),
            cost: spaced(units.cost.as_deref().or(length.filter(|_| are_costs_lengths))),
            trip: spaced(planner.times().map_or(length, |_| Some(minutes))),
        }
    }
}

/// The verdict, and what to build in its order.
pub fn plan(input: &Input, planner: &Planner, solution: &Solution, params: &Params) -> Result<String> {
    let (network, survey) = (&input.network, planner.survey());
    let units = Units::of(network, planner, &survey);
    let (links, objective) = (new_links(planner, solution), solution.objective.unwrap_or_default());
    let average = |total: f64| format!("{}{}", figure(total / survey.total_weight), units.trip);
    let today = planner.status_quo().map_or_else(String::new, |today| {
        let share =
            planner.baseline().map(|best| (today - objective) / (today - best)).filter(|share| share.is_finite());
        let share = share.map_or_else(String::new, |share| format!(": {:.1}% of the possible gain", 100.0 * share));
        format!(", from {} today{share}", average(today))
    });
    let trips =
        if survey.total_weight > 0.0 { format!(", average trip {}{today}", average(objective)) } else { String::new() };
    let (count, cost) = (links.len(), figure(solution.cost.unwrap_or_default()));
    let noun = if count == 1 { "link" } else { "links" };
    let heading = format!(
        "{}: {count} {noun}, cost {cost}{}\nTotal {}{trips}\n",
        verdict(solution),
        units.cost,
        figure(objective)
    );
    if links.is_empty() {
        return Ok(heading);
    }

    let nodes: HashMap<&str, &Node> = network.nodes.iter().map(|node| (node.id.as_str(), node)).collect();
    let ends =
        |link: usize| [&network.links[link].source, &network.links[link].target].map(|id| nodes[id.as_str()].name());
    let row = |stage: usize, label: Option<&str>, links: &[usize]| {
        let sum = |values: &[f64]| figure(links.iter().map(|&link| values[link]).sum());
        let unnamed =
            || if let [link] = links { ends(*link).join("–") } else { format!("{} unnamed links", links.len()) };
        let ids: Vec<String> =
            link_keys(input, &links.iter().copied().filter(|&link| input.link_id(link).is_some()).collect::<Vec<_>>());
        let more = if ids.len() > MAX_IDS_SHOWN { " …" } else { "" };
        let ids = ids[..ids.len().min(MAX_IDS_SHOWN)].join(" ") + more;
        [stage.to_string(), label.map_or_else(unnamed, str::to_owned), sum(&survey.lengths), sum(&survey.costs), ids]
    };
    let order = planner
        .corridors(&solution.links, &Params { time_limit: ORDER_SECONDS.min(params.time_limit), ..params.clone() })?;
    let (first, later) = order.stages.split_at(1);
    let joining = first[0].links.iter().filter(|link| links.binary_search(link).is_ok());
    let joining: Vec<_> = joining.map(|&link| row(1, None, &[link])).collect();
    let numbers = 1 + usize::from(!joining.is_empty())..;
    let later = numbers.zip(later).map(|(number, stage)| row(number, stage.label.as_deref(), &stage.links));
    let header = [
        "Stage".into(),
        "Build".into(),
        format!("Length{}", units.length),
        format!("Cost{}", units.cost),
        "Id or row".into(),
    ];
    Ok(format!("{heading}\n{}", table(std::iter::once(header).chain(joining).chain(later))))
}

fn table(rows: impl Iterator<Item = [String; 5]>) -> String {
    const ALIGNMENTS: [Alignment; 5] =
        [Alignment::Right, Alignment::Left, Alignment::Right, Alignment::Right, Alignment::Left];
    let rows: Vec<[String; 5]> = rows.map(|row| row.map(|cell| printable(&cell))).collect();
    let widths: [usize; 5] =
        std::array::from_fn(|at| rows.iter().map(|row| measure_text_width(&row[at])).max().unwrap_or(0));
    let line = |row: &[String; 5]| {
        let cells: [_; 5] = std::array::from_fn(|at| pad_str(&row[at], widths[at], ALIGNMENTS[at], None));
        format!("{}\n", cells.join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}
