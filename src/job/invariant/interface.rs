//! What the work on an invariant is given, and what it offers.

use std::panic::UnwindSafe;

use num_bigint::BigUint;

use super::unit::{InvariantOutcome, InvariantUnit};
use crate::claim::{Facts, Needs};
use crate::code::Code;
use crate::equivalence::Group;
use crate::job::report::{CheckOptions, Report};
use crate::weight::{Interval, Part};

pub(super) fn decimal(counts: &[BigUint]) -> Vec<String> {
    counts.iter().map(BigUint::to_string).collect()
}

/// What is wanted of one code.
pub(crate) struct Wanted<'a> {
    pub code: &'a Code,
    pub options: &'a CheckOptions,
    /// What the open claims about it wait for.
    pub needs: Needs,
    /// The minimum weight, if that is proven by now.
    pub d: Option<usize>,
    /// Only this part of the proof of d is wanted.
    pub part: Option<Part>,
}

pub(crate) trait Invariant: Send + UnwindSafe {
    /// More work, if there is any before further outcomes are merged.
    fn next_unit(&mut self) -> Option<InvariantUnit>;

    /// Takes the outcome of one of its own units.
    fn merge(&mut self, outcome: InvariantOutcome);

    /// Takes the automorphism group, if that has been computed before this is finished.
    fn learn_group(&mut self, _group: &Group) {}

    /// What is proven about the minimum weight, if that is this work's subject.
    fn interval(&self) -> Option<&Interval> {
        None
    }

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
