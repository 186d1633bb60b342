//! How good a code is, and what the construction can still do for it.

use serde::{Deserialize, Serialize};

use crate::algebra::random;
use crate::bound::{general_bounds, kept_divisor};
use crate::{Code, Placement, Product, UpperBound};

/// A code whose d is proven.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RatingQuery {
    q: u16,
    n: u16,
    k: u16,
    d: usize,
    product: Product,
    lcd: bool,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Rank {
    /// Above the listed upper bound, which is therefore wrong.
    Conflict,
    Optimal,
    AboveBestKnown,
    BestKnown,
    BelowBestKnown,
    /// Outside the tables, and below the general bounds.
    Unknown,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Rating {
    rank: Rank,
    /// The comparison is with LCD codes, and not with all linear codes.
    among_lcd: bool,
    best_known: Option<usize>,
    upper: usize,
    /// Outside the tables, the name of the bound that gives `upper`.
    theorem: Option<&'static str>,
}

impl RatingQuery {
    pub(super) fn answer(self) -> Option<Rating> {
        let Self { q, d, .. } = self;
        let (n, k) = (usize::from(self.n), usize::from(self.k));
        if q < 2 || !(1..=n).contains(&k) {
            return None;
        }
        let placement = Placement::new(q, (n, k), d, self.lcd.then_some(self.product));
        let (best_known, upper, theorem) = match &placement {
            Some(Placement { atlas_d: Some(held), bounds, .. }) => {
                (Some(bounds.lcd_lower.map_or(*held, |listed| listed.d.max(*held))), bounds.upper(), None)
            }
            Some(linear) => (Some(linear.linear_lower), linear.linear_upper, None),
            None => general_bounds(q.into(), n, k)
                .into_iter()
                .min_by_key(|bound| bound.0)
                .map(|(d, name)| (None, d, Some(name)))?,
        };
        let rank = match best_known {
            _ if d > upper => Rank::Conflict,
            _ if d == upper => Rank::Optimal,
            Some(best) if d > best => Rank::AboveBestKnown,
            Some(best) if d == best => Rank::BestKnown,
            Some(_) => Rank::BelowBestKnown,
            None => Rank::Unknown,
        };
        let among_lcd = placement.is_some_and(|placement| placement.atlas_d.is_some());
        Some(Rating { rank, among_lcd, best_known, upper, theorem })
    }
}

/// What limits the construction for a code, whatever the pair.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Prospects {
    /// Below this n − k, no admissible pair changes any row.
    least_redundancy: usize,
    /// It divides all weights of every constructed code.
    divisor: usize,
    bound: UpperBound,
}

/// A pair changes a row only if it spans a totally isotropic plane, which needs length 4. Under the Hermitian product a
/// multiple of y can serve as x, and an isotropic y needs length 2.
fn least_redundancy(code: &Code, product: Product) -> usize {
    if code.field().effective(product) == Product::Hermitian { 2 } else { 4 }
}

pub(super) fn prospects(code: &Code, product: Product) -> Prospects {
    Prospects {
        least_redundancy: least_redundancy(code, product),
        divisor: kept_divisor(code, product, false),
        bound: UpperBound::of_construction(code, product, false),
    }
}

/// Asks for the code with its columns in a random order, which gives the construction another information set.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ShuffleQuery {
    code: Code,
    seed: u64,
}

impl ShuffleQuery {
    /// The code, and the earlier numbers of its columns, from 1.
    pub(super) fn answer(self) -> (Code, Vec<usize>) {
        let order = random::permutation(self.code.n(), &mut random::seeded(self.seed, 0));
        (Code::new(self.code.generator().select(&order)), order.iter().map(|column| column + 1).collect())
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::testing::{all_vectors, field};
    use crate::{Matrix, Pair};

    #[test]
    fn a_pair_changes_a_row_from_the_least_redundancy_on() {
        let (euclidean, hermitian) = (Product::Euclidean, Product::Hermitian);
        for (q, product) in
            [(2, euclidean), (3, hermitian), (4, euclidean), (4, hermitian), (5, euclidean), (9, hermitian)]
        {
            let changes = |length| {
                let code = Code::new(Matrix::from_fn(field(q), 1, length + 1, |_, _| 1));
                let mut isotropic = all_vectors(field(q), length);
                isotropic.retain(|v| v.product(v, product) == 0);
                let pairs = isotropic
                    .iter()
                    .flat_map(|x| isotropic.iter().map(|y| Pair::new(&code, x.clone(), y.clone(), product)));
                let mut admissible = pairs.filter_map(|pair| pair.unwrap().admissible().ok());
                (
                    admissible.any(|pair| pair.pair().matrix() != Matrix::identity(field(q), length)),
                    least_redundancy(&code, product),
                )
            };
            let least = changes(1).1;
            assert_eq!([changes(least - 1).0, changes(least).0], [false, true], "GF({q}), {product:?}");
        }
    }

    #[test]
    fn a_code_is_rated_among_its_own_kind() {
        let rating = |q, [n, k]: [u16; 2], d, lcd| {
            let rating = RatingQuery { q, n, k, d, product: Product::Euclidean, lcd }.answer().unwrap();
            json!([rating.rank, rating.among_lcd, rating.best_known, rating.upper])
        };
        assert_eq!(rating(2, [7, 4], 3, false), json!(["optimal", false, 3, 3]));
        assert_eq!(rating(2, [7, 4], 2, false), json!(["below_best_known", false, 3, 3]));
        assert_eq!(rating(2, [7, 4], 2, true), json!(["optimal", true, 2, 2]));
        assert_eq!(rating(16, [15, 9], 7, true), json!(["optimal", false, null, 7]));
        assert_eq!(rating(16, [15, 9], 6, false), json!(["unknown", false, null, 7]));
    }
}
