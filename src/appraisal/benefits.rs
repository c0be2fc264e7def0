//! The time that a plan saves, by town and in money.

use serde::Serialize;

use crate::error::Result;
use crate::graph::LinkSet;
use crate::planner::Planner;

/// What a plan costs and brings. The last three count time saved on today's trips and nothing else: no new riders,
/// fares or running costs. They are null if the network is untimed, or its `appraisal` lacks one of their inputs.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Appraisal {
    /// Existing links cost nothing.
    pub cost: f64,
    /// Of all trips.
    pub average: Averages,
    /// By node index. Null for a node with no trips.
    pub towns: Vec<Option<TownAverages>>,
    /// Saved by all trips together.
    pub hours_per_year: Option<f64>,
    /// The present value of those hours, in units of cost.
    pub benefit: Option<f64>,
    /// Benefit over cost. Null where nothing is spent.
    pub ratio: Option<f64>,
}

/// The average trip, in minutes if the network is timed. Null where the towns are not joined, or nobody travels.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Averages {
    /// With only what exists.
    pub today: Option<f64>,
    /// With the plan's links too.
    pub plan: Option<f64>,
    /// With all that is allowed.
    pub full: Option<f64>,
}

/// The average of the trips that start or end at a town. Null where one of them has no route.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct TownAverages {
    /// With only what exists.
    pub today: Option<f64>,
    /// With the plan's links too.
    pub plan: Option<f64>,
}

fn average(total: f64, weight: f64) -> Option<f64> {
    Some(total / weight).filter(|average| average.is_finite())
}

impl Planner {
    /// Like [`appraise`](crate::appraise).
    pub fn appraise(&self, links: &[usize]) -> Result<Appraisal> {
        let (problem, existing) = (&*self.problem, self.problem.existing());
        let built = &problem.link_set(links)? | &existing;
        let (today, planned) = (self.totals_today(), problem.totals_by_town(&built));

        let mut towns = vec![None; problem.graph.node_count];
        for (town, &node) in problem.numbering.towns().iter().enumerate() {
            let weight: f64 = problem.weights()[town].iter().sum();
            let [today, plan] = [today[town], planned[town]].map(|total| average(total, weight));
            towns[node] = (weight > 0.0).then_some(TownAverages { today, plan });
        }

        // Each trip is in the totals of two towns.
        let weight = problem.total_weight();
        let of_all = |links: &LinkSet, totals: &[f64]| {
            average(totals.iter().sum::<f64>() / 2.0, weight).filter(|_| problem.is_feasible(links))
        };
        let (today, plan) = (of_all(&existing, today), of_all(&built, &planned));
        let full = self.baseline().and_then(|total| average(total, weight));

        let minutes = today.zip(plan).filter(|_| problem.times.is_some()).map(|(today, plan)| (today - plan).max(0.0));
        let (cost, benefit) = (problem.cost(&built), minutes.and_then(|minutes| problem.appraisal.benefit(minutes)));
        Ok(Appraisal {
            cost,
            average: Averages { today, plan, full },
            towns,
            hours_per_year: minutes.and_then(|minutes| problem.appraisal.hours_per_year(minutes)),
            benefit,
            ratio: benefit.filter(|_| cost > 0.0).map(|benefit| benefit / cost),
        })
    }
}
