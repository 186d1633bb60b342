//! How much work to give to random information sets. They prove nothing, but find a light word far sooner than a proof.

use super::binomial;
use super::schedule::elimination_cost;
use crate::code::Code;

/// The budget in multiples of the expected cost of finding one given word, and its bounds as shares of the proof's cost.
const PERSISTENCE: f64 = 4.0;
const SHARES: (f64, f64) = (0.02, 0.1);

/// A round is the first few levels of one random information set.
#[derive(Clone, Copy)]
pub(super) struct Guessing {
    pub levels: usize,
    pub round_cost: f64,
    /// k/n, the chance that a column is in the set.
    rate: f64,
}

impl Guessing {
    /// Rounds that go on until a level costs much more than a new set.
    pub(super) fn of(code: &Code) -> Self {
        let (k, outside, units) = (code.k(), (code.n() - code.k()) as f64, f64::from(code.field().order() - 1));
        let setup = elimination_cost(code) + 1e4;
        let level_cost = |w: usize| {
            3.0 * k as f64 * units * outside + binomial(k, w) * units.powi(w as i32 - 1) * (0.4 + outside / 160.0)
        };
        let levels = (2..=k.min(4)).take_while(|&w| level_cost(w) <= 2.0 * (setup + level_cost(1))).last().unwrap_or(1);
        Self { levels, round_cost: setup + (1..=levels).map(level_cost).sum::<f64>(), rate: k as f64 / code.n() as f64 }
    }

    /// Enough that a single word of this weight would most likely have turned up, if the proof costs much more.
    pub(super) fn budget(&self, weight: usize, proof_cost: f64) -> f64 {
        let chance_of =
            |w: usize| binomial(weight, w) * self.rate.powi(w as i32) * (1.0 - self.rate).powi((weight - w) as i32);
        let chance: f64 = (0..=self.levels.min(weight)).map(chance_of).sum();
        (PERSISTENCE * self.round_cost / chance).max(SHARES.0 * proof_cost).min(SHARES.1 * proof_cost)
    }
}
