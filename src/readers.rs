//! The JavaScript boundary of the second wasm module, which only reads files. It converts and forwards.

#![allow(clippy::needless_pass_by_value, reason = "wasm-bindgen passes these by value")]

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use crate::error::{Error, parse_counted_json, parse_options};
use crate::formats::import::import;
use crate::formats::{Host, Request, check_size, mapping_of, read_as_asked};
use crate::{Assumptions, FieldColumns, File, Mapping, ReadOptions};

type Outcome<T> = Result<T, JsError>;

/// Files, with the options that JavaScript has in one object.
#[wasm_bindgen]
pub struct Reader {
    files: Vec<File>,
    options: ReadOptions,
    fields: FieldColumns,
    assumptions: Assumptions,
    mapping: Mapping,
    network: Vec<u8>,
}

#[wasm_bindgen]
impl Reader {
    #[wasm_bindgen(constructor)]
    pub fn new(
        names: Vec<String>,
        contents: Vec<Uint8Array>,
        options: &str,
        fields: &str,
        assumptions: &str,
        mapping: &str,
    ) -> Outcome<Self> {
        // Checked before the bytes are copied in.
        let file = |(name, bytes): (String, Uint8Array)| {
            check_size(&name, bytes.length() as usize).map(|()| File { name, bytes: bytes.to_vec() })
        };
        // The others have been taken out of the options, but to the caller they are among them.
        let with_all_names = |error: Error| Error {
            cause: error.cause.replace("`encoding`", "`encoding`, `junctions`, `links`, `mapping`, `around`"),
            ..error
        };
        Ok(Self {
            files: names.into_iter().zip(contents).map(file).collect::<Result<_, _>>()?,
            options: parse_options(options, "options").map_err(with_all_names)?,
            fields: parse_options(fields, "options.columns")?,
            assumptions: parse_options(assumptions, "options")?,
            mapping: parse_options(mapping, "options.mapping")?,
            network: Vec::new(),
        })
    }

    fn request<'a>(&'a self, host: Option<&'a Host>) -> Request<'a> {
        Request { options: &self.options, fields: &self.fields, mapping: &self.mapping, host }
    }

    pub fn read(&self) -> Outcome<String> {
        Ok(serde_json::to_string(&read_as_asked(&self.files, self.request(None))?.assuming(self.assumptions)?)?)
    }

    pub fn mapping(&self) -> Outcome<String> {
        Ok(serde_json::to_string(&mapping_of(&self.files, self.request(None))?)?)
    }

    /// The page's report, as JSON. The network is then to be taken.
    pub fn import(&mut self, host: Option<String>) -> Outcome<String> {
        let host: Option<Host> = host.map(|host| parse_counted_json(&host, "host")).transpose()?;
        let (report, network) = import(&self.files, self.request(host.as_ref()), self.assumptions);
        self.network = network.map(|network| serde_json::to_vec(&network)).transpose()?.unwrap_or_default();
        Ok(serde_json::to_string(&report)?)
    }

    /// In the native format. Empty if there is none.
    #[wasm_bindgen(js_name = takeNetwork)]
    pub fn take_network(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.network)
    }
}
