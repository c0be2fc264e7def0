//! How an error says where it is: by the path in a file, or for an edit, by the names that people see.

use std::ops::Deref;

use super::arena::{LinkId, NodeId, RowId};
use super::store::Document;
use crate::error::quoted;
use crate::network::version::{DECAY, KINDS, TIME, UNBUILT_FACTOR, UNBUILT_LENGTH, UNBUILT_TIME};

/// A document that is being checked.
pub(super) struct Checker<'a> {
    document: &'a Document,
    uses_names: bool,
}

impl Deref for Checker<'_> {
    type Target = Document;

    fn deref(&self) -> &Document {
        self.document
    }
}

/// An empty `field` stands for the item itself.
impl<'a> Checker<'a> {
    pub fn by_path(document: &'a Document) -> Self {
        Self { document, uses_names: false }
    }

    pub fn by_name(document: &'a Document) -> Self {
        Self { document, uses_names: true }
    }

    pub fn setting_place(&self, field: &str) -> String {
        if self.uses_names { format!("The {}", in_words(field)) } else { field.to_owned() }
    }

    pub fn kind_place(&self, name: &str, field: &str) -> String {
        if self.uses_names {
            format!("The {} of {}", in_words(field), quoted(super::shown_kind_name(name)))
        } else {
            format!("{KINDS}.{name}.{field}")
        }
    }

    pub fn word_for<'f>(&self, field: &'f str) -> &'f str {
        if self.uses_names { in_words(field) } else { field }
    }

    pub fn node_place(&self, node: NodeId, field: &str) -> String {
        self.place(("nodes", self.nodes().index_of(node)), &[node], field)
    }

    pub fn link_place(&self, link: LinkId, field: &str) -> String {
        self.place(("links", self.links().index_of(link)), &self.links()[link].ends, field)
    }

    pub fn row_place(&self, row: RowId, field: &str) -> String {
        self.place(("demand", self.rows().index_of(row)), &self.rows()[row].ends, field)
    }

    fn place(&self, (list, index): (&str, usize), nodes: &[NodeId], field: &str) -> String {
        let names: Vec<&str> = nodes.iter().map(|&node| self.nodes()[node].name()).collect();
        let name = quoted(&names.join("–"));
        match (self.uses_names, field) {
            (true, "") => name,
            (true, _) => format!("The {} of {name}", in_words(field)),
            (false, "") => format!("{list}[{index}]"),
            (false, _) => format!("{list}[{index}].{field}"),
        }
    }
}

fn in_words(field: &str) -> &str {
    match field {
        "weight" => "population",
        UNBUILT_LENGTH => "unbuilt length",
        UNBUILT_FACTOR => "factor of slow roads",
        TIME => "time once built",
        UNBUILT_TIME => "time today",
        "speed" => "speed once built",
        "unbuiltSpeed" => "speed today",
        "costRate" => "cost rate",
        "units.length" => "unit of length",
        "appraisal.tripsPerYear" => "number of trips a year",
        "appraisal.valueOfTime" => "value of time",
        "appraisal.costScale" => "money in a unit of cost",
        "appraisal.years" => "number of years",
        "appraisal.discountRate" => "discount rate",
        DECAY => "power of distance",
        _ if field.starts_with("via") => "line",
        _ => field,
    }
}
