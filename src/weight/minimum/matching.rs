//! Finds a word of weight w as two sums of parity-check columns that are equal: one of ⌈w/2⌉ columns, and one of ⌊w/2⌋.
//!
//! One half of the coordinates holds ⌈w/2⌉ of the word's entries, so the first sum is taken within a half. The sums fall
//! into *classes* by their first few entries, called the *key*, and only those of one class are held and compared at
//! a time. A word can be scaled until its key is zero or ends in 1, so other keys need no class.
//!
//! Sums are compared under a random linear map into one machine word. Equal sums stay equal, and each match is checked.

use std::ops::{ControlFlow, Range};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::pieces::{Cut, MAX_PIECES, PiecewiseSearch};
use crate::algebra::{Field, Matrix, Vector, random};
use crate::code::Code;
use crate::weight::checkpoint::fingerprint;
use crate::weight::cost::{self, binomial};
use crate::weight::enumerate::outer_terms;
use crate::weight::interval::ProofMethod;
use crate::weight::sweep::Visitor;
use crate::work::UNIT_COST;

/// The most columns in an entry of a table of short sums.
const MAX_LOW: usize = 4;

#[derive(Serialize, Deserialize)]
pub(in crate::weight) struct Matching {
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

/// Field elements in a machine word, as their digits over GF(p). Odd digits have a spare bit for the carry.
#[derive(Clone, Copy)]
struct Digits {
    p: u64,
    bits: u32,
    /// A 1 in each digit.
    ones: u64,
    degree: u32,
}

impl Digits {
    fn of(field: Field) -> Self {
        let p = u64::from(field.characteristic());
        let bits = if p == 2 { 1 } else { p.ilog2() + 2 };
        Self { p, bits, ones: (0..64 / bits).map(|digit| 1 << (digit * bits)).sum(), degree: field.degree() }
    }

    /// The number of elements in a word.
    fn capacity(self) -> usize {
        (64 / (self.bits * self.degree)) as usize
    }

    fn of_element(self, element: u8) -> u64 {
        (0..self.degree).map(|i| (u64::from(element) / self.p.pow(i) % self.p) << (i * self.bits)).sum()
    }

    /// The word of these elements, each given by its digits.
    fn join(self, elements: impl Iterator<Item = u64>) -> u64 {
        elements.fold(0, |word, element| word << (self.bits * self.degree) | element)
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        if self.p == 2 {
            return a ^ b;
        }
        let carries = (a + b + ((1 << (self.bits - 1)) - self.p) * self.ones) >> (self.bits - 1) & self.ones;
        a + b - carries * self.p
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Term {
    column: u16,
    factor: u8,
}

/// The image of a sum of columns.
#[derive(Clone, Copy, Default)]
struct Image {
    key: u64,
    hash: u64,
}

/// The images of the nonzero multiples of each column.
struct Images {
    field: Field,
    digits: Digits,
    multiples: Vec<Image>,
}

impl Images {
    fn new(columns: &Matrix, key_length: usize) -> Self {
        let (field, digits, rng) = (columns.field(), Digits::of(columns.field()), &mut random::seeded(0, 0));
        let width = key_length + digits.capacity();
        let map = Matrix::from_fn(field, columns.columns(), width, |_, _| random::element(field, rng));
        let (table, mut multiples) = (Vec::from_iter(field.elements().map(|a| digits.of_element(a))), Vec::new());
        for entries in columns.times(&map).rows().iter().map(Vector::entries) {
            multiples.extend(field.units().map(|factor| {
                let pack = |part: &[u8]| digits.join(part.iter().map(|&a| table[usize::from(field.mul(factor, a))]));
                Image { key: pack(&entries[..key_length]), hash: pack(&entries[key_length..]) }
            }));
        }
        Self { field, digits, multiples }
    }

    /// Adds to `start` each sum of `size` columns of a range, with all nonzero factors. Its last column is one of `last`.
    /// `terms` is extended by the sum's, from the last column down.
    fn for_each_sum<B>(
        &self,
        (last, first): (impl Iterator<Item = usize>, usize),
        size: usize,
        start: Image,
        terms: &mut Vec<Term>,
        each: &mut impl FnMut(Image, &[Term]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        if size == 0 {
            return each(start, terms);
        }
        let (units, digits) = (usize::from(self.field.order() - 1), self.digits);
        for column in last {
            for (image, factor) in self.multiples[column * units..].iter().zip(self.field.units()) {
                let sum = Image { key: digits.add(start.key, image.key), hash: digits.add(start.hash, image.hash) };
                terms.push(Term { column: column as u16, factor });
                self.for_each_sum((first..column, first), size - 1, sum, terms, each)?;
                terms.pop();
            }
        }
        ControlFlow::Continue(())
    }

    /// The key of the opposite of a sum.
    fn opposite_key(&self, terms: &[Term]) -> u64 {
        let place = |term: &Term| {
            usize::from(term.column) * usize::from(self.field.order() - 1) + usize::from(self.field.neg(term.factor))
                - 1
        };
        terms.iter().fold(0, |key, term| self.digits.add(key, self.multiples[place(term)].key))
    }
}

/// Lists the sums of `size` columns of a range, a class at a time. The last few columns of a sum are gone through, and
/// the first few that give it the class's key are looked up.
struct Sums<'a> {
    images: &'a Images,
    columns: Range<usize>,
    size: usize,
    low: usize,
    /// By their opposite's key: the hash and the terms of the short sums, in the order of their last columns.
    table: FxHashMap<u64, Vec<(u64, [Term; MAX_LOW])>>,
}

impl<'a> Sums<'a> {
    fn new(images: &'a Images, columns: Range<usize>, size: usize, low: usize) -> Self {
        let (low, mut table) = (low.min(size), FxHashMap::<u64, Vec<_>>::default());
        let range = (columns.clone(), columns.start);
        let _ = images.for_each_sum::<()>(range, low, Image::default(), &mut Vec::new(), &mut |sum, terms| {
            let padded = std::array::from_fn(|i| terms.get(i).copied().unwrap_or_default());
            table.entry(images.opposite_key(terms)).or_default().push((sum.hash, padded));
            ControlFlow::Continue(())
        });
        Self { images, columns, size, low, table }
    }

    /// Gives `each` the hash, the last terms and the first terms of one share of the sums with the opposite of this key.
    fn for_each(
        &self,
        key: u64,
        (share, shares): (usize, usize),
        mut each: impl FnMut(u64, &[Term], &[Term]) -> ControlFlow<Vector>,
    ) -> ControlFlow<Vector> {
        let range = (self.columns.clone().skip(share).step_by(shares), self.columns.start);
        let (digits, start) = (self.images.digits, Image { key, hash: 0 });
        self.images.for_each_sum(range, self.size - self.low, start, &mut Vec::new(), &mut |sum, high| {
            let end = high.last().map_or(u16::MAX, |term| term.column);
            for (hash, low) in self.table.get(&sum.key).map_or(&[][..], Vec::as_slice) {
                if low[0].column >= end {
                    break;
                }
                each(digits.add(sum.hash, *hash), high, &low[..self.low])?;
            }
            ControlFlow::Continue(())
        })
    }
}

/// The sums of one class, in chains by their hashes. Places count from 1, and 0 ends a chain.
struct Held<'a> {
    columns: &'a Matrix,
    chains: Vec<u32>,
    /// The hash of each sum, and the place of the next in its chain.
    sums: Vec<(u64, u32)>,
    terms: Vec<Term>,
}

impl Held<'_> {
    #[inline(always)]
    fn chain(&self, hash: u64) -> usize {
        (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.chains.len().trailing_zeros())) as usize
    }

    /// Breaks with a nonzero codeword if this sum is equal to another that is held.
    #[inline(always)]
    fn probe(&self, hash: u64, high: &[Term], low: &[Term]) -> ControlFlow<Vector> {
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
    fn difference(&self, index: usize, high: &[Term], low: &[Term]) -> ControlFlow<Vector> {
        let (field, size) = (self.columns.field(), self.terms.len() / self.sums.len());
        let mut word = Vector::zero(field, self.columns.height());
        high.iter().chain(low).for_each(|term| word.set(term.column.into(), term.factor));
        for term in &self.terms[index * size..][..size] {
            word.set(term.column.into(), field.sub(word.get(term.column.into()), term.factor));
        }
        let is_codeword = !word.is_zero() && self.columns.combine(&word).is_zero();
        if is_codeword { ControlFlow::Break(word) } else { ControlFlow::Continue(()) }
    }

    #[inline(always)]
    fn insert(&mut self, hash: u64, high: &[Term], low: &[Term]) -> ControlFlow<Vector> {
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
    pub(super) fn of(code: &Code) -> Self {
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
        fits.then(|| {
            (Layout { shares: shares as usize, ..layout }, Cut { pieces: pieces as usize, cost, layout: key_length })
        })
    }

    fn best_plan(&self, weight: usize) -> Option<(Layout, Cut)> {
        // The keys of a random map are spread evenly only if they are shorter than the columns.
        let longest = Digits::of(self.columns.field()).capacity().min(self.columns.columns().saturating_sub(2)).min(24);
        let lows = 1..=weight.div_ceil(2).min(MAX_LOW);
        let plans = lows.flat_map(|low| (0..=longest).filter_map(move |length| self.plan(weight, length, low)));
        plans.min_by(|a, b| a.1.cost.total_cmp(&b.1.cost))
    }

    /// Breaks with the first nonzero word of at most this weight that some pieces hold.
    pub(super) fn find(&self, weight: usize, layout: Layout, pieces: Range<usize>) -> ControlFlow<Vector> {
        let (field, half) = (self.columns.field(), (self.columns.height() / 2) as u16);
        let images = Images::new(&self.columns, layout.key_length);
        let [to_hold, probes] = self.sides(weight).map(|(ranges, size)| {
            Vec::from_iter(ranges.into_iter().map(|range| Sums::new(&images, range, size, layout.low)))
        });
        let chains = vec![0; (4 * self.sizes(weight, layout)[0].0 as usize).max(2).next_power_of_two()];
        let (mut held, mut terms) =
            (Held { columns: &self.columns, chains, sums: Vec::new(), terms: Vec::new() }, vec![]);
        for piece in pieces {
            outer_terms((piece / layout.shares) as u64, 0, field.order().into(), &mut terms);
            let entry = |place: usize| terms.iter().find(|term| term.0 == place).map_or(0, |term| term.1);
            let key = images.digits.join((0..layout.key_length).map(|place| images.digits.of_element(entry(place))));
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
        match (weight <= limit).then(|| self.find(weight, layout, pieces)) {
            Some(ControlFlow::Break(word)) => visit(word).map_continue(drop),
            _ => ControlFlow::Continue(()),
        }
    }
}
