//! Small facts about integers.

pub(super) fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The m with q^m = n, if there is one.
pub(super) fn exponent_of(n: usize, q: usize) -> Option<u32> {
    n.checked_ilog(q).filter(|&m| q.pow(m) == n)
}
