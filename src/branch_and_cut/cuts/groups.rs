//! Sorts the pairs of towns into groups, each of which gets one cut per round.

use std::rc::Rc;

use crate::graph::ascending;
use crate::problem::Problem;

pub struct Pair {
    pub source: usize,
    pub target: usize,
    /// Its weight, in units of its group's θ per length.
    pub weight: f64,
}

pub struct Groups {
    pub pairs: Vec<Vec<Pair>>,
    /// The LP's weight of each group's θ. They average 1.
    pub weights: Rc<[f64]>,
    /// A unit of the LP's objective, in units of the real one.
    pub unit: f64,
}

impl Groups {
    /// Pairs belong together if their ends lie in the same two clusters. Pairs of weight 0 are left out.
    pub fn new(problem: &Problem) -> Self {
        let size = problem.graph.town_count;
        // Finer groups need fewer rounds of cuts, but give the LP more rows.
        let count = size.min((size / 4).max((size / 3).clamp(6, 9)));
        let cluster = clusters(problem, count);
        let mut pairs: Vec<Vec<Pair>> = (0..count * count).map(|_| Vec::new()).collect();
        for (source, target) in (0..size).flat_map(|b| (0..b).map(move |a| (a, b))) {
            let weight = problem.weights()[source][target];
            let (source, target) = if cluster[source] <= cluster[target] { (source, target) } else { (target, source) };
            if weight > 0.0 {
                pairs[cluster[source] * count + cluster[target]].push(Pair { source, target, weight });
            }
        }
        pairs.retain(|group| !group.is_empty());

        // With θ a mean detour in typical link lengths, the LP's numbers are near 1 at any scale.
        let mut lengths: Vec<f64> =
            problem.allowed.ones().map(|link| problem.graph.edges[link].length).filter(|&l| l > 0.0).collect();
        lengths.sort_by_cached_key(|&length| ascending(length));
        let typical = lengths.get(lengths.len().min(4 * problem.graph.node_count) / 2).copied().unwrap_or(1.0);
        let totals: Vec<f64> = pairs.iter().map(|group| group.iter().map(|pair| pair.weight).sum()).collect();
        for (group, total) in pairs.iter_mut().zip(&totals) {
            group.iter_mut().for_each(|pair| pair.weight = pair.weight / total / typical);
        }
        let mean = if totals.is_empty() { 1.0 } else { totals.iter().sum::<f64>() / totals.len() as f64 };
        Self { pairs, weights: totals.iter().map(|total| total / mean).collect(), unit: mean * typical }
    }
}

/// Each town's cluster, round centres that are picked as far from each other as can be.
fn clusters(problem: &Problem, count: usize) -> Vec<usize> {
    let distances = problem.full_distances();
    let mut cluster = vec![0; distances.width()];
    let mut away = vec![f64::INFINITY; distances.width()];
    for index in 0..count {
        let centre = (0..away.len()).max_by(|&a, &b| away[a].total_cmp(&away[b])).unwrap_or_default();
        for (node, &distance) in distances[centre].iter().enumerate() {
            if distance < away[node] {
                (cluster[node], away[node]) = (index, distance);
            }
        }
    }
    cluster
}
