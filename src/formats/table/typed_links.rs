//! Links that are typed one a line, with no delimiter, become a table of routes, figures and notes.
//! Whether a route is two ends or one name is for the inference, as in any other table.

use std::collections::{HashMap, HashSet};

use super::Table;
use super::joined_ends::stops_in;
use super::numbers::{is_figure, is_number, unit_in};
use super::typed_line::{Parts, TypedLine, UNKNOWN};
use super::units::is_of_distance;
use super::vocabulary::{is_status, is_total, names_both_ends, role_of};
use crate::error::{Error, Result, quoted};
use crate::formats::text::without_bullet;
use crate::network::{MAX_LINKS, check_count};

/// Whether most of the first lines of a text are such links. `delimiter` is the one that they seem to have.
pub fn are_typed_links(sample: &[String], delimiter: Option<u8>) -> bool {
    let texts: Vec<&str> = sample.iter().map(|line| without_bullet(line)).filter(|line| !is_heading(line)).collect();
    let most = |count: usize| count * 2 > texts.len();
    if let Some(delimiter) = delimiter.map(char::from).filter(|&mark| texts.iter().any(|text| text.contains(mark))) {
        // It is none if it only comes after a route and its length.
        let first_cells = texts.iter().filter_map(|text| TypedLine::parse(text.split(delimiter).next()?));
        return most(first_cells.filter(|cell| cell.has_dash && cell.shortest().has_unit()).count());
    }
    let lines: Vec<TypedLine> = texts.iter().filter_map(|text| TypedLine::parse(text)).collect();
    let word_counts: HashSet<usize> = texts.iter().map(|text| text.split_whitespace().count()).collect();
    let has_bare_figures = |line: &TypedLine| line.shortest().figures.len() > 1 && !line.shortest().has_unit();
    let has_negatives =
        texts.iter().flat_map(|text| text.split(' ')).any(|word| word.starts_with('-') && is_number(word));
    // Columns that spaces part may hold a dash, beside positions or gaps.
    if has_negatives || (word_counts.len() == 1 && lines.iter().any(has_bare_figures)) {
        return false;
    }
    // "Saint-Malo Rennes 70" has a hyphen too, and "A-B 5" is two columns already.
    let is_set_off =
        |line: &TypedLine| line.shortest().is_sure && (word_counts.len() > 1 || !line.shortest().route.contains(' '));
    most(lines.iter().filter(|line| line.has_dash).count())
        || (lines.len() == texts.len() && most(lines.iter().filter(|line| is_set_off(line)).count()))
}

/// Such as "Existing:".
fn is_heading(line: &str) -> bool {
    line.trim_end().ends_with(':')
}

/// Returns the lines that were skipped, as titles or notes.
pub fn fill(table: &mut Table, text: &str) -> Result<Vec<usize>> {
    let texts = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let items = texts.flat_map(|(at, line)| items_in(line).into_iter().map(move |text| (at, text)));
    // All are parsed before any becomes a row, which takes more room than cells do.
    check_count("links", items.clone().count(), MAX_LINKS).map_err(|error| Error::new(&table.file, error.cause))?;
    let lines: Vec<_> =
        items.map(|(at, text)| (at, text, TypedLine::parse(text).filter(|_| !is_heading(text)))).collect();
    // One alone may be a title, such as "Complete graph".
    let has_sections = lines.iter().filter(|(_, text, line)| line.is_none() && is_status(text.trim())).count() > 1;
    let context = Context::of(lines.iter().filter_map(|(_, _, line)| line.as_ref()));
    let (mut links, mut skipped, mut header, mut section) = (Vec::new(), Vec::new(), None, "");
    for (at, text, line) in &lines {
        let is_first = links.is_empty() && header.is_none();
        match line.as_ref().filter(|line| context.is_link(line, is_first)) {
            _ if is_first && is_header(text) => header = Some((*at, header_in(text))),
            Some(line) => links.push(Link { at: *at, parts: context.parts_of(line), section }),
            None if is_measured(text) => return Err(Error::new(table.place(*at), "expected a dash between two towns")),
            None => {
                let heading = text.trim().trim_end_matches(':');
                let may_head_section = !is_first || has_sections || is_heading(text);
                section = if is_status(heading) && may_head_section { heading } else { "" };
                skipped.push(*at);
            }
        }
    }
    let measure = common_measure(&links).filter(|_| header.is_none());
    if let Some((at, names)) = header.or(measure.map(|measure| (0, vec!["From - To", measure]))) {
        table.push(at.max(1), names.into_iter().collect())?;
    }
    push_links(table, &links, measure.is_none())?;
    Ok(skipped)
}

/// A line may list several links, each with its length.
fn items_in(line: &str) -> Vec<&str> {
    let is_link = |item: &&str| TypedLine::parse(item).is_some_and(|link| link.has_dash && link.shortest().has_unit());
    let lists = [", ", "; "].map(|mark| line.split(mark).collect::<Vec<_>>());
    lists.into_iter().find(|items| items.len() > 1 && items.iter().all(is_link)).unwrap_or_else(|| vec![line])
}

struct Link<'a> {
    at: usize,
    parts: &'a Parts<'a>,
    /// The status that a heading above it gives.
    section: &'a str,
}

impl<'a> Link<'a> {
    /// Its status, and any other note.
    fn notes(&self) -> [&'a str; 2] {
        if is_status(self.parts.note) { [self.parts.note, ""] } else { [self.section, self.parts.note] }
    }
}

/// A route with no figure may be a chain of links.
fn push_links(table: &mut Table, links: &[Link], has_notes: bool) -> Result<()> {
    let count = links.iter().map(|link| link.parts.figures.len()).max().unwrap_or_default();
    let is_used = [0, 1].map(|column| has_notes && links.iter().any(|link| !link.notes()[column].is_empty()));
    // A row of one cell among longer ones would pass for a title.
    let count = count.max(usize::from(is_used.contains(&true)));
    for link in links {
        let (Parts { route, figures, .. }, stops) = (link.parts, stops_in(link.parts.route));
        if let Some(odd) = figures.iter().find(|&&figure| figure != UNKNOWN && !is_figure(figure)) {
            return Err(Error::new(table.place(link.at), format!("{} is not a number", quoted(odd))));
        }
        // Distances get a column to themselves, the first.
        let mut figures = figures.clone();
        figures.sort_by_key(|figure| !unit_in(figure).is_some_and(|unit| is_of_distance(&unit)));
        let is_chain = stops.len() > 2 && figures.is_empty();
        let routes =
            if is_chain { stops.windows(2).map(|two| two.join(" → ")).collect() } else { vec![route.to_string()] };
        let figure = |at: usize| figures.get(at).copied().unwrap_or(UNKNOWN);
        for route in &routes {
            let notes = link.notes().into_iter().zip(is_used).filter_map(|(note, is_used)| is_used.then_some(note));
            table.push(link.at, [route.as_str()].into_iter().chain((0..count).map(figure)).chain(notes).collect())?;
        }
    }
    Ok(())
}

/// Then it is a link that lacks its dash, and is to be reported.
fn is_measured(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    !line.contains(':')
        && !words.first().is_some_and(|word| is_total(word))
        && words.last_chunk::<2>().is_some_and(|last| unit_in(&last.join(" ")).is_some())
}

/// Such as "From - To km".
fn is_header(line: &str) -> bool {
    !line.contains(|c: char| c.is_ascii_digit())
        && stops_in(line).first().is_some_and(|from| !from.contains(' '))
        && names_both_ends(header_in(line)[0])
}

fn header_in(line: &str) -> Vec<&str> {
    let line = line.trim();
    let end = line.match_indices(' ').nth(2).map_or(line.len(), |(at, _)| at);
    [&line[..end]].into_iter().chain(Some(line[end..].trim()).filter(|measure| !measure.is_empty())).collect()
}

/// Such as "trips", where each link has one figure and that word. It becomes their header.
fn common_measure<'a>(links: &[Link<'a>]) -> Option<&'a str> {
    let word = links.first()?.parts.note;
    let is_common = links.iter().all(|link| link.parts.figures.len() == 1 && link.notes() == ["", word]);
    (is_common && word.len() > 1 && role_of(word).is_some()).then_some(word)
}

/// What all the lines say of one. A number after a name may be a length or, as in "Terminal 1", part of the name.
#[derive(Default)]
struct Context<'a> {
    /// Those that cannot be mistaken, and in how many lines they stand.
    names: HashMap<&'a str, usize>,
    /// What comes before the number, in names that end in one.
    stems: HashSet<&'a str>,
    /// How many figures most lines have room for, and whether most have a unit.
    usual_figures: usize,
    has_units: bool,
}

impl<'a> Context<'a> {
    fn of(lines: impl Iterator<Item = &'a TypedLine<'a>>) -> Self {
        let mut context = Self::default();
        let (mut counts, mut with_unit, mut bare_figures) = (Vec::new(), 0, HashMap::new());
        for line in lines {
            let parts = line.shortest();
            let mut stops = stops_in(parts.route);
            if line.ways.len() > 1 {
                let end = stops.pop();
                // One route has no two lengths.
                let other = bare_figures.insert(parts.route, &parts.figures);
                context.stems.extend(end.filter(|_| other.is_some_and(|other| *other != parts.figures)));
            }
            context.stems.extend(stops.iter().copied().filter_map(stem_of));
            stops.into_iter().for_each(|stop| *context.names.entry(stop).or_default() += 1);
            counts.push(parts.figures.len());
            with_unit += usize::from(parts.has_unit());
        }
        counts.sort_unstable();
        context.usual_figures = counts.get(counts.len() / 2).copied().unwrap_or_default();
        context.has_units = with_unit * 2 > counts.len();
        context
    }

    /// A title or a note may have a hyphen or a dash too. It is unlike the others, and has none of their towns.
    fn is_link(&self, line: &TypedLine, is_first: bool) -> bool {
        let parts = line.shortest();
        let is_unlike = (self.usual_figures > 0 && parts.figures.is_empty()) || (self.has_units && !parts.has_unit());
        let has_known_town = stops_in(parts.route).iter().any(|stop| self.names.get(stop) > Some(&1));
        has_known_town || !is_unlike || (line.has_dash && !is_first)
    }

    fn parts_of<'b>(&self, TypedLine { ways, .. }: &'b TypedLine<'a>) -> &'b Parts<'a> {
        let is_numbered = |parts: &&Parts| stem_of(parts.last_stop()).is_some_and(|stem| self.stems.contains(stem));
        let known = || ways.iter().find(|parts| self.names.contains_key(parts.last_stop()));
        let usual = || ways.iter().rfind(|parts| parts.figures.len() <= self.usual_figures);
        // Where some names are numbered, others may well be.
        let sure = || ways.iter().find(|parts| !self.stems.is_empty() && parts.is_sure && !parts.figures.is_empty());
        known().or_else(|| ways.iter().find(is_numbered)).or_else(sure).or_else(usual).unwrap_or(&ways[0])
    }
}

fn stem_of(name: &str) -> Option<&str> {
    name.rsplit_once(' ').filter(|(_, last)| is_number(last)).map(|(stem, _)| stem)
}
