//! What has changed since a document was written in full, so that a save costs what was edited.

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use crate::document::{Arena, Document, Key};
use crate::editing::opening::put_settings;
use crate::error::{Error, Result};
use crate::network::{Demand, Extra, LengthUnit, Link, Network, Node};

/// Which items a document had when it was written.
pub struct Checkpoint {
    revision: u32,
    version: u32,
    /// With the version, these decide how a link with no length is written.
    units: (Option<LengthUnit>, LengthUnit),
    /// By slot: nodes, links and rows.
    present: [FixedBitSet; 3],
}

/// They are stored, so their items are in the native format.
#[derive(Debug, Serialize, Deserialize)]
pub struct Changes {
    /// All but the lists, as it is now.
    about: Network,
    nodes: Vec<Splice<Node>>,
    links: Vec<Splice<Link>>,
    demand: Vec<Splice<Demand>>,
}

/// An index in the list as it was written, whether the item there goes, and any that comes before or instead.
#[derive(Debug, Serialize, Deserialize)]
struct Splice<T>(usize, bool, Option<T>);

impl Checkpoint {
    /// For a document that has just been written in its lowest version.
    pub fn of(document: &Document) -> Self {
        let present = [presence(document.nodes()), presence(document.links()), presence(document.rows())];
        Self {
            revision: document.revisions().any,
            version: document.lowest_version(),
            units: units_of(document),
            present,
        }
    }

    /// `None` if more than `limit` items of a list have changed, or the version or the unit has.
    pub fn changes(&self, document: &Document, limit: usize) -> Option<Changes> {
        if document.lowest_version() != self.version || units_of(document) != self.units {
            return None;
        }
        let writer = document.writer(Some(self.version));
        let mut about = writer.about();
        put_settings(&mut about, document, Extra::new());
        let [nodes, links, rows] = &self.present;
        let has_other_demand = document.revisions().demand > self.revision;
        Some(Changes {
            about,
            nodes: self.splices(document.nodes(), nodes, limit, |_, node| writer.node(node))?,
            links: self.splices(document.links(), links, limit, |link, _| writer.link(link))?,
            demand: if has_other_demand {
                self.splices(document.rows(), rows, limit, |_, row| writer.row(row))?
            } else {
                Vec::new()
            },
        })
    }

    fn splices<K: Key, T, Written>(
        &self,
        items: &Arena<K, T>,
        present: &FixedBitSet,
        limit: usize,
        write: impl Fn(K, &T) -> Written,
    ) -> Option<Vec<Splice<Written>>> {
        let (mut splices, mut index, mut counted) = (Vec::new(), 0, 0);
        for id in items.changed_since(self.revision) {
            let end = id.slot().min(present.len());
            index += present.count_ones(counted..end);
            counted = end;
            let (was_there, item) = (present.contains(id.slot()), items.get(id));
            if was_there || item.is_some() {
                splices.push(Splice(index, was_there, item.map(|item| write(id, item))));
            }
            if splices.len() > limit {
                return None;
            }
        }
        Some(splices)
    }
}

fn units_of(document: &Document) -> (Option<LengthUnit>, LengthUnit) {
    (LengthUnit::of(document.about().units.as_ref()), document.about().globe_unit)
}

fn presence<K: Key, T>(items: &Arena<K, T>) -> FixedBitSet {
    let mut present = FixedBitSet::with_capacity(items.slot_count());
    items.ids().for_each(|id| present.insert(id.slot()));
    present
}

impl Changes {
    /// The network as it was when they were taken.
    pub fn applied_to(self, written: Network) -> Result<Network> {
        Ok(Network {
            nodes: spliced(written.nodes, self.nodes)?,
            links: spliced(written.links, self.links)?,
            demand: spliced(written.demand, self.demand)?,
            ..self.about
        })
    }
}

fn spliced<T>(items: Vec<T>, splices: Vec<Splice<T>>) -> Result<Vec<T>> {
    if splices.is_empty() {
        return Ok(items);
    }
    let count = items.len();
    let (mut result, mut rest) = (Vec::with_capacity(count + splices.len()), items.into_iter());
    for Splice(index, goes, item) in splices {
        let kept = index.checked_sub(count - rest.len()).filter(|kept| kept.saturating_add(goes.into()) <= rest.len());
        let kept = kept.ok_or_else(|| Error::new("changes", "they are not of this network"))?;
        result.extend(rest.by_ref().take(kept));
        if goes {
            rest.next();
        }
        result.extend(item);
    }
    result.extend(rest);
    Ok(result)
}
