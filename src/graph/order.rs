//! Keys for sorting by a number.
//!
//! Each `sort_by` compiles to a whole sort of its own, some 8 kB of the page. All calls of
//! `sort_by_cached_key` with these keys share one.

/// Orders as `f64::total_cmp` does.
pub fn ascending(value: f64) -> i64 {
    let bits = value.to_bits().cast_signed();
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

pub fn descending(value: f64) -> i64 {
    ascending(-value)
}

pub fn median(mut values: Vec<f64>) -> Option<f64> {
    let middle = values.len() / 2;
    (!values.is_empty()).then(|| *values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

#[test]
fn keys_order_as_the_numbers_do() {
    let numbers = [f64::NEG_INFINITY, -2.5, -1e-300, -0.0, 0.0, 1e-300, 1.0, 2.5, f64::INFINITY];
    assert!(
        numbers.windows(2).all(|two| ascending(two[0]) < ascending(two[1]) && descending(two[0]) > descending(two[1]))
    );
}
