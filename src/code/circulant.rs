//! Codes given by first rows or a generator polynomial. Each row of a circulant is the one above, shifted right.

use super::Code;
use crate::algebra::polynomial::{self, Polynomial};
use crate::algebra::{Field, Matrix};
use crate::error::{Result, require};

/// Entry (i, j) of the circulant with this first row. An entry that wraps around is multiplied by `twist`, which is −1
/// in a negacirculant.
fn entry(field: Field, first_row: &[u8], twist: u8, i: usize, j: usize) -> u8 {
    if j < i { field.mul(twist, first_row[first_row.len() + j - i]) } else { first_row[j - i] }
}

/// The code of (I | R). A border puts 0 in the corner of R and ones along its edges.
pub(crate) fn double(field: Field, first_row: &[u8], bordered: bool, twist: u8) -> Result<Code> {
    let border = usize::from(bordered);
    let size = first_row.len() + border;
    require!(!first_row.is_empty(), "the first row is empty");
    Matrix::check_length(2 * size)?;
    let right = Matrix::from_fn(field, size, size, |i, j| match (i < border, j < border) {
        (false, false) => entry(field, first_row, twist, i - border, j - border),
        (top, left) => (top != left).into(),
    });
    Ok(Code::new(right.after_identity()))
}

/// The code of (I | A B; −Bᵀ Aᵀ), for first rows of one length.
pub(crate) fn four(field: Field, a: &[u8], b: &[u8], twist: u8) -> Result<Code> {
    let m = a.len();
    Matrix::check_length(4 * m)?;
    let right = Matrix::from_fn(field, 2 * m, 2 * m, |i, j| match (i < m, j < m) {
        (true, true) => entry(field, a, twist, i, j),
        (true, false) => entry(field, b, twist, i, j - m),
        (false, true) => field.neg(entry(field, b, twist, j, i - m)),
        (false, false) => entry(field, a, twist, j - m, i - m),
    });
    Ok(Code::new(right.after_identity()))
}

/// The code of (R₁ | R₂ | …), with `index` circulants side by side. Further first rows give further bands of rows.
pub(crate) fn quasi_cyclic(field: Field, first_rows: &[Vec<u8>], index: usize) -> Result<Code> {
    let m = first_rows[0].len();
    Matrix::check_length(m * index)?;
    let at = |i: usize, j: usize| entry(field, &first_rows[i / m * index + j / m], 1, i % m, j % m);
    Ok(Code::new(Matrix::from_fn(field, first_rows.len() / index * m, m * index, at)))
}

/// The cyclic code of length n that a divisor of xⁿ − 1 generates.
pub(crate) fn cyclic(field: Field, n: usize, generator: &Polynomial) -> Result<Code> {
    Matrix::check_length(n)?;
    require!(!generator.is_empty(), "the generator polynomial is zero");
    let (check, remainder) = polynomial::divide(field, &polynomial::cycle(field, n), generator);
    require!(
        remainder.is_empty(),
        "the polynomial does not divide x^{n} − 1 over {field}, so it generates no cyclic code of length {n}"
    );
    let shifts = |of: &[u8]| {
        Matrix::from_fn(field, n + 1 - of.len(), n, |i, j| j.checked_sub(i).and_then(|at| of.get(at)).map_or(0, |&c| c))
    };
    // Elimination is cheaper on the side with fewer rows.
    Ok(if generator.len() >= check.len() {
        Code::new(shifts(generator))
    } else {
        Code::from_parity_check(&shifts(&check.into_iter().rev().collect::<Vec<_>>()))
    })
}
