//! What a link costs, and what it takes to travel: its own values, or else those that its kind gives it.

use super::arena::LinkId;
use super::items::Measure;
use super::kinds::{DEFAULT_KIND, Kind};
use super::store::Document;
use crate::network::{LengthUnit, LinkStatus};

const MINUTES_PER_HOUR: f64 = 60.0;

/// How a link is travelled before it is built.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unbuilt {
    /// In minutes, or in an untimed network a length.
    pub travel: f64,
    /// Whether it comes from a kind's factor, which stands for discomfort and not for speed.
    pub is_felt: bool,
}

impl Document {
    /// Whether trips are counted in minutes.
    pub fn is_timed(&self) -> bool {
        self.has_links_with_times() || self.about().kinds.values().any(|kind| kind.speed.is_some())
    }

    pub fn kind_name(&self, link: LinkId) -> &str {
        self.links()[link].kind.as_deref().unwrap_or(DEFAULT_KIND)
    }

    pub fn kind(&self, link: LinkId) -> Option<&Kind> {
        self.about().kinds.get(self.kind_name(link))
    }

    pub fn status(&self, link: LinkId) -> LinkStatus {
        self.links()[link].status.unwrap_or_else(|| self.default_status(link))
    }

    pub fn default_status(&self, link: LinkId) -> LinkStatus {
        self.kind(link).and_then(|kind| kind.status).unwrap_or_default()
    }

    /// The checks make sure that every link has one.
    pub fn length(&self, link: LinkId) -> f64 {
        self.links()[link].length.map(Measure::value).or(self.map_length(link)).unwrap_or_default()
    }

    /// The checks make sure that the unit is known wherever a rate is given.
    fn in_km(&self, length: f64) -> f64 {
        LengthUnit::of(self.about().units.as_ref()).unwrap_or_default().convert(length, LengthUnit::Km)
    }

    pub fn cost(&self, link: LinkId) -> f64 {
        self.links()[link].cost.map_or_else(|| self.default_cost(link), Measure::value)
    }

    pub fn default_cost(&self, link: LinkId) -> f64 {
        let length = self.length(link);
        self.kind(link).and_then(|kind| kind.cost_rate).map_or(length, |rate| rate * self.in_km(length))
    }

    fn minutes(&self, length: f64, speed: f64) -> f64 {
        MINUTES_PER_HOUR * self.in_km(length) / speed
    }

    /// Once built. The checks make sure that in a timed network every link has one.
    pub fn time(&self, link: LinkId) -> Option<f64> {
        self.links()[link].time.or_else(|| self.default_time(link))
    }

    pub fn default_time(&self, link: LinkId) -> Option<f64> {
        Some(self.minutes(self.length(link), self.kind(link)?.speed?))
    }

    /// What the solver adds up once it is built: its time, or in an untimed network its length.
    pub fn travel(&self, link: LinkId) -> f64 {
        self.time(link).unwrap_or_else(|| self.length(link))
    }

    /// `None` if it is closed until it is built.
    pub fn unbuilt(&self, link: LinkId) -> Option<Unbuilt> {
        let own = self.links()[link].unbuilt_time;
        own.map(|travel| Unbuilt { travel, is_felt: false }).or_else(|| self.default_unbuilt(link))
    }

    /// Without a time of its own.
    pub fn default_unbuilt(&self, link: LinkId) -> Option<Unbuilt> {
        let (length, kind) = (self.length(link), self.kind(link));
        let unbuilt_length = self.links()[link].unbuilt_length;
        let by_speed = kind.and_then(|kind| kind.unbuilt_speed);
        let by_speed = by_speed.map(|speed| self.minutes(unbuilt_length.unwrap_or(length), speed));
        let at_built_pace = |unbuilt_length: f64| match self.time(link) {
            None => unbuilt_length,
            Some(time) if length == 0.0 => time,
            Some(time) => time * unbuilt_length / length,
        };
        if let Some(travel) = by_speed.or(unbuilt_length.map(at_built_pace)) {
            return Some(Unbuilt { travel, is_felt: false });
        }
        let of_kind = kind.and_then(|kind| kind.unbuilt_factor);
        let of_network = self.about().unbuilt_factor.filter(|_| self.status(link) != LinkStatus::Excluded);
        Some(Unbuilt { travel: of_kind.or(of_network)? * self.travel(link), is_felt: of_kind.is_some() })
    }
}
