//! The sieve for any field and length.
//!
//! The light words with (r,y) = 0 each forbid one value of (r,x). After those, it tries the combinations of a few
//! rows, from the fewest rows up.

use std::ops::{ControlFlow, Range};

use crate::algebra::{Vector, add_bytes, nonzero_bytes};
use crate::construction::Isotropic;
use crate::search::order::Numbering;
use crate::search::start::Start;
use crate::work::UNIT_COST;

const MAX_FORBIDDEN: usize = 4096;
const MAX_WORDS: u64 = 4096;

pub(super) struct GeneralSieve {
    isotropic: Isotropic,
    /// Pairs (u, c) for which u·x must not be c.
    forbidden: Vec<(Vector, u8)>,
    rows: Vec<Vector>,
    /// The multiples of y, by their factors.
    multiples_of_y: Vec<Vector>,
    /// The zero word, and then the combinations of rows.
    words: Vec<Word>,
    /// For the present x: the product (r,x) of each word so far.
    products: Vec<u8>,
}

/// A word that is an earlier one plus a multiple of a row, so that its product with x takes one step.
struct Word {
    r: Vector,
    earlier: usize,
    row: usize,
    factor: u8,
    with_y: u8,
    /// The least weight that the image of r may have.
    least: usize,
}

fn forbidden(start: &Start, y: &Vector, spent: &mut f64) -> Vec<(Vector, u8)> {
    let (field, product, mut forbidden) = (y.field(), start.isotropic.product, Vec::new());
    // Over GF(2) these are the equations, which the candidates already meet.
    if !field.is_binary() {
        start.forbidden_products(y, UNIT_COST, spent, |u, c| {
            forbidden.push((u.conjugate(product), field.conjugate(c, product)));
            if forbidden.len() < MAX_FORBIDDEN { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
    }
    forbidden
}

impl GeneralSieve {
    /// A sieve worth its cost for so many candidates.
    pub(super) fn new(start: &Start, y: &Vector, candidates: u64, spent: &mut f64) -> Self {
        let (field, rows, isotropic) = (y.field(), start.redundancy.rows(), start.isotropic);
        let most = candidates.saturating_mul(64).min(MAX_WORDS) as usize;
        let (conjugate, r) = (y.conjugate(isotropic.product), Vector::zero(field, y.len()));
        let mut words = vec![Word { r, earlier: 0, row: 0, factor: 0, with_y: 0, least: start.too_light + 1 }];
        // Each word is followed by those with one later row more. The first row has the factor 1.
        let mut earlier = 0;
        while words.len() < most && words.get(earlier).is_some_and(|word| word.least > 1) {
            let (first, units) = if earlier == 0 { (0, 1) } else { (words[earlier].row + 1, usize::MAX) };
            let steps = (first..rows.len()).flat_map(|row| field.units().take(units).map(move |factor| (row, factor)));
            for (row, factor) in steps.take(most - words.len()) {
                let (r, least) = (words[earlier].r.plus(factor, &rows[row]), words[earlier].least - 1);
                words.push(Word { with_y: r.dot(&conjugate), r, earlier, row, factor, least });
            }
            earlier += 1;
        }
        *spent += 60.0 * words.len() as f64;
        Self {
            isotropic,
            forbidden: forbidden(start, y, spent),
            rows: rows.to_vec(),
            multiples_of_y: field.elements().map(|factor| y.scaled(factor)).collect(),
            products: vec![0; words.len()],
            words,
        }
    }

    /// Takes candidates off the front of `numbers` up to one that passes, or until `spent` passes `budget`.
    pub(super) fn next(
        &mut self,
        numbering: &Numbering,
        numbers: &mut Range<u64>,
        budget: f64,
        spent: &mut f64,
    ) -> Option<Vector> {
        let mut x = numbering.nth(numbers.start);
        for number in numbers {
            *spent += 15.0;
            if self.passes(&x, spent) {
                return Some(x);
            }
            if *spent > budget {
                break;
            }
            numbering.step(&mut x, number);
        }
        None
    }

    fn passes(&mut self, x: &Vector, spent: &mut f64) -> bool {
        if x.is_zero() || !self.isotropic.contains(x) {
            return false;
        }
        let allowed = self.forbidden.iter().take_while(|(u, c)| u.dot(x) != *c).count();
        *spent += (allowed * x.len()) as f64;
        if allowed < self.forbidden.len() {
            return false;
        }
        let (field, conjugate) = (x.field(), x.conjugate(self.isotropic.product));
        let with_rows = Vec::from_iter(self.rows.iter().map(|row| row.dot(&conjugate)));
        let multiples_of_x = Vec::from_iter(field.elements().map(|factor| x.scaled(factor)));
        let is_heavy = |(index, word): &(usize, &Word)| {
            let with_x = field.add(self.products[word.earlier], field.mul(word.factor, with_rows[word.row]));
            self.products[*index] = with_x;
            // The image r + (r,y)x − (r,x)y is nonzero where r + (r,y)x differs from (r,x)y.
            let sums = word.r.words().iter().zip(multiples_of_x[usize::from(word.with_y)].words());
            let differences = sums.zip(self.multiples_of_y[usize::from(with_x)].words());
            let differences = differences.map(|((&r, &x), y)| add_bytes(field, r, x) ^ y);
            let nonzero = differences.map(|bits| if field.is_binary() { bits } else { nonzero_bytes(bits) });
            nonzero.map(u64::count_ones).sum::<u32>() as usize >= word.least
        };
        let heavy = 1 + self.words.iter().enumerate().skip(1).take_while(is_heavy).count();
        *spent += ((heavy + 4 * (with_rows.len() + multiples_of_x.len())) * (4 + 3 * x.words().len())) as f64;
        heavy == self.words.len()
    }
}
