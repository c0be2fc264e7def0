//! `corridors`: its grouping by the rules, and its figures against `evaluate` and enumeration.

use optnet::{Algorithm, Network, Params, Planner, corridors, random_city};
use serde_json::json;

/// Capitals are towns, and other letters junctions. Each link is its ends, its metres and its label.
fn streets(links: &[(&str, f64, Option<&str>)]) -> Network {
    let ids: std::collections::BTreeSet<char> = links.iter().flat_map(|link| link.0.chars()).collect();
    let nodes: Vec<_> = ids.iter().map(|id| json!({"id": id, "junction": id.is_lowercase()})).collect();
    let link = |(ends, length, label): &(&str, f64, Option<&str>)| json!({"source": ends[..1], "target": ends[1..], "length": length, "label": label});
    let links: Vec<_> = links.iter().map(link).collect();
    let network = json!({"version": 3, "units": {"length": "m"}, "unbuiltFactor": 3, "nodes": nodes, "links": links});
    Network::from_json(&network.to_string()).unwrap()
}

fn mixed() -> Network {
    let (high, mill) = (Some("High"), Some("Mill"));
    streets(&[
        ("Aa", 300.0, high),
        ("ab", 40.0, None),
        ("bB", 200.0, high),
        ("Bc", 150.0, high),
        ("bd", 900.0, mill),
        ("de", 80.0, None),
        ("eC", 80.0, None),
        ("CD", 20.0, None),
        ("DE", 500.0, high),
        ("cE", 99.0, None),
    ])
}

#[test]
fn links_are_grouped_by_their_names_and_short_unnamed_ones_go_along() {
    let stages = corridors(&mixed(), &(0..10).collect::<Vec<_>>(), &Params::default()).unwrap().stages;
    let mut found: Vec<_> =
        stages.iter().map(|stage| (stage.links.clone(), stage.label.as_deref(), stage.length)).collect();
    found.sort_by_key(|stage| stage.0.clone());
    let expected = [
        (vec![], None, 0.0),
        (vec![0, 1, 2, 3, 8, 9], Some("High"), 1289.0),
        (vec![4], Some("Mill"), 900.0),
        (vec![5, 6], None, 160.0),
        (vec![7], None, 20.0),
    ];
    assert_eq!(found, expected);
}

#[test]
fn no_other_order_of_the_corridors_has_less_wait() {
    let planner = Planner::new(&mixed()).unwrap();
    let order = planner.corridors(&(0..10).collect::<Vec<_>>(), &Params::default()).unwrap();
    let wait = |places: [usize; 4]| {
        let (mut open, mut wait) = (Vec::new(), 0.0);
        for stage in places.map(|place| &order.stages[1 + place]) {
            wait += stage.length * planner.evaluate(&open).unwrap().objective.unwrap();
            open.extend(&stage.links);
        }
        wait
    };
    let all = (0..256).map(|code| [0, 2, 4, 6].map(|shift| code >> shift & 3));
    let least = all.filter(|places| (0..4).all(|place| places.contains(&place))).map(wait).fold(f64::MAX, f64::min);
    assert!(order.optimal && wait([0, 1, 2, 3]) <= least * (1.0 + 1e-12));
}

#[test]
fn each_link_of_a_citys_plan_is_in_one_stage_which_is_scored_whatever_the_time_limit() {
    for nodes in [600, 2_500] {
        let city = random_city(nodes, 30, 4).unwrap();
        let planner = Planner::new(&city).unwrap();
        let plan = planner.solve(4.0, Algorithm::Auto, &Params { time_limit: 0.3, ..Params::default() }).unwrap().links;
        let stages = planner.corridors(&plan, &Params { time_limit: 0.0, ..Params::default() }).unwrap().stages;
        let mut open = planner.solve(0.0, Algorithm::Auto, &Params::default()).unwrap().links;
        let existing = open.len();
        for stage in &stages {
            assert!(stage.links.iter().all(|&link| city.links[link].extra["label"].as_str() == stage.label.as_deref()));
            open.extend(&stage.links);
            let score = planner.evaluate(&open).unwrap();
            assert!(
                (score.objective.unwrap() / stage.objective - 1.0).abs() < 1e-9
                    && (score.cost - stage.cost).abs() < 1e-9
            );
        }
        open.sort_unstable();
        assert_eq!(open, plan);
        assert!(stages.len() > 2 && stages.len() < plan.len() - existing);
    }
}
