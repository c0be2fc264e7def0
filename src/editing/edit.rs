//! Every change that a user can make to a document.

use serde::Deserialize;

use super::candidates::{follow_geometry, renew_proposals};
use super::layout::place_nodes;
use super::lengths::{estimate_blanks, follow_map};
use super::sea::{MAX_SEA_FACTOR, Sea, price_sea, route_by_land};
use super::{classifying, demand, drawing, erasing, kinds, moving, parts, plans, roads, units};
use crate::document::{
    AppraisalInputs, Candidates, Document, Key, Kind, Link, LinkId, Measure, Node, NodeId, Origin, Patch, Role, Row,
    RowId, Transaction,
};
use crate::error::{Error, Result, quoted};
use crate::network::{self, LinkStatus};
use crate::streets::{CREDIT, add_place_at};

/// A node is given by its id in files, and a link or a row of demand by its key, which is its slot. A value
/// that is left out is cleared.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Edit {
    /// Like every name and unit, it is trimmed.
    Rename(String),
    /// Between km, m, mi and ft, it converts the lengths that are given.
    SetLengthUnit(String),
    SetCostUnit(String),
    ScaleCosts(f64),
    GiveSpeeds,
    /// Adds it, or replaces the one of that name.
    SetKind {
        name: String,
        kind: Kind,
    },
    RenameKind {
        from: String,
        to: String,
    },
    RemoveKind(String),
    /// A key of the links' `data`.
    TakeKindsFrom(String),
    /// Without one, links are straight.
    SetMaxCrossing(#[cfg_attr(feature = "wasm", tsify(type = "number | null"))] Option<f64>),
    SetUnbuiltFactor(#[cfg_attr(feature = "wasm", tsify(type = "number | null"))] Option<f64>),
    SetDecay(f64),
    /// With 1, a link costs the same at sea.
    SetSeaFactor(f64),
    SetCandidates(Candidates),
    SetProposesJunctions(bool),
    Rescale(f64),
    JoinParts,
    KeepLargestPart,

    AddTown {
        id: String,
        at: [f64; 2],
    },
    /// On the nearest street.
    AddPlace {
        id: String,
        at: [f64; 2],
    },
    /// From the atlas, whose `credit` the document gets unless it has one.
    AddPlaces {
        nodes: Vec<network::Node>,
        credit: String,
    },
    /// With no name, its id shows.
    RenameNode {
        node: String,
        name: String,
    },
    SetWeight {
        node: String,
        weight: Option<f64>,
    },
    SetAttraction {
        node: String,
        attraction: Option<f64>,
    },
    SetJunction {
        node: String,
        is_junction: bool,
    },
    MoveNodes(Vec<(String, [f64; 2])>),
    EraseNodes(Vec<String>),

    DrawLink {
        ends: [String; 2],
        status: Option<LinkStatus>,
    },
    /// Without a length, it gets the planner's estimate.
    SetLength {
        link: usize,
        length: Option<f64>,
    },
    SetCost {
        link: usize,
        cost: Option<f64>,
    },
    SetUnbuiltLength {
        link: usize,
        length: Option<f64>,
    },
    SetTime {
        link: usize,
        time: Option<f64>,
    },
    SetUnbuiltTime {
        link: usize,
        time: Option<f64>,
    },
    SetLinkKind {
        link: usize,
        kind: String,
    },
    RenameLink {
        link: usize,
        name: String,
    },
    /// Another between the same two nodes.
    AddParallel(usize),
    SetStatus {
        link: usize,
        status: LinkStatus,
    },
    /// Makes sure as well that new links are proposed.
    MarkExisting(Vec<usize>),
    EraseLink(usize),
    /// Those of them that are still there by their turn.
    EraseLinks(Vec<usize>),

    StartDemand,
    DropDemand,
    AddRow([String; 2]),
    SetTrips {
        row: usize,
        trips: f64,
    },
    EraseRow(usize),

    SavePlan {
        name: String,
        links: Vec<usize>,
        budget: Option<f64>,
    },
    ChangePlan {
        name: String,
        links: Vec<usize>,
        are_built: bool,
    },
    RenamePlan {
        from: String,
        to: String,
    },
    RemovePlan(String),
    SetAppraisal(AppraisalInputs),
}

/// Makes the edits as one, and returns the patch that undoes them. After an error, nothing has changed.
pub fn edit(document: &mut Document, edits: Vec<Edit>, sea: Option<&dyn Sea>) -> Result<Patch> {
    change(document, sea, |document| edits.into_iter().try_for_each(|edit| edit.apply(document)))
}

/// Makes the edits in place of those that `undo` undoes, as a drag does at each step. After an error,
/// those still stand.
pub fn amend(document: &mut Document, undo: &mut Patch, edits: Vec<Edit>, sea: Option<&dyn Sea>) -> Result<()> {
    let redo = document.apply(std::mem::take(undo));
    let outcome = edit(document, edits, sea).map(|patch| *undo = patch);
    if outcome.is_err() {
        *undo = document.apply(redo);
    }
    outcome
}

/// Any change may alter what the planner has derived from the map, so each is followed by that.
pub fn change(
    document: &mut Document,
    sea: Option<&dyn Sea>,
    change: impl FnOnce(&mut Transaction) -> Result<()>,
) -> Result<Patch> {
    let before = document.about().rules;
    document.transact(|document| {
        change(document)?;
        let now = document.about().rules;
        if let Some(sea) = sea.filter(|_| before.max_crossing.or(now.max_crossing).is_some()) {
            route_by_land(document, sea, &document.placed_links());
        }
        kinds::price_exceptions(document, &document.touched_links());
        let touched = document.touched_links();
        if let Some(sea) = sea.filter(|_| before.sea_factor.or(now.sea_factor).is_some()) {
            price_sea(document, sea, &touched);
        }
        roads::follow_roads(document, &touched);
        plans::note_erased_links(document);
        Ok(())
    })
}

impl Edit {
    #[allow(clippy::too_many_lines, reason = "an arm for each edit")]
    fn apply(self, document: &mut Transaction) -> Result<()> {
        match self {
            // Spaces alone are a slip, and no wish to have no name.
            Self::Rename(name) | Self::RenameNode { name, .. } if !name.is_empty() && unless_blank(&name).is_none() => {
            }
            Self::Rename(name) => document.update_about(|about| about.name = unless_blank(&name)),
            Self::SetLengthUnit(unit) => units::set_length_unit(document, unless_blank(&unit)),
            Self::SetCostUnit(unit) => {
                document.update_about(|about| about.units.get_or_insert_default().cost = unless_blank(&unit));
            }
            Self::ScaleCosts(factor) => units::scale_costs(document, factor),
            Self::GiveSpeeds => kinds::give_speeds(document)?,
            Self::SetKind { name, kind } => kinds::set_kind(document, name, kind),
            Self::RenameKind { from, to } => {
                kinds::rename_kind(document, &from, unless_blank(&to).unwrap_or(from.clone()))?;
            }
            Self::RemoveKind(name) => kinds::remove_kind(document, &name),
            Self::TakeKindsFrom(key) => classifying::take_kinds_from(document, &key)?,
            Self::SetMaxCrossing(km) => document.update_about(|about| about.rules.max_crossing = km.map(f64::abs)),
            Self::SetUnbuiltFactor(factor) => set_unbuilt_factor(document, factor),
            Self::SetDecay(decay) => document.update_about(|about| about.decay = decay),
            Self::SetSeaFactor(factor) => set_sea_factor(document, factor)?,
            Self::SetCandidates(candidates) => set_candidates(document, candidates)?,
            Self::SetProposesJunctions(is_on) => {
                document.update_about(|about| about.rules.proposes_junctions = is_on);
                renew_proposals(document)?;
                if !is_on {
                    erasing::forget_erased_junctions(document);
                }
            }
            Self::Rescale(factor) => moving::rescale(document, factor),
            Self::JoinParts => join_parts(document)?,
            Self::KeepLargestPart => parts::keep_largest_part(document),

            Self::AddTown { id, at } => drawing::add_town(document, id, at)?,
            Self::AddPlace { id, at } => add_place_at(document, id, at)?,
            Self::AddPlaces { nodes, credit } => {
                document.update_about(|about| _ = about.extra.entry(CREDIT).or_insert(credit.into()));
                drawing::add_nodes(document, nodes.into_iter().map(town_of).collect())?;
            }
            Self::RenameNode { node, name } => {
                let label = unless_blank(&name).filter(|name| *name != node);
                update_node(document, &node, |node| node.label = label)?;
            }
            Self::SetWeight { node, weight } => update_node(document, &node, |node| node.weight = weight)?,
            Self::SetAttraction { node, attraction } => {
                update_node(document, &node, |node| node.attraction = attraction)?;
            }
            Self::SetJunction { node, is_junction } => {
                update_node(document, &node, |node| node.role = if is_junction { Role::Junction } else { Role::Town })?;
                follow_geometry(document)?;
            }
            Self::MoveNodes(places) => {
                let places = places.iter().map(|(node, place)| Ok((find_node(document, node)?, *place)));
                let places = places.collect::<Result<Vec<_>>>()?;
                moving::move_nodes(document, &places)?;
            }
            Self::EraseNodes(nodes) => {
                let nodes = nodes.iter().map(|node| find_node(document, node)).collect::<Result<Vec<_>>>()?;
                erasing::erase_nodes(document, &nodes)?;
            }

            Self::DrawLink { ends, status } => drawing::draw_link(document, find_ends(document, &ends)?, status)?,
            Self::SetLength { link, length } => set_length(document, link, length)?,
            Self::SetCost { link, cost } => {
                update_link(document, link, |link| link.cost = cost.map(Measure::Given))?;
            }
            Self::SetUnbuiltLength { link, length } => {
                let link = update_link(document, link, |link| {
                    (link.unbuilt_length, link.estimated.unbuilt_length) = (length, false);
                })?;
                roads::keep_road(document, link);
            }
            Self::SetTime { link, time } => _ = update_link(document, link, |link| link.time = time)?,
            Self::SetUnbuiltTime { link, time } => _ = update_link(document, link, |link| link.unbuilt_time = time)?,
            Self::SetLinkKind { link, kind } => {
                update_link(document, link, |link| (link.kind, link.estimated.kind) = (Some(kind), false))?;
            }
            Self::RenameLink { link, name } => {
                _ = update_link(document, link, |link| link.label = unless_blank(&name))?;
            }
            Self::AddParallel(link) => drawing::add_parallel(document, find_link(document, link)?),
            Self::SetStatus { link, status } => set_status(document, link, status)?,
            Self::MarkExisting(links) => {
                links.into_iter().try_for_each(|link| set_status(document, link, LinkStatus::Existing))?;
                let is_all = document.about().rules.candidates == Candidates::All;
                set_candidates(document, if is_all { Candidates::All } else { Candidates::Nearby })?;
            }
            Self::EraseLink(link) => erasing::erase_link(document, find_link(document, link)?)?,
            Self::EraseLinks(links) => {
                for link in links {
                    find_link(document, link).map_or(Ok(()), |link| erasing::erase_link(document, link))?;
                }
            }

            Self::StartDemand => demand::start_table(document)?,
            Self::DropDemand => {
                if demand::drop_table(document) {
                    follow_geometry(document)?;
                }
            }
            Self::AddRow(ends) => document.add_row(Row::new(find_ends(document, &ends)?, 1.0)),
            Self::SetTrips { row, trips } => document.update_row(find_row(document, row)?, |row| row.trips = trips),
            Self::EraseRow(row) => {
                let row = find_row(document, row)?;
                demand::keeping_table(document, |document| document.remove_row(row));
            }

            Self::SavePlan { name, links, budget } => {
                plans::save_plan(document, &name, budget, &find_links(document, links)?)?;
            }
            Self::ChangePlan { name, links, are_built } => {
                plans::change_plan(document, &name, &find_links(document, links)?, are_built);
            }
            Self::RenamePlan { from, to } => {
                plans::rename_plan(document, &from, &unless_blank(&to).unwrap_or(from.clone()))?;
            }
            Self::RemovePlan(name) => plans::remove_plan(document, &name),
            Self::SetAppraisal(inputs) => document.update_about(|about| about.appraisal = inputs),
        }
        Ok(())
    }
}

/// Without the spaces round it, visible or not.
fn unless_blank(text: &str) -> Option<String> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || "\u{200b}\u{2060}\u{feff}".contains(c));
    (!text.is_empty()).then(|| text.to_owned())
}

fn town_of(network::Node { id, x, y, label, weight, extra }: network::Node) -> Node {
    Node { id, label, x, y, weight, extra, ..Node::default() }
}

fn find_node(document: &Document, id: &str) -> Result<NodeId> {
    document.find_node(id).ok_or_else(|| Error::new("node", format!("no node has the id {}", quoted(id))))
}

fn find_ends(document: &Document, [source, target]: &[String; 2]) -> Result<[NodeId; 2]> {
    Ok([find_node(document, source)?, find_node(document, target)?])
}

fn find_link(document: &Document, key: usize) -> Result<LinkId> {
    let id = LinkId::of_slot(key);
    document.links().get(id).map(|_| id).ok_or_else(|| Error::new("link", "it is no longer in the network"))
}

fn find_links(document: &Document, keys: Vec<usize>) -> Result<Vec<LinkId>> {
    keys.into_iter().map(|key| find_link(document, key)).collect()
}

fn find_row(document: &Document, key: usize) -> Result<RowId> {
    let id = RowId::of_slot(key);
    document.rows().get(id).map(|_| id).ok_or_else(|| Error::new("demand", "the row is no longer in the table"))
}

/// A proposed junction that the user changes is theirs.
fn update_node(document: &mut Transaction, id: &str, change: impl FnOnce(&mut Node)) -> Result<()> {
    document.update_node(find_node(document, id)?, |node| {
        let before = node.clone();
        change(node);
        if node.role == Role::ProposedJunction && *node != before {
            node.role = Role::Junction;
        }
    });
    Ok(())
}

/// So is a proposed link.
fn update_link(document: &mut Transaction, key: usize, change: impl FnOnce(&mut Link)) -> Result<LinkId> {
    let id = find_link(document, key)?;
    document.update_link(id, |link| {
        let before = link.clone();
        change(link);
        if *link != before {
            link.origin = Origin::User;
        }
    });
    Ok(id)
}

fn set_length(document: &mut Transaction, key: usize, length: Option<f64>) -> Result<()> {
    let was_blank = document.links()[find_link(document, key)?].length.is_none();
    let link = update_link(document, key, |link| link.length = length.map(Measure::Given))?;
    match length {
        Some(_) if was_blank => estimate_blanks(document),
        Some(_) => follow_map(document, &[]),
        None => follow_map(document, &[link]),
    }
    Ok(())
}

fn set_status(document: &mut Transaction, key: usize, status: LinkStatus) -> Result<()> {
    let id = find_link(document, key)?;
    let usual = document.default_status(id);
    document.update_link(id, |link| {
        link.status = Some(status).filter(|&status| status != usual);
        link.origin = Origin::User;
    });
    roads::keep_road(document, id);
    Ok(())
}

fn set_unbuilt_factor(document: &mut Transaction, factor: Option<f64>) {
    let is_first = document.about().unbuilt_factor.is_none();
    document.update_about(|about| about.unbuilt_factor = factor);
    for link in document.links().ids().filter(|_| is_first).collect::<Vec<_>>() {
        roads::keep_road(document, link);
    }
}

fn set_candidates(document: &mut Transaction, candidates: Candidates) -> Result<()> {
    document.update_about(|about| about.rules.candidates = candidates);
    renew_proposals(document)
}

fn set_sea_factor(document: &mut Transaction, factor: f64) -> Result<()> {
    if factor > MAX_SEA_FACTOR {
        return Err(Error::new("The cost factor at sea", format!("must be {MAX_SEA_FACTOR} or less, but is {factor}")));
    }
    document.update_about(|about| about.rules.sea_factor = Some(factor).filter(|&factor| factor > 1.0));
    Ok(())
}

/// Lines that exist leave nothing to choose, so the gaps between them get candidates all round.
fn join_parts(document: &mut Transaction) -> Result<()> {
    let has_lines = document.links().ids().any(|link| document.status(link) == LinkStatus::Existing);
    if has_lines && document.about().rules.candidates == Candidates::Manual {
        set_candidates(document, Candidates::Nearby)?;
    }
    place_nodes(document);
    parts::join_parts(document);
    Ok(())
}
