//! The units of work on a minimum weight.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::guessing::Guess;
use super::lightest::Lightest;
use super::planning::{Plans, first_plans, structured_plans};
use super::strategy::LevelSlice;
use super::target::Target;
use crate::algebra::Vector;
use crate::code::Code;
use crate::work::Work;

#[derive(Serialize, Deserialize)]
pub(super) enum Action {
    /// Make the first information sets.
    SetUp(Arc<Code>),
    /// Look for structure, and plan with it.
    FindStructure(Arc<Code>),
    /// Search a slice, which has these numbers: of its level, and within that.
    Search(LevelSlice, usize, u64),
    Guess(Guess),
}

/// Work towards a word that is lighter than `upper`, or a proof that there is none.
#[derive(Serialize, Deserialize)]
pub(crate) struct MinimumWeightUnit {
    pub(super) action: Action,
    pub(super) target: Target,
    pub(super) upper: usize,
    pub cost: f64,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Done {
    Planned(Box<Plans>),
    Searched(usize, u64),
    Guessed,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Finding {
    pub(super) done: Done,
    pub(super) lightest: Option<Vector>,
    pub(super) cost: f64,
}

impl Work for MinimumWeightUnit {
    type Outcome = Finding;

    fn run(self) -> Finding {
        let Self { action, target, upper, cost } = self;
        let (divisor, mut lightest) = (target.divisor, Lightest { target, upper, word: None });
        let done = match action {
            Action::SetUp(code) => Done::Planned(Box::new(first_plans(&code))),
            Action::FindStructure(code) => Done::Planned(Box::new(structured_plans(&code, divisor, upper))),
            Action::Search(slice, level, number) => {
                lightest.search(&slice);
                Done::Searched(level, number)
            }
            Action::Guess(guess) => {
                guess.run(&mut lightest);
                Done::Guessed
            }
        };
        Finding { done, lightest: lightest.word, cost }
    }
}
