//! The minimum weight, as an interval that closes: levels raise its lower end, and light words lower its upper end.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::guessing::Guessing;
use super::level::{Level, Slice, Slices, cost_ahead};
use super::schedule::{InformationSet, Schedule, elimination_cost};
use crate::algebra::{Vector, random};
use crate::code::Code;
use crate::work::{Progress, Task, UNIT_COST, Work};

/// What is proven about the minimum weight d of a nonzero code.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Interval {
    lower: usize,
    witness: Vector,
}

impl Interval {
    /// What the rows alone show, or `None` for the zero code.
    pub(crate) fn trivial(code: &Code) -> Option<Self> {
        Some(Self { lower: 1, witness: code.rows().iter().min_by_key(|row| row.weight())?.clone() })
    }

    /// No nonzero codeword is lighter than this.
    pub(crate) fn lower(&self) -> usize {
        self.lower
    }

    /// The weight of the witness.
    pub(crate) fn upper(&self) -> usize {
        self.witness.weight()
    }

    /// The lightest nonzero codeword found.
    pub(crate) fn witness(&self) -> &Vector {
        &self.witness
    }

    /// d, once the two ends meet.
    pub(crate) fn exact(&self) -> Option<usize> {
        (self.lower == self.upper()).then_some(self.lower)
    }
}

#[derive(Serialize, Deserialize)]
enum Search {
    /// A slice of the level with this number.
    Slice(usize, Slice),
    /// The first levels of some random information sets.
    Guess { code: Arc<Code>, stream: u64, rounds: usize, levels: usize },
}

/// A search for a word of weight at most `limit`.
#[derive(Serialize, Deserialize)]
pub(crate) struct MinimumWeightUnit {
    search: Search,
    limit: usize,
    divisor: usize,
    pub cost: f64,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Finding {
    level: Option<usize>,
    lightest: Option<Vector>,
    cost: f64,
}

impl Work for MinimumWeightUnit {
    type Outcome = Finding;

    fn run(self) -> Finding {
        let (mut limit, mut lightest) = (self.limit, None);
        let mut search = |slice: &Slice, limit: &mut usize| {
            let _ = slice.visit(*limit, &mut |word| {
                *limit = word.weight() - self.divisor;
                lightest = Some(word);
                ControlFlow::Continue(*limit)
            });
        };
        let level = match &self.search {
            Search::Slice(level, slice) => {
                search(slice, &mut limit);
                Some(*level)
            }
            Search::Guess { code, stream, rounds, levels } => {
                let mut rng = random::seeded(0, *stream);
                for _ in 0..*rounds {
                    let set = InformationSet::new(code.generator().clone(), random::permutation(code.n(), &mut rng));
                    let mut schedule = Schedule::of(vec![set]);
                    for _ in 0..*levels {
                        Level::begin(&mut schedule, 0, limit)
                            .into_iter()
                            .flatten()
                            .for_each(|slice| search(&slice, &mut limit));
                    }
                }
                None
            }
        };
        Finding { level, lightest, cost: self.cost }
    }
}

/// A level that is begun and not yet done.
struct Open {
    /// The bound that holds once it and all before it are done.
    bound: usize,
    slices: Option<Slices>,
    running: usize,
}

pub(crate) struct MinimumWeight {
    code: Arc<Code>,
    divisor: usize,
    interval: Interval,
    schedule: Schedule,
    open: VecDeque<Open>,
    levels_done: usize,
    /// The cost of the levels not yet begun, while the limit and the schedule stay as they are.
    ahead: std::cell::Cell<Option<f64>>,
    guessing: Guessing,
    guesses: u64,
    guesses_running: usize,
    guessing_cost: f64,
    proving_cost: f64,
    merged_cost: f64,
    /// The lower end is known to be d, and only a witness is missing.
    is_lower_exact: bool,
}

impl MinimumWeight {
    /// The task for a nonzero code.
    pub(crate) fn new(code: &Code) -> Option<Self> {
        let (interval, divisor) = (Interval::trivial(code)?, code.weight_divisor());
        let schedule = Schedule::new(code, interval.upper() - divisor);
        let mut task = Self {
            code: Arc::new(code.clone()),
            divisor,
            interval,
            schedule,
            open: VecDeque::new(),
            levels_done: 0,
            ahead: None.into(),
            guessing: Guessing::of(code),
            guesses: 0,
            guesses_running: 0,
            guessing_cost: 0.0,
            proving_cost: 0.0,
            merged_cost: 0.0,
            is_lower_exact: false,
        };
        task.raise(task.schedule.bound());
        Some(task)
    }

    /// The cost of making the task.
    pub(crate) fn setup_cost(code: &Code) -> f64 {
        elimination_cost(code) * (code.n() / code.k().max(1)).min(128) as f64
    }

    pub(crate) fn interval(&self) -> &Interval {
        &self.interval
    }

    pub(crate) fn merged_cost(&self) -> f64 {
        self.merged_cost
    }

    /// Takes d from the weight distribution.
    pub(crate) fn learn(&mut self, d: usize) {
        self.raise(d);
        self.is_lower_exact = true;
    }

    /// The greatest weight that would lower the upper end.
    fn limit(&self) -> usize {
        self.interval.upper() - self.divisor
    }

    /// Takes in that every word lighter than both `bound` and the witness has been ruled out.
    fn raise(&mut self, bound: usize) {
        let upper = self.interval.upper();
        self.interval.lower = self.interval.lower.max(bound.min(upper).next_multiple_of(self.divisor));
    }

    /// The cost of all the levels, done or not, unless a lighter word turns up.
    fn proof_cost(&self) -> f64 {
        let unissued = self.open.back().and_then(|open| open.slices.as_ref()).map_or(0.0, |slices| slices.cost);
        let unbegun = self.ahead.get().unwrap_or_else(|| cost_ahead(&self.schedule, self.limit()));
        self.ahead.set(Some(unbegun));
        self.proving_cost + unissued + unbegun
    }

    pub(crate) fn progress(&self) -> Progress {
        if self.is_finished() {
            return Progress::new(self.merged_cost, 0.0);
        }
        let total = self.proof_cost() + self.guessing_cost.max(self.guessing_budget());
        Progress::new(self.merged_cost, total - self.merged_cost)
    }

    /// What random information sets may cost in all.
    fn guessing_budget(&self) -> f64 {
        if self.is_lower_exact { self.proof_cost() } else { self.guessing.budget(self.limit(), self.proof_cost()) }
    }

    /// A unit of random information sets. They take half the time until their budget is spent, since a light word that
    /// is found early shortens the proof, and makes the estimate of its cost right.
    fn guess(&mut self) -> Option<MinimumWeightUnit> {
        let Guessing { levels, round_cost, .. } = self.guessing;
        // Looking at the levels ahead has a cost of its own, which easy codes are spared.
        if self.proving_cost < round_cost {
            return None;
        }
        let owed = self.proving_cost.min(self.guessing_budget()) - self.guessing_cost;
        if owed < round_cost.max(self.guessing_cost.min(UNIT_COST) / 4.0) {
            return None;
        }
        let rounds = ((owed.min(UNIT_COST) / round_cost) as usize).max(1);
        let cost = rounds as f64 * round_cost;
        self.guesses += 1;
        self.guesses_running += 1;
        self.guessing_cost += cost;
        let search = Search::Guess { code: Arc::clone(&self.code), stream: self.guesses, rounds, levels };
        Some(MinimumWeightUnit { search, limit: self.limit(), divisor: self.divisor, cost })
    }

    fn close_levels(&mut self) {
        while let Some(&Open { bound, slices: None, running: 0 }) = self.open.front() {
            self.open.pop_front();
            self.levels_done += 1;
            self.raise(bound);
        }
    }
}

impl Task for MinimumWeight {
    type Unit = MinimumWeightUnit;

    fn next_unit(&mut self) -> Option<MinimumWeightUnit> {
        while !self.is_finished() {
            if let Some(unit) = self.guess() {
                return Some(unit);
            }
            let (limit, next_number) = (self.limit(), self.levels_done + self.open.len());
            if let Some(open) = self.open.back_mut().filter(|open| open.slices.is_some()) {
                if let Some(slice) = open.slices.as_mut().and_then(Iterator::next) {
                    open.running += 1;
                    self.proving_cost += slice.cost;
                    return Some(MinimumWeightUnit {
                        cost: slice.cost,
                        search: Search::Slice(next_number - 1, slice),
                        limit,
                        divisor: self.divisor,
                    });
                }
                open.slices = None;
            } else if self.guesses_running > 0 || (self.proving_cost < UNIT_COST && !self.open.is_empty()) {
                // A level is planned for the limit of its time, so wait for results that may well lower it.
                return None;
            } else {
                let set = self.schedule.next_set(limit)?;
                let slices = Level::begin(&mut self.schedule, set, limit);
                self.open.push_back(Open { bound: self.schedule.bound(), slices, running: 0 });
                self.ahead.set(None);
            }
            self.close_levels();
        }
        None
    }

    fn merge(&mut self, finding: Finding) {
        self.merged_cost += finding.cost;
        if let Some(word) = finding.lightest.filter(|word| word.weight() < self.interval.upper()) {
            self.interval.witness = word.normalised();
            self.ahead.set(None);
        }
        match finding.level {
            Some(level) => self.open[level - self.levels_done].running -= 1,
            None => self.guesses_running -= 1,
        }
        self.close_levels();
    }

    fn is_finished(&self) -> bool {
        self.interval.exact().is_some()
    }
}
