//! The JavaScript boundary: it converts and forwards, and decides nothing.
//!
//! Networks and options cross as JSON text, which is quicker than walking objects and gets the same
//! checks as a file. `www/pkg` hides that from callers.

#![allow(clippy::needless_pass_by_value, reason = "wasm-bindgen passes these by value")]

mod atlas;
mod declarations;
mod document;
mod files;
mod loading;
mod network;
mod outlines;
mod planner;
mod problem;
mod streets;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::error::parse_json;

type Outcome<T> = Result<T, JsError>;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

fn to_js(value: &impl Serialize) -> Outcome<JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

fn indices(links: &str) -> Outcome<Vec<usize>> {
    Ok(parse_json(links, "links")?)
}
