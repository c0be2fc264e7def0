//! Moves the fields that a network keeps in `extra` into their types and back, without a trace.

use serde::Serialize;
use serde_json::{Value, json};

use crate::network::geometry::Point;
use crate::network::{Extra, as_text, point_of};

/// The type of such a field. Its default is not written.
pub trait Field: Default + PartialEq {
    /// `None` if the value is of another type.
    fn read(value: &Value) -> Option<Self>;
    fn write(&self) -> Value;
}

impl Field for bool {
    fn read(value: &Value) -> Option<Self> {
        value.as_bool()
    }

    fn write(&self) -> Value {
        Value::Bool(*self)
    }
}

impl Field for f64 {
    fn read(value: &Value) -> Option<Self> {
        value.as_f64()
    }

    /// Whole numbers have no fraction, as in JavaScript.
    fn write(&self) -> Value {
        if self.fract() == 0.0 && self.abs() < 1e15 { json!(*self as i64) } else { json!(self) }
    }
}

impl Field for Option<f64> {
    fn read(value: &Value) -> Option<Self> {
        value.as_f64().map(Some)
    }

    fn write(&self) -> Value {
        self.map_or(Value::Null, |number| number.write())
    }
}

impl Field for Option<String> {
    fn read(value: &Value) -> Option<Self> {
        as_text(value.clone()).map(Some)
    }

    fn write(&self) -> Value {
        json!(self)
    }
}

impl Field for Vec<Point> {
    fn read(value: &Value) -> Option<Self> {
        value.as_array()?.iter().map(point_of).collect()
    }

    fn write(&self) -> Value {
        self.iter().map(|point| Value::from(point.map(|axis| axis.write()))).collect()
    }
}

/// An object whose whole numbers have no fraction.
pub fn with_whole_numbers(object: &impl Serialize) -> Value {
    let mut object = serde_json::to_value(object).unwrap_or_default();
    for value in object.as_object_mut().into_iter().flat_map(Extra::values_mut).filter(|value| value.is_f64()) {
        *value = value.as_f64().write();
    }
    object
}

/// The fields that came in another form than we write: null, a default, a polyline with heights, or a
/// value of the wrong type. Each is written as it came until it is changed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Spelling(Option<Box<Extra>>);

impl Spelling {
    /// A value of the wrong type gives the default, and is reported by [`Self::mistyped`].
    pub fn take<T: Field>(&mut self, extra: &mut Extra, name: &str) -> T {
        let Some(value) = extra.shift_remove(name) else { return T::default() };
        let field = T::read(&value).unwrap_or_default();
        if field == T::default() || field.write() != value {
            self.keep(name, value);
        }
        field
    }

    pub fn put<T: Field>(&self, extra: &mut Extra, name: &str, field: &T) {
        let as_it_came = self.get(name).filter(|value| T::read(value).unwrap_or_default() == *field);
        if let Some(value) = as_it_came {
            extra.insert(name.to_owned(), value.clone());
        } else if *field != T::default() {
            extra.insert(name.to_owned(), field.write());
        }
    }

    pub fn mistyped<T: Field>(&self, name: &str) -> Option<&Value> {
        self.get(name).filter(|value| !value.is_null() && T::read(value).is_none())
    }

    pub fn keep(&mut self, name: &str, value: Value) {
        self.0.get_or_insert_default().insert(name.to_owned(), value);
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.as_ref()?.get(name)
    }
}
