//! Lists whose items keep their ids, and their order, while others come and go.

use std::marker::PhantomData;
use std::num::NonZeroU32;
use std::ops::Index;

/// The id of an item in an [`Arena`].
pub trait Key: Copy {
    fn of_slot(slot: usize) -> Self;
    fn slot(self) -> usize;
}

macro_rules! key {
    ($name:ident) => {
        /// One more than its slot, so that an empty slot takes no more room than a full one.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(NonZeroU32);

        impl Key for $name {
            fn of_slot(slot: usize) -> Self {
                Self(NonZeroU32::MIN.saturating_add(slot as u32))
            }

            fn slot(self) -> usize {
                self.0.get() as usize - 1
            }
        }
    };
}

key!(NodeId);
key!(LinkId);
key!(RowId);

/// A removed item leaves its slot empty, so that an undo puts it back in its place.
#[derive(Clone, Debug)]
pub struct Arena<K, T> {
    slots: Vec<Option<T>>,
    /// The document's revision at each slot's last change.
    changed_at: Vec<u32>,
    len: usize,
    key: PhantomData<K>,
}

impl<K, T> Default for Arena<K, T> {
    fn default() -> Self {
        Self { slots: Vec::new(), changed_at: Vec::new(), len: 0, key: PhantomData }
    }
}

impl<K: Key, T> Arena<K, T> {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Full and empty ones. A list indexed by [`Key::slot`] needs this length.
    pub fn slot_count(&self) -> usize {
        self.slots.len()
    }

    pub fn get(&self, id: K) -> Option<&T> {
        self.slots.get(id.slot())?.as_ref()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (K, &T)> + Clone {
        self.slots.iter().enumerate().filter_map(|(slot, item)| Some((K::of_slot(slot), item.as_ref()?)))
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = K> + Clone {
        self.iter().map(|(id, _)| id)
    }

    pub fn values(&self) -> impl DoubleEndedIterator<Item = &T> + Clone {
        self.slots.iter().flatten()
    }

    /// Its index in the network's list. O(n), for messages.
    pub fn index_of(&self, id: K) -> usize {
        self.slots[..id.slot()].iter().flatten().count()
    }

    /// By slot, each item's index in the network's list.
    pub fn indices(&self) -> Vec<usize> {
        let mut count = 0;
        let index = |item: &Option<T>| {
            count += usize::from(item.is_some());
            count.wrapping_sub(1)
        };
        self.slots.iter().map(index).collect()
    }

    /// The slots that were filled, changed or emptied after that revision, in order.
    pub fn changed_since(&self, revision: u32) -> impl Iterator<Item = K> {
        self.changed_at.iter().enumerate().filter(move |(_, at)| **at > revision).map(|(slot, _)| K::of_slot(slot))
    }

    pub(super) fn next_id(&self) -> K {
        K::of_slot(self.slots.len())
    }

    pub(super) fn reserve(&mut self, count: usize) {
        self.slots.reserve_exact(count);
        self.changed_at.reserve_exact(count);
    }

    pub(super) fn replace(&mut self, id: K, item: Option<T>, revision: u32) -> Option<T> {
        let slot = id.slot();
        if slot >= self.slots.len() {
            self.slots.resize_with(slot + 1, || None);
            self.changed_at.resize(slot + 1, revision);
        }
        self.len = self.len + usize::from(item.is_some()) - usize::from(self.slots[slot].is_some());
        self.changed_at[slot] = revision;
        std::mem::replace(&mut self.slots[slot], item)
    }
}

impl<K: Key, T> Index<K> for Arena<K, T> {
    type Output = T;

    fn index(&self, id: K) -> &T {
        self.get(id).expect("ids from outside are looked up with `get`")
    }
}
