//! The rules of format version 3, written out again for the oracle.

use optnet::{LinkStatus, Network};
use serde_json::{Value, json};

/// A network whose lengths are the minutes of this one's links, and that has no kinds.
pub fn flattened(network: &Network) -> Network {
    if network.version != Some(3) {
        return network.clone();
    }
    let json = json!(network);
    let km = match json["units"]["length"].as_str() {
        Some("m") => 0.001,
        Some("mi") => 1.609_344,
        Some("ft") => 0.000_304_8,
        _ => 1.0,
    };
    let mut flat = network.clone();
    flat.extra.retain(|name, _| name == "decay");
    for (link, given) in flat.links.iter_mut().zip(json["links"].as_array().unwrap()) {
        let kind = &json["kinds"][given["kind"].as_str().unwrap_or("default")];
        let number = |holder: &Value, name: &str| holder[name].as_f64();
        let length = link.length.unwrap();
        link.status = link.status.or(serde_json::from_value(kind["status"].clone()).unwrap());
        link.cost = link.cost.or(number(kind, "costRate").map(|rate| rate * length * km)).or(Some(length));
        let built = number(given, "time").or(number(kind, "speed").map(|speed| length * km / speed * 60.0));
        let at_todays_speed = |length: f64| number(kind, "unbuiltSpeed").map(|speed| length * km / speed * 60.0);
        let at_own_pace = |way: f64| built.map_or(way, |time| if length > 0.0 { way / length * time } else { time });
        let built = built.unwrap_or(length);
        let rules = [
            number(given, "unbuiltTime"),
            number(given, "unbuiltLength").map(|way| at_todays_speed(way).unwrap_or(at_own_pace(way))),
            at_todays_speed(length),
            number(kind, "unbuiltFactor").map(|factor| factor * built),
            number(&json, "unbuiltFactor").filter(|_| link.status != Some(LinkStatus::Excluded)).map(|by| by * built),
        ];
        link.length = Some(built);
        link.extra.clear();
        link.extra.extend(rules.into_iter().flatten().next().map(|unbuilt| ("unbuiltLength".into(), json!(unbuilt))));
    }
    flat
}
