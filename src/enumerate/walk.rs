//! What the methods report to as they go through a tree: its costs, its counts, and the classes at its leaves.

use num_bigint::BigUint;
use rand::Rng as _;

use super::goal::Goal;
use super::gram::Gram;
use super::options::EnumeratedClass;
use super::space::{Point, Space};
use super::tally::Tally;
use crate::algebra::Matrix;
use crate::algebra::random::Rng;
use crate::code::Code;
use crate::work::is_cancelled;

/// Which matrix of a code a list of columns is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Generator,
    ParityCheck,
}

/// The minimum weight of a code, and the coordinates that its words of that weight cover. The latter is kept for even
/// extensions only.
#[derive(Clone, Copy, Default)]
pub(super) struct Lightest {
    /// None for the zero code.
    pub weight: Option<usize>,
    pub support: u128,
}

impl Lightest {
    /// Takes in more words, of one weight.
    pub(super) fn and(self, weight: usize, support: impl FnOnce() -> u128) -> Self {
        match self.weight {
            Some(least) if least < weight => self,
            Some(least) if least == weight => Self { support: self.support | support(), ..self },
            _ => Self { weight: Some(weight), support: support() },
        }
    }
}

/// A class of the goal.
pub(super) struct Leaf<'a> {
    pub space: Space,
    pub side: Side,
    pub columns: &'a [Point],
    pub lightest: Lightest,
    pub order: &'a BigUint,
    /// For an even extension: a value for each coordinate, which is the same exactly within an orbit.
    pub orbits: Option<Vec<Point>>,
}

impl Leaf<'_> {
    fn code(&self) -> Code {
        let (space, n) = (self.space, self.columns.len());
        let matrix = Matrix::from_fn(space.field, space.dimension, n, |i, j| space.digit(self.columns[j], i));
        if self.side == Side::Generator { Code::new(matrix) } else { Code::from_parity_check(&matrix) }
    }
}

pub(super) struct Walk {
    pub goal: Goal,
    /// The hull dimension asked for, which that of an even extension leaves open.
    hull: Option<usize>,
    /// The order of the monomial group of each length.
    monomials: Vec<BigUint>,
    /// Whether what is found now is counted. Every shard goes through the top of the tree, and only one counts it.
    pub is_counting: bool,
    pub tally: Tally,
    /// None if the classes are only counted.
    pub classes: Option<Vec<EnumeratedClass>>,
    is_listing: bool,
    /// The cost so far, and that at which the work should pause, or thin out if it is a sample.
    pub cost: f64,
    pub budget: f64,
    pub sample: Option<Sample>,
    /// The branches that lead to the place where a backtrack search goes on, the deepest first. It is given before the
    /// search starts, and is left here when the search pauses.
    pub path: Vec<usize>,
}

/// The state of a walk that only estimates the size of the tree.
pub(super) struct Sample {
    pub rng: Rng,
    /// The number of branches that the present one stands for.
    pub weight: f64,
    /// The cost of the branches that were left out.
    pub skipped: f64,
}

impl Walk {
    pub(super) fn new(goal: Goal, hull: Option<usize>, is_listing: bool, budget: f64) -> Self {
        let units = usize::from(goal.field.order()) - 1;
        let mut monomials = vec![BigUint::from(1_u8)];
        (1..=goal.n).for_each(|n| monomials.push(&monomials[n - 1] * (n * units)));
        let (tally, classes) = (Tally::default(), is_listing.then(Vec::new));
        Self {
            goal,
            hull,
            monomials,
            is_counting: true,
            tally,
            classes,
            is_listing,
            cost: 0.0,
            budget,
            sample: None,
            path: Vec::new(),
        }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.cost >= self.budget
    }

    /// Whether a real walk should hand the rest of its work back.
    pub(super) fn should_pause(&self) -> bool {
        self.sample.is_none() && self.is_spent()
    }

    /// Takes each of so many branches. A sample that is over its budget takes one of the rest for all of them, as in
    /// Knuth's estimate of a backtrack tree.
    #[inline]
    pub(super) fn branches(&mut self, count: usize, mut take: impl FnMut(&mut Self, usize)) {
        for i in 0..count {
            if self.is_spent() {
                if let Some(sample) = &mut self.sample {
                    let (chosen, times) = (sample.rng.random_range(i..count), (count - i) as f64);
                    let (weight, before) = (sample.weight, self.cost + sample.skipped);
                    sample.weight *= times;
                    take(self, chosen);
                    if let Some(sample) = &mut self.sample {
                        sample.skipped += (self.cost + sample.skipped - before) * (times - 1.0);
                        sample.weight = weight;
                    }
                    return;
                }
                if is_cancelled() {
                    return;
                }
            }
            take(self, i);
        }
    }

    /// Like [`Walk::branches`], but a real walk that is over its budget pauses, and leaves its `path`. Each branch must
    /// either come here once more or be a leaf.
    #[inline]
    pub(super) fn backtrack(&mut self, count: usize, mut take: impl FnMut(&mut Self, usize)) {
        if self.sample.is_some() {
            return self.branches(count, take);
        }
        let first = self.path.pop().unwrap_or(0);
        for i in first..count {
            if i > first && self.is_spent() {
                return self.path.push(i);
            }
            take(self, i);
            if !self.path.is_empty() {
                return self.path.push(i);
            }
        }
    }

    /// The number of codes of this length that are equivalent to one with a group of this order.
    pub(super) fn mass(&self, length: usize, order: &BigUint) -> BigUint {
        &self.monomials[length] / order
    }

    /// Counts pairs of a code of this length and a way back from it, as seen from a parent.
    pub(super) fn count_extensions(&mut self, length: usize, pairs: BigUint) {
        self.cost += 200.0;
        if self.is_counting {
            self.tally.steps.entry(length).or_default().from_parents.0 += pairs;
        }
    }

    /// Counts a new class, whose codes have so many ways back.
    pub(super) fn count_class(&mut self, length: usize, order: &BigUint, ways_back: usize) {
        self.cost += 200.0;
        if self.is_counting {
            let pairs = self.mass(length, order) * ways_back;
            let step = self.tally.steps.entry(length).or_default();
            step.classes += 1;
            step.from_children.0 += pairs;
        }
    }

    /// Reports the class, or for an even extension a punctured code for each orbit of coordinates.
    pub(super) fn reach(&mut self, leaf: &Leaf) {
        let (n, d) = (leaf.columns.len(), leaf.lightest.weight);
        let gram = self.goal.has_invariant_hull().then(|| Gram::of(leaf.space, leaf.columns));
        self.cost += Gram::cost(leaf.space) * n as f64;
        let Some((orbits, gram)) = leaf.orbits.as_ref().zip(gram.as_ref()) else {
            return self.report(n, d, gram.map(|gram| gram.hull()), leaf.order, || leaf.code());
        };
        let whole = std::cell::LazyCell::new(|| leaf.code());
        for i in (0..n).filter(|&i| !orbits[..i].contains(&orbits[i])) {
            let hull = gram.hull() - usize::from(gram.hull_covers(leaf.columns[i]));
            if self.hull.is_none_or(|wanted| wanted == hull) {
                let order = leaf.order / orbits.iter().filter(|&&orbit| orbit == orbits[i]).count();
                let d = d.map(|d| d - (leaf.lightest.support >> i & 1) as usize);
                let others = || (0..n).filter(|&j| j != i).collect::<Vec<_>>();
                self.report(n - 1, d, Some(hull), &order, || Code::new(whole.generator().select(&others())));
            }
        }
    }

    fn report(&mut self, n: usize, d: Option<usize>, hull: Option<usize>, order: &BigUint, code: impl Fn() -> Code) {
        self.cost += if self.is_listing { 5000.0 } else { 200.0 };
        if self.is_counting {
            *self.tally.classes.entry((hull, d)).or_default() += 1;
            let mass = self.mass(n, order);
            self.tally.codes.0 += mass;
            if let Some(classes) = &mut self.classes {
                classes.push(EnumeratedClass { code: code(), d, hull, group_order: order.to_string() });
            }
        }
    }
}
