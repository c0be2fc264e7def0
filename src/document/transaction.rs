//! A change in the making: all of it takes effect, or none.

use std::collections::HashSet;
use std::ops::Deref;

use super::arena::{Key, LinkId, NodeId, RowId};
use super::items::{About, ErasedPair, Link, Node, Origin, Role, Row};
use super::places::Checker;
use super::store::{Command, Document, Patch};
use crate::error::Result;

/// Reads like the document as it is so far. Setting a value to what it is already does nothing.
pub struct Transaction<'a> {
    document: &'a mut Document,
    undo: Patch,
}

impl Document {
    /// Returns the patch that undoes the change. If that fails, or leaves anything that it touched
    /// invalid, the document stays as it was.
    pub fn transact(&mut self, change: impl FnOnce(&mut Transaction) -> Result<()>) -> Result<Patch> {
        let revisions = self.revisions;
        let (undo, outcome) = self.record(change);
        let outcome = outcome.and_then(|()| Checker::by_name(self).check_changes(&undo));
        if outcome.is_ok() && !undo.is_empty() {
            return Ok(undo);
        }
        self.apply(undo);
        self.revisions = revisions;
        outcome.map(|()| Patch::default())
    }

    /// For a document that need not be valid yet, and is thrown away after an error.
    pub fn change_unchecked(&mut self, change: impl FnOnce(&mut Transaction) -> Result<()>) -> Result<()> {
        self.record(change).1
    }

    fn record(&mut self, change: impl FnOnce(&mut Transaction) -> Result<()>) -> (Patch, Result<()>) {
        self.revisions.any += 1;
        let mut transaction = Transaction { document: self, undo: Patch::default() };
        let outcome = change(&mut transaction);
        (transaction.undo, outcome)
    }
}

impl Deref for Transaction<'_> {
    type Target = Document;

    fn deref(&self) -> &Document {
        self.document
    }
}

impl Transaction<'_> {
    fn run(&mut self, command: Command) {
        self.undo.0.push(self.document.run(command));
    }

    pub fn update_about(&mut self, change: impl FnOnce(&mut About)) {
        if let Some(about) = changed(self.about(), change) {
            self.run(Command::About(Box::new(about)));
        }
    }

    pub fn update_node(&mut self, id: NodeId, change: impl FnOnce(&mut Node)) {
        if let Some(node) = changed(&self.nodes()[id], change) {
            self.run(Command::Node(id, Some(Box::new(node))));
        }
    }

    pub fn update_link(&mut self, id: LinkId, change: impl FnOnce(&mut Link)) {
        if let Some(link) = changed(&self.links()[id], change) {
            self.run(Command::Link(id, Some(Box::new(link))));
        }
    }

    pub fn update_row(&mut self, id: RowId, change: impl FnOnce(&mut Row)) {
        if let Some(row) = changed(&self.rows()[id], change) {
            self.run(Command::Row(id, Some(row)));
        }
    }

    pub fn update_erased(&mut self, change: impl FnOnce(&mut Vec<ErasedPair>)) {
        if let Some(pairs) = changed(&self.erased().to_vec(), change) {
            self.run(Command::Erased(pairs));
        }
    }

    /// No node may have its name yet. A proposal that comes back gets its old id, so that a drag, during
    /// which proposals come and go, does not use up ids.
    pub fn add_node(&mut self, node: Node) -> NodeId {
        let is_proposal = node.role == Role::ProposedJunction;
        let id = if is_proposal { self.former_or_next_node(&node.id) } else { self.nodes().next_id() };
        self.run(Command::Node(id, Some(Box::new(node))));
        id
    }

    /// For a proposal, no link may join its ends yet. One that comes back gets its old id.
    pub fn add_link(&mut self, link: Link) -> LinkId {
        let is_proposal = link.origin == Origin::Proposed;
        let id = if is_proposal { self.former_or_next_link(link.ends) } else { self.links().next_id() };
        self.run(Command::Link(id, Some(Box::new(link))));
        id
    }

    pub fn add_row(&mut self, row: Row) {
        self.run(Command::Row(self.rows().next_id(), Some(row)));
    }

    /// With their links and rows.
    pub fn remove_nodes(&mut self, nodes: &[NodeId]) {
        let mut sorted = nodes.to_vec();
        sorted.sort_unstable();
        sorted.dedup();
        if sorted.iter().any(|&node| self.is_in_demand(node)) {
            self.retain_rows(|row| row.ends.iter().all(|end| sorted.binary_search(end).is_err()));
        }
        for node in sorted {
            self.links_at(node).collect::<Vec<_>>().into_iter().for_each(|link| self.remove_link(link));
            self.run(Command::Node(node, None));
        }
    }

    pub fn remove_link(&mut self, id: LinkId) {
        self.run(Command::Link(id, None));
    }

    pub fn remove_row(&mut self, id: RowId) {
        self.run(Command::Row(id, None));
    }

    pub fn retain_rows(&mut self, keeps: impl Fn(&Row) -> bool) {
        let dropped: Vec<RowId> = self.rows().iter().filter(|(_, row)| !keeps(row)).map(|(id, _)| id).collect();
        dropped.into_iter().for_each(|id| self.remove_row(id));
    }

    /// The links that were there before, and are gone so far; and those that are new.
    pub fn removed_and_added_links(&self) -> [Vec<&Link>; 2] {
        let (mut removed, mut added, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        for command in &self.undo.0 {
            // A link's first command has it as it was.
            if let Command::Link(id, before) = command
                && seen.insert(id.slot())
            {
                match (before.as_deref(), self.links().get(*id)) {
                    (Some(link), None) => removed.push(link),
                    (None, Some(link)) => added.push(link),
                    _ => {}
                }
            }
        }
        [removed, added]
    }

    /// The links whose place on the map is new so far.
    pub fn placed_links(&self) -> Vec<LinkId> {
        self.links_placed_by(&self.undo)
    }

    /// The links that have been added or changed so far, or whose ends have.
    pub fn touched_links(&self) -> Vec<LinkId> {
        self.links_touched_by(&self.undo)
    }
}

fn changed<T: Clone + PartialEq>(old: &T, change: impl FnOnce(&mut T)) -> Option<T> {
    let mut new = old.clone();
    change(&mut new);
    (new != *old).then_some(new)
}
