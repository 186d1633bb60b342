//! One level of one information set: its plan, its division into slices, and the words that a slice finds.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use rand::Rng as _;
use serde::{Deserialize, Serialize};

use super::join;
use super::key::Keying;
use super::lanes::{Lanes, Multiples, lane_bits, with_lanes};
use super::route::{Problem, Rates, Route, Split};
use super::scan;
use super::schedule::{InformationSet, Schedule};
use super::sums::{Head, Sums};
use crate::algebra::{Vector, random};
use crate::work::UNIT_COST;

/// Levels that cost more than this are sampled before a route is trusted.
const SAMPLING_THRESHOLD: f64 = 2e6;
const SAMPLES: usize = 256;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Level {
    set: Arc<InformationSet>,
    /// The words sought have at most this weight, and so at most `problem.threshold` on `columns`.
    limit: usize,
    columns: Vec<usize>,
    problem: Problem,
    route: Route,
    /// The other sets, and their levels that come earlier. A word in one of those is theirs to report.
    earlier: Vec<(Vector, usize)>,
}

/// A part of a level: some passes over some heads. A scan has one pass, and a join one for each key.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Slice {
    level: Arc<Level>,
    passes: Range<usize>,
    is_reversed: bool,
    first: Head,
    /// The number of heads, and the lowest row of the last.
    heads: usize,
    reach: usize,
    pub cost: f64,
}

/// The slices of a level, in turn.
pub(super) struct Slices {
    level: Arc<Level>,
    /// The passes of the second run are numbered on from those of the first.
    pass: usize,
    head: Head,
    /// The cost of the slices still to come.
    pub cost: f64,
}

/// Gets each word found, and answers with the greatest weight that is still wanted, or with a stop.
pub(super) type Visitor<'a> = &'a mut dyn FnMut(Vector) -> ControlFlow<(), usize>;

/// The ways to pose the next level of a set: on all other columns, or on one word of them as a filter.
/// None is left if the other sets prove that the level has no new word within the limit.
fn problems(schedule: &Schedule, set: usize, limit: usize) -> (Vec<usize>, Vec<Problem>) {
    let (field, k, w) = (schedule.sets[set].rows.field(), schedule.sets[set].pivots.len(), schedule.begun[set] + 1);
    let (outside, first_group) = schedule.outside(set);
    let lanes = 64 / lane_bits(field);
    let mut sizes = vec![outside.len(), outside.len().min(lanes), first_group.min(lanes)];
    sizes.dedup();
    let problems = sizes.into_iter().filter(|&columns| columns > 0 || outside.is_empty()).map(|columns| {
        let threshold = limit.checked_sub(w + schedule.weight_elsewhere(set, &outside[..columns]))?;
        Some(Problem { field, k, w, columns, threshold, is_order_fixed: schedule.is_order_fixed })
    });
    let problems = problems.collect::<Option<_>>().unwrap_or_default();
    (outside, problems)
}

fn cheapest(routes: impl Iterator<Item = (Problem, Route)>) -> Option<(Problem, Route)> {
    routes.min_by(|a, b| a.1.cost.total_cmp(&b.1.cost))
}

fn by_theory(problems: &[Problem]) -> Option<(Problem, Route)> {
    let useful = problems.iter().filter(|problem| !problem.is_useless_filter(problems[0].columns));
    cheapest(useful.map(|problem| (*problem, problem.best_route(&|_| Rates::default()))))
}

/// The cost of the levels that a schedule still needs for `limit`.
pub(super) fn cost_ahead(schedule: &Schedule, limit: usize) -> f64 {
    schedule
        .sum_over_levels(limit, |ahead, set| by_theory(&problems(ahead, set, limit).1).map_or(0.0, |best| best.1.cost))
}

/// The best route, given how random words of the level fall on the columns.
fn by_sample(set: &InformationSet, columns: &[usize], problem: &Problem) -> Route {
    let mut rng = random::seeded(0, 0);
    let sample: Vec<Vector> = std::iter::repeat_with(|| {
        let mut word = Vector::zero(problem.field, set.rows.columns());
        for row in rand::seq::index::sample(&mut rng, problem.k, problem.w) {
            word.add_scaled(rng.random_range(1..problem.field.order()) as u8, &set.rows.rows()[row]);
        }
        word.select(&columns[..problem.columns])
    })
    .take(SAMPLES)
    .collect();
    // A count of one or two may be chance.
    let rate = |count: usize, trials: usize| count.saturating_sub(2) as f64 / trials as f64;
    let passing = rate(sample.iter().filter(|word| word.weight() <= problem.threshold).count(), SAMPLES);
    let bits = lane_bits(problem.field);
    let first_words: Vec<u64> = sample
        .iter()
        .map(|word| word.iter().take(64 / bits).rev().fold(0, |sum, entry| sum << bits | u64::from(entry)))
        .collect();
    problem.best_route(&|keying: Option<Keying>| {
        let keys = keying.map_or_else(Vec::new, |keying| keying.keys(problem));
        let keys = keys.iter().step_by(keys.len() / 16 + 1);
        let matches = keys.clone().map(|key| first_words.iter().filter(|&&word| key.vanishes_on(word)).count()).sum();
        Rates { passing, matching: rate(matches, SAMPLES * keys.count().max(1)) }
    })
}

impl Level {
    /// Begins the next level of a set, and gives its slices; none if it has no new word within the limit.
    pub(super) fn begin(schedule: &mut Schedule, set: usize, limit: usize) -> Option<Slices> {
        let (mut columns, problems) = problems(schedule, set, limit);
        schedule.begun[set] += 1;
        let own = Arc::clone(&schedule.sets[set]);
        let mut best = by_theory(&problems)?;
        if best.1.cost > SAMPLING_THRESHOLD {
            best = cheapest(problems.iter().map(|problem| (*problem, by_sample(&own, &columns, problem))))?;
        }
        #[cfg(test)]
        super::tests::force_route(&problems, &mut best);
        let (problem, route) = best;
        columns.truncate(problem.columns);
        let others = schedule
            .sets
            .iter()
            .zip(&schedule.begun)
            .enumerate()
            .filter(|&(other, (_, &begun))| other != set && begun > 0);
        let earlier = others.map(|(_, (other, &begun))| (other.indicator(), begun)).collect();
        let level = Arc::new(Self { set: own, limit, columns, problem, route, earlier });
        Some(Slices { head: level.first_head(), pass: 0, cost: route.cost, level })
    }

    fn first_head(&self) -> Head {
        let (Problem { field, k, w, .. }, Split { low, high, .. }) = (self.problem, self.route.split);
        Head::first(low..k - high, w - low - high, field.order())
    }
}

impl Iterator for Slices {
    type Item = Slice;

    fn next(&mut self) -> Option<Slice> {
        let Level { problem, route, .. } = &*self.level;
        let passes = problem.passes(route.keying).round() as usize;
        let (split, start, first) = (route.split, self.pass, self.head.clone());
        if start == passes * split.runs() {
            return None;
        }
        let (is_reversed, pass_cost) = (start >= passes, route.cost / (passes * split.runs()) as f64);
        let budget = UNIT_COST.max(3.0 * route.pass_cost);
        #[cfg(test)]
        let budget = super::tests::force_budget(budget, pass_cost);
        let (mut heads, mut reach, mut cost) = (usize::MAX, problem.k - (problem.w - split.low), 0.0);
        if pass_cost <= budget {
            self.pass += ((budget / pass_cost) as usize).min(passes - start % passes);
            cost = pass_cost * (self.pass - start) as f64;
        } else {
            heads = 0;
            while cost < budget && self.pass == start {
                let above = problem.k - 1 - self.head.highest();
                (reach, heads) = (self.head.lowest(), heads + 1);
                if split.takes(reach, above, is_reversed) {
                    cost += problem.combinations(above, split.high)
                        * (route.probe_cost + problem.combinations(reach, split.low) * route.pair_cost);
                }
                if !self.head.advance() {
                    (self.pass, self.head) = (start + 1, self.level.first_head());
                    cost += route.pass_cost;
                }
            }
        }
        self.cost = (self.cost - cost).max(0.0);
        let passes = start % passes..start % passes + (self.pass - start).max(1);
        Some(Slice { level: Arc::clone(&self.level), passes, is_reversed, first, heads, reach, cost })
    }
}

/// What a kernel works on, and where it takes its candidates.
pub(super) struct Sweep<'a> {
    slice: &'a Slice,
    /// The rows in the order of this run.
    rows: &'a [&'a Vector],
    pub multiples: &'a Multiples,
    pub low: &'a Sums,
    pub high: &'a Sums,
    /// A candidate differs from its low entry in at most this many lanes.
    pub threshold: u32,
    limit: usize,
    visit: Visitor<'a>,
}

impl Sweep<'_> {
    /// Calls `each` with every head of the slice and the numbers of low and high entries that fit it.
    #[inline(always)]
    pub(super) fn for_each_head(
        &mut self,
        mut each: impl FnMut(&mut Self, &Head, usize, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut head = self.slice.first.clone();
        for _ in 0..self.slice.heads {
            let (below, above) = (head.lowest(), self.rows.len() - 1 - head.highest());
            if self.slice.level.route.split.takes(below, above, self.slice.is_reversed) {
                each(self, &head, self.low.within(below), self.high.within(above))?;
            }
            if !head.advance() {
                break;
            }
        }
        ControlFlow::Continue(())
    }

    /// Checks the word head + high entry − low entry in full, and reports it if it is light and new.
    #[inline(never)]
    pub(super) fn candidate(&mut self, head: &Head, low: usize, high: usize) -> ControlFlow<()> {
        let level = &self.slice.level;
        let (field, rows) = (level.problem.field, self.rows);
        let mut word = Vector::zero(field, level.set.rows.columns());
        head.terms.iter().for_each(|&(row, factor)| word.add_scaled(factor, rows[row]));
        self.high.terms(high).for_each(|(row, factor)| word.add_scaled(factor, rows[rows.len() - 1 - row]));
        self.low.terms(low).for_each(|(row, factor)| word.add_scaled(field.neg(factor), rows[row]));
        if word.weight() <= self.limit && level.earlier.iter().all(|(set, begun)| word.overlap(set) > *begun) {
            let limit = (self.visit)(word)?;
            return self.lower_limit(limit);
        }
        ControlFlow::Continue(())
    }

    fn lower_limit(&mut self, limit: usize) -> ControlFlow<()> {
        let Some(threshold) = self.threshold.checked_sub(self.limit.saturating_sub(limit) as u32) else {
            return ControlFlow::Break(());
        };
        (self.threshold, self.limit) = (threshold, limit.min(self.limit));
        ControlFlow::Continue(())
    }
}

impl Slice {
    /// Visits each word of the slice with weight at most `limit` that no earlier level has, once up to a scalar.
    pub(super) fn visit(&self, limit: usize, visit: Visitor) -> ControlFlow<()> {
        with_lanes!(self.level.problem.field, |lanes| self.visit_in(lanes, limit, visit))
    }

    fn visit_in(&self, lanes: impl Lanes, limit: usize, visit: Visitor) -> ControlFlow<()> {
        let Level { set, columns, problem, route, .. } = &*self.level;
        let mut rows: Vec<&Vector> = set.rows.rows().iter().collect();
        if self.is_reversed {
            rows.reverse();
        }
        let multiples = &Multiples::new(problem.field, rows.iter().copied(), columns);
        let low = &Sums::new(lanes, multiples, route.split.low, self.reach, |row| row);
        let outside = problem.k - self.first.terms.len();
        let above = route.split.most_above(outside).min(outside - self.first.lowest());
        let high = &Sums::new(lanes, multiples, route.split.high, above, |row| problem.k - 1 - row);
        let mut sweep = Sweep {
            slice: self,
            rows: &rows,
            multiples,
            low,
            high,
            threshold: problem.threshold as u32,
            limit: self.level.limit,
            visit,
        };
        sweep.lower_limit(limit)?;
        match route.keying {
            None => scan::run(lanes, &mut sweep),
            Some(keying) => join::run(lanes, &mut sweep, &keying.keys(problem), self.passes.clone()),
        }
    }
}
