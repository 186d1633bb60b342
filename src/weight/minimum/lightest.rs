//! What a unit keeps of the words that it meets.

use std::ops::ControlFlow;

use super::strategy::LevelSlice;
use super::target::Target;
use crate::algebra::Vector;

/// The lightest word of the user's code that a unit has found.
pub(super) struct Lightest {
    pub target: Target,
    pub upper: usize,
    pub word: Option<Vector>,
}

impl Lightest {
    /// The greatest weight that is still of use, in the code whose words are listed.
    pub(super) fn limit(&self) -> usize {
        self.target.limit(self.upper)
    }

    pub(super) fn search(&mut self, slice: &LevelSlice) {
        slice.visit(self.limit(), &mut |word| {
            if let Some(word) = self.target.own_word(word).filter(|word| word.weight() < self.upper) {
                (self.upper, self.word) = (word.weight(), Some(word));
            }
            ControlFlow::Continue(self.limit())
        });
    }
}
