//! The way in: a network of any version becomes a document.

use serde_json::Value;

use super::arena::NodeId;
use super::items::{About, ErasedPair, Estimated, Link, Measure, Node, Origin, Role, Row, Rules};
use super::places::Checker;
use super::spelling::{Field, Spelling};
use super::store::{Command, Document};
use crate::error::{Error, Result, quoted};
use crate::network::checks::via_of;
use crate::network::derived::{self, MARK};
use crate::network::version::{
    APPRAISAL, ATTRACTION, DECAY, JUNCTION, KIND, KINDS, LABEL, PLANS, TIME, UNBUILT_FACTOR, UNBUILT_LENGTH,
    UNBUILT_TIME, VIA,
};
use crate::network::{
    self, Demand, ERASED, Extra, LinkStatus, MAX_DEMAND_ROWS, MAX_LINKS, MAX_NODES, Network, SETTINGS, as_text,
    check_count, check_town_count, check_version,
};
use crate::work::{Meter, without_pausing};

const ITEM_WORK: usize = 100;

impl Document {
    /// Checks all of the network. The error names the field.
    pub fn new(network: &Network) -> Result<Self> {
        let document = Self::unchecked(network)?;
        document.check()?;
        Ok(document)
    }

    /// Checks only what a document cannot do without. [`Self::check`] does the rest.
    pub fn unchecked(network: &Network) -> Result<Self> {
        without_pausing(Self::unchecked_on(network, &Meter::started()))
    }

    /// The same, with pauses.
    pub async fn unchecked_on(network: &Network, meter: &Meter) -> Result<Self> {
        let mut document = Self::without_demand_on(network, meter).await?;
        check_count("demand", network.demand.len(), MAX_DEMAND_ROWS)?;
        document.reserve_rows(network.demand.len());
        for (index, row) in network.demand.iter().enumerate() {
            let ends = document.ends(&row.source, &row.target, || format!("demand[{index}]"))?;
            document.set_row(document.rows().next_id(), Some(row_of(row, ends)));
            meter.spend(ITEM_WORK).await;
        }
        Ok(document)
    }

    /// Checks the positions, ids, ends and lengths.
    pub fn without_demand(network: &Network) -> Result<Self> {
        without_pausing(Self::without_demand_on(network, &Meter::started()))
    }

    async fn without_demand_on(network: &Network, meter: &Meter) -> Result<Self> {
        check_version(network.version)?;
        check_count("nodes", network.nodes.len(), MAX_NODES)?;
        check_count("links", network.links.len(), MAX_LINKS)?;
        let mut document = Self::default();
        let mut about = about_of(network);
        document.run(Command::Erased(take_erased(&mut about.extra)));
        document.set_about(about);
        for (index, node) in network.nodes.iter().enumerate() {
            let (id, first) = (document.nodes().next_id(), document.find_node(&node.id));
            document.set_node(id, Some(node_of(network, index)));
            Checker::by_path(&document).check_position(id)?;
            meter.spend(ITEM_WORK).await;
            if let Some(first) = first.map(|first| document.nodes().index_of(first)) {
                let cause = format!("the id {} is already that of nodes[{first}]", quoted(&node.id));
                return Err(Error::new(format!("nodes[{index}]"), cause));
            }
        }
        check_town_count(document.town_count())?;
        for index in 0..network.links.len() {
            let (id, ends) = (document.links().next_id(), document.ends_of_new_link(network, index)?);
            document.set_link(id, Some(link_of(network, index, ends)?));
            Checker::by_path(&document).check_length(id)?;
            meter.spend(ITEM_WORK).await;
        }
        Ok(document)
    }

    fn ends(&self, source: &str, target: &str, place: impl Fn() -> String) -> Result<[NodeId; 2]> {
        let find = |id: &str| {
            self.find_node(id).ok_or_else(|| Error::new(place(), format!("no node has the id {}", quoted(id))))
        };
        Ok([find(source)?, find(target)?])
    }

    fn ends_of_new_link(&self, network: &Network, index: usize) -> Result<[NodeId; 2]> {
        let network::Link { source, target, .. } = &network.links[index];
        let place = || format!("links[{index}]");
        let ends = self.ends(source, target, place)?;
        if source == target {
            return Err(Error::new(place(), format!("a loop: it joins {} to itself", quoted(source))));
        }
        if let Some(first) =
            self.find_link(ends).filter(|_| !network.has_version(3)).map(|first| self.links().index_of(first))
        {
            let (source, target) = (quoted(source), quoted(target));
            return Err(Error::new(
                place(),
                format!("links[{first}] already joins {source} and {target}; only version 3 allows that"),
            ));
        }
        Ok(ends)
    }
}

/// Takes fields out of an item's `extra`. Before the version that added one it is the user's own, and stays.
struct Fields {
    extra: Extra,
    spelling: Spelling,
    version: u32,
}

impl Fields {
    fn new(network: &Network, extra: Extra) -> Self {
        Self { extra, spelling: Spelling::default(), version: network.version.unwrap_or(1) }
    }

    fn take<T: Field>(&mut self, since: u32, name: &str) -> T {
        if self.version >= since { self.spelling.take(&mut self.extra, name) } else { T::default() }
    }
}

fn about_of(network: &Network) -> About {
    let mut fields = Fields::new(network, network.extra.clone());
    About {
        version: network.version,
        name: network.name.clone(),
        coordinates: network.coordinates,
        units: network.units.clone(),
        unbuilt_factor: fields.take(2, UNBUILT_FACTOR),
        decay: fields.take(2, DECAY),
        kinds: fields.take(3, KINDS),
        globe_unit: network.globe_unit(),
        plans: fields.take(3, PLANS),
        appraisal: fields.take(3, APPRAISAL),
        rules: Rules::default(),
        extra: fields.extra,
        spelling: fields.spelling,
    }
}

/// Anything but a list of pairs of ids is the user's own, and stays.
fn take_erased(extra: &mut Extra) -> Vec<ErasedPair> {
    let pair_of = |pair: &Value| match pair.as_array()?.as_slice() {
        [a, b] => Some([as_text(a.clone())?, as_text(b.clone())?]),
        _ => None,
    };
    let take = |settings: &mut Extra| {
        let pairs: Vec<ErasedPair> = settings.get(ERASED)?.as_array()?.iter().map(pair_of).collect::<Option<_>>()?;
        if !pairs.is_empty() {
            settings.shift_remove(ERASED);
        }
        Some(pairs)
    };
    extra.get_mut(SETTINGS).and_then(Value::as_object_mut).and_then(take).unwrap_or_default()
}

fn node_of(network: &Network, index: usize) -> Node {
    let network::Node { id, x, y, label, weight, extra } = network.nodes[index].clone();
    let mut fields = Fields::new(network, extra);
    let is_junction: bool = fields.take(2, JUNCTION);
    let attraction = fields.take(3, ATTRACTION);
    // The mark repeats the position, so a junction that was moved, named or given data is the user's.
    let is_in_place = |mark: &Value| x.is_some() && (mark["x"].as_f64(), mark["y"].as_f64()) == (x, y);
    let is_as_proposed = label.is_none() && fields.extra.len() == 1 && fields.extra.get(MARK).is_some_and(is_in_place);
    let role = match (is_junction, is_as_proposed) {
        (false, _) => Role::Town,
        (true, false) => Role::Junction,
        (true, true) => Role::ProposedJunction,
    };
    if role == Role::ProposedJunction {
        fields.extra.clear();
    }
    Node { id, label, x, y, weight, attraction, role, extra: fields.extra, spelling: fields.spelling }
}

fn link_of(network: &Network, index: usize, ends: [NodeId; 2]) -> Result<Link> {
    via_of(network, index)?;
    let mut link = network.links[index].clone();
    // To be in a saved plan does not make a proposal the user's.
    let plans = network.has_version(3).then(|| link.extra.shift_remove_entry(PLANS)).flatten();
    let origin = origin_of(&link);
    link.extra.extend(plans);
    let [length, cost] = derived::Measure::ALL.map(|measure| {
        let kind = if link.is_derived(measure) { Measure::Estimated } else { Measure::Given };
        link.remove_mark(measure.name());
        link.measure(measure).map(kind)
    });
    let mut take_mark = |since: u32, name: &str| {
        let is_derived = link.is_derived_extra(name);
        network.has_version(since) && link.remove_mark(name) && is_derived
    };
    let estimated =
        Estimated { via: take_mark(2, VIA), kind: take_mark(3, KIND), unbuilt_length: take_mark(2, UNBUILT_LENGTH) };
    let mut fields = Fields::new(network, link.extra);
    if link.auto == Some(false) {
        fields.spelling.keep("auto", Value::Bool(false));
    }
    Ok(Link {
        ends,
        length,
        cost,
        unbuilt_length: fields.take(2, UNBUILT_LENGTH),
        time: fields.take(3, TIME),
        unbuilt_time: fields.take(3, UNBUILT_TIME),
        status: link.status,
        kind: fields.take(3, KIND),
        label: fields.take(3, LABEL),
        plans: fields.take(3, PLANS),
        via: fields.take(2, VIA),
        estimated,
        origin,
        extra: fields.extra,
        spelling: fields.spelling,
    })
}

fn origin_of(link: &network::Link) -> Origin {
    if link.auto != Some(true) {
        return Origin::User;
    }
    match (link.status.unwrap_or_default(), link.has_own_values()) {
        (LinkStatus::Excluded, has_own_values) => Origin::Erased { has_own_values },
        (LinkStatus::Candidate, false) => Origin::Proposed,
        _ => Origin::Adopted,
    }
}

fn row_of(row: &Demand, ends: [NodeId; 2]) -> Row {
    Row { ends, trips: row.trips, extra: (!row.extra.is_empty()).then(|| Box::new(row.extra.clone())) }
}
