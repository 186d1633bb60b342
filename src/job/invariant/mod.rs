//! The things that a check computes about a code, beyond what linear algebra gives at once.
//!
//! Each is an [`Invariant`] in a file of its own, with a line in [`STARTS`] and its units in [`InvariantUnit`].

mod direct_sum;
mod distance;
mod dual_distance;
mod group;
mod interface;
mod low_weights;
mod profile;
mod reordering;
mod single;
#[cfg(test)]
mod tests;
mod unit;

pub(super) use distance::join;
pub(super) use interface::{Invariant, Wanted};
pub(crate) use unit::{InvariantOutcome, InvariantUnit};

/// The work on an invariant, if that is wanted.
type Start = fn(&Wanted) -> Option<Box<dyn Invariant>>;

/// The minimum weight comes first, as users look at it first.
pub(super) const STARTS: [Start; 6] = [
    direct_sum::start,
    dual_distance::start,
    low_weights::start,
    low_weights::start_for_claims,
    group::start,
    profile::start,
];
