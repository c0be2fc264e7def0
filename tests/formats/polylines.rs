//! The shapes of links: checked, measured, simplified, written and read back.

use optnet::{Coordinates, Format, Link, Network, Node, Planner, estimate_lengths, write};
use serde_json::{Value, json};

use crate::{assert_warns, file, links_of, read, read_text, refusal};

fn two_towns(via: &Value) -> String {
    let nodes = json!([{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 60, "y": 0}]);
    json!({"version": 2, "nodes": nodes, "links": [{"source": "a", "target": "b", "via": via}]}).to_string()
}

/// Half a circle of radius 1,000 about the origin, from left to right.
fn arch() -> Vec<[f64; 2]> {
    let mut points: Vec<_> = (0..=2000).map(|at| (f64::from(at) * std::f64::consts::PI / 2000.0).sin_cos()).collect();
    points[2000].0 = 0.0;
    points.into_iter().map(|(sine, cosine)| [-1000.0 * cosine, 1000.0 * sine]).collect()
}

#[test]
fn the_default_length_follows_the_polyline_and_so_does_an_estimate() {
    let mut network = read_text(&two_towns(&json!([[30, 40]]))).network;
    assert_eq!(links_of(&network), "a-b 100");
    network.nodes.push(Node::at("c", 60.0, 10.0));
    network.links.push(Link { length: Some(30.0), ..Link::between("b", "c") });
    assert_eq!(links_of(&estimate_lengths(&network, &[0]).unwrap()), "a-b 300, b-c 30");
    let unversioned = two_towns(&json!([[30, 40]])).replace(r#""version":2"#, r#""version":1"#);
    assert_eq!(links_of(&read_text(&unversioned).network), "a-b 60");
}

#[test]
fn a_bad_polyline_is_an_error_with_its_place() {
    let refused = |via: Value| refusal("n.json", two_towns(&via));
    assert!(refused(json!("Bristol")).contains(r#"links[0].via: found the text "Bristol", expected a list of [x, y]"#));
    for point in [json!([1]), json!([1, "2"]), json!({"x": 1, "y": 2}), json!(null), json!([1e300, 0])] {
        assert!(refused(json!([[0, 0], point])).contains("links[0].via[1]: "), "{point}");
    }
    let on_globe = two_towns(&json!([[10, 95]])).replacen('{', r#"{"coordinates":"lonlat","#, 1);
    assert!(refusal("n.json", on_globe).contains("links[0].via[0]: longitude 10 and latitude 95 are not on the globe"));
}

#[test]
fn a_line_is_measured_whole_and_kept_in_few_points_that_stay_close() {
    let line = json!({"type": "Feature", "geometry": {"type": "LineString", "coordinates": arch()}});
    let network = read_text(&line.to_string()).network;
    assert_eq!(links_of(&network), "junction 1-junction 2 3141.592");
    let via = network.via(0);
    assert!((8..30).contains(&via.len()), "{via:?}");
    assert!(via.is_sorted_by_key(|at| at[0]) && via.iter().all(|at| (at[0].hypot(at[1]) - 1000.0).abs() < 1.0));
    let sag = |two: &[[f64; 2]]| 1000.0 - two[0][0].midpoint(two[1][0]).hypot(two[0][1].midpoint(two[1][1]));
    assert!(via.windows(2).all(|two| sag(two) < 10.0));
}

#[test]
fn straight_lines_leave_a_document_at_version_1() {
    let line = json!({"type": "LineString", "coordinates": [[0, 0], [500, 0], [1000, 0]]});
    assert_eq!(read_text(&line.to_string()).network.version, Some(1));
}

fn osmnx(geometry: &str) -> String {
    format!(
        r#"<graphml><key id="x" attr.name="x"/><key id="y" attr.name="y"/><key id="l" attr.name="length"/>
        <key id="g" attr.name="geometry"/><key id="j" attr.name="junction"/><key id="c" for="graph" attr.name="crs"/>
        <graph><data key="c">epsg:4326</data>
        <node id="1"><data key="x">8.50</data><data key="y">47.30</data><data key="j">roundabout</data></node>
        <node id="2"><data key="x">8.51</data><data key="y">47.30</data></node>
        <edge source="1" target="2"><data key="l">901.5</data><data key="g">{geometry}</data></edge></graph></graphml>"#
    )
}

#[test]
fn a_streets_geometry_runs_from_source_to_target_whichever_way_it_is_drawn() {
    for line in ["8.5 47.3, 8.502 47.302, 8.508 47.301, 8.51 47.3", "8.51 47.3, 8.508 47.301, 8.502 47.302, 8.5 47.3"] {
        let network = read_text(&osmnx(&format!("LINESTRING ({line})"))).network;
        assert_eq!(network.via(0), [[8.502, 47.302], [8.508, 47.301]]);
        assert_eq!((links_of(&network).as_str(), network.is_junction(0)), ("1-2 901.5", false));
    }
}

#[test]
fn a_line_in_other_coordinates_than_its_nodes_is_left_out_aloud() {
    let reading = read_text(&osmnx("LINESTRING (462200 5238600, 462400 5238800, 462950 5238600)"));
    assert_warns(&reading, "Drew 1 link straight");
    assert!(reading.network.via(0).is_empty());
}

#[test]
fn a_column_of_place_names_called_via_is_the_users() {
    let network = read_text("from,to,km,via\nLondon,Cardiff,240,Bristol").network;
    assert_eq!((network.version, links_of(&network).as_str()), (Some(1), "London-Cardiff 240"));
}

#[test]
fn every_format_gives_back_the_same_polylines_and_lengths() {
    let shapes = [
        (Coordinates::Plane, vec![[0.0, 0.0], [0.001, 0.0], [20.0, 10.123_456_789], [30.0, 0.0]]),
        (Coordinates::Lonlat, vec![[178.0, -17.0], [179.5, -16.0], [-179.5, -16.5], [179.9, -18.0], [-178.0, -19.0]]),
        (Coordinates::Lonlat, vec![[179.0, 60.0], [180.0, 61.0], [-179.0, 60.0]]),
    ];
    for (coordinates, points) in shapes {
        let [first, via @ .., last] = points.as_slice() else { unreachable!() };
        let nodes = vec![Node::at("a", first[0], first[1]), Node::at("b", last[0], last[1])];
        let links = vec![Link::between("a", "b")];
        let mut network = Network { coordinates: Some(coordinates), nodes, links, ..Network::default() };
        network.set_via(0, via).unwrap();
        let lengths = |network: &Network| Planner::new(network).unwrap().survey().lengths;
        for format in [Format::Json, Format::Csv, Format::Geojson, Format::Graphml] {
            let back = read(&write(&network, format, Some(&[0])).unwrap()).network;
            assert_eq!((back.via(0).as_slice(), lengths(&back)), (via, lengths(&network)), "{format:?}");
        }
    }
}

#[test]
fn a_bad_cell_in_our_own_table_names_its_line() {
    let links = file("l.csv", "source,target,length,via\na,b,5,\"[[1,2],[3]]\"");
    let error = optnet::read(&[links, file("n.csv", "optnet,value\nversion,2")], &optnet::ReadOptions::default());
    assert!(error.unwrap_err().to_string().starts_with("l.csv, line 2: "));
}
