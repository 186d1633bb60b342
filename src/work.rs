//! The one way that long work is done: a task hands out independent, deterministic units and merges their outcomes.
//!
//! Nothing here reads a clock. Work is measured in estimated nanoseconds on a laptop's core, called cost.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use serde::{Deserialize, Serialize};

/// The cost that a unit aims at. Short units keep a worker listening, and let a browser swap in optimised code.
pub(crate) const UNIT_COST: f64 = 2e7;

/// Work that needs nothing but itself, and so can run on any thread or worker.
pub(crate) trait Work {
    type Outcome;

    fn run(self) -> Self::Outcome;
}

pub(crate) trait Task {
    type Unit: Work;

    /// More work, if there is any before further outcomes are merged.
    fn next_unit(&mut self) -> Option<Self::Unit>;

    /// Takes the outcome of a unit. Outcomes may come in any order, and after the task has finished.
    fn merge(&mut self, outcome: <Self::Unit as Work>::Outcome);

    fn is_finished(&self) -> bool;

    /// Does all the work here and now.
    fn finish(&mut self) {
        while let Some(unit) = self.next_unit() {
            self.merge(unit.run());
        }
    }
}

/// The bytes in which work is saved.
pub(crate) fn to_bytes<T: Serialize>(work: &T) -> Vec<u8> {
    postcard::to_allocvec(work).expect("every sequence in saved work has a length")
}

/// Tells the threads of a job that nobody waits for their outcomes any more.
#[derive(Clone, Default)]
pub(crate) struct Cancellation(Arc<AtomicBool>);

thread_local! {
    static CANCELLATION: RefCell<Cancellation> = RefCell::default();
}

#[cfg(not(target_arch = "wasm32"))]
impl Cancellation {
    /// Makes [`is_cancelled`] follow this flag on the calling thread.
    pub(crate) fn govern_this_thread(self) {
        CANCELLATION.set(self);
    }

    pub(crate) fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Whether the job that this thread works for has ended. Work that cannot be split into short units asks this now and
/// then, and gives up: its outcome is then never merged. The page ends a busy worker instead.
pub(crate) fn is_cancelled() -> bool {
    CANCELLATION.with_borrow(|cancellation| cancellation.0.load(Ordering::Relaxed))
}

/// How far some work has come, in arbitrary units.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Progress {
    /// The work done.
    pub done: f64,
    /// An estimate of the work left; none if there is no telling.
    pub left: Option<f64>,
}

impl Progress {
    pub(crate) fn new(done: f64, left: f64) -> Self {
        Self::with_estimate(done, Some(left))
    }

    pub(crate) fn with_estimate(done: f64, left: Option<f64>) -> Self {
        Self { done, left: left.map(|left| left.clamp(0.0, 1e300)) }
    }

    pub(crate) fn of(done: usize, total: usize) -> Self {
        Self::new(done as f64, (total - done) as f64)
    }
}

impl std::ops::Add for Progress {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { done: self.done + other.done, left: self.left.zip(other.left).map(|(a, b)| a + b) }
    }
}
