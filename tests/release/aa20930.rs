//! A program against the whole API of release 0.1 (commit aa20930). It must never need a change.
//!
//! Structs are built and taken apart in full, and enums matched in full, so that a new field or variant
//! fails to compile. Only `Step` and its parts may grow.

use std::collections::BTreeMap;

use optnet::{
    Algorithm, AlgorithmInfo, AlgorithmKind, BudgetKind, BudgetRange, Candidates, ColumnNames, Coordinates, Demand,
    Error, Evaluation, Extra, File, Format, Frontier, KnapsackItem, Link, LinkState, LinkStatus, Network, Node, Params,
    Phase, Planner, PruneReason, ReadOptions, Reading, Result, Role, Route, Search, Solution, Stats, Status, Step,
    Survey, TableKind, TableOptions, TableSummary, TreeNode, Units,
};

/// Lists an enum's variants, and fails to compile if there is another.
macro_rules! all {
    ($kind:ident: $($variant:ident),+) => {
        [$($kind::$variant),+].map(|value| match value { $($kind::$variant)|+ => value })
    };
}

fn triangle() -> Network {
    let last = Node {
        id: "c".into(),
        x: Some(60.0),
        y: Some(0.0),
        label: Some("Cé".into()),
        weight: None,
        extra: Extra::new(),
    };
    let base = Link {
        source: "a".into(),
        target: "c".into(),
        length: None,
        cost: None,
        status: None,
        auto: None,
        extra: Extra::new(),
    };
    Network {
        version: Some(1),
        name: Some("Triangle".into()),
        coordinates: Some(Coordinates::Plane),
        units: Some(Units { length: Some("km".into()), cost: None, extra: Extra::new() }),
        nodes: vec![Node::at("a", 0.0, 0.0), Node::at("b", 30.0, 40.0), last],
        links: vec![Link::between("a", "b"), Link::between("b", "c"), base],
        demand: Vec::new(),
        extra: Extra::new(),
    }
}

fn params() -> Params {
    Params {
        time_limit: 60.0,
        budget_kind: BudgetKind::Cost,
        seed: 0,
        iterations: None,
        step: None,
        window: 5,
        exchange: false,
        refresh: 1.0,
        warm_start: true,
    }
}

#[test]
fn every_algorithm_solves() -> Result<()> {
    let known = all!(Algorithm: Auto, Hoang, DropFirst, AddFirst, ConnectedDrop, ConnectedAdd, Staged, Window, Backward,
        Forward, LocalSearch, BranchAndCut);
    assert_eq!(optnet::algorithms().len(), known.len());
    for (info, algorithm) in optnet::algorithms().into_iter().zip(known) {
        let AlgorithmInfo { name, number, kind, summary, parameters } = info;
        assert_eq!((name, name.name().parse()), (algorithm, Ok(algorithm)));
        assert!(number.is_none_or(|number| number.to_string().parse() == Ok(algorithm)));
        assert!(all!(AlgorithmKind: Exact, Heuristic).contains(&kind) && !summary.is_empty() && !parameters.is_empty());

        let Solution { status, links, objective, cost, lower_bound, gap, reason, stats } =
            optnet::solve(&triangle(), 120.0, algorithm, &params())?;
        let Stats { seconds, nodes, evaluations } = stats;
        assert!(all!(Status: Optimal, Feasible, Infeasible)[..2].contains(&status));
        assert_eq!((links, objective, cost, reason), (vec![0, 1], Some(200.0), Some(100.0), None));
        assert!(lower_bound <= objective && gap >= Some(0.0) && seconds >= 0.0 && nodes + evaluations > 0);
    }
    assert_eq!((Params::from_json("{}")?, Params::default()), (params(), params()));
    Ok(())
}

#[test]
fn networks_are_scored() -> Result<()> {
    let mut network = triangle();
    let Frontier { points, complete } = optnet::frontier(&network, Algorithm::Auto, &params())?;
    assert_eq!((points.len(), complete), (2, true));
    let ranges = all!(BudgetKind: Cost, Links).map(|kind| optnet::budget_range(&network, kind).unwrap());
    assert_eq!(ranges, [BudgetRange { min: Some(100.0), max: 160.0 }, BudgetRange { min: Some(2.0), max: 3.0 }]);
    let costs = all!(LinkStatus: Candidate, Required, Existing, Excluded).map(|status| {
        network.links[2].status = Some(status);
        optnet::budget_range(&network, BudgetKind::Cost).unwrap().min
    });
    assert_eq!(costs, [100.0, 110.0, 50.0, 100.0].map(Some));

    network.demand.push(Demand { source: "a".into(), target: "c".into(), trips: 2.0, extra: Extra::new() });
    let expected = Evaluation { objective: Some(200.0), cost: 100.0, connected: true, flows: vec![2.0, 2.0, 0.0] };
    assert_eq!(optnet::evaluate(&network, &[0, 1])?, expected);
    let Error { place, cause } = optnet::evaluate(&network, &[9]).unwrap_err();
    let boxed: Box<dyn std::error::Error + Send + Sync> = Box::new(Error { place, cause });
    assert!(boxed.to_string().starts_with("links[0]: "));
    Ok(())
}

#[test]
fn a_planner_keeps_its_findings() -> Result<()> {
    let planner = Planner::new(&triangle())?;
    planner.suggest(&[0, 1])?;
    let mut search: Search = planner.search(120.0, Algorithm::Auto, &params())?;
    while !search.run_for(0.01) {}
    assert_eq!(search.solution(), search.finish());
    assert_eq!(planner.solve(120.0, Algorithm::Auto, &params())?.status, Status::Optimal);
    assert_eq!(planner.frontier(Algorithm::Auto, &params())?.points.len(), 2);
    assert_eq!((planner.evaluate(&[0])?.connected, planner.budget_range(BudgetKind::Cost).max), (false, 160.0));
    assert_eq!(planner.route(&[0, 1], 0, 2)?, Some(Route { links: vec![0, 1], length: 100.0 }));
    let lengths = vec![50.0, 50.0, 60.0];
    assert_eq!(
        planner.survey(),
        Survey { costs: lengths.clone(), lengths, total_weight: 3.0, parts: vec![vec![0, 1, 2]] }
    );
    Ok(())
}

/// Names every released kind and field. `None` for a kind that came later.
#[allow(unreachable_patterns, clippy::unneeded_field_pattern)]
#[rustfmt::skip]
fn kind_of(step: &Step) -> Option<&'static str> {
    use {Phase as P, PruneReason as R};
    Some(match step {
        Step::Phase { phase: P::Backward | P::Repair | P::Forward | P::Tree | P::SpanningTree | P::LocalSearch | P::BranchAndCut | P::Tidy, built: _, free: _, node: _, .. } => "phase",
        Step::Bound { node: TreeNode { id: _, parent: _, depth: _, .. }, value: _, base: _, lost: _, shed: _, excess: _, refreshed: _, items, split: _, .. }
            if items.iter().all(|KnapsackItem { link: _, loss: _, cost: _, shed, .. }| *shed <= 1.0) => "bound",
        Step::Branch { node: _, link: _, state: LinkState::In | LinkState::Out, .. } => "branch",
        Step::Connect { node: _, link: _, .. } => "connect",
        Step::Backtrack { node: _, link: _, state: _, .. } => "backtrack",
        Step::Prune { node: _, reason: R::Bound | R::Budget | R::Disconnected | R::Isolated | R::Relaxation, value: _, limit: _, .. } => "prune",
        Step::Evaluate { node: _, links: _, objective: _, cost: _, .. } => "evaluate",
        Step::Incumbent { links: _, objective: _, cost: _, .. } => "incumbent",
        Step::Drop { link: _, objective: _, cost: _, .. } => "drop",
        Step::Add { link: _, objective: _, cost: _, .. } => "add",
        Step::Swap { dropped: _, added: _, objective: _, cost: _, .. } => "swap",
        Step::Stage { number: _, budget: _, links: _, .. } => "stage",
        Step::Window { drops: _, out: _, free: _, built: _, .. } => "window",
        Step::Round { number: _, accepted: _, temperature: _, links: _, objective: _, cost: _, .. } => "round",
        Step::Relax { node: _, value: _, shares: _, .. } => "relax",
        Step::Cut { node: _, distance: _, connectivity: _, .. } => "cut",
        Step::Fix { node: _, built: _, out: _, .. } => "fix",
        Step::Done { solution: _, .. } => "done",
        _ => return None,
    })
}

#[test]
fn a_search_is_an_iterator_of_steps() -> Result<()> {
    let steps: Vec<Step> = optnet::steps(&optnet::grid(1)?, 450.0, Algorithm::DropFirst, &params())?.collect();
    let kinds: Vec<_> = steps.iter().filter_map(kind_of).collect();
    assert!(kinds.contains(&"bound") && kinds.last() == Some(&"done"));
    assert_eq!(serde_json::to_value(steps.last()).unwrap()["kind"], "done");
    Ok(())
}

#[test]
fn networks_are_made_and_mended() -> Result<()> {
    let bare = Network { links: Vec::new(), ..triangle() };
    let counts = all!(Candidates: Nearby, All, Manual).map(|kind| optnet::propose(&bare, kind).unwrap().links.len());
    assert_eq!(counts, [3, 3, 0]);
    assert_eq!((optnet::join_parts(&bare)?.links.len(), optnet::largest_part(&bare)?.nodes.len()), (2, 1));
    assert_eq!(optnet::layout(&triangle())?, triangle());
    assert_eq!(optnet::random_network(4, Candidates::All, Some(1))?.links.len(), 6);
    assert_eq!((bare.nodes[2].name(), bare.nodes[2].position()), ("Cé", Some([60.0, 0.0])));
    assert_eq!(all!(Coordinates: Plane, Lonlat).map(|kind| kind.distance([0.0; 2], [1.0, 0.0]).round()), [1.0, 111.0]);
    let (version, limits): (u32, [usize; 3]) =
        (optnet::FORMAT_VERSION, [optnet::MAX_NODES, optnet::MAX_LINKS, optnet::MAX_BYTES]);
    assert!(version >= 1 && limits.iter().zip([2_000, 100_000, 50 << 20]).all(|(&now, then)| now >= then));
    Ok(())
}

#[test]
fn files_are_written_and_read() -> Result<()> {
    for format in all!(Format: Json, Csv, Geojson, Graphml) {
        let files = optnet::write(&triangle(), format, Some(&[0, 1]))?;
        let back = optnet::read(&files, &ReadOptions::default())?.network;
        assert_eq!(optnet::evaluate(&back, &[0, 1])?.objective, Some(200.0));
    }
    assert_eq!(optnet::unpack(&optnet::pack(&triangle()))?, Network::from_json(&triangle().to_json())?);
    assert_eq!(optnet::write_table(&[vec!["a".into(), 1.into()]]), "\u{feff}a,1\r\n");

    let roles = all!(Role: Source, Target, Length, Cost, Status, Auto, Trips, Id, Label, X, Y, Weight);
    let table = TableOptions { kind: Some(all!(TableKind: Nodes, Links, Demand)[1]), columns: ColumnNames::default() };
    let options = ReadOptions {
        columns: ColumnNames(BTreeMap::from([(roles[2], "min".into())])),
        tables: BTreeMap::from([("a.csv".into(), table)]),
        coordinates: None,
        decimal: Some(','),
        encoding: Some("utf-8".into()),
    };
    let file = File { name: "a.csv".into(), bytes: b"from;to;km;min\na;b;1;2,5".to_vec() };
    let Reading { network, warnings, tables } = optnet::read(&[file], &options)?;
    let TableSummary { name, kind, rows, columns, roles } = &tables[0];
    assert_eq!((network.links[0].length, warnings.is_empty()), (Some(2.5), false));
    assert_eq!(
        (&**name, *kind, *rows, columns.len(), &*roles.0[&Role::Length]),
        ("a.csv", TableKind::Links, 1, 4, "min")
    );
    Ok(())
}
