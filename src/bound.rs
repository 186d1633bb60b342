//! Theorems that limit the minimum weight that the construction can reach. Published tables are no theorems, and are
//! not used.

use num_bigint::BigUint;
use serde::Serialize;

use crate::algebra::Product;
use crate::claim::ExtremalBound;
use crate::code::Code;

/// A minimum weight that no C(A(x,y)) can pass.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct UpperBound {
    /// The bound.
    pub d: usize,
    /// What it rests on, as a clause.
    pub theorem: String,
}

impl UpperBound {
    /// The least of the Singleton, Griesmer and sphere-packing bounds and those for self-dual codes, for the codes that
    /// admissible pairs make of `code`. With `doubly_even`, for the pairs that keep it doubly even.
    pub fn of_construction(code: &Code, product: Product, doubly_even: bool) -> Self {
        let (field, n, k) = (code.field(), code.n(), code.k());
        let (q, product) = (usize::from(field.order()), field.effective(product));
        let divisor = kept_divisor(code, product, doubly_even);
        let general = general_bounds(q, n, k).into_iter().map(|(d, name)| {
            let rounded = d - d % divisor;
            let rounding =
                if rounded < d { format!(", and all weights are divisible by {divisor}") } else { String::new() };
            Self {
                d: rounded,
                theorem: format!("every [{n},{k}] code over {field} has d ≤ {d} by the {name} bound{rounding}"),
            }
        });
        let self_dual = code.kind(product).self_dual.then(|| self_dual(code, product, divisor)).flatten();
        self_dual.into_iter().chain(general).min_by_key(|bound| bound.d).expect("there are three general bounds")
    }
}

/// The construction keeps the Gram matrix, and so each divisor of the weights that follows from it.
pub(crate) fn kept_divisor(code: &Code, product: Product, doubly_even: bool) -> usize {
    match (code.field().order(), code.weight_divisor()) {
        (2, 4) if !doubly_even => 2,
        (4, _) if product == Product::Euclidean => 1,
        (_, divisor) => divisor,
    }
}

/// Upper bounds on the d of every [n,k] code over GF(q), with their names.
pub(crate) fn general_bounds(q: usize, n: usize, k: usize) -> [(usize, &'static str); 3] {
    [(n + 1 - k.max(1), "Singleton"), (griesmer(q, n, k), "Griesmer"), (sphere_packing(q, n, k), "sphere-packing")]
}

fn self_dual(code: &Code, product: Product, divisor: usize) -> Option<UpperBound> {
    let n = code.n();
    let (d, family) = if code.field().is_binary() && divisor < 4 {
        // A pair may change the type, so this is Rains's bound for both types.
        (4 * (n / 24) + if n % 24 == 22 { 6 } else { 4 }, "binary")
    } else {
        ExtremalBound::of_self_dual(code, product).map(|bound| (bound.d, bound.family))?
    };
    Some(UpperBound {
        d, theorem: format!("a {family} self-dual code of length {n} has d ≤ {d}, the extremal bound")
    })
}

/// The greatest d with Σ ⌈d/qⁱ⌉ ≤ n, over i < k.
pub(crate) fn griesmer(q: usize, n: usize, k: usize) -> usize {
    let length = |d| std::iter::successors(Some(d), |term: &usize| Some(term.div_ceil(q))).take(k).sum::<usize>();
    (1..=n).take_while(|&d| length(d) <= n).count()
}

/// Balls of radius t around the codewords are disjoint if d > 2t. A code with an even d also punctures to one of
/// length n − 1 and the same t.
pub(crate) fn sphere_packing(q: usize, n: usize, k: usize) -> usize {
    let greatest_radius = |n: usize| {
        let room = BigUint::from(q).pow((n - k) as u32);
        let (mut shell, mut ball) = (BigUint::from(1_u8), BigUint::from(1_u8));
        let fits = |radius: &usize| {
            shell = &shell * ((n + 1 - radius) * (q - 1)) / radius;
            ball += &shell;
            ball <= room
        };
        (1..=n).take_while(fits).count()
    };
    let radius = greatest_radius(n);
    let may_be_even = n > k && greatest_radius(n - 1) >= radius;
    2 * radius + 1 + usize::from(may_be_even)
}

#[cfg(test)]
mod tests {
    use rand::Rng as _;

    use super::*;
    use crate::testing::*;
    use crate::{AdmissiblePair, Example, Family};

    #[test]
    fn no_pair_passes_the_bound() {
        for_seeds(600, |rng| {
            let (field, product, n) = (field_among(&[2, 2, 3, 4, 5], rng), any_product(rng), rng.random_range(1..13));
            let code = match rng.random() {
                true => code_of_length(field, n, 300, rng),
                false => self_orthogonal(field, n, (n / 2).min(4), product, field.is_binary() && rng.random(), rng),
            };
            let bound = UpperBound::of_construction(&code, product, false);
            let built = AdmissiblePair::random(&code, product, None, rng.random()).and_then(|pair| pair.apply(&code));
            for code in built.iter().chain([&code]) {
                assert!(plain_minimum_weight(code).unwrap_or(0) <= bound.d, "{code:?}: {bound:?}");
            }
        });
    }

    #[test]
    fn optimal_codes_meet_it() {
        let bound = |code: &Code| UpperBound::of_construction(code, Product::Euclidean, false).d;
        let of_family = |family: Family, q| bound(&family.code(field(q)).unwrap());
        assert_eq!(of_family(Family::Hamming { r: 4 }, 2), 3);
        assert_eq!(of_family(Family::Golay { extended: false }, 2), 7);
        assert_eq!(of_family(Family::Golay { extended: true }, 3), 6);
        assert_eq!(of_family(Family::ReedMuller { r: 1, m: 5 }, 2), 16);
        assert_eq!(bound(&Example::all().into_iter().find(|example| example.id == "d11").unwrap().code), 12);
    }
}
