//! Puts the lengths and costs of a reading into the units of a network that it is to join.

use super::table::units::{exchange, factor, is_of_distance, is_of_time, scaled};
use super::table::vocabulary::is_duration;
use super::{Doubt, Reading, Role};
use crate::network::version::UNBUILT_LENGTH;

impl Reading {
    /// Times cannot be turned into distances, nor the reverse. Those are left to be estimated.
    pub(crate) fn convert_lengths(&mut self, wanted: &str) {
        let own = self.network.length_unit().unwrap_or_default().to_owned();
        let are_times =
            self.tables.iter().filter_map(|table| table.roles.0.get(&Role::Length)).any(|name| is_duration(name));
        let (factor, warning) = match factor(&own, wanted) {
            _ if self.network.links.iter().all(|link| link.length.is_none()) => return,
            Some(1.0) => return,
            Some(factor) => (Some(factor), format!("The lengths were turned from {own} into {wanted}")),
            None if ((are_times || is_of_time(&own)) && is_of_distance(wanted))
                || (is_of_distance(&own) && is_of_time(wanted)) =>
            {
                (None, format!("The lengths cannot be turned into the network's {wanted}, so its own are used"))
            }
            None => return,
        };
        for link in &mut self.network.links {
            link.length = link.length.zip(factor).map(|(length, factor)| scaled(length, factor));
            let unbuilt = link.extra.shift_remove(UNBUILT_LENGTH).and_then(|length| length.as_f64()).zip(factor);
            link.extra
                .extend(unbuilt.map(|(length, factor)| (UNBUILT_LENGTH.to_owned(), scaled(length, factor).into())));
        }
        self.network.units.get_or_insert_default().length = Some(wanted.to_owned());
        self.warnings.push(warning);
    }

    pub(crate) fn convert_costs(&mut self, wanted: &str) -> Option<Doubt> {
        let own = self.network.units.as_ref()?.cost.clone()?;
        let table = self.tables.iter().find(|table| table.roles.0.contains_key(&Role::Cost)).or(self.tables.first())?;
        let (factor, doubt) = exchange(&table.name, &own, wanted);
        self.network.links.iter_mut().for_each(|link| link.cost = link.cost.map(|cost| scaled(cost, factor)));
        self.network.units.get_or_insert_default().cost = Some(wanted.to_owned());
        self.warnings.extend((factor != 1.0).then(|| format!("The costs were turned from {own} into {wanted}")));
        doubt
    }
}
