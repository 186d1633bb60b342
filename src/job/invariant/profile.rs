//! The paper's sequence N_t.

use super::interface::{Invariant, Wanted};
use super::single::Single;
use super::unit::{InvariantOutcome, InvariantUnit};
use crate::job::report::Report;

pub(super) fn start(wanted: &Wanted) -> Option<Box<dyn Invariant>> {
    wanted.options.profile.then(|| Single::start(InvariantUnit::Profile(wanted.code.clone()), write))
}

fn write(outcome: &InvariantOutcome, report: &mut Report) {
    if let InvariantOutcome::Profile(profile) = outcome {
        report.profile = report.unless_refused(profile);
    }
}
