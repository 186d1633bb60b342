//! Recomputes the paper's results, and puts each beside its printed value.

mod classes;
mod codes;
mod novelty;
mod result;
mod table;

use super::{Outcome, Unit};
use crate::error::Result;
use crate::paper;
use crate::search::Search;
use crate::work::{Progress, Task};
use classes::Classes;
use codes::Codes;
use novelty::Novelty;
pub use result::{KnownCode, PaperResult, Section, Value};
use table::Table;

/// The share of the work that the table takes; Harada's family takes the rest.
const TABLE_SHARE: f64 = 0.15;

/// The parts are worked on in this order, the quick ones first.
struct Reproduce {
    codes: Codes,
    table: Table,
    novelty: Novelty,
    classes: Classes,
    claims: Vec<PaperResult>,
}

impl Task for Reproduce {
    type Unit = Unit;

    fn next_unit(&mut self) -> Option<Unit> {
        let unit = self.codes.check.next_unit().map(Unit::Check);
        self.codes.collect(&mut self.claims);
        unit.or_else(|| self.classes.classify.next_unit().map(Unit::Classify))
            .or_else(|| self.search().next_unit().map(Unit::Search))
    }

    fn merge(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Check(outcome) => self.codes.check.merge(outcome),
            Outcome::Search(outcome) => self.search().merge(outcome),
            Outcome::Classify(outcome) => self.classes.merge(outcome),
            _ => unreachable!("no other kind of unit was handed out"),
        }
        self.codes.collect(&mut self.claims);
        self.table.collect(&mut self.classes, &mut self.claims);
        self.novelty.collect(&self.table, &mut self.classes, &mut self.claims);
    }

    fn is_finished(&self) -> bool {
        self.codes.check.is_finished() && self.novelty.is_finished
    }
}

impl Reproduce {
    /// The search that is under way. The second begins once every unit of the first has come back.
    fn search(&mut self) -> &mut Search {
        if self.table.search.is_finished() { &mut self.novelty.family.search } else { &mut self.table.search }
    }
}

impl super::Job {
    /// Recomputes the paper's results. The quick ones come first.
    pub fn reproduce() -> Result<Self> {
        let starts = paper::starting_codes();
        let codes: Vec<_> = starts.iter().map(|start| start.code.clone()).collect();
        Ok(Self(Box::new(Reproduce {
            codes: Codes::new()?,
            table: Table::new(starts)?,
            novelty: Novelty::new(codes.clone())?,
            classes: Classes::new(codes),
            claims: Vec::new(),
        })))
    }
}

impl super::Plan for Reproduce {
    fn next_unit(&mut self) -> Option<Unit> {
        Task::next_unit(self)
    }

    fn merge(&mut self, outcome: Outcome) {
        Task::merge(self, outcome);
    }

    fn is_finished(&self) -> bool {
        Task::is_finished(self)
    }

    fn take_events(&mut self, _: bool) -> Vec<super::JobEvent> {
        self.claims.drain(..).map(super::JobEvent::Claim).collect()
    }

    fn progress(&self) -> Progress {
        let share = |Progress { done, left, .. }| done / (done + left.unwrap_or(0.0));
        let family = share(self.novelty.family.search.progress());
        let done = TABLE_SHARE * share(self.table.progress()) + (1.0 - TABLE_SHARE) * family;
        Progress::new(done, 1.0 - done)
    }
}
