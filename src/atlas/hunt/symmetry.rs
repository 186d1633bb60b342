//! A monomial map σ made of cycles, whose invariant codes are the cyclic, constacyclic and quasi-twisted ones, those
//! with some columns added to them, and more.
//!
//! If C is invariant and f is an irreducible factor of σ's minimal polynomial, then any v outside C with f(σ)v in C
//! extends C to an invariant code of dimension deg f more. Every invariant code is reached by a chain of such steps.

use std::sync::OnceLock;

use rand::Rng as _;
use rand::seq::IndexedRandom;

use crate::algebra::ones;
use crate::algebra::polynomial::{self, Polynomial};
use crate::algebra::random::Rng;
use crate::code::word::{SmallField, WORD_LENGTH, Word, WordCode};

/// Consecutive columns that σ shifts by one. The last entry comes round to the first, times `twist`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cycle {
    length: usize,
    twist: u8,
}

impl Cycle {
    /// The largest power of the characteristic that divides the length: each factor comes so many times.
    fn multiplicity(self, field: SmallField) -> usize {
        let p = field.characteristic();
        std::iter::successors(Some(1), |power| Some(power * p).filter(|next| self.length.is_multiple_of(*next)))
            .last()
            .unwrap_or(1)
    }

    /// The irreducible factors of x^length − twist.
    fn factors(self, field: SmallField) -> &'static [Polynomial] {
        static FACTORS: [[[OnceLock<Vec<Polynomial>>; 4]; WORD_LENGTH + 1]; 3] =
            [const { [const { [const { OnceLock::new() }; 4] }; WORD_LENGTH + 1] }; 3];
        FACTORS[field.index()][self.length][usize::from(self.twist)].get_or_init(|| {
            let (general, mut whole) = (field.general(), vec![0; self.length + 1]);
            (whole[0], whole[self.length]) = (general.neg(self.twist), 1);
            let order = self.length / self.multiplicity(field)
                * if self.twist == 1 { 1 } else { usize::from(field.order() - 1) };
            let factors = polynomial::cycle_factors(general, order).into_iter().map(|(_, factor)| factor);
            factors.filter(|factor| polynomial::divide(general, &whole, factor).1.is_empty()).collect()
        })
    }
}

/// The cycles of σ, longest first. Each length divides the first, m, and σ^m is a scalar.
pub(super) struct CycleType {
    field: SmallField,
    cycles: Vec<Cycle>,
}

impl CycleType {
    /// Cycles of one length, for the most part, and of its divisors. Fails if the draw does not fit n.
    pub(super) fn random(field: SmallField, n: usize, rng: &mut Rng) -> Option<Self> {
        let filling =
            (n - rng.random_range(0..=n / 8).min(rng.random_range(0..=n / 8))) / rng.random_range(1..=n.min(12));
        let m = if rng.random_bool(0.6) { filling.max(1) } else { rng.random_range(1..=n) };
        let twist = if rng.random() { 1 } else { rng.random_range(1..field.order()) };
        let power =
            |b: u8, exponent: usize| (0..exponent % 6).fold(Word::single(0, 1), |a, _| field.scaled(a, b)).get(0);
        let shorter: Vec<Cycle> = (1..m)
            .filter(|length| m % length == 0)
            .flat_map(|length| (1..field.order()).map(move |twist| Cycle { length, twist }))
            .filter(|cycle| power(cycle.twist, m / cycle.length) == twist)
            .collect();
        let full = n / m - usize::from(n / m > 1 && shorter.len() > 1 && rng.random_bool(0.25));
        let (mut cycles, mut left) = (vec![Cycle { length: m, twist }; full], n - full * m);
        while left > 0 {
            let fitting = &shorter[..shorter.partition_point(|cycle| cycle.length <= left)];
            let cycle = *fitting.choose(rng)?.max(fitting.choose(rng)?);
            cycles.push(cycle);
            left -= cycle.length;
        }
        cycles.sort_unstable();
        cycles.reverse();
        (cycles.iter().filter(|cycle| cycle.length == 1).count() <= 3 + n / 12 || n <= 12)
            .then_some(Self { field, cycles })
    }

    /// The length of the longest cycle.
    pub(super) fn period(&self) -> usize {
        self.cycles[0].length
    }

    /// Bit k is set if there is an invariant code of dimension k.
    pub(super) fn dimensions(&self) -> u128 {
        let mut dimensions = 1;
        for cycle in &self.cycles {
            for factor in cycle.factors(self.field) {
                (0..cycle.multiplicity(self.field)).for_each(|_| dimensions |= dimensions << (factor.len() - 1));
            }
        }
        dimensions
    }
}

/// As in `7^5 1^2`, or `twisted 10^4`.
impl std::fmt::Display for CycleType {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let runs =
            self.cycles.chunk_by(|a, b| a.length == b.length).map(|run| format!("{}^{}", run[0].length, run.len()));
        let twisted = if self.cycles.iter().all(|cycle| cycle.twist == 1) { "" } else { " (twisted)" };
        write!(formatter, "{}{twisted}", runs.collect::<Vec<_>>().join(" "))
    }
}

pub(super) struct Symmetry {
    pub cycle_type: CycleType,
    /// For each kind of cycle, the last column of each cycle of that kind.
    last_columns: Vec<(Cycle, u64)>,
    /// For each factor f, its degree and the images of the unit vectors under f(σ).
    pub factors: Vec<(usize, Vec<Word>)>,
    /// For each unit vector, the sum of its images under a group of multipliers; empty if there is no such group.
    traces: Vec<Word>,
}

impl Symmetry {
    pub(super) fn new(cycle_type: CycleType) -> Self {
        let (field, cycles) = (cycle_type.field, cycle_type.cycles.clone());
        let mut end = 0;
        let mut last = |cycle: &Cycle| 1 << (end += cycle.length, end - 1).1;
        let last_columns = cycles.chunk_by(Cycle::eq).map(|run| (run[0], run.iter().map(&mut last).sum())).collect();
        let mut symmetry = Self { cycle_type, last_columns, factors: Vec::new(), traces: Vec::new() };
        for factor in cycles[0].factors(field) {
            let mut images = Vec::new();
            for cycle in &cycles {
                let horner = |sum, &c| field.add(symmetry.shift(sum), Word::single(images.len(), c));
                let first = factor.iter().rev().fold(Word::ZERO, horner);
                images.extend(symmetry.orbit(first).take(cycle.length));
            }
            symmetry.factors.push((factor.len() - 1, images));
        }
        symmetry
    }

    /// Prefers words that a multiplier x → x^(q^j) fixes as well. The codes are then far fewer, and their light words
    /// fall into fewer orbits, so each is likelier to have none.
    pub(super) fn add_multiplier(&mut self, rng: &mut Rng) -> Option<()> {
        let CycleType { field, cycles } = &self.cycle_type;
        let q = usize::from(field.order());
        let modulus = cycles[0].length * (q - 1);
        let powers: Vec<usize> = (cycles[0].multiplicity(*field) == 1 && modulus > 2)
            .then(|| std::iter::successors(Some(1), |power| Some(power * q % modulus).filter(|&next| next != 1)))?
            .collect();
        let steps: Vec<usize> = (1..powers.len()).filter(|step| powers.len().is_multiple_of(*step)).collect();
        let step = *steps.choose(rng)?.max(steps.choose(rng)?);
        let mut traces = Vec::new();
        for cycle in cycles {
            let orbit: Vec<Word> = self.orbit(Word::single(traces.len(), 1)).take(modulus).collect();
            let image = |i: usize| {
                powers.iter().step_by(step).fold(Word::ZERO, |sum, t| field.add(sum, orbit[i * t % modulus]))
            };
            traces.extend((0..cycle.length).map(image));
        }
        self.traces = traces;
        Some(())
    }

    fn shift(&self, word: Word) -> Word {
        let (mut inner, mut wrapped) = (word, Word::ZERO);
        for &(Cycle { length, twist }, last) in &self.last_columns {
            inner = inner.map(|plane| plane & !last);
            wrapped =
                wrapped.joined(self.cycle_type.field.scaled(word.map(|plane| (plane & last) >> (length - 1)), twist));
        }
        inner.map(|plane| plane << 1).joined(wrapped)
    }

    /// v, σv, σ²v, … without end.
    pub(super) fn orbit(&self, word: Word) -> impl Iterator<Item = Word> {
        std::iter::successors(Some(word), |&word| Some(self.shift(word)))
    }

    /// A basis, modulo the code, of the v with f(σ)v in the code; or of those that the multipliers fix, if any.
    pub(super) fn extensions(&self, code: &WordCode, images: &[Word]) -> Vec<Word> {
        let field = code.field;
        let pairs = ones(code.free()).map(|column| (code.reduce(images[column]), Word::single(column, 1)));
        let all = field.split_kernel(pairs).1;
        if self.traces.is_empty() {
            return all;
        }
        let trace = |v: &Word| ones(v.support()).fold(Word::ZERO, |sum, i| field.plus(sum, v.get(i), self.traces[i]));
        let fixed = WordCode::spanned(field, code.n, all.iter().map(|v| code.reduce(trace(v)))).rows;
        if fixed.is_empty() { all } else { fixed }
    }
}
