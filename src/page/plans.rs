//! The saved plans, as the page lists them.

use indexmap::IndexMap;
use serde::Serialize;

use crate::document::Document;
use crate::network::LinkStatus;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct PlanDetails {
    pub name: String,
    /// The indices of those that do not exist yet.
    pub links: Vec<usize>,
    pub erased_links: u32,
}

impl PlanDetails {
    /// Those that only links name come last.
    pub fn all(document: &Document) -> Vec<Self> {
        let blank = |name: &String, erased_links| Self { name: name.clone(), links: Vec::new(), erased_links };
        let listed = document.about().plans.iter();
        let mut plans: IndexMap<&String, Self> =
            listed.map(|plan| (&plan.name, blank(&plan.name, plan.erased_links.unwrap_or_default()))).collect();
        for (index, (id, link)) in document.links().iter().enumerate() {
            for name in &link.plans {
                let links = &mut plans.entry(name).or_insert_with(|| blank(name, 0)).links;
                if document.status(id) != LinkStatus::Existing && links.last() != Some(&index) {
                    links.push(index);
                }
            }
        }
        plans.into_values().collect()
    }
}
