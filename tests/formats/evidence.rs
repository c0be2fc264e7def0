//! Tables that could be read in more than one way.

use optnet::{Coordinates, FieldColumns, File, Format, FullReading, LinkStatus, ReadOptions, TableKind, write};
use serde_json::json;

use crate::{assert_warns, collection, file, links_of, read, read_text, refusal};

const TOWNS: &str = "name,x,y\nA,0,0\nB,30,0\nC,30,40\nD,200,40\nE,200,900";

fn in_full(files: &[File], options: &ReadOptions) -> FullReading {
    optnet::read_in_full(files, options, &FieldColumns::new()).unwrap()
}

#[test]
fn a_close_reading_is_said_first_and_its_other_can_be_taken() {
    let files = [file("a.txt", "1 5 3\n2 7 8\n3 1 9\n4 9 5")];
    let first = in_full(&files, &ReadOptions::default());
    assert!(first.reading.warnings[0].starts_with("Unsure: a.txt was read as"), "{:?}", first.reading.warnings);
    let tables = [(first.doubts[0].table.clone(), first.doubts[0].other.clone().unwrap())].into();
    let second = in_full(&files, &ReadOptions { tables, ..ReadOptions::default() });
    let mut kinds = [&first, &second].map(|full| full.reading.tables[0].kind);
    kinds.sort();
    assert_eq!((kinds, second.doubts.len()), ([TableKind::Nodes, TableKind::Links], 0));
}

#[test]
fn a_column_of_an_unknown_name_is_a_length_only_if_it_goes_with_the_map() {
    let with = |values: [u32; 5]| {
        let rows =
            ["A,B", "B,C", "A,C", "C,D", "D,E"].iter().zip(values).map(|(ends, value)| format!("{ends},{value}"));
        read(&[
            file("towns.csv", TOWNS),
            file("b.csv", format!("from,to,pituus\n{}", rows.collect::<Vec<_>>().join("\n"))),
        ])
    };
    assert_eq!(links_of(&with([3, 5, 6, 19, 90]).network), "A-B 3, B-C 5, A-C 6, C-D 19, D-E 90");
    assert_eq!(links_of(&with([700, 20, 400, 90, 6]).network), "A-B 30, B-C 40, A-C 50, C-D 170, D-E 860");
    assert_warns(&read_text("from,to,pituus\na,b,4"), "Unsure: in data.txt, \"pituus\" was taken as the length");
}

#[test]
fn the_other_files_tell_which_columns_name_the_towns() {
    let towns = file("a.csv", "id,name,iata,x,y\n1,Aby,ABY,0,0\n2,Brö,BRO,3,4\n3,Cel,CEL,3,0");
    let flights = file("b.csv", "carrier,plane,leaves,lands\nXQ,A320,ABY,BRO\nXQ,B737,BRO,CEL\nZZ,A320,CEL,ABY");
    let network = read(&[towns, flights]).network;
    assert_eq!((links_of(&network).as_str(), network.nodes[1].name()), ("ABY-BRO 5, BRO-CEL 4, CEL-ABY 3", "Brö"));
    assert_warns(
        &read(&[file("a.csv", "name,x,y\nA,0,0\nB,1,1"), file("b.csv", "from,to\nA,P\nQ,R")]),
        "Unsure: most towns",
    );
}

#[test]
fn what_is_no_network_is_refused() {
    for text in
        ["07:00,07:10\n07:10,07:25\n07:25,07:31", "date,open,close\n2024-01-02,-,-\n2024-01-03,-,-", "one\ntwo\nthree"]
    {
        assert!(refusal("a.csv", text).contains("expected links"), "{text}");
    }
}

#[test]
fn a_position_reads_alike_however_it_is_written() {
    for (header, cell) in [
        ("position", "\"-33.5, 151.25\""),
        ("location", "\"(-33.5, 151.25)\""),
        ("lon/lat", "151.25 -33.5"),
        ("coordinates", "\"[151.25, -33.5]\""),
        ("geom", "SRID=4326;POINT Z (151.25 -33.5 7)"),
        ("where", "33°30′S 151°15′E"),
        ("lat,lon", "S 33 30 00,E 151 15 00"),
        ("lat,lon", "-33°30',151°15'"),
        ("geometry", "\"POLYGON ((151 -34, 151.5 -34, 151.5 -33, 151 -33, 151 -34))\""),
    ] {
        let network =
            read_text(&format!("name,{header}\nAby,{cell}\nBrö,{}", cell.replace("33", "31").replace("34", "32")))
                .network;
        assert_eq!(
            (network.coordinates, network.nodes[0].position()),
            (Some(Coordinates::Lonlat), Some([151.25, -33.5])),
            "{cell}"
        );
    }
}

#[test]
fn marks_for_no_link_are_none_but_a_long_link_is_one() {
    for text in [
        "from,to,km\na,b,5\nb,c,7\na,c,9999",
        "from,to,km\na,b,5\nb,c,7\na,c,-1",
        "from,to,km\na,b,5\nb,c,7\na,c,1e6",
        ",a,b,c,note\na,0,5,-1,by ferry\nb,5,0,7,\nc,-1,7,0,new",
    ] {
        assert_eq!(links_of(&read_text(text).network), "a-b 5, b-c 7", "{text}");
    }
    assert_eq!(links_of(&read_text("from,to,km\na,b,500\na,c,999").network), "a-b 500, a-c 999");
}

#[test]
fn one_sheet_may_hold_two_tables() {
    for text in [
        "Towns\nname,x,y\nA,0,0\nB,3,4\nC,3,0\n\nRoads\nfrom,to\nA,B\nB,C",
        "name,x,y,,from,to\nA,0,0,,A,B\nB,3,4,,B,C\nC,3,0,,,",
    ] {
        assert_eq!(links_of(&read_text(text).network), "A-B 5, B-C 4", "{text}");
    }
}

#[test]
fn matrices_are_told_apart_by_their_names_or_their_evenness() {
    let (even, uneven) = (",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0", ",a,b,c\na,0,10,20\nb,40,0,30\nc,50,60,0");
    let unnamed = read(&[file("1.csv", uneven), file("2.csv", even)]);
    assert_eq!((links_of(&unnamed.network).as_str(), unnamed.network.demand[0].trips), ("a-b 1, a-c 2, b-c 3", 50.0));
    assert_warns(&unnamed, "Unsure: 1.csv was read as trips");
    let priced = read(&[file("build costs.csv", uneven), file("km.csv", even)]).network;
    assert_eq!((priced.links[2].cost, priced.demand.len()), (Some(30.0), 0));
}

#[test]
fn an_existing_link_beside_a_shorter_proposal_is_an_upgrade_in_any_order() {
    let (today, planned) = ("from,to,km\nb,a,10\na,b,10\nb,c,4", "from,to,km,cost\na,b,2,500\nb,c,6,90");
    for names in [["a existing.csv", "b.csv"], ["z.csv", "proposed.csv"]] {
        let network = read(&[file(names[0], today), file(names[1], planned)]).network;
        let links = &network.links;
        assert_eq!(
            (links[0].length, links[0].cost, links[0].status, network.unbuilt_length(0)),
            (Some(2.0), Some(500.0), None, Some(10.0))
        );
        assert_eq!((links[1].length, links[1].status), (Some(4.0), Some(LinkStatus::Existing)));
    }
    assert_warns(&read(&[file("a.csv", today), file("b.csv", planned)]), "Unsure: a.csv has no costs");
}

#[test]
fn a_split_line_shares_out_its_length_and_cost() {
    let network =
        read_text("wkt,km,cost\n\"LINESTRING (1000 0, 1400 0)\",8,100\n\"LINESTRING (1300 0, 1300 500)\",9,7").network;
    assert_eq!(
        network.links.iter().map(|link| (link.length.unwrap(), link.cost.unwrap())).collect::<Vec<_>>(),
        [(6.0, 75.0), (2.0, 25.0), (9.0, 7.0)]
    );
}

#[test]
fn unused_columns_are_kept_and_come_back_from_every_export() {
    let towns = file("a.csv", "id,x,y,zip,<b> & co,town hall\nA,0,0,007,=1+1,true\nB,3,4,12,,false");
    let network = read(&[towns, file("b.csv", "from,to,km,minutes,flow,lanes\nA,B,5,9,70,2")]).network;
    let data = |network: &optnet::Network| json!([network.nodes[0].extra, network.links[0].extra]);
    let expected = json!([{"data": {"zip": "007", "<b> & co": "=1+1", "town hall": true}}, {"data": {"minutes": 9, "flow": 70, "lanes": 2}}]);
    assert_eq!(data(&network), expected);
    for format in [Format::Json, Format::Csv, Format::Geojson, Format::Graphml] {
        let back = read(&write(&network, format, Some(&[0])).unwrap()).network;
        assert_eq!(
            (data(&back), links_of(&back).as_str(), back.nodes[0].name()),
            (expected.clone(), "A-B 5", "A"),
            "{format:?}"
        );
    }
}

#[test]
fn a_distance_on_the_ground_beats_a_time_and_degrees() {
    assert_eq!(links_of(&read_text("From,To,Total_TravelTime,Total_Kilometers\na,b,38,40").network), "a-b 40");
    let ways =
        read_text("gid,length,length_m,source,target,cost,cost_s\n1,0.5,36000,1,2,0.5,90\n2,0.25,27000,2,3,0.25,70")
            .network;
    assert_eq!((links_of(&ways).as_str(), ways.links[0].cost), ("1-2 36000, 2-3 27000", None));
}

#[test]
fn a_name_beats_a_code_or_an_address() {
    for text in [
        "FID,AREA21CD,AREA21NM,LONG,LAT\n1,E01,Aby,1.5,52\n2,E02,Brö,2.5,53",
        "city,cityLabel,coord\nhttp://example.org/Q1,Aby,Point(1.5 52)\nhttp://example.org/Q2,Brö,Point(2.5 53)",
    ] {
        assert_eq!(read_text(text).network.nodes[0].name(), "Aby", "{text}");
    }
}

#[test]
fn logs_and_pairs_of_unlike_things_are_doubted() {
    assert_warns(&read_text("time,x,y,z\n0.01,0.4,-0.3,9.8\n0.02,0.6,-0.6,9.8"), "as in a log or a track");
    let visits = "Source,Medium,Cost\nsearch,paid,3\nsearch,free,1\nletter,mail,2\nradio,paid,9";
    assert_warns(&read_text(visits), "Unsure: data.txt was read as links, but no name is in both");
}

#[test]
fn a_table_of_no_use_does_not_stop_a_whole_network() {
    let [towns, colours] = [file("a.csv", TOWNS), file("c.csv", "tint,shade\n-,-\n-,-")];
    let reading = read(&[towns.clone(), file("b.csv", "from,to,km\nA,B,5\nB,C,7"), colours.clone()]);
    assert_eq!(reading.warnings[0], "Unsure: c.csv was not understood");
    assert!(optnet::read(&[towns, colours], &ReadOptions::default()).is_err());
}

#[test]
fn bare_numbers_beside_a_matrix_are_its_positions() {
    let network = read(&[file("a.txt", "3\n10 20\n13 24\n30 40"), file("km.txt", "0 5 7\n5 0 9\n7 9 0")]).network;
    assert_eq!((network.nodes.len(), network.nodes[1].position()), (3, Some([13.0, 24.0])));
}

#[test]
fn lines_that_name_towns_may_be_routes_or_trips() {
    let places = [("A", [1.0, 50.0]), ("B", [1.5, 50.5]), ("C", [2.0, 50.0])];
    let stops =
        file("stops.geojson", collection(&places.map(|(name, at)| (json!({"name": name}), "Point", json!(at)))));
    let route = (json!({"from": "A", "to": "C"}), "LineString", json!(places.map(|place| place.1)));
    assert_eq!(read(&[stops.clone(), file("b.geojson", collection(&[route]))]).network.links.len(), 2);
    let desire = (json!({"code1": "A", "code2": "C", "all": 79}), "LineString", json!([places[0].1, places[2].1]));
    let network = read(&[stops, file("desire_lines.geojson", collection(&[desire]))]).network;
    assert_eq!(network.demand.iter().map(|row| row.trips).collect::<Vec<_>>(), [79.0]);
}

#[test]
fn bare_degrees_of_numbered_nodes_are_doubted_if_they_could_be_swapped() {
    let files = [file("a.txt", "1 13.405 52.520\n2 9.993 53.551\n3 2.352 48.857")];
    let [doubt] = &in_full(&files, &ReadOptions::default()).doubts[..] else { panic!("expected one doubt") };
    let tables = [(doubt.table.clone(), doubt.other.clone().unwrap())].into();
    let FullReading { reading, doubts, .. } = in_full(&files, &ReadOptions { tables, ..ReadOptions::default() });
    assert_eq!(reading.network.nodes[0].position(), Some([13.405, 52.52]));
    assert_eq!((reading.network.coordinates, doubts), (Some(Coordinates::Lonlat), vec![]));
    for text in ["1 35.690 139.692\n2 34.694 135.502\n3 35.181 136.906", "Bonn 50.735 7.101\nUlm 48.401 9.988"] {
        assert_eq!(in_full(&[file("a.txt", text)], &ReadOptions::default()).doubts, [], "{text}");
    }
}

#[test]
fn bare_fine_numbers_are_degrees_unless_they_start_at_the_origin() {
    for (text, coordinates, first) in [
        ("a -121.904 41.974\nb -117.035 32.541\nc -118.243 34.052", Some(Coordinates::Lonlat), [-121.904, 41.974]),
        ("a 9.058 7.495\nb 6.454 3.394\nc 12.002 8.592", Some(Coordinates::Lonlat), [7.495, 9.058]),
        ("id,pos x,pos y\n1,23.271,77.702\n2,88.415,51.990\n3,40.337,26.204", None, [23.271, 77.702]),
        ("a -0.971 2.563\nb -0.415 1.990\nc 0.337 -1.204", None, [-0.971, 2.563]),
        ("a 3.271 77.702\nb 88.415 51.990\nc 40.337 6.204", None, [3.271, 77.702]),
    ] {
        let network = read_text(text).network;
        assert_eq!((network.coordinates, network.nodes[0].position()), (coordinates, Some(first)), "{text}");
    }
}

#[test]
fn any_column_in_kilometres_or_miles_is_a_length_before_a_cost_is() {
    for (header, links) in [
        ("from,to,Values (km),cost", "a-b 3.5"),
        ("from,to,Trasse [mi],cost", "a-b 3.5"),
        ("Details,,Values,\nfrom,to,km,cost", "a-b 3.5"),
        ("from,to,Width (m),cost", "a-b 100"),
        ("from,to,Tunnel (km),length", "a-b 100"),
    ] {
        assert_eq!(links_of(&read_text(&format!("{header}\na,b,3.5,100")).network), links, "{header}");
    }
}

#[test]
fn counts_under_unknown_words_are_no_position_for_towns_that_have_one() {
    let counts = || file("b.csv", "Town,Men,Women\nZurich,210000,211000\nBern,65000,69000");
    crate::assert_warns(&read(&[counts()]), "only because they hold numbers");
    for towns in ["name,lat,lon\nZürich,47.37,8.54\nBern,46.95,7.45", "name,x,y\nZurich,8.54,47.37\nBern,7.45,46.95"] {
        let nodes = read(&[file("a.csv", towns), counts()]).network.nodes;
        assert_eq!(nodes.iter().map(|node| node.x).collect::<Vec<_>>(), [Some(8.54), Some(7.45)], "{towns}");
    }
}
