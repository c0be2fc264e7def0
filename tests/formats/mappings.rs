//! The mapping as data: inferred, changed, stored and used for other files.

use optnet::{File, FullReading, Mapping, ReadOptions, infer_mapping, read_with_mapping};
use serde_json::{Value, json};

use crate::{file, links_of};

fn read_by(files: &[File], tables: &Value) -> optnet::Result<FullReading> {
    let mapping: Mapping = serde_json::from_value(json!({ "tables": tables })).unwrap();
    read_with_mapping(files, &ReadOptions::default(), &mapping)
}

fn roads() -> Value {
    json!([{"name": "a.csv", "lists": "links", "columns": [
        {"name": "p", "role": "target"},
        {"name": "q", "role": "source"},
        {"name": "bid", "role": "cost", "unit": "M€"},
        {"name": "trips", "role": "length", "unit": "km"},
    ]}])
}

#[test]
fn the_inferred_mapping_of_every_case_gives_the_same_network_after_a_trip_through_json() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/inputs");
    let mut compared = 0;
    for case in std::fs::read_dir(folder).unwrap().map(|case| case.unwrap().path()).filter(|case| case.is_dir()) {
        let named = |path: std::path::PathBuf| Some(file(path.file_name()?.to_str()?, std::fs::read(&path).ok()?));
        let files: Vec<File> = std::fs::read_dir(&case).unwrap().filter_map(|own| named(own.unwrap().path())).collect();
        let Ok(inferred) = optnet::read(&files, &ReadOptions::default()) else { continue };
        let stored = serde_json::to_value(infer_mapping(&files, &ReadOptions::default()).unwrap()).unwrap();
        let again = read_by(&files, &stored["tables"]).unwrap_or_else(|error| panic!("{}: {error}", case.display()));
        assert_eq!(again.reading.network, inferred.network, "{}", case.display());
        compared += 1;
    }
    assert!(compared > 60);
}

#[test]
fn a_mapping_overrules_every_header_and_serves_a_file_of_another_name_and_order() {
    for (name, text) in [("a.csv", "p,q,bid,trips,km\nA,B,7,20,1"), ("b.csv", "km,trips,bid,q,p\n1,20,7,B,A")] {
        let network = read_by(&[file(name, text)], &roads()).unwrap().reading.network;
        assert_eq!((links_of(&network).as_str(), network.links[0].cost), ("B-A 20", Some(7.0)));
        let units = network.units.unwrap();
        assert_eq!((units.length.as_deref(), units.cost.as_deref()), (Some("km"), Some("M€")));
        assert!(network.demand.is_empty());
    }
}

#[test]
fn a_mapping_that_does_not_fit_is_refused_by_name() {
    let refusal = |text: &str, tables: &Value| read_by(&[file("a.csv", text)], tables).unwrap_err().to_string();
    assert!(refusal("p,q,offer,trips\nA,B,7,20", &roads()).contains("\"bid\""));
    assert!(refusal("p,q,bid,trips\nA,B,7,20\nB,C,8,far", &roads()).starts_with("a.csv, line 3: \"far\""));
    let towns = json!([{"name": "a.csv", "lists": "nodes", "columns": [{"name": "p", "role": "source"}]}]);
    assert!(refusal("p,q\nA,1", &towns).starts_with("a.csv: "));
}

#[test]
fn a_table_can_be_left_out_or_said_to_list_something_else() {
    let files = [file("1.csv", "name,x,y\na,0,0\nb,3,4\nc,3,0"), file("2.csv", "from,to,km\na,b,9\nb,c,6")];
    let second = |lists: &str| read_by(&files, &json!([{"name": "2.csv", "lists": lists}])).unwrap().reading.network;
    assert_eq!(links_of(&second("links")), "a-b 9, b-c 6");
    assert_eq!(links_of(&second("nothing")), "a-b 5, a-c 3, b-c 4");
    assert_eq!(second("demand").demand.iter().map(|row| row.trips).collect::<Vec<_>>(), [9.0, 6.0]);
}

#[test]
fn a_link_is_known_again_by_its_id_or_its_row_whatever_was_merged() {
    let ids = |name: &str, content: &str, is_asked: bool| {
        let mut mapping = Mapping::default();
        mapping.identify_links = is_asked;
        let read = read_with_mapping(&[file(name, content)], &ReadOptions::default(), &mapping).unwrap();
        read.reading.network.links.iter().map(|link| link.source_id().unwrap_or_default()).collect::<Vec<_>>()
    };
    let rows = "from,to,km\nA,A,1\nA,B,9\n\nB,A,4\nB,C,5";
    assert_eq!(ids("a.csv", rows, true), ["3", "4"]);
    assert_eq!(ids("a.csv", rows, false), ["", ""]);
    assert_eq!(ids("a.csv", "Link ID,from,to,km\n007,A,B,9\nx y,B,C,5", true), ["007", "x y"]);

    let graphml = |[first, second]: [&str; 2]| {
        format!(
            r#"<graphml><key id="d" for="edge" attr.name="length"/><graph><node id="a"/><node id="b"/><node id="c"/>
            <edge id="{first}" source="a" target="b"><data key="d">4</data></edge>
            <edge id="{second}" source="b" target="c"><data key="d">5</data></edge></graph></graphml>"#
        )
    };
    assert_eq!(ids("a.graphml", &graphml(["e7", "e3"]), true), ["e7", "e3"]);
    assert_eq!(ids("a.graphml", &graphml(["0", "0"]), true), ["1", "2"]);
}
