//! The minimum weight, as an interval that closes: levels raise its lower end, and light words lower its upper end.
//!
//! A proof starts with plain Brouwer–Zimmermann. Once it has grown costly, `planning` looks for structure and adds
//! other strategies, and each further level comes from the strategy that has the least left to do.

mod columns;
mod guessing;
mod open_level;
mod parts;
mod planning;
mod saving;
mod strategy;
mod target;
#[cfg(test)]
mod tests;
mod unit;

use std::cell::Cell;
use std::collections::VecDeque;
use std::sync::Arc;

pub(crate) use parts::Part;
pub(crate) use unit::MinimumWeightUnit;

use self::guessing::{Guess, Round};
use self::open_level::OpenLevel;
use self::parts::Split;
use self::planning::{Plans, Symmetry, first_plans};
use self::saving::SavedLevels;
use self::strategy::Strategy;
use self::target::Target;
use self::unit::{Action, Done, Finding};
use super::cost;
use super::interval::{Interval, ProofMethod};
use crate::code::Code;
use crate::work::{Progress, Task, UNIT_COST};

/// How much has gone into random information sets.
#[derive(Default)]
struct Guesses {
    count: u64,
    running: usize,
    cost: f64,
}

pub(crate) struct MinimumWeight {
    code: Arc<Code>,
    interval: Interval,
    /// A divisor of all weights.
    divisor: usize,
    /// The lower end is known to be d, and only a witness is missing.
    is_lower_exact: bool,

    /// None until the task is set up.
    strategies: Vec<Strategy>,
    /// The levels of each strategy that are done.
    levels_done: Vec<Vec<usize>>,
    /// The weight of the witness when structure was looked for, if it has been.
    structure_upper: Option<usize>,
    is_structure_wanted: bool,
    symmetry: Option<Symmetry>,
    /// A unit that makes strategies is out.
    is_planning: bool,
    /// The strategy with the least left to do, while the witness stays as it is; and the cost of its levels ahead.
    chosen: Cell<Option<usize>>,
    cost_ahead: Cell<Option<f64>>,

    open: VecDeque<OpenLevel>,
    /// The number of the first open level.
    first_open: usize,
    slice_cost: f64,
    round: Round,
    guesses: Guesses,
    proving_cost: f64,
    merged_cost: f64,

    /// Present if this is one part of a proof.
    split: Option<Split>,
    /// Levels from a checkpoint, which wait for their strategies to be made again.
    saved: Option<SavedLevels>,
}

impl MinimumWeight {
    /// The task for a nonzero code.
    pub(crate) fn new(code: &Code) -> Option<Self> {
        let mut task = Self::unplanned(code)?;
        if Self::setup_cost(code) <= UNIT_COST {
            task.adopt(first_plans(code));
        }
        Some(task)
    }

    fn unplanned(code: &Code) -> Option<Self> {
        Some(Self {
            interval: Interval::trivial(code)?,
            code: Arc::new(code.clone()),
            divisor: 1,
            is_lower_exact: false,
            strategies: Vec::new(),
            levels_done: Vec::new(),
            structure_upper: None,
            is_structure_wanted: false,
            symmetry: None,
            is_planning: false,
            chosen: None.into(),
            cost_ahead: None.into(),
            open: VecDeque::new(),
            first_open: 0,
            slice_cost: UNIT_COST,
            round: Round::of(code),
            guesses: Guesses::default(),
            proving_cost: 0.0,
            merged_cost: 0.0,
            split: None,
            saved: None,
        })
    }

    /// The cost of making the first information sets. Where that is more than a unit's, it is the task's first unit.
    pub(crate) fn setup_cost(code: &Code) -> f64 {
        cost::elimination(code) * (code.n() / code.k().max(1)).min(cost::MAX_SETS) as f64
    }

    pub(crate) fn interval(&self) -> &Interval {
        &self.interval
    }

    pub(crate) fn merged_cost(&self) -> f64 {
        self.merged_cost
    }

    /// The task for the code with its columns in this order. It keeps the bounds, and starts its levels again.
    pub(crate) fn reordered(&self, order: &[usize]) -> Option<Self> {
        let mut task = Self::new(&Code::new(self.code.generator().select(order)))?;
        task.interval.offer(self.interval.witness().select(order));
        task.interval.raise(self.interval.lower(), self.interval.reason(), 1);
        (task.is_lower_exact, task.merged_cost) = (self.is_lower_exact, self.merged_cost);
        Some(task)
    }

    /// Whether structure has been looked for, and no symmetry shows in the given order of the columns.
    pub(crate) fn lacks_symmetry(&self) -> bool {
        self.structure_upper.is_some() && !self.is_planning && self.symmetry.is_none()
    }

    /// Whether the proof should go on for now, though another way to d is known that has this cost. A theorem may
    /// settle d for far less.
    pub(crate) fn may_undercut(&mut self, cost: f64) -> bool {
        if self.structure_upper.is_none() {
            self.is_structure_wanted |= cost >= cost::PROOF_PER_STRUCTURE_SEARCH * cost::structure_search(&self.code);
            return self.is_structure_wanted;
        }
        self.rests_on_theorem() && self.merged_cost < cost::GUESSING_SHARES.1 * cost
    }

    fn rests_on_theorem(&self) -> bool {
        matches!(self.interval.reason().method, ProofMethod::BchBound | ProofMethod::ReedMuller)
    }

    /// Takes d from the weight distribution.
    pub(crate) fn learn(&mut self, d: usize) {
        self.interval.raise(d, ProofMethod::WeightDistribution.into(), 1);
        self.is_lower_exact = true;
    }

    pub(crate) fn progress(&self) -> Progress {
        if self.is_finished() {
            return Progress::new(self.merged_cost, 0.0);
        }
        if self.strategies.is_empty() || self.is_planning || self.saved.is_some() {
            return Progress { done: self.merged_cost, left: None };
        }
        let guessing = if self.split.is_some() { 0.0 } else { self.guessing_budget() };
        Progress::new(self.merged_cost, self.proof_cost() + self.guesses.cost.max(guessing) - self.merged_cost)
    }

    fn adopt(&mut self, Plans { divisor, bound, strategies, symmetry }: Plans) {
        (self.divisor, self.symmetry, self.is_planning) = (divisor, symmetry, false);
        for (bound, reason) in bound.into_iter().chain(strategies.iter().map(Strategy::bound)) {
            self.interval.raise(bound, reason, divisor);
        }
        self.levels_done.extend(strategies.iter().map(|strategy| strategy.levels().to_vec()));
        self.strategies.extend(strategies);
        self.forget_choice();
    }

    fn forget_choice(&self) {
        self.chosen.set(None);
        self.cost_ahead.set(None);
    }

    /// The strategy that has the least left to do before no word can be lighter than `upper`, and that cost.
    fn cheapest(&self, upper: usize) -> (usize, f64) {
        let costs = self.strategies.iter().map(|strategy| strategy.cost_ahead(upper)).enumerate();
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, 0.0))
    }

    /// The strategy that the next level comes from.
    fn chosen(&self) -> usize {
        let agreed = self.split.as_ref().and_then(|split| split.agreement).map(|agreement| agreement.strategy);
        if let Some(index) = agreed.or(self.chosen.get()).or((self.strategies.len() == 1).then_some(0)) {
            return index;
        }
        let (mut index, cost) = self.cheapest(self.interval.upper());
        self.cost_ahead.set(Some(cost));
        if cost > cost::HOPELESS {
            index = self.cheapest((self.interval.lower() + self.divisor).min(self.interval.upper())).0;
        }
        self.chosen.set(Some(index));
        index
    }

    /// The cost of all the levels, done or not, unless a lighter word turns up.
    fn proof_cost(&self) -> f64 {
        let strategy = &self.strategies[self.chosen()];
        let unbegun = self.cost_ahead.get().unwrap_or_else(|| strategy.cost_ahead(self.interval.upper()));
        self.cost_ahead.set(Some(unbegun));
        let parts = self.split.as_ref().map_or(1, |split| split.part.count);
        self.proving_cost + (self.open.back().map_or(0.0, OpenLevel::cost) + unbegun) / parts as f64
    }

    /// What random information sets may cost in all.
    fn guessing_budget(&self) -> f64 {
        let weight = self.interval.upper() - self.divisor;
        if self.is_lower_exact { self.proof_cost() } else { self.round.budget(weight, self.proof_cost()) }
    }

    fn unit(&self, action: Action, target: Target, cost: f64) -> MinimumWeightUnit {
        MinimumWeightUnit { action, target, upper: self.interval.upper(), cost }
    }

    fn guess(&mut self, budget: f64) -> MinimumWeightUnit {
        let cost = (budget.min(cost::GUESSING_UNIT) / self.round.cost).floor().max(1.0) * self.round.cost;
        let Guesses { count, running, cost: spent } = self.guesses;
        self.guesses = Guesses { count: count.wrapping_add(1), running: running + 1, cost: spent + cost };
        let (code, group, target) = match self.symmetry.clone().filter(|_| count % 2 == 1) {
            Some(Symmetry { code, group, target }) => (code, Some(group), target),
            None => (Arc::clone(&self.code), None, Target::own(self.divisor)),
        };
        self.unit(Action::Guess(Guess { code, group, stream: self.guesses.count, cost }), target, cost)
    }

    /// Random information sets take half the time until their budget is spent, since a light word that is found early
    /// shortens the proof, and makes the estimate of its cost right.
    fn guess_if_owed(&mut self) -> Option<MinimumWeightUnit> {
        // Looking at the levels ahead has a cost of its own, which easy codes are spared.
        if self.proving_cost < self.round.cost || self.split.is_some() {
            return None;
        }
        // A bound from a theorem is often d, and then no level is of any use.
        let pace = if self.rests_on_theorem() { cost::GUESSING_PACE_AFTER_THEOREM } else { 1.0 };
        let owed = (pace * self.proving_cost).min(self.guessing_budget()) - self.guesses.cost;
        (owed >= self.round.cost.max(self.guesses.cost.min(UNIT_COST) / 4.0)).then(|| self.guess(owed))
    }

    /// The unit that looks for structure, as of a witness of this weight.
    fn find_structure(&mut self, upper: usize) -> MinimumWeightUnit {
        (self.structure_upper, self.is_planning) = (Some(upper), true);
        let (action, cost) = (Action::FindStructure(Arc::clone(&self.code)), cost::structure_search(&self.code));
        MinimumWeightUnit { upper, ..self.unit(action, Target::own(self.divisor), cost) }
    }

    /// The unit that makes strategies, if any are missing.
    fn planning_unit(&mut self) -> Option<MinimumWeightUnit> {
        if self.strategies.is_empty() {
            self.is_planning = true;
            return Some(self.unit(
                Action::SetUp(Arc::clone(&self.code)),
                Target::own(1),
                Self::setup_cost(&self.code),
            ));
        }
        let saved = self.saved.as_ref().and_then(|saved| saved.structure_upper);
        let wanted = saved.or((self.split.is_some() || self.is_structure_wanted).then(|| self.interval.upper()));
        wanted.filter(|_| self.structure_upper.is_none()).map(|upper| self.find_structure(upper))
    }

    fn next_slice(&mut self) -> Option<MinimumWeightUnit> {
        let (level, part) = (self.first_open + self.open.len().checked_sub(1)?, self.split.as_ref().map(|s| s.part));
        let open = self.open.back_mut()?;
        let (slice, number) = open.next_slice(self.slice_cost, part)?;
        let (target, cost) = (self.strategies[open.strategy].target.clone(), slice.cost());
        self.proving_cost += cost;
        Some(self.unit(Action::Search(slice, level, number), target, cost))
    }

    fn close_levels(&mut self) {
        while self.open.front().is_some_and(OpenLevel::is_done)
            && let Some(OpenLevel { strategy, levels, proves, .. }) = self.open.pop_front()
        {
            self.first_open += 1;
            self.levels_done[strategy] = levels;
            match &mut self.split {
                Some(split) => split.levels.push(proves),
                None => self.interval.raise(proves.bound, proves.reason, self.divisor),
            }
        }
    }

    /// Begins a level, if one is needed.
    fn begin_level(&mut self) -> Option<OpenLevel> {
        let (index, upper) = (self.chosen(), self.interval.upper());
        if self.strategies[index].suffices(upper) {
            return None;
        }
        let agreed = self.split.as_ref().and_then(|split| split.agreement).map(|agreement| agreement.upper);
        let is_hopeless = self.cost_ahead.take().is_some_and(|cost| cost > cost::HOPELESS);
        self.chosen.set(Some(index).filter(|_| !is_hopeless));
        OpenLevel::begin(&mut self.strategies, index, agreed.unwrap_or(upper))
    }

    /// Whether the look for structure is due before a level: by then it is a small share of the proof. The estimate
    /// of the rest is too high while the witness is poor, so that counts only with a wide margin.
    fn is_structure_due(&self, level: &OpenLevel) -> bool {
        let (search, certain) = (cost::structure_search(&self.code), self.proving_cost + level.cost());
        self.structure_upper.is_none()
            && (certain >= cost::PROOF_PER_STRUCTURE_SEARCH * search
                || (certain >= search && self.proof_cost() >= cost::ESTIMATE_PER_STRUCTURE_SEARCH * search))
    }
}

impl Task for MinimumWeight {
    type Unit = MinimumWeightUnit;

    fn next_unit(&mut self) -> Option<MinimumWeightUnit> {
        while !self.is_finished() && !self.is_planning {
            if let Some(unit) = self.planning_unit() {
                return Some(unit);
            }
            self.restore_levels();
            if self.split.as_ref().is_some_and(|split| split.agreement.is_none()) {
                if let Some(unit) = self.agree()? {
                    return Some(unit);
                }
                continue;
            }
            if let Some(unit) = self.guess_if_owed().or_else(|| self.next_slice()) {
                return Some(unit);
            }
            self.close_levels();
            // A level is planned for the witness of its time, so wait for results that may well improve that.
            if self.is_finished()
                || self.guesses.running > 0
                || (self.proving_cost < UNIT_COST && !self.open.is_empty())
            {
                return None;
            }
            let level = self.begin_level()?;
            if self.is_structure_due(&level) {
                let before = self.open.back().map_or(&self.levels_done[level.strategy], |open| &open.levels);
                self.strategies[level.strategy].skip_to(before);
                return Some(self.find_structure(level.upper));
            }
            self.open.push_back(level);
        }
        None
    }

    fn merge(&mut self, finding: Finding) {
        self.merged_cost += finding.cost;
        if finding.lightest.is_some_and(|word| self.interval.offer(word)) {
            self.forget_choice();
        }
        match finding.done {
            Done::Planned(plans) => self.adopt(*plans),
            Done::Searched(level, number) => self.open[level - self.first_open].finish_slice(number),
            Done::Guessed => self.guesses.running -= 1,
        }
        self.close_levels();
    }

    /// One part of a proof is finished with its share of the levels, though its interval stays open.
    fn is_finished(&self) -> bool {
        self.interval.exact().is_some() || self.is_part_done()
    }
}
