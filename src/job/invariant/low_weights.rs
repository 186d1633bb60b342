//! The numbers of the light words.

use super::interface::{Invariant, Wanted, decimal};
use super::unit::{InvariantOutcome, InvariantUnit};
use crate::claim::Facts;
use crate::job::report::Report;
use crate::weight::{Distribution, separate_summands, sum_weights};
use crate::work::{Task, to_bytes};

/// A claim alone starts no count of more than some minutes, so that it cannot keep a check from ending.
const MOST_FOR_A_CLAIM: f64 = 3e11;

pub(super) fn start(wanted: &Wanted) -> Option<Box<dyn Invariant>> {
    Some(LowWeights::start(wanted, wanted.options.weights_up_to?, true))
}

pub(super) fn start_for_claims(wanted: &Wanted) -> Option<Box<dyn Invariant>> {
    let most = wanted.needs.counts_up_to.filter(|&most| Some(most) > wanted.options.weights_up_to)?;
    Some(LowWeights::start(wanted, most, false))
}

struct LowWeights {
    /// One for the code, or one for each summand of a direct sum.
    tasks: Vec<Distribution>,
    most: usize,
    /// The user asked for them, rather than a claim.
    is_asked_for: bool,
    counts: Vec<String>,
}

impl LowWeights {
    fn start(&Wanted { code, d, .. }: &Wanted, most: usize, is_asked_for: bool) -> Box<dyn Invariant> {
        let tasks = match separate_summands(code).filter(|_| d.is_none_or(|d| d <= most)) {
            Some(summands) => summands.iter().map(|summand| Distribution::up_to(&summand.code, most)).collect(),
            None => {
                let mut task = Distribution::up_to(code, most);
                d.into_iter().for_each(|d| task.learn(d));
                vec![task]
            }
        };
        let mut this = Self { tasks, most: most.min(code.n()), is_asked_for, counts: Vec::new() };
        this.take_counts();
        Box::new(this)
    }

    fn take_counts(&mut self) {
        if self.tasks.iter().all(Task::is_finished) {
            self.counts = decimal(&sum_weights(self.tasks.iter().map(Distribution::counts), self.most));
        }
    }

    /// The cost of a large code is known only after the first unit.
    fn is_too_costly(&self) -> bool {
        !self.is_asked_for && self.tasks.iter().any(|task| task.progress().done > 0.0 && task.cost() > MOST_FOR_A_CLAIM)
    }
}

impl Invariant for LowWeights {
    fn next_unit(&mut self) -> Option<InvariantUnit> {
        let unit = self.tasks.iter_mut().enumerate().find_map(|(index, task)| Some((index, task.next_unit()?)));
        self.take_counts();
        unit.map(|(index, unit)| InvariantUnit::Summand(index, Box::new(InvariantUnit::Weights(unit))))
    }

    fn merge(&mut self, outcome: InvariantOutcome) {
        if let InvariantOutcome::Summand(index, outcome) = outcome
            && let InvariantOutcome::Weights(counts) = *outcome
        {
            self.tasks[index].merge(counts);
            self.take_counts();
        }
    }

    fn is_finished(&self) -> bool {
        !self.counts.is_empty() || self.is_too_costly()
    }

    fn write(&self, report: &mut Report) {
        if self.is_asked_for {
            report.low_weights = (!self.counts.is_empty()).then(|| self.counts.clone());
            report.low_weights_progress = self.tasks.iter().map(Distribution::progress).reduce(std::ops::Add::add);
        } else if self.counts.is_empty() && self.is_too_costly() {
            let most = self.most;
            report
                .refusals
                .push(format!("counting the words up to weight {most} would take long, so it is done only on request"));
        }
    }

    fn tell<'a>(&'a self, facts: &mut Facts<'a>) {
        if self.counts.len() > facts.counts.len() {
            facts.counts = &self.counts;
        }
    }

    /// The work of each task in turn.
    fn checkpoint(&self) -> Vec<u8> {
        self.tasks.iter().flat_map(|task| to_bytes(&task.checkpoint())).collect()
    }

    fn resume(&mut self, mut saved: &[u8]) {
        for task in &mut self.tasks {
            let Ok((own, rest)) = postcard::take_from_bytes(saved) else { break };
            (_, saved) = (task.resume(&own), rest);
        }
        self.take_counts();
    }
}
