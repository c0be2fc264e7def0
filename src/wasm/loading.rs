//! Work of the page's own thread that is too long for one turn, and so is done in slices.

use std::cell::RefCell;
use std::io::{Cursor, Read};
use std::rc::Rc;

use lzma_rust2::LzmaReader;
use wasm_bindgen::prelude::*;

use super::Outcome;
use super::document::Document;
use super::outlines::Outlines;
use crate::document;
use crate::error::{Result, parse_json};
use crate::network::Network;
use crate::page::Changes;
use crate::work::{Meter, Task};

/// Opens a network in the native format, with any changes that were stored since.
#[wasm_bindgen]
pub struct Loading {
    task: Task,
    meter: Rc<Meter>,
    outcome: Rc<RefCell<Option<Result<document::Document>>>>,
}

async fn load(json: String, changes: Vec<String>, meter: &Meter) -> Result<document::Document> {
    let mut network = Network::from_json_in_slices(&json, meter).await?;
    for changes in changes {
        network = parse_json::<Changes>(&changes, "changes")?.applied_to(network)?;
        meter.pause_if_due().await;
    }
    let document = document::Document::unchecked_on(&network, meter).await?;
    while network.links.pop().is_some() || network.nodes.pop().is_some() {
        meter.spend(500).await;
    }
    Ok(document)
}

#[wasm_bindgen]
impl Loading {
    #[wasm_bindgen(constructor)]
    pub fn new(json: Vec<u8>, changes: Vec<String>) -> Outcome<Self> {
        let (json, meter, outcome) = (String::from_utf8(json)?, Rc::new(Meter::started()), Rc::new(RefCell::new(None)));
        let (own_meter, own_outcome) = (Rc::clone(&meter), Rc::clone(&outcome));
        let task = Task::new(async move {
            let document = load(json, changes, &own_meter).await;
            own_outcome.replace(Some(document));
        });
        Ok(Self { task, meter, outcome })
    }

    /// Returns whether it is over, after which it must not run again.
    #[wasm_bindgen(js_name = runFor)]
    pub fn run_for(&mut self, seconds: f64) -> bool {
        self.meter.pause_at.set(self.meter.clock.seconds() + seconds);
        self.task.resume()
    }

    pub fn finish(&self, outlines: &Outlines) -> Outcome<Document> {
        Document::open(self.outcome.take().ok_or_else(|| JsError::new("it has not been read"))??, outlines)
    }
}

/// Unpacks the readers' module, as `tools/compress` has packed it.
#[wasm_bindgen]
pub struct Unpacking {
    reader: LzmaReader<Cursor<Vec<u8>>>,
    size: usize,
}

#[wasm_bindgen]
impl Unpacking {
    /// `dictionary` is this module's own bytes.
    #[wasm_bindgen(constructor)]
    pub fn new(packed: Vec<u8>, dictionary: &[u8]) -> Outcome<Self> {
        let (mut packed, mut header) = (Cursor::new(packed), [0; 5]);
        packed.read_exact(&mut header)?;
        let [properties, size @ ..] = header;
        let size = u32::from_le_bytes(size);
        let window = size + dictionary.len() as u32;
        let reader = LzmaReader::new_with_props(packed, size.into(), properties, window, Some(dictionary))?;
        Ok(Self { reader, size: size as usize })
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn fill(&mut self, part: &mut [u8]) -> Outcome<()> {
        Ok(self.reader.read_exact(part)?)
    }
}
