//! The codes that a tree is searched for. Over GF(2), theorems often make these fewer than the codes asked for.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::space::invariant_product;
use crate::algebra::Field;

/// A condition on the weights of a binary code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Parity {
    Any,
    Even,
    /// Some weight is odd.
    NotEven,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Goal {
    pub field: Field,
    pub n: usize,
    pub k: usize,
    /// The least minimum weight, at least 1.
    pub d: usize,
    pub hull: Option<usize>,
    pub parity: Parity,
    /// These are the even extensions of the codes asked for.
    pub is_extension: bool,
}

impl Goal {
    /// The codes asked for, with no theorem applied.
    pub(super) fn plain(field: Field, n: usize, k: usize, d: usize, hull: Option<usize>) -> Self {
        Self { field, n, k, d: d.max(1), hull, parity: Parity::Any, is_extension: false }
    }

    /// The Gram matrix of an even binary code is alternating, so its rank k − h is even. Puncturing such a code lowers
    /// h by 1 at a coordinate that the hull covers, and keeps it elsewhere.
    pub(super) fn reduced(self) -> Self {
        let Self { n, k, d, hull, .. } = self;
        if !self.field.is_binary() || k == 0 {
            self
        } else if hull == Some(k) {
            Self { d: d.next_multiple_of(2), parity: Parity::Even, ..self }
        } else if d % 2 == 1 {
            let hull = hull.map(|h| h + (k + h) % 2);
            Self { n: n + 1, d: d + 1, hull, parity: Parity::Even, is_extension: true, ..self }
        } else if hull.is_some_and(|h| (k + h) % 2 == 1) {
            Self { parity: Parity::NotEven, ..self }
        } else {
            self
        }
    }

    pub(super) fn checks(&self) -> usize {
        self.n - self.k
    }

    /// The hull dimensions that a code of this dimension may have if it is a shortened code of the goal. Shortening
    /// changes that dimension by at most 1.
    pub(super) fn hulls(&self, dimension: usize) -> RangeInclusive<usize> {
        let steps = self.k - dimension;
        self.hull.map_or(0..=usize::MAX, |h| h.saturating_sub(steps)..=h + steps)
    }

    /// Whether `hulls` rules out any code of this dimension.
    pub(super) fn limits_hull(&self, dimension: usize) -> bool {
        let hulls = self.hulls(dimension);
        *hulls.start() > 0 || *hulls.end() < dimension.min(self.checks())
    }

    pub(super) fn has_invariant_hull(&self) -> bool {
        invariant_product(self.field).is_some()
    }
}
