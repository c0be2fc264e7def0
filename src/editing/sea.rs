//! Keeps the costs of links that cross the sea up to date.

use crate::document::{Document, LinkId, Measure, Transaction};
use crate::network::geometry::Point;
use crate::network::{Coordinates, LinkStatus};

pub const MAX_SEA_FACTOR: f64 = 1000.0;

/// What the atlas knows of the sea. Polylines are in longitudes and latitudes.
pub trait Sea {
    /// With what is at sea counting `factor` times. `None` if none of it is.
    fn cost(&self, polyline: &[Point], length: f64, factor: f64) -> Option<f64>;
    /// The share of a polyline that is at sea, unless it could be built round by land.
    fn unavoidable_share(&self, polyline: &[Point]) -> Option<f64>;
}

/// Estimates the cost of each of these links that has none of the user's, by the document's sea factor.
pub fn price_sea(document: &mut Transaction, sea: &dyn Sea, links: &[LinkId]) {
    let factor = document.about().rules.sea_factor.filter(|_| document.coordinates() == Coordinates::Lonlat);
    for &id in links {
        let link = &document.links()[id];
        if !matches!(link.cost, Some(Measure::Given(_))) {
            let factor = factor.filter(|_| document.status(id) != LinkStatus::Existing);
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
