//! What counts as feasible: a route between every two towns, over built and slow links.
//!
//! Where no junction can be left out, the cheapest way to that is a spanning tree, and else a Steiner
//! tree. Searches ask here, and need not know which.

use super::compiled::Cheapest;
use super::{BudgetKind, Problem};
use crate::error::{Error, Result};
use crate::graph::{Edge, LinkSet, Partition, Steiner};
use crate::network::MAX_TABLE_NODES;

/// What the feasible networks between two sets of links cost at least.
pub struct PriceBound {
    pub least: f64,
    /// For each link, how much more than that any of them costs that builds it. It may be negative.
    surcharges: Vec<f64>,
}

impl PriceBound {
    /// Whether every one of those networks that builds `link` costs more than `limit`, rounding apart.
    pub fn rules_out(&self, link: usize, limit: f64) -> bool {
        (self.least + self.surcharges[link]) * (1.0 - 1e-13) > limit
    }
}

impl Problem {
    pub fn is_feasible(&self, links: &LinkSet) -> bool {
        self.graph.is_connected(links)
    }

    /// Nothing that would join the towns of a large network works without a table of distances.
    pub fn check_joined(&self) -> Result<()> {
        if !self.is_large() {
            return Ok(());
        }
        let apart = self.town_apart.get_or_init(|| {
            let mut parts = self.graph.parts(&self.existing());
            (0..self.graph.town_count).find(|&town| parts.find(town) != 0)
        });
        let Some(apart) = *apart else { return Ok(()) };
        let [one, other] = [0, apart].map(|town| self.quoted_name(self.numbering.outer(town)));
        let remedy = if self.is_feasible(&self.allowed) {
            "let the links be travelled unbuilt, as with an unbuiltFactor"
        } else {
            "join the parts, or keep only the largest"
        };
        let cause = format!(
            "past {MAX_TABLE_NODES} nodes, the towns must be joined before anything is built, but no existing or slow links lead from {one} to {other}; {remedy}"
        );
        Err(Error::new("links", cause))
    }

    /// A junction that a search may join or leave out, as the network's index.
    pub fn optional_junction(&self) -> Option<usize> {
        *self.optional_junction.get_or_init(|| {
            let mut parts = self.graph.parts(&self.fixed);
            let optional = self.candidates().find_map(|link| {
                let Edge { a, b, .. } = self.graph.edges[link];
                (parts.find(a) != parts.find(b)).then(|| [a, b].into_iter().find(|&end| !parts.reaches_town(end)))?
            });
            optional.map(|node| self.numbering.outer(node))
        })
    }

    /// Links among `offers` that join the towns of `parts`, if any do. Each offer has a score first, of
    /// zero or more, and the sum of those is kept low. The offers are left in any order.
    pub fn join(&self, parts: Partition, offers: &mut [(f64, usize)]) -> Option<Vec<usize>> {
        if parts.is_whole() {
            return Some(Vec::new());
        }
        if self.optional_junction().is_some() {
            return Steiner::new(&self.graph, parts, offers.iter().copied()).quick_tree();
        }
        offers.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        self.graph.connect(parts, offers.iter().map(|offer| offer.1))
    }

    /// `links` made valid and feasible at a low cost, if anything is feasible.
    pub fn repair(&self, links: &LinkSet) -> Option<LinkSet> {
        let mut links = &(links | &self.fixed) & &self.allowed;
        let mut offers: Vec<_> = self.priced(self.candidates(), BudgetKind::Cost).collect();
        links.extend(self.join(self.graph.parts(&links), &mut offers)?);
        Some(links)
    }

    /// `None` if no network is feasible.
    pub fn cheapest(&self, kind: BudgetKind) -> Option<&Cheapest> {
        let find = || {
            let (parts, order) = (self.graph.parts(&self.fixed), || self.candidates_cheapest_first().into_iter());
            let (added, bound) = if parts.is_whole() {
                (Vec::new(), None)
            } else if self.optional_junction().is_some() {
                let tree = Steiner::new(&self.graph, parts, self.priced(order(), kind)).best_tree()?;
                (tree.links, tree.bound)
            } else {
                (self.graph.connect(parts, order())?, None)
            };
            let links = self.graph.link_set(self.fixed.ones().chain(added));
            let price = self.price(&links, kind);
            Some(Cheapest { links, price, bound: bound.map_or(price, |bound| self.price(&self.fixed, kind) + bound) })
        };
        self.cheapest[kind as usize].get_or_init(find).as_ref()
    }

    /// In O(m log n), where [`Self::cheapest`] would search: the price of some feasible network, if any is.
    #[cfg(feature = "wasm")]
    pub fn quick_least_price(&self, kind: BudgetKind) -> Option<f64> {
        let added =
            self.join(self.graph.parts(&self.fixed), &mut self.priced(self.candidates(), kind).collect::<Vec<_>>())?;
        Some(self.price(&self.graph.link_set(self.fixed.ones().chain(added)), kind))
    }

    /// For the networks that hold `built` and lie within `open`. `None` if none is feasible.
    /// `cheapest_first` is [`Self::candidates_cheapest_first`].
    pub fn price_bound(
        &self,
        built: &LinkSet,
        open: &LinkSet,
        cheapest_first: &[usize],
        kind: BudgetKind,
    ) -> Option<PriceBound> {
        let (prices, parts) = (self.prices(kind), self.graph.parts(built));
        let free = cheapest_first.iter().copied().filter(|&link| open[link]);
        let tree = self.graph.connect(parts.clone(), free.clone())?;
        if self.optional_junction().is_none() {
            // A link can at best replace the costliest link of the tree, which is its last.
            let refund = tree.last().map_or(0.0, |&link| prices[link]);
            let least = self.price(&self.graph.link_set(built.ones().chain(tree)), kind);
            return Some(PriceBound { least, surcharges: prices.iter().map(|price| price - refund).collect() });
        }
        let (rest, on_tree) = Steiner::new(&self.graph, parts, self.priced(free, kind)).price_bound()?;
        let mut surcharges = prices.to_vec();
        on_tree.into_iter().for_each(|(link, surcharge)| surcharges[link] = surcharge * (1.0 - 1e-12));
        // Another order of adding up must not come out lower.
        Some(PriceBound { least: (self.price(built, kind) + rest) * (1.0 - 1e-13), surcharges })
    }

    fn priced(&self, links: impl Iterator<Item = usize>, kind: BudgetKind) -> impl Iterator<Item = (f64, usize)> {
        links.map(move |link| (self.prices(kind)[link], link))
    }

    /// The network's nodes that the allowed and slow links hold together, the part with the most towns
    /// first. Parts without a town are left out.
    pub fn parts(&self) -> Vec<Vec<usize>> {
        let mut parts = self.graph.parts(&self.allowed).into_groups();
        for part in &mut parts {
            part.iter_mut().for_each(|node| *node = self.numbering.outer(*node));
            part.sort_unstable();
        }
        parts
    }
}
