//! Random information sets. They prove nothing, but find a light word far sooner than a proof does.
//!
//! Where automorphisms are known, some rounds look only at the words that one of them fixes up to a scalar. Those make
//! a much smaller code, which often has a lightest word of the whole.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::lightest::Lightest;
use super::strategy::LevelSlice;
use crate::algebra::random::{self, Rng};
use crate::code::Code;
use crate::weight::cost::{self, binomial};
use crate::weight::level;
use crate::weight::schedule::{InformationSet, Schedule};
use crate::weight::structure::Group;
use crate::work::is_cancelled;

/// A round is the first few levels of one random information set.
#[derive(Clone, Copy)]
pub(super) struct Round {
    levels: usize,
    pub cost: f64,
    /// k/n, the chance that a column is in the set.
    rate: f64,
}

impl Round {
    /// Rounds that go on until a level costs much more than a new set.
    pub(super) fn of(code: &Code) -> Self {
        let (setup, level_cost) = (cost::elimination(code) + cost::GUESSING_ROUND, |w| cost::guessed_level(code, w));
        let affordable = (2..=code.k().min(4)).take_while(|&w| level_cost(w) <= 2.0 * (setup + level_cost(1)));
        let levels = affordable.last().unwrap_or(1);
        let cost = setup + (1..=levels).map(level_cost).sum::<f64>();
        Self { levels, cost, rate: code.k() as f64 / code.n() as f64 }
    }

    /// A cost after which a single word of this weight would most likely have turned up.
    pub(super) fn cost_to_find(&self, weight: usize) -> f64 {
        let chance_of =
            |w: usize| binomial(weight, w) * self.rate.powi(w as i32) * (1.0 - self.rate).powi((weight - w) as i32);
        cost::GUESSING_PERSISTENCE * self.cost / (0..=self.levels.min(weight)).map(chance_of).sum::<f64>()
    }

    /// That cost, if the proof costs much more.
    pub(super) fn budget(&self, weight: usize, proof_cost: f64) -> f64 {
        let (least, most) = cost::GUESSING_SHARES;
        self.cost_to_find(weight).max(least * proof_cost).min(most * proof_cost)
    }

    fn play(&self, code: &Code, rng: &mut Rng, lightest: &mut Lightest) {
        let set = InformationSet::new(code.generator().clone(), random::permutation(code.n(), rng));
        let mut schedule = Schedule::of(vec![set]);
        for _ in (0..self.levels).take_while(|_| !is_cancelled()) {
            level::begin(&mut schedule, 0, lightest.limit())
                .for_each(|slice| lightest.search(&LevelSlice::Sets(slice)));
        }
    }
}

/// Some rounds on a code.
#[derive(Serialize, Deserialize)]
pub(super) struct Guess {
    pub code: Arc<Code>,
    /// If given, the rounds are on subcodes that its elements fix.
    pub group: Option<Arc<Group>>,
    pub stream: u64,
    pub cost: f64,
}

impl Guess {
    pub(super) fn run(&self, lightest: &mut Lightest) {
        let (rng, mut spent) = (&mut random::seeded(0, self.stream), 0.0);
        while spent < self.cost && !is_cancelled() {
            let subcode = self.group.as_ref().map(|group| group.random_fixed_subcode(&self.code, rng));
            // A subcode gets as much time as it took to make.
            let share = if subcode.is_some() { cost::fixed_subcode(&self.code) } else { self.cost };
            let code = subcode.as_ref().unwrap_or(&self.code);
            if code.k() > 0 {
                let round = Round::of(code);
                let rounds = ((share / round.cost).round() as usize).clamp(1, code.k().saturating_pow(4));
                (0..rounds).take_while(|_| !is_cancelled()).for_each(|_| round.play(code, rng, lightest));
            }
            spent += 2.0 * share;
        }
    }
}
