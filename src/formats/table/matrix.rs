//! A matrix of distances, costs or trips.

use super::no_value_mark;
use crate::error::{Error, Result};
use crate::graph::Matrix;
use crate::network::{MAX_TOWNS, check_count};

/// So many of the first towns stand for all, where a matrix is held against other evidence.
const MAX_SAMPLED: usize = 40;
/// By how much the two directions of a pair differ: more than roads do, and widely.
pub const UNEVEN: f64 = 1.25;
const LOPSIDED: f64 = 1.5;

/// What makes cells look like a matrix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pattern {
    /// The same labels along both sides.
    Labelled,
    /// Only its shape.
    Shaped,
    /// Labels above numbers, and others beside them, as many a list has too.
    CrossTable {
        /// How many of the labels are those above.
        columns: usize,
        /// Whether two of its columns could be the ends of a list of pairs.
        could_list_pairs: bool,
        /// Whether its corner, its totals, its name or some labels on both sides show it to be a matrix.
        is_evident: bool,
    },
}

/// The cells of a table that could be a matrix.
pub struct Grid {
    pub labels: Vec<String>,
    pub pattern: Pattern,
    pub is_symmetric: bool,
    /// The fault of a cell only counts if it is taken for a matrix.
    pub cells: Result<DistanceMatrix>,
    /// What was skipped, or read as a gap.
    pub notes: Vec<String>,
}

impl Grid {
    /// Whether, read as a list, it could only be one of towns.
    pub fn has_pairs_only_as_matrix(&self) -> bool {
        matches!(self.pattern, Pattern::CrossTable { could_list_pairs: false, .. })
    }

    /// A cross table whose rows read as pairs is one only if the other tables, or the user, say so.
    pub fn mark_as_possible_list(&mut self) {
        if let Pattern::CrossTable { columns, .. } = self.pattern {
            self.pattern = Pattern::CrossTable { columns, could_list_pairs: true, is_evident: false };
        }
    }
}

pub struct DistanceMatrix {
    pub file: String,
    /// The text above the rows' labels.
    pub corner: String,
    pub has_totals: bool,
    pub is_cross_table: bool,
    labels: Vec<String>,
    /// Infinite where there is no link.
    cells: Matrix,
    /// Whether its format says that it holds distances, and has no mark for a missing link.
    pub is_exact: bool,
    /// How many cells of the diagonal hold more than a zero or a mark.
    filled_diagonal: usize,
}

impl DistanceMatrix {
    pub fn new(file: &str, labels: Vec<String>) -> Result<Self> {
        check_count("towns", labels.len(), MAX_TOWNS).map_err(|error| Error::new(file, error.cause))?;
        Ok(Self {
            file: file.to_owned(),
            corner: String::new(),
            has_totals: false,
            is_cross_table: false,
            cells: Matrix::filled(labels.len(), labels.len(), f64::INFINITY),
            labels,
            is_exact: false,
            filled_diagonal: 0,
        })
    }

    /// A copy, but for the rows and columns of these labels.
    pub fn without(&self, labels: &[String]) -> Self {
        let kept: Vec<usize> = (0..self.labels.len()).filter(|&at| !labels.contains(&self.labels[at])).collect();
        let mut cells = Matrix::zeros(kept.len(), kept.len());
        for (row, &from) in kept.iter().enumerate() {
            cells[row].iter_mut().zip(&kept).for_each(|(cell, &to)| *cell = self.cells[from][to]);
        }
        let labels = kept.iter().map(|&at| self.labels[at].clone()).collect();
        Self { file: self.file.clone(), corner: self.corner.clone(), labels, cells, ..*self }
    }

    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// Infinite for a gap.
    pub fn row(&self, from: usize) -> &[f64] {
        &self.cells[from]
    }

    pub fn set(&mut self, from: usize, to: usize, value: f64) {
        if from == to {
            self.filled_diagonal += usize::from(value > 0.0 && no_value_mark([value, 1.0].into_iter()).is_none());
        } else if from.max(to) < self.labels.len() {
            self.cells[from][to] = value;
        }
    }

    /// A zero is how many matrices say "no link". It is only a distance between two nodes that are
    /// equally far from all others. Returns how many were not.
    pub fn read_zeros_as_gaps(&mut self) -> usize {
        let (size, cells) = (self.labels.len(), &self.cells);
        let coincide = |a: usize, b: usize| {
            (0..size).all(|c| c == a || c == b || (cells[a][c] == cells[b][c] && cells[a][c] > 0.0))
        };
        let gaps: Vec<_> = self
            .pairs()
            .flat_map(|(a, b)| [(a, b), (b, a)])
            .filter(|&(a, b)| cells[a][b] == 0.0 && (size < 5 || !coincide(a, b)))
            .collect();
        gaps.iter().for_each(|&(a, b)| self.cells[a][b] = f64::INFINITY);
        gaps.len()
    }

    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let size = self.labels.len();
        (0..size).flat_map(move |a| (a + 1..size).map(move |b| (a, b)))
    }

    pub fn linked_pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.pairs().filter(|&(a, b)| self.length(a, b).is_finite())
    }

    /// The labels and the lesser value of some pairs.
    pub fn sample(&self) -> impl Iterator<Item = (&str, &str, f64)> {
        let pairs = (0..self.labels.len().min(MAX_SAMPLED)).flat_map(|a| (0..a).map(move |b| (a, b)));
        pairs.map(|(a, b)| (self.labels[a].as_str(), self.labels[b].as_str(), self.length(a, b)))
    }

    pub fn length(&self, a: usize, b: usize) -> f64 {
        self.cells[a][b].min(self.cells[b][a])
    }

    pub fn trips(&self, a: usize, b: usize) -> f64 {
        [self.cells[a][b], self.cells[b][a]].into_iter().filter(|trips| trips.is_finite()).sum()
    }

    fn pairs_differing_by(&self, factor: f64) -> usize {
        let longer = |a: usize, b: usize| self.cells[a][b].max(self.cells[b][a]);
        self.pairs().filter(|&(a, b)| longer(a, b).is_finite() && longer(a, b) > factor * self.length(a, b)).count()
    }

    /// In more than a fifth of the pairs.
    pub fn differs_by_direction(&self) -> bool {
        !self.is_exact && self.pairs_differing_by(UNEVEN) * 5 > self.linked_pairs().count()
    }

    pub fn uneven_pairs(&self) -> usize {
        self.pairs_differing_by(1.0)
    }

    /// Why it may hold something else.
    pub fn unlike_distances(&self) -> Option<&'static str> {
        if self.is_exact {
            None
        } else if self.filled_diagonal * 2 > self.labels.len() {
            Some("its diagonal is not empty")
        } else if self.is_cross_table {
            Some("it goes from some towns to others")
        } else {
            (self.pairs_differing_by(LOPSIDED) * 2 > self.pairs().count()).then_some("its two directions differ widely")
        }
    }

    /// A number such as 9999 may stand for "no link". Returns it.
    pub fn read_mark_as_gaps(&mut self) -> Option<f64> {
        let size = self.labels.len();
        let mark = no_value_mark((0..size).flat_map(|row| self.cells[row].iter().copied()))?;
        (0..size).for_each(|row| {
            self.cells[row].iter_mut().filter(|cell| **cell == mark).for_each(|cell| *cell = f64::INFINITY);
        });
        Some(mark)
    }

    /// Each node with so many of its nearest, which must be fewer than there are, and the shortest links that join all.
    pub fn nearest_pairs(&self, count: usize) -> Vec<(usize, usize)> {
        let mut kept = self.spanning_links();
        for a in 0..self.labels.len() {
            let mut others: Vec<(f64, usize)> = (0..self.labels.len()).map(|b| (self.length(a, b), b)).collect();
            others.select_nth_unstable_by(count, |x, y| x.0.total_cmp(&y.0).then(x.1.cmp(&y.1)));
            kept.extend(others[..count].iter().map(|&(_, b)| (a.min(b), a.max(b))));
        }
        kept.retain(|&(a, b)| self.length(a, b).is_finite());
        kept.sort_unstable();
        kept.dedup();
        kept
    }

    /// Prim's rule, which suits a full matrix. O(n²).
    fn spanning_links(&self) -> Vec<(usize, usize)> {
        let mut outside: Vec<(usize, usize, f64)> =
            (1..self.labels.len()).map(|node| (node, 0, self.length(0, node))).collect();
        let mut links = Vec::new();
        while let Some(nearest) = (0..outside.len()).min_by(|&a, &b| outside[a].2.total_cmp(&outside[b].2)) {
            let (node, anchor, _) = outside.swap_remove(nearest);
            links.push((node.min(anchor), node.max(anchor)));
            for entry in outside.iter_mut().filter(|entry| self.length(node, entry.0) < entry.2) {
                *entry = (entry.0, node, self.length(node, entry.0));
            }
        }
        links
    }
}
