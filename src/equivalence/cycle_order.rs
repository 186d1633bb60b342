//! An order of the coordinates in which a code is cyclic, extended cyclic or quasi-cyclic, found from its group.

use rand::Rng as _;
use serde::{Deserialize, Serialize};

use super::labelling::Effort;
use super::monomial::Monomial;
use super::reduce;
use crate::algebra::permutation::cycles;
use crate::algebra::random;
use crate::code::Code;

/// A cycle of full length is about one element in n/2 of the groups that have one.
const SAMPLES_PER_COORDINATE: usize = 6;
/// Shorter cycles save a proof too little to start it again.
const MIN_CYCLE: usize = 7;
const MAX_FIXED: usize = 2;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum CycleOrder {
    /// The coordinates along the cycles of an automorphism, which are of one length; and last those that it fixes.
    Found(Vec<usize>),
    /// The group is known, and no such automorphism turned up.
    Absent,
    OutOfReach,
}

/// Random elements of a group, by product replacement.
fn elements(generators: &[Monomial], n: usize) -> impl Iterator<Item = Vec<usize>> {
    let images = |map: &Monomial| (0..n).map(|i| map.at(i).0).collect::<Vec<_>>();
    let mut pool: Vec<Vec<usize>> = generators.iter().cycle().take(generators.len() + 8).map(images).collect();
    let mut rng = random::seeded(0, 0);
    std::iter::from_fn(move || {
        let first = rng.random_range(0..pool.len().max(2));
        let second = (first + rng.random_range(1..pool.len().max(2))) % pool.len().max(2);
        let product: Vec<usize> = pool.get(first)?.iter().map(|&i| pool[second][i]).collect();
        pool[first].clone_from(&product);
        Some(product)
    })
}

/// The coordinates along the longest cycles that are found in the group with these generators.
pub(crate) fn along_cycles(generators: &[Monomial], n: usize) -> Option<Vec<usize>> {
    let is_regular = |cycles: &Vec<Vec<usize>>| {
        let (length, shorter) = (cycles[0].len(), cycles.iter().filter(|cycle| cycle.len() < cycles[0].len()));
        length >= MIN_CYCLE && shorter.clone().all(|cycle| cycle.len() == 1) && shorter.count() <= MAX_FIXED
    };
    let samples = elements(generators, n).take(SAMPLES_PER_COORDINATE * n);
    let best = samples.map(|images| cycles(&images)).filter(is_regular).max_by_key(|cycles| cycles[0].len());
    best.map(|cycles| cycles.concat())
}

impl CycleOrder {
    /// `budget` limits the steps that listing words for the group may take.
    pub(crate) fn of(code: &Code, budget: f64) -> Self {
        let (n, effort) = (code.n(), Effort { budget, ..Effort::FULL });
        let Some(labelling) = reduce::label(code, &vec![0; n], effort) else { return Self::OutOfReach };
        // The generators are in the canonical coordinates.
        let back = labelling.map.inverted(code.field());
        along_cycles(&labelling.generators, n)
            .map_or(Self::Absent, |order| Self::Found(order.into_iter().map(|i| back.at(i).0).collect()))
    }
}
