//! A made-up city, with the features that make real ones hard: direct main roads beside winding quiet streets,
//! dead ends, a river with few bridges, and several centres.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Map, Value, json};

use super::nearby::{ordered, triangles};
use crate::error::{Error, Result};
use crate::graph::{Adjacency, Edge, Partition, Paths, ascending};
use crate::network::geometry::Point;
use crate::network::version::{DECAY, JUNCTION, KIND, KINDS, LABEL};
use crate::network::{Coordinates, Link, MAX_NODES, MAX_TOWNS, Network, Node, Units, check_count};
use crate::streets::StreetClass;

const MIN_NODES: usize = 10;
/// The side of the square that a node has to itself, on average, in km.
const SPACING: f64 = 0.09;
/// Of the quiet streets that close a block, the share that is there.
const MESHING: f64 = 0.55;
/// Each class of through road: how many there are for each √nodes, and their greatest reach, in sides of the city.
const ROADS: [(StreetClass, f64, f64); 4] = [
    (StreetClass::Primary, 0.06, 1.0),
    (StreetClass::Secondary, 0.12, 0.6),
    (StreetClass::Tertiary, 0.3, 0.35),
    (StreetClass::Cycleway, 0.08, 0.15),
];
/// A road is loath to cross the river, and keeps to one that is there already.
const BRIDGE_PENALTY: f64 = 15.0;
const SHARED_ROAD_DISCOUNT: f64 = 0.9;
/// A through road changes its name after so many sides.
const SIDES_PER_NAME: usize = 18;
/// Of a quiet street round a corner: the straight line, as a share of the way.
const MIN_STRAIGHTNESS: f64 = 0.9;
const NAME_STARTS: &str = "Ash Birch Black Broad Cold Elm Fair Fern Fox Green Hazel Heath High Holly Kings Long Maple Mill \
                           New North Oak Red Rose Rye Salt South Stone Thorn West White Willow";
const NAME_ENDS: &str = "bank bridge brook bury combe croft dale field ford gate grove ham hill hurst leigh mead moor \
                         side stead ton well wick wood";
const QUIET_SUFFIXES: [&str; 7] = ["Street", "Lane", "Close", "Row", "Terrace", "Gardens", "Place"];

/// A made-up city for cycling: `nodes` street corners, of which `towns` send and draw trips. Its streets have names, are of five
/// kinds, and all can be ridden before they get a lane. A seed always gives the same city.
///
/// ```
/// # use optnet::{Planner, random_city};
/// let planner = Planner::new(&random_city(3_000, 50, 1)?)?;
/// assert!(planner.baseline() < planner.status_quo());
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn random_city(nodes: usize, towns: usize, seed: u64) -> Result<Network> {
    check_count("nodes", nodes, MAX_NODES)?;
    check_count("towns", towns, MAX_TOWNS.min(nodes))?;
    if nodes < MIN_NODES {
        return Err(Error::new("nodes", format!("a city needs at least {MIN_NODES}, but has {nodes}")));
    }
    let mut city = City::new(nodes, Pcg32::seed_from_u64(seed));
    for (class, count, reach) in ROADS {
        for _ in 0..(count * (nodes as f64).sqrt()).ceil() as usize {
            city.lay_road(class, reach);
        }
    }
    city.lay_quiet_streets();
    city.number_quiet_streets();
    Ok(Network { name: Some(format!("Made-up city {seed}")), ..city.into_network(towns) })
}

struct City {
    random: Pcg32,
    centres: Vec<Point>,
    river_phase: f64,
    /// In a square of side 1.
    corners: Vec<Point>,
    /// The sides of the corners' Delaunay triangles, and the street on each, if any.
    sides: Vec<Edge>,
    streets: Vec<Option<StreetClass>>,
    /// For each side, the number of the street that it is a part of.
    numbers: Vec<usize>,
    street_count: usize,
    /// Whether a side is the longest of a triangle, and so cuts across a block.
    is_diagonal: Vec<bool>,
    adjacency: Adjacency,
}

impl City {
    fn new(nodes: usize, mut random: Pcg32) -> Self {
        let centres = (0..4).map(|_| [(); 2].map(|()| random.random_range(0.2..0.8))).collect();
        let river_phase = random.random_range(0.0..6.0);
        let (corners, sides, streets, numbers, street_count, is_diagonal) = Default::default();
        let adjacency = Adjacency::empty(nodes);
        let mut city = Self {
            random,
            centres,
            river_phase,
            corners,
            sides,
            streets,
            numbers,
            street_count,
            is_diagonal,
            adjacency,
        };
        while city.corners.len() < nodes {
            let at = [(); 2].map(|()| city.random.random::<f64>());
            if city.random.random::<f64>() < city.density(at) {
                city.corners.push(at);
            }
        }
        city.triangulate();
        city
    }

    /// From 0 to 1.
    fn density(&self, at: Point) -> f64 {
        let nearest = self.centres.iter().map(|&centre| apart(centre, at)).fold(f64::INFINITY, f64::min);
        libm::exp(-5.0 * nearest)
    }

    fn crosses_river(&self, side: Edge) -> bool {
        let is_north = |[x, y]: Point| y > 0.5 + 0.12 * libm::sin(7.0 * x + self.river_phase);
        is_north(self.corners[side.a]) != is_north(self.corners[side.b])
    }

    fn triangulate(&mut self) {
        let length = |(a, b): (usize, usize)| apart(self.corners[a], self.corners[b]);
        let mut sides = Vec::new();
        for [a, b, c] in triangles(&self.corners) {
            let pairs = [ordered(a, b), ordered(b, c), ordered(c, a)];
            let longest = pairs.map(length).into_iter().fold(0.0, f64::max);
            sides.extend(pairs.map(|pair| (pair, length(pair) < longest)));
        }
        sides.sort_unstable();
        sides.dedup_by_key(|side| side.0);
        self.is_diagonal = sides.iter().map(|side| !side.1).collect();
        self.sides = sides.iter().map(|&((a, b), _)| Edge { a, b, length: length((a, b)) }).collect();
        self.sides.iter().enumerate().for_each(|(index, &side)| self.adjacency.insert(index, side));
        (self.streets, self.numbers) = (vec![None; self.sides.len()], vec![0; self.sides.len()]);
    }

    /// Along the shortest way from a random corner to one that is up to `reach` away.
    fn lay_road(&mut self, class: StreetClass, reach: f64) {
        let start = self.random.random_range(0..self.corners.len());
        let mut ends = (0..200).map(|_| self.random.random_range(0..self.corners.len()));
        let is_in_reach = |&end: &usize| (reach / 2.0..reach).contains(&apart(self.corners[start], self.corners[end]));
        let Some(end) = ends.find(is_in_reach) else { return };
        let factor = |side: usize| match self.streets[side] {
            Some(_) => SHARED_ROAD_DISCOUNT,
            None if self.crosses_river(self.sides[side]) => BRIDGE_PENALTY,
            None => 1.0,
        };
        let mut paths = Paths::default();
        paths.reset(self.corners.len());
        paths.seed(start, 0.0);
        while paths.settle(&self.adjacency, |arc| arc.length * factor(arc.link)).is_some_and(|node| node != end) {}
        for (step, (side, _)) in paths.back_from(end).enumerate() {
            self.street_count += usize::from(step % SIDES_PER_NAME == 0);
            if self.streets[side].is_none() {
                (self.streets[side], self.numbers[side]) = (Some(class), self.street_count);
            }
        }
    }

    /// The shortest sides that join the corners, and some that close blocks.
    fn lay_quiet_streets(&mut self) {
        let mut parts = Partition::new(self.corners.len(), self.corners.len());
        let mut order: Vec<usize> = (0..self.sides.len()).collect();
        order.sort_by_cached_key(|&index| {
            let bridge = f64::from(self.crosses_river(self.sides[index]));
            ascending(if self.streets[index].is_some() { 0.0 } else { self.sides[index].length + bridge })
        });
        for index in order {
            let side = self.sides[index];
            let may_close_block = !self.is_diagonal[index] && !self.crosses_river(side);
            if parts.join(side.a, side.b) || (may_close_block && self.random.random_bool(MESHING)) {
                self.streets[index].get_or_insert(StreetClass::Quiet);
            }
        }
    }

    /// Each goes on for as long as another side continues it fairly straight.
    fn number_quiet_streets(&mut self) {
        for first in 0..self.sides.len() {
            if self.streets[first].is_none() || self.numbers[first] > 0 {
                continue;
            }
            self.street_count += 1;
            self.numbers[first] = self.street_count;
            let Edge { a, b, .. } = self.sides[first];
            for (mut from, mut at) in [(a, b), (b, a)] {
                while let Some((side, next)) = self.continuation(from, at) {
                    (self.numbers[side], from, at) = (self.street_count, at, next);
                }
            }
        }
    }

    fn continuation(&self, from: usize, at: usize) -> Option<(usize, usize)> {
        let between = |a: usize, b: usize| apart(self.corners[a], self.corners[b]);
        let is_straight = |to: usize| between(from, to) > MIN_STRAIGHTNESS * (between(from, at) + between(at, to));
        let mut arcs = self.adjacency[at].iter().map(|arc| (arc.link, arc.to));
        arcs.find(|&(side, to)| self.streets[side].is_some() && self.numbers[side] == 0 && is_straight(to))
    }

    fn into_network(mut self, towns: usize) -> Network {
        let km = SPACING * (self.corners.len() as f64).sqrt();
        let id = |corner: usize| (corner + 1).to_string();
        let mut nodes = Vec::new();
        for (corner, &at) in self.corners.iter().enumerate() {
            let [x, y] = at.map(|share| (share * km * 1e4).round() / 1e4);
            let mut node = Node::at(id(corner), x, y);
            if corner < towns {
                node.weight = Some((100.0 * libm::exp(self.random.random_range(0.0..3.0))).round());
            } else {
                node.extra.insert(JUNCTION.into(), true.into());
            }
            nodes.push(node);
        }
        let (mut links, mut kinds) = (Vec::new(), Map::new());
        for (index, side) in self.sides.iter().enumerate() {
            let Some(class) = self.streets[index] else { continue };
            kinds.entry(class.name()).or_insert_with(|| json!(class.kind()));
            let extra = Map::from_iter([
                (KIND.into(), class.name().into()),
                (LABEL.into(), street_name(self.numbers[index], class).into()),
            ]);
            links.push(Link { extra, ..Link::between(id(side.a), id(side.b)) });
        }
        let units = Some(Units { length: Some("km".into()), ..Units::default() });
        let extra = Map::from_iter([(KINDS.into(), Value::Object(kinds)), (DECAY.into(), 1.into())]);
        Network { version: Some(3), units, nodes, links, extra, ..Network::default() }
    }
}

fn street_name(number: usize, class: StreetClass) -> String {
    // The lists' lengths have no common factor, so the names repeat only after all have been used.
    let word = |list: &'static str| list.split(' ').nth(number % list.split(' ').count()).unwrap_or_default();
    let suffix = match class {
        StreetClass::Primary | StreetClass::Secondary => "Road",
        StreetClass::Tertiary => "Avenue",
        StreetClass::Cycleway => "Path",
        _ => QUIET_SUFFIXES[number % QUIET_SUFFIXES.len()],
    };
    format!("{}{} {suffix}", word(NAME_STARTS), word(NAME_ENDS))
}

fn apart(a: Point, b: Point) -> f64 {
    Coordinates::Plane.distance(a, b)
}
