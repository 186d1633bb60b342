//! The monomial group and a canonical form of a code, from the columns of its generator or parity-check matrix.

use num_bigint::BigUint;

use super::labelling::Labelling;
use super::space::{Point, Space};

/// What a tree needs to know of a code's automorphism group.
#[derive(Clone)]
pub(super) struct Group {
    pub order: BigUint,
    /// The order of its action on the projective space of the columns, or `u64::MAX` if that is less.
    pub projective_order: u64,
    /// Generators of that action, each as the images of the unit vectors.
    pub maps: Vec<Vec<Point>>,
}

pub(super) struct Symmetry {
    space: Space,
    /// The distinct nonzero columns, normalised and sorted.
    points: Vec<Point>,
    multiplicities: Vec<u8>,
    zeros: usize,
    labelling: Labelling,
}

impl Symmetry {
    /// The columns must span the space. `invariant` is that of their [`Cosets`](super::cosets::Cosets).
    pub(super) fn of(space: Space, columns: &[Point], invariant: impl Fn(Point) -> u32) -> Self {
        let mut sorted: Vec<Point> = columns.iter().filter(|&&v| v != 0).map(|&v| space.normalised(v)).collect();
        sorted.sort_unstable();
        let (points, multiplicities): (Vec<_>, Vec<_>) =
            sorted.chunk_by(|a, b| a == b).map(|same| (same[0], same.len() as u8)).unzip();
        let labelling = Labelling::of(space, &points, &multiplicities, invariant);
        Self { space, points, multiplicities, zeros: columns.len() - sorted.len(), labelling }
    }

    pub(super) fn cost(&self) -> f64 {
        self.labelling.cost
    }

    /// The number of a column's point; none for a zero column.
    fn number(&self, column: Point) -> Option<usize> {
        self.points.binary_search(&self.space.normalised(column)).ok()
    }

    /// Each linear map lifts to as many monomial ones as there are ways to permute equal columns and scale zero ones.
    pub(super) fn order(&self) -> BigUint {
        let permutations = self.multiplicities.iter().flat_map(|&times| 2..=usize::from(times));
        let zeros = (1..=self.zeros).map(|i| i * (self.space.q - 1));
        self.labelling.orbit_lengths.iter().copied().chain(permutations).chain(zeros).product()
    }

    /// The unit vectors must be among the columns.
    pub(super) fn group(&self) -> Group {
        let (space, units) = (self.space, self.space.q - 1);
        let basis: Vec<usize> = space.units().into_iter().filter_map(|unit| self.number(unit)).collect();
        assert_eq!(basis.len(), space.dimension, "the matrix is systematic");
        let vector = |number: usize| space.scale((number % units + 1) as u8, self.points[number / units]);
        let maps = self.labelling.generators.iter().map(|images| basis.iter().map(|&i| vector(images[i])).collect());
        let linear = self.labelling.orbit_lengths.iter().try_fold(1_u64, |order, &n| order.checked_mul(n as u64));
        let projective_order = linear.map_or(u64::MAX, |order| order.div_ceil(units as u64));
        Group { order: self.order(), projective_order, maps: maps.collect() }
    }

    /// A column's point in the canonical basis.
    pub(super) fn canonical(&self, column: Point) -> Point {
        self.number(column).map_or(0, |i| self.space.normalised(self.labelling.coordinates[i]))
    }

    /// A list that equivalent codes share, and no others.
    pub(super) fn form(&self, columns: &[Point]) -> Vec<Point> {
        let mut form: Vec<Point> = columns.iter().map(|&column| self.canonical(column)).collect();
        form.sort_unstable();
        form
    }

    /// The orbit of a set of points. A set is a mask, such as [`Symmetry::set`] gives.
    pub(super) fn orbit(&self, set: u128) -> Vec<u128> {
        let units = self.space.q - 1;
        let (mut orbit, mut seen, mut done) = (vec![set], rustc_hash::FxHashSet::from_iter([set]), 0);
        while let Some(&set) = orbit.get(done) {
            let images = self.labelling.generators.iter().map(|to| members(set).map(|i| 1 << (to[i] / units)).sum());
            orbit.extend(images.filter(|&image: &u128| seen.insert(image)));
            done += 1;
        }
        orbit
    }

    /// The set of the points of some columns. Zero columns are left out.
    pub(super) fn set(&self, columns: impl IntoIterator<Item = Point>) -> u128 {
        columns.into_iter().filter_map(|column| self.number(column)).fold(0, |set, i| set | 1 << i)
    }

    /// McKay's test: whether `own` is in the orbit of the set that comes last in the canonical basis, among itself and
    /// its rivals.
    pub(super) fn prefers(&self, own: u128, rivals: impl IntoIterator<Item = u128>) -> bool {
        let canonical = |set: &u128| {
            let mut points: smallvec::SmallVec<[Point; 16]> =
                members(*set).map(|i| self.space.normalised(self.labelling.coordinates[i])).collect();
            points.sort_unstable();
            points
        };
        let last = rivals.into_iter().chain([own]).max_by_key(canonical).unwrap_or(own);
        last == own || self.orbit(own).contains(&last)
    }

    /// For each column, a value that those of its orbit share, and no others.
    pub(super) fn orbits(&self, columns: &[Point]) -> Vec<Point> {
        let (units, mut least) = (self.space.q - 1, vec![0; self.points.len()]);
        for (start, &point) in self.points.iter().enumerate() {
            let mut open = smallvec::SmallVec::<[usize; 64]>::from_slice(&[start]);
            while let Some(i) = open.pop() {
                if least[i] == 0 {
                    least[i] = point;
                    open.extend(self.labelling.generators.iter().map(|to| to[i] / units));
                }
            }
        }
        columns.iter().map(|&column| self.number(column).map_or(0, |i| least[i])).collect()
    }
}

/// The places of the ones of a mask.
pub(super) fn members(mut mask: u128) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let place = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(place)
    })
}
