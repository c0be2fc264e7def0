//! Fills in what files of another format leave unsaid, in the same way for the page and for programs.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::FullReading;
use super::messages::UNWEIGHTED;
use crate::document::{Document, LinkId};
use crate::editing::LinkMeaning;
use crate::editing::imported::{imply_junctions, read_links_as, undecided_links};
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
            self.assume(assumptions)?;
        }
        Ok(self)
    }

    pub(crate) fn assume(&mut self, assumptions: Assumptions) -> Result<Questions> {
        // Only a document of our own comes with no table.
        if self.reading.tables.is_empty() {
            return Ok(Questions::default());
        }
        let mut document = Document::unchecked(&self.reading.network)?;
        let links: Vec<LinkId> = document.links().ids().collect();
        let stated: HashSet<LinkId> = self.stated_candidates.iter().map(|&link| links[link]).collect();
        let undecided: Vec<LinkId> = undecided_links(&document).filter(|link| !stated.contains(link)).collect();
        let mut questions = Questions { junctions: 0, links: !undecided.is_empty() };
        document.change_unchecked(|document| {
            if !self.is_export {
                questions.junctions = imply_junctions(document, assumptions.junctions);
            }
            if questions.links { read_links_as(document, &undecided, assumptions.links) } else { Ok(()) }
        })?;
        let has_new_junctions = assumptions.junctions && questions.junctions > 0;
        if has_new_junctions || (questions.links && assumptions.links != LinkMeaning::Candidate) {
            self.reading.network = document.to_network();
        }
        if has_new_junctions {
            self.reading.warnings.retain(|warning| !warning.starts_with(UNWEIGHTED));
        }
        Ok(questions)
    }
}
