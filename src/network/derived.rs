//! Tells the values that the planner derived from those that the user gave.
//!
//! A link's `derived` repeats each such value, as in `{"length": 12.5, "derived": {"length": 12.5}}`.
//! So a value that is changed by hand, or by a program that knows nothing of the mark, is the user's.

use serde_json::{Value, json};

use super::version::{KIND, UNBUILT_LENGTH, VIA};
use super::{Extra, Link};

pub const MARK: &str = "derived";
/// The fields that tell of a solution. Each has another name, for a link where the user's own has the first.
pub const BUILT: [&str; 2] = ["built", "optnet.built"];
pub const FLOW: [&str; 2] = ["flow", "optnet.flow"];

/// The fields besides its measures that the planner can derive.
pub const DERIVABLE: [&str; 3] = [VIA, KIND, UNBUILT_LENGTH];

/// A number of a link that the planner can derive.
#[derive(Clone, Copy)]
pub enum Measure {
    Length,
    Cost,
}

impl Measure {
    pub const ALL: [Self; 2] = [Self::Length, Self::Cost];

    pub fn name(self) -> &'static str {
        match self {
            Self::Length => "length",
            Self::Cost => "cost",
        }
    }
}

impl Link {
    /// `None` also where a field of that name is the user's own.
    fn mark(&self) -> Option<&Extra> {
        let is_ours = |(name, value): (&String, &Value)| {
            let name = name.as_str();
            if BUILT.contains(&name) {
                value.is_boolean()
            } else if name == VIA {
                value.is_array()
            } else if name == KIND {
                value.is_string()
            } else {
                value.is_number()
                    && (Measure::ALL.map(Measure::name).contains(&name)
                        || FLOW.contains(&name)
                        || name == UNBUILT_LENGTH)
            }
        };
        self.extra.get(MARK)?.as_object().filter(|mark| !mark.is_empty() && mark.iter().all(is_ours))
    }

    pub(crate) fn add_mark(&mut self, name: &str, value: Value) {
        if self.mark().is_some() || !self.extra.contains_key(MARK) {
            self.extra.entry(MARK).or_insert_with(|| json!({}))[name] = value;
        }
    }

    pub(crate) fn remove_mark(&mut self, name: &str) -> bool {
        let Some(mut mark) = self.mark().cloned() else { return false };
        let was_there = mark.shift_remove(name).is_some();
        if mark.is_empty() {
            self.extra.shift_remove(MARK);
        } else {
            self.extra[MARK] = mark.into();
        }
        was_there
    }

    pub(crate) fn measure(&self, measure: Measure) -> Option<f64> {
        match measure {
            Measure::Length => self.length,
            Measure::Cost => self.cost,
        }
    }

    fn set_measure(&mut self, measure: Measure, value: Option<f64>) {
        match measure {
            Measure::Length => self.length = value,
            Measure::Cost => self.cost = value,
        }
    }

    pub(crate) fn is_derived(&self, measure: Measure) -> bool {
        let value = self.measure(measure);
        value.is_some() && self.mark().and_then(|mark| mark.get(measure.name())?.as_f64()) == value
    }

    pub(crate) fn set_derived(&mut self, measure: Measure, value: f64) {
        self.set_measure(measure, Some(value));
        self.add_mark(measure.name(), json!(value));
    }

    /// A value of the user's stays.
    #[cfg(any(test, feature = "wasm"))]
    pub(crate) fn clear_derived(&mut self, measure: Measure) {
        if self.is_derived(measure) {
            self.set_measure(measure, None);
        }
        self.remove_mark(measure.name());
    }

    pub(crate) fn is_derived_extra(&self, name: &str) -> bool {
        self.mark().and_then(|mark| mark.get(name)).zip(self.extra.get(name)).is_some_and(|(a, b)| are_same(a, b))
    }

    /// Whether the user has given it a length, a cost or any field of their own.
    pub(crate) fn has_own_values(&self) -> bool {
        let is_own = |name: &String| if name == MARK { self.mark().is_none() } else { !self.is_derived_extra(name) };
        Measure::ALL.into_iter().any(|measure| self.measure(measure).is_some() && !self.is_derived(measure))
            || self.extra.keys().any(is_own)
    }

    /// Says how the link fares in a solution, in place of what it said of any other.
    pub(crate) fn set_solution(&mut self, built: bool, flow: f64) {
        self.clear_solution();
        for (names, value) in [(BUILT, json!(built)), (FLOW, json!(flow))] {
            if let Some(name) = names.into_iter().find(|&name| !self.extra.contains_key(name)) {
                self.extra.insert(name.to_owned(), value.clone());
                self.add_mark(name, value);
            }
        }
    }

    /// Returns whether it told of a solution.
    pub(crate) fn clear_solution(&mut self) -> bool {
        let mut told = false;
        for name in BUILT.into_iter().chain(FLOW) {
            if self.is_derived_extra(name) {
                self.extra.shift_remove(name);
            }
            told |= self.remove_mark(name);
        }
        told
    }
}

/// JavaScript writes 2.0 as 2.
fn are_same(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| are_same(a, b)),
        (Value::Number(a), Value::Number(b)) => a.as_f64() == b.as_f64(),
        _ => a == b,
    }
}
