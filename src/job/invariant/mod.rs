//! The things that a check computes about a code, beyond what linear algebra gives at once.
//!
//! Each is an [`Invariant`] in a file of its own, with a line in [`STARTS`] and its units in [`InvariantUnit`].

mod distance;
mod dual_distance;
mod group;
mod low_weights;
mod profile;
mod reordering;
mod single;

use std::panic::UnwindSafe;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

pub(super) use distance::join;

use super::report::{CheckOptions, Report};
use crate::claim::{Facts, Needs};
use crate::code::Code;
use crate::equivalence::{CycleOrder, Group};
use crate::weight::{DistributionUnit, MinimumWeightUnit, Part};
use crate::work::Work;

fn decimal(counts: &[BigUint]) -> Vec<String> {
    counts.iter().map(BigUint::to_string).collect()
}

/// What is wanted of one code.
pub(super) struct Wanted<'a> {
    pub code: &'a Code,
    pub options: &'a CheckOptions,
    /// What the open claims about it wait for.
    pub needs: Needs,
    /// The minimum weight, if that is proven by now.
    pub d: Option<usize>,
    /// Only this part of the proof of d is wanted.
    pub part: Option<Part>,
}

/// The work on an invariant, if that is wanted.
type Start = fn(&Wanted) -> Option<Box<dyn Invariant>>;

/// The minimum weight comes first, as users look at it first.
pub(super) const STARTS: [Start; 6] = [
    distance::start,
    dual_distance::start,
    low_weights::start,
    low_weights::start_for_claims,
    group::start,
    profile::start,
];

pub(super) trait Invariant: Send + UnwindSafe {
    /// More work, if there is any before further outcomes are merged.
    fn next_unit(&mut self) -> Option<InvariantUnit>;

    /// Takes the outcome of one of its own units.
    fn merge(&mut self, outcome: InvariantOutcome);

    /// Takes the automorphism group, if that has been computed before this is finished.
    fn learn_group(&mut self, _group: &Group) {}

    fn is_finished(&self) -> bool;

    /// Enters what is known so far.
    fn write(&self, report: &mut Report);

    /// Enters what claims can be judged by.
    fn tell<'a>(&'a self, _facts: &mut Facts<'a>) {}

    /// The work done so far.
    fn checkpoint(&self) -> Vec<u8>;

    /// Goes on from saved work on the same code, before any unit is handed out. What does not fit, such as counts up to
    /// another weight, is done again.
    fn resume(&mut self, saved: &[u8]);
}

#[derive(Serialize, Deserialize)]
pub(crate) enum InvariantUnit {
    Distance(MinimumWeightUnit),
    Weights(DistributionUnit),
    /// An order of the columns that shows their symmetry, within a budget.
    Order(Code, f64),
    Group(Code),
    Profile(Code),
}

#[derive(Serialize, Deserialize)]
pub(crate) enum InvariantOutcome {
    Distance(<MinimumWeightUnit as Work>::Outcome),
    Weights(<DistributionUnit as Work>::Outcome),
    Order(CycleOrder),
    Group(Result<Group, String>),
    Profile(Result<Vec<u32>, String>),
}

impl InvariantUnit {
    /// The estimated cost, where there is an estimate.
    pub(super) fn cost(&self) -> Option<f64> {
        match self {
            Self::Distance(unit) => Some(unit.cost),
            Self::Weights(unit) => Some(unit.cost),
            Self::Order(_, budget) => Some(*budget),
            Self::Group(_) | Self::Profile(_) => None,
        }
    }
}

impl Work for InvariantUnit {
    type Outcome = InvariantOutcome;

    fn run(self) -> InvariantOutcome {
        match self {
            Self::Distance(unit) => InvariantOutcome::Distance(unit.run()),
            Self::Weights(unit) => InvariantOutcome::Weights(unit.run()),
            Self::Order(code, budget) => InvariantOutcome::Order(CycleOrder::of(&code, budget)),
            Self::Group(code) => InvariantOutcome::Group(group::compute(&code)),
            Self::Profile(code) => InvariantOutcome::Profile(profile::compute(&code)),
        }
    }
}
