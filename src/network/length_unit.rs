//! The units in which version 3 takes lengths.

use serde::{Deserialize, Serialize};

use super::{Coordinates, Network, Units};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum LengthUnit {
    #[default]
    Km,
    M,
    Mi,
    Ft,
}

impl LengthUnit {
    pub const ALL: [Self; 4] = [Self::Km, Self::M, Self::Mi, Self::Ft];

    /// `None` for any other text.
    pub fn of(units: Option<&Units>) -> Option<Self> {
        let Some(name) = units.and_then(|units| units.length.as_deref()) else { return Some(Self::Km) };
        Self::ALL.into_iter().find(|unit| unit.name() == name)
    }

    /// Also by the names that people type.
    pub fn called(text: &str) -> Option<Self> {
        match text.trim().to_lowercase().trim_end_matches('.') {
            "km" | "kms" | "kilometre" | "kilometres" | "kilometer" | "kilometers" => Some(Self::Km),
            "m" | "metre" | "metres" | "meter" | "meters" => Some(Self::M),
            "mi" | "mile" | "miles" => Some(Self::Mi),
            "ft" | "foot" | "feet" => Some(Self::Ft),
            _ => None,
        }
    }

    /// Like [`Self::of`], but by any of those names.
    pub fn meant_by(units: Option<&Units>) -> Option<Self> {
        units.and_then(|units| units.length.as_deref()).map_or(Some(Self::Km), Self::called)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Km => "km",
            Self::M => "m",
            Self::Mi => "mi",
            Self::Ft => "ft",
        }
    }

    pub fn metres(self) -> f64 {
        match self {
            Self::Km => 1000.0,
            Self::M => 1.0,
            Self::Mi => 1609.344,
            Self::Ft => 0.3048,
        }
    }

    pub fn convert(self, length: f64, to: Self) -> f64 {
        if self == to { length } else { length * self.metres() / to.metres() }
    }

    /// A distance as `coordinates` measure it, in this unit. Only the globe has a scale.
    pub fn on_map(self, distance: f64, coordinates: Coordinates) -> f64 {
        if coordinates == Coordinates::Lonlat { Self::Km.convert(distance, self) } else { distance }
    }
}

/// For a unit of time, in which some files give their lengths.
pub fn seconds_in(unit: &str) -> Option<f64> {
    match unit.to_lowercase().as_str() {
        "s" | "sec" | "seconds" => Some(1.0),
        "min" | "mins" | "minutes" => Some(60.0),
        "h" | "hr" | "hrs" | "hours" => Some(3600.0),
        _ => None,
    }
}

impl Network {
    /// That of the lengths which are taken from the globe.
    pub(crate) fn globe_unit(&self) -> LengthUnit {
        LengthUnit::of(self.units.as_ref()).filter(|_| self.has_version(3)).unwrap_or_default()
    }
}
