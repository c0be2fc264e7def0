//! Proposes candidate links from the positions of the nodes.

use std::collections::{BTreeSet, HashMap, HashSet};

use serde::Deserialize;

use super::geometry::Point;
use super::lengths::follow_map;
use super::projection::placed_nodes;
use super::{Coordinates, Link, LinkStatus, MAX_LINKS, Network, check_count, graph_of};
use crate::error::Result;

/// A link across two triangles is only proposed if every way round it is this much longer.
const LEAST_DETOUR: f64 = 1.01;

/// Which links [`propose`] offers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Candidates {
    /// The Delaunay triangulation, and the links across two triangles that are real short cuts.
    #[default]
    Nearby,
    /// Every pair.
    All,
    /// Only the user's own links.
    Manual,
}

/// The network with its proposed links brought up to date.
///
/// A proposed link is marked `auto`. Once it has a length, cost, status or data of its own it is the
/// user's, and stays like any other link. Nodes without a position get no proposals. Lengths follow the
/// map as in [`estimate_lengths`](super::estimate_lengths).
///
/// ```
/// # use optnet::{Candidates, Network, Node, propose};
/// let nodes = vec![Node::at("a", 0.0, 0.0), Node::at("b", 4.0, 0.0), Node::at("c", 0.0, 3.0)];
/// assert_eq!(propose(&Network { nodes, ..Network::default() }, Candidates::Nearby)?.links.len(), 3);
/// # Ok::<(), optnet::Error>(())
/// ```
pub fn propose(network: &Network, candidates: Candidates) -> Result<Network> {
    let (graph, _) = graph_of(network)?;
    let placed = placed_nodes(network);
    let pairs = match candidates {
        Candidates::Nearby => nearby(&placed),
        Candidates::All => {
            check_count("links", placed.len() * placed.len().saturating_sub(1) / 2, MAX_LINKS)?;
            placed.iter().enumerate().flat_map(|(i, b)| placed[..i].iter().map(|a| (a.0, b.0))).collect()
        }
        Candidates::Manual => BTreeSet::new(),
    };
    let mut result = network.clone();
    let mut taken = HashSet::new();
    let mut ends = graph.edges.iter().map(|edge| ordered(edge.a, edge.b));
    result.links.retain(|link| {
        ends.next().is_some_and(|pair| (pairs.contains(&pair) || !is_proposal(link)) && taken.insert(pair))
    });
    let kept = result.links.len();
    result.links.extend(pairs.into_iter().filter(|pair| !taken.contains(pair)).map(|(a, b)| proposal(network, a, b)));
    check_count("links", result.links.len(), MAX_LINKS)?;
    follow_map(&mut result, |link| link >= kept);
    Ok(result)
}

fn proposal(network: &Network, a: usize, b: usize) -> Link {
    Link { auto: Some(true), ..Link::between(&network.nodes[a].id, &network.nodes[b].id) }
}

fn is_proposal(link: &Link) -> bool {
    link.auto == Some(true) && !link.has_own_values() && link.status.unwrap_or_default() == LinkStatus::Candidate
}

fn ordered(a: usize, b: usize) -> (usize, usize) {
    (a.min(b), a.max(b))
}

fn nearby(placed: &[(usize, Point)]) -> BTreeSet<(usize, usize)> {
    let points = in_unit_square(placed);
    let mut pairs = triangulate(&points);
    pairs.extend(short_cuts(&points, &pairs));
    pairs.into_iter().map(|(a, b)| (placed[a].0, placed[b].0)).collect()
}

/// The triangulation has fixed tolerances, so it gets positions of one scale.
fn in_unit_square(placed: &[(usize, Point)]) -> Vec<Point> {
    let origin = placed.first().map_or([0.0; 2], |first| first.1);
    let span = placed.iter().map(|&(_, at)| Coordinates::Plane.distance(origin, at)).fold(f64::MIN_POSITIVE, f64::max);
    placed.iter().map(|(_, at)| [(at[0] - origin[0]) / span, (at[1] - origin[1]) / span]).collect()
}

fn triangulate(points: &[Point]) -> BTreeSet<(usize, usize)> {
    let sites: Vec<_> = points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect();
    let mesh = delaunator::triangulate(&sites);
    let sides = mesh.triangles.chunks(3).flat_map(|t| [ordered(t[0], t[1]), ordered(t[1], t[2]), ordered(t[2], t[0])]);
    // Points on one line make no triangle, and the hull lists them in order.
    let mut pairs: BTreeSet<_> = sides.chain(mesh.hull.windows(2).map(|side| ordered(side[0], side[1]))).collect();
    // A point on top of another is left out of the mesh, and is tied to the nearest that is in.
    let mut meshed: Vec<usize> =
        mesh.triangles.iter().chain(&mesh.hull).copied().collect::<BTreeSet<_>>().into_iter().collect();
    for point in 0..points.len() {
        if let Err(place) = meshed.binary_search(&point) {
            let away = |other: usize| Coordinates::Plane.distance(points[point], points[other]);
            pairs
                .extend(meshed.iter().min_by(|&&a, &&b| away(a).total_cmp(&away(b))).map(|&near| ordered(point, near)));
            meshed.insert(place, point);
        }
    }
    pairs
}

/// Pairs two links apart whose best way round is a real detour, the most promising first, as many as there are nodes.
fn short_cuts(points: &[Point], pairs: &BTreeSet<(usize, usize)>) -> Vec<(usize, usize)> {
    let apart = |a: usize, b: usize| Coordinates::Plane.distance(points[a], points[b]);
    let mut neighbours = vec![Vec::new(); points.len()];
    for &(a, b) in pairs {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let mut detours = HashMap::new();
    for (middle, around) in neighbours.iter().enumerate() {
        for (a, b) in around.iter().enumerate().flat_map(|(i, &a)| around[..i].iter().map(move |&b| ordered(a, b))) {
            let detour = (apart(a, middle) + apart(middle, b)) / apart(a, b);
            detours.entry((a, b)).and_modify(|least: &mut f64| *least = least.min(detour)).or_insert(detour);
        }
    }
    let mut worthwhile: Vec<_> =
        detours.into_iter().filter(|(pair, detour)| *detour > LEAST_DETOUR && !pairs.contains(pair)).collect();
    // Optima use short links that save much, and hardly ever long ones.
    let worth = |&((a, b), detour): &((usize, usize), f64)| (detour - 1.0) / apart(a, b).powi(2);
    worthwhile.sort_by(|a, b| worth(b).total_cmp(&worth(a)).then(a.0.cmp(&b.0)));
    worthwhile.into_iter().take(points.len()).map(|(pair, _)| pair).collect()
}
