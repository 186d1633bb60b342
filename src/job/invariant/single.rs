//! An invariant whose work cannot be split: one unit, and one outcome.

use super::interface::Invariant;
use super::unit::{InvariantOutcome, InvariantUnit};
use crate::claim::Facts;
use crate::job::report::Report;
use crate::work::to_bytes;

pub(super) struct Single {
    unit: Option<InvariantUnit>,
    outcome: Option<InvariantOutcome>,
    write: fn(&InvariantOutcome, &mut Report),
}

impl Single {
    pub(super) fn start(unit: InvariantUnit, write: fn(&InvariantOutcome, &mut Report)) -> Box<dyn Invariant> {
        Box::new(Self { unit: Some(unit), outcome: None, write })
    }
}

impl Invariant for Single {
    fn next_unit(&mut self) -> Option<InvariantUnit> {
        self.unit.take()
    }

    fn merge(&mut self, outcome: InvariantOutcome) {
        self.outcome = Some(outcome);
    }

    fn is_finished(&self) -> bool {
        self.outcome.is_some()
    }

    fn write(&self, report: &mut Report) {
        if let Some(outcome) = &self.outcome {
            (self.write)(outcome, report);
        }
    }

    fn tell<'a>(&'a self, facts: &mut Facts<'a>) {
        if let Some(InvariantOutcome::Group(Ok(group))) = &self.outcome {
            facts.group_order = Some(&group.order);
        }
    }

    fn checkpoint(&self) -> Vec<u8> {
        to_bytes(&self.outcome)
    }

    fn resume(&mut self, saved: &[u8]) {
        if let Ok(Some(outcome)) = postcard::from_bytes(saved) {
            (self.unit, self.outcome) = (None, Some(outcome));
        }
    }
}
