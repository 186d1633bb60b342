//! The best codes met so far: a few for each length, dimension and class of hull dimension.

use std::collections::BTreeMap;
use std::sync::Arc;

use rand::Rng as _;
use serde::{Deserialize, Serialize};

use crate::algebra::random::Rng;
use crate::atlas::history::History;
use crate::code::word::{SmallField, WORD_LENGTH, WordCode};

/// The greatest hull dimension of each class. A code with a larger hull is too far from any LCD code.
const CLASSES: [usize; 8] = [0, 1, 2, 3, 5, 8, 13, 24];
/// A d that no code reaches. It marks the sizes that a hunt has no use for.
const UNWANTED: u8 = u8::MAX;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Member {
    pub code: WordCode,
    /// The proven minimum weight, and how many words of that weight the screen showed.
    pub d: usize,
    pub lightest: usize,
    pub hull: usize,
    pub history: History,
}

impl Member {
    /// How unlikely a code is to be this good, as a number that sorts.
    pub(super) fn merit(&self) -> u64 {
        expected_light_words(self.code.field, self.code.size(), self.d, false).to_bits()
    }
}

/// The mean number of words lighter than d in a random code, or a random even one, up to scalars.
pub(in crate::atlas) fn expected_light_words(field: SmallField, (n, k): (usize, usize), d: usize, even: bool) -> f64 {
    let q = f64::from(field.order());
    let (mut of_weight, mut sum) = (1.0, 0.0);
    for weight in 1..d.min(n + 1) {
        of_weight *= (q - 1.0) * (n + 1 - weight) as f64 / weight as f64;
        sum += if even { 2.0 * ((weight + 1) % 2) as f64 } else { 1.0 } * of_weight;
    }
    (k..n).fold(sum / (q - 1.0), |words, _| words / q)
}

fn class(hull: usize) -> usize {
    CLASSES.partition_point(|&most| most < hull)
}

/// The greatest d held for each size, with a hull of each class or a lower one. Every unit gets all of it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct BestHeld(Vec<[u8; CLASSES.len()]>);

impl BestHeld {
    fn index(n: usize, k: usize) -> Option<usize> {
        (n <= WORD_LENGTH && (1..=n).contains(&k)).then(|| n * (n - 1) / 2 + k - 1)
    }

    /// Nothing is held yet, and only the sizes that `is_wanted` picks ever will be.
    pub(super) fn new(is_wanted: impl Fn(usize, usize) -> bool) -> Self {
        let sizes = (1..=WORD_LENGTH).flat_map(|n| (1..=n).map(move |k| (n, k)));
        Self(sizes.map(|(n, k)| [if is_wanted(n, k) { 0 } else { UNWANTED }; CLASSES.len()]).collect())
    }

    fn in_class(&self, (n, k): (usize, usize), class: usize) -> usize {
        Self::index(n, k).and_then(|index| self.0[index].get(class).copied()).unwrap_or(UNWANTED).into()
    }

    pub(super) fn is_wanted(&self, size: (usize, usize)) -> bool {
        self.lcd(size) != usize::from(UNWANTED)
    }

    pub(super) fn lcd(&self, size: (usize, usize)) -> usize {
        self.in_class(size, 0)
    }

    pub(super) fn up_to_hull(&self, size: (usize, usize), hull: usize) -> usize {
        self.in_class(size, class(hull))
    }

    /// The least d that gets a code in. One with a larger hull must do better than those with a much smaller one.
    pub(super) fn threshold(&self, (n, k): (usize, usize), hull: usize) -> usize {
        let class = class(hull);
        let beyond_lower = class.checked_sub(2).map_or(1, |lower| self.in_class((n, k), lower) + 1);
        // Each shortening, and each new column, can take one off the hull's dimension at the same d.
        let reached =
            (0..=hull).map(|shortenings| self.lcd(((n + hull).saturating_sub(2 * shortenings), k - shortenings)));
        let of_use = if hull < 4 { 0 } else { reached.min().unwrap_or(0) + 1 };
        self.in_class((n, k), class).max(beyond_lower).max(of_use)
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Pool {
    pub best: BestHeld,
    /// By size and class, those with the fewest lightest words first.
    members: BTreeMap<(usize, usize, usize), Vec<Arc<Member>>>,
}

impl Pool {
    pub(super) fn new(best: BestHeld) -> Self {
        Self { best, members: BTreeMap::new() }
    }

    /// Takes a member if it is good enough. Among equals, the one with the fewest lightest words always stays.
    pub(super) fn insert(&mut self, member: &Arc<Member>, rng: &mut Rng) {
        let ((n, k), class) = (member.code.size(), class(member.hull));
        let Some(index) = BestHeld::index(n, k).filter(|_| member.d >= self.best.threshold((n, k), member.hull)) else {
            return;
        };
        for higher in class..CLASSES.len() {
            if usize::from(self.best.0[index][higher]) < member.d {
                self.best.0[index][higher] = member.d as u8;
                self.members.remove(&(n, k, higher));
            }
        }
        let kept = if class < 2 { 4 } else { 2 };
        let members = self.members.entry((n, k, class)).or_default();
        members.retain(|other| other.code != member.code);
        if members.len() == kept {
            if member.lightest >= members[kept - 1].lightest && rng.random_bool(0.75) {
                return;
            }
            members.remove(rng.random_range(1..kept).max(rng.random_range(1..kept)));
        }
        members.insert(members.partition_point(|other| other.lightest < member.lightest), Arc::clone(member));
    }

    pub(super) fn at(&self, (n, k): (usize, usize)) -> impl Iterator<Item = &Arc<Member>> {
        self.members.range((n, k, 0)..(n, k + 1, 0)).flat_map(|(_, members)| members)
    }

    pub(super) fn holds(&self, member: &Arc<Member>) -> bool {
        self.at(member.code.size()).any(|other| Arc::ptr_eq(other, member))
    }

    /// A copy with only the members whose size `is_near` picks.
    pub(super) fn part(&self, is_near: impl Fn(usize, usize) -> bool) -> Self {
        let near = self.members.iter().filter(|((n, k, _), _)| is_near(*n, *k));
        let mut copy = Self::new(self.best.clone());
        copy.members.extend(near.map(|(&key, members)| (key, members.clone())));
        copy
    }
}
