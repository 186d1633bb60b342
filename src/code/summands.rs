//! The summands of a direct sum, in any order of the columns.

use super::Code;
use crate::algebra::orbits::Orbits;
use crate::algebra::{Matrix, Vector};

/// A code on some of the columns of another, which is no direct sum itself. A zero column is one of dimension 0.
pub(crate) struct Summand {
    pub columns: Vec<usize>,
    pub code: Code,
}

impl Code {
    /// The summands, in the order of their first columns; `None` if the code is no direct sum. Two columns are in the
    /// same summand exactly when rows of the echelon form link them.
    pub(crate) fn summands(&self) -> Option<Vec<Summand>> {
        let mut linked = Orbits::new(self.n());
        for (row, &pivot) in self.rows().iter().zip(self.pivots()) {
            row.support().for_each(|column| linked.join(pivot, column));
        }
        if (0..self.n()).all(|column| linked.root(column) == 0) {
            return None;
        }
        let mut parts: Vec<(Vec<usize>, Vec<&Vector>)> = vec![Default::default(); self.n()];
        (0..self.n()).for_each(|column| parts[linked.root(column)].0.push(column));
        self.rows().iter().zip(self.pivots()).for_each(|(row, &pivot)| parts[linked.root(pivot)].1.push(row));
        let summands = parts.into_iter().filter(|part| !part.0.is_empty()).map(|(columns, rows)| {
            let rows = rows.into_iter().map(|row| row.select(&columns));
            Summand { code: Self::new(Matrix::from_rows(self.field(), columns.len(), rows)), columns }
        });
        Some(summands.collect())
    }
}
