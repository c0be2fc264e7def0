//! The last stage: applies each table's mapping as it stands, each after the tables that it refers to.

use super::Draft;
use crate::error::{Error, Result, quoted};
use crate::formats::columns::Columns;
use crate::formats::inference::Inferred;
use crate::formats::mapping::{Listing, Mapping, TableMapping};
use crate::formats::piece::Parsed;
use crate::formats::request::Request;
use crate::formats::table::Table;
use crate::formats::table::vocabulary::fit;
use crate::formats::{FieldColumns, ReadOptions, Role, TableKind};

/// A table that is read as a list.
pub struct List<'a> {
    pub table: &'a Table,
    pub mapping: &'a TableMapping,
    pub kind: TableKind,
    pub columns: Columns,
}

impl List<'_> {
    /// Whether the column that has `role` has a header that says so.
    pub fn is_headed(&self, role: Role) -> bool {
        self.columns.get(role).is_some_and(|column| fit(&self.table.column_name(column), role).is_some())
    }
}

impl Draft {
    #[cfg(feature = "wasm")]
    pub fn of_native(file: &str, network: crate::Network) -> Result<Self> {
        let version = network.version.max(Some(1));
        let mut draft = Self { files: vec![file.to_owned()], ..Self::default() };
        (draft.network.version, draft.stated_version) =
            (version, version.filter(|&version| version >= 3).unwrap_or_default());
        draft.add_native(crate::Network { version, ..network }).map_err(|error| error.within(file))?;
        Ok(draft)
    }

    pub fn assemble(parsed: Parsed, inferred: Vec<Inferred>, request: Request) -> Result<Self> {
        let Parsed {
            files,
            natives,
            tables,
            extract,
            version,
            fields,
            warnings,
            doubts,
            first_through_node,
            units_per_metre,
        } = parsed;
        let mut draft = Self {
            files,
            warnings,
            doubts,
            first_through_node,
            units_per_metre,
            stated_version: version,
            units_asked: request.mapping.units.clone().unwrap_or_default(),
            numbers_rows: request.mapping.identify_links,
            ..Self::default()
        };
        (draft.network.extra, draft.coordinates_asked) = (fields, request.options.coordinates);
        draft.is_export = tables.iter().any(Table::is_ours);
        request.host.inspect(|host| draft.note_host(host));
        let mut mappings = Vec::new();
        for inferred in inferred {
            inferred.refusal.map_or(Ok(()), Err)?;
            draft.doubts.extend(inferred.doubts);
            draft.warnings.extend(inferred.notes);
            mappings.push(inferred.mapping);
        }
        let mut lists = lists_of(&tables, &mappings)?;
        check_asked_columns(&lists, request.options)?;
        draft.fields = field_columns(&lists, request.fields)?;
        let of_natives = natives.iter().filter_map(|native| native.1.version).max().unwrap_or(1);
        let of_fields = draft.fields.keys().map(|field| field.since()).max().unwrap_or(1);
        draft.network.version = Some(draft.stated_version.max(of_natives).max(of_fields));
        if mappings.iter().any(|mapping| mapping.are_destinations == Some(true)) {
            draft.network.version = Some(3);
        }
        if of_natives >= 3 {
            draft.stated_version = of_natives;
        }
        let is_whole = |native: &crate::Network| !native.nodes.is_empty();
        if let Some((file, _)) = natives.iter().find(|(_, native)| extract.is_some() && is_whole(native)) {
            return Err(Error::new(file, "it is a network of its own. Open it, or the OpenStreetMap file"));
        }
        for (file, native) in natives {
            draft.add_native(native).map_err(|error| error.within(file))?;
        }

        draft.summaries.extend(lists.iter().map(|list| list.columns.summary(list.table, list.kind)));
        let beside = draft.set_streets_apart(&mut lists, extract);
        let mut matrices: Vec<_> =
            tables.iter().zip(&mappings).filter(|(_, mapping)| mapping.is_matrix == Some(true)).collect();
        matrices.sort_by_key(|(_, mapping)| mapping.lists);
        if let Some(streets) = &mut draft.streets {
            streets.places.add_tables(&beside, &std::mem::take(&mut matrices), request.options.decimal)?;
            streets.places.mapping.tables = beside.iter().map(|list| list.mapping.clone()).collect();
        }
        if draft.add_tables(&lists, &matrices, request.options.decimal)? && request.host.is_none() {
            draft.set_strays_apart();
        }
        draft.mapping = Mapping { tables: mappings, ..request.mapping.clone() };
        Ok(draft)
    }

    /// Returns whether any links were drawn lines.
    fn add_tables(
        &mut self,
        lists: &[List],
        matrices: &[(&Table, &TableMapping)],
        decimal: Option<char>,
    ) -> Result<bool> {
        let (before, after) = lists.split_at(lists.partition_point(|list| list.kind != TableKind::Demand));
        before.iter().try_for_each(|list| self.add_list(list, decimal))?;
        let has_lines = !self.drawn.is_empty();
        self.split_lines().map_err(|cause| Error::new(self.files.join(", "), cause))?;
        matrices.iter().try_for_each(|(table, mapping)| self.add_matrix(table, mapping))?;
        after.iter().try_for_each(|list| self.add_list(list, decimal))?;
        Ok(has_lines)
    }
}

/// Nodes come first, and of them those that tell which id has which name.
fn lists_of<'a>(tables: &'a [Table], mappings: &'a [TableMapping]) -> Result<Vec<List<'a>>> {
    let mut lists = Vec::new();
    for (table, mapping) in tables.iter().zip(mappings).filter(|(_, mapping)| mapping.is_matrix != Some(true)) {
        let Some(kind) = mapping.lists.and_then(Listing::kind) else { continue };
        let columns = Columns::resolve(table, kind, mapping.columns())?;
        columns.check(table, kind)?;
        lists.push(List { table, mapping, kind, columns });
    }
    lists.sort_by_key(|list| (list.kind, !(list.columns.has(Role::Id) && list.columns.has(Role::Label))));
    Ok(lists)
}

fn check_asked_columns(lists: &[List], options: &ReadOptions) -> Result<()> {
    let is_used = |name: &String| {
        lists.iter().any(|list| {
            list.columns.iter().any(|(_, used)| list.table.column_name(used).eq_ignore_ascii_case(name.trim()))
        })
    };
    let missing =
        options.columns.0.values().find(|name| !name.is_empty() && !name.starts_with("column ") && !is_used(name));
    missing.map_or(Ok(()), |name| Err(no_column(name)))
}

/// The column that was taken for each field. One that was asked for must be there.
fn field_columns(lists: &[List], asked: &FieldColumns) -> Result<FieldColumns> {
    let taken: FieldColumns = lists.iter().flat_map(|list| list.columns.fields(list.table)).collect();
    let missing = asked.iter().find(|(field, name)| !name.is_empty() && !taken.contains_key(field));
    missing.map_or(Ok(taken), |(_, name)| Err(no_column(name)))
}

fn no_column(name: &str) -> Error {
    Error::new("options.columns", format!("no table has a column {} to use so", quoted(name)))
}
