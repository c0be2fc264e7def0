//! Links typed one a line, with no delimiter.

use crate::{links_of, read_text, refusal};

#[test]
fn a_length_may_follow_its_route_in_any_usual_way() {
    for bullet in ["", "- ", "• ", "1. ", "2) "] {
        for dash in [" - ", " – ", "→", " -> ", " to ", " / "] {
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
        crate::file("a.csv", "from,to,km\nLeeds,York,40\nLeeds,Hull,95"),
        crate::file("b.txt", "Leeds - York 400 trips\nHull - York 45 trips"),
    ];
    assert_eq!(crate::read(&files).network.demand.iter().map(|row| row.trips).collect::<Vec<_>>(), [400.0, 45.0]);
}

#[test]
fn what_follows_a_unit_is_no_part_of_a_name() {
    let network = read_text("Leeds - York 40 kilometres (existing)\nLeeds - Hull 95 km planned").network;
    assert_eq!(links_of(&network), "Leeds-York 40, Leeds-Hull 95");
    assert_eq!(network.links[0].status, Some(optnet::LinkStatus::Existing));
    let text = "Leeds - York 40 km phase 2\nYork - Hull 60 km via A1079";
    assert_eq!(links_of(&read_text(text).network), "Leeds-York 40, York-Hull 60");
}

#[test]
fn a_chain_has_no_one_length() {
    assert_eq!(
        links_of(&read_text("Leeds - York - Hull\nYork - Ely").network),
        "Leeds-York 1, York-Hull 1, York-Ely 1"
    );
    let error = refusal("a.txt", "Leeds - Ely 4 km\nLeeds - York - Hull 100 km");
    assert_eq!(error, "a.txt, line 2: it has one figure for several links. Give each link a line of its own");
}
