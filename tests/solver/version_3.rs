//! Kinds, times, attraction and parallel links. The comparisons with enumeration have them too.

use optnet::{Algorithm, BudgetKind, Network, Params, Planner, evaluate, propose, solve, with_kinds};
use serde_json::{Value, json};

use crate::close;

fn network(json: &Value) -> Network {
    Network::from_json(&json.to_string()).unwrap()
}

fn coast() -> Value {
    json!({
        "version": 3,
        "units": {"length": "km", "cost": "M€"},
        "kinds": {
            "default": {"speed": 240, "unbuiltSpeed": 80, "costRate": 25},
            "mountain": {"speed": 180, "unbuiltSpeed": 50, "costRate": 60},
        },
        "nodes": [{"id": "a", "x": 0, "y": 0, "weight": 3, "attraction": 9}, {"id": "b", "x": 120, "y": 0}],
        "links": [
            {"source": "a", "target": "b", "label": "Coast line", "unbuiltTime": 105},
            {"source": "a", "target": "b", "kind": "mountain", "length": 75},
        ],
    })
}

#[test]
fn rates_give_minutes_and_money_and_never_keeps_todays_road() {
    let planner = Planner::new(&network(&coast())).unwrap();
    let survey = planner.survey();
    assert_eq!((survey.lengths, survey.costs, survey.total_weight), (vec![120.0, 75.0], vec![3000.0, 4500.0], 6.0));
    assert_eq!((planner.times(), planner.status_quo()), (Some(vec![30.0, 25.0]), Some(6.0 * 90.0)));
    let best = |budget: f64| planner.solve(budget, Algorithm::Auto, &Params::default()).unwrap();
    assert_eq!([2999.0, 3000.0, 9000.0].map(|budget| best(budget).links), [vec![], vec![0], vec![1]]);
    assert_eq!(planner.route(&[0], 0, 1).unwrap().unwrap().length, 30.0);

    let mut never = coast();
    never["kinds"]["mountain"]["status"] = json!("excluded");
    let planner = Planner::new(&network(&never)).unwrap();
    assert_eq!((planner.status_quo(), planner.budget_range(BudgetKind::Cost).max), (Some(6.0 * 90.0), 3000.0));
}

#[test]
fn a_bad_value_is_named_with_its_place_and_cause() {
    let cases: [(&str, Value, &str); 17] = [
        ("/kinds", json!([]), "kinds: found sequence"),
        ("/kinds/mountain", json!(5), "kinds.mountain: found integer"),
        ("/kinds/mountain/speed", json!("fast"), "kinds.mountain.speed: found string"),
        ("/kinds/mountain/speed", json!(0), "kinds.mountain.speed: must be above 0"),
        ("/kinds/mountain/speed", json!(1e-300), "links[1].time: "),
        ("/kinds/mountain/speed", Value::Null, "kinds.mountain.unbuiltSpeed: it needs a speed"),
        ("/kinds/mountain/costRate", json!(-1), "kinds.mountain.costRate: must be a finite number, zero or more"),
        ("/kinds/mountain", json!({"speed": 1, "unbuiltFactor": 0.5}), "kinds.mountain.unbuiltFactor: must be 1 or"),
        ("/kinds/mountain", json!({"speed": 1, "unbuiltSpeed": 1, "unbuiltFactor": 2}), "kinds.mountain.unbuiltSpeed"),
        ("/kinds/mountain", json!({"status": "maybe"}), "kinds.mountain.status: unknown value"),
        ("/kinds/mountain", json!({}), "links[1]: trips are timed, but it has no time, and its kind \"mountain\""),
        ("/links/1/kind", json!("hill"), "links[1].kind: there is no kind \"hill\""),
        ("/links/0/label", json!([]), "links[0].label: found a list, expected text"),
        ("/links/0/unbuiltTime", json!(-2), "links[0].unbuiltTime: must be a finite number"),
        ("/nodes/0/attraction", json!("9"), "nodes[0].attraction: found the text"),
        ("/units/length", json!("min"), "units.length: must be km, m, mi or ft"),
        ("/version", json!(2), "links[1]: links[0] already joins"),
    ];
    for (path, value, expected) in cases {
        let mut json = coast();
        *json.pointer_mut(path).unwrap() = value;
        let error = Planner::new(&network(&json)).err().unwrap().to_string();
        assert!(error.starts_with(expected), "{error}");
    }
}

fn on_globe(version: u32, unit: &str) -> Value {
    json!({
        "version": version, "coordinates": "lonlat", "units": {"length": unit}, "decay": 1,
        "nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 1, "y": 0}, {"id": "c", "x": 1, "y": 1}],
        "links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c", "length": 5}],
    })
}

#[test]
fn lengths_on_the_globe_are_in_the_unit_from_version_3_and_decay_stays_in_km() {
    let survey = |version: u32, unit: &str| Planner::new(&network(&on_globe(version, unit))).unwrap().survey();
    let km = survey(2, "mi").lengths[0];
    assert!((km - 111.195).abs() < 1e-3);
    for (unit, per_km) in [("km", 1.0), ("m", 1000.0), ("mi", 1.0 / 1.609_344), ("ft", 1000.0 / 0.3048), ("yd", 1.0)] {
        assert!(close(survey(3, unit).lengths[0], km * per_km), "{unit}");
        assert_eq!(survey(3, unit).total_weight, survey(2, "km").total_weight);
    }
}

#[test]
fn in_earlier_versions_the_names_are_the_users_and_raising_keeps_the_meaning() {
    for version in [1, 2] {
        let mut json = on_globe(version, "mi");
        (json["kinds"], json["appraisal"], json["nodes"][0]["attraction"]) =
            (json!({"default": {"speed": 9}}), json!(1), json!(7));
        (json["links"][0]["kind"], json["links"][0]["time"], json["links"][1]["label"]) =
            (json!("x"), json!(3), json!([1]));
        let mut own = network(&json);
        let score = |network: &Network| evaluate(network, &[0, 1]).unwrap();
        let before = score(&own);
        assert_eq!(Planner::new(&own).unwrap().times(), None);
        assert_eq!(json!(propose(&own, optnet::Candidates::Manual).unwrap())["links"], json!(own)["links"]);
        own.raise_version_to(3).unwrap();
        own.raise_version();
        assert_eq!((own.version, score(&own)), (Some(3), before.clone()));
        assert_eq!(json!(own)["links"][0]["data"], json!({"kind": "x", "time": 3}));
        own.lower_version();
        assert_eq!((own.version, score(&own)), (Some(version), before));
    }
    assert_eq!(network(&coast()).raise_version_to(4).unwrap_err().place, "version");
}

#[test]
fn version_3_is_kept_only_where_it_is_needed() {
    let lowest = |json: &Value| {
        let mut network = network(json);
        network.lower_version();
        network.version.unwrap()
    };
    let mut parallel = on_globe(3, "km");
    assert_eq!([lowest(&parallel), lowest(&on_globe(3, "m")), lowest(&coast())], [2, 3, 3]);
    parallel["links"][1] = json!({"source": "b", "target": "a"});
    assert_eq!(lowest(&parallel), 3);
}

#[test]
fn a_column_of_the_users_gives_the_kinds() {
    let mut json = on_globe(1, "km");
    (json["links"][0]["kind"], json["links"][1]["data"]) = (json!("tunnel"), json!({"kind": 7}));
    let kinded = json!(with_kinds(&network(&json), "kind").unwrap());
    assert_eq!((&kinded["kinds"], &kinded["links"][1]["kind"]), (&json!({"tunnel": {}, "7": {}}), &json!("7")));
    assert_eq!(with_kinds(&network(&json), "gauge").unwrap_err().place, "key");
}

#[test]
fn highways_get_the_rows_for_cycling_and_their_unit_from_the_map() {
    let ways = [
        (json!({"highway": "residential"}), Some(1.1)),
        (json!({"highway": "tertiary_link"}), Some(1.4)),
        (json!({"highway": "['secondary', 'primary']"}), Some(2.4)),
        (json!({"highway": "trunk"}), Some(7.0)),
        (json!({"highway": "cycleway"}), Some(1.0)),
        (json!({"highway": "path", "bicycle": "designated"}), Some(1.0)),
        (json!({"highway": "primary", "cycleway:right": "track"}), Some(1.0)),
        (json!({}), Some(1.1)),
        (json!({"highway": "motorway"}), None),
        (json!({"highway": "steps"}), None),
        (json!({"highway": "primary", "bicycle": "no"}), None),
        (json!({"highway": "service", "service": "driveway"}), None),
    ];
    for (tags, factor) in ways {
        let json = json!({
            "version": 2, "coordinates": "lonlat", "unbuiltFactor": 2.5,
            "nodes": [{"id": 0, "x": 0, "y": 0}, {"id": 1, "x": 0.007, "y": 0}, {"id": 2, "x": 1, "y": 1, "junction": true}],
            "links": [{"source": 0, "target": 1, "length": 800, "data": tags}, {"source": 1, "target": 2, "data": {"highway": "steps"}}],
        });
        let streets = with_kinds(&network(&json), "highway").unwrap();
        assert_eq!(json!(streets.units), json!({"length": "m"}));
        let today = solve(&streets, 0.0, Algorithm::Auto, &Params::default()).unwrap().objective;
        assert_eq!(today.map(|time| (time / 3.0 * 10.0).round() / 10.0), factor, "{tags}");
    }
}
