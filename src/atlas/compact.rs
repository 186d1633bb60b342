//! Makes a data file small: wherever the propagation rules give as good a code from another cell's, it holds the steps.

use std::collections::VecDeque;

use rand::Rng as _;

use super::derivation::{Derivation, Rule};
use super::hunt::expected_light_words;
use super::{Find, FullAtlas, Held, Key};
use crate::algebra::random::{self, Rng};
use crate::code::word::{SmallField, WordCode};
use crate::error::{Error, Result};

/// The columns to append, after shortening and puncturing.
const ENDINGS: [&[Rule]; 4] = [&[], &[Rule::Zero], &[Rule::Parity], &[Rule::Parity, Rule::Repeat]];
/// How many choices of columns are tried for one that leaves an LCD code.
const ATTEMPTS: usize = 24;

/// So many shortenings and punctures, and then an ending.
struct Recipe(usize, usize, &'static [Rule]);

impl Recipe {
    /// The cell that it leads to, and the d that is certain there.
    fn outcome(&self, (field, n, k): Key, d: usize) -> Option<(Key, usize)> {
        let &Self(shortenings, punctures, ending) = self;
        let d = d.checked_sub(punctures)?;
        let raised = usize::from(field == SmallField::Binary && ending.contains(&Rule::Parity)) * (d % 2);
        let length = n.checked_sub(shortenings + punctures).filter(|&length| length > 0)? + ending.len();
        Some(((field, length, k.checked_sub(shortenings)?), d + raised))
    }

    fn draw(&self, n: usize, rng: &mut Rng) -> Vec<Rule> {
        let rule =
            |done: usize| if done < self.0 { Rule::Shorten } else { Rule::Puncture }(rng.random_range(1..=n - done));
        (0..self.0 + self.1).map(rule).chain(self.2.iter().copied()).collect()
    }
}

impl FullAtlas {
    /// The contents of a data file, with the same comments and no d lower, in as little room as the rules allow. The
    /// codes of the paper's cells are kept; any other may give way to one that follows from its neighbours.
    /// Fails if a code is not what the file states.
    pub fn compact(contents: &[u8]) -> Result<Vec<u8>> {
        let mut left = Self::default();
        for cell in Self::parse(&String::from_utf8_lossy(contents))?.cells() {
            let Some(stated) = cell.find() else { continue };
            let proven = Find::prove(&stated.code, &stated.route).ok();
            let proven = proven.filter(|find| (find.code.n(), find.code.k(), find.d) == (cell.n(), cell.k(), stated.d));
            let (n, k) = (cell.n(), cell.k());
            let refusal = || Error::Parameters(format!("the code of ({n},{k}) over GF({}) is not as stated", cell.q()));
            left.hold(cell.key, &proven.ok_or_else(refusal)?);
        }
        // The best codes reach the farthest, so they are the ones to give in full.
        let mut roots: Vec<_> = left.cells().filter(|cell| cell.held.is_some()).collect();
        roots.sort_by_cached_key(|cell| {
            let merit = expected_light_words(cell.key.0, (cell.n(), cell.k()), cell.d().unwrap_or(0), false);
            std::cmp::Reverse((cell.printed().is_some(), merit.to_bits()))
        });
        let kept = roots.partition_point(|cell| cell.printed().is_some());
        let roots: Vec<Key> = roots.iter().map(|cell| cell.key).collect();
        let (mut compact, mut rng) = (Self::default(), random::seeded(0, 0));
        for group in std::iter::once(&roots[..kept]).chain(roots[kept..].chunks(1)) {
            let group = group.iter().filter_map(|key| left.0.remove_entry(key)).collect();
            compact.spread(group, &mut left, &mut rng);
        }
        compact.rewritten(contents, true)
    }

    /// Takes these codes, and derives from them all the cells of `left` that it can.
    fn spread(&mut self, mut queue: VecDeque<(Key, Held)>, left: &mut Self, rng: &mut Rng) {
        let counts = (0..=4).flat_map(|all| (0..=all.min(2)).map(move |punctures| (all - punctures, punctures)));
        let recipes: Vec<Recipe> = counts.flat_map(|(s, p)| ENDINGS.map(|ending| Recipe(s, p, ending))).collect();
        while let Some((key @ (_, n, k), parent)) = queue.pop_front() {
            for recipe in &recipes {
                let is_enough = |(target, d): &(Key, usize)| left.0.get(target).is_some_and(|held| held.d <= *d);
                let Some((target, _)) = recipe.outcome(key, parent.d).filter(is_enough) else { continue };
                let fits = |code: &WordCode| code.size() == (target.1, target.2) && code.hull().is_empty();
                let mut draws = (0..ATTEMPTS).map(|_| Derivation { parent: (n, k), rules: recipe.draw(n, rng) });
                if let Some((code, derivation)) =
                    draws.find_map(|draw| Some((draw.apply(&parent.code).filter(fits)?, draw)))
                {
                    let d = code.to_code().lightest_word().map_or(0, |word| word.weight());
                    let route = derivation.route(&parent.route);
                    left.0.remove(&target);
                    queue.push_back((target, Held { code, d, route, derivation: Some(derivation) }));
                }
            }
            self.0.insert(key, parent);
        }
    }
}
