//! The query that has the Overpass API give just what a plan for cycling needs.

use serde::Deserialize;

use super::class::{PATHS, PERMISSIONS, ROADS};

/// In seconds. The server refuses what it expects to take longer.
const TIMEOUT: u32 = 300;

#[derive(Clone, Debug, Deserialize)]
#[serde(untagged)]
pub enum Centre {
    /// Longitude and latitude.
    Position([f64; 2]),
    /// Of a city, town or village, as OpenStreetMap has it.
    Name(String),
}

/// In Overpass QL: the streets with their nodes, the centre of each building, and the names of places.
pub fn overpass_query(centre: &Centre, radius_km: f64) -> String {
    let metres = (radius_km * 1e3).round();
    let (search, around) = match centre {
        Centre::Position([x, y]) => (String::new(), format!("(around:{metres},{y:.5},{x:.5})")),
        Centre::Name(name) => {
            let name = name.trim().replace('\\', "\\\\").replace('"', "\\\"").replace(char::is_control, " ");
            let search = format!("node[name=\"{name}\"][place~\"^(city|town|village|suburb)$\"]->.centre;");
            (search, format!("(around.centre:{metres})"))
        }
    };
    let [roads, paths, permissions] = [&ROADS.map(|road| road.0)[..], &PATHS, &PERMISSIONS].map(|all| all.join("|"));
    format!(
        "[timeout:{TIMEOUT}];{search}\
         (way{around}[highway~\"^({roads})(_link)?$\"];way{around}[highway~\"^({paths})$\"][bicycle~\"^({permissions})$\"];);\
         out body;>;out skel qt;\
         way{around}[building];out ids center qt;\
         node{around}[place];out body;"
    )
}
