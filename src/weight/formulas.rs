//! Weight distributions that follow from others, or from the parameters alone.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use crate::algebra::{Field, Product};
use crate::code::Code;

/// Σᵢ Bᵢ Kⱼ(i) / Σᵢ |Bᵢ| for each j, with the Krawtchouk values from their recurrence in j.
fn krawtchouk_transform(field: Field, counts: &[BigInt]) -> Vec<BigUint> {
    let (n, q) = (counts.len() as i64 - 1, i64::from(field.order()));
    let mut sums = vec![BigInt::zero(); counts.len()];
    for (i, count) in (0..).zip(counts).filter(|pair| !pair.1.is_zero()) {
        let (mut previous, mut value) = (BigInt::zero(), count.clone());
        for (j, sum) in (0..).zip(&mut sums) {
            *sum += &value;
            let next = (&value * ((n - j) * (q - 1) + j - q * i) - previous * ((q - 1) * (n - j + 1))) / (j + 1);
            previous = std::mem::replace(&mut value, next);
        }
    }
    let size = counts.iter().map(BigInt::magnitude).sum::<BigUint>().max(1_u8.into());
    sums.iter().map(|sum| sum.magnitude() / &size).collect()
}

/// The distribution of the dual, by MacWilliams' identity.
pub(super) fn mac_williams(field: Field, counts: Vec<BigUint>) -> Vec<BigUint> {
    krawtchouk_transform(field, &counts.into_iter().map(BigInt::from).collect::<Vec<_>>())
}

/// The weights 0 … n of the shadow of a singly even self-dual binary code, from the code's own; `None` for other codes.
///
/// The shadow is the dual of the doubly even subcode, less the code. So it is the transform of the code's counts with
/// those of the weights 2 modulo 4 negated (Conway and Sloane).
pub(crate) fn shadow_weights(code: &Code, counts: &[BigUint]) -> Option<Vec<BigUint>> {
    let is_singly_even = code.field().is_binary()
        && 2 * code.k() == code.n()
        && counts.len() == code.n() + 1
        && code.weight_divisor() == 2
        && code.kind(Product::Euclidean).self_dual;
    let signed =
        |(weight, count): (usize, &BigUint)| BigInt::from(count.clone()) * if weight % 4 == 0 { 1 } else { -1 };
    is_singly_even
        .then(|| krawtchouk_transform(code.field(), &counts.iter().enumerate().map(signed).collect::<Vec<_>>()))
}

/// The distribution of a code with d = n − k + 1: A_w = C(n, w)·(q − 1)·S_w, where
/// S_w = Σⱼ (−1)^j C(w − 1, j) q^(w − d − j) for j from 0 to w − d.
pub(super) fn mds_weights(field: Field, n: usize, k: usize) -> Vec<BigUint> {
    let (q, d) = (field.order(), n - k + 1);
    let mut counts = vec![BigUint::zero(); n + 1];
    counts[0] = 1_u8.into();
    // By Pascal's rule, S_w = (q − 1)·S_(w−1) + (−1)^(w − d) C(w − 2, w − d).
    let (mut supports, mut sum, mut term) = (BigUint::from(1_u8), BigInt::zero(), BigInt::from(1));
    for (w, count) in counts.iter_mut().enumerate().skip(1) {
        supports = supports * (n + 1 - w) / w;
        if w >= d {
            sum = sum * (q - 1) + &term;
            term = -term * (w - 1) / (w + 1 - d);
            *count = &supports * (q - 1) * sum.magnitude();
        }
    }
    counts
}

/// The counts of a direct sum up to a weight, from those of its summands: weight enumerators multiply.
pub(crate) fn sum_weights(summands: impl Iterator<Item = Vec<BigUint>>, most: usize) -> Vec<BigUint> {
    let mut counts = summands.fold(vec![BigUint::from(1_u8)], |counts, other| {
        let mut product = vec![BigUint::zero(); (counts.len() + other.len() - 1).min(most + 1)];
        for (weight, factor) in other.iter().enumerate().filter(|pair| !pair.1.is_zero()) {
            product.iter_mut().skip(weight).zip(&counts).for_each(|(sum, count)| *sum += count * factor);
        }
        product
    });
    counts.resize(most + 1, BigUint::zero());
    counts
}
