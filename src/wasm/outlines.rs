//! The coasts and borders of the atlas, which only the page uses.

use std::cell::LazyCell;
use std::rc::Rc;

use wasm_bindgen::prelude::*;

use super::Outcome;
use crate::atlas;
use crate::editing::sea::{Sea, Way};
use crate::network::geometry::Point;

/// The lowest x and y, then the highest.
pub fn corners(numbers: &[f64]) -> Outcome<[Point; 2]> {
    Ok(numbers.as_chunks().0.try_into()?)
}

/// Unpacked when they are first needed, so that a document can be opened without waiting for that.
pub type LazyOutlines = LazyCell<atlas::Outlines, Box<dyn FnOnce() -> atlas::Outlines>>;

impl Sea for LazyOutlines {
    fn cost(&self, polyline: &[Point], length: f64, factor: f64) -> Option<f64> {
        (**self).cost(polyline, length, factor)
    }

    fn way(&self, ends: [Point; 2], factor: f64, max_crossing: f64) -> Way {
        (**self).way(ends, factor, max_crossing)
    }

    fn unavoidable_share(&self, polyline: &[Point]) -> Option<f64> {
        (**self).unavoidable_share(polyline)
    }
}

#[wasm_bindgen]
pub struct Outlines(pub(super) Rc<LazyOutlines>);

#[wasm_bindgen]
impl Outlines {
    #[wasm_bindgen(constructor)]
    pub fn new(packed: Vec<u8>) -> Self {
        let unpack = move || atlas::Outlines::unpack(&packed).expect("the build has packed them");
        Self(Rc::new(LazyCell::new(Box::new(unpack))))
    }

    /// Home, abroad, coasts and borders, each as a count of lines; a line is a count of points, and their x and y.
    pub fn scenery(&self, view: &[f64], pixel: f64, home: Option<usize>) -> Outcome<Vec<f64>> {
        let scenery = self.0.scenery(corners(view)?, pixel, home);
        let mut numbers = Vec::new();
        for lines in [scenery.home, scenery.abroad, scenery.coasts, scenery.borders] {
            numbers.push(lines.len() as f64);
            for line in lines {
                numbers.push(line.len() as f64);
                numbers.extend(line.as_flattened());
            }
        }
        Ok(numbers)
    }
}
