//! What turns the minutes that a plan saves into hours a year, and those into money.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::spelling::{Field, with_whole_numbers};
use crate::network::Extra;

/// A figure is only given where all of its inputs are.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", expecting = "an object with tripsPerYear and valueOfTime")]
pub struct AppraisalInputs {
    /// Between all towns together.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trips_per_year: Option<f64>,
    /// Money an hour.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value_of_time: Option<f64>,
    /// The money in one unit of cost. The default is 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost_scale: Option<f64>,
    /// For how long the benefit counts.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub years: Option<f64>,
    /// A year, such as 0.03.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub discount_rate: Option<f64>,
    /// All other fields.
    #[serde(flatten)]
    #[cfg_attr(feature = "wasm", tsify(type = "Extra"))]
    pub extra: Extra,
}

impl AppraisalInputs {
    /// Of taking so many minutes off the average trip.
    pub fn hours_per_year(&self, minutes: f64) -> Option<f64> {
        Some(self.trips_per_year? * minutes / 60.0)
    }

    /// The present value of the same, in units of cost.
    pub fn benefit(&self, minutes: f64) -> Option<f64> {
        let yearly = self.hours_per_year(minutes)? * self.value_of_time? / self.cost_scale.unwrap_or(1.0);
        Some(yearly * annuity_factor(self.discount_rate?, self.years?))
    }
}

/// (1 − (1 + rate)^−years) / rate, in a form that stays exact near a rate of 0.
fn annuity_factor(rate: f64, years: f64) -> f64 {
    if rate == 0.0 { years } else { -libm::expm1(-years * libm::log1p(rate)) / rate }
}

impl Field for AppraisalInputs {
    fn read(value: &Value) -> Option<Self> {
        Self::deserialize(value).ok()
    }

    fn write(&self) -> Value {
        with_whole_numbers(self)
    }
}
