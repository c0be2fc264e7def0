//! The evidence that a table lists pairs of places: links, or the trips between them.

use std::collections::{HashMap, HashSet};

use super::column::Column;
use super::layout::{Layout, TableContext};
use super::measures::find_measures;
use super::weights;
use crate::formats::geo::shape::Shape;
use crate::formats::spelling::loosely;
use crate::formats::table::numbers::is_number;
use crate::formats::table::positions::{end_axis_of, place_axis_of, position_in};
use crate::formats::table::vocabulary::{
    Content, are_two_ends, content_by_name, counts_travellers, end_of, is_count, is_no_name, is_region,
};
use crate::formats::table::words::words_of;
use crate::formats::{ColumnRole, Field, Role, TableKind};
use crate::graph::Partition;
use crate::network::geometry::Point;

/// Ends with no known header are looked for among so many columns.
const MAX_UNNAMED: usize = 12;
/// In fewer rows, whole lengths may happen to be the numbers of the nodes.
const MIN_NUMBERED_ROWS: usize = 8;

pub fn as_links(context: TableContext) -> Option<Layout> {
    let mut layout = with_ends(TableKind::Links, context)?;
    find_measures(&mut layout, context);
    // Where rows carry positions, they are drawn as lines, unless they only count trips.
    let is_measured = [Role::Length, Role::Cost].into_iter().any(|role| layout.columns.has(role));
    let is_counted = || {
        let may_be_lines = layout.columns.has(Role::Source) && !context.others.has_links();
        let counts =
            |own: &&Column| own.named_number(Role::Trips).or(trip_points(own).filter(|_| !may_be_lines)).is_some();
        layout.unused(context).iter().any(counts)
    };
    let is_drawn = layout.columns.end_positions().is_some() && (is_measured || !is_counted());
    layout.evidence += if is_drawn { weights::DRAWN_LINKS } else { weights::LINKS };
    Some(layout)
}

pub fn as_demand(context: TableContext) -> Option<Layout> {
    let mut layout = with_ends(TableKind::Demand, context)?;
    let is_counted = layout.give(Role::Trips, context, 1.0, trip_points);
    let is_measured = context.columns.iter().any(|column| column.named_number(Role::Length).is_some());
    let is_named_for_trips = content_by_name(&context.table.file) == Some(Content::Trips);
    if is_named_for_trips && (context.others.has_links() || !is_measured) {
        layout.evidence += weights::FILE_OF_TRIPS;
    }
    let trips = layout.columns.get(Role::Trips).and_then(|trips| context.columns.get(trips));
    let is_said = !is_measured && (is_named_for_trips || trips.is_some_and(|trips| counts_travellers(trips.header)));
    if is_measured && !context.others.has_links() {
        layout.evidence += weights::TRIPS_WITH_LENGTHS;
    }
    if !is_counted && repeats_pairs(&layout, context) {
        layout.evidence += weights::JOURNEYS;
    } else {
        layout.guess(Role::Trips, context, 0.0, |column| {
            column.is_numeric && column.named(Role::Length).is_none() && !is_no_name(column.header)
        });
        layout.guess(Role::Trips, context, 0.0, |column| {
            context.is_certain && column.named_number(Role::Length).is_some()
        });
        // Beside links that have their lengths, numbers under a name of no meaning are more likely counts.
        let is_beside_links =
            context.others.has_lengths() && layout.columns.has(Role::Trips) && !describes_links(context);
        layout.evidence += match (is_counted, is_beside_links) {
            (true, _) => 0.0,
            (false, true) if context.table.header.is_empty() => weights::BARE_NUMBERS_BESIDE_LINKS,
            (false, true) => weights::NUMBERS_BESIDE_LINKS,
            (false, false) => weights::UNNAMED_TRIPS,
        };
    }
    if !is_said
        && !context.others.has_links()
        && !context.others.has_positions()
        && layout.columns.end_positions().is_none()
    {
        layout.evidence += weights::NOTHING_TO_TRAVEL_ON;
    }
    Some(layout)
}

fn trip_points(column: &Column) -> Option<f64> {
    column
        .named_number(Role::Trips)
        .or_else(|| (is_count(column.header) && column.is_numeric).then_some(weights::COUNT))
}

/// Such as "Country", but not "Origin country".
fn is_about_one_town(header: &str) -> bool {
    is_region(header) && !words_of(header).iter().any(|word| end_of(word).is_some())
}

/// A map's lines are links, unless they have only trips, and the links are elsewhere or the file says so.
pub fn as_desire_lines(context: TableContext) -> Option<Layout> {
    if context.table.list != Some("lines") || context.table.is_ours() || describes_links(context) {
        return None;
    }
    let has_trips = context.columns.iter().any(|column| column.named_number(Role::Trips) > Some(weights::PARTLY_NAMED));
    let is_said = content_by_name(&context.table.file) == Some(Content::Trips);
    as_demand(context).filter(|layout| {
        let is_between_towns = [Role::Source, Role::Trips].iter().all(|role| layout.columns.has(*role));
        (has_trips && context.others.has_lengths()) || (is_said && is_between_towns && context.others.has_positions())
    })
}

fn describes_links(context: TableContext) -> bool {
    let is_of_a_link =
        |column: &Column| [Role::Length, Role::Cost, Role::Status].into_iter().any(|role| column.named(role).is_some());
    context.columns.iter().any(is_of_a_link)
        || matches!(content_by_name(&context.table.file), Some(content) if content != Content::Trips)
}

fn repeats_pairs(layout: &Layout, context: TableContext) -> bool {
    let end = |role: Role| context.columns.get(layout.columns.get(role)?);
    end(Role::Source).zip(end(Role::Target)).is_some_and(|(from, to)| {
        (from.cells.iter().zip(&to.cells).collect::<HashSet<_>>().len() as f64)
            < weights::DISTINCT_PAIRS * from.cells.len() as f64
    })
}

fn with_ends(kind: TableKind, context: TableContext) -> Option<Layout> {
    let mut layout = Layout::begun(kind, context);
    let positions = end_positions(&layout, context).or_else(|| two_positions(&layout, context));
    let axes = [ColumnRole::SourceX, ColumnRole::SourceY, ColumnRole::TargetX, ColumnRole::TargetY];
    axes.into_iter()
        .zip(positions.into_iter().flatten().flatten())
        .for_each(|(axis, column)| layout.take(axis, column, 0.0));
    let is_line = |cell: &&str| matches!(Shape::parse(cell), Some(Shape::Lines(_)));
    let via = layout.columns.get(Field::Via).and_then(|via| context.columns.get(via));
    let has_lines = via.is_some_and(|via| via.cells.iter().any(is_line));
    let has_geometry = has_lines || layout.columns.end_positions().is_some();
    layout.evidence += if has_geometry { weights::OWN_GEOMETRY } else { 0.0 };

    if layout.wants(Role::Source, context) || layout.wants(Role::Target, context) {
        let choices = |role: Role| match layout.columns.get(role) {
            Some(asked) => context.columns.get(asked).into_iter().collect(),
            None => layout.unused(context),
        };
        let (sources, targets): (Vec<&Column>, Vec<&Column>) = (choices(Role::Source), choices(Role::Target));
        let named =
            |columns: &[&Column], role: Role| columns.iter().map(|column| column.named(role)).collect::<Vec<_>>();
        let (as_source, as_target) = (named(&sources, Role::Source), named(&targets, Role::Target));
        let pairs = (0..sources.len()).flat_map(|from| (0..targets.len()).map(move |to| (from, to)));
        let scored = pairs.filter_map(|(from, to)| {
            let ends = [sources[from], targets[to]];
            Some((ends, pair_evidence(ends, [as_source[from], as_target[to]], has_geometry, context)?))
        });
        let found =
            scored.filter(|(ends, _)| !has_lines || context.table.is_ours() || lines_may_end_at(*ends, via, context));
        if let Some(([from, to], (points, is_named))) = found.min_by(|a, b| b.1.0.total_cmp(&a.1.0)) {
            layout.take(Role::Source, from.index, points);
            layout.take(Role::Target, to.index, 0.0);
            layout.has_matching_ends = is_named || !from.names.is_disjoint(&to.names);
            let is_half_named = from.named(Role::Source).is_some() != to.named(Role::Target).is_some();
            let are_strangers = !layout.has_matching_ends && context.others.share_listed(to).is_none();
            layout.doubt = (is_half_named && are_strangers && from.filled > 3)
                .then_some("no name is in both of its ends' columns")
                .or_else(|| {
                    ends_in_figures([from, to], context).then_some("its ends are numbers that no other table has")
                })
                .or_else(|| may_be_positions([from, to], context).then_some("its numbers could be positions"));
            let starts_with_stranger = |end: &&Column| {
                let mut are_listed = end.cells.iter().map(|name| context.others.is_listed(name));
                end.cells.len() > 2 && are_listed.next() == Some(false) && are_listed.all(|is_listed| is_listed)
            };
            layout.has_unknown_header = context.table.header.is_empty() && [from, to].iter().all(starts_with_stranger);
        }
    }
    let has_ends = [Role::Source, Role::Target].map(|role| layout.columns.has(role));
    (has_ends == [true; 2] || (has_ends == [false; 2] && has_geometry)).then_some(layout)
}

/// Whether an end holds numbers, beside other links that go by names.
fn ends_in_figures(ends: [&Column; 2], TableContext { table, others, .. }: TableContext) -> bool {
    let is_unknown = |end: &&Column| end.is_numeric && others.names().all(|name| !is_number(name));
    table.kind.is_none() && others.has_lengths() && others.names().next().is_some() && ends.iter().any(is_unknown)
}

/// Whether bare numbers that were taken as ends look like the x and y of towns: each row starts with a key, and
/// they end the row, or else make neither a tree nor a ring.
fn may_be_positions([from, to]: [&Column; 2], context: TableContext) -> bool {
    let is_vouched_for =
        !context.table.header.is_empty() || context.others.share_listed(to) > Some(weights::MOSTLY_LISTED);
    let has_key = context.columns[0].is_unique();
    let is_tree_or_ring = || is_connected([from, to]) && (!to.names.is_subset(&from.names) || to.is_unique());
    let follows_key = from.index > 0 && to.index + 1 == context.columns.len();
    !is_vouched_for && has_key && to.is_numeric && (follows_key || !is_tree_or_ring())
}

fn is_connected([from, to]: [&Column; 2]) -> bool {
    let nodes: HashMap<&str, usize> = from.names.union(&to.names).map(String::as_str).zip(0..).collect();
    let node_of = |cell: &str| nodes.get(loosely(cell).as_str()).copied();
    let mut parts = Partition::new(nodes.len(), nodes.len());
    for (start, end) in from.cells.iter().zip(&to.cells).filter_map(|(a, b)| node_of(a).zip(node_of(b))) {
        parts.join(start, end);
    }
    parts.is_whole()
}

/// The points for two columns as ends, and whether their headers say so.
fn pair_evidence(
    [from, to]: [&Column; 2],
    named: [Option<f64>; 2],
    has_geometry: bool,
    context: TableContext,
) -> Option<(f64, bool)> {
    let is_next = to.index == from.index + 1;
    let by_header = match named {
        _ if from.index == to.index => return None,
        _ if is_next
            && are_two_ends(from.header, to.header)
            && named.iter().flatten().all(|&points| points <= weights::PARTLY_NAMED) =>
        {
            weights::PAIRED_HEADERS
        }
        [Some(source), Some(target)] => source + target,
        _ => 0.0,
    };
    let is_named = by_header > 0.0;
    // Ends under their very names are taken at their word, so that a bad cell is reported.
    let is_plain = by_header > weights::NAMED + weights::PARTLY_NAMED && (!has_geometry || context.table.is_ours());
    let listed = || context.others.share_listed(from).zip(context.others.share_listed(to)).map(|(a, b)| a.min(b));
    // A hub with a name among numbered nodes may fill most of one column, or all of it.
    let are_alike = || from.is_numeric == to.is_numeric || !from.names.is_disjoint(&to.names);
    let may_be_pair = || is_named || are_alike() || listed() > Some(weights::MOSTLY_LISTED);
    let is_possible = || [from, to].iter().all(|end| end.can_name && end.is_full()) && may_be_pair();
    let may_be_unnamed = || {
        let is_asked = context.roles.keys().any(|role| matches!(role, Role::Source | Role::Target));
        context.may_guess()
            && (is_asked
                || (from.index < to.index
                    && to.index < MAX_UNNAMED
                    && ![from, to].iter().any(|end| is_no_name(end.header) || is_about_one_town(end.header))))
    };
    if !((is_plain && (from.can_name || context.is_certain || from.has_fractions || from.filled == 0))
        || ((is_named || may_be_unnamed()) && is_possible()))
    {
        return None;
    }

    let shared = from.names.intersection(&to.names).count() as f64 / from.names.len().min(to.names.len()).max(1) as f64;
    let loops =
        from.cells.iter().zip(&to.cells).filter(|(a, b)| a == b).count() as f64 / from.cells.len().max(1) as f64;
    let listed = listed();
    let by_others = listed.map_or(0.0, |listed| {
        if listed < weights::HARDLY_LISTED { weights::UNLISTED_NAMES } else { weights::LISTED_NAMES * listed }
    });
    let by_cells = (weights::SHARED_NAMES * shared + by_others) * (1.0 - loops) - weights::SHARED_NAMES * loops;
    if is_named {
        return Some((weights::UNNAMED_ENDS[0] + by_header + by_cells.max(weights::UNLISTED_NAMES), true));
    }
    // A first column of ids, or of no header, may come before the ends.
    let is_led = from.index == 0
        || context.columns[..from.index].iter().all(|column| column.is_unique() || column.header.is_empty());
    let place = if from.index < 2 && starts_with_row_key(context.columns) { 1 - from.index } else { from.index };
    let by_place = weights::UNNAMED_ENDS.get(place).filter(|_| is_next && is_led).copied().unwrap_or_default();
    let is_supported = if has_geometry {
        by_cells > weights::MIN_ENDS_BESIDE_GEOMETRY && (!from.is_numeric || listed.is_some())
    } else {
        by_place + by_cells > 0.0 || context.is_certain
    };
    let names_hint = if from.is_numeric { 0.0 } else { weights::TEXT_ENDS };
    is_supported.then_some((
        by_place + by_cells + names_hint + named.iter().flatten().sum::<f64>() * weights::LONE_HEADER_SHARE,
        false,
    ))
}

/// Row numbers include the numbers of the nodes, and so pass for an end. They are none where the next two
/// columns are much alike.
fn starts_with_row_key(columns: &[Column]) -> bool {
    let [key, from, to, ..] = columns else { return false };
    let shared = from.names.intersection(&to.names).count() as f64 / from.names.len().max(to.names.len()).max(1) as f64;
    let has_no_loops = from.cells.iter().zip(&to.cells).all(|(a, b)| a != b);
    let is_beyond_chance = key.named(Role::Id).is_some() || !from.is_numeric || key.filled >= MIN_NUMBERED_ROWS;
    key.is_unique() && from.can_name && to.can_name && has_no_loops && is_beyond_chance && shared >= weights::ALIKE_ENDS
}

/// A line's `from` and `to` may be mere signs on a bus. Its ends are nodes that are listed, or else where other
/// lines of that name end too. No stop may be left that lines only pass.
fn lines_may_end_at([from, to]: [&Column; 2], lines: Option<&Column>, context: TableContext) -> bool {
    let rough = |at: Point| at.map(|axis| (axis as f32).to_bits());
    if context.others.has_positions() {
        let ends =
            [from, to].into_iter().flat_map(|end| &end.cells).filter_map(|name| context.others.position_of(name));
        let mut passed: HashSet<_> = context.others.positions().map(rough).collect();
        for end in ends {
            passed.remove(&rough(end));
        }
        let passes_stop = |cell: &&str| matches!(Shape::parse(cell), Some(Shape::Lines(parts)) if parts.iter().flatten().any(|&at| passed.contains(&rough(at))));
        return [from, to].iter().all(|end| context.others.share_listed(end) > Some(weights::MOSTLY_LISTED))
            && (passed.is_empty() || !lines.iter().flat_map(|lines| &lines.cells).any(passes_stop));
    }
    let mut spots = HashSet::new();
    for (row, cell) in lines.iter().flat_map(|lines| lines.cells.iter().enumerate()) {
        let ends = Shape::parse(cell).and_then(|shape| shape.ends()).into_iter().flatten();
        spots.extend([from.cells[row], to.cells[row]].into_iter().zip(ends.map(rough)));
    }
    spots.len() * 4 <= from.names.union(&to.names).count() * 5
}

/// Four columns such as `x1, y1, x2, y2`, or a `from` and a `to` that each hold a whole position.
fn end_positions(layout: &Layout, context: TableContext) -> Option<[[usize; 2]; 2]> {
    let unused = layout.unused(context);
    let axis_of = |end: usize, axis: usize| {
        let holds_numbers = |column: &Column| {
            column.is_numeric
                || column.cells.iter().any(|cell| crate::formats::table::positions::degrees_in(cell).is_some())
        };
        let named =
            unused.iter().find(|column| end_axis_of(column.header) == Some((end, axis)) && holds_numbers(column));
        let is_whole = |column: &&&Column| {
            column.named([Role::Source, Role::Target][end]).is_some()
                && !column.is_numeric
                && column.cells.iter().all(|cell| position_in(cell, column.header).is_some())
        };
        named.or_else(|| unused.iter().find(is_whole)).map(|column| column.index)
    };
    Some([[axis_of(0, 0)?, axis_of(0, 1)?], [axis_of(1, 0)?, axis_of(1, 1)?]])
}

/// A longitude and a latitude under each of two names, such as `homeLat` and `workLat`, in rows that are no towns.
fn two_positions(layout: &Layout, context: TableContext) -> Option<[[usize; 2]; 2]> {
    let is_of_town = |column: &Column| {
        [Role::Label, Role::Weight].into_iter().any(|role| column.named(role) > Some(weights::PARTLY_NAMED))
    };
    let unused = layout.unused(context).into_iter().filter(|column| column.is_numeric && context.may_guess());
    let axes: Vec<((String, usize), usize)> =
        unused.filter_map(|column| Some((place_axis_of(column.header)?, column.index))).collect();
    let first = &axes.first().filter(|_| axes.len() == 4 && !context.columns.iter().any(is_of_town))?.0.0;
    let second = &axes.iter().find(|axis| axis.0.0 != *first)?.0.0;
    let column = |place: &String, axis: usize| {
        axes.iter().find(|(own, _)| own.0 == *place && own.1 == axis).map(|found| found.1)
    };
    Some([[column(first, 0)?, column(first, 1)?], [column(second, 0)?, column(second, 1)?]])
}
