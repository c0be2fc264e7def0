//! The page's open document. It stays on this side, and the page asks for what it shows.
//!
//! Nodes, links and rows are given by their keys, which are their slots.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::files::files_to_js;
use super::outlines::{LazyOutlines, Outlines, corners};
use super::problem::Problem;
use super::{Outcome, to_js};
use crate::document::{self, Key, LinkId, NodeId};
use crate::editing;
use crate::editing::opening::{open, put_settings};
use crate::error::parse_json;
use crate::formats::Host;
use crate::network::{Extra, LengthUnit, Network};
use crate::page::{self, LinkDetails, NodeDetails, Overview, RowDetails};
use crate::problem::DemandTable;
use crate::streets::has_streets;

#[wasm_bindgen]
pub struct Document {
    pub(super) inner: document::Document,
    pub(super) outlines: Rc<LazyOutlines>,
    /// The page's own, as they came.
    settings: Extra,
    demand: OnceCell<Demand>,
}

/// What takes a pass over the demand table.
struct Demand {
    revision: u32,
    table: Option<Arc<DemandTable>>,
    trips: Vec<f64>,
}

#[wasm_bindgen]
pub struct Patch(pub(super) document::Patch);

#[wasm_bindgen]
impl Patch {
    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn absorb(&mut self, later: Self) {
        self.0.absorb(later.0);
    }
}

/// Opening.
#[wasm_bindgen]
impl Document {
    pub(super) fn open(mut inner: document::Document, outlines: &Outlines) -> Outcome<Self> {
        let settings = open(&mut inner, Some(&*outlines.0))?;
        Ok(Self { inner, outlines: Rc::clone(&outlines.0), settings, demand: OnceCell::new() })
    }

    /// From a link or a saved page, repaired as a file would be. None if only the readers can make sense of it.
    pub fn repair(name: &str, json: &str, outlines: &Outlines) -> Outcome<Option<Self>> {
        let open = |network: Network| Self::open(document::Document::unchecked(&network)?, outlines);
        crate::formats::read_native(name, json)?.map(open).transpose()
    }

    /// With the same keys.
    pub fn copy(&self) -> Self {
        let (inner, outlines) = (self.inner.clone(), Rc::clone(&self.outlines));
        Self { inner, outlines, settings: Extra::new(), demand: OnceCell::new() }
    }

    /// What the readers need to know of it, for files that are to join it.
    pub fn host(&self) -> Outcome<String> {
        let (writer, has_streets) = (self.inner.writer(Some(self.inner.lowest_version())), has_streets(&self.inner));
        if !has_streets {
            return json_of(&Host::of(writer.without_demand()));
        }
        let nodes = self.inner.nodes().values().filter(|node| node.is_town()).map(|node| writer.node(node)).collect();
        json_of(&Host { has_streets, ..Host::of(Network { nodes, ..writer.about() }) })
    }

    #[wasm_bindgen(js_name = takeSettings)]
    pub fn take_settings(&mut self) -> Outcome<String> {
        Ok(serde_json::to_string(&std::mem::take(&mut self.settings))?)
    }
}

/// Editing.
#[wasm_bindgen]
impl Document {
    pub fn edit(&mut self, edits: &str) -> Outcome<Patch> {
        Ok(Patch(editing::edit(&mut self.inner, parse_json(edits, "edits")?, Some(&*self.outlines))?))
    }

    pub fn amend(&mut self, undo: &mut Patch, edits: &str) -> Outcome<()> {
        Ok(editing::amend(&mut self.inner, &mut undo.0, parse_json(edits, "edits")?, Some(&*self.outlines))?)
    }

    pub fn apply(&mut self, patch: Patch) -> Patch {
        Patch(self.inner.apply(patch.0))
    }

    #[wasm_bindgen(unchecked_return_type = "Revisions")]
    pub fn revisions(&self) -> Outcome<JsValue> {
        to_js(&self.inner.revisions())
    }

    #[wasm_bindgen(js_name = freshId)]
    pub fn fresh_id(&self) -> String {
        editing::fresh_id(&self.inner)
    }
}

/// Showing.
#[wasm_bindgen]
impl Document {
    #[wasm_bindgen(unchecked_return_type = "Overview")]
    pub fn overview(&self) -> Outcome<JsValue> {
        to_js(&Overview::of(&self.inner))
    }

    /// About how many items it holds in memory.
    pub fn size(&self) -> usize {
        let document = &self.inner;
        document.nodes().len() + document.links().len() + document.rows().len() / 4
    }

    #[wasm_bindgen(js_name = nodeKeys)]
    pub fn node_keys(&self) -> Vec<usize> {
        self.inner.nodes().ids().map(Key::slot).collect()
    }

    #[wasm_bindgen(js_name = linkKeys)]
    pub fn link_keys(&self) -> Vec<usize> {
        self.inner.links().ids().map(Key::slot).collect()
    }

    #[wasm_bindgen(js_name = findNode)]
    pub fn find_node(&self, id: &str) -> Option<usize> {
        self.inner.find_node(id).map(Key::slot)
    }

    #[wasm_bindgen(js_name = findLink)]
    pub fn find_link(&self, source: &str, target: &str) -> Option<usize> {
        self.inner.find_link([self.inner.find_node(source)?, self.inner.find_node(target)?]).map(Key::slot)
    }

    fn node(&self, key: usize) -> Option<NodeId> {
        Some(NodeId::of_slot(key)).filter(|&id| self.inner.nodes().get(id).is_some())
    }

    #[wasm_bindgen(js_name = nodeId)]
    pub fn node_id(&self, key: usize) -> Option<String> {
        Some(self.inner.nodes()[self.node(key)?].id.clone())
    }

    #[wasm_bindgen(js_name = nodeName)]
    pub fn node_name(&self, key: usize) -> Option<String> {
        Some(page::node_name(&self.inner, self.node(key)?))
    }

    /// 1 for each node that is a town or has a label.
    #[wasm_bindgen(js_name = namedNodes)]
    pub fn named_nodes(&self) -> Vec<u8> {
        let has_label = |node: &document::Node| node.label.as_ref().is_some_and(|label| !label.is_empty());
        self.inner.nodes().values().map(|node| u8::from(node.is_town() || has_label(node))).collect()
    }

    #[wasm_bindgen(js_name = nodeDetails, unchecked_return_type = "NodeDetails | null")]
    pub fn node_details(&self, key: usize) -> Outcome<JsValue> {
        to_js(&self.node(key).map(|id| NodeDetails::of(&self.inner, id)))
    }

    #[wasm_bindgen(js_name = linkDetails, unchecked_return_type = "LinkDetails | null")]
    pub fn link_details(&self, key: usize) -> Outcome<JsValue> {
        let id = LinkId::of_slot(key);
        to_js(&self.inner.links().get(id).map(|_| LinkDetails::of(&self.inner, id)))
    }

    #[wasm_bindgen(unchecked_return_type = "RowDetails[]")]
    pub fn rows(&self, first: usize, count: usize) -> Outcome<JsValue> {
        to_js(&RowDetails::page(&self.inner, first, count))
    }

    #[wasm_bindgen(js_name = savedPlans, unchecked_return_type = "PlanDetails[]")]
    pub fn saved_plans(&self) -> Outcome<JsValue> {
        to_js(&page::PlanDetails::all(&self.inner))
    }

    #[wasm_bindgen(js_name = nodeRoles)]
    pub fn node_roles(&self) -> Vec<u8> {
        page::node_roles(&self.inner)
    }

    #[wasm_bindgen(js_name = nodeWeights)]
    pub fn node_weights(&mut self) -> Vec<f64> {
        self.renew_demand();
        page::node_weights(&self.inner, &self.demand().trips)
    }

    /// 1 for each link that is a proposal which was turned down.
    #[wasm_bindgen(js_name = erasedLinks)]
    pub fn erased_links(&self) -> Vec<u8> {
        self.inner.links().values().map(|link| u8::from(link.is_erased())).collect()
    }

    #[wasm_bindgen(js_name = linkKinds)]
    pub fn link_kinds(&self) -> Vec<i32> {
        page::link_kinds(&self.inner)
    }

    #[wasm_bindgen(js_name = flatMap)]
    pub fn flat_map(&self) -> FlatMap {
        FlatMap(page::FlatMap::of(&self.inner))
    }

    /// A number for the country that holds most of its nodes, if one does.
    pub fn home(&self) -> Option<usize> {
        self.outlines.home_of(&self.inner.nodes().values().filter_map(document::Node::position).collect::<Vec<_>>())
    }
}

/// Solving.
#[wasm_bindgen]
impl Document {
    fn renew_demand(&mut self) {
        if self.demand().revision != self.inner.revisions().demand {
            self.demand.take();
        }
    }

    fn demand(&self) -> &Demand {
        self.demand.get_or_init(|| Demand {
            revision: self.inner.revisions().demand,
            table: DemandTable::of(&self.inner).map(Arc::new),
            trips: editing::trips_by_node(&self.inner),
        })
    }

    pub fn problem(&mut self) -> Problem {
        self.renew_demand();
        Problem::of(&self.inner, self.demand().table.clone())
    }

    /// For the workers.
    #[wasm_bindgen(js_name = encodeDemand)]
    pub fn encode_demand(&mut self) -> Outcome<Vec<u8>> {
        self.renew_demand();
        Ok(postcard::to_allocvec(&self.demand().table.as_deref())?)
    }
}

/// Writing. Each takes the page's own settings.
#[wasm_bindgen]
impl Document {
    fn network(&self, settings: &str) -> Outcome<Network> {
        let mut network = self.inner.writer(Some(self.inner.lowest_version())).network();
        put_settings(&mut network, &self.inner, parse_json(settings, "settings")?);
        Ok(network)
    }

    #[wasm_bindgen(js_name = toJson)]
    pub fn to_json(&self, settings: &str) -> Outcome<Vec<u8>> {
        let writer = self.inner.writer(Some(self.inner.lowest_version()));
        let mut network = writer.without_demand();
        put_settings(&mut network, &self.inner, parse_json(settings, "settings")?);
        Ok(crate::formats::write_native(&network, self.inner.rows().values().map(|row| writer.row(row))))
    }

    pub fn nodes(&self) -> Outcome<String> {
        let writer = self.inner.writer(Some(self.inner.lowest_version()));
        json_of(&self.inner.nodes().values().map(|node| writer.node(node)).collect::<Vec<_>>())
    }

    #[wasm_bindgen(unchecked_return_type = "{ name: string, bytes: Uint8Array }[]")]
    pub fn write(&self, settings: &str, format: &str, links: Option<Vec<usize>>) -> Outcome<JsValue> {
        Ok(files_to_js(crate::write(&self.network(settings)?, parse_json(format, "format")?, links.as_deref())?))
    }

    pub fn pack(&self, settings: &str) -> Outcome<String> {
        Ok(crate::pack(&self.network(settings)?))
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(page::Checkpoint::of(&self.inner))
    }

    #[wasm_bindgen(js_name = changesSince)]
    pub fn changes_since(&self, checkpoint: &Checkpoint, limit: usize) -> Outcome<Option<String>> {
        checkpoint.0.changes(&self.inner, limit).as_ref().map(json_of).transpose()
    }
}

/// How many of the unit `to` make one `from`, if both are known.
#[wasm_bindgen(js_name = lengthFactor)]
pub fn length_factor(from: &str, to: &str) -> Option<f64> {
    Some(LengthUnit::called(from)?.convert(1.0, LengthUnit::called(to)?))
}

fn json_of(value: &impl Serialize) -> Outcome<String> {
    Ok(serde_json::to_string(value)?)
}

#[wasm_bindgen]
pub struct Checkpoint(page::Checkpoint);

/// Points have x and y in turn. A box is the lowest x and y, then the highest.
#[wasm_bindgen]
pub struct FlatMap(page::FlatMap);

#[wasm_bindgen]
impl FlatMap {
    pub fn points(&self) -> Vec<f64> {
        self.0.points.as_flattened().to_vec()
    }

    pub fn vertices(&self) -> Vec<f64> {
        self.0.vertices.as_flattened().to_vec()
    }

    pub fn starts(&self) -> Vec<u32> {
        self.0.starts.clone()
    }

    pub fn length(&self) -> f64 {
        self.0.length()
    }

    #[wasm_bindgen(js_name = nodesIn)]
    pub fn nodes_in(&self, bounds: &[f64]) -> Outcome<Vec<u32>> {
        Ok(self.0.nodes_in(corners(bounds)?))
    }

    #[wasm_bindgen(js_name = linksIn)]
    pub fn links_in(&self, bounds: &[f64]) -> Outcome<Vec<u32>> {
        Ok(self.0.links_in(corners(bounds)?))
    }
}
