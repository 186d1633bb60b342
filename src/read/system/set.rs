//! The systems, and sets of them.

use std::ops::BitOr;

/// A set of systems.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::read) struct Systems(pub(super) u16);

pub(in crate::read) const MAGMA: Systems = Systems(1);
pub(in crate::read) const GAP: Systems = Systems(1 << 1);
pub(in crate::read) const SAGE: Systems = Systems(1 << 2);
pub(in crate::read) const NUMPY: Systems = Systems(1 << 3);
pub(in crate::read) const GALOIS: Systems = Systems(1 << 4);
pub(in crate::read) const MATLAB: Systems = Systems(1 << 5);
pub(in crate::read) const R: Systems = Systems(1 << 6);
pub(in crate::read) const MATHEMATICA: Systems = Systems(1 << 7);
pub(in crate::read) const MAPLE: Systems = Systems(1 << 8);
pub(in crate::read) const PARI: Systems = Systems(1 << 9);
pub(in crate::read) const MACAULAY: Systems = Systems(1 << 10);
pub(in crate::read) const LITERALS: Systems = Systems(1 << 11);
pub(in crate::read) const PYTHON: Systems = Systems(SAGE.0 | NUMPY.0 | GALOIS.0);
/// This bit is set while nothing but an assignment sign has narrowed the set.
pub(super) const UNMARKED: u16 = 1 << 12;
pub(in crate::read) const ANY: Systems = Systems((1 << 13) - 1);

impl BitOr for Systems {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
