//! Random networks for pencil work. Links to homework hold only the seed, so what a seed gives must never change.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::generate::any_seed;
use crate::document::Candidates;
use crate::error::Result;
use crate::network::{Link, MAX_LINKS, MAX_TOWNS, Network, Node, check_count};

/// Each node is the farthest from the others of so many draws.
const DRAWS: usize = 6;
/// A link is left out if the way by a third node is less than so many times as long, as it would be hard to tell apart.
const LEAST_DETOUR: f64 = 1.15;

type Point = [f64; 2];

fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

/// From left to right, with neighbours about 10 apart.
fn spread_out(count: usize, seed: u64) -> Vec<Point> {
    let (mut random, mut points) = (Pcg32::seed_from_u64(seed), Vec::new());
    let extent = [11.0, 8.0].map(|side| (side * (count as f64).sqrt()) as u32);
    while points.len() < count {
        let room = |point: &Point| points.iter().map(|&other| distance(*point, other)).fold(f64::INFINITY, f64::min);
        let draws = [(); DRAWS].map(|()| extent.map(|side| f64::from(random.random_range(0..=side))));
        points.extend(draws.into_iter().max_by(|a, b| room(a).total_cmp(&room(b))).filter(|best| room(best) > 0.0));
    }
    points.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    points
}

/// That holds for every link of a shortest spanning tree.
fn stands_clear(points: &[Point], a: usize, b: usize) -> bool {
    let length = distance(points[a], points[b]);
    let is_on_the_way = |&third: &Point| {
        let legs = [a, b].map(|end| distance(points[end], third));
        legs[0].max(legs[1]) < length && legs[0] + legs[1] < LEAST_DETOUR * length
    };
    !points[a..].iter().chain(&points[..a]).any(is_on_the_way)
}

/// [`random_network`](crate::random_network) for pencil work: lengths are small whole numbers, no link runs close by a
/// third node, and up to 26 nodes are named by letters.
///
/// ```
/// # use optnet::{Candidates, random_network_with_whole_lengths};
/// let network = random_network_with_whole_lengths(6, Candidates::Nearby, Some(7))?;
/// assert!(network.links.iter().all(|link| link.length.is_some_and(|length| length.fract() == 0.0)));
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn random_network_with_whole_lengths(nodes: usize, candidates: Candidates, seed: Option<u64>) -> Result<Network> {
    check_count("towns", nodes, MAX_TOWNS)?;
    let seed = seed.unwrap_or_else(any_seed);
    let points = spread_out(nodes, seed);
    let pairs = (0..nodes).flat_map(|a| (a + 1..nodes).map(move |b| (a, b))).filter(|&(a, b)| match candidates {
        Candidates::Nearby => stands_clear(&points, a, b),
        Candidates::All => true,
        Candidates::Manual => false,
    });
    let pairs: Vec<_> = pairs.collect();
    check_count("links", pairs.len(), MAX_LINKS)?;
    let name = |at: usize| if nodes <= 26 { char::from(b'A' + at as u8).to_string() } else { (at + 1).to_string() };
    let link = |(a, b): (usize, usize)| Link {
        length: Some(distance(points[a], points[b]).round()),
        ..Link::between(name(a), name(b))
    };
    Ok(Network {
        nodes: points.iter().enumerate().map(|(at, &[x, y])| Node::at(name(at), x, y)).collect(),
        links: pairs.into_iter().map(link).collect(),
        ..Network::named(format!("Random network {seed}"))
    })
}
