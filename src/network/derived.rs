//! Tells the values that the planner derived from those that the user gave.
//!
//! A link's `derived` repeats each such value, as in `{"length": 12.5, "derived": {"length": 12.5}}`.
//! So a value that is changed by hand, or by a program that knows nothing of the mark, is the user's.

use serde_json::{Value, json};

use super::{Extra, Link};

const MARK: &str = "derived";
/// The fields that tell of a solution. Each has another name, for a link where the user's own has the first.
pub const BUILT: [&str; 2] = ["built", "optnet.built"];
pub const FLOW: [&str; 2] = ["flow", "optnet.flow"];

impl Link {
    /// `None` also where a field of that name is the user's own.
    fn mark(&self) -> Option<&Extra> {
        let is_ours = |(name, value): (&String, &Value)| {
            let name = name.as_str();
            if BUILT.contains(&name) {
                value.is_boolean()
            } else {
                value.is_number() && (name == "length" || FLOW.contains(&name))
            }
        };
        self.extra.get(MARK)?.as_object().filter(|mark| !mark.is_empty() && mark.iter().all(is_ours))
    }

    fn add_mark(&mut self, name: &str, value: Value) {
        if self.mark().is_some() || !self.extra.contains_key(MARK) {
            self.extra.entry(MARK).or_insert_with(|| json!({}))[name] = value;
        }
    }

    pub(crate) fn has_derived_length(&self) -> bool {
        self.length.is_some() && self.mark().and_then(|mark| mark.get("length")?.as_f64()) == self.length
    }

    pub(crate) fn set_derived_length(&mut self, length: f64) {
        self.length = Some(length);
        self.add_mark("length", json!(length));
    }

    fn is_derived_extra(&self, name: &str) -> bool {
        // JavaScript writes 2.0 as 2.
        let are_same = |a: &Value, b: &Value| a == b || (a.is_number() && a.as_f64() == b.as_f64());
        self.mark().and_then(|mark| mark.get(name)).zip(self.extra.get(name)).is_some_and(|(a, b)| are_same(a, b))
    }

    /// Whether the user has given it a length, a cost or any field of their own.
    pub(crate) fn has_own_values(&self) -> bool {
        let is_own = |name: &String| if name == MARK { self.mark().is_none() } else { !self.is_derived_extra(name) };
        (self.length.is_some() && !self.has_derived_length()) || self.cost.is_some() || self.extra.keys().any(is_own)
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
        let Some(mut mark) = self.mark().cloned() else { return false };
        let mut told = false;
        for name in BUILT.into_iter().chain(FLOW) {
            if self.is_derived_extra(name) {
                self.extra.shift_remove(name);
            }
            told |= mark.shift_remove(name).is_some();
        }
        if mark.is_empty() {
            self.extra.shift_remove(MARK);
        } else {
            self.extra[MARK] = mark.into();
        }
        told
    }
}
