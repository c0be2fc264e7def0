//! Finds a node by another spelling of its name.

use std::cell::OnceCell;
use std::collections::HashMap;

use crate::formats::spelling::{letters_of, loosely, normalized};
use crate::network::Node;

/// `None` where several nodes have those letters.
type ByLetters = HashMap<String, Option<usize>>;

/// It gives nodes by their indices.
#[derive(Default)]
pub struct NameIndex {
    /// By looser forms of ids and labels.
    aliases: HashMap<String, usize>,
    /// Unlisted nodes whose ids may be codes, by forms that keep their case.
    codes: HashMap<String, usize>,
    /// Listed nodes by the bare letters of their names, once a name has been missed.
    by_letters: OnceCell<ByLetters>,
}

impl NameIndex {
    pub fn add_listed(&mut self, node: &Node, index: usize) {
        self.aliases.insert(loosely(&node.id), index);
        self.aliases.entry(loosely(node.name())).or_insert(index);
        if let Some(by_letters) = self.by_letters.get_mut() {
            add_letters(by_letters, node, index);
        }
    }

    /// People type one town in several ways. A program's short codes may differ by their case alone.
    pub fn add_unlisted(&mut self, id: &str, index: usize) {
        let name = normalized(id);
        if name.chars().count() > 3 && name.chars().all(|c| c.is_alphabetic() || " -'.".contains(c)) {
            self.aliases.entry(loosely(id)).or_insert(index);
        } else {
            self.codes.entry(name).or_insert(index);
        }
    }

    /// Apart from what spreadsheets change, such as case and leading zeros.
    pub fn find_alias(&self, name: &str) -> Option<usize> {
        self.aliases.get(&loosely(name)).copied()
    }

    /// The same, or else the one of the `listed` nodes that differs only by accents and punctuation.
    pub fn find(&self, name: &str, listed: &[Node]) -> Option<usize> {
        let known = self.find_alias(name).or_else(|| self.codes.get(&normalized(name)).copied());
        if known.is_some() || listed.is_empty() {
            return known;
        }
        let letters = letters_of(name)?;
        *self.by_letters.get_or_init(|| index_by_letters(listed)).get(&letters)?
    }
}

fn index_by_letters(nodes: &[Node]) -> ByLetters {
    let mut by_letters = ByLetters::new();
    nodes.iter().enumerate().for_each(|(index, node)| add_letters(&mut by_letters, node, index));
    by_letters
}

fn add_letters(by_letters: &mut ByLetters, node: &Node, index: usize) {
    if let Some(letters) = letters_of(node.name()) {
        by_letters.entry(letters).and_modify(|first| *first = None).or_insert(Some(index));
    }
}
