//! The joining kernel: compares each probe only with the entries of the low table that agree with it on a key.
//!
//! There is a pass for each key, with the entries in buckets by their values on it.

use std::ops::{ControlFlow, Range};

use multiversion::multiversion;

use super::cost;
use super::key::{Key, Window};
use super::lanes::{Lanes, lane_bits};
use super::sweep::Sweep;

/// Buckets are read so many entries at a time, past their end if need be: that is cheaper than a mispredicted branch.
const LONG_CHUNK: usize = 8;
/// For buckets that mostly hold fewer than this.
const SHORT_CHUNK: usize = 4;

/// Turns the key's entries, which are the first of a window, into the number of a bucket.
#[derive(Clone, Copy)]
struct Hash {
    key: u64,
    factor: u64,
    bits: u32,
}

impl Hash {
    /// A short key is itself that number. A longer one is scrambled, so that all its entries count.
    fn new(window: &Window, entries: usize) -> Self {
        let bits = window.key_bits.clamp(1, cost::bucket_bits(entries as f64));
        let factor = if bits < window.key_bits { 0x9e37_79b9_7f4a_7c15 } else { 1 << (64 - bits) };
        Self { key: u64::MAX.unbounded_shr(64 - window.key_bits), factor, bits }
    }

    #[inline(always)]
    fn bucket(self, word: u64) -> usize {
        ((word & self.key).wrapping_mul(self.factor) >> (64 - self.bits)) as usize
    }
}

/// The low table by buckets. They fill as the heads rise, so each holds just the entries that fit the present head.
#[derive(Default)]
struct Buckets {
    /// The start of each bucket and the end of what it holds so far.
    spans: Vec<[u32; 2]>,
    words: Vec<u64>,
    /// The place of each word in the low table.
    sources: Vec<u32>,
    filled: usize,
}

// Each hot loop is a function of its own: a browser optimises a small function sooner, and never a call in progress.
impl Buckets {
    #[inline(never)]
    fn empty_for(&mut self, hash: Hash, table: &[u64]) {
        self.words.resize(table.len() + LONG_CHUNK, u64::MAX);
        self.sources.resize(table.len(), 0);
        self.spans.clear();
        self.spans.resize(1 << hash.bits, [0, 0]);
        let (spans, mut start) = (&mut self.spans[..], 0);
        table.iter().for_each(|&word| spans[hash.bucket(word)][1] += 1);
        for span in spans {
            start += std::mem::replace(span, [start, start])[1];
        }
        self.filled = 0;
    }

    #[inline(never)]
    fn fill(&mut self, hash: Hash, table: &[u64]) {
        let (spans, words, sources) = (&mut self.spans[..], &mut self.words[..], &mut self.sources[..]);
        for (&word, source) in table[self.filled..].iter().zip(self.filled as u32..) {
            let end = &mut spans[hash.bucket(word)][1];
            let at = std::mem::replace(end, *end + 1) as usize;
            (words[at], sources[at]) = (word, source);
        }
        self.filled = table.len();
    }
}

/// The first probe with an entry near it in its bucket, or just past its bucket.
#[multiversion(targets("x86_64+popcnt+avx2+bmi1+bmi2", "x86_64+popcnt"))]
#[inline(never)]
fn first_promising<L: Lanes, const CHUNK: usize>(
    lanes: L,
    buckets: &Buckets,
    hash: Hash,
    sum: u64,
    parts: &[u64],
    threshold: u32,
) -> Option<usize> {
    let (spans, words) = (&buckets.spans[..], &buckets.words[..]);
    for (index, &part) in parts.iter().enumerate() {
        let probe = lanes.add(sum, part);
        let [mut at, end] = spans[hash.bucket(probe)].map(|place| place as usize);
        while let Some(chunk) = words[at..].first_chunk::<CHUNK>() {
            if chunk.iter().any(|&entry| lanes.distance(entry, probe) <= threshold) {
                return Some(index);
            }
            at += CHUNK;
            if at >= end {
                break;
            }
        }
    }
    None
}

#[inline(never)]
fn run_pass<L: Lanes>(
    lanes: L,
    sweep: &mut Sweep,
    buckets: &mut Buckets,
    keys: &[Key],
    pass: usize,
) -> ControlFlow<()> {
    let (window, field) = (keys[pass].window(), sweep.field());
    let tables = &sweep.tables(lanes, Some(&window));
    let (table, parts) = (&tables.low.words[..], &tables.high.words[..]);
    let hash = Hash::new(&window, table.len());
    let values = usize::from(field.order()).saturating_pow(window.key_bits / lane_bits(field) as u32);
    let crowded = (SHORT_CHUNK - 1) * values.min(1 << hash.bits);
    buckets.empty_for(hash, table);
    sweep.for_each_head(tables, |sweep, head, low, high| {
        buckets.fill(hash, &table[..low]);
        let search = if low > crowded { first_promising::<L, LONG_CHUNK> } else { first_promising::<L, SHORT_CHUNK> };
        let (mut sum, mut from) = ([0], 0);
        tables.sum_of(lanes, head, &mut sum);
        while let Some(skipped) = search(lanes, buckets, hash, sum[0], &parts[from..high], sweep.threshold) {
            from += skipped + 1;
            let probe = lanes.add(sum[0], parts[from - 1]);
            let [start, end] = buckets.spans[hash.bucket(probe)];
            for at in start as usize..end as usize {
                let entry = buckets.words[at];
                if lanes.distance(entry, probe) > sweep.threshold || (entry ^ probe) & hash.key != 0 {
                    continue;
                }
                // A word that is zero on several keys belongs to the pass of the first. Where the window has all the
                // columns, that is known before the word is added up.
                let is_own = |packed: &[u64]| keys.iter().position(|key| key.vanishes_on(packed)) == Some(pass);
                let is_whole = sweep.stride() == 1;
                if (!is_whole || is_own(&[window.scatter(entry ^ probe)]))
                    && let Some(word) = sweep.candidate(tables, head, buckets.sources[at] as usize, from - 1)
                    && (is_whole || is_own(&sweep.packed(&word, 1)))
                {
                    sweep.report(word)?;
                }
            }
        }
        ControlFlow::Continue(())
    })
}

pub(super) fn run(lanes: impl Lanes, sweep: &mut Sweep, keys: &[Key], mut passes: Range<usize>) -> ControlFlow<()> {
    let mut buckets = Buckets::default();
    passes.try_for_each(|pass| run_pass(lanes, sweep, &mut buckets, keys, pass))
}
