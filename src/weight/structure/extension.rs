//! A code with one more coordinate, where that has more symmetry or a higher divisor of its weights.

use serde::{Deserialize, Serialize};

use super::group::Group;
use crate::algebra::{Product, Vector};
use crate::code::Code;

/// How a code comes from the longer one, at the last coordinate.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(in crate::weight) enum Relation {
    Punctured,
    Shortened,
}

/// What is known of the longer code.
#[derive(Serialize, Deserialize)]
pub(in crate::weight) struct Extension {
    pub relation: Relation,
    pub divisor: usize,
    pub group: Option<Group>,
}

/// The code with one more entry in each word, which must be a linear function of the word.
fn extended_by(code: &Code, last: impl Fn(&Vector) -> u8) -> Code {
    let n = code.n();
    Code::new(code.generator().map(n + 1, |row| {
        let last = last(row);
        Vector::from_fn(code.field(), n + 1, |i| if i < n { row.get(i) } else { last })
    }))
}

/// The code extended by the sum of the entries, unless that is always zero.
fn extended_by_sum(code: &Code) -> Option<Code> {
    let field = code.field();
    let check = |row: &Vector| row.iter().fold(0, |sum, entry| field.sub(sum, entry));
    code.rows().iter().any(|row| check(row) != 0).then(|| extended_by(code, check))
}

/// The extension whose weights are divisible by 4 over GF(2), by 3 over GF(3) or by 2 over GF(4), if there is one.
/// It is self-orthogonal, so the new entry of a word c is −(c, r) if that of a row r is 1.
fn divisible_extension(code: &Code) -> Option<Code> {
    let (field, product) = (code.field(), Product::Hermitian);
    let divisor = *[4, 3, 2].get(usize::from(field.order()) - 2)?;
    let lacks = |row: &Vector, missing: usize| (row.weight() + missing).is_multiple_of(divisor);
    if 2 * code.k() > code.n() + 1 || !code.rows().iter().all(|row| lacks(row, 0) || lacks(row, 1)) {
        return None;
    }
    let short = code.rows().iter().find(|row| lacks(row, 1))?;
    let last = |row: &Vector| field.neg(row.product(short, product));
    let is_divisible = code.rows().iter().all(|row| lacks(row, usize::from(last(row) != 0)));
    is_divisible.then(|| extended_by(code, last)).filter(|longer| longer.weight_divisor() == divisor)
}

impl Extension {
    /// A longer code that may be easier than this one, which has the given automorphisms.
    pub(in crate::weight) fn find(code: &Code, group: Option<&Group>) -> Option<(Code, Self)> {
        let is_cyclic = group.is_some_and(|group| group.generators()[0].cycles().len() == 1);
        let transitive = |longer: Code, relation| {
            let group = Group::of_extended_cyclic(&longer).filter(Group::is_transitive)?;
            let divisor = longer.weight_divisor();
            Some((longer, Self { relation, divisor, group: Some(group) }))
        };
        let symmetric = || match extended_by_sum(code) {
            Some(longer) => transitive(longer, Relation::Punctured),
            // A code is a shortened one exactly when its dual is a punctured one.
            None => {
                let dual = extended_by_sum(&code.dual(Product::Euclidean))?;
                transitive(dual.dual(Product::Euclidean), Relation::Shortened)
            }
        };
        is_cyclic.then(symmetric).flatten().or_else(|| {
            let longer = divisible_extension(code)?;
            let extension =
                Self { relation: Relation::Punctured, divisor: longer.weight_divisor(), group: Group::find(&longer) };
            Some((longer, extension))
        })
    }

    /// The lightest nonzero word of the shorter code that an image of this word gives.
    pub(in crate::weight) fn restrict(&self, word: Vector) -> Option<Vector> {
        let (last, wants_zero) = (word.len() - 1, self.relation == Relation::Shortened);
        let wanted = (0..=last).filter(|&i| (word.get(i) == 0) == wants_zero);
        let path = self.group.as_ref().and_then(|group| group.path(wanted, last)).unwrap_or_default();
        let image = path.into_iter().fold(word, |word, map| map.apply(&word));
        let shorter = Vector::from_fn(image.field(), last, |i| image.get(i));
        Some(shorter).filter(|word| !word.is_zero() && (!wants_zero || image.get(last) == 0))
    }
}
