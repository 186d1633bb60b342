//! The weights of all the words of a long code, at a cost for each word that hardly grows with the length.
//!
//! A word is an *outer* word plus a combination m of the first few rows, the *inner* ones. Let T(s, x) count the columns
//! where the outer word is s and the inner rows are x. The word is zero where s + m·x = 0. Replacing one entry xᵢ of x
//! at a time by mᵢ, with T'(s, …mᵢ…) = Σ T(s − mᵢxᵢ, …xᵢ…) over xᵢ, leaves that number in T(0, m). Over GF(2) this is
//! the Walsh–Hadamard transform.

use std::ops::{ControlFlow, Range};

use multiversion::multiversion;
use serde::{Deserialize, Serialize};

use super::cost;
use super::enumerate::outer_terms;
use super::sweep::Visitor;
use crate::algebra::{Field, Matrix, Vector};
use crate::code::Code;
use crate::work::is_cancelled;

/// The outer words of a *batch* are transformed side by side, with four counts of 16 bits in a machine word.
const BATCH: usize = 32;
type Counts = [u64; BATCH / 4];

#[derive(Serialize, Deserialize)]
pub(crate) struct Transform {
    basis: Matrix,
    inner_rows: usize,
}

impl Transform {
    /// The cheapest transform for a nonzero code.
    pub(crate) fn of(code: &Code) -> Self {
        Self::with_inner_rows(code, Self::plan(code).0)
    }

    pub(super) fn with_inner_rows(code: &Code, inner_rows: usize) -> Self {
        Self { basis: code.generator().clone(), inner_rows }
    }

    /// The cost of that transform. It depends only on q, n and k.
    pub(crate) fn cost_for(code: &Code) -> f64 {
        Self::plan(code).1
    }

    fn plan(code: &Code) -> (usize, f64) {
        let most = cost::MAX_TRANSFORM_ENTRIES.ilog(code.field().order().into()) as usize - 1;
        let plans = (1..=most.min(code.k())).map(|inner_rows| {
            let (batches, each) = size(code.generator(), inner_rows);
            (inner_rows, batches * each)
        });
        plans.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, f64::INFINITY))
    }

    pub(super) fn inner_rows(&self) -> usize {
        self.inner_rows
    }

    /// The number of batches, and the cost of each.
    pub(super) fn size(&self) -> (f64, f64) {
        size(&self.basis, self.inner_rows)
    }

    pub(super) fn cost(&self) -> f64 {
        self.size().0 * self.size().1
    }

    /// The number of words of each weight in the whole code. See [`Transform::count`].
    pub(crate) fn count_all(&self, limit: usize, visit: Visitor) -> ControlFlow<(), Vec<u64>> {
        self.count(0..self.size().0 as u64, limit, visit)
    }

    /// The number of words of each weight in some batches. The nonzero ones of weight at most `limit` are visited, once
    /// up to a scalar.
    pub(super) fn count(&self, batches: Range<u64>, mut limit: usize, visit: Visitor) -> ControlFlow<(), Vec<u64>> {
        let (field, n, inner) = (self.basis.field(), self.basis.columns(), &self.basis.rows()[..self.inner_rows]);
        let q = usize::from(field.order());
        let (points, end) = (q.pow(inner.len() as u32), outer_words(&self.basis, inner.len()) as u64);
        let columns = Vec::from_iter((0..n).map(|j| inner.iter().fold(0, |x, row| x * q + usize::from(row.get(j)))));
        let to_roots = Vec::from_iter(inner[0].iter().map(|x| field.times(field.neg(field.inverse(x.max(1))))));
        let (mut table, mut spare) = (Vec::new(), Vec::new());
        let (mut outer, mut counts) = (OuterWord::new(self), vec![0; n + 1]);
        for batch in batches.take_while(|_| !is_cancelled()) {
            let numbers = batch * BATCH as u64..end.min((batch + 1) * BATCH as u64);
            table.clear();
            table.resize(if inner.len() == 1 { q } else { q * points }, Counts::default());
            for (lane, number) in numbers.clone().enumerate() {
                let entries = outer.moved_to(number).entries().into_iter().zip(&columns);
                let add = |counts: &mut Counts| counts[lane / 4] += 1 << (lane % 4 * 16);
                if inner.len() > 1 {
                    entries.for_each(|(s, &x)| add(&mut table[usize::from(s) * points + x]));
                    continue;
                }
                // With one inner row, as over a large field, it is quicker to solve s + mx = 0 for each column.
                for ((s, &x), to_root) in entries.zip(&to_roots) {
                    match (s, x) {
                        (0, 0) => table.iter_mut().for_each(add),
                        (_, 0) => {}
                        _ => add(&mut table[usize::from(to_root[usize::from(s)])]),
                    }
                }
            }
            for left in (0..inner.len()).rev().filter(|_| inner.len() > 1) {
                // The last step is needed only for s = 0.
                spare.resize(if left == 0 { points } else { q * points }, Counts::default());
                step(field, &table, &mut spare);
                std::mem::swap(&mut table, &mut spare);
            }
            // The multiples of the first outer word, which is zero, are that word itself.
            let multiples = Vec::from_iter(numbers.clone().map(|number| if number == 0 { 1 } else { q as u64 - 1 }));
            let light_before: u64 = counts[1..=limit.min(n)].iter().sum();
            tally(&table, &multiples, &mut counts);
            if counts[1..=limit.min(n)].iter().sum::<u64>() == light_before {
                continue;
            }
            for (lane, number) in numbers.enumerate() {
                for (m, zeros) in table.iter().enumerate() {
                    if (1..=limit).contains(&(n - in_lane(zeros, lane)))
                        && let Some(word) = self.word(outer.moved_to(number), m)
                    {
                        limit = visit(word)?;
                    }
                }
            }
        }
        ControlFlow::Continue(counts)
    }

    /// An outer word plus the combination m of the inner rows. Of the multiples that the zero outer word has, this gives
    /// the one whose first coefficient is 1.
    fn word(&self, outer: &Vector, m: usize) -> Option<Vector> {
        let (q, mut word) = (usize::from(outer.field().order()), outer.clone());
        if outer.is_zero() && m / q.pow(m.ilog(q)) != 1 {
            return None;
        }
        for (row, place) in self.basis.rows()[..self.inner_rows].iter().rev().zip(0..) {
            word.add_scaled((m / q.pow(place) % q) as u8, row);
        }
        Some(word)
    }
}

/// The number of outer words: zero, and the others up to a scalar.
fn outer_words(basis: &Matrix, inner_rows: usize) -> f64 {
    let q = f64::from(basis.field().order());
    1.0 + ((q.powi((basis.height() - inner_rows) as i32) - 1.0) / (q - 1.0)).round()
}

fn size(basis: &Matrix, inner_rows: usize) -> (f64, f64) {
    let words = outer_words(basis, inner_rows);
    let each = cost::transform_batch(basis.field(), basis.columns(), inner_rows, words.min(BATCH as f64));
    ((words / BATCH as f64).ceil(), each)
}

/// An outer word, which changes by a row or two from one number to the next.
struct OuterWord<'a> {
    transform: &'a Transform,
    word: Vector,
    coefficients: Vec<u8>,
    terms: Vec<(usize, u8)>,
}

impl<'a> OuterWord<'a> {
    fn new(transform: &'a Transform) -> Self {
        let word = Vector::zero(transform.basis.field(), transform.basis.columns());
        Self { transform, word, coefficients: vec![0; transform.basis.height()], terms: Vec::new() }
    }

    fn moved_to(&mut self, number: u64) -> &Vector {
        let Transform { basis, inner_rows } = self.transform;
        let (field, mut coefficients) = (basis.field(), vec![0; basis.height()]);
        outer_terms(number, *inner_rows, field.order().into(), &mut self.terms);
        self.terms.iter().for_each(|&(row, factor)| coefficients[row] = factor);
        for ((&new, &old), row) in coefficients.iter().zip(&self.coefficients).zip(basis.rows()) {
            self.word.add_scaled(field.sub(new, old), row);
        }
        self.coefficients = coefficients;
        &self.word
    }
}

#[inline(always)]
fn in_lane(counts: &Counts, lane: usize) -> usize {
    usize::from((counts[lane / 4] >> (lane % 4 * 16)) as u16)
}

/// Takes T(s, x, rest) to T'(s, rest, m), for as many s as `next` has room for.
#[multiversion(targets("x86_64+avx2"))]
fn step(field: Field, table: &[Counts], next: &mut [Counts]) {
    let q = usize::from(field.order());
    let rest = table.len() / q / q;
    let sum = |a: &Counts, b: &Counts| -> Counts { std::array::from_fn(|i| a[i] + b[i]) };
    for (s, plane) in field.elements().zip(next.chunks_exact_mut(rest * q)) {
        for m in field.elements() {
            let source =
                |x: u8| &table[(usize::from(field.sub(s, field.mul(m, x))) * q + usize::from(x)) * rest..][..rest];
            for ((targets, a), b) in plane.chunks_exact_mut(q).zip(source(0)).zip(source(1)) {
                targets[usize::from(m)] = sum(a, b);
            }
            for x in field.elements().skip(2) {
                for (targets, a) in plane.chunks_exact_mut(q).zip(source(x)) {
                    targets[usize::from(m)] = sum(&targets[usize::from(m)], a);
                }
            }
        }
    }
}

/// Counts each word of a batch under its weight, as often as its outer word has multiples.
fn tally(zeros: &[Counts], multiples: &[u64], counts: &mut [u64]) {
    let n = counts.len() - 1;
    for lanes in zeros {
        for (&four, multiples) in lanes.iter().zip(multiples.chunks(4)) {
            for (lane, &multiples) in multiples.iter().enumerate() {
                counts[n - usize::from((four >> (16 * lane)) as u16)] += multiples;
            }
        }
    }
}
