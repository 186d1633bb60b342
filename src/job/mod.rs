//! Jobs: what both front ends run. A job hands out units of work, merges their outcomes, and tells of what it learns.
//!
//! The command runs the units on `threads`, and the page on web workers.

mod analysis;
mod check;
mod classify;
mod report;
mod reproduce;
#[cfg(not(target_arch = "wasm32"))]
mod threads;
mod unit;

use serde::{Deserialize, Serialize};

use check::Check;
use classify::Classify;
pub use classify::{Class, Classified};
pub use report::{CheckOptions, Report, Weights};
use reproduce::Reproduce;
pub use reproduce::{Claim, Section, Value};
pub(crate) use unit::{Outcome, Unit};

use crate::algebra::Vector;
use crate::catalog::Atlas;
use crate::code::Code;
use crate::error::{Result, require};
use crate::format::Entry;
use crate::hunt::{Find, Hunt, Quarry};
use crate::search::{Hit, Search, SearchOptions, SearchStatus};
use crate::work::{Progress, Task};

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
    /// A code that a hunt has found.
    Find(Find),
    /// One of the paper's results, recomputed.
    Claim(Claim),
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

/// Where and how long a hunt looks.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct HuntOptions {
    /// The n ≤ 64 and k to hunt for; without them, every cell of the atlas.
    pub cell: Option<(usize, usize)>,
    /// Stop at an LCD code of this minimum weight in that cell.
    pub min_weight: Option<usize>,
    /// The seed.
    pub seed: u64,
    /// Stop after so many rounds, each of some hundredths of a second.
    pub rounds: Option<u64>,
    /// Start from no code at all, and report finds even if the atlas holds better.
    pub from_nothing: bool,
}

enum Plan {
    Check(Check),
    Search(Search),
    Classify(Classify),
    Hunt(Hunt),
    Reproduce(Box<Reproduce>),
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
pub struct Job(Plan);

impl Job {
    /// Reports on codes, and tests what their entries state.
    pub fn check(entries: Vec<Entry>, options: CheckOptions) -> Self {
        Self(Plan::Check(Check::new(entries, options)))
    }

    /// Searches from each code for x, with each given y; or for both, if no y is given.
    pub fn search(codes: Vec<Code>, ys: Vec<Vector>, options: SearchOptions) -> Result<Self> {
        Ok(Self(Plan::Search(Search::new(codes, ys, options)?)))
    }

    /// Sorts codes into classes under monomial equivalence.
    pub fn classify(codes: Vec<Code>) -> Self {
        Self(Plan::Classify(Classify::new(codes)))
    }

    /// Hunts for binary LCD codes that are better than those of the atlas, or that have the wanted minimum weight.
    pub fn hunt(atlas: &Atlas, options: &HuntOptions) -> Result<Self> {
        require!(
            options.cell.is_some() || options.min_weight.is_none(),
            "a minimum weight to hunt for needs a length and a dimension"
        );
        let quarry = |(n, k): (usize, usize)| {
            let cell = atlas.cell(n, k);
            let held =
                cell.and_then(|cell| cell.held.as_ref()).filter(|_| !options.from_nothing).map_or(0, |held| held.d);
            let report_from = (held + 1).min(options.min_weight.unwrap_or(usize::MAX));
            Quarry { n, k, report_from, goal: options.min_weight, bounds: cell.map(|cell| (cell.lower, cell.upper)) }
        };
        let cells =
            options.cell.map_or_else(|| atlas.cells().iter().map(|cell| (cell.n, cell.k)).collect(), |cell| vec![cell]);
        let starts =
            atlas.starts().into_iter().filter(|_| !options.from_nothing).map(|find| (find.code, find.route)).collect();
        let quarries = cells.into_iter().map(quarry).collect();
        Ok(Self(Plan::Hunt(Hunt::new(quarries, starts, options.seed, options.rounds)?)))
    }

    /// Recomputes the paper's results.
    pub fn reproduce() -> Result<Self> {
        Ok(Self(Plan::Reproduce(Box::new(Reproduce::new()?))))
    }

    pub(crate) fn next_unit(&mut self) -> Option<Unit> {
        match &mut self.0 {
            Plan::Check(task) => task.next_unit().map(Unit::Check),
            Plan::Search(task) => task.next_unit().map(Unit::Search),
            Plan::Classify(task) => task.next_unit().map(Unit::Classify),
            Plan::Hunt(task) => task.next_unit().map(Unit::Hunt),
            Plan::Reproduce(task) => task.next_unit(),
        }
    }

    pub(crate) fn merge(&mut self, outcome: Outcome) {
        match (&mut self.0, outcome) {
            (Plan::Check(task), Outcome::Check(outcome)) => task.merge(outcome),
            (Plan::Search(task), Outcome::Search(outcome)) => task.merge(outcome),
            (Plan::Classify(task), Outcome::Classify(outcome)) => task.merge(outcome),
            (Plan::Hunt(task), Outcome::Hunt(outcome)) => task.merge(outcome),
            (Plan::Reproduce(task), outcome) => task.merge(outcome),
            _ => unreachable!("an outcome comes from a unit of the same job"),
        }
    }

    pub(crate) fn is_finished(&self) -> bool {
        match &self.0 {
            Plan::Check(task) => task.is_finished(),
            Plan::Search(task) => task.is_finished(),
            Plan::Classify(task) => task.is_finished(),
            Plan::Hunt(task) => task.is_finished(),
            Plan::Reproduce(task) => task.is_finished(),
        }
    }

    /// What was learnt since the last call. The `last` update of a stopped job also covers the codes it never reached.
    pub(crate) fn update(&mut self, last: bool) -> Update {
        let (events, progress) = match &mut self.0 {
            Plan::Check(task) => {
                (task.take_reports(last).into_iter().map(Box::new).map(JobEvent::Report).collect(), task.progress())
            }
            Plan::Search(task) => (
                task.take_hits()
                    .into_iter()
                    .map(JobEvent::Hit)
                    .chain([JobEvent::Status(task.status().clone())])
                    .collect(),
                task.progress(),
            ),
            Plan::Classify(task) => {
                (task.take_classified(last).into_iter().map(JobEvent::Classified).collect(), task.progress())
            }
            Plan::Hunt(task) => (task.take_finds().into_iter().map(JobEvent::Find).collect(), task.progress()),
            Plan::Reproduce(task) => (task.take_claims().into_iter().map(JobEvent::Claim).collect(), task.progress()),
        };
        Update { events, progress, finished: self.is_finished() }
    }
}
