//! A document as the page has it open: every node placed, and the rules taken out of its `settings`.

use serde_json::Value;

use super::layout::place_nodes;
use super::sea::{MAX_SEA_FACTOR, Sea, USUAL_MAX_CROSSING, sea_factor_of};
use crate::document::{Candidates, Document, Origin, Rules};
use crate::error::Result;
use crate::network::{Coordinates, ERASED, Extra, Network, SETTINGS};

const CANDIDATES: &str = "candidates";
const PROPOSES_JUNCTIONS: &str = "proposesJunctions";
const SEA_FACTOR: &str = "seaFactor";
const MAX_CROSSING: &str = "maxCrossing";

/// Makes a document ready for edits, and checks it. Returns its other settings, which are the page's.
pub fn open(document: &mut Document, sea: Option<&dyn Sea>) -> Result<Extra> {
    let mut settings = Extra::new();
    document.change_unchecked(|document| {
        place_nodes(document);
        document.update_about(|about| {
            if let Some(Value::Object(given)) = about.extra.shift_remove(SETTINGS) {
                settings = given;
            }
        });
        let rules = take_rules(&mut settings, document, sea);
        document.update_about(|about| about.rules = rules);
        Ok(())
    })?;
    document.check()?;
    Ok(settings)
}

/// Files come from anywhere, and other formats keep no settings, so what is missing is told from the document.
fn take_rules(settings: &mut Extra, document: &Document, sea: Option<&dyn Sea>) -> Rules {
    let [candidates, junctions, sea_factor, max_crossing] = [CANDIDATES, PROPOSES_JUNCTIONS, SEA_FACTOR, MAX_CROSSING]
        .map(|name| settings.shift_remove(name).unwrap_or_default());
    let has_proposals = document.links().values().any(|link| link.origin != Origin::User);
    let is_routed = document.links().values().any(|link| link.estimated.via || link.estimated.kind);
    let implied = if has_proposals || document.nodes().is_empty() { Candidates::Nearby } else { Candidates::Manual };
    let sea_factor = || {
        let given = sea_factor.as_f64().filter(|&factor| factor > 1.0 && factor <= MAX_SEA_FACTOR);
        given.or_else(|| sea_factor_of(document, sea?))
    };
    Rules {
        candidates: serde_json::from_value(candidates).unwrap_or(implied),
        proposes_junctions: junctions == true || document.has_proposed_junctions(),
        sea_factor: (document.coordinates() == Coordinates::Lonlat).then(sea_factor).flatten(),
        max_crossing: max_crossing.as_f64().filter(|&km| km >= 0.0).or(is_routed.then_some(USUAL_MAX_CROSSING)),
    }
}

/// Gives a network that was written from an open `document` its rules, and the page's own `settings`.
pub fn put_settings(network: &mut Network, document: &Document, mut settings: Extra) {
    if let Ok(Value::Object(rules)) = serde_json::to_value(document.about().rules) {
        settings.extend(rules);
    }
    if let Some(erased) = network.extra.get_mut(SETTINGS).and_then(|written| written.get_mut(ERASED)) {
        settings.insert(ERASED.to_owned(), erased.take());
    }
    network.extra.insert(SETTINGS.to_owned(), settings.into());
}
