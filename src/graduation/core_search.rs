//! The knapsack's hard part: which of the few items round the first that does not fit to take.

/// The search stops after this many steps, with the best that it has.
const MAX_STEPS: u32 = 1_000;

#[derive(Clone, Copy)]
pub struct Item {
    pub price: f64,
    /// Its value for each unit of price.
    pub rate: f64,
}

/// For up to 64 items by descending rate: the most valuable that fit `room`, as bits.
pub fn best_subset(items: &[Item], room: f64) -> u64 {
    let mut search = Search { items, best: 0, best_value: 0.0, steps: 0 };
    search.branch(0, room, 0, 0.0);
    search.best
}

/// Depth first, so that its first answer is the greedy one.
struct Search<'a> {
    items: &'a [Item],
    best: u64,
    best_value: f64,
    steps: u32,
}

impl Search<'_> {
    fn branch(&mut self, next: usize, room: f64, taken: u64, value: f64) {
        if value > self.best_value {
            (self.best, self.best_value) = (taken, value);
        }
        let Some(&Item { price, rate }) = self.items.get(next) else { return };
        self.steps += 1;
        if self.steps > MAX_STEPS || value + room * rate <= self.best_value {
            return;
        }
        if price <= room {
            self.branch(next + 1, room - price, taken | 1 << next, value + price * rate);
        }
        self.branch(next + 1, room, taken, value);
    }
}

#[test]
fn it_equals_enumeration() {
    use rand::{RngExt, SeedableRng};
    let mut random = rand_pcg::Pcg32::seed_from_u64(1);
    for _ in 0..200 {
        let item = |at: u8| Item { price: f64::from(random.random_range(1..20)), rate: f64::from(20 - at) };
        let (items, room) = ((0..8).map(item).collect::<Vec<_>>(), f64::from(random.random_range(0..80)));
        let sum = |set: u64, of: fn(&Item) -> f64| -> f64 {
            (0..8).filter(|at| set >> at & 1 == 1).map(|at| of(&items[at])).sum()
        };
        let value =
            |set: u64| (sum(set, |item| item.price) <= room).then(|| sum(set, |item| item.price * item.rate) as u32);
        assert_eq!(value(best_subset(&items, room)), (0..256).filter_map(value).max());
    }
}
