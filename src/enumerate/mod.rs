//! All codes with given parameters, up to monomial equivalence. `docs/enumerate.md` has the arguments.
//!
//! `plan` turns the options into a `goal`, and chooses a `method` by an `estimate` of its tree. `task` deals the nodes
//! of that tree to `unit`s, whose `walk` keeps a `tally`, and `conclusion` says what that proves. The methods work on
//! the columns of a matrix, as points of a `space`, through `cosets`, `gram` and `symmetry`.

mod conclusion;
mod cosets;
mod estimate;
mod goal;
mod gram;
mod labelling;
mod method;
mod node;
mod options;
mod plan;
mod space;
mod symmetry;
mod tally;
mod task;
#[cfg(test)]
mod tests;
mod unit;
mod walk;

pub use options::{
    ClassCount, CompletenessCheck, EnumerateOptions, EnumeratedClass, EnumerationMethod, EnumerationStatus,
    MAX_ENUMERATED_LENGTH,
};
pub(crate) use task::Enumeration;
pub(crate) use unit::EnumerateUnit;
