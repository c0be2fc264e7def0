//! Lists that have both ends of a pair in one cell.

use optnet::{FieldColumns, File, Listing, Mapping, ReadOptions, TableMapping, read_in_full, read_with_mapping};

use crate::{assert_warns, file, links_of, read, read_text, refusal};

const TOWNS: &str = "name,x,y\nLeeds,0,0\nYork,30,20\nHull,80,0\nStoke-on-Trent,-40,-90\nSaint-Malo,-90,-500";

fn with(files: &[File], table: TableMapping) -> optnet::Result<optnet::Network> {
    let mut mapping = Mapping::default();
    mapping.tables.push(table);
    Ok(read_with_mapping(files, &ReadOptions::default(), &mapping)?.reading.network)
}

#[test]
fn a_bare_hyphen_parts_ends_that_recur_or_stand_under_from_to() {
    for (corner, last) in [("Route", "York-Selby"), ("From/To", "Leeds-Selby")] {
        let text = format!("{corner},Road,Rail\nLeeds-York,40,42\nLeeds-Hull,95,83\n{last},24,30");
        let network = read(&[file("distances.csv", text)]).network;
        assert_eq!((network.nodes.len(), network.links.len(), network.links[2].length), (4, 3, Some(24.0)), "{corner}");
    }
    assert_eq!(read_text("name,x,y\nBerlin-Mitte,3,8\nBerlin-Spandau,2,5\nSaint-Malo,4,7").network.nodes.len(), 3);
}

#[test]
fn a_column_of_lengths_shows_routes_however_they_are_written() {
    for mark in ["-", "/", " / ", " - ", "–", " to "] {
        for (header, key) in [("Route", ""), ("Scheme,Section", "S#,"), ("No,Link", "#,"), ("id,Section", "L-#,")] {
            let rows = [("York", 40), ("Hull", 95), ("Ely", 210)].into_iter().zip(1..);
            let rows =
                rows.map(|((to, km), at)| format!("\n{}Leeds{mark}{to},{km}", key.replace('#', &format!("{at}"))));
            let text = format!("{header},km{}", rows.collect::<String>());
            let reading = read_text(&text);
            assert_eq!(links_of(&reading.network), "Leeds-York 40, Leeds-Hull 95, Leeds-Ely 210", "{text}");
        }
    }
    assert_eq!(
        links_of(&read_text("Leeds - New York 40 km\nHull - Leeds 2 km").network),
        "Leeds-New York 40, Hull-Leeds 2"
    );
}

#[test]
fn names_with_hyphens_are_parted_where_both_ends_are_known() {
    let ends = |files: &[File]| -> Vec<String> {
        let reading = read(files);
        assert!(!reading.warnings.iter().any(|warning| warning.contains("was taken as")));
        reading.network.links.iter().map(|link| format!("{} > {}", link.source, link.target)).collect()
    };
    let routes = file("b.csv", "Stoke-on-Trent-Saint-Malo,450\nLeeds-Stoke-on-Trent,110\nYork-Hull,60");
    assert_eq!(ends(&[file("a.csv", TOWNS), routes])[..2], ["Stoke-on-Trent > Saint-Malo", "Leeds > Stoke-on-Trent"]);
    assert_eq!(ends(&[file("a.csv", "Route,km\nStoke-on-Trent-Derby,55\nDerby-Ely,148")])[0], "Stoke-on-Trent > Derby");
}

#[test]
fn the_mark_that_every_cell_has_parts_them() {
    let reading = read_text("Route,km\nLeeds / York,40\nYork / Stoke-on-Trent,60");
    assert_eq!(reading.network.links[1].target, "Stoke-on-Trent");
    assert_eq!(read_text("Route,km\nBern-Biel/Bienne,40\nThun-Bern,30").network.links[0].target, "Biel/Bienne");
}

#[test]
fn a_unit_after_a_space_stays_with_its_number() {
    for text in ["Leeds-Selby 25 miles\nSelby-Hull 35 miles", "Leeds Selby 25 miles\nSelby Hull 35 miles"] {
        let network = read_text(text).network;
        assert_eq!(links_of(&network), "Leeds-Selby 25, Selby-Hull 35");
        assert!(network.units.unwrap().length.unwrap().starts_with("mi"), "{text}");
    }
}

#[test]
fn routes_may_stand_in_a_later_column_and_one_with_a_single_end_is_refused() {
    let text = "km,Scheme,Section\n40,S1,Leeds - York\n62,S2,York - Hull";
    assert_eq!(links_of(&read_text(text).network), "Leeds-York 40, York-Hull 62");
    assert_eq!(refusal("a.csv", format!("{text}\n9,S3,Ring road")), "a.csv, line 4: the cell in \"to\" is empty");
    let towns = file("b.csv", "town,population,line\nLeeds,790,Leeds - York\nYork,200,York - Hull");
    assert_eq!(read(&[file("a.csv", text), towns]).network.nodes[0].weight, Some(790.0));
}

#[test]
fn a_stop_on_the_way_is_no_part_of_a_name() {
    let text = "Route,km\nLeeds - York,40\nYork - Selby - Hull,70\nLeeds - Hull (via Goole),100";
    let reading = read_text(text);
    assert_eq!(links_of(&reading.network), "Leeds-York 40, York-Hull 70, Leeds-Hull 100");
    assert_warns(&reading, "\"York - Selby - Hull\" was taken as from \"York\" to \"Hull\"");
}

#[test]
fn codes_dates_and_districts_stay_whole() {
    for (text, links) in [
        ("Link,a,b,km\nL-1,Leeds,York,40\nL-2,York,Hull,60", "Leeds-York 40, York-Hull 60"),
        ("Link,u,v,km\nL_1,7,8,40\nL_2,8,9,60", "7-8 40, 8-9 60"),
        ("Service,Station A,Station B,km\nN-S,Leeds,York,40\nS-N,York,Hull,60", "Leeds-York 40, York-Hull 60"),
        (
            "Mon - Fri,Leeds,York,40\nSat - Mon,York,Hull,60\nMon - Sat,Hull,Leeds,95",
            "Leeds-York 40, York-Hull 60, Hull-Leeds 95",
        ),
        ("Site A,Site B,km\nnew_mill,old_quay,4\nnew_mill,top_farm,6", "new_mill-old_quay 4, new_mill-top_farm 6"),
        ("Origin zone,Destination zone,km\nN-a,S-a,4\nN-b,S-b,6", "N-a-S-a 4, N-b-S-b 6"),
        ("A - North,A - South,4\nA - South,B - East,6", "A - North-A - South 4, A - South-B - East 6"),
        ("Foo,Bar,km\nSaint-Malo,Rennes,70\nSaint-Malo,Dinan,30", "Saint-Malo-Rennes 70, Saint-Malo-Dinan 30"),
        ("1,2,40,bus/rail\n2,3,60,rail/tram\n1,3,95,bus/tram", "1-2 40, 2-3 60, 1-3 95"),
        ("1-2,1,2,40\n2-3,2,3,60\n3-4,3,4,25\n1-4,1,4,70", "1-2 40, 2-3 60, 3-4 25, 1-4 70"),
        ("Leeds - York,Leeds,York,40\nYork - Hull,York,Hull,60", "Leeds-York 40, York-Hull 60"),
        ("Z-1,Z-2,40\nZ-2,Z-3,60", "Z-1-Z-2 40, Z-2-Z-3 60"),
        ("Opened,Town 1,Town 2,km\n1/2/2020,Leeds,York,40\n2/1/2020,York,Hull,60", "Leeds-York 40, York-Hull 60"),
    ] {
        assert_eq!(links_of(&read_text(text).network), links, "{text}");
    }
    assert!(refusal("a.csv", "Road,km\nA-7,1300\nA-2,780\nM-30,32").contains("a.csv"));
    let people = || file("b.csv", "stop,population\nHigh St - Mill Rd,70\nMill Rd - Quay,20");
    for stops in
        ["name,x,y\nHigh St - Mill Rd,0,0\nMill Rd - Quay,3,4", "from,to,km\nHigh St - Mill Rd,Mill Rd - Quay,2"]
    {
        let nodes = read(&[file("a.csv", stops), people()]).network.nodes;
        assert_eq!(nodes.iter().map(|node| node.weight).collect::<Vec<_>>(), [Some(70.0), Some(20.0)], "{stops}");
    }
}

#[test]
fn lines_with_negative_positions_stay_whole() {
    let text = "WKT,length\n\"LINESTRING (-3 0, 0 4)\",5\n\"LINESTRING (0 4, -6 12)\",10";
    let network = read_text(text).network;
    assert_eq!(network.nodes.iter().map(|node| node.x).collect::<Vec<_>>(), [Some(-3.0), Some(0.0), Some(-6.0)]);
}

#[test]
fn a_cross_table_keeps_its_hyphenated_origins() {
    let trips = file("a.csv", "Lives in,York,Hull\nSaint-Malo,400,120\nSaint-Denis,90,45");
    let mut table = TableMapping::new("a.csv");
    table.lists = Some(Listing::Demand);
    let roads = file("b.csv", "from,to,km\nYork,Hull,60");
    assert_eq!(with(&[trips, roads], table).unwrap().demand.len(), 4);
    assert_eq!(read_text("From/To,York,Hull\nSaint-Malo,400,120\nSaint-Denis,90,45\nEly,7,8").network.nodes.len(), 5);
}

#[test]
fn the_mapping_says_whether_a_column_is_split_and_serves_other_files() {
    let files = [file("a.csv", "Corridor,Figure\nLeeds-York,40\nLeeds-Hull,95")];
    let mut table = TableMapping::new("a.csv");
    table.lists = Some(Listing::Links);
    assert_eq!(links_of(&with(&files, table).unwrap()), "Leeds-York 40, Leeds-Hull 95");

    let files = [file("a.csv", "Route,km\nLeeds-York,40\nYork-Hull,60")];
    let table = read_in_full(&files, &ReadOptions::default(), &FieldColumns::new()).unwrap().mapping.tables.remove(0);
    assert_eq!(table.has_joined_ends, Some(true));
    assert_eq!(links_of(&with(&[file("b.csv", "Route,km\nA-B,7")], table.clone()).unwrap()), "A-B 7");
    let error = with(&[file("a.csv", "Route,km\nA,7")], table).unwrap_err();
    assert_eq!(error.to_string(), "a.csv: no column of it holds both ends of its pairs");
}

#[test]
fn a_star_of_stops_named_after_two_streets_stays_whole_or_is_doubted() {
    let outward = read_text("Hub St - Mill Rd,Ash St - Elm Rd,4\nHub St - Mill Rd,Oak St - Bay Rd,5");
    assert_eq!(outward.network.nodes.len(), 3);
    let files = [file("a.csv", "Ash St - Elm Rd,Hub St - Mill Rd,4\nOak St - Bay Rd,Hub St - Mill Rd,5")];
    let doubt = read_in_full(&files, &ReadOptions::default(), &FieldColumns::new()).unwrap().doubts.remove(0);
    assert_eq!(with(&files, doubt.remedy.unwrap().mapping).unwrap().nodes.len(), 3);
}

#[test]
fn a_table_whose_mapping_is_given_still_learns_from_the_others_and_tells_them() {
    let routes = "Route,km\nStoke-on-Trent-Saint-Malo,450\nYork-Hull,60";
    let stops = "from,to,km\nHigh St - Mill Rd,Mill Rd - Quay,2";
    for texts in [[routes, TOWNS], [stops, "stop,people\nHigh St - Mill Rd,70\nMill Rd - Quay,20"]] {
        let files = [file("a.csv", texts[0]), file("b.csv", texts[1])];
        let mut inferred = read_in_full(&files, &ReadOptions::default(), &FieldColumns::new()).unwrap();
        let given = with(&files, inferred.mapping.tables.remove(0)).unwrap();
        assert_eq!(given.to_json(), inferred.reading.network.to_json(), "{}", texts[0]);
    }
}

#[test]
fn a_header_of_routes_may_have_two_rows_and_is_no_link_itself() {
    let network = read_text("Route,Length\nName,(km)\nLeeds - York,40\nYork - Hull,60").network;
    assert_eq!(
        (links_of(&network).as_str(), network.units.unwrap().length),
        ("Leeds-York 40, York-Hull 60", Some("km".into()))
    );
    assert_eq!(read_text("Route,Distance\n,mi\nLeeds - York,40").network.units.unwrap().length.unwrap(), "mi");
    assert!(refusal("a.csv", "Route,km").starts_with("a.csv, line 1"));
}
