//! What the fields of version 2 mean, and that they mean nothing in version 1.

use optnet::{
    Algorithm, BudgetKind, Network, Params, Planner, budget_range, evaluate, frontier, join_parts, largest_part, solve,
    with_junctions,
};
use serde_json::{Value, json};

use crate::every_algorithm;

fn fork() -> Value {
    json!({
        "version": 2,
        "nodes": [
            {"id": "fork", "x": 30, "y": 40, "junction": true, "weight": 9},
            {"id": "a", "x": 0, "y": 0, "weight": 3},
            {"id": "b", "x": 60, "y": 0},
        ],
        "links": [{"source": "a", "target": "b", "cost": 900}, {"source": "a", "target": "fork"}, {"source": "fork", "target": "b"}],
    })
}

fn changed(change: impl Fn(&mut Value)) -> Network {
    let mut json = fork();
    change(&mut json);
    Network::from_json(&json.to_string()).unwrap()
}

#[test]
fn slow_links_join_the_towns_for_nothing_and_carry_their_trips() {
    let network = changed(|json| (json["unbuiltFactor"], json["links"][0]["unbuiltLength"]) = (json!(2), json!(500)));
    assert_eq!(budget_range(&network, BudgetKind::Cost).unwrap().min, Some(0.0));
    let nothing = evaluate(&network, &[]).unwrap();
    assert_eq!((nothing.objective, nothing.flows), (Some(600.0), vec![0.0, 3.0, 3.0]));
    let half = solve(&network, 60.0, Algorithm::Auto, &Params::default()).unwrap();
    assert_eq!((half.links.len(), half.objective), (1, Some(450.0)));
    assert_eq!(Planner::new(&network).unwrap().unbuilt_lengths(), [Some(500.0), Some(100.0), Some(100.0)]);
}

#[test]
fn a_bad_value_is_named_with_its_place_and_cause() {
    type Change = fn(&mut Value);
    let cases: [(Change, &str); 9] = [
        (|json| json["unbuiltFactor"] = json!(0.5), "unbuiltFactor: must be 1 or more, but is 0.5"),
        (|json| json["unbuiltFactor"] = json!("2"), "unbuiltFactor: found the text \"2\", expected a finite number"),
        (|json| json["decay"] = json!(4.5), "decay: must be from 0 to 4, but is 4.5"),
        (|json| json["links"][1]["unbuiltLength"] = json!(-1), "links[1].unbuiltLength: must be a finite number, zero"),
        (|json| json["links"][1]["unbuiltLength"] = json!([]), "links[1].unbuiltLength: found a list"),
        (|json| json["nodes"][2]["junction"] = json!(1), "nodes[2].junction: found 1, expected true or false"),
        (
            |json| json["demand"] = json!([{"source": "a", "target": "fork", "trips": 1}]),
            "demand[0]: \"fork\" is a junction",
        ),
        (
            |json| (json["decay"], json["nodes"][2], json["links"]) = (json!(1), json!({"id": "b"}), json!([])),
            "nodes[2]: it has no position",
        ),
        (
            |json| (json["decay"], json["nodes"][2]["x"]) = (json!(4), json!(1e-90)),
            "decay: \"a\" and \"b\" are so near",
        ),
    ];
    for (change, expected) in cases {
        let error = Planner::new(&changed(change)).err().unwrap().to_string();
        assert!(error.starts_with(expected), "{error}");
    }
    let mut network = changed(|_| {});
    network.set_unbuilt_factor(Some(f64::NAN));
    assert_eq!(Planner::new(&network).err().unwrap().place, "unbuiltFactor");
    assert_eq!(network.set_junction(3, true).unwrap_err().place, "node");
}

#[test]
fn the_papers_algorithms_refuse_a_junction_unless_slow_links_join_it() {
    let (open, joined) = (changed(|_| {}), changed(|json| json["unbuiltFactor"] = json!(3)));
    let mut refused = 0;
    for algorithm in every_algorithm() {
        assert_eq!(solve(&joined, 900.0, algorithm, &Params::default()).unwrap().links, [0]);
        match solve(&open, 100.0, algorithm, &Params::default()) {
            Ok(solution) => assert_eq!(solution.links, [1, 2]),
            Err(error) => {
                assert!(error.cause.contains("junction such as \"fork\""));
                assert_eq!(frontier(&open, algorithm, &Params::default()), Err(error));
                refused += 1;
            }
        }
    }
    assert_eq!(refused, 9);
}

#[test]
fn in_version_1_the_names_are_the_users_and_raising_it_loses_none() {
    for version in [json!(1), Value::Null] {
        let mut network = changed(|json| {
            (json["version"], json["decay"], json["unbuiltFactor"]) = (version.clone(), json!("slow"), json!(2));
            (json["data"], json["links"][0]["via"]) = (json!({"decay": 1}), json!("Bristol"));
            (json["nodes"][0]["data"], json["links"][0]["data"]) = (json!([7]), json!({"line": 4}));
        });
        let score = |network: &Network| (evaluate(network, &[0, 1]).unwrap(), budget_range(network, BudgetKind::Cost));
        let before = score(&network);
        assert_eq!(before.0.objective, Some(27.0 * 50.0 + 3.0 * 60.0 + 9.0 * 110.0));
        network.raise_version();
        assert_eq!(score(&network), before);
        assert_eq!(json!(network.extra), json!({"data": {"data": {"decay": 1}, "unbuiltFactor": 2, "decay": "slow"}}));
        assert_eq!(json!(network.nodes[0].extra), json!({"data": {"data": [7], "junction": true}}));
        assert_eq!(json!(network.links[0].extra), json!({"data": {"line": 4, "via": "Bristol"}}));
        network.lower_version();
        assert_eq!((network.version, score(&network)), (Some(1), before));
    }
}

#[test]
fn nodes_without_trips_become_junctions() {
    let junctions = |change: fn(&mut Value)| {
        let network = changed(|json| {
            json["version"] = json!(1);
            change(json);
        });
        let marked = with_junctions(&network).unwrap();
        (marked.version, (0..3).filter(|&node| marked.is_junction(node)).collect::<Vec<_>>())
    };
    assert_eq!(junctions(|_| {}), (Some(1), vec![]));
    assert_eq!(junctions(|json| json["nodes"][2]["weight"] = json!(0)), (Some(2), vec![2]));
    let by_demand = junctions(|json| {
        json["nodes"][2]["weight"] = json!(0);
        json["demand"] =
            json!([{"source": "fork", "target": "b", "trips": 2}, {"source": "a", "target": "b", "trips": 0}]);
    });
    assert_eq!(by_demand, (Some(2), vec![1]));
}

#[test]
fn the_remedies_for_separate_parts_count_only_towns() {
    let network = changed(|json| {
        let nodes = json["nodes"].as_array_mut().unwrap();
        nodes.extend((0..4).map(|at| json!({"id": at, "x": 30, "y": 100 + at, "junction": true})));
        nodes.extend([json!({"id": "c", "x": 30, "y": 200}), json!({"id": "lost", "x": 0, "y": 1, "junction": true})]);
        let chain = [("0", "1"), ("1", "2"), ("2", "3"), ("3", "c")];
        json["links"].as_array_mut().unwrap().extend(chain.map(|(a, b)| json!({"source": a, "target": b})));
    });
    assert_eq!(Planner::new(&network).unwrap().survey().parts, [vec![0, 1, 2], vec![3, 4, 5, 6, 7]]);
    assert_eq!(largest_part(&network).unwrap(), changed(|_| {}));
    assert_eq!(join_parts(&network).unwrap().links[7..], [optnet::Link::between("fork", "0")]);
}

#[test]
fn junctions_that_no_town_can_reach_cost_nothing() {
    let network = changed(|json| {
        json["nodes"].as_array_mut().unwrap().push(json!({"id": "far", "x": 30, "y": 41, "junction": true}));
        json["links"] = json!([{"source": "fork", "target": "far"}, {"source": "a", "target": "b"}]);
    });
    assert_eq!(budget_range(&network, BudgetKind::Cost).unwrap().min, Some(60.0));
}

#[test]
fn under_decay_two_ways_to_write_one_spot_are_one_spot() {
    let objective = |coordinates: &str, [first, second]: [[f64; 2]; 2]| {
        let spots = [first, second, [170.0, 60.0]].into_iter().enumerate();
        let nodes: Vec<_> = spots.map(|(id, [x, y])| json!({"id": id, "x": x, "y": y})).collect();
        let links = json!([{"source": 0, "target": 1, "length": 5}, {"source": 1, "target": 2}]);
        let json = json!({"version": 2, "decay": 2, "coordinates": coordinates, "nodes": nodes, "links": links});
        evaluate(&Network::from_json(&json.to_string()).unwrap(), &[0, 1]).unwrap().objective.unwrap()
    };
    for (coordinates, first, second) in [
        ("lonlat", [180.0, 10.0], [-180.0, 10.0]),
        ("lonlat", [-179.9, 10.0], [180.1, 10.0]),
        ("lonlat", [0.0, 10.0], [360.0, 10.0]),
        ("lonlat", [20.0, 90.0], [-100.0, 90.0]),
        ("lonlat", [0.0, -90.0], [77.0, -90.0]),
        ("plane", [0.3, 0.0], [0.1 + 0.2, 0.0]),
    ] {
        let ratio = objective(coordinates, [first, second]) / objective(coordinates, [first, first]);
        assert!((ratio - 1.0).abs() < 1e-9, "{first:?} and {second:?}: {ratio}");
    }
}
