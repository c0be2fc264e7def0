//! Spends a budget on the choices with the highest rates: wholly, or by degrees.
//!
//! A choice's rate is what its traffic saves on it, for its price. Rates are counted into bins by their leading
//! bits, which are nearly their logarithms, so that no step sorts or takes powers of them all.

use super::core_search::{Item, best_subset};
use crate::graph::{LinkSet, TIE, descending};

const MANTISSA_BITS: u32 = 5;
const BINS_PER_DOUBLING: f64 = (1 << MANTISSA_BITS) as f64;
const BIN_COUNT: usize = 256 << MANTISSA_BITS;
/// Choices are sorted until their prices come to this many budgets, and then this many more, to fill what is left.
const SORTED_BUDGETS: f64 = 1.2;
const SORTED_SPARES: usize = 200;
/// This many choices on each side of the first that does not fit are tried in other combinations.
const CORE_REACH: usize = 12;

fn bin(rate: f32) -> usize {
    (rate.to_bits() >> (23 - MANTISSA_BITS)) as usize
}

pub struct Knapsack<'a> {
    prices: &'a [f64],
    /// What is left for the choices.
    budget: f64,
    /// A link's rate for each unit of flow: 0 if it is no choice or can never fit, and infinite if it is free.
    unit_rates: Vec<f32>,
    bins: Vec<u16>,
    bin_prices: Vec<f64>,
    bin_counts: Vec<u32>,
}

impl<'a> Knapsack<'a> {
    pub fn new(savings: &[f32], prices: &'a [f64], budget: f64) -> Self {
        let unit_rate = |(&saving, &price): (&f32, &f64)| match price {
            _ if saving == 0.0 || price > budget => 0.0,
            0.0 => f32::INFINITY,
            _ => (f64::from(saving) * (budget / price)).min(1e30) as f32,
        };
        let unit_rates = savings.iter().zip(prices).map(unit_rate).collect();
        Self { prices, budget, unit_rates, bins: Vec::new(), bin_prices: Vec::new(), bin_counts: Vec::new() }
    }

    fn rate(&self, link: usize, flow: f32) -> f32 {
        let unit_rate = self.unit_rates[link];
        if unit_rate.is_finite() { flow * unit_rate } else { unit_rate }
    }

    fn count_rates(&mut self, flows: &[f32]) {
        self.bin_prices.clear();
        self.bin_prices.resize(BIN_COUNT, 0.0);
        self.bin_counts.clear();
        self.bin_counts.resize(BIN_COUNT, 0);
        self.bins.clear();
        for (link, &flow) in flows.iter().enumerate() {
            let bin = bin(self.rate(link, flow));
            self.bins.push(bin as u16);
            if bin > 0 {
                self.bin_prices[bin] += self.prices[link];
                self.bin_counts[bin] += 1;
            }
        }
    }

    /// The degree 1 / (1 + (threshold / rate)^`sharpness`) of each choice, with the threshold that spends so many budgets.
    pub fn degrees(&mut self, flows: &[f32], spending: f64, sharpness: f64, degrees: &mut Vec<f32>) {
        self.count_rates(flows);
        let curve = Sigmoid::new(sharpness);
        let filled: Vec<(usize, f64)> = self.bin_prices.iter().copied().enumerate().filter(|bin| bin.1 > 0.0).collect();
        let spent =
            |threshold| filled.iter().map(|&(bin, price)| price * f64::from(curve.at(bin, threshold))).sum::<f64>();
        let (mut low, mut high) = (0, BIN_COUNT);
        while low < high {
            let middle = usize::midpoint(low, high);
            (low, high) = if spent(middle) > spending * self.budget { (middle + 1, high) } else { (low, middle) };
        }
        degrees.clear();
        degrees.extend(self.bins.iter().map(|&bin| if bin > 0 { curve.at(usize::from(bin), low) } else { 0.0 }));
    }

    /// By descending rate, but for the best combination where the budget runs out.
    pub fn fill(&mut self, flows: &[f32]) -> LinkSet {
        let ranking = self.ranking(flows);
        let mut room = self.budget;
        let fits = |link: &&usize| {
            room -= self.prices[**link];
            room >= 0.0
        };
        let split = ranking.iter().take_while(fits).count();
        let free = ranking.partition_point(|&link| self.prices[link] == 0.0);
        let (sure, rest) = ranking.split_at(split.saturating_sub(CORE_REACH).max(free));
        let (core, spares) = rest.split_at(rest.len().min(2 * CORE_REACH));
        let mut built = LinkSet::with_capacity(flows.len());
        built.extend(sure.iter().copied());
        let mut room = self.budget - self.price(&built);
        let item = |&link: &usize| Item { price: self.prices[link], rate: f64::from(self.rate(link, flows[link])) };
        let taken = best_subset(&core.iter().map(item).collect::<Vec<_>>(), room);
        let chosen = core.iter().enumerate().filter(|(at, _)| taken >> at & 1 == 1).map(|(_, link)| link);
        for &link in chosen.chain(spares) {
            if self.prices[link] <= room {
                built.insert(link);
                room -= self.prices[link];
            }
        }
        built
    }

    /// The choices with the highest rates, which come first.
    fn ranking(&mut self, flows: &[f32]) -> Vec<usize> {
        self.count_rates(flows);
        let (mut lowest, mut price, mut spares) = (BIN_COUNT, 0.0, 0);
        while lowest > 1 && spares < SORTED_SPARES {
            lowest -= 1;
            spares += if price > SORTED_BUDGETS * self.budget { self.bin_counts[lowest] as usize } else { 0 };
            price += self.bin_prices[lowest];
        }
        let is_offered = |&link: &usize| usize::from(self.bins[link]) >= lowest;
        let mut ranking: Vec<usize> = (0..flows.len()).filter(is_offered).collect();
        ranking.sort_by_cached_key(|&link| descending(f64::from(self.rate(link, flows[link]))));
        ranking
    }

    fn price(&self, built: &LinkSet) -> f64 {
        built.ones().fold(0.0, |sum, link| sum + self.prices[link])
    }

    pub fn fits(&self, built: &LinkSet) -> bool {
        self.price(built) <= self.budget * (1.0 + TIE)
    }
}

/// The degree, by how many bins a rate is from the threshold.
struct Sigmoid {
    reach: usize,
    degrees: Vec<f32>,
}

impl Sigmoid {
    /// Past so many doublings of the odds, a degree is as good as 0 or 1.
    const DOUBLINGS: f64 = 14.0;

    fn new(sharpness: f64) -> Self {
        let reach = (Self::DOUBLINGS * BINS_PER_DOUBLING / sharpness) as usize;
        let growth = libm::exp2(sharpness / BINS_PER_DOUBLING);
        let odds = std::iter::successors(Some(libm::exp2(-Self::DOUBLINGS)), |odds| Some(odds * growth));
        let mut degrees: Vec<f32> = odds.take(2 * reach + 1).map(|odds| (odds / (1.0 + odds)) as f32).collect();
        (degrees[0], degrees[2 * reach]) = (0.0, 1.0);
        Self { reach, degrees }
    }

    fn at(&self, bin: usize, threshold: usize) -> f32 {
        self.degrees[(bin + self.reach).saturating_sub(threshold).min(2 * self.reach)]
    }
}
