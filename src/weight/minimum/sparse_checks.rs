//! Grows a word along the sparse parity checks of a code, such as those of an LDPC code.
//!
//! If part of a codeword fails a check, the codeword has another nonzero entry in that check. So a search from each
//! first coordinate branches only as widely as a check is heavy. This holds for any words of the dual, whether or not
//! they span it: a part that fails none of them, and is no codeword, branches to all coordinates.

use std::ops::{ControlFlow, Range};

use rand::Rng as _;
use serde::{Deserialize, Serialize};

use super::pieces::{Cut, MAX_PIECES, PiecewiseSearch};
use crate::algebra::{Matrix, Product, Vector, random};
use crate::code::Code;
use crate::weight::checkpoint::fingerprint;
use crate::weight::cost;
use crate::weight::interval::ProofMethod;
use crate::weight::sweep::Visitor;
use crate::work::{UNIT_COST, is_cancelled};

/// The greatest weight that is searched for.
const MAX_WEIGHT: usize = 64;
/// A piece takes one in so many branches at each of its first few steps.
const RADIX: usize = 4;
/// The unit of the shares in [`Part::next_step`], which the small numbers divide.
const WHOLE: usize = 720_720;

#[derive(Serialize, Deserialize)]
pub(in crate::weight) struct SparseChecks {
    /// A row for each column of a whole parity-check matrix.
    columns: Matrix,
    /// The coordinates of each check, and after them all coordinates.
    supports: Vec<Vec<u16>>,
    /// The checks at each coordinate, with their entries there.
    by_coordinate: Vec<Vec<(u32, u8)>>,
    /// The estimated cost of the search for each weight.
    costs: Vec<f64>,
}

/// The words that are no combination of lighter ones, from the lightest on.
fn irredundant(mut words: Vec<Vector>) -> Vec<Vector> {
    words.sort_by_cached_key(|word| (word.weight(), word.words().to_vec()));
    words.dedup();
    let (mut basis, mut kept) = (Vec::<(usize, Vector)>::new(), Vec::new());
    let reduced = |mut word: Vector, basis: &[(usize, Vector)]| {
        basis.iter().for_each(|(pivot, row)| word.add_scaled(row.field().neg(word.get(*pivot)), row));
        word
    };
    for class in words.chunk_by(|a, b| a.weight() == b.weight()) {
        let lighter = basis.len();
        for word in class {
            let rest = reduced(word.clone(), &basis[..lighter]);
            kept.extend((!rest.is_zero()).then(|| word.clone()));
            let rest = reduced(rest, &basis[lighter..]);
            basis.extend(rest.leading().map(|pivot| (pivot, rest.normalised())));
        }
    }
    kept
}

/// Light words of the dual, from the rows of random information sets. The batches of those double until one adds nothing.
fn light_checks(code: &Code) -> Vec<Vector> {
    let (dual, rng) = (code.dual(Product::Euclidean), &mut random::seeded(0, 0));
    let (mut rows, mut checks, mut rounds) = (dual.generator().clone(), Vec::new(), 2);
    while checks.len() <= cost::MAX_CHECKS_PER_COLUMN * code.n() && !is_cancelled() {
        let mut found = checks.clone();
        for _ in 0..rounds {
            rows.eliminate(random::permutation(code.n(), rng));
            let light = rows.rows().iter().filter(|row| cost::DENSE_PER_SPARSE_CHECK * row.weight() <= code.k());
            found.extend(light.cloned().map(Vector::normalised));
        }
        let before = std::mem::replace(&mut checks, irredundant(found));
        rounds *= 2;
        if checks == before || f64::from(rounds) * cost::elimination(&dual) > cost::MAX_CHECK_SEARCH {
            break;
        }
    }
    checks
}

impl SparseChecks {
    /// The search, if sparse checks are found that make up much of the dual.
    pub(super) fn find(code: &Code) -> Option<Self> {
        let redundancy = code.n() - code.k();
        let checks = (redundancy <= cost::MAX_CHECKS_PER_ROW * code.k()).then(|| light_checks(code))?;
        (2 * checks.len() > redundancy).then(|| Self::new(code, &checks))
    }

    /// The search along these words of the dual.
    pub(super) fn new(code: &Code, checks: &[Vector]) -> Self {
        let (mut supports, mut by_coordinate) = (Vec::<Vec<u16>>::new(), vec![Vec::new(); code.n()]);
        for (index, check) in (0..).zip(checks) {
            supports.push(check.support().map(|i| i as u16).collect());
            check.support().for_each(|i| by_coordinate[i].push((index, check.get(i))));
        }
        supports.push((0..code.n() as u16).collect());
        let search = Self { columns: code.check_columns(), supports, by_coordinate, costs: Vec::new() };
        Self { costs: search.sampled_costs(), ..search }
    }

    /// Knuth's estimate: a node on a random path stands for as many as the product of the branchings above it.
    fn sampled_costs(&self) -> Vec<f64> {
        let (n, rng, mut costs) = (self.by_coordinate.len(), &mut random::seeded(0, 0), vec![0.0; MAX_WEIGHT + 1]);
        let (field, mut part) = (self.columns.field(), Part::new(self));
        for _ in 0..cost::TREE_SAMPLES {
            part.start(rng.random_range(0..n));
            // `least` is the least weight whose search comes to the node.
            let (mut nodes, mut least) = (n as f64 / cost::TREE_SAMPLES as f64, 1);
            while least <= MAX_WEIGHT {
                let entries = part.failed.iter().map(|&check| self.supports[check as usize].len()).sum();
                costs[least] += nodes * cost::tree_node(entries);
                let Some((missing, support)) = part.next_step().filter(|_| part.codeword().is_none()) else { break };
                let free = Vec::from_iter(support.iter().map(|&i| usize::from(i)).filter(|&i| part.is_free[i]));
                let Some(taken) = free.chunks(rng.random_range(1..=free.len().max(1))).next() else { break };
                least = least.max(part.terms.len() + missing);
                nodes *= free.len() as f64 * f64::from(field.order() - 1);
                taken.iter().for_each(|&i| part.is_free[i] = false);
                part.push(taken[taken.len() - 1], rng.random_range(1..field.order()) as u8);
            }
        }
        (1..costs.len()).for_each(|weight| costs[weight] += costs[weight - 1]);
        costs
    }

    /// The number of steps at which pieces divide the branches. A slice has many pieces, as their sizes vary widely.
    fn divided_steps(&self, weight: usize) -> u32 {
        let wanted = (cost::PIECES_PER_UNIT * self.costs[weight] / UNIT_COST).min(MAX_PIECES / RADIX as f64);
        (wanted as usize / self.by_coordinate.len() * RADIX).max(1).ilog(RADIX)
    }

    /// Breaks with the first nonzero word of at most this weight that some pieces hold.
    pub(super) fn find_word(&self, weight: usize, steps: u32, pieces: Range<usize>) -> ControlFlow<Vector> {
        let (n, mut part) = (self.by_coordinate.len(), Part::new(self));
        for piece in pieces.take_while(|_| !is_cancelled()) {
            part.start(piece % n);
            part.grow(weight, piece / n, steps)?;
        }
        ControlFlow::Continue(())
    }
}

/// Some of the nonzero entries of a word.
struct Part<'a> {
    checks: &'a SparseChecks,
    terms: Vec<(usize, u8)>,
    /// Whether the word may have a further nonzero entry at each coordinate; and those that branches have closed.
    is_free: Vec<bool>,
    closed: Vec<usize>,
    /// The value of each check, the checks where that is not zero, and the place of each among those.
    syndrome: Vec<u8>,
    failed: Vec<u32>,
    places: Vec<u32>,
    /// Room to count the failed checks at each coordinate.
    hits: Vec<u32>,
}

impl<'a> Part<'a> {
    fn new(checks: &'a SparseChecks) -> Self {
        let (n, count) = (checks.by_coordinate.len(), checks.supports.len());
        Self {
            checks,
            terms: Vec::new(),
            is_free: vec![true; n],
            closed: Vec::new(),
            syndrome: vec![0; count],
            failed: Vec::new(),
            places: vec![0; count],
            hits: vec![0; n],
        }
    }

    /// Becomes the first entry of a word, which is 1.
    fn start(&mut self, first: usize) {
        (0..self.terms.len()).for_each(|_| self.pop());
        self.is_free[..=first].fill(false);
        self.is_free[first + 1..].fill(true);
        self.push(first, 1);
    }

    fn push(&mut self, coordinate: usize, factor: u8) {
        self.terms.push((coordinate, factor));
        self.add(coordinate, factor);
    }

    fn pop(&mut self) {
        if let Some((coordinate, factor)) = self.terms.pop() {
            self.add(coordinate, self.checks.columns.field().neg(factor));
        }
    }

    fn add(&mut self, coordinate: usize, factor: u8) {
        let field = self.checks.columns.field();
        for &(check, entry) in &self.checks.by_coordinate[coordinate] {
            let value = &mut self.syndrome[check as usize];
            if std::mem::replace(value, field.add(*value, field.mul(factor, entry))) == 0 {
                self.places[check as usize] = self.failed.len() as u32;
                self.failed.push(check);
            } else if *value == 0 {
                let place = self.places[check as usize];
                self.places[self.failed[self.failed.len() - 1] as usize] = place;
                self.failed.swap_remove(place as usize);
            }
        }
    }

    fn codeword(&self) -> Option<Vector> {
        let columns = &self.checks.columns;
        let mut word = self.failed.is_empty().then(|| Vector::zero(columns.field(), columns.height()))?;
        self.terms.iter().for_each(|&(coordinate, factor)| word.set(coordinate, factor));
        columns.combine(&word).is_zero().then_some(word)
    }

    /// For a part that is no codeword: the least number of entries that a codeword needs more, and coordinates that
    /// hold one of them. `None` if there is no such codeword.
    ///
    /// Give a failed check the share 1/h, where h is the most failed checks at any of its free coordinates. The checks
    /// at one coordinate then have at most 1 together, and each check needs an entry. So the sum is a lower bound.
    fn next_step(&mut self) -> Option<(usize, &'a [u16])> {
        let Self { checks, is_free, failed, hits, .. } = self;
        let support = |check: u32| checks.supports[check as usize].iter().map(|&i| usize::from(i));
        failed.iter().for_each(|&check| support(check).for_each(|i| hits[i] += u32::from(is_free[i])));
        // The choice must not depend on the order of `failed`, or the pieces would not divide the same tree.
        let (mut shares, mut narrowest) = (0, (u32::MAX, 0, checks.supports.len() as u32 - 1));
        for &check in failed.iter() {
            let (free, most) =
                support(check).fold((0, 0), |(free, most), i| (free + hits[i].min(1), hits[i].max(most)));
            shares += (WHOLE as u32 / most.max(1)) as usize;
            narrowest = narrowest.min((free, most, check));
        }
        failed.iter().for_each(|&check| support(check).for_each(|i| hits[i] = 0));
        (narrowest.0 > 0).then(|| (shares.div_ceil(WHOLE).max(1), &checks.supports[narrowest.2 as usize][..]))
    }

    /// Looks for a codeword of at most this weight. At the first `steps` steps, a digit of `path` picks the branches.
    fn grow(&mut self, weight: usize, path: usize, steps: u32) -> ControlFlow<Vector> {
        if let Some(word) = self.codeword() {
            return ControlFlow::Break(word);
        }
        let room = weight - self.terms.len();
        let Some((_, support)) = self.next_step().filter(|step| step.0 <= room) else {
            return ControlFlow::Continue(());
        };
        let (closed_before, mut branch) = (self.closed.len(), 0);
        for coordinate in support.iter().map(|&i| usize::from(i)) {
            // The later branches are for the words that are zero here.
            if std::mem::take(&mut self.is_free[coordinate]) {
                self.closed.push(coordinate);
                for factor in self.checks.columns.field().units() {
                    branch += 1;
                    if steps == 0 || branch % RADIX == path % RADIX {
                        self.push(coordinate, factor);
                        self.grow(weight, path / RADIX, steps.saturating_sub(1))?;
                        self.pop();
                    }
                }
            }
        }
        self.closed.drain(closed_before..).for_each(|coordinate| self.is_free[coordinate] = true);
        ControlFlow::Continue(())
    }
}

impl PiecewiseSearch for SparseChecks {
    fn method(&self) -> ProofMethod {
        ProofMethod::SparseChecks
    }

    fn fingerprint(&self) -> u64 {
        fingerprint(&(self.method(), &self.by_coordinate))
    }

    fn cut(&self, weight: usize) -> Option<Cut> {
        let cost = *self.costs.get(weight)?;
        Some(Cut { pieces: self.by_coordinate.len() * RADIX.pow(self.divided_steps(weight)), cost, layout: 0 })
    }

    fn search(&self, weight: usize, pieces: Range<usize>, limit: usize, visit: Visitor) -> ControlFlow<()> {
        match (weight <= limit).then(|| self.find_word(weight, self.divided_steps(weight), pieces)) {
            Some(ControlFlow::Break(word)) => visit(word).map_continue(drop),
            _ => ControlFlow::Continue(()),
        }
    }
}
