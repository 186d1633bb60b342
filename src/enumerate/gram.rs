//! The hull dimension from the columns of a generator or parity-check matrix M, over GF(2), GF(3) and GF(4).

use smallvec::SmallVec;

use super::space::{Point, Space};

/// The Gram matrix MM*, which is the sum of pp* over the columns p, reduced by columns.
pub(super) struct Gram {
    space: Space,
    basis: SmallVec<[Reduced; 22]>,
}

/// A vector of the column space, with 1 at its pivot and 0 at all earlier pivots.
struct Reduced {
    pivot: usize,
    image: Point,
    preimage: Point,
}

impl Gram {
    pub(super) fn of(space: Space, columns: &[Point]) -> Self {
        let mut gram = Self { space, basis: SmallVec::new() };
        for i in 0..space.dimension {
            let terms = columns.iter().map(|&p| space.scale(space.digit(space.conjugate(p), i), p));
            let (rest, taken) = gram.reduce(terms.fold(0, |sum, term| space.add(sum, term)));
            if rest != 0 {
                let factor = space.field.inverse(space.lead(rest));
                let preimage = space.scale(factor, space.minus(space.single(i, 1), 1, taken));
                gram.basis.push(Reduced { pivot: space.top(rest), image: space.scale(factor, rest), preimage });
            }
        }
        gram
    }

    /// The rest r and a vector y with x = MM*y + r.
    #[inline]
    fn reduce(&self, x: Point) -> (Point, Point) {
        let space = &self.space;
        self.basis.iter().fold((x, 0), |(rest, y), reduced| {
            let factor = space.digit(rest, reduced.pivot);
            (space.minus(rest, factor, reduced.image), space.add(y, space.scale(factor, reduced.preimage)))
        })
    }

    pub(super) fn hull(&self) -> usize {
        self.space.dimension - self.basis.len()
    }

    /// Whether some word of the hull is nonzero at a coordinate with this column.
    pub(super) fn hull_covers(&self, column: Point) -> bool {
        self.reduce(column).0 != 0
    }

    /// The hull dimension after one more column x. Adding xx* raises the rank if x is outside the column space, and
    /// lowers it if x = MM*y with x*y = −1.
    #[inline]
    pub(super) fn hull_with(&self, x: Point) -> usize {
        match self.reduce(x) {
            (0, y) => self.hull() + usize::from(self.space.dot(self.space.conjugate(x), y) == self.space.field.neg(1)),
            _ => self.hull() - 1,
        }
    }

    /// What [`Gram::hull_with`] costs. The matrix itself costs as much for each column and each row.
    pub(super) fn cost(space: Space) -> f64 {
        space.dimension as f64 * if space.q == 2 { 1.5 } else { 5.0 }
    }
}
