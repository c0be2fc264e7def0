//! The way out: a document becomes a network of some version.

use serde_json::{Value, json};

use super::items::{Link, Measure, Node, Origin, Role, Row};
use super::spelling::Spelling;
use super::store::Document;
use crate::network::derived::{self, MARK};
use crate::network::version::{
    DECAY, JUNCTION, LINK_FIELDS, NETWORK_FIELDS, NODE_FIELDS, UNBUILT_FACTOR, UNBUILT_LENGTH, VIA, move_under_data,
};
use crate::network::{self, Demand, ERASED, Extra, Network, SETTINGS};

impl Document {
    /// The lowest version of the format that can express it.
    pub fn lowest_version(&self) -> u32 {
        let needs_2 = self.about().unbuilt_factor.is_some()
            || self.about().decay != 0.0
            || self.nodes().values().any(|node| !node.is_town())
            || self.links().values().any(|link| link.unbuilt_length.is_some() || !link.via.is_empty());
        if needs_2 { 2 } else { 1 }
    }

    /// In the version that it was read from, unless it needs a later one.
    pub fn to_network(&self) -> Network {
        let lowest = Some(self.lowest_version()).filter(|&lowest| lowest > 1);
        self.writer(self.about().version.max(lowest)).network()
    }

    /// `version` must be no lower than [`Self::lowest_version`].
    pub fn writer(&self, version: Option<u32>) -> Writer<'_> {
        Writer { document: self, version }
    }
}

/// Writes a document's items as one version has them.
#[derive(Clone, Copy)]
pub struct Writer<'a> {
    document: &'a Document,
    version: Option<u32>,
}

impl Writer<'_> {
    pub fn network(self) -> Network {
        Network { demand: self.document.rows().values().map(|row| self.row(row)).collect(), ..self.without_demand() }
    }

    pub fn without_demand(self) -> Network {
        Network {
            nodes: self.document.nodes().values().map(|node| self.node(node)).collect(),
            links: self.document.links().values().map(|link| self.link(link)).collect(),
            ..self.about()
        }
    }

    /// With empty lists.
    pub fn about(self) -> Network {
        let about = self.document.about();
        let mut extra = self.extra(&about.extra, &NETWORK_FIELDS, &about.spelling, |spelling, extra| {
            spelling.put(extra, UNBUILT_FACTOR, &about.unbuilt_factor);
            spelling.put(extra, DECAY, &about.decay);
        });
        if !self.document.erased().is_empty()
            && let Value::Object(settings) = extra.entry(SETTINGS).or_insert_with(|| json!({}))
        {
            settings.insert(ERASED.to_owned(), json!(self.document.erased()));
        }
        let (name, units) = (about.name.clone(), about.units.clone());
        Network { version: self.version, name, coordinates: about.coordinates, units, extra, ..Network::default() }
    }

    pub fn node(self, node: &Node) -> network::Node {
        let Node { x, y, weight, .. } = *node;
        let mut extra = self.extra(&node.extra, &NODE_FIELDS, &node.spelling, |spelling, extra| {
            spelling.put(extra, JUNCTION, &!node.is_town());
        });
        if node.role == Role::ProposedJunction {
            extra.insert(MARK.to_owned(), json!({"x": x, "y": y}));
        }
        network::Node { id: node.id.clone(), x, y, label: node.label.clone(), weight, extra }
    }

    pub fn link(self, link: &Link) -> network::Link {
        let [source, target] = link.ends.map(|end| self.document.nodes()[end].id.clone());
        let extra = self.extra(&link.extra, &LINK_FIELDS, &link.spelling, |spelling, extra| {
            spelling.put(extra, UNBUILT_LENGTH, &link.unbuilt_length);
            spelling.put(extra, VIA, &link.via);
        });
        let auto = if link.origin == Origin::User { link.spelling.get("auto").map(|_| false) } else { Some(true) };
        let [length, cost] = [link.length, link.cost].map(|measure| measure.map(Measure::value));
        let mut written = network::Link { source, target, length, cost, status: link.status, auto, extra };
        for (name, measure) in derived::Measure::ALL.into_iter().zip([link.length, link.cost]) {
            if let Some(estimate) = measure.and_then(Measure::estimated) {
                written.set_derived(name, estimate);
            }
        }
        written
    }

    pub fn row(self, row: &Row) -> Demand {
        let [source, target] = row.ends.map(|end| self.document.nodes()[end].id.clone());
        Demand { source, target, trips: row.trips, extra: row.extra.as_deref().cloned().unwrap_or_default() }
    }

    /// The user's `own` fields, and in version 2 those that `put` adds, whose `names` it takes.
    fn extra(self, own: &Extra, names: &[&str], spelling: &Spelling, put: impl Fn(&Spelling, &mut Extra)) -> Extra {
        let mut extra = own.clone();
        if self.version >= Some(2) {
            move_under_data(&mut extra, names);
            put(spelling, &mut extra);
        }
        extra
    }
}
