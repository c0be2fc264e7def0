//! Gathers neighbouring points into so many groups at most.

use std::collections::{BTreeMap, HashSet};

use crate::network::Coordinates;
use crate::network::geometry::Point;

/// Of the grid's cells, from one try to the next.
const GROWTH: f64 = 1.12;

pub struct Cluster {
    /// The member that is nearest to their weighted centre.
    pub centre: usize,
    pub members: Vec<usize>,
}

pub fn cell_of(point: Point, side: f64) -> [i64; 2] {
    point.map(|axis| (axis / side).floor() as i64)
}

/// By the finest square grid, from `side` up, that gives no more than `limit`, which must be 4 or more. Points are
/// flat, and each has a weight.
pub fn clusters(points: &[(Point, f64)], mut side: f64, limit: usize) -> Vec<Cluster> {
    let fits = |side: f64| {
        let mut cells = HashSet::new();
        points.iter().all(|&(point, _)| !cells.insert(cell_of(point, side)) || cells.len() <= limit)
    };
    while !fits(side) {
        side *= GROWTH;
    }
    let mut cells: BTreeMap<[i64; 2], Vec<usize>> = BTreeMap::new();
    for (index, &(point, _)) in points.iter().enumerate() {
        cells.entry(cell_of(point, side)).or_default().push(index);
    }
    cells.into_values().map(|members| Cluster { centre: central(points, &members), members }).collect()
}

fn central(points: &[(Point, f64)], members: &[usize]) -> usize {
    let weight = |member: usize| points[member].1.max(f64::MIN_POSITIVE);
    let total: f64 = members.iter().copied().map(weight).sum();
    let mean = [0, 1].map(|axis| members.iter().map(|&member| weight(member) / total * points[member].0[axis]).sum());
    let away = |member: usize| Coordinates::Plane.distance(points[member].0, mean);
    members.iter().copied().min_by(|&a, &b| away(a).total_cmp(&away(b))).unwrap_or_default()
}
