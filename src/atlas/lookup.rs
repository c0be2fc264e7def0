//! Finds cities by name.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Gazetteer;
use super::gazetteer::{City, Country};
use super::names::{area_of, loosened, parts_of};
use crate::formats::spelling::folded;
use crate::graph::{descending, median};
use crate::network::geometry::Point;
use crate::network::geometry::significant;
use crate::network::{Coordinates, Node};

/// A node within this many km of a city is that city.
pub(super) const SAME_PLACE: f64 = 1.5;
/// Of two cities with one name, the nearer to the others is more likely meant. Below this many km, all are near.
const NEAR: f64 = 200.0;
/// How many of the others are asked.
const MAX_OTHER_PLACES: usize = 30;
/// A namesake with less than this share of the people is not worth a remark.
const MIN_RIVAL: f64 = 0.02;
const MAX_SUGGESTIONS: usize = 5;

/// What became of each name of a list.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct FoundPlaces {
    pub nodes: Vec<Node>,
    pub unknown: Vec<String>,
    /// Those that are among the nodes already, or earlier in the list.
    pub repeated: Vec<String>,
    /// The name, the city that was taken, and the others that it could mean.
    pub ambiguous: Vec<(String, String, Vec<String>)>,
    /// Each new suburb of a city that is among the nodes, with that city.
    pub suburbs: Vec<(String, String)>,
}

/// One name of one city.
struct Entry<'a> {
    country: &'a Country,
    index: usize,
    name: &'a str,
    folded: String,
    loosened: String,
}

impl Entry<'_> {
    fn city(&self) -> &City {
        &self.country.cities[self.index]
    }

    fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self.city(), other.city())
    }

    /// In a form that finds it again.
    fn full_name(&self) -> String {
        let parts = [self.name, &self.city().region, &self.country.names[0]];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    }

    fn lies_in(&self, area: &str) -> bool {
        let region = self.country.regions.iter().find(|names| names[0] == self.city().region);
        let mut names = self.country.names.iter().chain([&self.country.code]).chain(region.into_iter().flatten());
        names.any(|name| area_of(name) == area)
    }

    /// `others` has, for each of the other places, where it may be.
    fn likelihood(&self, others: &[Vec<Point>]) -> f64 {
        let apart = |&at: &Point| Coordinates::Lonlat.distance(self.city().position, at);
        let distances = others.iter().map(|other| other.iter().map(apart).fold(f64::INFINITY, f64::min));
        self.city().population / (NEAR + distances.sum::<f64>() / others.len().max(1) as f64).powi(2)
    }
}

/// Every name of every city.
struct Index<'a>(Vec<Entry<'a>>);

impl<'a> Index<'a> {
    fn new(gazetteer: &'a Gazetteer) -> Self {
        let mut entries = Vec::new();
        for country in &gazetteer.countries {
            for (index, city) in country.cities.iter().enumerate() {
                entries.extend(city.names.iter().map(|name| {
                    let folded = folded(name);
                    Entry { country, index, name, loosened: loosened(&folded), folded }
                }));
            }
        }
        Self(entries)
    }

    /// The cities that a line such as "Valencia" or "Valencia, Spain" may mean, the largest first. The first
    /// words of a name count if no name fits whole, as "Frankfurt" does.
    fn meanings(&self, line: &str) -> Vec<&Entry<'a>> {
        let parts = parts_of(line);
        let (name, areas) = (folded(parts[0]), parts[1..].iter().map(|area| area_of(area)));
        let (loose, start, areas) = (loosened(&name), format!("{name} "), areas.collect::<Vec<_>>());
        let fitting = |fits: &dyn Fn(&Entry) -> bool| -> Vec<&Entry<'a>> {
            self.0.iter().filter(|entry| fits(entry) && areas.iter().all(|area| entry.lies_in(area))).collect()
        };
        let mut found = fitting(&|entry| entry.loosened == loose);
        if found.is_empty() && name.len() > 4 {
            found = fitting(&|entry| entry.folded.starts_with(&start));
        }
        found.sort_by_cached_key(|entry| descending(entry.city().population));
        found.dedup_by(|a, b| a.is(b));
        found
    }

    fn is_area(&self, part: &str) -> bool {
        let countries = self.0.iter().filter(|entry| entry.index == 0).map(|entry| entry.country);
        let mut names = countries
            .flat_map(|country| country.names.iter().chain([&country.code]).chain(country.regions.iter().flatten()));
        let area = area_of(part);
        names.any(|name| area_of(name) == area)
    }

    /// A line may hold several cities. Lines of two each are left alone, as they are more likely links.
    fn split(&self, lines: &[String]) -> Vec<String> {
        let is_link = |line: &String| self.cities_on(line, false).len() == 2;
        if lines.len() > 1 && lines.iter().all(is_link) {
            return lines.to_vec();
        }
        lines.iter().flat_map(|line| self.cities_on(line, lines.len() == 1)).collect()
    }

    /// A part that says where the city before it is stays with that. In a list, so does a second part that is no city.
    fn cities_on(&self, line: &str, is_only_line: bool) -> Vec<String> {
        let parts: Vec<&str> = parts_of(line).into_iter().filter(|part| !part.is_empty()).collect();
        let mut cities: Vec<String> = Vec::new();
        for &part in &parts {
            let qualifies = |city: &&mut String| {
                let may_be_province = (parts.len() == 2 && !is_only_line) || part.len() <= 3;
                let is_abbreviation =
                    part.len() <= 3 && part.chars().all(char::is_uppercase) && city.chars().any(char::is_lowercase);
                is_abbreviation
                    || !self.meanings(&format!("{city}, {part}")).is_empty()
                    || (self.meanings(part).is_empty() && (may_be_province || self.is_area(part)))
            };
            match cities.last_mut().filter(qualifies) {
                Some(city) => *city = format!("{city}, {part}"),
                None => cities.push(part.to_owned()),
            }
        }
        cities
    }

    /// The atlas knows few provinces. Where a line's last part is no country and no city, the name alone decides.
    fn meanings_or_guesses(&self, line: &str) -> (Vec<&Entry<'a>>, bool) {
        let (exact, parts) = (self.meanings(line), parts_of(line));
        let is_province = |part: &str| part.len() <= 3 || (!self.is_area(part) && self.meanings(part).is_empty());
        match parts[..] {
            [name, area] if exact.is_empty() && is_province(area) => (self.meanings(name), true),
            _ => (exact, false),
        }
    }
}

impl Gazetteer {
    /// New nodes for the cities on these lines, weighted by population in the unit of the `present` ones.
    pub fn find(&self, lines: &[String], present: &[Node]) -> FoundPlaces {
        let index = Index::new(self);
        self.find_each(&index, &index.split(lines), present)
    }

    fn find_each(&self, index: &Index, lines: &[String], present: &[Node]) -> FoundPlaces {
        let (meanings, are_guesses): (Vec<Vec<&Entry>>, Vec<bool>) =
            lines.iter().map(|line| index.meanings_or_guesses(line)).unzip();
        let mut found = FoundPlaces::default();
        let mut taken: Vec<&Entry> = Vec::new();
        let at_home: Vec<&Country> =
            present.iter().take(MAX_OTHER_PLACES).filter_map(|node| Some(self.city_at(node)?.0)).collect();
        for (at, (line, own)) in lines.iter().zip(&meanings).enumerate() {
            let others = meanings.iter().enumerate().filter(|&(other, meant)| other != at && !meant.is_empty());
            let listed = others.map(|(_, meant)| meant.iter().map(|entry| entry.city().position).collect());
            let others: Vec<Vec<Point>> = spots_of(present).chain(listed).take(MAX_OTHER_PLACES).collect();
            let Some(&entry) = own.iter().max_by(|a, b| a.likelihood(&others).total_cmp(&b.likelihood(&others))) else {
                found.unknown.push(line.clone());
                continue;
            };
            let is_present = present.iter().filter_map(Node::position).any(|at| entry.city().is_within(SAME_PLACE, at));
            if is_present || taken.iter().any(|other| other.is(entry)) {
                found.repeated.push(line.clone());
                continue;
            }
            let rivals = own.iter().filter(|other| other.city().population >= MIN_RIVAL * entry.city().population);
            let rest: Vec<String> =
                rivals.map(|other| other.full_name()).filter(|name| *name != entry.full_name()).collect();
            // The one that was meant may be too small for the atlas.
            let is_abroad = !at_home.is_empty()
                && parts_of(line).len() == 1
                && !at_home.iter().any(|&home| std::ptr::eq(home, entry.country));
            found.ambiguous.extend(
                (are_guesses[at] || is_abroad || !rest.is_empty()).then(|| (line.clone(), entry.full_name(), rest)),
            );
            let centre = &entry.country.cities[entry.country.centres()[entry.index]];
            let is_there = |node: &&Node| node.position().is_some_and(|at| centre.is_within(SAME_PLACE, at));
            found
                .suburbs
                .extend(present.iter().find(is_there).map(|city| (entry.name.to_owned(), city.name().to_owned())));
            taken.push(entry);
        }
        let (unit, mut nodes) = (self.weight_of_a_person(present), present.to_vec());
        for entry in &taken {
            let is_taken = |city: usize| {
                taken.iter().any(|other| std::ptr::eq(other.city(), &raw const entry.country.cities[city]))
            };
            let weight = unit.map(|unit| significant(unit * entry.country.population_of(entry.index, is_taken), 9));
            nodes.push(entry.city().node(entry.name, weight, &nodes));
        }
        FoundPlaces { nodes: nodes.split_off(present.len()), ..found }
    }

    /// Gives those of `nodes` that have no position the one of their city, and its weight if they have none.
    pub(super) fn locate(
        &self,
        mut nodes: Vec<&mut Node>,
        regions: &BTreeMap<String, String>,
        present: &[Node],
    ) -> FoundPlaces {
        nodes.retain(|node| node.position().is_none());
        if nodes.is_empty() {
            return FoundPlaces::default();
        }
        let index = Index::new(self);
        let full_name = |node: &Node| match regions.get(&node.id) {
            // Namesakes have been numbered.
            Some(region) => format!("{}, {region}", node.name().split(" (").next().unwrap_or_default()),
            None => node.name().to_owned(),
        };
        let names: Vec<String> = nodes.iter().map(|node| full_name(node)).collect();
        let mut found = self.find_each(&index, &names, present);
        let mut cities = std::mem::take(&mut found.nodes).into_iter();
        for (node, name) in nodes.into_iter().zip(names).filter(|(_, name)| !found.unknown.contains(name)) {
            let is_there = found.repeated.contains(&name);
            let city = if is_there { self.find_each(&index, &[name], &[]).nodes.pop() } else { cities.next() };
            if let Some(city) = city {
                (node.x, node.y, node.weight) = (city.x, city.y, node.weight.or(city.weight.filter(|_| !is_there)));
            }
        }
        FoundPlaces { repeated: Vec::new(), ..found }
    }

    /// Full names that start as `typed` does, the likeliest first.
    pub fn suggest(&self, typed: &str, present: &[Node]) -> Vec<String> {
        let (index, start) = (Index::new(self), folded(typed));
        let others: Vec<Vec<Point>> = spots_of(present).take(MAX_OTHER_PLACES).collect();
        let whole = index.meanings(typed).into_iter().map(|entry| (true, entry));
        let begun = index.0.iter().filter(|entry| start.len() > 1 && entry.folded.starts_with(&start));
        let ranked = whole.chain(begun.map(|entry| (false, entry)));
        let mut ranked: Vec<_> = ranked.map(|(is_whole, entry)| (is_whole, entry.likelihood(&others), entry)).collect();
        ranked.sort_by_cached_key(|entry| descending(entry.1));
        ranked.sort_by_cached_key(|entry| i64::from(!entry.0));
        let mut chosen: Vec<&Entry> = Vec::new();
        for (_, _, entry) in ranked {
            let is_new = |other: &&Entry| !other.is(entry) && other.full_name() != entry.full_name();
            if chosen.len() < MAX_SUGGESTIONS && chosen.iter().all(is_new) {
                chosen.push(entry);
            }
        }
        chosen.into_iter().map(Entry::full_name).collect()
    }

    fn city_at(&self, node: &Node) -> Option<(&Country, usize)> {
        let at = node.position()?;
        let within = |country: &Country| country.cities.iter().position(|city| city.is_within(3.0 * SAME_PLACE, at));
        self.countries.iter().find_map(|country| Some((country, within(country)?)))
    }

    /// Weights may be in thousands, say, which those nodes tell that are cities. `None` if they have no weights.
    fn weight_of_a_person(&self, present: &[Node]) -> Option<f64> {
        if !present.is_empty() && present.iter().all(|node| node.weight.is_none()) {
            return None;
        }
        let ratio = |node: &Node| {
            let (country, city) = self.city_at(node)?;
            Some(node.weight.filter(|&weight| weight > 0.0)? / country.population_of(city, |_| false))
        };
        let ratios = present.iter().take(MAX_OTHER_PLACES).filter_map(ratio).collect();
        Some(median(ratios).map_or(1.0, |ratio| libm::pow(10.0, libm::log10(ratio).round())))
    }
}

fn spots_of(nodes: &[Node]) -> impl Iterator<Item = Vec<Point>> {
    nodes.iter().filter_map(Node::position).map(|at| vec![at])
}
