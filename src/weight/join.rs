//! The joining kernel: compares each probe only with the entries of the low table that agree with it on a key.
//!
//! Cut the columns into t + c blocks. A difference with at most t nonzero entries is zero on c of the blocks at
//! least. So a pass for each choice of c blocks, with the entries in buckets by their values there, misses nothing.

use std::ops::{ControlFlow, Range};

use multiversion::multiversion;

use super::lanes::{Lanes, lane_bits};
use super::level::Sweep;
use super::route::{Keying, Problem};
use super::scan::any_near;
use super::sums::Head;

/// Buckets are read so many entries at a time, past their end if need be: that is cheaper than a mispredicted branch.
const CHUNK: usize = 8;

/// Up to three blocks of columns, and how to gather them into the number of a bucket.
#[derive(Clone, Copy, Default)]
pub(super) struct Key {
    /// A shift, and the mask that follows it.
    parts: [(u32, u64); 3],
    columns: u64,
    bits: u32,
}

impl Key {
    pub(super) fn all(problem: &Problem, keying: Keying) -> Vec<Self> {
        let widths: Vec<u32> = problem.blocks(keying).map(|width| (width * lane_bits(problem.field)) as u32).collect();
        let mut choice = Head::first(0..widths.len(), keying.chosen, 2);
        let mut keys = Vec::new();
        loop {
            let mut key = Self::default();
            for (part, &(block, _)) in choice.terms.iter().enumerate() {
                let (start, mask) = (widths[..block].iter().sum::<u32>(), (1 << widths[block]) - 1);
                key.parts[part] = (start - key.bits, mask << key.bits);
                key.columns |= mask << start;
                key.bits += widths[block];
            }
            keys.push(key);
            if !choice.advance() {
                return keys;
            }
        }
    }

    #[inline(always)]
    fn bucket(&self, word: u64) -> usize {
        self.parts.iter().fold(0, |bucket, &(shift, mask)| bucket | (word >> shift & mask)) as usize
    }

    pub(super) fn vanishes_on(&self, word: u64) -> bool {
        word & self.columns == 0
    }
}

/// The low table by buckets. They fill as the heads rise, so each holds just the entries that fit the present head.
struct Buckets {
    /// The start of each bucket and the end of what it holds so far.
    spans: Vec<[u32; 2]>,
    words: Vec<u64>,
    /// The place of each word in the low table.
    sources: Vec<u32>,
    filled: usize,
}

impl Buckets {
    fn empty_for(&mut self, key: &Key, table: &[u64]) {
        self.spans.clear();
        self.spans.resize(1 << key.bits, [0, 0]);
        table.iter().for_each(|&word| self.spans[key.bucket(word)][1] += 1);
        let mut start = 0;
        for span in &mut self.spans {
            start += std::mem::replace(span, [start, start])[1];
        }
        self.filled = 0;
    }

    fn fill(&mut self, key: &Key, table: &[u64]) {
        for (source, &word) in table.iter().enumerate().skip(self.filled) {
            let end = &mut self.spans[key.bucket(word)][1];
            (self.words[*end as usize], self.sources[*end as usize]) = (word, source as u32);
            *end += 1;
        }
        self.filled = table.len();
    }
}

/// The first probe with an entry near it in its bucket, or just past its bucket.
#[multiversion(targets("x86_64+popcnt+avx2+bmi1+bmi2", "x86_64+popcnt"))]
fn first_promising<L: Lanes>(
    lanes: L,
    buckets: &Buckets,
    key: Key,
    sum: u64,
    parts: &[u64],
    threshold: u32,
) -> Option<usize> {
    let (spans, words) = (&buckets.spans[..], &buckets.words[..]);
    for (index, &part) in parts.iter().enumerate() {
        let probe = lanes.add(sum, part);
        let [mut at, end] = spans[key.bucket(probe)].map(|place| place as usize);
        while let Some(chunk) = words[at..].first_chunk::<CHUNK>() {
            if any_near(lanes, chunk, probe, threshold) {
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

pub(super) fn run(lanes: impl Lanes, sweep: &mut Sweep, keys: &[Key], passes: Range<usize>) -> ControlFlow<()> {
    let (table, parts) = (&sweep.low.words[..], &sweep.high.words[..]);
    let mut buckets = Buckets {
        spans: Vec::new(),
        words: vec![u64::MAX; table.len() + CHUNK],
        sources: vec![0; table.len()],
        filled: 0,
    };
    for pass in passes {
        let key = keys[pass];
        buckets.empty_for(&key, table);
        sweep.for_each_head(|sweep, head, low, high| {
            buckets.fill(&key, &table[..low]);
            let (mut sum, mut from) = ([0], 0);
            head.sum(lanes, sweep.multiples, &mut sum);
            while let Some(skipped) = first_promising(lanes, &buckets, key, sum[0], &parts[from..high], sweep.threshold)
            {
                from += skipped + 1;
                let probe = lanes.add(sum[0], parts[from - 1]);
                let [start, end] = buckets.spans[key.bucket(probe)];
                for at in start as usize..end as usize {
                    // A word that is zero on several keys belongs to the pass of the first.
                    let entry = buckets.words[at];
                    if lanes.distance(entry, probe) <= sweep.threshold
                        && !keys[..pass].iter().any(|key| key.vanishes_on(entry ^ probe))
                    {
                        sweep.candidate(head, buckets.sources[at] as usize, from - 1)?;
                    }
                }
            }
            ControlFlow::Continue(())
        })?;
    }
    ControlFlow::Continue(())
}
