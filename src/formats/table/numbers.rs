//! Numbers as people write them: with decimal commas, thousands marks, units and currency signs.

use super::units::{CURRENCIES, factor, is_convertible, is_multiple, minutes_in, scaled};
use crate::error::quoted;
use crate::formats::geo::shape::kind_of;

const BLANKS: [&str; 13] = ["", "-", "--", "–", "—", "?", "na", "n/a", "#n/a", "null", "none", "nan", "\\n"];

/// The cell of a formula whose value a workbook lacks.
pub const UNCALCULATED: &str = "=?";

pub fn is_blank(cell: &str) -> bool {
    // The last is a shape in well-known text.
    BLANKS.iter().any(|blank| cell.eq_ignore_ascii_case(blank))
        || cell.strip_suffix(" EMPTY").is_some_and(|kind| kind_of(kind).is_some())
}

pub fn is_number(cell: &str) -> bool {
    Written::of(cell).is_some_and(|written| written.value('.').or_else(|| written.value(',')).is_some())
}

/// A number, or a duration such as `1:10`.
pub fn is_figure(cell: &str) -> bool {
    is_number(cell) || minutes_in(cell).is_some()
}

/// With either decimal mark, and so good enough as evidence.
pub fn rough_number(cell: &str) -> Option<f64> {
    let written = || Written::of(cell).and_then(|written| written.value(',').or_else(|| written.value('.')));
    cell.parse().ok().filter(|value: &f64| value.is_finite()).or_else(|| (cell.len() < 40).then(written)?)
}

/// The one that is written beside a number, or the minutes of a time.
pub fn unit_in(cell: &str) -> Option<String> {
    let written = Written::of(cell).filter(|written| written.value('.').or(written.value(',')).is_some());
    written
        .map(|written| written.unit)
        .or_else(|| minutes_in(cell).map(|_| "min".into()))
        .filter(|unit| !unit.is_empty())
}

/// A large round number that stands for "none", as 9999 does among distances of 20: the largest of `values`, if
/// it is far above all others.
pub fn no_value_mark(values: impl Iterator<Item = f64> + Clone) -> Option<f64> {
    let largest = values.clone().filter(|value| value.is_finite()).fold(0.0, f64::max);
    let next = values.filter(|&value| value < largest).fold(0.0, f64::max);
    let digits = format!("{largest:.0}");
    let is_nines = digits.len() >= 3 && digits.bytes().all(|digit| digit == b'9');
    let is_round = (largest >= 1e4 && digits.trim_end_matches('0') == "1")
        || [32_767.0, 65_535.0, 2_147_483_647.0].contains(&largest);
    (next > 0.0
        && largest.fract() == 0.0
        && ((is_nines && largest > 4.0 * next) || (is_round && largest > 50.0 * next)))
        .then_some(largest)
}

/// The negative numbers that stand for "none". Any other is a fault.
pub fn is_negative_mark(value: f64) -> bool {
    [-1.0, -9.0, -99.0, -999.0, -9_999.0, -99_999.0].contains(&value)
}

/// A number's digits and marks, apart from its unit.
struct Written {
    digits: String,
    unit: String,
}

impl Written {
    fn of(cell: &str) -> Option<Self> {
        let plain = |c: char| match c {
            '−' | '–' => '-',
            '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
            _ => c,
        };
        let text: String = cell.trim_start_matches('\'').chars().take(400).map(plain).collect();
        let number = text.trim_start_matches(|c: char| CURRENCIES.contains(&c) || c.is_whitespace());
        let (digits, unit) = number.split_at(number.rfind(|c: char| c.is_ascii_digit() || c == '.')? + 1);
        let unit = unit.trim().to_lowercase();
        let is_group = |part: &str| part.bytes().take_while(u8::is_ascii_digit).count() == 3;
        let mut parts = digits.split([' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’', '_']);
        let first = parts.next()?;
        let currency = text.trim_start().chars().next().filter(|sign| CURRENCIES.contains(sign) && is_multiple(&unit));
        let is_known =
            unit.is_empty() || currency.is_some() || is_convertible(&unit) || super::header_units::is_unit(&unit);
        let (well_formed, unit) =
            (parts.clone().all(is_group) && is_known, currency.into_iter().chain(unit.chars()).collect());
        well_formed.then(|| Self { digits: std::iter::once(first).chain(parts).collect(), unit })
    }

    /// Its value with this decimal mark, if the other mark stands only between groups of digits.
    fn value(&self, decimal: char) -> Option<f64> {
        let thousands = if decimal == '.' { ',' } else { '.' };
        let (whole, fraction) = self.digits.split_once(decimal).unwrap_or((&self.digits, ""));
        let groups: Vec<&str> = whole.trim_start_matches(['-', '+']).split(thousands).collect();
        let is_grouped = match groups.as_slice() {
            // Groups of two are the Indian way.
            [first, middle @ .., last] => {
                (1..=3).contains(&first.len())
                    && !first.starts_with('0')
                    && last.len() == 3
                    && middle.iter().all(|group| (2..=3).contains(&group.len()))
            }
            _ => true,
        };
        let point = if self.digits.contains(decimal) { "." } else { "" };
        let value: f64 = format!("{}{point}{fraction}", whole.replace(thousands, "")).parse().ok()?;
        (is_grouped && value.is_finite()).then_some(value)
    }

    /// The decimal mark, if the number makes sense with only one of the two.
    fn evident_mark(&self) -> Option<char> {
        match (self.value('.'), self.value(',')) {
            (Some(_), None) => Some('.'),
            (None, Some(_)) => Some(','),
            _ => None,
        }
    }

    fn is_ambiguous(&self) -> bool {
        self.value('.').zip(self.value(',')).is_some_and(|(point, comma)| point != comma)
    }
}

/// The decimal mark that most of the cells show, if any does.
pub fn evident_mark<'a>(cells: impl Iterator<Item = &'a str>) -> Option<char> {
    let marks = cells
        .filter(|cell| cell.contains(['.', ',']))
        .take(10_000)
        .filter_map(|cell| Written::of(cell)?.evident_mark());
    let lead: i32 = marks.map(|mark| if mark == '.' { 1 } else { -1 }).sum();
    (lead != 0).then_some(if lead > 0 { '.' } else { ',' })
}

/// Reads the numbers of one column alike.
pub struct NumberStyle {
    decimal: char,
    /// The unit of the first cell that had one. Later cells are turned into it.
    unit: Option<String>,
    /// Set if a number such as 1,234 could have been meant either way.
    pub doubt: Option<String>,
}

impl NumberStyle {
    pub fn with_mark(decimal: char) -> Self {
        Self { decimal, unit: None, doubt: None }
    }

    /// Cells with a unit are turned into this one, if others can be.
    pub fn in_unit(self, unit: Option<&str>) -> Self {
        Self { unit: unit.filter(|unit| is_convertible(unit)).map(str::to_owned), ..self }
    }

    /// For cells of which none shows its decimal mark. `counts_things` makes fractions unlikely.
    pub fn guessed<'a>(cells: impl Iterator<Item = &'a str>, delimiter: Option<u8>, counts_things: bool) -> Self {
        let written: Vec<Written> = cells.take(10_000).filter_map(Written::of).collect();
        let Some(doubtful) = written.iter().find(|written| written.is_ambiguous()) else { return Self::with_mark('.') };
        let (mark, other) = if doubtful.digits.contains(',') { (',', '.') } else { ('.', ',') };
        // Between 950 and 87, a 1.234 is more likely a thousand than a fraction.
        let largest_plain =
            written.iter().filter(|w| !w.is_ambiguous()).filter_map(|w| w.value('.')).fold(0.0, f64::max);
        let looks_grouped = largest_plain < 1_000.0 && (counts_things || largest_plain >= 30.0);
        let is_padded = |written: &Written| written.is_ambiguous() && written.digits.ends_with('0');
        let is_thousands = match (mark, delimiter) {
            (',', Some(b',')) => true,
            (',', _) | ('.', Some(b';')) => looks_grouped,
            ('.', Some(b'\t')) => looks_grouped && counts_things,
            // A workbook's true numbers have no zero at their end, so one that has was typed as text.
            ('.', None) if looks_grouped && largest_plain >= 30.0 => written.iter().any(is_padded),
            _ => return Self::with_mark('.'),
        };
        let decimal = if is_thousands { other } else { mark };
        let value = doubtful.value(decimal).unwrap_or_default();
        let doubt = format!("{} was read as {value}; if that is wrong, choose the decimal mark", doubtful.digits);
        Self { decimal, unit: None, doubt: Some(doubt) }
    }

    /// `None` for a blank. The error is the cause.
    pub fn read(&mut self, cell: &str) -> Result<Option<f64>, String> {
        if is_blank(cell) {
            return Ok(None);
        }
        if let Some(value) =
            cell.parse::<f64>().ok().filter(|value| value.is_finite() && (self.decimal == '.' || !cell.contains('.')))
        {
            return Ok(Some(value));
        }
        if cell.starts_with('=') {
            return Err("it has a formula with no value. Open the file in a spreadsheet, and save it again".into());
        }
        let not_a_number = || format!("{} is not a number", quoted(cell));
        let plain =
            |written: Written| Some((written.value(written.evident_mark().unwrap_or(self.decimal))?, written.unit));
        let duration = || Some((minutes_in(cell)?, "min".to_owned()));
        let (value, unit) = Written::of(cell).and_then(plain).or_else(duration).ok_or_else(not_a_number)?;
        if unit.is_empty() {
            return Ok(Some(value));
        }
        let first = self.unit.get_or_insert_with(|| unit.clone());
        let unlike = || format!("{} is not in {first} like the numbers above it", quoted(cell));
        Ok(Some(scaled(value, factor(&unit, first).ok_or_else(unlike)?)))
    }
}
