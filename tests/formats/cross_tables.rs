//! Trips from some towns to others, and the lists that look like them.

use crate::{assert_warns, file, links_of, read, read_text};

const CROSS_TABLE: &str = "Lives in,Hull,Bath\nLeeds,120,80\nYork,30,5\nEly,7,\n";

fn total_trips(network: &optnet::Network) -> f64 {
    network.demand.iter().map(|row| row.trips).sum()
}

#[test]
fn a_cross_table_alone_is_doubted_and_one_choice_from_trips() {
    let files = [file("a.csv", CROSS_TABLE)];
    assert_warns(&read(&files), "could be trips");
    let mapping = serde_json::from_str(r#"{"tables": [{"name": "a.csv", "lists": "demand"}]}"#).unwrap();
    let towns = file("towns.csv", "name,x,y\nA,0,0\nB,1,1");
    let full = optnet::read_with_mapping(&[files[0].clone(), towns], &optnet::ReadOptions::default(), &mapping);
    assert_eq!(total_trips(&full.unwrap().reading.network), 242.0);
}

#[test]
fn a_cross_table_of_listed_towns_or_zones_is_trips() {
    let towns = "name,x,y\nHull,0,0\nBath,5,1\nLeeds,2,4\nYork,3,7\nEly,9,2";
    assert_eq!(total_trips(&read(&[file("towns.csv", towns), file("a.csv", CROSS_TABLE)]).network), 242.0);
    let links = file("links.csv", "from,to,km\n11,12,3\n12,21,4\n21,22,5");
    assert_eq!(total_trips(&read(&[links, file("a.csv", "Bezirk,21,22\n11,40,2\n12,8,100")]).network), 150.0);
}

#[test]
fn figures_by_town_and_year_are_no_cross_table() {
    let links = file("links.csv", "from,to,km,opened\nHull,Bath,3,2010\nBath,Ely,4,2020");
    let network = read(&[links, file("a.csv", "City,2010,2020\nHull,5000,5100\nBath,700,800\nEly,90,95")]).network;
    assert_eq!((network.nodes.len(), network.demand.len()), (3, 0));
}

#[test]
fn a_cross_table_may_have_notes_and_its_labels_last_and_a_bad_cell_is_named() {
    let links = || file("links.csv", "from,to,km\nLeeds,York,3\nYork,Hull,4\nHull,Bath,5");
    for text in [
        "Lives in,Note,Hull,Bath\nLeeds,checked,120,80\nYork,,30,5",
        "Row Labels,Hull,Bath,Grand Total,Note\nLeeds,120,80,200,checked\nYork,30,5,35,\nGrand Total,150,85,235,",
        "Row Labels,Hull,Bath,Grand Total\nLeeds,120,80,900\nYork,30,5,35\nGrand Total,150,85,935",
        "Total,Bath,Hull,Lives in\n200,80,120,Leeds\n35,5,30,York\n235,85,150,Total",
    ] {
        assert_eq!(total_trips(&read(&[links(), file("a.csv", text)]).network), 235.0, "{text}");
    }
    let bad = file("a.csv", "Row Labels,Hull,Bath,York\nLeeds,#DIV/0!,80,1\nYork,30,5,0");
    let error = optnet::read(&[links(), bad], &optnet::ReadOptions::default()).unwrap_err().to_string();
    assert!(error.contains("a.csv, line 2") && error.contains("#DIV/0!"), "{error}");
}

#[test]
fn a_list_of_pairs_with_unknown_headers_stays_one_when_it_is_said_to_be_trips() {
    let files = [
        file("links.csv", "from,to,km\nLeeds,York,3\nYork,Hull,4"),
        file("a.csv", "Wohnort,Arbeitsort,Mo,Di\nLeeds,York,5,5\nYork,Hull,7,7\nHull,Leeds,1,1"),
    ];
    let mapping = serde_json::from_str(r#"{"tables": [{"name": "a.csv", "lists": "demand"}]}"#).unwrap();
    let network = optnet::read_with_mapping(&files, &optnet::ReadOptions::default(), &mapping).unwrap().reading.network;
    assert_eq!((network.nodes.len(), total_trips(&network)), (3, 13.0));
}

#[test]
fn a_list_with_no_header_is_no_cross_table_though_other_files_have_its_numbers() {
    for (towns, links) in [
        ("A,1,2\nB,3,4\nC,5,7\nD,9,1", "from,to,km\nA,B,1\nB,C,2\nC,D,6"),
        ("name,x,y\nA,1,5\nB,3,4\nC,5,7\nD,9,1", "A,B,5,7\nB,C,3,4\nC,D,6,2"),
    ] {
        let network = read(&[file("a.csv", towns), file("b.csv", links)]).network;
        let xs: Vec<_> = network.nodes.iter().map(|node| node.x).collect();
        assert_eq!((xs, network.links.len(), network.demand.len()), ([1.0, 3.0, 5.0, 9.0].map(Some).to_vec(), 3, 0));
    }
}

#[test]
fn a_list_with_no_header_is_no_cross_table_though_its_first_numbers_are_ids() {
    let towns = file("towns.csv", "id,name,x,y\n1,Bath,0,0\n2,Ely,3,4\n3,York,5,7");
    let network = read(&[towns, file("more.csv", "Hull,1,2\nBath,0,0\nEly,3,4")]).network;
    assert!(network.demand.is_empty(), "{:?}", network.demand);
}

#[test]
fn only_the_names_in_other_files_are_known_sides() {
    // The top is among the lengths, among the regions, or only half towns.
    let zones = "Zone,7,9\n11,40,2\n12,8,100\n21,5,6";
    let jobs = "Ort,North,South\nHull,40,2\nBath,8,100\nEly,5,6";
    for (links, list) in [
        ("from,to,km\n11,12,7\n12,21,9", zones),
        ("from,to,km,region\nHull,Bath,7,North\nBath,Ely,9,South", jobs),
        ("from,to,km\nHull,Bath,7\nBath,Ely,9", "Ort,Hull,Jobs\nBath,8,100\nEly,5,6"),
    ] {
        let network = read(&[file("links.csv", links), file("a.csv", list)]).network;
        assert!(network.demand.is_empty(), "{list}");
    }
}

#[test]
fn links_from_a_named_hub_to_numbered_towns_are_no_matrix_and_no_towns() {
    let towns = "name,x,y\nDepot,77,16\n1,54,3\n2,82,41\n3,91,98\n4,55,82\n5,55,53\n6,4,20\n7,92,7";
    for links in [
        "Depot,1,82,85\nDepot,2,38,25\n1,3,56,35\n3,4,51,46\n2,5,7,63\n4,6,86,26\n6,7,80,9",
        "from,to\nDepot,1\n1,2\n1,3\n1,4\nDepot,5\nDepot,6\n5,7",
        "Depot,1\nDepot,2\nDepot,3\nDepot,4\n2,5\nDepot,6\n3,7",
        "Depot,1,12\nDepot,2,15\nDepot,3,9\nDepot,4,31\nDepot,5,8\nDepot,6,40\nDepot,7,22",
    ] {
        let network = read(&[file("a.csv", towns), file("b.csv", links)]).network;
        assert_eq!((network.nodes.len(), network.links.len(), network.demand.len()), (8, 7, 0), "{links}");
    }
    assert_eq!(read(&[file("a.csv", towns), file("b.csv", "Depot,1\nDepot,2\n1,3")]).network.links.len(), 3);
}

#[test]
fn a_cross_table_of_two_columns_may_have_an_empty_corner() {
    let links = file("links.csv", "from,to,km\nLeeds,York,3\nYork,Hull,4\nHull,Bath,5\nBath,Ely,2");
    let network = read(&[links, file("a.csv", CROSS_TABLE.replace("Lives in", ""))]).network;
    assert_eq!((network.nodes.len(), total_trips(&network)), (5, 242.0));
}

const PLACED: &str =
    "name,lat,lon\nLeeds,53.8,-1.55\nYork,53.96,-1.08\nHull,53.74,-0.33\nSelby,53.78,-1.07\nRipon,54.14,-1.52";
const ROADS: &str = "from,to,km\nLeeds,York,40\nYork,Hull,60\nLeeds,Selby,33\nSelby,Hull,52\nRipon,York,38";

#[test]
fn trips_from_some_towns_to_others_are_read_as_pivots_and_people_write_them() {
    let body = "Leeds,300,520\nSelby,190,410\nRipon,260,640";
    let corners = ["From/To", "from-to", "To\\From", "Origin/Destination", "von/nach", "Origin", "Row Labels"];
    let mut tables = corners.map(|corner| format!("{corner},York,Hull\n{body}")).to_vec();
    tables.extend([
        format!("Sum of Trips,Column Labels,\nRow Labels,York,Hull\n{body}"),
        format!("destination,York,Hull\norigin,,\n{body}"),
        format!(",trips,trips\ndestination,York,Hull\norigin,,\n{body}"),
        ",origin,York,Hull\n0,Leeds,300,520\n1,Selby,190,410\n2,Ripon,260,640".into(),
        "Hull,York,From/To\n520,300,Leeds\n410,190,Selby\n640,260,Ripon".into(),
        format!("Row Labels,York,Hull,(blank)\n{body}\n(blank),,,"),
        "From/To,York,Hull,Total\nLeeds,300,520,820\nSelby,190,410,600\nRipon,260,640,900\nTotal,750,1570,2320".into(),
        ",York,Hull,Selby\nLeeds,2000,300,20".into(),
    ]);
    for (table, other) in tables.iter().flat_map(|table| [(table, PLACED), (table, ROADS)]) {
        let network = read(&[file("a.csv", other), file("b.csv", table.as_str())]).network;
        assert_eq!((network.nodes.len(), total_trips(&network)), (5, 2320.0), "{table}");
    }
}

#[test]
fn a_pivot_alone_is_trips_if_it_has_totals_and_else_doubted() {
    let pivot = "Row Labels,York,Hull,Grand Total\nLeeds,400,120,520\nSelby,90,45,135\nGrand Total,490,165,655";
    let mapping = optnet::infer_mapping(&[file("a.csv", pivot)], &optnet::ReadOptions::default()).unwrap();
    assert_eq!(mapping.tables[0].lists, Some(optnet::Listing::Demand));
    assert_warns(&read_text("Row Labels,York,Hull\nLeeds,400,120\nSelby,90,45"), "from some towns to others");
}

#[test]
fn distances_from_some_towns_to_others_that_go_with_the_map_are_links() {
    let distances = "Origin,York,Hull\nLeeds,40,95\nSelby,23,56\nRipon,40,105";
    let network = read(&[file("a.csv", PLACED), file("b.csv", distances)]).network;
    assert_eq!((network.links.len(), network.demand.len()), (6, 0));
}

#[test]
fn a_pivot_of_towns_by_category_is_doubted() {
    let pivot = "Row Labels,Car,Bus,Grand Total\nLeeds,400,120,520\nSelby,90,45,135\nGrand Total,490,165,655";
    assert_warns(&read(&[file("a.csv", ROADS), file("b.csv", pivot)]), "names the towns along its top");
}

#[test]
fn a_short_list_that_starts_at_a_known_town_is_no_matrix() {
    let links = file("links.csv", "from,to,km\nHub,1,4\n1,2,6\n2,3,2\n3,Hub,5");
    let network = read(&[links, file("trips.csv", "Hub,1,3\n2,3,60\n1,3,20")]).network;
    let rows: Vec<_> = network.demand.iter().map(|row| (&*row.source, &*row.target, row.trips)).collect();
    assert_eq!(rows, [("Hub", "1", 3.0), ("2", "3", 60.0), ("1", "3", 20.0)]);
}

#[test]
fn years_are_a_header_under_any_corner_that_is_no_town() {
    for corner in ["", "Gemeente"] {
        let towns = format!("{corner},2001,2011,2021\nLeeds,751,790,812\nYork,181,198,202\nHull,243,256,267");
        let network = read(&[file("a.csv", ROADS), file("b.csv", towns)]).network;
        assert_eq!((network.nodes.len(), network.nodes[0].weight), (5, Some(812.0)), "{corner}");
    }
    let towns = file("b.csv", "Leeds,2010,2020\nYork,1500,3200\nHull,4100,900\nSelby,2800,2700\nRipon,50,70");
    assert_eq!(read(&[file("a.csv", ROADS), towns]).network.nodes[0].position(), Some([2010.0, 2020.0]));
}

#[test]
fn pairs_in_one_cell_under_from_to_are_a_list() {
    let text = "From/To,Road,Rail\nLeeds - York,40,42\nYork - Hull,61,65\nLeeds - Hull,95,83";
    let network = read(&[file("distances.csv", text)]).network;
    assert_eq!((network.nodes.len(), network.links.len(), network.links[0].length), (3, 3, Some(40.0)));
    let trips = file("trips.csv", text.replace("Road,Rail", "2022,2023"));
    assert_eq!(read(&[file("a.csv", ROADS), trips]).network.demand.len(), 3);
}

#[test]
fn a_pivot_holds_what_its_caption_or_the_map_says() {
    let square = "Row Labels,Hull,Leeds,York,Grand Total\nHull,0,96,66,162\nLeeds,96,0,43,139\nYork,66,43,0,109";
    let sparse = "Sum of km,To\nFrom,Hull,Selby,York,Grand Total\nLeeds,,35,40,75\nSelby,55,,24,79\nYork,61,,,61";
    for (text, length) in [(square, 205.0), (sparse, 215.0)] {
        let network = read(&[file("a.csv", PLACED), file("b.csv", text)]).network;
        let lengths: f64 = network.links.iter().filter_map(|link| link.length).sum();
        assert_eq!((lengths, network.demand.len()), (length, 0), "{text}");
    }
}

#[test]
fn a_row_is_given_to_its_columns_town_only_if_its_name_or_its_distances_are_alike() {
    let trips = file("trips.csv", "From,Hull,Selby,York\nLeeds,150,350,400\nSelby,55,,240\nYork,61,20,");
    let network = read(&[file("a.csv", ROADS), trips]).network;
    let from_leeds = network.demand.iter().filter(|row| row.source == "Leeds" || row.target == "Leeds");
    assert_eq!(from_leeds.map(|row| row.trips).sum::<f64>(), 900.0);
    assert_eq!(
        read_text(",Muenchen,Ulm,Bonn\nMünchen,0,150,560\nUlm,400,0,430\nBonn,560,430,0").network.nodes.len(),
        3
    );
    let zones = ",Zone 1,Zone 2,Zone 3\nZone 4,9,150,560\nZone 2,400,0,430\nZone 3,560,430,0";
    assert_eq!(read_text(zones).network.nodes.len(), 4);
    assert_eq!(read_text(",Cologne,Ulm,Bonn\nKöln,0,450,30\nUlm,455,0,430\nBonn,30,430,0").network.nodes.len(), 3);
}

#[test]
fn zones_may_have_the_numbers_of_years() {
    let links = || file("links.csv", "from,to,km\n1001,1002,3\n1002,2001,4\n2001,2002,5");
    for trips in [",2001,2002\n1001,40,2\n1002,8,100", ",2001,2002\n2001,0,50\n2002,100,0"] {
        assert_eq!(total_trips(&read(&[links(), file("trips.csv", trips)]).network), 150.0, "{trips}");
    }
}

#[test]
fn origins_with_hyphens_in_their_names_are_no_pairs() {
    let links = file("links.csv", "from,to,km\nStoke-on-Trent,York,40\nYork,Hull,60\nSouthend-on-Sea,Hull,33");
    let network =
        read(&[links, file("trips.csv", ",York,Hull\nStoke-on-Trent,400,120\nSouthend-on-Sea,90,45")]).network;
    assert_eq!((network.nodes.len(), total_trips(&network)), (4, 655.0));
}

#[test]
fn origins_that_look_like_pairs_are_towns_if_the_links_name_them() {
    let links = file("links.csv", "from,to,km\nLeeds - North,York,40\nYork,Hull,60\nLeeds - South,Hull,33");
    let network = read(&[links, file("trips.csv", ",York,Hull\nLeeds - North,400,120\nLeeds - South,90,45")]).network;
    assert_eq!((network.nodes.len(), total_trips(&network)), (4, 655.0));
}

#[test]
fn trips_to_one_town_are_a_cross_table_if_the_others_name_it() {
    let trips = |header: &str| file("b.csv", format!("{header}\nYork,1200\nHull,300\nSelby,450"));
    assert_eq!(total_trips(&read(&[file("a.csv", ROADS), trips("From,Leeds")]).network), 1950.0);
    assert_eq!(read(&[file("a.csv", ROADS), trips("Origin,Residents")]).network.nodes[0].weight, Some(1200.0));
}

#[test]
fn three_full_rows_with_one_number_on_both_sides_are_no_triangle() {
    assert_eq!(links_of(&read_text("Depot,1,8\n1,2,18\nDepot,3,10").network), "Depot-1 8, 1-2 18, Depot-3 10");
}

#[test]
fn destinations_may_look_like_two_ends_or_follow_the_word_to() {
    let links = || file("links.csv", "from,to,km\nZ-1,Z-2,3\nZ-2,Z-3,4\nZ-3,Z-4,5");
    for (text, trips) in [
        ("Wohnort,Z-1,Z-2\nZ-3,100,20\nZ-4,3,4", 127.0),
        ("Origin,Trips to Z-1\nZ-3,100\nZ-4,3", 103.0),
        ("Town,Trips to Z-1 (daily)\nZ-3,100\nZ-4,3", 103.0),
        ("Origin,Trips to Z-1,Trips to Z-2,Total\nZ-2,100,-,100\nZ-4,3,4,7\nTotal,103,4,107", 107.0),
        ("From,To Z-1,To Z-3\nZ-2,100,20\nZ-4,3,4", 127.0),
    ] {
        let network = read(&[links(), file("a.csv", text)]).network;
        assert_eq!((network.nodes.len(), total_trips(&network)), (4, trips), "{text}");
    }
    let commuters = read(&[links(), file("a.csv", "Town,Trips to work\nZ-1,5\nZ-2,7\nZ-3,100\nZ-4,3")]).network;
    assert_eq!((commuters.nodes.len(), commuters.demand.len()), (4, 0));
    assert_eq!(links_of(&read_text("From,To A,To B,To C\nA,0,4,5\nB,4,0,6\nC,5,6,0").network), "A-B 4, A-C 5, B-C 6");
    let unknown = file("a.csv", "Origin,Destination total\nZ-3,100\nZ-4,3");
    assert_warns(&read(&[links(), unknown]), "numbers that no other table has");
}
