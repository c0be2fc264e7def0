//! `appraise`, against the oracle's distances and a sum over the years.

use std::cell::Cell;

use optnet::{BudgetKind, LinkStatus, Network, Planner, appraise};
use serde_json::{Value, json};

use crate::awkward::for_cases;
use crate::cities::padded;
use crate::close;
use crate::enumeration::{Oracle, bits};

fn are_close(found: Option<f64>, expected: Option<f64>) -> bool {
    found.zip(expected).map_or(found == expected, |(found, expected)| close(found, expected))
}

/// Of the trips at this town, or of all.
fn average(oracle: &Oracle, set: u32, town: Option<usize>) -> Option<f64> {
    let distances = oracle.distances(set);
    let counts =
        |&&(a, b, trips): &&(usize, usize, f64)| a != b && trips > 0.0 && town.is_none_or(|it| it == a || it == b);
    let trips = || oracle.trips.iter().filter(counts);
    let total: f64 = trips().map(|&(a, b, trips)| trips * distances[a][b]).sum();
    let is_joined = town.is_some() || oracle.objective(set).is_some();
    Some(total / trips().map(|trip| trip.2).sum::<f64>()).filter(|average| average.is_finite() && is_joined)
}

#[test]
fn averages_are_those_of_the_oracle_for_all_and_for_each_town_by_table_and_by_routing() {
    let routed = Cell::new(0);
    for_cases(600, |case| {
        let (oracle, count) = (&case.oracle, case.network.links.len());
        let links: Vec<usize> = (0..count).filter(|link| link % 3 != 1).collect();
        let today = oracle.with_status(LinkStatus::Existing);
        let (plan, full) = (today | bits(&links), ((1 << count) - 1) ^ oracle.with_status(LinkStatus::Excluded));
        let large = (case.network.version >= Some(2)).then(|| Planner::new(&padded(&case.network)).ok()).flatten();
        routed.set(routed.get() + usize::from(large.is_some()));
        for planner in large.into_iter().chain([Planner::new(&case.network).unwrap()]) {
            let found = planner.appraise(&links).unwrap();
            assert!(close(found.cost, Oracle::new(&case.flat, BudgetKind::Cost).price(plan)));
            for (found, set) in [(found.average.today, today), (found.average.plan, plan), (found.average.full, full)] {
                assert!(are_close(found, average(oracle, set, None)), "{found:?}");
            }
            for node in 0..case.network.nodes.len() {
                let has_trips =
                    oracle.trips.iter().any(|&(a, b, trips)| a != b && trips > 0.0 && [a, b].contains(&node));
                assert_eq!(found.towns[node].is_some(), has_trips);
                assert!(are_close(found.towns[node].and_then(|town| town.today), average(oracle, today, Some(node))));
                assert!(are_close(found.towns[node].and_then(|town| town.plan), average(oracle, plan, Some(node))));
            }
        }
    });
    assert!(routed.get() > 50);
}

/// Building it takes 45 minutes off the only trip, for 1,000.
fn line(appraisal: &Value) -> Value {
    json!({
        "version": 3, "appraisal": appraisal, "nodes": [{"id": 1}, {"id": 2}],
        "kinds": {"default": {"speed": 200, "unbuiltSpeed": 80, "costRate": 10}},
        "links": [{"source": 1, "target": 2, "length": 100}],
    })
}

fn worth(network: &Value, links: &[usize]) -> optnet::Result<[Option<f64>; 3]> {
    let found = appraise(&Network::from_json(&network.to_string())?, links)?;
    Ok([found.hours_per_year, found.benefit, found.ratio])
}

#[test]
fn the_benefit_is_the_sum_of_each_years_discounted_saving() {
    for (years, rate) in [(40, 0.03), (1, 0.5), (25, 0.0), (60, 1e-14)] {
        let inputs =
            json!({"tripsPerYear": 4e6, "valueOfTime": 15, "costScale": 1e6, "years": years, "discountRate": rate});
        let benefit: f64 = (1..=years).map(|year| 3e6 * 15.0 / 1e6 / (1.0_f64 + rate).powi(year)).sum();
        let found = worth(&line(&inputs), &[0]).unwrap();
        assert!(found.into_iter().zip([3e6, benefit, benefit / 1_000.0]).all(|(a, b)| close(a.unwrap(), b)));
        assert_eq!(worth(&line(&inputs), &[]).unwrap(), [Some(0.0), Some(0.0), None]);
    }
}

#[test]
fn nothing_is_said_without_its_inputs_or_without_times() {
    let inputs = json!({"tripsPerYear": 4, "valueOfTime": 10, "years": 2, "discountRate": 0});
    assert_eq!(worth(&line(&inputs), &[0]).unwrap(), [Some(3.0), Some(60.0), Some(0.06)]);
    for missing in ["tripsPerYear", "valueOfTime", "years", "discountRate"] {
        let mut inputs = inputs.clone();
        inputs[missing] = Value::Null;
        assert_eq!(worth(&line(&inputs), &[0]).unwrap(), [(missing != "tripsPerYear").then_some(3.0), None, None]);
    }
    let mut untimed = line(&inputs);
    untimed["kinds"] = json!({"default": {"unbuiltFactor": 2}});
    assert_eq!(worth(&untimed, &[0]).unwrap(), [None; 3]);
}

#[test]
fn bad_inputs_and_plans_are_named() {
    let refusal = |network: &Value| worth(network, &[]).unwrap_err().place;
    for (field, value) in [
        ("tripsPerYear", json!(-1)),
        ("valueOfTime", json!("15 €")),
        ("costScale", json!(0)),
        ("years", json!(-3)),
        ("discountRate", json!(3)),
    ] {
        assert_eq!(refusal(&line(&json!({field: value}))), format!("appraisal.{field}"));
    }
    assert_eq!(refusal(&line(&json!(7))), "appraisal");
    let mut network = line(&json!({}));
    for (plans, place) in [(json!([{"name": "A"}, {"name": "A"}]), "plans[1].name"), (json!([{}]), "plans[0]")] {
        network["plans"] = plans;
        assert_eq!(refusal(&network), place);
    }
    (network["plans"], network["links"][0]["plans"]) = (json!([]), json!([{}]));
    assert_eq!(refusal(&network), "links[0].plans");
    assert_eq!(worth(&line(&json!({})), &[1]).unwrap_err().place, "links[0]");
}
