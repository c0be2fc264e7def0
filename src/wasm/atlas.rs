//! The atlas, which only the page uses.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use super::{Outcome, files, to_js};
use crate::Network;
use crate::atlas;
use crate::document::Document;
use crate::editing::sea;
use crate::error::parse_json;
use crate::network::geometry::Point;

/// The lowest x and y, then the highest.
fn corners(numbers: &[f64]) -> Outcome<[Point; 2]> {
    Ok(numbers.as_chunks().0.try_into()?)
}

#[wasm_bindgen]
pub struct Outlines(atlas::Outlines);

#[wasm_bindgen]
impl Outlines {
    #[wasm_bindgen(constructor)]
    pub fn new(packed: &str) -> Outcome<Self> {
        Ok(Self(atlas::Outlines::unpack(packed)?))
    }

    #[wasm_bindgen(js_name = homeOf)]
    pub fn home_of(&self, positions: &[f64]) -> Option<usize> {
        self.0.home_of(positions.as_chunks().0)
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

    #[wasm_bindgen(js_name = priceSea)]
    pub fn price_sea(&self, network: &str, factor: f64) -> Outcome<String> {
        let mut document = Document::without_demand(&Network::from_json(network)?)?;
        document.change_unchecked(|document| {
            document.update_about(|about| about.rules.sea_factor = Some(factor).filter(|&factor| factor > 1.0));
            sea::price_sea(document, &self.0, &document.links().ids().collect::<Vec<_>>());
            Ok(())
        })?;
        Ok(document.to_network().to_json())
    }

    #[wasm_bindgen(js_name = seaFactorOf)]
    pub fn sea_factor_of(&self, network: &str) -> Outcome<Option<f64>> {
        Ok(sea::sea_factor_of(&Document::without_demand(&Network::from_json(network)?)?, &self.0))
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
    pub fn add_files(&self, network: &str, names: Vec<String>, contents: Vec<Uint8Array>) -> Outcome<String> {
        let addition = self.0.add_files(&Network::from_json(network)?, &files(names, contents)?)?;
        let mut value = serde_json::to_value(&addition)?;
        value["network"] = serde_json::to_value(addition.document.to_network())?;
        Ok(value.to_string())
    }

    pub fn suggest(&self, typed: &str, present: &str) -> Outcome<Vec<String>> {
        Ok(self.0.suggest(typed, &parse_json::<Vec<_>>(present, "nodes")?))
    }
}

#[wasm_bindgen(js_name = namesIn)]
pub fn names_in(bytes: &[u8]) -> Option<Vec<String>> {
    atlas::names_in(bytes)
}
