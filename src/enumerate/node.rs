//! A node of a tree: a code whose descendants are still to be found.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::cosets::Cosets;
use super::space::Point;
use super::symmetry::Group;
use super::tally::Count;
use super::walk::{Lightest, Walk};

/// What is saved of a node, and sent to workers. All else can be computed from it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Seed {
    pub dimension: usize,
    pub columns: Vec<Point>,
    /// If the work on this node has begun, what is left of it.
    pub rest: Option<Box<Rest>>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Rest {
    /// In the hyperplane method, the orbits that completions are still to start in.
    pub orbits: Range<usize>,
    /// How far the backtrack search has come; in that method, the one for the first of those orbits.
    pub backtrack: Backtrack,
}

/// A backtrack search among the children of one node.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Backtrack {
    /// Where it goes on, as [`Walk::path`] has it.
    pub path: Vec<usize>,
    /// The canonical forms of the classes that it has found.
    pub forms: FxHashSet<Vec<Point>>,
    /// The extensions that it has counted, as fractions by their denominators.
    pub fractions: BTreeMap<usize, Count>,
}

impl Backtrack {
    pub(super) fn count(&mut self, numerator: &BigUint, denominator: usize) {
        self.fractions.entry(denominator).or_default().0 += numerator;
    }

    /// The sum of the fractions, times a factor that makes it whole once the search has ended.
    pub(super) fn total(&self, factor: BigUint) -> BigUint {
        let zero = (BigUint::ZERO, BigUint::from(1_u8));
        let (sum, divisor) = self.fractions.iter().fold(zero, |(a, b), (&d, c)| (a * d + &c.0 * &b, b * d));
        sum * factor / divisor
    }
}

/// What a parent has already computed for a child.
pub(super) struct Inheritance {
    /// The parent's table, and the columns that it could have been given.
    pub cosets: Rc<Cosets>,
    pub candidates: Rc<Vec<Point>>,
    pub lightest: Lightest,
    pub group: Option<Group>,
}

pub(super) struct Node {
    pub seed: Seed,
    pub inheritance: Option<Inheritance>,
    /// In a sample, the number of nodes that this one stands for.
    pub weight: f64,
}

impl Node {
    pub(super) fn new(dimension: usize, columns: Vec<Point>, walk: &Walk) -> Self {
        let weight = walk.sample.as_ref().map_or(1.0, |sample| sample.weight);
        Self { seed: Seed { dimension, columns, rest: None }, inheritance: None, weight }
    }
}

impl Seed {
    pub(super) fn paused(dimension: usize, columns: &[Point], orbits: Range<usize>, backtrack: Backtrack) -> Self {
        Self { dimension, columns: columns.to_vec(), rest: Some(Box::new(Rest { orbits, backtrack })) }
    }
}

impl From<Seed> for Node {
    fn from(seed: Seed) -> Self {
        Self { seed, inheritance: None, weight: 1.0 }
    }
}
