//! The problem as a multicommodity-flow model, in CPLEX LP format.

use std::fmt::Write;

use super::{BudgetKind, Problem};
use crate::error::{Error, Result};
use crate::graph::{Edge, Partition};

/// A model of so many is about 90 MB of text, and far past what a general solver proves.
const MAX_FLOW_VARIABLES: usize = 1_000_000;
/// Some solvers read no line of more than 255 characters.
const TERMS_PER_LINE: usize = 4;

const LEGEND: &str = r"\ The optimal network problem. Nodes and links count from 0, in the network's order.
\ yK is 1 if link K is built.
\ fS_T_K and bS_T_K are the flow from node S to node T, forth and back over link K once it is built.
\ ufS_T_K and ubS_T_K are that flow over link K while it is unbuilt.
";

/// One unit of flow between two towns.
struct Commodity {
    ends: [usize; 2],
    weight: f64,
}

/// A way to travel a link.
struct Way {
    link: usize,
    edge: Edge,
    is_built: bool,
}

impl Problem {
    /// Its optimum is the best objective within `budget`.
    pub fn flow_model(&self, budget: f64, kind: BudgetKind) -> Result<String> {
        let ways = self.ways();
        if ways.is_empty() {
            return Err(Error::new("links", "there is none to build or to travel, so the model would be empty"));
        }
        // The weights of a city's pairs take long to make, so the fewest commodities are tried first.
        check_size(self.graph.town_count.saturating_sub(1), ways.len())?;
        let commodities = self.commodities();
        check_size(commodities.len(), ways.len())?;

        let links = 0..self.graph.edges.len();
        let mut lp = format!("{LEGEND}Minimize\n");
        let costs = commodities.iter().flat_map(|commodity| {
            let cost = |way: &Way| self.flows(commodity, way).map(|flow| (commodity.weight * way.edge.length, flow));
            ways.iter().flat_map(cost)
        });
        add_row(&mut lp, "trips", costs, "");
        lp.push_str("Subject To\n");
        let prices = self.prices(kind);
        let limit = if budget.is_finite() { budget } else { budget.clamp(-1.0, prices.iter().sum()) };
        let spent = links.clone().map(|link| (prices[link], format!("y{link}")));
        add_row(&mut lp, "budget", spent, &format!(" <= {}", number(limit)));
        for link in links.clone().filter(|&link| self.fixed[link] || !self.allowed[link]) {
            let _ = writeln!(lp, " status{link}: y{link} = {}", u8::from(self.fixed[link]));
        }
        commodities.iter().for_each(|commodity| self.add_flow_rows(&mut lp, commodity, &ways));
        lp.push_str("Binary\n");
        links.for_each(|link| _ = writeln!(lp, " y{link}"));
        Ok(lp + "End\n")
    }

    /// A link that is always built is never travelled unbuilt.
    fn ways(&self) -> Vec<Way> {
        let graph = &self.graph;
        let built = self.allowed.ones().map(|link| Way { link, edge: graph.edges[link], is_built: true });
        let unbuilt = graph.slow_links().difference(&self.fixed).map(|link| Way {
            link,
            edge: Edge { length: graph.unbuilt_length(link), ..graph.edges[link] },
            is_built: false,
        });
        built.chain(unbuilt).collect()
    }

    /// The pairs with trips, and enough of the others to join all towns.
    fn commodities(&self) -> Vec<Commodity> {
        let towns = self.graph.town_count;
        let pairs = (0..towns).flat_map(|a| (a + 1..towns).map(move |b| [a, b]));
        let weighted = pairs.map(|ends| Commodity { ends, weight: self.weights()[ends[0]][ends[1]] });
        let mut commodities: Vec<Commodity> = weighted.filter(|commodity| commodity.weight > 0.0).collect();
        let mut parts = Partition::new(towns, towns);
        commodities.iter().for_each(|Commodity { ends, .. }| _ = parts.join(ends[0], ends[1]));
        let apart = (1..towns).filter(|&town| parts.join(0, town));
        commodities.extend(apart.map(|town| Commodity { ends: [0, town], weight: 0.0 }));
        commodities
    }

    fn pair_name(&self, commodity: &Commodity) -> String {
        let [from, to] = commodity.ends.map(|town| self.numbering.outer(town));
        format!("{from}_{to}")
    }

    /// The variables for the flow forth and back.
    fn flows(&self, commodity: &Commodity, way: &Way) -> [String; 2] {
        let (state, pair) = (if way.is_built { "" } else { "u" }, self.pair_name(commodity));
        ["f", "b"].map(|direction| format!("{state}{direction}{pair}_{}", way.link))
    }

    fn add_flow_rows(&self, lp: &mut String, commodity: &Commodity, ways: &[Way]) {
        let pair = self.pair_name(commodity);
        let mut outflows = vec![Vec::new(); self.graph.node_count];
        for way in ways {
            let [forth, back] = self.flows(commodity, way);
            if way.is_built && !self.fixed[way.link] {
                let _ = writeln!(lp, " link{pair}_{0}: {forth} + {back} - y{0} <= 0", way.link);
            }
            outflows[way.edge.a].extend([(1.0, forth.clone()), (-1.0, back.clone())]);
            outflows[way.edge.b].extend([(-1.0, forth), (1.0, back)]);
        }
        for (node, terms) in outflows.into_iter().enumerate() {
            let supply = i8::from(node == commodity.ends[0]) - i8::from(node == commodity.ends[1]);
            if supply != 0 || !terms.is_empty() {
                let name = format!("node{pair}_{}", self.numbering.outer(node));
                add_row(lp, &name, terms.into_iter(), &format!(" = {supply}"));
            }
        }
    }
}

fn check_size(commodities: usize, ways: usize) -> Result<()> {
    if commodities.saturating_mul(2 * ways) <= MAX_FLOW_VARIABLES {
        return Ok(());
    }
    let cause = format!(
        "its flow model would have more than the limit of {MAX_FLOW_VARIABLES} variables: two for each pair of towns and each link, and two more if the link can be travelled unbuilt"
    );
    Err(Error::new("network", cause))
}

/// The format has no empty sum, so that is written as a zero term.
fn add_row(lp: &mut String, name: &str, terms: impl Iterator<Item = (f64, String)>, ending: &str) {
    let mut terms = terms.enumerate().peekable();
    let _ = write!(lp, " {name}:{}", if terms.peek().is_none() { " 0 y0" } else { "" });
    for (at, (factor, variable)) in terms {
        let gap = if at > 0 && at % TERMS_PER_LINE == 0 { "\n  " } else { " " };
        let sign = if factor < 0.0 { '-' } else { '+' };
        let size = if factor.abs() == 1.0 { String::new() } else { number(factor.abs()) + " " };
        let _ = write!(lp, "{gap}{sign} {size}{variable}");
    }
    let _ = writeln!(lp, "{ending}");
}

/// Exact, and never longer than 24 characters.
fn number(value: f64) -> String {
    if value == 0.0 || (1e-4..1e16).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}
