//! Columns that pass for others.

use crate::{links_of, read_text};

#[test]
fn a_number_for_each_row_is_no_end() {
    let ring = (1..=9).map(|node| (node, node % 9 + 1)).chain([(1, 5), (7, 2), (8, 4)]);
    let rows: Vec<String> = ring.zip(1..).map(|((a, b), row)| format!("{row},{a},{b},{}", 20 + row)).collect();
    for header in
        ["ID,ANODE,BNODE,DIST", "NO,FROMNODENO,TONODENO,LENGTH", "OBJECTID,IN_FID,NEAR_FID,NEAR_DIST", "k,p,q,km", ""]
    {
        let network = read_text(&format!("{header}\n{}", rows.join("\n"))).network;
        assert_eq!((network.nodes.len(), network.links.len()), (9, 12), "{header}");
        assert!(links_of(&network).starts_with("1-2 21, 2-3 22"), "{header}");
    }
    assert_eq!(links_of(&read_text("e1 A B 5\ne2 B C 7\ne3 C A 9").network), "A-B 5, B-C 7, C-A 9");
    assert_eq!(links_of(&read_text("1 2 3\n2 3 4\n3 4 2\n4 1 5").network), "1-2 3, 2-3 4, 3-4 2, 4-1 5");
}

#[test]
fn the_whole_beats_a_part_and_a_rate_or_a_rank_is_neither() {
    for header in ["pop density,pop 2020", "population_rank,pop_est", "pop_male,pop_total"] {
        let network = read_text(&format!("name,x,y,{header}\nA,0,0,7,500\nB,3,4,9,800")).network;
        assert_eq!(network.nodes[0].weight, Some(500.0), "{header}");
    }
    for header in ["Tunnel length,Total length", "Start km,Section km"] {
        assert_eq!(links_of(&read_text(&format!("from,to,{header}\nA,B,2,30\nB,C,4,50")).network), "A-B 30, B-C 50");
    }
}
