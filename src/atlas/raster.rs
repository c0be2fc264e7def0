//! Land and sea as a grid of cells round two places, and the cheapest chain of cells between them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::outlines::{NORTH_OF_ALL_LAND, OFF_GRID, Outlines};
use crate::network::Coordinates;
use crate::network::geometry::Point;

const KM_PER_DEGREE: f64 = 111.2;
/// The grid reaches this share of the places' distance, and at least so many km, past them.
const MARGIN: (f64, f64) = (0.8, 40.0);
const MAX_CELLS_ACROSS: f64 = 150.0;
/// The outlines are no finer.
const MIN_CELL_KM: f64 = 2.5;
const MAX_LATITUDE: f64 = 84.0;
const MOVES: [(isize, isize); 8] = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)];

pub(super) struct Raster {
    /// The middle of the south-western cell, and a cell's size in degrees.
    origin: Point,
    step: Point,
    pub cell_km: f64,
    rows: usize,
    /// Column by column.
    is_sea: Vec<bool>,
}

impl Raster {
    /// The longitudes must be in one copy of the globe.
    pub fn around(outlines: &Outlines, [from, to]: [Point; 2]) -> Self {
        let distance = Coordinates::Lonlat.distance(from, to);
        let margin = (MARGIN.0 * distance).max(MARGIN.1);
        let cell_km = ((distance + 2.0 * margin) / MAX_CELLS_ACROSS).max(MIN_CELL_KM);
        let squeeze = libm::cos(from[1].midpoint(to[1]).to_radians()).max(0.2);
        let step = [cell_km / KM_PER_DEGREE / squeeze, cell_km / KM_PER_DEGREE];
        let low = [0, 1].map(|axis| from[axis].min(to[axis]) - margin / cell_km * step[axis]);
        let high = [0, 1].map(|axis| from[axis].max(to[axis]) + margin / cell_km * step[axis]);
        let origin = [low[0], low[1].max(-MAX_LATITUDE)];
        let columns = ((high[0] - low[0]) / step[0]) as usize + 1;
        let rows = ((high[1].min(MAX_LATITUDE) - origin[1]) / step[1]) as usize + 1;
        let mut is_sea = vec![true; columns * rows];
        for (column, cells) in is_sea.chunks_mut(rows).enumerate() {
            // Each coast on the way down from the pole turns all that is south of it.
            let x = origin[0] + column as f64 * step[0] + OFF_GRID;
            let crossings = outlines.crossings([x, origin[1]], [x, NORTH_OF_ALL_LAND]);
            for (_, share) in crossings.into_iter().filter(|(arc, _)| arc.pieces.len() == 1) {
                let south_of_it = (share * (NORTH_OF_ALL_LAND - origin[1]) / step[1]) as usize + 1;
                cells.iter_mut().take(south_of_it).for_each(|cell| *cell = !*cell);
            }
        }
        Self { origin, step, cell_km, rows, is_sea }
    }

    fn cell_at(&self, point: Point) -> usize {
        let [column, row] = [0, 1].map(|axis| ((point[axis] - self.origin[axis]) / self.step[axis]).round() as usize);
        column.min(self.is_sea.len() / self.rows - 1) * self.rows + row.min(self.rows - 1)
    }

    fn middle(&self, cell: usize) -> Point {
        [
            self.origin[0] + (cell / self.rows) as f64 * self.step[0],
            self.origin[1] + (cell % self.rows) as f64 * self.step[1],
        ]
    }

    fn neighbour(&self, cell: usize, (east, north): (isize, isize)) -> Option<usize> {
        let row = (cell % self.rows).checked_add_signed(north).filter(|&row| row < self.rows)?;
        Some((cell / self.rows).checked_add_signed(east)? * self.rows + row).filter(|&next| next < self.is_sea.len())
    }

    /// From end to end, through the middles of the cells between. Each cell keeps only its cheapest way, with
    /// how far that has been at sea, so a way that is dearer but drier can be missed.
    pub fn cheapest_way(&self, [from, to]: [Point; 2], factor: f64, max_crossing: f64) -> Option<Vec<Point>> {
        let (start, goal, count) = (self.cell_at(from), self.cell_at(to), self.is_sea.len());
        let (mut costs, mut crossed, mut previous) = (vec![f64::INFINITY; count], vec![0.0; count], vec![start; count]);
        let mut queue = BinaryHeap::from([Reverse((0, start))]);
        costs[start] = 0.0;
        while let Some(Reverse((key, cell))) = queue.pop().filter(|Reverse((_, cell))| *cell != goal) {
            if key != costs[cell].to_bits() {
                continue;
            }
            for step in MOVES {
                let Some(next) = self.neighbour(cell, step) else { continue };
                let km = self.cell_km * if step.0 == 0 || step.1 == 0 { 1.0 } else { std::f64::consts::SQRT_2 };
                let is_wet = self.is_sea[next] && next != goal;
                let (cost, crossing) = if is_wet { (km * factor, crossed[cell] + km) } else { (km, 0.0) };
                if costs[cell] + cost < costs[next] && crossing <= max_crossing {
                    (costs[next], crossed[next], previous[next]) = (costs[cell] + cost, crossing, cell);
                    queue.push(Reverse((costs[next].to_bits(), next)));
                }
            }
        }
        let between =
            std::iter::successors(Some(previous[goal]), |&cell| Some(previous[cell])).take_while(|&cell| cell != start);
        let mut way: Vec<Point> =
            std::iter::once(to).chain(between.map(|cell| self.middle(cell))).chain([from]).collect();
        way.reverse();
        costs[goal].is_finite().then_some(way)
    }
}
