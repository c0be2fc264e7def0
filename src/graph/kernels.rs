//! The innermost loops, shaped so that the compiler turns them into vector instructions.
//!
//! Sums run in a fixed number of lanes, so every machine rounds them alike.

const LANES: usize = 4;

/// Unlike `f64::min` this ignores NaN, and so is one instruction.
#[inline]
pub fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

/// `max(value, 0)` with no branch.
#[inline]
pub fn positive_part(value: f64) -> f64 {
    // Not `midpoint`, which branches to guard against overflow.
    let twice = value + value.abs();
    twice / 2.0
}

#[inline]
fn update(target: &mut [f64], source: &[f64], rule: impl Fn(f64, f64) -> f64) {
    let (target_blocks, target_rest) = target.as_chunks_mut::<LANES>();
    let (source_blocks, source_rest) = source.as_chunks::<LANES>();
    for (to, from) in target_blocks.iter_mut().zip(source_blocks) {
        *to = std::array::from_fn(|lane| rule(to[lane], from[lane]));
    }
    for (to, &from) in target_rest.iter_mut().zip(source_rest) {
        *to = rule(*to, from);
    }
}

/// `target = min(target, source + offset)`
#[inline]
pub fn relax(target: &mut [f64], source: &[f64], offset: f64) {
    update(target, source, |to, from| lesser(to, from + offset));
}

/// Whether [`relax`] would change anything.
#[allow(clippy::needless_bitwise_bool, reason = "with no branch it vectorises")]
pub fn would_relax(target: &[f64], source: &[f64], offset: f64) -> bool {
    target.iter().zip(source).fold(false, |any, (&to, &from)| any | (from + offset < to))
}

/// `target += factor * source`
#[inline]
pub fn add_scaled(target: &mut [f64], source: &[f64], factor: f64) {
    update(target, source, |to, from| to + factor * from);
}

#[inline]
fn sum_over(a: &[f64], b: &[f64], c: &[f64], term: impl Fn(f64, f64, f64) -> f64) -> f64 {
    let ((a, a_rest), (b, b_rest), (c, c_rest)) =
        (a.as_chunks::<LANES>(), b.as_chunks::<LANES>(), c.as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for ((a, b), c) in a.iter().zip(b).zip(c) {
        sums = std::array::from_fn(|lane| sums[lane] + term(a[lane], b[lane], c[lane]));
    }
    let rest = a_rest.iter().zip(b_rest).zip(c_rest).fold(0.0, |sum, ((&a, &b), &c)| sum + term(a, b, c));
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + rest
}

#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    sum_over(a, b, b, |a, b, _| a * b)
}

/// By how much [`relax`] would lower the weighted sum of `target`.
#[inline]
pub fn saving(weights: &[f64], target: &[f64], source: &[f64], offset: f64) -> f64 {
    sum_over(weights, target, source, |weight, to, from| weight * (to - lesser(to, from + offset)))
}

/// Two different rows of a table stored row by row: one to write and one to read.
#[inline]
pub fn two_rows(cells: &mut [f64], width: usize, write: usize, read: usize) -> (&mut [f64], &[f64]) {
    let (low, high) = cells.split_at_mut(write.max(read) * width);
    let (low, high) = (&mut low[write.min(read) * width..][..width], &mut high[..width]);
    if write < read { (low, high) } else { (high, low) }
}
