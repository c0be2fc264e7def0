//! Lists of JSON objects as tables.

use serde_json::Value;
use serde_json::value::RawValue;

use super::table::{Table, role_of};
use super::{Role, TableKind};
use crate::error::{Error, Result, parse_counted_json, parse_json};
use crate::network::census::Census;
use crate::network::{MAX_DEMAND_ROWS, check_count};

/// `ids` are the nodes' ids, if a number at a link's end is an index into them.
pub fn table_of(
    file: &str,
    kind: Option<TableKind>,
    (list, items): (&'static str, &[Value]),
    ids: Option<&[String]>,
) -> Result<Table> {
    let mut table = Table::new(file, kind, &[]);
    table.list = Some(list);
    items.iter().enumerate().try_for_each(|(index, item)| push_item(&mut table, index, item, ids))?;
    Ok(table)
}

/// From the text of a list, one item at a time, as all of them would be too many to hold as values.
pub fn items_of(file: &str, name: &str, list: &str) -> Result<impl Iterator<Item = Result<Value>>> {
    let within = move |error: Error| error.within(file);
    check_count(name, Census::of(list).items, MAX_DEMAND_ROWS).map_err(within)?;
    let items: Vec<&RawValue> = parse_counted_json(list, name).map_err(within)?;
    Ok(items.into_iter().map(move |item| parse_json(item.get(), name).map_err(within)))
}

pub fn demand_table(file: &str, list: &str) -> Result<Table> {
    let mut table = table_of(file, Some(TableKind::Demand), ("demand", &[]), None)?;
    for (index, row) in items_of(file, "demand", list)?.enumerate() {
        push_item(&mut table, index, &row?, None)?;
    }
    Ok(table)
}

fn push_item(table: &mut Table, index: usize, item: &Value, ids: Option<&[String]>) -> Result<()> {
    let values = match item {
        Value::Object(_) => attributes(item, ids),
        Value::Array(parts) if table.kind != Some(TableKind::Nodes) => {
            ["source", "target", "weight"].into_iter().zip(parts.iter().map(text_of)).collect()
        }
        _ => vec![("id", text_of(item))],
    };
    table.push_named(index, values)
}

/// An object's plain values, with those that libraries nest one level down.
pub fn attributes<'a>(item: &'a Value, ids: Option<&[String]>) -> Vec<(&'a str, String)> {
    let mut values = Vec::new();
    let fields = [item, &item["data"], &item["attributes"], &item["position"]]
        .into_iter()
        .filter_map(Value::as_object)
        .flatten();
    for (name, value) in fields.map(|(name, value)| (name.as_str(), value)) {
        match (name, value) {
            ("pos" | "position" | "coordinates", Value::Array(axes)) => {
                values.extend(["x", "y"].into_iter().zip(axes.iter().map(text_of)));
            }
            (_, Value::Object(node)) if matches!(role_of(name), Some(Role::Source | Role::Target)) => {
                values.extend(node.get("id").map(|id| (name, text_of(id))));
            }
            ("source" | "target", _) => {
                let by_index = value.as_u64().and_then(|index| ids?.get(usize::try_from(index).ok()?).cloned());
                values.push((name, by_index.unwrap_or_else(|| text_of(value))));
            }
            (_, Value::Object(_)) => {}
            _ => values.push((name, text_of(value))),
        }
    }
    values
}

pub fn text_of(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        other => other.to_string(),
    }
}
