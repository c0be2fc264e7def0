//! Fills in what the files left open, and says so.

use super::size::check_saved_size;
use super::{Degrees, Draft};
use crate::document::Candidates;
use crate::editing::lengths::scale_of_lengths;
use crate::editing::propose;
use crate::error::{Error, Result, quoted};
use crate::formats::messages::UNWEIGHTED;
use crate::formats::{Doubt, Field, FullReading, Reading, TableKind, counted};
use crate::graph::median;
use crate::network::derived::Measure;
use crate::network::geometry::{Point, is_on_globe, look_like_degrees};
use crate::network::lengths::lengths_on_map;
use crate::network::version::{KIND, KINDS, VIA};
use crate::network::{Coordinates, Extra, Link, LinkStatus, Node};
use crate::problem::Problem;

impl Draft {
    pub fn finish(mut self) -> Result<FullReading> {
        let outcome = match self.streets.take() {
            Some(streets) => self.finish_streets(*streets),
            None => self.fill_in(),
        };
        outcome.map_err(|error| error.within(self.files.join(", ")))?;
        Ok(self.into_reading())
    }

    #[cfg(any(test, feature = "readers"))]
    pub fn has_streets(&self) -> bool {
        self.streets.is_some()
    }

    /// Whether there are places, but nothing to say how far apart they are.
    #[cfg(any(test, feature = "readers"))]
    pub fn is_unplaced(&self) -> bool {
        let crate::network::Network { nodes, links, .. } = &self.network;
        !self.is_native && nodes.len() > 1 && links.is_empty() && nodes.iter().all(|node| node.position().is_none())
    }

    /// Just what the files say, with nothing proposed or estimated, and not checked.
    #[cfg(any(test, feature = "readers"))]
    pub fn into_given(mut self) -> FullReading {
        self.settle_map();
        self.check();
        self.settle_upgrades();
        self.name_kinds();
        self.allow_parallel_links();
        self.network.lower_version();
        self.into_reading()
    }

    /// Doubts come first among the warnings.
    fn into_reading(self) -> FullReading {
        let warnings = self.doubts.iter().map(|doubt| doubt.message.clone()).chain(self.warnings).collect();
        let reading = Reading { network: self.network, warnings, tables: self.summaries };
        let Self { fields, doubts, is_export, mapping, stated_candidates, regions, .. } = self;
        FullReading { reading, fields, doubts, is_export, mapping, stated_candidates, regions }
    }

    pub(super) fn fill_in(&mut self) -> Result<()> {
        self.network.coordinates = self.coordinates_asked.or(self.network.coordinates);
        if !self.is_native {
            if self.network.nodes.is_empty() {
                return Err(Error::new("line 1", "there are no towns or links in it"));
            }
            self.network.name = self.network.name.take().or_else(|| common_name(&self.files));
            self.settle_map();
        }
        self.check();
        self.settle_upgrades();
        self.name_kinds();
        self.blank_candidates();
        if !self.is_native {
            self.imply_junctions_past_limit()?;
        }
        self.report_tally();
        if !self.is_native {
            self.network.lower_version();
            self.propose_links()?;
        }
        self.estimate_lengths();
        self.blank_lengths_on_map();
        self.allow_parallel_links();
        self.lengthen_connectors()?;
        if !self.is_native {
            check_saved_size(&self.network)?;
        }
        let problem = Problem::new(&self.network)?;
        let parts = problem.parts();
        let links = self.network.links.len();
        if links > 3 && parts.iter().filter(|part| part.len() == 2).count() * 3 > links * 2 && !self.is_native {
            let table =
                self.summaries.iter().find(|table| table.kind == TableKind::Links).map_or("", |table| &table.name);
            self.doubts
                .push(Doubt::new(table, format!("hardly any two links of {table} meet, so it may be no network")));
        }
        if parts.len() > 1 && !self.is_native {
            self.warn(format!(
                "The network is in {} separate parts; the largest has {}",
                parts.len(),
                counted(parts[0].len(), "place")
            ));
        }
        Ok(())
    }

    /// A candidate needs no status, unless its kind has another.
    fn blank_candidates(&mut self) {
        if self.is_native || self.network.field_3(&self.network.extra, KINDS).is_some() {
            return;
        }
        for (index, link) in self.network.links.iter_mut().enumerate() {
            self.stated_candidates
                .extend(link.status.take_if(|status| *status == LinkStatus::Candidate).map(|_| index));
        }
    }

    /// Where a column was taken for the kinds, and no file lists those, each gets an empty row.
    fn name_kinds(&mut self) {
        if self.fields.contains_key(&Field::Kind) && self.stated_version < 3 {
            let names = self.network.links.iter().filter_map(|link| link.extra.get(KIND)?.as_str());
            let kinds: Extra = names.map(|name| (name.to_owned(), Extra::new().into())).collect();
            self.network.extra.insert(KINDS.to_owned(), kinds.into());
        }
    }

    fn report_tally(&mut self) {
        let (tally, nodes) = (&self.tally, &self.network.nodes);
        let unlisted = nodes.get(tally.listed..).filter(|_| tally.listed > 0).unwrap_or_default();
        let first_unlisted = unlisted.first().map(|node| quoted(&node.id)).unwrap_or_default();
        let towns = || (0..nodes.len()).filter(|&node| !self.network.is_junction(node));
        let weighted = towns().filter(|&town| nodes[town].weight.is_some()).count();
        let unweighted = if weighted == 0 || self.is_native { 0 } else { towns().count() - weighted };
        let notes = [
            (tally.repeated, "Merged", "town", "listed twice".to_owned()),
            (tally.renamed, "Numbered", "place", "whose name another has too".to_owned()),
            (
                tally.loosely_matched,
                "Matched",
                "name",
                "by label, or apart from case, accents, spacing or number format".to_owned(),
            ),
            (unlisted.len(), "Added", "town", format!("missing from the list of towns, such as {first_unlisted}")),
            (unweighted, UNWEIGHTED, "town", "without one".to_owned()),
            (
                tally.merged,
                "Merged",
                "link",
                "with another between the same two towns, in either direction, keeping the shortest".to_owned(),
            ),
            (tally.astray, "Drew", "link", "straight, as the line given does not run between its ends".to_owned()),
            (
                tally.in_shared_zones * tally.by_zone.min(1),
                "Gave no trips to",
                "town",
                "of a zone whose first has them all".to_owned(),
            ),
            (tally.loops, "Dropped", "link", "from a town to itself".to_owned()),
            (tally.trips_in_place, "Kept", "demand row", "from a town to itself, which no link can serve".to_owned()),
        ];
        let said = notes.into_iter().filter(|note| note.0 > 0);
        self.warnings.extend(said.map(|(count, verb, noun, rest)| format!("{verb} {} {rest}", counted(count, noun))));
    }

    /// Settles what the positions are, unless that is known or there are none.
    pub(super) fn settle_coordinates(&mut self, positions: &[Point]) {
        self.network.coordinates = self.coordinates_asked.or(self.network.coordinates);
        if self.network.coordinates.is_some() || positions.is_empty() {
            return;
        }
        let on_globe = positions.iter().copied().all(is_on_globe);
        let has_fractions = || positions.iter().flatten().filter(|axis| axis.fract() != 0.0).count() > positions.len();
        let looks_so = || look_like_degrees(positions) || (self.degrees == Degrees::Likely && has_fractions());
        if self.degrees == Degrees::Said && !on_globe {
            self.warn("The longitudes and latitudes are out of range, so they were read as plain x and y".into());
        } else if self.degrees != Degrees::Said && on_globe && looks_so() {
            self.warn("x and y look like longitude and latitude, and were read so".into());
            self.degrees = Degrees::Said;
        }
        self.network.coordinates = (self.degrees == Degrees::Said && on_globe).then_some(Coordinates::Lonlat);
    }

    fn settle_map(&mut self) {
        self.settle_coordinates(&self.network.nodes.iter().filter_map(Node::position).collect::<Vec<_>>());
        if self.network.coordinates == Some(Coordinates::Lonlat)
            && self.network.links.iter().all(|link| link.length.is_none())
        {
            self.note_kilometres();
        }
    }

    fn propose_links(&mut self) -> Result<()> {
        if !self.network.links.is_empty() || self.network.nodes.len() < 2 {
            return Ok(());
        }
        if self.network.nodes.iter().all(|node| node.position().is_none()) {
            return Err(Error::new(
                "nodes",
                "there are neither links nor positions; open this together with a list of links",
            ));
        }
        self.network = propose(&self.network, Candidates::Nearby)?;
        self.warn(format!("There are no links, so {} between nearby places were proposed", self.network.links.len()));
        Ok(())
    }

    /// Our other formats state every length, and those that came from the map are to follow it again.
    /// Only our own files have proposed links.
    fn blank_lengths_on_map(&mut self) {
        if !self.is_native && self.network.links.iter().any(|link| link.auto == Some(true)) {
            let lines = lengths_on_map(&self.network);
            for (link, line) in self.network.links.iter_mut().zip(lines) {
                if link.length == line && !link.is_derived(Measure::Length) {
                    link.length = None;
                }
            }
        }
    }

    fn estimate_lengths(&mut self) {
        let lines = lengths_on_map(&self.network);
        let is_given = |link: &Link| link.length.is_some() && !link.is_derived(Measure::Length);
        let samples = self.network.links.iter().zip(&lines).filter(|(link, _)| is_given(link));
        let scale = scale_of_lengths(samples.map(|(link, &line)| (link.length, line)));
        let links = &mut self.network.links;
        let given: Vec<f64> = links.iter().filter_map(|link| link.length).collect();
        let has_lengths = !given.is_empty();
        let usual = median(if has_lengths { given } else { lines.iter().flatten().copied().collect() });
        let (mut scaled, mut guessed, mut measured) = (0, 0, 0);
        for (link, line) in links.iter_mut().zip(lines).filter(|(link, _)| link.length.is_none()) {
            match (line, scale) {
                (Some(_), _) if self.is_native => {}
                (Some(_), _) if !has_lengths => {
                    measured += usize::from(link.auto.is_none() && !link.extra.contains_key(VIA));
                }
                (Some(line), Some(scale)) => {
                    link.set_derived(Measure::Length, line * scale);
                    scaled += 1;
                }
                _ => {
                    link.length = Some(usual.unwrap_or(1.0));
                    guessed += 1;
                }
            }
        }
        let fallback =
            usual.map_or("1".to_owned(), |usual| format!("the median of the others, {}", (usual * 1e4).round() / 1e4));
        let notes = [
            (measured, "is the straight line between its ends".to_owned()),
            (scaled, "was estimated from the straight line, in the unit of the others".to_owned()),
            (guessed, format!("was set to {fallback}, for lack of positions")),
        ];
        let said = notes.into_iter().filter(|note| note.0 > 0);
        self.warnings
            .extend(said.map(|(count, how)| format!("The length of {} without one {how}", counted(count, "link"))));
    }
}

/// What the files' names share, such as "Mandl" of "`Mandl_nodes.txt`" and "`Mandl_links.txt`".
fn common_name(files: &[String]) -> Option<String> {
    let stems: Vec<&str> =
        files.iter().map(|file| file.rsplit_once('.').map_or(file.as_str(), |(stem, _)| stem)).collect();
    let first = stems.first()?;
    let ends = first.char_indices().filter(|(_, c)| !c.is_alphanumeric()).map(|(at, _)| at).chain([first.len()]);
    let shared = ends.map(|end| &first[..end]).rfind(|prefix| stems.iter().all(|stem| stem.starts_with(prefix)));
    shared.map(|name| name.trim_matches([' ', '_', '-', '.'])).filter(|name| !name.is_empty()).map(str::to_owned)
}
