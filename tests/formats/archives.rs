//! Workbooks, archives, and the formats that are only known by name.

use optnet::{Algorithm, Coordinates, File, Params, zip};

use crate::{assert_warns, file, links_of, read, read_text, refusal, sample};

const TOWNS: &str = "name,x,y\nA,0,0\nB,3,4\nC,3,0";

fn archive(name: &str, files: &[(&str, &str)]) -> File {
    file(name, zip(&files.iter().map(|(name, text)| file(name, *text)).collect::<Vec<_>>()).unwrap())
}

/// Each sheet is given as lines of cells between commas.
pub fn workbook(sheets: &[(&str, &str)]) -> File {
    let (mut list, mut relations, mut parts) = (Vec::new(), Vec::new(), Vec::new());
    for (at, (name, text)) in sheets.iter().enumerate() {
        list.push(format!("<sheet name='{name}' id='{at}'/>"));
        relations.push(format!("<Relationship Id='{at}' Type='worksheet' Target='/xl/{at}.xml'/>"));
        let rows = text.replace(',', "</v></c><c t='str'><v>").replace('\n', "</v></c></row><row><c t='str'><v>");
        parts.push(file(
            &format!("xl/{at}.xml"),
            format!("<worksheet><sheetData><row><c t='str'><v>{rows}</v></c></row></sheetData></worksheet>"),
        ));
    }
    parts.push(file("xl/workbook.xml", format!("<workbook>{}</workbook>", list.concat())));
    parts.push(file("xl/_rels/workbook.xml.rels", format!("<Relationships>{}</Relationships>", relations.concat())));
    file("plan.xlsx", zip(&parts).unwrap())
}

#[test]
fn a_workbooks_cells_are_found_by_their_references() {
    let text = String::from_utf8(sample("workbook-parts.txt").bytes).unwrap();
    let paths = ["xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml", "xl/sheet.xml"];
    let parts: Vec<_> = paths.into_iter().zip(text.lines()).collect();
    assert_eq!(links_of(&read(&[archive("a.xlsx", &parts)]).network), "Aby-Brö 1.234");
}

#[test]
fn one_workbook_reads_alike_in_three_formats_with_its_times_and_merged_cells() {
    for name in ["plan.xlsx", "plan.xls", "plan.ods"] {
        let network = read(&[sample(name)]).network;
        assert_eq!(links_of(&network), "Aby-Brö 40, Brö-Cyd 70, Aby-Cyd 1530", "{name}");
        assert_eq!(network.links.iter().map(|link| link.cost).collect::<Vec<_>>(), [Some(6.0), Some(9.0), Some(0.3)]);
        assert_eq!(network.links.iter().map(|link| link.status.is_some()).collect::<Vec<_>>(), [true, true, false]);
        assert_eq!(network.nodes[1].weight, Some(1200.0));
        let bytes = sample(name).bytes;
        assert!(refusal(name, &bytes[..bytes.len() / 2]).contains("damaged"), "{name}");
    }
}

#[test]
fn an_ods_cannot_repeat_a_cell_past_the_limit() {
    let cell = "<table:table-cell table:number-columns-repeated='9000' office:value-type='float' office:value='1'/>";
    let content = format!(
        "<a><table:table><table:table-row table:number-rows-repeated='9000'>{cell}</table:table-row></table:table></a>"
    );
    assert!(refusal("a.ods", archive("", &[("content.xml", &content)]).bytes).contains("too many cells"));
}

#[test]
fn a_workbooks_sheets_make_one_network_and_its_notes_are_left_out() {
    let sheets = [
        ("About", "Made by,the county\nYear,2024"),
        ("Towns", TOWNS),
        ("Existing", "from,to\nA,B"),
        ("Other", "from,to\nB,C"),
    ];
    let reading = read(&[workbook(&sheets)]);
    assert_eq!((links_of(&reading.network).as_str(), reading.network.name.as_deref()), ("A-B 5, B-C 4", Some("plan")));
    assert_eq!(reading.network.links.iter().map(|link| link.status.is_some()).collect::<Vec<_>>(), [true, false]);
    assert_warns(&reading, "plan.xlsx › About: left out");
    let bad = workbook(&[("Towns", TOWNS), ("Roads", "from,to,km\nA,B,1\nB,C,2\nA,C,far")]);
    assert!(refusal("plan.xlsx", bad.bytes).starts_with("plan.xlsx › Roads, line 4: \"far\" is not a number"));
}

#[test]
fn an_archive_gives_up_its_data_and_keeps_its_papers() {
    let files = [
        ("data/towns.csv", TOWNS),
        ("data/roads.txt", "A B\nB C"),
        ("README.txt", "Dear all"),
        ("map.png", "\0"),
        ("__MACOSX/._towns.csv", "\0"),
    ];
    assert_eq!(links_of(&read(&[archive("north.zip", &files)]).network), "A-B 5, B-C 4");
    let line = "<kml><Placemark><ExtendedData><Data name='cost'><value>9</value></Data></ExtendedData>\
                <LineString><coordinates>0,0,5 1,0,5</coordinates></LineString></Placemark></kml>";
    let network = read(&[archive("a.kmz", &[("doc.kml", line), ("files/pin.png", "\0")])]).network;
    assert_eq!((links_of(&network).as_str(), network.links[0].cost), ("junction 1-junction 2 111.195", Some(9.0)));
}

#[test]
fn a_feed_links_stations_in_the_order_of_their_calls() {
    let stops = "stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station\nS,Aby,0,0,1,\np,Aby 1,0,0,0,S\nd,Door,0,0,2,S\nT,Brö,0,1,,\nU,Cel,0,2,,";
    let calls = "trip_id,stop_id,stop_sequence\nx,U,10\nx,p,1\nx,T,9";
    let reading = read(&[archive(
        "bus.zip",
        &[("stops.txt", stops), ("stop_times.txt", calls), ("routes.txt", "route_id,route_type\n1,3")],
    )]);
    assert_eq!(
        (links_of(&reading.network).as_str(), reading.network.nodes[0].name()),
        ("S-T 111.195, T-U 111.195", "Aby")
    );
    assert_warns(&reading, "folded 2 platforms");
    assert!(refusal("stop_times.txt", calls).contains("together with its stops.txt"));
}

#[test]
fn a_shapefile_takes_its_ground_from_its_prj_and_is_refused_when_cut_short() {
    let part = |ending: &str| {
        file(
            &format!("Roads.{}", ending.to_uppercase()),
            std::fs::read(format!("{}/tests/inputs/shapefile/roads.{ending}", env!("CARGO_MANIFEST_DIR"))).unwrap(),
        )
    };
    let with = |system: &str| read(&[part("shp"), part("dbf"), part("shx"), file("Roads.prj", system)]).network;
    assert_eq!(with("PROJCS[\"British National Grid\"]").links[0].extra["data"]["name"], "Road 1");
    assert_eq!(with("PROJCS[\"WGS_1984_Web_Mercator_Auxiliary_Sphere\"]").coordinates, Some(Coordinates::Lonlat));
    assert!(refusal("a.shp", &part("shp").bytes[..300]).contains("cut short"));
    assert!(refusal("a.dbf", part("dbf").bytes).contains("together with its .shp"));
}

#[test]
fn other_formats_are_refused_by_name() {
    for (text, name) in [
        ("Creator \"x\"\ngraph\n[\n node [ id 1 ]\n]", "GML"),
        ("<?xml version='1.0'?><gexf><graph/></gexf>", "GEXF"),
        ("*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2", "Pajek"),
        ("strict digraph roads {\n a -> b\n}", "DOT"),
        ("<?xml version='1.0'?>\n<!DOCTYPE network SYSTEM 'network_v2.dtd'>\n<network/>", "MATSim"),
        ("<network><networkStructure/></network>", "SNDlib"),
        ("<osmChange version='0.6'><create/></osmChange>", "changes to OpenStreetMap"),
    ] {
        assert!(refusal("a", text).contains(name), "{name}");
    }
    assert_eq!(links_of(&read_text("graph a,b,1\nb,c,2").network), "graph a-b 1, b-c 2");
}

#[test]
fn graphml_that_igraph_has_saved_again_keeps_its_ids() {
    let text = r#"<graphml><key id="v_id" for="node" attr.name="id"/><key id="e" for="edge" attr.name="cost"/>
        <key id="g" for="graph" attr.name="optnet.demand"/><key id="d" for="graph" attr.name="optnet.decay"/>
        <graph><data key="g">[{"source":"a","target":"b","trips":3}]</data><data key="d">NaN</data>
        <node id="n0"><data key="v_id">a</data></node><node id="n1"><data key="v_id">b</data></node>
        <edge source="n0" target="n1"><data key="e">2</data></edge></graph></graphml>"#;
    let network = read_text(text).network;
    assert_eq!((links_of(&network).as_str(), network.demand.len()), ("a-b 2", 1));
}

#[test]
fn no_route_passes_through_a_tntp_zone() {
    // Zone 3 touches both ends of the road from 4 to 5.
    let links = [(1, 4, 1), (2, 5, 1), (3, 4, 0), (3, 5, 0), (4, 5, 10)]
        .map(|(from, to, length)| format!("{from} {to} 9 {length} 1;\n"));
    let net = file("a_net.tntp", format!("<NUMBER OF ZONES> 3\n<FIRST THRU NODE> 4\n{}", links.concat()));
    let reading = read(&[net, file("a_trips.tntp", "<NUMBER OF ZONES> 3\nOrigin 1\n2 : 1;")]);
    assert_warns(&reading, "Every trip so counts 40 more");
    let solution = optnet::solve(&reading.network, 99.0, Algorithm::Auto, &Params::default()).unwrap();
    assert_eq!((solution.objective, solution.cost), (Some(12.0 + 40.0), Some(12.0)));
}
