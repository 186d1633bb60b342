//! Seeded exercises on small binary codes, with worked solutions and a check that says what is wrong with an answer.
//!
//! A shared sheet is only a seed, so the problem of each kind and seed must never change. A test holds them.

mod construction;
mod decoding;
mod hull;
mod problem;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use crate::algebra::random;
pub use problem::{Exercise, Mark};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum ExerciseKind {
    Encode,
    Distance,
    DualWord,
    Syndrome,
    Leader,
    Decode,
    HullDimension,
    HullWord,
    Split,
    Unmask,
    Probes,
    Partner,
    Image,
    DoublyEven,
    Raise,
}

#[derive(Debug, Clone, Copy, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ExerciseId {
    kind: ExerciseKind,
    seed: u32,
}

impl ExerciseId {
    fn problem(self) -> problem::Problem {
        let draw = match self.kind {
            ExerciseKind::Encode => decoding::encode,
            ExerciseKind::Distance => decoding::distance,
            ExerciseKind::DualWord => decoding::dual_word,
            ExerciseKind::Syndrome => decoding::syndrome,
            ExerciseKind::Leader => decoding::leader,
            ExerciseKind::Decode => decoding::decode,
            ExerciseKind::HullDimension => hull::dimension,
            ExerciseKind::HullWord => hull::word_in_hull,
            ExerciseKind::Split => hull::split,
            ExerciseKind::Unmask => hull::unmask,
            ExerciseKind::Probes => hull::probes,
            ExerciseKind::Partner => construction::partner,
            ExerciseKind::Image => construction::image,
            ExerciseKind::DoublyEven => construction::doubly_even,
            ExerciseKind::Raise => construction::raise,
        };
        let mut rng = random::seeded(self.seed.into(), self.kind as u64);
        loop {
            if let Some(problem) = draw(&mut rng) {
                return problem;
            }
        }
    }

    pub(crate) fn exercise(self) -> Exercise {
        self.problem().exercise
    }

    pub(crate) fn mark(self, answer: &str) -> Mark {
        self.problem().mark(answer)
    }
}
