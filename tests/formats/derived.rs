//! What the planner derived stays apart from what the user gave, through edits and files.

use optnet::{Candidates, Format, Link, Network, Node, estimate_lengths, join_parts, propose, write};
use serde_json::{Value, json};

use crate::{links_of, read, read_text};

/// Three towns whose lengths are three times the straight line, and a fourth with no links.
fn in_minutes() -> Network {
    let nodes = [("a", 0.0, 0.0), ("b", 4.0, 0.0), ("c", 4.0, 3.0), ("d", 8.0, 0.0)];
    let links = [("a", "b", 12.0), ("b", "c", 9.0), ("a", "c", 15.0)];
    Network {
        nodes: nodes.map(|(id, x, y)| Node::at(id, x, y)).into(),
        links: links.map(|(a, b, length)| Link { length: Some(length), ..Link::between(a, b) }).into(),
        ..Network::default()
    }
}

fn new_links(network: &Network) -> String {
    links_of(network).split(", ").skip(3).collect::<Vec<_>>().join(", ")
}

fn moved(mut network: Network, x: f64, y: f64) -> Network {
    network.nodes[3] = Node::at("d", x, y);
    propose(&network, Candidates::Nearby).unwrap()
}

#[test]
fn estimated_lengths_follow_the_map_and_their_proposals_withdraw() {
    let proposed = propose(&in_minutes(), Candidates::Nearby).unwrap();
    assert_eq!(new_links(&proposed), "b-d 12, c-d 15");
    assert_eq!(new_links(&moved(proposed.clone(), 8.0, 3.0)), "b-d 15, c-d 12, a-d 25.632");
    assert_eq!(new_links(&moved(proposed.clone(), 0.0, -3.0)), "b-d 15, c-d 21.633, a-d 9");
    assert_eq!(propose(&proposed, Candidates::Manual).unwrap(), in_minutes());
}

#[test]
fn a_length_that_differs_from_its_mark_is_the_users() {
    let mut proposed = propose(&in_minutes(), Candidates::Nearby).unwrap();
    proposed.links[3].length = Some(12.5);
    assert_eq!(new_links(&propose(&moved(proposed, 8.0, 3.0), Candidates::Manual).unwrap()), "b-d 12.5");
}

#[test]
fn proposing_joining_drawing_and_reading_estimate_alike() {
    let mut network = in_minutes();
    network.links[2].length = Some(500.0);
    let mut drawn = network.clone();
    drawn.links.push(Link::between("b", "d"));
    let places = crate::file("places.csv", "id,x,y\na,0,0\nb,4,0\nc,4,3\nd,8,0\n");
    let roads = crate::file("roads.csv", "from,to,length\na,b,12\nb,c,9\na,c,500\nb,d,\n");
    for result in [
        propose(&network, Candidates::Nearby).unwrap(),
        join_parts(&network).unwrap(),
        estimate_lengths(&drawn, &[3]).unwrap(),
        read(&[places, roads]).network,
    ] {
        assert!(new_links(&result).starts_with("b-d 12"), "{}", new_links(&result));
        assert!(new_links(&moved(result, 8.0, 3.0)).starts_with("b-d 15"));
    }
}

#[test]
fn one_typed_length_among_straight_lines_sets_no_scale() {
    let mut network = in_minutes();
    network.links[1..].iter_mut().for_each(|link| link.length = None);
    assert!(propose(&network, Candidates::All).unwrap().links[1..].iter().all(|link| link.length.is_none()));
}

#[test]
fn proposals_still_follow_the_map_and_withdraw_after_any_export() {
    let on_the_map = Network { links: vec![Link::between("a", "b")], ..in_minutes() };
    for start in [in_minutes(), on_the_map] {
        let proposed = propose(&start, Candidates::Nearby).unwrap();
        for format in [Format::Json, Format::Csv, Format::Geojson, Format::Graphml] {
            let back = read(&write(&proposed, format, Some(&[0, 1, 3])).unwrap()).network;
            assert_eq!(back.links, proposed.links, "{format:?}");
        }
    }
}

fn exported(network: &Network) -> Value {
    serde_json::from_slice(&write(network, Format::Json, Some(&[0, 1, 3])).unwrap()[0].bytes).unwrap()
}

#[test]
fn the_users_own_built_flow_and_derived_survive_an_export() {
    let mut network = propose(&in_minutes(), Candidates::Nearby).unwrap();
    network.links[0].extra.insert("built".into(), json!(1932));
    network.links[1].extra.extend([("built".into(), json!(true)), ("flow".into(), json!(3.0))]);
    let file = exported(&network);
    assert_eq!(
        json!([file["links"][0]["built"], file["links"][0]["optnet.built"], file["links"][0]["flow"]]),
        json!([1932, true, 3.0])
    );
    assert_eq!(json!([file["links"][2]["built"], file["links"][3]["built"]]), json!([false, true]));
    assert_eq!(read_text(&file.to_string()).network.links, network.links);

    network.links[2].extra.insert("derived".into(), json!({"from": "a survey"}));
    let back = read_text(&exported(&network).to_string()).network;
    assert_eq!(back.links[2].extra["derived"], json!({"from": "a survey"}));
}

#[test]
fn an_export_that_is_used_as_it_stands_keeps_no_proposal() {
    let file = exported(&propose(&in_minutes(), Candidates::Nearby).unwrap());
    let network = Network::from_json(&file.to_string()).unwrap();
    assert_eq!(propose(&network, Candidates::Manual).unwrap().links.len(), 3);
}

#[test]
fn an_unmarked_solution_is_known_by_its_flows_or_its_proposals() {
    let fields_left = |auto: bool, flow: f64| {
        let file = json!({"version": 1, "nodes": [{"id": "a"}, {"id": "b"}],
            "links": [{"source": "a", "target": "b", "length": 1, "auto": auto, "built": true, "flow": flow}]});
        read_text(&file.to_string()).network.links[0].extra.len()
    };
    assert_eq!([fields_left(false, 1.0), fields_left(true, 7.0), fields_left(false, 7.0)], [0, 0, 2]);
}
