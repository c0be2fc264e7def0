//! The nodes of a search tree that wait their turn, within a fixed amount of memory.

struct Entry<T> {
    node: T,
    bound: f64,
    bytes: usize,
}

pub struct OpenNodes<T> {
    /// In the order of arrival.
    entries: Vec<Entry<T>>,
    bytes: usize,
    /// Past this the search goes depth first, which opens few further nodes.
    bytes_for_best_first: usize,
}

impl<T> OpenNodes<T> {
    pub fn new(bytes_for_best_first: usize) -> Self {
        Self { entries: Vec::new(), bytes: 0, bytes_for_best_first }
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn push(&mut self, node: T, bound: f64, bytes: usize) {
        self.bytes += bytes;
        self.entries.push(Entry { node, bound, bytes });
    }

    /// The node with the lowest bound, or the latest when memory is short.
    pub fn pop(&mut self) -> Option<T> {
        let latest_first = self.entries.iter().enumerate().rev();
        let (lowest, _) = latest_first.min_by(|a, b| a.1.bound.total_cmp(&b.1.bound))?;
        let chosen = if self.bytes < self.bytes_for_best_first { lowest } else { self.entries.len() - 1 };
        let Entry { node, bytes, .. } = self.entries.remove(chosen);
        self.bytes -= bytes;
        Some(node)
    }

    pub fn lowest_bound(&self) -> f64 {
        self.entries.iter().map(|entry| entry.bound).fold(f64::INFINITY, f64::min)
    }
}
