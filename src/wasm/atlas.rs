//! The atlas, which only the page uses.

use std::cell::LazyCell;
use std::rc::Rc;

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use super::document::Document;
use super::{Outcome, files, to_js};
use crate::atlas;
use crate::editing::merging::likely_meaning;
use crate::editing::sea::Sea;
use crate::error::parse_json;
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

    fn unavoidable_share(&self, polyline: &[Point]) -> Option<f64> {
        (**self).unavoidable_share(polyline)
    }
}

#[wasm_bindgen]
pub struct Outlines(pub(super) Rc<LazyOutlines>);

#[wasm_bindgen]
impl Outlines {
    #[wasm_bindgen(constructor)]
    pub fn new(packed: String) -> Self {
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

#[wasm_bindgen]
pub struct Gazetteer(atlas::Gazetteer);

#[wasm_bindgen]
impl Gazetteer {
    #[wasm_bindgen(constructor)]
    pub fn new(packed: &str) -> Outcome<Self> {
        Ok(Self(atlas::Gazetteer::unpack(packed)?))
    }

    #[wasm_bindgen(unchecked_return_type = "[code: string, name: string][]")]
    pub fn countries(&self) -> Outcome<JsValue> {
        to_js(&self.0.countries())
    }

    #[wasm_bindgen(js_name = townsOf)]
    pub fn towns_of(&self, code: &str, count: usize, outlines: &Outlines) -> Outcome<String> {
        Ok(serde_json::to_string(&self.0.towns_of(code, count, &outlines.0)?)?)
    }

    #[wasm_bindgen(js_name = townsBetween)]
    pub fn towns_between(&self, view: &[f64], count: usize) -> Outcome<String> {
        Ok(serde_json::to_string(&self.0.towns_between(corners(view)?, count))?)
    }

    pub fn find(&self, lines: Vec<String>, present: &str) -> Outcome<String> {
        Ok(serde_json::to_string(&self.0.find(&lines, &parse_json::<Vec<_>>(present, "nodes")?))?)
    }

    #[wasm_bindgen(js_name = addFiles)]
    pub fn add_files(&self, document: &Document, names: Vec<String>, contents: Vec<Uint8Array>) -> Outcome<Addition> {
        Ok(Addition(self.0.add_files(&document.inner.to_network(), &files(names, contents)?)?))
    }

    pub fn suggest(&self, typed: &str, present: &str) -> Outcome<Vec<String>> {
        Ok(self.0.suggest(typed, &parse_json::<Vec<_>>(present, "nodes")?))
    }
}

#[wasm_bindgen(js_name = PendingAddition)]
pub struct Addition(pub(super) atlas::Addition);

#[wasm_bindgen(js_class = PendingAddition)]
impl Addition {
    pub fn summary(&self) -> Outcome<String> {
        Ok(serde_json::to_string(&self.0)?)
    }

    /// Of the document with all that is added.
    pub fn nodes(&self) -> Outcome<String> {
        Ok(serde_json::to_string(&self.0.document.to_network().nodes)?)
    }

    #[wasm_bindgen(js_name = likelyMeaning, unchecked_return_type = "LinkMeaning")]
    pub fn likely_meaning(&self, document: &Document) -> Outcome<JsValue> {
        to_js(&likely_meaning(&document.inner, &self.0.document, &self.0.undecided))
    }
}

#[wasm_bindgen(js_name = namesIn)]
pub fn names_in(bytes: &[u8]) -> Option<Vec<String>> {
    atlas::names_in(bytes)
}
