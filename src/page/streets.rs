//! What the page asks about a town's streets, and its searches by name. Each takes O(nodes + links).

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::node_name;
use crate::document::{Document, Key, LinkId, Node};
use crate::streets::{StreetClass, class_of, data_of, is_connector};

const SAMPLED_LINKS: usize = 2_000;
/// With more values, a column is no classification.
const MAX_KINDS: usize = 40;

/// For each link: 0 for a connector, and from 1 for a quiet street to 4 for a main road.
pub fn street_ranks(document: &Document) -> Vec<u8> {
    let rank = |link: LinkId| {
        let by_kind = StreetClass::OPEN.into_iter().find(|class| class.name() == document.kind_name(link));
        let by_factor = || {
            let factor = document.unbuilt(link)?.travel / document.travel(link);
            let reaches = |class: &StreetClass| class.kind().unbuilt_factor.is_some_and(|own| factor >= 0.99 * own);
            StreetClass::OPEN.into_iter().rfind(reaches)
        };
        match by_kind.or_else(|| class_of(data_of(&document.links()[link]))).or_else(by_factor) {
            _ if is_connector(document, link) => 0,
            Some(StreetClass::Primary) => 4,
            Some(StreetClass::Secondary) => 3,
            Some(StreetClass::Tertiary) => 2,
            _ => 1,
        }
    };
    document.links().ids().map(rank).collect()
}

/// The keys of the links' `data` that could be their kinds.
pub fn kind_keys(document: &Document) -> Vec<String> {
    let mut values: IndexMap<&String, BTreeSet<String>> = IndexMap::new();
    let sample = document.links().values().step_by(document.links().len() / SAMPLED_LINKS + 1);
    for (key, value) in sample.filter_map(|link| data_of(link).as_object()).flatten() {
        values.entry(key).or_default().insert(value.to_string());
    }
    let suits = |count: usize| (2..=MAX_KINDS).contains(&count) && count < document.links().len();
    values.into_iter().filter(|(_, values)| suits(values.len())).map(|(key, _)| key.clone()).collect()
}

/// The indices of the links with just this label.
pub fn links_named(document: &Document, label: &str) -> Vec<usize> {
    let links = document.links().values().enumerate();
    links.filter(|(_, link)| link.label.as_deref() == Some(label)).map(|(index, _)| index).collect()
}

/// Matches a text that has all the words, whatever their case and accents.
pub struct Words {
    words: Vec<String>,
    fold: fn(&str) -> String,
}

impl Words {
    pub fn new(typed: &str, fold: fn(&str) -> String) -> Self {
        Self { words: typed.split_whitespace().map(fold).collect(), fold }
    }

    fn are_in<'a>(&self, texts: impl IntoIterator<Item = &'a str>) -> bool {
        self.words.is_empty() || {
            let texts: Vec<String> = texts.into_iter().map(self.fold).collect();
            self.words.iter().all(|word| texts.iter().any(|text| text.contains(word)))
        }
    }

    /// The longest first.
    pub fn street_names(&self, document: &Document, limit: usize) -> Vec<String> {
        let mut lengths: IndexMap<&str, f64> = IndexMap::new();
        for (id, label) in document.links().iter().filter_map(|(id, link)| Some((id, link.label.as_deref()?))) {
            *lengths.entry(label).or_default() += document.length(id);
        }
        lengths.retain(|label, _| self.are_in([*label]));
        lengths.sort_by(|_, a, _, b| b.total_cmp(a));
        lengths.into_keys().take(limit).map(str::to_owned).collect()
    }

    /// By slot.
    fn matching_nodes(&self, document: &Document) -> Vec<bool> {
        let mut found = vec![false; document.nodes().slot_count()];
        document.nodes().ids().for_each(|node| found[node.slot()] = self.are_in([&*node_name(document, node)]));
        found
    }

    pub fn nodes(&self, document: &Document) -> Vec<usize> {
        let found = self.matching_nodes(document);
        document.nodes().ids().enumerate().filter(|(_, node)| found[node.slot()]).map(|(index, _)| index).collect()
    }

    /// By its label, its kind and its ends. A named street's junctions are left out: they are long numbers.
    pub fn links(&self, document: &Document) -> Vec<usize> {
        let matches = |id: LinkId| {
            let link = &document.links()[id];
            let ends = link.ends.into_iter().map(|end| &document.nodes()[end]);
            let ends = ends.filter(|end| link.label.is_none() || end.is_town()).map(Node::name);
            self.are_in(link.label.iter().chain(&link.kind).map(String::as_str).chain(ends))
        };
        document.links().ids().enumerate().filter(|&(_, link)| matches(link)).map(|(index, _)| index).collect()
    }

    /// The keys of the rows of demand, by either end.
    pub fn rows(&self, document: &Document) -> Vec<usize> {
        let each = |word: &String| Self { words: vec![word.clone()], ..*self }.matching_nodes(document);
        let found: Vec<Vec<bool>> = self.words.iter().map(each).collect();
        let rows = document.rows().iter();
        rows.filter(|(_, row)| found.iter().all(|found| row.ends.iter().any(|end| found[end.slot()])))
            .map(|(id, _)| id.slot())
            .collect()
    }
}
