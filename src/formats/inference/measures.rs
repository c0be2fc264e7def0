//! Finds a link's length, cost and status, and checks them against where its ends are.

use super::column::Column;
use super::layout::{Layout, TableContext};
use super::weights;
use crate::error::quoted;
use crate::formats::agreement::Agreement;
use crate::formats::geo::shape::Shape;
use crate::formats::table::header_units::unit_of;
use crate::formats::table::units::{factor, is_of_distance};
use crate::formats::table::vocabulary::{
    CostKind, cost_kind, fit, is_count, is_duration, is_geographic, is_no_length, is_status, rate_unit_of,
    says_existing, status_of, truth_of,
};
use crate::formats::table::words::words_of;
use crate::formats::{ColumnRole, Field, Role};
use crate::network::Coordinates;
use crate::network::geometry::{Point, is_on_globe};

/// Each sampled row's length on the plane of its x and y, where its ends are known.
struct Spans {
    lengths: Vec<Option<f64>>,
    may_be_degrees: bool,
}

pub fn find_measures(layout: &mut Layout, context: TableContext) {
    let spans = Spans::of(layout, context);
    let is_drawn =
        layout.columns.has(Field::Via) && spans.lengths.iter().any(Option::is_some) && !context.table.is_ours();
    let as_length = |column: &Column| match cost_kind(column.header) {
        Some(CostKind::Travel) if column.is_numeric => {
            Some(if is_duration(column.header) { weights::TRAVEL_TIME } else { weights::TRAVEL_COST })
        }
        Some(CostKind::Reverse) => None,
        // A drawn line can be measured, and its attributes are often another program's.
        _ => column
            .named_number(Role::Length)
            .map(|points| if is_length_in_unit(column.header) { weights::LENGTH_WITH_UNIT } else { points })
            .filter(|_| !is_drawn || (column.is_numeric && column.filled * 2 >= column.cells.len())),
    };
    let unused = layout.unused(context);
    let is_surely_degrees = || {
        unused.iter().any(|column| as_length(column).is_some() && spans.is_on_the_ground(column))
            || context.table.says_degrees
            || context.columns.iter().any(|column| is_geographic(column.header))
            || spans.lengths.iter().flatten().all(|&span| span < 0.2)
    };
    let is_measure = |column: &Column| {
        as_length(column).or(column.named(Role::Cost)).is_some()
            && unit_of(column.header).is_none_or(|unit| unit.starts_with(['d', '°']))
    };
    let is_in_degrees = |column: &Column| {
        (spans.is_in_degrees(column) && is_surely_degrees())
            || unused.iter().any(|other| as_length(other).is_some() && are_degrees_of(column, other))
    };
    let in_degrees =
        unused.iter().filter(|column| !context.table.is_ours() && is_measure(column) && is_in_degrees(column));
    let in_degrees: Vec<usize> = in_degrees.map(|column| column.index).collect();
    let is_all_zero =
        |column: &Column| !context.table.is_ours() && column.numbers.iter().all(|&number| number == Some(0.0));
    let is_time_among_distances =
        |column: &Column| context.others.has_distances() && as_length(column).is_some() && is_duration(column.header);
    for column in &unused {
        let is_toll = column.named(Role::Cost).is_some() && is_all_zero(column);
        let why = if in_degrees.contains(&column.index) {
            "is in degrees"
        } else if is_toll {
            "is 0 throughout"
        } else if is_time_among_distances(column) {
            "is a time where another table has distances"
        } else {
            continue;
        };
        layout.ruled_out.push(column.index);
        layout.notes.push(format!("{} {why}, and was not used", quoted(column.header)));
    }
    let is_usable = |column: &Column| !in_degrees.contains(&column.index) && !is_time_among_distances(column);

    let is_rate = |column: &&Column| column.is_numeric && rate_unit_of(column.header).is_some();
    let rate = layout
        .unused(context)
        .into_iter()
        .find(is_rate)
        .filter(|_| layout.wants(Role::Cost, context) && !context.table.is_ours());
    rate.inspect(|rate| layout.take(ColumnRole::CostRate, rate.index, weights::COST_SHARE * weights::NAMED));
    layout.give(Role::Cost, context, weights::COST_SHARE, |column| {
        let points = column
            .named_number(Role::Cost)
            .filter(|_| is_usable(column) && !is_all_zero(column) && !is_rate(&column))?;
        match cost_kind(column.header) {
            Some(CostKind::Building) => Some(points + weights::BUILDING_COST),
            Some(_) => None,
            None => Some(points),
        }
    });
    layout.give(Role::Length, context, 1.0, |column| as_length(column).filter(|_| is_usable(column)));
    layout.give(Role::Status, context, weights::STATUS_SHARE, |column| {
        let share = |is_known: fn(&str) -> bool| {
            column.cells.iter().filter(|cell| !cell.is_empty() && is_known(cell)).count() * 2 >= column.filled
        };
        let by_name = column.named(Role::Status).filter(|_| share(|cell| status_of(cell).is_some()));
        by_name
            .or((says_existing(column.header) && share(|cell| truth_of(cell).is_some()))
                .then_some(weights::PARTLY_NAMED))
    });
    layout.guess(Role::Status, context, 0.0, |column| {
        context.table.header.is_empty() && column.cells.iter().all(|cell| cell.is_empty() || is_status(cell))
    });
    layout.give(Role::Auto, context, 0.0, |column| column.named(Role::Auto));
    if !is_drawn {
        find_stand_in(layout, context, &spans, is_usable);
    }
    let is_reverse = |column: &&Column| cost_kind(column.header) == Some(CostKind::Reverse) && column.is_numeric;
    let reverse = layout.unused(context).into_iter().find(is_reverse).map(|column| column.index);
    layout.columns.set(ColumnRole::Reverse, reverse);

    let length = layout.columns.get(Role::Length).and_then(|length| context.columns.get(length));
    if let Some(length) = length.filter(|_| !context.table.is_ours() && !context.roles.contains_key(&Role::Length)) {
        let name = quoted(&context.table.column_name(length.index));
        let is_guess = !length.header.is_empty()
            && as_length(length).or(length.named(Role::Cost)).or(length.named(Role::Weight)).is_none();
        layout.doubt_of_length = if spans_an_interval(layout, context, length) {
            Some(format!("{name} is one end less the other, so its rows may be ranges and no links"))
        } else {
            let is_unchecked = is_guess && spans.agreement(length).is_related().is_none();
            is_unchecked.then(|| format!("{name} was taken as the length, only because it holds numbers"))
        };
    }
}

/// Such as `length_km`, which beats a bare `length`.
fn is_length_in_unit(header: &str) -> bool {
    let mut words = words_of(header);
    words.pop_if(|last| is_of_distance(last));
    unit_of(header).is_some_and(|unit| is_of_distance(&unit)) && fit(&words.concat(), Role::Length) == Some(0)
}

/// Whether `metres` has that unit, and is on every row what so many degrees can come to.
fn are_degrees_of(column: &Column, metres: &Column) -> bool {
    let fits = |(degrees, metres): (&Option<f64>, &Option<f64>)| {
        degrees.zip(*metres).is_some_and(|(degrees, metres)| (30e3 * degrees..=112e3 * degrees).contains(&metres))
    };
    unit_of(metres.header).is_some_and(|unit| factor(&unit, "m") == Some(1.0))
        && column.has_fractions
        && column.numbers.iter().zip(&metres.numbers).all(fits)
}

/// Whether the length is just `to` less `from`, so that the rows are intervals and not links.
fn spans_an_interval(layout: &Layout, context: TableContext, length: &Column) -> bool {
    let number = |role: Role, row: usize| context.columns.get(layout.columns.get(role)?)?.numbers[row];
    let is_so = |row: usize| {
        Some((number(Role::Target, row)? - number(Role::Source, row)? - length.numbers[row]?).abs() < 1e-6)
    };
    length.numbers.iter().any(|&number| number != Some(1.0))
        && length.cells.len() > 2
        && (0..length.cells.len()).all(|row| is_so(row) == Some(true))
}

/// Where no length is named: a graph's `weight` unless it is the same for all, or a plain cost, or the first
/// numbers that could be one.
fn find_stand_in(layout: &mut Layout, context: TableContext, spans: &Spans, is_usable: impl Fn(&Column) -> bool) {
    let is_weight = |column: &Column| {
        let varies = context.may_guess() || column.numbers.iter().flatten().any(|&number| number != 1.0);
        column.header.eq_ignore_ascii_case("weight") && column.is_numeric && varies
    };
    layout.give(Role::Length, context, 1.0, |column| is_weight(column).then_some(weights::WEIGHT_AS_LENGTH));
    if !layout.wants(Role::Length, context) {
        return;
    }
    if let Some(cost) = layout.columns.get(Role::Cost) {
        let is_for_building = context.columns.get(cost).is_some_and(|cost| cost_kind(cost.header).is_some());
        let is_only_cost = is_for_building || context.others.has_own_costs() || context.roles.contains_key(&Role::Cost);
        let can_be_measured = context.others.has_positions() || spans.lengths.iter().any(Option::is_some);
        if !(context.others.has_lengths() || (is_only_cost && can_be_measured)) {
            layout.columns.set(Role::Cost, None);
            layout.take(Role::Length, cost, weights::COST_AS_LENGTH);
        }
        return;
    }
    let after_ends = layout.columns.get(Role::Target).filter(|_| context.table.header.is_empty());
    let has_own_positions = layout.columns.end_positions().is_some();
    layout.guess(Role::Length, context, weights::UNNAMED_LENGTH, |column| {
        let is_other = is_no_length(column.header)
            || is_count(column.header)
            || column.named(Role::Trips).or(column.named(Role::Cost)).is_some();
        let fits = spans
            .agreement(column)
            .is_related()
            .map_or(!has_own_positions, |is_related| column.header.is_empty() || is_related);
        (column.holds_only_numbers() || (column.is_numeric && column.header.is_empty()))
            && is_usable(column)
            && !is_other
            && fits
            && Some(column.index) > after_ends
    });
}

impl Spans {
    fn of(layout: &Layout, context: TableContext) -> Self {
        let column = |index: usize| context.columns.get(index);
        let line_of = |row: usize| -> Option<Vec<Vec<Point>>> {
            if let Some(Shape::Lines(lines)) =
                layout.columns.get(Field::Via).and_then(|via| Shape::parse(column(via)?.cells[row]))
            {
                return Some(lines);
            }
            let end = |end: usize| match layout.columns.end_positions().filter(|ends| ends[end][0] != ends[end][1]) {
                Some(ends) => Some([column(ends[end][0])?.numbers[row]?, column(ends[end][1])?.numbers[row]?]),
                None => context
                    .others
                    .position_of(column(layout.columns.get([Role::Source, Role::Target][end])?)?.cells[row]),
            };
            Some(vec![vec![end(0)?, end(1)?]])
        };
        let mut may_be_degrees = true;
        let length_of = |row: usize| {
            let lines = line_of(row)?;
            may_be_degrees &= lines.iter().flatten().copied().all(is_on_globe);
            Some(lines.iter().map(|line| Coordinates::Plane.length(line)).sum())
        };
        let lengths = (0..context.columns.first().map_or(0, |first| first.cells.len())).map(length_of).collect();
        Self { lengths, may_be_degrees }
    }

    fn beside(&self, column: &Column) -> Vec<(f64, f64)> {
        let both = self.lengths.iter().zip(&column.numbers).filter_map(|(span, number)| span.zip(*number));
        both.filter(|&(span, number)| span > 0.0 && number > 0.0).collect()
    }

    /// Whether the numbers are just those of Pythagoras, on what may be longitudes and latitudes. Where a
    /// line's polyline is not given, they are a little more.
    fn is_in_degrees(&self, column: &Column) -> bool {
        let both = self.beside(column);
        let same = both.iter().filter(|(span, number)| (number / span - 1.0).abs() < 0.005).count();
        let is_near = |(span, number): &(f64, f64)| (0.995..3.0).contains(&(number / span));
        self.may_be_degrees
            && same * 3 > both.len()
            && both.iter().filter(|pair| is_near(pair)).count() * 10 >= both.len() * 9
    }

    /// Whether the numbers could be the kilometres or metres that the spans come to as degrees.
    fn is_on_the_ground(&self, column: &Column) -> bool {
        let both = self.beside(column);
        !both.is_empty() && both.iter().all(|(span, number)| number / span > 20.0)
    }

    fn agreement(&self, column: &Column) -> Agreement {
        Agreement::of(self.beside(column))
    }
}
