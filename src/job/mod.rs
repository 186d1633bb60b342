//! Jobs: what both front ends run. A job hands out units of work, merges their outcomes, and tells of what it learns.
//!
//! The command runs the units on `threads`, and the page on web workers.

mod analysis;
mod check;
mod checkpoint;
mod classify;
mod enumerate;
mod hunt;
mod invariant;
mod report;
mod reproduce;
mod saved_check;
mod search;
mod tables;
#[cfg(test)]
mod tests;
#[cfg(not(target_arch = "wasm32"))]
mod threads;
mod to_lcd;
mod unit;

use std::panic::UnwindSafe;

use serde::Serialize;

pub use classify::{Class, Classified, Comparison};
pub use hunt::HuntOptions;
pub use report::{CheckOptions, DualDistance, ExtremalStatus, Report, Weights};
pub use reproduce::{KnownCode, PaperResult, Section, Value};
pub use to_lcd::ToLcdOptions;
pub(crate) use unit::{Outcome, Unit};

use crate::atlas::Find;
use crate::enumerate::{EnumeratedClass, EnumerationStatus};
use crate::error::{Error, Result};
use crate::paper::LcdCode;
use crate::search::{Hit, SearchStatus};
use crate::work::Progress;

/// Something that a job has learnt.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "event", rename_all = "snake_case")]
#[non_exhaustive]
pub enum JobEvent {
    /// What is known of a code. A later report on the same code replaces it.
    Report(Box<Report>),
    /// A pair that a search has found.
    Hit(Hit),
    /// Where a search stands.
    Status(SearchStatus),
    /// The class of a code. These come in the order of the codes.
    Classified(Classified),
    /// Whether two codes are equivalent.
    Compared(Comparison),
    /// A code that a hunt has found.
    Find(Find),
    /// One of the paper's results, recomputed.
    Claim(PaperResult),
    /// An LCD code made by shortening and puncturing, better than any before it.
    LcdCode(LcdCode),
    /// A class that an enumeration has found. With several threads, their order varies.
    Enumerated(EnumeratedClass),
    /// Where an enumeration stands.
    Enumeration(Box<EnumerationStatus>),
}

/// What has happened since the last update.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Update {
    /// What was learnt.
    pub events: Vec<JobEvent>,
    /// How far the job has come.
    pub progress: Progress,
    /// Nothing is left to do.
    pub finished: bool,
}

/// A computation that can use many threads, tells of its progress, and can be stopped with what it has proven.
///
/// ```
/// use std::ops::ControlFlow;
/// use hullcalc::{CheckOptions, Example, Job, JobEvent};
///
/// let d11 = Example::all().into_iter().find(|example| example.id == "d11").unwrap();
/// let mut d = None;
/// Job::check(vec![d11.code.into()], CheckOptions::default()).run(2, |update| {
///     for event in update.events {
///         if let JobEvent::Report(report) = event {
///             d = report.d;
///         }
///     }
///     ControlFlow::Continue(())
/// });
/// assert_eq!(d, Some(12));
/// ```
pub struct Job(Box<dyn Plan>);

/// One kind of job, as the threads and the workers see it.
trait Plan: Send + UnwindSafe {
    /// More work, if there is any before further outcomes are merged.
    fn next_unit(&mut self) -> Option<Unit>;

    /// Takes the outcome of one of this job's units.
    fn merge(&mut self, outcome: Outcome);

    fn is_finished(&self) -> bool;

    /// What was learnt since the last call. The `last` events of a stopped job also cover the codes it never reached.
    fn take_events(&mut self, last: bool) -> Vec<JobEvent>;

    fn progress(&self) -> Progress;

    /// Whether something has been learnt that should not wait for the next regular update.
    fn has_news(&self) -> bool {
        false
    }

    /// The work done so far, if this kind of job can save it. It must name its input, by a digest.
    fn checkpoint(&self) -> Option<Vec<u8>> {
        None
    }

    /// Takes up saved work before any unit is handed out. A refusal leaves the job as it was.
    fn resume(&mut self, _checkpoint: &[u8]) -> Result<()> {
        Err(Error::Checkpoint("this kind of job has none".into()))
    }

    /// Likewise for the saved work of all its shards.
    fn join(&mut self, _checkpoints: &[&[u8]]) -> Result<()> {
        Err(Error::Checkpoint("this kind of job has no shards to join".into()))
    }
}

impl Job {
    pub(crate) fn next_unit(&mut self) -> Option<Unit> {
        self.0.next_unit()
    }

    pub(crate) fn merge(&mut self, outcome: Outcome) {
        self.0.merge(outcome);
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.0.is_finished()
    }

    pub(crate) fn has_news(&self) -> bool {
        self.0.has_news()
    }

    pub(crate) fn update(&mut self, last: bool) -> Update {
        Update { events: self.0.take_events(last), progress: self.0.progress(), finished: self.is_finished() }
    }
}
