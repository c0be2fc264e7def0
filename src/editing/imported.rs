//! What a file of another format leaves unsaid: what its links are, and which of its nodes are junctions.

use serde::{Deserialize, Serialize};

use super::candidates::renew_proposals;
use super::junctions::{make_junctions, trips_by_node};
use super::layout::place_nodes;
use crate::document::{Candidates, Document, Key, Link, LinkId, NodeId, Origin, Transaction};
use crate::error::Result;
use crate::network::geometry::significant;
use crate::network::{LinkStatus, MAX_TOWNS};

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

/// What a file says of a node's trips.
pub struct Place {
    pub weight: Option<f64>,
    pub attraction: Option<f64>,
    /// In the demand table, if there is one.
    pub trips: Option<f64>,
}

/// A node with no population has no trips either, where only the lesser part of them have one.
pub fn without_trips<Id: Copy>(places: &[(Id, Place)]) -> Vec<Id> {
    let stated = places.iter().filter(|(_, place)| place.weight.or(place.attraction).is_some()).count();
    let blank = if stated > 0 && (2 * stated < places.len() || places.len() > MAX_TOWNS) { 0.0 } else { 1.0 };
    let trips =
        |place: &Place| place.trips.unwrap_or(place.weight.unwrap_or(blank) + place.attraction.unwrap_or_default());
    places.iter().filter(|(_, place)| trips(place) == 0.0).map(|&(id, _)| id).collect()
}

/// Makes junctions of the nodes that have no trips, where the file names none itself and two towns are
/// left. Returns how many there are, whether or not it `applies` that.
pub fn imply_junctions(document: &mut Transaction, applies: bool) -> usize {
    let trips = trips_by_node(document);
    let demand = |id: NodeId| (!document.rows().is_empty()).then(|| trips[id.slot()]);
    let places = document
        .nodes()
        .iter()
        .map(|(id, node)| (id, Place { weight: node.weight, attraction: node.attraction, trips: demand(id) }));
    let implied = without_trips(&places.collect::<Vec<_>>());
    if document.nodes().values().any(|node| !node.is_town()) || document.nodes().len() < implied.len() + 2 {
        return 0;
    }
    if applies {
        make_junctions(document, &implied);
    }
    implied.len()
}

/// The user's links that have no status. None where the file says how links are travelled before they are built.
pub fn undecided_links(document: &Document) -> impl Iterator<Item = LinkId> {
    let says_slow = document.about().unbuilt_factor.is_some()
        || document.links().ids().any(|link| document.unbuilt(link).is_some());
    let is_open = !says_slow && document.about().kinds.is_empty();
    document
        .links()
        .iter()
        .filter(move |(_, link)| is_open && link.origin == Origin::User && link.status.is_none())
        .map(|(id, _)| id)
}

pub fn read_links_as(document: &mut Transaction, undecided: &[LinkId], meaning: LinkMeaning) -> Result<()> {
    match meaning {
        LinkMeaning::Candidate => {}
        LinkMeaning::Slow => {
            let is_candidate = |link: &&Link| link.origin == Origin::User && link.status.is_none();
            // The network's factor would also make roads of the links that are said to be mere proposals.
            if document.links().values().filter(is_candidate).count() > undecided.len() {
                undecided.iter().for_each(|&link| make_slow(document, link));
            } else {
                document.update_about(|about| about.unbuilt_factor = Some(USUAL_UNBUILT_FACTOR));
            }
        }
        LinkMeaning::Existing => {
            for &link in undecided {
                document.update_link(link, |link| link.status = Some(LinkStatus::Existing));
            }
            place_nodes(document);
            document.update_about(|about| about.rules.candidates = Candidates::Nearby);
            renew_proposals(document)?;
        }
    }
    Ok(())
}

/// Unless it is slow already, by a length of its own or by the network's factor.
pub fn make_slow(document: &mut Transaction, link: LinkId) {
    if document.about().unbuilt_factor.is_none() && document.unbuilt(link).is_none() {
        let unbuilt_length = significant(USUAL_UNBUILT_FACTOR * document.length(link), 4);
        document.update_link(link, |link| _ = link.unbuilt_length.get_or_insert(unbuilt_length));
    }
}
