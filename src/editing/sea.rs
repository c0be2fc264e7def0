//! Keeps the ways and the costs of links that meet the sea up to date.

use crate::document::{Document, Kind, LinkId, Measure, Transaction};
use crate::network::geometry::Point;
use crate::network::{Coordinates, LinkStatus};

pub const MAX_SEA_FACTOR: f64 = 1000.0;

/// The kind of a link that must cross too much of the sea to be built.
pub const FERRY: &str = "ferry";
/// In km/h, and in km.
const FERRY_SPEED: f64 = 30.0;
pub const USUAL_MAX_CROSSING: f64 = 50.0;

/// How a link gets from one end to the other.
#[derive(Clone, Debug, PartialEq)]
pub enum Way {
    /// Through these points, if any, over land and narrow straits.
    Built(Vec<Point>),
    Ferry,
}

/// What the atlas knows of the sea. Polylines are in longitudes and latitudes.
pub trait Sea {
    /// With what is at sea counting `factor` times. `None` if none of it is.
    fn cost(&self, polyline: &[Point], length: f64, factor: f64) -> Option<f64>;
    /// The cheapest that crosses no more than `max_crossing` km of sea at once, where that counts `factor` times.
    fn way(&self, ends: [Point; 2], factor: f64, max_crossing: f64) -> Way;
    /// The share of a polyline that is at sea, unless it could be built round by land.
    fn unavoidable_share(&self, polyline: &[Point]) -> Option<f64>;
}

/// Finds the way of each of these links that has no polyline of the user's, if the document's rules ask for that.
pub fn route_by_land(document: &mut Transaction, sea: &dyn Sea, links: &[LinkId]) {
    let rules = document.about().rules;
    let max_crossing =
        rules.max_crossing.filter(|_| document.coordinates() == Coordinates::Lonlat && document.is_timed());
    for &id in links {
        let link = &document.links()[id];
        if !link.via.is_empty() && !link.estimated.via {
            continue;
        }
        let ends = link.ends.map(|end| document.nodes()[end].position().unwrap_or_default());
        let way =
            max_crossing.map_or(Way::Built(Vec::new()), |most| sea.way(ends, rules.sea_factor.unwrap_or(1.0), most));
        let (is_ferry, has_own_kind) = (way == Way::Ferry, link.kind.is_some() && !link.estimated.kind);
        if is_ferry && !has_own_kind {
            document.update_about(|about| _ = about.kinds.entry(FERRY.to_owned()).or_insert_with(ferry));
        }
        document.update_link(id, |link| {
            link.via = if let Way::Built(via) = way { via } else { Vec::new() };
            link.estimated.via = !link.via.is_empty();
            if !has_own_kind {
                (link.kind, link.estimated.kind) = (is_ferry.then(|| FERRY.to_owned()), is_ferry);
            }
        });
    }
}

fn ferry() -> Kind {
    Kind {
        speed: Some(FERRY_SPEED),
        unbuilt_speed: Some(FERRY_SPEED),
        status: Some(LinkStatus::Excluded),
        ..Kind::default()
    }
}

/// Estimates the cost of each of these links that has none of the user's, by the document's sea factor.
pub fn price_sea(document: &mut Transaction, sea: &dyn Sea, links: &[LinkId]) {
    let factor = document.about().rules.sea_factor.filter(|_| document.coordinates() == Coordinates::Lonlat);
    for &id in links {
        let link = &document.links()[id];
        if !matches!(link.cost, Some(Measure::Given(_))) {
            let statuses = [document.status(id), document.default_status(id)];
            // A ferry has no price until its kind has a rate.
            let has_price =
                statuses != [LinkStatus::Excluded; 2] || document.kind(id).is_some_and(|kind| kind.cost_rate.is_some());
            let factor = factor.filter(|_| statuses[0] != LinkStatus::Existing && has_price);
            let cost = factor.and_then(|factor| sea.cost(&document.polyline(id)?, document.default_cost(id), factor));
            document.update_link(id, |link| link.cost = cost.map(Measure::Estimated));
        }
    }
}

/// The factor that gave a document's estimated costs, for a file that has lost its settings.
pub fn sea_factor_of(document: &Document, sea: &dyn Sea) -> Option<f64> {
    let factors = document.links().iter().filter_map(|(id, link)| {
        let cost = link.cost?.estimated()?;
        let share = sea.unavoidable_share(&document.polyline(id)?)?;
        let factor = 1.0 + (cost / document.default_cost(id) - 1.0) / share;
        (factor.is_finite() && factor > 1.0).then_some((share, factor))
    });
    // Rounding counts least where most of a link is at sea.
    factors.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, factor)| (factor * 100.0).round() / 100.0)
}
