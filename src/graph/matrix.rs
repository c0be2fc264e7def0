//! A table of numbers, stored row by row.

use std::ops::{Index, IndexMut};

#[derive(Clone, Debug, Default)]
pub struct Matrix {
    height: usize,
    width: usize,
    cells: Vec<f64>,
}

impl Matrix {
    pub fn filled(height: usize, width: usize, value: f64) -> Self {
        Self { height, width, cells: vec![value; height * width] }
    }

    pub fn zeros(height: usize, width: usize) -> Self {
        Self::filled(height, width, 0.0)
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn fill(&mut self, value: f64) {
        self.cells.fill(value);
    }

    pub fn set_both(&mut self, a: usize, b: usize, value: f64) {
        self[a][b] = value;
        self[b][a] = value;
    }

    /// One row to write and another to read.
    pub fn two_rows(&mut self, write: usize, read: usize) -> (&mut [f64], &[f64]) {
        super::kernels::two_rows(&mut self.cells, self.width, write, read)
    }
}

impl Index<usize> for Matrix {
    type Output = [f64];

    fn index(&self, row: usize) -> &[f64] {
        &self.cells[row * self.width..][..self.width]
    }
}

impl IndexMut<usize> for Matrix {
    fn index_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.cells[row * self.width..][..self.width]
    }
}
