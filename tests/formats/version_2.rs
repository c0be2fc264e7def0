//! The fields of version 2 in files that others wrote, and the choice of version.

use optnet::{Field, Format, Network, ReadOptions, read_in_full, write};
use serde_json::json;

use crate::{assert_warns, collection, file, links_of, read, read_text, refusal};

fn junctions(network: &Network) -> Vec<&str> {
    (0..network.nodes.len()).filter(|&node| network.is_junction(node)).map(|node| network.nodes[node].name()).collect()
}

#[test]
fn tables_hold_the_fields_under_their_own_names() {
    let reading = read(&[
        file("links.csv", "From;To;Unbuilt length (min);Length (min)\na;f;7,5;3\nf;b;;4\nf;a;6,5;5"),
        file("nodes.csv", "name,Junction\na,no\nf,YES\nb,"),
        file("network.csv", "optnet;value\r\nunbuiltFactor;2,5\r\ndecay;\r\n"),
    ]);
    let network = &reading.network;
    assert_eq!((network.version, network.unbuilt_factor()), (Some(2), Some(2.5)));
    assert_eq!((links_of(network).as_str(), junctions(network)), ("a-f 3, f-b 4", vec!["f"]));
    assert_eq!([0, 1].map(|link| network.unbuilt_length(link)), [Some(6.5), None]);
    assert_warns(&reading, "\"Unbuilt length (min)\" as unbuilt length");
}

#[test]
fn a_column_can_be_named_for_a_field_or_ruled_out() {
    let roads = [file("roads.csv", "from,to,today,unbuiltLength,km\na,b,50,9,20")];
    let with = |name: &str| {
        let read = read_in_full(&roads, &ReadOptions::default(), &[(Field::UnbuiltLength, name.to_owned())].into());
        read.map(|full| (full.reading.network.version, full.reading.network.unbuilt_length(0), full.fields.len()))
    };
    assert_eq!([with("Today"), with("")], [Ok((Some(2), Some(50.0), 1)), Ok((Some(1), None, 0))]);
    assert_eq!(with("now").unwrap_err().to_string(), "options.columns: no table has a column \"now\" to use so");
}

#[test]
fn another_programs_junction_stays_its_own() {
    let graphml = |value: &str| {
        format!(
            r#"<graphml><key id="j" for="node" attr.name="junction"/><graph><node id="a"><data key="j">{value}</data></node>
            <node id="b"/><edge source="a" target="b"/></graph></graphml>"#
        )
    };
    let versions = ["roundabout", "yes", "True"].map(|value| read_text(&graphml(value)).network.version);
    assert_eq!(versions, [Some(1), Some(1), Some(2)]);
    for table in ["id,x,y,junction\na,0,0,roundabout\nb,1,0,yes", "junction,x,y\n0,0,0\n1,1,0\n2,0,1"] {
        assert_eq!(read_text(table).network.version, Some(1));
    }
}

#[test]
fn a_bad_value_in_a_table_is_named_with_its_line() {
    let said = refusal("l.csv", "from,to,length,unbuiltLength\na,b,1,2\nb,c,1,-2");
    assert_eq!(said, "l.csv, line 3: -2 is negative, in unbuiltLength");
    let with = |fields: &str, nodes: &str| {
        let files = [file("f.csv", fields), file("n.csv", nodes)];
        optnet::read(&files, &ReadOptions::default()).unwrap_err().to_string()
    };
    let nodes = "id,x,y,junction\na,0,0,false\nb,1,0,maybe";
    assert_eq!(with("version,2", nodes), "n.csv, line 3: \"maybe\" is not true or false, in junction");
    assert!(with("version,4", nodes).contains("from a newer optnet"));
    assert!(with("decay,much", "id,x,y\na,0,0").contains("decay: found the text \"much\""));
}

#[test]
fn the_pieces_of_a_split_line_share_its_unbuilt_length() {
    let lines = [
        (json!({"unbuiltLength": 800}), "LineString", json!([[1000, 0], [1300, 0], [1400, 0]])),
        (json!({}), "LineString", json!([[1300, 0], [1300, 500]])),
    ];
    let network = read_text(&collection(&lines)).network;
    assert_eq!([0, 1, 2].map(|link| network.unbuilt_length(link)), [Some(600.0), Some(200.0), None]);
}

#[test]
fn json_without_version_2_keeps_its_meaning_and_gets_a_warning() {
    let nodes = json!([{"id": "a", "junction": true}, {"id": "b"}]);
    let links = json!([{"source": "a", "target": "b", "length": 1, "unbuiltLength": 3, "via": "Bristol"}]);
    for about in [json!({"version": 1}), json!({}), json!({"directed": false})] {
        let mut document = about;
        (document["nodes"], document["links"]) = (nodes.clone(), links.clone());
        let reading = read_text(&document.to_string());
        assert_eq!((reading.network.version, reading.network.unbuilt_length(0)), (Some(1), None));
        assert_warns(&reading, "junction, unbuiltLength had no effect");
    }
    let mixed = read(&[
        file("a.json", json!({"version": 1, "nodes": nodes, "links": links}).to_string()),
        file("b.csv", "from,to,length,unbuiltLength\nb,c,1,2"),
    ]);
    assert_eq!(json!(mixed.network.links[0].extra), json!({"data": {"unbuiltLength": 3, "via": "Bristol"}}));
    assert_eq!((junctions(&mixed.network).len(), mixed.network.unbuilt_length(1)), (0, Some(2.0)));
}

#[test]
fn a_document_is_written_with_the_lowest_version_that_can_express_it() {
    let written = |decay: f64| {
        let document = json!({"version": 2, "decay": decay, "nodes": [{"id": "a", "x": 0, "y": 0, "junction": false}], "links": []});
        let network = Network::from_json(&document.to_string()).unwrap();
        let saved = read(&write(&network, Format::Json, None).unwrap());
        assert_eq!((&optnet::unpack(&optnet::pack(&network)).unwrap(), saved.warnings.len()), (&saved.network, 0));
        (saved.network.version, write(&network, Format::Csv, None).unwrap().len())
    };
    assert_eq!([written(0.0), written(1.0)], [(Some(1), 2), (Some(2), 3)]);
}
