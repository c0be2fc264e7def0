//! The links without which towns fall apart, and the side of each.

use std::ops::Range;

use super::{Adjacency, Graph, LinkSet};

#[derive(Default)]
pub struct Bridges {
    /// The nodes that the first town reaches, depth first.
    pub order: Vec<usize>,
    /// Each node's place in that order, if it has one.
    pub places: Vec<Option<usize>>,
    /// Each bridge, with the places of the nodes beyond it.
    pub list: Vec<(usize, Range<usize>)>,
    adjacency: Adjacency,
}

/// A node on the search's path.
struct Visit {
    node: usize,
    place: usize,
    /// The link that led here.
    link: Option<usize>,
    next_arc: usize,
    /// The earliest place that its subtree has another link to.
    lowest: usize,
}

impl Bridges {
    /// Tarjan's search, among built and slow links. O(n + m).
    pub fn find(&mut self, graph: &Graph, built: &LinkSet) {
        let Self { order, places, list, adjacency } = self;
        adjacency.reset(graph, built);
        places.clear();
        places.resize(graph.node_count, None);
        list.clear();
        order.clear();
        order.push(0);
        places[0] = Some(0);
        let mut path = vec![Visit { node: 0, place: 0, link: None, next_arc: 0, lowest: 0 }];
        while let Some(mut visit) = path.pop() {
            if let Some(arc) = adjacency[visit.node].get(visit.next_arc) {
                visit.next_arc += 1;
                let known = places[arc.to];
                visit.lowest = known
                    .filter(|_| Some(arc.link) != visit.link)
                    .map_or(visit.lowest, |place| place.min(visit.lowest));
                path.push(visit);
                if known.is_none() {
                    let place = order.len();
                    places[arc.to] = Some(place);
                    order.push(arc.to);
                    path.push(Visit { node: arc.to, place, link: Some(arc.link), next_arc: 0, lowest: place });
                }
            } else if let Some((parent, link)) = path.last_mut().zip(visit.link) {
                parent.lowest = parent.lowest.min(visit.lowest);
                list.extend((visit.lowest == visit.place).then_some((link, visit.place..order.len())));
            }
        }
    }
}
