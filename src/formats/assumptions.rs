//! Fills in what files of another format leave unsaid, in the same way for the page and for programs.

use serde::{Deserialize, Serialize};

use super::FullReading;
use crate::document::Document;
use crate::editing::LinkMeaning;
use crate::editing::imported::{imply_junctions, leaves_links_open, read_links_as};
use crate::error::Result;

/// The answers to what the page asks after an import. By default, nothing is assumed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Assumptions {
    /// Whether nodes with no trips are junctions, where the files name none. The page starts with this on.
    pub junctions: bool,
    /// What links with no status are.
    pub links: LinkMeaning,
}

/// Which of the assumptions matter.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Questions {
    /// How many nodes could be junctions.
    pub junctions: usize,
    pub links: bool,
    /// Before any were proposed to go with them.
    pub link_count: usize,
}

impl FullReading {
    /// The same reading with these assumptions. A document in the native format stays as it is.
    ///
    /// ```
    /// # use optnet::{Assumptions, FieldColumns, File, LinkMeaning, ReadOptions, read_in_full};
    /// let roads = File { name: "roads.csv".into(), bytes: b"from,to,km\nA,B,20".to_vec() };
    /// let mut assumptions = Assumptions::default();
    /// assumptions.links = LinkMeaning::Slow;
    /// let full = read_in_full(&[roads], &ReadOptions::default(), &FieldColumns::new())?.assuming(assumptions)?;
    /// assert_eq!(full.reading.network.unbuilt_factor(), Some(2.5));
    /// # Ok::<(), optnet::Error>(())
    /// ```
    pub fn assuming(mut self, assumptions: Assumptions) -> Result<Self> {
        if assumptions != Assumptions::default() {
            self.reading.network = self.take_document(assumptions)?.0.to_network();
        }
        Ok(self)
    }

    /// Leaves its network empty.
    pub(crate) fn take_document(&mut self, assumptions: Assumptions) -> Result<(Document, Questions)> {
        let mut document = Document::unchecked(&std::mem::take(&mut self.reading.network))?;
        let mut questions = Questions { link_count: document.links().len(), ..Questions::default() };
        // Only a document of our own comes with no table.
        if !self.reading.tables.is_empty() {
            questions.links = leaves_links_open(&document);
            document.change_unchecked(|document| {
                if !self.is_export {
                    questions.junctions = imply_junctions(document, assumptions.junctions);
                }
                if questions.links { read_links_as(document, assumptions.links) } else { Ok(()) }
            })?;
        }
        Ok((document, questions))
    }
}
