//! What the steps towards a canonical form are given, and what they return.

use num_bigint::BigUint;

use super::monomial::Monomial;
use crate::code::Code;

/// How far a labelling may go.
#[derive(Debug, Clone, Copy)]
pub(super) struct Effort {
    /// The steps that listing words may take.
    pub budget: f64,
    pub tries_relatives: bool,
    /// The form must be that of [`FORM_VERSION`](super::FORM_VERSION). Otherwise it need only be canonical in this build.
    pub is_stored: bool,
    /// How often the code has been taken apart so far.
    pub depth: usize,
}

impl Effort {
    pub(super) const FULL: Self = Self { budget: f64::INFINITY, tries_relatives: true, is_stored: true, depth: 0 };

    pub(super) fn deeper(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }
}

/// A monomial map to canonical coordinates, and the automorphism group in those coordinates.
#[derive(Debug, Clone)]
pub(super) struct Labelling {
    pub map: Monomial,
    pub order: BigUint,
    pub generators: Vec<Monomial>,
}

/// Labels a code whose coordinates have colours that a map must keep.
pub(super) type Labeller = fn(&Code, &[usize], Effort) -> Option<Labelling>;
