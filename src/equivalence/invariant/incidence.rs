//! Colours each word by its points, and each point by its words.

use std::rc::Rc;

use super::interface::Invariant;
use super::{short_words, subsets};
use crate::equivalence::colours::{Colours, mix, multiplicities};
use crate::equivalence::words::Words;

/// Past so many points in all, a node refines only by the words through the chosen coordinates.
const MANY_POINTS: usize = 1 << 18;
/// Deeper nodes go back to all the words, in case those few miss something.
const MAX_NARROWED_DEPTH: usize = 8;

pub(in crate::equivalence) struct Incidence {
    /// The words that each node on the path refines by, and the chosen coordinates that they all cover.
    by_depth: Vec<(Rc<Words>, Vec<usize>)>,
    many_points: usize,
}

impl Incidence {
    pub(in crate::equivalence) fn of(words: Words) -> Self {
        Self::narrowing_from(words, MANY_POINTS)
    }

    pub(in crate::equivalence) fn narrowing_from(words: Words, many_points: usize) -> Self {
        Self { by_depth: vec![(Rc::new(words), Vec::new())], many_points }
    }

    fn present(&self) -> &(Rc<Words>, Vec<usize>) {
        &self.by_depth[self.by_depth.len() - 1]
    }
}

/// Whether words that all cover so many coordinates can stand in for more: they are many, and no two of the other
/// coordinates lie in the same ones. The lines through a point of a plane are not.
fn are_telling(words: &Words, covered: usize) -> bool {
    let (mut sums, mut tag) = (vec![0_u64; words.n * words.units], 0);
    words.for_each(|word| {
        tag += 1;
        word.iter().for_each(|&point| sums[point as usize] = sums[point as usize].wrapping_add(mix(tag)));
    });
    let by_coordinate = sums.chunks(words.units).map(|sums| sums.iter().fold(0, |total, sum| sum.wrapping_add(total)));
    words.len() >= 8 * words.n && multiplicities(by_coordinate.collect()).len() + covered > words.n
}

impl Invariant for Incidence {
    fn enter(&mut self, path: &[usize], colours: &mut Colours) {
        let Some(coordinate) = path.last().map(|point| point / colours.units) else { return };
        self.by_depth.truncate(path.len());
        let (mut words, mut covered) = self.present().clone();
        if path.len() > MAX_NARROWED_DEPTH {
            (words, covered) = self.by_depth[0].clone();
        } else if words.len() * words.weight > self.many_points {
            let fewer = words.through(coordinate);
            if are_telling(&fewer, covered.len() + 1) {
                words = Rc::new(fewer);
                covered.push(coordinate);
            }
        }
        self.by_depth.push((words, covered));
    }

    fn refine(&mut self, colours: &mut Colours) {
        let words = &self.present().0;
        if let Some(bits) = words.as_bits().filter(|bits| bits.len() >= short_words::MIN_WORDS) {
            return colours.absorb(&short_words::spread(bits, &colours.points));
        }
        let mut sums = vec![0; colours.points.len()];
        // With a constant number of multiples, the divisions vanish.
        match colours.units {
            1 => words.for_each(|word| spread(word, 1, &colours.points, &mut sums)),
            2 => words.for_each(|word| spread(word, 2, &colours.points, &mut sums)),
            3 => words.for_each(|word| spread(word, 3, &colours.points, &mut sums)),
            units => words.for_each(|word| spread_over_many(word, units, &colours.points, &mut sums)),
        }
        colours.absorb(&sums);
    }

    fn break_tie(&self, path: &[usize], colours: &mut Colours) {
        let (mut words, covered) = self.present().clone();
        // By Fisher's inequality, fewer words are no design.
        if self.by_depth[0].0.len() < words.n {
            return;
        }
        let chosen: Vec<usize> = path.iter().map(|point| point / colours.units).collect();
        for &coordinate in chosen.iter().filter(|coordinate| !covered.contains(coordinate)) {
            words = Rc::new(words.through(coordinate));
        }
        subsets::colour(&words, &chosen, colours);
    }
}

/// Adds the colour of each multiple of a word to the sums of its points.
#[inline(always)]
fn spread(word: &[u32], units: usize, colours: &[u64], sums: &mut [u64]) {
    for shift in 0..units {
        let points = word.iter().map(|&point| point as usize / units * units + (point as usize + shift) % units);
        add_to_own_points(points, colours, sums);
    }
}

/// The same, with one division for each point.
fn spread_over_many(word: &[u32], units: usize, colours: &[u64], sums: &mut [u64]) {
    let split: smallvec::SmallVec<[(usize, usize); 32]> =
        word.iter().map(|&point| (point as usize, point as usize % units)).collect();
    for shift in 0..units {
        let points =
            split.iter().map(|&(point, exponent)| point + shift - if exponent + shift >= units { units } else { 0 });
        add_to_own_points(points, colours, sums);
    }
}

#[inline(always)]
fn add_to_own_points(points: impl Iterator<Item = usize> + Clone, colours: &[u64], sums: &mut [u64]) {
    let colour = mix(points.clone().fold(0, |sum, point| colours[point].wrapping_add(sum)));
    points.for_each(|point| sums[point] = sums[point].wrapping_add(colour));
}
