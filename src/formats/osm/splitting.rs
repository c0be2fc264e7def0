//! Splits ways where they share a node. So a bridge or a tunnel joins nothing that it crosses.

use std::collections::HashMap;

use serde_json::json;

use super::extract::{Extract, Way};
use crate::document::{Document, Link, Measure, Node, NodeId, Origin, Role, Transaction};
use crate::error::{Error, Result};
use crate::formats::geo::shape::simplified;
use crate::network::geometry::{Point, rounded};
use crate::network::{Coordinates, MAX_LINKS, MAX_NODES, MAX_TOWNS};
use crate::streets::{HIGHWAY, SOURCE_ID};

/// Each place takes a node and its foot, a connector, and one more piece of a street.
const ROOM_FOR_PLACES: usize = 2 * MAX_TOWNS;
/// In km.
const LENGTH_PRECISION: f64 = 1e-5;

/// A stretch of a way whose nodes are all in the extract.
type Run = Vec<(i64, Point)>;

impl Extract {
    fn runs_of(&self, way: &Way) -> Vec<Run> {
        let nodes: Vec<_> =
            self.references[way.nodes.clone()].iter().map(|&id| Some((id, self.position_of(id)?))).collect();
        let mut runs: Vec<Run> =
            nodes.split(Option::is_none).map(|run| run.iter().flatten().copied().collect()).collect();
        runs.iter_mut().for_each(|run| run.dedup_by_key(|node| node.0));
        runs.retain(|run| run.len() > 1);
        runs
    }

    /// The nodes at which ways end or meet, in ascending order.
    fn corners(&self) -> Vec<i64> {
        let mut visits = Vec::new();
        for run in self.ways.iter().flat_map(|way| self.runs_of(way)) {
            visits.extend(run.iter().chain([&run[0], &run[run.len() - 1]]).map(|node| node.0));
        }
        visits.sort_unstable();
        visits.chunk_by(|a, b| a == b).filter(|same| same.len() > 1).map(|same| same[0]).collect()
    }

    /// How many ways name a node that the files lack, as those at the edge of an extract may.
    pub fn incomplete_ways(&self) -> usize {
        let lacks_node =
            |way: &&Way| self.references[way.nodes.clone()].iter().any(|&id| self.position_of(id).is_none());
        if self.is_clipped() { 0 } else { self.ways.iter().filter(lacks_node).count() }
    }

    /// A point of the way that is in the middle of all from west to east, and of a strip there from south to north.
    pub fn middle(&self) -> Option<Point> {
        let sample = self.ways.iter().step_by(self.ways.len() / 10_000 + 1);
        let mut points: Vec<Point> = sample.filter_map(|way| Some(self.runs_of(way).first()?[0].1)).collect();
        points.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let count = points.len();
        let strip = &mut points[count * 2 / 5..(count * 3).div_ceil(5)];
        strip.sort_by(|a, b| a[1].total_cmp(&b[1]));
        strip.get(strip.len() / 2).copied()
    }

    /// `None` if there are too many. Each link has its kind's name, but the kinds are still to be given.
    pub fn streets(&self) -> Result<Option<Document>> {
        let corners = self.corners();
        if corners.is_empty() {
            let cause = "there are none that can be cycled. Check the place and the radius, and that the file is whole";
            return Err(Error::new("streets", cause));
        } else if corners.len() + ROOM_FOR_PLACES > MAX_NODES {
            return Ok(None);
        }
        let mut document = Document::default();
        document.change_unchecked(|document| {
            document.update_about(|about| {
                (about.version, about.coordinates) = (Some(3), Some(Coordinates::Lonlat));
                about.set_length_unit(Some("km".to_owned()));
            });
            let mut nodes = HashMap::new();
            for way in &self.ways {
                for run in self.runs_of(way) {
                    let cuts: Vec<usize> =
                        (0..run.len()).filter(|&at| corners.binary_search(&run[at].0).is_ok()).collect();
                    cuts.windows(2).for_each(|two| add_piece(document, &mut nodes, way, &run[two[0]..=two[1]]));
                }
            }
            Ok(())
        })?;
        Ok((document.links().len() + ROOM_FOR_PLACES <= MAX_LINKS).then_some(document))
    }
}

fn add_piece(document: &mut Transaction, nodes: &mut HashMap<i64, NodeId>, way: &Way, piece: &[(i64, Point)]) {
    let ends = [piece[0], piece[piece.len() - 1]];
    if ends[0].0 == ends[1].0 {
        // A link cannot be a loop, but places may be along it.
        if piece.len() > 2 {
            let middle = piece.len() / 2;
            [&piece[..=middle], &piece[middle..]].into_iter().for_each(|half| add_piece(document, nodes, way, half));
        }
        return;
    } else if document.links().len() > MAX_LINKS {
        return;
    }
    let ends = ends.map(|(id, [x, y])| {
        let corner = || Node { id: id.to_string(), x: Some(x), y: Some(y), role: Role::Junction, ..Node::default() };
        *nodes.entry(id).or_insert_with(|| document.add_node(corner()))
    });
    let line: Vec<Point> = piece.iter().map(|node| node.1).collect();
    document.add_link(Link {
        length: Some(Measure::Given(rounded(Coordinates::Lonlat.length(&line), LENGTH_PRECISION))),
        kind: Some(way.class.name().to_owned()),
        label: way.name.as_deref().map(str::to_owned),
        via: simplified(&line, Coordinates::Lonlat),
        extra: [("data".to_owned(), json!({SOURCE_ID: way.id, HIGHWAY: way.highway}))].into_iter().collect(),
        ..Link::new(ends, Origin::User)
    });
}
