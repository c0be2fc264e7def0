//! A square table with a number for each pair of nodes.

use std::ops::{Index, IndexMut};

#[derive(Clone, Debug, Default)]
pub struct Matrix {
    size: usize,
    cells: Vec<f64>,
}

impl Matrix {
    pub fn filled(size: usize, value: f64) -> Self {
        Self { size, cells: vec![value; size * size] }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn fill(&mut self, value: f64) {
        self.cells.fill(value);
    }

    /// Like `clone_from`, for a matrix of the same size.
    pub fn copy_from(&mut self, other: &Self) {
        self.cells.copy_from_slice(&other.cells);
    }

    pub fn set_both(&mut self, a: usize, b: usize, value: f64) {
        self[a][b] = value;
        self[b][a] = value;
    }

    /// One row to write and another to read.
    pub fn two_rows(&mut self, write: usize, read: usize) -> (&mut [f64], &[f64]) {
        super::kernels::two_rows(&mut self.cells, self.size, write, read)
    }
}

impl Index<usize> for Matrix {
    type Output = [f64];

    fn index(&self, row: usize) -> &[f64] {
        &self.cells[row * self.size..][..self.size]
    }
}

impl IndexMut<usize> for Matrix {
    fn index_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.cells[row * self.size..][..self.size]
    }
}
