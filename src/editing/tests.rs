use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::json;

use super::edit::Edit;
use super::opening::open;
use super::{amend, edit, fresh_id};
use crate::document::{AppraisalInputs, Candidates, Document, Key, Kind, LinkId, Origin};
use crate::network::{LinkStatus, Network};
use crate::problem::{Definition, DemandTable};

/// A few towns with fields of the user's own, some of which version 2 has names for.
pub fn sample(random: &mut Pcg32) -> Document {
    let version = random.random_range(1..=2);
    let nodes: Vec<_> = (0..random.random_range(3..9))
        .map(|id| json!({"id": id, "x": random.random_range(0..900), "y": random.random_range(0..900), "note": [id]}))
        .collect();
    let links = json!([
        {"source": 0, "target": 1, "via": [[5, 5], [400, 10]], "road": "A1"},
        {"source": 2, "target": 1, "length": 70, "unbuiltLength": 95, "status": "required"},
    ]);
    let demand = json!([{"source": 0, "target": 2, "trips": 4, "mode": "bus"}, {"source": 1, "target": 0, "trips": 2}]);
    let demand = if random.random_bool(0.5) { demand } else { json!([]) };
    let json = json!({"version": version, "nodes": nodes, "links": links, "demand": demand, "owner": "me"});
    let mut document = Document::new(&Network::from_json(&json.to_string()).unwrap()).unwrap();
    open(&mut document, None).unwrap();
    document
}

/// Some are refused.
pub fn random_edit(document: &Document, random: &mut Pcg32) -> Edit {
    let ids: Vec<String> = document.nodes().values().map(|node| node.id.clone()).collect();
    let [node, other] = [(); 2].map(|()| ids.choose(random).cloned().unwrap_or_default());
    let link = document.links().ids().map(Key::slot).collect::<Vec<_>>().choose(random).copied().unwrap_or_default();
    let row = document.rows().ids().map(Key::slot).collect::<Vec<_>>().choose(random).copied().unwrap_or_default();
    let at = [(); 2].map(|()| f64::from(random.random_range(0..900)));
    let value = *[None, Some(-1.0), Some(0.0), Some(1.5), Some(3.0), Some(250.0)].choose(random).unwrap();
    let statuses = [LinkStatus::Candidate, LinkStatus::Required, LinkStatus::Existing, LinkStatus::Excluded];
    let (status, is_on) = (*statuses.choose(random).unwrap(), random.random_bool(0.6));
    match random.random_range(0..47) {
        0 => Edit::Rename(node),
        1 => Edit::SetLengthUnit([node.as_str(), "mi", "km"].choose(random).unwrap().to_string()),
        2 => Edit::SetUnbuiltFactor(value),
        3 => Edit::SetDecay(value.unwrap_or_default()),
        4 => Edit::SetCandidates(*[Candidates::All, Candidates::Manual].choose(random).unwrap()),
        5 => Edit::SetCandidates(Candidates::Nearby),
        6 => Edit::SetProposesJunctions(is_on),
        7 => Edit::Rescale(1.5),
        8 => Edit::JoinParts,
        9 => Edit::KeepLargestPart,
        10..=12 => Edit::AddTown { id: fresh_id(document), at },
        13 => Edit::RenameNode { node, name: other },
        14 => Edit::SetWeight { node, weight: value },
        15 => Edit::SetJunction { node, is_junction: is_on },
        16 => Edit::MoveNodes(vec![(node, at)]),
        17 => Edit::EraseNodes(vec![node]),
        18 => Edit::DrawLink { ends: [node, other], status: is_on.then_some(status) },
        19 => Edit::SetLength { link, length: value },
        20 => Edit::SetCost { link, cost: value },
        21 => Edit::SetUnbuiltLength { link, length: value },
        22 => Edit::SetStatus { link, status },
        23 => Edit::MarkExisting(vec![link]),
        24 => Edit::EraseLink(link),
        25 => Edit::StartDemand,
        26 => Edit::DropDemand,
        27 => Edit::AddRow([node, other]),
        28 => Edit::SetTrips { row, trips: value.unwrap_or_default() },
        29 => Edit::EraseRow(row),
        30 => Edit::GiveSpeeds,
        31 | 32 => Edit::SetKind {
            name: node,
            kind: Kind { speed: value, cost_rate: value, status: is_on.then_some(status), ..Kind::default() },
        },
        33 => Edit::RenameKind { from: node, to: other },
        34 => Edit::RemoveKind(node),
        35 => Edit::SetLinkKind { link, kind: node },
        36 if is_on => Edit::SetTime { link, time: value },
        36 => Edit::SetUnbuiltTime { link, time: value },
        37 => Edit::SetAttraction { node, attraction: value },
        38 => Edit::AddParallel(link),
        39 => Edit::ScaleCosts(1000.0),
        40 | 41 => Edit::SavePlan { name: node, links: vec![link], budget: value },
        42 => Edit::ChangePlan { name: node, links: vec![link], are_built: is_on },
        43 => Edit::RenamePlan { from: node, to: other },
        44 => Edit::RemovePlan(node),
        45 => Edit::SetAppraisal(AppraisalInputs { years: value, discount_rate: value, ..AppraisalInputs::default() }),
        _ => Edit::RenameLink { link, name: node },
    }
}

fn contents(document: &Document) -> (Network, String) {
    (document.to_network(), format!("{:?}", document.about().rules))
}

fn problem_of(document: &Document) -> String {
    format!("{:?} {:?}", Definition::of(document), DemandTable::of(document))
}

#[test]
fn random_edits_are_all_undone_and_redone_and_leave_a_valid_document() {
    let (mut made, mut refused) = (0, 0);
    for seed in 0..150 {
        let random = &mut Pcg32::seed_from_u64(seed);
        let mut document = sample(random);
        let mut past = Vec::new();
        for _ in 0..40 {
            let (before, change) = (contents(&document), random_edit(&document, random));
            if let Ok(undo) = edit(&mut document, vec![change.clone()], None) {
                Document::new(&document.to_network()).unwrap_or_else(|error| panic!("{seed}, {change:?}: {error}"));
                past.push((before, undo));
                made += 1;
            } else {
                assert_eq!(contents(&document), before, "{seed}, {change:?}");
                refused += 1;
            }
        }
        let (last, mut future) = (contents(&document), Vec::new());
        for (before, undo) in past.into_iter().rev() {
            future.push(document.apply(undo));
            assert_eq!(contents(&document), before, "{seed}");
        }
        future.into_iter().rev().for_each(|redo| _ = document.apply(redo));
        assert_eq!(contents(&document), last, "{seed}");
    }
    assert!(made > 4_000 && refused > 200, "{made} made, {refused} refused");
}

#[test]
fn the_problem_never_changes_without_its_revision_and_names_leave_that_alone() {
    for seed in 0..150 {
        let random = &mut Pcg32::seed_from_u64(seed);
        let mut document = sample(random);
        for _ in 0..40 {
            let change = random_edit(&document, random);
            let (problem, revisions) = (problem_of(&document), document.revisions());
            _ = edit(&mut document, vec![change.clone()], None);
            let is_same = document.revisions().problem == revisions.problem;
            assert!(!is_same || problem_of(&document) == problem, "{seed}, {change:?}");
            if matches!(
                change,
                Edit::Rename(_)
                    | Edit::RenameNode { .. }
                    | Edit::RenameLink { .. }
                    | Edit::SavePlan { .. }
                    | Edit::ChangePlan { .. }
                    | Edit::SetAppraisal(_)
            ) {
                assert!(is_same && document.revisions().geometry == revisions.geometry, "{seed}, {change:?}");
            }
        }
    }
}

#[test]
fn a_drag_gives_what_its_last_step_alone_would() {
    for seed in 0..50 {
        let random = &mut Pcg32::seed_from_u64(seed);
        let mut dragged = sample(random);
        let rules = vec![Edit::SetCandidates(Candidates::Nearby), Edit::SetProposesJunctions(true)];
        edit(&mut dragged, rules, None).unwrap();
        let (mut moved, mut undo) = (dragged.clone(), edit(&mut dragged, Vec::new(), None).unwrap());
        let to = |at: [f64; 2]| vec![Edit::MoveNodes(vec![("0".to_owned(), at)])];
        for at in [[900.0, 0.0], [f64::MAX, 0.0], [0.0, 900.0], [450.0, 450.0]] {
            assert_eq!(amend(&mut dragged, &mut undo, to(at), None).is_ok(), at[0] < f64::MAX);
        }
        edit(&mut moved, to([450.0, 450.0]), None).unwrap();
        let items = |document: &Document| {
            let Network { nodes, links, .. } = document.to_network();
            let mut items: Vec<String> = links.iter().map(|link| format!("{link:?}")).collect();
            items.extend(nodes.iter().map(|node| format!("{node:?}")));
            items.sort_unstable();
            items
        };
        assert_eq!(items(&dragged), items(&moved), "{seed}");
    }
}

#[test]
fn an_erased_link_carries_no_trips_and_is_not_proposed_again() {
    let nodes = json!([{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 4, "y": 0}, {"id": "c", "x": 4, "y": 3}]);
    let network = Network::from_json(&json!({"nodes": nodes, "links": []}).to_string()).unwrap();
    let mut document = Document::new(&network).unwrap();
    edit(&mut document, vec![Edit::SetCandidates(Candidates::Nearby)], None).unwrap();
    let link = document.find_link(["a", "c"].map(|id| document.find_node(id).unwrap())).unwrap().slot();
    let moved = Edit::MoveNodes(vec![("c".to_owned(), [4.0, 6.0])]);
    edit(&mut document, vec![Edit::SetUnbuiltLength { link, length: Some(1.0) }, Edit::EraseLink(link), moved], None)
        .unwrap();
    let stored = crate::propose(&document.to_network(), Candidates::Nearby).unwrap();
    assert_eq!(crate::evaluate(&stored, &[0, 1]).unwrap().objective, Some(4.0 + 6.0 + 10.0));
    assert_eq!(stored.links.len(), 2);
}

/// The corners of a rectangle of 400 by 300, with all six links proposed.
fn four_towns() -> Document {
    let corners = [("A", 0, 0), ("B", 400, 0), ("C", 400, 300), ("D", 0, 300)];
    let nodes = corners.map(|(id, x, y)| json!({"id": id, "x": x, "y": y}));
    let network = Network::from_json(&json!({"nodes": nodes, "links": []}).to_string()).unwrap();
    let mut document = Document::new(&network).unwrap();
    edit(&mut document, vec![Edit::SetCandidates(Candidates::All)], None).unwrap();
    document
}

#[test]
fn once_most_lengths_are_typed_the_others_are_in_their_unit() {
    let mut document = four_towns();
    let links: Vec<_> = document.links().ids().collect();
    let lines: Vec<f64> = links.iter().map(|&link| document.length(link)).collect();
    for typed in 0..5 {
        let minutes = Edit::SetLength { link: links[typed].slot(), length: Some(lines[typed] / 20.0) };
        edit(&mut document, vec![minutes], None).unwrap();
        let expected = if typed < 3 { lines[5] } else { lines[5] / 20.0 };
        assert!((document.length(links[5]) - expected).abs() < 1e-9, "after {typed}");
    }
}

#[test]
fn a_refusal_names_things_as_people_see_them() {
    let rename = Edit::RenameNode { node: "B".to_owned(), name: "Bern".to_owned() };
    for (refused, place) in [
        (Edit::SetLength { link: 0, length: Some(1e99) }, "The length of \"A–Bern\""),
        (Edit::SetUnbuiltLength { link: 0, length: Some(-1.0) }, "The unbuilt length of \"A–Bern\""),
        (Edit::SetWeight { node: "B".to_owned(), weight: Some(1e99) }, "The population of \"Bern\""),
        (Edit::MoveNodes(vec![("B".to_owned(), [1e99, 0.0])]), "The x of \"Bern\""),
        (Edit::SetDecay(9.0), "The power of distance"),
    ] {
        assert_eq!(edit(&mut four_towns(), vec![rename.clone(), refused], None).unwrap_err().place, place);
    }
}

#[test]
fn a_name_is_trimmed_and_one_of_spaces_is_none() {
    for (typed, expected) in [(" Bern\t", "Bern"), ("   ", "A"), ("\u{a0}\u{200b}", "A")] {
        let mut document = four_towns();
        let edits = vec![Edit::RenameNode { node: "A".to_owned(), name: typed.to_owned() }, Edit::Rename(typed.into())];
        edit(&mut document, edits, None).unwrap();
        assert_eq!(document.nodes().values().next().unwrap().name(), expected);
        assert_eq!(document.about().name.as_deref().unwrap_or("A"), expected);
    }
}

fn today(document: &Document) -> f64 {
    crate::Planner::new(&document.to_network()).unwrap().status_quo().unwrap()
}

#[test]
fn never_keeps_todays_road_whatever_becomes_of_it() {
    let never = Edit::SetStatus { link: 0, status: LinkStatus::Excluded };
    let later = [
        Edit::SetUnbuiltFactor(Some(3.0)),
        Edit::MoveNodes(vec![("A".to_owned(), [-50.0, 20.0])]),
        Edit::SetUnbuiltFactor(None),
        Edit::SetUnbuiltFactor(Some(2.0)),
        Edit::GiveSpeeds,
    ];
    let (mut plain, mut marked) = (four_towns(), four_towns());
    edit(&mut marked, vec![never], None).unwrap();
    for change in later {
        let has_roads = !matches!(change, Edit::SetUnbuiltFactor(None));
        marked = Document::new(&marked.to_network()).unwrap();
        for document in [&mut plain, &mut marked] {
            edit(document, vec![change.clone()], None).unwrap();
        }
        assert!(!has_roads || (today(&marked) / today(&plain) - 1.0).abs() < 1e-12, "{change:?}");
    }
    assert!(marked.links().values().all(|link| link.unbuilt_length.is_none()));
}

#[test]
fn speeds_come_in_one_step_and_units_convert() {
    let mut document = four_towns();
    let typed = Edit::SetLength { link: 0, length: Some(400.0) };
    edit(&mut document, vec![typed, Edit::SetUnbuiltFactor(Some(2.5)), Edit::GiveSpeeds], None).unwrap();
    let first = document.links().ids().next().unwrap();
    let facts =
        |document: &Document| [document.travel(first), document.unbuilt(first).unwrap().travel, document.cost(first)];
    assert_eq!(facts(&document), [120.0, 300.0, 10_000.0]);

    edit(&mut document, vec![Edit::SetLengthUnit("mi".into()), Edit::ScaleCosts(1e-3)], None).unwrap();
    assert!((document.length(first) - 248.548).abs() < 1e-3);
    assert_eq!(facts(&document).map(|value| (value * 1e9).round() / 1e9), [120.0, 300.0, 10.0]);
    edit(&mut document, vec![Edit::SetLengthUnit("km".into())], None).unwrap();
    assert!((document.length(first) - 400.0).abs() < 1e-10);
}

#[test]
fn speeds_keep_a_unit_that_was_typed_as_a_word() {
    let mut document = four_towns();
    let typed = [Edit::SetLengthUnit("Miles".into()), Edit::SetLength { link: 0, length: Some(100.0) }];
    edit(&mut document, typed.into_iter().chain([Edit::GiveSpeeds]).collect(), None).unwrap();
    let first = document.links().ids().next().unwrap();
    assert!((document.travel(first) - 160.9344 / 200.0 * 60.0).abs() < 1e-9);
}

#[test]
fn a_link_that_may_be_built_has_a_cost_in_money_even_if_its_kind_never_is() {
    let mut document = four_towns();
    let ferry = Kind { speed: Some(30.0), status: Some(LinkStatus::Excluded), ..Kind::default() };
    let edits = vec![
        Edit::SetLength { link: 0, length: Some(400.0) },
        Edit::GiveSpeeds,
        Edit::SetKind { name: "ferry".into(), kind: ferry },
        Edit::SetLinkKind { link: 0, kind: "ferry".into() },
        Edit::SetStatus { link: 0, status: LinkStatus::Required },
    ];
    edit(&mut document, edits, None).unwrap();
    assert_eq!(document.cost(document.links().ids().next().unwrap()), 10_000.0);
}

#[test]
fn a_new_link_among_timed_ones_goes_at_their_pace_and_a_first_rate_goes_to_every_kind() {
    let mut document = four_towns();
    let lines: Vec<_> = document.links().ids().map(|link| (link.slot(), document.length(link))).collect();
    let mut edits: Vec<_> = lines.into_iter().map(|(link, km)| Edit::SetTime { link, time: Some(km / 2.0) }).collect();
    edits.push(Edit::AddTown { id: "E".into(), at: [-300.0, 0.0] });
    edits.push(Edit::SetKind { name: "hill".into(), kind: Kind { cost_rate: Some(60.0), ..Kind::default() } });
    edit(&mut document, edits, None).unwrap();
    let new = document.find_link(["A", "E"].map(|id| document.find_node(id).unwrap())).unwrap();
    assert_eq!((document.time(new), document.cost(new)), (Some(150.0), 18_000.0));
}

#[test]
fn a_saved_plan_keeps_every_link_that_is_not_erased_and_counts_those_that_are() {
    let mut erased = 0;
    for seed in 0..200 {
        let random = &mut Pcg32::seed_from_u64(seed);
        let mut document = sample(random);
        let proposing = vec![Edit::SetCandidates(Candidates::Nearby), Edit::SetProposesJunctions(true)];
        edit(&mut document, proposing, None).unwrap();
        let is_new = |&link: &LinkId| document.status(link) != LinkStatus::Existing;
        let saved: Vec<LinkId> = document.links().ids().filter(is_new).step_by(2).collect();
        let links = saved.iter().copied().map(Key::slot).collect();
        edit(&mut document, vec![Edit::SavePlan { name: "Mine".into(), links, budget: None }], None).unwrap();
        let members = |document: &Document| -> Vec<LinkId> {
            document.links().iter().filter(|(_, link)| link.plans.contains(&"Mine".into())).map(|(id, _)| id).collect()
        };
        for _ in 0..30 {
            let (before, change) = (members(&document), random_edit(&document, random));
            _ = edit(&mut document, vec![change.clone()], None);
            let may_erase = matches!(change, Edit::EraseLink(_) | Edit::EraseNodes(_) | Edit::KeepLargestPart);
            assert!(may_erase || members(&document) == before, "{seed}, {change:?}");
        }
        let count = document.about().plans[0].erased_links.unwrap_or_default() as usize;
        assert_eq!(members(&document).len() + count, saved.len(), "{seed}");
        erased += count;
        let reopened = Document::new(&document.to_network()).unwrap();
        let origins = |document: &Document| -> Vec<bool> {
            members(document).iter().map(|&link| document.links()[link].origin == Origin::Proposed).collect()
        };
        assert_eq!((origins(&reopened), &reopened.about().plans), (origins(&document), &document.about().plans));
    }
    assert!(erased > 100);
}

#[test]
fn another_multiple_of_money_leaves_the_ratio_as_it_was() {
    let mut document = sample(&mut Pcg32::seed_from_u64(1));
    let (one, ten) = (Some(1.0), Some(10.0));
    let inputs = AppraisalInputs {
        trips_per_year: ten,
        value_of_time: ten,
        years: one,
        discount_rate: one,
        ..Default::default()
    };
    let edits = vec![Edit::SetUnbuiltFactor(ten), Edit::JoinParts, Edit::GiveSpeeds, Edit::SetAppraisal(inputs)];
    edit(&mut document, edits, None).unwrap();
    let ratio = |document: &Document| crate::appraise(&document.to_network(), &[0]).unwrap().ratio.unwrap();
    let before = ratio(&document);
    edit(&mut document, vec![Edit::ScaleCosts(1000.0)], None).unwrap();
    assert!(before > 0.0 && (ratio(&document) / before - 1.0).abs() < 1e-9);
}
