//! All the work on one code: the invariants that the options ask for, and those that its claims need.

use super::invariant::{Invariant, InvariantOutcome, InvariantUnit, STARTS, Wanted};
use super::report::{CheckOptions, Report};
use super::tables::tables_for;
use crate::algebra::Product;
use crate::claim::{CodeClaim, Facts, Needs, QuantumCode, judge, product_of};
use crate::code::Code;
use crate::read::Entry;
use crate::weight::Part;

/// The other invariants wait for d, but only for so much work, as d may be out of reach.
const HEAD_START_OF_D: f64 = 2e9;

/// The place of an invariant in [`STARTS`].
pub(super) type Slot = usize;

/// The saved work on each invariant of a code.
pub(super) type SavedWork = [Option<Vec<u8>>; STARTS.len()];

pub(super) struct Analysis {
    code: Code,
    claims: Vec<CodeClaim>,
    options: CheckOptions,
    /// The report before any invariant is entered.
    blank: Report,
    invariants: [Option<Box<dyn Invariant>>; STARTS.len()],
    /// For the invariants that are not started.
    saved: SavedWork,
    part: Option<Part>,
    /// The cost of the units handed out.
    issued: f64,
    /// The invariant that gave the last unit.
    turn: Slot,
}

impl Analysis {
    /// An analysis with no work set up. Its report has what linear algebra gives.
    pub(super) fn new(index: usize, entry: &Entry, options: CheckOptions) -> Self {
        Self {
            blank: Report::new(index, &entry.code, product_of(&entry.claims, options.product)),
            claims: entry.claims.clone(),
            code: entry.code.clone(),
            options,
            invariants: Default::default(),
            saved: SavedWork::default(),
            part: None,
            issued: 0.0,
            turn: 0,
        }
    }

    /// Sets up the work, from where it was saved; with a `part`, only that part of the proof of d.
    pub(super) fn start(&mut self, saved: SavedWork, part: Option<Part>) {
        (self.saved, self.part) = (saved, part);
        self.start_wanted(Needs::default());
        self.start_for_claims();
    }

    /// Claims get their work only once the first invariant is done, which often decides them.
    fn start_for_claims(&mut self) {
        if !self.claims.is_empty() && self.is_done(0) && !self.options.skip_distance && self.part.is_none() {
            self.start_wanted(Needs::of(&self.claims, &self.facts()));
        }
    }

    fn start_wanted(&mut self, needs: Needs) {
        let wanted = Wanted { code: &self.code, options: &self.options, needs, d: self.d(), part: self.part };
        for (slot, invariant) in self.invariants.iter_mut().enumerate().filter(|slot| slot.1.is_none()) {
            *invariant = STARTS[slot](&wanted);
            if let Some(invariant) = invariant
                && let Some(saved) = self.saved[slot].take()
            {
                invariant.resume(&saved);
            }
        }
    }

    /// The work done so far, with what was saved for invariants that are not wanted now.
    pub(super) fn checkpoint(&self) -> SavedWork {
        std::array::from_fn(|slot| {
            self.invariants[slot].as_ref().map(|invariant| invariant.checkpoint()).or_else(|| self.saved[slot].clone())
        })
    }

    fn is_done(&self, slot: Slot) -> bool {
        self.invariants[slot].as_ref().is_some_and(|invariant| invariant.is_finished())
    }

    fn facts(&self) -> Facts<'_> {
        let mut facts = Facts::new(&self.code);
        // The Euclidean product is the default, so it tells nothing of what the user means.
        facts.product = Some(self.options.product).filter(|&product| product == Product::Hermitian);
        facts.tables = Some(tables_for);
        facts.kind = Some((self.blank.product, &self.blank.kind));
        self.invariants.iter().flatten().for_each(|invariant| invariant.tell(&mut facts));
        facts
    }

    /// The minimum weight, if it is proven.
    pub(super) fn d(&self) -> Option<usize> {
        self.facts().d.and_then(|d| (d.lower == d.witness.weight()).then_some(d.lower))
    }

    pub(super) fn index(&self) -> usize {
        self.blank.index
    }

    pub(super) fn report(&self) -> Report {
        let mut report = self.blank.clone();
        self.invariants.iter().flatten().for_each(|invariant| invariant.write(&mut report));
        let facts = self.facts();
        report.set_verdicts(judge(&self.claims, &facts));
        report.quantum = QuantumCode::of(&facts, report.product).into_iter().flatten().collect();
        report.finished = self.is_finished();
        report
    }

    /// Lets an invariant act, and starts what its end makes wanted.
    fn with<T>(&mut self, slot: Slot, act: impl FnOnce(&mut dyn Invariant) -> Option<T>) -> Option<T> {
        let invariant = self.invariants.get_mut(slot)?.as_mut().filter(|invariant| !invariant.is_finished())?;
        let result = act(invariant.as_mut());
        if invariant.is_finished() {
            self.start_for_claims();
        }
        result
    }

    pub(super) fn next_unit(&mut self) -> Option<(Slot, InvariantUnit)> {
        let first = if self.issued < HEAD_START_OF_D { 0 } else { self.turn + 1 };
        for slot in (first..first + STARTS.len()).map(|slot| slot % STARTS.len()) {
            if let Some(unit) = self.with(slot, |invariant| invariant.next_unit()) {
                (self.turn, self.issued) = (slot, self.issued + unit.cost().unwrap_or(0.0));
                return Some((slot, unit));
            }
            if slot == 0 && self.issued < HEAD_START_OF_D && !self.is_done(0) {
                break;
            }
        }
        None
    }

    pub(super) fn merge(&mut self, slot: Slot, outcome: InvariantOutcome) {
        if let InvariantOutcome::Group(Ok(group)) = &outcome {
            self.invariants.iter_mut().flatten().for_each(|invariant| invariant.learn_group(group));
        }
        self.with(slot, |invariant| {
            invariant.merge(outcome);
            Some(())
        });
    }

    pub(super) fn is_finished(&self) -> bool {
        self.is_done(0) && self.invariants.iter().flatten().all(|invariant| invariant.is_finished())
    }
}
