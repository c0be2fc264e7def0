//! The lengths of a hierarchy's arcs, for one set of the links' lengths.

use std::ops::Range;

use super::Real;
use super::hierarchy::{Hierarchy, NONE};
use crate::work::Meter;

/// Marks an origin as a link.
const LINK: u32 = 1 << 31;
/// A node whose runs are this long on average is worked on run by run, in loops that compile to vectors.
const MIN_RUN: usize = 8;

/// Arcs of one node whose heads are at consecutive levels.
#[derive(Clone, Debug)]
struct Run {
    arcs: Range<usize>,
    first_level: usize,
}

/// Leaves `runs` empty if they are too short to be of use.
fn find_runs(levels: &[u16], runs: &mut Vec<Run>) {
    runs.clear();
    if levels.len() >= 3 * MIN_RUN {
        for run in levels.chunk_by(|a, b| a + 1 == *b) {
            let start = runs.last().map_or(0, |last| last.arcs.end);
            runs.push(Run { arcs: start..start + run.len(), first_level: usize::from(run[0]) });
        }
        if runs.len() * MIN_RUN > levels.len() {
            runs.clear();
        }
    }
}

/// A value for every two ancestors of the node in hand, by their levels.
#[derive(Debug, Default)]
struct AncestorTable<T> {
    cells: Vec<T>,
    height: usize,
}

impl<T: Copy> AncestorTable<T> {
    fn resize(&mut self, height: usize, value: T) {
        self.height = height;
        self.cells.resize(height * height, value);
    }

    #[inline]
    fn row(&mut self, level: u16) -> &mut [T] {
        &mut self.cells[usize::from(level) * self.height..][..self.height]
    }
}

#[derive(Debug, Default)]
pub struct Metric<R> {
    /// For each arc, the shortest way between its ends over lower nodes only.
    pub lengths: Vec<R>,
    /// What gives it that length: a link, or the first of two arcs from a lower node.
    origins: Vec<u32>,
    /// The shortest detours so far, and their origins, for arcs whose turn has not come. Infinite between uses.
    detours: AncestorTable<R>,
    detour_origins: AncestorTable<u32>,
    distances: AncestorTable<R>,
    /// For each arc of the node in hand.
    shortest: Vec<R>,
    runs: Vec<Run>,
}

impl<R: Real> Metric<R> {
    /// Relaxes every triangle, from the bottom up. They are far too many to store.
    pub async fn customise(&mut self, hierarchy: &Hierarchy, link_lengths: &[R], meter: &Meter) {
        self.lengths.clear();
        self.lengths.resize(hierarchy.heads.len(), R::INFINITY);
        self.origins.resize(hierarchy.heads.len(), NONE);
        meter.spend(self.lengths.len() / 2).await;
        self.detours.resize(hierarchy.height, R::INFINITY);
        self.detour_origins.resize(hierarchy.height, NONE);
        self.distances.resize(hierarchy.height, R::INFINITY);
        for (link, (&arc, &length)) in hierarchy.link_arcs.iter().zip(link_lengths).enumerate() {
            if arc != NONE && length < self.lengths[arc as usize] {
                self.lengths[arc as usize] = length;
                self.origins[arc as usize] = LINK | link as u32;
            }
        }
        meter.spend(link_lengths.len() * 3).await;
        let mut node = 0;
        while node < hierarchy.node_count() {
            meter.spend(self.relax_some(hierarchy, &mut node)).await;
        }
    }

    /// Returns its work. An inner loop is quicker outside an `async fn`, which keeps its variables in memory.
    fn relax_some(&mut self, hierarchy: &Hierarchy, node: &mut usize) -> usize {
        let mut work = 0;
        while work < 20_000 && *node < hierarchy.node_count() {
            let (arcs, level) = (hierarchy.arcs(*node), hierarchy.levels[*node]);
            let levels = &hierarchy.head_levels[arcs.clone()];
            let (detours, detour_origins) = (self.detours.row(level), self.detour_origins.row(level));
            let own = self.lengths[arcs.clone()].iter_mut().zip(&mut self.origins[arcs.clone()]);
            for ((length, origin), &head) in own.zip(levels) {
                let detour = std::mem::replace(&mut detours[usize::from(head)], R::INFINITY);
                if detour < *length {
                    (*length, *origin) = (detour, detour_origins[usize::from(head)]);
                }
            }
            work += 10 + 4 * levels.len() + self.offer_detours(arcs, levels);
            *node += 1;
        }
        work
    }

    /// Between the heads of every two of a node's arcs. An arc that loses to a way over another's head is dropped.
    /// Returns its work.
    #[inline]
    fn offer_detours(&mut self, arcs: Range<usize>, levels: &[u16]) -> usize {
        find_runs(levels, &mut self.runs);
        let (first, lengths, mut triangles) = (arcs.start, &mut self.lengths[arcs], 0);
        for next in 1..levels.len() {
            let (length, origin) = (lengths[next - 1], (first + next - 1) as u32);
            if length == R::INFINITY {
                continue;
            }
            triangles += levels.len() - next;
            let (detours, origins) = (self.detours.row(levels[next - 1]), self.detour_origins.row(levels[next - 1]));
            let offer = |detour: &mut R, known: &mut u32, other: &mut R| {
                let (direct, over_node) = (*detour, length + *other);
                *known ^= (*known ^ origin) & u32::from(over_node < direct).wrapping_neg();
                *detour = lesser(over_node, direct);
                *other = other.infinite_if(length + direct < *other);
            };
            if self.runs.is_empty() {
                for (&level, other) in levels[next..].iter().zip(&mut lengths[next..]) {
                    offer(&mut detours[usize::from(level)], &mut origins[usize::from(level)], other);
                }
            }
            for run in self.runs.iter().rev().take_while(|run| run.arcs.end > next) {
                let start = run.arcs.start.max(next);
                let level = run.first_level + start - run.arcs.start;
                let cells =
                    detours[level..].iter_mut().zip(&mut origins[level..]).zip(&mut lengths[start..run.arcs.end]);
                cells.for_each(|((detour, known), other)| offer(detour, known, other));
            }
        }
        if self.runs.is_empty() { triangles } else { triangles / 2 }
    }

    /// Finds the distance between the ends of each arc of `node`, and calls `keep` with each arc that routes need, as
    /// no way over a higher node is as short. Call it from the top down, for each ancestor first.
    pub fn perfect(&mut self, hierarchy: &Hierarchy, node: usize, mut keep: impl FnMut(usize)) -> &[R] {
        let arcs = hierarchy.arcs(node);
        let (levels, lengths) = (&hierarchy.head_levels[arcs.clone()], &self.lengths[arcs.clone()]);
        find_runs(levels, &mut self.runs);
        // Until the end, only ways of two arcs or more.
        self.shortest.clear();
        self.shortest.resize(levels.len(), R::INFINITY);
        for (first, (&via, &length)) in levels.iter().zip(lengths).enumerate() {
            if self.shortest[first] <= length {
                continue;
            }
            let distances = self.distances.row(via);
            if self.runs.is_empty() {
                for (shortest, &level) in self.shortest.iter_mut().zip(levels) {
                    *shortest = lesser(length + distances[usize::from(level)], *shortest);
                }
            }
            for run in &self.runs {
                for (shortest, &rest) in self.shortest[run.arcs.clone()].iter_mut().zip(&distances[run.first_level..]) {
                    *shortest = lesser(length + rest, *shortest);
                }
            }
        }
        let own = hierarchy.levels[node];
        for (((arc, shortest), &length), &level) in arcs.zip(&mut self.shortest).zip(lengths).zip(levels) {
            if length < *shortest {
                *shortest = length;
                keep(arc);
            }
            self.distances.row(own)[usize::from(level)] = *shortest;
            self.distances.row(level)[usize::from(own)] = *shortest;
        }
        &self.shortest
    }

    /// Passes the flows of the arcs down to the links that they stand for.
    pub async fn unpack(&self, hierarchy: &Hierarchy, arc_flows: &mut [R], link_flows: &mut [R], meter: &Meter) {
        const STRIDE: usize = 4_096;
        for start in (0..arc_flows.len()).step_by(STRIDE).rev() {
            self.unpack_some(hierarchy, start..arc_flows.len().min(start + STRIDE), arc_flows, link_flows);
            meter.spend(STRIDE * 3).await;
        }
    }

    fn unpack_some(&self, hierarchy: &Hierarchy, arcs: Range<usize>, flows: &mut [R], link_flows: &mut [R]) {
        for arc in arcs.rev() {
            let flow = flows[arc];
            if flow > R::ZERO {
                let origin = self.origins[arc];
                if origin & LINK != 0 {
                    link_flows[(origin ^ LINK) as usize] += flow;
                } else {
                    let (first, head) = (origin as usize, hierarchy.heads[arc]);
                    let second = first + hierarchy.heads[first..].iter().take_while(|&&other| other != head).count();
                    flows[first] += flow;
                    flows[second] += flow;
                }
            }
        }
    }
}

/// Unlike `min`, one instruction.
#[inline]
fn lesser<R: Real>(a: R, b: R) -> R {
    if a < b { a } else { b }
}
