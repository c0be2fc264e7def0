//! Formats that are not read, but known by name, each with a way forward.

use crate::error::{Error, Result};

const AS_CSV: &str = "Save it as .xlsx or CSV, or copy its cells and paste them here";
const AS_GRAPHML: &str = "Open it in Gephi, NetworkX or igraph, and save it as GraphML";
const AS_GEOJSON: &str = "Open it in QGIS, and save the layers as GeoJSON";
const AS_TABLES: &str = "Copy its lists into two tables: name, x, y for the towns, and from, to, length for the links";
const UNPACK: &str = "Unpack it first";

fn refusal(file: &str, what: &str, way: &str) -> Error {
    Error::new(file, format!("this is {what}, which cannot be read here. {way}"))
}

pub fn refuse_binary(file: &str, bytes: &[u8]) -> Result<()> {
    let kinds: [(usize, &[u8], &str, &str); 7] = [
        (0, b"%PDF-", "a PDF", "Copy its table, and paste it here"),
        (0, b"\x1f\x8b", "compressed with gzip", UNPACK),
        (0, b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
        (0, b"Rar!\x1a", "a RAR archive", UNPACK),
        (0, b"SQLite format 3", "a GeoPackage or another database", AS_GEOJSON),
        (0, b"PAR1\x15", "Parquet", "Save it as CSV"),
        (0, b"BZh91AY&SY", "compressed with bzip2", UNPACK),
    ];
    let found = kinds.iter().find(|(at, mark, ..)| bytes.get(*at..).is_some_and(|rest| rest.starts_with(mark)));
    if super::file::ending_of(file) == "dbf" {
        return Err(Error::new(file, "this is a shapefile's table. Open it together with its .shp and .prj"));
    }
    found.map_or(Ok(()), |(_, _, what, way)| Err(refusal(file, what, way)))
}

/// For an archive that is one program's document. `has` tells whether it holds a path.
pub fn refuse_document(file: &str, has: impl Fn(&str) -> bool) -> Result<()> {
    let kinds = [
        ("xl/workbook.bin", "a binary Excel workbook (.xlsb)", AS_CSV),
        ("Index/Document.iwa", "a Numbers document", AS_CSV),
        ("word/document.xml", "a Word document", "Copy its table, and paste it here"),
    ];
    kinds.iter().find(|(path, ..)| has(path)).map_or(Ok(()), |(_, what, way)| Err(refusal(file, what, way)))
}

/// For XML with this outermost element.
pub fn xml_refusal(file: &str, root: &str, text: &str) -> Error {
    let (what, way) = match root {
        "gexf" => ("GEXF", AS_GRAPHML),
        "osmChange" => ("a list of changes to OpenStreetMap", "Get an extract of the town"),
        "network" if text.contains("networkStructure") => ("an SNDlib network", AS_TABLES),
        "network" => {
            ("a MATSim network", "Convert it with matsim-tools or Via to tables of nodes and links, or to a shapefile")
        }
        "net" => ("a SUMO network", "Convert it with SUMO's net2geojson"),
        "gpx" => ("GPX", AS_GEOJSON),
        "FeatureCollection" => ("Geography Markup Language (GML)", AS_GEOJSON),
        "Workbook" => ("an Excel 2003 workbook", AS_CSV),
        "html" | "HTML" | "table" => ("a web page", "Copy its table, and paste it here"),
        _ => {
            return Error::new(
                file,
                format!("this is <{root:.40}>, and the only XML that can be read is GraphML and KML"),
            );
        }
    };
    refusal(file, what, way)
}

pub fn refuse_text(file: &str, text: &str) -> Result<()> {
    let lines: Vec<String> = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .take(40)
        .map(|line| line.chars().take(80).collect::<String>().to_lowercase())
        .collect();
    let starts = |mark: &str| lines.iter().any(|line| line.starts_with(mark));
    let opens_graph = |bracket: char| {
        let is_opening = |at: usize| {
            let rest = lines[at].trim_start_matches("strict ").trim_start_matches("di").strip_prefix("graph");
            let has_bracket = |rest: &str| {
                rest.contains(bracket)
                    || (!rest.contains(['[', '{', ','])
                        && lines.get(at + 1).is_some_and(|next| next.starts_with(bracket)))
            };
            rest.is_some_and(|rest| {
                !rest.starts_with(|c: char| c.is_alphanumeric() || ",;_".contains(c)) && has_bracket(rest)
            })
        };
        (0..lines.len()).any(is_opening)
    };
    let kinds = [
        (starts("?sndlib"), "an SNDlib network", AS_TABLES),
        (opens_graph('{'), "DOT, of Graphviz", AS_GRAPHML),
        (opens_graph('['), "GML, the Graph Modelling Language", AS_GRAPHML),
        (starts("*vertices"), "a Pajek network", AS_GRAPHML),
        (starts("33d32945"), "a SteinLib problem", AS_TABLES),
        (starts("p sp ") || starts("p edge ") || starts("p min "), "a DIMACS graph", AS_TABLES),
    ];
    kinds.iter().find(|kind| kind.0).map_or(Ok(()), |(_, what, way)| Err(refusal(file, what, way)))
}
