//! The BCH bound, for codes that are cyclic or constacyclic up to the scaling of their columns, and their extensions.
//!
//! If the words, as polynomials, vanish at β, βγ, …, βγ^(δ−2), where γ has order n, then any δ − 1 columns of that
//! parity-check matrix are a Vandermonde matrix, and so d ≥ δ.

use super::automorphism::Automorphism;
use super::group::Group;
use super::numbers::gcd;
use crate::algebra::{Matrix, Vector, polynomial};
use crate::code::Code;
use crate::weight::cost::MAX_ROOT_ORDER;

/// The bound, if the group's shift is one cycle, with at most one coordinate fixed.
pub(in crate::weight) fn bch_bound(code: &Code, group: &Group) -> Option<usize> {
    let shift = &group.generators()[0];
    match &shift.cycles()[..] {
        [cycle] => bound_on_cycle(code.generator(), shift, cycle),
        [cycle, fixed] if fixed.len() == 1 => {
            // A word is zero at the fixed coordinate, or has one entry more than on the cycle.
            let mut rows = code.generator().clone();
            let rank = rows.eliminate([fixed[0]]).len();
            let zero_there = Matrix::from_rows(code.field(), code.n(), rows.rows()[rank..].iter().cloned());
            let punctured = bound_on_cycle(&rows, shift, cycle)?;
            Some(if zero_there.height() == 0 {
                punctured + 1
            } else {
                bound_on_cycle(&zero_there, shift, cycle)?.min(punctured + 1)
            })
        }
        _ => None,
    }
}

/// The bound for the span of independent rows, which the shift keeps, on the coordinates of one of its cycles.
/// There is none if the rows are dependent there, or if the roots are repeated or out of reach.
fn bound_on_cycle(rows: &Matrix, shift: &Automorphism, cycle: &[usize]) -> Option<usize> {
    let (field, n) = (rows.field(), cycle.len());
    let units = usize::from(field.order() - 1);
    // Any multiple of the shift keeps the code too. Take the one whose n-th power is the scalar of least order.
    let around: usize = cycle.iter().map(|&i| usize::from(field.logarithm(shift.factors[i]))).sum();
    let order_with = |exponent: usize| units / gcd(units, (around + n * exponent) % units);
    let exponent = (0..units).min_by_key(|&exponent| order_with(exponent))?;
    let (order, scalar) = (order_with(exponent), field.root_power(exponent as u64));
    if n.is_multiple_of(field.characteristic().into()) || n * order > MAX_ROOT_ORDER {
        return None;
    }
    // With the columns divided by these, the shift is multiplication by x modulo x^n − λ, for a λ of that order.
    let scales = cycle
        .iter()
        .scan(1, |scale, &i| Some(std::mem::replace(scale, field.mul(*scale, field.mul(scalar, shift.factors[i])))));
    let divisors: Vec<u8> = scales.map(|scale| field.inverse(scale)).collect();
    let ideal = Code::new(rows.map(n, |row| Vector::from_fn(field, n, |i| field.mul(row.get(cycle[i]), divisors[i]))));
    // The last row of the echelon form is a power of x times the generator polynomial.
    let generator = ideal.rows().last().filter(|_| ideal.k() == rows.height())?.entries().split_off(ideal.k() - 1);
    let mut is_zero = vec![false; n * order];
    for (roots, factor) in polynomial::cycle_factors(field, n * order) {
        if polynomial::divide(field, &generator, &factor).1.is_empty() {
            roots.iter().for_each(|&root| is_zero[root] = true);
        }
    }
    // The roots of x^n − λ are the powers of α in one class modulo the order, and α^order has order n.
    let class = is_zero.iter().position(|&is_zero| is_zero).unwrap_or(0) % order;
    let longest_run = |step: usize| {
        let zeros = (0..2 * n).map(|i| is_zero[class + i * step % n * order]);
        zeros
            .fold(
                (0, 0),
                |(longest, run), is_zero| if is_zero { (longest.max(run + 1), run + 1) } else { (longest, 0) },
            )
            .0
    };
    Some((1..=n.div_ceil(2)).filter(|&step| gcd(step, n) == 1).map(longest_run).max()? + 1)
}
