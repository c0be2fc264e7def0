//! Chooses a reading for each table, by the evidence of all files together.

use super::as_nodes::as_nodes;
use super::as_pairs::{as_demand, as_desire_lines, as_links};
use super::column::{Column, columns_of};
use super::evidence::Evidence;
use super::fields::Asked;
use super::layout::{AskedRoles, BareDegrees, Layout, TableContext};
use super::weights;
use crate::error::{Error, Result, quoted};
use crate::formats::table::vocabulary::is_duration;
use crate::formats::table::{Origin, Table};
use crate::formats::{Doubt, FieldColumns, ReadOptions, Role, TableKind};
use crate::graph::descending;
use crate::network::Node;

/// A table's reading is evidence for the others. Nodes, then links, then the nodes' ids, settle in so many rounds.
const ROUNDS: usize = 3;

pub struct Verdict {
    /// `None` for a table that came along with others, and is of no use.
    pub layout: Option<Layout>,
    pub doubts: Vec<Doubt>,
}

/// What is known apart from the tables.
pub struct Known<'a> {
    pub nodes: Vec<&'a Node>,
    pub has_links: bool,
}

/// The readings that are possible, the best first.
fn readings(context: TableContext, kind: Option<TableKind>) -> Vec<Layout> {
    let kinds = [TableKind::Links, TableKind::Nodes, TableKind::Demand].into_iter();
    let read_as = |kind: TableKind| match kind {
        TableKind::Nodes => as_nodes(context),
        TableKind::Links => as_links(context),
        TableKind::Demand => as_demand(context),
    };
    let mut layouts: Vec<Layout> =
        kinds.filter(|&other| kind.is_none_or(|kind| kind == other)).filter_map(read_as).collect();
    layouts.sort_by_cached_key(|layout| descending(layout.evidence));
    layouts
}

/// The points of a table's best reading as a list, by itself.
pub fn evidence_as_list(table: &Table, options: &ReadOptions) -> f64 {
    let (columns, gathered) = (columns_of(table), Evidence::default());
    let roles = asked_roles(table, options).unwrap_or_default();
    let fields = Asked { columns: &FieldColumns::new(), version: 1 };
    let context =
        TableContext { table, columns: &columns, roles: &roles, fields, others: gathered.around(0), is_certain: false };
    readings(context, None).first().map_or(0.0, |best| best.evidence)
}

pub fn weigh(tables: &[Table], known: &Known, options: &ReadOptions, fields: Asked) -> Result<Vec<Verdict>> {
    let columns: Vec<Vec<Column>> = tables.iter().map(columns_of).collect();
    let roles: Vec<AskedRoles> = tables.iter().map(|table| asked_roles(table, options)).collect::<Result<_>>()?;
    let kind_of = |table: &Table| options.tables.get(&table.name()).and_then(|own| own.kind).or(table.kind);
    let mut ranked: Vec<Vec<Layout>> = Vec::new();
    for _ in 0..if tables.len() > 1 { ROUNDS } else { 1 } {
        let mut gathered = Evidence::default();
        gathered.add_nodes(known.nodes.iter().copied());
        known.has_links.then(|| gathered.add_links(None));
        for (at, layouts) in ranked.iter().enumerate() {
            layouts
                .first()
                .filter(|best| best.evidence >= weights::MIN_EVIDENCE || kind_of(&tables[at]).is_some())
                .inspect(|best| add_evidence(&mut gathered, at, best, &columns[at]));
        }
        let rank = |(at, table): (usize, &Table)| {
            let (others, is_certain) = (gathered.around(at), kind_of(table).is_some());
            let context = TableContext { table, columns: &columns[at], roles: &roles[at], fields, others, is_certain };
            let is_asked = options.tables.contains_key(&table.name());
            let desire_lines = (!is_asked).then(|| as_desire_lines(context)).flatten();
            desire_lines.map_or_else(|| readings(context, kind_of(table)), |layout| vec![layout])
        };
        ranked = tables.iter().enumerate().map(rank).collect();
    }
    let clear = || ranked.iter().filter_map(|layouts| layouts.first()).filter(|best| best.evidence >= weights::CLEAR);
    let clearly_read = match [TableKind::Nodes, TableKind::Links].map(|kind| clear().any(|best| best.kind == kind)) {
        [true, true] => ClearlyRead::WholeNetwork,
        _ if known.has_links || clear().next().is_some() => ClearlyRead::OneTable,
        _ => ClearlyRead::Nothing,
    };
    tables
        .iter()
        .zip(ranked)
        .map(|(table, layouts)| verdict(table, layouts, kind_of(table).is_some(), clearly_read))
        .collect()
}

/// What has surely been read, of all the tables.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ClearlyRead {
    Nothing,
    OneTable,
    WholeNetwork,
}

fn add_evidence(gathered: &mut Evidence, table: usize, layout: &Layout, columns: &[Column]) {
    let column = |role: Role| columns.get(*layout.columns.get(&role)?);
    if layout.kind == TableKind::Nodes {
        let names = [column(Role::Id), column(Role::Label), layout.zone.and_then(|zone| columns.get(zone))];
        let axes = column(Role::X).zip(column(Role::Y)).map(<[_; 2]>::from);
        gathered.add_places(table, &names.into_iter().flatten().collect::<Vec<_>>(), axes);
    } else {
        gathered.add_ends(table, &[Role::Source, Role::Target].into_iter().filter_map(column).collect::<Vec<_>>());
        (layout.kind == TableKind::Links).then(|| gathered.add_links(Some(table)));
        let length = column(Role::Length).filter(|length| length.named(Role::Length).is_some());
        length.inspect(|length| gathered.add_lengths(table, is_duration(length.header)));
    }
}

fn verdict(table: &Table, mut layouts: Vec<Layout>, is_certain: bool, clearly_read: ClearlyRead) -> Result<Verdict> {
    let evidence =
        layouts.first().map_or(f64::NEG_INFINITY, |best| if is_certain { f64::INFINITY } else { best.evidence });
    // An archive or a workbook holds notes and settings too.
    if table.origin == Origin::CameAlong
        && clearly_read != ClearlyRead::Nothing
        && evidence < weights::WEAK + weights::CLOSE
    {
        return Ok(Verdict { layout: None, doubts: Vec::new() });
    } else if evidence < weights::MIN_EVIDENCE && clearly_read == ClearlyRead::WholeNetwork {
        let doubt = Doubt::new(&table.name(), format!("{} was not understood", table.name()));
        return Ok(Verdict { layout: None, doubts: vec![doubt] });
    } else if evidence < weights::MIN_EVIDENCE {
        let cause = "expected links with the columns from, to and length, or towns with the columns name, x and y";
        return Err(Error::new(table.place(table.rows.first().map_or(1, |row| row.at)), cause));
    }
    let best = layouts.remove(0);
    let (name, kind) = (table.name(), best.kind.in_plain_words());
    let rival = layouts
        .first()
        .filter(|rival| rival.evidence >= weights::MIN_EVIDENCE && evidence - rival.evidence < weights::CLOSE);
    let mut doubts = Vec::new();
    if let Some(rival) = rival {
        let message = format!("{name} was read as {kind}, but could be {}", rival.kind.in_plain_words());
        doubts.push(Doubt::new(&name, message).or_as(rival.kind));
    } else if let Some(why) = best.doubt.filter(|_| !is_certain) {
        doubts.push(Doubt::new(&name, format!("{name} was read as {kind}, but {why}")));
    } else if evidence < weights::WEAK {
        doubts.push(Doubt::new(&name, format!("{name} was read as {kind}, with little to go on")));
    }
    doubts.extend(
        best.doubt_of_length.iter().map(|why| Doubt::new(&name, format!("in {name}, {why}")).or_without(Role::Length)),
    );
    if best.bare_degrees == Some(BareDegrees::InEitherOrder) {
        let [x, y] = [Role::X, Role::Y].map(|axis| table.column_name(best.columns[&axis]));
        let message = format!("in {name}, {} was taken as the latitude, but could be the longitude", quoted(&y));
        doubts.push(Doubt::new(&name, message).or_with([(Role::X, y), (Role::Y, x)]));
    }
    Ok(Verdict { layout: Some(best), doubts })
}

fn asked_roles(table: &Table, options: &ReadOptions) -> Result<AskedRoles> {
    let mut asked = AskedRoles::new();
    for (&role, name) in &options.columns.0 {
        let column = table.find_column(name);
        asked.extend((column.is_some() || name.is_empty()).then_some((role, column)));
    }
    for (&role, name) in options.tables.get(&table.name()).iter().flat_map(|own| &own.columns.0) {
        let column = table.find_column(name);
        if column.is_none() && !name.is_empty() {
            return Err(Error::new(table.name(), format!("there is no column {}", quoted(name))));
        }
        asked.insert(role, column);
    }
    Ok(asked)
}
