//! The names of links, which the solver has no need of.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::document::Document;
use crate::network::LengthUnit;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Naming {
    /// By the link's index.
    pub labels: BTreeMap<usize, String>,
    /// In one unit of length, if that is a distance.
    pub km: Option<f64>,
}

impl Naming {
    /// With the labels of the links whose index `is_wanted`.
    pub fn of(document: &Document, is_wanted: impl Fn(usize) -> bool) -> Self {
        let links = document.links().values().enumerate().filter(|&(index, _)| is_wanted(index));
        let labels =
            links.filter_map(|(index, link)| Some((index, link.label.clone().filter(|label| !label.is_empty())?)));
        let km = LengthUnit::meant_by(document.about().units.as_ref()).map(|unit| unit.convert(1.0, LengthUnit::Km));
        Self { labels: labels.collect(), km }
    }
}
