//! Streets for cycling, by their OpenStreetMap tags. The factors are those of `BikePathNet` (Steinacker and others).

use crate::document::Kind;
use crate::network::LinkStatus;

/// In km/h.
const CYCLING_SPEED: f64 = 16.0;

/// Each also with its `_link`.
pub const ROADS: [(&str, StreetClass); 9] = [
    ("cycleway", StreetClass::Cycleway),
    ("residential", StreetClass::Quiet),
    ("living_street", StreetClass::Quiet),
    ("unclassified", StreetClass::Quiet),
    ("service", StreetClass::Quiet),
    ("tertiary", StreetClass::Tertiary),
    ("secondary", StreetClass::Secondary),
    ("primary", StreetClass::Primary),
    ("trunk", StreetClass::Primary),
];
/// These count as cycleways where `bicycle` is one of the permissions.
pub const PATHS: [&str; 5] = ["path", "footway", "pedestrian", "track", "bridleway"];
pub const PERMISSIONS: [&str; 3] = ["yes", "designated", "permissive"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StreetClass {
    Cycleway,
    Quiet,
    Tertiary,
    Secondary,
    Primary,
    Closed,
}

impl StreetClass {
    pub const OPEN: [Self; 5] = [Self::Cycleway, Self::Quiet, Self::Tertiary, Self::Secondary, Self::Primary];

    /// By its `highway` tag alone.
    pub fn of_highway(highway: &str) -> Self {
        let road = highway.strip_suffix("_link").unwrap_or(highway);
        ROADS.into_iter().find(|&(own, _)| own == road).map_or(Self::Closed, |(_, class)| class)
    }

    /// `tag` looks up the way's other tags.
    pub fn of_way<'a>(highway: &str, tag: impl Fn(&str) -> Option<&'a str>) -> Self {
        let has = |key: &str, values: &[&str]| tag(key).is_some_and(|value| values.contains(&value));
        let admits_bicycles = has("bicycle", &PERMISSIONS);
        let is_barred = has("bicycle", &["no", "private"])
            || (has("access", &["no", "private"]) && !admits_bicycles)
            || has("service", &["driveway", "parking_aisle"])
            || (highway == "service" && has("tunnel", &["yes"]) && !admits_bicycles);
        let is_path = PATHS.contains(&highway);
        let sides = ["cycleway", "cycleway:both", "cycleway:left", "cycleway:right"];
        let has_lane = sides.iter().any(|side| has(side, &["lane", "track", "opposite_lane", "opposite_track"]));
        match Self::of_highway(highway) {
            _ if is_barred => Self::Closed,
            Self::Closed if is_path && admits_bicycles => Self::Cycleway,
            class if has_lane && class != Self::Closed => Self::Cycleway,
            class => class,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Cycleway => "cycleway",
            Self::Quiet => "quiet",
            Self::Tertiary => "tertiary",
            Self::Secondary => "secondary",
            Self::Primary => "primary",
            Self::Closed => "closed",
        }
    }

    pub fn kind(self) -> Kind {
        let (unbuilt_factor, status) = match self {
            Self::Cycleway => (None, Some(LinkStatus::Existing)),
            Self::Quiet => (Some(1.1), None),
            Self::Tertiary => (Some(1.4), None),
            Self::Secondary => (Some(2.4), None),
            Self::Primary => (Some(7.0), None),
            Self::Closed => (None, Some(LinkStatus::Excluded)),
        };
        Kind { speed: Some(CYCLING_SPEED), unbuilt_factor, status, ..Kind::default() }
    }
}
