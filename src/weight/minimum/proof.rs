//! The state of a proof, and the estimates of what is left of it.

use std::cell::Cell;
use std::collections::VecDeque;
use std::sync::Arc;

use super::guessing::{Guess, Round};
use super::open_level::OpenLevel;
use super::planning::{Plans, Symmetry, first_plans};
use super::saved::SavedLevels;
use super::split::Split;
use super::strategy::{Method, Strategy};
use super::target::Target;
use super::unit::{Action, MinimumWeightUnit};
use crate::algebra::Vector;
use crate::code::Code;
use crate::weight::cost;
use crate::weight::interval::{Interval, ProofMethod};
use crate::work::{Progress, UNIT_COST};

/// How much has gone into random information sets.
#[derive(Default)]
pub(super) struct Guesses {
    pub(super) count: u64,
    pub(super) running: usize,
    pub(super) cost: f64,
}

pub(crate) struct MinimumWeight {
    pub(super) code: Arc<Code>,
    pub(super) interval: Interval,
    /// A divisor of all weights.
    pub(super) divisor: usize,
    /// The lower end is known to be d, and only a witness is missing.
    pub(super) is_lower_exact: bool,

    /// None until the task is set up.
    pub(super) strategies: Vec<Strategy>,
    /// The levels of each strategy that are done.
    pub(super) levels_done: Vec<Vec<usize>>,
    /// The weight of the witness when structure was looked for, if it has been.
    pub(super) structure_upper: Option<usize>,
    pub(super) is_structure_wanted: bool,
    pub(super) symmetry: Option<Symmetry>,
    /// A unit that makes strategies is out.
    pub(super) is_planning: bool,
    /// The strategy with the least left to do, while the witness stays as it is; and the cost of its levels ahead.
    pub(super) chosen: Cell<Option<usize>>,
    pub(super) cost_ahead: Cell<Option<f64>>,
    /// The last weight of a witness that was asked about, and whether the proof would take hours for it.
    takes_hours: Cell<(usize, bool)>,

    pub(super) open: VecDeque<OpenLevel>,
    /// The number of the first open level.
    pub(super) first_open: usize,
    pub(super) slice_cost: f64,
    pub(super) round: Round,
    pub(super) guesses: Guesses,
    pub(super) proving_cost: f64,
    pub(super) merged_cost: f64,

    /// Present if this is one part of a proof.
    pub(super) split: Option<Split>,
    /// Levels from a checkpoint, which wait for their strategies to be made again.
    pub(super) saved: Option<SavedLevels>,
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

    pub(super) fn unplanned(code: &Code) -> Option<Self> {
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
            takes_hours: Cell::default(),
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

    /// Where this is more than a unit's cost, the setup is the task's first unit.
    pub(crate) fn setup_cost(code: &Code) -> f64 {
        cost::first_sets(code)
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

    pub(super) fn rests_on_theorem(&self) -> bool {
        matches!(self.interval.reason().method, ProofMethod::BchBound | ProofMethod::ReedMuller)
    }

    /// Takes d from the weight distribution, and any vector that came with it.
    pub(crate) fn learn(&mut self, d: usize, lightest: Option<&Vector>) {
        if let Some(word) = lightest.filter(|word| self.code.contains(word)) {
            self.interval.offer(word.clone());
        }
        self.interval.raise(d, ProofMethod::WeightDistribution.into(), 1);
        self.is_lower_exact = true;
        self.forget_choice();
    }

    /// Whether d is proven, or this is a part that has done its share of all the levels that its own witness needs. The
    /// part with the lightest witness stops first, and the others have then done those levels too.
    pub(super) fn is_done(&self) -> bool {
        let agreement = self.split.as_ref().and_then(|split| split.agreement).filter(|_| self.open.is_empty());
        self.interval.exact().is_some()
            || agreement.is_some_and(|agreement| self.strategies[agreement.strategy].suffices(self.interval.upper()))
    }

    /// The cost of the rest, unless a lighter word turns up. There is none while the proof is being planned.
    pub(crate) fn cost_left(&self) -> Option<f64> {
        if self.is_done() {
            return Some(0.0);
        }
        if self.strategies.is_empty() || self.is_planning || self.saved.is_some() {
            return None;
        }
        let guessing = if self.split.is_some() { 0.0 } else { self.guessing_budget() };
        Some(self.proof_cost() + self.guesses.cost.max(guessing) - self.merged_cost)
    }

    /// Whether a lighter word would most likely have turned up by now, or the guesses have had all their share. Until
    /// then, [`Self::cost_left`] may be too high by any factor. The proof must be planned.
    pub(crate) fn has_settled(&self) -> bool {
        if let Some(split) = &self.split {
            return split.agreement.is_some();
        }
        let needed = self.round.cost_to_find(self.interval.upper() - self.divisor).min(self.guessing_budget());
        !self.is_lower_exact && self.guesses.cost + self.round.cost.max(UNIT_COST / 4.0) >= needed
    }

    /// Whether the proof takes hours even for the lightest word that the guesses may well have missed.
    fn is_long_anyway(&self) -> bool {
        let is_missable = |&weight: &usize| self.round.cost_to_find(weight) > self.guesses.cost;
        let lightest =
            (self.interval.lower()..self.interval.upper()).find(is_missable).unwrap_or(self.interval.upper());
        if self.takes_hours.get().0 != lightest {
            self.takes_hours.set((lightest, self.cheapest(lightest).1 > cost::HOURS));
        }
        self.takes_hours.get().1
    }

    /// The work left is told only where a lighter word is unlikely to change it much.
    pub(crate) fn progress(&self) -> Progress {
        let left =
            self.cost_left().filter(|&left| left <= self.merged_cost || self.has_settled() || self.is_long_anyway());
        Progress::with_estimate(self.merged_cost, left)
    }

    pub(super) fn adopt(&mut self, Plans { divisor, bound, strategies, symmetry }: Plans) {
        (self.divisor, self.symmetry, self.is_planning) = (divisor, symmetry, false);
        for (bound, reason) in bound.into_iter().chain(strategies.iter().map(Strategy::bound)) {
            self.interval.raise(bound, reason, divisor);
        }
        self.takes_hours.take();
        self.levels_done.extend(strategies.iter().map(|strategy| strategy.levels().to_vec()));
        self.strategies.extend(strategies);
        self.forget_choice();
    }

    pub(super) fn forget_choice(&self) {
        self.chosen.set(None);
        self.cost_ahead.set(None);
    }

    /// The strategy that has the least left to do before no word can be lighter than `upper`, and that cost.
    pub(super) fn cheapest(&self, upper: usize) -> (usize, f64) {
        let costs = self.strategies.iter().map(|strategy| strategy.cost_ahead(upper)).enumerate();
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, 0.0))
    }

    /// Of the strategies whose levels do not depend on the witness: the quickest to the next bound, and that cost.
    fn quickest_step(&self) -> Option<(usize, f64)> {
        let begun = self.strategies.iter().map(|strategy| strategy.bound().0).fold(self.interval.lower(), usize::max);
        let next =
            begun.checked_next_multiple_of(self.divisor).filter(|&bound| bound < self.interval.upper())? + self.divisor;
        let fitting =
            self.strategies.iter().enumerate().filter(|(_, strategy)| !matches!(strategy.method, Method::Sets(_)));
        fitting.map(|(index, strategy)| (index, strategy.cost_ahead(next))).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The strategy that the next level comes from. A step that is a small part of the proof is taken in the quickest
    /// way: the witness may be poor, and the strategy that suits it then slow for the true d.
    pub(super) fn chosen(&self) -> usize {
        let agreed = self.split.as_ref().and_then(|split| split.agreement).map(|agreement| agreement.strategy);
        if let Some(index) = agreed.or(self.chosen.get()).or((self.strategies.len() == 1).then_some(0)) {
            return index;
        }
        let (mut index, cost) = self.cheapest(self.interval.upper());
        self.cost_ahead.set(Some(cost));
        if cost > cost::HOPELESS {
            index = self.cheapest((self.interval.lower() + self.divisor).min(self.interval.upper())).0;
        } else if cost > cost::STEPWISE_PROOF {
            index =
                self.quickest_step().filter(|step| cost::PROOF_PER_STEP * step.1 < cost).map_or(index, |step| step.0);
        }
        self.chosen.set(Some(index));
        index
    }

    /// The cost of all the levels, done or not, unless a lighter word turns up.
    pub(super) fn proof_cost(&self) -> f64 {
        let strategy = &self.strategies[self.chosen()];
        let unbegun = self.cost_ahead.get().unwrap_or_else(|| strategy.cost_ahead(self.interval.upper()));
        self.cost_ahead.set(Some(unbegun));
        let parts = self.split.as_ref().map_or(1, |split| split.part.count);
        self.proving_cost + (self.open.back().map_or(0.0, OpenLevel::cost) + unbegun) / parts as f64
    }

    /// What random information sets may cost in all.
    pub(super) fn guessing_budget(&self) -> f64 {
        let weight = self.interval.upper() - self.divisor;
        if self.is_lower_exact { self.proof_cost() } else { self.round.budget(weight, self.proof_cost()) }
    }

    pub(super) fn unit(&self, action: Action, target: Target, cost: f64) -> MinimumWeightUnit {
        MinimumWeightUnit { action, target, upper: self.interval.upper(), cost }
    }

    pub(super) fn guess(&mut self, budget: f64) -> MinimumWeightUnit {
        let cost = (budget.min(cost::GUESSING_UNIT) / self.round.cost).floor().max(1.0) * self.round.cost;
        let Guesses { count, running, cost: spent } = self.guesses;
        self.guesses = Guesses { count: count.wrapping_add(1), running: running + 1, cost: spent + cost };
        let (code, group, target) = match self.symmetry.clone().filter(|_| count % 2 == 1) {
            Some(Symmetry { code, group, target }) => (code, Some(group), target),
            None => (Arc::clone(&self.code), None, Target::own(self.divisor)),
        };
        self.unit(Action::Guess(Guess { code, group, stream: self.guesses.count, cost }), target, cost)
    }
}
