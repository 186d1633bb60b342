//! What a group of automorphisms adds to the lower bound.
//!
//! Once the levels have met no image of a word, every image is heavy on the information set. But the mean of that
//! weight over the group is known, and if the group is transitive on pairs of coordinates, so is its variance.

use serde::{Deserialize, Serialize};

/// How an information set lies in the orbits of a group.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Averaging {
    /// For each orbit, how many of its coordinates are in the set and how many it has; the greatest share first.
    shares: Vec<(usize, usize)>,
    is_transitive_on_pairs: bool,
}

impl Averaging {
    pub(super) fn new(orbits: &[Vec<usize>], is_transitive_on_pairs: bool, set: &[usize]) -> Self {
        let mut is_in_set = vec![false; orbits.iter().map(Vec::len).sum()];
        set.iter().for_each(|&column| is_in_set[column] = true);
        let share = |orbit: &Vec<usize>| (orbit.iter().filter(|&&column| is_in_set[column]).count(), orbit.len());
        let mut shares: Vec<(usize, usize)> = orbits.iter().map(share).collect();
        shares.sort_by(|a, b| (b.0 * a.1).cmp(&(a.0 * b.1)));
        Self { is_transitive_on_pairs: is_transitive_on_pairs && shares.len() == 1, shares }
    }

    pub(super) fn is_transitive(&self) -> bool {
        self.shares.len() == 1
    }

    pub(super) fn is_transitive_on_pairs(&self) -> bool {
        self.is_transitive_on_pairs
    }

    /// The least weight of a word whose images all have weight at least `inside` on the set and `outside` off it.
    pub(super) fn bound(&self, inside: usize, outside: usize) -> usize {
        let least = self.bound_by_mean(inside).max(inside + outside);
        if !self.is_transitive_on_pairs {
            return least;
        }
        (least..=self.shares[0].1).find(|&w| self.variance_allows(w, inside, outside)).unwrap_or(usize::MAX)
    }

    /// An entry in an orbit adds that orbit's share to the mean, so the lightest word that reaches a mean fills the
    /// orbits with the greatest shares first.
    fn bound_by_mean(&self, mean: usize) -> usize {
        let (mut missing, mut weight) = (mean, 0);
        for &(inside, size) in self.shares.iter().filter(|share| share.0 > 0) {
            if missing <= inside {
                return weight + (missing * size).div_ceil(inside);
            }
            (missing, weight) = (missing - inside, weight + size);
        }
        usize::MAX
    }

    /// The weight X of an image on the set lies between a = `inside` and b = w − `outside`, so (X − a)(b − X) has a
    /// mean of at least zero. With k of n coordinates in the set, X has mean wk/n, and X(X − 1) has mean
    /// w(w − 1)k(k − 1)/(n(n − 1)).
    fn variance_allows(&self, w: usize, inside: usize, outside: usize) -> bool {
        let [k, n, w, a, b] = [self.shares[0].0, self.shares[0].1, w, inside, w - outside].map(|x| x as i64);
        (a + b - 1) * w * k * (n - 1) >= w * (w - 1) * k * (k - 1) + a * b * n * (n - 1)
    }
}
