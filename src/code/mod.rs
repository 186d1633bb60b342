//! Linear codes: dual, hull and kind.

pub(crate) mod circulant;
mod derive;
pub(crate) mod random;
pub(crate) mod summands;
#[cfg(test)]
mod tests;
pub(crate) mod word;

use serde::{Deserialize, Serialize};

pub use derive::Step;

use crate::algebra::{Field, Matrix, Product, Vector, complement};

/// A linear code, held as its reduced row echelon form. Two codes are equal when they have the same words.
///
/// ```
/// use hullcalc::{Code, Field, Matrix, Product};
/// let code = Code::new(Matrix::new(Field::binary(), &[[1, 1, 0], [0, 1, 1]])?);
/// assert_eq!((code.n(), code.k()), (3, 2));
/// assert_eq!(code.hull(Product::Euclidean).k(), 0);
/// # Ok::<(), hullcalc::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(type = "Matrix"))]
#[serde(from = "Matrix", into = "Matrix")]
pub struct Code {
    generator: Matrix,
    pivots: Vec<usize>,
}

/// What the Gram matrix and the weights of the rows say about a code.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Kind {
    /// The dimension of the hull.
    pub hull: usize,
    /// The hull is zero.
    pub lcd: bool,
    /// The code lies in its dual.
    pub self_orthogonal: bool,
    /// The code is its dual.
    pub self_dual: bool,
    /// All weights are even. Given for binary codes only.
    pub even: Option<bool>,
    /// All weights are divisible by 4. Given for binary codes only.
    pub doubly_even: Option<bool>,
}

impl Kind {
    /// The word for how the code meets its dual, if there is one.
    pub(crate) fn duality(&self) -> Option<&'static str> {
        let words = [(self.lcd, "LCD"), (self.self_dual, "self-dual"), (self.self_orthogonal, "self-orthogonal")];
        words.into_iter().find_map(|(holds, word)| holds.then_some(word))
    }

    /// The word for the divisor of a binary code's weights, if there is one.
    pub(crate) fn parity(&self) -> Option<&'static str> {
        let words = [(self.doubly_even, "doubly even"), (self.even, "even")];
        words.into_iter().find_map(|(holds, word)| holds?.then_some(word))
    }
}

impl Code {
    /// The code spanned by the rows, which may be dependent or zero.
    pub fn new(rows: Matrix) -> Self {
        let (generator, pivots) = rows.echelon();
        Self { generator, pivots }
    }

    /// The code whose words have Euclidean product 0 with every row.
    pub fn from_parity_check(checks: &Matrix) -> Self {
        // With the columns reversed, the usual basis of the kernel comes out in echelon form: a high-rate code is
        // spared an elimination of its many rows.
        let reversed: Vec<usize> = (0..checks.columns()).rev().collect();
        let kernel = checks.select(&reversed).kernel();
        let rows = kernel.rows().iter().rev().map(|row| row.spread(&reversed, reversed.len()));
        Self::new(Matrix::from_rows(checks.field(), checks.columns(), rows))
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.generator.field()
    }

    /// The length.
    pub fn n(&self) -> usize {
        self.generator.columns()
    }

    /// The dimension.
    pub fn k(&self) -> usize {
        self.pivots.len()
    }

    /// The generator matrix in reduced row echelon form.
    pub fn generator(&self) -> &Matrix {
        &self.generator
    }

    pub(crate) fn rows(&self) -> &[Vector] {
        self.generator.rows()
    }

    pub(crate) fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The non-pivot columns, counted from 0. These are the columns that x and y index.
    pub fn free_columns(&self) -> Vec<usize> {
        complement(&self.pivots, self.n())
    }

    /// The A of the standard form (I | A): the non-pivot columns of the generator matrix.
    pub(crate) fn redundancy(&self) -> Matrix {
        self.generator.select(&self.free_columns())
    }

    /// A row for each column of the parity-check matrix (Aᵀ | −I), in the code's order of the columns.
    pub(crate) fn check_columns(&self) -> Matrix {
        let (field, free) = (self.field(), self.free_columns());
        let mut columns = vec![Vector::zero(field, free.len()); self.n()];
        self.rows().iter().zip(&self.pivots).for_each(|(row, &pivot)| columns[pivot] = row.select(&free));
        free.iter().enumerate().for_each(|(i, &column)| columns[column].set(i, field.neg(1)));
        Matrix::from_rows(field, free.len(), columns)
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &Vector) -> bool {
        word.len() == self.n()
            && word.field() == self.field()
            && self.generator.combine(&word.select(&self.pivots)) == *word
    }

    /// The dual code.
    pub fn dual(&self, product: Product) -> Self {
        Self::from_parity_check(&self.generator.map(self.n(), |row| row.conjugate(product)))
    }

    /// The smaller of the code and its dual, and whether that is the dual. The two have the same hull.
    pub(crate) fn smaller_side(&self, product: Product) -> (Self, bool) {
        if 2 * self.k() > self.n() { (self.dual(product), true) } else { (self.clone(), false) }
    }

    /// The intersection of the code and its dual: mG lies in the dual exactly when m annihilates the Gram matrix.
    pub fn hull(&self, product: Product) -> Self {
        let basis = self.smaller_side(product).0.generator;
        Self::new(basis.gram(product).transpose().kernel().times(&basis))
    }

    /// The kind of the code. The hull has dimension k minus the rank of the Gram matrix.
    pub fn kind(&self, product: Product) -> Kind {
        let basis = self.smaller_side(product).0.generator;
        let hull = basis.height() - basis.gram(product).rank();
        let divisor = self.field().is_binary().then(|| self.weight_divisor_given(&|| hull == self.k()));
        Kind {
            hull,
            lcd: hull == 0,
            self_orthogonal: hull == self.k(),
            self_dual: 2 * hull == self.n(),
            even: divisor.map(|divisor| divisor >= 2),
            doubly_even: divisor.map(|divisor| divisor == 4),
        }
    }

    /// "Hermitian " or "Euclidean " where the field has both products, to put before a word such as "LCD".
    pub(crate) fn product_prefix(&self, product: Product) -> &'static str {
        match product {
            _ if self.field().effective(Product::Hermitian) != Product::Hermitian => "",
            Product::Hermitian => "Hermitian ",
            _ => "Euclidean ",
        }
    }

    pub(crate) fn is_doubly_even(&self) -> bool {
        self.weight_divisor() == 4
    }

    /// A number that is proven to divide every weight. Over GF(2), wt(u+v) = wt(u) + wt(v) − 2·wt(u∗v); over GF(3),
    /// and over GF(4) with the Hermitian product, wt(u) is (u,u) modulo the characteristic.
    pub(crate) fn weight_divisor(&self) -> usize {
        self.weight_divisor_given(&|| {
            2 * self.k() <= self.n() && self.generator.gram(Product::Hermitian).rows().iter().all(Vector::is_zero)
        })
    }

    /// `orthogonal` tells whether the code is Hermitian self-orthogonal, and is asked only if that matters.
    fn weight_divisor_given(&self, orthogonal: &dyn Fn() -> bool) -> usize {
        let rows_divisible = |divisor| self.rows().iter().all(|row| row.weight().is_multiple_of(divisor));
        match self.field().order() {
            2 if rows_divisible(4) && orthogonal() => 4,
            2 if rows_divisible(2) => 2,
            3 if rows_divisible(3) && orthogonal() => 3,
            4 if rows_divisible(2) && orthogonal() => 2,
            _ => 1,
        }
    }
}

impl From<Matrix> for Code {
    fn from(rows: Matrix) -> Self {
        Self::new(rows)
    }
}

impl From<Code> for Matrix {
    fn from(code: Code) -> Self {
        code.generator
    }
}
