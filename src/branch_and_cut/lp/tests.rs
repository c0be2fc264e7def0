//! Checks the master LP against `microlp` while cuts are added, links fixed and rows purged.

use microlp::{ComparisonOp, OptimizationDirection, Problem};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::*;

const LINKS: usize = 8;
const WEIGHTS: [f64; 3] = [1.0, 0.25, 3.0];

fn oracle(lp: &Lp) -> Option<f64> {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let bounds = |link: usize| (f64::from(u8::from(lp.built[link])), f64::from(u8::from(lp.open[link])));
    let y: Vec<_> = (0..LINKS).map(|link| problem.add_var(0.0, bounds(link))).collect();
    let thetas = WEIGHTS.map(|weight| problem.add_var(weight, (-1e3, f64::INFINITY)));
    for cut in lp.cuts() {
        let terms = cut.terms.iter().map(|&(link, coefficient)| (y[link], coefficient));
        problem.add_constraint(
            terms.chain(cut.group.map(|group| (thetas[group], 1.0))).collect::<Vec<_>>(),
            ComparisonOp::Ge,
            cut.least,
        );
    }
    problem.solve().ok().map(|outcome| outcome.into_solution().unwrap().objective())
}

fn random_cut(random: &mut Pcg32) -> Rc<Cut> {
    let terms =
        (0..LINKS).map(|link| (link, f64::from(random.random_range(-3..4)))).filter(|term| term.1 > 0.0).collect();
    let group = Some(random.random_range(0..=WEIGHTS.len())).filter(|&group| group < WEIGHTS.len());
    Rc::new(Cut { group, terms, least: f64::from(random.random_range(1..if group.is_some() { 9 } else { 3 })) })
}

#[test]
fn optima_certificates_and_infeasibility_agree_with_microlp() {
    let mut infeasible = 0;
    for seed in 0..400 {
        let mut random = Pcg32::seed_from_u64(seed);
        let mut lp = Lp::new(
            LinkSet::with_capacity(LINKS),
            (0..LINKS).collect(),
            WEIGHTS.into(),
            &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0],
            15.0,
        );
        for link in 0..LINKS {
            lp.add((0..4).map(|_| random_cut(&mut random)));
            match (lp.solve(f64::INFINITY, 1_000), oracle(&lp)) {
                (Outcome::Optimal, Some(optimum)) => {
                    assert!((lp.objective() - optimum).abs() < 1e-7 && (lp.certificate().bound - optimum).abs() < 1e-7);
                }
                (Outcome::Infeasible(row), None) => {
                    assert!(lp.proves_infeasible(row));
                    infeasible += 1;
                    break;
                }
                disagreement => panic!("seed {seed}: {disagreement:?}"),
            }
            match random.random_range(0..5) {
                4 => lp.set_limit(f64::from(random.random_range(10..25))),
                0 => lp.purge(0),
                1 => lp.rebuild(),
                choice => lp.fix(link, choice == 2),
            }
        }
    }
    assert!(infeasible > 20);
}
