//! The minimum weight and the weight distribution. They go together, since the distribution gives d too, and for a code
//! of high rate far sooner.

use num_bigint::BigUint;

use super::interface::{Invariant, decimal};
use super::reordering::Reordering;
use super::unit::{InvariantOutcome, InvariantUnit};
use crate::algebra::permutation::is_permutation;
use crate::claim::{Facts, WeightBounds};
use crate::code::Code;
use crate::equivalence::Group;
use crate::error::{Error, Result};
use crate::job::report::{CheckOptions, Report, Weights};
use crate::weight::{Checkpoint, Distribution, Interval, MinimumWeight, Part, shadow_weights};
use crate::work::{Progress, Task, UNIT_COST, to_bytes};

/// A distribution up to this cost starts by itself.
const CHEAP: f64 = 1.5e9;
/// Finding out whether it is cheap waits for d, but only for so much work.
const HEAD_START_OF_D: f64 = 20.0 * UNIT_COST;
/// The time that the proof of d gets, beside a count that is likely to give d sooner.
const SHARE_OF_SLOWER_PROOF: f64 = 1.0 / 16.0;

/// The saved work on the minimum weight and on the distribution, and the order of the columns in the first.
pub(super) type Saved = (Option<Checkpoint>, Option<Checkpoint>, Option<Vec<usize>>);

/// The saved work of a whole proof, from that of its parts.
pub(crate) fn join(code: &Code, parts: &[&[u8]]) -> Result<Vec<u8>> {
    let mut task = MinimumWeight::new(code);
    if let Some(task) = &mut task {
        let results = parts.iter().map(|part| postcard::from_bytes::<Saved>(part).ok()?.0).collect::<Option<Vec<_>>>();
        task.join(&results.ok_or_else(|| Error::Checkpoint("it holds no work on the minimum weight".into()))?)?;
    }
    Ok(to_bytes::<Saved>(&(task.as_ref().map(MinimumWeight::checkpoint), None, None)))
}

pub(super) fn bounds(interval: &Interval) -> WeightBounds<'_> {
    WeightBounds { lower: interval.lower(), witness: interval.witness() }
}

/// A₀ … Aₙ, or nothing until they are counted.
#[derive(Default)]
pub(super) struct Counts {
    numbers: Vec<BigUint>,
    pub decimal: Vec<String>,
    shadow: Option<Vec<String>>,
}

impl Counts {
    pub(super) fn new(code: &Code, numbers: Vec<BigUint>, weights: Weights) -> Self {
        let shadow = (weights != Weights::Never).then(|| shadow_weights(code, &numbers)).flatten();
        Self { decimal: decimal(&numbers), shadow: shadow.as_deref().map(decimal), numbers }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.numbers.is_empty()
    }

    pub(super) fn write(&self, report: &mut Report) {
        report.weights = (!self.is_empty()).then(|| self.decimal.clone());
        report.shadow_weights.clone_from(&self.shadow);
    }
}

pub(super) struct Distance {
    code: Code,
    weights: Weights,
    task: Option<MinimumWeight>,
    /// The proof may stop once its lower bound is this.
    pub enough: usize,
    units_out: usize,
    reordering: Reordering,
    /// The task's interval in the user's order of the columns, where the task has another.
    own_interval: Option<Interval>,
    distribution: Option<Distribution>,
    /// The distribution is asked for, and not too costly.
    wants_weights: bool,
    counts: Counts,
    /// This is a part of a proof, which the distribution must not overtake: the other parts count on its share.
    is_part: bool,
}

impl Distance {
    pub(super) fn new(code: Code, options: &CheckOptions, part: Option<Part>) -> Self {
        let distribution = match options.weights {
            Weights::Never => None,
            Weights::IfCheap => Some(Distribution::planned_later(&code)),
            Weights::Always => Some(Distribution::new(&code)),
        };
        let wants_weights = options.weights == Weights::Always;
        let mut task = if options.skip_distance { None } else { MinimumWeight::new(&code) };
        if let Some((task, part)) = task.as_mut().zip(part) {
            task.restrict_to(part);
        }
        let (weights, is_part) = (options.weights, part.is_some());
        let reordering = Reordering::new(&code, is_part);
        let mut this = Self {
            code,
            weights,
            task,
            enough: usize::MAX,
            units_out: 0,
            reordering,
            own_interval: None,
            distribution,
            wants_weights,
            counts: Counts::default(),
            is_part,
        };
        this.review_distribution();
        this
    }

    /// Tells the distribution d, which gives that of an MDS code at once, and takes it up if it has become cheap.
    fn review_distribution(&mut self) {
        let d = self.interval().and_then(Interval::exact);
        let Some(distribution) = self.distribution.as_mut().filter(|_| self.counts.is_empty()) else { return };
        d.into_iter().for_each(|d| distribution.learn(d));
        self.wants_weights |=
            self.weights == Weights::IfCheap && (distribution.is_finished() || distribution.cost() <= CHEAP);
        self.take_distribution();
    }

    /// Whether it is still to be found out if the distribution is cheap.
    fn is_undecided(&self) -> bool {
        self.weights == Weights::IfCheap && self.distribution.as_ref().is_some_and(Distribution::awaits_quick_plan)
    }

    /// Whether work on d is left.
    pub(super) fn is_proving(&self) -> bool {
        self.task.as_ref().is_some_and(|task| !task.is_finished() && task.interval().lower() < self.enough)
    }

    /// Of the proof, or of a count that has taken over from it.
    pub(super) fn distance_progress(&self) -> Progress {
        let proof = self.task.as_ref().map(MinimumWeight::progress).unwrap_or_default();
        let counting = self.weights_progress().filter(|counting| counting.done > 0.0 && self.counts.is_empty());
        match counting.filter(|counting| counting.left < proof.left) {
            Some(counting) if self.is_proving() => counting,
            _ => proof,
        }
    }

    pub(super) fn weights_progress(&self) -> Option<Progress> {
        self.distribution.as_ref().map(Distribution::progress)
    }

    /// A₀ … Aₙ, once they are counted.
    pub(super) fn counts(&self) -> Option<&[BigUint]> {
        Some(&self.counts.numbers[..]).filter(|counts| !counts.is_empty())
    }

    /// Whether the weights will not be counted.
    pub(super) fn defers_weights(&self) -> bool {
        !self.wants_weights && !self.is_undecided()
    }

    /// To be called whenever the task may have learnt something.
    fn follow_task(&mut self) {
        let reordered = self.task.as_ref().zip(self.reordering.order());
        self.own_interval = reordered.map(|(task, order)| task.interval().spread(order));
    }

    /// Moves the proof to an order of the columns that has been found, or looks for one if that is due.
    fn next_order_unit(&mut self) -> Option<InvariantUnit> {
        let is_proving = self.is_proving();
        let task = self.task.as_mut().filter(|_| is_proving)?;
        let unit = self.reordering.next_unit(&self.code, task, self.distribution.as_ref().map(Distribution::progress));
        if self.units_out == 0 {
            self.reordering.apply(task);
        }
        self.follow_task();
        unit
    }

    fn next_distance_unit(&mut self) -> Option<InvariantUnit> {
        let is_due = self.is_proving() && !matches!(self.reordering, Reordering::Found(_));
        let unit = self.task.as_mut().filter(|_| is_due)?.next_unit();
        self.units_out += usize::from(unit.is_some());
        self.follow_task();
        unit.map(InvariantUnit::Distance)
    }

    /// Whether to work on the distribution first. The proof of d always keeps a share of the time, since its estimate
    /// falls with each lighter word that it finds; and an equal share until its witness has settled.
    fn weights_come_first(&mut self) -> bool {
        let (is_undecided, is_proving) = (self.is_undecided(), self.is_proving());
        let Some(task) = self.task.as_mut().filter(|_| is_proving) else {
            return self.wants_weights || is_undecided;
        };
        if self.is_part || task.merged_cost() < UNIT_COST {
            return false;
        }
        if is_undecided && task.merged_cost() >= HEAD_START_OF_D {
            return true;
        }
        let Some(for_distance) = task.cost_left() else { return false };
        let distribution = self.distribution.get_or_insert_with(|| Distribution::new(&self.code));
        let counting = distribution.progress();
        let for_weights = counting.left.unwrap_or(f64::INFINITY);
        let share = if self.wants_weights || task.has_settled() { SHARE_OF_SLOWER_PROOF } else { 1.0 };
        for_weights * if self.wants_weights { 1.0 } else { 4.0 } < for_distance
            && (self.wants_weights || for_weights < 1e12)
            && task.merged_cost() >= share * counting.done
            && !task.may_undercut(for_weights)
    }

    fn next_weights_unit(&mut self) -> Option<InvariantUnit> {
        let unit = self.distribution.as_mut().filter(|task| !task.is_finished())?.next_unit();
        self.take_distribution();
        unit.map(InvariantUnit::Weights)
    }

    /// To be called just when the distribution may have finished.
    fn take_distribution(&mut self) {
        let finished = self.distribution.as_ref().filter(|task| task.is_finished() && self.counts.is_empty());
        let Some(counts) = finished.map(Distribution::counts) else { return };
        if let Some((task, before_d)) =
            self.task.as_mut().zip(counts.iter().skip(1).position(|count| *count != BigUint::ZERO))
        {
            let lightest = self.distribution.as_ref().and_then(Distribution::lightest);
            task.learn(before_d + 1, lightest);
        }
        self.follow_task();
        self.counts = Counts::new(&self.code, counts, self.weights);
    }
}

impl Invariant for Distance {
    fn next_unit(&mut self) -> Option<InvariantUnit> {
        let first = self.next_order_unit().or_else(|| self.weights_come_first().then(|| self.next_weights_unit())?);
        let unit = first.or_else(|| self.next_distance_unit());
        if unit.is_some() || self.is_proving() {
            return unit;
        }
        self.review_distribution();
        (self.wants_weights || self.is_undecided()).then(|| self.next_weights_unit()).flatten()
    }

    fn merge(&mut self, outcome: InvariantOutcome) {
        match (outcome, &mut self.task, &mut self.distribution) {
            (InvariantOutcome::Distance(finding), Some(task), _) => {
                self.units_out -= 1;
                task.merge(finding);
                self.follow_task();
            }
            (InvariantOutcome::Order(order), ..) => self.reordering.merge(order),
            (InvariantOutcome::Weights(counts), _, Some(distribution)) => distribution.merge(counts),
            _ => {}
        }
        self.review_distribution();
    }

    fn learn_group(&mut self, group: &Group) {
        self.reordering.learn(group);
    }

    /// None for the zero code, and if d is not asked for.
    fn interval(&self) -> Option<&Interval> {
        self.own_interval.as_ref().or(self.task.as_ref().map(MinimumWeight::interval))
    }

    fn is_finished(&self) -> bool {
        !(self.is_proving() || self.is_undecided() || (self.wants_weights && self.counts.is_empty()))
    }

    fn write(&self, report: &mut Report) {
        if let Some(interval) = self.interval() {
            report.set_distance(interval);
            report.distance_progress = self.distance_progress();
        }
        if self.weights != Weights::Never {
            self.counts.write(report);
            (report.weights_progress, report.weights_are_deferred) = (self.weights_progress(), self.defers_weights());
        }
    }

    fn tell<'a>(&'a self, facts: &mut Facts<'a>) {
        (facts.d, facts.counts) = (self.interval().map(bounds), &self.counts.decimal);
    }

    fn checkpoint(&self) -> Vec<u8> {
        to_bytes::<Saved>(&(
            self.task.as_ref().map(MinimumWeight::checkpoint),
            self.distribution.as_ref().map(Distribution::checkpoint),
            self.reordering.order().map(<[usize]>::to_vec),
        ))
    }

    fn resume(&mut self, saved: &[u8]) {
        let Ok((distance, weights, order)) = postcard::from_bytes::<Saved>(saved) else { return };
        if let Some((task, saved)) = self.task.as_mut().zip(distance) {
            let order = order.filter(|order| is_permutation(order, self.code.n()) && !self.is_part);
            if let Some(order) = order {
                self.reordering = Reordering::Found(order);
                self.reordering.apply(task);
            }
            let _ = task.resume(&saved);
            self.follow_task();
        }
        if let Some(saved) = weights {
            let _ = self.distribution.get_or_insert_with(|| Distribution::new(&self.code)).resume(&saved);
        }
        self.review_distribution();
    }
}
