//! The way between the format's versions, which never changes what a document means.

use std::collections::HashSet;

use serde_json::Value;

use super::derived::Measure;
use super::lengths::lengths_on_map;
use super::version::{APPRAISAL, DECAY, Holder, JUNCTION, KINDS, PLANS, VIA};
use super::{Coordinates, Extra, FORMAT_VERSION, LengthUnit, Network};
use crate::error::{Error, Result};

impl Network {
    /// Makes this a document of version 2, unless it is of a later one, that means the same. The user's own fields whose names that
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
        self.raise_to(2);
    }

    /// The same for any version. It never lowers.
    ///
    /// Before version 3 `units.length` was only a label, and a link on the globe with no length had its
    /// kilometres. Where the label would now change that, the link gets those as a derived length.
    ///
    /// ```
    /// # use optnet::Network;
    /// let mut network = Network::from_json(r#"{"kinds": "many", "nodes": [], "links": []}"#)?;
    /// network.raise_version_to(3)?;
    /// assert_eq!(network.extra["data"]["kinds"], "many");
    /// # Ok::<(), optnet::Error>(())
    /// ```
    pub fn raise_version_to(&mut self, version: u32) -> Result<()> {
        if !(1..=FORMAT_VERSION).contains(&version) {
            return Err(Error::new("version", format!("must be from 1 to {FORMAT_VERSION}, but is {version}")));
        }
        self.raise_to(version);
        Ok(())
    }

    pub(crate) fn raise_to(&mut self, version: u32) {
        let now = self.version.unwrap_or(1).max(1);
        if now >= version {
            return;
        }
        let lengths = if version >= 3 && self.has_other_unit_on_globe() { lengths_on_map(self) } else { Vec::new() };
        for (link, length) in self.links.iter_mut().zip(lengths).filter(|(link, _)| link.length.is_none()) {
            length.inspect(|&length| link.set_derived(Measure::Length, length));
        }
        let names = Holder::ALL.map(|holder| holder.fields(version).split_off(holder.fields(now).len()));
        self.holders().for_each(|(extra, holder)| move_under_data(extra, &names[holder as usize]));
        self.version = Some(version);
    }

    /// Gives the document the lowest version that can express it, so that older copies open all they can.
    pub fn lower_version(&mut self) {
        if self.version > Some(FORMAT_VERSION) {
            return;
        }
        let mut version = self.version.unwrap_or(1).max(1);
        while version > 1 && !self.needs(version) {
            version -= 1;
        }
        self.version = Some(version);
    }

    /// Whether it uses what that version added. Fields that say nothing are removed.
    fn needs(&mut self, version: u32) -> bool {
        let mut has_fields = false;
        for (extra, holder) in self.holders() {
            let names = holder.added_in(version);
            extra.retain(|name, value| !(names.contains(&name.as_str()) && is_default(name, value)));
            has_fields |= names.iter().any(|&name| extra.contains_key(name));
        }
        let measures_globe = || self.has_other_unit_on_globe() && self.links.iter().any(|link| link.length.is_none());
        has_fields || (version == 3 && (measures_globe() || self.has_parallel_links()))
    }

    fn has_other_unit_on_globe(&self) -> bool {
        self.coordinates == Some(Coordinates::Lonlat)
            && LengthUnit::of(self.units.as_ref()).unwrap_or_default() != LengthUnit::Km
    }

    pub(crate) fn has_parallel_links(&self) -> bool {
        let mut pairs = HashSet::new();
        !self
            .links
            .iter()
            .all(|link| pairs.insert(((&link.source).min(&link.target), (&link.source).max(&link.target))))
    }

    fn holders(&mut self) -> impl Iterator<Item = (&mut Extra, Holder)> {
        let nodes = self.nodes.iter_mut().map(|node| (&mut node.extra, Holder::Node));
        let links = self.links.iter_mut().map(|link| (&mut link.extra, Holder::Link));
        [(&mut self.extra, Holder::Network)].into_iter().chain(nodes).chain(links)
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
        VIA | PLANS => value.as_array().is_some_and(Vec::is_empty),
        KINDS | APPRAISAL => value.as_object().is_some_and(Extra::is_empty),
        _ => false,
    }
}
