//! What we write, we read back.

use optnet::{Coordinates, Demand, Format, Link, LinkStatus, Network, Node, Planner, write};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::read;

const NAMES: [&str; 19] = [
    "=SUM(A1)",
    "</script><b>",
    "a,b",
    "Paris, \"Nord\", \"Est\"",
    "say \"hi\"",
    "O'Neil",
    "'=1",
    "-5",
    "007",
    "7",
    "# one",
    " padded ",
    "two\nlines",
    "東京",
    "x;y\tz",
    "NULL",
    "from",
    "]]>&amp;",
    "Total",
];

fn networks() -> impl Strategy<Value = Network> {
    let amount = || prop_oneof![Just(0.0), Just(1.234), 1e-6..1e7, (1..5_000).prop_map(f64::from)];
    let statuses = vec![LinkStatus::Required, LinkStatus::Existing, LinkStatus::Excluded];
    let node =
        (prop::option::of(amount()), prop::option::of(prop::sample::select(&NAMES[..])), -170.0..170.0, -80.0..80.0);
    let link = (amount(), prop::option::of(amount()), prop::option::of(prop::sample::select(statuses)));
    let ids = prop::sample::subsequence(&NAMES[..], 2..6).prop_shuffle();
    let parts = (
        ids,
        prop::collection::vec(node, 6),
        prop::collection::vec(link, 1..8),
        prop::collection::vec(amount(), 0..3),
        0..3,
    );
    parts.prop_map(|(ids, nodes, links, trips, placing)| {
        let pairs = || {
            (0..ids.len())
                .flat_map(|b| (0..b).map(move |a| (a, b)))
                .map(|(a, b)| (ids[a].to_owned(), ids[b].to_owned()))
        };
        let node = |(id, (weight, label, x, y)): (&&str, (_, Option<&str>, _, _))| {
            let (x, y) = if placing > 0 { (Some(x), Some(y)) } else { (None, None) };
            Node { id: (*id).to_owned(), weight, label: label.map(str::to_owned), x, y, ..Node::default() }
        };
        Network {
            version: Some(1),
            name: Some(ids[0].to_owned()),
            coordinates: (placing == 2).then_some(Coordinates::Lonlat),
            nodes: ids.iter().zip(nodes).map(node).collect(),
            links: pairs()
                .zip(links)
                .map(|((a, b), (length, cost, status))| Link {
                    length: Some(length),
                    cost,
                    status,
                    ..Link::between(a, b)
                })
                .collect(),
            demand: pairs()
                .zip(trips)
                .map(|((source, target), trips)| Demand { source, target, trips, ..Demand::default() })
                .collect(),
            ..Network::default()
        }
    })
}

/// Some of them with the fields of version 2.
fn documents() -> impl Strategy<Value = Network> {
    let unbuilt = prop::collection::vec(prop::option::weighted(0.2, prop_oneof![Just(1.234), 0.0..1e4]), 8);
    let fields = (prop::option::weighted(0.3, 1.0..9.0), prop::option::weighted(0.3, 0.0..4.0), 0..12_usize, unbuilt);
    (networks(), prop::option::of(fields)).prop_map(|(mut network, fields)| {
        let Some((factor, decay, junction, unbuilt)) = fields else { return network };
        network.set_unbuilt_factor(factor);
        network.set_decay(decay.filter(|_| network.nodes[0].x.is_some()).unwrap_or_default());
        if network.demand.is_empty() && junction < network.nodes.len() {
            network.set_junction(junction, true).unwrap();
        }
        (0..network.links.len()).for_each(|link| network.set_unbuilt_length(link, unbuilt[link]).unwrap());
        network.lower_version();
        network
    })
}

/// All that matters to the solver and the map.
fn essence(network: &Network) -> String {
    let planner = Planner::new(network).unwrap();
    let nodes: Vec<_> =
        network.nodes.iter().map(|node| (&node.id, node.name(), node.position(), node.weight.unwrap_or(1.0))).collect();
    let flows = planner.evaluate(&(0..network.links.len()).collect::<Vec<_>>()).unwrap().flows;
    format!(
        "{:?} {:?} {nodes:?} {:?} {:?} {flows:?}",
        (
            network.version,
            network.unbuilt_factor(),
            network.decay(),
            (0..6).map(|node| network.is_junction(node)).collect::<Vec<_>>()
        ),
        network.coordinates.unwrap_or_default(),
        network.links,
        planner.survey()
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1_500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_format_gives_back_the_network(network in documents()) {
        for format in [Format::Csv, Format::Geojson, Format::Graphml] {
            let files = write(&network, format, Some(&[0])).unwrap();
            prop_assert_eq!(essence(&read(&files).network), essence(&network), "{:?}", format);
        }
        let archive = crate::file("all.zip", optnet::zip(&write(&network, Format::Csv, None).unwrap()).unwrap());
        prop_assert_eq!(essence(&read(&[archive]).network), essence(&network));
        prop_assert_eq!(&read(&write(&network, Format::Json, None).unwrap()).network, &network);
        prop_assert_eq!(optnet::unpack(&optnet::pack(&network)).unwrap(), network);
    }
}

#[test]
fn chosen_links_are_marked_with_their_traffic_and_names_stay_text() {
    let nodes = vec![Node::at("=SUM(A1)", 0.0, 0.0), Node::at("</script><b>", 3.0, 4.0), Node::at("c", 3.0, 0.0)];
    let links = vec![
        Link::between("=SUM(A1)", "</script><b>"),
        Link::between("c", "=SUM(A1)"),
        Link::between("c", "</script><b>"),
    ];
    let network = Network { nodes, links, ..Network::default() };
    let text = |format, at: usize| {
        String::from_utf8(write(&network, format, Some(&[0, 1])).unwrap()[at].bytes.clone()).unwrap()
    };
    let rows = "\u{feff}source,target,length,built,flow\r\n'=SUM(A1),</script><b>,5,true,2\r\nc,'=SUM(A1),3,true,2\r\nc,</script><b>,4,false,0\r\n";
    assert_eq!(text(Format::Csv, 1), rows);
    assert!(
        text(Format::Graphml, 0)
            .contains(r#"target="&#60;/script&#62;&#60;b&#62;"><data key="length">4</data><data key="built">false"#)
    );
    assert!(text(Format::Geojson, 0).contains(r#""length":3.0,"built":true,"flow":2.0"#));
}

fn as_geojson(coordinates: Coordinates, from: [f64; 2], to: [f64; 2]) -> serde_json::Value {
    let nodes = vec![Node::at("a", from[0], from[1]), Node::at("b", to[0], to[1])];
    let network =
        Network { coordinates: Some(coordinates), nodes, links: vec![Link::between("a", "b")], ..Network::default() };
    serde_json::from_slice(&write(&network, Format::Geojson, None).unwrap()[0].bytes).unwrap()
}

#[test]
fn geojson_says_when_it_is_not_in_degrees() {
    let mut plane = as_geojson(Coordinates::Plane, [0.0, 0.0], [3.0, 4.0]);
    assert!(plane["crs"]["properties"]["name"].as_str().unwrap().starts_with("LOCAL_CS["));
    plane["optnet"].take();
    assert_eq!(crate::read_text(&plane.to_string()).network.coordinates, Some(Coordinates::Plane));
    assert!(as_geojson(Coordinates::Lonlat, [0.0, 0.0], [3.0, 4.0]).get("crs").is_none());
}

#[test]
fn geojson_cuts_a_link_at_the_antimeridian_and_nowhere_else() {
    let polyline =
        |coordinates, from, to| as_geojson(coordinates, from, to)["features"][2]["geometry"]["coordinates"].to_string();
    let cut = "[[[179.0,-16.0],[180.0,-17.0]],[[-180.0,-17.0],[-177.0,-20.0]]]";
    assert_eq!(polyline(Coordinates::Lonlat, [179.0, -16.0], [-177.0, -20.0]), cut);
    assert_eq!(polyline(Coordinates::Lonlat, [350.0, 0.0], [10.0, 0.0]), "[[-10.0,0.0],[10.0,0.0]]");
    assert_eq!(polyline(Coordinates::Plane, [179.0, 0.0], [-177.0, 0.0]), "[[179.0,0.0],[-177.0,0.0]]");
}

#[test]
fn a_shared_link_reads_like_a_file_however_it_is_passed_on() {
    let network = optnet::grid(2).unwrap();
    let link = format!("https://example.org/optnet/#network={}", optnet::pack(&network));
    let wrapped: Vec<_> = link.as_bytes().chunks(72).map(|line| std::str::from_utf8(line).unwrap()).collect();
    for text in [
        format!("{link}\n"),
        format!("<{link}>"),
        format!("Have a look at {link} and tell me.\n\nThanks"),
        wrapped.join("\r\n"),
        format!("<iframe src=\"{link}&amp;embed\" width=\"800\"></iframe>"),
        format!("[InternetShortcut]\r\nURL={link}\r\n"),
    ] {
        assert_eq!(crate::read_text(&text).network.links, network.links, "{text}");
    }
    assert!(crate::refusal("Pasted", &link[..link.len() - 9]).starts_with("Pasted: this link is cut short"));
    assert_eq!(crate::read_text(&format!("from,to,km,note\nA,B,3,{link}")).network.links.len(), 1);
}

#[test]
fn a_saved_page_of_each_version_reads_as_the_network_in_it() {
    for version in 1..=3 {
        let page =
            std::fs::read_to_string(format!("{}/tests/fixtures/version-{version}.html", env!("CARGO_MANIFEST_DIR")));
        let page = page.unwrap();
        let json = page.split(r#"id="document">"#).nth(1).unwrap().split("</script>").next().unwrap();
        let read = |name: &str, text: &str| {
            optnet::read(&[crate::file(name, text)], &optnet::ReadOptions::default()).unwrap().network
        };
        assert_eq!(read("a.html", &page), read("a.json", json));
    }
}
