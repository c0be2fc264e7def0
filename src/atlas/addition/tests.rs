//! What files add to an open network.

use crate::atlas::tests::{gazetteer, outlines, weighed};
use crate::document::Document;
use crate::formats::import::import;
use crate::formats::report::ImportReport;
use crate::formats::{Assumptions, FieldColumns, Host, Mapping, ReadOptions, Request};
use crate::{Candidates, Coordinates, Link, Network, propose};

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

fn pasted_onto(network: &Network, text: &str) -> super::Addition {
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
        let mut document = Document::unchecked(&open).unwrap();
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
fn a_plain_cost_is_money_beside_a_network_that_counts_money() {
    let units = crate::Units { length: Some("km".into()), cost: Some("M€".into()), ..crate::Units::default() };
    let host = Host::of(Network { units: Some(units), ..three_cities() });
    let [from, to] = [0, 1].map(|node| host.nodes[node].id.clone());
    let file = crate::File { name: "pasted".into(), bytes: format!("from,to,cost\n{from},{to},9000").into() };
    let link = imported(&[file], Some(&host)).1.unwrap().links.remove(0);
    assert_eq!((link.length, link.cost), (None, Some(9000.0)));
}
