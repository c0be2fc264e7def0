//! Which places are neighbours: the Delaunay triangulation, and the short cuts across it.

use std::collections::{BTreeSet, HashMap};

use crate::graph::{ascending, descending};
use crate::network::Coordinates;
use crate::network::geometry::Point;

/// A link across two triangles is only proposed if every way round it is this much longer.
const MIN_DETOUR: f64 = 1.01;

pub fn ordered<T: Ord + Copy>(a: T, b: T) -> (T, T) {
    (a.min(b), a.max(b))
}

/// As indices into `placed`.
pub fn triangles(placed: &[(usize, Point)]) -> Vec<[usize; 3]> {
    mesh_of(&in_unit_square(placed)).triangles.as_chunks().0.to_vec()
}

pub fn nearby(placed: &[(usize, Point)]) -> BTreeSet<(usize, usize)> {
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

fn mesh_of(points: &[Point]) -> delaunator::Triangulation {
    delaunator::triangulate(&points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect::<Vec<_>>())
}

fn triangulate(points: &[Point]) -> BTreeSet<(usize, usize)> {
    let mesh = mesh_of(points);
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
        detours.into_iter().filter(|(pair, detour)| *detour > MIN_DETOUR && !pairs.contains(pair)).collect();
    // Optima use short links that save much, and hardly ever long ones.
    let worth = |&((a, b), detour): &((usize, usize), f64)| (detour - 1.0) / apart(a, b).powi(2);
    worthwhile.sort_by_cached_key(|&((a, b), _)| ascending((a * points.len() + b) as f64));
    worthwhile.sort_by_cached_key(|pair| descending(worth(pair)));
    worthwhile.into_iter().take(points.len()).map(|(pair, _)| pair).collect()
}
