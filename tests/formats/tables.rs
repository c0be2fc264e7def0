use optnet::{Coordinates, LinkStatus, ReadOptions};

use crate::{assert_warns, file, links_of, read, read_text, refusal, sample};

#[test]
fn three_tables_make_one_network_in_any_order() {
    let reading = read(&["trips.csv", "roads.csv", "towns.csv"].map(sample));
    assert_eq!(reading, read(&["towns.csv", "trips.csv", "roads.csv"].map(sample)));
    let network = &reading.network;
    assert_eq!(
        (network.coordinates, network.nodes[0].position(), network.nodes[0].weight),
        (Some(Coordinates::Lonlat), Some([6.8825, 51.4275]), Some(1712.0))
    );
    assert_eq!(
        (network.links[0].length, network.links[0].cost, network.links[0].status),
        (Some(44.5), Some(1250.5), Some(LinkStatus::Existing))
    );
    assert_eq!(network.demand.iter().map(|trip| trip.trips).collect::<Vec<_>>(), [120.0, 1500.0, 30.5]);
    assert_eq!(network.units.as_ref().unwrap().length.as_deref(), Some("km"));
    assert_warns(&reading, r#""length (km)" as length"#);
}

#[test]
fn a_list_of_links_reads_alike_however_it_is_saved() {
    for text in [
        "from,to,length\na,b,1234.5\nb,c,7\n",
        "FROM;TO;Length [km]\r\na;b;1.234,5\r\nb;c;7\r\n",
        "Source\tTarget\tDistance\na\tb\t1 234,5\nb\tc\t7",
        "a b 1234.5\nb   c 7\n",
        "a b 1234,5\nb c 7,0\n",
        "a,b,\"1,234.5\"\n\n,,\nb,c,7\n",
        "Roads of the north, 2024\nBy the county, in km\n\nvon;nach;Länge\na;b;1234,5\nb;c;7\n",
        "# surveyed, \"roughly\n# from to length\na b 1234.5\n% note\nb c 7\n",
        "sep=|\nstart|end|km\na|b|1'234.5\nb|c|7\n",
        ",to,line,from,Road length\n0,b,4,a,1234.5 km\n1,c,4,b,7 km\n",
        "始点,終点,距離\na,b,１２３４.５\nb,c,7\n",
        "mistä,mihin,pituus\na,b,1234.5\nb,c,7\n",
        ",,\n,from,to,length\n,a,b,1234.5\n,b,c,7\n,Total,,1241.5\n",
        "station1, station2, line, time\n\"a\", \"b\", 3, 1234.5\nb, c, 3, 7\n",
        "| from | to | length |\n|---|---|---|\n| a | b | 1234.5 |\n| b | c | 7 |\n",
        "from,to,length\ra,b,1234.5\rfrom,to,length\rb,c,7\r",
        "```csv\nfrom,to,length\n,,(km)\na,b,1234.5\nb,c,7\nSource: the county surveyor\n```\n",
        "3 2\na b 1234.5\nb c 7\n",
        "from,to,length\n,,furlongs\na,b,1234.5\nb,c,7\n",
        "src,dst,kind,cost\na,b,road,1234.5\nb,c,road,7\n",
    ] {
        assert_eq!(links_of(&read_text(text).network), "a-b 1234.5, b-c 7", "{text}");
    }
}

#[test]
fn encodings_are_recognised() {
    let text = "from,to,length\nMünchen,Besançon,5\n";
    let utf16 = |order: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{text}");
    let western = encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    for bytes in [marked.clone().into_bytes(), utf16(u16::to_le_bytes, &marked), utf16(u16::to_be_bytes, text), western]
    {
        assert_eq!(links_of(&read(&[file("a.csv", bytes)]).network), "München-Besançon 5");
    }
    let stray = read(&[file("a.csv", [b"# \xff\n", text.as_bytes(), "Zürich,München,2".as_bytes()].concat())]);
    assert_eq!(links_of(&stray.network), "München-Besançon 5, Zürich-München 2");
    let japanese =
        read(&[file("a.csv", encoding_rs::SHIFT_JIS.encode("始点,終点,距離\n東京,大阪,5\n神戸,大阪,3\n").0)]);
    assert_eq!(links_of(&japanese.network), "東京-大阪 5, 神戸-大阪 3");
    assert_warns(&japanese, "Shift_JIS");
}

#[test]
fn a_doubtful_number_is_reported_and_can_be_settled() {
    let files = [file("a.csv", "from;to;length\na;b;1.234\nb;c;950\n")];
    assert_warns(&read(&files), "1.234 was read as 1234");
    let settled = optnet::read(&files, &ReadOptions { decimal: Some('.'), ..ReadOptions::default() }).unwrap();
    assert_eq!(links_of(&settled.network), "a-b 1.234, b-c 950");
}

#[test]
fn options_name_the_columns() {
    let files = [file("a.csv", "from,to,km,minutes\na,b,5,12\n")];
    let with = |json: &str| {
        optnet::read(&files, &serde_json::from_str(json).unwrap()).map(|reading| links_of(&reading.network))
    };
    assert_eq!(with("{}").unwrap(), "a-b 5");
    assert_eq!(with(r#"{"columns": {"length": "Minutes"}}"#).unwrap(), "a-b 12");
    assert_eq!(with(r#"{"tables": {"a.csv": {"columns": {"length": ""}}}}"#).unwrap(), "a-b 1");
    assert!(with(r#"{"columns": {"length": "miles"}}"#).unwrap_err().to_string().contains("\"miles\""));
}

#[test]
fn merging_dropping_and_estimating_are_reported() {
    let nodes = file("n.csv", "id,x,y\n1,0,0\n2,30,40\n3,30,0\n");
    let reading = read(&[nodes, file("l.csv", "from,to,length\n1,2,12\n2.0,1,10\n3,3,1\n1,3,\n3,4,\n")]);
    assert_eq!(links_of(&reading.network), "2-1 10, 1-3 6, 3-4 10");
    for words in [
        "Merged 1 link",
        "Dropped 1 link",
        "1 link without one was estimated",
        "the median",
        "Added 1 town",
        "Matched 1 name",
    ] {
        assert_warns(&reading, words);
    }
    assert_eq!(links_of(&read_text("from,to\na,b\nc,d\n").network), "a-b 1, c-d 1");
    assert_warns(&read_text("a,b\nc,d\n"), "2 separate parts");
}

#[test]
fn places_alone_get_nearby_links() {
    let reading = read_text("Aby,52.6377,4.7397,main\nBrö,52.3580,6.6538\nCel,52.9750,5.2176\n");
    assert_eq!(
        (reading.network.coordinates, reading.network.nodes[1].position()),
        (Some(Coordinates::Lonlat), Some([6.6538, 52.358]))
    );
    assert!(reading.network.links.len() == 3 && reading.network.links.iter().all(|link| link.auto == Some(true)));
}

#[test]
fn positions_may_be_in_german_or_have_hemispheres() {
    for text in ["Ort;Breite;Länge\nA;-50,73;-7,1\nB;50,94;6,96\n", "name,lat,lon\nA,50.73 S,7.1°W\nB,50.94 N,6.96°E\n"]
    {
        let network = read_text(text).network;
        assert_eq!(
            (network.coordinates, network.nodes[0].position()),
            (Some(Coordinates::Lonlat), Some([-7.1, -50.73]))
        );
    }
}

#[test]
fn a_first_row_that_looks_like_a_header_is_data_if_its_names_recur() {
    assert_eq!(links_of(&read_text("Stop A,Stop B\nStop B,Stop C\n").network), "Stop A-Stop B 1, Stop B-Stop C 1");
}

#[test]
fn gmns_is_read() {
    let nodes = file(
        "node.csv",
        "node_id,name,x_coord,y_coord,zone_id,wkt\n1,,322754,4698346,9,\"POINT (1,2)\"\n2,,322992,4698276,9,\n",
    );
    let links =
        file("link.csv", "link_id,name,from_node_id,to_node_id,directed,length,capacity\n10,High St,1,2,1,0.14,900\n");
    let network = read(&[links, nodes]).network;
    assert_eq!((links_of(&network).as_str(), network.coordinates), ("1-2 0.14", None));
}

#[test]
fn a_fault_is_named_with_file_line_and_cause() {
    for (text, expected) in [
        ("from,to,length\na,b,1\nb,c,2\n\n\nc,d,far\n", "a.csv, line 6: \"far\" is not a number, in length"),
        ("from,to,length\na,b,far\n", "a.csv, line 2: \"far\" is not a number, in length"),
        ("from,to,length\na,b,-3\n", "a.csv, line 2: -3 is negative"),
        ("from,to,length\na,b,1,5\n", "a.csv, line 2: it has 4 cells, and the header 3"),
        ("from,to,length\na,,1\nb,c,2\n", "a.csv, line 2: the cell in \"to\" is empty"),
        ("from,to,length\na,b,1 km\nb,c,30 min\n", "a.csv, line 3: \"30 min\" is not in km"),
        ("from,to,length\n\"a,b,1\nb,c,3\n", "a.csv, line 2: a quotation mark is opened and never closed"),
        ("id,x,y\n1,0,0\n1,5,5\n", "a.csv, line 3: the id \"1\" is already"),
        ("Dear all,\nplease find the network attached.\nRegards\n", "a.csv, line"),
        ("from,to,length\n", "a.csv, line 1"),
        (" \n", "a.csv: the file is empty"),
        ("PK\u{3}\u{4}rest", "a.csv: the archive is damaged"),
    ] {
        let message = refusal("a.csv", text);
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn a_name_is_one_town_however_its_letters_are_encoded_or_spaced() {
    for (first, second) in [
        ("Zürich", "Zu\u{308}rich"),
        ("Åre", "A\u{30a}re"),
        ("Ｔｏｋｙｏ", "tokyo"),
        ("Ｎ１", "N1"),
        ("Den Haag", "Den\u{a0}Haag"),
        ("Den Haag", "Den  Haag"),
        ("St. Gallen", "St Gallen"),
        ("Ulm", "Ulm."),
    ] {
        for (first, second) in [(first, second), (second, first)] {
            let reading = read_text(&format!("from,to,km\nBern,{first},3\n{second},Genf,4\n"));
            let ids: Vec<_> = reading.network.nodes.iter().map(|node| node.id.as_str()).collect();
            assert_eq!((ids.len(), ids[0], ids[2]), (3, "Bern", "Genf"), "{first}, {second}");
        }
    }
    assert_eq!(read_text("from,to,km\nBern,Ab,3\nAB,Genf,4\n").network.nodes.len(), 4, "codes may differ by case");
}

#[test]
fn a_listed_town_is_found_without_its_accents_or_punctuation_unless_two_are() {
    let towns = "name,x,y\nZürich,0,0\nSt. Gallen,3,0\nLa Chaux-de-Fonds,0,4\nHörby,5,5\nHørby,6,6\n";
    let links = "from,to,km\nZurich,St.Gallen,3\nZurich,La Chaux de Fonds,4\nHörby,Zürich,7\nHørby,Horby,2\n";
    let reading = read(&[file("towns.csv", towns), file("links.csv", links)]);
    let ends: Vec<_> = reading.network.links.iter().map(|link| [link.source.as_str(), &link.target]).collect();
    assert_eq!(
        ends,
        [["Zürich", "St. Gallen"], ["Zürich", "La Chaux-de-Fonds"], ["Hörby", "Zürich"], ["Hørby", "Horby"]]
    );
    assert_warns(&reading, "Matched 4 names");
}

#[test]
fn trips_may_go_from_some_towns_to_others_under_any_corner() {
    let links = "from,to,km\nLeeds,York,3\nYork,Hull,4\nHull,Bath,5\n";
    for corner in [
        "",
        "Row Labels",
        "Sum of Trips,Column Labels\nRow Labels",
        "Origin",
        "Trips",
        "Zeilenbeschriftungen",
        "Wohnort",
        "Lives in",
    ] {
        let pivot = format!("{corner},Hull,Bath,Grand Total\nLeeds,120,80,200\nYork,30,,30\nGrand Total,150,80,230\n");
        let demand = read(&[file("links.csv", links), file("a.csv", pivot)]).network.demand;
        let mut pairs: Vec<_> =
            demand.iter().map(|row| (row.source.clone().min(row.target.clone()), row.trips as u32)).collect();
        pairs.sort();
        assert_eq!(pairs, [("Bath".into(), 80), ("Hull".into(), 30), ("Hull".into(), 120)], "{corner}");
    }
}

#[test]
fn a_point_among_whole_numbers_is_reported_where_there_is_no_delimiter() {
    let people = read_text("name x y population\nAby 0 0 500\nBro 3 4 1.200\nCyd 9 1 70");
    assert_eq!(people.network.nodes[1].weight, Some(1200.0));
    assert_warns(&read_text("Berlin - Rom 1.502 km\nBerlin - Hamburg 289 km"), "1.502 was read as 1.502");
}

#[test]
fn statuses_need_no_header_but_an_unknown_one_among_them_is_a_doubt() {
    let text = "Leeds,York,40,existing\nYork,Hull,60,planned";
    assert_eq!(read_text(text).network.links[0].status, Some(optnet::LinkStatus::Existing));
    assert_warns(
        &read_text(&format!("{text}\nHull,Ely,9,closed")),
        "\"column 4\" was not used, as it does not say existing",
    );
}
