//! A matrix of distances or trips, on its way into a draft.

use super::{Content, no_value_mark};
use crate::error::{Error, Result};
use crate::formats::draft::Draft;
use crate::formats::draft::size::check_demand_size;
use crate::formats::{ColumnNames, TableKind, TableSummary, counted};
use crate::graph::Matrix;
use crate::network::{Demand, Link, MAX_TOWNS, check_count};

/// Links between all of more pairs would only slow every search.
const MAX_PAIRS: usize = 100_000;
/// What each node keeps of such a matrix.
const NEAREST: usize = 12;

pub struct DistanceMatrix {
    pub file: String,
    labels: Vec<String>,
    /// Infinite where there is no link.
    cells: Matrix,
    /// Links or demand, if known.
    pub kind: Option<TableKind>,
    /// Whether its format has no mark for a missing link.
    pub is_exact: bool,
    /// How many cells of the diagonal hold more than a zero or a mark.
    filled_diagonal: usize,
}

impl DistanceMatrix {
    pub fn new(file: &str, labels: Vec<String>) -> Result<Self> {
        check_count("towns", labels.len(), MAX_TOWNS).map_err(|error| Error::new(file, error.cause))?;
        Ok(Self {
            file: file.to_owned(),
            cells: Matrix::filled(labels.len(), labels.len(), f64::INFINITY),
            labels,
            kind: None,
            is_exact: false,
            filled_diagonal: 0,
        })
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

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let size = self.labels.len();
        (0..size).flat_map(move |a| (a + 1..size).map(move |b| (a, b)))
    }

    fn length(&self, a: usize, b: usize) -> f64 {
        self.cells[a][b].min(self.cells[b][a])
    }

    pub fn uneven_pairs(&self) -> usize {
        let differ = |&(a, b): &(usize, usize)| {
            self.cells[a][b] != self.cells[b][a] && (self.cells[a][b] + self.cells[b][a]).is_finite()
        };
        self.pairs().filter(differ).count()
    }

    /// Why it may hold something else.
    pub fn unlike_distances(&self) -> Option<&'static str> {
        let is_lopsided = |&(a, b): &(usize, usize)| {
            let longer = self.cells[a][b].max(self.cells[b][a]);
            longer.is_finite() && longer > 1.5 * self.length(a, b)
        };
        if self.is_exact {
            None
        } else if self.filled_diagonal * 2 > self.labels.len() {
            Some("its diagonal is not empty")
        } else {
            (self.pairs().filter(is_lopsided).count() * 2 > self.pairs().count())
                .then_some("its two directions differ widely")
        }
    }

    /// A number such as 9999 may stand for "no link". Returns it.
    fn read_mark_as_gaps(&mut self) -> Option<f64> {
        let size = self.labels.len();
        let mark = no_value_mark((0..size).flat_map(|row| self.cells[row].iter().copied()))?;
        (0..size).for_each(|row| {
            self.cells[row].iter_mut().filter(|cell| **cell == mark).for_each(|cell| *cell = f64::INFINITY);
        });
        Some(mark)
    }

    pub fn add_to(mut self, draft: &mut Draft, content: Content) -> Result<TableSummary> {
        if let Some(mark) = (content != Content::Trips && !self.is_exact).then(|| self.read_mark_as_gaps()).flatten() {
            draft.warn(format!("{}: read {mark} as no link", self.file));
        }
        let in_file = |cause: String| Error::new(&self.file, cause);
        let ids: Vec<String> =
            self.labels.iter().map(|label| draft.resolve(label, true)).collect::<Result<_, _>>().map_err(in_file)?;
        match content {
            Content::Trips => {
                draft.warn(format!("{}: read as a matrix of trips", self.file));
                let trips = |a: usize, b: usize| -> f64 {
                    [self.cells[a][b], self.cells[b][a]].into_iter().filter(|trips| trips.is_finite()).sum()
                };
                let rows = self.pairs().filter(|&(a, b)| trips(a, b) > 0.0).map(|(a, b)| [&ids[a], &ids[b]]);
                check_demand_size(rows).map_err(|error| in_file(error.cause))?;
                for (a, b) in self.pairs() {
                    let (source, target) = (ids[a].clone(), ids[b].clone());
                    draft.add_demand(Demand { source, target, trips: trips(a, b), ..Demand::default() });
                }
            }
            Content::Costs => {
                let priced = self.pairs().filter(|&(a, b)| {
                    self.length(a, b).is_finite() && draft.set_cost(&ids[a], &ids[b], self.length(a, b))
                });
                let count = priced.count();
                draft.warn(format!(
                    "{}: read as a matrix of the costs of building {}",
                    self.file,
                    counted(count, "link")
                ));
            }
            _ => {
                draft.warn(format!(
                    "{}: read as a matrix of distances between {}",
                    self.file,
                    counted(ids.len(), "town")
                ));
                for (a, b) in self.links(draft) {
                    let link = Link { length: Some(self.length(a, b)), ..Link::between(&ids[a], &ids[b]) };
                    draft.add_link(link).map_err(in_file)?;
                }
            }
        }
        let kind = if content == Content::Trips { TableKind::Demand } else { TableKind::Links };
        Ok(TableSummary {
            name: self.file.clone(),
            kind,
            rows: ids.len(),
            columns: Vec::new(),
            roles: ColumnNames::default(),
        })
    }

    fn links(&self, draft: &mut Draft) -> Vec<(usize, usize)> {
        let uneven = self.uneven_pairs();
        if uneven > 0 {
            draft.warn(format!(
                "{}: kept the shorter direction of {} whose two differ",
                self.file,
                counted(uneven, "pair")
            ));
        }
        let linked = || self.pairs().filter(|&(a, b)| self.length(a, b).is_finite());
        let count = linked().count();
        if count <= MAX_PAIRS {
            return linked().collect();
        }
        draft.warn(format!(
            "{}: its {count} pairs are past the limit of {MAX_PAIRS} links, so each node keeps its {NEAREST} nearest \
             neighbours, and the shortest links that join all",
            self.file
        ));
        let mut kept = self.spanning_links();
        for a in 0..self.labels.len() {
            let mut others: Vec<(f64, usize)> = (0..self.labels.len()).map(|b| (self.length(a, b), b)).collect();
            others.select_nth_unstable_by(NEAREST, |x, y| x.0.total_cmp(&y.0).then(x.1.cmp(&y.1)));
            kept.extend(others[..NEAREST].iter().map(|&(_, b)| (a.min(b), a.max(b))));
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
