//! Chooses a reading for each list, by the evidence of all files together.

use super::Inferred;
use super::as_nodes::as_nodes;
use super::as_pairs::{as_demand, as_desire_lines, as_links};
use super::column::{Column, columns_of};
use super::evidence::Evidence;
use super::fields::Asked;
use super::layout::{AskedRoles, Layout, TableContext};
use super::weights;
use crate::error::{Error, Result, quoted};
use crate::formats::columns::Columns;
use crate::formats::mapping::{Listing, TableMapping};
use crate::formats::piece::Parsed;
use crate::formats::request::Request;
use crate::formats::table::{Origin, Table};
use crate::formats::{Doubt, FieldColumns, ReadOptions, Role, TableKind};
use crate::graph::descending;

/// A table's reading is evidence for the others. Nodes, then links, then the nodes' ids, settle in so many rounds.
const ROUNDS: usize = 3;
const KINDS: [TableKind; 3] = [TableKind::Links, TableKind::Nodes, TableKind::Demand];

/// What has been said of one table.
enum Said {
    /// A matrix, or a table that is to be left out.
    NoList,
    Whole(Layout),
    Hints {
        kind: Option<TableKind>,
        roles: AskedRoles,
        is_asked: bool,
    },
}

pub struct Weighing<'a> {
    parsed: &'a Parsed,
    columns: &'a [Vec<Column<'a>>],
    request: Request<'a>,
    said: Vec<Said>,
    /// What is known apart from the lists.
    known: Evidence,
}

/// What has surely been read, of all the tables.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ClearlyRead {
    Nothing,
    OneTable,
    WholeNetwork,
}

impl<'a> Weighing<'a> {
    pub fn new(
        parsed: &'a Parsed,
        columns: &'a [Vec<Column<'a>>],
        all: &[Inferred],
        request: Request<'a>,
    ) -> Result<Self> {
        let mut known = Evidence::default();
        for (_, native) in &parsed.natives {
            known.add_network(native);
        }
        request.host.inspect(|host| known.add_host(host));
        if parsed.extract.is_some() || request.host.is_some_and(|host| host.has_streets) {
            known.add_streets();
        }
        for (at, table) in parsed.tables.iter().enumerate().filter(|&(at, _)| all[at].mapping.is_matrix == Some(true)) {
            table.read_matrix().into_iter().for_each(|matrix| known.add_matrix(at, matrix));
        }
        let said =
            parsed.tables.iter().zip(all).map(|(table, inferred)| said_of(table, &inferred.mapping, request.options));
        Ok(Self { parsed, columns, request, said: said.collect::<Result<_>>()?, known })
    }

    /// Gives each list its layout. Returns what they say together.
    pub fn choose(&self, all: &mut [Inferred]) -> Evidence {
        let tables = 0..all.len();
        let mut ranked: Vec<Vec<Layout>> = vec![Vec::new(); all.len()];
        for _ in 0..if all.len() > 1 { ROUNDS } else { 1 } {
            let evidence = self.gather(&ranked);
            ranked = tables.clone().map(|table| self.rank(table, &evidence)).collect();
        }
        let evidence = self.gather(&ranked);
        let clear =
            || ranked.iter().filter_map(|layouts| layouts.first()).filter(|best| best.evidence >= weights::CLEAR);
        let clearly_read = match [TableKind::Nodes, TableKind::Links].map(|kind| clear().any(|best| best.kind == kind))
        {
            [true, true] => ClearlyRead::WholeNetwork,
            _ if self.known.around(usize::MAX).has_links() || clear().next().is_some() => ClearlyRead::OneTable,
            _ => ClearlyRead::Nothing,
        };
        for ((table, layouts), inferred) in tables.zip(ranked).zip(all) {
            inferred.choices.extend(self.choices(table, &evidence));
            if !matches!(self.said[table], Said::NoList) {
                judge(&self.parsed.tables[table], layouts, self.is_certain(table), clearly_read, inferred);
            }
        }
        evidence
    }

    fn is_certain(&self, table: usize) -> bool {
        matches!(self.said[table], Said::Whole(_) | Said::Hints { kind: Some(_), .. })
    }

    fn gather(&self, ranked: &[Vec<Layout>]) -> Evidence {
        let mut evidence = self.known.clone();
        for (table, (layouts, columns)) in ranked.iter().zip(self.columns).enumerate() {
            let best = layouts.first().filter(|best| best.evidence >= weights::MIN_EVIDENCE || self.is_certain(table));
            best.inspect(|best| evidence.add_list(table, best.kind, &best.columns, best.is_given, columns));
            // Ends may only be believed once the towns are known by the same names, and the reverse.
            let named =
                [Role::Source, Role::Target].map(|end| columns.iter().find(|column| column.named(end).is_some()));
            if let ([Some(source), Some(target)], Some(TableKind::Links)) = (named, self.parsed.tables[table].kind) {
                evidence.add_ends(table, &[source, target]);
            }
        }
        evidence
    }

    fn context(
        &self,
        table: usize,
        roles: &'a AskedRoles,
        evidence: &'a Evidence,
        is_certain: bool,
    ) -> TableContext<'a> {
        let fields = Asked { columns: self.request.fields, version: self.parsed.version };
        let (columns, others) = (&self.columns[table], evidence.around(table));
        TableContext { table: &self.parsed.tables[table], columns, roles, fields, others, is_certain }
    }

    fn rank(&self, table: usize, evidence: &Evidence) -> Vec<Layout> {
        match &self.said[table] {
            Said::NoList => Vec::new(),
            Said::Whole(layout) => vec![layout.clone()],
            Said::Hints { kind, roles, is_asked } => {
                let context = self.context(table, roles, evidence, kind.is_some());
                let desire_lines = (!is_asked).then(|| as_desire_lines(context)).flatten();
                desire_lines.map_or_else(|| readings(context, *kind), |layout| vec![layout])
            }
        }
    }

    /// The kinds that some columns could be found for.
    fn choices(&self, table: usize, evidence: &Evidence) -> Vec<Listing> {
        let roles = AskedRoles::new();
        readings(self.context(table, &roles, evidence, true), None).iter().map(|layout| layout.kind.into()).collect()
    }
}

fn said_of(table: &Table, mapping: &TableMapping, options: &ReadOptions) -> Result<Said> {
    if mapping.is_matrix == Some(true) || mapping.lists == Some(Listing::Nothing) {
        return Ok(Said::NoList);
    }
    let (own, kind) = (options.tables.get(&mapping.name), mapping.lists.and_then(Listing::kind));
    Ok(match (kind, &mapping.columns) {
        // A fault in it is for the one who applies it to report.
        (Some(kind), Some(columns)) => {
            Said::Whole(Layout::given(kind, Columns::resolve(table, kind, columns).unwrap_or_default()))
        }
        (None, Some(_)) => {
            return Err(Error::new(&mapping.name, "its mapping has columns, so it must say what it lists"));
        }
        _ => Said::Hints {
            kind: kind.or(own.and_then(|own| own.kind)).or(table.kind),
            roles: asked_roles(table, options)?,
            is_asked: own.is_some() || kind.is_some(),
        },
    })
}

/// The readings that are possible, the best first.
fn readings(context: TableContext, kind: Option<TableKind>) -> Vec<Layout> {
    let read_as = |kind: TableKind| match kind {
        TableKind::Nodes => as_nodes(context),
        TableKind::Links => as_links(context),
        TableKind::Demand => as_demand(context),
    };
    let kinds = KINDS.into_iter().filter(|&other| kind.is_none_or(|kind| kind == other));
    let mut layouts: Vec<Layout> = kinds.filter_map(read_as).collect();
    layouts.sort_by_cached_key(|layout| descending(layout.evidence));
    layouts
}

/// A table's readings as a list, by itself.
pub fn readings_alone(table: &Table, options: &ReadOptions) -> Vec<Layout> {
    let (columns, evidence) = (columns_of(table), Evidence::default());
    let roles = asked_roles(table, options).unwrap_or_default();
    let fields = Asked { columns: &FieldColumns::new(), version: 1 };
    readings(
        TableContext { table, columns: &columns, roles: &roles, fields, others: evidence.around(0), is_certain: false },
        None,
    )
}

fn judge(table: &Table, layouts: Vec<Layout>, is_certain: bool, clearly_read: ClearlyRead, inferred: &mut Inferred) {
    let (name, mut layouts) = (table.name(), layouts.into_iter());
    let best = layouts.next();
    let evidence =
        best.as_ref().map_or(f64::NEG_INFINITY, |best| if is_certain { f64::INFINITY } else { best.evidence });
    // An archive or a workbook holds notes and settings too.
    let is_aside = table.origin == Origin::CameAlong
        && clearly_read != ClearlyRead::Nothing
        && evidence < weights::WEAK + weights::CLOSE;
    let Some(best) = best.filter(|_| !is_aside && evidence >= weights::MIN_EVIDENCE) else {
        if !is_aside && clearly_read == ClearlyRead::WholeNetwork {
            inferred.doubts.push(Doubt::new(&name, format!("{name} was not understood")));
        } else if !is_aside {
            let cause = "expected links with the columns from, to and length, or towns with the columns name, x and y";
            inferred.refusal = Some(Error::new(table.place(table.rows.first().map_or(1, |row| row.at)), cause));
        }
        inferred.notes.push(format!("{name}: left out, as it does not look like towns, links or demand"));
        return;
    };
    let was_read = |but: &str| Doubt::new(&name, format!("{name} was read as {}, {but}", best.kind.in_plain_words()));
    let could_be_towns = layouts.as_slice().iter().any(|other| other.kind == TableKind::Nodes);
    let rival = layouts
        .next()
        .filter(|rival| rival.evidence >= weights::MIN_EVIDENCE && evidence - rival.evidence < weights::CLOSE);
    let rival =
        rival.map(|rival| was_read(&format!("but could be {}", rival.kind.in_plain_words())).or_as(rival.kind.into()));
    let odd = || {
        let doubt = was_read(&format!("but {}", best.doubt.filter(|_| !is_certain)?));
        Some(if could_be_towns { doubt.or_as(Listing::Nodes) } else { doubt })
    };
    let could_be_trips = table.matrix.as_ref().is_some_and(|grid| grid.has_pairs_only_as_matrix());
    let weak = || {
        if could_be_trips && best.has_doubtful_position {
            was_read("but could be trips to the towns along its top").or_as(Listing::Demand)
        } else {
            was_read("with little to go on")
        }
    };
    inferred.doubts.extend(rival.or_else(odd).or_else(|| (evidence < weights::WEAK).then(weak)));
    inferred.layout = Some(best);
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
