//! Matrices as lists of packed rows.

use super::combinations::Combinations;
use super::vector::binary_dot;
use super::{Field, MAX_LENGTH, Product, Vector};
use crate::error::{Error, Result};

/// A matrix over a finite field.
///
/// ```
/// use hullcalc::{Field, Matrix};
/// let matrix = Matrix::new(Field::binary(), &[[1, 1, 0], [0, 1, 1]])?;
/// assert_eq!(matrix.rows()[1].entries(), [0, 1, 1]);
/// # Ok::<(), hullcalc::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(target_arch = "wasm32", tsify(type = "{ q: number; columns: number; entries: Uint8Array }"))]
pub struct Matrix {
    field: Field,
    columns: usize,
    rows: Vec<Vector>,
}

impl Matrix {
    /// The matrix with these rows. Fails if they are missing, ragged, too long or not over the field.
    pub fn new(field: Field, rows: &[impl AsRef<[u8]>]) -> Result<Self> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        Self::check_length(columns)?;
        let rows = rows.iter().map(AsRef::as_ref).enumerate().map(|(i, row)| match row.len() {
            found if found == columns => Vector::new(field, row),
            found => Err(Error::Ragged { row: i + 1, found, expected: columns }),
        });
        Ok(Self { field, columns, rows: rows.collect::<Result<_>>()? })
    }

    pub(crate) fn check_length(length: usize) -> Result<()> {
        match length {
            0 => Err(Error::NoCoordinates),
            1..=MAX_LENGTH => Ok(()),
            _ => Err(Error::TooLong(length)),
        }
    }

    pub(crate) fn from_rows(field: Field, columns: usize, rows: impl IntoIterator<Item = Vector>) -> Self {
        let rows: Vec<Vector> = rows.into_iter().collect();
        debug_assert!(rows.iter().all(|row| row.len() == columns && row.field() == field));
        Self { field, columns, rows }
    }

    pub(crate) fn from_fn(
        field: Field,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> u8,
    ) -> Self {
        Self::from_rows(field, columns, (0..rows).map(|i| Vector::from_fn(field, columns, |j| entry(i, j))))
    }

    pub(crate) fn identity(field: Field, size: usize) -> Self {
        Self::from_rows(field, size, (0..size).map(|i| Vector::unit(field, size, i)))
    }

    /// The field of the entries.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The rows.
    pub fn rows(&self) -> &[Vector] {
        &self.rows
    }

    pub(super) fn rows_mut(&mut self) -> &mut Vec<Vector> {
        &mut self.rows
    }

    pub(crate) fn height(&self) -> usize {
        self.rows.len()
    }

    /// The matrix of the images of the rows, which have the given length.
    pub(crate) fn map(&self, columns: usize, image: impl FnMut(&Vector) -> Vector) -> Self {
        Self::from_rows(self.field, columns, self.rows.iter().map(image))
    }

    /// These columns, in their order.
    pub(crate) fn select(&self, columns: &[usize]) -> Self {
        self.map(columns.len(), |row| row.select(columns))
    }

    pub(crate) fn transpose(&self) -> Self {
        Self::from_fn(self.field, self.columns, self.height(), |i, j| self.rows[j].get(i))
    }

    /// (I | self).
    pub(crate) fn after_identity(&self) -> Self {
        let k = self.height();
        Self::from_fn(
            self.field,
            k,
            k + self.columns,
            |i, j| if j < k { (i == j).into() } else { self.rows[i].get(j - k) },
        )
    }

    /// The combination of the rows with these coefficients.
    pub(crate) fn combine(&self, coefficients: &Vector) -> Vector {
        let mut sum = Vector::zero(self.field, self.columns);
        coefficients.support().for_each(|i| sum.add_scaled(coefficients.get(i), &self.rows[i]));
        sum
    }

    pub(crate) fn times(&self, right: &Self) -> Self {
        let Some(block) = Combinations::block_size(self.field, self.height()) else {
            return self.map(right.columns, |row| right.combine(row));
        };
        let mut product = self.map(right.columns, |_| Vector::zero(self.field, right.columns));
        for (start, rows) in (0..).step_by(block).zip(right.rows.chunks(block)) {
            let combinations = Combinations::new(rows);
            for (sum, row) in product.rows.iter_mut().zip(&self.rows) {
                sum.add_scaled(1, combinations.get((start..start + rows.len()).map(|j| row.get(j))));
            }
        }
        product
    }

    /// The matrix of the products (rowᵢ, rowⱼ).
    pub(crate) fn gram(&self, product: Product) -> Self {
        let height = self.height();
        if self.has_one_word_rows() && (1..=64).contains(&height) {
            let words = self.first_words();
            let products = |a: u64| words.iter().rev().fold(0, |row, b| row << 1 | u64::from((a & b).count_ones() & 1));
            return Self::from_rows(self.field, height, words.iter().map(|&a| Vector::from_bits(height, products(a))));
        }
        if self.field.is_binary() && Combinations::block_size(self.field, height).is_none() {
            let rows: Vec<&[u64]> = self.rows.iter().map(Vector::words).collect();
            return Self::from_fn(self.field, height, height, |i, j| binary_dot(rows[i], rows[j]));
        }
        self.times(&self.map(self.columns, |row| row.conjugate(product)).transpose())
    }

    /// Whether it is binary, and each row is one machine word.
    pub(super) fn has_one_word_rows(&self) -> bool {
        self.field.is_binary() && (1..=64).contains(&self.columns)
    }

    pub(super) fn first_words(&self) -> Vec<u64> {
        self.rows.iter().map(|row| row.words()[0]).collect()
    }
}

/// The positions below `length` that are not in `taken`, in rising order.
pub(crate) fn complement(taken: &[usize], length: usize) -> Vec<usize> {
    let mut free = vec![true; length];
    taken.iter().for_each(|&i| free[i] = false);
    (0..length).filter(|&i| free[i]).collect()
}
