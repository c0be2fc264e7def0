//! What `calamine` does not do for an `.ods`: it finds the merged cells, and refuses too many before they are made.

use std::collections::HashMap;

use calamine::Dimensions;

use crate::error::{Error, Result};
use crate::formats::xml::{self, Element};

pub const CONTENT: &str = "content.xml";
/// Of text that the repeated cells come to.
const BYTES_PER_CELL: usize = 20;

/// By the name of their sheet.
pub fn merged_cells(file: &str, content: &str, max_cells: usize) -> Result<HashMap<String, Vec<Dimensions>>> {
    let (mut merges, mut sheet, mut size) = (HashMap::new(), Extent::default(), 0_usize);
    xml::parse(file, content, |element, _| {
        match element.name.as_str() {
            "table-row" => sheet.add_row(element),
            "table" => {
                let Extent { merged, height, width, text, .. } = std::mem::take(&mut sheet);
                size = size.saturating_add((height as usize).saturating_mul(width as usize).max(text / BYTES_PER_CELL));
                merges.insert(element.attribute("table:name").unwrap_or_default().to_owned(), merged);
            }
            _ => return Ok(false),
        }
        Ok(true)
    })?;
    if size > max_cells {
        return Err(Error::new(file, format!("too many cells: the limit is {max_cells}, with the empty ones between")));
    }
    Ok(merges)
}

/// Of one sheet's cells that hold anything.
#[derive(Default)]
struct Extent {
    next_row: u32,
    height: u32,
    width: u32,
    text: usize,
    merged: Vec<Dimensions>,
}

impl Extent {
    fn add_row(&mut self, row: &Element) {
        let count =
            |element: &Element, name: &str| element.attribute(name).and_then(|count| count.parse().ok()).unwrap_or(1);
        let (rows, top, mut column): (u32, _, u32) = (count(row, "table:number-rows-repeated"), self.next_row, 0);
        self.next_row = top.saturating_add(rows);
        for cell in &row.children {
            let (columns, span) =
                (count(cell, "table:number-columns-repeated"), count(cell, "table:number-rows-spanned"));
            if span > 1 {
                self.merged.push(Dimensions { start: (top, column), end: (top.saturating_add(span - 1), column) });
            }
            column = column.saturating_add(columns);
            if !cell.children.is_empty()
                || cell.attribute_names().any(|name| name.starts_with("office:") || name == "table:formula")
            {
                (self.height, self.width) = (self.next_row, self.width.max(column));
                let text: usize = cell.descendants().map(|part| part.text.len()).sum();
                self.text =
                    self.text.saturating_add(text.saturating_mul(rows as usize).saturating_mul(columns as usize));
            }
        }
    }
}
