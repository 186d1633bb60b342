//! The run of one slice: its tables, its heads, and the words that a kernel finds in it.

use std::ops::ControlFlow;

use smallvec::{SmallVec, smallvec};

use super::key::Window;
use super::lanes::{Lanes, Multiples, pack};
use super::section::Section;
use super::slice::Slice;
use super::sums::{Head, Sums};
use super::whole_words::WholeWords;
use crate::algebra::{Field, Vector};

/// Gets each word found, and answers with the greatest weight that is still wanted, or with a stop.
pub(super) type Visitor<'a> = &'a mut dyn FnMut(Vector) -> ControlFlow<(), usize>;

type Packed = SmallVec<[u64; 4]>;

/// What a kernel compares: on all the problem's columns for a scan, and on a key's window for a pass of a join.
pub(super) struct Tables {
    multiples: Multiples,
    /// The multiple of the anchor; zero if there is none.
    offset: Packed,
    pub low: Sums,
    pub high: Sums,
}

impl Tables {
    /// Writes the sum of the anchor and a head.
    #[inline(always)]
    pub(super) fn sum_of(&self, lanes: impl Lanes, head: &Head, sum: &mut [u64]) {
        sum.copy_from_slice(&self.offset);
        head.terms.iter().for_each(|&(row, factor)| self.multiples.add_to(lanes, row, factor, sum));
    }
}

/// What a kernel works on, and where it takes its candidates.
pub(super) struct Sweep<'a> {
    slice: &'a Slice,
    /// The free rows in the order of this run, and their multiples on the problem's columns.
    rows: &'a [&'a Vector],
    multiples: Multiples,
    /// A candidate differs from its low entry in at most this many lanes.
    pub threshold: u32,
    limit: usize,
    visit: Visitor<'a>,
    whole_words: Option<WholeWords>,
}

impl<'a> Sweep<'a> {
    pub(super) fn new(slice: &'a Slice, rows: &'a [&'a Vector], visit: Visitor<'a>) -> Self {
        let Section { columns, problem, limit, .. } = &*slice.section;
        let multiples = Multiples::new(problem.field, rows.iter().copied(), columns);
        Self { slice, rows, multiples, threshold: problem.threshold as u32, limit: *limit, visit, whole_words: None }
    }

    pub(super) fn field(&self) -> Field {
        self.slice.section.problem.field
    }

    /// The number of machine words that hold the problem's columns.
    pub(super) fn stride(&self) -> usize {
        self.multiples.stride
    }

    /// A multiple of a word, on the problem's columns.
    pub(super) fn packed(&self, word: &Vector, factor: u8) -> Packed {
        let mut packed = smallvec![0; self.stride()];
        pack(word, factor, &self.slice.section.columns, &mut packed);
        packed
    }

    pub(super) fn tables(&self, lanes: impl Lanes, window: Option<&Window>) -> Tables {
        let Slice { section, anchor_factor, first, reach, .. } = self.slice;
        let anchor = section.rows.anchor.map(|anchor| self.packed(&section.set.rows.rows()[anchor], *anchor_factor));
        let offset = anchor.unwrap_or_else(|| smallvec![0; self.stride()]);
        let (multiples, offset) = match window {
            Some(window) => {
                (self.multiples.narrowed(|packed| window.gather(packed)), smallvec![window.gather(&offset)])
            }
            None => (self.multiples.clone(), offset),
        };
        let (split, outside) = (section.plan.split, section.problem.k - first.terms.len());
        let above = split.most_above(outside).min(outside - first.lowest());
        let low = Sums::new(lanes, &multiples, split.low, *reach, false);
        let high = Sums::new(lanes, &multiples, split.high, above, true);
        Tables { multiples, offset, low, high }
    }

    /// Calls `each` with every head of the slice and the numbers of low and high entries that fit it.
    #[inline(always)]
    pub(super) fn for_each_head(
        &mut self,
        tables: &Tables,
        mut each: impl FnMut(&mut Self, &Head, usize, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut head = self.slice.first.clone();
        for _ in 0..self.slice.heads {
            let (below, above) = (head.lowest(), self.rows.len() - 1 - head.highest());
            if self.slice.section.plan.split.takes(below, above, self.slice.is_reversed) {
                each(self, &head, tables.low.within(below), tables.high.within(above))?;
            }
            if !head.advance() {
                break;
            }
        }
        ControlFlow::Continue(())
    }

    /// The word anchor + head + high entry − low entry in full, if it is light and new.
    #[inline(never)]
    pub(super) fn candidate(&mut self, tables: &Tables, head: &Head, low: usize, high: usize) -> Option<Vector> {
        let section = &self.slice.section;
        let (field, rows) = (section.problem.field, self.rows);
        let mut word = Vector::zero(field, section.set.rows.columns());
        let whole_words = self.whole_words.get_or_insert_with(|| WholeWords::new(&word, &tables.low, &tables.high));
        if let Some(anchor) = section.rows.anchor {
            word.add_scaled(self.slice.anchor_factor, &section.set.rows.rows()[anchor]);
        }
        if let Some(whole) = whole_words.tables(rows, &tables.low, &tables.high) {
            whole.add_to(&mut word, head, low, high);
        } else {
            head.terms.iter().for_each(|&(row, factor)| word.add_scaled(factor, rows[row]));
            tables.high.terms(high).for_each(|(row, factor)| word.add_scaled(factor, rows[rows.len() - 1 - row]));
            tables.low.terms(low).for_each(|(row, factor)| word.add_scaled(field.neg(factor), rows[row]));
        }
        (word.weight() <= self.limit && section.earlier.iter().all(|(set, begun)| word.overlap(set) > *begun))
            .then_some(word)
    }

    pub(super) fn report(&mut self, word: Vector) -> ControlFlow<()> {
        let limit = (self.visit)(word)?;
        self.lower_limit(limit)
    }

    pub(super) fn lower_limit(&mut self, limit: usize) -> ControlFlow<()> {
        let Some(threshold) = self.threshold.checked_sub(self.limit.saturating_sub(limit) as u32) else {
            return ControlFlow::Break(());
        };
        (self.threshold, self.limit) = (threshold, limit.min(self.limit));
        ControlFlow::Continue(())
    }
}
