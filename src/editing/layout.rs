//! Positions for nodes that have none, fitted to the lengths of the links.

use crate::document::{Document, Key, Node, NodeId, Transaction};
use crate::graph::kernels::dot;
use crate::graph::{Adjacency, Dijkstra, Distances, Edge, Graph, Matrix};
use crate::network::geometry::Point;
use crate::network::{Coordinates, MAX_TABLE_NODES};

const LANDMARKS: usize = 30;
/// How often a node is moved to fit its distances to them.
const LANDMARK_ROUNDS: usize = 10;

/// Gives every node a position. Those that are given stay, and so do all lengths.
pub fn place_nodes(document: &mut Transaction) {
    let given: Vec<Option<Point>> = document.nodes().values().map(Node::position).collect();
    let positions = if given.iter().all(Option::is_some) {
        return;
    } else if given.iter().any(Option::is_some) {
        beside_neighbours(&graph_of(document), given, document.coordinates() == Coordinates::Lonlat)
    } else {
        document.update_about(|about| about.coordinates = None);
        let graph = graph_of(document);
        if graph.node_count > MAX_TABLE_NODES { by_landmarks(&graph) } else { fitted_to(&target_distances(&graph)) }
    };
    let nodes: Vec<NodeId> = document.nodes().ids().collect();
    for (node, position) in nodes.into_iter().zip(positions) {
        document.update_node(node, |node| node.set_position(position));
    }
}

/// Every link at its length, with the nodes in the document's order.
pub fn graph_of(document: &Document) -> Graph {
    let indices = document.nodes().indices();
    let edges = document.links().iter().map(|(id, link)| {
        let [a, b] = link.ends.map(|end| indices[end.slot()]);
        Edge { a, b, length: document.length(id) }
    });
    Graph::new(document.nodes().len(), document.nodes().len(), edges.collect())
}

/// A point at `radius` from the origin, in a direction that successive indices never repeat.
fn scattered(index: usize, radius: f64) -> Point {
    const GOLDEN_ANGLE: f64 = 2.399_963;
    let (sine, cosine) = libm::sincos(GOLDEN_ANGLE * index as f64);
    [radius * cosine, radius * sine]
}

/// Puts each unplaced node near the middle of its placed neighbours, or else of all placed nodes.
fn beside_neighbours(graph: &Graph, mut positions: Vec<Option<Point>>, on_globe: bool) -> Vec<Point> {
    let middle_of =
        |points: &[Point]| [0, 1].map(|axis| points.iter().map(|at| at[axis]).sum::<f64>() / points.len() as f64);
    let placed: Vec<Point> = positions.iter().flatten().copied().collect();
    let middle = middle_of(&placed);
    let spread = placed.iter().map(|&at| Coordinates::Plane.distance(at, middle)).fold(0.0, f64::max);
    let spacing = if spread > 0.0 { spread / (placed.len() as f64).sqrt() } else { 1.0 };
    let adjacency = Adjacency::new(graph, &graph.link_set(0..graph.edges.len()));
    let mut queue: Vec<usize> = (0..positions.len()).filter(|&node| positions[node].is_some()).collect();
    let mut unlinked = 0..positions.len();
    for turn in 0..positions.len() {
        let mut unplaced: Vec<usize> =
            queue.get(turn).map_or_else(Vec::new, |&at| adjacency[at].iter().map(|arc| arc.to).collect());
        if turn + 1 >= queue.len() {
            unplaced.extend(unlinked.find(|&node| positions[node].is_none()));
        }
        for node in unplaced {
            if positions[node].is_none() {
                let near: Vec<Point> = adjacency[node].iter().filter_map(|arc| positions[arc.to]).collect();
                let (centre, radius) =
                    if near.is_empty() { (middle, spread + spacing) } else { (middle_of(&near), spacing) };
                let offset = scattered(node, radius);
                let [x, y] = [centre[0] + offset[0], centre[1] + offset[1]];
                positions[node] = Some(if on_globe { [x.clamp(-360.0, 360.0), y.clamp(-90.0, 90.0)] } else { [x, y] });
                queue.push(node);
            }
        }
    }
    positions.into_iter().map(Option::unwrap_or_default).collect()
}

fn fitted_to(targets: &Matrix) -> Vec<Point> {
    let mut positions = classical_scaling(targets);
    relieve_stress(targets, &mut positions);
    positions
}

/// For a network too large for all its distances: a few nodes far apart are laid out, and the rest fitted to them.
fn by_landmarks(graph: &Graph) -> Vec<Point> {
    let (adjacency, size) = (Adjacency::new(graph, &graph.link_set(0..graph.edges.len())), graph.node_count);
    let (mut landmarks, mut distances) = (Vec::new(), Matrix::zeros(LANDMARKS, size));
    let mut nearest = vec![f64::INFINITY; size];
    for row in 0..LANDMARKS {
        // The part with the busiest node comes first, and other parts only once it has its share.
        let remoteness = |node: usize| match nearest[node] {
            _ if row == 0 => adjacency[node].len() as f64,
            f64::INFINITY if row < LANDMARKS / 2 => -1.0,
            distance => distance,
        };
        landmarks.extend((0..size).max_by(|&a, &b| remoteness(a).total_cmp(&remoteness(b))));
        Dijkstra::default().run(&adjacency, landmarks[row], &mut distances[row], |_| {});
        nearest.iter_mut().zip(&distances[row]).for_each(|(nearest, &distance)| *nearest = nearest.min(distance));
    }
    let widest = widest_of((0..LANDMARKS).map(|row| &distances[row]));
    let target = |row: usize, node: usize| distances[row][node].clamp(widest / (4.0 * size as f64), widest * 1.2);
    let mut targets = Matrix::zeros(LANDMARKS, LANDMARKS);
    (0..LANDMARKS).for_each(|b| (0..b).for_each(|a| targets.set_both(a, b, target(a, landmarks[b]))));
    let anchors = fitted_to(&targets);
    let place = |node: usize| {
        let targets: Vec<f64> = (0..LANDMARKS).map(|row| target(row, node)).collect();
        let closest = (0..LANDMARKS).min_by(|&a, &b| targets[a].total_cmp(&targets[b])).unwrap_or_default();
        let offset = scattered(node, targets[closest]);
        let start = [0, 1].map(|axis| anchors[closest][axis] + offset[axis]);
        (0..LANDMARK_ROUNDS).fold(start, |at, _| pulled(at, &anchors, &targets))
    };
    (0..size).map(place).collect()
}

fn widest_of<'a>(rows: impl Iterator<Item = &'a [f64]>) -> f64 {
    let finite = rows.flatten().filter(|distance| distance.is_finite());
    Some(finite.fold(0.0_f64, |a, &b| a.max(b))).filter(|&widest| widest > 1e-100).unwrap_or(100.0)
}

/// Shortest distances, with separate parts set apart and no two nodes on one spot.
fn target_distances(graph: &Graph) -> Matrix {
    let distances = Distances::new(graph, &graph.link_set(0..graph.edges.len()));
    let size = graph.node_count;
    let widest = widest_of((0..size).map(|node| &distances[node]));
    let mut targets = Matrix::zeros(size, size);
    for (a, b) in (0..size).flat_map(|b| (0..b).map(move |a| (a, b))) {
        targets.set_both(a, b, distances[a][b].clamp(widest / (4.0 * size as f64), widest * 1.2));
    }
    targets
}

/// The two main axes of the centred squared distances, by power iteration (Torgerson's scaling).
fn classical_scaling(targets: &Matrix) -> Vec<Point> {
    let size = targets.width();
    let widest = targets[0].iter().fold(1e-100_f64, |a, &b| a.max(b));
    let mut squares = targets.clone();
    (0..size).for_each(|node| squares[node].iter_mut().for_each(|cell| *cell = (*cell / widest) * (*cell / widest)));
    let mut axes: [Vec<f64>; 2] = [0, 1].map(|axis| (0..size).map(|node| scattered(node, 1.0)[axis]).collect());
    let mut spreads = [0.0; 2];
    for axis in 0..2 {
        for _ in 0..30 {
            let mut next: Vec<f64> = (0..size).map(|node| -0.5 * dot(&squares[node], &axes[axis])).collect();
            let mean = next.iter().sum::<f64>() / size as f64;
            let overlap = if axis == 1 { dot(&next, &axes[0]) } else { 0.0 };
            next.iter_mut().zip(&axes[0]).for_each(|(value, first)| *value -= mean + overlap * first);
            spreads[axis] = dot(&next, &next).sqrt().max(1e-12);
            axes[axis] = next.iter().map(|value| value / spreads[axis]).collect();
        }
    }
    // The small offset parts nodes that the two axes cannot tell apart.
    let place =
        |node: usize, axis: usize| (axes[axis][node] * spreads[axis].sqrt() + scattered(node, 1e-3)[axis]) * widest;
    (0..size).map(|node| [place(node, 0), place(node, 1)]).collect()
}

/// Stress majorisation: each node moves to where the others would have it, near ones counting most.
fn relieve_stress(targets: &Matrix, positions: &mut [Point]) {
    let size = positions.len();
    for _ in 0..(40_000_000 / (size * size)).clamp(10, 300) {
        for node in 0..size {
            positions[node] = pulled(positions[node], positions, &targets[node]);
        }
    }
}

/// A target of 0 marks the node itself.
fn pulled(at: Point, others: &[Point], targets: &[f64]) -> Point {
    let (mut sum, mut total) = ([0.0; 2], 0.0);
    for (other, &target) in others.iter().zip(targets).filter(|(_, target)| **target > 0.0) {
        let away = [at[0] - other[0], at[1] - other[1]];
        let stretch = target / (away[0] * away[0] + away[1] * away[1]).sqrt().max(target * 1e-9);
        let weight = 1.0 / (target * target);
        sum = [0, 1].map(|axis| sum[axis] + weight * (other[axis] + away[axis] * stretch));
        total += weight;
    }
    if total > 0.0 { sum.map(|coordinate| coordinate / total) } else { at }
}
