//! Which places are neighbours: the Delaunay triangulation, and the short cuts across it.

use crate::network::Coordinates;
use crate::network::geometry::Point;

/// A link across two triangles is only proposed if every way round it is this much longer.
const MIN_DETOUR: f64 = 1.01;

/// Two indices, the lower first.
type Pair = (usize, usize);

pub fn ordered<T: Ord + Copy>(a: T, b: T) -> (T, T) {
    (a.min(b), a.max(b))
}

pub fn triangles(points: &[Point]) -> Vec<[usize; 3]> {
    mesh_of(&in_unit_square(points)).triangles.as_chunks().0.to_vec()
}

/// The sides of the triangles, in ascending order.
pub fn neighbours(points: &[Point]) -> Vec<Pair> {
    triangulate(&in_unit_square(points))
}

/// With the short cuts.
pub fn nearby(points: &[Point]) -> Vec<Pair> {
    let points = in_unit_square(points);
    let mut pairs = triangulate(&points);
    pairs.extend(short_cuts(&points, &pairs));
    sort(&mut pairs);
    pairs
}

/// As whole numbers, which take one comparison.
fn sort(pairs: &mut [Pair]) {
    pairs.sort_unstable_by_key(|&(a, b)| (a as u64) << 32 | b as u64);
}

/// The triangulation has fixed tolerances, so it gets positions of one scale.
fn in_unit_square(points: &[Point]) -> Vec<Point> {
    let origin = points.first().copied().unwrap_or_default();
    let span = points.iter().map(|&at| Coordinates::Plane.distance(origin, at)).fold(f64::MIN_POSITIVE, f64::max);
    points.iter().map(|at| [(at[0] - origin[0]) / span, (at[1] - origin[1]) / span]).collect()
}

fn mesh_of(points: &[Point]) -> delaunator::Triangulation {
    delaunator::triangulate(&points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect::<Vec<_>>())
}

fn triangulate(points: &[Point]) -> Vec<Pair> {
    let mesh = mesh_of(points);
    // A side has two half-edges, unless it is on the hull, where the opposite one is the largest number.
    let half_edges = (0..mesh.halfedges.len()).filter(|&half| half < mesh.halfedges[half]);
    let sides = half_edges.map(|half| ordered(mesh.triangles[half], mesh.triangles[delaunator::next_halfedge(half)]));
    // Points on one line make no triangle, and the hull lists them in order.
    let mut pairs: Vec<Pair> = sides.chain(mesh.hull.windows(2).map(|side| ordered(side[0], side[1]))).collect();
    // A point on top of another is left out of the mesh, and is tied to the nearest that is in.
    let mut is_meshed = vec![false; points.len()];
    mesh.triangles.iter().chain(&mesh.hull).for_each(|&point| is_meshed[point] = true);
    for point in 0..points.len() {
        if !is_meshed[point] {
            let away = |other: usize| Coordinates::Plane.distance(points[point], points[other]);
            let nearest =
                (0..points.len()).filter(|&other| is_meshed[other]).min_by(|&a, &b| away(a).total_cmp(&away(b)));
            pairs.extend(nearest.map(|near| ordered(point, near)));
            is_meshed[point] = true;
        }
    }
    sort(&mut pairs);
    pairs.dedup();
    pairs
}

/// Pairs two links apart whose best way round is a real detour: the most promising, as many as there are nodes.
fn short_cuts(points: &[Point], pairs: &[Pair]) -> Vec<Pair> {
    let apart = |a: usize, b: usize| Coordinates::Plane.distance(points[a], points[b]);
    let mut neighbours = vec![Vec::new(); points.len()];
    for &(a, b) in pairs {
        let length = apart(a, b);
        neighbours[a].push((b, length));
        neighbours[b].push((a, length));
    }
    let mut worthwhile: Vec<(f64, Pair)> = Vec::new();
    // From the node at hand, the shortest way over two links to each later one.
    let mut way_round = vec![f64::INFINITY; points.len()];
    let mut reached = Vec::new();
    for (a, around) in neighbours.iter().enumerate() {
        for &(middle, first) in around {
            for &(b, second) in neighbours[middle].iter().filter(|&&(b, _)| b > a) {
                if way_round[b].is_infinite() {
                    reached.push(b);
                }
                way_round[b] = way_round[b].min(first + second);
            }
        }
        // A neighbour has its link already.
        around.iter().for_each(|&(b, _)| way_round[b] = f64::INFINITY);
        for b in reached.drain(..) {
            let way = std::mem::replace(&mut way_round[b], f64::INFINITY);
            if way.is_finite() {
                let straight = apart(a, b);
                let detour = way / straight;
                // Optima use short links that save much, and hardly ever long ones.
                worthwhile.extend((detour > MIN_DETOUR).then(|| ((detour - 1.0) / straight.powi(2), (a, b))));
            }
        }
    }
    if worthwhile.len() > points.len() {
        worthwhile.select_nth_unstable_by(points.len(), |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    }
    worthwhile.into_iter().take(points.len()).map(|(_, pair)| pair).collect()
}
