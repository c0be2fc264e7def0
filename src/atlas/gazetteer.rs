//! The cities of each country, and which are suburbs of which.

use std::cell::OnceCell;

use super::packed::Reader;
use crate::error::Result;
use crate::network::geometry::Point;
use crate::network::{Coordinates, Node};

/// The suburbs of a city of a million lie within this many km. The reach grows with the cube root of its people.
const REACH_OF_A_MILLION: f64 = 22.0;
/// Past a million, it reaches this much further for places of less than this share of its size.
const SPRAWL: (f64, f64) = (1.6, 0.2);
const KM_PER_DEGREE: f64 = 111.0;

pub(super) struct City {
    /// The usual one first.
    pub names: Vec<String>,
    /// The letters of its state or province, in the few countries where people write those.
    pub region: String,
    pub position: Point,
    pub population: f64,
    /// Whether its people count in a larger city's already, as Brooklyn's do.
    pub is_district: bool,
    pub is_capital: bool,
}

pub(super) struct Country {
    /// Of ISO 3166.
    pub code: String,
    /// The usual one first.
    pub names: Vec<String>,
    /// Each state's letters, and then its names.
    pub regions: Vec<Vec<String>>,
    /// The most important first.
    pub cities: Vec<City>,
    pub centres: OnceCell<Vec<usize>>,
}

pub struct Gazetteer {
    pub(super) countries: Vec<Country>,
}

impl Gazetteer {
    pub fn unpack(packed: &[u8]) -> Result<Self> {
        Reader::read(packed, |reader| {
            // The words are apart from the numbers, as they deflate better so.
            let words = reader.text()?;
            let mut lines = words.lines().map(|line| line.split_once('\t').unwrap_or((line, "")));
            let names = |list: &str| list.split('|').map(str::to_owned).collect();
            let countries = reader.list(|reader| {
                let ((country, rest), mut population) = (lines.next()?, 0);
                let mut rest = rest.split('\t');
                let (code, regions) = (rest.next()?, rest.map(names).collect());
                let cities = reader.list(|reader| {
                    let (city, region) = lines.next()?;
                    population -= reader.number()?;
                    Some(City {
                        names: names(city.trim_start_matches(['*', '!'])),
                        region: region.to_owned(),
                        position: reader.point()?,
                        population: population as f64 * 100.0,
                        is_district: city.starts_with('*'),
                        is_capital: city.starts_with('!'),
                    })
                })?;
                Some(Country {
                    code: code.to_owned(),
                    names: names(country),
                    regions,
                    cities,
                    centres: OnceCell::new(),
                })
            });
            Some(Self { countries: countries? })
        })
    }

    /// The code and name of each that has two places to join.
    pub fn countries(&self) -> Vec<(&str, &str)> {
        let joinable = self.countries.iter().filter(|country| country.cities.len() > 1);
        joinable.map(|country| (country.code.as_str(), country.names[0].as_str())).collect()
    }
}

impl Country {
    /// For each city, the one that it is a suburb of, or else itself. That is the first that reaches it.
    pub fn centres(&self) -> &[usize] {
        self.centres.get_or_init(|| {
            let reaches: Vec<f64> =
                self.cities.iter().map(|city| REACH_OF_A_MILLION * libm::cbrt(city.population / 1e6)).collect();
            let takes_in = |centre: usize, suburb: usize| {
                let [city, other] = [centre, suburb].map(|index| &self.cities[index]);
                let sprawls = city.population > 1e6 && other.population < SPRAWL.1 * city.population;
                city.is_within(
                    reaches[centre].max(reaches[suburb]) * if sprawls { SPRAWL.0 } else { 1.0 },
                    other.position,
                )
            };
            let mut centres = Vec::new();
            for city in 0..self.cities.len() {
                centres.push((0..city).find(|&other| centres[other] == other && takes_in(other, city)).unwrap_or(city));
            }
            centres
        })
    }

    /// A city's people, with those of its suburbs but the ones that are to stand `apart`.
    pub fn population_of(&self, centre: usize, apart: impl Fn(usize) -> bool) -> f64 {
        let is_suburb =
            |&city: &usize| self.centres()[city] == centre && !self.cities[city].is_district && !apart(city);
        let suburbs = (centre + 1..self.cities.len()).filter(is_suburb);
        suburbs.chain([centre]).map(|city| self.cities[city].population).sum()
    }
}

impl City {
    pub fn is_within(&self, km: f64, position: Point) -> bool {
        (self.position[1] - position[1]).abs() * KM_PER_DEGREE <= km
            && Coordinates::Lonlat.distance(self.position, position) <= km
    }

    /// Its id is the name, with a number if one of the `others` has that already.
    pub fn node(&self, name: &str, weight: Option<f64>, others: &[Node]) -> Node {
        let mut ids =
            std::iter::once(name.to_owned()).chain((2..=others.len() + 1).map(|number| format!("{name} ({number})")));
        let id = ids.find(|id| others.iter().all(|other| other.id != *id)).unwrap_or_default();
        Node { weight, ..Node::at(id, self.position[0], self.position[1]) }
    }
}
