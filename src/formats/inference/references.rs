//! What lists mean only beside each other: towns that go by their row numbers, and links that exist by their file's name.

use super::column::Column;
use super::evidence::Evidence;
use super::layout::Layout;
use super::{Inferred, weights};
use crate::formats::mapping::TableMapping;
use crate::formats::table::{Content, Table, content_by_name};
use crate::formats::{Doubt, Role, TableKind};
use crate::network::LinkStatus;

/// For the one list of towns, where the ends are numbers that none of its columns has.
pub fn number_rows(columns: &[Vec<Column>], evidence: &Evidence, all: &mut [Inferred]) {
    let mut lists = all.iter_mut().enumerate().filter(|(_, inferred)| inferred.layout_of(TableKind::Nodes).is_some());
    let (Some((table, inferred)), None) = (lists.next(), lists.next()) else { return };
    let Some(layout) = inferred.layout.as_mut().filter(|layout| !layout.is_given) else { return };
    let (others, columns) = (evidence.around(table), &columns[table]);
    let names = [Role::Id, Role::Label].map(|role| columns.get(layout.columns.get(role)?));
    let is_named =
        names.iter().flatten().any(|names| names.is_numeric || others.share_of_ends(names) > weights::HARDLY_LISTED);
    let rows = columns.first().map_or(0, |first| first.row_count);
    let Some((least, most)) =
        others.range_of_ends().filter(|_| !is_named && !layout.columns.has(crate::formats::ColumnRole::Zone))
    else {
        return;
    };
    let first = u32::from(least > 0);
    // Towns with no name at all are numbered from 1 anyway.
    if most as usize >= rows + first as usize || (first == 1 && names.iter().all(Option::is_none)) {
        return;
    }
    layout.columns.set(Role::Label, layout.columns.get(Role::Label).or(layout.columns.get(Role::Id)));
    layout.columns.set(Role::Id, None);
    inferred.mapping.first_number = Some(first);
    layout.notes.push(format!("the other tables refer to its towns by their rows, counted from {first}"));
    layout.may_count_from_0 = first == 1 && (most as usize) < rows;
}

/// Beside a file of other links, one may say by its name that its own exist.
pub fn mark_existing(tables: &[Table], all: &mut [Inferred]) {
    let links: Vec<(usize, Layout)> =
        all.iter().enumerate().filter_map(|(at, own)| Some((at, own.layout_of(TableKind::Links)?.clone()))).collect();
    for (at, layout) in
        links.iter().filter(|(_, layout)| links.len() > 1 && !layout.is_given && !layout.columns.has(Role::Status))
    {
        let (table, inferred) = (&tables[*at], &mut all[*at]);
        let mut others =
            links.iter().filter(|other| other.0 != *at).map(|(other, layout)| (&tables[*other], &layout.columns));
        let (name, content) = (table.name(), content_by_name(&table.file));
        let is_beside_proposals =
            others.clone().any(|(other, _)| content_by_name(&other.file) == Some(Content::Proposed));
        let lacks_costs = !layout.columns.has(Role::Cost)
            && others.any(|(other, columns)| {
                let prices_these = !columns.has(Role::Length) && other.rows.len() == table.rows.len();
                columns.has(Role::Cost) && !prices_these
            });
        if inferred.mapping.status.is_some() {
            continue;
        }
        if content == Some(Content::Existing) || (content != Some(Content::Proposed) && is_beside_proposals) {
            inferred.notes.push(format!("{name}: its links were taken as already built, going by the files' names"));
            inferred.mapping.status = Some(LinkStatus::Existing);
        } else if lacks_costs {
            let built = TableMapping { status: Some(LinkStatus::Existing), ..inferred.mapping.clone() };
            let message = format!("{name} has no costs beside others that have, so its links cost their length");
            inferred.doubts.push(Doubt::new(&name, message).or("They are built already", built));
        }
    }
}
