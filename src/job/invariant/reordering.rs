//! A long proof of d may be for a code whose symmetry is hidden by the order of its columns. This decides when to look
//! for a better order, and moves the proof over to it.

use super::unit::InvariantUnit;
use crate::code::Code;
use crate::equivalence::{CycleOrder, Group, Monomial, along_cycles};
use crate::weight::MinimumWeight;
use crate::work::Progress;

/// The first budget for the group and the last. Each is so many times the one before.
const BUDGETS: (f64, f64) = ((1_u64 << 28) as f64, (1_u64 << 32) as f64);
const GROWTH: f64 = 4.0;
/// A budget is granted if the rest of the proof costs so many times as much, and at most this multiple of the work so
/// far: by then the witness is good enough to trust that estimate.
const PROOF_PER_BUDGET: f64 = 30.0;
const BUDGET_PER_WORK: f64 = 4.0;
/// Beyond these, the group is seldom within reach.
const MAX_LENGTH: usize = 512;
const MAX_FIELD: u16 = 5;

pub(super) enum Reordering {
    /// The budget of the next look. After the last it is infinite, and never granted.
    Waiting(f64),
    Looking(f64),
    /// These generate the group, which was computed for its own sake.
    Known(Vec<Monomial>),
    /// The proof moves once its units are back.
    Found(Vec<usize>),
    /// The proof is for the code with its columns in this order.
    Done(Vec<usize>),
    Never,
}

impl Reordering {
    pub(super) fn new(code: &Code, is_part: bool) -> Self {
        let is_hopeful = !is_part && code.n() <= MAX_LENGTH && code.field().order() <= MAX_FIELD;
        if is_hopeful { Self::Waiting(BUDGETS.0) } else { Self::Never }
    }

    /// The look for an order, if one is due. `counting` is the progress of the weight distribution, which gives d too.
    pub(super) fn next_unit(
        &mut self,
        code: &Code,
        task: &MinimumWeight,
        counting: Option<Progress>,
    ) -> Option<InvariantUnit> {
        if let Self::Known(generators) = self
            && task.lacks_symmetry()
            && task.cost_left().is_none_or(|left| left >= BUDGETS.0)
        {
            *self = along_cycles(generators, code.n()).map_or(Self::Never, Self::Found);
        }
        let Self::Waiting(budget) = *self else { return None };
        let is_long = |left: Option<f64>| left.is_none_or(|left| left >= PROOF_PER_BUDGET * budget);
        let is_due = task.lacks_symmetry()
            && budget <= BUDGET_PER_WORK * (task.merged_cost() + counting.map_or(0.0, |progress| progress.done))
            && counting.is_none_or(|counting| is_long(counting.left))
            && is_long(task.cost_left());
        is_due.then(|| {
            *self = Self::Looking(budget);
            InvariantUnit::Order(code.clone(), budget)
        })
    }

    pub(super) fn merge(&mut self, outcome: CycleOrder) {
        // The whole group may have come first.
        let Self::Looking(budget) = *self else { return };
        *self = match outcome {
            CycleOrder::Found(order) => Self::Found(order),
            CycleOrder::OutOfReach if budget < BUDGETS.1 => Self::Waiting(GROWTH * budget),
            CycleOrder::OutOfReach => Self::Waiting(f64::INFINITY),
            CycleOrder::Absent => Self::Never,
        };
    }

    pub(super) fn learn(&mut self, group: &Group) {
        if matches!(self, Self::Waiting(_) | Self::Looking(_)) {
            *self = Self::Known(group.generators.clone());
        }
    }

    /// Moves a proof that has no unit out, if an order has been found.
    pub(super) fn apply(&mut self, task: &mut MinimumWeight) {
        if let Self::Found(order) = self {
            let moved = task.reordered(order).map(|moved| *task = moved);
            *self = if moved.is_some() { Self::Done(std::mem::take(order)) } else { Self::Never };
        }
    }

    pub(super) fn order(&self) -> Option<&[usize]> {
        if let Self::Done(order) = self { Some(order) } else { None }
    }
}

#[cfg(test)]
mod tests {
    use super::super::distance::Distance;
    use super::super::interface::Invariant;
    use super::*;
    use crate::algebra::random;
    use crate::testing::field;
    use crate::work::Work;

    #[test]
    fn a_group_that_is_known_is_not_looked_for_again() {
        let code = crate::Family::ReedMuller { r: 3, m: 8 }.code(field(2)).unwrap();
        let code = Code::new(code.generator().select(&random::permutation(256, &mut random::seeded(0, 0))));
        let mut distance = Distance::new(code.clone(), &Default::default(), None);
        distance.learn_group(&Group::of(&code).unwrap());
        for _ in 0..200 {
            let Some(unit) = distance.next_unit() else { break };
            assert!(!matches!(unit, InvariantUnit::Order(..)));
            distance.merge(unit.run());
        }
        let interval = distance.interval().unwrap();
        assert!(interval.exact() == Some(32) && code.contains(interval.witness()));
    }
}
