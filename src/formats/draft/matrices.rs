//! Decides what each matrix holds.

use super::Draft;
use crate::error::Result;
use crate::formats::table::matrix::DistanceMatrix;
use crate::formats::table::{Content, content_by_name};
use crate::formats::{Doubt, TableKind};

fn stated_content(matrix: &DistanceMatrix) -> Option<Content> {
    match matrix.kind {
        Some(TableKind::Demand) => Some(Content::Trips),
        Some(_) => Some(Content::Lengths),
        None => {
            content_by_name(&matrix.file).filter(|content| !matches!(content, Content::Existing | Content::Proposed))
        }
    }
}

impl Draft {
    /// Of those whose names say nothing, the most even holds the distances, and the others trips.
    pub(super) fn add_matrices(&mut self, mut matrices: Vec<DistanceMatrix>) -> Result<()> {
        let turns = [Some(Content::Lengths), Some(Content::Times), None, Some(Content::Costs), Some(Content::Trips)];
        matrices.sort_by_cached_key(|matrix| i64::from(matrix.uneven_pairs() as u32));
        matrices.sort_by_cached_key(|matrix| {
            turns.iter().zip(0..).find(|(turn, _)| **turn == stated_content(matrix)).map_or(0_i64, |turn| turn.1)
        });
        for matrix in matrices {
            let has_lengths = self.network.links.iter().any(|link| link.length.is_some());
            let content = match stated_content(&matrix) {
                Some(Content::Times) if has_lengths => {
                    self.warn(format!("{}: left out, as it holds times and there are lengths already", matrix.file));
                    continue;
                }
                Some(Content::Costs) if self.network.links.is_empty() => Content::Lengths,
                Some(content) => content,
                None => self.guessed_content(&matrix),
            };
            let summary = matrix.add_to(self, content)?;
            self.summaries.push(summary);
        }
        Ok(())
    }

    fn guessed_content(&mut self, matrix: &DistanceMatrix) -> Content {
        let has_positions = self.network.nodes.iter().any(|node| node.position().is_some());
        let (content, said) = match matrix.unlike_distances() {
            _ if !self.network.links.is_empty() => {
                (Content::Trips, "trips, only because there are links already".into())
            }
            Some(why) if has_positions => (Content::Trips, format!("trips, because {why}")),
            Some(why) => (Content::Lengths, format!("distances, though {why}")),
            None => return Content::Lengths,
        };
        let doubt = Doubt::new(&matrix.file, format!("{} was read as {said}", matrix.file));
        self.doubts.push(if content == Content::Trips { doubt.or_as(TableKind::Links) } else { doubt });
        content
    }
}
