//! What the inference has made of one table.

use super::layout::Layout;
use crate::error::Error;
use crate::formats::{Doubt, Listing, TableKind, TableMapping};

pub struct Inferred {
    /// With nothing left open.
    pub mapping: TableMapping,
    pub doubts: Vec<Doubt>,
    /// What was ruled out or taken for granted, and why.
    pub notes: Vec<String>,
    /// Why it cannot be read, unless the user says how.
    pub refusal: Option<Error>,
    /// What else it could be said to list.
    pub choices: Vec<Listing>,
    pub(super) layout: Option<Layout>,
}

impl Inferred {
    pub(super) fn new(mapping: TableMapping) -> Self {
        Self { mapping, doubts: Vec::new(), notes: Vec::new(), refusal: None, choices: Vec::new(), layout: None }
    }

    pub(super) fn layout_of(&self, kind: TableKind) -> Option<&Layout> {
        self.layout.as_ref().filter(|layout| layout.kind == kind)
    }
}
