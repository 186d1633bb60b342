//! All the words up to a given weight.

use std::ops::ControlFlow;

use super::level::{Level, Slice, Slices, cost_ahead};
use super::schedule::Schedule;
use crate::algebra::Vector;
use crate::code::Code;

/// The slices that together hold each nonzero word of weight at most a limit, once up to a scalar.
pub(crate) struct LightWords {
    schedule: Option<Schedule>,
    pub(super) limit: usize,
    level: Option<Slices>,
}

impl LightWords {
    pub(crate) fn new(code: &Code, limit: usize) -> Self {
        let limit = limit.min(code.n());
        let limit = limit - limit % code.weight_divisor();
        Self { schedule: (code.k() > 0).then(|| Schedule::new(code, limit)), limit, level: None }
    }

    /// Keeps to the routes whose order of words, and whose costs, saved searches rely on.
    pub(crate) fn in_fixed_order(mut self) -> Self {
        self.schedule.iter_mut().for_each(|schedule| schedule.is_order_fixed = true);
        self
    }

    /// The cost of the slices still to come.
    pub(crate) fn cost(&self) -> f64 {
        self.schedule.as_ref().map_or(0.0, |schedule| cost_ahead(schedule, self.limit))
            + self.level.as_ref().map_or(0.0, |level| level.cost)
    }

    pub(super) fn next_slice(&mut self) -> Option<Slice> {
        loop {
            if let Some(slice) = self.level.as_mut().and_then(Iterator::next) {
                return Some(slice);
            }
            let schedule = self.schedule.as_mut()?;
            self.level = Level::begin(schedule, schedule.next_set(self.limit)?, self.limit);
        }
    }

    /// Visits the words until `visit` stops it or the cost passes `budget`, and adds that cost to `spent`.
    /// Breaks unless all words were visited.
    pub(crate) fn visit_within(
        mut self,
        budget: f64,
        spent: &mut f64,
        mut visit: impl FnMut(Vector) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        const SLICE_OVERHEAD: f64 = 4e3;
        let (limit, start) = (self.limit, *spent);
        while let Some(slice) = self.next_slice() {
            if *spent - start + slice.cost > budget {
                return ControlFlow::Break(());
            }
            *spent += slice.cost + SLICE_OVERHEAD;
            slice.visit(limit, &mut |word| visit(word).map_continue(|()| limit))?;
        }
        ControlFlow::Continue(())
    }

    /// Visits the words until `visit` stops it.
    pub(crate) fn visit(self, visit: impl FnMut(Vector) -> ControlFlow<()>) -> ControlFlow<()> {
        self.visit_within(f64::INFINITY, &mut 0.0, visit)
    }
}

/// Whether every nonzero word has weight at least d. Stops at the first lighter one, and adds the cost to `spent`.
pub(crate) fn has_minimum_weight(code: &Code, d: usize, spent: &mut f64) -> bool {
    code.rows().iter().all(|row| row.weight() >= d)
        && LightWords::new(code, d.saturating_sub(1))
            .visit_within(f64::INFINITY, spent, |_| ControlFlow::Break(()))
            .is_continue()
}
