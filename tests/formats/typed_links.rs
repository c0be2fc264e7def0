//! Links typed one a line, with no delimiter.

use optnet::LinkStatus;

use crate::{assert_warns, file, links_of, read, read_text, refusal};

#[test]
fn a_length_may_follow_its_route_in_any_usual_way() {
    for bullet in ["", "- ", "• ", "•\t", "1.\t", "2) ", "(a) "] {
        for dash in [" - ", " – ", "→", " -> ", " to "] {
            for figure in [" #", " # km", " #km", " (# km)", " (#)", ": #", " = # KM", " - # km", " # kilometres"] {
                let line = |to: &str, km: &str| format!("{bullet}Leeds{dash}{to}{}", figure.replace('#', km));
                let text = format!("Roads:\n{}\n{}", line("New York", "40"), line("Hull", "9.5"));
                assert_eq!(links_of(&read_text(&text).network), "Leeds-New York 40, Leeds-Hull 9.5", "{text}");
            }
        }
    }
}

#[test]
fn a_figure_may_have_several_words_and_a_line_several_figures() {
    for (text, links) in [
        ("Leeds - York 1h 10min\nLeeds - Hull 45 min", "Leeds-York 70, Leeds-Hull 45"),
        ("Leeds - York 1:10\nLeeds - Hull 0:45", "Leeds-York 70, Leeds-Hull 45"),
        ("Leeds - York 1 200 km\nLeeds - Hull 45 km", "Leeds-York 1200, Leeds-Hull 45"),
        ("Leeds - York 40 km £5m\nLeeds - Hull 45 km £7m", "Leeds-York 40, Leeds-Hull 45"),
        ("Leeds - York 40 500\nYork - Hull 45 700", "Leeds-York 40, York-Hull 45"),
        ("Leeds / New York 40 km\nLeeds / Hull 45 km", "Leeds-New York 40, Leeds-Hull 45"),
        ("Strecken\nKöln - Bonn: 30,5\nBonn - Mainz: 140,2", "Köln-Bonn 30.5, Bonn-Mainz 140.2"),
        ("Strecken\nKöln - Bonn 30,5 km\nBonn - Mainz 140,2 km", "Köln-Bonn 30.5, Bonn-Mainz 140.2"),
        ("Bern - Rom 1.500 km\nRom - Frankfurt (Oder) 510 km", "Bern-Rom 1500, Rom-Frankfurt (Oder) 510"),
        ("1. Leeds - York, 40 km\n2. York - Hull, 60 km", "Leeds-York 40, York-Hull 60"),
        ("1 - 2 5\n2 - 3 6", "1-2 5, 2-3 6"),
        ("1 - 2 5\n1 - 3 4\n1 - 4 7", "1-2 5, 1-3 4, 1-4 7"),
    ] {
        assert_eq!(links_of(&read_text(text).network), links, "{text}");
    }
}

#[test]
fn the_other_lines_tell_a_number_in_a_name_from_a_length() {
    for (text, links) in [
        ("Leeds - York\nLeeds - Terminal 2\nYork - Hull", "Leeds-York 1, Leeds-Terminal 2 1, York-Hull 1"),
        ("Gate 1 - Gate 2\nGate 2 - Gate 3", "Gate 1-Gate 2 1, Gate 2-Gate 3 1"),
        ("Zone 1 - Zone 2 400 m\nZone 2 - Zone 3 500 m", "Zone 1-Zone 2 400, Zone 2-Zone 3 500"),
        ("Leeds - Terminal 2 40 km\nLeeds - York 60 km", "Leeds-Terminal 2 40, Leeds-York 60"),
        ("Depot - 12 High St 2 km\n12 High St - 4 Mill Rd 3 km", "Depot-12 High St 2, 12 High St-4 Mill Rd 3"),
        ("Union Sq to Times Sq 285\nUnion Sq to 34 St 30", "Union Sq-Times Sq 285, Union Sq-34 St 30"),
        ("Zone 3 - Pier 39 278 km.\nZone 3 -- Gate 4: 24 km.", "Zone 3-Pier 39 278, Zone 3-Gate 4 24"),
        ("Depot - Zone 1\nDepot - Zone 2", "Depot-Zone 1 1, Depot-Zone 2 1"),
        ("Gate 1 - Gate 2 4\nGate 2 - Leeds 7", "Gate 1-Gate 2 4, Gate 2-Leeds 7"),
        ("Leeds - York 4\nYork - Pier 39 7\nYork - Hull 6", "Leeds-York 4, York-Pier 39 7, York-Hull 6"),
        ("Leeds - York 40\nYork - Hull\nHull - Ely", "Leeds-York 40, York-Hull 40, Hull-Ely 40"),
    ] {
        assert_eq!(links_of(&read_text(text).network), links, "{text}");
    }
}

#[test]
fn a_word_after_every_number_says_what_it_counts() {
    let files = [
        file("a.csv", "from,to,km\nLeeds,York,40\nLeeds,Hull,95"),
        file("b.txt", "Leeds - York 400 trips\nHull - York 45 trips"),
    ];
    assert_eq!(read(&files).network.demand.iter().map(|row| row.trips).collect::<Vec<_>>(), [400.0, 45.0]);
}

#[test]
fn what_follows_a_unit_is_no_part_of_a_name() {
    let network = read_text("Leeds - York 40 kilometres (existing)\nLeeds - Hull 95 km planned").network;
    assert_eq!(links_of(&network), "Leeds-York 40, Leeds-Hull 95");
    assert_eq!(network.links[0].status, Some(LinkStatus::Existing));
    let text = "Leeds - York 40 km phase 2\nYork - Hull 60 km via A1079";
    assert_eq!(links_of(&read_text(text).network), "Leeds-York 40, York-Hull 60");
}

#[test]
fn a_line_with_no_figure_may_be_a_chain() {
    for text in ["Leeds - York - Hull\nYork - Ely", "Red line: Leeds - York - Hull\nBlue line: York - Ely (planned)"] {
        assert_eq!(links_of(&read_text(text).network), "Leeds-York 1, York-Hull 1, York-Ely 1", "{text}");
    }
    let reading = read_text("Leeds - Ely 4 km\nLeeds - York - Hull 100 km");
    assert_warns(&reading, "\"Leeds - York - Hull\" was taken as from \"Leeds\" to \"Hull\"");
    let stops = read_text("Paris → Lille - Europe 220 km\nLille - Europe → Gent 70 km").network;
    assert_eq!(links_of(&stops), "Paris-Lille - Europe 220, Lille - Europe-Gent 70");
}

#[test]
fn titles_headers_and_sources_are_no_links() {
    let links = "Leeds - York 40 km\nYork - Hull 60 km\nHull - Leeds 95 km";
    let others = [
        "Rail links",
        "Rail plan 2030",
        "Exercise 3 - Shortest paths",
        "Network - draft 2",
        "From - To km",
        "Cross-country",
    ];
    let texts = others.map(|first| format!("{first}\n{links}"));
    for text in texts
        .into_iter()
        .chain(["Source: Network Rail 2019", "Total 195 km"].map(|last| format!("{links}\n\n{last}")))
        .chain([links.replace('\n', ", ")])
    {
        assert_eq!(links_of(&read_text(&text).network), "Leeds-York 40, York-Hull 60, Hull-Leeds 95", "{text}");
    }
    assert_warns(&read_text(&format!("Rail links\n{links}")), "skipped 1 line of titles, notes or totals, from line 1");
}

#[test]
fn a_short_title_above_spaced_links_is_none_of_them() {
    assert_eq!(links_of(&read_text("Distances (km)\nA B 8\nB C 5").network), "A-B 8, B-C 5");
}

#[test]
fn one_odd_line_is_read_or_reported() {
    let text = |odd: &str| format!("Leeds - York 40 km\n{odd}\nHull - Leeds 95 km\nHull - Ely 7 km");
    for odd in [
        "York- Hull 60 km",
        "York-Hull 60 km",
        "York - Hull about 60 km",
        "York - Hull ~60 km;",
        "York - Hull via Beverley 60 km",
        "York - Hull 60 km, needs a bridge",
        "York - Hull 60 km - follows the existing road",
        "York - Hull 60 km (due to open 2030)",
        "York - Hull (2030) 60 km",
        "York - Hull (2 tracks) 60 km",
        "York - Hull 55 min, 60 km",
        "From York to Hull: 60 km",
    ] {
        let network = read_text(&text(odd)).network;
        assert_eq!(links_of(&network), "Leeds-York 40, York-Hull 60, Hull-Leeds 95, Hull-Ely 7", "{odd}");
        assert_ne!(network.links[1].status, Some(LinkStatus::Existing), "{odd}");
    }
    assert_eq!(refusal("a.txt", "Ely - York 4-5 km\nYork - Hull 6 km"), "a.txt, line 1: \"4-5 km\" is not a number");
    assert_eq!(read_text(&text("York - Hull tbc")).network.nodes.len(), 4);
    for odd in ["York Hull 60 km", "York - Hull 55-60 km"] {
        let error = refusal("a.txt", text(odd));
        assert!(error.starts_with("a.txt, line 2: "), "{odd}: {error}");
    }
}

#[test]
fn a_status_may_follow_a_link_or_head_several() {
    for text in [
        "Leeds - York 40 km - existing\nYork - Hull 60 km - planned\nHull - Ely 9 km - via March",
        "Leeds - York 40 km, existing\nYork - Hull 60 km, planned\nHull - Ely 9 km, planned",
        "Leeds - York 40 existing\nYork - Hull 60 planned\nHull - Ely 9",
        "Existing lines\nLeeds - York 40\nProposed lines\nYork - Hull 60\nHull - Ely 9",
        "Existing:\nLeeds - York 40\n\nProposed:\nYork - Hull 60\nHull - Ely 9",
    ] {
        let network = read_text(text).network;
        assert_eq!(links_of(&network), "Leeds-York 40, York-Hull 60, Hull-Ely 9", "{text}");
        let are_built = network.links.iter().map(|link| link.status == Some(LinkStatus::Existing));
        assert_eq!(are_built.collect::<Vec<_>>(), [true, false, false], "{text}");
    }
}

#[test]
fn a_bare_hyphen_will_do_before_a_figure_that_is_set_off() {
    for text in ["A-B: 5\nB-C: 7", "A-B = 5\nB-C = 7", "A-B (5)\nB-C (7)", "A-B: 5km\nB-C: 7km"] {
        assert_eq!(links_of(&read_text(text).network), "A-B 5, B-C 7", "{text}");
    }
    assert_eq!(
        links_of(&read_text("New York-Boston 346 km\nBoston-Salem 25 km").network),
        "New York-Boston 346, Boston-Salem 25"
    );
    assert_eq!(read_text("Saint-Malo Rennes 70 km\nSaint-Malo Dinan 30 km").network.links[0].source, "Saint-Malo");
}

#[test]
fn other_text_with_dashes_keeps_its_reading() {
    for text in ["Recife - PE -8.05 -34.88\nNatal - RN -5.79 -35.21", "1 - Bonn 50.73 7.10\n2 - Ulm 48.40 9.99"] {
        assert!(read_text(text).network.nodes.iter().all(|node| node.x.is_some()), "{text}");
    }
    assert_eq!(read_text("- 12 - 9 -\n12 - 7 - 4\n- 7 - 2 -\n9 - 2 - 6\n- 4 - 6 -").network.links.len(), 6);
    assert_eq!(read_text("From - To km cost\nA - B 4 10\nB - C 5 20").network.links[1].cost, Some(20.0));
    let stops = file("a.txt", "High St - Mill Rd 70\nMill Rd - Old Quay 20");
    let nodes = read(&[stops, file("b.csv", "from,to,km\nHigh St - Mill Rd,Mill Rd - Old Quay,2")]).network.nodes;
    assert_eq!(nodes.iter().map(|node| node.weight).collect::<Vec<_>>(), [Some(70.0), Some(20.0)]);
}
