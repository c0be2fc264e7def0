//! The weight of each pair of towns. The table of them is made only when it is first needed.

use std::sync::{Arc, OnceLock};

use super::definition::{Definition, DemandTable};
use crate::document::Gravity;
use crate::graph::Matrix;

#[derive(Debug)]
pub struct Trips {
    /// Each town's slot, in ascending order.
    slots: Vec<usize>,
    gravity: Gravity,
    table: Option<Arc<DemandTable>>,
    weights: OnceLock<Matrix>,
}

impl Trips {
    pub fn new(definition: &Definition, table: Option<Arc<DemandTable>>) -> Self {
        let slots = definition.nodes.iter().filter(|node| node.is_town).map(|node| node.slot).collect();
        Self { slots, gravity: definition.gravity.clone(), table, weights: OnceLock::new() }
    }

    /// 0 on the diagonal.
    pub fn weights(&self) -> &Matrix {
        self.weights.get_or_init(|| {
            let mut weights = Matrix::zeros(self.slots.len(), self.slots.len());
            match &self.table {
                Some(table) => self.add_rows(table, &mut weights),
                None => self.gravity.each_pair(|a, b, weight| weights.set_both(a, b, weight)),
            }
            weights
        })
    }

    fn add_rows(&self, table: &DemandTable, weights: &mut Matrix) {
        let mut towns = vec![0; self.slots.last().map_or(0, |last| last + 1)];
        self.slots.iter().enumerate().for_each(|(town, &slot)| towns[slot] = town);
        for &(ends, trips) in &table.rows {
            let [a, b] = ends.map(|slot| towns[slot as usize]);
            weights.set_both(a, b, weights[a][b] + trips);
        }
    }

    /// Of all pairs together.
    pub fn total(&self) -> f64 {
        let sum_of_pairs =
            || (0..self.slots.len()).flat_map(|town| &self.weights()[town][..town]).fold(0.0, |a, b| a + b);
        self.table.as_ref().map(|table| table.total).or_else(|| self.gravity.quick_total()).unwrap_or_else(sum_of_pairs)
    }
}
