//! What a table can list, and what its columns can hold.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::network::version;

/// Of the columns in our exports that are worked out from others, and not read back.
pub const RESULT_PREFIX: &str = "optnet.";

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// One end of a link or a trip.
    Source,
    /// The other end.
    Target,
    /// Of a link.
    Length,
    /// Of building a link.
    Cost,
    /// A [`LinkStatus`](crate::LinkStatus), under any of its usual names.
    Status,
    /// Whether the planner proposed the link.
    Auto,
    /// Between two nodes.
    Trips,
    /// What links call a node.
    Id,
    /// A node's name for people.
    Label,
    /// Or the longitude.
    X,
    /// Or the latitude.
    Y,
    /// Of a node, such as its population.
    Weight,
}

/// What else a column can hold, since format version 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Field {
    /// Of a link, before it is built.
    UnbuiltLength,
    /// Whether a node is one.
    Junction,
    /// A link's polyline: a list of points in JSON, or its whole line in well-known text.
    Via,
    /// Of a link. This and the rest are of version 3, and only our own exports have them unasked.
    Kind,
    /// A link's minutes once it is built.
    Time,
    /// A link's minutes before it is built.
    UnbuiltTime,
    /// The name of a link's street or line.
    LinkLabel,
    /// The saved plans that build a link, as a list in JSON.
    Plans,
    /// Of a node, such as its jobs.
    Attraction,
}

impl Field {
    /// Its name in the native format, and in our exports.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::UnbuiltLength => version::UNBUILT_LENGTH,
            Self::Junction => version::JUNCTION,
            Self::Via => version::VIA,
            Self::Kind => version::KIND,
            Self::Time => version::TIME,
            Self::UnbuiltTime => version::UNBUILT_TIME,
            Self::LinkLabel => version::LABEL,
            Self::Plans => version::PLANS,
            Self::Attraction => version::ATTRACTION,
        }
    }

    /// The format version that added it.
    pub(crate) fn since(self) -> u32 {
        if self <= Self::Via { 2 } else { 3 }
    }
}

/// As [`ColumnNames`], for each [`Field`].
pub type FieldColumns = BTreeMap<Field, String>;

/// For each role a column's header, or `column 3` for the third, or an empty text for none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(type = "Partial<Record<Role, string>>"))]
pub struct ColumnNames(pub BTreeMap<Role, String>);

/// What a table lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum TableKind {
    /// A place a row.
    Nodes,
    /// Two ends a row, and perhaps a length, cost and status.
    Links,
    /// Two ends and their trips a row.
    Demand,
}

/// Every [`Role`] and [`Field`], and what else a column can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "`Role` and `Field` explain those of their names")]
pub enum ColumnRole {
    Source,
    Target,
    Length,
    Cost,
    /// A link costs this times its length.
    CostRate,
    Status,
    Auto,
    Trips,
    Id,
    Label,
    X,
    Y,
    /// Both axes in one cell.
    Position,
    Weight,
    UnbuiltLength,
    Junction,
    Via,
    Kind,
    Time,
    UnbuiltTime,
    LinkLabel,
    Plans,
    Attraction,
    /// Where a link or a trip starts.
    SourceX,
    SourceY,
    SourcePosition,
    /// Where it ends.
    TargetX,
    TargetY,
    TargetPosition,
    /// The length in the other direction, for a row that closes its own.
    Reverse,
    /// By which trips know a town.
    Zone,
    /// A town's state or country.
    Region,
}

impl ColumnRole {
    pub(crate) const ROLES: [(Role, Self); 12] = [
        (Role::Source, Self::Source),
        (Role::Target, Self::Target),
        (Role::Length, Self::Length),
        (Role::Cost, Self::Cost),
        (Role::Status, Self::Status),
        (Role::Auto, Self::Auto),
        (Role::Trips, Self::Trips),
        (Role::Id, Self::Id),
        (Role::Label, Self::Label),
        (Role::X, Self::X),
        (Role::Y, Self::Y),
        (Role::Weight, Self::Weight),
    ];
    pub(crate) const FIELDS: [(Field, Self); 9] = [
        (Field::UnbuiltLength, Self::UnbuiltLength),
        (Field::Junction, Self::Junction),
        (Field::Via, Self::Via),
        (Field::Kind, Self::Kind),
        (Field::Time, Self::Time),
        (Field::UnbuiltTime, Self::UnbuiltTime),
        (Field::LinkLabel, Self::LinkLabel),
        (Field::Plans, Self::Plans),
        (Field::Attraction, Self::Attraction),
    ];
    /// Each role of a whole position, with those of its axes.
    pub(crate) const POSITIONS: [(Self, [Self; 2]); 3] = [
        (Self::Position, [Self::X, Self::Y]),
        (Self::SourcePosition, [Self::SourceX, Self::SourceY]),
        (Self::TargetPosition, [Self::TargetX, Self::TargetY]),
    ];

    /// Those that a list of this kind can have.
    #[allow(clippy::enum_glob_use, reason = "it is a table of them")]
    pub(crate) fn of(kind: TableKind) -> &'static [Self] {
        use ColumnRole::*;
        match kind {
            TableKind::Nodes => &[Label, Id, Weight, X, Y, Position, Attraction, Region, Junction, Zone],
            TableKind::Links => &[
                Source,
                Target,
                Length,
                Cost,
                CostRate,
                Status,
                Time,
                UnbuiltTime,
                UnbuiltLength,
                Kind,
                LinkLabel,
                Via,
                SourceX,
                SourceY,
                SourcePosition,
                TargetX,
                TargetY,
                TargetPosition,
                Reverse,
                Auto,
                Plans,
            ],
            TableKind::Demand => {
                &[Source, Target, Trips, SourceX, SourceY, SourcePosition, TargetX, TargetY, TargetPosition]
            }
        }
    }

    pub(crate) fn is_count(self) -> bool {
        matches!(self, Self::Weight | Self::Attraction | Self::Trips)
    }

    pub(crate) fn is_axis(self) -> bool {
        Self::POSITIONS.iter().any(|(_, axes)| axes.contains(&self))
    }

    pub(crate) fn holds_numbers(self) -> bool {
        let amounts = [Self::Length, Self::Cost, Self::CostRate, Self::Trips, Self::Weight, Self::UnbuiltLength];
        self.is_axis()
            || amounts.contains(&self)
            || [Self::Time, Self::UnbuiltTime, Self::Attraction, Self::Reverse].contains(&self)
    }

    /// As warnings and errors call it.
    pub(crate) fn word(self) -> String {
        match self {
            Self::Weight => "population".into(),
            Self::Via => "line".into(),
            Self::UnbuiltTime => "time today".into(),
            Self::LinkLabel => "label".into(),
            _ => {
                let spaced = |c: char| c.is_uppercase().then_some(' ').into_iter().chain(c.to_lowercase());
                format!("{self:?}").chars().flat_map(spaced).skip(1).collect()
            }
        }
    }
}

impl From<Role> for ColumnRole {
    fn from(role: Role) -> Self {
        Self::ROLES[role as usize].1
    }
}

impl From<Field> for ColumnRole {
    fn from(field: Field) -> Self {
        Self::FIELDS[field as usize].1
    }
}
