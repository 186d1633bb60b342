//! Codes of length at most 64 with a [`Word`] for each row.

use multiversion::multiversion;
use serde::{Deserialize, Serialize};

use super::vector::{SmallField, Word};
use crate::algebra::{Matrix, Vector};
use crate::code::Code;

/// Each row has a pivot, its first nonzero entry. That is 1, and the other rows are zero there.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct WordCode {
    pub field: SmallField,
    pub n: usize,
    pub rows: Vec<Word>,
}

fn pivot_bit(row: Word) -> u64 {
    row.support() & row.support().wrapping_neg()
}

impl WordCode {
    pub(crate) fn spanned(field: SmallField, n: usize, words: impl IntoIterator<Item = Word>) -> Self {
        let mut code = Self { field, n, rows: Vec::with_capacity(n) };
        words.into_iter().for_each(|word| code.add(word));
        code
    }

    /// For a code over that field, of length at most 64.
    pub(crate) fn from_code(field: SmallField, code: &Code) -> Self {
        Self { field, n: code.n(), rows: code.rows().iter().map(|row| Word::from_entries(row.iter())).collect() }
    }

    pub(crate) fn to_code(&self) -> Code {
        let field = self.field.general();
        let vector = |row: &Word| match self.field {
            SmallField::Binary if self.n > 0 => Vector::from_bits(self.n, row.low),
            _ => Vector::from_fn(field, self.n, |j| row.get(j)),
        };
        Code::new(Matrix::from_rows(field, self.n, self.rows.iter().map(vector).collect::<Vec<_>>()))
    }

    pub(crate) fn k(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn size(&self) -> (usize, usize) {
        (self.n, self.k())
    }

    /// The word's remainder modulo the code.
    pub(crate) fn reduce(&self, word: Word) -> Word {
        let field = self.field;
        let multiples = self.rows.iter().map(|&row| field.times_entry(row, word, pivot_bit(row)));
        field.add(word, field.negative(multiples.fold(Word::ZERO, |sum, multiple| field.add(sum, multiple))))
    }

    pub(crate) fn add(&mut self, word: Word) {
        let (field, word) = (self.field, self.reduce(word));
        if word != Word::ZERO {
            let word = field.scaled(word, field.inverse(word.get(word.leading())));
            self.rows.iter_mut().for_each(|row| *row = field.cleared(*row, word, pivot_bit(word)));
            self.rows.push(word);
        }
    }

    pub(crate) fn pivots(&self) -> u64 {
        self.rows.iter().fold(0, |pivots, &row| pivots | pivot_bit(row))
    }

    /// The non-pivot columns.
    pub(crate) fn free(&self) -> u64 {
        u64::MAX.unbounded_shr(64 - self.n as u32) ^ self.pivots()
    }

    /// A basis of the hull, under [`SmallField::product`].
    pub(crate) fn hull(&self) -> Vec<Word> {
        hull(self.field, &self.rows)
    }

    /// The words whose dot product with `check` is zero.
    pub(crate) fn subcode(&self, check: Word) -> Self {
        let field = self.field;
        // Of the rows outside it, the one with the last pivot changes no other row's first nonzero entry.
        let outside = self.rows.iter().filter(|&&row| field.dot(row, check) != 0);
        let Some(&dropped) = outside.max_by_key(|row| row.leading()) else { return self.clone() };
        let cancelling = field.negative(field.scaled(dropped, field.inverse(field.dot(dropped, check))));
        let kept = self.rows.iter().filter(|&&row| row != dropped);
        Self { rows: kept.map(|&row| field.plus(row, field.dot(row, check), cancelling)).collect(), ..*self }
    }

    pub(crate) fn punctured(&self, column: usize) -> Self {
        let below = (1 << column) - 1;
        let cut = |row: &Word| row.map(|plane| plane & below | plane >> 1 & !below);
        // Only the row whose pivot goes needs a new one.
        let is_hit = |row: &&Word| row.leading() == column;
        let mut code =
            Self { n: self.n - 1, rows: self.rows.iter().filter(|row| !is_hit(row)).map(cut).collect(), ..*self };
        self.rows.iter().filter(is_hit).for_each(|row| code.add(cut(row)));
        code
    }

    pub(crate) fn shortened(&self, column: usize) -> Self {
        self.subcode(Word::single(column, 1)).punctured(column)
    }

    /// The code with a new last column that holds each word's dot product with `check`. Needs n < 64.
    pub(crate) fn extended(&self, check: Word) -> Self {
        let longer = |&row: &Word| row.joined(Word::single(self.n, self.field.dot(row, check)));
        Self { n: self.n + 1, rows: self.rows.iter().map(longer).collect(), ..*self }
    }

    /// The check whose new column makes the entries of each word sum to zero.
    pub(crate) fn parity_check(&self) -> Word {
        self.field.negative(Word::ones(u64::MAX))
    }

    /// The code with a new column and a new row, which is `word` and then 1. Needs n < 64.
    pub(crate) fn lengthened(&self, word: Word) -> Self {
        let mut code = Self { n: self.n + 1, ..self.clone() };
        code.add(word.joined(Word::single(self.n, 1)));
        code
    }
}

/// A combination of the rows lies in the hull exactly when the same combination of the Gram matrix's rows is zero.
#[multiversion(targets("x86_64+popcnt+avx2"))]
fn hull(field: SmallField, rows: &[Word]) -> Vec<Word> {
    let mut gram = Vec::with_capacity(rows.len());
    for &row in rows {
        let mut products = Word::ZERO;
        for (j, &other) in rows.iter().enumerate() {
            products = products.joined(Word::single(j, field.dot(row, field.conjugate(other))));
        }
        gram.push((products, row));
    }
    field.split_kernel(gram.into_iter()).1
}
