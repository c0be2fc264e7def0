use optnet::{Algorithm, Network, Params, Status, solve};

fn complaint(json: &str) -> String {
    Network::from_json(json)
        .and_then(|network| solve(&network, 1.0, Algorithm::Auto, &Params::default()))
        .unwrap_err()
        .to_string()
}

fn with_links(links: &str) -> String {
    format!(r#"{{"nodes": [{{"id": "a"}}, {{"id": "b"}}, {{"id": 3}}], "links": [{links}]}}"#)
}

#[test]
fn a_bad_link_is_named_with_its_cause() {
    for (links, expected) in [
        (r#"{"source": "a", "target": "x", "length": 1}"#, r#"links[0]: no node has the id "x""#),
        (r#"{"source": "a", "target": "a", "length": 1}"#, "links[0]: a loop"),
        (
            r#"{"source": "a", "target": 3, "length": 1}, {"source": "3", "target": "a", "length": 1}"#,
            "links[1]: links[0] already joins",
        ),
        (r#"{"source": "a", "target": "b"}"#, "links[0]: it has no length"),
        (r#"{"source": "a"}"#, "links[0]: missing field `target`"),
        (r#"{"source": "a", "target": "b", "length": -1}"#, "links[0].length: must be a finite number, zero or more"),
        (
            r#"{"source": "a", "target": "b", "length": "7"}"#,
            r#"links[0].length: found string "7", expected a finite number"#,
        ),
        (r#"{"source": "a", "target": "b", "length": 1, "cost": 1e300}"#, "links[0].cost: 1e300 is too large"),
        (r#"{"source": "a", "target": "b", "status": "maybe"}"#, "links[0].status: unknown value `maybe`"),
    ] {
        let message = complaint(&with_links(links));
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn a_bad_network_is_named_with_its_cause() {
    for (json, expected) in [
        (r#"{"nodes": [{"id": 1}, {"id": "1"}], "links": []}"#, "nodes[1]: the id \"1\" is already that of nodes[0]"),
        (r#"{"nodes": [{"id": true}], "links": []}"#, "nodes[0].id: expected text or a number"),
        (r#"{"nodes": [{"id": 1, "weight": -2}], "links": []}"#, "nodes[0].weight: must be"),
        (
            r#"{"coordinates": "lonlat", "nodes": [{"id": 1, "x": 0, "y": 95}], "links": []}"#,
            "nodes[0]: longitude 0 and latitude 95",
        ),
        (
            r#"{"nodes": [{"id": 1}], "links": [], "demand": [{"source": 1, "target": 2, "trips": 1}]}"#,
            "demand[0]: no node",
        ),
        (r#"{"version": 4, "places": []}"#, "version: this is format version 4"),
        ("[1]", "network: found sequence"),
        ("{\n\"nodes\": [", "line 2: not valid JSON"),
    ] {
        let message = complaint(json);
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn bad_parameters_and_names_list_the_good_ones() {
    let message = |json| Params::from_json(json).unwrap_err().to_string();
    assert!(
        message(r#"{"timelimit": 1}"#)
            .contains("unknown parameter `timelimit`, expected one of `timeLimit`, `budgetKind`")
    );
    assert!(message(r#"{"timeLimit": -1}"#).starts_with("params.timeLimit: must be"));
    assert!(message(r#"{"window": 1.5}"#).starts_with("params.window: found"));
    assert!(message(r#"{"iterations": "Infinity", "timeLimit": "Infinity"}"#).contains("would never end"));
    assert!("9".parse::<Algorithm>().unwrap_err().to_string().contains("drop-first"));
    assert_eq!("4".parse(), Ok(Algorithm::ConnectedDrop));
}

#[test]
fn an_impossible_budget_gives_its_reason() {
    let reason = |links: &str| {
        let solution =
            solve(&Network::from_json(&with_links(links)).unwrap(), 4.0, Algorithm::Auto, &Params::default()).unwrap();
        assert_eq!(solution.status, Status::Infeasible);
        solution.reason.unwrap()
    };
    let first = r#"{"source": "a", "target": "b", "length": 2}"#;
    assert!(reason(first).ends_with(r#"2 parts that no link joins: ["a", "b"]; ["3"]"#));
    assert!(
        reason(&format!(r#"{first}, {{"source": "a", "target": 3, "length": 3}}"#))
            .ends_with("the least that can is 5")
    );
}
