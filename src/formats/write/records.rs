//! Nodes and links as rows of named values, which CSV, `GeoJSON` and `GraphML` all write.

use std::collections::HashSet;

use serde_json::{Value, json};

use crate::formats::fields::as_cell;
use crate::formats::roles::RESULT_PREFIX;
use crate::formats::table::{MAX_ATTRIBUTES, MAX_CELLS, may_have_a_role};
use crate::network::derived::{DERIVABLE, Measure};
use crate::network::geometry::significant;
use crate::network::version::{Holder, JUNCTION, KINDS, TIME, UNBUILT_LENGTH, UNBUILT_TIME, VIA};
use crate::network::{Coordinates, Demand, Extra, Link, Network, Node};
use crate::problem::{BudgetKind, Problem};

/// Named columns, and a row of values for each node or link.
pub struct Records {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Value>>,
}

impl Records {
    /// Leaves out the columns after the first `always` that no row fills.
    pub fn new(columns: &[&str], always: usize, mut rows: Vec<Vec<Value>>) -> Self {
        let used: Vec<usize> =
            (0..columns.len()).filter(|&at| at < always || rows.iter().any(|row| !row[at].is_null())).collect();
        for row in &mut rows {
            *row = used.iter().map(|&at| row[at].take()).collect();
        }
        Self { columns: used.iter().map(|&at| columns[at].to_owned()).collect(), rows }
    }

    /// Adds what each link costs and takes where its kind says so, under names that hold the unit.
    /// With a plan, also whether it is new in that, or exists.
    fn with_rated_values(mut self, network: &Network, problem: &Problem, marks: Option<&[(bool, f64)]>) -> Self {
        if network.field_3(&network.extra, KINDS).is_none() {
            return self;
        }
        let mut add = |name: &str, unit: Option<&str>, value: &dyn Fn(usize) -> Option<f64>| {
            self.columns
                .push(format!("{RESULT_PREFIX}{name}{}", unit.map_or(String::new(), |unit| format!(" ({unit})"))));
            let cell = |link: usize| json!(value(link).map(|value| significant(value, 10)));
            self.rows.iter_mut().enumerate().for_each(|(link, row)| row.push(cell(link)));
        };
        let (graph, cost_unit) = (&problem.graph, network.units.as_ref().and_then(|units| units.cost.as_deref()));
        add("cost", cost_unit, &|link| Some(problem.prices(BudgetKind::Cost)[link]));
        if let Some(times) = &problem.times {
            add(TIME, Some("min"), &|link| Some(times[link]));
            add(UNBUILT_TIME, Some("min"), &|link| graph.slow_links()[link].then(|| graph.unbuilt_length(link)));
        }
        if let Some(marks) = marks {
            let existing = problem.existing();
            let state = |link: usize| if existing[link] { Some("existing") } else { marks[link].0.then_some("new") };
            self.columns.push(format!("{RESULT_PREFIX}state"));
            self.rows.iter_mut().enumerate().for_each(|(link, row)| row.push(json!(state(link))));
        }
        self
    }

    /// Adds a column for each field of version 3 that any has, and for each key of their `data`.
    fn with_extras<'a>(
        mut self,
        network: &Network,
        holder: Holder,
        extras: &(impl Iterator<Item = &'a Extra> + Clone),
    ) -> Self {
        let names = if network.has_version(3) { holder.added_in(3) } else { &[] };
        for &name in names.iter().filter(|&&name| extras.clone().any(|extra| extra.contains_key(name))) {
            let cells = extras.clone().map(|extra| extra.get(name).map_or(Value::Null, as_cell));
            self.rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push(cell));
            self.columns.push(name.to_owned());
        }
        let data = DataColumns::new(extras.clone(), self.columns.len());
        self.rows.iter_mut().zip(extras.clone()).for_each(|(row, extra)| row.extend(data.cells(extra)));
        self.columns.extend(data.names(names));
        self
    }

    pub fn fields<'a>(&'a self, row: &'a [Value]) -> impl Iterator<Item = (&'a str, &'a Value)> {
        self.columns.iter().map(String::as_str).zip(row).filter(|(_, value)| !value.is_null())
    }
}

/// A column for each key of the rows' `data`, as far as a table that is read back has room.
struct DataColumns<'a>(Vec<&'a String>);

impl<'a> DataColumns<'a> {
    fn new(holders: impl Iterator<Item = &'a Extra> + Clone, other_columns: usize) -> Self {
        let columns = (MAX_ATTRIBUTES - 3).min(MAX_CELLS / (holders.clone().count() + 1));
        let mut seen = HashSet::new();
        let keys = holders.filter_map(|holder| holder.get("data")?.as_object()).flat_map(Extra::keys);
        Self(
            keys.filter(|key| !key.trim().is_empty() && seen.insert(*key))
                .take(columns.saturating_sub(other_columns))
                .collect(),
        )
    }

    /// One that could be taken for a role, or for one of the `fields`, starts with "data.".
    fn names(&self, fields: &[&str]) -> impl Iterator<Item = String> {
        let is_taken = |key: &str| may_have_a_role(key) || fields.contains(&key.split(" (").next().unwrap_or(key));
        self.0.iter().map(move |&key| if is_taken(key) { format!("data.{key}") } else { key.clone() })
    }

    fn cells(&self, holder: &Extra) -> impl Iterator<Item = Value> {
        self.0.iter().map(move |&key| holder.get("data").and_then(|data| data.get(key)).map_or(Value::Null, as_cell))
    }
}

/// The names of the columns, and then the rows, which are made one at a time.
pub fn demand_rows(demand: &[Demand]) -> impl Iterator<Item = Vec<Value>> {
    let data = DataColumns::new(demand.iter().map(|row| &row.extra), 3);
    let header =
        ["source", "target", "trips"].map(Value::from).into_iter().chain(data.names(&[]).map(Value::from)).collect();
    let cells = move |row: &Demand| {
        [json!(row.source), json!(row.target), json!(row.trips)].into_iter().chain(data.cells(&row.extra)).collect()
    };
    std::iter::once(header).chain(demand.iter().map(cells))
}

pub fn node_records(network: &Network) -> Records {
    let [x, y] = if network.coordinates == Some(Coordinates::Lonlat) { ["longitude", "latitude"] } else { ["x", "y"] };
    let has_junctions = (0..network.nodes.len()).any(|node| network.is_junction(node));
    let row = |(index, node): (usize, &Node)| {
        let junction = json!(has_junctions.then(|| network.is_junction(index)));
        vec![
            json!(node.id),
            json!(node.weight.unwrap_or(1.0)),
            json!(node.label),
            json!(node.x),
            json!(node.y),
            junction,
        ]
    };
    Records::new(&["id", "weight", "label", x, y, JUNCTION], 2, network.nodes.iter().enumerate().map(row).collect())
        .with_extras(network, Holder::Node, &network.nodes.iter().map(|node| &node.extra))
}

pub fn link_records(network: &Network, demand: &[Demand], problem: &Problem, marks: Option<&[(bool, f64)]>) -> Records {
    // A flow that is a product of populations says little, so its share of all is given too.
    let has_populations =
        demand.is_empty() && network.nodes.iter().any(|node| node.weight.is_some_and(|weight| weight != 1.0));
    let all_trips = has_populations.then(|| problem.total_weight()).filter(|&all| all > 0.0);
    let row = |(index, link): (usize, &Link)| {
        let (length, mark) = (problem.lengths[index], marks.map(|marks| marks[index]));
        let measures = Measure::ALL.into_iter().filter(|&measure| link.is_derived(measure)).map(Measure::name);
        let derived: Vec<_> =
            measures.chain(DERIVABLE.into_iter().filter(|name| link.is_derived_extra(name))).collect();
        let values = [
            json!(length),
            json!(network.unbuilt_length(index)),
            json!(link.cost),
            json!(link.status),
            json!(link.auto),
            json!(mark.map(|m| m.0)),
            json!(mark.map(|m| m.1)),
            json!(mark.zip(all_trips).map(|(m, all)| (m.1 / all * 1e6).round() / 1e6)),
            json!((!derived.is_empty()).then(|| derived.join(" "))),
            json!(Some(network.via(index)).filter(|via| !via.is_empty()).map(|via| json!(via).to_string())),
        ];
        [json!(link.source), json!(link.target)].into_iter().chain(values).collect()
    };
    let rows: Vec<Vec<Value>> = network.links.iter().enumerate().map(row).collect();
    Records::new(
        &[
            "source",
            "target",
            "length",
            UNBUILT_LENGTH,
            "cost",
            "status",
            "auto",
            "built",
            "flow",
            "share",
            "derived",
            VIA,
        ],
        3,
        rows,
    )
    .with_rated_values(network, problem, marks)
    .with_extras(network, Holder::Link, &network.links.iter().map(|link| &link.extra))
}

/// A value as text, with no ".0" after a whole number.
pub fn plain(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string().trim_end_matches(".0").to_owned(),
    }
}
