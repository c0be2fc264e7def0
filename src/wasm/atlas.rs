//! The cities of the atlas, which only the page uses.

use wasm_bindgen::prelude::*;

use super::document::{Document, Patch};
use super::outlines::{Outlines, corners};
use super::{Outcome, to_js};
use crate::atlas;
use crate::editing::merging::{likely_meaning, merge};
use crate::error::parse_json;
use crate::network::Network;

#[wasm_bindgen]
pub struct Gazetteer(atlas::Gazetteer);

#[wasm_bindgen]
impl Gazetteer {
    #[wasm_bindgen(constructor)]
    pub fn new(packed: &[u8]) -> Outcome<Self> {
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

    /// `given` is a network as JSON, or empty if the files gave none.
    pub fn add(&self, document: &Document, given: &[u8], names: &str) -> Outcome<Addition> {
        let given = (!given.is_empty())
            .then(|| Network::from_json_within_limits(&String::from_utf8_lossy(given)))
            .transpose()?;
        Ok(Addition(self.0.addition(&document.inner.to_network(), given, &parse_json(names, "names")?)?))
    }

    pub fn suggest(&self, typed: &str, present: &str) -> Outcome<Vec<String>> {
        Ok(self.0.suggest(typed, &parse_json::<Vec<_>>(present, "nodes")?))
    }
}

#[wasm_bindgen(js_name = PendingAddition)]
pub struct Addition(atlas::Addition);

#[wasm_bindgen(js_class = PendingAddition)]
impl Addition {
    pub fn summary(&self) -> Outcome<String> {
        Ok(serde_json::to_string(&self.0)?)
    }

    /// The document with all that is added.
    pub fn network(&self) -> String {
        self.0.document.to_network().to_json()
    }

    #[wasm_bindgen(js_name = mergeInto)]
    pub fn merge_into(&self, document: &mut Document, meaning: &str) -> Outcome<Patch> {
        let (Document { inner, outlines, .. }, meaning) = (document, parse_json(meaning, "meaning")?);
        Ok(Patch(merge(inner, &self.0.document, &self.0.undecided, meaning, Some(&**outlines))?))
    }

    #[wasm_bindgen(js_name = likelyMeaning, unchecked_return_type = "LinkMeaning")]
    pub fn likely_meaning(&self, document: &Document) -> Outcome<JsValue> {
        to_js(&likely_meaning(&document.inner, &self.0.document, &self.0.undecided))
    }
}
