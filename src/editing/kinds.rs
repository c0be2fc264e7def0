//! Edits of the kinds.

use super::erasing::erase_link;
use super::timing::time_new_links;
use super::units::unit_of_lengths;
use crate::document::{DEFAULT_KIND, Document, Kind, Link, LinkId, Measure, Transaction, shown_kind_name};
use crate::error::{Error, Result, quoted};
use crate::graph::median;
use crate::network::geometry::significant;
use crate::network::{LengthUnit, LinkStatus};

/// Round figures to start from, in km/h and millions of euros a km: a high-speed railway, whose cost is the
/// average in the European Court of Auditors' report of 2018, and for short links a tramway.
const RAILWAY: (f64, f64) = (200.0, 25.0);
const TRAMWAY: (f64, f64) = (25.0, 20.0);
const MAX_TRAMWAY_LINK_KM: f64 = 3.0;
pub const MILLION_EUROS: &str = "M€";

/// Once one kind has a cost rate, all that can be built need one, or their lengths would pass for money.
pub fn set_kind(document: &mut Transaction, name: String, kind: Kind) {
    document.update_about(|about| {
        let first_rate = kind.cost_rate.filter(|_| about.kinds.values().all(|kind| kind.cost_rate.is_none()));
        about.kinds.insert(name, kind);
        let usual = first_rate.or_else(|| about.kinds.values().find_map(|kind| kind.cost_rate));
        for kind in about.kinds.values_mut().filter(|kind| may_be_built(kind.status.unwrap_or_default())) {
            kind.cost_rate = kind.cost_rate.or(usual);
        }
        if first_rate.is_some() {
            about.units.get_or_insert_default().cost.get_or_insert_with(|| MILLION_EUROS.to_owned());
        }
    });
}

/// So does a kind that is never built, such as a ferry, once one of these links is an exception.
pub fn price_exceptions(document: &mut Transaction, links: &[LinkId]) {
    let Some(usual) = document.about().kinds.values().find_map(|kind| kind.cost_rate) else { return };
    for &link in links {
        let is_exception = may_be_built(document.status(link)) && !may_be_built(document.default_status(link));
        if is_exception && document.kind(link).is_some_and(|kind| kind.cost_rate.is_none()) {
            let name = document.kind_name(link).to_owned();
            document.update_about(|about| about.kinds[&name].cost_rate = Some(usual));
        }
    }
}

pub fn may_be_built(status: LinkStatus) -> bool {
    matches!(status, LinkStatus::Candidate | LinkStatus::Required)
}

fn links_of(document: &Document, kind: &str) -> Vec<LinkId> {
    document.links().ids().filter(|&link| document.kind_name(link) == kind).collect()
}

pub fn rename_kind(document: &mut Transaction, from: &str, to: String) -> Result<()> {
    if from != to && document.about().kinds.keys().any(|name| *name == to || shown_kind_name(name) == to) {
        return Err(Error::new(quoted(&to), "there is a kind of that name already"));
    }
    for link in links_of(document, from) {
        document.update_link(link, |link| (link.kind, link.estimated.kind) = (Some(to.clone()), false));
    }
    document.update_about(|about| {
        if let Some((at, _, kind)) = about.kinds.shift_remove_full(from) {
            about.kinds.shift_insert(at, to, kind);
        }
    });
    Ok(())
}

/// Its links become of the default kind.
pub fn remove_kind(document: &mut Transaction, name: &str) {
    let links = links_of(document, name);
    for &link in &links {
        document.update_link(link, |link| (link.kind, link.estimated.kind) = (None, false));
    }
    document.update_about(|about| _ = about.kinds.shift_remove(name));
    time_new_links(document, &links);
}

/// Turns plain lengths into minutes, and into money unless there are costs already. Slow roads stay as
/// many times slower, and lengths in no known unit are taken as km.
pub fn give_speeds(document: &mut Transaction) -> Result<()> {
    // A speed today would open them to trips.
    for link in document.links().ids().collect::<Vec<_>>() {
        if document.links().get(link).is_some_and(Link::is_erased) {
            erase_link(document, link)?;
        }
    }
    let unit = unit_of_lengths(document).unwrap_or_default();
    let usual_km =
        median(document.links().ids().map(|link| unit.convert(document.length(link), LengthUnit::Km)).collect());
    let (speed, rate) = if usual_km.is_some_and(|km| km < MAX_TRAMWAY_LINK_KM) { TRAMWAY } else { RAILWAY };
    let has_costs = has_own_costs(document) || document.about().kinds.values().any(|kind| kind.cost_rate.is_some());
    for link in document.links().ids().collect::<Vec<_>>() {
        document.update_link(link, |link| {
            link.unbuilt_length = link.unbuilt_length.filter(|_| !link.estimated.unbuilt_length);
        });
    }
    document.update_about(|about| {
        about.set_length_unit(Some(unit.name().to_owned()));
        about.kinds.entry(DEFAULT_KIND.to_owned()).or_default();
        let of_network = about.unbuilt_factor.take();
        for kind in about.kinds.values_mut() {
            kind.speed = Some(speed);
            kind.unbuilt_speed = kind.unbuilt_factor.take().or(of_network).map(|factor| significant(speed / factor, 3));
            kind.cost_rate = kind.cost_rate.or((!has_costs).then_some(rate));
        }
        if !has_costs {
            about.units.get_or_insert_default().cost = Some(MILLION_EUROS.to_owned());
        }
    });
    Ok(())
}

pub fn has_own_costs(document: &Document) -> bool {
    document.links().values().any(|link| matches!(link.cost, Some(Measure::Given(_))))
}
