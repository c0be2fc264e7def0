//! A program against all that commit 85b963b added to the API. It must never need a change.

use optnet::{
    Algorithm, BudgetKind, BuildOrder, Candidates, Doubt, Field, FieldColumns, File, Format, Frontier, FrontierSearch,
    FullReading, Link, LinkStatus, Method, Network, Node, Params, Phase, Planner, ReadOptions, Result, Stage, Status,
    Step, TableKind, TableOptions,
};

/// Three towns round a junction, with a spoke of 50, 50 and 30 to each, and a direct link of 80.
fn fork() -> Result<Network> {
    let nodes = [("a", 0.0, 0.0), ("b", 80.0, 0.0), ("c", 40.0, 60.0), ("y", 40.0, 30.0)];
    let links = [("a", "y"), ("b", "y"), ("c", "y"), ("a", "b")];
    let mut network = Network {
        nodes: nodes.map(|(id, x, y)| Node::at(id, x, y)).into(),
        links: links.map(|(source, target)| Link::between(source, target)).into(),
        ..Network::default()
    };
    network.set_junction(3, true)?;
    Ok(network)
}

fn file(name: &str, text: &str) -> File {
    File { name: name.into(), bytes: text.into() }
}

#[test]
fn the_fields_of_version_2_are_set_and_read() -> Result<()> {
    let mut network = fork()?;
    network.set_unbuilt_factor(Some(2.0));
    network.set_decay(1.0);
    network.set_unbuilt_length(0, Some(70.0))?;
    network.set_via(3, &[[0.0, -10.0], [80.0, -10.0]])?;
    assert_eq!((network.version, network.unbuilt_factor(), network.decay()), (Some(2), Some(2.0), 1.0));
    assert_eq!((network.is_junction(3), network.unbuilt_length(0), network.via(3).len()), (true, Some(70.0), 2));
    assert_eq!(Planner::new(&network)?.unbuilt_lengths(), [70.0, 100.0, 60.0, 200.0].map(Some));
    assert!(network.set_junction(9, true).is_err() && optnet::FORMAT_VERSION >= 2);

    let mut own = Network::from_json(r#"{"nodes": [{"id": "a", "junction": "J4"}], "links": []}"#)?;
    own.raise_version();
    assert_eq!((own.version, &own.nodes[0].extra["data"]["junction"]), (Some(2), &"J4".into()));
    own.lower_version();
    assert_eq!(own.version, Some(1));
    Ok(())
}

#[test]
fn a_planner_knows_of_junctions_and_slow_links() -> Result<()> {
    let mut network = fork()?;
    let planner = Planner::new(&network)?;
    assert_eq!((planner.baseline(), planner.status_quo()), (Some(240.0), None));
    assert!(planner.is_least_budget_proven(BudgetKind::Cost));
    assert_eq!((planner.admit(Algorithm::Auto), planner.admit(Algorithm::Hoang).is_err()), (Ok(()), true));
    network.set_unbuilt_factor(Some(2.0));
    assert_eq!(Planner::new(&network)?.status_quo(), Some(480.0));
    Ok(())
}

#[test]
fn methods_and_frontiers_run_in_slices() -> Result<()> {
    let (planner, params) = (Planner::new(&fork()?)?, Params::default());
    for method in [Method::TreeBound, Method::Exchange] {
        assert_eq!(planner.search_by(130.0, method, &params)?.finish().objective, Some(260.0));
    }
    let mut search: FrontierSearch = planner.frontier_search(Algorithm::Auto, &params)?;
    while !search.run_for(0.01) {}
    let Frontier { points, complete } = search.frontier();
    assert_eq!((points.len(), complete, points[0].status), (2, true, Status::Optimal));
    Ok(())
}

#[test]
#[allow(clippy::unneeded_field_pattern)]
fn the_new_steps_keep_their_names() -> Result<()> {
    assert_eq!(serde_json::to_string(&[Phase::TreeBound, Phase::Exchange]).unwrap(), r#"["tree-bound","exchange"]"#);
    let params = Params { warm_start: false, ..Params::default() };
    let mut steps = optnet::steps(&optnet::grid(2)?, 1000.0, Algorithm::BranchAndCut, &params)?;
    assert!(steps.any(|step| matches!(step, Step::Rounded { node: _, links: _, .. })));
    Ok(())
}

#[test]
fn a_plan_has_an_order() -> Result<()> {
    let order = optnet::build_order(&fork()?, &[0, 1, 2, 3], &Params::default())?;
    assert_eq!(order, Planner::new(&fork()?)?.build_order(&[0, 1, 2, 3], &Params::default())?);
    let BuildOrder { stages, optimal, .. } = order;
    let Stage { links, cost, objective, .. } = &stages[1];
    assert_eq!((optimal, links.as_slice(), *cost, *objective), (true, &[3][..], 210.0, 240.0));
    Ok(())
}

#[test]
fn junctions_and_lengths_are_derived() -> Result<()> {
    let mut towns = Network { nodes: fork()?.nodes[..3].to_vec(), ..Network::default() };
    let proposed = optnet::propose_with_junctions(&towns, Candidates::Manual)?;
    assert_eq!((proposed.nodes[3].id.as_str(), proposed.is_junction(3), proposed.links.len()), ("a+b+c", true, 3));

    // A proposal that was turned down keeps its index, and is not proposed again.
    let mut declined = optnet::propose(&towns, Candidates::All)?;
    declined.links[0].status = Some(LinkStatus::Excluded);
    assert_eq!(optnet::propose(&declined, Candidates::All)?, declined);

    towns.links = vec![Link { length: Some(160.0), ..Link::between("a", "b") }, Link::between("a", "c")];
    let estimated = optnet::estimate_lengths(&towns, &[1])?.links.remove(1);
    assert_eq!(estimated.length.map(f64::round), Some(144.0));
    assert_eq!(estimated.extra["derived"]["length"].as_f64(), estimated.length);
    towns.nodes[2].weight = Some(0.0);
    assert!(optnet::with_junctions(&towns)?.is_junction(2));
    Ok(())
}

#[test]
fn a_reading_has_fields_and_doubts() -> Result<()> {
    let options = ReadOptions::default();
    let asked: FieldColumns = [(Field::UnbuiltLength, "today".to_owned())].into();
    let roads = file("roads.csv", "from,to,today,minutes\nA,B,50,20");
    let FullReading { reading, fields, doubts, is_export, .. } = optnet::read_in_full(&[roads], &options, &asked)?;
    assert_eq!((reading.network.unbuilt_length(0), fields, doubts.len(), is_export), (Some(50.0), asked, 0, false));
    assert_eq!(serde_json::to_string(&[Field::Junction, Field::Via]).unwrap(), r#"["junction","via"]"#);

    let files = [file("links.csv", "from,to,km\nA,B,1\nB,C,2"), file("grid.csv", ",A,B,C\nA,0,5,1\nB,9,0,2\nC,4,7,0")];
    let Doubt { table, message, other, .. } =
        optnet::read_in_full(&files, &options, &FieldColumns::new())?.doubts.remove(0);
    assert_eq!((table.as_str(), message.starts_with("Unsure")), ("grid.csv", true));
    assert!(matches!(other, Some(TableOptions { kind: Some(TableKind::Links), .. })));

    let archive = File { name: "fork.zip".into(), bytes: optnet::zip(&optnet::write(&fork()?, Format::Csv, None)?)? };
    let back = optnet::read_in_full(&[archive], &options, &FieldColumns::new())?;
    assert!(back.is_export && back.reading.network.is_junction(3));
    Ok(())
}
