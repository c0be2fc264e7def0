//! Adds the pieces of all files to one draft, each after those that it refers to.

use super::Draft;
use crate::error::{Error, Result, quoted};
use crate::formats::inference::{Asked, Known, Layout, weigh};
use crate::formats::table::{Content, Origin, Table, content_by_name};
use crate::formats::{Doubt, FieldColumns, Piece, ReadOptions, Role, TableKind};
use crate::network::{LinkStatus, Node};

impl Draft {
    /// The pieces may refer to `open` nodes, which are evidence only.
    pub fn assemble(
        pieces: Vec<Piece>,
        files: &[&str],
        open: &[Node],
        options: &ReadOptions,
        fields: &FieldColumns,
    ) -> Result<Self> {
        let files = files.iter().map(|&file| file.to_owned()).collect();
        let mut draft = Self { files, coordinates_asked: options.coordinates, ..Self::default() };
        let (mut natives, mut tables, mut matrices) = (Vec::new(), Vec::new(), Vec::new());
        for piece in pieces {
            match piece {
                Piece::Warning(warning) => draft.warn(warning),
                Piece::Doubt(doubt) => draft.doubts.push(doubt),
                Piece::FirstThroughNode(first) => draft.first_through_node = first,
                Piece::UnitsPerMetre(units) => draft.units_per_metre = Some(units),
                Piece::Native { file, network } => natives.push((file, *network)),
                Piece::Version(version, fields) => {
                    draft.stated_version = draft.stated_version.max(version);
                    draft.network.extra.extend(fields);
                }
                Piece::Table(table)
                    if table.rows.is_empty() && (table.kind.is_some() || table.origin == Origin::CameAlong) => {}
                Piece::Table(table) => tables.push(table),
                Piece::Matrix(matrix) => matrices.push(matrix),
            }
        }
        mark_our_csv(&mut tables);
        draft.is_export = tables.iter().any(Table::is_ours);
        let known = Known {
            nodes: natives.iter().flat_map(|native| &native.1.nodes).chain(open).collect(),
            has_links: !matrices.is_empty() || natives.iter().any(|native| !native.1.links.is_empty()),
        };
        let asked = Asked { columns: fields, version: draft.stated_version };
        let verdicts = weigh(&tables, &known, options, asked)?;
        let mut lists = Vec::new();
        for (verdict, mut table) in verdicts.into_iter().zip(tables) {
            draft.doubts.extend(verdict.doubts);
            match verdict.layout {
                Some(layout) => {
                    if layout.has_unknown_header {
                        table.header = table.rows.remove(0).cells.iter().map(str::to_owned).collect();
                    }
                    lists.push((layout, table));
                }
                None => {
                    draft.warn(format!("{}: left out, as it does not look like towns, links or demand", table.name()));
                }
            }
        }
        check_asked_columns(&lists, options)?;
        draft.fields = field_columns(&lists, fields)?;
        let of_natives = natives.iter().filter_map(|native| native.1.version).max().unwrap_or(1);
        let of_fields = draft.fields.keys().map(|field| field.since()).max().unwrap_or(1);
        draft.network.version = Some(draft.stated_version.max(of_natives).max(of_fields));
        if of_natives >= 3 {
            draft.stated_version = of_natives;
        }
        for (file, native) in natives {
            draft.add_native(native).map_err(|error| error.within(file))?;
        }

        // Nodes come first, so that links and demand can refer to them.
        // Of them, those that tell which id has which name come first.
        let is_key = |layout: &Layout| [Role::Id, Role::Label].iter().all(|role| layout.columns.contains_key(role));
        lists.sort_by_cached_key(|(layout, _)| if is_key(layout) { -1 } else { layout.kind as i64 });
        draft.summaries.extend(lists.iter().map(|(layout, table)| layout.summary(table)));
        let (before, after) = lists.split_at(lists.partition_point(|(layout, _)| layout.kind != TableKind::Demand));
        for (layout, table) in before {
            let status = draft.status_by_file(layout, table, before);
            table.add_to(&mut draft, layout, options.decimal, status)?;
        }
        draft.split_lines().map_err(|cause| Error::new(draft.files.join(", "), cause))?;
        draft.add_matrices(matrices)?;
        for (layout, table) in after {
            table.add_to(&mut draft, layout, options.decimal, None)?;
        }
        draft.doubt_added_trips();
        Ok(draft)
    }

    /// Beside a file of other links, one may say by its name that its own exist.
    fn status_by_file(&mut self, layout: &Layout, table: &Table, all: &[(Layout, Table)]) -> Option<LinkStatus> {
        let mut others =
            all.iter().filter(|(other, list)| other.kind == TableKind::Links && list.name() != table.name());
        if layout.kind != TableKind::Links
            || layout.columns.contains_key(&Role::Status)
            || others.clone().next().is_none()
        {
            return None;
        }
        let (name, content) = (table.name(), content_by_name(&table.file));
        let is_beside_proposals =
            others.clone().any(|(_, list)| content_by_name(&list.file) == Some(Content::Proposed));
        let prices_these = |other: &Layout, list: &Table| {
            !other.columns.contains_key(&Role::Length) && list.rows.len() == table.rows.len()
        };
        let lacks_costs = !layout.columns.contains_key(&Role::Cost)
            && others.any(|(other, list)| other.columns.contains_key(&Role::Cost) && !prices_these(other, list));
        if content == Some(Content::Existing) || (content != Some(Content::Proposed) && is_beside_proposals) {
            self.warn(format!("{name}: its links were taken as already built, going by the files' names"));
            return Some(LinkStatus::Existing);
        } else if lacks_costs {
            let message = format!(
                "{name} has no costs beside others that have, so its links cost their length. If they are built already, put \"existing\" in its name"
            );
            self.doubts.push(Doubt::new(&name, message));
        }
        None
    }

    /// Such as those of two years, which are not meant to be.
    fn doubt_added_trips(&mut self) {
        let mut tables = self.summaries.iter().filter(|table| table.kind == TableKind::Demand);
        if let Some((first, second)) = tables.next().zip(tables.next()) {
            let message = format!("the trips of {} and {} were added together", first.name, second.name);
            self.doubts.push(Doubt::new(&second.name, message));
        }
    }
}

/// Our CSV says so only by the first columns of its nodes and its links.
fn mark_our_csv(tables: &mut [Table]) {
    let starts = |table: &Table, names: &[&str]| {
        table.header.len() >= names.len()
            && table.header.iter().zip(names).all(|(own, name)| own.split(" (").next() == Some(name))
    };
    let has = |names: &[&str]| tables.iter().any(|table| table.kind.is_none() && starts(table, names));
    if has(&["id", "weight"]) && has(&["source", "target", "length"]) {
        tables.iter_mut().for_each(|table| table.origin = Origin::Ours);
    }
}

fn check_asked_columns(lists: &[(Layout, Table)], options: &ReadOptions) -> Result<()> {
    let is_used = |name: &String| {
        lists.iter().any(|(layout, table)| {
            layout.columns.values().any(|&used| table.column_name(used).eq_ignore_ascii_case(name.trim()))
        })
    };
    let missing =
        options.columns.0.values().find(|name| !name.is_empty() && !name.starts_with("column ") && !is_used(name));
    missing.map_or(Ok(()), |name| Err(no_column(name)))
}

/// The column that was taken for each field. One that was asked for must be there.
fn field_columns(tables: &[(Layout, Table)], asked: &FieldColumns) -> Result<FieldColumns> {
    let taken: FieldColumns = tables
        .iter()
        .flat_map(|(layout, table)| layout.fields.iter().map(|(&field, &column)| (field, table.column_name(column))))
        .collect();
    let missing = asked.iter().find(|(field, name)| !name.is_empty() && !taken.contains_key(field));
    missing.map_or(Ok(taken), |(_, name)| Err(no_column(name)))
}

fn no_column(name: &str) -> Error {
    Error::new("options.columns", format!("no table has a column {} to use so", quoted(name)))
}
