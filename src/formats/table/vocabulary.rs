//! What headers and statuses are called, in English and a few other languages.

use super::header_units::{is_unit, unit_of};
use super::units::{is_of_time, money};
use super::words::{has, mentions, words_of};
use crate::formats::roles::RESULT_PREFIX;
use crate::formats::{Field, Role};
use crate::network::{LengthUnit, LinkStatus};

const LONGITUDE: &str = "longitude lon lng long langengrad longitud longitudine lengtegraad долгота 経度 经度";
const LATITUDE: &str = "latitude lat breitengrad breite latitud latitudine breedtegraad широта 緯度 纬度";

/// Each role's words, the surest first, in lower case without accents or spaces.
const WORDS: [(Role, &str); 15] = [
    (
        Role::Source,
        "source from fromnodeid src origin orig start initnode init tail begin von de depart origine origen desde origem da van fran fra od quelle откуда 始点 起点 出発 出発地 発 u a o i",
    ),
    (
        Role::Target,
        "target to tonodeid dst destination dest end termnode term nach bis ziel vers arrivee destino hasta para destinazione naar till til do head куда 終点 终点 到着 到着地 目的地 着 v b d j a",
    ),
    (
        Role::Length,
        "length distance dist len km kilometres kilometers miles metres meters lange laenge entfernung distanz strecke longueur distancia distanza lunghezza comprimento afstand lengte avstand odleglosc длина расстояние 距離 距离 長さ 延長 长度 traveltime time minutes min duration freeflowtime fahrzeit zeit dauer temps duree tiempo tempo reistijd 時間 所要時間",
    ),
    (
        Role::Cost,
        "cost costs price capex investment constructioncost kosten baukosten preis cout prix costo coste custo precio koszt стоимость 費用 建設費 コスト 成本",
    ),
    (Role::Status, "status state statut estado stato 状態"),
    (Role::Auto, "auto"),
    (
        Role::Trips,
        "trips demand passengers riders ridership journeys travellers commuters volume flow traffic pax travelers trip boardings fahrgaste passagiere pendler reisende passagers voyageurs pasajeros passeggeri passageiros fahrten nachfrage demande trajets voyages viajes demanda viaggi viagens reizigers поездки 需要 交通量 トリップ",
    ),
    (
        Role::Id,
        "id nodeid node stopid stationid geocode code key nr no number knoten noeud nodo identifier geoid identifiant 番号 ノード",
    ),
    (
        Role::Label,
        "label name stopname stationname nodename placename cityname townname city town place station stop village site location title ort stadt bezeichnung nom ville nombre ciudad nome citta cidade naam plaats stad namn nazwa miasto название город 名前 名称 地名 都市 駅名 城市",
    ),
    (Role::X, LONGITUDE),
    (Role::Y, LATITUDE),
    (Role::X, "x xcoord easting east rechtswert x座標"),
    // Beside a latitude, these lengths are longitudes.
    (Role::X, "lange laenge lengte"),
    (Role::Y, "y ycoord northing north hochwert y座標"),
    (
        Role::Weight,
        "weight population pop inhabitants residents census gewicht einwohner bevolkerung poids habitants peso poblacion habitantes abitanti popolazione populacao inwoners население 人口 重み",
    ),
];

/// Numbers that say something other than how long a link is.
const NOT_LENGTHS: &str = "id line ligne linie linea route lanes capacity speed type class zone year index key code no number nr toll grade \
                           directed oneway flag built flow lat lon lng latitude longitude x y unnamed";
/// Columns that name no place, whatever their cells.
const NOT_NAMES: &str = "line route lanes capacity speed type class year toll grade directed oneway flag built flow \
                         lat lon lng latitude longitude x y unnamed time date";
/// Numbers that are no length, cost, count or population.
const NOT_MEASURES: &str = "elevation elev altitude alt height z area rank zip postcode postal fips sequence seq order \
                            density share percent pct width slope power b tracks gauge level month day speed maxspeed lanes";
const PERIODS: &str = "day week month year annum hour weekday daily";

/// Our exports mark so what is the user's own, and what is worked out from other columns.
fn is_marked(header: &str) -> bool {
    header.starts_with("data.") || header.starts_with(RESULT_PREFIX)
}

/// Added to the fit of a header of which only one word names the role.
pub const IN_PART: usize = 100;

/// How well a header fits a role: lower is better. A whole match beats one of its words.
pub fn fit(header: &str, role: Role) -> Option<usize> {
    let words = if is_marked(header) { Vec::new() } else { words_of(header) };
    let known = || WORDS.iter().filter(|entry| entry.0 == role).flat_map(|entry| entry.1.split(' '));
    let whole = words.concat();
    let is_coordinate =
        words.iter().any(|word| has(LONGITUDE, word) || has(LATITUDE, word) || word == "x" || word == "y");
    let other_measures = match role {
        Role::Trips if mentions(header, PERIODS) => "density rank growth change percent pct share rate",
        Role::Weight | Role::Trips => "density rank growth change percent pct share per rate",
        Role::Id if words.first().is_some_and(|first| has("number no nr", first)) => "of on",
        Role::Length => "start begin end per chainage",
        _ => "",
    };
    let is_other_measure = words.iter().any(|word| has(other_measures, word));
    // Metres could as well be a width or a height.
    let has_unit =
        || role == Role::Length && unit_of(header).is_some_and(|unit| has("km mi miles", &unit.to_lowercase()));
    let may_be_part = role != Role::Auto && (matches!(role, Role::X | Role::Y) || !is_coordinate) && !is_other_measure;
    // Short words such as "a", "de" and "no" are too common to count inside a longer header.
    // GMNS has `o_zone_id` and `d_zone_id`.
    let leads =
        |word: &str| has("o d", word) && words.len() > 1 && words[0] == word && has("zone node id taz", &words[1]);
    let is_part = |word: &str| {
        (word.len() > 2 || leads(word) || has("to id km x y", word)) && words.iter().any(|part| part == word)
    };
    known()
        .position(|word| word == whole)
        .or_else(|| Some(IN_PART + known().position(|word| may_be_part && is_part(word))?))
        .or_else(|| (may_be_part && !words.is_empty() && has_unit()).then(|| IN_PART + known().count()))
}

/// The role that a header names outright, if any.
pub fn role_of(header: &str) -> Option<Role> {
    WORDS.iter().map(|entry| entry.0).find(|&role| names_outright(header, role))
}

/// Whether a column of this name could be taken for more than the user's own data.
pub fn may_have_a_role(header: &str) -> bool {
    let is_ours = has("built flow share derived pos position coordinates", header) || is_marked(header);
    role_of(header).is_some() || field_of(header).is_some() || is_geographic(header) || is_ours
}

pub fn field_of(header: &str) -> Option<Field> {
    let mut words = words_of(header);
    words.pop_if(|word| is_unit(word));
    match words.concat().as_str() {
        "unbuiltlength" => Some(Field::UnbuiltLength),
        "junction" | "isjunction" => Some(Field::Junction),
        "via" | "geometry" | "geom" | "thegeom" | "wkt" | "wktgeom" | "wktgeometry" | "geomwkt" => Some(Field::Via),
        _ => None,
    }
}

/// A yes or a no, as spreadsheets in several languages write it.
pub fn truth_of(cell: &str) -> Option<bool> {
    let word = cell.trim().to_lowercase();
    let answers = [
        (true, "true yes y x 1 1.0 1,0 wahr vrai verdadero vero waar"),
        (false, "false no n 0 0.0 0,0 falsch faux falso onwaar"),
    ];
    answers.into_iter().find(|(_, words)| has(words, &word)).map(|(answer, _)| answer)
}

pub fn names_outright(header: &str, role: Role) -> bool {
    fit(header, role).is_some_and(|fit| fit < IN_PART)
}

/// Whether two headers are a pair like `station1` and `station2`, `City A` and `City B`, or `ANODE` and `BNODE`.
pub fn are_two_ends(first: &str, second: &str) -> bool {
    const STARTS: &str = "a/b f/t from/to fr/to o/d orig/dest start/end up/down in/near";
    let (first, second) = (words_of(first), words_of(second));
    let differ_at_end = first.split_last().zip(second.split_last()).is_some_and(|((a, stem), (b, same))| {
        stem == same && has("12 ab 01 ij uv az", &format!("{a}{b}")) && !stem.iter().any(|word| has(NOT_NAMES, word))
    });
    let (first, second) = (first.concat(), second.concat());
    let differ_by = |(a, b): (&str, &str)| {
        let stem = first.strip_prefix(a).filter(|&stem| second.strip_prefix(b) == Some(stem));
        stem.is_some_and(|stem| stem.len() > 1 && !has(NOT_NAMES, stem) && !is_unit(stem))
    };
    differ_at_end || STARTS.split(' ').filter_map(|pair| pair.split_once('/')).any(differ_by)
}

pub fn is_longitude(word: &str) -> bool {
    has(LONGITUDE, word)
}

pub fn is_latitude(word: &str) -> bool {
    has(LATITUDE, word)
}

pub fn is_geographic(header: &str) -> bool {
    (mentions(header, LONGITUDE) || mentions(header, LATITUDE)) && !header.starts_with("data.")
}

/// Which end of a link one word of a header stands for.
pub fn end_of(word: &str) -> Option<usize> {
    let is_end = |(role, mark): (Role, &str)| has(mark, word) || (word != "a" && names_outright(word, role));
    [(Role::Source, "1 a pickup"), (Role::Target, "2 dropoff stop")].into_iter().position(is_end)
}

pub fn is_about_time(header: &str) -> bool {
    mentions(header, "time date year hour day month")
}

/// As opposed to a part of it, such as the men among the people.
pub fn is_the_whole(header: &str) -> bool {
    mentions(header, "total tot all overall gesamt")
}

/// Whether a length of this name is the time that a link takes.
pub fn is_duration(header: &str) -> bool {
    let is_time = mentions(
        header,
        "time traveltime duration fahrzeit zeit dauer temps duree tiempo tempo reistijd 時間 所要時間",
    );
    (is_time || unit_of(header).is_some_and(|unit| is_of_time(&unit)))
        && !mentions(header, "departure arrival dep arr start end")
}

/// Such as a state or a country.
pub fn is_region(header: &str) -> bool {
    mentions(header, "state country province region county")
}

pub fn is_no_name(header: &str) -> bool {
    mentions(header, NOT_NAMES)
}

pub fn is_zone(header: &str) -> bool {
    mentions(header, "zone taz")
}

/// Whether it counts something, which between two places is most likely trips.
pub fn is_count(header: &str) -> bool {
    let is_whole = has("all total n freq", &words_of(header).concat());
    is_whole || mentions(header, "count cnt frequency flights modes persons people workers tons tonnes")
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CostKind {
    Building,
    /// Of travelling, and so a length.
    Travel,
    /// Of travelling the other way.
    Reverse,
}

pub fn cost_kind(header: &str) -> Option<CostKind> {
    let kinds = [
        (CostKind::Reverse, "reverse backward rev"),
        (
            CostKind::Building,
            "construction build building capital fixed setup design install installation upgrade investment capex baukosten",
        ),
        (
            CostKind::Travel,
            "user travel routing variable transport transportation shipping generalised generalized flow",
        ),
    ];
    fit(header, Role::Cost)?;
    let by_unit = unit_of(header).and_then(|unit| {
        if is_of_time(&unit) { Some(CostKind::Travel) } else { money(&unit).map(|_| CostKind::Building) }
    });
    kinds.into_iter().find(|(_, words)| mentions(header, words)).map(|(kind, _)| kind).or(by_unit)
}

/// For a column of yes and no.
pub fn says_existing(header: &str) -> bool {
    has("existing exists isexisting alreadybuilt bestand", &words_of(header).concat())
}

pub fn is_no_length(header: &str) -> bool {
    mentions(header, NOT_LENGTHS)
}

/// For a cost by length, such as `cost_per_km` or `Cost (M€/km)`: its money, if it says, a slash and its unit of length.
pub fn rate_unit_of(header: &str) -> Option<String> {
    let bracketed = header.split_once(['(', '[']).map_or("", |(_, rest)| rest.trim_end_matches([')', ']']));
    let spaced = header.replace('/', " per ").replace(['(', '['], " ");
    let words = words_of(&spaced);
    let per =
        words.windows(2).find_map(|two| LengthUnit::called(&two[1]).filter(|_| has("per pro par por je", &two[0])))?;
    let money = bracketed
        .split_once('/')
        .map_or(bracketed, |(money, _)| money)
        .split(" per ")
        .next()
        .unwrap_or_default()
        .trim();
    fit(&spaced, Role::Cost).map(|_| format!("{}/{}", if money.starts_with("per ") { "" } else { money }, per.name()))
}

/// Such as that of `2020 census`.
pub fn year_in(header: &str) -> Option<u32> {
    header
        .split(|c: char| !c.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok())
        .find(|year| (1800..2200).contains(year))
}

/// As opposed to a `volume` or a `flow`, which a network's links have too.
pub fn counts_travellers(header: &str) -> bool {
    fit(header, Role::Trips).is_some() && !mentions(header, "volume flow traffic 交通量")
}

/// What draws trips, the most general first.
const DESTINATIONS: &str = "attraction jobs job employment employees workplaces workplace work emplois empregos empleos \
                            arbeitsplatze destinations destination pupils students roll enrolment enrollment schools school \
                            schulen ecoles escolas escuelas shops amenities poi pois";

/// The lower, the better it stands for all that draws trips to a place.
pub fn destination_rank(header: &str) -> Option<usize> {
    let words = words_of(header);
    let is_code = fit(header, Role::Id).is_some();
    DESTINATIONS.split(' ').position(|known| !is_code && words.iter().any(|word| word == known))
}

pub fn names_destinations(file: &str) -> bool {
    mentions(file, DESTINATIONS) && !mentions(file, "home homes population residents zones")
}

pub fn is_no_measure(header: &str) -> bool {
    is_no_length(header) || mentions(header, NOT_MEASURES) || fit(header, Role::Id).is_some() || is_geographic(header)
}

pub fn is_total(cell: &str) -> bool {
    !cell.starts_with('\'')
        && has("total totals grandtotal sum summe gesamt totale totaal 合計", &words_of(cell).concat())
}

/// Whether a corner says that the rows are where trips start, or is that of a spreadsheet's pivot table.
pub fn heads_origins(corner: &str) -> bool {
    const ROW_LABELS: [&str; 6] =
        ["rowlabels", "zeilenbeschriftungen", "etiquettesdelignes", "etiquetasdefila", "rijlabels", "行ラベル"];
    role_of(corner) == Some(Role::Source)
        || names_both_ends(corner)
        || content_by_name(corner) == Some(Content::Trips)
        || ROW_LABELS.contains(&words_of(corner).concat().as_str())
}

/// Such as "From/To".
pub fn names_both_ends(header: &str) -> bool {
    [Role::Source, Role::Target].into_iter().all(|end| fit(header, end).is_some())
}

/// What a spreadsheet's pivot table calls the rows that have no name.
pub fn is_pivot_blank(label: &str) -> bool {
    ["(blank)", "(leer)", "(vide)", "(en blanco)", "(leeg)", "(空白)"]
        .iter()
        .any(|name| label.eq_ignore_ascii_case(name))
}

/// What a file or a sheet holds, going by its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Trips,
    Costs,
    Lengths,
    Times,
    Fares,
    Existing,
    Proposed,
}

pub fn content_by_name(file: &str) -> Option<Content> {
    let contents = [
        (
            Content::Trips,
            "demand demands trips tripdata journeys desire od flows flow traffic commuting commuters passengers pax nachfrage fahrten pendler demanda demande viajes viaggi viagens",
        ),
        (Content::Existing, "existing current bestand existant existente"),
        (Content::Proposed, "proposed potential candidate candidates planned new"),
        (Content::Costs, "cost costs kosten"),
        (
            Content::Lengths,
            "distance distances dist length lengths km miles distancia distancias distanza distanze distanz distanzen entfernung entfernungen afstand afstanden",
        ),
        (
            Content::Times,
            "time times minutes duration durations tiempo tiempos tempo tempi temps zeit zeiten fahrzeit fahrzeiten reistijd",
        ),
        (Content::Fares, "fare fares toll tolls tariff tariffs tarif tarifa tarifas"),
    ];
    // A workbook's name comes before its sheet's.
    let own = file.rsplit(" › ").next().unwrap_or(file);
    let mut found = contents.into_iter().filter(|(_, words)| mentions(own, words)).map(|(content, _)| content);
    let first = found.next();
    // An "OD distance matrix" holds distances.
    found.find(|&later| first == Some(Content::Trips) && matches!(later, Content::Lengths | Content::Times)).or(first)
}

/// With no header to say so. A longer text may just mention one, as in "follows the existing road".
pub fn is_status(text: &str) -> bool {
    text.split(' ').count() <= 2 && status_of(text).is_some()
}

/// By the whole cell, or else by the one status that its words name, as in "Proposed (phase 2)" or "Not yet built".
pub fn status_of(cell: &str) -> Option<LinkStatus> {
    let statuses = [
        (
            LinkStatus::Candidate,
            "candidate optional proposed proposal planned planning potential possible future new unbuilt study geplant",
        ),
        (LinkStatus::Required, "required mustbuild mandatory committed underconstruction imbau"),
        (
            LinkStatus::Existing,
            "existing alreadybuilt built exists current operational operating operation open opened inservice \
             complete completed bestand",
        ),
        (LinkStatus::Excluded, "excluded never forbidden cancelled canceled rejected abandoned scrapped"),
    ];
    let named = |word: &str| statuses.iter().find(|(_, words)| has(words, word)).map(|(status, _)| *status);
    let words = words_of(cell);
    named(&words.concat()).or_else(|| {
        let mut all = words.iter().filter_map(|word| named(word));
        let status = all.next().filter(|&first| all.all(|other| other == first))?;
        let is_denied = mentions(cell, "not no non to be will being partly partially");
        if is_denied { (status == LinkStatus::Existing).then_some(LinkStatus::Candidate) } else { Some(status) }
    })
}
