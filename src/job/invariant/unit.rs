//! The units of work on all the invariants.

use serde::{Deserialize, Serialize};

use crate::code::Code;
use crate::equivalence::{CycleOrder, Group, profile};
use crate::weight::{DistributionUnit, MinimumWeightUnit};
use crate::work::Work;

#[derive(Serialize, Deserialize)]
pub(crate) enum InvariantUnit {
    Distance(MinimumWeightUnit),
    Weights(DistributionUnit),
    /// An order of the columns that shows their symmetry, within a budget.
    Order(Code, f64),
    Group(Code),
    Profile(Code),
    /// Work on the summand with this number, of a direct sum.
    Summand(usize, Box<InvariantUnit>),
}

/// Checkpoints hold some of these, so new ones go last.
#[derive(Serialize, Deserialize)]
pub(crate) enum InvariantOutcome {
    Distance(<MinimumWeightUnit as Work>::Outcome),
    Weights(<DistributionUnit as Work>::Outcome),
    Order(CycleOrder),
    Group(Result<Group, String>),
    Profile(Result<Vec<u32>, String>),
    Summand(usize, Box<InvariantOutcome>),
}

impl InvariantUnit {
    /// The estimated cost, where there is an estimate.
    pub(crate) fn cost(&self) -> Option<f64> {
        match self {
            Self::Distance(unit) => Some(unit.cost),
            Self::Weights(unit) => Some(unit.cost),
            Self::Order(_, budget) => Some(*budget),
            Self::Group(_) | Self::Profile(_) => None,
            Self::Summand(_, unit) => unit.cost(),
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
            Self::Group(code) => {
                InvariantOutcome::Group(Group::of(&code).ok_or("the group is undecided: its search is too deep".into()))
            }
            Self::Profile(code) => InvariantOutcome::Profile(profile(&code).map_err(|error| error.to_string())),
            Self::Summand(index, unit) => InvariantOutcome::Summand(index, Box::new(unit.run())),
        }
    }
}
