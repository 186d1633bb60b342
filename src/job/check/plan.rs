//! The check as a job.

use super::Check;
use crate::error::{Result, require};
use crate::job::{CheckOptions, Job, JobEvent, Outcome, Plan, Unit};
use crate::read::Entry;
use crate::weight::Part;
use crate::work::{Progress, Task};

impl Job {
    /// Reports on codes, and tests what their entries state.
    pub fn check(entries: Vec<Entry>, options: CheckOptions) -> Self {
        Self(Box::new(Check::new(entries, options)))
    }

    /// Does part `index`, from 1, of `count` parts of the proof of each code's minimum weight. A part alone seldom
    /// proves d: [`Job::join`] takes the last checkpoints of them all.
    pub fn check_shard(entries: Vec<Entry>, options: CheckOptions, (index, count): (usize, usize)) -> Result<Self> {
        require!((1..=count).contains(&index), "there is no shard {index}/{count}: shards count from 1");
        let mut check = Check::new(entries, CheckOptions { product: options.product, ..CheckOptions::default() });
        check.saved.part = Some(Part { index: index - 1, count });
        check.hard.append(&mut check.untried);
        Ok(Self(Box::new(check)))
    }
}

impl Plan for Check {
    fn next_unit(&mut self) -> Option<Unit> {
        Task::next_unit(self).map(Unit::Check)
    }

    fn merge(&mut self, outcome: Outcome) {
        if let Outcome::Check(outcome) = outcome {
            Task::merge(self, outcome);
        }
    }

    fn is_finished(&self) -> bool {
        Task::is_finished(self)
    }

    fn take_events(&mut self, last: bool) -> Vec<JobEvent> {
        self.take_reports(last).into_iter().map(Box::new).map(JobEvent::Report).collect()
    }

    fn progress(&self) -> Progress {
        Self::progress(self)
    }

    fn has_news(&self) -> bool {
        !self.has_told_d && self.active.iter().any(|analysis| analysis.d().is_some())
    }

    fn checkpoint(&self) -> Option<Vec<u8>> {
        Some(
            self.saved
                .write(&self.entries, self.active.iter().map(|analysis| (analysis.index(), analysis.checkpoint()))),
        )
    }

    fn resume(&mut self, checkpoint: &[u8]) -> Result<()> {
        self.saved.resume(&self.entries, checkpoint)
    }

    fn join(&mut self, checkpoints: &[&[u8]]) -> Result<()> {
        self.saved.join(&self.entries, checkpoints)
    }
}
