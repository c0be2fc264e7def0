//! The fields that format versions 2 and 3 added.
//!
//! They live in `extra`, as the released structs cannot grow. In a document of a lower version a field of
//! such a name is the user's own, and means nothing.

use serde_json::{Value, json};

use super::{Extra, Network};
use crate::error::{Error, Result};

pub const UNBUILT_FACTOR: &str = "unbuiltFactor";
pub const DECAY: &str = "decay";
pub const JUNCTION: &str = "junction";
pub const UNBUILT_LENGTH: &str = "unbuiltLength";
pub const VIA: &str = "via";

pub const KINDS: &str = "kinds";
pub const PLANS: &str = "plans";
pub const APPRAISAL: &str = "appraisal";
pub const ATTRACTION: &str = "attraction";
pub const KIND: &str = "kind";
pub const TIME: &str = "time";
pub const UNBUILT_TIME: &str = "unbuiltTime";
pub const LABEL: &str = "label";

/// What has fields.
#[derive(Clone, Copy)]
pub enum Holder {
    Network,
    Node,
    Link,
}

impl Holder {
    pub const ALL: [Self; 3] = [Self::Network, Self::Node, Self::Link];

    /// The names that this version was the first to take.
    pub fn added_in(self, version: u32) -> &'static [&'static str] {
        match (version, self) {
            (2, Self::Network) => &[UNBUILT_FACTOR, DECAY],
            (2, Self::Node) => &[JUNCTION],
            (2, Self::Link) => &[UNBUILT_LENGTH, VIA],
            (3, Self::Network) => &[KINDS, PLANS, APPRAISAL],
            (3, Self::Node) => &[ATTRACTION],
            (3, Self::Link) => &[KIND, TIME, UNBUILT_TIME, LABEL, PLANS],
            _ => &[],
        }
    }

    /// All that a document of this version takes.
    pub fn fields(self, version: u32) -> Vec<&'static str> {
        (2..=version).flat_map(|version| self.added_in(version)).copied().collect()
    }
}

impl Network {
    /// This one or a later.
    pub(crate) fn has_version(&self, version: u32) -> bool {
        self.version >= Some(version)
    }

    /// A field of version 2, if it counts and is set.
    pub(crate) fn field<'a>(&self, holder: &'a Extra, name: &str) -> Option<&'a Value> {
        holder.get(name).filter(|value| self.has_version(2) && !value.is_null())
    }

    /// The same of version 3.
    pub(crate) fn field_3<'a>(&self, holder: &'a Extra, name: &str) -> Option<&'a Value> {
        self.field(holder, name).filter(|_| self.has_version(3))
    }

    /// A link with no unbuilt length of its own can be travelled before it is built, at this times its
    /// length, unless it is excluded.
    pub fn unbuilt_factor(&self) -> Option<f64> {
        self.field(&self.extra, UNBUILT_FACTOR)?.as_f64()
    }

    /// A pair weighs the product of its weights over its straight-line distance to this power.
    pub fn decay(&self) -> f64 {
        self.field(&self.extra, DECAY).and_then(Value::as_f64).unwrap_or_default()
    }

    /// Whether no trip starts or ends at the node with this index, so that it need not be connected.
    pub fn is_junction(&self, node: usize) -> bool {
        self.nodes.get(node).and_then(|node| self.field(&node.extra, JUNCTION)) == Some(&Value::Bool(true))
    }

    /// The link's own length before it is built, if it has one.
    pub fn unbuilt_length(&self, link: usize) -> Option<f64> {
        self.field(&self.links.get(link)?.extra, UNBUILT_LENGTH)?.as_f64()
    }

    /// Like the other setters, this raises the document to version 2, and leaves the check of the value
    /// to whatever uses the network.
    ///
    /// ```
    /// # use optnet::{BudgetKind, budget_range, grid};
    /// let mut network = grid(1)?;
    /// network.set_unbuilt_factor(Some(2.5));
    /// assert_eq!(budget_range(&network, BudgetKind::Cost)?.min, Some(0.0));
    /// # Ok::<(), optnet::Error>(())
    /// ```
    pub fn set_unbuilt_factor(&mut self, factor: Option<f64>) {
        self.raise_version();
        set(&mut self.extra, UNBUILT_FACTOR, factor.map(number));
    }

    /// From 0 to 4.
    pub fn set_decay(&mut self, decay: f64) {
        self.raise_version();
        set(&mut self.extra, DECAY, (decay != 0.0).then(|| number(decay)));
    }

    /// Makes the node with this index a junction, or a town.
    pub fn set_junction(&mut self, node: usize, is_junction: bool) -> Result<()> {
        check_index("node", node, self.nodes.len())?;
        self.raise_version();
        set(&mut self.nodes[node].extra, JUNCTION, is_junction.then_some(Value::Bool(true)));
        Ok(())
    }

    /// Lets the link with this index be travelled before it is built, at this length.
    pub fn set_unbuilt_length(&mut self, link: usize, length: Option<f64>) -> Result<()> {
        check_index("link", link, self.links.len())?;
        self.raise_version();
        set(&mut self.links[link].extra, UNBUILT_LENGTH, length.map(number));
        Ok(())
    }
}

pub(super) fn set(holder: &mut Extra, name: &str, value: Option<Value>) {
    match value {
        Some(value) => holder.insert(name.to_owned(), value),
        None => holder.shift_remove(name),
    };
}

/// JSON has no infinity, and null would pass for no value.
pub(super) fn number(value: f64) -> Value {
    if value.is_finite() { json!(value) } else { json!(value.to_string()) }
}

pub fn check_index(what: &str, index: usize, count: usize) -> Result<()> {
    if index >= count {
        return Err(Error::new(what, format!("there is no {what} {index}: the network has {count}, counted from 0")));
    }
    Ok(())
}
