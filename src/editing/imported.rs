//! What a file of another format leaves unsaid: what its links are, and which of its nodes are junctions.

use serde::{Deserialize, Serialize};

use super::candidates::renew_proposals;
use super::junctions::{implied_junctions, make_junctions};
use super::layout::place_nodes;
use crate::document::{Candidates, Document, Link, LinkId, Origin, Transaction};
use crate::error::Result;
use crate::network::LinkStatus;

/// A road is about this many times slower than the line that could replace it.
pub const USUAL_UNBUILT_FACTOR: f64 = 2.5;

/// What the links of a file are, where it gives them no status.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum LinkMeaning {
    /// They may be built.
    #[default]
    Candidate,
    /// They are there already, and new ones are proposed.
    Existing,
    /// They are roads, 2.5 times as long until they are built.
    Slow,
}

/// Makes junctions of the nodes that have no trips, where the file names none itself and two towns are
/// left. Returns how many there are, whether or not it `applies` that.
pub fn imply_junctions(document: &mut Transaction, applies: bool) -> usize {
    let implied = implied_junctions(document);
    if document.nodes().values().any(|node| !node.is_town()) || document.nodes().len() < implied.len() + 2 {
        return 0;
    }
    if applies {
        make_junctions(document, &implied);
    }
    implied.len()
}

fn is_undecided(link: &Link) -> bool {
    link.origin == Origin::User && link.status.is_none()
}

/// Not where the file has answered, or has no links but proposed ones.
pub fn leaves_links_open(document: &Document) -> bool {
    let links = || document.links().values();
    let says_slow = document.about().unbuilt_factor.is_some()
        || document.links().ids().any(|link| document.unbuilt(link).is_some());
    !says_slow && document.about().kinds.is_empty() && links().any(is_undecided)
}

/// Links with a status of their own keep it.
pub fn read_links_as(document: &mut Transaction, meaning: LinkMeaning) -> Result<()> {
    match meaning {
        LinkMeaning::Candidate => {}
        LinkMeaning::Slow => document.update_about(|about| about.unbuilt_factor = Some(USUAL_UNBUILT_FACTOR)),
        LinkMeaning::Existing => {
            let undecided: Vec<LinkId> =
                document.links().ids().filter(|&id| is_undecided(&document.links()[id])).collect();
            for link in undecided {
                document.update_link(link, |link| link.status = Some(LinkStatus::Existing));
            }
            place_nodes(document);
            document.update_about(|about| about.rules.candidates = Candidates::Nearby);
            renew_proposals(document)?;
        }
    }
    Ok(())
}
