use crate::{assert_warns, file, links_of, read, read_text, refusal, sample};

const LABELLED: &str = "a-b 1, a-c 2, a-d 3, b-c 4, b-d 5, c-d 6";

#[test]
fn every_layout_of_a_labelled_matrix_reads_alike() {
    for text in [
        ",a,b,c,d\na,0,1,2,3\nb,1,0,4,5\nc,2,4,0,6\nd,3,5,6,0",
        "Distances in km\nfrom/to,a,b,c,d\nd,3,5,6,-\na,-,1,2,3\nb,1,-,4,5\nc,2,4,-,6",
        "a;b;c;d\n0;1;2;3\n1;0;4;5\n2;4;0;6\n3;5;6;0",
        "a,0,1,2,3\nb,1,0,4,5\nc,2,4,0,6\nd,3,5,6,0",
        "  a b c d\na 0 1 2 3\nb 1 0 4 5\nc 2 4 0 6\nd 3 5 6 0",
        ",a,b,c,d\na,,1,2,3\nb,,,4,5\nc,,,,6\nd,,,,",
        ",a,b,c,d\na,0,0,0,0\nb,1,0,0,0\nc,2,4,0,0\nd,3,5,6,0",
        "a b c d\na 0 1 2 3\nb 0 4 5\nc 0 6\nd 0",
        ",a,b,c,d,Total\na,0,1,2,3,6\nB.,1,0,4,5,10\nc,2,4,0,6,12\nd,3,5,6,0,14\nTotal,6,10,12,14,42",
        "a\nb,1\nc,2,4\nd,3,5,6",
        "a,0\nb,1,0\nc,2,4,0\nd,3,5,6,0",
        ",a,b,c\nb,1,,\nc,2,4,\nd,3,5,6",
    ] {
        assert_eq!(links_of(&read_text(text).network), LABELLED, "{text}");
    }
}

#[test]
fn every_layout_of_a_bare_matrix_reads_alike() {
    for text in [
        "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0",
        "0\n1 0\n2 4 0\n3 5 6 0",
        "1\n2 4\n3 5 6",
        "1,2,3\n4,5\n6",
        "0 1 2 3\n0 4 5\n0 6\n0",
        ",1,2,3,4\n1,0,1,2,3\n2,1,0,4,5\n3,2,4,0,6\n4,3,5,6,0",
    ] {
        assert_eq!(links_of(&read_text(text).network), "1-2 1, 1-3 2, 1-4 3, 2-3 4, 2-4 5, 3-4 6", "{text}");
    }
}

#[test]
fn three_links_are_not_a_matrix() {
    assert_eq!(links_of(&read_text("1,2,5\n2,3,4\n3,1,7").network), "1-2 5, 2-3 4, 3-1 7");
}

#[test]
fn a_dash_is_no_link_and_a_second_matrix_is_demand() {
    let network = read(&[sample("matrix.csv"), file("od.csv", ",Aby,Cel\nAby,0,5\nCel,2,0")]).network;
    assert_eq!(links_of(&network), "Aby-Brö 12.5, Aby-Cel 30, Aby-Dun 1044, Brö-Dun 21, Cel-Dun 9.75");
    assert_eq!(network.demand.iter().map(|trip| trip.trips).collect::<Vec<_>>(), [7.0]);
}

#[test]
fn a_matrix_past_the_limit_keeps_near_neighbours_and_stays_connected() {
    let place = |node: i32| node + if node < 250 { 0 } else { 9_000 };
    let row = |a: i32| (0..500).map(|b| (place(a) - place(b)).abs().to_string()).collect::<Vec<_>>().join(",");
    let reading = read_text(&(0..500).map(row).collect::<Vec<_>>().join("\n"));
    assert_warns(&reading, "nearest neighbours");
    assert!(reading.network.links.len() < 6_000);
    assert_eq!(optnet::Planner::new(&reading.network).unwrap().survey().parts.len(), 1);
}

#[test]
fn each_tsplib_layout_reads_alike() {
    for (layouts, weights) in [
        (&["FULL_MATRIX"][..], "0 1 2 3 1 0 4 5 2\n4 0 6 3 5 6 0"),
        (&["UPPER_ROW", "LOWER_COL"], "1 2 3 4 5 6"),
        (&["LOWER_ROW", "UPPER_COL"], "1 2 4 3 5 6"),
        (&["UPPER_DIAG_ROW", "LOWER_DIAG_COL"], "0 1 2 3 0 4 5 0 6 0"),
        (&["LOWER_DIAG_ROW", "UPPER_DIAG_COL"], "0 1 0 2 4 0 3 5 6 0"),
    ] {
        for layout in layouts {
            let text = format!(
                "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{weights}\nEOF"
            );
            assert_eq!(links_of(&read_text(&text).network), "1-2 1, 1-3 2, 1-4 3, 2-3 4, 2-4 5, 3-4 6", "{layout}");
            assert!(refusal("a.tsp", text.replace("\nEOF", " 9")).contains("too many weights"));
        }
    }
}

#[test]
fn each_tsplib_rule_gives_its_distance() {
    let rules = [
        ("EUC_2D", "30.2 40", 50),
        ("CEIL_2D", "30.2 40", 51),
        ("MAN_2D", "30.2 40", 70),
        ("MAX_2D", "30.2 40", 40),
        ("ATT", "30 40", 16),
    ];
    // One and a half degrees along the equator, and the 1 that the rule adds.
    for (rule, second, length) in rules.into_iter().chain([
        ("EUC_3D", "2 3 6", 7),
        ("MAN_3D", "2 3 6", 11),
        ("MAX_3D", "2 3 6", 6),
        ("GEO", "0 1.30", 167),
    ]) {
        let text = format!("DIMENSION : 2\nEDGE_WEIGHT_TYPE : {rule}\nNODE_COORD_SECTION\n1 0 0\n2 {second}\n EOF");
        assert_eq!(links_of(&read_text(&text).network), format!("1-2 {length}"), "{rule}");
    }
}

#[test]
fn a_list_of_nodes_with_zeros_down_a_diagonal_is_no_matrix() {
    let network = read_text("id,weight,x,y\nn0,0,0,1\nn1,1,0,2\nn2,0,1,0\nn3,1,2,1").network;
    assert_eq!((network.nodes[3].position(), network.nodes[0].weight), (Some([2.0, 1.0]), Some(0.0)));
}

#[test]
fn a_matrix_with_a_bad_cell_is_refused_by_its_place_even_beside_other_files() {
    for bad in ["#DIV/0!", "-7"] {
        let matrix = || file("m.csv", format!(",Hull,Bath,Ely\nHull,0,1,5\nBath,3,0,{bad}\nEly,1,2,0"));
        for files in [vec![matrix()], vec![matrix(), file("links.csv", "from,to,km\nHull,Bath,3\nBath,Ely,4")]] {
            let error = optnet::read(&files, &optnet::ReadOptions::default()).unwrap_err();
            assert_eq!(error.place, "m.csv, line 3");
            assert!(error.cause.contains(bad) && error.cause.contains("column 4"), "{error}");
        }
    }
}

#[test]
fn a_dash_in_the_corner_starts_the_diagonal_unless_the_nodes_are_counted_beside_it() {
    let bare = read_text("- 5 8 9\n5 - 7 3\n8 7 - 2\n9 3 2 -").network;
    assert_eq!(links_of(&bare), "1-2 5, 1-3 8, 1-4 9, 2-3 7, 2-4 3, 3-4 2");
    assert_eq!(
        links_of(&read_text("A,-,5,-,9\nB,5,-,7,-\nC,-,7,-,2\nD,9,-,2,-").network),
        "A-B 5, A-D 9, B-C 7, C-D 2"
    );
    assert_eq!(links_of(&read_text("- 1 2 3\n1 - 7 4\n2 7 - 6\n3 4 6 -").network), "1-2 7, 1-3 4, 2-3 6");
}
