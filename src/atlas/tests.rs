//! On a made-up world. The real one is tested through the page's sources.

use std::cell::OnceCell;

use super::gazetteer::{City, Country};
use super::outlines::Piece;
use super::{Gazetteer, Outlines};
use crate::document::Document;
use crate::editing::opening::open;
use crate::editing::sea::sea_factor_of;
use crate::editing::{Edit, edit};
use crate::formats::import::import;
use crate::formats::names::names_in;
use crate::formats::report::ImportReport;
use crate::formats::spelling::folded;
use crate::formats::{Assumptions, FieldColumns, Host, Mapping, ReadOptions, Request};
use crate::network::geometry::Point;
use crate::{Candidates, Coordinates, Link, Network, Node, propose};

/// Two countries side by side from 0° to 30° east, a far island of the first, and one on the antimeridian.
fn outlines() -> Outlines {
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

fn gazetteer() -> Gazetteer {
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

fn weighed(nodes: &[Node]) -> Vec<(&str, f64)> {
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
}

#[test]
fn a_new_city_is_weighed_in_the_unit_of_those_that_are_there() {
    let present = |weight: Option<f64>| [Node { weight, ..Node::at("M", 3.0, 0.01) }];
    let weight = |present: &[Node]| gazetteer().find(&lines("Outback"), present).nodes[0].weight;
    assert_eq!([Some(4.6e5), Some(0.52), None].map(|own| weight(&present(own))), [Some(2e5), Some(0.2), None]);
    assert_eq!(gazetteer().find(&lines("Münden"), &present(None)).repeated, ["Münden"]);
}

fn three_cities() -> Network {
    let nodes = gazetteer().towns_of("WE", 3, &outlines()).unwrap();
    propose(&Network { coordinates: Some(Coordinates::Lonlat), nodes, ..Network::default() }, Candidates::All).unwrap()
}

/// As the page reads them.
fn imported(files: &[crate::File], host: Option<&Host>) -> (ImportReport, Option<Network>) {
    let (options, fields, mapping) = (ReadOptions::default(), FieldColumns::new(), Mapping::default());
    let request = Request { options: &options, fields: &fields, mapping: &mapping, host };
    import(files, request, Assumptions { junctions: true, ..Assumptions::default() })
}

fn pasted_onto(network: &Network, text: &str) -> super::addition::Addition {
    let file = crate::File { name: "paste".into(), bytes: text.into() };
    let (report, given) = imported(&[file], Some(&Host::of(network.clone())));
    gazetteer().addition(network, given, &report.names).unwrap()
}

#[test]
fn pasted_links_find_their_towns_however_spelled_and_become_the_users() {
    let added = pasted_onto(&three_cities(), "from,to,km\nMUNDEN,Grand Port,250\nMuenden,Newton,\nOutback,Nowhere,9");
    assert_eq!((added.fits, added.known_towns, added.new_towns), (true, 3, 1));
    let network = added.document.to_network();
    let links: Vec<&Link> = added.links.iter().map(|&link| &network.links[link]).collect();
    assert_eq!((added.links[0], links[0].length, links[0].auto), (0, Some(250.0), None));
    assert_eq!(network.nodes[3].position(), Some([2.0, 1.0]));
    assert_eq!((added.places.unknown, links.len()), (vec!["Nowhere".to_owned()], 2));
    assert!(crate::Planner::new(&network).is_ok());
}

#[test]
fn pasted_lengths_take_the_networks_unit_and_minutes_are_no_kilometres() {
    let length = |header: &str| {
        pasted_onto(&three_cities(), &format!("from,to,{header}\nMünden,Great Port,2500")).document.to_network().links
            [0]
        .length
    };
    assert_eq!(["km", "length (m)", "Minutes", "travel time"].map(length), [Some(2500.0), Some(2.5), None, None]);
    assert_eq!(pasted_onto(&three_cities(), "Münden - Great Port 22 min").document.to_network().links[0].length, None);
}

#[test]
fn pasted_costs_take_the_networks_unit_and_another_currency_is_a_doubt() {
    let units = crate::Units { cost: Some("M€".into()), ..crate::Units::default() };
    let host = Host::of(Network { units: Some(units), ..three_cities() });
    let cost = |unit: &str| {
        let bytes = format!("from,to,Cost ({unit})\nMünden,Great Port,1200").into();
        let (report, given) = imported(&[crate::File { name: "paste".into(), bytes }], Some(&host));
        (given.unwrap().links[0].cost.unwrap(), report.doubts.len())
    };
    let costs = ["€bn", "EUR million", "€", "£k"].map(cost);
    assert_eq!(costs, [(1.2e6, 0), (1200.0, 0), (0.0012, 0), (1.2, 1)]);
}

#[test]
fn pasted_towns_fit_if_they_are_near_or_known_and_demand_replaces_its_pairs() {
    let open = three_cities();
    let fits = |text: &str| pasted_onto(&open, text).fits;
    assert!(fits("name,lat,lon\nMill,1,5\nFord,2,6") && fits("Newton\nBayside"));
    assert!(!fits("name,lat,lon\nMill,50,105\nFord,52,106") && !fits("name,x,y\nMill,1,5\nFord,2,6"));
    assert!(!fits("from,to\nMill,Ford\nFord,Outback"));

    let counted = pasted_onto(&open, "town,population\nOutback,7\nMünden,8").document.to_network();
    assert_eq!(weighed(&counted.nodes), [("Great Port City", 9e6), ("Münden", 8.0), ("Outback", 7.0)]);
    let first = pasted_onto(&open, "from,to,trips\nOutback,Münden,5\nOutback,Great Port,6").document.to_network();
    let second = pasted_onto(&first, "from,to,trips\nMünden,Outback,9").document.to_network();
    assert_eq!(second.demand.iter().map(|row| row.trips).collect::<Vec<_>>(), [6.0, 9.0]);
}

#[test]
fn an_addition_says_what_it_repeats_and_whether_it_could_be_read_with_earlier_files() {
    let known = pasted_onto(&three_cities(), "from,to,km\nOutback,Münden,5").document.to_network();
    let open = pasted_onto(&known, "from,to,trips\nOutback,Münden,5").document.to_network();
    for (text, expected) in [
        ("from,to,km\nmünden,Great Port City,7", (true, 0, 0)),
        ("from,to,trips\nOutback,Great Port City,7", (true, 0, 0)),
        ("name,lat,lon\nMill,1,5\nFord,2,6", (true, 0, 0)),
        ("from,to,km\nMünden,Outback,7", (true, 1, 0)),
        ("from,to,trips\nMünden,Outback,7\nOutback,Münden,2", (true, 0, 1)),
        ("town,population\nOutback,7\nMünden,8", (false, 0, 0)),
        ("name,lat,lon\nOutback,1,5\nFord,2,6", (false, 0, 0)),
        ("from,to,km\nMünden,Newton,7", (false, 0, 0)),
    ] {
        let added = pasted_onto(&open, text);
        assert_eq!((added.can_be_read_together, added.repeated_links, added.repeated_pairs), expected, "{text}");
    }
}

#[test]
fn a_shorter_candidate_in_place_of_an_existing_link_is_an_upgrade() {
    use crate::editing::LinkMeaning::{Candidate, Existing};
    use crate::editing::merging::{likely_meaning, merge};
    let nodes = three_cities().nodes;
    let mut built = Link::between(&nodes[1].id, &nodes[2].id);
    (built.length, built.status) = (Some(50.0), Some(crate::LinkStatus::Existing));
    let open = Network { coordinates: Some(Coordinates::Lonlat), nodes, links: vec![built], ..Network::default() };
    for (cells, likely, unbuilt) in [
        ("km\nMünden,Outback,42", Existing, None),
        ("km,cost\nMünden,Outback,42,7", Candidate, Some(50.0)),
        ("km,status\nMünden,Outback,42,proposed", Candidate, Some(50.0)),
    ] {
        let added = pasted_onto(&open, &format!("from,to,{cells}"));
        let mut document = crate::document::Document::unchecked(&open).unwrap();
        assert_eq!(likely_meaning(&document, &added.document, &added.undecided), likely, "{cells}");
        merge(&mut document, &added.document, &added.undecided, likely, None).unwrap();
        let network = document.to_network();
        assert_eq!((network.links[0].length, network.unbuilt_length(0)), (Some(42.0), unbuilt), "{cells}");
        assert_eq!(network.links[0].status == Some(crate::LinkStatus::Existing), unbuilt.is_none(), "{cells}");
    }
}

#[test]
fn the_first_costs_bring_their_unit_and_later_figures_are_reported_in_the_networks() {
    let priced = pasted_onto(&three_cities(), "from,to,cost (M€)\nOutback,Münden,400").document.to_network();
    let file = crate::File {
        name: "paste".into(),
        bytes: "from,to,length (m),cost (bn €)\nMünden,Great Port,2500,1.2".into(),
    };
    let counts = imported(&[file], Some(&Host::of(priced))).0.counts;
    assert_eq!((counts.cost, counts.cost_unit.as_deref()), (Some(1200.0), Some("M€")));
    assert_eq!((counts.length, counts.length_unit.as_deref()), (Some(2.5), Some("km")));
}

#[test]
fn pasted_trips_are_trips_under_any_usual_header_or_as_a_matrix_with_totals() {
    let list = |header: &str| format!("Origin,Destination,{header}\nOutback,Münden,11900\nMünden,Great Port,40");
    let lists = ["Trips per day", "Passengers", "pax", "Daily riders", "journeys_2019", "Count", "All modes"].map(list);
    let pivot = "Sum of n,Great Port,Münden,Outback,Grand Total\nGreat Port,,15,,15\nMünden,25,,5900,5925\n\
                 Outback,,6000,,6000\nGrand Total,25,6015,5900,11940";
    for text in lists.iter().map(String::as_str).chain([pivot]) {
        let added = pasted_onto(&three_cities(), text);
        let trips: f64 = added.document.to_network().demand.iter().map(|row| row.trips).sum();
        assert_eq!((added.links.len(), added.new_towns, trips), (0, 0, 11_940.0), "{text}");
    }
}

#[test]
fn a_line_that_is_proposed_or_planned_is_no_open_question() {
    let text = "from,to,status\nOutback,Münden,proposed\nMünden,Great Port,Planned\nOutback,Great Port,open";
    let added = pasted_onto(&three_cities(), text);
    let network = added.document.to_network();
    let is_built = |&link: &usize| network.links[link].status == Some(crate::LinkStatus::Existing);
    assert_eq!(
        (added.links.iter().map(is_built).collect::<Vec<_>>(), added.undecided),
        (vec![false, false, true], vec![])
    );
}

#[test]
fn a_list_of_cities_may_have_their_countries_or_several_counts() {
    for text in [
        "City,Country,Population\nNewton,Eastland,700\nIsle,Westland,90\nNowhere,Westland,5",
        "City,2020 census,2010 census\n\"Newton, Eastland\",700,650\nIsle,90,80\nNowhere,5,4",
    ] {
        let added = pasted_onto(&three_cities(), text);
        let nodes = added.document.to_network().nodes;
        let new: Vec<_> = nodes[3..].iter().map(|node| (node.x, node.weight)).collect();
        assert_eq!(new, [(Some(29.0), Some(700.0)), (Some(-20.0), Some(90.0))], "{text}");
        assert_eq!(added.links, [0; 0]);
        assert!(matches!(&added.places.unknown[..], [name] if name.starts_with("Nowhere")));
    }
}

#[test]
fn stops_added_to_open_streets_give_what_opening_them_together_gives() {
    let streets = "WKT,name\n\"LINESTRING (7.00001 51.00001,7.01001 51.00001,7.02001 51.00001)\",Ash Way\n\"LINESTRING (7.02001 51.00001,7.02001 51.01001)\",Elm Way";
    let stops = "name,lon,lat\nMill,7.005,51.00005\nFord,7.02001,51.01001";
    let read = |texts: &[&str]| {
        let file = |(at, text): (usize, &&str)| crate::File { name: format!("{at}.csv"), bytes: (*text).into() };
        imported(&texts.iter().enumerate().map(file).collect::<Vec<_>>(), None).1.unwrap()
    };
    let facts = |network: &Network| {
        let towns = (0..network.nodes.len()).filter(|&node| !network.is_junction(node));
        let survey = crate::Planner::new(network).unwrap().survey();
        let mut metres: Vec<i64> = survey.lengths.iter().map(|length| (length * 1e3).round() as i64).collect();
        metres.sort_unstable();
        let names: std::collections::BTreeSet<String> = towns.map(|town| network.nodes[town].name().into()).collect();
        (names, survey.parts.len(), metres)
    };
    let together = facts(&read(&[streets, stops]));
    assert_eq!((together.0.len(), together.1, together.2.len()), (2, 1, 3));
    let (alone, meaning) = (read(&[streets]), crate::LinkMeaning::Candidate);
    let mut document = Document::new(&alone).unwrap();
    crate::editing::merging::merge(&mut document, &pasted_onto(&alone, stops).document, &[], meaning, None).unwrap();
    assert_eq!(facts(&document.to_network()), together);
}

#[test]
fn what_is_pasted_makes_a_known_place_a_junction_or_a_town_again() {
    let marked = pasted_onto(&three_cities(), "name,junction\nOutback,true\nMünden,false").document.to_network();
    let junctions = |network: &Network| (0..3).filter(|&node| network.is_junction(node)).collect::<Vec<_>>();
    assert_eq!(junctions(&marked), [2]);
    for text in ["town,population\nOutback,7\nMünden,8", "from,to,trips\nOutback,Münden,5"] {
        assert!(junctions(&pasted_onto(&marked, text).document.to_network()).is_empty(), "{text}");
    }
    assert_eq!(junctions(&pasted_onto(&marked, "from,to,km\nOutback,Münden,5").document.to_network()), [2]);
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

#[test]
fn a_plain_cost_is_money_beside_a_network_that_counts_money() {
    let units = crate::Units { length: Some("km".into()), cost: Some("M€".into()), ..crate::Units::default() };
    let host = Host::of(Network { units: Some(units), ..three_cities() });
    let [from, to] = [0, 1].map(|node| host.nodes[node].id.clone());
    let file = crate::File { name: "pasted".into(), bytes: format!("from,to,cost\n{from},{to},9000").into() };
    let link = imported(&[file], Some(&host)).1.unwrap().links.remove(0);
    assert_eq!((link.length, link.cost), (None, Some(9000.0)));
}
