//! A town's streets in the page's open document, and its searches by name.

use wasm_bindgen::prelude::*;

use super::document::{Document, Patch};
use super::{Outcome, to_js};
use crate::error::parse_json;
use crate::formats::spelling::folded;
use crate::network::Network;
use crate::page::{self, RowDetails, Words};
use crate::problem::Naming;
use crate::streets::{self, Places};

#[wasm_bindgen]
impl Document {
    /// `given` is a network as JSON. `notes` gets what there is to say.
    #[wasm_bindgen(js_name = addPlaces)]
    pub fn add_places(&mut self, given: &[u8], notes: &js_sys::Array) -> Outcome<Patch> {
        let places = Places::of(Network::from_json_within_limits(std::str::from_utf8(given)?)?);
        let patch = crate::editing::change(&mut self.inner, None, |document| {
            streets::add_places(document, places)?.into_iter().for_each(|note| _ = notes.push(&note.into()));
            Ok(())
        });
        Ok(Patch(patch?))
    }

    #[wasm_bindgen(js_name = streetRanks)]
    pub fn street_ranks(&self) -> Vec<u8> {
        page::street_ranks(&self.inner)
    }

    #[wasm_bindgen(js_name = kindKeys)]
    pub fn kind_keys(&self) -> Vec<String> {
        page::kind_keys(&self.inner)
    }

    /// Of the links with these ascending indices, as a planner takes it.
    pub fn naming(&self, links: &[usize]) -> Outcome<String> {
        Ok(serde_json::to_string(&Naming::of(&self.inner, |link| links.binary_search(&link).is_ok()))?)
    }

    #[wasm_bindgen(js_name = linksNamed)]
    pub fn links_named(&self, label: &str) -> Vec<usize> {
        page::links_named(&self.inner, label)
    }

    #[wasm_bindgen(js_name = findStreets)]
    pub fn find_streets(&self, typed: &str, limit: usize) -> Vec<String> {
        Words::new(typed, folded).street_names(&self.inner, limit)
    }

    #[wasm_bindgen(js_name = findNodes)]
    pub fn find_nodes(&self, typed: &str) -> Vec<usize> {
        Words::new(typed, folded).nodes(&self.inner)
    }

    #[wasm_bindgen(js_name = findLinks)]
    pub fn find_links(&self, typed: &str) -> Vec<usize> {
        Words::new(typed, folded).links(&self.inner)
    }

    #[wasm_bindgen(js_name = findRows)]
    pub fn find_rows(&self, typed: &str) -> Vec<usize> {
        Words::new(typed, folded).rows(&self.inner)
    }

    #[wasm_bindgen(unchecked_return_type = "RowDetails | null")]
    pub fn row(&self, key: usize) -> Outcome<JsValue> {
        to_js(&RowDetails::of(&self.inner, key))
    }
}

/// `centre` is a name, or a longitude and a latitude.
#[wasm_bindgen(js_name = overpassQuery)]
pub fn overpass_query(centre: &str, radius_km: f64) -> Outcome<String> {
    Ok(streets::overpass_query(&parse_json(centre, "centre")?, radius_km))
}
