//! Random codes with a given hull dimension.

use super::Code;
use crate::algebra::random::{self, Rng};
use crate::algebra::{Field, Matrix, Product, Vector};
use crate::error::{Result, require};

const MOST_COLUMNS: usize = 256;

fn word_of(space: &Matrix, rng: &mut Rng) -> Vector {
    space.combine(&random::vector(space.field(), space.height(), rng))
}

/// A self-orthogonal code, grown a word at a time. By Witt's theorem all maximal ones have the same dimension, so the
/// growth never gets stuck below a dimension that exists.
fn self_orthogonal(field: Field, n: usize, k: usize, product: Product, rng: &mut Rng) -> Code {
    let mut code = Code::new(Matrix::from_rows(field, n, []));
    while code.k() < k {
        let dual = code.dual(product);
        let mut words = std::iter::repeat_with(|| word_of(dual.generator(), rng));
        let word = words.find(|word| word.product(word, product) == 0 && !code.contains(word));
        code = Code::new(Matrix::from_rows(field, n, code.rows().iter().cloned().chain(word)));
    }
    code
}

/// An [n,k] code whose hull has the given dimension: a random self-orthogonal code, and random words of its dual, drawn
/// again until they add nothing to the hull. The codes are not all equally likely.
pub(crate) fn with_hull(
    field: Field,
    (n, k): (usize, usize),
    hull: usize,
    product: Product,
    rng: &mut Rng,
) -> Result<Code> {
    require!((1..=MOST_COLUMNS).contains(&n), "the length of a random code must be between 1 and {MOST_COLUMNS}");
    require!((1..=n).contains(&k), "the dimension k must be between 1 and n = {n}");
    let most = k.min(n - k);
    require!(hull <= most, "the hull lies in the code and in its dual, so its dimension is at most {most}");
    // The sum of n squares has a totally isotropic subspace of dimension n/2 exactly when (−1)^(n/2) is a square.
    let lacks_self_dual = field.order() % 4 == 3 && n % 4 == 2;
    require!(2 * hull < n || !lacks_self_dual, "a self-dual code over {field} has a length that is divisible by 4");
    loop {
        let inner = self_orthogonal(field, n, hull, product, rng);
        let dual = inner.dual(product);
        let further = (hull..k).map(|_| word_of(dual.generator(), rng));
        let code = Code::new(Matrix::from_rows(field, n, inner.rows().iter().cloned().chain(further)));
        if code.k() == k && code.kind(product).hull == hull {
            return Ok(code);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::field;

    #[test]
    fn every_hull_dimension_that_exists_is_made() {
        let rng = &mut random::seeded(1, 0);
        for (q, product) in
            [2, 3, 4, 5, 7, 9].into_iter().flat_map(|q| [(q, Product::Euclidean), (q, Product::Hermitian)])
        {
            for (n, k, hull) in (1..9).flat_map(|n| (1..=n).flat_map(move |k| (0..=k).map(move |hull| (n, k, hull)))) {
                let exists = hull <= n - k && !([3, 7].contains(&q) && [(2, 1), (6, 3)].contains(&(n, hull)));
                let made = with_hull(field(q), (n, k), hull, product, rng).ok();
                assert_eq!(
                    made.map(|code| (code.n(), code.k(), code.hull(product).k())),
                    exists.then_some((n, k, hull))
                );
            }
        }
    }
}
