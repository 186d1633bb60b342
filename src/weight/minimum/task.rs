//! The order of a proof's units: planning, guesses, and the slices of its levels.

use std::sync::Arc;

use super::open_level::OpenLevel;
use super::proof::MinimumWeight;
use super::target::Target;
use super::unit::{Action, Done, Finding, MinimumWeightUnit};
use crate::weight::cost;
use crate::work::{Task, UNIT_COST};

impl MinimumWeight {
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
        let highest = |levels: &[usize]| levels.iter().copied().max();
        let before = highest(self.strategies[index].levels());
        let level = OpenLevel::begin(&mut self.strategies, index, agreed.unwrap_or(upper))?;
        let ahead = self.cost_ahead.take();
        if level.levels.len() > cost::FEW_SETS && highest(&level.levels) == before {
            self.cost_ahead.set(ahead.map(|ahead| (ahead - level.cost()).max(0.0)));
        } else {
            self.chosen.set(Some(index).filter(|_| ahead.is_none_or(|cost| cost <= cost::STEPWISE_PROOF)));
        }
        Some(level)
    }

    /// A strategy's levels before the open level at this place.
    fn levels_before(&self, place: usize, strategy: usize) -> Vec<usize> {
        let earlier = self.open.range(..place).rfind(|open| open.strategy == strategy);
        earlier.map_or(&self.levels_done[strategy], |open| &open.levels).clone()
    }

    /// Gives up a long level that was planned for a heavier witness, if it is now far cheaper to plan anew.
    fn review_level(&mut self) {
        let Some(open) = self.open.back().filter(|open| open.cost() > UNIT_COST && self.split.is_none()) else {
            return;
        };
        let (index, upper) = (open.strategy, self.interval.upper());
        let (before, with) = (self.levels_before(self.open.len() - 1, index), open.levels.clone());
        let going_on = open.cost() + self.cheapest(upper).1;
        self.strategies[index].skip_to(&before);
        let is_worthwhile = cost::GAIN_OF_NEW_PLAN * self.cheapest(upper).1 < going_on;
        match self.open.back_mut().filter(|_| is_worthwhile) {
            Some(open) => open.give_up(before),
            None => drop(self.strategies[index].skip_to(&with)),
        }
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
                let before = self.levels_before(self.open.len(), level.strategy);
                self.strategies[level.strategy].skip_to(&before);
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
            self.review_level();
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
        self.is_done()
    }
}
