//! Numbers in more than one unit, and durations.

use crate::{file, links_of, read, read_text};

#[test]
fn a_column_is_read_in_the_unit_of_its_first_cell() {
    for (header, cells, lengths) in [
        ("length", ["2 km", "300 m"], [2.0, 0.3]),
        ("time", ["45 min", "2 h"], [45.0, 120.0]),
        ("time", ["1h 10min", "45 min"], [70.0, 45.0]),
        ("travel time", ["0:45", "7:10:30"], [45.0, 430.5]),
        ("time", ["07:15", "09:40"], [1.0, 1.0]),
    ] {
        let network = read_text(&format!("from,to,{header}\na,b,{}\nb,c,{}", cells[0], cells[1])).network;
        assert_eq!(links_of(&network), format!("a-b {}, b-c {}", lengths[0], lengths[1]));
    }
    let priced = read_text("from,to,km,cost\na,b,1,£1.2m\nb,c,1,£900k\nc,a,1,£50000").network;
    assert_eq!(priced.links.iter().filter_map(|link| link.cost).collect::<Vec<_>>(), [1.2, 0.9, 0.05]);
    assert_eq!(priced.units.unwrap().cost.as_deref(), Some("£m"));
}

#[test]
fn a_second_table_is_read_in_the_unit_of_the_first() {
    let files = [file("a.csv", "from,to,length (km)\na,b,2"), file("b.csv", "from,to,length_m\nb,c,300")];
    assert_eq!(links_of(&read(&files).network), "a-b 2, b-c 0.3");
}

#[test]
fn counts_in_thousands_or_millions_are_multiplied() {
    let towns = |header: &str| format!("name,x,y,{header}\na,0,0,540\nb,1,0,2.5");
    let weight = |header: &str| crate::read(&[crate::file("a.csv", towns(header))]).network.nodes[1].weight.unwrap();
    let headers = ["Population (thousands)", "Pop ('000)", "Population (in millions)", "Population (2021)", "pop_m"];
    assert_eq!(headers.map(weight), [2500.0, 2500.0, 2.5e6, 2.5, 2.5]);
}

#[test]
fn a_currency_before_its_scale_is_part_of_the_unit() {
    let network = read_text("from,to,km,Cost £m\na,b,5,12\nb,c,6,30").network;
    assert_eq!(network.units.unwrap().cost.as_deref(), Some("£m"));
}

#[test]
fn a_mapping_may_ask_for_units_into_which_the_tables_can_be_turned() {
    let files = [file("a.csv", "from,to,miles,cost (£m)\nA,B,10,7")];
    let mapping = serde_json::from_str(r#"{"tables": [], "units": {"length": "km", "cost": "M€"}}"#).unwrap();
    let network = optnet::read_with_mapping(&files, &optnet::ReadOptions::default(), &mapping).unwrap().reading.network;
    assert_eq!((network.links[0].length, network.links[0].cost), (Some(16.09344), Some(7.0)));
    assert_eq!(serde_json::json!(network.units), serde_json::json!({"length": "km", "cost": "£m"}));
}

#[test]
fn with_no_header_the_units_in_the_cells_say_what_a_column_holds() {
    let link =
        read(&[file("a.txt", "Leeds,York,£12m,25 min,40 km\nYork,Hull,£30m,55 min,60 km")]).network.links.remove(0);
    assert_eq!((link.length, link.cost), (Some(40.0), Some(12.0)));
    let files = [file("a.csv", "from,to,km\nA,B,50"), file("b.txt", "B - C 22 min\nC - A 35 min")];
    assert!(read(&files).network.links.iter().all(|link| link.length == Some(50.0)));
}
