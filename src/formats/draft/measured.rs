//! Holds a table's lengths against the distances on the map.

use crate::error::quoted;
use crate::formats::agreement::Agreement;
use crate::formats::table::units::factor;
use crate::formats::{ColumnRole, Doubt, Listing, Role, TableMapping};
use crate::network::Coordinates;
use crate::network::geometry::{Point, significant};

const MAX_MEASURED: usize = 2_000;
/// Of a table's lengths to the straight lines, as a median. Outside it they are in another unit, or no lengths.
const PLAUSIBLE_DETOUR: std::ops::Range<f64> = 0.7..4.0;
/// Of lengths in the right unit: no shorter than the straight lines, but for rounding.
const USUAL_DETOUR: std::ops::Range<f64> = 0.999..2.0;

/// Some of one table's lengths, each with its line on the map.
pub struct Measured {
    mapping: TableMapping,
    unit: Option<String>,
    links: Vec<(f64, Vec<Vec<Point>>)>,
}

impl Measured {
    pub fn new(mapping: &TableMapping, unit: Option<&str>) -> Self {
        Self { mapping: mapping.clone(), unit: unit.map(str::to_owned), links: Vec::new() }
    }

    pub fn add(&mut self, length: f64, parts: impl FnOnce() -> Option<Vec<Vec<Point>>>) {
        if self.links.len() < MAX_MEASURED {
            self.links.extend(parts().map(|parts| (length, parts)));
        }
    }

    pub fn table(&self) -> &str {
        &self.mapping.name
    }

    pub fn doubt(&self, coordinates: Coordinates) -> Option<Doubt> {
        let on_map = |parts: &[Vec<Point>]| parts.iter().map(|part| coordinates.length(part)).sum::<f64>();
        let agreement = Agreement::of(self.links.iter().map(|(length, parts)| (on_map(parts), *length)));
        let (name, is_on_globe) = (&self.mapping.name, coordinates == Coordinates::Lonlat);
        let column = self.mapping.columns().iter().find(|column| column.role == Some(ColumnRole::Length));
        let taken = column.map_or(format!("{name} was read as distances"), |column| {
            format!("in {name}, {} was taken as the length", quoted(&column.name))
        });
        if agreement.is_unrelated() || (is_on_globe && agreement.is_scattered() && agreement.is_related().is_none()) {
            let doubt = Doubt::new(name, format!("{taken}, but does not go with the distances on the map"));
            let has_nothing_else = self.mapping.columns().len() <= 3;
            let without = doubt.or_with("Do not use it as the length", &self.mapping, &[(Role::Length, None)]);
            let other = without.other.clone().filter(|_| column.is_some());
            let doubt = if has_nothing_else { without.or_as(Listing::Demand) } else { without };
            return Some(Doubt { other: other.or(doubt.other), ..doubt });
        }
        let (unit, ratio) = self.unit.as_deref().zip(agreement.ratio()).filter(|_| is_on_globe)?;
        let detour = |unit: &str| Some(ratio * factor(unit, "km")?);
        let times = significant(detour(unit).filter(|detour| !PLAUSIBLE_DETOUR.contains(detour))?, 2);
        let doubt = Doubt::new(name, format!("{taken} in {unit}, but that is {times} times the distances on the map"));
        let is_plausible = |unit: &&str| detour(unit).is_some_and(|detour| USUAL_DETOUR.contains(&detour));
        Some(match ["km", "m", "mi", "ft"].into_iter().find(is_plausible) {
            Some(unit) => doubt.or(format!("They are in {unit}"), self.mapping.clone().with_length_unit(unit)),
            None => doubt,
        })
    }
}
