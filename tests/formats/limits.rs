//! Input that is too large, or only claims to be, is refused before it takes the memory.

use base64::Engine;

use crate::refusal;

#[test]
fn counts_past_the_limits_are_refused() {
    let rows = |count: usize, row: fn(usize) -> String| format!("from,to\n{}", (0..count).map(row).collect::<String>());
    let chain = |count| refusal("a.csv", rows(count, |at| format!("n{at},n{}\n", at + 1)));
    assert!(chain(250_001).contains("line 250001: too many nodes"));
    assert!(chain(4_000).contains("too many towns: the limit is 4000, and there are at least 4001; mark the nodes"));
    assert!(refusal("a.csv", rows(500_001, |at| format!("a{},b{}\n", at % 500, at / 500))).contains("too many links"));
    assert!(refusal("a.csv", "1,".repeat(100_000)).contains("too many columns"));
    assert!(refusal("a.csv", vec![b'a'; optnet::MAX_BYTES + 1]).contains("the limit is 500 MB"));
    assert!(refusal("a.tsp", "TYPE: TSP\nDIMENSION: 4000000000\n").contains("too many towns"));
}

#[test]
fn far_too_many_nodes_are_refused_by_their_count() {
    let list = |item: &str| vec![item; 375_001].join(",");
    let point = r#"{"type": "Feature", "geometry": {"type": "Point", "coordinates": [0, 0]}}"#;
    for text in [
        format!(r#"{{"nodes": [{}], "links": []}}"#, list(r#"{"id": 1}"#)),
        format!(r#"{{"type": "FeatureCollection", "features": [{}]}}"#, list(point)),
        format!("<graphml><graph>{}</graph></graphml>", list(r#"<node id="1"/>"#)),
    ] {
        assert!(refusal("a.txt", text).ends_with("too many nodes: the limit is 250000, and there are at least 375001"));
    }
}

#[test]
fn a_long_trip_table_is_read_whole_from_every_format() {
    let mut network = optnet::grid(24).unwrap();
    let ids: Vec<String> = network.nodes.iter().map(|node| node.id.clone()).collect();
    let pairs = ids.iter().flat_map(|source| ids.iter().map(move |target| (source.clone(), target.clone())));
    let row = |((source, target), at): (_, u32)| optnet::Demand {
        source,
        target,
        trips: f64::from(at) / 8.0,
        ..Default::default()
    };
    network.demand = pairs.zip(1..).map(row).collect();
    for format in [optnet::Format::Json, optnet::Format::Csv, optnet::Format::Geojson, optnet::Format::Graphml] {
        let again = crate::read(&optnet::write(&network, format, None).unwrap()).network;
        assert!(again.demand == network.demand, "{format:?}");
    }
}

#[test]
fn a_matrix_that_would_be_too_large_as_rows_is_refused() {
    let names: Vec<String> = (0..300).map(|zone| format!("{}{zone}", "z".repeat(6_000))).collect();
    let rows: Vec<String> = names.iter().map(|name| format!("{name}{}", ",3".repeat(names.len()))).collect();
    let matrix = format!("zone,{}\n{}", names.join(","), rows.join("\n"));
    let message = refusal("trips.csv", matrix);
    assert!(message.ends_with("give its towns shorter ids"), "{message}");
}

#[test]
fn links_cannot_multiply_a_long_id() {
    let nodes = format!(r#""nodes": [{{"id": "{}"}}, {{"id": "b"}}]"#, "a".repeat(1_000_000));
    let neighbours = format!(r#""adjacency": [[{}], []]"#, [r#"{"id": "b"}"#; 500].join(","));
    let by_index = format!(r#""links": [{}]"#, [r#"{"source": 0, "target": 1}"#; 500].join(","));
    for links in [neighbours, by_index] {
        assert!(refusal("a.json", format!("{{{nodes}, {links}}}")).contains("nodes[0].id: is too long"));
    }
}

#[test]
fn absurd_nesting_is_refused() {
    assert!(refusal("a.json", "[".repeat(1_000_000)).contains("nested too deeply"));
    assert!(
        refusal("a.json", format!(r#"{{"nodes": [], "links": [], "data": {}"#, "[".repeat(100_000)))
            .contains("nested too deeply")
    );
    for opening in ["<g>", "<g><!-- </g> -->", "<g a='/>'>", "<g><![CDATA[</g>]]>", "<g><?x </g> ?>"] {
        assert!(
            refusal("a.graphml", format!("<graphml>{}", opening.repeat(200_000))).contains("nested too deeply"),
            "{opening}"
        );
    }
    assert!(refusal("a.graphml", "<!DOCTYPE g [<!ENTITY a 'aa'>]><graphml>&a;</graphml>").contains("entity"));
}

#[test]
fn a_link_that_is_cut_or_unpacks_too_far_is_refused() {
    let packed = optnet::pack(&optnet::grid(2).unwrap());
    for end in 0..packed.len() {
        assert!(optnet::unpack(&packed[..end]).unwrap_err().to_string().contains("cut short"));
    }
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; optnet::MAX_BYTES + 9], 1);
    let text = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(bomb);
    assert!(optnet::unpack(&text).unwrap_err().to_string().contains("more than the limit"));
}

#[test]
fn an_archive_that_is_too_large_damaged_or_not_of_tables_is_refused() {
    let refused = |files: &[optnet::File]| crate::refusal("a.zip", optnet::zip(files).unwrap());
    let half = crate::file("a.csv", vec![b'0'; optnet::MAX_BYTES / 2 + 1]);
    assert_eq!(refused(&[half.clone(), half]), "a.zip: it unpacks to more than the limit of 500 MB");
    assert!(refused(&[crate::file("xl/workbook.xml", "<workbook/>")]).contains("the workbook is damaged"));
    let mut bytes = optnet::zip(&[crate::file("a.csv", "from,to,length\na,b,1\n")]).unwrap();
    bytes[40] ^= 1;
    assert!(crate::refusal("a.zip", bytes).starts_with("a.zip: the archive is damaged"));
}

#[test]
fn a_city_is_read_whole_from_every_format() {
    let city = optnet::random_city(6_000, 30, 1).unwrap();
    let today = |network: &optnet::Network| optnet::Planner::new(network).unwrap().status_quo().unwrap();
    for format in [optnet::Format::Json, optnet::Format::Csv, optnet::Format::Geojson, optnet::Format::Graphml] {
        let again = crate::read(&optnet::write(&city, format, Some(&[0, 1])).unwrap()).network;
        assert!((today(&again) / today(&city) - 1.0).abs() < 1e-9, "{format:?}");
    }
}

#[test]
fn past_the_limit_on_towns_places_with_no_trips_are_junctions() {
    let streets: Vec<String> = (0..5_000).map(|at| format!("n{at},n{},2,3", at + 1)).collect();
    let streets = crate::file("streets.csv", format!("from,to,length,unbuiltLength\n{}", streets.join("\n")));
    for places in ["from,to,trips\nn0,n5000,7\n", "id,population\nn0,7\nn5000,1\n"] {
        let reading = crate::read(&[streets.clone(), crate::file("places.csv", places)]);
        assert!(reading.warnings.iter().any(|warning| warning.contains("with no trips became junctions")));
        assert_eq!(optnet::Planner::new(&reading.network).unwrap().status_quo(), Some(7.0 * 15_000.0));
    }
}

#[test]
fn no_route_passes_through_a_zone_of_a_large_road_network() {
    let roads = (4..5_000).map(|node| (node, node + 1));
    let links: Vec<String> = [(1, 4), (2, 5_000), (3, 4), (3, 5_000)]
        .into_iter()
        .chain(roads)
        .map(|(a, b)| format!("{a} {b} 1 1 1 0 0 0 0 1 ;"))
        .collect();
    let head = "<NUMBER OF ZONES> 3\n<NUMBER OF NODES> 5000\n<FIRST THRU NODE> 4\n<END OF METADATA>\n";
    let trips = "<NUMBER OF ZONES> 3\n<END OF METADATA>\nOrigin 1\n2 : 5; 3 : 1;\n";
    let files = [crate::file("a_net.tntp", format!("{head}{}", links.join("\n"))), crate::file("a_trips.tntp", trips)];
    let mut network = crate::read(&files).network;
    network.set_unbuilt_factor(Some(1.0));
    let [from, to] = ["1", "2"].map(|id| network.nodes.iter().position(|node| node.id == id).unwrap());
    assert_eq!(optnet::Planner::new(&network).unwrap().route(&[], from, to).unwrap().unwrap().links.len(), 4_998);
}
