//! Turns a matrix into the links, the costs or the demand of a draft.

use super::Draft;
use super::measured::Measured;
use super::size::check_demand_size;
use crate::error::{Error, Result};
use crate::formats::mapping::{Listing, TableMapping};
use crate::formats::table::Table;
use crate::formats::table::matrix::DistanceMatrix;
use crate::formats::table::units::scaled;
use crate::formats::{ColumnNames, Doubt, TableSummary, counted};
use crate::network::{Demand, Link};

/// Links between all of more pairs would only slow every search.
const MAX_PAIRS: usize = 100_000;
/// What each node keeps of such a matrix.
const NEAREST: usize = 12;

impl Draft {
    pub(super) fn add_matrix(&mut self, table: &Table, mapping: &TableMapping) -> Result<()> {
        let Some((lists, kind)) = mapping.lists.and_then(|lists| Some((lists, lists.kind()?))) else { return Ok(()) };
        let (name, mut matrix) = (table.name(), table.read_matrix()?.without(&mapping.leave_out));
        self.warnings.extend(table.matrix.iter().flat_map(|grid| grid.notes.clone()));
        if let Some(mark) = (lists != Listing::Demand && !matrix.is_exact).then(|| matrix.read_mark_as_gaps()).flatten()
        {
            self.warn(format!("{name}: read {mark} as no link"));
        }
        let ids =
            matrix.labels().iter().map(|label| self.resolve(label, true)).collect::<Result<Vec<String>, String>>();
        let added = ids.and_then(|ids| match lists {
            Listing::Demand => self.add_matrix_trips(&matrix, &ids),
            Listing::Costs => Ok(self.add_matrix_costs(&matrix, &ids, mapping)),
            _ => self.add_matrix_links(&matrix, &ids, mapping),
        });
        let what = added.map_err(|cause| Error::new(&name, cause))?;
        self.warn(format!("{name}: read as a matrix of {what}"));
        let rows = matrix.labels().len();
        self.summaries.push(TableSummary { name, kind, rows, columns: Vec::new(), roles: ColumnNames::default() });
        Ok(())
    }

    /// This and the next two return what the matrix was read as. The error is the cause.
    fn add_matrix_trips(&mut self, matrix: &DistanceMatrix, ids: &[String]) -> Result<String, String> {
        let rows = matrix.pairs().filter(|&(a, b)| matrix.trips(a, b) > 0.0).map(|(a, b)| [&ids[a], &ids[b]]);
        check_demand_size(rows).map_err(|error| error.cause)?;
        for (a, b) in matrix.pairs() {
            let (source, target) = (ids[a].clone(), ids[b].clone());
            self.add_demand(Demand { source, target, trips: matrix.trips(a, b), ..Demand::default() });
        }
        Ok("trips".into())
    }

    fn add_matrix_costs(&mut self, matrix: &DistanceMatrix, ids: &[String], mapping: &TableMapping) -> String {
        let factor = self.cost_factor(&mapping.name, mapping.unit.as_deref());
        let priced = matrix
            .linked_pairs()
            .filter(|&(a, b)| self.set_cost(&ids[a], &ids[b], scaled(matrix.length(a, b), factor)));
        format!("the costs of building {}", counted(priced.count(), "link"))
    }

    fn add_matrix_links(
        &mut self,
        matrix: &DistanceMatrix,
        ids: &[String],
        mapping: &TableMapping,
    ) -> Result<String, String> {
        let (name, uneven, count) = (&mapping.name, matrix.uneven_pairs(), matrix.linked_pairs().count());
        if uneven > 0 {
            self.warn(format!("{name}: kept the shorter direction of {} whose two differ", counted(uneven, "pair")));
        }
        if matrix.differs_by_direction() && !self.is_doubted(name) {
            let message = format!("{name} was read as distances, but its two directions differ");
            self.doubts.push(Doubt::new(name, message).or_as(Listing::Demand));
        }
        if count > MAX_PAIRS {
            self.warn(format!(
                "{name}: its {count} pairs are past the limit of {MAX_PAIRS} links, so each node keeps its {NEAREST} nearest \
                 neighbours, and the shortest links that join all"
            ));
        }
        let (factor, mut measured) =
            (self.length_factor(name, mapping.unit.as_deref()), Measured::new(mapping, mapping.unit.as_deref()));
        for (a, b) in if count > MAX_PAIRS { matrix.nearest_pairs(NEAREST) } else { matrix.linked_pairs().collect() } {
            let link = Link { length: Some(scaled(matrix.length(a, b), factor)), ..Link::between(&ids[a], &ids[b]) };
            measured.add(matrix.length(a, b), || self.straight_line(&link));
            self.add_link(Link { status: mapping.status, ..link })?;
        }
        self.measured.extend((!matrix.is_exact).then_some(measured));
        Ok(format!("distances between {}", counted(ids.len(), "town")))
    }
}
