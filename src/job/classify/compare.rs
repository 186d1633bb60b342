//! Tests two codes for equivalence: as equal codes, then by cheap invariants, and only then by canonical forms.

use super::{Classify, ClassifyOutcome, ClassifyUnit, Comparison};
use crate::code::Code;
use crate::equivalence::Monomial;
use crate::job::{Job, JobEvent, Outcome, Plan, Unit};
use crate::work::{Progress, Task};

impl Comparison {
    fn by_map(map: Monomial) -> Self {
        Self { equivalent: Some(true), map: Some(map), reason: None }
    }

    fn by_difference(reason: String) -> Self {
        Self { equivalent: Some(false), map: None, reason: Some(reason) }
    }
}

enum Stage {
    Start,
    Invariants,
    Forms,
    Done(Comparison),
}

struct Compare {
    stage: Stage,
    forms: Classify,
    is_told: bool,
}

impl Compare {
    fn by_forms(&mut self) -> Comparison {
        let classes: Vec<_> = self.forms.take_classified(false).into_iter().filter_map(|code| code.class).collect();
        let [_, second] = &classes[..] else { return Comparison::default() };
        second
            .map
            .clone()
            .map_or_else(|| Comparison::by_difference("the canonical forms differ".into()), Comparison::by_map)
    }
}

impl Job {
    /// Tests two codes for monomial equivalence. It tells one [`JobEvent::Compared`].
    pub fn compare(first: Code, second: Code) -> Self {
        let identity = (first == second).then(|| Monomial::identity(first.n()));
        let stage = identity.map_or(Stage::Start, |map| Stage::Done(Comparison::by_map(map)));
        Self(Box::new(Compare {
            stage,
            forms: Classify { is_stored: false, ..Classify::new(vec![first, second]) },
            is_told: false,
        }))
    }
}

impl Plan for Compare {
    fn next_unit(&mut self) -> Option<Unit> {
        match self.stage {
            Stage::Start => {
                self.stage = Stage::Invariants;
                Some(Unit::Classify(ClassifyUnit::Difference([0, 1].map(|index| self.forms.codes[index].clone()))))
            }
            Stage::Forms => Task::next_unit(&mut self.forms).map(Unit::Classify),
            Stage::Invariants | Stage::Done(_) => None,
        }
    }

    fn merge(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Classify(ClassifyOutcome::Difference(reason)) => {
                self.stage = reason.map_or(Stage::Forms, |reason| Stage::Done(Comparison::by_difference(reason)));
            }
            Outcome::Classify(forms) => {
                Task::merge(&mut self.forms, forms);
                if Task::is_finished(&self.forms) {
                    self.stage = Stage::Done(self.by_forms());
                }
            }
            _ => {}
        }
    }

    fn is_finished(&self) -> bool {
        matches!(self.stage, Stage::Done(_))
    }

    fn take_events(&mut self, last: bool) -> Vec<JobEvent> {
        let verdict = match &self.stage {
            Stage::Done(comparison) => Some(comparison.clone()),
            _ => last.then(Comparison::default),
        };
        verdict.filter(|_| !std::mem::replace(&mut self.is_told, true)).map(JobEvent::Compared).into_iter().collect()
    }

    fn progress(&self) -> Progress {
        if self.is_finished() { Progress::of(2, 2) } else { self.forms.progress() }
    }
}
