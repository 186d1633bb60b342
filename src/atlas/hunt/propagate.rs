//! The rules that carry a good code to the cells around it.

use rand::Rng as _;
use rand::seq::IteratorRandom;

use super::pool::Member;
use super::round::Round;
use crate::algebra::{ones, random};
use crate::atlas::history::Move;
use crate::atlas::key::longest;
use crate::code::word::{SmallField, Word, WordCode};

impl Round {
    pub(super) fn can_extend(&self, code: &WordCode) -> bool {
        code.n < longest(self.field)
    }

    pub(super) fn propagate(&mut self, member: &Member) {
        let Member { code, d, history, .. } = member;
        for column in random::permutation(code.n, &mut self.rng).into_iter().take(24) {
            self.offer_if_better(&code.shortened(column), *d, || history.then(Move::Shorten, 1));
            self.offer_if_better(&code.punctured(column), d - 1, || history.then(Move::Puncture, 1));
        }
        let lightest = self.lightest_words(code, *d);
        for attempt in 0..8 {
            let check = match attempt {
                0 => code.parity_check(),
                1 | 2 => self.covering_check(code, &lightest),
                _ => self.field.random_word(&mut self.rng),
            };
            self.offer_if_better(&code.subcode(check), *d, || history.then(Move::Subcode, 1));
            if self.can_extend(code) {
                let step = if attempt == 0 { Move::Pad } else { Move::Extend };
                self.offer_if_better(&code.extended(check), *d, || history.then(step, 1));
            }
        }
        if self.can_extend(code) {
            self.offer_if_better(&code.extended(Word::ZERO), *d, || history.then(Move::Pad, 1));
            // Two equal columns leave a binary Gram matrix as it is, and two parity columns raise an odd d.
            let once = code.extended(code.parity_check());
            if self.field == SmallField::Binary && self.can_extend(&once) {
                self.offer_if_better(&once.extended(Word::single(code.n, 1)), *d, || history.then(Move::Pad, 2));
            }
        }
        if member.hull > 1 {
            (0..=member.hull).for_each(|shortenings| self.remove_hull(member, shortenings));
        }
    }

    /// The paper's way to an LCD code. Shortening or puncturing where the hull is not zero takes one off its dimension,
    /// and so does a copy of that column; so many of the steps are shortenings.
    fn remove_hull(&mut self, member: &Member, shortenings: usize) {
        let (n, k) = member.code.size();
        let (others, best) = (member.hull - shortenings, &self.pool.best);
        let by_columns = n - shortenings + others <= longest(self.field)
            && member.d >= best.lcd((n - shortenings + others, k - shortenings));
        let by_punctures = member.d >= best.lcd((n - member.hull, k - shortenings)) + others;
        for (step, is_promising) in [(Move::Extend, by_columns), (Move::Puncture, by_punctures && others > 0)] {
            if !is_promising {
                continue;
            }
            let mut code = member.code.clone();
            for done in 0..member.hull {
                let support = code.hull().iter().fold(0, |support, word| support | word.support());
                let Some(column) = ones(support).choose(&mut self.rng) else { break };
                self.spent += (100 + 2 * k * k) as f64;
                code = match step {
                    _ if done < shortenings => code.shortened(column),
                    Move::Extend if self.rng.random() => code.extended(Word::single(column, 1)),
                    // Any column will do that is not zero on the hull, and a random one may raise d.
                    Move::Extend => {
                        let check = self.field.random_word(&mut self.rng);
                        let meets_hull = code.hull().iter().any(|&word| self.field.dot(word, check) != 0);
                        code.extended(if meets_hull { check } else { Word::single(column, 1) })
                    }
                    _ => code.punctured(column),
                };
            }
            let proven = member.d.saturating_sub(if step == Move::Puncture { others } else { 0 });
            self.offer_if_better(&code, proven, || member.history.then(Move::Shorten, shortenings).then(step, others));
        }
    }
}
