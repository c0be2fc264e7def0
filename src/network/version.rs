//! The fields of format version 2, and the way between the versions.
//!
//! They live in `extra`, as the released structs cannot grow. In a document of version 1 a field of such
//! a name is the user's own, and means nothing.

use serde_json::{Value, json};

use super::{Extra, Network};
use crate::error::{Error, Result};

pub const UNBUILT_FACTOR: &str = "unbuiltFactor";
pub const DECAY: &str = "decay";
pub const JUNCTION: &str = "junction";
pub const UNBUILT_LENGTH: &str = "unbuiltLength";
pub const VIA: &str = "via";

pub const NETWORK_FIELDS: [&str; 2] = [UNBUILT_FACTOR, DECAY];
pub const NODE_FIELDS: [&str; 1] = [JUNCTION];
pub const LINK_FIELDS: [&str; 2] = [UNBUILT_LENGTH, VIA];

impl Network {
    pub(crate) fn is_version_2(&self) -> bool {
        self.version >= Some(2)
    }

    /// A field of version 2, if it counts and is set.
    pub(crate) fn field<'a>(&self, holder: &'a Extra, name: &str) -> Option<&'a Value> {
        holder.get(name).filter(|value| self.is_version_2() && !value.is_null())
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

    /// Makes this a document of version 2 that means the same. The user's own fields whose names that
    /// version takes move under `data`.
    ///
    /// ```
    /// # use optnet::Network;
    /// let mut network = Network::from_json(r#"{"nodes": [{"id": "a", "junction": "J4"}], "links": []}"#)?;
    /// network.raise_version();
    /// assert_eq!(network.nodes[0].extra["data"]["junction"], "J4");
    /// # Ok::<(), optnet::Error>(())
    /// ```
    pub fn raise_version(&mut self) {
        if !self.is_version_2() {
            self.version = Some(2);
            self.holders().for_each(|(holder, names)| move_under_data(holder, names));
        }
    }

    /// Gives the document the lowest version that can express it, so that older copies open all they can.
    pub fn lower_version(&mut self) {
        if self.version == Some(2) {
            for (holder, names) in self.holders() {
                holder.retain(|name, value| !(names.contains(&name.as_str()) && is_default(name, value)));
            }
            if self.holders().any(|(holder, names)| names.iter().any(|&name| holder.contains_key(name))) {
                return;
            }
        }
        if self.version <= Some(2) {
            self.version = Some(1);
        }
    }

    /// Each set of fields, with the names that version 2 takes in it.
    fn holders(&mut self) -> impl Iterator<Item = (&mut Extra, &'static [&'static str])> {
        let nodes = self.nodes.iter_mut().map(|node| (&mut node.extra, &NODE_FIELDS[..]));
        let links = self.links.iter_mut().map(|link| (&mut link.extra, &LINK_FIELDS[..]));
        [(&mut self.extra, &NETWORK_FIELDS[..])].into_iter().chain(nodes).chain(links)
    }
}

/// Nothing is lost: a `data` that is no object, or has one of the names, is nested first.
pub fn move_under_data(holder: &mut Extra, names: &[&str]) {
    let moved: Extra = names.iter().filter_map(|&name| holder.shift_remove_entry(name)).collect();
    if moved.is_empty() {
        return;
    }
    let mut data = match holder.get_mut("data").map(Value::take) {
        Some(Value::Object(data)) if !moved.keys().any(|name| data.contains_key(name)) => data,
        Some(other) => Extra::from_iter([("data".to_owned(), other)]),
        None => Extra::new(),
    };
    data.extend(moved);
    holder.insert("data".to_owned(), data.into());
}

fn is_default(name: &str, value: &Value) -> bool {
    match name {
        _ if value.is_null() => true,
        JUNCTION => value == false,
        DECAY => value.as_f64() == Some(0.0),
        VIA => value.as_array().is_some_and(Vec::is_empty),
        _ => false,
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
