//! Writing files, and packing links. The other module reads them.

use js_sys::{Array, Object, Uint8Array};
use wasm_bindgen::prelude::*;

use super::Outcome;
use crate::error::parse_json;
use crate::{File, Network};

#[wasm_bindgen(js_name = checkFileSize)]
pub fn check_file_size(name: &str, bytes: f64) -> Outcome<()> {
    Ok(crate::formats::check_size(name, bytes as usize)?)
}

fn files(names: Vec<String>, contents: Vec<Uint8Array>) -> Outcome<Vec<File>> {
    let file = |(name, bytes): (String, Uint8Array)| {
        // Checked before the bytes are copied in.
        crate::formats::check_size(&name, bytes.length() as usize)?;
        Ok(File { name, bytes: bytes.to_vec() })
    };
    names.into_iter().zip(contents).map(file).collect()
}

pub(super) fn files_to_js(files: Vec<File>) -> JsValue {
    let object = |File { name, bytes }| {
        let entries =
            [Array::of2(&"name".into(), &name.into()), Array::of2(&"bytes".into(), &Uint8Array::from(&bytes[..]))];
        JsValue::from(Object::from_entries(&Array::from_iter(entries)).unwrap_or_default())
    };
    files.into_iter().map(object).collect::<Array>().into()
}

#[wasm_bindgen]
pub fn zip(names: Vec<String>, contents: Vec<Uint8Array>) -> Outcome<Vec<u8>> {
    Ok(crate::zip(&files(names, contents)?)?)
}

#[wasm_bindgen(unchecked_return_type = "{ name: string, bytes: Uint8Array }[]")]
pub fn write(network: &str, format: &str, links: &str) -> Outcome<JsValue> {
    let links: Option<Vec<usize>> = parse_json(links, "solution.links")?;
    Ok(files_to_js(crate::write(&Network::from_json(network)?, parse_json(format, "format")?, links.as_deref())?))
}

#[wasm_bindgen(js_name = writeTable)]
pub fn write_table(rows: &str) -> Outcome<String> {
    Ok(crate::write_table(&parse_json::<Vec<_>>(rows, "rows")?))
}

#[wasm_bindgen]
pub fn pack(network: &str) -> Outcome<String> {
    Ok(crate::pack(&Network::from_json(network)?))
}

#[wasm_bindgen]
pub fn unpack(text: &str) -> Outcome<String> {
    Ok(crate::unpack(text)?.to_json())
}
