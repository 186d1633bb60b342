//! One proof in several parts, which run apart and are joined at the end.
//!
//! The parts cannot talk, so each first does the same work: it looks for structure and makes the same guesses. That
//! gives all of them one witness and one plan. They then take the slices of each level in turn, and note how the
//! level was cut. A level counts only if all the parts have done their share of it, and cut it alike.

use super::part::Part;
use super::proof::MinimumWeight;
use super::split::{Agreement, Split};
use super::unit::MinimumWeightUnit;
use crate::error::{Error, Result, require};
use crate::weight::checkpoint::Checkpoint;
use crate::weight::cost;

impl MinimumWeight {
    /// Makes this one part of the proof, before any unit is handed out. Its result is its last checkpoint.
    pub(crate) fn restrict_to(&mut self, part: Part) {
        self.split = Some(Split { part, guesses: Vec::new(), agreement: None, levels: Vec::new() });
    }

    /// A step towards the common plan: a guess, or none once the plan stands. Gives `None` while it has to wait.
    pub(super) fn agree(&mut self) -> Option<Option<MinimumWeightUnit>> {
        let split = self.split.as_mut()?;
        if let Some(unit) = split.guesses.pop() {
            return Some(Some(unit));
        } else if self.guesses.running > 0 {
            return None;
        }
        let (parts, upper) = (split.part.count as f64, self.interval.upper());
        let (strategy, proof_cost) = self.cheapest(upper);
        let budget =
            self.round.cost_to_find(upper - self.divisor).min(cost::SHARED_GUESSING_SHARE * proof_cost / parts);
        let each = (budget - self.guesses.cost) / cost::SHARED_GUESSES as f64;
        if each >= self.round.cost {
            self.split.as_mut()?.guesses = (0..cost::SHARED_GUESSES).map(|_| self.guess(each)).collect();
        } else {
            let fingerprint = self.strategies[strategy].fingerprint();
            self.split.as_mut()?.agreement = Some(Agreement { upper, strategy, fingerprint });
            self.forget_choice();
        }
        Some(None)
    }

    /// Closes the interval with the results of all the parts of a proof. If that fails, the task is as it was.
    pub(crate) fn join(&mut self, results: &[Checkpoint]) -> Result<()> {
        let (mut interval, mut parts) = (self.interval.clone(), Vec::new());
        for result in results {
            let (saved, witness) = self.open(result)?;
            let Some(part) = saved.part.filter(|part| part.index < part.count) else {
                return Err(Error::Parameters("a checkpoint is for the whole proof, not for a part of it".into()));
            };
            require!(saved.is_finished, "{part} is not finished");
            interval.offer(witness);
            parts.push((part, saved));
        }
        parts.sort_by_cached_key(|(part, _)| part.index);
        let Some((first, first_saved)) = parts.first() else {
            return Err(Error::Parameters("no part of the proof is given".into()));
        };
        let common = parts.iter().map(|(_, saved)| saved.levels.shares_done.len()).min().unwrap_or(0);
        let levels = &first_saved.levels.shares_done[..common];
        let plan = |agreement: Option<Agreement>| agreement.map(|plan| (plan.upper, plan.fingerprint));
        for (index, (part, saved)) in parts.iter().enumerate() {
            require!(part.count == first.count, "{first} and {part} do not belong together");
            require!(part.index >= index, "{part} is given twice");
            require!(part.index == index, "{} is missing", Part { index, ..*part });
            require!(
                plan(saved.levels.agreement) == plan(first_saved.levels.agreement)
                    && saved.levels.shares_done[..common] == *levels,
                "{first} and {part} divided the proof differently: run all parts with the same build of hullcalc"
            );
            interval.raise(saved.lower, saved.reason, 1);
        }
        require!(parts.len() == first.count, "{} is missing", Part { index: parts.len(), ..*first });
        let divisor = self.code.weight_divisor();
        levels.iter().for_each(|level| interval.raise(level.bound, level.reason, divisor));
        require!(interval.exact().is_some(), "the parts do not complete the proof");
        self.interval = interval;
        Ok(())
    }
}
