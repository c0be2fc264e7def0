use crate::{assert_warns, file, links_of, read, read_text, refusal, sample};

#[test]
fn our_own_json_is_kept_whole_with_no_warning() {
    let text = r#"{"version":1,"nodes":[{"id":"a","x":0.5,"y":0.0,"colour":"red"},{"id":"b","x":1.5,"y":0.0}],"links":[],"data":[1],"settings":{"new":2}}"#;
    let reading = read_text(text);
    assert_eq!((reading.network.to_json().as_str(), reading.warnings.len()), (text, 0));
    assert!(refusal("a.json", r#"{"version": 4}"#).contains("from a newer optnet"));
    assert!(
        refusal("a.json", r#"{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "x"}]}"#)
            .starts_with("a.json, links[0]: no node has")
    );
}

#[test]
fn networkx_and_d3_are_read() {
    assert_eq!(links_of(&read(&[sample("node-link.json")]).network), "b-é 8, b-7 8");
    let by_index = read_text(
        r#"{"nodes": [{"name": "Ann", "group": 1}, {"name": "Bo", "size": NaN}], "links": [{"source": 1, "target": 0, "value": 9}]}"#,
    );
    assert_eq!((links_of(&by_index.network).as_str(), by_index.network.nodes[1].name()), ("1-0 1", "Bo"));
    let simulated =
        r#"{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"id": "a"}, "target": 1, "distance": 4}]}"#;
    assert_eq!(links_of(&read_text(simulated).network), "a-b 4");
}

#[test]
fn lines_are_split_at_stops_and_junctions_and_measured_along_their_polyline() {
    let reading = read(&[sample("tram.geojson")]);
    assert_eq!(
        links_of(&reading.network),
        "1-2 5.56, 2-junction 1 5.56, junction 1-junction 2 22.239, junction 1-3 11.12"
    );
    let nodes: Vec<_> = reading.network.nodes.iter().map(|node| (node.name(), node.weight.unwrap())).collect();
    assert_eq!(nodes, [("Wést", 1.0), ("Halt", 1.0), ("North", 1.0), ("junction 1", 0.0), ("junction 2", 0.0)]);
    assert_warns(&reading, "dropped 1 shape");
    assert_warns(&reading, "Tied 1 stop");
}

#[test]
fn lines_that_only_cross_do_not_join() {
    let reading = read_text(r#"{"type": "MultiLineString", "coordinates": [[[0, 0], [1, 1]], [[0, 1], [1, 0]]]}"#);
    assert_warns(&reading, "2 separate parts");
}

#[test]
fn graphml_may_name_its_keys_last_and_a_fault_has_its_line() {
    let graph = "\n<graphml>\n<graph><edge source='a&amp;b' target='c'><data key='k'><![CDATA[1]]>&#50;</data></edge>\n</graph>";
    let network = read(&[file("a.graphml", format!("{graph}<key id='k' attr.name='length'/></graphml>"))]).network;
    assert_eq!(links_of(&network), "a&b-c 12");
    assert_eq!(
        refusal("a.xml", graph),
        "a.xml, line 4: not valid XML: it ends before its last tag, so it may be cut short"
    );
    assert!(refusal("a.xml", graph.replace("</edge>", "</node>")).starts_with("a.xml, line 3: not valid XML"));
}

#[test]
fn graphml_needs_no_namespace_and_may_repeat_ids() {
    let network = read(&[sample("cables.graphml")]).network;
    assert_eq!((links_of(&network).as_str(), network.nodes[0].name()), ("n0-n1 2.5, n1-n2 4", "Zürich & Co"));
    assert!(
        refusal("a.graphml", "<graphml>\n<graph>\n<edge source='a'/></graph></graphml>")
            .starts_with("a.graphml, line 3: <edge> has no target")
    );
}

#[test]
fn yed_keeps_names_and_positions_in_its_graphics() {
    let node = |id: &str, y: u32| {
        format!(
            "<node id='{id}'><data key='g'><y:Shape><y:Geometry x='0' y='{y}' width='2' height='2'/><y:NodeLabel>Town {id}</y:NodeLabel></y:Shape></data></node>"
        )
    };
    let text = format!(
        "<graphml xmlns:y='urn:y'><graph>{}<node id='box'><graph>{}</graph></node><edge source='a' target='b'/></graph></graphml>",
        node("a", 0),
        node("b", 30)
    );
    let network = read(&[file("a.graphml", text)]).network;
    assert_eq!(
        (links_of(&network).as_str(), network.nodes[1].name(), network.nodes[1].position()),
        ("a-b 30", "Town b", Some([1.0, -31.0]))
    );
}

#[test]
fn tntp_comes_in_three_files() {
    let network = read(&["small_trips.tntp", "small_node.tntp", "small_net.tntp"].map(sample)).network;
    assert_eq!((links_of(&network).as_str(), network.name.as_deref()), ("1-2 6.5, 2-3 0", Some("small")));
    assert_eq!((network.nodes[0].position(), network.coordinates), (Some([0.5, 1.25]), None));
    assert_eq!(network.demand.iter().map(|trip| trip.trips).sum::<f64>(), 15.5);
}

#[test]
fn a_map_of_neighbours_is_links_and_other_nested_json_is_not() {
    for (text, links) in [
        (r#"{"a":{"b":{"weight":5}},"b":{"a":{"weight":5},"c":{"weight":7}},"c":{}}"#, "a-b 5, b-c 7"),
        (r#"{"a":{"a":0,"b":5,"c":0},"b":{"a":5,"b":0,"c":7},"c":{"a":null,"b":7,"c":0}}"#, "a-b 5, b-c 7"),
        (r#"{"1":[2],"2":[1,3]}"#, "1-2 1, 2-3 1"),
    ] {
        assert_eq!(links_of(&read_text(text).network), links, "{text}");
    }
    for text in [r#"{"en":{"de":"German"},"de":{"en":"Englisch"}}"#, r#"{"Bonn":{"2020":5},"Ulm":{"2020":7}}"#] {
        assert!(refusal("a.json", text).contains("expected an object"), "{text}");
    }
}

#[test]
fn a_comment_above_json_does_not_make_it_a_table() {
    let text = "// exported today\n\n{\"links\":[{\"source\":\"a\",\"target\":\"b\",\"length\":5}]}";
    assert_eq!(links_of(&read_text(text).network), "a-b 5");
    assert!(refusal("a.json", text.replace(']', "")).contains("line 3"));
}

#[test]
fn lists_of_neighbours_are_links() {
    let text = r#"{"directed":false,"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}],
        "adjacency":[[{"id":"b","weight":5}],[{"id":"a","weight":5},{"id":"c","weight":7}],[{"id":"b","weight":7}]]}"#;
    assert_eq!(links_of(&read_text(text).network), "a-b 5, b-c 7");
    let long = format!("\"{}\"", "b".repeat(600));
    for id in [long.as_str(), "[0,1]"] {
        let one_way = text.replace(r#"[{"id":"b","weight":5}]"#, "[]").replace("\"b\"", id);
        assert_eq!(read_text(&one_way).network.links.len(), 2, "{id}");
    }
}

#[test]
fn a_folders_name_may_say_that_its_lines_exist() {
    let folder = |name: &str, line: &str| {
        format!(
            "<Folder><name>{name}</name><Placemark><LineString><coordinates>{line}</coordinates></LineString></Placemark></Folder>"
        )
    };
    let links = read_text(&format!("<kml>{}{}</kml>", folder("Existing lines", "0,0 1,0"), folder("Ideas", "1,0 1,1")))
        .network
        .links;
    assert_eq!(links.iter().map(|link| link.status.is_some()).collect::<Vec<_>>(), [true, false]);
}
