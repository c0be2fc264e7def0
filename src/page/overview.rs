//! What the page says of a document as a whole. Each takes O(nodes + links).

use serde::Serialize;

use crate::document::{AppraisalInputs, Document, Key, Kind, LinkId, Measure, Role, Rules};
use crate::editing::kinds::{MILLION_EUROS, has_own_costs, may_be_built};
use crate::network::{Coordinates, seconds_in};
use crate::streets::{CREDIT, ESTIMATED_TRIPS, LEFT_OUT, has_streets, is_connector};

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[allow(clippy::struct_excessive_bools, reason = "they are independent facts")]
pub struct Overview {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub credit: Option<String>,
    /// Whether it is a town's streets, whose towns are called places.
    pub has_streets: bool,
    /// What its places were estimated from, if they were.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimated_trips: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub left_out: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length_unit: Option<String>,
    /// Whether that is one of time, so that no speed applies.
    pub are_lengths_times: bool,
    /// As it was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost_unit: Option<String>,
    /// That of a cost rate which is typed now.
    pub cost_rate_unit: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unbuilt_factor: Option<f64>,
    pub decay: f64,
    pub rules: Rules,
    pub is_on_globe: bool,
    pub demand_rows: usize,
    /// Whether any link has a cost of the user's.
    pub has_own_costs: bool,
    /// Whether any kind has a cost rate. With neither, costs are lengths.
    pub has_cost_rates: bool,
    pub is_timed: bool,
    /// Whether some minutes stand for discomfort too.
    pub is_felt: bool,
    pub has_attractions: bool,
    /// Whether any link has a time of its own.
    pub has_own_times: bool,
    pub kinds: Vec<KindRow>,
    /// Whether a number of trips means anything. The product of two populations does not.
    pub counts_trips: bool,
    /// Whether most lengths are those on a plane map, within a tenth.
    pub is_to_scale: bool,
    /// How many links have the length of the straight line between their ends, for lack of another.
    pub straight_links: usize,
    pub appraisal: AppraisalInputs,
    /// What a minute off the average trip saves in a year, and is worth in all, where the inputs say.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hours_per_minute: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub benefit_per_minute: Option<f64>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct KindRow {
    pub name: String,
    pub kind: Kind,
    /// How many links are of it.
    pub links: usize,
    /// Whether one of them may be built at the cost of its length, among others that cost money.
    pub lacks_rate: bool,
}

fn kind_rows(document: &Document, has_cost_rates: bool) -> Vec<KindRow> {
    let has_money = has_cost_rates || (document.is_timed() && has_own_costs(document));
    let kinds = &document.about().kinds;
    let row = |(name, kind): (&String, &Kind)| KindRow {
        name: name.clone(),
        kind: kind.clone(),
        links: 0,
        lacks_rate: false,
    };
    let mut rows: Vec<KindRow> = kinds.iter().map(row).collect();
    for (id, link) in document.links().iter() {
        if let Some(row) = kinds.get_index_of(document.kind_name(id)).map(|at| &mut rows[at]) {
            let is_priced = row.kind.cost_rate.is_some() || matches!(link.cost, Some(Measure::Given(_)));
            row.links += 1;
            row.lacks_rate |= has_money && !is_priced && may_be_built(document.status(id));
        }
    }
    rows
}

/// For each link, the index of its kind among the overview's, or -1.
pub fn link_kinds(document: &Document) -> Vec<i32> {
    let index = |link: LinkId| i32::try_from(document.about().kinds.get_index_of(document.kind_name(link))?).ok();
    document.links().ids().map(|link| index(link).unwrap_or(-1)).collect()
}

impl Overview {
    pub fn of(document: &Document) -> Self {
        let (about, links) = (document.about(), document.links());
        let units = about.units.clone().unwrap_or_default();
        let towns = || document.nodes().values().filter(|node| node.is_town());
        let has_attractions = towns().any(|town| town.attraction.is_some());
        let are_alike = !has_attractions && towns().all(|town| town.weight.unwrap_or(1.0) == 1.0);
        let has_cost_rates = about.kinds.values().any(|kind| kind.cost_rate.is_some());
        let (is_timed, has_own_costs) = (document.is_timed(), has_own_costs(document));
        let note = |name: &str| Some(about.extra.get(name)?.as_str()?.to_owned());
        Self {
            name: about.name.clone(),
            credit: note(CREDIT),
            has_streets: has_streets(document),
            estimated_trips: note(ESTIMATED_TRIPS),
            left_out: note(LEFT_OUT),
            are_lengths_times: units.length.as_deref().and_then(seconds_in).is_some(),
            // To a speed or a rate, that is what no unit means.
            length_unit: units
                .length
                .or((has_cost_rates || about.kinds.values().any(|kind| kind.speed.is_some())).then(|| "km".to_owned())),
            cost_rate_unit: units.cost.clone().or((!has_cost_rates).then(|| MILLION_EUROS.to_owned())),
            cost_unit: units.cost,
            unbuilt_factor: about.unbuilt_factor,
            decay: about.decay,
            rules: about.rules,
            is_on_globe: document.coordinates() == Coordinates::Lonlat,
            demand_rows: document.rows().len(),
            has_own_costs,
            has_cost_rates,
            is_timed,
            is_felt: is_timed && links.ids().any(|link| document.unbuilt(link).is_some_and(|unbuilt| unbuilt.is_felt)),
            has_attractions,
            has_own_times: links.iter().any(|(id, link)| link.has_time() && !is_connector(document, id)),
            kinds: kind_rows(document, has_cost_rates),
            counts_trips: !document.rows().is_empty() || (about.decay == 0.0 && are_alike),
            is_to_scale: links.ids().filter(|&link| is_as_drawn(document, link)).count() * 2 >= links.len(),
            straight_links: links.values().filter(|link| link.length.is_none() && link.via.is_empty()).count(),
            appraisal: about.appraisal.clone(),
            hours_per_minute: about.appraisal.hours_per_year(1.0).filter(|_| is_timed),
            benefit_per_minute: about.appraisal.benefit(1.0).filter(|_| is_timed && (has_cost_rates || has_own_costs)),
        }
    }
}

fn is_as_drawn(document: &Document, link: LinkId) -> bool {
    let length = document.length(link);
    document.map_length(link).is_some_and(|drawn| (length - drawn).abs() <= length / 10.0)
}

/// For each node: 0 for a town, 1 for a junction, and 2 for one that is not drawn. Files keep a proposed
/// junction that was erased in that way, with all of its links erased.
pub fn node_roles(document: &Document) -> Vec<u8> {
    let is_hidden = |node| document.links_at(node).all(|link| document.links()[link].is_erased());
    let role = |(id, node): (_, &crate::document::Node)| match node.role {
        Role::Town => 0,
        Role::ProposedJunction if is_hidden(id) => 2,
        _ => 1,
    };
    document.nodes().iter().map(role).collect()
}

/// Each node's weight, or its `trips`, which are by slot, where there is a demand table.
pub fn node_weights(document: &Document, trips: &[f64]) -> Vec<f64> {
    let nodes = document.nodes().iter();
    if document.rows().is_empty() {
        return nodes.map(|(_, node)| if node.is_town() { node.weight.unwrap_or(1.0) } else { 0.0 }).collect();
    }
    nodes.map(|(id, _)| trips.get(id.slot()).copied().unwrap_or_default()).collect()
}
