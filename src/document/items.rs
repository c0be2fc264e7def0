//! What a document holds.

use serde::{Deserialize, Serialize};

use super::appraisal::AppraisalInputs;
use super::arena::NodeId;
use super::kinds::Kinds;
use super::plans::SavedPlan;
use super::spelling::Spelling;
use crate::network::geometry::Point;
use crate::network::{Coordinates, Extra, LengthUnit, LinkStatus, Units};

/// All but the lists.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct About {
    /// Of the network that it was read from.
    pub version: Option<u32>,
    pub name: Option<String>,
    pub coordinates: Option<Coordinates>,
    pub units: Option<Units>,
    pub unbuilt_factor: Option<f64>,
    pub decay: f64,
    pub kinds: Kinds,
    /// That of the lengths which are taken from the globe. Before version 3 it is km, whatever `units` say.
    pub globe_unit: LengthUnit,
    pub plans: Vec<SavedPlan>,
    pub appraisal: AppraisalInputs,
    pub rules: Rules,
    /// The fields that mean nothing to the planner.
    pub extra: Extra,
    pub spelling: Spelling,
}

impl About {
    /// Only names the unit. Lengths that are taken from the globe are in it from now on, if it is known.
    pub fn set_length_unit(&mut self, name: Option<String>) {
        self.units.get_or_insert_default().length = name;
        self.globe_unit = LengthUnit::of(self.units.as_ref()).unwrap_or_default();
    }

    /// Whether every link has the same length, times, cost and status under both.
    pub(super) fn prices_links_as(&self, other: &Self) -> bool {
        let basis = |about: &Self| {
            let unit = (!about.kinds.is_empty()).then(|| LengthUnit::of(about.units.as_ref()));
            (about.coordinates, about.globe_unit, about.unbuilt_factor, unit)
        };
        basis(self) == basis(other) && self.kinds == other.kinds
    }
}

/// What the planner keeps up to date as the document is edited.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Rules {
    pub candidates: Candidates,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub proposes_junctions: bool,
    /// What a link costs at sea, relative to on land. Absent where that is the same.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sea_factor: Option<f64>,
    /// With this, links go round by land, and one that must cross more km of sea at once is a ferry.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_crossing: Option<f64>,
}

impl Default for Rules {
    fn default() -> Self {
        Self { candidates: Candidates::Manual, proposes_junctions: false, sea_factor: None, max_crossing: None }
    }
}

/// Which links [`propose`](crate::propose) offers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Candidates {
    /// The Delaunay triangulation, and the links across two triangles that are real short cuts.
    #[default]
    Nearby,
    /// Every pair.
    All,
    /// Only the user's own links.
    Manual,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Node {
    /// Its id in files. It never changes.
    pub id: String,
    pub label: Option<String>,
    pub x: Option<f64>,
    pub y: Option<f64>,
    pub weight: Option<f64>,
    /// Without one, its weight.
    pub attraction: Option<f64>,
    pub role: Role,
    pub extra: Extra,
    pub spelling: Spelling,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Town,
    Junction,
    /// The planner may move or withdraw it.
    ProposedJunction,
}

impl Node {
    pub fn position(&self) -> Option<Point> {
        Some([self.x?, self.y?])
    }

    pub fn set_position(&mut self, [x, y]: Point) {
        (self.x, self.y) = (Some(x), Some(y));
    }

    /// The label, or else the id.
    pub fn name(&self) -> &str {
        self.label.as_deref().filter(|label| !label.is_empty()).unwrap_or(&self.id)
    }

    pub fn is_town(&self) -> bool {
        self.role == Role::Town
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    /// Its source and its target.
    pub ends: [NodeId; 2],
    /// Without one, that of its line on the map.
    pub length: Option<Measure>,
    /// Without one, that of its kind's rate, or else its length.
    pub cost: Option<Measure>,
    pub unbuilt_length: Option<f64>,
    /// In minutes, like the next.
    pub time: Option<f64>,
    pub unbuilt_time: Option<f64>,
    /// Without one, its kind's.
    pub status: Option<LinkStatus>,
    pub kind: Option<String>,
    /// The name of its street or line.
    pub label: Option<String>,
    /// The names of the saved plans that build it.
    pub plans: Vec<String>,
    /// The points between its ends.
    pub via: Vec<Point>,
    pub estimated: Estimated,
    pub origin: Origin,
    pub extra: Extra,
    pub spelling: Spelling,
}

/// Which of a link's other values the planner chose, and keeps up to date.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Estimated {
    pub via: bool,
    pub kind: bool,
    pub unbuilt_length: bool,
}

/// A length or a cost, and where it comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    Given(f64),
    /// The planner keeps it up to date.
    Estimated(f64),
}

impl Measure {
    pub fn value(self) -> f64 {
        match self {
            Self::Given(value) | Self::Estimated(value) => value,
        }
    }

    pub fn given(self) -> Option<f64> {
        match self {
            Self::Given(value) => Some(value),
            Self::Estimated(_) => None,
        }
    }

    pub fn estimated(self) -> Option<f64> {
        match self {
            Self::Given(_) => None,
            Self::Estimated(value) => Some(value),
        }
    }
}

/// Whose a link is. Only files have the last two, and edits never make them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    User,
    /// The planner may withdraw it, unless a saved plan builds it.
    Proposed,
    /// Marked `auto`, but with a status or values of its own, which make it the user's.
    Adopted,
    /// Marked `auto` and excluded: a proposal that was turned down, and is not drawn.
    Erased {
        has_own_values: bool,
    },
}

impl Link {
    pub fn new(ends: [NodeId; 2], origin: Origin) -> Self {
        Self {
            ends,
            length: None,
            cost: None,
            unbuilt_length: None,
            time: None,
            unbuilt_time: None,
            status: None,
            kind: None,
            label: None,
            plans: Vec::new(),
            via: Vec::new(),
            estimated: Estimated::default(),
            origin,
            extra: Extra::new(),
            spelling: Spelling::default(),
        }
    }

    pub fn has_time(&self) -> bool {
        self.time.is_some() || self.unbuilt_time.is_some()
    }

    pub fn is_erased(&self) -> bool {
        matches!(self.origin, Origin::Erased { .. })
    }
}

/// A row of the demand table. There may be millions, so it is small.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub ends: [NodeId; 2],
    pub trips: f64,
    pub extra: Option<Box<Extra>>,
}

impl Row {
    pub fn new(ends: [NodeId; 2], trips: f64) -> Self {
        Self { ends, trips, extra: None }
    }
}

/// The ids, as in files, of two nodes between which no link is proposed. One may be a junction that
/// is not there at the moment.
pub type ErasedPair = [String; 2];
