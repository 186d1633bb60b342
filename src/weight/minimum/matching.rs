//! Finds a word of weight w as two sums of parity-check columns that are equal: one of ⌈w/2⌉ columns, and one of ⌊w/2⌋.
//!
//! One half of the coordinates holds ⌈w/2⌉ of the word's entries, so the first sum is taken within a half. The sums fall
//! into *classes* by their first few entries, called the *key*, and only those of one class are held and compared at
//! a time. A word can be scaled until its key is zero or ends in 1, so other keys need no class.
//!
//! Sums are compared under a random linear map into one machine word. Equal sums stay equal, and each match is checked.

use std::ops::{ControlFlow, Range};

use serde::{Deserialize, Serialize};

use super::column_sums::{Images, MAX_LOW, Sums, Term};
use super::pieces::{Cut, MAX_PIECES, PiecewiseSearch};
use crate::algebra::{Matrix, Vector};
use crate::code::Code;
use crate::weight::checkpoint::fingerprint;
use crate::weight::cost::{self, binomial};
use crate::weight::enumerate::outer_terms;
use crate::weight::interval::ProofMethod;
use crate::weight::sweep::Visitor;
use crate::work::{UNIT_COST, is_cancelled};

#[derive(Serialize, Deserialize)]
pub(crate) struct Matching {
    /// A row for each column of a parity-check matrix.
    columns: Matrix,
}

/// How the sums for one weight are listed.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub key_length: usize,
    /// So many of a sum's first columns come from a table.
    pub low: usize,
    /// The number of pieces that share the probes of a class.
    pub shares: usize,
}

/// The sums of one class, in chains by their hashes. Places count from 1, and 0 ends a chain.
struct Held<'a> {
    columns: &'a Matrix,
    chains: Vec<u32>,
    /// The hash of each sum, and the place of the next in its chain.
    sums: Vec<(u64, u32)>,
    terms: Vec<Term>,
    visit: &'a mut dyn FnMut(Vector) -> ControlFlow<()>,
}

impl Held<'_> {
    #[inline(always)]
    fn chain(&self, hash: u64) -> usize {
        (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.chains.len().trailing_zeros())) as usize
    }

    /// Visits the difference of this sum and each equal one that is held.
    #[inline(always)]
    fn probe(&mut self, hash: u64, high: &[Term], low: &[Term]) -> ControlFlow<()> {
        let mut place = self.chains[self.chain(hash)] as usize;
        while place > 0 {
            let (other, next) = self.sums[place - 1];
            if other == hash {
                self.difference(place - 1, high, low)?;
            }
            place = next as usize;
        }
        ControlFlow::Continue(())
    }

    #[cold]
    fn difference(&mut self, index: usize, high: &[Term], low: &[Term]) -> ControlFlow<()> {
        let (field, size) = (self.columns.field(), self.terms.len() / self.sums.len());
        let mut word = Vector::zero(field, self.columns.height());
        high.iter().chain(low).for_each(|term| word.set(term.column.into(), term.factor));
        for term in &self.terms[index * size..][..size] {
            word.set(term.column.into(), field.sub(word.get(term.column.into()), term.factor));
        }
        let is_codeword = !word.is_zero() && self.columns.combine(&word).is_zero();
        if is_codeword { (self.visit)(word) } else { ControlFlow::Continue(()) }
    }

    #[inline(always)]
    fn insert(&mut self, hash: u64, high: &[Term], low: &[Term]) -> ControlFlow<()> {
        self.probe(hash, high, low)?;
        let chain = self.chain(hash);
        self.sums.push((hash, self.chains[chain]));
        self.chains[chain] = self.sums.len() as u32;
        high.iter().chain(low).for_each(|&term| self.terms.push(term));
        ControlFlow::Continue(())
    }

    fn clear(&mut self) {
        self.chains.fill(0);
        self.sums.clear();
        self.terms.clear();
    }
}

impl Matching {
    pub(crate) fn of(code: &Code) -> Self {
        Self { columns: code.check_columns() }
    }

    /// The ranges of columns and the size of the sums that are held, and of those that probe them. The fewer are held.
    fn sides(&self, weight: usize) -> [(Vec<Range<usize>>, usize); 2] {
        let n = self.columns.height();
        let within_halves = (vec![0..n / 2, n / 2..n], weight.div_ceil(2));
        let anywhere = (std::iter::once(0..n).collect(), weight / 2);
        if weight.is_multiple_of(2) { [within_halves, anywhere] } else { [anywhere, within_halves] }
    }

    fn combinations(&self, columns: usize, size: usize) -> f64 {
        binomial(columns, size) * f64::from(self.columns.field().order() - 1).powi(size as i32)
    }

    /// For the sums that are held and for the probes: how many a class has, and the look-ups that list them.
    fn sizes(&self, weight: usize, Layout { key_length, low, .. }: Layout) -> [(f64, f64); 2] {
        let keys = f64::from(self.columns.field().order()).powi(key_length as i32);
        self.sides(weight).map(|(ranges, size)| {
            let count = |size| ranges.iter().map(|range| self.combinations(range.len(), size)).sum::<f64>();
            (count(size) / keys, count(size.saturating_sub(low)))
        })
    }

    pub(super) fn classes(&self, key_length: usize) -> f64 {
        let q = f64::from(self.columns.field().order());
        1.0 + ((q.powi(key_length as i32) - 1.0) / (q - 1.0)).round()
    }

    /// The cost with these keys and tables, unless they would take too much memory or make too long a piece.
    fn plan(&self, weight: usize, key_length: usize, low: usize) -> Option<(Layout, Cut)> {
        let (n, layout) = (self.columns.height(), Layout { key_length, low, shares: 1 });
        let ([held, probes], short_sums) = (self.sizes(weight, layout), self.combinations(n, low));
        let misses = 1.0 + held.0 / cost::CACHED_SUMS;
        let filling = held.0 * cost::HELD_SUM * misses + held.1 * cost::KEY_LOOK_UP + cost::CLASS;
        let probing = probes.0 * cost::PROBING_SUM * misses + probes.1 * cost::KEY_LOOK_UP;
        let setup = cost::matching_setup(self.combinations(n, 1), short_sums);
        // Probes are shared out by their last columns, if those are not the table's.
        let most_shares = if weight.div_ceil(2) > low { (n / 4).max(1) } else { 1 };
        let shares = (probing / UNIT_COST.max(3.0 * filling)).ceil().clamp(1.0, most_shares as f64);
        let (pieces, each) = (self.classes(key_length) * shares, filling + probing / shares);
        let fits = held.0 <= cost::MAX_HELD_SUMS
            && short_sums <= cost::MAX_SHORT_SUMS
            && pieces <= MAX_PIECES
            && each <= cost::MAX_UNITS_PER_PIECE * UNIT_COST;
        let cost = pieces * each + setup * (pieces * each / UNIT_COST).clamp(1.0, pieces);
        let cut = Cut { pieces: pieces as usize, cost, layout: key_length };
        fits.then_some((Layout { shares: shares as usize, ..layout }, cut))
    }

    fn best_plan(&self, weight: usize) -> Option<(Layout, Cut)> {
        // The keys of a random map are spread evenly only if they are shorter than the columns.
        let longest =
            Images::max_key_length(self.columns.field()).min(self.columns.columns().saturating_sub(2)).min(24);
        let lows = 1..=weight.div_ceil(2).min(MAX_LOW);
        let plans = lows.flat_map(|low| (0..=longest).filter_map(move |length| self.plan(weight, length, low)));
        plans.min_by(|a, b| a.1.cost.total_cmp(&b.1.cost))
    }

    /// The cost of [`Self::list`], which depends only on q, n and k. It is infinite if the weight is out of reach.
    pub(crate) fn cost(&self, weight: usize) -> f64 {
        self.cut(weight).map_or(f64::INFINITY, |cut| cut.cost)
    }

    /// Visits a multiple of each word of this weight, perhaps many times, and some lighter nonzero words. Breaks unless
    /// that is done.
    pub(crate) fn list(&self, weight: usize, mut visit: impl FnMut(Vector) -> ControlFlow<()>) -> ControlFlow<()> {
        let Some((layout, cut)) = self.best_plan(weight) else { return ControlFlow::Break(()) };
        self.visit(weight, layout, 0..cut.pieces, &mut visit)
    }

    /// The part of [`Self::list`] that some pieces hold.
    pub(super) fn visit(
        &self,
        weight: usize,
        layout: Layout,
        pieces: Range<usize>,
        visit: &mut dyn FnMut(Vector) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (field, half) = (self.columns.field(), (self.columns.height() / 2) as u16);
        let images = Images::new(&self.columns, layout.key_length);
        let [to_hold, probes] = self.sides(weight).map(|(ranges, size)| {
            Vec::from_iter(ranges.into_iter().map(|range| Sums::new(&images, range, size, layout.low)))
        });
        let chains = vec![0; (4 * self.sizes(weight, layout)[0].0 as usize).max(2).next_power_of_two()];
        let (mut held, mut terms) =
            (Held { columns: &self.columns, chains, sums: Vec::new(), terms: Vec::new(), visit }, vec![]);
        for piece in pieces {
            if is_cancelled() {
                return ControlFlow::Break(());
            }
            outer_terms((piece / layout.shares) as u64, 0, field.order().into(), &mut terms);
            let entry = |place: usize| terms.iter().find(|term| term.0 == place).map_or(0, |term| term.1);
            let key = images.key((0..layout.key_length).map(entry));
            held.clear();
            for sums in &to_hold {
                sums.for_each(key, (0, 1), |hash, high, low| held.insert(hash, high, low))?;
            }
            for sums in &probes {
                sums.for_each(key, (piece % layout.shares, layout.shares), |hash, high, low| {
                    // For an even weight, the sums within a half are held, and were compared as they came in.
                    let is_held = weight.is_multiple_of(2)
                        && (low[low.len() - 1].column >= half || high.first().unwrap_or(&low[0]).column < half);
                    if is_held { ControlFlow::Continue(()) } else { held.probe(hash, high, low) }
                })?;
            }
        }
        ControlFlow::Continue(())
    }
}

impl PiecewiseSearch for Matching {
    fn method(&self) -> ProofMethod {
        ProofMethod::SyndromeMatching
    }

    fn fingerprint(&self) -> u64 {
        fingerprint(&self.method())
    }

    fn cut(&self, weight: usize) -> Option<Cut> {
        self.best_plan(weight).map(|plan| plan.1)
    }

    fn search(&self, weight: usize, pieces: Range<usize>, limit: usize, visit: Visitor) -> ControlFlow<()> {
        let (layout, _) = self.best_plan(weight).expect("a level is begun only if it has a plan");
        if weight > limit {
            return ControlFlow::Continue(());
        }
        self.visit(weight, layout, pieces, &mut |word| {
            visit(word)?;
            ControlFlow::Break(())
        })
    }
}
