//! The weight of each pair of towns. The table of them is made only when it is first needed.

use std::sync::{Arc, OnceLock};

use super::definition::{Definition, DemandTable};
use crate::document::Gravity;
use crate::graph::Matrix;
use crate::work::{Meter, without_pausing};

#[derive(Debug)]
pub struct Trips {
    /// Each town's slot, in ascending order.
    slots: Vec<usize>,
    gravity: Gravity,
    table: Option<Arc<DemandTable>>,
    weights: OnceLock<Matrix>,
    /// Whether `weights` are no longer those of `gravity` or `table`.
    is_scaled: bool,
}

impl Trips {
    pub fn new(definition: &Definition, table: Option<Arc<DemandTable>>) -> Self {
        let slots = definition.nodes.iter().filter(|node| node.is_town).map(|node| node.slot).collect();
        Self { slots, gravity: definition.gravity.clone(), table, weights: OnceLock::new(), is_scaled: false }
    }

    /// Each pair's weight, times the factors of both its towns.
    pub fn scaled(&self, factors: &[f64]) -> Self {
        let mut weights = self.weights().clone();
        for (town, own) in factors.iter().enumerate() {
            weights[town].iter_mut().zip(factors).for_each(|(weight, other)| *weight *= own * other);
        }
        let (slots, gravity) = (self.slots.clone(), self.gravity.clone());
        Self { slots, gravity, table: None, weights: weights.into(), is_scaled: true }
    }

    /// 0 on the diagonal.
    pub fn weights(&self) -> &Matrix {
        self.weights.get().unwrap_or_else(|| without_pausing(self.weights_on(&Meter::started())))
    }

    /// The same, with pauses while it is made.
    pub async fn weights_on(&self, meter: &Meter) -> &Matrix {
        if let Some(weights) = self.weights.get() {
            return weights;
        }
        let weights = match &self.table {
            Some(table) => self.sum_rows(table, meter).await,
            None => self.gravity.pair_weights(meter).await,
        };
        self.weights.get_or_init(|| weights)
    }

    async fn sum_rows(&self, table: &DemandTable, meter: &Meter) -> Matrix {
        let mut weights = Matrix::zeros(self.slots.len(), self.slots.len());
        let mut towns = vec![0; self.slots.last().map_or(0, |last| last + 1)];
        self.slots.iter().enumerate().for_each(|(town, &slot)| towns[slot] = town);
        for rows in table.rows.chunks(1_000) {
            for &(ends, trips) in rows {
                let [a, b] = ends.map(|slot| towns[slot as usize]);
                weights.set_both(a, b, weights[a][b] + trips);
            }
            meter.spend(rows.len() * 10).await;
        }
        weights
    }

    /// Of all pairs together.
    pub fn total(&self) -> f64 {
        let sum_of_pairs =
            || (0..self.slots.len()).flat_map(|town| &self.weights()[town][..town]).fold(0.0, |a, b| a + b);
        let quick = self.table.as_ref().map(|table| table.total).or_else(|| self.gravity.quick_total());
        quick.filter(|_| !self.is_scaled).unwrap_or_else(sum_of_pairs)
    }
}
