//! Checks of the result that raise a doubt, whatever the headers or the user said.

use std::collections::HashSet;

use super::Draft;
use super::assemble::List;
use crate::error::quoted;
use crate::formats::mapping::{Listing, TableMapping};
use crate::formats::{Doubt, Role, TableKind, counted};
use crate::network::Node;

/// A total may differ from the sum by this share, as its parts are rounded.
const ROUNDING: f64 = 1e-3;
/// Fewer numbers may add up to another by chance.
const MIN_PARTS: usize = 3;

impl Draft {
    /// Before any link is proposed, or any length estimated.
    pub(super) fn check(&mut self) {
        let coordinates = self.network.coordinates.or(self.host_coordinates).unwrap_or_default();
        for measured in std::mem::take(&mut self.measured) {
            let doubt = measured.doubt(coordinates).filter(|_| !self.is_doubted(measured.table()));
            self.doubts.extend(doubt);
        }
        let doubts = [self.strangers(), self.added_trips(), self.total_among_trips(), self.total_among_towns()];
        self.doubts.extend(doubts.into_iter().flatten());
    }

    /// Pairs that are read as towns repeat their first end, or the towns of another table.
    pub(super) fn check_repeated_names(&mut self, list: &List, renamed: usize) {
        let are_names_sure = self.are_places || list.is_headed(Role::Id) || list.is_headed(Role::Label);
        let name = list.table.name();
        if renamed * 2 > list.table.rows.len() && !are_names_sure && !self.is_doubted(&name) {
            let message = format!("{name} was read as towns, but most of them have the name of another");
            self.doubts.push(Doubt::new(&name, message));
        }
    }

    pub(super) fn is_doubted(&self, table: &str) -> bool {
        self.doubts.iter().any(|doubt| doubt.table == table)
    }

    fn mappings_of(&self, lists: Listing) -> impl Iterator<Item = &TableMapping> {
        self.mapping.tables.iter().filter(move |mapping| mapping.lists == Some(lists))
    }

    /// Ends that are not among the towns: most of them, or any beside towns that nothing names.
    fn strangers(&self) -> Option<Doubt> {
        let (listed, unlisted) =
            self.network.nodes.split_at_checked(self.tally.listed).filter(|_| self.tally.listed > 0)?;
        let strangers: Vec<&Node> = unlisted.iter().filter(|node| self.position_of(&node.id).is_none()).collect();
        let (first, table) =
            (quoted(&strangers.first()?.id), self.summaries.iter().find(|table| table.kind != TableKind::Nodes)?);
        let ends = self.network.links.iter().flat_map(|link| [&link.source, &link.target]);
        let named: HashSet<&String> = if self.network.links.is_empty() {
            self.network.demand.iter().flat_map(|row| [&row.source, &row.target]).collect()
        } else {
            ends.collect()
        };
        let unnamed: Vec<&Node> = listed.iter().filter(|node| !named.contains(&node.id)).collect();
        let message = match unnamed.first() {
            _ if strangers.len() > listed.len() => {
                format!("most towns that {} names are not in the list of towns, such as {first}", table.name)
            }
            Some(town) => format!(
                "{} names {} that the list lacks, such as {first}, and leaves out {} on it, such as {}",
                table.name,
                counted(strangers.len(), "town"),
                unnamed.len(),
                quoted(town.name())
            ),
            None => return None,
        };
        Some(Doubt::new(&table.name, message))
    }

    /// Such as those of two years, which are not meant to be.
    fn added_trips(&self) -> Option<Doubt> {
        let mut tables = self.mappings_of(Listing::Demand);
        let (first, second) = tables.next().zip(tables.next())?;
        let message = format!("the trips of {} and {} were added together", first.name, second.name);
        let left_out = TableMapping { lists: Some(Listing::Nothing), ..TableMapping::new(&second.name) };
        Some(Doubt::new(&second.name, message).or(format!("Leave out {}", second.name), left_out))
    }

    /// A total has as many trips as all other pairs, or twice as many if it is a row and a column.
    fn total_among_trips(&self) -> Option<Doubt> {
        let (mut touching, mut all) = (vec![(0.0, 0); self.network.nodes.len()], 0.0);
        let rows = || self.network.demand.iter().filter(|row| row.source != row.target);
        for row in rows() {
            all += row.trips;
            for &end in [&row.source, &row.target].into_iter().filter_map(|end| self.ids.get(end)) {
                touching[end] = (touching[end].0 + row.trips, touching[end].1 + 1);
            }
        }
        let count = rows().count();
        let is_total = |&(trips, own): &(f64, usize)| {
            own.min(count - own) >= MIN_PARTS
                && [1.0, 2.0].into_iter().any(|times| is_sum(trips, times * (all - trips)))
        };
        // With equal trips between a few towns, each has as many as the rest.
        let mut totals = (0..touching.len()).filter(|&node| is_total(&touching[node]));
        let total = totals.next().filter(|_| totals.next().is_none())?;
        Some(total_doubt(self.mappings_of(Listing::Demand).next()?, &self.network.nodes[total].id, "trips"))
    }

    fn total_among_towns(&self) -> Option<Doubt> {
        let weights = || self.network.nodes.iter().filter_map(|node| node.weight).filter(|&weight| weight > 0.0);
        let all = Some(weights().sum::<f64>())
            .filter(|_| weights().count() > MIN_PARTS && weights().any(|weight| weight > 100.0))?;
        let total =
            self.network.nodes.iter().find(|node| node.weight.is_some_and(|weight| is_sum(weight, all - weight)))?;
        Some(total_doubt(self.mappings_of(Listing::Nodes).next().filter(|_| !self.is_export)?, &total.id, "people"))
    }
}

fn is_sum(total: f64, sum: f64) -> bool {
    total > 0.0 && (total - sum).abs() <= ROUNDING * total
}

fn total_doubt(mapping: &TableMapping, id: &str, what: &str) -> Doubt {
    let mut without = mapping.clone();
    without.leave_out.push(id.to_owned());
    let message =
        format!("in {}, {} has as many {what} as all others together, so it may be a total", mapping.name, quoted(id));
    Doubt::new(&mapping.name, message).or("Leave it out", without)
}
