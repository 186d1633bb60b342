//! The enumeration of codes, as a job.

use super::{Job, JobEvent, Outcome, Unit};
use crate::algebra::Field;
use crate::atlas::Placement;
use crate::enumerate::{EnumerateOptions, Enumeration};
use crate::error::{Error, Result};
use crate::work::to_bytes;
use crate::work::{Progress, Task};

/// Tells this job's saved work from that of the others.
const TAG: &[u8] = b"enumerate\n";

fn linear_upper_bound(field: Field, n: usize, k: usize) -> Option<(usize, String)> {
    let Placement { linear_upper, tables_date, .. } = Placement::new(field.order(), (n, k), 0, None)?;
    Some((linear_upper, format!("the tables of Brouwer and Grassl ({tables_date})")))
}

impl Job {
    /// Finds a code of every class with these parameters, under monomial equivalence. Fails on parameters that name no
    /// codes, and on a run that would take more than about a year.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use hullcalc::{EnumerateOptions, Job, JobEvent};
    ///
    /// let mut options = EnumerateOptions::new(2, 24, 12);
    /// options.min_weight = 8;
    /// let mut orders = Vec::new();
    /// Job::enumerate(&options)?.run(2, |update| {
    ///     for event in update.events {
    ///         if let JobEvent::Enumerated(class) = event {
    ///             orders.push(class.group_order);
    ///         }
    ///     }
    ///     ControlFlow::Continue(())
    /// });
    /// assert_eq!(orders, ["244823040"]);
    /// # Ok::<(), hullcalc::Error>(())
    /// ```
    pub fn enumerate(options: &EnumerateOptions) -> Result<Self> {
        Ok(Self(Box::new(Enumeration::new(options, linear_upper_bound)?)))
    }
}

fn read<T: serde::de::DeserializeOwned>(checkpoint: &[u8]) -> Result<T> {
    let saved = checkpoint.strip_prefix(TAG).and_then(|bytes| postcard::from_bytes(bytes).ok());
    saved.ok_or_else(|| Error::Checkpoint("it is not from an enumeration".into()))
}

impl super::Plan for Enumeration {
    fn next_unit(&mut self) -> Option<Unit> {
        Task::next_unit(self).map(Unit::Enumerate)
    }

    fn merge(&mut self, outcome: Outcome) {
        if let Outcome::Enumerate(outcome) = outcome {
            Task::merge(self, outcome);
        }
    }

    fn is_finished(&self) -> bool {
        Task::is_finished(self)
    }

    fn take_events(&mut self, _: bool) -> Vec<JobEvent> {
        let status = JobEvent::Enumeration(Box::new(self.status()));
        self.take_classes().into_iter().map(JobEvent::Enumerated).chain([status]).collect()
    }

    fn progress(&self) -> Progress {
        Self::progress(self)
    }

    fn checkpoint(&self) -> Option<Vec<u8>> {
        Some([TAG, &to_bytes(&self.saved())].concat())
    }

    fn resume(&mut self, checkpoint: &[u8]) -> Result<()> {
        Self::resume(self, read(checkpoint)?)
    }

    fn join(&mut self, checkpoints: &[&[u8]]) -> Result<()> {
        Self::join(self, checkpoints.iter().map(|checkpoint| read(checkpoint)).collect::<Result<_>>()?)
    }
}
