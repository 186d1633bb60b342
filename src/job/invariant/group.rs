//! The monomial automorphism group.

use super::interface::{Invariant, Wanted};
use super::single::Single;
use super::unit::{InvariantOutcome, InvariantUnit};
use crate::job::report::Report;

pub(super) fn start(wanted: &Wanted) -> Option<Box<dyn Invariant>> {
    (wanted.options.group || wanted.needs.group)
        .then(|| Single::start(InvariantUnit::Group(wanted.code.clone()), write))
}

fn write(outcome: &InvariantOutcome, report: &mut Report) {
    if let InvariantOutcome::Group(group) = outcome {
        report.group = report.unless_refused(group);
    }
}
