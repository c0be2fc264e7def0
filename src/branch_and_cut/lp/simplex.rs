//! The bounded dual simplex method: steepest-edge choice of row, and Harris's ratio test.

use std::rc::Rc;

use super::{Lp, Variable};
use crate::graph::kernels::{add_scaled, dot, two_rows};

const PRIMAL_TOLERANCE: f64 = 1e-10;
const DUAL_TOLERANCE: f64 = 1e-10;
/// Relative to the largest entry of the row.
const PIVOT_TOLERANCE: f64 = 1e-9;

/// What the simplex method believes. Only a [`Certificate`](super::Certificate) is proof.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Optimal,
    /// The objective has reached the cutoff.
    CutOff,
    /// This row cannot be brought within its bounds.
    Infeasible(usize),
    /// The pivots allowed are used up.
    Unfinished,
}

#[derive(Clone, Copy)]
enum Entering {
    Column(usize),
    /// The slack of a group's key.
    Key(usize),
}

/// A variable that could enter: how much it helps the leaving row, and its reduced cost.
struct Choice {
    entering: Entering,
    help: f64,
    cost: f64,
}

impl Lp {
    pub fn solve(&mut self, cutoff: f64, most_pivots: usize) -> Outcome {
        let (mut choices, mut keys) = (Vec::new(), Vec::new());
        for _ in 0..most_pivots {
            if self.objective >= cutoff {
                return Outcome::CutOff;
            }
            let Some(row) = self.leaving_row() else { return Outcome::Optimal };
            self.list_choices(row, &mut choices, &mut keys);
            match ratio_test(&choices) {
                None => return Outcome::Infeasible(row),
                Some(Entering::Column(column)) => self.pivot(row, column),
                Some(Entering::Key(group)) => match self.make_key_a_column(group) {
                    Some(column) => self.pivot(row, column),
                    None => self.make_row_the_key(row, group),
                },
            }
        }
        Outcome::Unfinished
    }

    pub(super) fn row_cells(&self, row: usize) -> &[f64] {
        &self.cells[row * self.columns.len()..][..self.columns.len()]
    }

    /// 1 if the row's variable must rise, -1 if it must fall.
    pub(super) fn need(&self, row: usize) -> f64 {
        if self.rows[row].value < self.rows[row].lower { 1.0 } else { -1.0 }
    }

    fn leaving_row(&self) -> Option<usize> {
        let (mut best, mut best_score) = (None, 0.0);
        for (at, row) in self.rows.iter().enumerate() {
            let (below, above) = (row.lower - row.value, row.value - row.upper);
            let violation = if below > above { below } else { above };
            if violation > PRIMAL_TOLERANCE && violation * violation > best_score {
                let cells = self.row_cells(at);
                let score = violation * violation / (1.0 + dot(cells, cells));
                if score > best_score {
                    (best, best_score) = (Some(at), score);
                }
            }
        }
        best
    }

    /// A key has no column. Raising θ raises all of its group's slacks alike, so its entry is what
    /// the group's columns lack of that.
    fn list_choices(&self, row: usize, choices: &mut Vec<Choice>, keys: &mut Vec<(usize, f64, f64)>) {
        let (need, cells) = (self.need(row), self.row_cells(row));
        let least_help = PIVOT_TOLERANCE
            * cells.iter().fold(1e-2_f64, |most, cell| if cell.abs() > most { cell.abs() } else { most });
        choices.clear();
        keys.clear();
        keys.extend(self.rows[row].variable.group().map(|group| (group, 1.0, self.weights[group])));
        for (at, ((column, &cell), &cost)) in self.columns.iter().zip(cells).zip(&self.reduced_costs).enumerate() {
            let help = need * cell * column.direction;
            if help > least_help {
                choices.push(Choice { entering: Entering::Column(at), help, cost: cost * column.direction });
            }
            if let Some(group) = column.variable.group() {
                match keys.iter_mut().find(|key| key.0 == group) {
                    Some(key) => *key = (group, key.1 - cell, key.2 - cost),
                    None => keys.push((group, -cell, self.weights[group] - cost)),
                }
            }
        }
        let keys =
            keys.iter().map(|&(group, cell, cost)| Choice { entering: Entering::Key(group), help: need * cell, cost });
        choices.extend(keys.filter(|choice| choice.help > least_help));
    }

    /// Swaps the key with another tight cut of its group, if there is one, and returns its column.
    fn make_key_a_column(&mut self, group: usize) -> Option<usize> {
        let width = self.columns.len();
        let tight: Vec<usize> =
            (0..width).filter(|&column| self.columns[column].variable.group() == Some(group)).collect();
        let &column = tight.first()?;
        let rest = |whole: f64, cells: &[f64]| tight.iter().fold(whole, |rest, &column| rest - cells[column]);
        for (row, cells) in self.rows.iter().zip(self.cells.chunks_exact_mut(width)) {
            cells[column] = rest(if row.variable.group() == Some(group) { 1.0 } else { 0.0 }, cells);
        }
        self.reduced_costs[column] = rest(self.weights[group], &self.reduced_costs);
        swap_cut(&mut self.columns[column].variable, &mut self.keys[group]);
        Some(column)
    }

    /// Raises θ to meet a broken cut, which moves no y.
    fn make_row_the_key(&mut self, row: usize, group: usize) {
        let (width, rise) = (self.columns.len(), -self.rows[row].value);
        for other in (0..self.rows.len()).filter(|&other| other != row) {
            if self.rows[other].variable.group() == Some(group) {
                let (target, source) = two_rows(&mut self.cells, width, other, row);
                add_scaled(target, source, -1.0);
                self.rows[other].value += rise;
            }
        }
        let cells = &mut self.cells[row * width..][..width];
        cells.iter_mut().for_each(|cell| *cell = -*cell);
        add_scaled(&mut self.reduced_costs, cells, self.weights[group]);
        self.objective += self.weights[group] * rise;
        self.rows[row].value = rise;
        swap_cut(&mut self.rows[row].variable, &mut self.keys[group]);
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let (width, need) = (self.columns.len(), self.need(row));
        let (lower, upper) = (self.rows[row].lower, self.rows[row].upper);
        let inverse = 1.0 / self.cells[row * width + column];
        let amount = (if need > 0.0 { lower } else { upper } - self.rows[row].value) * inverse;

        // Solve the row for the entering variable, and put that into all others.
        let (before, rest) = self.cells.split_at_mut(row * width);
        let (solved, after) = rest.split_at_mut(width);
        solved.iter_mut().for_each(|cell| *cell *= -inverse);
        solved[column] = inverse;
        let substitute = |cells: &mut [f64], value: &mut f64| {
            let factor = std::mem::take(&mut cells[column]);
            if factor.abs() > 1e-14 {
                add_scaled(cells, solved, factor);
                *value += factor * amount;
            }
        };
        before
            .chunks_exact_mut(width)
            .zip(&mut self.rows)
            .for_each(|(cells, other)| substitute(cells, &mut other.value));
        after
            .chunks_exact_mut(width)
            .zip(&mut self.rows[row + 1..])
            .for_each(|(cells, other)| substitute(cells, &mut other.value));
        // Harris's test lets a cost be slightly on the wrong side, which must not be magnified.
        if self.reduced_costs[column] * self.columns[column].direction < 0.0 {
            self.reduced_costs[column] = 0.0;
        }
        substitute(&mut self.reduced_costs, &mut self.objective);

        let (basic, nonbasic) = (&mut self.rows[row], &mut self.columns[column]);
        std::mem::swap(&mut basic.variable, &mut nonbasic.variable);
        basic.value = amount + if nonbasic.direction < 0.0 { 1.0 } else { 0.0 };
        (basic.lower, basic.age) = (0.0, 0);
        basic.upper = if basic.variable.cut().is_some() { f64::INFINITY } else { 1.0 };
        nonbasic.direction = if lower == upper { 0.0 } else { need };
        self.pivots += 1;
    }
}

fn swap_cut(variable: &mut Variable, key: &mut Rc<super::Cut>) {
    if let Variable::Slack(cut) = variable {
        std::mem::swap(cut, key);
    }
}

/// Of the choices whose cost per help is least to within the tolerance, the one that helps most.
fn ratio_test(choices: &[Choice]) -> Option<Entering> {
    let ratios = choices.iter().map(|choice| (choice.cost.max(0.0) + DUAL_TOLERANCE) / choice.help);
    let longest = ratios.fold(f64::INFINITY, crate::graph::kernels::lesser);
    let within = choices.iter().filter(|choice| choice.cost <= longest * choice.help);
    within.max_by(|a, b| a.help.total_cmp(&b.help)).map(|choice| choice.entering)
}
