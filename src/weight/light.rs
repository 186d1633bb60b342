//! All the words up to a given weight.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::cost;
use super::level::{self, cost_ahead};
use super::schedule::Schedule;
use super::slice::{Position, Slice, Slices};
use crate::algebra::Vector;
use crate::code::Code;
use crate::work::{UNIT_COST, is_cancelled};

/// The slices that together hold each nonzero word of weight at most a limit, once up to a scalar.
#[derive(Serialize, Deserialize)]
pub(crate) struct LightWords {
    schedule: Option<Schedule>,
    pub(super) limit: usize,
    #[serde(skip)]
    level: Option<Slices>,
    /// The levels before the present one.
    levels_done: Vec<usize>,
}

/// A place in the list: all the words of some levels, and those of the next level before a position.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Bookmark {
    levels: Vec<usize>,
    position: Option<Position>,
}

impl LightWords {
    pub(crate) fn new(code: &Code, limit: usize) -> Self {
        let limit = limit.min(code.n());
        let limit = limit - limit % code.weight_divisor();
        Self {
            schedule: (code.k() > 0).then(|| Schedule::new(code, limit)),
            limit,
            level: None,
            levels_done: Vec::new(),
        }
    }

    /// The cost of the slices still to come.
    pub(crate) fn cost(&self) -> f64 {
        self.schedule.as_ref().map_or(0.0, |schedule| cost_ahead(schedule, self.limit))
            + self.level.as_ref().map_or(0.0, |level| level.cost)
    }

    /// The next slices, enough for a unit if there are so many, and their cost.
    pub(super) fn next_slices(&mut self) -> Option<(Vec<Slice>, f64)> {
        let (mut slices, mut cost) = (Vec::new(), 0.0);
        while let Some(slice) = (cost < UNIT_COST / 4.0).then(|| self.next_slice()).flatten() {
            cost += slice.cost;
            slices.push(slice);
        }
        (!slices.is_empty()).then_some((slices, cost))
    }

    fn next_slice(&mut self) -> Option<Slice> {
        loop {
            if let Some(slice) = self.level.as_mut().and_then(Iterator::next) {
                return Some(slice);
            }
            let schedule = self.schedule.as_mut()?;
            self.level = None;
            self.levels_done.clone_from(&schedule.begun);
            self.level = Some(level::begin(schedule, schedule.next_set(self.limit)?, self.limit));
        }
    }

    /// Equal for two lists whose bookmarks mean the same.
    pub(super) fn fingerprint(&self) -> (usize, Option<u64>) {
        (self.limit, self.schedule.as_ref().map(Schedule::fingerprint))
    }

    /// The place of the next slice.
    pub(super) fn bookmark(&self) -> Bookmark {
        match self.level.as_ref().and_then(Slices::position) {
            None => Bookmark { levels: self.schedule.iter().flat_map(|s| s.begun.clone()).collect(), position: None },
            position => Bookmark { levels: self.levels_done.clone(), position },
        }
    }

    /// Goes on from a bookmark, or changes nothing if it does not fit.
    pub(super) fn skip_to(&mut self, Bookmark { levels, position }: &Bookmark) -> Option<()> {
        let mut schedule = self.schedule.clone()?;
        schedule.skip_to(levels)?;
        if let Some(position) = position {
            let set = schedule.next_set(self.limit)?;
            let mut slices = level::begin(&mut schedule, set, self.limit);
            slices.skip_to(position)?;
            self.level = Some(slices);
        }
        (self.schedule, self.levels_done) = (Some(schedule), levels.clone());
        Some(())
    }

    /// Visits the words until `visit` stops it or the cost passes `budget`, and adds that cost to `spent`.
    /// Breaks unless all words were visited, as when its job has stopped.
    pub(crate) fn visit_within(
        mut self,
        budget: f64,
        spent: &mut f64,
        mut visit: impl FnMut(Vector) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (limit, start) = (self.limit, *spent);
        while let Some(slice) = self.next_slice() {
            if *spent - start + slice.cost > budget || is_cancelled() {
                return ControlFlow::Break(());
            }
            *spent += slice.cost + cost::SLICE;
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
