//! Splitting a word into a part in the code and a part in the dual.
//!
//! Lemma. C + C⊥ is the dual of the hull. So a word splits exactly when it is orthogonal to the hull, and two splits of
//! it differ by a word of the hull. Every word splits in one way exactly when the code is LCD (Massey, 1992).

use super::words::{check_size, minus};
use crate::algebra::{Matrix, Product, Vector};
use crate::code::Code;
use crate::error::Result;

/// The ways to write a word as a codeword plus a word of the dual.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Split {
    /// The code is LCD, and these are the parts in the code and in the dual.
    Unique([Vector; 2]),
    /// The code has a hull, and these are two of several splits.
    Ambiguous([Vector; 2], [Vector; 2]),
    /// There is no split, because the word is not orthogonal to this word of the hull.
    Impossible(Vector),
}

impl Code {
    /// A matrix P with vP in the code and v − vP in the dual, for each v that splits. The part mG must have the same
    /// products with the rows as v, so m solves a system with the Gram matrix, which is eliminated beside G.
    fn splitter(&self, product: Product) -> Matrix {
        let (field, n, k) = (self.field(), self.n(), self.k());
        let gram = self.generator().gram(product);
        let entry = |i: usize, j: usize| if j < k { gram.rows()[i].get(j) } else { self.rows()[i].get(j - k) };
        let mut system = Matrix::from_fn(field, k, k + n, entry);
        let pivots = system.eliminate(0..k);
        let solutions = Matrix::from_fn(field, pivots.len(), n, |i, j| system.rows()[i].get(k + j));
        let products =
            Matrix::from_fn(field, n, pivots.len(), |i, j| field.conjugate(self.rows()[pivots[j]].get(i), product));
        products.times(&solutions)
    }

    /// The matrix Π = Gᵀ(GGᵀ)⁻¹G, for which vΠ is the part of v in the code, with Gᵀ conjugated under the Hermitian
    /// product. Only an LCD code has one.
    pub fn projector(&self, product: Product) -> Option<Matrix> {
        self.kind(product).lcd.then(|| self.splitter(product))
    }

    /// The word as a codeword plus a word of the dual.
    pub fn split(&self, word: &Vector, product: Product) -> Result<Split> {
        check_size("the word", word, self.field(), self.n())?;
        let hull = self.hull(product);
        if let Some(witness) = hull.rows().iter().find(|row| word.product(row, product) != 0) {
            return Ok(Split::Impossible(witness.clone()));
        }
        let parts = |in_code: Vector| [in_code.clone(), minus(word, &in_code)];
        let in_code = self.splitter(product).combine(word);
        Ok(match hull.rows().first() {
            Some(shift) => Split::Ambiguous(parts(in_code.clone()), parts(in_code.plus(1, shift))),
            None => Split::Unique(parts(in_code)),
        })
    }

    /// A word that has no split, unless the code is LCD: the unit vector at the first pivot of the hull.
    pub fn word_without_split(&self, product: Product) -> Option<Vector> {
        self.hull(product).pivots().first().map(|&pivot| Vector::unit(self.field(), self.n(), pivot))
    }
}
