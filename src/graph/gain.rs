//! What one more link, or one more path, would do to the weighted total of the distances.

use super::kernels::{dot, relax, saving};
use super::{Distances, Edge, Matrix};

impl Distances {
    /// False only where `edge` would shorten nothing. O(1).
    pub fn may_gain(&self, Edge { a, b, length }: Edge) -> bool {
        self[a.max(b)].get(a.min(b)).is_none_or(|&distance| length < distance)
    }

    /// By how much `edge` would lower [`Self::total`] of a connected network. O(towns²) at worst.
    pub fn gain(&self, edge: Edge, weights: &Matrix) -> f64 {
        self.estimated_gain(edge, weights, usize::MAX)
    }

    /// The same from about `most_rows` of the towns that gain, and exact if there are no more. O(towns x rows).
    pub fn estimated_gain(&self, edge: Edge, weights: &Matrix, most_rows: usize) -> f64 {
        // A pair that gains has one end nearer through each end of the edge, so one side will do.
        let side = |near: usize, far: usize| {
            let through = self[near].iter().zip(&self[far]).enumerate();
            through.filter(move |(_, (near, far))| **near + edge.length < **far).map(|(town, _)| town)
        };
        let (at_a, at_b) = (side(edge.a, edge.b).count(), side(edge.b, edge.a).count());
        let (near, far, count) = if at_a <= at_b { (edge.a, edge.b, at_a) } else { (edge.b, edge.a, at_b) };
        let row = |town: usize| saving(&weights[town], &self[town], &self[far], self[near][town] + edge.length);
        if count <= most_rows {
            return side(near, far).map(row).sum();
        }
        let first = if near < self.width() { near } else { side(near, far).next().unwrap_or_default() };
        // The most that a town can gain is known for all, and the sample tells what share of that is real.
        let most = |town: usize| weights[first][town] * (self[far][town] - self[near][town] - edge.length);
        let sample = side(near, far).filter(|&town| town != first).step_by(count.div_ceil(most_rows));
        let (found, possible) = sample.fold((0.0, 0.0), |sums, town| (sums.0 + row(town), sums.1 + most(town)));
        row(first)
            + if possible > 0.0 {
                found / possible * side(near, far).map(most).sum::<f64>()
            } else {
                found * (count / most_rows) as f64
            }
    }

    /// [`Self::total`] with `edge` added, also where it joins two parts. O(towns²).
    pub fn total_with(&self, Edge { a, b, length }: Edge, weights: &Matrix) -> f64 {
        let mut row = Vec::with_capacity(self.width());
        let sum = (0..self.width()).fold(0.0, |sum, town| {
            self[town][..town].clone_into(&mut row);
            relax(&mut row, &self[b][..town], self[a][town] + length);
            relax(&mut row, &self[a][..town], self[b][town] + length);
            sum + dot(&weights[town][..town], &row)
        });
        if sum.is_nan() { f64::INFINITY } else { sum }
    }

    /// What a connected network gains from a path, as far as each trip takes one stretch of it. `path`
    /// has its nodes in order, each with its length from the one before. O(towns² x nodes) at worst.
    pub fn gain_along(&self, path: &[(usize, f64)], weights: &Matrix) -> f64 {
        // Each pair takes the path in one direction, so only that from its first town is looked at.
        let mut arrivals = Matrix::zeros(path.len(), self.width());
        for (at, &(node, length)) in path.iter().enumerate() {
            arrivals[at].copy_from_slice(&self[node]);
            if at > 0 {
                let (here, before) = arrivals.two_rows(at, at - 1);
                relax(here, before, length);
            }
        }
        let mut row = vec![0.0; self.width()];
        let gain_from = |town: usize| {
            let mut exits = (0..path.len()).filter(|&at| arrivals[at][town] < self[path[at].0][town]).peekable();
            exits.peek()?;
            row.copy_from_slice(&self[town]);
            exits.for_each(|at| relax(&mut row, &self[path[at].0], arrivals[at][town]));
            Some(saving(&weights[town], &self[town], &row, 0.0))
        };
        (0..self.width()).filter_map(gain_from).sum()
    }
}
