//! The way out: a document becomes a network of some version.

use serde_json::{Value, json};

use super::appraisal::AppraisalInputs;
use super::arena::LinkId;
use super::items::{Link, Measure, Node, Origin, Role, Row};
use super::spelling::{Field, Spelling};
use super::store::Document;
use crate::network::derived::{self, MARK};
use crate::network::version::{
    APPRAISAL, ATTRACTION, DECAY, Holder, JUNCTION, KIND, KINDS, LABEL, PLANS, TIME, UNBUILT_FACTOR, UNBUILT_LENGTH,
    UNBUILT_TIME, VIA,
};
use crate::network::{self, Coordinates, Demand, ERASED, Extra, LengthUnit, Network, SETTINGS, move_under_data};

impl Document {
    /// The lowest version of the format that can express it.
    pub fn lowest_version(&self) -> u32 {
        if self.needs_version_3() {
            return 3;
        }
        let needs_2 = self.about().unbuilt_factor.is_some()
            || self.about().decay != 0.0
            || self.nodes().values().any(|node| !node.is_town())
            || self.links().values().any(|link| link.unbuilt_length.is_some() || !link.via.is_empty());
        if needs_2 { 2 } else { 1 }
    }

    fn needs_version_3(&self) -> bool {
        let about = self.about();
        let measures_globe = self.coordinates() == Coordinates::Lonlat && about.globe_unit != LengthUnit::Km;
        let needs_it = |link: &Link| {
            link.has_time()
                || link.label.is_some()
                || !link.plans.is_empty()
                || (measures_globe && link.length.is_none())
        };
        !about.kinds.is_empty()
            || !about.plans.is_empty()
            || about.appraisal != AppraisalInputs::default()
            || self.has_parallel_links()
            || self.nodes().values().any(|node| node.attraction.is_some())
            || self.links().values().any(needs_it)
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
            links: self.document.links().ids().map(|link| self.link(link)).collect(),
            ..self.about()
        }
    }

    /// With empty lists.
    pub fn about(self) -> Network {
        let about = self.document.about();
        let mut fields = self.fields(Holder::Network, &about.extra, &about.spelling);
        fields.put(2, UNBUILT_FACTOR, &about.unbuilt_factor);
        fields.put(2, DECAY, &about.decay);
        fields.put(3, KINDS, &about.kinds);
        fields.put(3, APPRAISAL, &about.appraisal);
        fields.put(3, PLANS, &about.plans);
        let mut extra = fields.extra;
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
        let mut fields = self.fields(Holder::Node, &node.extra, &node.spelling);
        fields.put(2, JUNCTION, &!node.is_town());
        fields.put(3, ATTRACTION, &node.attraction);
        let mut extra = fields.extra;
        if node.role == Role::ProposedJunction {
            extra.insert(MARK.to_owned(), json!({"x": x, "y": y}));
        }
        network::Node { id: node.id.clone(), x, y, label: node.label.clone(), weight, extra }
    }

    pub fn link(self, id: LinkId) -> network::Link {
        let link = &self.document.links()[id];
        let [source, target] = link.ends.map(|end| self.document.nodes()[end].id.clone());
        let mut fields = self.fields(Holder::Link, &link.extra, &link.spelling);
        fields.put(3, LABEL, &link.label);
        fields.put(3, KIND, &link.kind);
        fields.put(3, TIME, &link.time);
        fields.put(3, UNBUILT_TIME, &link.unbuilt_time);
        fields.put(2, UNBUILT_LENGTH, &link.unbuilt_length);
        fields.put(2, VIA, &link.via);
        fields.put(3, PLANS, &link.plans);
        let auto = if link.origin == Origin::User { link.spelling.get("auto").map(|_| false) } else { Some(true) };
        let measures = [link.length.or_else(|| self.length_to_state(id)), link.cost];
        let [length, cost] = measures.map(|measure| measure.map(Measure::value));
        let mut written =
            network::Link { source, target, length, cost, status: link.status, auto, extra: fields.extra };
        for (name, measure) in derived::Measure::ALL.into_iter().zip(measures) {
            if let Some(estimate) = measure.and_then(Measure::estimated) {
                written.set_derived(name, estimate);
            }
        }
        for (name, is_estimated) in
            [(VIA, link.estimated.via), (KIND, link.estimated.kind), (UNBUILT_LENGTH, link.estimated.unbuilt_length)]
        {
            if let Some(value) = written.extra.get(name).filter(|_| is_estimated).cloned() {
                written.add_mark(name, value);
            }
        }
        written
    }

    /// Where version 3 would measure a link with no length in another unit than the document does.
    fn length_to_state(self, link: LinkId) -> Option<Measure> {
        let about = self.document.about();
        let is_misread = self.version >= Some(3)
            && self.document.coordinates() == Coordinates::Lonlat
            && LengthUnit::of(about.units.as_ref()).unwrap_or_default() != about.globe_unit;
        self.document.map_length(link).filter(|_| is_misread).map(Measure::Estimated)
    }

    pub fn row(self, row: &Row) -> Demand {
        let [source, target] = row.ends.map(|end| self.document.nodes()[end].id.clone());
        Demand { source, target, trips: row.trips, extra: row.extra.as_deref().cloned().unwrap_or_default() }
    }

    /// The user's `own` fields make way for those whose names this version takes.
    fn fields<'a>(self, holder: Holder, own: &Extra, spelling: &'a Spelling) -> Fields<'a> {
        let (mut extra, version) = (own.clone(), self.version.unwrap_or(1));
        if !extra.is_empty() {
            move_under_data(&mut extra, &holder.fields(version));
        }
        Fields { extra, spelling, version }
    }
}

struct Fields<'a> {
    extra: Extra,
    spelling: &'a Spelling,
    version: u32,
}

impl Fields<'_> {
    fn put(&mut self, since: u32, name: &str, field: &impl Field) {
        if self.version >= since {
            self.spelling.put(&mut self.extra, name, field);
        }
    }
}
