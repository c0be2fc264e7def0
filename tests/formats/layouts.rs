//! Tables that are laid out for the eye.

use crate::{assert_warns, file, links_of, read, read_text, refusal};

#[test]
fn links_read_alike_however_they_are_laid_out() {
    for text in [
        "from,to,km\nNew Aby,Brö,5\n,Cel,7\nBrö,Cel,9",
        "from,to,km\nNew Aby,Brö,5\n〃,Cel,7\nBrö,Cel,9",
        "Link,,Length\nFrom,To,km\nNew Aby,Brö,5\nNew Aby,Cel,7\nBrö,Cel,9",
        "\"from\" \"to\" \"km\"\n\"1\" \"New Aby\" \"Brö\" 5\n\"2\" \"New Aby\" \"Cel\" 7\n\"3\" \"Brö\" \"Cel\" 9",
        "Route,km\nNew Aby - Brö,5\nNew Aby - Cel,7\nBrö - Cel,9",
        "New Aby–Brö 5\nNew Aby–Cel 7\nBrö–Cel 9",
        "New Aby\n5,Brö\n7,9,Cel",
        "name,x,y,New Aby,Brö,Cel\nNew Aby,0,0,0,5,7\nBrö,1,0,5,0,9\nCel,0,1,7,9,0",
    ] {
        assert_eq!(links_of(&read_text(text).network), "New Aby-Brö 5, New Aby-Cel 7, Brö-Cel 9", "{text}");
    }
    assert_eq!(links_of(&read_text("New Aby - Brö - Cel\nCel - Dal").network), "New Aby-Brö 1, Brö-Cel 1, Cel-Dal 1");
    let slip = "from,to,km\na,b,1\nb,c,1\nc,d,1\n,e,1\ne,f,1\nf,g,1";
    assert!(refusal("a.csv", slip).starts_with("a.csv, line 5: the cell in \"from\" is empty"));
}

#[test]
fn a_position_may_be_spread_over_several_columns_or_have_a_header_of_two_rows() {
    for text in [
        "LatD,LatM,LatS,NS,LonD,LonM,LonS,EW,City\n41,30,0,N,80,15,0,W,Aby\n42,0,0,N,81,0,0,W,Brö",
        "name,lat,NS,lon,EW\nAby,41.5,N,80.25,W\nBrö,42,N,81,W",
        "Town,Position,,Population\n,Lat,Lon,\nAby,41.5,-80.25,9\nBrö,42,-81,7",
    ] {
        let town = &read_text(text).network.nodes[0];
        assert_eq!((town.name(), town.position()), ("Aby", Some([-80.25, 41.5])), "{text}");
    }
}

#[test]
fn a_matrix_may_have_codes_and_names_and_trips_need_not_fill_a_square() {
    let network = read_text("code,name,A,B,C\nA,Aby,0,5,7\nB,Brö,5,0,9\nC,Cel,7,9,0").network;
    assert_eq!((links_of(&network).as_str(), network.nodes[2].name()), ("A-B 5, A-C 7, B-C 9", "Cel"));
    let with_notes = read_text("Ort,Bemerkung,A,B,C\nA,am See,0,5,7\nB,,5,0,9\nC,neu,7,9,0");
    assert_warns(&with_notes, "did not use \"Bemerkung\", before the matrix");
    let files = [file("a.csv", "from,to,km\nA,B,1\nB,C,1\nC,D,1\nD,E,1"), file("od.csv", ",C,D,E\nA,1,2,3\nB,4,5,6")];
    assert_eq!(read(&files).network.demand.iter().map(|row| row.trips).sum::<f64>(), 21.0);
}

#[test]
fn one_name_in_two_states_is_doubted() {
    let text = "from,from_state,to,to_state,km\nPortland,OR,Salem,OR,70\nBoston,MA,Portland,ME,170";
    assert_warns(&read_text(text), "Unsure: data.txt has \"Portland\" in more than one region");
}

#[test]
fn a_matrix_reads_alike_as_programs_write_it() {
    for text in [
        "0.0e+00 5.0e+00 7.0e+00 2.5e+00\n5.0e+00 0.0e+00 9.0e+00 3.0e+00\n7.0e+00 9.0e+00 0.0e+00 4.0e+00\n2.5e+00 3.0e+00 4.0e+00 0.0e+00",
        ",V1,V2,V3,V4\n1,0,5,7,2.5\n2,5,0,9,3\n3,7,9,0,4\n4,2.5,3,4,0",
        ",X1,X2,X3,X4\n1,0,5,7,2.5\n2,5,0,9,3\n3,7,9,0,4\n4,2.5,3,4,0",
        ",1,2,3,4\n1,0,5,7,2.5\n2,5,0,9,3\n3,7,9,0,4\n4,2.5,3,4,0\nSource: survey,,,,",
    ] {
        assert_eq!(links_of(&read_text(text).network), "1-2 5, 1-3 7, 1-4 2.5, 2-3 9, 2-4 3, 3-4 4", "{text}");
    }
    let numbered = read_text(",,1,2,3\nZone,Name,Aby,Brö,Cel\n1,Aby,0,5,7\n2,Brö,5,0,9\n3,Cel,7,9,0").network;
    assert_eq!(numbered.links.iter().filter_map(|link| link.length).collect::<Vec<_>>(), [5.0, 7.0, 9.0]);
}

#[test]
fn totals_are_no_town_in_a_matrix_and_are_the_trips_in_a_list() {
    for text in [
        "origin,A,B,C,All\nA,,1,2,3\nB,3,,4,7\nC,5,6,,11\nAll,8,7,6,21",
        "Sum of Trips,Column Labels\nRow Labels,A,B,C,Grand Total\nA,,1,2,3\nB,3,,4,7\nC,5,6,,11\nGrand Total,8,7,6,21",
        "from,to,car,bus,total\nA,B,1,9,10\nB,C,5,6,11",
    ] {
        let network = read(&[file("a.csv", "from,to,km\nA,B,1\nB,C,1"), file("od.csv", text)]).network;
        let trips: f64 = network.demand.iter().map(|row| row.trips).sum();
        assert_eq!((network.nodes.len(), trips), (3, 21.0), "{text}");
    }
}

#[test]
fn a_merged_header_belongs_to_each_column_beneath_it() {
    let network =
        read_text("From,,,To,,,Length (km)\nName,Lat,Lon,Name,Lat,Lon,\nAby,51,1,Brö,52,2,5\nBrö,52,2,Cel,53,1,9")
            .network;
    assert_eq!((links_of(&network).as_str(), network.nodes[2].position()), ("Aby-Brö 5, Brö-Cel 9", Some([1.0, 53.0])));
}

#[test]
fn a_known_header_may_have_a_full_second_row() {
    let network =
        read_text("From,To,Travel,Building\ntown,town,time,cost\nLeeds,York,40,100\nYork,Hull,60,150").network;
    assert_eq!((links_of(&network).as_str(), network.links[1].cost), ("Leeds-York 40, York-Hull 60", Some(150.0)));
    let text = "Origin,,,Destination,,\nName,Lat,Lon,Name,Lat,Lon\nLeeds,53.8,-1.55,York,53.96,-1.08";
    assert_eq!(read_text(text).network.nodes.iter().map(|node| node.y).collect::<Vec<_>>(), [Some(53.8), Some(53.96)]);
}
