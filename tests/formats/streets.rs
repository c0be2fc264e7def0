//! OpenStreetMap's files, tagged streets in others, and the places that come with them. The sample lies along the
//! equator, where a hundredth of a degree is 1.112 km. Its PBF was written by osmium.

use std::io::Write;

use optnet::{
    Circle, File, Format, Link, Mapping, Network, Planner, ReadOptions, infer_mapping, read_with_mapping, with_kinds,
};
use serde_json::{Value, json};

use crate::{assert_warns, collection, file, read, refusal, sample};

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn is_street(link: &Link) -> bool {
    link.length != Some(0.0)
}

/// Each way's id, kind, label and length in m.
fn ways_of(network: &Network) -> Vec<String> {
    let mut ways = std::collections::BTreeMap::<String, f64>::new();
    for Link { extra, length, .. } in network.links.iter().filter(|link| is_street(link)) {
        let label = extra.get("label").and_then(Value::as_str).unwrap_or("-");
        let kind = extra["kind"].as_str().unwrap();
        *ways.entry(format!("{} {kind} {label}", extra["data"]["osm_id"])).or_default() += length.unwrap();
    }
    ways.into_iter().map(|(way, km)| format!("{way} {:.0}", km * 1e3)).collect()
}

const WAYS: [&str; 5] = [
    "101 primary High Street 2224",
    "102 quiet Bäcker & Mill Lane 2224",
    "103 secondary B 7 1112",
    "104 cycleway - 1112",
    "105 cycleway - 1668",
];

/// The sample's nodes and ways, taken from its text.
fn elements() -> (Vec<Value>, Vec<Value>) {
    let text = String::from_utf8(sample("town.osm").bytes).unwrap().replace("&amp;", "&");
    let after = |part: &str, name: &str| {
        part.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap().to_owned()
    };
    let number = |part: &str, name: &str| after(part, name).parse::<Value>().unwrap();
    let tags = |part: &str| part.split("<tag").skip(1).map(|tag| (after(tag, "k"), after(tag, "v"))).collect::<Value>();
    let nodes = text.split("<way").next().unwrap().split("<node").skip(1);
    let node = |part| json!({"type": "node", "id": number(part, "id"), "lat": number(part, "lat"), "lon": number(part, "lon"), "tags": tags(part)});
    let refs = |part: &str| part.split("<nd").skip(1).map(|node| number(node, "ref")).collect::<Value>();
    let way = |part| json!({"type": "way", "id": number(part, "id"), "nodes": refs(part), "tags": tags(part)});
    (nodes.map(node).collect(), text.split("<way").skip(1).map(way).collect())
}

fn overpass(elements: &[Value]) -> String {
    format!("{{\"version\": 0.6, \"osm3s\": {{}},\n\"elements\": {}}}", json!(elements))
}

/// The same ways as lines, with their tags as properties.
fn layer() -> File {
    let (nodes, ways) = elements();
    let point = |id: &Value| nodes.iter().find(|node| node["id"] == *id).map(|node| json!([node["lon"], node["lat"]]));
    let line = |way: &Value| {
        let mut tags = way["tags"].clone();
        tags["osm_id"] = way["id"].clone();
        (tags, "LineString", way["nodes"].as_array().unwrap().iter().filter_map(point).collect())
    };
    file("roads.geojson", collection(&ways.iter().map(line).collect::<Vec<_>>()))
}

#[test]
fn every_form_of_an_extract_gives_the_same_streets() {
    let (xml, (nodes, ways)) = (sample("town.osm").bytes, elements());
    let json = overpass(&[ways.clone(), nodes.clone()].concat());
    let with_geometry = ways.iter().map(|way| {
        let at = |id: &Value| {
            nodes.iter().find(|node| node["id"] == *id).map(|node| json!({"lat": node["lat"], "lon": node["lon"]}))
        };
        let geometry: Vec<_> = way["nodes"].as_array().unwrap().iter().map(at).collect();
        json!({"type": "way", "id": way["id"], "tags": way["tags"], "geometry": geometry})
    });
    let text = String::from_utf8(xml.clone()).unwrap();
    let forms = [
        sample("town.osm.pbf").bytes,
        gzipped(&xml),
        gzipped(json.as_bytes()),
        format!("\u{feff}{}", json.replace('\n', "\r\n")).into_bytes(),
        overpass(&with_geometry.collect::<Vec<_>>()).into_bytes(),
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        optnet::zip(&[sample("town.osm"), file("README.txt", "Streets")]).unwrap(),
        xml,
    ];
    for (index, bytes) in forms.into_iter().enumerate() {
        let reading = read(&[file("interpreter", bytes)]);
        assert_eq!(ways_of(&reading.network), WAYS, "form {index}");
        // The bridge joins nothing that it crosses, and a footway splits no street.
        assert_eq!(reading.network.links.iter().filter(|link| is_street(link)).count(), 6, "form {index}");
        for words in ["Left out 1.11 km of streets that join no others", "One-way", "The trips are an estimate"] {
            assert_warns(&reading, words);
        }
        assert_eq!(reading.network.extra["credit"], "© OpenStreetMap contributors (ODbL)");
    }
}

#[test]
fn a_download_that_went_wrong_says_so() {
    let (xml, pbf, json) =
        (sample("town.osm").bytes, sample("town.osm.pbf").bytes, overpass(&elements().0).into_bytes());
    for whole in [gzipped(&xml), gzipped(&json), xml, pbf, json] {
        for share in [60, 75, 90] {
            let message = refusal("a", &whole[..whole.len() * share / 100]);
            assert!(message.starts_with("a: it is cut short"), "{message}");
        }
    }
    let timeout = "runtime error: Query timed out";
    for answer in [
        format!(
            "<?xml version='1.0'?><osm version='0.6'><node id='1' lat='0' lon='0'/><remark> {timeout} </remark></osm>"
        ),
        format!("{{\"osm3s\": {{}}, \"elements\": [], \"remark\": \"{timeout}\"}}"),
        format!(
            "<html><head><title>OSM3S Response</title></head><body><p><strong>Error</strong>: {timeout} </p></body></html>"
        ),
    ] {
        assert!(
            refusal("a", answer).contains(&format!("Overpass sent an error, and not all the streets: \"{timeout}"))
        );
    }
    assert!(refusal("a", overpass(&[])).contains("none that can be cycled"));
    assert!(refusal("a", gzipped(&[b"<osm>".as_slice(), &vec![b' '; 20 << 20]].concat())).contains("too large"));
}

#[test]
fn a_part_of_an_extract_is_named_after_its_place() {
    let mut mapping = Mapping::default();
    mapping.around = Some(Circle::new(10.005, 0.005, 0.8));
    let files = [file("region.osm", String::from_utf8(sample("town.osm").bytes).unwrap())];
    let network = read_with_mapping(&files, &ReadOptions::default(), &mapping).unwrap().reading.network;
    assert_eq!(network.name.as_deref(), Some("Middleby"));
    assert_eq!(ways_of(&network), ["101 primary High Street 1112", "102 quiet Bäcker & Mill Lane 1112", WAYS[2]]);
}

const PLACES: &str = "name,lon,lat,population\nWest,10.002,-0.001,30\nEast,10.012,0.001,20\nFar,10.1,0,99";

fn towns_of(network: &Network) -> Vec<&optnet::Node> {
    (0..network.nodes.len()).filter(|&node| !network.is_junction(node)).map(|node| &network.nodes[node]).collect()
}

#[test]
fn a_place_keeps_its_position_and_joins_the_nearest_open_street_for_nothing() {
    let places = file("homes.csv", PLACES);
    let mut mapping = infer_mapping(&[layer(), places.clone()], &ReadOptions::default()).unwrap();
    mapping.tables.iter_mut().for_each(|table| table.are_streets = table.are_streets.map(|_| true));
    let of_layer = read_with_mapping(&[layer(), places.clone()], &ReadOptions::default(), &mapping).unwrap().reading;
    let by_kinds = with_kinds(&read(&[layer(), places.clone()]).network, "highway").unwrap();
    let of_extract = read(&[sample("town.osm.pbf"), places]);
    assert_eq!([&of_layer, &of_extract].map(|reading| ways_of(&reading.network)), [WAYS, WAYS]);
    assert_warns(&of_extract, "Left out 1 place over 500 m from any street: \"Far\"");
    for network in [of_layer.network, of_extract.network, by_kinds] {
        let positions: Vec<_> = towns_of(&network).into_iter().map(|town| town.position().unwrap()).collect();
        assert_eq!(positions, [[10.002, -0.001], [10.012, 0.001]]);
        // 1.112 km of a primary road at 16 km/h.
        let planner = Planner::new(&network).unwrap();
        let average = |objective: Option<f64>| objective.unwrap() / planner.survey().total_weight;
        assert!((average(planner.baseline()) - 4.17).abs() < 0.001, "{}", average(planner.baseline()));
        assert!((average(planner.status_quo()) - 7.0 * 4.17).abs() < 0.01);
    }
}

#[test]
fn homes_and_destinations_may_come_in_layers_with_the_same_ids() {
    let layer =
        |name: &str, properties: Value, x: f64| file(name, collection(&[(properties, "Point", json!([x, 0.0002]))]));
    let files = [
        sample("town.osm"),
        layer("homes.geojson", json!({"id": 1, "residents": 40}), 10.001),
        layer("offices.geojson", json!({"id": 1, "jobs": 7}), 10.004),
        layer("schools.geojson", json!({"id": 1}), 10.008),
    ];
    let network = read(&files).network;
    let sizes: Vec<_> =
        towns_of(&network).iter().map(|town| (town.weight, town.extra["attraction"].as_f64())).collect();
    assert_eq!(sizes, [(40.0, 0.0), (0.0, 7.0), (0.0, 1.0)].map(|(people, jobs)| (Some(people), Some(jobs))));
    assert!(!network.extra.contains_key("estimatedTrips"));
    assert!(read(&[files[0].clone(), files[3].clone()]).network.extra.contains_key("estimatedTrips"));
}

#[test]
fn zones_take_their_table_and_trips_between_coordinates_are_merged_past_the_limit() {
    let zone = |code: &str, x: f64| {
        (json!({"code": code}), "Polygon", json!([[[x, 0], [x + 0.002, 0], [x + 0.002, 0.002], [x, 0.002], [x, 0]]]))
    };
    let zones = file("zones.geojson", collection(&[zone("Z1", 10.003), zone("Z2", 10.011)]));
    let network = read(&[sample("town.osm"), zones, file("od.csv", "from,to,all\nZ1,Z2,70\nZ2,Z1,5")]).network;
    assert_eq!((towns_of(&network)[0].position(), network.demand.len()), (Some([10.004, 0.001]), 2));

    let row = |at: u32| format!("{},0.001,{},0.009,2\n", 10.0 + f64::from(at) * 5e-6, 10.02 - f64::from(at) * 5e-6);
    let rides = format!("start_lon,start_lat,end_lon,end_lat,trips\n{}", (0..3_000).map(row).collect::<String>());
    let reading = read(&[sample("town.osm"), file("a.csv", rides)]);
    assert_warns(&reading, "Merged 6000 places with their neighbours");
    assert_eq!(reading.network.demand.iter().map(|row| row.trips).sum::<f64>(), 6_000.0);
    assert!(towns_of(&reading.network).iter().all(|town| [Some(0.001), Some(0.009)].contains(&town.y)));
}

#[test]
fn buildings_stand_for_homes_only_where_they_are_mapped_widely() {
    let basis = |longitudes: &[f64]| {
        let building =
            |(id, lon): (usize, &f64)| json!({"type": "way", "id": 900 + id, "center": {"lat": 0.01, "lon": lon}});
        let (nodes, ways) = elements();
        let all = [ways, nodes, longitudes.iter().enumerate().map(building).collect()].concat();
        read(&[file("a", overpass(&all))]).network.extra["estimatedTrips"].clone()
    };
    assert_eq!([basis(&[10.0, 10.015, 10.02]), basis(&[10.0, 10.0])], ["buildings", "residential streets"]);
}

#[test]
fn exports_say_whose_streets_they_are_and_which_are_new() {
    let network = read(&[sample("town.osm"), file("homes.csv", PLACES)]).network;
    let primary = network.links.iter().position(|link| link.extra.get("kind") == Some(&json!("primary"))).unwrap();
    for format in [Format::Csv, Format::Geojson, Format::Graphml] {
        let files = optnet::write(&network, format, Some(&[primary])).unwrap();
        let again = read(&files).network;
        assert_eq!((ways_of(&again), &again.extra["credit"]), (ways_of(&network), &network.extra["credit"]));
    }
    let map: Value =
        serde_json::from_slice(&optnet::write(&network, Format::Geojson, Some(&[primary])).unwrap()[0].bytes).unwrap();
    let states = map["features"].as_array().unwrap().iter().map(|feature| &feature["properties"]["optnet.state"]);
    assert_eq!(
        [states.clone().filter(|state| *state == "new").count(), states.filter(|state| *state == "existing").count()],
        [1, 4]
    );
}

#[test]
fn any_other_file_may_be_gzipped_too() {
    let network = read(&[file("rail.csv.gz", gzipped(b"from,to,km\na,b,3"))]).network;
    assert_eq!((network.name.as_deref(), crate::links_of(&network).as_str()), (Some("rail"), "a-b 3"));
}

#[test]
fn what_is_left_out_stays_on_record_and_a_school_roll_is_no_id() {
    let homes = file("homes.csv", "name,lon,lat,population\nWest,10,0,30\nFar,11,0,9");
    let schools = file("schools.csv", "name,lon,lat,Number on roll\nUpper,10.01,0,400\nLower,10.02,0,1200");
    let network = read(&[sample("town.osm"), homes, schools]).network;
    assert_eq!(network.extra["leftOut"], "Left out 1 place over 500 m from any street: \"Far\".");
    assert_eq!(network.nodes.iter().find(|node| node.id == "Lower").unwrap().extra["attraction"], 1200.0);
}

#[test]
fn a_service_tunnel_is_no_street_and_an_empty_answer_or_a_missing_node_is_told() {
    let answer = |elements: Value| [file("a.json", json!({"elements": elements}).to_string())];
    let node = |id: u32| json!({"type": "node", "id": id, "lon": f64::from(id) / 100.0, "lat": 0});
    let way = |id: u32, nodes: &[u32], tags: Value| json!({"type": "way", "id": id, "nodes": nodes, "tags": tags});
    let road = way(1, &[1, 2, 9], json!({"highway": "primary"}));
    let tunnel = way(2, &[2, 3], json!({"highway": "service", "tunnel": "yes"}));
    let reading = read(&answer(json!([node(1), node(2), node(3), road, tunnel])));
    assert_eq!(ways_of(&reading.network), ["1 primary - 1112"]);
    assert_warns(&reading, "Left out parts of 1 street");
    assert!(refusal("a.json", r#"{"elements": []}"#).contains("Check the place and the radius"));
}
