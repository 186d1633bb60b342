//! Gauss–Jordan elimination, and what follows from it.

use super::combinations::Combinations;
use super::{Matrix, Vector, complement};

impl Matrix {
    /// Eliminates with the first independent columns of `order` as pivots, and returns those: row i is 1 at pivot i
    /// and the other rows are 0 there. Rows past the last pivot are zero on all of `order`.
    pub(crate) fn eliminate(&mut self, order: impl IntoIterator<Item = usize>) -> Vec<usize> {
        // One copy of the routines serves every kind of order, which keeps the page small.
        let order: &mut dyn Iterator<Item = usize> = &mut order.into_iter();
        match Combinations::block_size(self.field(), self.height()) {
            _ if self.has_one_word_rows() => self.eliminate_in_words(order),
            Some(block) => self.eliminate_in_blocks(order, block),
            None => self.eliminate_singly(order),
        }
    }

    /// The same result for rows of one word, which are far quicker to go through side by side.
    fn eliminate_in_words(&mut self, order: &mut dyn Iterator<Item = usize>) -> Vec<usize> {
        let (columns, mut words, mut pivots) = (self.columns(), self.first_words(), Vec::with_capacity(self.height()));
        while pivots.len() < words.len()
            && let Some(column) = order.next()
        {
            let rank = pivots.len();
            let Some(found) = words[rank..].iter().position(|word| word >> column & 1 != 0) else { continue };
            words.swap(rank, rank + found);
            let pivot = words[rank];
            words.iter_mut().for_each(|word| *word ^= pivot & (*word >> column & 1).wrapping_neg());
            words[rank] = pivot;
            pivots.push(column);
        }
        self.rows_mut().iter_mut().zip(words).for_each(|(row, word)| *row = Vector::from_bits(columns, word));
        pivots
    }

    pub(super) fn eliminate_singly(&mut self, order: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let (rows, mut pivots) = (self.rows_mut(), Vec::new());
        for column in order {
            let rank = pivots.len();
            if rank == rows.len() {
                break;
            }
            let Some(found) = (rank..rows.len()).find(|&i| rows[i].get(column) != 0) else { continue };
            rows.swap(rank, found);
            clear_column(rows, rank, column);
            pivots.push(column);
        }
        pivots
    }

    /// The same result, but the pivot rows of a block are first reduced among themselves, and then cleared from each
    /// other row by one addition.
    pub(super) fn eliminate_in_blocks(&mut self, order: impl IntoIterator<Item = usize>, block: usize) -> Vec<usize> {
        let (field, mut order, mut pivots) = (self.field(), order.into_iter(), Vec::new());
        let rows = self.rows_mut();
        loop {
            let start = pivots.len();
            while pivots.len() < rows.len().min(start + block)
                && let Some(column) = order.next()
            {
                let rank = pivots.len();
                let once_cleared = |row: &Vector| {
                    let pending = pivots[start..].iter().zip(&rows[start..]);
                    pending.fold(row.get(column), |entry, (&at, pivot)| {
                        field.sub(entry, field.mul(row.get(at), pivot.get(column)))
                    })
                };
                let Some(found) = (rank..rows.len()).find(|&i| once_cleared(&rows[i]) != 0) else { continue };
                rows.swap(rank, found);
                let (before, after) = rows.split_at_mut(rank);
                for (&at, pivot) in pivots[start..].iter().zip(&before[start..]) {
                    let factor = field.neg(after[0].get(at));
                    after[0].add_scaled(factor, pivot);
                }
                clear_column(&mut rows[start..=rank], rank - start, column);
                pivots.push(column);
            }
            if pivots.len() == start {
                return pivots;
            }
            let (above, rest) = rows.split_at_mut(start);
            let (pivot_rows, below) = rest.split_at_mut(pivots.len() - start);
            // A matrix that is reduced already needs no table.
            let mut combinations = None;
            for row in above.iter_mut().chain(below) {
                if pivots[start..].iter().any(|&at| row.get(at) != 0) {
                    let combinations = combinations.get_or_insert_with(|| Combinations::new(pivot_rows));
                    row.add_scaled(1, combinations.get(pivots[start..].iter().map(|&at| field.neg(row.get(at)))));
                }
            }
        }
    }

    /// The reduced row echelon form without zero rows, and its pivot columns.
    pub(crate) fn echelon(mut self) -> (Self, Vec<usize>) {
        let pivots = self.eliminate(0..self.columns());
        self.rows_mut().truncate(pivots.len());
        (self, pivots)
    }

    pub(crate) fn rank(&self) -> usize {
        self.clone().echelon().1.len()
    }

    /// A basis of the vectors that have Euclidean product 0 with every row.
    pub(crate) fn kernel(&self) -> Self {
        let (echelon, pivots) = self.clone().echelon();
        let solutions = complement(&pivots, self.columns()).into_iter().map(|free| {
            let mut solution = Vector::unit(self.field(), self.columns(), free);
            for (row, &pivot) in echelon.rows().iter().zip(&pivots) {
                solution.set(pivot, self.field().neg(row.get(free)));
            }
            solution
        });
        Self::from_rows(self.field(), self.columns(), solutions)
    }
}

/// Makes the entry of row `index` in `column` 1, and those of the other rows 0.
fn clear_column(rows: &mut [Vector], index: usize, column: usize) {
    let field = rows[index].field();
    let pivot = rows[index].scaled(field.inverse(rows[index].get(column)));
    if field.is_binary() {
        let words = pivot.words();
        rows.iter_mut().for_each(|row| row.add_if_set(column, words));
    } else {
        rows.iter_mut().for_each(|row| row.add_scaled(field.neg(row.get(column)), &pivot));
    }
    rows[index] = pivot;
}
