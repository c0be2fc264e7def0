use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{Changes, Checkpoint, FlatMap};
use crate::document::Document;
use crate::editing::edit;
use crate::editing::opening::put_settings;
use crate::editing::tests::{random_edit, sample};
use crate::network::geometry::bounds;
use crate::network::{Extra, Network};

fn written(document: &Document) -> Network {
    let mut network = document.writer(Some(document.lowest_version())).network();
    put_settings(&mut network, document, Extra::new());
    network
}

#[test]
fn a_checkpoint_and_its_changes_give_the_document_after_any_edits_and_undos() {
    for seed in 0..200 {
        let random = &mut Pcg32::seed_from_u64(seed);
        let (mut document, mut past) = (sample(random), Vec::new());
        let mut step = |document: &mut Document| match past.pop_if(|_| random.random_bool(0.35)) {
            Some(undo) => _ = document.apply(undo),
            None => past.extend(edit(document, vec![random_edit(document, random)], None)),
        };
        (0..seed % 12).for_each(|_| step(&mut document));
        let (snapshot, checkpoint) = (written(&document), Checkpoint::of(&document));
        for _ in 0..15 {
            step(&mut document);
            let Some(changes) = checkpoint.changes(&document, 1_000) else {
                let now = written(&document);
                assert_ne!((&snapshot.version, &snapshot.units), (&now.version, &now.units), "{seed}");
                continue;
            };
            let stored: Changes = serde_json::from_str(&serde_json::to_string(&changes).unwrap()).unwrap();
            assert_eq!(stored.applied_to(snapshot.clone()).unwrap(), written(&document), "{seed}");
        }
    }
}

#[test]
fn changes_hold_only_what_was_edited_and_fit_no_other_network() {
    let mut document = Document::new(&crate::grid(20).unwrap()).unwrap();
    let checkpoint = Checkpoint::of(&document);
    let erase = serde_json::from_str(r#"[{"eraseNodes": ["441"]}]"#).unwrap();
    edit(&mut document, erase, None).unwrap();
    assert!(checkpoint.changes(&document, 2).is_none());
    let changes = checkpoint.changes(&document, 3).unwrap();
    assert!(serde_json::to_string(&changes).unwrap().len() < 300);
    assert_eq!(changes.applied_to(crate::grid(2).unwrap()).unwrap_err().place, "changes");
}

#[test]
fn the_index_finds_what_a_scan_does() {
    let random = &mut Pcg32::seed_from_u64(1);
    let network = crate::random_network(300, crate::Candidates::Nearby, Some(1)).unwrap();
    let map = FlatMap::of(&Document::new(&network).unwrap());
    for _ in 0..100 {
        let corners = bounds(&[(); 2].map(|()| [(); 2].map(|()| random.random_range(0.0..1000.0))));
        let meets = |points: &[[f64; 2]]| {
            let [low, high] = bounds(points);
            (0..2).all(|axis| low[axis] <= corners[1][axis] && high[axis] >= corners[0][axis])
        };
        let scan = |size: usize, points: &[[f64; 2]]| -> Vec<u32> {
            points.chunks(size).zip(0..).filter(|(points, _)| meets(points)).map(|(_, index)| index).collect()
        };
        assert_eq!((map.nodes_in(corners), map.links_in(corners)), (scan(1, &map.points), scan(2, &map.vertices)));
    }
}
