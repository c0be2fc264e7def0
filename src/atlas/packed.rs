//! The atlas as `tools/atlas` packs it: zigzag varints and texts, deflated.

use crate::error::{Error, Result};
use crate::network::geometry::Point;

/// Positions are whole numbers of steps, of about 550 m.
const STEPS_PER_DEGREE: f64 = 200.0;

pub struct Reader {
    bytes: std::vec::IntoIter<u8>,
    /// Each position is given as the way from the last.
    position: [i64; 2],
}

impl Reader {
    pub fn read<T>(packed: &[u8], parse: impl FnOnce(&mut Self) -> Option<T>) -> Result<T> {
        let bytes = miniz_oxide::inflate::decompress_to_vec(packed).ok();
        let whole = bytes.and_then(|bytes| parse(&mut Self { bytes: bytes.into_iter(), position: [0; 2] }));
        whole.ok_or_else(|| Error::new("atlas", "this copy of the page is damaged"))
    }

    pub fn number(&mut self) -> Option<i64> {
        let mut zigzag = 0;
        for shift in (0..63).step_by(7) {
            let byte = self.bytes.next()?;
            zigzag |= i64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some((zigzag >> 1) ^ -(zigzag & 1));
            }
        }
        None
    }

    pub fn count(&mut self) -> Option<usize> {
        self.number()?.try_into().ok()
    }

    pub fn point(&mut self) -> Option<Point> {
        self.position = [self.position[0] + self.number()?, self.position[1] + self.number()?];
        Some(self.position.map(|steps| steps as f64 / STEPS_PER_DEGREE))
    }

    pub fn text(&mut self) -> Option<String> {
        let length = self.count()?;
        String::from_utf8(self.bytes.by_ref().take(length).collect()).ok()
    }

    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.count()?).map(|_| item(self)).collect()
    }
}
