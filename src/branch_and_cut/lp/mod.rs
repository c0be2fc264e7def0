//! The master LP of branch-and-cut.
//!
//! It has a y in [0, 1] for each link, and for each group of node pairs a θ that is the largest
//! of the group's cuts. It minimises the weighted sum of all θ.
//!
//! No θ is stored. One tight cut per group, its *key*, stands for it, and the group's other cuts are
//! rows relative to the key (Dantzig and Van Slyke's generalised upper bounds). So the tableau has
//! a column per undecided link and a row per fractional link or loose cut, however many groups
//! there are.

mod certificate;
mod simplex;
#[cfg(test)]
mod tests;

use std::rc::Rc;

pub use certificate::Certificate;
pub use simplex::Outcome;

use crate::graph::LinkSet;
use crate::graph::kernels::{add_scaled, two_rows};

/// θ(group) + Σ coefficient x y(link) ≥ least. Without a group it constrains y alone.
#[derive(Debug)]
pub struct Cut {
    pub group: Option<usize>,
    pub terms: Vec<(usize, f64)>,
    pub least: f64,
}

impl Cut {
    /// The θ that this cut asks for at `y`; without a group, by how much it is broken.
    pub fn demand(&self, y: &[f64]) -> f64 {
        self.terms.iter().fold(self.least, |rest, &(link, coefficient)| rest - coefficient * y[link])
    }
}

#[derive(Clone)]
enum Variable {
    Link(usize),
    Slack(Rc<Cut>),
}

impl Variable {
    fn cut(&self) -> Option<&Rc<Cut>> {
        match self {
            Self::Link(_) => None,
            Self::Slack(cut) => Some(cut),
        }
    }

    fn group(&self) -> Option<usize> {
        self.cut()?.group
    }
}

/// A basic variable.
#[derive(Clone)]
struct Row {
    variable: Variable,
    value: f64,
    lower: f64,
    upper: f64,
    /// How many purges in a row have found it loose.
    age: u32,
}

/// A variable at one of its bounds.
#[derive(Clone)]
struct Column {
    variable: Variable,
    /// The way it may move: 1 from its lower bound, -1 from its upper, 0 when fixed.
    direction: f64,
}

#[derive(Clone)]
pub struct Lp {
    /// The links whose y is fixed at 1.
    pub built: LinkSet,
    /// The links whose y is not fixed at 0.
    pub open: LinkSet,
    /// What a unit of each group's θ adds to the objective.
    weights: Rc<[f64]>,
    /// -Σ price x y ≥ -limit, divided by `price_unit`.
    budget: Rc<Cut>,
    limit: f64,
    price_unit: f64,
    keys: Vec<Rc<Cut>>,
    rows: Vec<Row>,
    columns: Vec<Column>,
    /// How each row's variable moves with each column's.
    cells: Vec<f64>,
    reduced_costs: Vec<f64>,
    objective: f64,
    /// Since the last rebuild.
    pivots: usize,
}

impl Lp {
    pub fn new(built: LinkSet, open: LinkSet, weights: Rc<[f64]>, prices: &[f64], limit: f64) -> Self {
        let price_unit = (limit / 16.0).max(1e-100);
        // A link that costs more than the whole budget is out, and any price above it says so.
        let terms = open.ones().map(|link| (link, -(prices[link] / price_unit).min(32.0))).collect();
        let budget = Rc::new(Cut { group: None, terms, least: -limit / price_unit });
        let keys = (0..weights.len())
            .map(|group| Rc::new(Cut { group: Some(group), terms: Vec::new(), least: 0.0 }))
            .collect();
        let (rows, columns, cells, reduced_costs) = Default::default();
        let mut lp = Self {
            built,
            open,
            weights,
            budget,
            limit,
            price_unit,
            keys,
            rows,
            columns,
            cells,
            reduced_costs,
            objective: 0.0,
            pivots: 0,
        };
        lp.rebuild();
        lp.add([Rc::clone(&lp.budget)]);
        lp
    }

    pub fn limit(&self) -> f64 {
        self.limit
    }

    pub fn set_limit(&mut self, limit: f64) {
        let budget = Rc::new(Cut { group: None, terms: self.budget.terms.clone(), least: -limit / self.price_unit });
        let (old, rise) =
            (std::mem::replace(&mut self.budget, Rc::clone(&budget)), (limit - self.limit) / self.price_unit);
        let is_old = |variable: &Variable| variable.cut().is_some_and(|cut| Rc::ptr_eq(cut, &old));
        self.limit = limit;
        if let Some(row) = self.rows.iter_mut().find(|row| is_old(&row.variable)) {
            (row.variable, row.value) = (Variable::Slack(budget), row.value + rise);
        } else if let Some(column) = self.columns.iter().position(|column| is_old(&column.variable)) {
            self.columns[column].variable = Variable::Slack(budget);
            self.shift(column, -rise);
        }
    }

    /// Starts again from the cuts themselves with every link built, which clears all rounding error.
    pub fn rebuild(&mut self) {
        let others: Vec<Rc<Cut>> = self.other_cuts().cloned().collect();
        let free = || self.open.difference(&self.built);
        self.columns = free().map(|link| Column { variable: Variable::Link(link), direction: -1.0 }).collect();
        let mut slopes = vec![0.0; self.open.len()];
        for (key, weight) in self.keys.iter().zip(self.weights.iter()) {
            key.terms.iter().for_each(|&(link, coefficient)| slopes[link] -= weight * coefficient);
        }
        self.reduced_costs = free().map(|link| slopes[link]).collect();
        self.rows.clear();
        self.cells.clear();
        self.pivots = 0;
        self.objective = crate::graph::kernels::dot(&self.thetas(&self.y()), &self.weights);
        self.add(others);
    }

    pub fn objective(&self) -> f64 {
        self.objective
    }

    pub fn pivots(&self) -> usize {
        self.pivots
    }

    pub fn pivot_work(&self) -> usize {
        self.cells.len() / 2 + 200
    }

    /// At most; cuts are shared with other LPs.
    pub fn bytes(&self) -> usize {
        8 * self.cells.len() + self.cuts().map(|cut| 120 + size_of_val(cut.terms.as_slice())).sum::<usize>()
    }

    pub fn cuts(&self) -> impl Iterator<Item = &Rc<Cut>> {
        self.keys.iter().chain(self.other_cuts())
    }

    fn other_cuts(&self) -> impl Iterator<Item = &Rc<Cut>> {
        let variables =
            self.columns.iter().map(|column| &column.variable).chain(self.rows.iter().map(|row| &row.variable));
        variables.filter_map(Variable::cut)
    }

    /// The y of every link.
    pub fn y(&self) -> Vec<f64> {
        let mut y = vec![0.0; self.open.len()];
        self.built.ones().for_each(|link| y[link] = 1.0);
        for column in self.columns.iter().filter(|column| column.direction < 0.0) {
            if let Variable::Link(link) = column.variable {
                y[link] = 1.0;
            }
        }
        for row in &self.rows {
            if let Variable::Link(link) = row.variable {
                y[link] = row.value;
            }
        }
        y
    }

    pub fn thetas(&self, y: &[f64]) -> Vec<f64> {
        self.keys.iter().map(|key| key.demand(y)).collect()
    }

    pub fn add(&mut self, cuts: impl IntoIterator<Item = Rc<Cut>>) {
        #[derive(Clone, Copy)]
        enum Place {
            Fixed,
            Row(usize),
            Column(usize),
        }
        let mut places = vec![Place::Fixed; self.open.len()];
        let in_rows = self.rows.iter().enumerate().map(|(at, row)| (&row.variable, Place::Row(at)));
        for (variable, place) in
            in_rows.chain(self.columns.iter().enumerate().map(|(at, c)| (&c.variable, Place::Column(at))))
        {
            if let Variable::Link(link) = *variable {
                places[link] = place;
            }
        }
        let (y, width) = (self.y(), self.columns.len());
        let mut difference = vec![0.0; y.len()];
        for cut in cuts {
            let key = cut.group.map(|group| &self.keys[group]);
            let key_terms = key.map_or(&[][..], |key| &key.terms);
            cut.terms.iter().for_each(|&(link, coefficient)| difference[link] += coefficient);
            key_terms.iter().for_each(|&(link, coefficient)| difference[link] -= coefficient);
            let new = self.rows.len();
            self.cells.resize((new + 1) * width, 0.0);
            for &(link, _) in cut.terms.iter().chain(key_terms) {
                let coefficient = std::mem::take(&mut difference[link]);
                match places[link] {
                    Place::Column(column) => self.cells[new * width + column] += coefficient,
                    Place::Row(row) if coefficient != 0.0 => {
                        let (target, source) = two_rows(&mut self.cells, width, new, row);
                        add_scaled(target, source, coefficient);
                    }
                    Place::Row(_) | Place::Fixed => {}
                }
            }
            let value = key.map_or(0.0, |key| key.demand(&y)) - cut.demand(&y);
            self.rows.push(Row { variable: Variable::Slack(cut), value, lower: 0.0, upper: f64::INFINITY, age: 0 });
        }
    }

    /// Fixes an undecided link's y at 1 or at 0.
    pub fn fix(&mut self, link: usize, built: bool) {
        self.built.set(link, built);
        self.open.set(link, built);
        let y = f64::from(u8::from(built));
        let is_it = |variable: &Variable| matches!(variable, Variable::Link(other) if *other == link);
        if let Some(row) = self.rows.iter_mut().find(|row| is_it(&row.variable)) {
            (row.lower, row.upper) = (y, y);
        } else if let Some(column) = self.columns.iter().position(|column| is_it(&column.variable)) {
            let was_built = std::mem::take(&mut self.columns[column].direction) < 0.0;
            if was_built != built {
                self.shift(column, if built { 1.0 } else { -1.0 });
            }
        }
    }

    /// Moves a column's variable by `amount`.
    fn shift(&mut self, column: usize, amount: f64) {
        for (row, cells) in self.rows.iter_mut().zip(self.cells.chunks_exact(self.columns.len())) {
            row.value += cells[column] * amount;
        }
        self.objective += self.reduced_costs[column] * amount;
    }

    /// Drops the columns of fixed links, and the groups' cuts that have been loose `patience` times in a row.
    pub fn purge(&mut self, patience: u32) {
        let width = self.columns.len();
        let kept: Vec<usize> = (0..width).filter(|&column| self.columns[column].direction != 0.0).collect();
        let (mut from, mut to) = (0, 0);
        let cells = &mut self.cells;
        self.rows.retain_mut(|row| {
            row.age = if row.value > 1e-7 && row.variable.cut().is_some() { row.age + 1 } else { 0 };
            // A connectivity cut is not found again as surely, and the budget never is.
            let stays = row.age <= patience
                || row
                    .variable
                    .cut()
                    .is_some_and(|cut| cut.group.is_none() && (Rc::ptr_eq(cut, &self.budget) || row.age < 10));
            if stays && kept.len() == width {
                cells.copy_within(from..from + width, to);
            } else if stays {
                kept.iter().enumerate().for_each(|(at, &column)| cells[to + at] = cells[from + column]);
            }
            from += width;
            to += if stays { kept.len() } else { 0 };
            stays
        });
        self.cells.truncate(to);
        self.reduced_costs = kept.iter().map(|&column| self.reduced_costs[column]).collect();
        self.columns.retain(|column| column.direction != 0.0);
    }
}
