//! What one more link would do to the weighted total of the distances.

use super::kernels::saving;
use super::{Distances, Edge, Matrix};

impl Distances {
    /// By how much `edge` would lower [`Self::total`] of a connected network. O(n²) at worst.
    pub fn gain(&self, edge: Edge, weights: &Matrix) -> f64 {
        self.estimated_gain(edge, weights, usize::MAX)
    }

    /// The same from about `most_rows` of the nodes that gain, and exact if there are no more. O(n x rows).
    pub fn estimated_gain(&self, edge: Edge, weights: &Matrix, most_rows: usize) -> f64 {
        // A pair that gains has one end nearer through each end of the edge, so one side will do.
        let side = |near: usize, far: usize| {
            let through = self[near].iter().zip(&self[far]).enumerate();
            through.filter(move |(_, (near, far))| **near + edge.length < **far).map(|(node, _)| node)
        };
        let (at_a, at_b) = (side(edge.a, edge.b).count(), side(edge.b, edge.a).count());
        let (near, far, count) = if at_a <= at_b { (edge.a, edge.b, at_a) } else { (edge.b, edge.a, at_b) };
        let row = |node: usize| saving(&weights[node], &self[node], &self[far], self[near][node] + edge.length);
        if count <= most_rows {
            return side(near, far).map(row).sum();
        }
        // The most that a node can gain is known for all, and the sample tells what share of that is real.
        let most = |node: usize| weights[near][node] * (self[far][node] - self[near][node] - edge.length);
        let sample = side(near, far).filter(|&node| node != near).step_by(count.div_ceil(most_rows));
        let (found, possible) = sample.fold((0.0, 0.0), |sums, node| (sums.0 + row(node), sums.1 + most(node)));
        row(near)
            + if possible > 0.0 {
                found / possible * side(near, far).map(most).sum::<f64>()
            } else {
                found * (count / most_rows) as f64
            }
    }
}
