//! On a made-up world. The real one is tested through the page's sources.

use std::cell::OnceCell;

use super::gazetteer::{City, Country};
use super::outlines::Piece;
use super::{Gazetteer, Outlines};
use crate::document::Document;
use crate::editing::opening::open;
use crate::editing::sea::sea_factor_of;
use crate::editing::{Edit, edit};
use crate::formats::names::names_in;
use crate::formats::spelling::folded;
use crate::network::geometry::Point;
use crate::{Candidates, Coordinates, Link, Network, Node, propose};

/// Two countries side by side from 0° to 30° east, a far island of the first, and one on the antimeridian.
pub(super) fn outlines() -> Outlines {
    let square = |x: f64, y: f64| vec![[x, y], [x + 2.0, y], [x + 2.0, y + 2.0], [x, y + 2.0], [x, y]];
    let arcs = vec![
        vec![[20.0, -5.0], [20.0, 5.0]],
        vec![[20.0, 5.0], [0.0, 5.0], [0.0, -5.0], [20.0, -5.0]],
        vec![[20.0, -5.0], [30.0, -5.0], [30.0, 5.0], [20.0, 5.0]],
        square(-21.0, -1.0),
        square(179.0, -1.0),
    ];
    let piece = |country: usize, ring: &[(usize, bool)]| Piece { country, rings: vec![ring.to_vec()] };
    let pieces =
        [(0, &[(0, false), (1, false)][..]), (1, &[(2, false), (0, true)]), (0, &[(3, false)]), (2, &[(4, false)])];
    Outlines::new(arcs, pieces.map(|(country, ring)| piece(country, ring)).into()).unwrap()
}

pub(super) fn gazetteer() -> Gazetteer {
    let city = |(name, x, y, population): (&str, f64, f64, f64)| City {
        names: name.trim_start_matches(['*', '!']).split('|').map(str::to_owned).collect(),
        region: String::new(),
        position: [x, y],
        population,
        is_district: name.starts_with('*'),
        is_capital: name.starts_with('!'),
    };
    let country = |code: &str, name: &str, cities: &[(&str, f64, f64, f64)]| Country {
        code: code.into(),
        names: vec![name.into()],
        regions: Vec::new(),
        cities: cities.iter().copied().map(city).collect(),
        centres: OnceCell::new(),
    };
    let west = [
        ("Great Port City|Grand Port", 1.0, 0.0, 8e6),
        ("*Docks", 1.05, 0.0, 2e6),
        ("Bayside", 1.0, 0.3, 1e6),
        ("Isle", -20.0, 0.0, 7e5),
        ("Münden", 3.0, 0.0, 5e5),
        ("Outback", 19.0, 4.0, 2e5),
        ("Newton", 2.0, 1.0, 1e5),
    ];
    let east = [("Newton", 29.0, 0.0, 3e5), ("Łąka am See", 28.0, 0.0, 1e5)];
    Gazetteer { countries: vec![country("WE", "Westland", &west), country("EA", "Eastland", &east)] }
}

pub(super) fn weighed(nodes: &[Node]) -> Vec<(&str, f64)> {
    nodes.iter().map(|node| (node.id.as_str(), node.weight.unwrap_or(1.0))).collect()
}

fn lines(text: &str) -> Vec<String> {
    names_in(text.as_bytes()).unwrap()
}

#[test]
fn a_town_has_its_suburbs_once_and_a_far_island_is_left_out() {
    let towns = gazetteer().towns_of("WE", 15, &outlines()).unwrap();
    assert_eq!(weighed(&towns), [("Great Port City", 9e6), ("Münden", 5e5), ("Outback", 2e5), ("Newton", 1e5)]);
    assert_eq!(gazetteer().towns_of("WE", 2, &outlines()).unwrap().len(), 2);
    assert_eq!(gazetteer().towns_of("XX", 2, &outlines()).unwrap_err().place, "country");
}

#[test]
fn a_view_has_the_towns_of_all_countries_in_any_copy_of_the_globe() {
    for west in [1.5, 361.5] {
        let towns = gazetteer().towns_between([[west, -2.0], [west + 40.0, 2.0]], 3);
        assert_eq!(weighed(&towns), [("Münden", 5e5), ("Newton", 3e5), ("Newton (2)", 1e5)]);
    }
}

#[test]
fn the_share_at_sea_counts_coasts_and_no_borders() {
    let share = |polyline: &[Point]| (outlines().share_at_sea(polyline) * 1e4).round() / 1e4;
    assert_eq!(share(&[[1.0, 0.0], [29.0, 3.0]]), 0.0);
    assert_eq!(share(&[[-20.0, 0.0], [5.0, 0.0]]), 19.0 / 25.0);
    assert_eq!(share(&[[176.0, 0.0], [-176.0, 0.0]]), 0.75);
    assert_eq!(share(&[[-180.5, 0.0], [-179.5, 0.0]]), 0.0);
    assert_eq!(share(&[[1.0, 0.0], [-3.0, 0.0], [1.0, 0.0]]), 0.75);
}

fn with_sea_factor(network: &Network, factor: f64) -> Network {
    let mut document = Document::new(network).unwrap();
    open(&mut document, Some(&outlines())).unwrap();
    edit(&mut document, vec![Edit::SetSeaFactor(factor)], Some(&outlines())).unwrap();
    document.to_network()
}

#[test]
fn costs_at_sea_are_derived_and_leave_the_users_alone() {
    let nodes = vec![Node::at("isle", -20.0, 0.0), Node::at("a", 5.0, 0.0), Node::at("b", 5.0, 3.0)];
    let own = Link { cost: Some(7.0), ..Link::between("isle", "b") };
    let drawn = Network { coordinates: Some(Coordinates::Lonlat), nodes, links: vec![own], ..Network::default() };
    let plain = propose(&drawn, Candidates::All).unwrap();
    let priced = with_sea_factor(&plain, 3.5);
    let expected = Coordinates::Lonlat.distance([0.0; 2], [1.0, 0.0]) * (6.0 + 3.5 * 19.0);
    assert!((priced.links[1].cost.unwrap() / expected - 1.0).abs() < 1e-4);
    assert_eq!((priced.links[0].cost, priced.links[2].cost), (Some(7.0), None));
    assert_eq!(sea_factor_of(&Document::new(&priced).unwrap(), &outlines()), Some(3.5));
    assert_eq!(propose(&priced, Candidates::Manual).unwrap(), drawn);
    assert_eq!(with_sea_factor(&priced, 1.0), plain);
}

#[test]
fn a_link_along_a_coast_is_priced_by_a_bend_inland() {
    let nodes = vec![Node::at("a", 2.0, 5.002), Node::at("b", 12.0, 5.002)];
    let links = vec![Link::between("a", "b")];
    let network = Network { coordinates: Some(Coordinates::Lonlat), nodes, links, ..Network::default() };
    let network = with_sea_factor(&network, 6.0);
    let times = network.links[0].cost.unwrap() / Coordinates::Lonlat.distance([2.0, 5.0], [12.0, 5.0]);
    assert!((1.005..1.02).contains(&times), "{times}");
}

#[test]
fn scenery_parts_home_from_abroad_and_leaves_out_what_is_not_in_view() {
    let outlines = outlines();
    let home = outlines.home_of(&[[1.0, 0.0], [2.0, 0.0], [-20.0, 0.0], [20.01, 0.0], [50.0, 0.0]]);
    assert_eq!((home, outlines.home_of(&[[1.0, 0.0], [25.0, 0.0]])), (Some(0), None));
    let near = outlines.scenery([[10.0, -9.0], [40.0, 9.0]], 0.1, home);
    assert_eq!([&near.home, &near.abroad, &near.coasts, &near.borders].map(Vec::len), [1, 1, 2, 1]);
    let island = outlines.scenery([[-190.0, -9.0], [-170.0, 9.0]], 0.1, None);
    assert!(island.home.len() == 1 && island.home[0].iter().all(|at| (at[0] + 180.0).abs() == 1.0));
}

#[test]
fn names_are_found_however_they_are_typed() {
    assert_eq!(folded(" St. Ægir’s-İzmir  Straße "), "saint aegirs izmir strasse");
    for (typed, id) in
        [("munden", "Münden"), ("MUENDEN", "Münden"), ("Mu\u{308}nden", "Münden"), ("laka am see", "Łąka am See")]
            .into_iter()
            .chain([("great port", "Great Port City"), ("Grand-Port", "Grand Port"), ("Łąka am", "Łąka am See")])
    {
        assert_eq!(gazetteer().find(&lines(typed), &[]).nodes[0].id, id);
    }
    assert_eq!(gazetteer().suggest("new", &[]), ["Newton, Eastland", "Newton, Westland"]);
}

#[test]
fn every_name_of_a_list_is_accounted_for() {
    let found =
        gazetteer().find(&lines("City\r\n1. Great Port\r\n2. Bayside\r\n\r\n- Atlantis\r\nNewton\r\nbayside\r\n"), &[]);
    assert_eq!(weighed(&found.nodes), [("Great Port City", 8e6), ("Bayside", 1e6), ("Newton", 1e5)]);
    assert_eq!((found.unknown, found.repeated), (lines("Atlantis"), lines("bayside")));
    assert_eq!(found.ambiguous, [("Newton".into(), "Newton, Westland".into(), lines("Newton, Eastland"))]);
}

#[test]
fn a_comma_parts_a_city_from_its_country_or_from_the_next_city() {
    let find = |text: &str| gazetteer().find(&lines(text), &[]);
    assert_eq!(weighed(&find("Newton, westland").nodes), [("Newton", 1e5)]);
    assert_eq!(find("Isle, Outback; Atlantis").nodes.len(), 2);
    assert_eq!(find("Isle, Eastland").unknown, ["Isle, Eastland"]);
    assert!(find("Isle,Outback\nOutback,Newton").nodes.is_empty());
    assert_eq!(names_in(b"Isle,Outback,12"), None);
    assert_eq!(lines("1- Isle\n2. Outback\n(c) Newton"), ["Isle", "Outback", "Newton"]);
}

#[test]
fn a_new_city_is_weighed_in_the_unit_of_those_that_are_there() {
    let present = |weight: Option<f64>| [Node { weight, ..Node::at("M", 3.0, 0.01) }];
    let weight = |present: &[Node]| gazetteer().find(&lines("Outback"), present).nodes[0].weight;
    assert_eq!([Some(4.6e5), Some(0.52), None].map(|own| weight(&present(own))), [Some(2e5), Some(0.2), None]);
    assert_eq!(gazetteer().find(&lines("Münden"), &present(None)).repeated, ["Münden"]);
}

#[test]
fn commas_part_cities_unless_what_follows_says_where_one_is() {
    let found = |text: &str| {
        let found = gazetteer().find(&lines(text), &[]);
        (found.nodes.into_iter().map(|node| node.id).collect::<Vec<_>>().join("|"), found.unknown.len())
    };
    assert_eq!(found("Isle, Bayside, Outback\nMünden, Newton"), ("Isle|Bayside|Outback|Münden|Newton".into(), 0));
    assert_eq!(found("Isle, Westland, Newton, Eastland"), ("Isle|Newton".into(), 0));
    assert_eq!(found("Isle, Bayside\nOutback"), ("Isle|Bayside|Outback".into(), 0));
    assert_eq!(found("Isle, Upper Province\nOutback, Eastland"), ("Isle".into(), 1));
    assert_eq!(gazetteer().find(&lines("Isle, NW\nOutback"), &[]).ambiguous[0].1, "Isle, Westland");
    assert_eq!(found("Isle, Bayside\nBayside, Outback"), (String::new(), 2));
}

#[test]
fn a_way_goes_round_a_bay_and_over_a_strait_and_else_is_a_ferry() {
    use crate::editing::sea::{Sea, Way};
    // A mainland with a bay 2° deep, an island 22 km off it, and another 111 km off.
    let mainland = [[0, 0], [3, 0], [3, 2], [5, 2], [5, 0], [8, 0], [8, 4], [0, 4], [0, 0]].map(|at| at.map(f64::from));
    let island = |x: f64, y: f64| vec![[x, y], [x + 1.0, y], [x + 1.0, y + 1.0], [x, y + 1.0], [x, y]];
    let pieces = (0..3).map(|arc| Piece { country: 0, rings: vec![vec![(arc, false)]] }).collect();
    let world = Outlines::new(vec![mainland.to_vec(), island(8.2, 0.0), island(-2.0, 0.0)], pieces).unwrap();
    let [west, east, near, far] = [[2.0, 0.5], [6.0, 0.5], [8.7, 0.5], [-1.5, 0.5]];

    let Way::Built(via) = world.way([west, east], 6.0, 50.0) else { panic!("a ferry") };
    let length = Coordinates::Lonlat.length(&[&[west], &via[..], &[east]].concat());
    let round_the_corners = Coordinates::Lonlat.length(&[west, [3.0, 2.0], [5.0, 2.0], east]);
    assert!((0.99..1.03).contains(&(length / round_the_corners)) && via.len() <= 4, "{via:?}");

    assert_eq!(world.way([west, east], 1.0, 300.0), Way::Built(Vec::new()));
    assert_eq!(world.way([east, near], 6.0, 50.0), Way::Built(Vec::new()));
    assert_eq!([world.way([east, near], 6.0, 15.0), world.way([west, far], 6.0, 50.0)], [Way::Ferry, Way::Ferry]);
}
