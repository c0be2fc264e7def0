//! The cheapest Steiner tree, where there are few towns or few junctions.

use super::Steiner;
use crate::graph::kernels::lesser;
use crate::graph::{Matrix, Paths};

/// Enough for 10 towns or 12 junctions among 200 nodes, with every pair a link.
const MAX_TOWNS: usize = 10;
const MAX_JUNCTIONS: usize = 12;
const MAX_WORK: usize = 30_000_000;

impl Steiner {
    /// For towns that can be joined.
    pub(super) fn solve_if_small(&self) -> Option<Vec<usize>> {
        let (size, towns) = (self.graph.node_count, self.graph.town_count);
        if towns <= 1 {
            return Some(Vec::new());
        }
        let junctions = size - towns;
        let by_towns = (towns <= MAX_TOWNS)
            .then(|| 3_usize.pow(towns as u32 - 1) * size / 2 + ((2 * self.links.len() + 30 * size) << (towns - 1)));
        let by_junctions = (junctions <= MAX_JUNCTIONS).then(|| (size * (junctions + 1)) << junctions);
        let least = by_towns.into_iter().chain(by_junctions).min().filter(|&work| work <= MAX_WORK)?;
        Some(if by_towns == Some(least) { self.over_sets_of_towns() } else { self.over_sets_of_junctions() })
    }

    /// A cheapest tree spans the towns and some of the junctions, so all choices of those are tried.
    fn over_sets_of_junctions(&self) -> Vec<usize> {
        let (edges, towns) = (&self.graph.edges, self.graph.town_count);
        let junctions_of = |edge: usize| {
            [edges[edge].a, edges[edge].b].iter().filter_map(|end| end.checked_sub(towns)).map(|at| 1 << at).sum()
        };
        let mut order: Vec<usize> = (0..edges.len()).collect();
        self.sort_cheapest_first(&mut order);
        // An edge that the towns alone can do without is never needed.
        let mut among_towns = self.apart();
        order.retain(|&edge| junctions_of(edge) > 0 || among_towns.join(edges[edge].a, edges[edge].b));
        let needs: Vec<u32> = order.iter().map(|&edge| junctions_of(edge)).collect();
        let trees = (0..1_u32 << (self.graph.node_count - towns)).filter_map(|chosen| {
            let usable = order.iter().zip(&needs).filter(|&(_, needs)| needs & !chosen == 0);
            self.graph.connect(self.apart(), usable.map(|(&edge, _)| edge)).map(|tree| (self.price(&tree), tree))
        });
        self.without_dead_ends(trees.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1).unwrap_or_default())
    }

    /// Dreyfus and Wagner's recursion: the tree that joins a set of towns to a node is a path to where
    /// the trees of two halves of the set meet. The last town is the node for the set of all others.
    fn over_sets_of_towns(&self) -> Vec<usize> {
        let root = self.graph.town_count - 1;
        let all = (1_usize << root) - 1;
        let mut prices = Matrix::zeros(all + 1, self.graph.node_count);
        let mut paths = Paths::default();
        for set in 1..=all {
            self.reach_out(set, &prices, &mut paths);
            prices[set].copy_from_slice(paths.distances());
        }
        let (mut edges, mut wanted) = (Vec::new(), vec![(all, root)]);
        while let Some((set, node)) = wanted.pop() {
            self.reach_out(set, &prices, &mut paths);
            edges.extend(paths.back_from(node).map(|(edge, _)| edge));
            let fork = paths.back_from(node).last().map_or(node, |(_, start)| start);
            let price = |half: usize| prices[half][fork] + prices[set ^ half][fork];
            if let Some(half) = halves(set).min_by(|&a, &b| price(a).total_cmp(&price(b))) {
                wanted.extend([(half, fork), (set ^ half, fork)]);
            }
        }
        // Free edges may have come twice, or closed a ring.
        self.tree_among(edges)
    }

    /// Finds the price of joining `set` to each node, given those of all smaller sets.
    fn reach_out(&self, set: usize, prices: &Matrix, paths: &mut Paths) {
        let mut forks = vec![f64::INFINITY; self.graph.node_count];
        if set.is_power_of_two() {
            forks[set.trailing_zeros() as usize] = 0.0;
        }
        for half in halves(set) {
            for (fork, (one, other)) in forks.iter_mut().zip(prices[half].iter().zip(&prices[set ^ half])) {
                *fork = lesser(*fork, one + other);
            }
        }
        paths.reset(forks.len());
        for (node, &price) in forks.iter().enumerate().filter(|(_, price)| price.is_finite()) {
            paths.seed(node, price);
        }
        while paths.settle(&self.adjacency, |arc| arc.length).is_some() {}
    }
}

/// One side of each way to split `set` in two.
fn halves(set: usize) -> impl Iterator<Item = usize> {
    let rest = set & (set - 1);
    std::iter::successors(Some(rest), move |half| Some(half.checked_sub(1)? & rest)).filter(|&half| half > 0)
}
