//! Completes a permutation to a monomial map, with factors that depend only on the permuted code up to scaling.
//!
//! Join each pivot to the columns where its row is nonzero. In a connected code that graph is connected, and there is
//! one way, up to a common scalar, to scale the columns so that the entries along a spanning tree are all 1.

use super::monomial::Monomial;
use crate::algebra::Vector;
use crate::code::Code;

/// The map that moves coordinate i to `place(i)` and scales a connected code to its normal form, and that form.
pub(super) fn normalise(code: &Code, mut place: impl FnMut(usize) -> usize) -> (Monomial, Code) {
    let (field, n) = (code.field(), code.n());
    let permutation = Monomial::from_fn(n, |i| (place(i), 1));
    let moved = permutation.image(code);
    if field.is_binary() {
        return (permutation, moved);
    }
    let (rows, pivots): (&[Vector], _) = (moved.rows(), moved.pivots());
    // A factor of 0 marks a column that the walk has not reached.
    let (mut factors, mut reached_rows) = (vec![0; n], vec![0]);
    factors[pivots[0]] = 1;
    while let Some(row) = reached_rows.pop() {
        for column in rows[row].support() {
            if factors[column] != 0 {
                continue;
            }
            factors[column] = field.mul(factors[pivots[row]], field.inverse(rows[row].get(column)));
            for (other, &pivot) in pivots.iter().enumerate() {
                if factors[pivot] == 0 && rows[other].get(column) != 0 {
                    factors[pivot] = field.mul(rows[other].get(column), factors[column]);
                    reached_rows.push(other);
                }
            }
        }
    }
    let scaling = Monomial::from_fn(n, |i| (i, factors[i]));
    (permutation.followed_by(&scaling, field), scaling.image(&moved))
}

/// An automorphism of a connected code that permutes the coordinates in this way, if there is one.
pub(super) fn lift(code: &Code, place: impl FnMut(usize) -> usize) -> Option<Monomial> {
    let ((map, image), (scaling, normal)) = (normalise(code, place), normalise(code, |i| i));
    (image == normal).then(|| map.followed_by(&scaling.inverted(code.field()), code.field()))
}

/// The map that generates the scalars, unless 1 is the only one.
pub(super) fn scalar(code: &Code) -> Option<Monomial> {
    let field = code.field();
    (!field.is_binary()).then(|| Monomial::from_fn(code.n(), |i| (i, field.root_power(1))))
}
