//! The parameters of a search.

use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::error::{Error, Result, parse_options};
use crate::problem::BudgetKind;

/// Each algorithm reads the parameters that concern it, and ignores the rest.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields, rename_all = "camelCase", expecting = "an object")]
pub struct Params {
    /// Seconds; may be infinite. The default is 60.
    #[serde(deserialize_with = "number_or_infinity")]
    pub time_limit: f64,
    /// Whether the budget is a cost (the default) or a number of links.
    pub budget_kind: BudgetKind,
    /// For the random choices of `local-search`, `branch-and-cut` and `auto`. The default is 0.
    pub seed: u64,
    /// Rounds of `local-search`, by default chosen by size. Infinity uses all of a finite time limit.
    #[serde(deserialize_with = "some_number_or_infinity")]
    pub iterations: Option<f64>,
    /// The budget step of `staged`. The default is five times the mean price of a link.
    #[serde(deserialize_with = "some_number_or_infinity")]
    pub step: Option<f64>,
    /// Half the width of `window`. The default is 5.
    pub window: u32,
    /// Whether `forward` and `backward` also swap links. The default is false.
    pub exchange: bool,
    /// How many links must go out before the tree searches recompute Z0: 1 by default, infinity for never.
    #[serde(deserialize_with = "number_or_infinity")]
    pub refresh: f64,
    /// Whether an exact search opens with a heuristic's network. The default is true.
    pub warm_start: bool,
}

impl Default for Params {
    fn default() -> Self {
        Self {
            time_limit: 60.0,
            budget_kind: BudgetKind::Cost,
            seed: 0,
            iterations: None,
            step: None,
            window: 5,
            exchange: false,
            refresh: 1.0,
            warm_start: true,
        }
    }
}

impl Params {
    /// Reads an object with camelCase names. JSON has no infinity, so the text `"Infinity"` stands for it.
    pub fn from_json(text: &str) -> Result<Self> {
        let params: Self = parse_options(text, "params")?;
        params.check()?;
        Ok(params)
    }

    pub(crate) fn check(&self) -> Result<()> {
        let is_count = |value: f64, least: f64| value >= least && value == value.floor();
        let rules = [
            ("timeLimit", self.time_limit >= 0.0, "must be a number of seconds, zero or more"),
            ("iterations", self.iterations.is_none_or(|n| is_count(n, 0.0)), "must be a whole number, or Infinity"),
            (
                "iterations",
                self.iterations != Some(f64::INFINITY) || self.time_limit.is_finite(),
                "Infinity needs a finite timeLimit, or the search would never end",
            ),
            ("step", self.step.is_none_or(|step| step > 0.0), "must be more than zero"),
            ("refresh", is_count(self.refresh, 1.0), "must be a whole number from 1, or Infinity"),
        ];
        rules
            .iter()
            .find(|rule| !rule.1)
            .map_or(Ok(()), |(name, _, cause)| Err(Error::new(format!("params.{name}"), cause)))
    }
}

pub(crate) fn number_or_infinity<'de, D: Deserializer<'de>>(input: D) -> Result<f64, D::Error> {
    let value = Value::deserialize(input)?;
    let number = if value == "Infinity" { Some(f64::INFINITY) } else { value.as_f64() };
    number.ok_or_else(|| serde::de::Error::custom(format!("found {value}, expected a number")))
}

fn some_number_or_infinity<'de, D: Deserializer<'de>>(input: D) -> Result<Option<f64>, D::Error> {
    number_or_infinity(input).map(Some)
}
