//! The minimum weight and the weights of a direct sum: d is the least of its summands', and weight enumerators multiply.

use super::distance::{Counts, Distance, Saved, bounds};
use super::interface::{Invariant, Wanted};
use super::unit::{InvariantOutcome, InvariantUnit};
use crate::claim::Facts;
use crate::code::Code;
use crate::code::summands::Summand;
use crate::job::report::{CheckOptions, Report, Weights};
use crate::weight::{Interval, Part, separate_summands, sum_weights};
use crate::work::{Progress, to_bytes};

pub(super) fn start(wanted: &Wanted) -> Option<Box<dyn Invariant>> {
    Some(work_on(wanted.code.clone(), wanted.options, wanted.part))
}

/// The work on d and the weights of any code. A part of a proof is always for the whole code.
pub(super) fn work_on(code: Code, options: &CheckOptions, part: Option<Part>) -> Box<dyn Invariant> {
    let has_work = !options.skip_distance || options.weights != Weights::Never;
    match (has_work && part.is_none()).then(|| separate_summands(&code)).flatten() {
        Some(summands) => Box::new(DirectSum::new(code, summands, options)),
        None => Box::new(Distance::new(code, options, part)),
    }
}

pub(super) struct DirectSum {
    code: Code,
    options: CheckOptions,
    /// The columns of each nonzero summand, and the work on it.
    summands: Vec<(Vec<usize>, Distance)>,
    /// The summand that gave the last unit.
    turn: usize,
    /// Saved work on the code as a whole, as shards leave it. Its results count, but it does not go on.
    whole: Option<Distance>,
    interval: Option<Interval>,
    counts: Counts,
}

impl DirectSum {
    pub(super) fn new(code: Code, summands: Vec<Summand>, &options: &CheckOptions) -> Self {
        let start = |Summand { columns, code }| (columns, Distance::new(code, &options, None));
        let summands = summands.into_iter().map(start).collect();
        let mut sum = Self { code, options, summands, turn: 0, whole: None, interval: None, counts: Counts::default() };
        sum.review();
        sum
    }

    fn works(&self) -> impl Iterator<Item = &Distance> + Clone {
        self.summands.iter().map(|summand| &summand.1)
    }

    /// Gathers the results. A summand need only prove that it has no word lighter than the lightest of any.
    fn review(&mut self) {
        let intervals = self.summands.iter().filter_map(|(columns, work)| Some((work.interval()?, &columns[..])));
        self.interval = Interval::of_sum(intervals, self.code.n());
        if let Some(interval) = &mut self.interval {
            self.whole.iter().filter_map(Distance::interval).for_each(|whole| interval.narrow(whole));
            let enough = if interval.exact().is_some() { 0 } else { interval.upper() };
            self.summands.iter_mut().for_each(|summand| summand.1.enough = enough);
        }
        let factors = match self.whole.as_ref().and_then(Distance::counts) {
            Some(counts) => Some(vec![counts]),
            None => self.works().map(Distance::counts).collect(),
        };
        if let Some(factors) = factors.filter(|_| self.counts.is_empty()) {
            let counts = sum_weights(factors.into_iter().map(<[_]>::to_vec), self.code.n());
            self.counts = Counts::new(&self.code, counts, self.options.weights);
        }
    }

    fn defers_weights(&self) -> bool {
        self.counts.is_empty() && self.works().any(Distance::defers_weights)
    }

    fn is_counting(&self) -> bool {
        self.counts.is_empty() && !self.defers_weights()
    }

    /// A summand whose own witness is not the lightest may stop well before its estimate.
    fn distance_progress(&self) -> Progress {
        let upper = |work: &dyn Invariant| work.interval().map(Interval::upper);
        let each = self.works().map(|work| {
            let Progress { done, left } = work.distance_progress();
            let left = if work.is_proving() { left.filter(|_| upper(work) == upper(self)) } else { Some(0.0) };
            Progress::with_estimate(done, left)
        });
        each.fold(Progress::of(0, 0), std::ops::Add::add)
    }
}

impl Invariant for DirectSum {
    /// The summands take turns, first those that d waits for.
    fn next_unit(&mut self) -> Option<InvariantUnit> {
        let (count, first) = (self.summands.len(), self.turn + 1);
        let mut unit = None;
        for (round, index) in (0..2).flat_map(|round| (first..first + count).map(move |index| (round, index % count))) {
            if round == 1 && index == first % count && !self.is_counting() {
                break;
            }
            let work = &mut self.summands[index].1;
            if let Some(own) = (round == 1 || work.is_proving()).then(|| work.next_unit()).flatten() {
                (self.turn, unit) = (index, Some(InvariantUnit::Summand(index, Box::new(own))));
                break;
            }
        }
        self.review();
        unit
    }

    fn merge(&mut self, outcome: InvariantOutcome) {
        if let InvariantOutcome::Summand(index, outcome) = outcome {
            self.summands[index].1.merge(*outcome);
            self.review();
        }
    }

    fn interval(&self) -> Option<&Interval> {
        self.interval.as_ref()
    }

    fn is_finished(&self) -> bool {
        !self.works().any(Distance::is_proving) && !self.is_counting()
    }

    fn write(&self, report: &mut Report) {
        if let Some(interval) = &self.interval {
            report.set_distance(interval);
            report.distance_progress = self.distance_progress();
        }
        if self.options.weights != Weights::Never {
            self.counts.write(report);
            report.weights_progress = self.works().filter_map(Distance::weights_progress).reduce(std::ops::Add::add);
            report.weights_are_deferred = self.defers_weights();
        }
    }

    fn tell<'a>(&'a self, facts: &mut Facts<'a>) {
        (facts.d, facts.counts) = (self.interval().map(bounds), &self.counts.decimal);
    }

    /// The work on the whole code, and after it that on each summand.
    fn checkpoint(&self) -> Vec<u8> {
        let whole = self.whole.as_ref().map_or_else(|| to_bytes(&Saved::default()), Distance::checkpoint);
        [whole, to_bytes(&Vec::from_iter(self.works().map(Distance::checkpoint)))].concat()
    }

    fn resume(&mut self, saved: &[u8]) {
        let Ok((whole, rest)) = postcard::take_from_bytes::<Saved>(saved) else { return };
        if whole != Saved::default() {
            self.whole.insert(Distance::new(self.code.clone(), &self.options, None)).resume(saved);
        }
        let each = postcard::from_bytes::<Vec<Vec<u8>>>(rest).unwrap_or_default();
        self.summands.iter_mut().zip(each).for_each(|(summand, saved)| summand.1.resume(&saved));
        self.review();
    }
}
