//! What is to be put in order.

/// An item is one link, or several that open together.
pub struct Items {
    pub each: Vec<Vec<usize>>,
    /// Links that open after all of those.
    pub last: Vec<usize>,
    /// Whether each gets a stage of its own, even past the time limit.
    pub is_all_scored: bool,
}
