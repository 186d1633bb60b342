//! The scanning kernel: compares each probe with every entry of the low table that fits it.

use std::ops::ControlFlow;

use multiversion::multiversion;

use super::lanes::Lanes;
use super::sweep::{Sweep, Tables};

/// Whether any of a few entries is within the threshold of the probe. One branch serves them all.
#[inline(always)]
fn any_near<const N: usize>(lanes: impl Lanes, entries: &[u64; N], probe: u64, threshold: u32) -> bool {
    entries.iter().fold(0, |signs, &entry| signs | lanes.distance(entry, probe).wrapping_sub(threshold + 1)) >> 31 != 0
}

/// The first of `entries` that is within the threshold of the probe.
#[inline(always)]
fn first_near(lanes: impl Lanes, entries: &[u64], probe: &[u64], threshold: u32) -> Option<usize> {
    #[inline(always)]
    fn fixed<const STRIDE: usize>(
        lanes: impl Lanes,
        entries: &[u64],
        probe: &[u64; STRIDE],
        threshold: u32,
    ) -> Option<usize> {
        entries.as_chunks::<STRIDE>().0.iter().position(|entry| lanes.wide_distance(entry, probe) <= threshold)
    }
    match *probe {
        [a] => {
            // An iterator's adapter may be compiled apart from its caller, and then without the processor's popcount.
            let mut far = 0;
            while entries[far..].first_chunk::<8>().is_some_and(|chunk| !any_near(lanes, chunk, a, threshold)) {
                far += 8;
            }
            Some(far + fixed(lanes, &entries[far..], &[a], threshold)?)
        }
        [a, b] => fixed(lanes, entries, &[a, b], threshold),
        [a, b, c] => fixed(lanes, entries, &[a, b, c], threshold),
        [a, b, c, d] => fixed(lanes, entries, &[a, b, c, d], threshold),
        _ => entries.chunks_exact(probe.len()).position(|entry| lanes.wide_distance(entry, probe) <= threshold),
    }
}

#[multiversion(targets("x86_64+popcnt+avx2+bmi1+bmi2", "x86_64+popcnt"))]
#[inline(never)]
fn probe_all<L: Lanes>(
    lanes: L,
    sweep: &mut Sweep,
    tables: &Tables,
    head: &super::sums::Head,
    sum: &[u64],
    low: usize,
    high: usize,
) -> ControlFlow<()> {
    let stride = sum.len();
    let (entries, mut probe) = (&tables.low.words[..low * stride], smallvec::SmallVec::<[u64; 4]>::from_slice(sum));
    for (index, part) in tables.high.words.chunks_exact(stride).take(high).enumerate() {
        probe.iter_mut().zip(sum.iter().zip(part)).for_each(|(word, (&a, &b))| *word = lanes.add(a, b));
        let mut from = 0;
        while let Some(skipped) = first_near(lanes, &entries[from * stride..], &probe, sweep.threshold) {
            if let Some(word) = sweep.candidate(tables, head, from + skipped, index) {
                sweep.report(word)?;
            }
            from += skipped + 1;
        }
    }
    ControlFlow::Continue(())
}

#[inline(never)]
pub(super) fn run(lanes: impl Lanes, sweep: &mut Sweep) -> ControlFlow<()> {
    let (tables, mut sum) = (&sweep.tables(lanes, None), vec![0; sweep.stride()]);
    sweep.for_each_head(tables, |sweep, head, low, high| {
        tables.sum_of(lanes, head, &mut sum);
        probe_all(lanes, sweep, tables, head, &sum, low, high)
    })
}
