//! Changes of unit that convert the numbers.

use crate::document::{AppraisalInputs, Document, Measure, Transaction};
use crate::network::geometry::significant;
use crate::network::{Coordinates, LengthUnit};

/// Enough to come back to the number that was typed, without the dust of two multiplications.
const DIGITS: usize = 14;

fn scale(measure: &mut Option<Measure>, factor: f64) {
    if let Some(Measure::Given(value) | Measure::Estimated(value)) = measure {
        *value = significant(*value * factor, DIGITS);
    }
}

/// On the globe, lengths are measured in km unless the unit has its exact name.
pub fn unit_of_lengths(document: &Document) -> Option<LengthUnit> {
    let units = document.about().units.as_ref();
    if document.coordinates() == Coordinates::Lonlat { LengthUnit::of(units) } else { LengthUnit::meant_by(units) }
}

/// Lengths in no known unit are only given its name. On a plane, the positions are the caller's to scale.
pub fn set_length_unit(document: &mut Transaction, name: Option<String>) {
    let about = document.about();
    let is_stated = about.units.as_ref().is_some_and(|units| units.length.is_some());
    let is_known = is_stated || !about.kinds.is_empty() || document.coordinates() == Coordinates::Lonlat;
    let before = unit_of_lengths(document).filter(|_| is_known);
    document.update_about(|about| about.set_length_unit(name));
    let Some((from, to)) = before.zip(LengthUnit::of(document.about().units.as_ref())) else { return };
    if from != to && document.about().units.as_ref().is_some_and(|units| units.length.is_some()) {
        let factor = from.convert(1.0, to);
        for link in document.links().ids().collect::<Vec<_>>() {
            document.update_link(link, |link| {
                scale(&mut link.length, factor);
                link.unbuilt_length = link.unbuilt_length.map(|length| significant(length * factor, DIGITS));
            });
        }
    }
}

/// Multiplies every cost. A value of time is in plain money, and stays.
pub fn scale_costs(document: &mut Transaction, factor: f64) {
    document.update_about(|about| {
        for kind in about.kinds.values_mut() {
            kind.cost_rate = kind.cost_rate.map(|rate| significant(rate * factor, DIGITS));
        }
        for plan in &mut about.plans {
            plan.budget = plan.budget.map(|budget| significant(budget * factor, DIGITS));
        }
        if about.appraisal != AppraisalInputs::default() {
            let scale = about.appraisal.cost_scale.unwrap_or(1.0);
            about.appraisal.cost_scale = Some(significant(scale / factor, DIGITS));
        }
    });
    for link in document.links().ids().collect::<Vec<_>>() {
        document.update_link(link, |link| scale(&mut link.cost, factor));
    }
}
