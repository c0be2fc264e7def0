//! The largest towns of a country or of a view. A town is a city with its suburbs.

use super::gazetteer::{City, Country};
use super::{Gazetteer, Outlines};
use crate::error::{Error, Result, quoted};
use crate::graph::{Partition, descending};
use crate::network::geometry::Point;
use crate::network::projection::unproject;
use crate::network::{Coordinates, Node};

/// Towns belong together if they share a piece of land, or lie within this many km.
const WIDEST_GAP: f64 = 600.0;
/// Only the largest towns bridge such gaps, or a chain of islets would reach any territory.
const MIN_CONSIDERED: usize = 60;
/// A far-off group with less than this share of the people is left out.
const MIN_SHARE: f64 = 0.1;
/// Towns that would share a dot on the map are one too: those closer than this share of the whole, among
/// 15 towns, and within this many km.
const MIN_APART: (f64, f64) = (0.02, 75.0);

struct Town<'a> {
    city: &'a City,
    population: f64,
}

impl Gazetteer {
    /// At most `count`, weighted by population. The capital is always among them, if only as part of a larger town.
    pub fn towns_of(&self, code: &str, count: usize, outlines: &Outlines) -> Result<Vec<Node>> {
        let country = self.countries.iter().find(|country| country.code == code);
        let country = country.ok_or_else(|| Error::new("country", format!("{} is not in the atlas", quoted(code))))?;
        let considered = largest(towns_in(country, |_| true), MIN_CONSIDERED.max(2 * count));
        let mut towns = without_far_off(considered, outlines);
        if towns.len() < 2 {
            // A city state has only its suburbs to join, and a few islets only each other.
            towns = country.cities.iter().map(|city| Town { city, population: city.population }).collect();
        }
        let mut towns = largest_apart(towns, count);
        if let Some(capital) = capital_of(country).filter(|capital| !is_among(capital, &towns)) {
            towns.truncate(count.saturating_sub(1));
            towns.extend((count > 0).then_some(capital));
        }
        Ok(nodes(towns))
    }

    /// The same between two corners of the flat map.
    pub fn towns_between(&self, [low, high]: [Point; 2], count: usize) -> Vec<Node> {
        let latitudes = unproject(low)[1]..=unproject(high)[1];
        let is_inside = |[x, y]: Point| latitudes.contains(&y) && (x - low[0]).rem_euclid(360.0) <= high[0] - low[0];
        nodes(largest_apart(self.countries.iter().flat_map(|country| towns_in(country, is_inside)).collect(), count))
    }
}

fn capital_of(country: &Country) -> Option<Town<'_>> {
    let centre = country.centres()[country.cities.iter().position(|city| city.is_capital)?];
    Some(Town { city: &country.cities[centre], population: country.population_of(centre, |_| false) })
}

/// Also where it has been taken into a town that would share its dot.
fn is_among(town: &Town, towns: &[Town]) -> bool {
    let apart = min_apart(towns, towns.len());
    towns.iter().any(|other| other.city.is_within(apart, town.city.position))
}

/// In km, among the first `count` of the towns.
fn min_apart(towns: &[Town], count: usize) -> f64 {
    let first = &towns[..count.min(towns.len())];
    let apart = |a: &Town, b: &Town| Coordinates::Lonlat.distance(a.city.position, b.city.position);
    let extent = first.iter().flat_map(|a| first.iter().map(|b| apart(a, b))).fold(0.0, f64::max);
    (MIN_APART.0 * extent * (15.0 / count.max(15) as f64).sqrt()).min(MIN_APART.1)
}

fn towns_in(country: &Country, is_wanted: impl Fn(Point) -> bool) -> Vec<Town<'_>> {
    let wanted = country.cities.iter().enumerate().filter(|(_, city)| is_wanted(city.position));
    let centres = wanted.filter(|&(index, _)| country.centres()[index] == index);
    centres.map(|(index, city)| Town { city, population: country.population_of(index, |_| false) }).collect()
}

fn largest(mut towns: Vec<Town<'_>>, count: usize) -> Vec<Town<'_>> {
    towns.sort_by_cached_key(|town| descending(town.population));
    towns.truncate(count);
    towns
}

fn largest_apart(towns: Vec<Town<'_>>, count: usize) -> Vec<Town<'_>> {
    let towns = largest(towns, 4 * count);
    let least = min_apart(&towns, count);
    let mut kept: Vec<Town> = Vec::new();
    for town in towns {
        match kept.iter_mut().find(|larger| larger.city.is_within(least, town.city.position)) {
            Some(larger) => larger.population += town.population,
            None => kept.push(town),
        }
    }
    largest(kept, count)
}

fn without_far_off<'a>(towns: Vec<Town<'a>>, outlines: &Outlines) -> Vec<Town<'a>> {
    let pieces: Vec<Option<usize>> = towns.iter().map(|town| piece_near(town.city.position, outlines)).collect();
    let mut groups = Partition::new(towns.len(), towns.len());
    for (a, b) in (0..towns.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let is_near = || a < MIN_CONSIDERED && towns[a].city.is_within(WIDEST_GAP, towns[b].city.position);
        let may_bridge = b < MIN_CONSIDERED || groups.find(b) == b;
        if (pieces[a].is_some() && pieces[a] == pieces[b]) || (may_bridge && is_near()) {
            groups.join(a, b);
        }
    }
    let mut people = vec![0.0; towns.len()];
    towns.iter().enumerate().for_each(|(index, town)| people[groups.find(index)] += town.population);
    let least = MIN_SHARE * people.iter().sum::<f64>();
    let kept = towns.into_iter().enumerate().filter(|(index, _)| people[groups.find(*index)] >= least);
    kept.map(|(_, town)| town).collect()
}

/// A port may lie just off the outlines.
fn piece_near([x, y]: Point, outlines: &Outlines) -> Option<usize> {
    let around = [[0.0, 0.0], [0.1, 0.0], [-0.1, 0.0], [0.0, 0.1], [0.0, -0.1]];
    around.into_iter().find_map(|[east, north]| outlines.piece_at([x + east, y + north]))
}

fn nodes(towns: Vec<Town<'_>>) -> Vec<Node> {
    let mut nodes = Vec::new();
    for Town { city, population } in towns {
        nodes.push(city.node(&city.names[0], Some(population), &nodes));
    }
    nodes
}
