//! Monomial equivalence: canonical forms and automorphism groups.
//!
//! `reduce` takes a code apart until what is left is connected and has no repeated column, and `tree` labels that by
//! individualising and refining. `route` chooses each `invariant` that colours the points for it. Colours only guide
//! the search: a canonical form is the image of the code itself under a monomial map, so equal forms prove equivalence.

mod canonical;
mod colours;
mod cycle_order;
mod difference;
mod group;
mod hyperplanes;
mod invariant;
mod labelling;
mod monomial;
mod packed;
mod prime_cycle;
mod reduce;
mod relatives;
mod route;
mod scaling;
mod short;
mod source;
#[cfg(test)]
mod tests;
mod tree;
mod words;

pub(crate) use canonical::Canonical;
pub(crate) use cycle_order::{CycleOrder, along_cycles};
pub(crate) use difference::difference;
pub use group::Group;
pub(crate) use invariant::profile;
pub use monomial::Monomial;
pub use packed::PackedCode;

/// The version of the canonical form. Two forms can be compared only if they are of one version.
///
/// Almost any change in this folder changes some form, and must raise it.
pub const FORM_VERSION: u32 = 1;
