//! The classification as a job.

use rustc_hash::FxHashMap;

use super::{Classify, Labelled};
use crate::code::Code;
use crate::error::{Error, Result};
use crate::job::{Job, JobEvent, Outcome, Plan, Unit};
use crate::work::{Progress, Task};

impl Job {
    /// Sorts codes into classes under monomial equivalence.
    pub fn classify(codes: Vec<Code>) -> Self {
        Self(Box::new(Classify::new(codes)))
    }
}

impl Plan for Classify {
    fn next_unit(&mut self) -> Option<Unit> {
        Task::next_unit(self).map(Unit::Classify)
    }

    fn merge(&mut self, outcome: Outcome) {
        if let Outcome::Classify(outcome) = outcome {
            Task::merge(self, outcome);
        }
    }

    fn is_finished(&self) -> bool {
        Task::is_finished(self)
    }

    fn take_events(&mut self, last: bool) -> Vec<JobEvent> {
        self.take_classified(last).into_iter().map(JobEvent::Classified).collect()
    }

    fn progress(&self) -> Progress {
        Self::progress(self)
    }

    fn checkpoint(&self) -> Option<Vec<u8>> {
        postcard::to_allocvec(&(self.digest(), &self.done)).ok()
    }

    /// The classes found before are told again, from the first code on.
    fn resume(&mut self, checkpoint: &[u8]) -> Result<()> {
        let saved = postcard::from_bytes::<([u8; 32], FxHashMap<usize, Option<Labelled>>)>(checkpoint).ok();
        let (_, done) = saved
            .filter(|(digest, done)| *digest == self.digest() && done.keys().all(|&index| index < self.codes.len()))
            .ok_or_else(|| Error::Checkpoint("it is not of the classification of these codes".into()))?;
        self.done.extend(done);
        self.settle_in_order();
        Ok(())
    }
}
