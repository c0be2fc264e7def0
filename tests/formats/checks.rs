//! The checks that raise a doubt whatever a header says, and the remedies that they offer.

use optnet::{FieldColumns, File, FullReading, Network, ReadOptions, read_in_full, read_with_mapping};

use crate::{file, links_of};

/// One degree apart along the equator and up from it.
const TOWNS: &str = "name,lon,lat\na,0,0\nb,1,0\nc,3,0\nd,7,0\ne,7,1\nf,12,1";

fn full(files: &[File]) -> FullReading {
    read_in_full(files, &ReadOptions::default(), &FieldColumns::new()).unwrap()
}

#[track_caller]
fn doubt(files: &[File], words: &str) -> optnet::Doubt {
    let doubts = full(files).doubts;
    let found = doubts.iter().find(|doubt| doubt.message.contains(words));
    found.unwrap_or_else(|| panic!("{words:?} is not in {doubts:#?}")).clone()
}

/// The network that the doubt's remedy gives, which must leave no doubt.
#[track_caller]
fn remedied(files: &[File], words: &str) -> Network {
    let (remedy, mut mapping) = (doubt(files, words).remedy.unwrap().mapping, full(files).mapping);
    let table = mapping.tables.iter().position(|table| table.name == remedy.name).unwrap();
    mapping.tables[table] = remedy;
    let again = read_with_mapping(files, &ReadOptions::default(), &mapping).unwrap();
    assert_eq!(again.doubts, []);
    again.reading.network
}

fn beside_towns(text: &str) -> [File; 2] {
    [file("1.csv", TOWNS), file("2.csv", text)]
}

#[test]
fn ends_that_no_town_has_beside_towns_that_no_link_names() {
    let links = "from,to,km\na,b,120\nb,c,230\nc,d,450\nd,e,115\ne,phi,560";
    doubt(&beside_towns(links), "such as \"phi\", and leaves out 1 on it, such as \"f\"");
    assert_eq!(full(&beside_towns(&links.replace("phi", "f"))).doubts, []);
}

#[test]
fn towns_that_mostly_repeat_a_name() {
    doubt(&beside_towns("a,9.5,2.7\nb,1.1,1.6\nc,1.4,1.9\nd,6.1,7.2"), "the name of another");
    assert!(full(&[file("a.csv", "name,x,y\nShop,95,27\nShop,11,16\nShop,14,19")]).doubts.is_empty());
}

#[test]
fn pairs_with_no_header_beside_links_could_be_trips() {
    let files = [file("1.csv", "from,to,km\na,b,4\nb,c,5\nc,d,6"), file("2.csv", "a,b,1200\na,c,1500\nb,d,70")];
    assert_eq!(remedied(&files, "could be demand").demand.len(), 3);
}

#[test]
fn bare_numbers_that_are_read_as_ends_could_be_positions() {
    for text in [
        "Depot,0,0\n1,2,3\n2,5,1\n3,4,4\n4,1,5",
        "Depot,3,2\n1,4,3\n2,5,1\n3,2,6\n4,4,1\n5,1,3",
        "Depot,3,2\n1,5,3\n2,5,1\n3,2,6\n4,1,1\n5,4,3\n6,2,3",
        "A,2,5\nB,3,1\nC,5,1\nD,5,6\nE,4,3\nF,2,4",
    ] {
        let network = remedied(&[file("a.csv", text)], "was read as links, but");
        assert_eq!((network.nodes.len(), network.nodes[2].position()), (text.lines().count(), Some([5.0, 1.0])));
    }
    for links in
        ["Depot,1,7\n1,2,3\n2,5,1\n3,4,4\n4,1,5", "1,2,7\n1,3,3\n2,3,9\n4,5,4\n4,6,5", "1,2,70\n2,3,30\n3,4,90\n4,1,40"]
    {
        assert_eq!(full(&[file("a.csv", links)]).doubts, [], "{links}");
    }
}

#[test]
fn a_column_of_numbers_that_is_not_used() {
    let network = remedied(&[file("a.csv", "from,to,km,bid\na,b,5,70\nb,c,6,20")], "\"bid\" were not used");
    assert_eq!(network.links[1].cost, Some(20.0));
    let network = remedied(&[file("a.csv", "name,x,y,souls\na,0,0,70\nb,3,4,20")], "\"souls\" were not used");
    assert_eq!(network.nodes[1].weight, Some(20.0));
}

#[test]
fn lengths_that_do_not_go_with_the_map() {
    let counts = beside_towns("from,to,km\na,b,11900\nb,c,40\nc,d,5200\nd,e,8000\ne,f,13\na,f,300");
    assert_eq!(remedied(&counts, "does not go with the distances on the map").demand.len(), 6);
    let miles = beside_towns("from,to,km\na,b,72\nb,c,141\nc,d,280\nd,e,71\ne,f,350");
    assert_eq!(remedied(&miles, "times the distances on the map").units.unwrap().length.as_deref(), Some("mi"));
}

#[test]
fn distances_that_differ_by_direction() {
    let matrix = |back: &str| [file("km.csv", format!(",a,b,c\na,0,10,20\nb,{back},0,25\nc,20,25,0"))];
    doubt(&matrix("30"), "direction");
    assert_eq!(full(&matrix("10.5")).doubts, []);
}

#[test]
fn a_label_that_is_the_sum_of_the_others() {
    let towns = [file("a.csv", "name,x,y,population\na,0,0,500\nb,3,4,300\nc,3,0,250\nWhole county,2,2,1050")];
    assert_eq!(links_of(&remedied(&towns, "\"Whole county\" has as many people")), "a-b 5, a-c 3, b-c 4");
    let trips = "from,to,trips\na,b,5\na,c,7\nb,c,8\nc,d,3\na,f,12\nb,f,8\nc,f,3";
    let network = remedied(&beside_towns(trips), "\"f\" has as many trips");
    assert_eq!(network.demand.iter().map(|row| row.trips).sum::<f64>(), 23.0);
}

#[test]
fn statuses_are_read_as_people_write_them_or_else_doubted() {
    use optnet::LinkStatus::{Candidate, Excluded, Existing, Required};
    let links = |statuses: &[&str]| {
        let rows = statuses.iter().enumerate().map(|(at, status)| format!("\nn{at},n{},5,{status}", at + 1));
        crate::read(&[crate::file("a.csv", format!("from,to,km,Status{}", rows.collect::<String>()))])
    };
    let known = links(&["In operation", "Planned 2030", "Under construction", "Not yet built", "Cancelled"]).network;
    let statuses: Vec<_> = known.links.iter().map(|link| link.status.unwrap_or(Candidate)).collect();
    assert_eq!(statuses, [Existing, Candidate, Required, Candidate, Excluded]);
    crate::assert_warns(&links(&["red", "amber", "green"]), "Unsure: in a.csv, \"Status\" was not used");
}
