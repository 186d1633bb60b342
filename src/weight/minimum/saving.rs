//! The checkpoint of a minimum weight.

use super::open_level::OpenLevel;
use super::part::Part;
use super::proof::MinimumWeight;
use super::saved::{Saved, SavedLevels};
use super::split::Agreement;
use super::strategy::Strategy;
use crate::algebra::Vector;
use crate::error::Result;
use crate::weight::checkpoint::{Checkpoint, check, damaged};

impl MinimumWeight {
    /// All that is done so far. Units that are out count as not begun.
    pub(crate) fn checkpoint(&self) -> Checkpoint {
        let levels = self.saved.clone().unwrap_or_else(|| SavedLevels {
            structure_upper: self.structure_upper,
            strategies: self.strategies.iter().map(Strategy::fingerprint).zip(self.levels_done.clone()).collect(),
            open: self
                .open
                .front()
                .and_then(|open| Some((open.strategy, open.upper, open.levels.clone(), open.first_undone()?))),
            agreement: self.split.as_ref().and_then(|split| split.agreement),
            shares_done: self.split.iter().flat_map(|split| split.levels.clone()).collect(),
        });
        let saved = Saved {
            witness: self.interval.witness().entries(),
            lower: self.interval.lower(),
            reason: self.interval.reason(),
            is_lower_exact: self.is_lower_exact,
            is_finished: self.is_done(),
            part: self.split.as_ref().map(|split| split.part),
            levels,
            work: (self.guesses.count, self.guesses.cost.min(self.merged_cost), self.merged_cost),
        };
        Checkpoint::of(&saved)
    }

    /// The state in a checkpoint for this code, and its witness.
    pub(super) fn open(&self, checkpoint: &Checkpoint) -> Result<(Saved, Vector)> {
        let saved: Saved = checkpoint.state()?;
        let witness = Vector::new(self.code.field(), &saved.witness).map_err(|_| damaged())?;
        let lightest = witness.weight().min(self.interval.upper());
        let is_weight = |weight: usize| (witness.weight()..=self.code.n() - self.code.k() + 1).contains(&weight);
        let SavedLevels { structure_upper, open, agreement, .. } = &saved.levels;
        let mut planned = [*structure_upper, open.as_ref().map(|open| open.1), agreement.map(|a| a.upper)].into_iter();
        let is_sound = self.code.contains(&witness)
            && (1..=lightest).contains(&saved.lower)
            && planned.all(|upper| upper.is_none_or(is_weight));
        if is_sound { Ok((saved, witness)) } else { Err(damaged()) }
    }

    /// Goes on from a checkpoint, before any unit is handed out. If that fails, the task is as it was.
    pub(crate) fn resume(&mut self, checkpoint: &Checkpoint) -> Result<()> {
        let (saved, witness) = self.open(checkpoint)?;
        let name = |part: Option<Part>| part.map_or("the whole proof".into(), |part| part.to_string());
        let part = self.split.as_ref().map(|split| split.part);
        check(saved.part == part, || format!("it is for {}, not for {}", name(saved.part), name(part)))?;
        // Until the parts of a proof have their plan, one that knew more than the others would make another.
        if part.is_some() && saved.levels.agreement.is_none() && !saved.is_finished {
            return Ok(());
        }
        self.interval.offer(witness);
        self.interval.raise(saved.lower, saved.reason, 1);
        self.is_lower_exact = saved.is_lower_exact;
        (self.guesses.count, self.guesses.cost, self.merged_cost) = saved.work;
        self.proving_cost = (self.merged_cost - self.guesses.cost).max(0.0);
        self.saved = Some(saved.levels);
        self.forget_choice();
        Ok(())
    }

    /// Skips the saved levels of each strategy that came out as it was saved. The others start again.
    pub(super) fn restore_levels(&mut self) {
        let Some(saved) = self.saved.take() else { return };
        // The present place of each saved strategy that is taken up.
        let (fingerprints, mut places) =
            (Vec::from_iter(self.strategies.iter().map(Strategy::fingerprint)), Vec::new());
        for (index, (fingerprint, levels)) in saved.strategies.into_iter().enumerate() {
            let is_agreed = self.split.is_none() || saved.agreement.is_some_and(|plan| plan.strategy == index);
            let place = (0..fingerprints.len())
                .find(|&place| is_agreed && fingerprints[place] == fingerprint && !places.contains(&Some(place)))
                .filter(|&place| self.strategies[place].skip_to(&levels).is_some());
            if let Some(place) = place {
                self.levels_done[place] = levels;
            }
            places.push(place);
        }
        let place_of = |index: usize| places.get(index).copied().flatten();
        let agreement = saved.agreement.and_then(|plan| Some(Agreement { strategy: place_of(plan.strategy)?, ..plan }));
        match &mut self.split {
            Some(split) if agreement.is_some() => (split.agreement, split.levels) = (agreement, saved.shares_done),
            Some(_) => {}
            None => {
                for (bound, reason) in self.strategies.iter().map(Strategy::bound) {
                    self.interval.raise(bound, reason, self.divisor);
                }
            }
        }
        if let Some((index, upper, levels, place)) = saved.open
            && let Some(index) = place_of(index)
            && let Some(mut level) = OpenLevel::begin(&mut self.strategies, index, upper)
        {
            if level.levels == levels {
                level.skip_to(&place);
            }
            self.open.push_back(level);
        }
        self.forget_choice();
    }
}
