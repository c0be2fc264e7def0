//! A budget as it is typed: a sum, or one that scales with the network, for a batch of different ones.

use std::str::FromStr;

use anyhow::{Result, bail};
use clap::Args;
use optnet::{BudgetKind, Network, Params, Planner};
use serde_json::json;

use crate::input::Input;
use crate::text::figure;

#[derive(Clone, Copy)]
enum Budget {
    Sum(f64),
    TimesLeast(f64),
    PercentOfAll(f64),
}

impl FromStr for Budget {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |text: &str| text.trim().parse().ok().filter(|&number: &f64| number >= 0.0);
        let budget = match (text.strip_suffix(['x', '×']), text.strip_suffix('%')) {
            (Some(factor), _) => number(factor).filter(|factor| factor.is_finite()).map(Self::TimesLeast),
            (_, Some(percent)) => number(percent).filter(|percent| percent.is_finite()).map(Self::PercentOfAll),
            _ => number(text).map(Self::Sum),
        };
        budget.ok_or("it must be a number, zero or more, such as 1500, 1.5x or 30%")
    }
}

#[derive(Args)]
pub struct Question {
    /// A sum; or 1.5x the least that joins the towns; or 30% of building everything [default: the file's own]
    #[arg(short, long, allow_negative_numbers = true)]
    budget: Option<Budget>,
    /// Let the budget count links, and not their cost
    #[arg(long)]
    count_links: bool,
}

pub fn counting(mut params: Params, counts_links: bool) -> Params {
    if counts_links {
        params.budget_kind = BudgetKind::Links;
    }
    params
}

/// So that the page opens the network on this plan.
pub fn store(network: &mut Network, budget: f64, params: &Params, links: &[usize]) {
    let settings = network.extra.entry("settings").or_insert_with(|| json!({}));
    if let Some(settings) = settings.as_object_mut() {
        let own = [("budget", json!(budget)), ("budgetKind", json!(params.budget_kind)), ("builtLinks", json!(links))];
        settings.extend(own.map(|(name, value)| (name.to_owned(), value)));
    }
}

/// Without the dust of floating point.
fn rounded(budget: f64) -> f64 {
    format!("{budget:.11e}").parse().unwrap_or(budget)
}

impl Question {
    /// The budget for this network, and `params` with its kind.
    pub fn resolve(&self, input: &Input, planner: &Planner, params: Params) -> Result<(f64, Params)> {
        let params = counting(params, self.count_links);
        let range = || planner.budget_range(params.budget_kind);
        let budget = match self.budget {
            Some(Budget::Sum(sum)) => sum,
            // Where nothing joins the towns, the search says why.
            Some(Budget::TimesLeast(factor)) => rounded(factor * range().min.unwrap_or(range().max)),
            Some(Budget::PercentOfAll(percent)) => rounded(percent * range().max / 100.0),
            None => {
                let settings = input.network.extra.get("settings").unwrap_or_default();
                let counts_links = settings["budgetKind"] == "links";
                match settings["budget"].as_f64().filter(|_| counts_links || !self.count_links) {
                    Some(own) => return Ok((own, counting(params, counts_links))),
                    None => bail!(
                        "{}: it has no budget of its own; give --budget, from {} to {}",
                        input.name,
                        figure(range().min.unwrap_or_default()),
                        figure(range().max)
                    ),
                }
            }
        };
        Ok((budget, params))
    }
}
