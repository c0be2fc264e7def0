//! Links that come as drawn lines: given a polyline, or split where they meet.

use serde_json::{Value, json};

use super::{Degrees, Draft, Drawn};
use crate::formats::counted;
use crate::formats::geo::lines::{retain_near, segment};
use crate::formats::geo::shape::{Shape, between, joined, simplified};
use crate::network::geometry::Point;
use crate::network::version::{UNBUILT_LENGTH, VIA};
use crate::network::{Coordinates, Link, Node};

/// Each piece of a line gets a copy of its data, up to so many bytes of JSON in all.
const MAX_COPIED_DATA: usize = 30_000_000;

impl Draft {
    /// As far as it is known before all files are in.
    pub(super) fn coordinates(&self) -> Option<Coordinates> {
        self.coordinates_asked
            .or(self.network.coordinates)
            .or((self.degrees == Degrees::Said).then_some(Coordinates::Lonlat))
    }

    /// Its length on the map, which is in km on the globe.
    fn measured(&mut self, line: &[Point], coordinates: Coordinates) -> f64 {
        if coordinates == Coordinates::Lonlat {
            self.note_kilometres();
        }
        coordinates.length(line)
    }

    /// If `is_measured`, a whole line gives the link its length, before it is simplified.
    pub fn give_shape(&mut self, link: &mut Link, shape: Shape, is_measured: bool) {
        let (known, position) = (self.coordinates(), |id: &String| self.network.nodes[*self.ids.get(id)?].position());
        let coordinates = known.unwrap_or_default();
        let via = match (shape, position(&link.source).zip(position(&link.target))) {
            (Shape::Via(via), _) => via,
            (Shape::Lines(_), None) => Vec::new(),
            (Shape::Lines(parts), Some(ends)) => {
                let line = joined(parts.clone(), coordinates).unwrap_or_else(|| parts.concat());
                let Some(line) = between(line, ends.into(), coordinates) else {
                    self.tally.astray += 1;
                    return;
                };
                if is_measured && known.is_some() {
                    link.length = Some(self.measured(&line, coordinates));
                }
                if self.stated_version >= 2 { line[1..line.len() - 1].to_vec() } else { simplified(&line, coordinates) }
            }
        };
        link.extra.extend((!via.is_empty()).then(|| (VIA.to_owned(), json!(via))));
    }

    pub fn add_lines(&mut self, link: Link, parts: Vec<Vec<Point>>, is_measured: bool) {
        self.drawn.push(Drawn { link, parts, is_measured });
    }

    /// The towns of the network that these lines are to join are their stops too, where the lines pass them.
    fn borrow_stops(&mut self, drawn: &[Drawn]) -> Result<(), String> {
        let Some(coordinates) = self.host_coordinates.filter(|&host| self.coordinates().is_none_or(|own| own == host))
        else {
            return Ok(());
        };
        let parts: Vec<Vec<Point>> = drawn.iter().flat_map(|line| line.parts.clone()).collect();
        let mut towns = std::mem::take(&mut self.host_towns);
        retain_near(&mut towns, Node::position, &parts, coordinates, self.units_per_metre);
        towns.retain(|town| self.names.find_alias(town.name()).is_none() && !self.ids.contains_key(&town.id));
        towns.into_iter().try_for_each(|town| self.declare(town, false, None))
    }

    /// Makes links of the lines that name no ends. The nodes that are listed are their stops.
    pub(super) fn split_lines(&mut self) -> Result<(), String> {
        let drawn = std::mem::take(&mut self.drawn);
        if drawn.is_empty() {
            return Ok(());
        }
        self.borrow_stops(&drawn)?;
        let (stops, spots): (Vec<usize>, Vec<Point>) =
            self.network.nodes.iter().enumerate().filter_map(|(at, node)| Some((at, node.position()?))).unzip();
        let (owners, parts): (Vec<usize>, Vec<Vec<Point>>) = drawn
            .iter()
            .enumerate()
            .flat_map(|(at, line)| line.parts.iter().map(move |part| (at, part.clone())))
            .unzip();
        self.note_degrees(Degrees::Likely);
        self.settle_coordinates(&parts.concat());
        let coordinates = *self.network.coordinates.get_or_insert_default();
        let segmented = segment(&spots, parts, coordinates, self.units_per_metre).map_err(|error| error.cause)?;
        let verb = if segmented.pieces.len() > owners.len() { "Split" } else { "Joined" };
        self.warn(format!("{verb} {} where they meet or pass a stop", counted(drawn.len(), "line")));
        self.warnings.extend(
            (segmented.moved > 0).then(|| format!("Tied {} to the line close by", counted(segmented.moved, "stop"))),
        );

        let mut ids: Vec<String> = stops.iter().map(|&stop| self.network.nodes[stop].id.clone()).collect();
        if !stops.is_empty() && self.network.nodes.iter().all(|node| node.weight.is_none()) {
            self.network.nodes.iter_mut().for_each(|node| node.weight = Some(1.0));
        }
        for (number, &[x, y]) in (1..).zip(&segmented.junctions) {
            self.declare(
                Node { weight: (!stops.is_empty()).then_some(0.0), ..Node::at(format!("junction {number}"), x, y) },
                false,
                None,
            )?;
            ids.extend(self.network.nodes.last().map(|node| node.id.clone()));
        }
        if !stops.is_empty() && !segmented.junctions.is_empty() {
            self.warn(format!("Gave a population of 0 to {}", counted(segmented.junctions.len(), "mere junction")));
        }

        let wholes: Vec<f64> =
            drawn.iter().map(|line| line.parts.iter().map(|part| coordinates.length(part)).sum()).collect();
        let sizes: Vec<usize> =
            drawn.iter().map(|line| line.link.extra.get("data").map_or(0, |data| data.to_string().len())).collect();
        let mut room = MAX_COPIED_DATA;
        for piece in segmented.pieces {
            let ends = Link::between(
                ids.get(piece.from).ok_or("two junctions share a name")?,
                ids.get(piece.to).ok_or("two junctions share a name")?,
            );
            let Some(owner) = piece.line.map(|part| owners[part]) else {
                self.add_link(Link { length: Some(0.0), ..ends })?;
                continue;
            };
            room = room
                .checked_sub(sizes[owner])
                .ok_or("the lines' attributes are too large to copy to all of their pieces")?;
            let mut link = share_of(&drawn[owner].link, ends, coordinates.length(&piece.polyline) / wholes[owner]);
            if drawn[owner].is_measured {
                link.length = Some(self.measured(&piece.polyline, coordinates));
            }
            if piece.polyline.len() > 2 {
                self.give_shape(&mut link, Shape::Lines(vec![piece.polyline]), false);
            }
            self.add_link(link)?;
        }
        Ok(())
    }
}

/// A piece of a line, with its share of the length and the cost.
fn share_of(whole: &Link, ends: Link, share: f64) -> Link {
    let part = |value: f64| if (share - 1.0).abs() < 1e-9 || share.is_nan() { value } else { value * share };
    let mut extra = whole.extra.clone();
    let unbuilt = extra.get(UNBUILT_LENGTH).and_then(Value::as_f64);
    extra.extend(unbuilt.map(|length| (UNBUILT_LENGTH.to_owned(), part(length).into())));
    Link { length: whole.length.map(part), cost: whole.cost.map(part), status: whole.status, extra, ..ends }
}
