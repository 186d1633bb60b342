//! The minimum weight and the weight distribution. They go together, since the distribution gives d too, and for a code
//! of high rate far sooner.

use num_bigint::BigUint;

use super::reordering::Reordering;
use super::{Invariant, InvariantOutcome, InvariantUnit, Wanted, decimal};
use crate::algebra::permutation::is_permutation;
use crate::claim::{Facts, WeightBounds};
use crate::code::Code;
use crate::equivalence::Group;
use crate::error::{Error, Result};
use crate::job::checkpoint::to_bytes;
use crate::job::{CheckOptions, Report, Weights};
use crate::weight::{Checkpoint, Distribution, Interval, MinimumWeight, Part, shadow_weights};
use crate::work::{Task, UNIT_COST};

/// A distribution up to this cost starts by itself.
const CHEAP: f64 = 1.5e9;
/// Finding out whether it is cheap waits for d, but only for so much work.
const HEAD_START_OF_D: f64 = 20.0 * UNIT_COST;

pub(super) fn start(wanted: &Wanted) -> Option<Box<dyn Invariant>> {
    Some(Box::new(Distance::new(wanted.code.clone(), wanted.options, wanted.part)))
}

/// The saved work on the minimum weight and on the distribution, and the order of the columns in the first.
type Saved = (Option<Checkpoint>, Option<Checkpoint>, Option<Vec<usize>>);

/// The saved work of a whole proof, from that of its parts.
pub(in crate::job) fn join(code: &Code, parts: &[&[u8]]) -> Result<Vec<u8>> {
    let mut task = MinimumWeight::new(code);
    if let Some(task) = &mut task {
        let results = parts.iter().map(|part| postcard::from_bytes::<Saved>(part).ok()?.0).collect::<Option<Vec<_>>>();
        task.join(&results.ok_or_else(|| Error::Checkpoint("it holds no work on the minimum weight".into()))?)?;
    }
    Ok(to_bytes::<Saved>(&(task.as_ref().map(MinimumWeight::checkpoint), None, None)))
}

pub(super) struct Distance {
    code: Code,
    weights: Weights,
    task: Option<MinimumWeight>,
    units_out: usize,
    reordering: Reordering,
    /// The task's interval in the user's order of the columns, where the task has another.
    own_interval: Option<Interval>,
    distribution: Option<Distribution>,
    /// The distribution is asked for, and not too costly.
    wants_weights: bool,
    /// A₀ … Aₙ in decimal, once they are counted.
    counts: Vec<String>,
    shadow: Option<Vec<String>>,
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
            units_out: 0,
            reordering,
            own_interval: None,
            distribution,
            wants_weights,
            counts: Vec::new(),
            shadow: None,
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

    /// None for the zero code, and if d is not asked for.
    pub(super) fn interval(&self) -> Option<&Interval> {
        self.own_interval.as_ref().or(self.task.as_ref().map(MinimumWeight::interval))
    }

    /// To be called whenever the task may have learnt something.
    fn follow_task(&mut self) {
        let reordered = self.task.as_ref().zip(self.reordering.order());
        self.own_interval = reordered.map(|(task, order)| task.interval().spread(order));
    }

    /// Moves the proof to an order of the columns that has been found, or looks for one if that is due.
    fn next_order_unit(&mut self) -> Option<InvariantUnit> {
        let task = self.task.as_mut().filter(|task| !task.is_finished())?;
        let unit = self.reordering.next_unit(&self.code, task, self.distribution.as_ref().map(Distribution::progress));
        if self.units_out == 0 {
            self.reordering.apply(task);
        }
        self.follow_task();
        unit
    }

    fn next_distance_unit(&mut self) -> Option<InvariantUnit> {
        let unit = self.task.as_mut().filter(|_| !matches!(self.reordering, Reordering::Found(_)))?.next_unit();
        self.units_out += usize::from(unit.is_some());
        self.follow_task();
        unit.map(InvariantUnit::Distance)
    }

    pub(super) fn bounds(&self) -> Option<WeightBounds<'_>> {
        self.interval().map(|interval| WeightBounds { lower: interval.lower(), witness: interval.witness() })
    }

    /// Whether to work on the distribution first.
    fn weights_come_first(&mut self) -> bool {
        let is_undecided = self.is_undecided();
        let Some(task) = self.task.as_mut().filter(|task| !task.is_finished()) else {
            return self.wants_weights || is_undecided;
        };
        if self.is_part || task.merged_cost() < UNIT_COST {
            return false;
        }
        if is_undecided && task.merged_cost() >= HEAD_START_OF_D {
            return true;
        }
        // There is no estimate while the proof is being planned.
        let Some(for_distance) = task.progress().left else { return false };
        let distribution = self.distribution.get_or_insert_with(|| Distribution::new(&self.code));
        let for_weights = distribution.progress().left.unwrap_or(f64::INFINITY);
        for_weights * if self.wants_weights { 1.0 } else { 4.0 } < for_distance
            && (self.wants_weights || for_weights < 1e12)
            && !task.may_undercut(for_weights)
    }

    fn next_weights_unit(&mut self) -> Option<InvariantUnit> {
        let unit = self.distribution.as_mut().filter(|task| !task.is_finished())?.next_unit();
        self.take_distribution();
        unit.map(InvariantUnit::Weights)
    }

    /// To be called just when the distribution may have finished.
    fn take_distribution(&mut self) {
        let Some(counts) = self.distribution.as_ref().filter(|task| task.is_finished()).map(Distribution::counts)
        else {
            return;
        };
        if let Some((task, before_d)) =
            self.task.as_mut().zip(counts.iter().skip(1).position(|count| *count != BigUint::ZERO))
        {
            task.learn(before_d + 1);
        }
        self.follow_task();
        self.counts = decimal(&counts);
        self.shadow = (self.weights != Weights::Never)
            .then(|| shadow_weights(&self.code, &counts))
            .flatten()
            .as_deref()
            .map(decimal);
    }
}

impl Invariant for Distance {
    fn next_unit(&mut self) -> Option<InvariantUnit> {
        let first = self.next_order_unit().or_else(|| self.weights_come_first().then(|| self.next_weights_unit())?);
        let unit = first.or_else(|| self.next_distance_unit());
        if unit.is_some() || self.task.as_ref().is_some_and(|task| !task.is_finished()) {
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

    fn is_finished(&self) -> bool {
        self.task.as_ref().is_none_or(Task::is_finished)
            && !(self.wants_weights && self.counts.is_empty())
            && !self.is_undecided()
    }

    fn write(&self, report: &mut Report) {
        if let Some((task, interval)) = self.task.as_ref().zip(self.interval()) {
            report.set_distance(interval);
            report.distance_progress = task.progress();
        }
        if self.weights != Weights::Never {
            report.weights = (!self.counts.is_empty()).then(|| self.counts.clone());
            report.shadow_weights.clone_from(&self.shadow);
            report.weights_progress = self.distribution.as_ref().map(Distribution::progress);
            report.weights_are_deferred = !self.wants_weights && !self.is_undecided();
        }
    }

    fn tell<'a>(&'a self, facts: &mut Facts<'a>) {
        (facts.d, facts.counts) = (self.bounds(), &self.counts);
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
