//! The light words of a packed code, for as long as they come cheaply.
//!
//! Nearly every code that a hunt tries shows a light word among the first few hundred, too soon for the general
//! engine's planning to pay. The method is Brouwer and Zimmermann's: on each of some disjoint sets of columns, the
//! words are listed by their weight there, so a word not yet seen weighs at least the sum of the next levels.

use std::ops::ControlFlow;

use multiversion::multiversion;

use crate::code::word::{SmallField, Word, WordCode};

/// The sums that are tabled fit the processor's second cache.
const MAX_TABLE: f64 = 16384.0;
/// A set of columns is of no use if more words than this are zero on it.
const MAX_UNSEEN: f64 = 65536.0;
const COST_OF_WORD: f64 = 0.2;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Screened {
    /// Every word up to the limit was visited.
    Complete,
    /// The visitor stopped it.
    Stopped,
    /// The next level has too many words.
    Undecided,
}

/// Sums of a fixed number of rows, plus any word that is zero on the set, ordered by their last row.
#[derive(Default)]
struct Sums {
    low: Vec<u64>,
    /// Empty over GF(2).
    high: Vec<u64>,
    /// For each row, how many of the sums use earlier rows only.
    ends: Vec<usize>,
}

impl Sums {
    fn clear(&mut self) {
        self.low.clear();
        self.high.clear();
        self.ends.clear();
    }

    fn get(&self, index: usize) -> Word {
        Word { low: self.low[index], high: self.high.get(index).copied().unwrap_or(0) }
    }

    /// Appends `word` plus each of the first `count` sums of `other`.
    fn append(&mut self, field: SmallField, other: &Self, count: usize, word: Word) {
        if field == SmallField::Binary {
            self.low.extend(other.low[..count].iter().map(|low| low ^ word.low));
        } else {
            let sums =
                other.low[..count].iter().zip(&other.high).map(|(&low, &high)| field.add(Word { low, high }, word));
            self.low.extend(sums.clone().map(|sum| sum.low));
            self.high.extend(sums.map(|sum| sum.high));
        }
    }
}

#[derive(Default)]
struct ColumnSet {
    columns: u64,
    /// A basis of the code. The first `rank` rows are systematic on the columns, and the others zero there.
    rows: Vec<Word>,
    rank: usize,
    /// The next weight on the columns to list, and the number of words that have it, up to a scalar.
    level: usize,
    words: f64,
    sums: Sums,
    /// The number of rows in each of the sums.
    depth: usize,
}

impl ColumnSet {
    /// Takes as many independent columns of `available` as there are.
    fn choose(&mut self, code: &WordCode, available: u64) {
        let field = code.field;
        self.rows.clone_from(&code.rows);
        (self.columns, self.rank) = (code.pivots(), code.k());
        if self.columns & !available != 0 {
            (self.columns, self.rank) = (0, 0);
            for i in 0..self.rows.len() {
                let Some(column) = crate::algebra::ones(self.rows[i].support() & available).next() else { continue };
                let pivot_row = field.scaled(self.rows[i], field.inverse(self.rows[i].get(column)));
                self.rows.iter_mut().for_each(|row| *row = field.cleared(*row, pivot_row, 1 << column));
                self.rows[i] = self.rows[self.rank];
                self.rows[self.rank] = pivot_row;
                (self.columns, self.rank) = (self.columns | 1 << column, self.rank + 1);
            }
        }
        (self.level, self.depth, self.words) = (0, 0, unseen(field, code.k() - self.rank));
        self.sums.clear();
        if self.rank == code.k() {
            self.advance(field);
        }
    }

    fn advance(&mut self, field: SmallField) {
        let scalars = if self.level == 0 { 1.0 } else { f64::from(field.order() - 1) };
        self.words *= scalars * (self.rank - self.level) as f64 / (self.level + 1) as f64;
        self.level += 1;
    }

    /// Makes the sums as deep as the present level can use, and the cache holds.
    fn prepare(&mut self, field: SmallField, spare: &mut Sums) {
        if self.sums.low.is_empty() {
            self.sums.low.push(0);
            self.sums.high.extend((field != SmallField::Binary).then_some(0));
            for &row in &self.rows[self.rank..] {
                spare.clear();
                (0..field.order())
                    .for_each(|c| spare.append(field, &self.sums, self.sums.low.len(), field.scaled(row, c)));
                std::mem::swap(&mut self.sums, spare);
            }
            self.sums.ends.resize(self.rank, self.sums.low.len());
        }
        let deeper = self.sums.ends.iter().sum::<usize>() * usize::from(field.order() - 1);
        if self.depth + 1 < self.level && deeper as f64 <= MAX_TABLE {
            spare.clear();
            for (&row, &count) in self.rows.iter().zip(&self.sums.ends) {
                spare.ends.push(spare.low.len());
                (1..field.order()).for_each(|c| spare.append(field, &self.sums, count, field.scaled(row, c)));
            }
            std::mem::swap(&mut self.sums, spare);
            self.depth += 1;
        }
    }
}

/// The number of words that are zero on a set whose rank falls short of k by so much.
fn unseen(field: SmallField, shortfall: usize) -> f64 {
    let words = u64::from(field.order()).saturating_pow(shortfall as u32) as f64;
    if words > MAX_UNSEEN { f64::INFINITY } else { words }
}

/// One level of one set.
struct Listing<'a> {
    field: SmallField,
    set: &'a ColumnSet,
    limit: usize,
    visit: &'a mut dyn FnMut(Word) -> ControlFlow<()>,
}

impl Listing<'_> {
    /// Adds `count` rows before row `below` to `head` in every way, and then each of the sums.
    fn add_rows(&mut self, head: Word, count: usize, below: usize) -> ControlFlow<()> {
        if count == 0 {
            return self.scan(head, self.set.sums.ends[below]);
        }
        // The last row has coefficient 1, so that a word comes once with all its multiples.
        let factors = if head == Word::ZERO { 1..2 } else { 1..self.field.order() };
        for row in self.set.depth + count - 1..below {
            for factor in factors.clone() {
                self.add_rows(self.field.plus(head, factor, self.set.rows[row]), count - 1, row)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// The sums are closed under negation, so they may as well be subtracted.
    fn scan(&mut self, head: Word, end: usize) -> ControlFlow<()> {
        let (sums, mut from) = (&self.set.sums, 0);
        while let Some(offset) = first_near(&sums.low[from..end], sums.high.get(from..end), head, self.limit as u64) {
            (self.visit)(self.field.add(head, self.field.negative(sums.get(from + offset))))?;
            from += offset + 1;
        }
        ControlFlow::Continue(())
    }
}

/// The index of the first word that differs from `head` in at most `limit` entries.
#[multiversion(targets("x86_64+popcnt+avx512f+avx512vl+avx512vpopcntdq", "x86_64+popcnt+avx2"))]
fn first_near(low: &[u64], high: Option<&[u64]>, head: Word, limit: u64) -> Option<usize> {
    const BLOCK: usize = 128;
    let mut start = 0;
    while start < low.len() {
        let end = low.len().min(start + BLOCK);
        // The top bit of a difference shows a near word. With no branch in them, these loops are vectorised.
        let mut signs = 0;
        if let Some(high) = high {
            for (low, high) in low[start..end].iter().zip(&high[start..end]) {
                signs |= u64::from((low ^ head.low | high ^ head.high).count_ones()).wrapping_sub(limit + 1);
            }
        } else {
            for low in &low[start..end] {
                signs |= u64::from((low ^ head.low).count_ones()).wrapping_sub(limit + 1);
            }
        }
        if signs >> 63 != 0 {
            let differing = |i: usize| low[i] ^ head.low | high.map_or(0, |high| high[i] ^ head.high);
            return (start..end).find(|&i| u64::from(differing(i).count_ones()) <= limit);
        }
        start = end;
    }
    None
}

/// The buffers, which are used again from code to code.
#[derive(Default)]
pub(super) struct Screen {
    sets: Vec<ColumnSet>,
    spare: Sums,
}

impl Screen {
    /// Visits the nonzero words of weight at most `limit`, each once up to a scalar, on levels of at most `max_words`.
    pub(super) fn run(
        &mut self,
        code: &WordCode,
        limit: usize,
        max_words: f64,
        spent: &mut f64,
        mut visit: impl FnMut(Word) -> ControlFlow<()>,
    ) -> Screened {
        let (field, k) = (code.field, code.k());
        let is_even = field == SmallField::Binary && code.rows.iter().all(|row| row.weight() % 2 == 0);
        let limit = limit - if is_even { limit % 2 } else { 0 };
        let (mut used, mut available) = (0, code.free() | code.pivots());
        loop {
            let sets = &self.sets[..used];
            if sets.iter().map(|set| set.level).sum::<usize>() > limit || sets.iter().any(|set| set.level > set.rank) {
                return Screened::Complete;
            }
            let cheapest = (0..used).min_by(|&a, &b| sets[a].words.total_cmp(&sets[b].words));
            let words = cheapest.map_or(f64::INFINITY, |index| sets[index].words);
            let elimination = (k * k) as f64;
            let shortfall = k.saturating_sub(available.count_ones() as usize);
            if available != 0 && 2.0 * elimination + unseen(field, shortfall) < words {
                self.sets.resize_with(self.sets.len().max(used + 1), ColumnSet::default);
                let set = &mut self.sets[used];
                set.choose(code, available);
                available = if set.columns == 0 { 0 } else { available ^ set.columns };
                *spent += 50.0 + if used == 0 { 0.0 } else { 0.5 * elimination };
                used += 1;
                continue;
            }
            let Some(index) = cheapest.filter(|_| words <= max_words) else { return Screened::Undecided };
            self.sets[index].prepare(field, &mut self.spare);
            let (sets, set) = (&self.sets[..used], &self.sets[index]);
            let mut visit_if_new = |word: Word| {
                let is_old = sets.iter().any(|set| ((word.support() & set.columns).count_ones() as usize) < set.level);
                // Level 0 has the zero word, and all multiples of the others.
                let is_multiple = set.level == 0 && (word == Word::ZERO || word.get(word.leading()) != 1);
                if is_old || is_multiple { ControlFlow::Continue(()) } else { visit(word) }
            };
            let mut listing = Listing { field, set, limit, visit: &mut visit_if_new };
            let flow = match set.level {
                0 => listing.scan(Word::ZERO, set.sums.low.len()),
                level => listing.add_rows(Word::ZERO, level - set.depth, set.rank),
            };
            *spent += (8 * k) as f64 + COST_OF_WORD * words * if flow.is_break() { 0.4 } else { 1.0 };
            if flow.is_break() {
                return Screened::Stopped;
            }
            self.sets[index].advance(field);
        }
    }

    /// Looks for a word lighter than d. `Stopped` means that there is one, and `Complete` that there is none.
    pub(super) fn seek_below(&mut self, code: &WordCode, d: usize, max_words: f64, spent: &mut f64) -> Screened {
        if code.rows.iter().any(|row| row.weight() < d) {
            return Screened::Stopped;
        }
        self.run(code, d.saturating_sub(1), max_words, spent, |_| ControlFlow::Break(()))
    }
}
