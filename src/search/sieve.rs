//! A quick rejection of most x: the combinations of a few rows with (r,y) ≠ 0, tried from the fewest rows up.

use crate::algebra::{Matrix, Product, Vector};

const MAX_WORDS: u64 = 4096;

pub(super) struct Sieve<'a> {
    y: &'a Vector,
    product: Product,
    words: Words,
}

/// For each word, its r and the least weight that the image of r may have.
enum Words {
    /// Binary, with r in one machine word.
    Packed(Vec<(u64, u32)>),
    /// Each with its (r,y) too.
    General(Vec<(Vector, u8, usize)>),
}

impl<'a> Sieve<'a> {
    /// A sieve worth its cost for so many candidates.
    pub(super) fn new(
        redundancy: &Matrix,
        y: &'a Vector,
        product: Product,
        min_weight: usize,
        candidates: u64,
        spent: &mut f64,
    ) -> Self {
        let (field, rows) = (redundancy.field(), redundancy.rows());
        let most = candidates.saturating_mul(64).min(MAX_WORDS) as usize;
        // The combinations of `size` rows up to a scalar, each with the first row after its last.
        let mut layer: Vec<(Vector, usize)> = rows.iter().cloned().zip(1..).collect();
        let (mut words, conjugate) = (Vec::new(), y.conjugate(product));
        for size in 1..min_weight.min(rows.len() + 1) {
            words.extend(
                layer.iter().map(|(r, _)| (r.clone(), r.dot(&conjugate), min_weight - size)).filter(|word| word.1 != 0),
            );
            let longer = layer.iter().flat_map(|(r, next)| {
                (*next..rows.len())
                    .flat_map(move |i| field.units().map(move |factor| (r.plus(factor, &rows[i]), i + 1)))
            });
            layer = longer.take(most.saturating_sub(words.len()) * 2).collect();
        }
        *spent += 60.0 * words.len() as f64;
        let words = if field.is_binary() && y.len() <= 64 {
            Words::Packed(words.iter().map(|(r, _, least)| (r.bits(), (*least).min(65) as u32)).collect())
        } else {
            Words::General(words)
        };
        Self { y, product, words }
    }

    /// False only if x gives a word that is too light.
    pub(super) fn passes(&self, x: &Vector, spent: &mut f64) -> bool {
        let (survived, count, each) = match &self.words {
            Words::Packed(words) => (count_heavy(words, x.bits(), self.y.bits()), words.len(), 1.0),
            Words::General(words) => {
                let (field, conjugate) = (x.field(), x.conjugate(self.product));
                let is_heavy = |(r, with_y, least): &&(Vector, u8, usize)| {
                    r.plus(*with_y, x).plus(field.neg(r.dot(&conjugate)), self.y).weight() >= *least
                };
                (words.iter().take_while(is_heavy).count(), words.len(), 20.0 + 25.0 * x.words().len() as f64)
            }
        };
        *spent += survived as f64 * each;
        survived == count
    }
}

#[multiversion::multiversion(targets("x86_64+popcnt"))]
fn count_heavy(words: &[(u64, u32)], x: u64, y: u64) -> usize {
    let image = |r: u64| r ^ x ^ (y & u64::from((r & x).count_ones() & 1).wrapping_neg());
    words.iter().take_while(|&&(r, least)| image(r).count_ones() >= least).count()
}
