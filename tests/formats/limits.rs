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
