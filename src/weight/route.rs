//! The cost model that picks, for one level, the kernel and the sizes of its tables.

use serde::{Deserialize, Serialize};

use super::binomial;
use super::lanes::{distance_cost, lane_bits, stride};
use crate::algebra::Field;
use crate::work::UNIT_COST;

/// The most words in a table. With the join's copy of the low table, a unit then holds at most 24 MB.
const MAX_TABLE_WORDS: f64 = 1.0e6;
const MAX_HIGH_WORDS: f64 = 1.0e5;
const MAX_KEY_BITS: usize = 18;
const MAX_KEYS: f64 = 2000.0;
/// A level this cheap is scanned without further thought.
const TRIVIAL_COST: f64 = 3e4;

const SCAN_PROBE_COST: f64 = 10.0;
const JOIN_PROBE_COST: f64 = 14.0;
const JOIN_ENTRY_COST: f64 = 7.0;
const TABLE_ENTRY_COST: f64 = 2.0;
const HEAD_COST: f64 = 30.0;
const CANDIDATE_COST: f64 = 250.0;

/// The combinations of w out of k rows that have at most `threshold` nonzero entries on some columns.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(super) struct Problem {
    pub field: Field,
    pub k: usize,
    pub w: usize,
    pub columns: usize,
    pub threshold: usize,
}

/// A join's key: a choice of `chosen` out of `threshold + chosen` blocks of columns, each cut to at most `width`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct Keying {
    pub chosen: usize,
    pub width: usize,
}

/// How a combination is cut.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(super) struct Split {
    /// The numbers of rows in an entry of the low and of the high table.
    pub low: usize,
    pub high: usize,
    /// The two are equal, and the heads with more rows above them than below are left to a second run with the rows
    /// reversed. The probes then always come from the shorter side, which divides their number by 2^high.
    pub mirrored: bool,
}

impl Split {
    pub(super) fn runs(self) -> usize {
        1 + usize::from(self.mirrored)
    }

    /// Whether the run takes a head with so many rows below and above it.
    #[inline(always)]
    pub(super) fn takes(self, below: usize, above: usize, is_reversed: bool) -> bool {
        !self.mirrored || below >= above + usize::from(is_reversed)
    }

    /// The most rows above a head that a run takes, when so many rows are outside the head.
    pub(super) fn most_above(self, outside: usize) -> usize {
        if self.mirrored { outside / 2 } else { outside - self.low }
    }
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(super) struct Route {
    pub split: Split,
    /// Join on these keys; without them, scan.
    pub keying: Option<Keying>,
    /// The cost of a probe, of each pair that a probe stands for, and of a pass before its first probe.
    pub probe_cost: f64,
    pub pair_cost: f64,
    pub pass_cost: f64,
    pub cost: f64,
}

/// The share of all combinations that agree on a key, and that pass the threshold.
#[derive(Clone, Copy, Default)]
pub(super) struct Rates {
    pub matching: f64,
    pub passing: f64,
}

impl Problem {
    fn units(&self) -> f64 {
        f64::from(self.field.order() - 1)
    }

    /// The number of combinations of `size` of so many rows.
    pub(super) fn combinations(&self, rows: usize, size: usize) -> f64 {
        binomial(rows, size) * self.units().powi(size as i32)
    }

    pub(super) fn passes(&self, keying: Option<Keying>) -> f64 {
        keying.map_or(1.0, |keying| binomial(self.threshold + keying.chosen, keying.chosen))
    }

    /// The widths of the blocks of columns.
    pub(super) fn blocks(&self, keying: Keying) -> impl Iterator<Item = usize> + Clone {
        let (columns, count) = (self.columns, self.threshold + keying.chosen);
        (0..count).map(move |block| ((columns + block) / count).min(keying.width))
    }

    /// The share of uniform vectors that pass the threshold.
    fn passing_rate(&self) -> f64 {
        let mut logarithm = -(self.columns as f64) * f64::from(self.field.order()).ln();
        let terms = (0..=self.threshold.min(self.columns)).map(|weight| {
            let term = logarithm.exp();
            logarithm += ((self.columns - weight) as f64 * self.units() / (weight + 1) as f64).ln();
            term
        });
        terms.sum()
    }

    fn keyings(&self) -> impl Iterator<Item = Keying> {
        let is_one_word = stride(self.field, self.columns) == 1;
        let sizes = (1..=3).filter(move |chosen| is_one_word && self.threshold + chosen <= self.columns);
        let keyings = sizes.flat_map(|chosen| {
            let widest =
                (MAX_KEY_BITS / lane_bits(self.field) / chosen).min(self.columns.div_ceil(self.threshold + chosen));
            [widest, widest * 2 / 3].into_iter().filter(|&width| width > 0).map(move |width| Keying { chosen, width })
        });
        keyings.filter(|&keying| self.passes(Some(keying)) <= MAX_KEYS)
    }

    /// The route with these tables and keys, at rates no lower than `least`.
    pub(super) fn route(&self, split: Split, keying: Option<Keying>, least: Rates) -> Route {
        let (Self { field, k, w, .. }, Split { low, high, mirrored }) = (*self, split);
        let stride = stride(field, self.columns);
        let pairs = self.combinations(k, w) / self.units();
        let probes =
            self.combinations(k - low, w - low) / self.units() / if mirrored { f64::from(1 << high) } else { 1.0 };
        let heads = self.combinations(k - low - high, w - low - high) / self.units();
        let entries = self.combinations(k - (w - low), low);
        let (probe_cost, pair_cost, pass_cost) = match keying {
            None => {
                (SCAN_PROBE_COST + stride as f64, distance_cost(field, stride) + least.passing * CANDIDATE_COST, 0.0)
            }
            Some(keying) => {
                let blocks = self.blocks(keying).map(|width| f64::from(field.order()).powi(-(width as i32)));
                let matching = (blocks.sum::<f64>() / (self.threshold + keying.chosen) as f64)
                    .powi(keying.chosen as i32)
                    .max(least.matching);
                let buckets = f64::from(1 << (keying.chosen * keying.width * lane_bits(field)));
                // Buckets that outgrow the nearest caches make each probe wait.
                let misses = 1.0 + (entries * 12.0 + buckets * 8.0) / 8e6;
                let pair_cost = matching * 1.1 * distance_cost(field, 1)
                    + least.passing * CANDIDATE_COST / self.passes(Some(keying)).sqrt();
                (JOIN_PROBE_COST * misses, pair_cost, entries * JOIN_ENTRY_COST * misses + buckets)
            }
        };
        let runs = split.runs() as f64;
        let pass = runs * (pass_cost + heads * HEAD_COST) + probes * probe_cost + pairs * pair_cost;
        let tables = runs * (entries + self.high_entries(split)) * stride as f64 * TABLE_ENTRY_COST;
        Route { split, keying, probe_cost, pair_cost, pass_cost, cost: tables + self.passes(keying) * pass }
    }

    fn high_entries(&self, split: Split) -> f64 {
        self.combinations(split.most_above(self.k - (self.w - split.low - split.high)), split.high)
    }

    /// Whether the tables fit in memory, and the work of one head in a unit.
    fn is_practical(&self, route: &Route) -> bool {
        let (Split { low, high, .. }, stride) = (route.split, stride(self.field, self.columns) as f64);
        let outside = self.k - (self.w - low - high);
        let below = outside * low / (low + high).max(1);
        let head = self.combinations(outside - below, high)
            * (route.probe_cost + self.combinations(below, low) * route.pair_cost);
        self.combinations(outside - high, low) * stride <= MAX_TABLE_WORDS
            && self.high_entries(route.split) * stride <= MAX_HIGH_WORDS
            && head <= 1.5 * UNIT_COST
    }

    fn splits(&self) -> impl Iterator<Item = Split> {
        let plain = (0..self.w.min(7))
            .flat_map(|low| (0..(self.w - low).min(4)).map(move |high| Split { low, high, mirrored: false }));
        plain.chain((1..self.w.div_ceil(2).min(6)).map(|size| Split { low: size, high: size, mirrored: true }))
    }

    /// The cheapest route. `sampled` gives the rates seen in a sample, which a sparse code makes far worse than chance.
    pub(super) fn best_route(&self, sampled: &dyn Fn(Option<Keying>) -> Rates) -> Route {
        let low_only = |low| Split { low, high: 0, mirrored: false };
        let plain = self.route(low_only((self.w - 1).min(2)), None, Rates::default());
        if plain.cost < TRIVIAL_COST {
            return plain;
        }
        let passing = self.passing_rate();
        let routes = self.keyings().map(Some).chain([None]).flat_map(|keying| {
            let seen = sampled(keying);
            let least = Rates { passing: seen.passing.max(passing), ..seen };
            self.splits().map(move |split| self.route(split, keying, least))
        });
        let fallback = self.route(low_only(0), None, Rates { passing, matching: 0.0 });
        routes.fold(
            fallback,
            |best, route| if route.cost < best.cost && self.is_practical(&route) { route } else { best },
        )
    }

    /// Any route at all, so that tests reach those that the costs would not choose.
    #[cfg(test)]
    pub(super) fn random_route(&self, rng: &mut crate::algebra::random::Rng) -> Route {
        use rand::Rng as _;
        let splits: Vec<Split> = self.splits().filter(|split| split.low < 4 && split.high < 4).collect();
        let keyings: Vec<Keying> = self.keyings().filter(|&keying| self.passes(Some(keying)) < 300.0).collect();
        let keying = keyings.get(rng.random_range(0..=keyings.len())).copied();
        self.route(splits[rng.random_range(0..splits.len())], keying, Rates::default())
    }
}
