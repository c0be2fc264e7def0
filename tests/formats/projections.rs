//! Layers in different coordinate systems. The projected figures were made with PROJ.

use optnet::{Coordinates, File, Network, ReadOptions};
use serde_json::{Value, json};

use crate::{assert_warns, collection, file, links_of, read};

fn layer(name: &str, crs: Option<&str>, features: &[(Value, &str, Value)]) -> File {
    let mut json: Value = serde_json::from_str(&collection(features)).unwrap();
    json["crs"] = json!({"type": "name", "properties": {"name": crs}});
    file(name, json.to_string())
}

fn points(name: &str, crs: Option<&str>, positions: &[[f64; 2]]) -> File {
    let feature = |(at, position)| (json!({"name": format!("{name}{at}")}), "Point", json!(position));
    layer(name, crs, &positions.iter().enumerate().map(feature).collect::<Vec<_>>())
}

fn assert_within_metres(network: &Network, node: usize, [longitude, latitude]: [f64; 2], metres: f64) {
    let [x, y] = network.nodes[node].position().unwrap();
    let away = 111_000.0 * ((x - longitude) * latitude.to_radians().cos()).hypot(y - latitude);
    assert!(away < metres, "{x}, {y} is {away} m off");
}

#[test]
fn national_grids_come_to_the_globe_by_their_code_or_their_prj() {
    let cases: Vec<(String, [f64; 2], [f64; 2])> =
        serde_json::from_slice(&crate::sample("projections.json").bytes).unwrap();
    assert!(cases.len() > 20);
    let options = ReadOptions { coordinates: Some(Coordinates::Lonlat), ..ReadOptions::default() };
    for (crs, projected, degrees) in cases {
        let reading = optnet::read(&[points("a", Some(&crs), &[projected])], &options);
        println!("{crs}");
        assert_within_metres(&reading.unwrap().network, 0, degrees, 15.0);
    }
}

#[test]
fn layers_of_one_projection_stay_on_its_plane() {
    let line = layer(
        "b",
        Some("urn:ogc:def:crs:EPSG::25832"),
        &[(json!({}), "LineString", json!([[5e5, 6e6], [500_300, 6_000_400]]))],
    );
    for crs in [Some("EPSG:32632"), None] {
        let network = read(&[points("a", crs, &[[5e5, 6e6], [500_300.0, 6_000_400.0]]), line.clone()]).network;
        assert_eq!((network.coordinates, links_of(&network)), (Some(Coordinates::Plane), "1-2 500".into()));
    }
}

#[test]
fn a_table_of_degrees_brings_a_projected_layer_to_the_globe() {
    let line = layer("b", Some("EPSG:32632"), &[(json!({}), "LineString", json!([[5e5, 0], [5e5, 110_530.16]]))]);
    let network = read(&[file("towns.csv", "name,lon,lat\nA,9,0\nB,9,1"), line]).network;
    assert_eq!(links_of(&network), "A-B 111.195");
}

#[test]
fn a_layer_of_unknown_projection_beside_degrees_is_doubted() {
    let reading = read(&[points("a", None, &[[9.0, 50.0]]), points("b", None, &[[5e5, 6e6]])]);
    assert_warns(&reading, "Unsure: the projection of b is not known");
}
