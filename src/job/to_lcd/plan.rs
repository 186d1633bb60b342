//! The search for an LCD code by shortening and puncturing, as a job.

use super::{ToLcd, ToLcdOptions};
use crate::code::Code;
use crate::error::Result;
use crate::job::{Job, JobEvent, Outcome, Plan, Unit};
use crate::work::{Progress, Task};

impl Job {
    /// Looks for coordinates to shorten and puncture that turn `code` into an LCD code of the given size, with as high
    /// a minimum weight as it can find. Each [`JobEvent::LcdCode`] is better than the one before.
    ///
    /// The search is not exhaustive: a better code may exist, or one where it finds none. It fails at once if the size
    /// or the hull rules out every choice.
    pub fn to_lcd(code: Code, options: ToLcdOptions) -> Result<Self> {
        Ok(Self(Box::new(ToLcd::new(code, options)?)))
    }
}

impl Plan for ToLcd {
    fn next_unit(&mut self) -> Option<Unit> {
        Task::next_unit(self).map(Unit::ToLcd)
    }

    fn merge(&mut self, outcome: Outcome) {
        if let Outcome::ToLcd(outcome) = outcome {
            Task::merge(self, outcome);
        }
    }

    fn is_finished(&self) -> bool {
        Task::is_finished(self)
    }

    fn take_events(&mut self, _: bool) -> Vec<JobEvent> {
        self.found.drain(..).map(JobEvent::LcdCode).collect()
    }

    fn progress(&self) -> Progress {
        Progress::new(self.settled as f64, (self.rounds - self.settled) as f64)
    }
}
