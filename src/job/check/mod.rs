//! Reports on a list of codes. Easy codes go to the workers in batches; a hard one comes back and is split into units.

mod plan;

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::analysis::{Analysis, SavedWork, Slot};
use super::invariant::{InvariantOutcome, InvariantUnit};
use super::report::{CheckOptions, Report};
use super::saved_check::SavedCheck;
use crate::code::Code;
use crate::read::Entry;
use crate::weight::MinimumWeight;
use crate::work::{Progress, Task, UNIT_COST, Work};

/// So many hard codes take turns, so that a hopeless one does not hold up the others.
const MAX_ACTIVE: usize = 16;
const MAX_BATCH: usize = 128;
const CODE_OVERHEAD: f64 = 5e4;
/// Work below this cost is done again sooner than it is saved and taken up.
const WORTH_SAVING: f64 = 2e6;
/// A unit below this cost is done sooner than it is sent to a worker.
const SMALL_UNIT: f64 = 3e5;
/// The largest unit, and the cost in all, that the planner does itself at the start. A page is busy drawing just then,
/// and slow to pass units on.
const HEAD_START: (f64, f64) =
    if cfg!(target_arch = "wasm32") { (1.5 * UNIT_COST, 5.0 * UNIT_COST) } else { (SMALL_UNIT, UNIT_COST / 4.0) };
/// The same once d is proven, which the user is waiting for. It has room to plan the count of a billion words.
const AFTER_D: (f64, f64) = (0.7 * UNIT_COST, UNIT_COST / 4.0);

#[derive(Serialize, Deserialize)]
pub(crate) enum CheckUnit {
    Batch(Vec<(usize, Entry, SavedWork)>, CheckOptions),
    Part(usize, Slot, InvariantUnit),
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Checked {
    /// The reports, finished or not; the codes that the time did not reach; the work worth saving; and the cost.
    Batch(Vec<Report>, Vec<usize>, Vec<(usize, SavedWork)>, f64),
    Part(usize, Slot, InvariantOutcome),
}

/// The group and the profile cannot be estimated, but are quick for short codes.
fn usual_cost(code: &Code) -> f64 {
    10.0 * ((code.n() * usize::from(code.field().order())) as f64).powi(3)
}

/// Works on a code for as long as it looks easy.
fn attempt(index: usize, entry: &Entry, saved: SavedWork, options: CheckOptions, spent: &mut f64) -> Analysis {
    let (setup, end) = (MinimumWeight::setup_cost(&entry.code), *spent + UNIT_COST);
    *spent += setup + CODE_OVERHEAD;
    let mut analysis = Analysis::new(index, entry, options);
    if setup > UNIT_COST {
        return analysis;
    }
    analysis.start(saved, None);
    let cost = |unit: &InvariantUnit| unit.cost().unwrap_or_else(|| usual_cost(&entry.code));
    while let Some((slot, unit)) = analysis.next_unit().filter(|(_, unit)| *spent + cost(unit) < end) {
        *spent += cost(&unit);
        analysis.merge(slot, unit.run());
    }
    analysis
}

impl Work for CheckUnit {
    type Outcome = Checked;

    fn run(self) -> Checked {
        match self {
            Self::Part(index, slot, unit) => Checked::Part(index, slot, unit.run()),
            Self::Batch(entries, options) => {
                let (mut reports, mut unreached, mut done, mut spent) = (Vec::new(), Vec::new(), Vec::new(), 0.0);
                for (index, entry, saved) in entries {
                    if spent >= UNIT_COST {
                        unreached.push(index);
                        continue;
                    }
                    let before = spent;
                    let analysis = attempt(index, &entry, saved, options, &mut spent);
                    reports.push(analysis.report());
                    if analysis.is_finished() && spent - before > WORTH_SAVING {
                        done.push((index, analysis.checkpoint()));
                    }
                }
                Checked::Batch(reports, unreached, done, spent)
            }
        }
    }
}

pub(super) struct Check {
    entries: Vec<Entry>,
    options: CheckOptions,
    saved: SavedCheck,
    is_reported: Vec<bool>,
    is_new: bool,
    finished: usize,
    untried: VecDeque<usize>,
    batch: usize,
    hard: VecDeque<usize>,
    active: VecDeque<Analysis>,
    reports: Vec<Report>,
    /// The progress of the work on a code that is alone.
    sole_progress: Option<Progress>,
    /// Some report has had a proven d.
    has_told_d: bool,
}

impl Check {
    pub(super) fn new(entries: Vec<Entry>, options: CheckOptions) -> Self {
        let (mut untried, mut hard) = ((0..entries.len()).collect(), VecDeque::new());
        if entries.len() == 1 {
            std::mem::swap(&mut untried, &mut hard);
        }
        Self {
            is_reported: vec![false; entries.len()],
            entries,
            options,
            saved: SavedCheck::default(),
            is_new: true,
            finished: 0,
            untried,
            batch: 4,
            hard,
            active: VecDeque::new(),
            reports: Vec::new(),
            sole_progress: None,
            has_told_d: false,
        }
    }

    fn publish(&mut self, report: Report) {
        self.is_reported[report.index] = true;
        self.has_told_d |= report.d.is_some();
        self.finished += usize::from(report.finished);
        self.reports.push(report);
    }

    /// The new reports, and those on the codes in work. With `all`, on the codes not yet reached too.
    pub(super) fn take_reports(&mut self, all: bool) -> Vec<Report> {
        for report in self.active.iter().map(Analysis::report).collect::<Vec<_>>() {
            let weights = report.weights_progress.filter(|progress| progress.done > 0.0 || report.d.is_some());
            let distance =
                Some(report.distance_progress).filter(|progress| progress.done > 0.0 || progress.left.is_some());
            self.sole_progress = distance
                .into_iter()
                .chain(weights)
                .chain(report.low_weights_progress)
                .reduce(std::ops::Add::add)
                .filter(|_| self.entries.len() == 1);
            self.publish(report);
        }
        for index in (0..self.entries.len() * usize::from(all)).filter(|&index| !self.is_reported[index]) {
            self.reports.push(Analysis::new(index, &self.entries[index], self.options).report());
        }
        std::mem::take(&mut self.reports)
    }

    pub(super) fn progress(&self) -> Progress {
        self.sole_progress.filter(|_| !self.is_finished()).unwrap_or(Progress::of(self.finished, self.entries.len()))
    }

    /// Puts an analysis at the end of the queue, unless it is finished.
    fn requeue(&mut self, analysis: Analysis) {
        if !analysis.is_finished() {
            return self.active.push_back(analysis);
        }
        self.saved.keep(analysis.index(), analysis.checkpoint());
        self.publish(analysis.report());
    }
}

impl Task for Check {
    type Unit = CheckUnit;

    fn next_unit(&mut self) -> Option<CheckUnit> {
        if !self.untried.is_empty() {
            let batch = self
                .untried
                .drain(..self.batch.min(self.untried.len()))
                .map(|index| (index, self.entries[index].clone(), self.saved.of(index)));
            return Some(CheckUnit::Batch(batch.collect(), self.options));
        }
        let (mut small, mut budget) =
            if std::mem::take(&mut self.is_new) { HEAD_START } else { (SMALL_UNIT, UNIT_COST / 4.0) };
        let (mut idle, mut spent) = (0, 0.0);
        loop {
            let is_room = self.active.len() < MAX_ACTIVE;
            let mut analysis = match is_room.then(|| self.hard.pop_front()).flatten() {
                Some(index) => {
                    let mut analysis = Analysis::new(index, &self.entries[index], self.options);
                    analysis.start(self.saved.of(index), self.saved.part);
                    analysis
                }
                None if idle < self.active.len() => self.active.pop_front()?,
                None => return None,
            };
            // A unit that may take longer than usual must not keep d from being told.
            let usual = self.options.skip_distance.then(|| usual_cost(&self.entries[analysis.index()].code));
            let mut unit = analysis.next_unit();
            loop {
                if small > AFTER_D.0 && analysis.d().is_some() {
                    (small, budget) = (AFTER_D.0, budget.min(spent + AFTER_D.1));
                }
                let is_short =
                    |unit: &InvariantUnit| unit.cost().or(usual).is_some_and(|cost| cost < small) && spent < budget;
                let Some((slot, short)) = unit.take_if(|(_, unit)| is_short(unit)) else { break };
                spent += short.cost().or(usual).unwrap_or(0.0) + CODE_OVERHEAD;
                analysis.merge(slot, short.run());
                unit = analysis.next_unit();
            }
            let unit = unit.map(|(slot, unit)| CheckUnit::Part(analysis.index(), slot, unit));
            idle += usize::from(!analysis.is_finished());
            self.requeue(analysis);
            if unit.is_some() {
                return unit;
            }
        }
    }

    fn merge(&mut self, outcome: Checked) {
        match outcome {
            Checked::Batch(reports, unreached, done, spent) => {
                done.into_iter().for_each(|(index, work)| self.saved.keep(index, work));
                self.batch = ((reports.len() as f64 * 0.7 * UNIT_COST / spent) as usize).clamp(1, MAX_BATCH);
                unreached.into_iter().rev().for_each(|index| self.untried.push_front(index));
                self.hard.extend(reports.iter().filter(|report| !report.finished).map(|report| report.index));
                reports.into_iter().for_each(|report| self.publish(report));
            }
            Checked::Part(index, slot, outcome) => {
                let position = self.active.iter().position(|analysis| analysis.index() == index);
                if let Some(mut analysis) = position.and_then(|position| self.active.remove(position)) {
                    analysis.merge(slot, outcome);
                    self.requeue(analysis);
                }
            }
        }
    }

    fn is_finished(&self) -> bool {
        self.finished == self.entries.len()
    }
}
