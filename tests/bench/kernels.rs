//! The three inner loops of the weight kernels over GF(2), each in scalar and in simd128 form, for `kernels.mjs` to
//! time in browsers. The scalar forms are the shapes of those in `src/weight`. Each pair returns the same number.

#![cfg(target_arch = "wasm32")]

use std::arch::wasm32::*;

const WORDS: usize = 2048;
/// The words have 56 bits, so the sliced forms need seven planes.
const PLANES: usize = 7;
const THRESHOLD: u32 = 14;

fn random_words() -> impl Iterator<Item = u64> {
    std::iter::successors(Some(1_u64), |state| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1)))
        .map(|state| state >> 8)
}

fn table() -> Vec<u64> {
    random_words().take(WORDS).collect()
}

fn probes(count: u32) -> impl Iterator<Item = u64> {
    random_words().skip(WORDS).take(count as usize)
}

/// Sixteen words at a time, with their i-th bytes side by side in plane i.
#[target_feature(enable = "simd128")]
fn sliced() -> Vec<[v128; PLANES]> {
    let plane = |words: &[u64], byte: usize| {
        let half = |words: &[u64]| u64::from_le_bytes(std::array::from_fn(|i| words[i].to_le_bytes()[byte]));
        u64x2(half(words), half(&words[8..]))
    };
    table().chunks(16).map(|words| std::array::from_fn(|byte| plane(words, byte))).collect()
}

#[target_feature(enable = "simd128")]
#[inline]
fn spread(probe: u64) -> [v128; PLANES] {
    std::array::from_fn(|byte| u8x16_splat((probe >> (8 * byte)) as u8))
}

#[target_feature(enable = "simd128")]
#[inline]
fn distances(planes: &[v128; PLANES], probe: &[v128; PLANES]) -> v128 {
    (0..PLANES).fold(u8x16_splat(0), |sum, i| u8x16_add(sum, u8x16_popcnt(v128_xor(planes[i], probe[i]))))
}

#[inline(always)]
fn any_near(words: &[u64; 16], probe: u64) -> bool {
    words.iter().fold(0, |signs, word| signs | (word ^ probe).count_ones().wrapping_sub(THRESHOLD + 1)) >> 31 != 0
}

#[target_feature(enable = "simd128")]
#[inline]
fn any_near_sliced(planes: &[v128; PLANES], probe: &[v128; PLANES]) -> bool {
    v128_any_true(u8x16_le(distances(planes, probe), u8x16_splat(THRESHOLD as u8)))
}

#[unsafe(no_mangle)]
extern "C" fn scan_scalar(count: u32) -> usize {
    let table = table();
    probes(count).map(|probe| table.as_chunks().0.iter().filter(|words| any_near(words, probe)).count()).sum()
}

#[unsafe(no_mangle)]
#[target_feature(enable = "simd128")]
extern "C" fn scan_simd(count: u32) -> usize {
    let table = sliced();
    probes(count)
        .map(|probe| spread(probe))
        .map(|probe| table.iter().filter(|planes| any_near_sliced(planes, &probe)).count())
        .sum()
}

/// A bucket of 16 words for each probe. The sliced form is spared the cost of filling its buckets byte by byte.
#[unsafe(no_mangle)]
extern "C" fn join_scalar(count: u32) -> usize {
    let table = table();
    let bucket = |probe: u64| &table.as_chunks::<16>().0[(probe >> 40) as usize % (WORDS / 16)];
    probes(count * 128)
        .filter(|&probe| bucket(probe).iter().any(|word| (word ^ probe).count_ones() <= THRESHOLD))
        .count()
}

#[unsafe(no_mangle)]
#[target_feature(enable = "simd128")]
extern "C" fn join_simd(count: u32) -> usize {
    let table = sliced();
    probes(count * 128)
        .filter(|&probe| any_near_sliced(&table[(probe >> 40) as usize % (WORDS / 16)], &spread(probe)))
        .count()
}

#[unsafe(no_mangle)]
extern "C" fn tally_scalar(count: u32) -> u32 {
    let (table, mut histograms) = (table(), Box::new([[0_u32; 4]; 65]));
    for probe in probes(count) {
        for group in table.as_chunks::<8>().0 {
            group.iter().enumerate().for_each(|(i, word)| histograms[(word ^ probe).count_ones() as usize][i % 4] += 1);
        }
    }
    histograms[28].iter().sum()
}

#[unsafe(no_mangle)]
#[target_feature(enable = "simd128")]
extern "C" fn tally_simd(count: u32) -> u32 {
    let (table, mut histograms) = (sliced(), Box::new([[0_u32; 4]; 64]));
    for probe in probes(count).map(|probe| spread(probe)) {
        for planes in &table {
            let distances = distances(planes, &probe);
            for half in [u64x2_extract_lane::<0>(distances), u64x2_extract_lane::<1>(distances)] {
                (0..8).for_each(|i| histograms[(half >> (8 * i)) as usize % 64][i % 4] += 1);
            }
        }
    }
    histograms[28].iter().sum()
}
