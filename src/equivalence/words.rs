//! The light words of a code, and the refinement of colours by them.
//!
//! A *point* is a coordinate with a nonzero value there: (i, w^e) has the number i·(q − 1) + e. Monomial maps permute
//! the points, and a word is the set of its points.

use std::ops::ControlFlow;

use super::mix;
use crate::algebra::{Matrix, Vector};
use crate::code::Code;
use crate::weight::LightWords;

/// The words of a weight are left out if they would take the number of their points past this.
const MAX_POINTS: usize = 1 << 23;

pub(super) struct Words {
    units: usize,
    /// The points of one multiple of each word, by rising coordinate, and where each word ends.
    points: Vec<u32>,
    ends: Vec<u32>,
}

/// The number of distinct colours.
pub(super) fn cell_count(colours: &[u64]) -> usize {
    let mut sorted = colours.to_vec();
    sorted.sort_unstable();
    sorted.dedup();
    sorted.len()
}

impl Words {
    pub(super) fn none(code: &Code) -> Self {
        Self { units: usize::from(code.field().order() - 1), points: Vec::new(), ends: Vec::new() }
    }

    /// Adds the words with weights in this range, and the rows of `span` grow to span them too. Adds none, and breaks,
    /// if they are too many.
    pub(super) fn add(
        &mut self,
        code: &Code,
        weights: std::ops::RangeInclusive<usize>,
        span: &mut Vec<(usize, Vector)>,
    ) -> ControlFlow<()> {
        let (field, before) = (code.field(), (self.points.len(), self.ends.len()));
        let flow = LightWords::new(code, *weights.end()).visit(|mut word| {
            if word.weight() >= *weights.start() {
                let exponent = |i: usize| if self.units == 1 { 0 } else { usize::from(field.logarithm(word.get(i))) };
                word.support().for_each(|i| self.points.push((i * self.units + exponent(i)) as u32));
                self.ends.push(self.points.len() as u32);
                if span.len() < code.k() {
                    span.iter().for_each(|(pivot, row)| word.add_scaled(field.neg(word.get(*pivot)), row));
                    span.extend(word.leading().map(|pivot| (pivot, word.normalised())));
                }
            }
            if self.points.len() > MAX_POINTS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        if flow.is_break() {
            self.points.truncate(before.0);
            self.ends.truncate(before.1);
        }
        flow
    }

    /// The lightest words, up to the weight at which they span the code or tell all coordinates apart.
    pub(super) fn telling(code: &Code, colours: &[u64]) -> Self {
        let (mut words, mut span) = (Self::none(code), Vec::new());
        let (mut from, divisor) =
            (code.lightest_word().map_or(usize::MAX, |word| word.weight()), code.weight_divisor());
        let mut step = 0;
        while from <= code.n() {
            let known = words.ends.len();
            if words.add(code, from..=from + step, &mut span).is_break() || span.len() == code.k() {
                break;
            }
            let mut refined = colours.to_vec();
            if words.refine(&mut refined) >= code.n() && words.units == 1 {
                break;
            }
            // A long code has long gaps between its weights.
            (from, step) = (
                from + step + divisor,
                if words.ends.len() == known { 2 * step + divisor * usize::from(code.n() > 4 * code.k()) } else { 0 },
            );
        }
        words
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.ends.iter().scan(0, |start, &end| Some(&self.points[std::mem::replace(start, end) as usize..end as usize]))
    }

    pub(super) fn coordinate(&self, point: u32) -> usize {
        if self.units == 1 { point as usize } else { point as usize / self.units }
    }

    /// Colours each word by its points and each point by its words, until that tells no more points apart.
    /// Returns the number of colours.
    pub(super) fn refine(&self, colours: &mut [u64]) -> usize {
        let (units, mut cells) = (self.units, cell_count(colours));
        let mut sums = vec![0; colours.len()];
        while cells < colours.len() {
            // A point also takes the colour of its multiple by w.
            for (sums, colours) in sums.chunks_mut(units).zip(colours.chunks(units)) {
                sums.iter_mut().zip(colours.iter().cycle().skip(1)).for_each(|(sum, &next)| *sum = mix(!next));
            }
            self.iter().for_each(|word| self.spread(word, colours, &mut sums));
            colours.iter_mut().zip(&sums).for_each(|(colour, &sum)| *colour = mix(*colour ^ mix(sum)));
            if std::mem::replace(&mut cells, cell_count(colours)) >= cells {
                break;
            }
        }
        cells
    }

    /// Adds the colour of each multiple of a word to the sums of its points.
    #[inline]
    fn spread(&self, word: &[u32], colours: &[u64], sums: &mut [u64]) {
        let units = self.units;
        if units == 1 {
            let colour = mix(word.iter().fold(0, |sum, &point| colours[point as usize].wrapping_add(sum)));
            return word.iter().for_each(|&point| sums[point as usize] = sums[point as usize].wrapping_add(colour));
        }
        let split: smallvec::SmallVec<[(usize, usize); 32]> =
            word.iter().map(|&point| (point as usize / units * units, point as usize % units)).collect();
        for shift in 0..units {
            let points = split
                .iter()
                .map(|&(base, exponent)| base + exponent + shift - if exponent + shift >= units { units } else { 0 });
            let colour = mix(points.clone().fold(0, |sum, point| colours[point].wrapping_add(sum)));
            points.for_each(|point| sums[point] = sums[point].wrapping_add(colour));
        }
    }
}

/// Colours the points that the chosen ones determine.
///
/// The point (i, a) is the functional c ↦ cᵢ/a on the code. The first `rank` rows are the basis dual to the points
/// chosen so far; a column that is zero in the other rows is a combination of those, and its coefficients are invariant.
pub(super) fn colour_span(rows: &mut Vec<Vector>, rank: &mut usize, point: usize, colours: &mut [u64]) {
    let (field, n) = (rows[0].field(), rows[0].len());
    let units = usize::from(field.order() - 1);
    let mut rest = Matrix::from_rows(field, n, rows.drain(*rank..));
    let is_new = !rest.eliminate([point / units]).is_empty();
    if is_new {
        rows.iter_mut().for_each(|row| row.add_scaled(field.neg(row.get(point / units)), &rest.rows()[0]));
    }
    rows.extend_from_slice(rest.rows());
    if !is_new {
        return;
    }
    rows[*rank] = rows[*rank].scaled(field.root_power((point % units) as u64));
    *rank += 1;
    for column in rows[*rank - 1].support().filter(|&column| rows[*rank..].iter().all(|row| row.get(column) == 0)) {
        for (exponent, colour) in colours[column * units..][..units].iter_mut().enumerate() {
            let divide = field.times(field.inverse(field.root_power(exponent as u64)));
            *colour = rows[..*rank]
                .iter()
                .fold(*colour, |hash, row| mix(hash ^ u64::from(divide[usize::from(row.get(column))])));
        }
    }
}
