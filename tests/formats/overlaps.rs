//! Several files about the same towns, or the same pairs of them.

use crate::{assert_warns, file, links_of, read, read_text, sample};

const KM: &str = "from,to,km\nA,B,50\nB,C,70";
const TOWNS: &str = "code,name,x,y\na,Aby,0,0\nb,Brö,3,4\nc,Cel,3,0";

#[test]
fn costs_times_and_counts_do_not_replace_the_distances() {
    let beside = |name: &str, text: &str| {
        let reading = read(&[file("m.csv", KM), file(name, text)]);
        assert_eq!(links_of(&reading.network), "A-B 50, B-C 70", "{text}");
        reading
    };
    for name in ["a.csv", "z.csv"] {
        let priced = beside(name, "from,to,cost\nA,B,3\nB,C,4");
        assert_eq!(priced.network.links[1].cost, Some(4.0));
        assert!(!priced.warnings[0].starts_with("Unsure"));
        assert_warns(&beside(name, "from,to,minutes\nA,B,30\nB,C,40"), "is a time where another table has distances");
        let counted = beside(name, "w_geocode,h_geocode,S000\nA,B,3\nA,C,4\nB,C,9");
        assert_eq!(counted.network.demand.len(), 3);
        assert_warns(&counted, "was read as demand, but could be links");
    }
    assert_warns(&beside("time.csv", ",A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3,0"), "time.csv: left out");
    let line = r#"{"type":"Feature","properties":{"from":"A","to":"C","trips":8},"geometry":{"type":"LineString","coordinates":[[0,0],[1,1]]}}"#;
    assert_eq!(beside("desire.geojson", line).network.demand[0].trips, 8.0);
}

#[test]
fn an_assignments_flows_are_no_trips_and_two_tables_of_trips_are_doubted() {
    let own = ["small_net.tntp", "small_trips.tntp"].map(sample);
    let flows = file("small_flow.tntp", "From\tTo\tVolume\tCost\n1\t2\t4494.6\t6.0");
    assert_eq!(read(&[&own[..], &[flows]].concat()).network, read(&own).network);
    let year = |name: &str| file(name, "from,to,trips\nA,C,5");
    assert_warns(
        &read(&[file("m.csv", KM), year("2020.csv"), year("2040.csv")]),
        "Unsure: the trips of 2020.csv and 2040.csv",
    );
}

#[test]
fn a_matrix_that_is_unlike_distances_is_doubted_and_beside_a_map_holds_trips() {
    let matrix = ",a,b,c\na,500,10,20\nb,40,500,30\nc,50,60,500";
    assert_warns(&read_text(matrix), "Unsure: data.txt was read as distances, though its diagonal");
    let network = read(&[file("1.csv", matrix), file("2.csv", TOWNS)]).network;
    assert_eq!((network.demand[0].trips, links_of(&network).as_str()), (50.0, "a-b 5, a-c 3, b-c 4"));
    assert!(
        !read_text(&matrix.replace("500", "9999").replace("40", "11").replace("50", "21").replace("60", "31")).warnings
            [0]
        .starts_with("Unsure")
    );
}

#[test]
fn populations_by_name_find_towns_that_have_a_code() {
    for name in ["1.csv", "3.csv"] {
        let nodes = read(&[file(name, "town,population\nAby,7\nCel,9"), file("2.csv", TOWNS)]).network.nodes;
        assert_eq!(nodes.iter().map(|node| node.weight).collect::<Vec<_>>(), [Some(7.0), None, Some(9.0)]);
    }
}

#[test]
fn ranges_that_pass_for_links_are_doubted() {
    assert_warns(&read_text("hole,from,to,length\nH,0,5,5\nH,5,12,7\nH,12,20,8"), "may be ranges");
    assert_warns(&read_text("chrom,start,end\nI,100,250\nI,400,900\nI,1200,1300\nX,70,95"), "may be no network");
}
