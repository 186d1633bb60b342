//! The minimum weight of the dual.

use super::direct_sum::work_on;
use super::distance::bounds;
use super::interface::{Invariant, Wanted};
use super::unit::{InvariantOutcome, InvariantUnit};
use crate::algebra::Product;
use crate::claim::Facts;
use crate::job::report::{CheckOptions, DualDistance, Report};

pub(super) fn start(wanted: &Wanted) -> Option<Box<dyn Invariant>> {
    if !wanted.options.dual_distance && !wanted.needs.dual_distance {
        return None;
    }
    Some(Box::new(OfDual(work_on(wanted.code.dual(Product::Euclidean), &CheckOptions::default(), None))))
}

/// The work on the Euclidean dual. The Hermitian dual is its conjugate, with the same weights.
struct OfDual(Box<dyn Invariant>);

impl Invariant for OfDual {
    fn next_unit(&mut self) -> Option<InvariantUnit> {
        self.0.next_unit()
    }

    fn merge(&mut self, outcome: InvariantOutcome) {
        self.0.merge(outcome);
    }

    fn is_finished(&self) -> bool {
        self.0.is_finished()
    }

    fn write(&self, report: &mut Report) {
        report.dual = self.0.interval().map(|interval| DualDistance {
            d: interval.exact(),
            d_lower: interval.lower(),
            d_upper: interval.upper(),
            witness: interval.witness().conjugate(report.product).entries(),
        });
    }

    fn tell<'a>(&'a self, facts: &mut Facts<'a>) {
        facts.dual_d = self.0.interval().map(bounds);
    }

    fn checkpoint(&self) -> Vec<u8> {
        self.0.checkpoint()
    }

    fn resume(&mut self, saved: &[u8]) {
        self.0.resume(saved);
    }
}
