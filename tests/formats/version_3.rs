//! The fields of format version 3 in every format, and in files that are not ours.

use optnet::{Field, Format, Network, Planner, ReadOptions, read_in_full, write};
use serde_json::{Value, json};

use crate::{assert_warns, file, links_of, read, read_text};

fn railway() -> Network {
    let via = json!([[9.5, 45.25]]);
    let json = json!({
        "version": 3, "name": "Rail", "coordinates": "lonlat", "units": {"length": "mi", "cost": "M€"}, "decay": 1,
        "kinds": {
            "default": {"speed": 240, "unbuiltSpeed": 80.5, "costRate": 25},
            "=hill, \"steep\"": {"speed": 180, "unbuiltFactor": 2, "status": "excluded", "note": [1]},
            "none": {"speed": 30},
        },
        "appraisal": {"years": 40}, "plans": [{"name": "Cheap", "budget": 5000}],
        "nodes": [
            {"id": "a", "x": 9, "y": 45, "label": "Alba", "weight": 3, "attraction": 9, "data": {"attraction": "zoo"}},
            {"id": "b", "x": 10, "y": 45}, {"id": "c", "x": 10, "y": 46},
        ],
        "links": [
            {"source": "a", "target": "b", "label": "Coast <line>", "unbuiltTime": 105, "plans": ["Cheap"]},
            {"source": "b", "target": "a", "kind": "=hill, \"steep\"", "length": 90, "status": "candidate", "label": "007"},
            {"source": "a", "target": "b", "kind": "=hill, \"steep\"", "length": 95, "time": 12.5, "data": {"kind": "own", "time": 1}},
            {"source": "a", "target": "c", "auto": true, "kind": "none", "via": via, "derived": {"via": via, "kind": "none"}},
        ],
    });
    Network::from_json(&json.to_string()).unwrap()
}

#[test]
fn every_format_gives_the_new_fields_back() {
    let original = railway();
    let facts = |network: &Network| {
        let planner = Planner::new(network).unwrap();
        (planner.survey(), planner.times(), planner.unbuilt_lengths(), planner.baseline())
    };
    let fields = |json: &Value, list: &str, names: &[&str]| -> Vec<String> {
        let items = json[list].as_array().unwrap().iter();
        items.flat_map(|item| names.iter().map(|&name| item[name].to_string().replace(".0", ""))).collect()
    };
    for format in [Format::Json, Format::Csv, Format::Geojson, Format::Graphml] {
        let copy = read(&write(&original, format, Some(&[0, 3])).unwrap()).network;
        assert_eq!(facts(&copy), facts(&original), "{format:?}");
        let (copy, original) = (json!(copy), json!(original));
        for name in ["version", "units", "kinds", "appraisal", "plans"] {
            assert_eq!(copy[name], original[name], "{format:?}");
        }
        let of_links = ["kind", "label", "time", "unbuiltTime", "plans", "status", "data", "derived", "auto"];
        for (list, names) in [("links", &of_links[..]), ("nodes", &["attraction", "data", "label"])] {
            assert_eq!(fields(&copy, list, names), fields(&original, list, names), "{format:?}");
        }
    }
}

#[test]
fn exports_state_what_the_kinds_make_of_each_link_with_its_unit() {
    let json = r#"{"version": 3, "units": {"length": "mi", "cost": "M€"},
        "kinds": {"default": {"speed": 120, "unbuiltSpeed": 60, "costRate": 10}},
        "nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2, "length": 100}]}"#;
    let text = |format: Format| {
        let files = write(&Network::from_json(json).unwrap(), format, None).unwrap();
        String::from_utf8(files.into_iter().flat_map(|file| file.bytes).collect()).unwrap()
    };
    let csv =
        "length (mi),optnet.cost (M€),optnet.time (min),optnet.unbuiltTime (min)\r\n1,2,100,1609.344,80.4672,160.9344";
    assert!(text(Format::Csv).contains(csv));
    for format in [Format::Csv, Format::Geojson, Format::Graphml] {
        for part in ["optnet.time (min)", "80.4672", "km/h", "M€/km"] {
            assert!(text(format).contains(part), "{part} in {format:?}");
        }
    }
}

#[test]
fn another_programs_kind_and_time_switch_nothing_on() {
    let network = read_text("from,to,km,kind,time,label\nA,B,20,rail,15,Main\nB,C,30,bus,45,Side").network;
    assert_eq!((network.version, links_of(&network)), (Some(1), "A-B 20, B-C 30".into()));
    assert_eq!(json!(network.links[0].extra), json!({"data": {"kind": "rail", "time": 15, "label": "Main"}}));
    let mut json = json!(railway());
    (json["version"], json["links"]) = (json!(2), json!([]));
    assert_warns(&read_text(&json.to_string()), "kinds, attraction had no effect, for lack of \"version\": 3");
}

#[test]
fn columns_that_are_asked_for_give_version_3() {
    let roads = file("roads.csv", "from,to,km,mode,new (h),old\nA,B,20,rail,0.25,40\nB,C,30,bus,1,70");
    let asked = [(Field::Kind, "mode"), (Field::Time, "new (h)"), (Field::UnbuiltTime, "old")];
    let fields = asked.map(|(field, name)| (field, name.to_owned())).into();
    let network = read_in_full(&[roads], &ReadOptions::default(), &fields).unwrap().reading.network;
    let planner = Planner::new(&network).unwrap();
    assert_eq!((planner.times(), planner.status_quo()), (Some(vec![15.0, 60.0]), Some(220.0)));
    assert_eq!(network.extra["kinds"], json!({"rail": {}, "bus": {}}));
}

#[test]
fn a_parallel_link_is_kept_only_if_no_other_is_as_short_and_as_cheap() {
    let rows = ["A,B,10,5", "B,A,8,9", "A,B,12,6", "A,B,9,7", "A,B,10,5", "A,B,8,11"];
    for start in 0..rows.len() {
        let turned = [&rows[start..], &rows[..start]].concat().join("\n");
        let network = read_text(&format!("from,to,length,cost\n{turned}\nB,C,1,1")).network;
        let mut kept: Vec<_> =
            network.links.iter().map(|link| (link.length.unwrap() as u8, link.cost.unwrap() as u8)).collect();
        kept.sort_unstable();
        assert_eq!((network.version, kept), (Some(3), vec![(1, 1), (8, 9), (9, 7), (10, 5)]), "{turned}");
    }
    let plain = read_text("from,to,length,cost\nA,B,10,5\nB,A,11,5").network;
    assert_eq!((plain.version, links_of(&plain)), (Some(1), "A-B 10".into()));
}
