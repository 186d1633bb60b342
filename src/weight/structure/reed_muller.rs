//! The bound for a code whose words are polynomials of low degree on GF(q)^m, with the points in their natural order.
//!
//! A nonzero polynomial of degree at most r = a(q − 1) + b, with b < q − 1, is nonzero at (q − b)·q^(m − a − 1) points
//! or more (Kasami, Lin and Peterson).

use super::numbers::exponent_of;
use crate::algebra::{Field, Vector};
use crate::code::Code;

/// The bound, if the length is q^m and the bound says more than that d ≥ 2.
pub(in crate::weight) fn reed_muller_bound(code: &Code) -> Option<usize> {
    let q = usize::from(code.field().order());
    let m = exponent_of(code.n(), q).filter(|&m| m >= 2)? as usize;
    // A random word has one of the two highest degrees, even in an even code, so other codes are refused at once.
    let degrees = code.rows().iter().map(|row| Some(degree(code.field(), row)).filter(|&r| r + 1 < m * (q - 1)));
    let r = degrees.into_iter().try_fold(0, |most, degree| Some(degree?.max(most)))?;
    Some((q - r % (q - 1)) * q.pow((m - r / (q - 1) - 1) as u32))
}

/// The total degree of the polynomial with these values.
///
/// In one variable, the coefficient of x^0 is f(0), and that of x^e for e > 0 is −Σ f(a)·a^(q − 1 − e), with 0^0 = 1.
fn degree(field: Field, values: &Vector) -> usize {
    let (q, n, mut entries) = (usize::from(field.order()), values.len(), values.entries());
    let power = |a: usize, e: usize| match a {
        0 => u8::from(e == 0),
        _ => field.root_power(u64::from(field.logarithm(a as u8)) * e as u64),
    };
    let weights: Vec<Vec<u8>> = (0..q)
        .map(|e| (0..q).map(|a| if e == 0 { u8::from(a == 0) } else { field.neg(power(a, q - 1 - e)) }).collect())
        .collect();
    let places = || std::iter::successors(Some(1), |place| Some(place * q)).take_while(|&place| place < n);
    for place in places() {
        let coefficient = |i: usize| {
            let (e, start) = (i / place % q, i - i / place % q * place);
            (0..q).fold(0, |sum, a| field.add(sum, field.mul(weights[e][a], entries[start + a * place])))
        };
        entries = (0..n).map(coefficient).collect();
    }
    (0..n).filter(|&i| entries[i] != 0).map(|i| places().map(|place| i / place % q).sum()).max().unwrap_or(0)
}
