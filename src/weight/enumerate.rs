//! Counts the weights of all the words of a code.
//!
//! The columns are cut into a few *near* ones and the *far* rest. The words that are zero on the far columns span the
//! near table, and words that are zero on the near columns span the far table. Every other word is, up to a scalar, an
//! *outer* word plus an entry of each table, and its weight is a near weight plus a far weight. So the two tables are
//! gone through once each, not in all their pairs: near columns that hold j independent words save a factor of q^j.

use std::ops::{ControlFlow, Range};

use multiversion::multiversion;
use serde::{Deserialize, Serialize};

use super::cost;
use super::lanes::{Lanes, Multiples, stride, with_lanes};
use super::light::LightWords;
use crate::algebra::{Matrix, Vector, complement, ones};
use crate::code::Code;

const MAX_LIGHT_WORDS: usize = 200;
/// Counts go to so many histograms in turn, so that no increment waits for the one before it.
const HISTOGRAMS: usize = 4;

#[derive(Serialize, Deserialize)]
pub(super) struct Enumeration {
    /// The rows of the near table, those of the far table, and the outer ones.
    basis: Matrix,
    table_rows: [usize; 2],
    columns: [Vec<usize>; 2],
}

impl Enumeration {
    pub(super) fn plain(code: &Code) -> Self {
        Self::cut(code, Vec::new())
    }

    pub(super) fn cut(code: &Code, near: Vec<usize>) -> Self {
        let (field, far) = (code.field(), complement(&near, code.n()));
        let zero_on = |columns: &[usize], others: &[usize]| {
            let entries = (cost::MAX_ENUMERATION_WORDS / stride(field, others.len())).max(64);
            let mut rows = code.generator().clone();
            let rank = rows.eliminate(columns.iter().copied()).len();
            rows.rows()[rank..]
                .iter()
                .take(entries.ilog(field.order().into()).max(1) as usize)
                .cloned()
                .collect::<Vec<Vector>>()
        };
        let tables = [zero_on(&far, &near), zero_on(&near, &far)];
        // The rows of the echelon form whose pivots the tables do not lead with complete them to a basis.
        let taken = Matrix::from_rows(field, code.n(), tables.concat()).select(code.pivots()).echelon().1;
        let outer = complement(&taken, code.k()).into_iter().map(|row| code.rows()[row].clone());
        let basis = Matrix::from_rows(field, code.n(), tables.concat().into_iter().chain(outer));
        Self { basis, table_rows: tables.map(|rows| rows.len()), columns: [near, far] }
    }

    /// The best cut that a greedy choice of light words gives, each adding the fewest new columns.
    pub(super) fn improved(self, code: &Code) -> Self {
        let Some(budget) = cost::cut_search(self.cost()) else { return self };
        let (mut light, mut spent) = (code.rows().to_vec(), 0.0);
        let lightest_row = light.iter().map(Vector::weight).min().unwrap_or(0);
        let _ = LightWords::new(code, lightest_row).visit_within(budget, &mut spent, |word| {
            light.push(word);
            if light.len() < 100 * MAX_LIGHT_WORDS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        light.sort_by_cached_key(Vector::weight);
        light.truncate(MAX_LIGHT_WORDS);
        let (mut best, mut near) = (self, Vector::zero(code.field(), code.n()));
        for _ in 0..8 {
            let new_columns = |word: &&Vector| word.weight() - word.overlap(&near);
            let Some(word) = light.iter().filter(|word| new_columns(word) > 0).min_by_key(new_columns) else { break };
            word.support().for_each(|column| near.set(column, 1));
            best =
                std::cmp::min_by(best, Self::cut(code, near.support().collect()), |a, b| a.cost().total_cmp(&b.cost()));
        }
        best
    }

    /// The number of outer words, of which the first is zero, and the cost of each.
    pub(super) fn size(&self) -> (f64, f64) {
        let (field, q) = (self.basis.field(), f64::from(self.basis.field().order()));
        let outer_rows = self.basis.height() - self.table_rows.iter().sum::<usize>();
        let [near, far] = [0, 1].map(|side| (q.powi(self.table_rows[side] as i32), self.columns[side].len()));
        let table = |(entries, columns): (f64, usize)| {
            cost::tally(field, entries, stride(field, columns), columns + outer_rows)
        };
        let combining = near.0.min(near.1 as f64 + 1.0) * far.1 as f64;
        (
            (1.0 + (q.powi(outer_rows as i32) - 1.0) / (q - 1.0)).round(),
            table(near) + table(far) + combining + cost::OUTER_WORD,
        )
    }

    pub(super) fn cost(&self) -> f64 {
        self.size().0 * self.size().1
    }

    /// The number of words of each weight among the multiples of these outer words plus any entries of the tables.
    pub(super) fn count(&self, outer: Range<u64>) -> Vec<u64> {
        with_lanes!(self.basis.field(), |lanes| self.count_in(lanes, outer))
    }

    fn count_in(&self, lanes: impl Lanes, outer: Range<u64>) -> Vec<u64> {
        let ([near_rows, far_rows], q) = (self.table_rows, u64::from(self.basis.field().order()));
        let mut near = Side::new(lanes, &self.basis, 0..near_rows, &self.columns[0]);
        let mut far = Side::new(lanes, &self.basis, near_rows..near_rows + far_rows, &self.columns[1]);
        let (mut counts, mut terms) = (vec![0; self.basis.columns() + 1], Vec::new());
        for index in outer {
            outer_terms(index, near_rows + far_rows, q, &mut terms);
            let (far_counts, multiples) = (far.weights(lanes, &terms), if index == 0 { 1 } else { q - 1 });
            // The far weights lie in a band around their mean.
            let lightest = far_counts.iter().position(|&count| count > 0).unwrap_or(0);
            let band = &far_counts[lightest..=far_counts.iter().rposition(|&count| count > 0).unwrap_or(0)];
            for (weight, &count) in near.weights(lanes, &terms).iter().enumerate().filter(|pair| *pair.1 > 0) {
                let count = u64::from(count) * multiples;
                for (sum, &far) in counts[weight + lightest..].iter_mut().zip(band) {
                    *sum += count * u64::from(far);
                }
            }
        }
        counts
    }
}

/// The rows and coefficients of an outer word: zero, then those whose last coefficient is 1, by their last row.
pub(super) fn outer_terms(index: u64, first_row: usize, q: u64, terms: &mut Vec<(usize, u8)>) {
    terms.clear();
    let Some(mut digits) = index.checked_sub(1) else { return };
    if q == 2 {
        return ones(index).for_each(|bit| terms.push((first_row + bit, 1)));
    }
    let (mut last, mut group) = (first_row, 1);
    while digits >= group {
        (digits, last, group) = (digits - group, last + 1, group.saturating_mul(q));
    }
    terms.push((last, 1));
    for row in first_row..last {
        if digits % q != 0 {
            terms.push((row, (digits % q) as u8));
        }
        digits /= q;
    }
}

/// The near or the far columns.
struct Side {
    multiples: Multiples,
    table: Vec<u64>,
    word: Vec<u64>,
    histograms: Vec<[u32; HISTOGRAMS]>,
    counts: Vec<u32>,
}

impl Side {
    fn new(lanes: impl Lanes, basis: &Matrix, rows: Range<usize>, columns: &[usize]) -> Self {
        let multiples = Multiples::new(basis.field(), basis.rows().iter(), columns);
        let mut table = vec![0; multiples.stride];
        for row in rows {
            let span = table.len();
            for factor in basis.field().units() {
                table.extend_from_within(..span);
                let start = table.len() - span;
                table[start..].chunks_mut(multiples.stride).for_each(|word| multiples.add_to(lanes, row, factor, word));
            }
        }
        // With room for any distance between two machine words, the kernel needs no bounds check.
        let histograms = vec![[0; HISTOGRAMS]; columns.len().max(64) + 1];
        Self { word: vec![0; multiples.stride], multiples, table, histograms, counts: vec![0; columns.len() + 1] }
    }

    /// How many entries of the table are at each distance from an outer word.
    fn weights(&mut self, lanes: impl Lanes, terms: &[(usize, u8)]) -> &[u32] {
        self.word.fill(0);
        terms.iter().for_each(|&(row, factor)| self.multiples.add_to(lanes, row, factor, &mut self.word));
        tally(lanes, &self.table, &self.word, &mut self.histograms);
        for (count, parts) in self.counts.iter_mut().zip(&mut self.histograms) {
            let [a, b, c, d] = std::mem::take(parts);
            *count = a + b + c + d;
        }
        &self.counts
    }
}

#[multiversion(targets("x86_64+popcnt+bmi1+bmi2", "x86_64+popcnt"))]
fn tally<L: Lanes>(lanes: L, table: &[u64], word: &[u64], histograms: &mut [[u32; HISTOGRAMS]]) {
    let mut rest = table;
    if let (&[word], Some(histograms)) = (word, histograms.first_chunk_mut::<65>()) {
        let groups;
        (groups, rest) = table.as_chunks::<{ 2 * HISTOGRAMS }>();
        for group in groups {
            group
                .iter()
                .enumerate()
                .for_each(|(i, &entry)| histograms[lanes.distance(entry, word) as usize][i % HISTOGRAMS] += 1);
        }
    }
    for (i, entry) in rest.chunks_exact(word.len()).enumerate() {
        histograms[lanes.wide_distance(entry, word) as usize][i % HISTOGRAMS] += 1;
    }
}
