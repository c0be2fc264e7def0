//! TSPLIB, with the distance rules and matrix layouts of Reinelt's "TSPLIB 95".

use std::collections::HashMap;

use super::table::Table;
use super::table::matrix::DistanceMatrix;
use super::{Piece, line_of};
use crate::error::{Error, Result, quoted};
use crate::network::geometry::is_on_globe;
use crate::network::{Coordinates, MAX_TOWNS, Network, Node, check_count};

type Position = [f64; 3];

pub fn recognises(start: &str) -> bool {
    let starts = |word: &str| start.lines().take(50).any(|line| line.trim_start().to_uppercase().starts_with(word));
    (starts("DIMENSION") || starts("NODE_COORD_SECTION")) && (starts("EDGE_") || starts("NODE_COORD") || starts("TYPE"))
}

#[derive(Default)]
struct Contents<'a> {
    fields: HashMap<String, (&'a str, usize)>,
    /// The lines of each section, with their numbers.
    sections: HashMap<String, Vec<(&'a str, usize)>>,
}

impl<'a> Contents<'a> {
    fn of(text: &'a str) -> Self {
        let (mut contents, mut section) = (Self::default(), String::new());
        for (line, number) in text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty()) {
            let (name, value) =
                line.split_once(':').or_else(|| line.split_once(char::is_whitespace)).unwrap_or((line, ""));
            let name = name.trim().to_uppercase();
            if name.ends_with("_SECTION") || name == "EOF" {
                section = name;
            } else if section.is_empty() || line.contains(':') {
                contents.fields.entry(name).or_insert((value.trim(), number));
            } else {
                contents.sections.entry(section.clone()).or_default().push((line, number));
            }
        }
        contents
    }

    fn word(&self, field: &str) -> (String, usize) {
        self.fields.get(field).map_or((String::new(), 1), |(value, line)| (value.to_uppercase(), *line))
    }
}

fn number(file: &str, word: &str, line: usize) -> Result<f64> {
    let parsed = word.replace(',', ".").parse().ok().filter(|value: &f64| value.abs() < 1e50);
    parsed.ok_or_else(|| Error::new(line_of(file, line), format!("{} is not a number", quoted(word))))
}

pub fn read(file: &str, text: &str) -> Result<Vec<Piece>> {
    let contents = Contents::of(text);
    let (dimension, line) = contents.word("DIMENSION");
    let size: usize =
        dimension.parse().map_err(|_| Error::new(line_of(file, line), "DIMENSION must be the number of nodes"))?;
    check_count("towns", size, MAX_TOWNS).map_err(|error| Error::new(line_of(file, line), error.cause))?;
    let (rule, rule_line) = contents.word("EDGE_WEIGHT_TYPE");
    let section = ["NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"].iter().find_map(|name| contents.sections.get(*name));
    let places = section.map(|lines| places(file, lines, size)).transpose()?;
    let ids: Vec<String> = places.as_ref().map_or_else(
        || (1..=size).map(|id| id.to_string()).collect(),
        |places| places.iter().map(|place| place.0.clone()).collect(),
    );
    let mut matrix = DistanceMatrix::new(file, ids)?;
    matrix.is_exact = true;
    if rule == "EXPLICIT" || contents.sections.contains_key("EDGE_WEIGHT_SECTION") {
        read_weights(file, &contents, size, &mut matrix)?;
    } else {
        let unknown =
            || Error::new(line_of(file, rule_line), format!("the EDGE_WEIGHT_TYPE {} is not supported", quoted(&rule)));
        let distance = distance_rule(&rule).ok_or_else(unknown)?;
        let places = places.as_ref().ok_or_else(|| Error::new(file, "there is no NODE_COORD_SECTION"))?;
        for (a, b) in (0..size).flat_map(|b| (0..b).map(move |a| (a, b))) {
            matrix.set(a, b, distance(places[a].1, places[b].1));
        }
    }
    let places = places.unwrap_or_default();
    let on_globe = rule == "GEO" && places.iter().all(|(_, at)| is_on_globe([degrees(at[1]), degrees(at[0])]));
    let node = |(id, at): (String, Position)| {
        if on_globe { Node::at(id, degrees(at[1]), degrees(at[0])) } else { Node::at(id, at[0], at[1]) }
    };
    let about = Network {
        name: contents.fields.get("NAME").map(|name| name.0.trim_end_matches(".tsp").to_owned()),
        coordinates: Some(if on_globe { Coordinates::Lonlat } else { Coordinates::Plane }),
        nodes: places.into_iter().map(node).collect(),
        ..Network::default()
    };
    let used = ["NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION", "EOF"];
    let mut unused: Vec<&String> = contents.sections.keys().filter(|name| !used.contains(&name.as_str())).collect();
    unused.sort();
    let warnings =
        unused.into_iter().take(5).map(|name| Piece::Warning(format!("{file}: {} was not used", quoted(name))));
    Ok(warnings.chain([Piece::about(file, about), Piece::Table(Table::of_matrix(matrix))]).collect())
}

fn places(file: &str, lines: &[(&str, usize)], size: usize) -> Result<Vec<(String, Position)>> {
    if lines.len() != size {
        let last = lines.last().map_or(1, |line| line.1);
        return Err(Error::new(
            line_of(file, last),
            format!("DIMENSION is {size}, but {} nodes are listed", lines.len()),
        ));
    }
    let place = |&(text, line): &(&str, usize)| match *text.split_whitespace().take(4).collect::<Vec<_>>() {
        [id, x, y, ref z @ ..] => Ok((
            id.to_owned(),
            [number(file, x, line)?, number(file, y, line)?, z.first().map_or(Ok(0.0), |z| number(file, z, line))?],
        )),
        _ => Err(Error::new(line_of(file, line), "expected a node's number, x and y")),
    };
    lines.iter().map(place).collect()
}

fn read_weights(file: &str, contents: &Contents, size: usize, matrix: &mut DistanceMatrix) -> Result<()> {
    let (layout, layout_line) = contents.word("EDGE_WEIGHT_FORMAT");
    // A triangle by columns is the other triangle by rows.
    let holds: fn(usize, usize) -> bool = match layout.as_str() {
        "FULL_MATRIX" => |_, _| true,
        "UPPER_ROW" | "LOWER_COL" => |row, column| column > row,
        "LOWER_ROW" | "UPPER_COL" => |row, column| column < row,
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => |row, column| column >= row,
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => |row, column| column <= row,
        _ => {
            return Err(Error::new(
                line_of(file, layout_line),
                format!("the EDGE_WEIGHT_FORMAT {} is unknown", quoted(&layout)),
            ));
        }
    };
    let lines = contents.sections.get("EDGE_WEIGHT_SECTION").map_or(&[][..], Vec::as_slice);
    let mut words = lines.iter().flat_map(|&(text, line)| text.split_whitespace().map(move |word| (word, line)));
    let miscount = |line: usize, how: &str| {
        Error::new(line_of(file, line), format!("there are too {how} weights for {layout} of {size} nodes"))
    };
    for (row, column) in
        (0..size).flat_map(|row| (0..size).map(move |column| (row, column))).filter(|&(row, column)| holds(row, column))
    {
        let (word, line) =
            words.next().ok_or_else(|| miscount(lines.last().map_or(layout_line, |line| line.1), "few"))?;
        matrix.set(row, column, number(file, word, line)?);
    }
    words.next().map_or(Ok(()), |(_, line)| Err(miscount(line, "many")))
}

fn distance_rule(name: &str) -> Option<fn(Position, Position) -> f64> {
    fn apart(a: Position, b: Position) -> impl Iterator<Item = f64> {
        (0..3).map(move |axis| (a[axis] - b[axis]).abs())
    }
    fn squared(a: Position, b: Position) -> f64 {
        apart(a, b).map(|gap| gap * gap).sum()
    }
    Some(match name {
        "EUC_2D" | "EUC_3D" => |a, b| squared(a, b).sqrt().round(),
        "CEIL_2D" => |a, b| squared(a, b).sqrt().ceil(),
        "ATT" => |a, b| (squared(a, b) / 10.0).sqrt().ceil(),
        "MAN_2D" | "MAN_3D" => |a, b| apart(a, b).sum::<f64>().round(),
        "MAX_2D" | "MAX_3D" => |a, b| apart(a, b).fold(0.0, f64::max).round(),
        "GEO" => geographic,
        _ => return None,
    })
}

/// From degrees.minutes.
fn degrees(value: f64) -> f64 {
    value.trunc() + value.fract() * 5.0 / 3.0
}

#[allow(clippy::approx_constant, reason = "the format defines its own pi")]
fn geographic(a: Position, b: Position) -> f64 {
    let [a, b] = [a, b].map(|at| at.map(|value| degrees(value) * 3.141_592 / 180.0));
    let (across, along, over) = (libm::cos(a[1] - b[1]), libm::cos(a[0] - b[0]), libm::cos(a[0] + b[0]));
    (6378.388 * libm::acos((0.5 * ((1.0 + across) * along - (1.0 - across) * over)).clamp(-1.0, 1.0)) + 1.0).floor()
}
