//! What is kept of OpenStreetMap's elements, whatever their format and their order.

use std::ops::Range;

use crate::formats::mapping::Circle;
use crate::network::Coordinates;
use crate::network::geometry::{Point, is_on_globe};
use crate::streets::{HIGHWAY, StreetClass};

/// Of 16 bytes each. A PBF file of 200 MB has about half as many.
const MAX_NODES_HELD: usize = 60_000_000;
const MAX_REFERENCES: usize = 40_000_000;
const MAX_WAYS: usize = 4_000_000;
const MAX_PLACES: usize = 100_000;
const MAX_NAME_CHARACTERS: usize = 255;
/// OpenStreetMap keeps degrees as whole multiples of a ten-millionth.
const STEPS_PER_DEGREE: f64 = 1e7;
/// The values of `place` that a town's streets could be wanted round, the largest first.
const PLACE_RANKS: [&str; 5] = ["city", "town", "suburb", "village", "quarter"];

pub type Tags<'a> = &'a dyn Fn(&str) -> Option<&'a str>;
type Fixed = [i32; 2];

pub struct Way {
    pub id: i64,
    pub class: StreetClass,
    pub highway: Box<str>,
    pub name: Option<Box<str>>,
    /// Among the `references`.
    pub nodes: Range<usize>,
}

pub struct Place {
    pub name: String,
    pub position: Point,
    /// Lower for a larger one.
    pub rank: (usize, std::cmp::Reverse<u64>),
}

#[derive(Default)]
pub struct Extract {
    pub files: Vec<String>,
    pub(super) ways: Vec<Way>,
    pub(super) references: Vec<i64>,
    places: Vec<Place>,
    /// Nodes outside it are dropped as they come.
    around: Option<Circle>,
    positions: Vec<(i64, Fixed)>,
    building_nodes: Vec<i64>,
    building_centres: Vec<Fixed>,
}

fn too_many(count: usize, limit: usize) -> Result<(), String> {
    if count < limit { Ok(()) } else { Err("it covers too large a region. Get an extract of just the city".to_owned()) }
}

fn shortened(name: &str) -> Option<Box<str>> {
    Some(name.trim().chars().take(MAX_NAME_CHARACTERS).collect::<Box<str>>()).filter(|name| !name.is_empty())
}

/// Each method's error is the cause.
impl Extract {
    pub fn new(around: Option<Circle>) -> Self {
        Self { around, ..Self::default() }
    }

    fn fixed(&self, position: Point) -> Option<Fixed> {
        let is_inside = |Circle { longitude, latitude, radius }| {
            (position[1] - latitude).abs() * 100.0 <= radius
                && Coordinates::Lonlat.distance(position, [longitude, latitude]) <= radius
        };
        let is_valid = is_on_globe(position) && position[0].abs() <= 180.0;
        (is_valid && self.around.is_none_or(is_inside))
            .then(|| position.map(|axis| (axis * STEPS_PER_DEGREE).round() as i32))
    }

    pub fn add_position(&mut self, id: i64, position: Point) -> Result<(), String> {
        self.positions.extend(self.fixed(position).map(|fixed| (id, fixed)));
        too_many(self.positions.len(), MAX_NODES_HELD)
    }

    pub fn add_node(&mut self, id: i64, position: Point, tag: Tags) -> Result<(), String> {
        let rank = tag("place").and_then(|place| PLACE_RANKS.iter().position(|rank| *rank == place));
        if let Some((rank, name)) = rank.zip(tag("name").and_then(shortened))
            && self.fixed(position).is_some()
            && self.places.len() < MAX_PLACES
        {
            let population = tag("population").and_then(|count| count.parse().ok()).unwrap_or(0);
            self.places.push(Place { name: name.into(), position, rank: (rank, std::cmp::Reverse(population)) });
        }
        self.add_position(id, position)
    }

    /// `positions` are those of its nodes, if it brings them. Overpass can leave out the ids then, or give only a
    /// `centre`, which our own query asks of buildings.
    pub fn add_way(
        &mut self,
        id: i64,
        nodes: &[i64],
        positions: &[Option<Point>],
        centre: Option<Point>,
        tag: Tags,
    ) -> Result<(), String> {
        let Some(highway) = tag(HIGHWAY) else {
            let is_building = tag("building").map_or(centre.is_some() && nodes.is_empty(), |sort| sort != "no");
            if is_building {
                match centre.or(positions.iter().find_map(|position| *position)) {
                    Some(position) => self.building_centres.extend(self.fixed(position)),
                    None => self.building_nodes.extend(nodes.first()),
                }
            }
            return too_many(self.building_centres.len() + self.building_nodes.len(), MAX_REFERENCES);
        };
        let class = StreetClass::of_way(highway, tag);
        if class == StreetClass::Closed {
            return Ok(());
        }
        let start = self.references.len();
        if nodes.is_empty() {
            self.references.extend(positions.iter().map(|position| position.map_or(0, id_by_position)));
        }
        self.references.extend(nodes);
        for (at, position) in positions.iter().enumerate().take(self.references.len() - start) {
            position.map_or(Ok(()), |position| self.add_position(self.references[start + at], position))?;
        }
        let name = ["name", "ref"].into_iter().find_map(|key| shortened(tag(key)?));
        self.ways.push(Way { id, class, highway: highway.into(), name, nodes: start..self.references.len() });
        too_many(self.references.len(), MAX_REFERENCES).and(too_many(self.ways.len(), MAX_WAYS))
    }

    /// Once all files are in. They may overlap.
    pub fn sort(&mut self) {
        self.positions.sort_unstable_by_key(|&(id, _)| id);
        self.ways.sort_by_key(|way| way.id);
        self.ways.dedup_by_key(|way| way.id);
        self.places.sort_by(|a, b| (a.rank, &a.name).cmp(&(b.rank, &b.name)));
        self.places.dedup_by(|a, b| (&a.name, a.position) == (&b.name, b.position));
    }

    pub(super) fn position_of(&self, node: i64) -> Option<Point> {
        let index = self.positions.binary_search_by_key(&node, |&(id, _)| id).ok()?;
        Some(degrees_of(self.positions[index].1))
    }

    /// One point of each.
    pub fn buildings(&self) -> Vec<Point> {
        let by_node = self.building_nodes.iter().filter_map(|&node| self.position_of(node));
        self.building_centres.iter().copied().map(degrees_of).chain(by_node).collect()
    }

    pub fn is_clipped(&self) -> bool {
        self.around.is_some()
    }

    /// The largest first.
    pub fn places(&self) -> &[Place] {
        &self.places
    }
}

fn degrees_of(fixed: Fixed) -> Point {
    fixed.map(|steps| f64::from(steps) / STEPS_PER_DEGREE)
}

/// Far from any real id.
fn id_by_position(position: Point) -> i64 {
    let [x, y] = position.map(|axis| (axis * STEPS_PER_DEGREE).round() as i32);
    i64::from(y).wrapping_add(1 << 30) << 32 | i64::from(x.cast_unsigned())
}
