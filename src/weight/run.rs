//! Runs a slice with the kernel that its plan names.

use std::ops::ControlFlow;

use super::lanes::with_lanes;
use super::section::Section;
use super::slice::Slice;
use super::sweep::{Sweep, Visitor};
use super::{join, scan};
use crate::algebra::Vector;

impl Slice {
    /// Visits each word of the slice with weight at most `limit` that no earlier level has, once up to a scalar.
    pub(super) fn visit(&self, limit: usize, visit: Visitor) -> ControlFlow<()> {
        let Section { set, problem, plan, .. } = &*self.section;
        let mut rows: Vec<&Vector> = self.section.rows.free.iter().map(|&row| &set.rows.rows()[row]).collect();
        if self.is_reversed {
            rows.reverse();
        }
        let sweep = &mut Sweep::new(self, &rows, visit);
        sweep.lower_limit(limit)?;
        let keys = plan.keying.map(|keying| keying.keys(problem));
        with_lanes!(problem.field, |lanes| match &keys {
            None => scan::run(lanes, sweep),
            Some(keys) => join::run(lanes, sweep, keys, self.passes.clone()),
        })
    }
}
