//! Brouwer–Zimmermann: information sets, the order of their levels, and the lower bound that the levels prove.
//!
//! Level w of a set is the words with exactly w nonzero entries on it. A word not met in levels 1 to w has more than
//! w there, and so more than w − s on the set's own columns if it shares s with earlier sets. Those add up.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::averaging::Averaging;
use super::checkpoint::fingerprint;
use super::cost::{self, binomial};
use crate::algebra::{Matrix, Vector, complement, random};
use crate::code::Code;
use crate::work::is_cancelled;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct InformationSet {
    /// A generator matrix that is the identity on the pivots.
    pub rows: Matrix,
    pub pivots: Vec<usize>,
    /// So many of the first pivots belong to no earlier set.
    pub fresh: usize,
    /// The cycles in which an automorphism of the code permutes the pivots, as numbers of rows; none if no such
    /// automorphism is known. The levels then meet some image of each of their words, and no longer every word.
    pub cycles: Vec<Vec<usize>>,
}

impl InformationSet {
    /// The set of the first independent columns in `order`, which lists them all.
    pub(super) fn new(mut rows: Matrix, order: impl IntoIterator<Item = usize>) -> Self {
        let pivots = rows.eliminate(order);
        Self { fresh: pivots.len(), rows, pivots, cycles: Vec::new() }
    }

    pub(super) fn indicator(&self) -> Vector {
        Vector::from_fn(self.rows.field(), self.pivots.len(), |_| 1).spread(&self.pivots, self.rows.columns())
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Schedule {
    pub sets: Vec<Arc<InformationSet>>,
    /// The highest level begun in each set.
    pub begun: Vec<usize>,
    /// So many of the first sets are searched. The others are images of the first under automorphisms, so each of its
    /// levels counts for them too.
    pub searched: usize,
    /// What the code's group adds to the bound.
    pub averaging: Option<Arc<Averaging>>,
    k: usize,
    units: f64,
}

/// Sets with as many fresh columns as this order of the columns gives, each taking the first that it can.
pub(super) fn sets_in_order(code: &Code, order: Vec<usize>, most: usize) -> Vec<InformationSet> {
    let (mut sets, mut unused, mut used) = (Vec::<InformationSet>::new(), order, Vec::new());
    while sets.len() < most && !unused.is_empty() && (sets.is_empty() || !is_cancelled()) {
        let rows = sets.last().map_or(code.generator(), |last| &last.rows).clone();
        let mut set = InformationSet::new(rows, unused.iter().chain(&used).copied());
        let mut is_pivot = vec![false; code.n()];
        set.pivots.iter().for_each(|&pivot| is_pivot[pivot] = true);
        let before = unused.len();
        unused.retain(|&column| !is_pivot[column]);
        set.fresh = before - unused.len();
        if set.fresh == 0 {
            break;
        }
        used.extend(&set.pivots[..set.fresh]);
        sets.push(set);
    }
    sets
}

/// The number of sets that are worth making for words of weight at most `limit`, and that fit in memory.
pub(super) fn useful_sets(code: &Code, limit: usize) -> usize {
    let (n, k) = (code.n(), code.k());
    let fitting = (cost::MAX_SETS_WORDS / (k * code.rows()[0].words().len())).clamp(2, cost::MAX_SETS);
    // A last set that shares most of its columns would start to count only at a hopeless level.
    (n / k + usize::from(k - n % k <= limit.min(k / 2))).min(fitting)
}

impl Schedule {
    /// A schedule for meeting every word of weight at most `limit` in a nonzero code.
    pub(super) fn new(code: &Code, limit: usize) -> Self {
        let (n, k) = (code.n(), code.k());
        let (rows, pivots) = (code.generator().clone(), code.pivots().to_vec());
        let single = Self::of(vec![InformationSet { rows, pivots, fresh: k, cycles: Vec::new() }]);
        let (set_cost, most) = (cost::information_set(code), useful_sets(code, limit));
        let alone = single.cost(limit);
        if most == 1 || alone < set_cost * most as f64 {
            return single;
        }
        let mut best = Self::of(sets_in_order(code, (0..n).collect(), most));
        let mut rng = random::seeded(0, 0);
        for attempt in 1.. {
            // Other orders of the columns may leave fewer shared. They get a twentieth of the time that is at stake.
            let is_ideal = best.sets.iter().map(|set| set.fresh).eq((0..most).map(|i| k.min(n - i * k)));
            let affordable = best.cost(limit).min(cost::MAX_COLUMN_ORDERS_STAKE) * cost::COLUMN_ORDERS_SHARE
                / (set_cost * most as f64);
            if is_ideal || f64::from(attempt) > affordable.min(cost::MAX_COLUMN_ORDERS) {
                break;
            }
            let other = Self::of(sets_in_order(code, random::permutation(n, &mut rng), most));
            if other.sets.iter().map(|set| set.fresh).gt(best.sets.iter().map(|set| set.fresh)) {
                best = other;
            }
        }
        best
    }

    pub(super) fn of(sets: Vec<InformationSet>) -> Self {
        let (k, units) = (sets[0].pivots.len(), f64::from(sets[0].rows.field().order() - 1));
        Self {
            begun: vec![0; sets.len()],
            searched: sets.len(),
            averaging: None,
            sets: sets.into_iter().map(Arc::new).collect(),
            k,
            units,
        }
    }

    /// Counts the next level of a set as begun.
    pub(super) fn advance(&mut self, set: usize) {
        self.begun[set] += 1;
        let first = self.begun[0];
        self.begun[self.searched..].fill(first);
    }

    /// Goes on after these levels, if they can be this schedule's.
    pub(super) fn skip_to(&mut self, levels: &[usize]) -> Option<()> {
        let fits = levels.len() == self.begun.len()
            && levels.iter().all(|&level| level <= self.k)
            && levels[self.searched..].iter().all(|&level| level == levels[0]);
        fits.then(|| self.begun.copy_from_slice(levels))
    }

    /// Equal for two schedules whose levels mean the same.
    pub(super) fn fingerprint(&self) -> u64 {
        let sets: Vec<_> = self.sets.iter().map(|set| (&set.pivots, set.fresh, &set.cycles)).collect();
        fingerprint(&(sets, self.searched, &self.averaging))
    }

    /// The least weight on a set's own columns of a word that its levels so far do not meet.
    pub(super) fn floor(&self, set: usize) -> usize {
        (self.begun[set] + 1).saturating_sub(self.k - self.sets[set].fresh)
    }

    /// The least weight of a word that the levels so far do not meet; `usize::MAX` if there is no such word.
    pub(super) fn bound(&self) -> usize {
        if self.begun.contains(&self.k) {
            return usize::MAX;
        }
        let (first, sum) = (self.floor(0), (0..self.sets.len()).map(|set| self.floor(set)).sum());
        self.averaging.as_ref().map_or(sum, |averaging| averaging.bound(first, sum - first))
    }

    /// About how many words are listed in these levels of a set.
    fn words_in(&self, set: usize, levels: std::ops::RangeInclusive<usize>) -> f64 {
        let (mut total, cycle) = (0.0, self.sets[set].cycles.first().map_or(0, Vec::len));
        for w in levels.take_while(|&w| w <= self.k) {
            total += binomial(self.k, w) * self.units.powi(w as i32 - 1) * cost::anchored_share(w, cycle);
            if total.is_infinite() {
                break;
            }
        }
        total
    }

    /// The set whose next level is the cheapest step to a higher bound.
    fn cheapest(&self) -> (usize, f64) {
        let step = |set: usize| {
            self.words_in(set, self.begun[set] + 1..=(self.begun[set] + 1).max(self.k - self.sets[set].fresh))
        };
        let state = |set: usize| (self.begun[set], self.sets[set].fresh, self.sets[set].cycles.first().map(Vec::len));
        (0..self.searched)
            .filter(|&set| set == 0 || state(set) != state(set - 1))
            .map(|set| (set, step(set)))
            .fold((0, f64::INFINITY), |best, step| if step.1 < best.1 { step } else { best })
    }

    /// The set to take the next level from, unless all words up to `limit` are met.
    pub(super) fn next_set(&self, limit: usize) -> Option<usize> {
        let missing = (limit + 1).checked_sub(self.bound()).filter(|&missing| missing > 0)?;
        let (set, step) = self.cheapest();
        // In a long code of small dimension, finishing the first set can beat raising all of them.
        let to_finish = self.words_in(0, self.begun[0] + 1..=self.begun[0] + missing.min(64));
        Some(if (self.begun[0] + missing <= self.k || self.k <= 64) && to_finish <= step * missing as f64 {
            0
        } else {
            set
        })
    }

    /// Adds up a cost of each level that is left, given the schedule just before it. Absurd sums are cut short.
    pub(super) fn sum_over_levels(&self, limit: usize, mut cost_of: impl FnMut(&Self, usize) -> f64) -> f64 {
        let (mut ahead, mut total) = (self.clone(), 0.0);
        while let Some(set) = ahead.next_set(limit).filter(|_| total < cost::ABSURD) {
            total += cost_of(&ahead, set);
            ahead.advance(set);
        }
        total
    }

    /// The number of words in the levels that are left.
    pub(super) fn cost(&self, limit: usize) -> f64 {
        self.sum_over_levels(limit, |ahead, set| ahead.words_in(set, ahead.begun[set] + 1..=ahead.begun[set] + 1))
    }

    /// The non-pivot columns of a set: first the own columns of the other sets, those known to be light before others.
    pub(super) fn outside(&self, set: usize) -> (Vec<usize>, usize) {
        let own = &self.sets[set];
        let mut others: Vec<usize> = (0..self.sets.len()).filter(|&other| other != set).collect();
        others.sort_by_cached_key(|&other| (self.k - self.sets[other].fresh, self.floor(other)));
        let mut is_taken = vec![false; own.rows.columns()];
        own.pivots.iter().for_each(|&pivot| is_taken[pivot] = true);
        let (mut columns, mut first_group) = (Vec::new(), 0);
        for other in others.iter().map(|&other| &self.sets[other]) {
            columns.extend(
                other.pivots[..other.fresh].iter().filter(|&&column| !std::mem::replace(&mut is_taken[column], true)),
            );
            first_group = if first_group == 0 { columns.len() } else { first_group };
        }
        columns.extend(complement(&[&own.pivots[..], &columns].concat(), is_taken.len()));
        (columns, first_group)
    }

    /// The least weight off these columns and off the set of a word that the other sets have not met.
    pub(super) fn weight_elsewhere(&self, set: usize, columns: &[usize]) -> usize {
        let mut is_counted = vec![false; self.sets[set].rows.columns()];
        columns.iter().chain(&self.sets[set].pivots).for_each(|&column| is_counted[column] = true);
        let others = self.sets.iter().enumerate().filter(|&(other, _)| other != set);
        others
            .map(|(index, other)| {
                self.floor(index)
                    .saturating_sub(other.pivots[..other.fresh].iter().filter(|&&column| is_counted[column]).count())
            })
            .sum()
    }
}
