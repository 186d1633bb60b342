//! Searches through sets of columns. Their cost does not grow with the field, where a level of an information set has
//! a factor (q − 1)^(w − 1).
//!
//! Both searches choose independent columns one at a time, reduce the later columns modulo those, and at last sort
//! them into parallel ones, which spares choosing the last column or two.
//!
//! - A word of weight w is w dependent columns of a parity-check matrix. If no fewer are dependent, the last two of
//!   them are parallel modulo the others. Level w rules that out.
//! - A lightest word is zero on the columns of a generator matrix in a hyperplane that they span. Take the first
//!   k − 2 independent ones of them: modulo those, the others are zero or parallel. One level tries all such choices.

use std::ops::ControlFlow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::algebra::{Field, Matrix, Vector};
use crate::code::Code;
use crate::weight::cost::{self, binomial};
use crate::weight::interval::ProofMethod;
use crate::weight::slice::Position;
use crate::weight::sums::Head;
use crate::weight::sweep::Visitor;
use crate::work::UNIT_COST;

#[derive(Clone, Serialize, Deserialize)]
pub(in crate::weight) struct ColumnSearch {
    code: Arc<Code>,
    /// The columns are those of a parity-check matrix, and not of a generator matrix.
    is_parity_check: bool,
    pub begun: usize,
}

/// The slices of a level. The first few columns of a choice are its head.
pub(super) struct ColumnSlices {
    search: ColumnSearch,
    next: Option<Head>,
    /// The number of columns in a head; none stands for a level of one slice.
    head_size: usize,
    pub cost: f64,
}

#[derive(Serialize, Deserialize)]
pub(super) struct ColumnSlice {
    search: ColumnSearch,
    /// The first head and the number of heads, unless this is the whole level.
    heads: Option<(Head, usize)>,
    pub cost: f64,
}

impl ColumnSearch {
    /// The search for dependent columns, and that for hyperplanes. The code's dimension is at least 2.
    pub(super) fn both(code: &Arc<Code>) -> [Self; 2] {
        // Level 1 is done, as a word of weight 1 would be a row of the echelon form.
        [true, false].map(|is_parity_check| Self {
            code: Arc::clone(code),
            is_parity_check,
            begun: is_parity_check.into(),
        })
    }

    pub(super) fn method(&self) -> ProofMethod {
        if self.is_parity_check { ProofMethod::DependentColumns } else { ProofMethod::Hyperplanes }
    }

    pub(super) fn bound(&self) -> usize {
        match (self.is_parity_check, self.begun) {
            (true, level) => level + 1,
            (false, 0) => 1,
            (false, _) => usize::MAX,
        }
    }

    pub(super) fn skip_to(&mut self, levels: &[usize]) -> Option<()> {
        let possible = if self.is_parity_check { 1..=self.height().max(1) } else { 0..=1 };
        self.begun = *levels.first().filter(|level| levels.len() == 1 && possible.contains(level))?;
        Some(())
    }

    fn height(&self) -> usize {
        if self.is_parity_check { self.code.n() - self.code.k() } else { self.code.k() }
    }

    /// The number of columns that the last level begun chooses.
    fn depth(&self) -> usize {
        if self.is_parity_check { self.begun - 2 } else { self.code.k() - 2 }
    }

    /// The cost of all choices that go on from so many chosen columns, with so many columns after the last of them.
    fn cost_below(&self, chosen: usize, later: usize) -> f64 {
        let (left, n) = (self.depth() - chosen, self.code.n() as f64);
        let columns = |more: usize| ((later + 1) as f64 / (more + 1) as f64).min(n);
        let entries = |more: usize| self.height().saturating_sub(chosen + more) as f64;
        let choices = |more: usize| binomial(later.saturating_sub(left - more + 1), more);
        let steps: f64 = (0..=left).map(|more| choices(more) * cost::column_step(columns(more), entries(more))).sum();
        steps + choices(left) * cost::column_matching(columns(left), entries(left))
    }

    pub(super) fn cost_ahead(&self, limit: usize) -> f64 {
        let (mut ahead, mut total) = (self.clone(), 0.0);
        while ahead.bound() <= limit && total < cost::ABSURD {
            ahead.begun += 1;
            total += ahead.cost_below(0, self.code.n());
        }
        total
    }

    pub(super) fn begin(&mut self, limit: usize) -> Option<ColumnSlices> {
        if self.bound() > limit {
            return None;
        }
        self.begun += 1;
        let (n, depth) = (self.code.n(), self.depth());
        // Heads are as short as lets the busiest fit into a unit, but a level that can be split has some.
        let head_size = (1..depth).find(|&size| self.cost_below(size, n - size) <= UNIT_COST).unwrap_or(depth);
        let next = Some(Head::first(0..n - (depth - head_size), head_size, 2));
        Some(ColumnSlices { search: self.clone(), next, head_size, cost: self.cost_below(0, n) })
    }

    /// The columns one after another.
    fn columns(&self) -> Vec<u8> {
        let columns = if self.is_parity_check { self.code.check_columns() } else { self.code.generator().transpose() };
        columns.rows().iter().flat_map(Vector::iter).collect()
    }

    /// A nonzero codeword that is zero at these coordinates, if there is one.
    fn word_vanishing_on(&self, zeros: impl IntoIterator<Item = usize>) -> Option<Vector> {
        let mut rows: Matrix = self.code.generator().clone();
        let rank = rows.eliminate(zeros).len();
        rows.rows().get(rank).cloned()
    }
}

impl ColumnSlices {
    pub(super) fn position(&self) -> Option<Position> {
        Some(Position { head: Some(self.next.as_ref()?.terms.clone()), ..Position::default() })
    }

    pub(super) fn skip_to(&mut self, position: &Position) -> Option<()> {
        let head = self.next.as_ref().filter(|_| self.head_size > 0)?.moved_to(position.head.as_ref()?)?;
        // The choices from this head on: those that share its first few columns, and then have a later one.
        let n = self.search.code.n();
        self.cost = (0..).zip(&head.terms).map(|(i, term)| self.search.cost_below(i, n - term.0 - 1)).sum();
        self.next = Some(head);
        Some(())
    }

    pub(super) fn next_slice(&mut self, slice_cost: f64) -> Option<ColumnSlice> {
        let (search, first) = (self.search.clone(), self.next.take()?);
        if self.head_size == 0 {
            return Some(ColumnSlice { search, heads: None, cost: std::mem::take(&mut self.cost) });
        }
        let (mut head, mut count, mut cost) = (first.clone(), 0, 0.0);
        self.next = loop {
            cost += search.cost_below(self.head_size, search.code.n() - 1 - head.highest());
            count += 1;
            if !head.advance() {
                break None;
            } else if cost >= slice_cost {
                break Some(head);
            }
        };
        self.cost = (self.cost - cost).max(0.0);
        Some(ColumnSlice { search, heads: Some((first, count)), cost })
    }
}

/// The state of a walk through the choices of columns.
struct Walk<'a> {
    search: &'a ColumnSearch,
    field: Field,
    n: usize,
    height: usize,
    chosen: Vec<usize>,
    /// For each number i of chosen columns: the later columns modulo those, with i entries fewer each.
    reduced: Vec<Vec<u8>>,
    /// For each i: how many columns were passed over that depend on those chosen before them. If the chosen columns
    /// are the first independent ones of a hyperplane, it has no other column that was passed over.
    skipped_zeros: Vec<usize>,
    /// The columns that are sorted at the end of a choice: a hash of each one's direction, and its number.
    directions: Vec<(u64, usize)>,
    limit: usize,
    visit: Visitor<'a>,
}

impl Walk<'_> {
    fn first_later(&self) -> usize {
        self.chosen.last().map_or(0, |last| last + 1)
    }

    /// Chooses a later column, unless it depends on those chosen.
    fn choose(&mut self, column: usize) -> bool {
        let (field, depth, skipped) = (self.field, self.chosen.len(), column - self.first_later());
        let height = self.height - depth;
        let (before, after) = self.reduced.split_at_mut(depth + 1);
        let (chosen, later) = before[depth][skipped * height..].split_at(height);
        let Some(pivot) = chosen.iter().position(|&entry| entry != 0) else { return false };
        if !self.search.is_parity_check {
            let passed = before[depth].chunks_exact(height).take(skipped);
            let zeros = passed.filter(|entries| entries.iter().all(|&entry| entry == 0)).count();
            self.skipped_zeros[depth + 1] = self.skipped_zeros[depth] + zeros;
        }
        let (to_factor, reduced) = (field.times(field.neg(field.inverse(chosen[pivot]))), &mut after[0]);
        reduced.clear();
        for other in later.chunks_exact(height) {
            let times = field.times(to_factor[usize::from(other[pivot])]);
            reduced.extend_from_slice(&other[..pivot]);
            let pairs = other[pivot + 1..].iter().zip(&chosen[pivot + 1..]);
            reduced.extend(pairs.map(|(&a, &b)| field.add(a, times[usize::from(b)])));
        }
        self.chosen.push(column);
        true
    }

    /// Goes through all the choices that begin with the columns chosen.
    fn descend(&mut self) -> ControlFlow<()> {
        let left = self.search.depth() - self.chosen.len();
        if left == 0 {
            return self.match_columns();
        }
        for column in self.first_later()..self.n - left {
            if self.choose(column) {
                self.descend()?;
                self.chosen.pop();
            }
        }
        ControlFlow::Continue(())
    }

    fn match_columns(&mut self) -> ControlFlow<()> {
        let (field, depth, first) = (self.field, self.chosen.len(), self.first_later());
        let mut directions = std::mem::take(&mut self.directions);
        directions.clear();
        for (column, entries) in (first..).zip(self.reduced[depth].chunks_exact(self.height - depth)) {
            if let Some(&leading) = entries.iter().find(|&&entry| entry != 0) {
                // Up to seven entries, this number is the direction itself. Beyond that, a chance match does no harm.
                let times = field.times(field.inverse(leading));
                let hash = |sum: u64, &entry: &u8| sum.wrapping_mul(257).wrapping_add(times[usize::from(entry)].into());
                directions.push((entries.iter().fold(0, hash), column));
            }
        }
        directions.sort_unstable();
        let zeros = self.skipped_zeros[depth] + self.n - first - directions.len();
        for parallel in directions.chunk_by(|a, b| a.0 == b.0) {
            if self.search.is_parity_check {
                self.report_dependent(parallel)?;
            } else if self.n - (depth + zeros + parallel.len()) <= self.limit {
                self.report(self.search.word_vanishing_on(self.chosen.iter().copied().chain([parallel[0].1])))?;
            }
        }
        self.directions = directions;
        ControlFlow::Continue(())
    }

    fn report_dependent(&mut self, parallel: &[(u64, usize)]) -> ControlFlow<()> {
        for (index, &(_, a)) in parallel.iter().enumerate() {
            for &(_, b) in &parallel[..index] {
                let support = [&self.chosen[..], &[a, b]].concat();
                self.report(self.search.word_vanishing_on(crate::algebra::complement(&support, self.n)))?;
            }
        }
        ControlFlow::Continue(())
    }

    fn report(&mut self, word: Option<Vector>) -> ControlFlow<()> {
        if let Some(word) = word.filter(|word| word.weight() <= self.limit) {
            self.limit = (self.visit)(word)?;
        }
        // A level of dependent columns has nothing lighter to find than its own size.
        if self.search.is_parity_check && self.limit < self.search.begun {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }
}

impl ColumnSlice {
    pub(super) fn visit(&self, limit: usize, visit: Visitor) -> ControlFlow<()> {
        let search = &self.search;
        let mut reduced = vec![Vec::new(); search.depth() + 1];
        reduced[0] = search.columns();
        let mut walk = Walk {
            search,
            field: search.code.field(),
            n: search.code.n(),
            height: search.height(),
            chosen: Vec::new(),
            reduced,
            skipped_zeros: vec![0; search.depth() + 1],
            directions: Vec::new(),
            limit,
            visit,
        };
        walk.report(None)?;
        let Some((mut head, count)) = self.heads.clone() else { return walk.descend() };
        for _ in 0..count {
            let shared = walk.chosen.iter().zip(&head.terms).take_while(|(column, term)| **column == term.0).count();
            walk.chosen.truncate(shared);
            if head.terms[shared..].iter().all(|term| walk.choose(term.0)) {
                walk.descend()?;
            }
            head.advance();
        }
        ControlFlow::Continue(())
    }
}
