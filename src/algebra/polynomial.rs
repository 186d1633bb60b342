//! Polynomials over a field, as their coefficients from x^0 up, with no trailing zero.

use super::{Field, random};

pub(crate) type Polynomial = Vec<u8>;

pub(crate) fn trimmed(mut a: Polynomial) -> Polynomial {
    a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
    a
}

/// x^n − 1, for n ≥ 1.
pub(crate) fn cycle(field: Field, n: usize) -> Polynomial {
    let mut a = vec![0; n + 1];
    (a[0], a[n]) = (field.neg(1), 1);
    a
}

fn add_scaled(field: Field, target: &mut [u8], factor: u8, a: &[u8]) {
    if factor != 0 {
        target.iter_mut().zip(a).for_each(|(t, &c)| *t = field.add(*t, field.mul(factor, c)));
    }
}

pub(crate) fn product(field: Field, a: &[u8], b: &[u8]) -> Polynomial {
    let mut result = vec![0; a.len() + b.len()];
    a.iter().enumerate().for_each(|(i, &c)| add_scaled(field, &mut result[i..], c, b));
    trimmed(result)
}

/// The quotient and the remainder of a by a nonzero b.
pub(crate) fn divide(field: Field, a: &[u8], b: &[u8]) -> (Polynomial, Polynomial) {
    let (degree, mut remainder) = (b.len() - 1, a.to_vec());
    let mut quotient = vec![0; a.len().saturating_sub(degree)];
    for i in (0..quotient.len()).rev() {
        quotient[i] = field.mul(remainder[i + degree], field.inverse(b[degree]));
        add_scaled(field, &mut remainder[i..], field.neg(quotient[i]), b);
    }
    (trimmed(quotient), trimmed(remainder))
}

/// The monic greatest common divisor.
fn gcd(field: Field, mut a: Polynomial, mut b: Polynomial) -> Polynomial {
    while !b.is_empty() {
        a = divide(field, &a, &b).1;
        std::mem::swap(&mut a, &mut b);
    }
    a.last().map_or_else(Vec::new, |&leading| product(field, &a, &[field.inverse(leading)]))
}

/// The orbits of multiplication by q on the numbers modulo n, where q and n are coprime. Each starts with its least.
fn cyclotomic_cosets(q: usize, n: usize) -> Vec<Vec<usize>> {
    let orbit = |start: usize| std::iter::successors(Some(start), move |&i| Some(i * q % n).filter(|&j| j != start));
    (0..n).filter(|&start| orbit(start).all(|i| i >= start)).map(|start| orbit(start).collect()).collect()
}

/// The minimal polynomial of some primitive n-th root of unity, where q and n are coprime.
///
/// The cyclotomic polynomial is split by Berlekamp's method: a polynomial whose coefficients are constant on
/// cyclotomic cosets is its own q-th power modulo x^n − 1, so it is a constant modulo each irreducible factor.
fn root_of_unity(field: Field, n: usize) -> Polynomial {
    let (mut factor, rng) = (cycle(field, n), &mut random::seeded(0, 0));
    for divisor in (1..n).filter(|&divisor| n.is_multiple_of(divisor)) {
        factor = divide(field, &factor, &gcd(field, factor.clone(), cycle(field, divisor))).0;
    }
    let cosets = cyclotomic_cosets(field.order().into(), n);
    let degree = cosets.iter().map(Vec::len).max().unwrap_or(1);
    while factor.len() > degree + 1 {
        let mut splitter = vec![0; n];
        for coset in &cosets {
            let coefficient = random::element(field, rng);
            coset.iter().for_each(|&i| splitter[i] = coefficient);
        }
        let common = gcd(field, factor.clone(), trimmed(splitter));
        if common.len() > 1 {
            factor = common;
        }
    }
    factor
}

/// The minimal polynomial of the smallest linear recurrence that a sequence obeys (Berlekamp–Massey).
fn recurrence(field: Field, sequence: &[u8]) -> Polynomial {
    let (mut current, mut previous) = (vec![1], vec![1]);
    let (mut order, mut gap, mut last_error) = (0, 1, 1);
    for i in 0..sequence.len() {
        let terms = current.iter().zip(sequence[..=i].iter().rev());
        let error = terms.fold(0, |sum, (&c, &term)| field.add(sum, field.mul(c, term)));
        if error != 0 {
            let before = current.clone();
            current.resize(current.len().max(previous.len() + gap), 0);
            add_scaled(field, &mut current[gap..], field.neg(field.mul(error, field.inverse(last_error))), &previous);
            if 2 * order <= i {
                (order, previous, last_error, gap) = (i + 1 - order, before, error, 0);
            }
        }
        gap += 1;
    }
    current.resize(order + 1, 0);
    current.reverse();
    current
}

/// The irreducible factors of x^n − 1, where q and n are coprime, each with the i for which α^i is a root of it.
/// α is a primitive n-th root of unity, the same on every call.
pub(crate) fn cycle_factors(field: Field, n: usize) -> Vec<(Vec<usize>, Polynomial)> {
    // The constant terms of the powers of α, reduced by its minimal polynomial. Those of the powers of α^i obey the
    // minimal polynomial of α^i, which is irreducible, and are not all zero: so they determine it.
    let minimal = root_of_unity(field, n);
    let times_root = |power: &Polynomial| Some(divide(field, &[&[0], &power[..]].concat(), &minimal).1);
    let terms: Vec<u8> = std::iter::successors(Some(vec![1]), times_root).take(n).map(|power| power[0]).collect();
    let with_factor = |coset: Vec<usize>| {
        let sequence: Vec<u8> = (0..2 * coset.len()).map(|j| terms[j * coset[0] % n]).collect();
        (coset, recurrence(field, &sequence))
    };
    cyclotomic_cosets(field.order().into(), n).into_iter().map(with_factor).collect()
}
