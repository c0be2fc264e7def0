//! The evidence that a table lists nodes.

use super::column::{Column, best};
use super::layout::{BareDegrees, Layout, TableContext};
use super::weights;
use crate::formats::table::positions::{end_axis_of, position_in};
use crate::formats::table::vocabulary::{is_about_time, is_region, is_zone, truth_of, year_in};
use crate::formats::{ColumnRole, Role, TableKind};

pub fn as_nodes(context: TableContext) -> Option<Layout> {
    let mut layout = Layout::begun(TableKind::Nodes, context);
    find_named_position(&mut layout, context);
    layout.give(Role::Weight, context, weights::POPULATION_SHARE, |column| column.named_number(Role::Weight));
    find_names(&mut layout, context);
    // Of figures for several years, the latest is the population.
    let by_year = |column: &Column| {
        year_in(column.header).filter(|_| column.is_numeric && !column.has_fractions && context.may_guess())
    };
    let latest = context.columns.iter().filter_map(by_year).max();
    layout.give(Role::Weight, context, 1.0, |column| {
        by_year(column).filter(|&year| Some(year) == latest).map(|_| weights::ONLY_NUMBER)
    });
    guess_position(&mut layout, context);
    if context.columns.len() == 2 {
        layout.guess(Role::Weight, context, weights::ONLY_NUMBER, |column| {
            column.is_numeric && !context.columns[0].is_numeric
        });
    } else if context.table.header.is_empty() {
        layout.guess(Role::Weight, context, weights::UNNAMED_POPULATION, |column| column.is_numeric);
    }
    let first = |layout: &Layout, is_so: fn(&Column) -> bool| {
        layout.unused(context).into_iter().find(|column| is_so(column)).map(|column| column.index)
    };
    layout.columns.set(ColumnRole::Zone, first(&layout, |column| is_zone(column.header)));
    layout.columns.set(ColumnRole::Region, first(&layout, |column| is_region(column.header) && !column.is_numeric));
    layout.bare_degrees = bare_degrees(&layout, context);
    let is_unnamed = !layout.columns.has(Role::Id) && !layout.columns.has(Role::Label);
    let is_timed = || context.columns.iter().any(|column| is_about_time(column.header));
    layout.doubt = (is_unnamed && is_timed()).then_some("its rows have times and no names, as in a log or a track");
    let has_role = layout.columns.iter().any(|(_, column)| layout.columns.uses(column));
    has_role.then_some(layout)
}

fn find_named_position(layout: &mut Layout, context: TableContext) {
    let end_of = |column: &Column| end_axis_of(column.header).map(|(end, _)| end);
    let is_of_an_end = |column: &Column| {
        end_of(column).is_some_and(|end| context.columns.iter().any(|other| end_of(other) == Some(1 - end)))
    };
    let points = |column: &Column, role: Role| {
        let holds_degrees =
            || column.cells.iter().any(|cell| crate::formats::table::positions::degrees_in(cell).is_some());
        let named = column.named_number(role).or_else(|| column.named(role).filter(|_| holds_degrees()));
        named.filter(|&points| points > weights::PARTLY_NAMED || !is_of_an_end(column))
    };
    let unused = layout.unused(context);
    let x = best(unused.iter().copied(), |column| points(column, Role::X));
    let y = best(unused.iter().copied().filter(|column| Some(column.index) != x.map(|x| x.0)), |column| {
        points(column, Role::Y)
    });
    let holds_both = |column: &&&Column| {
        let both = column.cells.iter().filter(|cell| position_in(cell, column.header).is_some()).count();
        !column.is_numeric && both as f64 >= weights::FULL * column.filled as f64 && both > 0
    };
    let is_open = [Role::X, Role::Y].map(|role| layout.wants(role, context));
    match (x.filter(|_| is_open[0]), y.filter(|_| is_open[1]), unused.iter().find(holds_both)) {
        (None, _, Some(column)) | (_, None, Some(column)) if is_open == [true; 2] => {
            layout.take(Role::X, column.index, weights::POSITION_IN_A_CELL);
            layout.take(Role::Y, column.index, 0.0);
        }
        // One axis alone is no position, unless the user has named the other.
        (Some(_), None, _) | (None, Some(_), _) if is_open == [true; 2] => {}
        (x, y, _) => {
            let axes = [(Role::X, x), (Role::Y, y)].into_iter().filter_map(|(role, found)| Some((role, found?)));
            axes.for_each(|(role, (column, points))| layout.take(role, column, points));
        }
    }
}

fn could_be_names(column: &Column) -> bool {
    let is_answer = column.cells.iter().all(|cell| cell.len() > 1 && truth_of(cell).is_some());
    column.can_name
        && !column.is_numeric
        && !is_answer
        && column.names.len() as f64 >= weights::DISTINCT_NAMES * column.filled as f64
        && column.filled * 2 >= column.cells.len()
}

fn find_names(layout: &mut Layout, context: TableContext) {
    let naming = |column: &Column| weights::NAMES_ALL_ENDS * context.others.share_of_ends(column);
    let label = best(layout.unused(context), |column| {
        column
            .named(Role::Label)
            .filter(|&points| column.filled > 0 && (points > weights::PARTLY_NAMED || could_be_names(column)))
            .map(|points| if column.cells[0].contains("://") { points - weights::NAMED } else { points })
    });
    let is_label = |column: &Column| label.is_some_and(|label| label.0 == column.index);
    // An interchange comes once for each of its lines.
    let is_repeated_key = |column: &Column| {
        let is_named_by_label = label.is_some_and(|label| naming(&context.columns[label.0]) >= naming(column));
        !column.is_numeric
            && !is_named_by_label
            && context.others.share_of_ends(column) > weights::MOSTLY_LISTED
            && !is_zone(column.header)
    };
    // A repeated id under that very name is a fault to report. Under a vaguer one it is no id.
    let as_id = |column: &Column| {
        let named = column.named(Role::Id).filter(|&points| points > weights::OWN_NAME_OF_ID || column.is_unique());
        let is_referred_to = (column.is_unique() || is_repeated_key(column))
            && column.can_name
            && !is_label(column)
            && naming(column) > weights::NAMES_ALL_ENDS / 2.0;
        (named.is_some() || is_referred_to).then(|| named.unwrap_or_default() * weights::NAME_SHARE + naming(column))
    };
    layout.give(Role::Id, context, 1.0, as_id);
    let has_id = layout.columns.has(Role::Id);
    let as_label = |column: &Column| {
        Some(column.named(Role::Label)? * weights::NAME_SHARE + if has_id { 0.0 } else { naming(column) })
    };
    // Beside an id that is a name itself, a few names for many rows are those of their districts.
    let is_id_a_name = layout
        .columns
        .get(Role::Id)
        .and_then(|id| context.columns.get(id))
        .is_some_and(|id| id.named(Role::Id).is_none() && !id.is_numeric);
    let is_own_name = |column: &Column| is_label(column) && (!is_id_a_name || could_be_names(column));
    layout.give(Role::Label, context, 1.0, |column| as_label(column).filter(|_| is_own_name(column)));

    let is_bare_position = context.columns.len() == 2 && context.columns.iter().all(|column| column.is_numeric);
    if !is_bare_position && !layout.columns.has(Role::Label) {
        let is_first = |column: &Column| column.index == 0 && column.can_name && column.is_unique();
        let is_serial = context.columns.first().is_some_and(|first| first.is_serial() && first.filled > 2);
        let points = if is_serial {
            weights::SERIAL_ID
        } else if context.columns.first().is_some_and(|first| first.is_numeric) {
            weights::NUMERIC_ID
        } else {
            weights::TEXT_ID
        };
        layout.guess(Role::Id, context, points, is_first);
        layout.guess(Role::Id, context, weights::LATER_ID, |column| {
            column.can_name && !column.is_numeric && column.is_unique()
        });
    }
    let id = layout.columns.get(Role::Id).and_then(|id| context.columns.get(id));
    if id.is_none_or(|id| id.is_numeric) {
        let are_codes = |column: &Column| column.cells.iter().all(|cell| cell.contains(|c: char| c.is_ascii_digit()));
        layout
            .guess(Role::Label, context, weights::UNNAMED_LABEL, |column| could_be_names(column) && !are_codes(column));
        layout.guess(Role::Label, context, weights::UNNAMED_LABEL, could_be_names);
    }
}

/// A made-up drawing starts at the origin or lies close round it, where the globe has only sea.
fn could_be_degrees(longitude: &Column, latitude: &Column) -> bool {
    let ranges = [longitude, latitude].map(|axis| {
        axis.numbers.iter().flatten().fold((f64::MAX, f64::MIN), |(low, high), &at| (low.min(at), high.max(at)))
    });
    let is_drawing = ranges.iter().all(|&(low, high)| low.abs().max(high) < 4.0)
        || ranges.iter().all(|&(low, high)| (0.0..0.15 * high).contains(&low));
    longitude.looks_like_degrees(180.0) && latitude.looks_like_degrees(90.0) && !is_drawing
}

/// Programs, whose nodes have numbers and no names, write degrees in either order.
fn bare_degrees(layout: &Layout, context: TableContext) -> Option<BareDegrees> {
    let is_bare = |column: &&Column| column.named(Role::X).or(column.named(Role::Y)).is_none();
    let bare = |axis: Role| context.columns.get(layout.columns.get(axis)?).filter(is_bare);
    let (x, y) = bare(Role::X).zip(bare(Role::Y)).filter(|(x, y)| could_be_degrees(x, y))?;
    let is_known = context.roles.contains_key(&Role::X) || context.columns.iter().any(could_be_names);
    Some(if is_known || !could_be_degrees(y, x) { BareDegrees::InKnownOrder } else { BareDegrees::InEitherOrder })
}

/// People write unlabelled degrees latitude first.
fn guess_position(layout: &mut Layout, context: TableContext) {
    if !context.may_guess() || !layout.wants(Role::X, context) || !layout.wants(Role::Y, context) {
        return;
    }
    let is_free = |column: &Column| {
        column.is_numeric
            && !layout.columns.uses(column.index)
            && year_in(column.header).is_none()
            && (!column.header.is_empty() || context.table.header.is_empty())
    };
    let class = |two: &[Column]| match two {
        [first, second] if first.looks_like_degrees(180.0) && second.looks_like_degrees(180.0) => 0,
        _ if two.iter().any(|column| column.has_fractions) => 1,
        _ => 2,
    };
    let Some(two) = context.columns.windows(2).filter(|two| two.iter().all(is_free)).min_by_key(|two| class(two))
    else {
        return;
    };
    let has_words = two.iter().all(|column| column.header.chars().filter(|c| c.is_alphabetic()).count() > 2);
    let is_doubtful = class(two) == 2 && has_words;
    if is_doubtful && is_placed_by_others(layout, context) {
        layout.evidence += weights::PLACED_BY_OTHERS;
        return;
    }
    let is_latitude_first = could_be_degrees(&two[1], &two[0]);
    let order = if is_latitude_first { [Role::Y, Role::X] } else { [Role::X, Role::Y] };
    layout.take(order[0], two[0].index, weights::UNNAMED_POSITION[class(two)]);
    // Beside a matrix, two bare numbers a row are most likely where its towns are.
    let are_missed = context.columns.len() == 2 && context.others.has_links() && !context.others.has_positions();
    layout.take(order[1], two[1].index, if are_missed { weights::POSITIONS_WANTED } else { 0.0 });
    layout.has_doubtful_position = is_doubtful;
}

/// Beside towns on the globe, or towns of the same names that have a position, whole numbers are not one.
fn is_placed_by_others(layout: &Layout, context: TableContext) -> bool {
    let is_placed = |names: &Column| {
        let placed = names.cells.iter().filter(|name| context.others.position_of(name).is_some()).count();
        placed as f64 > weights::MOSTLY_LISTED * names.filled as f64
    };
    let mut names =
        [Role::Id, Role::Label].into_iter().filter_map(|role| context.columns.get(layout.columns.get(role)?));
    context.others.is_on_globe() || names.any(is_placed)
}
