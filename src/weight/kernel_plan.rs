//! Picks, for one level, the kernel and the sizes of its tables.

use serde::{Deserialize, Serialize};

use super::cost::{self, binomial};
use super::key::Keying;
use super::lanes::{Multiples, lane_bits, stride};
use super::problem::Problem;
use crate::work::UNIT_COST;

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

/// How a level is run, and what that costs.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(super) struct KernelPlan {
    pub split: Split,
    /// Join on these keys; without them, scan.
    pub keying: Option<Keying>,
    /// The cost of a probe, of each pair that a probe stands for, and of a pass before its first probe.
    pub probe_cost: f64,
    pub pair_cost: f64,
    pub pass_cost: f64,
    /// What a head costs more where the multiples of the rows are too many to keep.
    pub scaling_cost: f64,
    pub cost: f64,
}

/// The share of all combinations that agree on a key, and that are candidates in one pass.
#[derive(Clone, Copy, Default)]
pub(super) struct Rates {
    pub matching: f64,
    pub passing: f64,
}

/// What a split comes to, whatever the kernel.
#[derive(Clone, Copy)]
struct Sizes {
    split: Split,
    pairs: f64,
    probes: f64,
    heads: f64,
    low_entries: f64,
    high_entries: f64,
    /// The probes and the low entries of the head with the most pairs.
    busiest_head: (f64, f64),
}

/// What a scan or a join comes to, whatever the split.
#[derive(Clone, Copy)]
struct Kernel {
    keying: Option<Keying>,
    passes: f64,
    /// The bits of the longest key.
    key_bits: u32,
    pair_cost: f64,
    /// What a probe costs more for the entries that happen to be near it.
    second_looks: f64,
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
        keying.map_or(1.0, |keying| keying.count(self) as f64)
    }

    /// The share of uniform vectors on so many columns that pass the threshold.
    fn passing_rate(&self, columns: usize) -> f64 {
        let order = f64::from(self.field.order());
        let ratios = (0..self.threshold.min(columns))
            .map(|weight| (columns - weight) as f64 * self.units() / (weight + 1) as f64);
        // Logarithms take longer, and are needed only where the first term is too small for a float.
        let first = order.powi(-(columns as i32));
        if first.is_normal() {
            return ratios.fold((first, first), |(sum, term), ratio| (sum + term * ratio, term * ratio)).0;
        }
        let add = |(sum, logarithm): (f64, f64), step: f64| (sum + (logarithm + step).exp(), logarithm + step);
        ratios.map(f64::ln).fold((0.0, -(columns as f64) * order.ln()), add).0
    }

    /// Whether this lets through so many words that to check them costs more than to compare all these columns.
    pub(super) fn is_useless_filter(&self, all_columns: usize) -> bool {
        let full = stride(self.field, all_columns);
        stride(self.field, self.columns) < full
            && self.passing_rate(self.columns) * self.candidate > cost::distance(self.field, full)
    }

    fn sizes(&self, split: Split) -> Sizes {
        let (Self { k, w, .. }, Split { low, high, mirrored }) = (*self, split);
        let outside = k - (w - low - high);
        let below = outside * low / (low + high).max(1);
        Sizes {
            split,
            pairs: self.combinations(k, w) / self.units(),
            probes: self.combinations(k - low, w - low)
                / self.units()
                / if mirrored { f64::from(1 << high) } else { 1.0 },
            heads: self.combinations(k - low - high, w - low - high) / self.units(),
            low_entries: self.combinations(outside - high, low),
            high_entries: self.combinations(split.most_above(outside), high),
            busiest_head: (self.combinations(outside - below, high), self.combinations(below, low)),
        }
    }

    /// The join on these keys, or else the scan, at rates no lower than `least`.
    fn kernel(&self, keying: Option<Keying>, least: Rates) -> Kernel {
        let (field, passes) = (self.field, self.passes(keying));
        let Some(keying) = keying else {
            let pair_cost = cost::distance(field, stride(field, self.columns)) + least.passing * self.candidate;
            return Kernel { keying, passes, key_bits: 0, pair_cost, second_looks: 0.0 };
        };
        let (window, chance) = (self.columns.min(64 / lane_bits(field)), 1.0 / f64::from(field.order()));
        let (mut matching, mut shortest, mut longest) = (0.0, window, 0);
        for length in keying.lengths(self).map(|length| length.min(window)) {
            matching += chance.powi(length as i32) / passes;
            (shortest, longest) = (shortest.min(length), longest.max(length));
        }
        let passing = (matching * self.passing_rate(window - shortest)).max(least.passing);
        Kernel {
            keying: Some(keying),
            passes,
            key_bits: (longest * lane_bits(field)) as u32,
            pair_cost: matching.max(least.matching) * cost::BUCKET_COMPARISON * cost::distance(field, 1)
                + passing * self.candidate,
            second_looks: (4.0 * self.passing_rate(window)).min(1.0) * cost::SECOND_LOOK,
        }
    }

    /// The machine words in an entry of a table.
    fn table_stride(&self, keying: Option<Keying>) -> f64 {
        keying.map_or(stride(self.field, self.columns) as f64, |_| 1.0)
    }

    fn plan(&self, sizes: &Sizes, kernel: Kernel) -> KernelPlan {
        let Kernel { keying, passes, key_bits, mut pair_cost, second_looks } = kernel;
        let (stride, Sizes { split, low_entries, high_entries, .. }) = (self.table_stride(keying), *sizes);
        let mut pass_cost = (low_entries + high_entries) * stride * cost::TABLE_ENTRY;
        let mut probe_cost = cost::SCAN_PROBE + stride;
        if keying.is_some() {
            let bits = key_bits.min(cost::bucket_bits(low_entries));
            let buckets = f64::from(1 << bits);
            // Buckets that outgrow the nearest caches make each probe wait.
            let misses = 1.0 + (low_entries * 12.0 + buckets * 8.0) / cost::CACHE_BYTES;
            probe_cost = cost::JOIN_PROBE * misses + second_looks;
            pass_cost += low_entries * cost::JOIN_ENTRY * misses + buckets;
            pass_cost += cost::PASS + self.k as f64 * self.units() * cost::GATHERED_ROW;
            if bits < key_bits {
                pair_cost += cost::BUCKET_COMPARISON * cost::distance(self.field, 1) / buckets;
            }
        }
        let is_scaled = !Multiples::are_kept(self.field, self.k, self.columns);
        let scaling_cost =
            if is_scaled { (self.w - split.low - split.high) as f64 * stride * cost::SCALED_WORD } else { 0.0 };
        let pass = split.runs() as f64 * (pass_cost + sizes.heads * (cost::HEAD + scaling_cost))
            + sizes.probes * probe_cost
            + sizes.pairs * pair_cost;
        KernelPlan { split, keying, probe_cost, pair_cost, pass_cost, scaling_cost, cost: passes * pass }
    }

    /// Whether the tables fit in memory, and the work of one head in a unit.
    fn is_practical(&self, sizes: &Sizes, plan: &KernelPlan) -> bool {
        let (stride, (probes, entries)) = (self.table_stride(plan.keying), sizes.busiest_head);
        sizes.low_entries * stride <= cost::MAX_LOW_WORDS
            && sizes.high_entries * stride <= cost::MAX_HIGH_WORDS
            && probes * (plan.probe_cost + entries * plan.pair_cost) <= cost::MAX_UNITS_PER_HEAD * UNIT_COST
    }

    pub(super) fn splits(&self) -> impl Iterator<Item = Split> {
        let plain = (0..self.w.min(7))
            .flat_map(|low| (0..(self.w - low).min(4)).map(move |high| Split { low, high, mirrored: false }));
        plain.chain((1..self.w.div_ceil(2).min(6)).map(|size| Split { low: size, high: size, mirrored: true }))
    }

    /// The plan with this split and these keys, whatever it costs.
    pub(super) fn plan_with(&self, split: Split, keying: Option<Keying>, rates: Rates) -> KernelPlan {
        self.plan(&self.sizes(split), self.kernel(keying, rates))
    }

    /// The cheapest plan. `sampled` gives the rates seen in a sample, which a sparse code makes far worse than chance.
    pub(super) fn best_plan(&self, sampled: &dyn Fn(Option<Keying>) -> Rates) -> KernelPlan {
        let scan = |low, rates| self.plan_with(Split { low, high: 0, mirrored: false }, None, rates);
        let plain = scan((self.w - 1).min(2), Rates::default());
        if plain.cost < cost::TRIVIAL_LEVEL {
            return plain;
        }
        let passing = self.passing_rate(self.columns);
        let all_sizes: Vec<Sizes> = self.splits().map(|split| self.sizes(split)).collect();
        let cheaper = |best: KernelPlan, keying: Option<Keying>| {
            let seen = sampled(keying);
            let passing = keying.map_or(passing, |_| 0.0).max(seen.passing);
            let kernel = self.kernel(keying, Rates { passing, ..seen });
            all_sizes.iter().fold(best, |best, sizes| {
                let plan = self.plan(sizes, kernel);
                if plan.cost < best.cost && self.is_practical(sizes, &plan) { plan } else { best }
            })
        };
        let fallback = scan(0, Rates { passing, matching: 0.0 });
        let mut keyings = Keying::all(*self).map(Some);
        let best = keyings.by_ref().take(3).chain([None]).fold(fallback, cheaper);
        if best.cost < cost::LONG_KEYS_LEVEL { best } else { keyings.fold(best, cheaper) }
    }
}
