//! A link's polyline: the points that it passes between its ends.

use serde_json::{Value, json};

use super::Network;
use super::checks::via_of;
use super::version::{VIA, check_index, number, set};
use crate::error::Result;

impl Network {
    /// The points that the link with this index passes, from source to target. None if they are not valid.
    pub fn via(&self, link: usize) -> Vec<[f64; 2]> {
        via_of(self, link).unwrap_or_default()
    }

    /// Gives the link with this index a polyline, which its default length follows.
    ///
    /// ```
    /// # use optnet::{evaluate, grid};
    /// let mut square = grid(1)?;
    /// square.links[0].length = None;
    /// square.set_via(0, &[[0.0, -30.0], [100.0, -30.0]])?;
    /// assert_eq!(evaluate(&square, &[0])?.cost, 160.0);
    /// # Ok::<(), optnet::Error>(())
    /// ```
    pub fn set_via(&mut self, link: usize, via: &[[f64; 2]]) -> Result<()> {
        check_index("link", link, self.links.len())?;
        self.raise_version();
        let points: Vec<[Value; 2]> = via.iter().map(|point| point.map(number)).collect();
        set(&mut self.links[link].extra, VIA, (!via.is_empty()).then(|| json!(points)));
        Ok(())
    }
}
