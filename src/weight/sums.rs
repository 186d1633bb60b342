//! Tables of the combinations of a few rows, and the walk over the combinations between two tables.
//!
//! A combination of w rows is cut into three: its lowest rows come from the *low* table, its highest from the *high*
//! table, and those between are the *head*. Each table is ordered so that the entries that fit a head are a prefix.

use serde::{Deserialize, Serialize};

use super::lanes::{Bits, Lanes, Multiples};

/// A row and its nonzero coefficient.
pub(super) type Term = (usize, u8);

/// Every combination of exactly `size` of the first m rows, for each m up to some bound, as a prefix of one list.
pub(super) struct Sums {
    pub words: Vec<u64>,
    /// `counts[j][m]` is the number of combinations of j of the first m rows.
    counts: Vec<Vec<usize>>,
    units: usize,
}

impl Sums {
    /// The table over the first so many rows of the multiples, or over the last from the end.
    #[inline(never)]
    pub(super) fn new(lanes: impl Lanes, multiples: &Multiples, size: usize, rows: usize, is_high: bool) -> Self {
        let (stride, units) = (multiples.stride, multiples.units);
        let index = |row: usize| if is_high { multiples.rows - 1 - row } else { row };
        let (mut words, mut counts) = (vec![0; stride], vec![vec![1; rows + 1]]);
        let mut scaled = smallvec::SmallVec::<[u64; 4]>::from_elem(0, stride);
        for j in 1..=size {
            // A part of j rows leaves room above it for the other size − j.
            let reach = rows.saturating_sub(size - j);
            let shorter = &counts[j - 1];
            let mut longer = Vec::with_capacity(shorter[..reach].iter().sum::<usize>() * units * stride);
            let mut count = vec![0];
            for (top, &below) in shorter[..reach].iter().enumerate() {
                for factor in 1..=units {
                    let row = multiples.get(index(top), factor as u8).unwrap_or_else(|| {
                        scaled.fill(0);
                        multiples.add_to(lanes, index(top), factor as u8, &mut scaled);
                        &scaled
                    });
                    match row {
                        &[row] => longer.extend(words[..below].iter().map(|&sum| lanes.add(sum, row))),
                        row => longer.extend(
                            words[..below * stride].iter().zip(row.iter().cycle()).map(|(&a, &b)| lanes.add(a, b)),
                        ),
                    }
                }
                count.push(longer.len() / stride);
            }
            words = longer;
            counts.push(count);
        }
        Self { words, counts, units }
    }

    /// The same combinations of the rows of a binary code, on other columns.
    pub(super) fn on(&self, multiples: &Multiples, is_high: bool) -> Self {
        Self::new(Bits, multiples, self.counts.len() - 1, self.counts[0].len() - 1, is_high)
    }

    pub(super) fn len(&self) -> usize {
        self.within(self.counts[0].len() - 1)
    }

    /// The number of entries that use only the first m rows.
    #[inline(always)]
    pub(super) fn within(&self, m: usize) -> usize {
        self.counts[self.counts.len() - 1][m]
    }

    /// The terms of an entry.
    pub(super) fn terms(&self, mut entry: usize) -> impl Iterator<Item = Term> + '_ {
        (1..self.counts.len()).rev().map(move |j| {
            let top = self.counts[j].partition_point(|&count| count <= entry) - 1;
            entry -= self.counts[j][top];
            let mut factor = 1;
            if self.units > 1 {
                (factor, entry) = (entry / self.counts[j - 1][top] + 1, entry % self.counts[j - 1][top]);
            }
            (top, factor as u8)
        })
    }
}

/// A head, in lexicographic order. Its first coefficient is 1, so that each word is met once up to a scalar.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Head {
    pub terms: Vec<Term>,
    /// Its rows stay below this one.
    end: usize,
    last_factor: u8,
}

impl Head {
    pub(super) fn first(rows: std::ops::Range<usize>, size: usize, order: u16) -> Self {
        Self {
            terms: (rows.start..rows.start + size).map(|row| (row, 1)).collect(),
            end: rows.end,
            last_factor: (order - 1) as u8,
        }
    }

    pub(super) fn lowest(&self) -> usize {
        self.terms[0].0
    }

    pub(super) fn highest(&self) -> usize {
        self.terms[self.terms.len() - 1].0
    }

    /// Moves to the next head; false if this was the last.
    pub(super) fn advance(&mut self) -> bool {
        for (_, factor) in &mut self.terms[1..] {
            if *factor < self.last_factor {
                *factor += 1;
                return true;
            }
            *factor = 1;
        }
        let size = self.terms.len();
        let Some(moved) = (0..size).rev().find(|&i| self.terms[i].0 + size - i < self.end) else { return false };
        let start = self.terms[moved].0 + 1;
        self.terms[moved..].iter_mut().zip(start..).for_each(|(term, row)| term.0 = row);
        true
    }

    /// The head of the same kind with these terms, if that is this one or a later one.
    pub(super) fn moved_to(&self, terms: &[Term]) -> Option<Self> {
        let is_term = |&(row, factor): &Term| {
            (self.lowest()..self.end).contains(&row) && (1..=self.last_factor).contains(&factor)
        };
        let fits = terms.len() == self.terms.len()
            && terms.iter().all(is_term)
            && terms.is_sorted_by(|a, b| a.0 < b.0)
            && terms[0].1 == 1;
        fits.then(|| Self { terms: terms.to_vec(), ..*self })
    }
}
