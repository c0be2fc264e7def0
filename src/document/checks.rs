//! What makes a document valid, with errors that name the field. Each item is checked on its own, so a
//! whole document takes linear time, and a change that of what it touches.

use std::collections::HashSet;

use super::appraisal::AppraisalInputs;
use super::arena::{LinkId, NodeId, RowId};
use super::items::{About, Link, Measure};
use super::kinds::{Kind, Kinds};
use super::places::Checker;
use super::plans::SavedPlan;
use super::spelling::{Field, Spelling};
use super::store::{Command, Document, Patch};
use crate::error::{Error, Result, parse_json, parse_options, quoted};
use crate::network::checks::{LARGEST, check_amount, check_via_point, unexpected};
use crate::network::geometry::is_on_globe;
use crate::network::version::{
    APPRAISAL, ATTRACTION, DECAY, JUNCTION, KIND, KINDS, LABEL, PLANS, TIME, UNBUILT_FACTOR, UNBUILT_LENGTH,
    UNBUILT_TIME,
};
use crate::network::{Coordinates, LengthUnit, MAX_DEMAND_ROWS, MAX_LINKS, MAX_NODES, MAX_TOWNS};

const MAX_DECAY: f64 = 4.0;
const NUMBER: &str = "a finite number";

impl Document {
    /// All but what reading it has checked: its positions, ids, ends and lengths.
    pub fn check(&self) -> Result<()> {
        Checker::by_path(self).check_values()
    }

    pub fn town_count(&self) -> usize {
        self.nodes().values().filter(|node| node.is_town()).count()
    }

    /// Those that the change added, or whose ends or rules of the sea it altered, in order.
    pub(super) fn links_placed_by(&self, undo: &Patch) -> Vec<LinkId> {
        let of_sea = |about: &About| (about.rules.sea_factor, about.rules.max_crossing);
        let mut links = Vec::new();
        for command in &undo.0 {
            match command {
                Command::About(old) if of_sea(old) != of_sea(self.about()) => return self.links().ids().collect(),
                Command::Node(id, Some(old))
                    if self.nodes().get(*id).is_some_and(|node| node.position() != old.position()) =>
                {
                    links.extend(self.links_at(*id));
                }
                Command::Link(id, None) if self.links().get(*id).is_some() => links.push(*id),
                _ => {}
            }
        }
        links.sort_unstable();
        links.dedup();
        links
    }

    /// Those whose length, cost or unbuilt length the change may have altered, in order.
    pub(super) fn links_touched_by(&self, undo: &Patch) -> Vec<LinkId> {
        let mut links = self.links_placed_by(undo);
        for command in &undo.0 {
            match command {
                Command::About(old) if !old.prices_links_as(self.about()) => return self.links().ids().collect(),
                Command::Link(id, _) if self.links().get(*id).is_some() => links.push(*id),
                _ => {}
            }
        }
        links.sort_unstable();
        links.dedup();
        links
    }
}

impl Checker<'_> {
    fn check_values(&self) -> Result<()> {
        self.check_about()?;
        self.links().ids().try_for_each(|link| self.check_link_values(link))?;
        self.nodes().ids().try_for_each(|node| self.check_node_values(node))?;
        self.rows().ids().try_for_each(|row| self.check_row(row))?;
        self.check_gravity()
    }

    /// After the change that `undo` undoes.
    pub(super) fn check_changes(&self, undo: &Patch) -> Result<()> {
        check_room("nodes", self.nodes().len(), MAX_NODES)?;
        if self.nodes().len() > MAX_TOWNS && undo.0.iter().any(|command| matches!(command, Command::Node(..))) {
            check_room("towns", self.town_count(), MAX_TOWNS)?;
        }
        check_room("links", self.links().len(), MAX_LINKS)?;
        check_room("rows of demand", self.rows().len(), MAX_DEMAND_ROWS)?;
        self.check_about()?;
        let mut has_new_junction = false;
        for command in &undo.0 {
            match *command {
                Command::Node(id, _) if self.nodes().get(id).is_some() => {
                    self.check_position(id)?;
                    self.check_node_values(id)?;
                    has_new_junction |= !self.nodes()[id].is_town() && self.is_in_demand(id);
                }
                Command::Row(id, _) if self.rows().get(id).is_some() => self.check_row(id)?,
                _ => {}
            }
        }
        for link in self.links_touched_by(undo) {
            self.check_length(link)?;
            self.check_link_values(link)?;
        }
        // A first time makes every link need one.
        let has_time = |command: &Command| matches!(*command, Command::Link(id, _) if self.links().get(id).is_some_and(Link::has_time));
        if undo.0.iter().any(has_time) {
            self.links().ids().try_for_each(|link| self.check_has_time(link))?;
        }
        if has_new_junction {
            self.rows().ids().try_for_each(|row| self.check_row(row))?;
        }
        if self.revisions().problem == self.revisions().any { self.check_gravity() } else { Ok(()) }
    }

    fn check_about(&self) -> Result<()> {
        let about = self.about();
        for name in [UNBUILT_FACTOR, DECAY] {
            check_type::<f64>(&about.spelling, name, NUMBER, || name.to_owned())?;
        }
        check_factor(about.unbuilt_factor, || self.setting_place(UNBUILT_FACTOR))?;
        if let Some(kinds) = about.spelling.mistyped::<Kinds>(KINDS) {
            parse_options::<Kinds>(&kinds.to_string(), KINDS)?;
        }
        about.kinds.iter().try_for_each(|(name, kind)| self.check_kind(name, kind))?;
        self.check_plans()?;
        self.check_appraisal()?;
        if !(0.0..=MAX_DECAY).contains(&about.decay) {
            return Err(Error::new(
                self.setting_place(DECAY),
                format!("must be from 0 to {MAX_DECAY}, but is {:?}", about.decay),
            ));
        }
        Ok(())
    }

    fn check_plans(&self) -> Result<()> {
        let About { plans, spelling, .. } = self.about();
        if let Some(plans) = spelling.mistyped::<Vec<SavedPlan>>(PLANS) {
            parse_json::<Vec<SavedPlan>>(&plans.to_string(), PLANS)?;
        }
        let mut names = HashSet::new();
        plans.iter().position(|plan| !names.insert(&plan.name)).map_or(Ok(()), |at| {
            let cause = format!("there is already a plan {}", quoted(&plans[at].name));
            Err(Error::new(format!("{PLANS}[{at}].name"), cause))
        })
    }

    fn check_appraisal(&self) -> Result<()> {
        let About { appraisal, spelling, .. } = self.about();
        if let Some(appraisal) = spelling.mistyped::<AppraisalInputs>(APPRAISAL) {
            parse_options::<AppraisalInputs>(&appraisal.to_string(), APPRAISAL)?;
        }
        let place = |field: &str| self.setting_place(&format!("{APPRAISAL}.{field}"));
        let AppraisalInputs { trips_per_year, value_of_time, cost_scale, years, discount_rate, .. } = *appraisal;
        for (field, value) in [
            ("tripsPerYear", trips_per_year),
            ("valueOfTime", value_of_time),
            ("costScale", cost_scale),
            ("years", years),
        ] {
            check_amount(value.unwrap_or_default(), || place(field))?;
        }
        if let Some(scale) = cost_scale.filter(|&scale| scale < 1.0 / LARGEST) {
            return Err(Error::new(place("costScale"), format!("must be above 0, but is {scale:?}")));
        }
        discount_rate.filter(|rate| !(0.0..=1.0).contains(rate)).map_or(Ok(()), |rate| {
            Err(Error::new(place("discountRate"), format!("must be from 0 to 1, as 0.03 for 3%, but is {rate}")))
        })
    }

    fn check_kind(&self, name: &str, kind: &Kind) -> Result<()> {
        let place = |field: &str| self.kind_place(name, field);
        for (field, speed) in [("speed", kind.speed), ("unbuiltSpeed", kind.unbuilt_speed)] {
            if let Some(speed) = speed.filter(|&speed| speed <= 0.0) {
                return Err(Error::new(place(field), format!("must be above 0, but is {speed}")));
            }
            check_amount(speed.unwrap_or_default(), || place(field))?;
        }
        check_factor(kind.unbuilt_factor, || place(UNBUILT_FACTOR))?;
        check_amount(kind.cost_rate.unwrap_or_default(), || place("costRate"))?;
        if kind.unbuilt_speed.is_some() && kind.speed.is_none() {
            return Err(Error::new(place("unbuiltSpeed"), format!("it needs a {} too", self.word_for("speed"))));
        }
        if kind.unbuilt_speed.is_some() && kind.unbuilt_factor.is_some() {
            return Err(Error::new(place("unbuiltSpeed"), "it excludes unbuiltFactor: give only one of them"));
        }
        let units = self.about().units.as_ref();
        if LengthUnit::of(units).is_none() && (kind.speed.is_some() || kind.cost_rate.is_some()) {
            let unit = quoted(units.and_then(|units| units.length.as_deref()).unwrap_or_default());
            let cause = format!("must be km, m, mi or ft for a speed or a cost rate to apply, but is {unit}");
            return Err(Error::new(self.setting_place("units.length"), cause));
        }
        Ok(())
    }

    pub(super) fn check_position(&self, id: NodeId) -> Result<()> {
        let node = &self.nodes()[id];
        for (axis, value) in [("x", node.x), ("y", node.y)] {
            if let Some(value) = value.filter(|value| !(-LARGEST / 4.0..=LARGEST / 4.0).contains(value)) {
                return Err(Error::new(self.node_place(id, axis), format!("{value:e} is too large for a position")));
            }
        }
        match node.position() {
            Some([x, y]) if self.coordinates() == Coordinates::Lonlat && !is_on_globe([x, y]) => {
                Err(Error::new(self.node_place(id, ""), format!("longitude {x} and latitude {y} are not on the globe")))
            }
            _ => Ok(()),
        }
    }

    fn check_node_values(&self, id: NodeId) -> Result<()> {
        let node = &self.nodes()[id];
        check_type::<bool>(&node.spelling, JUNCTION, "true or false", || self.node_place(id, "junction"))?;
        check_type::<f64>(&node.spelling, ATTRACTION, NUMBER, || self.node_place(id, ATTRACTION))?;
        check_amount(node.attraction.unwrap_or_default(), || self.node_place(id, ATTRACTION))?;
        check_amount(node.weight.unwrap_or(1.0), || self.node_place(id, "weight"))
    }

    pub(super) fn check_length(&self, id: LinkId) -> Result<()> {
        let link = &self.links()[id];
        for (index, &point) in link.via.iter().enumerate() {
            check_via_point(point, self.coordinates(), || self.link_place(id, &format!("via[{index}]")))?;
        }
        let Some(length) = link.length.map(Measure::value).or(self.map_length(id)) else {
            let cause = "it has no length, and its ends have no positions to take one from";
            return Err(Error::new(self.link_place(id, ""), cause));
        };
        check_amount(length, || self.link_place(id, "length"))
    }

    fn check_link_values(&self, id: LinkId) -> Result<()> {
        let link = &self.links()[id];
        let place = |field: &str| self.link_place(id, field);
        for field in [KIND, LABEL] {
            check_type::<Option<String>>(&link.spelling, field, "text", || place(field))?;
        }
        check_type::<Vec<String>>(&link.spelling, PLANS, "a list of names", || place(PLANS))?;
        if let Some(name) = link.kind.as_ref().filter(|_| self.kind(id).is_none()) {
            return Err(Error::new(place(KIND), format!("there is no kind {}", quoted(name))));
        }
        check_amount(self.cost(id), || place("cost"))?;
        for (field, value) in
            [(UNBUILT_LENGTH, link.unbuilt_length), (TIME, self.time(id)), (UNBUILT_TIME, link.unbuilt_time)]
        {
            check_type::<f64>(&link.spelling, field, NUMBER, || place(field))?;
            check_amount(value.unwrap_or_default(), || place(field))?;
        }
        self.check_has_time(id)?;
        let unbuilt = self.unbuilt(id).map_or(0.0, |unbuilt| unbuilt.travel);
        check_amount(unbuilt, || place(if self.is_timed() { UNBUILT_TIME } else { UNBUILT_LENGTH }))
    }

    fn check_has_time(&self, id: LinkId) -> Result<()> {
        if self.time(id).is_some() || !self.is_timed() {
            return Ok(());
        }
        let lack = match self.kind(id) {
            Some(_) => format!("its kind {} has no speed", quoted(self.kind_name(id))),
            None => "no kind to give it a speed".to_owned(),
        };
        Err(Error::new(self.link_place(id, ""), format!("trips are timed, but it has no time, and {lack}")))
    }

    fn check_row(&self, id: RowId) -> Result<()> {
        let row = &self.rows()[id];
        let place = |field: &str| self.row_place(id, field);
        check_amount(row.trips, || place("trips"))?;
        match row.ends.iter().map(|&end| &self.nodes()[end]).find(|node| !node.is_town()) {
            Some(junction) if row.trips > 0.0 => {
                let cause = format!("{} is a junction, where no trip starts or ends", quoted(junction.name()));
                Err(Error::new(place(""), cause))
            }
            _ => Ok(()),
        }
    }

    fn check_gravity(&self) -> Result<()> {
        if self.about().decay == 0.0 || !self.rows().is_empty() {
            return Ok(());
        }
        let towns: Vec<_> = self.nodes().iter().filter(|(_, node)| node.is_town()).collect();
        if let Some(&(unplaced, _)) = towns.iter().find(|(_, town)| town.position().is_none()) {
            let cause = "it has no position, and decay needs the distance between every two towns";
            return Err(Error::new(self.node_place(unplaced, ""), cause));
        }
        self.gravity().overflowing_pair().map_or(Ok(()), |pair| {
            let [a, b] = pair.map(|town| quoted(towns[town].1.name()));
            Err(Error::new(
                self.setting_place(DECAY),
                format!("{a} and {b} are so near that their weight is too large"),
            ))
        })
    }
}

fn check_factor(factor: Option<f64>, place: impl Fn() -> String) -> Result<()> {
    let Some(factor) = factor.filter(|factor| !(1.0..=LARGEST).contains(factor)) else { return Ok(()) };
    let rule = if factor < 1.0 { "1 or more".to_owned() } else { format!("{LARGEST:e} or less") };
    Err(Error::new(place(), format!("must be {rule}, but is {factor:?}")))
}

fn check_room(items: &str, count: usize, limit: usize) -> Result<()> {
    if count > limit {
        return Err(Error::new("The network", format!("it would have {count} {items}, and the limit is {limit}")));
    }
    Ok(())
}

fn check_type<T: Field>(spelling: &Spelling, name: &str, expected: &str, place: impl Fn() -> String) -> Result<()> {
    spelling.mistyped::<T>(name).map_or(Ok(()), |value| Err(unexpected(value, expected, place())))
}
